"""The bars of one storey. Their lengths and mass follow from the details, and are worked out when asked for."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import ceil, hypot, pi
from typing import Any, NamedTuple

from calcreport.calc.units import STRESS, inch, kg, m, mm
from calcreport.codes.bars import Bar
from calcreport.codes.increments import CUTTING_STEP, rounded_up
from calcreport.codes.north_american.foundation import DOWEL_FOOT
from calcreport.codes.north_american.spirals import ANCHORING_TURNS
from calcreport.column.results.building import Dowels, JointSets
from calcreport.column.results.detailing import Detailing
from calcreport.column.results.tie_runs import TieRun, tie_runs
from calcreport.column.section.paths import length_of
from calcreport.mechanics.regions import Array

STEEL_DENSITY = 7850 * kg / m**3
ROOF_COVER = {"SI": 50 * mm, "US": 2 * inch}  # over the ends of the bars


class Item(NamedTuple):
    mark: str
    shape: str
    bar: Bar
    number: int | None  # this and the length are None where they depend on a height that is not given
    length: float | None
    path: Array | None = None  # of a tie

    @property
    def mass(self) -> float | None:
        return (
            self.number * self.length * self.bar.area * STEEL_DENSITY if self.number and self.length else None
        )

    def to_dict(self) -> dict[str, object]:
        listed = {"mark": self.mark, "shape": self.shape, "size": self.bar.name, "number": self.number}
        return listed | {"length": self.length, "mass": self.mass and self.mass / kg}


@dataclass(frozen=True)
class BarList:
    detailing: Detailing
    joint: JointSets | None = None  # in the floor at the top
    footing: Dowels | None = None

    @property
    def projection(self) -> float:
        """How far the bars, or their dowels, stand above the floor. A storey above that is not known is like this one."""
        known = self.detailing.member.column.projection
        return self.detailing.starter if known is None else known

    @property
    def ends_at_roof(self) -> bool:
        return self.detailing.member.column.above == "none"

    @cached_property
    def runs(self) -> list[TieRun]:
        member = self.detailing.member
        bare = ROOF_COVER[member.column.units] + member.cage.transverse.diameter if self.ends_at_roof else 0.0
        return tie_runs(self.detailing, self.joint, self.footing is not None, bare)

    @property
    def sets(self) -> int | None:
        """Of ties in the storey, with those added at an offset."""
        crank = self.detailing.crank
        return sum(run.sets for run in self.runs) + ((crank and crank.ties) or 0) if self.runs else None

    @cached_property
    def items(self) -> list[Item]:
        """Like pieces share a row, and each letter's rows are numbered."""
        column, rows = self.detailing.member.column, dict[object, Item]()
        for piece in () if column.is_filled else (*self._verticals(), *self._dowels(), *self._transverse()):
            length = piece.length and rounded_up(piece.length, CUTTING_STEP[column.units])
            key = piece.shape, piece.bar, length
            if key in rows:
                rows[key] = rows[key]._replace(number=piece.number and piece.number + (rows[key].number or 0))
            else:
                earlier = sum(row.mark.startswith(piece.mark) for row in rows.values())
                rows[key] = piece._replace(mark=f"{piece.mark}{earlier + 1}", length=length)
        return list(rows.values())

    @property
    def mass(self) -> float | None:
        """None unless the list is whole."""
        is_whole = self.detailing.height and self.detailing.hoop
        return sum(item.mass or 0.0 for item in self.items) if is_whole else None

    def to_dict(self) -> dict[str, Any]:
        return {
            "projection": None if self.detailing.member.column.is_filled else self.projection,
            "bar_list": [item.to_dict() for item in self.items],
            "mass": self.mass and self.mass / kg,
        }

    def _verticals(self) -> Iterator[Item]:
        detailing = self.detailing
        height, crank = detailing.height, detailing.crank
        beyond = 0.0 if detailing.transition.stops else self.projection
        if self.ends_at_roof:
            beyond = -ROOF_COVER[detailing.member.column.units]
        added = hypot(crank.shift, crank.length) - crank.length if crank else 0.0
        length = height and height - detailing.splice_start + added + beyond
        for bar in detailing.member.cage.bars:
            yield Item("V", "Offset bar" if crank else "Straight bar", bar.single, bar.count, length)

    def _dowels(self) -> Iterator[Item]:
        transition, lap = self.detailing.transition, self.detailing.lap
        if dowels := transition.dowels:
            units = self.detailing.member.column.units
            shape = f"Dowel, fy = {STRESS(dowels.f_y).text(units)}" if dowels.f_y else "Dowel"
            yield Item("D", shape, dowels.bar, dowels.number, dowels.embedment + self.projection)
        elif transition.stops and lap and self.projection:
            for bar in self.detailing.member.cage.bars:
                yield Item("D", "Dowel", bar.single, bar.count, lap.length + self.projection)
        if footing := self.footing:
            length = DOWEL_FOOT * footing.bar.diameter + footing.embedment + footing.projection
            yield Item("F", "Hooked footing dowel", footing.bar, footing.number, length)

    def _transverse(self) -> Iterator[Item]:
        detailing = self.detailing
        cage, hoop, height, s = detailing.member.cage, detailing.hoop, detailing.height, detailing.spacing
        if hoop is None:
            return
        if cage.spiral:
            turn = hypot(pi * (2 * (hoop.radius or 0.0) + cage.transverse.diameter), s)
            added = (detailing.crank and detailing.crank.ties) or 0
            added += ceil(detailing.into_support / s) if self.footing else 0
            length = height and (height / s + ANCHORING_TURNS + added) * turn
            yield Item("S", "Spiral", cage.transverse, 1, length, detailing.tie_paths[0])
            return
        tie = "hoop" if detailing.seismic_hooks else "tie"
        shapes = [f"Circular {tie}" if hoop.radius else f"Closed {tie}"]
        shapes += ["Cross-tie" if len(piece) == 2 else f"Inner {tie}" for piece in detailing.pieces]
        for shape, path in zip(shapes, detailing.tie_paths, strict=True):
            yield Item("T", shape, cage.transverse, self.sets, length_of(path), path)
