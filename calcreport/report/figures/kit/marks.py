"""The draughtsman's marks: arrows, dimensions, angles, hatching and markers."""

from typing import Any

import numpy as np

from calcreport.report.figures.kit.canvas import Canvas
from calcreport.report.figures.kit.lettering import Label
from calcreport.report.figures.kit.space import Points
from calcreport.report.figures.kit.style import FAILURE, LINE, THIN, Pen

OFF_LINE = 2.6  # a dimension's label from its line, clear of the ticks
_HEAD = np.array([0, -1 + 0.3j, -1 - 0.3j])


def points_of(xy: Any) -> Points:
    """An (n, 2) array as points."""
    return np.asarray(xy, dtype=float).reshape(-1, 2) @ np.array([1, 1j])


def thinned(points: Points, step: float = 2.5) -> Points:
    """Without the points of a finely divided curve that no eye would miss. Corners stay."""
    if len(points) < 24:
        return points
    sides = np.diff(points)
    passes_step = np.diff(np.abs(sides).cumsum() // step, prepend=0)[:-1] > 0
    turns = np.abs(np.angle(sides[1:] * sides[:-1].conj())) > 0.2
    return points[np.concatenate([[True], passes_step | turns | (np.abs(sides[1:]) > step), [True]])]


def arrowhead(canvas: Canvas, tip: complex, way: complex, pen: Pen = LINE, size: float = 4.5) -> None:
    canvas.polygon(tip + size * _HEAD * way / abs(way), Pen(None, fill=pen.stroke, layer=pen.layer))


def arrow(canvas: Canvas, tail: complex, tip: complex, pen: Pen = LINE, size: float = 4.5) -> None:
    if length := abs(tip - tail):
        size = min(size, length)
        canvas.line([tail, tip - (tip - tail) * 0.8 * size / length], pen)
        arrowhead(canvas, tip, tip - tail, pen, size)


def dimension(
    canvas: Canvas, start: complex, end: complex, level: float, label: Label | None, side: complex
) -> None:
    """Dimensions two points on a line at `level`: a y if `side` is ABOVE or BELOW, otherwise an x.

    The label lies on that side of the line, and is left out if it would touch another.
    """
    upwards = side.imag == 0
    feet = [complex(level, z.imag) if upwards else complex(z.real, level) for z in (start, end)]
    canvas.line(feet, THIN)
    for point, foot in zip((start, end), feet, strict=True):
        way = (foot - point) / abs(foot - point) if abs(foot - point) > 2 else 0
        canvas.line([point + 2 * way, foot + 2 * way] if way else [foot - 2 * side, foot + 2 * side], THIN)
        canvas.line([foot - 1.6 - 1.6j, foot + 1.6 + 1.6j], Pen(width=0.7))
    if label:
        canvas.text_if_clear(label, sum(feet) / 2 + OFF_LINE * side, side, upwards=upwards)


def arc(
    canvas: Canvas, centre: complex, radius: float, start: float, sweep: float, pen: Pen = LINE
) -> complex:
    """An angle, counter-clockwise from `start`, with an arrowhead if there is room. Returns its middle."""
    points = centre + radius * np.exp(1j * (start + np.linspace(0, sweep, 3 + int(abs(sweep) * 8))))
    canvas.line(points, pen)
    if abs(sweep) * radius > 6:
        arrowhead(canvas, points[-1], points[-1] - points[-2], pen, 3.5)
    return complex(centre + radius * np.exp(1j * (start + sweep / 2)))


def ground(canvas: Canvas, centre: complex, half_width: float, side: complex) -> None:
    """A level line, hatched on one side."""
    canvas.line([centre - half_width, centre + half_width], Pen(width=0.9))
    for x in np.arange(-half_width + 4, half_width + 0.1, 3.5):
        canvas.line([centre + x, centre + x - 4 + 4 * side], THIN)


def cross(canvas: Canvas, at: complex, size: float = 2.4, pen: Pen = FAILURE) -> None:
    for arm in (size * (1 + 1j), size * (1 - 1j)):
        canvas.line([at - arm, at + arm], pen)


def diamond(canvas: Canvas, at: complex, size: float, pen: Pen) -> None:
    canvas.polygon(at + size * np.array([1, 1j, -1, -1j]), pen)
