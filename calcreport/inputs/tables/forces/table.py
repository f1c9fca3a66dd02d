"""Reads the rows of an ETABS or SAP2000 table of forces into members."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import chain, groupby, islice, repeat

from calcreport.calc.units import MOMENT
from calcreport.errors import InputError, Problem
from calcreport.inputs.table_keys import Forces
from calcreport.inputs.tables.forces.headers import (
    NUMBERS,
    Layout,
    find_layout,
    find_units,
    own_unit,
    units_row,
)
from calcreport.inputs.tables.forces.results import Member, Result, Station
from calcreport.inputs.tables.formats.cells import NumberReader
from calcreport.inputs.tables.formats.grid import Cell, Faults, Grid, Row, letters, text_of, whole_rows
from calcreport.inputs.tables.formats.reading import on_sheet
from calcreport.inputs.tables.patterns import listed
from calcreport.model.quantities import unit_factor

_BOUND = re.compile(r"(.+) (max|min)", re.IGNORECASE)
_MODE = re.compile(r"(modal|eigen|ritz|modes)(\b|_|\d)[^+]* \d+|modal \d+", re.IGNORECASE)
_NAMED = 2000  # results of one kind in a message: in practice, all
_KINDS = (
    ("the combinations ", ("combination",)),
    ("", ("",)),
    ("the load cases ", ("case", "spectrum")),
    ("the mode shapes ", ("modal",)),
)
_MEMBER = ("storey", "label", "name")
_CASE = ("case", "case type", "step type", "step", "step label")


class CaseKinds(dict[str, str]):
    """Each case's kind: combination, modal, spectrum, case, or "" where the table does not say."""

    def __init__(self, has_steps: bool = False) -> None:
        self.has_steps = has_steps
        self.modes_by_name: set[str] = set()
        self.bounds: dict[str, set[str]] = defaultdict(set)  # which of max and min each has

    def step(self, case: str, case_type: str, kind: str, *step: str) -> tuple[str, tuple[str, str]]:
        """A row's case, and its step type and number. Notes the kind of case."""
        case_type, kind = letters(case_type), letters(kind)
        if not (self.has_steps or case_type) and (bound := _BOUND.fullmatch(case)):
            case, kind = bound[1], bound[2].lower()
        if case_type in ("linmodal", "linmodeigen", "linmodritz", "linbuckling") or kind == "mode":
            self[case] = "modal"
        elif case_type == "linrespspec":
            self[case], kind = "spectrum", kind or "max"
        elif not (case_type or kind) and _MODE.fullmatch(case):  # ETABS 17 tells its modes only by their name
            self[case] = "modal"
            self.modes_by_name.add(case)
        else:
            # A type that is not known may be a combination, so no pattern must pass over it.
            known = "case" if case_type.startswith(("lin", "non")) else ""
            self.setdefault(case, "combination" if case_type == "combination" else known)
        if kind in ("max", "min"):
            self.bounds[case].add(kind)
        return case, (kind, " ".join(filter(None, step)))

    @property
    def spectra(self) -> list[str]:
        """A response spectrum has Max rows alone."""
        return [
            name
            for name, kind in self.items()
            if kind == "spectrum" or (not kind and self.bounds[name] == {"max"})
        ]


@dataclass
class ForceTable:
    grid: Grid  # emptied of its rows
    design: bool  # Design Forces - Columns
    cases: CaseKinds
    units: dict[str, str]
    unread: list[str]  # the file's other tables of forces
    members: list[Member] = field(default_factory=list)
    doubts: list[Problem] = field(default_factory=list)

    @property
    def contents(self) -> str:
        """Its results by kind, with the combinations first."""
        by_kind = (
            (title, [name for name in self.cases if self.cases[name] in kinds]) for title, kinds in _KINDS
        )
        return "; ".join(f"{title}{listed(names, _NAMED)}" for title, names in by_kind if names)

    def results(self, member: Member, case: str) -> Iterator[Result]:
        return member.results(case, may_be_spectrum=self.cases[case] in ("spectrum", ""))


