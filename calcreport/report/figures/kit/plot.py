"""Light axes. Those of matplotlib make several artists for each tick, which is most of a figure's time."""

from collections.abc import Callable, Iterable
from math import ceil, floor, log10
from typing import Any

import numpy as np

from calcreport.calc.units import Kind, UnitSystem
from calcreport.report.figures.kit.canvas import BELOW, LEFT, RIGHT, Canvas
from calcreport.report.figures.kit.lettering import Label, figures, label, plain
from calcreport.report.figures.kit.space import Box
from calcreport.report.figures.kit.style import GRID, LINE, SMALL, TEXT, THIN, Pen

Swatch = Pen | Callable[[complex], object] | None  # a line, or a function that draws a marker at a point


class Scale:
    """One axis, over the finite `values` (in N and mm) with a margin. Its `title` is a label's template."""

    def __init__(
        self,
        title: str,
        kind: Kind,
        units: UnitSystem,
        values: Any,
        margins: tuple[float, float] = (0.06, 0.06),
    ) -> None:
        values = np.asarray(values, dtype=float)
        low, high = (float(end(values[np.isfinite(values)])) for end in (np.min, np.max))
        self.unit = kind.scale(units)
        span = (high - low) or self.unit
        self.low, self.high = low - margins[0] * span, high + margins[1] * span
        self.title = label(f"{title} ({kind.label(units)})" if kind.label(units) else title, TEXT)

    def share(self, value: Any) -> Any:
        return (value - self.low) / (self.high - self.low)

    def ticks(self, length: float, level: bool) -> list[tuple[float, Label]]:
        """As many as have room on a level or an upright axis this long, each with its share of the way."""
        low, high = self.low / self.unit, self.high / self.unit
        widest = max(plain(figures(end, 2)).width for end in (low, high))
        most = max(int(length / (widest + 6 if level else 17)), 2)
        shown = round_numbers(low, high, min(most, 10))
        return [(self.share(t * self.unit), plain(figures(round(t, 12)))) for t in shown]


def round_numbers(low: float, high: float, steps: int) -> list[float]:
    """Multiples of 1, 2 or 5 times a power of ten, in no more than these steps unless that leaves fewer than two."""
    least = (high - low) / steps
    power = 10.0 ** floor(log10(least))
    sizes = [power * each for each in (0.5, 1, 2, 5, 10)]
    first = next((size for size in sizes if size >= least), sizes[-1])
    for size in reversed(sizes[: sizes.index(first) + 1]):
        multiples = (n * size for n in range(floor(low / size), ceil(high / size) + 1))
        if len(found := [each for each in multiples if low <= each <= high]) > 1:
            break
    return found


class Plot:
    """Axes in `box`, whose numbers and titles need 40 points to its left and 24 below."""

    def __init__(self, canvas: Canvas, box: Box, x: Scale, y: Scale) -> None:
        self.canvas, self.box, self.x, self.y = canvas, box, x, y
        corner = complex(box.left, box.bottom)
        canvas.polygon(box.corners, LINE)
        widest = 0.0
        for share, number in y.ticks(box.height, level=False):
            at = corner + 1j * share * box.height
            self._tick(at, box.width, number, LEFT)
            widest = max(widest, number.width)
        for share, number in x.ticks(box.width, level=True):
            self._tick(corner + share * box.width, 1j * box.height, number, BELOW)
        canvas.text(x.title, complex(box.centre.real, box.bottom - 14), BELOW)
        canvas.text(y.title, complex(box.left - widest - 7, box.centre.imag), LEFT, upwards=True)

    def at(self, x: Any, y: Any) -> Any:
        """Where values lie on the canvas."""
        box = self.box
        return box.left + self.x.share(x) * box.width + 1j * (box.bottom + self.y.share(y) * box.height)

    def _tick(self, at: complex, across: complex, number: Label, side: complex) -> None:
        self.canvas.line([at, at + across], THIN if number.text == "0" else GRID)
        self.canvas.line([at, at + 2.5 * side], LINE)
        self.canvas.text_if_clear(number, at + 4 * side, side)


def legend(canvas: Canvas, at: complex, entries: Iterable[tuple[Swatch, Label]], width: float = 0.0) -> float:
    """Lists entries downwards from an upper left corner, in rows where `width` allows. Returns its foot."""
    x, y, foot = 0.0, at.imag, at.imag
    for swatch, words in entries:
        room = 19 if isinstance(swatch, Pen) or not width else 12
        if x and x + room + words.width > width:
            x, y = 0.0, foot - 3.5
        middle = complex(at.real + x + room / 2 - 2, y - SMALL / 2)
        if isinstance(swatch, Pen):
            canvas.line([middle - 7, middle + 7], swatch)
        elif swatch:
            swatch(middle)
        foot = min(foot, canvas.text(words, complex(at.real + x + room, y), RIGHT + BELOW).bottom)
        x += room + words.width + 8
    return foot
