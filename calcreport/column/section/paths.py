"""The centre lines of ties, with their hooks, for drawings and cutting lengths."""

from cmath import phase, rect
from collections.abc import Sequence
from math import asin, ceil, pi, tau

import numpy as np

from calcreport.calc.units import deg
from calcreport.codes.north_american.ties import HOOK_BEND, RING_OVERLAP
from calcreport.column.section.cage import Cage
from calcreport.column.section.hoop import Hoop, cyclic_pairs
from calcreport.mechanics.regions import Array

ARC_STEP = 7.5 * deg


def length_of(path: Array) -> float:
    """Along a line through these points."""
    return float(np.hypot(*(path[1:] - path[:-1]).T).sum())


class Bender:
    """Bends the tie bar closely round the longitudinal bars."""

    def __init__(self, cage: Cage, extension: float) -> None:
        self.z, self.extension, self.d_t = cage.centres, extension, cage.transverse.diameter
        self.radii = [radius + self.d_t / 2 for radius in cage.radii]
        self.spiral = cage.spiral

    def hoop(self, hoop: Hoop) -> Array:
        """The outer tie, or one turn of a spiral."""
        if hoop.radius is None:
            first = max(hoop.bends, key=lambda bar: (bar in hoop.held, self.z[bar].imag - self.z[bar].real))
            place = hoop.bends.index(first)
            return self.closed(hoop.bends[place:] + hoop.bends[:place])
        radius = hoop.radius + self.d_t / 2
        if self.spiral:
            return _points(_arc(0, radius, 0, tau, ARC_STEP / 2))
        first, start = hoop.bars[0], phase(self.z[hoop.bars[0]])
        overlaps = {bar: (phase(self.z[bar]) - start) % tau or tau for bar in hoop.bars}
        last = min(
            (bar for bar in hoop.bars if overlaps[bar] * radius >= RING_OVERLAP),
            key=overlaps.__getitem__,
            default=first,
        )
        ring = _arc(0, radius, start, tau + overlaps[last], ARC_STEP / 2)
        return _points(
            self._hook(first, start, -HOOK_BEND)[::-1]
            + ring
            + self._hook(last, start + overlaps[last], HOOK_BEND)
        )

    def closed(self, bars: Sequence[int]) -> Array:
        """Counter-clockwise, with both ends hooked round the first bar."""
        normals = [self._normal(a, b) for a, b in cyclic_pairs(bars)]
        path = self._hook(bars[0], normals[0], -HOOK_BEND)[::-1]
        for bar, before, after in zip(bars[1:], normals, normals[1:], strict=False):
            path += _arc(self.z[bar], self.radii[bar], before, (after - before + pi / 2) % tau - pi / 2)
        return _points(path + self._hook(bars[0], normals[-1], HOOK_BEND))

    def cross_tie(self, near: int, far: int) -> Array:
        """One leg, hooked round both bars."""
        normal = self._normal(near, far)
        return _points(self._hook(near, normal, -HOOK_BEND)[::-1] + self._hook(far, normal, HOOK_BEND))

    def _normal(self, start: int, end: int) -> float:
        """The direction from both bars to where a straight leg touches them, on its right-hand side."""
        side = self.z[end] - self.z[start]
        return phase(side) - pi / 2 + asin((self.radii[start] - self.radii[end]) / abs(side))

    def _hook(self, bar: int, start: float, turn: float) -> list[complex]:
        arc = _arc(self.z[bar], self.radii[bar], start, turn)
        return [*arc, arc[-1] + rect(self.extension, start + turn + (pi / 2 if turn > 0 else -pi / 2))]


def _arc(centre: complex, radius: float, start: float, turn: float, step: float = ARC_STEP) -> list[complex]:
    count = max(ceil(abs(turn) / step - 1e-9), 1)
    return [centre + rect(radius, start + turn * i / count) for i in range(count + 1)]


def _points(path: Sequence[complex]) -> Array:
    return np.array(path, dtype=complex).view(float).reshape(-1, 2)
