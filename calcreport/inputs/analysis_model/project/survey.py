"""Looks through a workbook for all that a project needs."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from calcreport.codes import CODE_NAMES, code_name
from calcreport.errors import InputError, Problem
from calcreport.inputs.analysis_model.geometry.lines import Layout, Storey
from calcreport.inputs.analysis_model.geometry.structure import Structure
from calcreport.inputs.analysis_model.members.bracing import Bracing
from calcreport.inputs.analysis_model.members.earthquake import earthquake_marks
from calcreport.inputs.analysis_model.members.matching import arrange, frame_of
from calcreport.inputs.analysis_model.members.rotation import Assumed, hold_rotations, turned_message
from calcreport.inputs.analysis_model.project.account import (
    Account,
    CaseEntry,
    Keys,
    LineEntry,
    StoreyEntry,
)
from calcreport.inputs.analysis_model.project.column_types import Typing
from calcreport.inputs.analysis_model.reader import catalogue
from calcreport.inputs.analysis_model.reader.catalogue import Topic
from calcreport.inputs.analysis_model.reader.frames import Frame
from calcreport.inputs.analysis_model.reader.model import AnalysisModel
from calcreport.inputs.analysis_model.reader.records import Tables
from calcreport.inputs.layers import Layer, Place
from calcreport.inputs.table_keys import Forces
from calcreport.inputs.tables.forces.choice import Choice
from calcreport.inputs.tables.forces.findings import Findings
from calcreport.inputs.tables.forces.headers import holds_forces
from calcreport.inputs.tables.forces.makeup import Makeup
from calcreport.inputs.tables.forces.table import ForceTable, read_force_table
from calcreport.inputs.tables.formats.reading import read_grids
from calcreport.inputs.tables.patterns import listed


@dataclass(frozen=True)
class Choices:
    """What the engineer has said."""

    code: str | None = None
    combinations: Sequence[str] = ()
    shear_only: Sequence[str] = ()
    seismic: str | None = None  # none, or a system
    answers: Mapping[str, str] = field(default_factory=dict)  # by a question's key

    @property
    def entries(self) -> list[str | Keys]:
        return [*self.combinations, *({"name": name, "only": "shear"} for name in self.shear_only)]


class Survey:
    def __init__(self, content: bytes, file: str, choices: Choices) -> None:
        self.choices = choices
        grids = read_grids(content, file)
        self.model = model = AnalysisModel(Tables(grids))
        self.account = account = Account(model.tables.program, file)
        has_forces = holds_forces(grids) or not any(model.placed_frames)
        self.table = read_force_table(grids, file, Forces(file=file)) if has_forces else None
        self.layout = Layout(Structure(model))
        if self.table:
            account.read += arrange(self.table, self.layout)
        account.lines = [LineEntry(line.label, *line.plan) for line in self.layout.lines]

        columns = list(self._columns())
        self.in_inches = self._is_in_inches(columns)
        typing = Typing(model, account, choices.answers, self.in_inches)
        kept, self.ignored = typing.set_aside(columns)
        if not kept:
            raise self._nothing_to_check()
        self.code = self._code()
        self.chosen = self._chosen(self.table) if self.table else []
        self._add_storeys(kept)
        typing.add_types(kept)
        self._add_missing_tables()
        places = (self.layout.lifts[frame][0].label for frame in kept if frame in self.layout.lifts)
        labels = set(places)
        account.lines = [line for line in account.lines if line.label in labels]
        counts = {
            "concrete column": len(kept),
            "type": len(account.types),
            "line": len(labels),
            "storey": len(account.storeys),
        }
        found = (f"{count} {noun}{'s' * (count > 1)}" for noun, count in counts.items() if count)
        account.read.insert(0, f"Read from {account.program}: {', '.join(found)}.")

    def _columns(self) -> Iterator[Frame]:
        if not self.table:
            yield from (lift.frame for line in self.layout.lines for lift in line.lifts)
            return
        found = Findings()
        for member in self.table.members:
            frame = frame_of(member, self.model.placed_frames) or Frame(member.storey, member.label)
            if self.layout.lines and not frame.ends and self.model.made_of(frame) in ("", "concrete"):
                absent = f"in the table of forces, but not in {self.model.title(self.model.connectivity)}"
                found.faults[
                    f"{absent}: export every table again, together and with nothing selected"
                ].append(member)
            yield frame
        if problems := found.problems(found.faults, self.table.grid):
            raise InputError(problems)

    def _is_in_inches(self, columns: Sequence[Frame]) -> bool:
        sized = [section for frame in columns if (section := self.model.section_of(frame)).depth]
        if sized or not self.table:
            return any(section.in_inches for section in sized)
        return self.table.units["Station"].casefold() in ("ft", "in")

    def _nothing_to_check(self) -> InputError:
        reasons = defaultdict(list)
        for each in self.account.set_aside:
            reasons[each.reason].append(each.name)
        found = "; ".join(
            f"{listed(names)} {'are' if len(names) > 1 else 'is'} {reason}"
            for reason, names in reasons.items()
        )
        messages = [f"there is no concrete column to check{f': {found}' if found else ''}"]
        if not self.table:
            messages.append(
                f"there are no forces: run the analysis, then export {self.model.title(catalogue.FORCES)}"
            )
        return InputError(Problem(message, file=self.account.file) for message in messages)

    def _code(self) -> str:
        if not self.choices.code:
            return self.account.ask("code", "Choose the design code.", CODE_NAMES)
        try:
            return code_name(self.choices.code)
        except ValueError as error:
            raise InputError(Problem(str(error), "--code")) from None

    def _chosen(self, table: ForceTable) -> list[str]:
        """The names of the strength combinations. Lists every result in the account."""
        chosen: list[str] = []
        if entries := self.choices.entries:
            keys = Forces.model_validate({"file": table.grid.file, "combinations": entries})
            chosen = Choice(
                table, keys, Layer({}, lambda _: Place(table.grid.file, None, "--combinations"))
            ).used
        marks = earthquake_marks(table.cases, table, Makeup(table), self.model.definitions)
        ordered = sorted(table.cases.items(), key=lambda case: (case[1] != "combination", bool(case[1])))
        self.account.cases = [CaseEntry(name, kind, marks[name], name in chosen) for name, kind in ordered]
        if not entries:
            offered = tuple(
                name
                for name, kind in ordered
                if kind in ("combination", "") and name not in table.cases.spectra
            )
            self.account.ask(
                "combinations", "Name the strength combinations: nothing in the model marks them.", offered
            )
        if table.design:
            self.account.assume(
                "The moments of Design Forces are taken as first-order, which is safe if they are magnified."
            )
        return chosen

    def _add_storeys(self, columns: Sequence[Frame]) -> None:
        model, layout, account = self.model, self.layout, self.account
        storeys = layout.storeys or [
            Storey(name, math.nan, height) for name, height in model.storey_heights.items()
        ]
        bracing = Bracing(model)
        for storey in storeys:
            loads = (
                bracing.loads(storey.name, ({name: 1.0} for name in self.chosen)) if self.chosen else [0.0]
            )
            for heading in (1 + 0j, 1j):
                bracing.drift(storey.name, heading, loads)
            verdict = bracing.verdict(storey.name)
            slabs = [area for area in layout.structure.floors.get(storey.z, ()) if not area.is_opening]
            materials = [
                *(model.material(area.material) for area in slabs),
                *(model.material_of(beam) for beam in layout.structure.beams.get(storey.z, ())),
            ]
            strengths = (each.strength for each in materials if each.kind == "concrete" and each.strength)
            usual = Counter(area.thickness for area in slabs if area.thickness).most_common(1)
            sway = "to be shown" if verdict == "shown braced" and not self.chosen else verdict
            account.storeys.append(
                StoreyEntry(
                    storey.name,
                    storey.height,
                    min(strengths, default=None),
                    usual[0][0] if usual else None,
                    sway,
                )
            )
        account.read += bracing.remarks() if self.chosen else ()
        if assumed := [each.name for each in account.storeys if each.sway == "assumed braced"] or not storeys:
            which = (
                "Every storey"
                if assumed is True or len(assumed) == len(storeys)
                else f"Each of {listed(assumed)}"
            )
            account.assume(
                f"{which} is only assumed to be braced: no drifts show it, and that qualifies the verdict."
            )

    def _rotation_evidence(self) -> str:
        frames = (
            (member, frame_of(member, self.model.placed_frames))
            for member in (self.table.members if self.table else ())
        )
        assumed = [
            Assumed(member, self.layout.lifts[frame][1], 0.0)
            for member, frame in frames
            if frame in self.layout.lifts
        ]
        evidence = hold_rotations(self.layout, assumed)
        if turned := [
            each.member.id
            for each, shown in zip(assumed, evidence, strict=True)
            if turned_message(shown, 0.0)
        ]:
            return f" The end offsets or the forces contradict that for {listed(turned, 40)}."
        return " The end offsets or the forces agree." if any(map(any, evidence)) else " Nothing confirms it."

    def _add_missing_tables(self) -> None:
        model, account, structure = self.model, self.account, self.layout.structure

        def lack(topic: Topic, purpose: str, assumption: str | None = None) -> None:
            account.lack(topic.title_in(model.tables.program), purpose)
            if assumption:
                account.assume(assumption)

        if not self.table:
            lack(catalogue.FORCES, "the forces, without which nothing can be checked")
            account.ask("combinations", "Export the forces, then name the strength combinations.")
        if not self.layout.lines:
            lengths = "With no coordinates, lu is the distance between each member's end stations, and k = 1."
            for topic in (catalogue.JOINTS, model.connectivity, catalogue.BEAMS):
                lack(topic, "column lines, clear lengths and framing beams", lengths)
        else:
            if not structure.beams and catalogue.BEAMS not in model.tables:
                lack(catalogue.BEAMS, "the framing beams")
            if not structure.floors:
                lack(catalogue.FLOORS, "the slabs that hold the columns")
            elif not all(
                area.thickness or area.is_opening for areas in structure.floors.values() for area in areas
            ):
                for topic in (catalogue.AREA_ASSIGNMENTS, catalogue.SLABS):
                    lack(topic, "the thickness and the concrete of every slab")
            if catalogue.RELEASES not in model.tables:
                lack(catalogue.RELEASES, "any releases", "No beam or column has a moment release.")
            if not structure.supports:
                lack(catalogue.SUPPORTS, "the fixity of the bases", "The bases are assumed to be hinged.")
        if any(frame.angle is None for frame in model.placed_frames) or not any(model.placed_frames):
            rotation = "Each column's rotation is assumed to be 0°, with its Depth along global X."
            lack(
                catalogue.ANGLES,
                "the rotation of any column that is turned",
                rotation + self._rotation_evidence(),
            )
        shown = account.storeys and all(each.sway != "assumed braced" for each in account.storeys)
        if not shown and model.tables.program != "SAP2000":
            for topic in (catalogue.STOREY_FORCES, catalogue.STOREY_DRIFTS):
                lack(topic, "the stability index Q")
        if not model.definitions.lists_patterns and not any(case.earthquake for case in account.cases):
            lack(catalogue.PATTERNS, "which loads are earthquake loads")
