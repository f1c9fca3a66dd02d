"""A figure in the making. All that one pen draws becomes one path, since each element costs time in print."""

from collections import defaultdict
from collections.abc import Sequence
from functools import singledispatch
from itertools import product
from math import inf
from typing import Any, NamedTuple

import numpy as np

from calcreport.calc.units import UnitSystem
from calcreport.report.figures.kit.lettering import Label
from calcreport.report.figures.kit.space import LETTERED, MARKED, Box, Points, Space
from calcreport.report.figures.kit.style import BACKING, INK, LINE, THIN, Pen

LEFT, RIGHT, ABOVE, BELOW, CENTRED = -1 + 0j, 1 + 0j, 1j, -1j, 0j
MOVE, STRAIGHT, BEZIER, CLOSE = 1, 2, 4, 79  # how a path reaches a vertex, as matplotlib numbers it

_ARM = 0.5523  # of the Bézier curve nearest to a quarter circle
_CIRCLE = np.array([1, *(z * 1j**n for n in range(4) for z in (1 + _ARM * 1j, _ARM + 1j, 1j)), 1])
_CIRCLE_CODES = [MOVE, *[BEZIER] * 12, CLOSE]
_TURNS = [complex(np.exp(1j * np.pi * n / 8)) for n in sorted(range(-7, 9), key=abs)]
_LEADER_FROM = 9.0  # a label farther than this from its point is joined to it


class Path(NamedTuple):
    vertices: np.ndarray
    codes: list[int]


class Lettering(NamedTuple):
    label: Label
    box: Box
    colour: str
    upwards: bool