def read_force_table(grids: list[Grid], file: str, keys: Forces) -> ForceTable:
    layout = find_layout(on_sheet(grids, file, keys.sheet), file)
    units, faults = find_units(layout, dict(keys.units)), Faults(layout.grid)
    torque_unit = ("T" in layout.columns and own_unit(layout, "T")) or units["M3"][0]
    lines, cells = _by_column(layout, faults)
    names = {name: unit for name, (unit, _) in units.items()}
    kinds = CaseKinds("step type" in cells)
    table = ForceTable(layout.grid, layout.holds_design_forces, kinds, names, layout.unread)

    name_of, step_of = cache(text_of), cache(kinds.step)
    reader = NumberReader(chain(*(cells[name] for name in units)), keys.decimal, table.grid.decimal_points)
    numbers: list[Iterable[float]] = [
        _numbers(name, cells.pop(name), units[name][1], reader, lines, faults)
        if name in units
        else repeat(0.0)
        for name in NUMBERS
    ]
    numbers.append(_torques(table.grid, cells.pop("T", ()), torque_unit, reader, lines, table.doubts))
    elements = map(name_of, cells.get("element", repeat("")))
    stations = map(partial(tuple.__new__, Station), zip(*numbers, elements, lines, strict=False))
    keys_of_rows = zip(*(cells.get(name, repeat("")) for name in (*_MEMBER, *_CASE)), strict=False)
    members: dict[tuple[str, ...], Member] = {}
    for key, run in groupby(keys_of_rows):  # the stations of one case of one member follow one another
        rows = list(islice(stations, len(list(run))))
        storey, label, unique, *described = map(name_of, key)
        case, step = step_of(*described)
        if not (label and case) or ("storey" in cells and not storey):
            faults.add("expected the member and the output case on every row", rows[0].line)
        if (member := members.get((storey, label, unique))) is None:
            member = members[storey, label, unique] = Member(unique or label, label, storey, rows[0].line)
        member.rows.setdefault(case, {}).setdefault(step, []).extend(rows)
    table.members = list(members.values())
    _require_identities(table.members, faults)
    faults.raise_any()
    return table


def _by_column(layout: Layout, faults: Faults) -> tuple[Sequence[int], dict[str, Sequence[Cell]]]:
    """Takes the rows out of the grid: their line numbers, and the cells under each header."""
    rows = list(whole_rows(_data_rows(layout), len(layout.names), max(layout.columns.values()) + 1, faults))
    if not rows:
        faults.raise_any()
        message = "the table has no rows: run the analysis, then export it"
        raise InputError(layout.grid.problem(message, layout.header[0]))
    layout.grid.rows = []
    lines, table = zip(*rows, strict=True)
    columns = list(zip(*table, strict=True))
    return lines, {name: columns[index] for name, index in layout.columns.items()}


def _numbers(
    name: str, cells: Sequence[Cell], unit: float, reader: NumberReader, lines: Sequence[int], faults: Faults
) -> list[float]:
    size = -unit if name == "P" else unit
    if numbers := reader.plain(cells):
        return [number * size for number in numbers]
    numbers = []
    for line, cell in zip(lines, cells, strict=True):
        try:
            numbers.append(reader(cell) * size)
        except ValueError as error:
            numbers.append(0.0)
            faults.add(str(error), line, name)
    return numbers


def _torques(
    grid: Grid,
    cells: Sequence[Cell],
    unit: str,
    reader: NumberReader,
    lines: Sequence[int],
    doubts: list[Problem],
) -> Iterable[float]:
    """A table serves without its torques, so a fault in them is only a warning."""
    if not any(cell != "" for cell in cells):
        return repeat(0.0)
    faults = Faults(grid)
    try:
        size = unit_factor(unit, MOMENT)
        torques = _numbers("T", cells, size, reader, lines, faults)
        faults.raise_any()
    except ValueError as error:
        first = faults.problems[0] if faults.problems else grid.problem(str(error), None, "T")
        doubts.append(
            replace(first, message=f"{first.message}; so no torque is read, and torsion is not checked")
        )
        return repeat(0.0)
    return torques


def _data_rows(layout: Layout) -> Iterator[Row]:
    """Without the headers and units, which come again where one export was pasted below another."""
    units = units_row(layout)
    heads = (layout.header[1], units[1] if units else None)
    return (row for row in layout.grid.rows[layout.start + 1 :] if row[1] not in heads)


def _require_identities(members: list[Member], faults: Faults) -> None:
    """A label repeats on every storey, so only the unique name tells members apart where none is given."""
    shared = Counter(member.id.casefold() for member in members)
    for member in members:
        if shared[member.id.casefold()] > 1:
            if member.name == member.label:
                faults.add(f"{member.id} is the name of two members", member.line)
            member.suffix = f"-{member.name}"
