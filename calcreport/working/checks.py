"""The table of checks that opens a chapter, and where each check is worked."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from calcreport.calc import Clause, Sheet, combination, compare, recording, table
from calcreport.calc.blocks import Block, Line, Worked
from calcreport.calc.tables import side_by_side
from calcreport.calc.tree import Symbol
from calcreport.calc.units import FORCE, MOMENT, RATIO, Kind
from calcreport.codes.contracts.findings import Check
from calcreport.column.replay import Replay
from calcreport.column.results.column import ColumnResult, finite

VERDICTS = {"pass": "OK", "fail": "FAILS", "unstable": "UNSTABLE", "warning": "Warning"}
ONE_PAGE_CHECKS = 8
METHOD_LIMITS = re.compile(r"(slenderness_limit|storey_stiffness|second_order_cap)(_[xy])?")
MAIN = re.compile(r"bending|axial|(capacity_)?shear(_[xy])?")  # their ids


@dataclass(frozen=True)
class Entry:
    """A row of the table. A demand that has no bound is None, as is a capacity that does not exist."""

    id: str
    title: str
    combination: str | None
    demand: float | None
    capacity: float | None
    kind: Kind
    ratio: float | None
    status: str
    citation: str | None
    place: int | None = None  # among the sheet's blocks, of the step that works it
    is_printed: bool = True  # not if that step has the numbers of another combination

    @property
    def is_under_load(self) -> bool:
        """Unlike a rule of detailing, or a limit on the range of a method."""
        is_ratio = bool(self.combination) and self.kind is RATIO and not METHOD_LIMITS.fullmatch(self.id)
        return is_ratio or self.kind in (FORCE, MOMENT)


@dataclass
class Located(Replay):
    """Notes the step in which each check is printed."""

    sheet: Sheet = field(default_factory=Sheet)
    places: dict[Check, int] = field(default_factory=dict)

    def record(self, check: Check) -> None:
        super().record(check)
        if recording():
            self.places.setdefault(check, len(self.sheet.blocks) - 1)

    def entries(self) -> Iterator[Entry]:
        """Of the checks that decided. One that does not pass is printed now, if its stage has left it out."""
        for check in self.decided:
            printed = self._printed(check)
            place = self.places[printed] if printed else None
            if place is None and check.status != "pass" and check.provided is not None:
                _write_comparison(check, check.provided)
                place = len(self.sheet.blocks) - 1
            yield replace(rule_entry(check, place), is_printed=not (printed and _is_another(printed, check)))

    def _printed(self, check: Check) -> Check | None:
        same = [each for each in self.places if (each.id, each.title) == (check.id, check.title)]
        same = [each for each in same if each.status == check.status]
        return max(
            same, key=lambda each: (each == check, each.combination == check.combination), default=None
        )


def _is_another(printed: Check, check: Check) -> bool:
    shown, decided = np.array([(each.provided, each.limit) for each in (printed, check)], dtype=float)
    return check.status == "pass" and not np.allclose(shown, decided, rtol=1e-4, equal_nan=True)


def _write_comparison(check: Check, provided: float) -> None:
    with combination(check.combination):
        compare(
            check.title,
            check.kind(provided),
            check.relation,
            check.kind(check.limit),
            clause=Clause(check.clause, confirmed=bool(check.confirmed)) if check.clause else None,
            outcomes=("OK", VERDICTS[check.status].upper()),
            failing="warning" if check.status == "warning" else "fail",
        )


def rule_entry(check: Check, place: int | None = None) -> Entry:
    """Of a minimum, the demand is what the rule requires."""
    demand, capacity = (
        (check.limit, check.provided) if check.relation == ">=" else (check.provided, check.limit)
    )
    ratio = demand / capacity if demand is not None and demand >= 0 and capacity and capacity > 0 else None
    values = demand, capacity, check.kind, ratio
    return Entry(check.id, check.title, check.combination, *values, check.status, check.citation, place)


def strength_entries(result: ColumnResult, blocks: Sequence[Block] = (), start: int = 0) -> Iterator[Entry]:
    """The highest ratios in bending and in axial load. Their working follows `start`."""
    if not result.column.is_loaded:
        return
    strength, names, cite = result.strength, result.loads.names, result.member.edition.cite

    def place(lane: int, *symbols: str) -> int | None:
        found = (
            index
            for symbol in symbols
            for index, step in enumerate(blocks[start:], start)
            if isinstance(step, Worked) and step.combination == names[lane]
            if any(isinstance(row, Line) and row.symbol == Symbol(symbol) for row in step.rows)
        )
        return next(found, None)

    lane = strength.worked
    ratio, status = strength.resistance.ratio[lane], strength.status(lane)
    if strength.M[lane] or status != "pass":
        values = finite(strength.M[lane]), finite(strength.resistance.Mr[lane]), MOMENT, finite(ratio)
        citation, where = cite("strain_compatibility").printed, place(lane, "U_M", "U_P")
        yield Entry("bending", "Bending with axial load", names[lane], *values, status, citation, where)
    lane, limits = strength.most_axial, result.capacity.limits
    P, ratio = result.loads.P[lane], strength.axial_ratio[lane]
    title, limit, topic = (
        ("Axial tension", limits.P_tension, "tension_resistance")
        if P < 0
        else ("Axial load", limits.P_max, "axial_cap")
    )
    status = "pass" if strength.is_within_axial_limits(lane) else "fail"
    yield Entry(
        "axial",
        title,
        names[lane],
        abs(P),
        limit,
        FORCE,
        ratio,
        status,
        cite(topic).printed,
        place(lane, "U_P"),
    )


def most_telling(entries: Sequence[Entry]) -> list[Entry]:
    """As many as one page holds: those that do not pass, strength, shear, and then the highest ratios."""

    def rank(entry: Entry) -> tuple[int, bool, float]:
        is_main = MAIN.fullmatch(entry.id)
        severity = {"pass": 2, "warning": 1}.get(entry.status, 0)
        return severity, not is_main, -(entry.ratio or 0.0)

    chosen = set(map(id, sorted(entries, key=rank)[:ONE_PAGE_CHECKS]))
    return [entry for entry in entries if id(entry) in chosen]


def write_checks(result: ColumnResult, entries: Sequence[Entry], total: int) -> None:
    """`total` counts those that are left out too."""
    caption = f"Checks to {result.code}"
    if len(entries) < total:
        caption += f": {len(entries)} of {total}, with any that do not pass taken first"
    caption += ". The demand of a minimum is the value required"
    headers = ("Check", "Demand", "Capacity or limit", "Ratio", "Result", "Clause")
    table(
        caption,
        [(header, None) for header in headers],
        [_row(entry, result.code) for entry in entries],
        styles={
            row: "warning" if entry.status == "warning" else "fail"
            for row, entry in enumerate(entries)
            if entry.status != "pass"
        },
    )


def _row(entry: Entry, code: str) -> tuple[object, ...]:
    demand, capacity = side_by_side(entry.demand, entry.capacity or 0.0, entry.kind)
    return (
        f"{entry.title}, in {entry.combination}" if entry.combination else entry.title,
        demand,
        None if entry.capacity is None else capacity,
        side_by_side(entry.ratio, 1.0, RATIO)[0],
        VERDICTS[entry.status],
        entry.citation and entry.citation.removeprefix(f"{code} "),
    )
