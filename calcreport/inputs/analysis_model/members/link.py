"""Ties a table of forces to the model in the same workbook, each time that a project is read."""

from dataclasses import replace
from typing import Any

from calcreport.errors import InputError, Problem
from calcreport.inputs.analysis_model.geometry.lines import Layout
from calcreport.inputs.analysis_model.geometry.restraint import heading_of
from calcreport.inputs.analysis_model.geometry.structure import Structure
from calcreport.inputs.analysis_model.members.bracing import Bracing
from calcreport.inputs.analysis_model.members.contradictions import contradictions
from calcreport.inputs.analysis_model.members.earthquake import earthquake_marks
from calcreport.inputs.analysis_model.members.matching import arrange, frame_of, name_sections
from calcreport.inputs.analysis_model.members.placing import Placing
from calcreport.inputs.analysis_model.members.sway import StoreySway
from calcreport.inputs.analysis_model.reader import catalogue
from calcreport.inputs.analysis_model.reader.frames import Frame
from calcreport.inputs.analysis_model.reader.model import AnalysisModel
from calcreport.inputs.analysis_model.reader.records import Tables
from calcreport.inputs.defaults import merge
from calcreport.inputs.layers import find
from calcreport.inputs.reading import Reading
from calcreport.inputs.table_keys import Forces
from calcreport.inputs.tables.column_types import Type
from calcreport.inputs.tables.forces.choice import Choice, Chosen
from calcreport.inputs.tables.forces.findings import Findings
from calcreport.inputs.tables.forces.framing import typed_framing
from calcreport.inputs.tables.forces.imported import Imported
from calcreport.inputs.tables.forces.lengths import Runs
from calcreport.inputs.tables.forces.loads import degrees_of
from calcreport.inputs.tables.forces.results import Member
from calcreport.inputs.tables.forces.table import ForceTable
from calcreport.inputs.tables.formats.grid import Grid
from calcreport.model.framing import AXES


class LinkedModel:
    def __init__(
        self, grids: list[Grid], table: ForceTable, keys: Forces, reading: Reading, found: Findings
    ) -> None:
        self._table, self._keys, self._reading, self._found = table, keys, reading, found
        self._model = self._opened(grids)
        self._remarks: dict[str, None] = {}
        self._marks: dict[str, bool | None] = {}
        self._placing: Placing | None = None
        self._layout = self._laid_out() if keys.model else None
        name_sections(table, self._model.frames)

    def _opened(self, grids: list[Grid]) -> AnalysisModel:
        """A project that takes only its forces from the workbook does not stop for a fault in the rest."""
        model = AnalysisModel(Tables(grids, self._keys.decimal))
        try:
            _ = model.frames, model.sections, model.materials, model.definitions
        except InputError as error:
            if self._keys.model:
                raise
            result = "; so the typed sizes and strengths are not held against the model"
            self._reading.warnings += [
                replace(each, message=each.message + result) for each in error.problems[:1]
            ]
            return AnalysisModel(Tables([]))
        return model

    def _laid_out(self) -> Layout | None:
        """None if the workbook has no coordinates."""
        layout = Layout(Structure(self._model))
        self._remarks |= dict.fromkeys(arrange(self._table, layout))
        return layout if layout.lines else None

    def begin(self, choice: Choice, typed: dict[int, Type], runs: Runs) -> None:
        self._choice, self._sway = choice, StoreySway(Bracing(self._model), choice)
        self._marks = earthquake_marks(choice.used, self._table, choice.makeup, self._model.definitions)
        if self._layout:
            has_storeys = "storeys" in self._reading.root.data
            self._placing = Placing(self._layout, choice, typed, runs, self._found, self._sway, has_storeys)
        for kind in () if self._keys.model else dict.fromkeys(typed.values()):
            if kind.keys.angle is not None:
                self._reading.warnings.append(
                    kind.layer.problem("this has no effect without `model: true`", "angle")
                )

    def holds_earthquake(self, chosen: Chosen) -> bool | None:
        if not chosen.factors:
            return self._marks[chosen.origin]
        names = (name for case in chosen.factors for name in self._choice.cases[case])
        return "E" in chosen.factors or any(self._marks[name] for name in names)

    def describe(self, position: int, column: Imported) -> None:
        member, model = self._table.members[position], self._model
        edits: Any = find(self._reading.root.data, ("designed", member.id))
        typed = merge(column.type.merged, edits) if isinstance(edits, dict) else column.type.merged
        if frame := frame_of(member, model.frames):
            for message in contradictions(model, frame, typed, column.type.keys.axis_2 or self._keys.axis_2):
                self._found.doubts[message].append(member)
            cage = model.section_of(frame).cage
            if cage and cage.bar_material and not model.material(cage.bar_material).strength:
                remark = (
                    f"The workbook knows its reinforcing steel only by the name “{cage.bar_material}”, "
                    "so fy is an assumption that the model does not confirm."
                )
                self._remarks[remark] = None
        if self._placing:
            self._placing.describe(position, column, typed)
        elif self._keys.model:
            self._add_storey(member, frame, column, typed)

    def _add_storey(
        self, member: Member, frame: Frame | None, column: Imported, typed: dict[str, Any]
    ) -> None:
        """Without coordinates the lengths must be typed, but the storey's drift still serves."""
        model, keys = self._model, column.type.keys
        if not all("lu" in typed_framing(typed, axis) for axis in AXES):
            tables = " and ".join(map(model.title, (catalogue.JOINTS, model.connectivity)))
            raise ValueError(
                f"the workbook has no coordinates to give its lu: export {tables}, or type `lu: stations`"
            )
        angle = frame.angle if frame and frame.angle is not None else keys.angle or 0.0
        along_x = heading_of(angle - degrees_of(keys.axis_2 or self._keys.axis_2))
        height = model.storey_heights.get(member.storey, column.length)  # it cancels out of Q
        for axis, direction in zip(AXES, (along_x * 1j, along_x), strict=True):
            given = typed_framing(typed, axis)
            if own := self._sway.keys(member.storey or "The frame", height, direction, column, given):
                column.slenderness[axis] = own | column.slenderness.get(axis, {})

    def report(self) -> None:
        sources: list[Placing | Bracing] = [self._placing] if self._placing else []
        sources.append(self._sway.bracing)
        self._reading.remarks += [*(remark for each in sources for remark in each.remarks()), *self._remarks]
        for message in (message for each in sources for message in each.doubts()):
            self._reading.warnings.append(Problem(message, file=self._table.grid.file))
