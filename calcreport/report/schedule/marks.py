"""What the schedule says. Column lines that are built alike on every level share a mark."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, zip_longest
from typing import NamedTuple

from calcreport.calc.units import LENGTH, STRESS
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.cage import Cage
from calcreport.mechanics.regions import Array
from calcreport.model.composite import Composite, EncasedShape
from calcreport.model.storeys import Level
from calcreport.report.chapters import lettered

PREFIXES = ("CM", "MK", "MARK")  # the first that none of the project's own names uses


@dataclass(frozen=True)
class Section:
    letter: str
    lines: tuple[str, ...]
    cage: Cage
    tie_paths: tuple[Array, ...]


class Shaft(NamedTuple):
    """For the sketch of a storey, as fractions of its height."""

    close: tuple[tuple[float, float], ...]  # the zones of closer ties
    lap: tuple[float, float] | None
    has_bars: bool = True
    has_ties: bool = True


@dataclass(frozen=True)
class Cell:
    lines: tuple[str, ...]  # the size first
    shaft: Shaft
    failing: tuple[str, ...] = ()  # the labels of the lines whose column fails here


@dataclass(frozen=True)
class Mark:
    name: str
    labels: tuple[str, ...]  # of its column lines
    cells: dict[str, Cell]  # by level
    foot: tuple[str, ...]  # the dowels


@dataclass(frozen=True)
class Schedule:
    levels: dict[str, str]  # from the top down, each with its height as it is printed; "" is no storey
    marks: tuple[Mark, ...]
    sections: tuple[Section, ...]
    mark_of: dict[str, str] = field(compare=False)  # by a column's id


def schedule_of(columns: Sequence[ColumnResult], storeys: Sequence[Level]) -> Schedule:
    heights = {level.name: level.height for level in storeys}
    units, used = columns[0].column.units, dict.fromkeys(column.storey or "" for column in columns)
    levels = {
        name: LENGTH(heights[name]).text(units) if name in heights else "" for name in (*heights, *used)
    }
    sections: dict[Hashable, Section] = {}
    words: dict[str, tuple[str, ...]] = {}
    alike: dict[Hashable, list[dict[str, ColumnResult]]] = {}
    for line in _lines(columns):
        built = []
        stack = [(level, line[level]) for level in levels if level in line]
        for (level, column), under in zip_longest(stack, [each for _, each in stack[1:]]):
            if (key := _section_key(column)) not in sections:
                cage, paths = column.member.cage, column.detailing.tie_paths
                sections[key] = Section(lettered(len(sections)), _section_lines(column), cage, paths)
            words[column.id] = tuple(_cell_lines(column, sections[key].letter, heights.get(level), under))
            built.append((level, words[column.id], _unprinted(column)))
        alike.setdefault(tuple(built), []).append(line)

    marks = []
    mark_of: dict[str, str] = {}
    for name, lines in zip(_names(columns), alike.values(), strict=False):
        cells = {
            level: Cell(
                words[column.id],
                _shaft(column),
                tuple(line[level].label for line in lines if line[level].status != "pass"),
            )
            for level, column in lines[0].items()
        }
        lowest = lines[0][next(level for level in reversed(levels) if level in cells)]
        labels = tuple(_label(line, level) for line in lines for level in list(line)[:1])
        marks.append(Mark(name, labels, cells, _foot(lowest)))
        mark_of |= {column.id: name for line in lines for column in line.values()}
    return Schedule(levels, tuple(marks), tuple(sections.values()), mark_of)


def _lines(columns: Sequence[ColumnResult]) -> list[dict[str, ColumnResult]]:
    """Each by level. A column whose place in its line is taken stands alone, so that none is left out."""
    lines: dict[Hashable, dict[str, ColumnResult]] = {}
    for column in columns:
        level = column.storey or ""
        is_taken = level in lines.get(column.label, ())
        lines.setdefault((column.id,) if is_taken else column.label, {})[level] = column
    return list(lines.values())


def _label(line: dict[str, ColumnResult], level: str) -> str:
    """A line of one column goes by that column's id, since its label may be another line's too."""
    return line[level].label if len(line) > 1 else line[level].id


def _names(columns: Sequence[ColumnResult]) -> Iterator[str]:
    taken = {
        re.sub(r"\d+$", "", name.upper())
        for each in columns
        for name in (each.id, each.label, each.group or "")
    }
    prefix = next((each for each in PREFIXES if each not in taken), "Mark ")
    return (f"{prefix}{number}" for number in count(1))


def _length(column: ColumnResult, value: float) -> str:
    return LENGTH(value).text(column.column.units, 4)


def _section_key(column: ColumnResult) -> Hashable:
    given, cage = column.column, column.member.cage
    drawn = given.section, given.composite, cage.xy.round(1).tolist(), cage.diameters.tolist()
    return _section_lines(column), repr((drawn, column.detailing.links))


def _section_lines(column: ColumnResult) -> tuple[str, ...]:
    member, units = column.member, column.column.units
    f_y, f_yt = (STRESS(each).text(units) for each in (member.f_y, member.f_yt))
    bars = f"{column.bars}, {f_y}" if member.cage.bars else column.bars
    lines = [column.section, bars + ", epoxy-coated" * column.column.detailing.epoxy]
    if not member.cage.is_filled:
        lines += [_ties(column) + f", {f_yt}" * (f_yt != f_y)]
        lines += [f"Cover {LENGTH(column.detailing.cover).text(units, 3)}"]
        lines += ["Ties not drawn: to be detailed"] * (column.detailing.hoop is None)
    return tuple(lines)


def _ties(column: ColumnResult, spacing: str = "") -> str:
    cage, detailing = column.member.cage, column.detailing
    kind = "spiral" if cage.spiral else "hoops" if detailing.seismic_hooks else "ties"
    return f"{cage.transverse.name} {kind}{spacing}" + (
        f", {detailing.ties_per_set} per set" if detailing.links else ""
    )


def _cell_lines(
    column: ColumnResult, letter: str, level_height: float | None, under: ColumnResult | None
) -> Iterator[str]:
    given, detailing = column.column, column.detailing
    yield column.section
    yield f"Section {letter}, f′c {STRESS(given.concrete.fc).text(given.units)}"
    if detailing.lapped_bar and detailing.lapped_bar.lightweight:
        yield "Lightweight concrete"
    if detailing.height and not (level_height and abs(detailing.height - level_height) < 1):
        yield f"{'Clear height' if detailing.has_clear_height_only else 'Height'} {_length(column, detailing.height)}"
    if given.composite:
        yield _steel(column, given.composite)
    yield column.bars
    if not column.member.cage.is_filled:
        yield from _tie_lines(column)
        yield from _splice_lines(column, under)


def _steel(column: ColumnResult, steel: Composite) -> str:
    units = column.column.units
    if isinstance(steel, EncasedShape):
        sides = (LENGTH(each).text(units, 4) for each in (steel.d, steel.bf, steel.tw, steel.tf))
        sizes = "I-shape {} deep, {} wide, web {}, flanges {}".format(*sides)
    else:
        sizes = f"Wall {_length(column, steel.wall)}"
    return f"{steel.name or sizes}, {STRESS(steel.fy).text(units)}"


def _tie_lines(column: ColumnResult) -> Iterator[str]:
    """The usual spacing, and then each zone that has its own."""
    detailing, joint, end = column.detailing, column.bar_list.joint, column.detailing.end
    runs = (run.spacing for run in column.bar_list.runs if run.name != "Joint")
    usual = max(runs, default=detailing.spacing)  # the closer zones may leave no room for the widest spacing
    yield _ties(column, f" at {_length(column, usual)}" + " throughout" * (usual < detailing.spacing))
    if end and end.spacing < usual:
        yield f"Ends: at {_length(column, end.spacing)}, over {_length(column, end.length)}"
    if detailing.lap_spacing and detailing.lap_spacing < usual:
        yield f"Along lap: at {_length(column, detailing.lap_spacing)}"
    if joint and joint.sets:
        yield f"In floor: {joint.sets} set{'s' * (joint.sets > 1)} at {_length(column, joint.spacing)}"


def _splice_lines(column: ColumnResult, under: ColumnResult | None) -> Iterator[str]:
    detailing, splice = column.detailing, column.column.detailing.splice
    if lap := detailing.lap:
        kind = "compression" if lap.kind == "compression" else f"class {lap.kind}"
        yield f"Lap {_length(column, lap.length)}, {kind}"
        if column.member.cage.largest.count > 1:
            yield "Stagger the laps within each bundle"
        if _misses_larger_bars(column, under):
            yield "Larger bars below: lap not checked for them"
    else:
        yield f"Splice: {splice.type.replace('_', ' ')}" if splice else "No lap: splice to be detailed"
    if splice and splice.share < 1:
        yield f"{100 * splice.share:.0f} % at one level" + ", staggered" * splice.staggered
    if detailing.splice_start:
        yield f"From {_length(column, detailing.splice_start)} above floor"
    if crank := detailing.crank:
        added = f", {crank.ties} added set{'s' * (crank.ties > 1)}" if crank.ties else ""
        yield f"Top: offset {LENGTH(crank.shift).text(column.column.units, 3)}{added}"
    elif dowels := detailing.transition.dowels:
        yield f"Top: {dowels.number}-{dowels.bar.name} dowels, {_length(column, dowels.embedment)} down"
    elif detailing.transition.stops:
        yield "Top: bars stop, with dowels"


def _misses_larger_bars(column: ColumnResult, under: ColumnResult | None) -> bool:
    """Without a list of storeys, a column is detailed with no knowledge of the one that the schedule draws under it."""
    if under is None or not under.member.cage.bars or (column.column.below and column.column.below.size):
        return False
    own, theirs = (each.member.cage.largest.single.diameter for each in (column, under))
    return theirs > own


def _unprinted(column: ColumnResult) -> Hashable:
    """Whatever else would show on a drawing or on site."""
    pieces = [(each.shape, each.bar.name, each.number, each.length) for each in column.bar_list.items]
    ties = [
        [round(each) if isinstance(each, float) else each for each in run] for run in column.bar_list.runs
    ]
    given = column.column
    return repr(
        (pieces, ties, round(column.bar_list.projection), _foot(column), given.concrete.density, given.floor)
    )


def _shaft(column: ColumnResult) -> Shaft:
    detailing = column.detailing
    height = detailing.height or 4 * detailing.starter or 1.0
    close = (run for run in column.bar_list.runs if run.spacing < detailing.spacing and run.start >= 0)
    lap = (detailing.splice_start / height, min(detailing.starter / height, 1.0)) if detailing.lap else None
    zones, cage = tuple((run.start / height, run.end / height) for run in close), column.member.cage
    return Shaft(zones, lap, bool(cage.bars), not cage.is_filled)


def _foot(column: ColumnResult) -> tuple[str, ...]:
    if (dowels := column.bar_list.footing) is None:
        return ()
    lines = [f"{dowels.number}-{dowels.bar.name}, hooked"]
    lines += [f"{_length(column, dowels.embedment)} down, {_length(column, dowels.projection)} up"]
    if depth := column.detailing.into_support:
        lines.append(f"Hoops go {_length(column, depth)} down")
    return tuple(lines)