class Canvas:
    """The frame runs from 0 to (width, height). It grows to hold whatever is drawn beyond it."""

    def __init__(self, width: float, height: float) -> None:
        self.frame = Box(0, 0, width, height)
        self.lettering: list[Lettering] = []
        self.hints: list[tuple[Box, str]] = []  # what a browser shows on hovering over each box
        self._strokes: dict[Pen, list[tuple[Points, list[Any]]]] = defaultdict(list)
        self._space = Space(width, height)
        self._new_lines: list[Points] = []

    def line(self, points: Any, pen: Pen = LINE) -> None:
        z = np.asarray(points, dtype=complex)
        if len(z) > 1:
            self._add(z, [MOVE, *[STRAIGHT] * (len(z) - 1)], pen)

    def polygon(self, points: Any, pen: Pen = LINE) -> None:
        """Among those of one pen, a clockwise polygon cuts a hole in a counter-clockwise one."""
        z = np.asarray(points, dtype=complex)
        if len(z) > 2:
            self._add(np.append(z, z[0]), [MOVE, *[STRAIGHT] * (len(z) - 1), CLOSE], pen)

    def circle(self, centre: complex, radius: float, pen: Pen = LINE) -> None:
        self._add(centre + radius * _CIRCLE, _CIRCLE_CODES, pen)

    def text(
        self, label: Label, at: complex, side: complex = CENTRED, colour: str = INK, upwards: bool = False
    ) -> Box:
        """The label lies on that `side` of the point: RIGHT, say, or LEFT + ABOVE."""
        box = box_of(label, at, side, upwards)
        self.lettering.append(Lettering(label, box, colour, upwards))
        self._space.take_box(box)
        return box

    def text_if_clear(
        self, label: Label, at: complex, side: complex = CENTRED, colour: str = INK, upwards: bool = False
    ) -> bool:
        """Leaves the label out if it would touch another."""
        left, bottom, right, top = box_of(label, at, side, upwards)
        box = Box(left - 1, bottom, right + 1, top)
        clear = not any(box.meets(other.box) for other in self.lettering)
        if clear:
            self.text(label, at, side, colour, upwards)
        return clear

    def place(
        self,
        label: Label,
        near: complex | Sequence[complex],
        towards: complex = RIGHT + ABOVE,
        distances: Sequence[float] = (4, 7, 13, 20, 30, 45, 65, 90),
        within: Box | None = None,
        colour: str = INK,
        optional: bool = False,
        margin: float = 1.4,
    ) -> Box | None:
        """Puts the label in the nearest clear place, with a leader if that is far. Given several points,
        it takes the first that serves.

        Failing that it is left out if `optional`, and otherwise covers as little line as it can. It never
        covers another label.
        """
        self._space.take_lines(self._new_lines)
        self._new_lines.clear()
        within, towards = within or self.frame, towards / abs(towards) if towards else ABOVE
        least, best = inf, None
        for distance, point, turn in product(distances, np.ravel(near).tolist(), _TURNS):
            way = towards * turn
            side = complex(min(max(2 * way.real, -1), 1), min(max(2 * way.imag, -1), 1))
            box = box_of(label, point + distance * way, side)
            if not within.holds(box) or (cost := self._space.cost(box.grown(margin))) >= min(least, LETTERED):
                continue
            leader = [point, box.grown(1).nearest(point)] if distance > _LEADER_FROM else []
            cost += self._cost_of_leader(*leader) if leader else 0
            if cost < least:
                least, best = cost, (box, leader)
            if cost == 0:
                break
        if best is None or (least and optional):
            return None if optional else self._footnote(label, colour)
        box, leader = best
        if self._space.cost(box.grown(0.6)):
            self.polygon(box.grown(0.5).corners, BACKING)
        self.line(leader, THIN)
        return self.text(label, box.centre, colour=colour)

    def crosses_label(self, start: complex, end: complex) -> bool:
        return self._space.crosses_label(start, end)

    def include(self, other: "Canvas", shift: complex) -> None:
        """Copies a finished figure onto this one."""

        def moved(box: Box) -> Box:
            return Box.around(np.array(box.corners) + shift)

        for pen, strokes in other._strokes.items():
            self._strokes[pen] += [(points + shift, codes) for points, codes in strokes]
        self.lettering += [each._replace(box=moved(each.box)) for each in other.lettering]
        self.hints += [(moved(box), text) for box, text in other.hints]

    def reserve(self, box: Box, cost: int = 1) -> None:
        """Keeps placed labels out of it; at the cost MARKED, their leaders too."""
        self._space.take_box(box, cost)

    def paths(self) -> list[tuple[Pen, Path]]:
        """From the lowest layer up."""
        merged = []
        for pen in sorted(self._strokes, key=lambda pen: pen.layer):
            z = np.concatenate([points for points, _ in self._strokes[pen]])
            codes = [code for _, codes in self._strokes[pen] for code in codes]
            merged.append((pen, Path(np.column_stack([z.real, z.imag]), codes)))
        return merged

    def bounds(self) -> Box:
        drawn = [points for strokes in self._strokes.values() for points, _ in strokes]
        ink = Box.around(np.concatenate([[self.frame.centre], *drawn])).grown(0.7)
        boxes = (self.frame, ink, *(each.box for each in self.lettering))
        left, bottom, right, top = zip(*boxes, strict=True)
        return Box(min(left), min(bottom), max(right), max(top))

    def _add(self, points: Points, codes: list[Any], pen: Pen) -> None:
        if not np.isfinite(points).all():
            raise ValueError("a figure cannot hold a point that is not finite")
        self._strokes[pen].append((points, codes))
        if pen.layer >= 1:
            self._new_lines.append(points)

    def _cost_of_leader(self, point: complex, end: complex) -> int:
        if self._space.crosses_label(point, end):
            return LETTERED // 2
        beyond_own_mark = point + _LEADER_FROM * np.sign(end - point)
        return MARKED * (self._space.worst_beside(beyond_own_mark, end) >= MARKED)

    def _footnote(self, label: Label, colour: str) -> Box:
        return self.text(label, complex(self.frame.centre.real, self.bounds().bottom - 2), BELOW, colour)


def box_of(label: Label, at: complex, side: complex, upwards: bool = False) -> Box:
    width, height = (label.height, label.width) if upwards else (label.width, label.height)
    left, bottom = at.real + (side.real - 1) * width / 2, at.imag + (side.imag - 1) * height / 2
    return Box(left, bottom, left + width, bottom + height)


@singledispatch
def compose(subject: object, units: UnitSystem) -> Canvas:
    """The figure of a subject, by the function registered for its type."""
    raise TypeError(f"there is no figure of a {type(subject).__name__}")
