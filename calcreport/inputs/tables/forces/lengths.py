"""The length between the points that hold a member, as far as its forces show them."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from calcreport.calc.units import LENGTH
from calcreport.inputs.table_keys import Direction
from calcreport.inputs.tables.column_types import Type
from calcreport.inputs.tables.forces.framing import takes_length, typed_length
from calcreport.inputs.tables.forces.results import Member, Station
from calcreport.inputs.tables.forces.table import ForceTable
from calcreport.inputs.tables.patterns import listed
from calcreport.model.framing import AXES, Axis
from calcreport.model.quantities import parse_quantity

_LEAST_CLEAR = 0.7  # of a member's length, that deep beams may leave
_USUAL = (600.0, 50_000.0)  # mm
_CASES = 12  # enough to rule out chance
_FORCE = 10.0  # N: forces are compared to this
_MOMENT = 1e4  # N·mm: and moments to this
_LEAST_SHEAR = 200.0  # N
_OFFSET = 1500.0  # mm, at most, from one member's last station to the next one's first
_ROUNDING = 10.0  # mm
_SHEARS = {"M3": "V2", "M2": "V3"}

Levers = list[tuple[float, int]]  # M/V at an end, and the member's position
Links = dict[int, tuple[int, float]]  # by a member's position: the next one up, and the distance between them


class Run(NamedTuple):
    """Members that follow one another with nothing to hold them where they meet."""

    members: tuple[Member, ...]
    length: float


def moment_about(axis: Axis, axis_2: Direction) -> str:
    return "M3" if ("y" in axis_2) == (axis == "x") else "M2"


def unusual_length(what: str, length: float) -> Iterator[str]:
    if length and not _USUAL[0] <= length <= _USUAL[1]:
        cause = "a sliver of the model, to be ignored" if length < _USUAL[0] else "a member of many storeys"
        yield f"lu is {what}, {length / 1000:.3g} m: is it {cause}, or is the table's unit of length wrong?"


def length_doubts(kind: Type, length: float, runs: dict[Axis, Run]) -> Iterator[str]:
    """`length` is the member's own, between its end stations."""
    if any(takes_length(kind.merged, axis) and axis not in runs for axis in AXES):
        yield from unusual_length("the distance between its end stations", length)
    for axis in AXES:
        run = runs.get(axis)
        unheld = run and (
            f"the forces of {listed([each.id for each in run.members])} run on unchanged from one to the next, "
            f"so nothing holds them about {axis} where they meet"
        )
        if unheld and takes_length(kind.merged, axis):
            yield f"{unheld}: lu is their whole length, with Cm = 1"
        with suppress(ValueError):  # no length is typed, or a faulty one
            typed = parse_quantity(typed_length(kind.merged, axis), LENGTH)
            if typed < _LEAST_CLEAR * length:
                doubt = f"lu about {axis} is far less than the distance between its end stations"
                yield f"{doubt}: is it of the type {kind.name}?"
            elif run and typed < _LEAST_CLEAR * run.length:
                yield f"{unheld}, and lu is far less than their whole length"


class Runs:
    """A floor that holds a column changes its shear. So two members are one span if their shears are the same
    in every case and their moments lie on one line, whatever their labels."""

    def __init__(self, table: ForceTable) -> None:
        self._members = table.members
        cases = [name for name, kind in table.cases.items() if kind != "modal"]
        self._ends = [list(islice(_ends(member, cases), _CASES)) for member in table.members]

    def of(self, position: int, moment: str) -> Run | None:
        return self._runs[moment].get(position)

    @cached_property
    def _runs(self) -> dict[str, dict[int, Run]]:
        bending = {moment: self._bending_links(moment) for moment in _SHEARS}
        candidates = self._weight_links() | bending["M3"] | bending["M2"]
        untouched = {lower: link for lower, link in candidates.items() if self._untouched(lower, link[0])}
        return {moment: dict(self._chains(untouched | links)) for moment, links in bending.items()}

    def _at(self, position: int, side: int, force: str) -> tuple[int, ...]:
        step = _MOMENT if force in _SHEARS else _FORCE
        return tuple(round(getattr(ends[side], force) / step) for ends in self._ends[position])

    def _untouched(self, lower: int, upper: int) -> bool:
        return all(
            self._at(lower, 1, force) == self._at(upper, 0, force) for force in ("P", "V2", "V3", "M2", "M3")
        )

    def _bending_links(self, moment: str) -> Links:
        meeting: dict[object, tuple[Levers, Levers]] = defaultdict(lambda: ([], []))
        for position, ends in enumerate(self._ends):
            for side in (0, 1) if ends else ():
                shears = self._at(position, side, _SHEARS[moment])
                if abs(largest := max(shears, key=abs)) * _FORCE > _LEAST_SHEAR:
                    row = ends[shears.index(largest)][side]
                    lever = getattr(row, moment) / getattr(row, _SHEARS[moment])
                    meeting[shears][side].append((lever, position))
        return {
            lower: link
            for bottoms, tops in meeting.values()
            for lower, link in _in_line(sorted(bottoms), tops)
        }

    def _weight_links(self) -> Links:
        """Without shear, P still shows it: it grows down a member by its weight, and runs on into the next."""
        weighed = [
            each for each in range(len(self._ends)) if self._at(each, 0, "P") != self._at(each, 1, "P")
        ]
        bottoms = defaultdict(list)
        for position in reversed(weighed):
            bottoms[self._at(position, 0, "P")].append(position)
        return {lower: (above.pop(), 0.0) for lower in weighed if (above := bottoms[self._at(lower, 1, "P")])}

    def _chains(self, links: Links) -> Iterator[tuple[int, Run]]:
        for first in links.keys() - {upper for upper, _ in links.values()}:
            chain, length = [first], 0.0
            while (link := links.get(chain[-1])) and link[0] not in chain:
                chain.append(link[0])
                length += link[1]
            length += sum(top.x - bottom.x for bottom, top in (self._ends[each][0] for each in chain))
            run = Run(tuple(self._members[each] for each in chain), length)
            yield from ((each, run) for each in chain)


def _in_line(bottoms: Levers, tops: Levers) -> Iterator[tuple[int, tuple[int, float]]]:
    """As dM/dx = −V, M/V falls by the distance from a member's top to the next one's bottom."""
    for lever, lower in tops:
        nearest = bisect(bottoms, (lever + _ROUNDING,))
        for index in reversed(range(max(nearest - 2, 0), nearest)):
            other, upper = bottoms[index]
            if lever - other < _OFFSET and upper != lower:
                del bottoms[index]  # twin columns each take their own
                yield lower, (upper, round(lever - other) if lever - other > _ROUNDING else 0.0)
                break


def _ends(member: Member, cases: Sequence[str]) -> Iterator[tuple[Station, Station]]:
    """The first and last row of each result whose forces act together."""
    for case in cases:
        for (kind, _), rows in member.rows.get(case, {}).items():
            if kind not in ("max", "min") and len(rows) > 1:
                yield min(rows), max(rows)
