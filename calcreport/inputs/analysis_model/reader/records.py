"""A workbook's tables as records, whose fields are found by header and converted by their own units."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property

from calcreport.calc.units import Kind
from calcreport.errors import InputError
from calcreport.inputs.analysis_model.reader.catalogue import Program, Topic
from calcreport.inputs.table_keys import DecimalMark
from calcreport.inputs.tables.formats.cells import NumberReader, require_calculated
from calcreport.inputs.tables.formats.grid import (
    HEADER_DEPTH,
    Cell,
    Grid,
    letters,
    split_header,
    text_of,
    unit_of,
)
from calcreport.model.quantities import unit_factor
from calcreport.model.unit_names import measure

_SHEET_NAME = 31  # characters, at which Excel cuts it
_NO_UNIT = ("", "-", "text")
_key = cache(letters)


class Table:
    def __init__(self, grid: Grid, decimal: DecimalMark | None) -> None:
        self.grid, self._decimal = grid, decimal
        filled = [sum(cell != "" for cell in cells) for _, cells in grid.rows[:HEADER_DEPTH]]
        start = next(
            index for index, count in enumerate(filled) if 2 * count > max(filled)
        )  # below any notes
        (self.line, head), *rows = grid.rows[start:]
        self.headers = [split_header(cell) for cell in head]
        self.columns = {letters(name): index for index, (name, _) in reversed(list(enumerate(self.headers)))}
        named = [index for index, (name, _) in enumerate(self.headers) if name]
        below = rows.pop(0)[1] if rows and _holds_units(rows[0][1], named) else ()
        self._below = [*map(unit_of, below), *[""] * len(head)]
        self._rows = [row for row in rows if row[1] not in (head, below)]

    def __iter__(self) -> Iterator["Record"]:
        return (Record(self, line, cells) for line, cells in self._rows)

    def index(self, headers: Iterable[str]) -> int | None:
        return next((self.columns[key] for key in map(_key, headers) if key in self.columns), None)

    def unit(self, index: int) -> str:
        return self._below[index] or self.headers[index][1]

    @cached_property
    def number(self) -> NumberReader:
        measured = [index for index in range(len(self.headers)) if self.unit(index) not in ("", "Text")]
        cells = (cells[index] for _, cells in self._rows for index in measured if index < len(cells))
        return NumberReader(cells, self._decimal, self.grid.decimal_points)


def _holds_units(cells: tuple[Cell, ...], named: list[int]) -> bool:
    """Where a row of data has its name, in the first or the last field, a row of units has none."""
    texts = [text_of(cells[index]).casefold() for index in named if index < len(cells)]
    no_number = not any(text.lstrip("-+.")[:1].isdigit() and "/" not in text for text in texts)
    return (
        bool(texts)
        and no_number
        and (texts[0] in _NO_UNIT or (texts[-1] in _NO_UNIT and _is_unit(text_of(cells[named[0]]))))
    )


def _is_unit(text: str) -> bool:
    with suppress(ValueError):
        return text.startswith("deg") or bool(measure(text))
    return False


@dataclass(frozen=True, slots=True)
class Record:
    """One row. A field is named by each of the headers that it has in some version."""

    table: Table
    line: int
    cells: tuple[Cell, ...]

    def refusal(self, message: str, header: str | None = None) -> InputError:
        return InputError(self.table.grid.problem(message, self.line, header))

    def text(self, *headers: str) -> str:
        index = self.table.index(headers)
        cell = "" if index is None or index >= len(self.cells) else self.cells[index]
        try:
            require_calculated(cell)
        except ValueError as error:
            raise self.refusal(str(error), headers[0]) from None
        return text_of(cell)

    def name(self, *headers: str) -> str:
        """Text that must be there."""
        if self.table.index(headers) is None:
            raise InputError(self.table.grid.problem(f"expected the header {headers[0]}", self.table.line))
        if not (text := self.text(*headers)):
            raise self.refusal("expected a name, not an empty cell", headers[0])
        return text

    def is_yes(self, *headers: str) -> bool:
        return self.text(*headers).casefold() in ("yes", "true", "1")

    def optional(self, kind: Kind | None, *headers: str) -> float | None:
        """In N and mm; a plain number if it has no kind."""
        index = self.table.index(headers)
        if index is None or not self.text(*headers):
            return None
        header, unit = self.table.headers[index][0], self.table.unit(index)
        if kind and not unit:
            message = "the table gives no unit here: export it again, with its row of units"
            raise InputError(self.table.grid.problem(message, self.table.line, header))
        try:
            return self.table.number(self.cells[index]) * (unit_factor(unit, kind) if kind else 1.0)
        except ValueError as error:
            raise self.refusal(str(error), header) from None

    def value(self, kind: Kind | None, *headers: str) -> float:
        """A number that must be there."""
        if (number := self.optional(kind, *headers)) is None:
            if self.table.index(headers) is None:
                raise InputError(
                    self.table.grid.problem(f"expected the header {headers[0]}", self.table.line)
                )
            raise self.refusal("expected a number, not an empty cell", headers[0])
        return number

    def size(self, kind: Kind, *headers: str) -> float | None:
        """A dimension or a strength. The programs write 0 where there is none."""
        if (number := self.optional(kind, *headers)) and number < 0:
            raise self.refusal("expected a number greater than 0", headers[0])
        return number or None

    def unit(self, *headers: str) -> str:
        index = self.table.index(headers)
        return "" if index is None else self.table.unit(index)


class Tables:
    def __init__(self, grids: Iterable[Grid], decimal: DecimalMark | None = None) -> None:
        self._decimal = decimal
        self._grids: dict[str, list[Grid]] = defaultdict(list)
        for grid in grids:
            self._grids[letters(grid.title or grid.sheet or "")].append(grid)

    def _found(self, titles: Iterable[str]) -> list[Grid]:
        keys = dict.fromkeys(key for title in titles for key in (_key(title), _key(title[:_SHEET_NAME])))
        return [grid for key in keys for grid in self._grids.get(key, ())]

    def __contains__(self, topic: Topic) -> bool:
        """Whether it was exported, even with no rows."""
        return bool(self._found(topic.titles))

    def __getitem__(self, topic: Topic) -> Iterator[Record]:
        return (
            record for grid in self._found(topic.titles) if grid.rows for record in Table(grid, self._decimal)
        )

    @cached_property
    def program(self) -> Program:
        if self._found(("Element Forces - Frames", "Connectivity - Frame", "Frame Section Assignments")):
            return "SAP2000"
        return "ETABS 17" if self._found(("Column Forces", "Frame Sections")) else "ETABS"
