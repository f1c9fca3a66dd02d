"""Reads the headers and the cells of one sheet of a schedule."""

from collections.abc import Iterator
from typing import Any

from calcreport import limits
from calcreport.errors import InputError
from calcreport.inputs.layers import Place
from calcreport.inputs.table_keys import Schedule, each
from calcreport.inputs.tables.forces.results import NOISE
from calcreport.inputs.tables.formats.cells import NumberReader, require_calculated
from calcreport.inputs.tables.formats.grid import (
    HEADER_DEPTH,
    Cell,
    Faults,
    Grid,
    letters,
    split_header,
    text_of,
    unit_of,
    whole_rows,
)
from calcreport.inputs.tables.schedule import headers as known
from calcreport.inputs.tables.schedule.entries import Entry, add_load
from calcreport.inputs.tables.schedule.headers import LOAD_KINDS, Header
from calcreport.model.quantities import parse_fraction, parse_quantity


def header_row(grid: Grid) -> int | None:
    for index, (_, cells) in enumerate(grid.rows[:HEADER_DEPTH]):
        names = [split_header(cell)[0] for cell in cells]
        if any(map(known.names_the_column, names)) and sum(map(known.is_known, names)) > 1:
            return index
    return None


class Sheet:
    def __init__(self, grid: Grid, start: int, keys: Schedule) -> None:
        self.grid, self.faults = grid, Faults(grid)
        (line, head), *rows = grid.rows[start:]
        if len(rows) > limits.LOADS:
            raise InputError(grid.problem(f"expected at most {limits.LOADS:,} rows in a schedule"))
        named = [split_header(cell) for cell in head]
        if rows and _holds_units(rows[0][1], named):
            below = [*map(unit_of, rows.pop(0)[1]), *[""] * len(named)]
            for index, ((name, unit), under) in enumerate(zip(named, below, strict=False)):
                named[index] = name, unit or under
                if unit and under and letters(unit) != letters(under):
                    self.faults.add(f"its unit is given as both {unit} and {under}", line, name)
        self.headers = list(self._headers(named, {letters(name) for name in each(keys.ignore)}, line))
        self.faults.raise_any()
        self.unnamed = [index for index, (name, _) in enumerate(named) if not name]
        needed = max(header.index for header in self.headers) + 1
        self.rows = list(whole_rows((row for row in rows if row[1] != head), len(head), needed, self.faults))
        numeric = [
            header.index
            for header in self.headers
            if header.numeric and header.keys[0] not in ("name", "case")
        ]
        self.number = NumberReader(
            (cells[i] for _, cells in self.rows for i in numeric), keys.decimal, grid.decimal_points
        )

    def _headers(self, named: list[tuple[str, str]], ignored: set[str], line: int) -> Iterator[Header]:
        seen = set()
        for index, (name, unit) in enumerate(named):
            if name and letters(name) not in ignored and letters(name + unit) not in ignored:
                try:
                    header = known.read_header(index, name, unit)
                    if header.keys in seen:
                        raise ValueError("an earlier header means the same")
                    seen.add(header.keys)
                    yield header
                except ValueError as error:
                    self.faults.add(str(error), line, name)

    def add_to(self, entries: dict[str, Entry]) -> None:
        """A row without an id continues the column above it, as under a merged cell."""
        entry = None
        for line, cells in self.rows:
            place = Place(self.grid.place, line)
            if any(text_of(cells[index]) for index in self.unnamed):
                self.faults.add("a value stands under no header", line)
            faults = len(self.faults.problems)
            column, load = self._values(cells, line)
            if name := next((value for header, value in column if header.keys == ("id",)), None):
                entry = entries.setdefault(name, Entry(place))
            if entry is None or not (name or load):
                self.faults.add("expected an id", line)
                continue
            if len(entries) > limits.COLUMNS:
                raise InputError(place.problem(f"more than the limit of {limits.COLUMNS:,} columns"))
            for header, value in column:
                try:
                    for key in header.keys:
                        entry.give(key, value, place._replace(field=header.text))
                except ValueError as error:
                    self.faults.add(str(error), line, header.text)
            try:
                if load and len(self.faults.problems) == faults:
                    add_load(entry, load, place, f"{self.grid.place} row {line}")
            except ValueError as error:
                self.faults.add(str(error), line)
        self.faults.raise_any()

    def _values(self, cells: tuple[Cell, ...], line: int) -> tuple[list[tuple[Header, str]], dict[str, Any]]:
        column, load = [], {}
        for header in self.headers:
            cell = cells[header.index]
            if cell == "" or (isinstance(cell, str) and cell.isspace()):
                continue
            try:
                require_calculated(cell)
                if header.role == "column":
                    column.append((header, self._as_typed(cell, header)))
                else:
                    load[header.keys[0]] = self._of_load(cell, header)
            except ValueError as error:
                self.faults.add(str(error), line, header.text)
        return column, load

    def _as_typed(self, cell: Cell, header: Header) -> str:
        """As the project file would give it. A word, or a number with its own unit, is left as it is."""
        if not header.numeric or _has_words(cell):
            return text_of(cell)
        return f"{self.number(cell):.15g} {header.unit}".strip()

    def _of_load(self, cell: Cell, header: Header) -> Any:
        key = header.keys[0]
        if key == "share":
            text = text_of(cell)
            share = self.number(text[:-1]) / 100 if text.endswith("%") else parse_fraction(self.number(cell))
            if not 0 <= share <= 1:
                raise ValueError("expected a share from 0 to 100 %")
            return share
        if key not in LOAD_KINDS:
            return text_of(cell)
        try:
            value = self.number(cell)
        except ValueError:
            if not _has_words(cell):
                raise
            return parse_quantity(cell, LOAD_KINDS[key])
        if header.size is None and value:
            raise ValueError(
                f"expected a unit in the header, as in `{header.text} ({LOAD_KINDS[key].label('SI')})`"
            )
        value *= header.size or 0
        return value if abs(value) >= NOISE else 0.0


def _holds_units(cells: tuple[Cell, ...], named: list[tuple[str, str]]) -> bool:
    """Whether the row below the headers has no id and no number."""
    ids = (
        text_of(cell) for cell, (name, _) in zip(cells, named, strict=False) if known.names_the_column(name)
    )
    return set(ids) <= {"", "-"} and not any(text_of(cell).lstrip("-+")[:1].isdigit() for cell in cells)


def _has_words(cell: Cell) -> bool:
    return isinstance(cell, str) and (
        cell.strip()[-1:].isalpha() or cell.strip()[-1:] in "\"'″′²³⁴" or "^" in cell
    )
