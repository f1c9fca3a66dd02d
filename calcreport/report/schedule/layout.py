"""The schedule as grids that fit a page. In points."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import ceil, inf

from calcreport.report.look import TEXT_WIDTH
from calcreport.report.metrics import Face, advance
from calcreport.report.schedule.marks import Cell, Mark, Schedule, Section, Shaft

SIZE, LEADING, PAD = 8.0, 9.67, 3.0  # of the lettering
SHAFT = 17.0  # the room for the sketch of a storey
LEVELS, WIDEST = 52.0, 218.0  # widths of the first column, and at most of a mark's
ACROSS, SKETCHES_ACROSS = 4, 6
TALLEST = 550.0
MOST_LABELS = 60  # that a page's cell names; the table of every column gives the rest


@dataclass(frozen=True)
class Entry:
    lines: tuple[str, ...] = ()
    bold: int = 0  # so many of its first lines
    verdict: tuple[str, ...] = ()  # lines that say which columns fail
    shaft: Shaft | None = None


@dataclass(frozen=True)
class Row:
    entries: tuple[Entry, ...]

    @property
    def height(self) -> float:
        return 2 * PAD - 1 + LEADING * max(len(each.lines) + len(each.verdict) for each in self.entries)


@dataclass(frozen=True)
class Grid:
    """Its first row names the marks, and its first column the levels."""

    widths: tuple[float, ...]
    rows: tuple[Row, ...]

    @property
    def height(self) -> float:
        return sum(row.height for row in self.rows)


@dataclass(frozen=True)
class Sketches:
    sections: tuple[Section, ...]
    width: float = TEXT_WIDTH
    across: int = SKETCHES_ACROSS


def on_pages(schedule: Schedule) -> Iterator[tuple[Sequence[Mark], Grid]]:
    """A few marks at a time, and as many of their levels as fit."""
    across = _evenly(len(schedule.marks), ACROSS)
    width = min((TEXT_WIDTH - 2 - LEVELS) / across, WIDEST)
    for start in range(0, len(schedule.marks), across):
        marks = schedule.marks[start : start + across]
        whole = grid(schedule, marks, (LEVELS, width), MOST_LABELS)
        head, *rows = whole.rows
        part = [head]
        for row in rows:
            if len(part) > 1 and _is_level(row) and _height(*part, row) > TALLEST:
                yield marks, Grid(whole.widths, tuple(part))
                part = [head]
            part.append(row)
        yield marks, Grid(whole.widths, tuple(part))


def _evenly(count: int, most: int) -> int:
    """How many go in each figure, so that the last is about as full as the others."""
    return ceil(count / ceil(count / most))


def _is_level(row: Row) -> bool:
    return any(each.shaft for each in row.entries)


def _height(*rows: Row) -> float:
    return sum(row.height for row in rows)


def sketches(schedule: Schedule) -> Iterator[Sketches]:
    across = _evenly(len(schedule.sections), SKETCHES_ACROSS)
    for start in range(0, len(schedule.sections), across):
        yield Sketches(schedule.sections[start : start + across], across=max(across, ACROSS))


def grid(schedule: Schedule, marks: Sequence[Mark], widths: tuple[float, float], labels: float = inf) -> Grid:
    """`widths` are those of the levels and of each mark. Successive levels that are alike share a row."""
    first, room = (width - 2 * PAD for width in widths)

    def entry(title: str, lines: Sequence[str], room: float) -> Entry:
        bold = broken(title, room, "bold")
        return Entry((*bold, *(part for line in lines for part in broken(line, room))), len(bold))

    def named(names: Sequence[str]) -> str:
        return ", ".join(names) if len(names) <= labels else f"{len(names)} lines: see the results"

    def of_cell(cell: Cell | None) -> Entry:
        if cell is None:
            return Entry()
        words = entry(cell.lines[0], cell.lines[1:], room - SHAFT)
        verdict = broken(f"FAILS: {named(cell.failing)}", room - SHAFT, "bold") if cell.failing else ()
        return Entry(words.lines, words.bold, verdict, cell.shaft)

    rows = [
        Row((entry("Mark", ["Columns"], first), *(entry(m.name, [named(m.labels)], room) for m in marks)))
    ]
    alike = groupby(schedule.levels, lambda name: (schedule.levels[name], [m.cells.get(name) for m in marks]))
    for (height, cells), run in alike:
        top, *below = run
        if any(cells):
            name = top or "No storey" * (len(schedule.levels) > 1)
            if below:
                name += f" {'to' if below[1:] else 'and'} {below[-1]}"
                height = height and f"{height} each"
            rows.append(Row((entry(name, [height], first), *map(of_cell, cells))))
    if any(mark.foot for mark in marks):
        feet = (entry("", mark.foot or ["Not designed"], room) for mark in marks)
        rows.append(Row((entry("Dowels", [], first), *feet)))
    return Grid((widths[0], *[widths[1]] * len(marks)), tuple(rows))


def broken(text: str, room: float, face: Face = "upright") -> tuple[str, ...]:
    """After commas, else at spaces, else anywhere in a word that is longer than a line. Nothing is left out."""
    words = "".join(letter if letter.isprintable() else " " for letter in text).split()
    phrases = re.split("(?<=,) ", " ".join(words))
    pieces = (
        piece for each in phrases for piece in (each.split() if advance(each, face) * SIZE > room else [each])
    )
    lines, line = [], ""
    for word in pieces:
        if line and advance(f"{line} {word}", face) * SIZE > room:
            lines.append(line)
            line = ""
        line = f"{line} {word}".lstrip()
        while len(line) > 1 and advance(line, face) * SIZE > room:
            fitting = next(
                n for n in range(len(line) - 1, 0, -1) if n == 1 or advance(line[:n], face) * SIZE <= room
            )
            lines.append(line[:fitting])
            line = line[fitting:]
    return (*lines, line) if line else tuple(lines)
