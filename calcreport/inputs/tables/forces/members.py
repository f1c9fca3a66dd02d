"""Makes a column of each member of the project's force tables."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Protocol

from calcreport import limits
from calcreport.calc.units import LENGTH
from calcreport.codes.combinations import Combination
from calcreport.errors import InputError
from calcreport.inputs.layers import Layer, Place
from calcreport.inputs.reading import Reading
from calcreport.inputs.sources import file_key
from calcreport.inputs.table_keys import Forces, each
from calcreport.inputs.tables.column_types import Type
from calcreport.inputs.tables.forces import remarks
from calcreport.inputs.tables.forces.choice import Choice, Chosen
from calcreport.inputs.tables.forces.findings import Findings
from calcreport.inputs.tables.forces.framing import Origin, takes_length
from calcreport.inputs.tables.forces.imported import Imported
from calcreport.inputs.tables.forces.lengths import Runs, length_doubts, moment_about
from calcreport.inputs.tables.forces.loads import LoadMaker, row_ranges
from calcreport.inputs.tables.forces.results import Member, gaps
from calcreport.inputs.tables.forces.selection import assigned
from calcreport.inputs.tables.forces.table import ForceTable, read_force_table
from calcreport.inputs.tables.formats.grid import Grid
from calcreport.inputs.tables.formats.reading import read_grids
from calcreport.inputs.tables.patterns import listed
from calcreport.model.framing import AXES
from calcreport.model.loading import FactoredLoad


class Model(Protocol):
    """What the file's other tables say of the table's members. On being opened, it may rearrange them."""

    def begin(self, choice: Choice, typed: dict[int, Type], runs: Runs) -> None:
        """Called while the members still have their rows."""

    def holds_earthquake(self, chosen: Chosen) -> bool | None: ...

    def describe(self, position: int, column: Imported) -> None: ...

    def report(self) -> None: ...


OpenModel = Callable[[list[Grid], ForceTable, Forces, Reading, Findings], Model]


class TableImport:
    """One entry of `forces`."""

    def __init__(self, reading: Reading, keys: Forces, layer: Layer, open_model: OpenModel) -> None:
        self.reading, self.keys, self.layer = reading, keys, layer
        self.content = reading.files.read(keys.file)
        grids = read_grids(self.content, file_key(keys.file))
        self.table = read_force_table(grids, file_key(keys.file), keys)
        if keys.magnified or (self.table.design and keys.magnified is None):
            message = (
                "moments that are magnified already cannot be used, and those of Design Forces may be: "
                "write `magnified: false` to take them as first-order, which is safe either way"
            )
            raise InputError(layer.problem(message, "magnified"))
        self._found = Findings()
        self._model = open_model(grids, self.table, keys, reading, self._found)
        self.choice = Choice(self.table, keys, layer)
        self._combinations = cache(self._combinations_of)
        self._has_envelope = False

    def add_to(self, columns: dict[str, Imported], types: Sequence[Type]) -> None:
        loads: list[FactoredLoad] = []
        typed = dict(assigned(self.table.members, types, each(self.keys.ignore), self._found))
        runs = Runs(self.table)
        self._model.begin(self.choice, typed, runs)
        earlier = set(columns)
        for index, kind in typed.items():
            member = self.table.members[index]
            names = {"id": member.id, "label": member.label} | (
                {"storey": member.storey} if member.storey else {}
            )
            place = Place(self.table.grid.place, member.line, member.id)
            column = columns.get(member.id) or Imported(names, kind, place)
            try:
                loads += self._add_loads(column, member)
                self._add_lengths(column, index, runs)
                self._model.describe(index, column)
                columns[member.id] = column
            except InputError:
                raise
            except ValueError as error:
                self._found.faults[str(error)].append(member)
            member.rows = {}  # their memory serves for the next loads
            if len(loads) > limits.LOADS:
                raise InputError(place.problem(f"more than the limit of {limits.LOADS:,} loads up to here"))
        if not earlier.isdisjoint(ids := {member.id for member in self.table.members}):
            self._note_absent(earlier - ids, self.table.grid.file)
            self._note_absent(columns.keys() - earlier, f"the tables before {self.table.grid.file}")
        self._report(list(dict.fromkeys(typed.values())), len(typed), loads)

    def _add_loads(self, column: Imported, member: Member) -> list[FactoredLoad]:
        kind, table = column.type, self.table
        maker = LoadMaker(
            kind.keys.axis_2 or self.keys.axis_2,
            end_signs=kind.merged.get("moment_signs") == "end",
            has_shear=("V2" in table.units, "V3" in table.units),
        )
        for gap in gaps(member, self.choice.used):
            self._found.doubts[gap].append(member)
        before = len(column.loads)
        combinations = self._combinations(kind)
        for chosen in self.choice.of(member, combinations, bool(combinations) and kind.is_orthogonal):
            result = chosen.result
            self._has_envelope |= result.spread is not None
            column.length = max(column.length, result.stations[-1].x - result.stations[0].x)
            marks = {
                "source": f"{table.grid.file} {row_ranges(result.lines)}",
                "combination": chosen.origin,
                "only": chosen.only,
                "generated": bool(chosen.factors) and "combinations" not in kind.merged,
                "seismic": self._model.holds_earthquake(chosen),
            }
            origin = Origin(chosen.origin, chosen.factors)
            for load in maker.loads(result, chosen.parts, marks):
                if load.name in column.origins:
                    raise ValueError(f"two of its loads are named {load.name}")
                column.origins[load.name] = origin
                column.loads.append(load)
            if len(column.loads) > limits.COMBINATIONS:
                raise InputError(
                    column.place.problem(f"more than the limit of {limits.COMBINATIONS:,} loads")
                )
        return column.loads[before:]

    def _add_lengths(self, column: Imported, position: int, runs: Runs) -> None:
        kind = column.type
        if "slenderness" in kind.merged:
            axis_2 = kind.keys.axis_2 or self.keys.axis_2
            found = {axis: run for axis in AXES if (run := runs.of(position, moment_about(axis, axis_2)))}
            for axis, run in found.items():
                if takes_length(kind.merged, axis):  # its end moments are not the span's, so they give no Cm
                    column.slenderness[axis] = {"lu": LENGTH(run.length), "transverse_load": "true"}
            for doubt in length_doubts(kind, column.length, found):
                self._found.doubts[doubt].append(self.table.members[position])

    def _combinations_of(self, kind: Type) -> tuple[Combination, ...]:
        """Those to be made from the table's cases."""
        if not (cases := self.choice.cases):
            return ()
        combinations = kind.combinations(cases)
        if idle := sorted(cases.keys() - {case for each in combinations for case, _ in each.factors}):
            self.reading.warnings.append(
                kind.layer.problem(f"no combination of {kind.name} holds {listed(idle)}")
            )
        return combinations

    def _note_absent(self, ids: set[str], where: str) -> None:
        """Of two tables that share members, each was probably meant to hold them all."""
        if ids:
            message = f"{listed(sorted(ids), 40)}: no rows in {where}, unlike other members"
            self.reading.warnings.append(self.layer.problem(message, "file"))

    def _report(self, types: list[Type], checked: int, loads: list[FactoredLoad]) -> None:
        table, said = self.table, self.reading.remarks
        said.append(remarks.on_table(table, self.content, checked))
        said += remarks.on_axes(types, self.keys.axis_2)
        said += remarks.on_choice(self.choice)
        said += [remark for remark in remarks.on_loads(loads, self._has_envelope) if remark not in said]
        self._model.report()
        self._found.report(self.reading, table.grid)
        self.reading.warnings += [*self.choice.doubts(), *table.doubts]
        for place in table.unread:
            self.reading.warnings.append(
                self.layer.problem(f"{place} starts another table of forces, which is not read", "file")
            )
        if loads and max(load.P for load in loads) <= 0 and min(load.P for load in loads) < 0:
            self.reading.warnings.append(
                table.grid.problem("every load is in tension: the table must give compression as negative P")
            )
