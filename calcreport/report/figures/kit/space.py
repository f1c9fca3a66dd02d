"""Which parts of a canvas are taken, so that labels can go where nothing else is."""

from collections.abc import Sequence
from math import ceil, floor
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]

LETTERED = 100_000  # covering a label is worse than covering any amount of line
MARKED = 100  # a leader through another point would seem to name that point
_MARGIN = 80  # how far beyond its frame a canvas is watched


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Any) -> "Box":
        z = np.asarray(points, dtype=complex)
        return cls(float(z.real.min()), float(z.imag.min()), float(z.real.max()), float(z.imag.max()))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        left, bottom, right, top = self
        return [complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top

    def nearest(self, point: complex) -> complex:
        return complex(
            min(max(point.real, self.left), self.right), min(max(point.imag, self.bottom), self.top)
        )


class Space:
    """A grid of one-point cells, each holding the cost of covering it."""

    def __init__(self, width: float, height: float) -> None:
        self._cells = np.zeros((ceil(width) + 2 * _MARGIN, ceil(height) + 2 * _MARGIN), dtype=np.int32)

    def take_box(self, box: Box, cost: int = LETTERED) -> None:
        cells = self._under(box)
        np.maximum(cells, cost, out=cells)

    def take_lines(self, lines: Sequence[Points]) -> None:
        if lines:
            starts, ends = (
                np.concatenate([line[part] for line in lines]) for part in (np.s_[:-1], np.s_[1:])
            )
            cells = self._along(starts, ends)
            self._cells[cells] = np.maximum(self._cells[cells], 1)

    def cost(self, box: Box) -> int:
        return int(self._under(box).sum())

    def crosses_label(self, start: complex, end: complex) -> bool:
        return self.worst_beside(start, end) >= LETTERED

    def worst_beside(self, start: complex, end: complex) -> int:
        """The highest cost that a line crosses, or comes within a point of."""
        across = np.array([-1j, 0, 1j]) * np.sign(end - start)
        return int(self._cells[self._along(start + across, end + across)].max())

    def _under(self, box: Box) -> NDArray[np.int32]:
        left, bottom = (max(floor(edge) + _MARGIN, 0) for edge in box[:2])
        right, top = (max(ceil(edge) + _MARGIN, 0) for edge in box[2:])
        return self._cells[left:right, bottom:top]

    def _along(self, starts: Points, ends: Points) -> tuple[Any, Any]:
        counts = np.minimum(np.abs(ends - starts), 2000).astype(int) + 2
        steps = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
        z = np.repeat(starts, counts) + np.repeat((ends - starts) / (counts - 1), counts) * steps
        across, up = self._cells.shape
        return (z.real + _MARGIN).astype(int).clip(0, across - 1), (z.imag + _MARGIN).astype(int).clip(
            0, up - 1
        )


def spread(wanted: Sequence[float], gap: float) -> list[float]:
    """Positions along a line, in the same order and as near those wanted as they can be while `gap` apart."""
    order = sorted(range(len(wanted)), key=wanted.__getitem__)
    clusters: list[tuple[float, int]] = []  # the sum of its members' ideal starts, and their number
    for rank, index in enumerate(order):
        total, count = wanted[index] - rank * gap, 1
        while clusters and clusters[-1][0] / clusters[-1][1] > total / count:
            before, members = clusters.pop()
            total, count = total + before, count + members
        clusters.append((total, count))
    starts = [total / count for total, count in clusters for _ in range(count)]
    placed = {index: starts[rank] + rank * gap for rank, index in enumerate(order)}
    return [placed[index] for index in range(len(wanted))]
