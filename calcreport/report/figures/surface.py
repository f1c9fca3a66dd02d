"""The failure surface in parallel projection, with its hidden lines removed."""

from functools import partial
from math import cos, radians, sin
from typing import Any

import numpy as np

from calcreport.calc.units import UnitSystem
from calcreport.column.figures import Surface
from calcreport.report.figures.contour import HEIGHT, level_of, lies_outside, loads_of
from calcreport.report.figures.interaction import mark_load
from calcreport.report.figures.kit.canvas import Canvas, compose
from calcreport.report.figures.kit.lettering import Label, label, plain
from calcreport.report.figures.kit.marks import arrow, points_of, thinned
from calcreport.report.figures.kit.plot import Swatch, legend
from calcreport.report.figures.kit.space import Box, Points
from calcreport.report.figures.kit.style import (
    BLUE,
    COMPRESSION,
    CURVE,
    HALF,
    HIDDEN,
    LINE,
    REGION,
    TEXT,
    Pen,
)

_TILT = radians(20)
_TALLNESS = 2.7  # the range of P, against a greatest moment of 1
_MERIDIANS, _PARALLELS = 18, 12
_MESH = Pen("#7f93b0", 0.3, layer=1)


@compose.register
def _surface(view: Surface, units: UnitSystem) -> Canvas:
    canvas, contour = Canvas(HALF, HEIGHT), view.contour
    loads = loads_of(contour)[:1]
    reach_x, reach_y, reach_P = np.abs(view.Mx).max(), np.abs(view.My).max(), np.ptp(view.P)
    # Seen from the governing load's quadrant but not from its direction, which would hide its distance.
    signs = [-1 if part < 0 else 1 for part in (loads.real.sum(), loads.imag.sum())]
    turn = radians(65 if np.abs(loads.real).sum() / reach_x > np.abs(loads.imag).sum() / reach_y else 25)
    eye = complex(signs[0] * cos(turn), signs[1] * sin(turn))

    def project(Mx: Any, My: Any, P: Any) -> Any:
        plan = (Mx / reach_x + 1j * My / reach_y) / eye
        return plan.imag + 1j * (_TALLNESS * P / reach_P * cos(_TILT) - plan.real * sin(_TILT))

    height = float(np.clip(contour.P, view.P.min() - reach_P / 2, view.P.max() + reach_P / 2))
    mesh, marks = project(view.Mx, view.My, view.P), project(loads.real, loads.imag, height)
    ends = np.array([(signs[0] * reach_x, 0, 0), (0, signs[1] * reach_y, 0), (0, 0, view.P.max())])
    tips = project(*(ends * [[1.45], [1.45], [1]]).T) + np.array([0, 0, 0.42j])
    extent = Box.around(np.concatenate([mesh.ravel(), marks, tips]))
    scale = min(180 / extent.width, 198 / extent.height)
    origin = complex(HALF / 2, 130) - scale * extent.centre
    mesh, marks, tips = (origin + scale * z for z in (mesh, marks, tips))

    _body(canvas, mesh)
    key: list[tuple[Swatch, Label]] = []
    if len(contour.Mx):
        ring = origin + scale * project(contour.Mx, contour.My, contour.P)
        nearest = np.abs(view.P[:, 0] - contour.P).argmin()
        share = np.linspace(0, 1, len(ring))
        seen = np.interp(share, np.linspace(0, 1, mesh.shape[1]), _facing(mesh)[nearest]) > 0
        _stretches(canvas, ring, seen, CURVE)
        _stretches(canvas, ring, np.convolve(~seen, [1, 1, 1], "same") > 0, Pen(BLUE, 0.6, (2.5, 2)))
        key.append((CURVE, level_of(contour, units)))
    if len(marks):
        fails = lies_outside(contour, loads[0]) or view.P.max() * (1 + 1e-9) < contour.P
        mark = partial(mark_load, canvas, governs=True, fails=fails)
        canvas.line([origin + scale * project(0, 0, height), marks[0]], LINE)
        mark(marks[0])
        canvas.hints.append((Box.around(marks[0]).grown(4), contour.combination))
        key.append((mark, plain(contour.combination, width=HALF - 40)))
    legend(canvas, 20 + 22j, key, HALF - 22)

    M, P = contour.symbols.M, contour.symbols.P
    names = (f"{'−' * (signs[0] < 0)}${M}_x$", f"{'−' * (signs[1] < 0)}${M}_y$", f"${P}$")
    level = np.abs(view.P[:, 0]).argmin()
    for name, tip, leaves in zip(names, tips, _exits(view, level, signs), strict=True):
        start = origin + scale * project(*leaves)
        canvas.line([origin, start], HIDDEN)
        arrow(canvas, start, tip, LINE._replace(layer=3))
        canvas.place(label(name, TEXT), tip, tip - origin, (2, 5, 9, 15, 25))

    return canvas


def _exits(view: Surface, level: Any, signs: list[int]) -> list[tuple[float, float, float]]:
    """Where each axis leaves the surface."""
    ring = view.Mx[level] + 1j * view.My[level]
    along_x, along_y = (abs(ring[np.abs(np.angle(ring / way)).argmin()]) for way in (signs[0], 1j * signs[1]))
    return [(signs[0] * along_x, 0, 0), (0, signs[1] * along_y, 0), (0, 0, view.P.max())]


def _facing(mesh: Points) -> np.ndarray:
    """Positive where the surface faces the eye. Levels rise, and each runs counter-clockwise."""
    ring = mesh[:, :-1]
    around = np.roll(ring, -1, axis=1) - np.roll(ring, 1, axis=1)
    facing = (around.conj() * np.gradient(ring, axis=0)).imag
    return np.column_stack([facing, facing[:, 0]])


def _body(canvas: Canvas, mesh: Points) -> None:
    import shapely  # slow to import, and few packages have this figure

    bands = np.concatenate([mesh[:-1], mesh[1:]], axis=1)
    hulls = shapely.convex_hull(shapely.linestrings(np.stack([bands.real, bands.imag], axis=-1)))
    for part in shapely.get_parts(shapely.union_all(hulls).simplify(0.1)):
        if part.geom_type == "Polygon":
            canvas.polygon(points_of(part.exterior.coords), REGION)
            canvas.polygon(points_of(part.exterior.coords), Pen(BLUE, 0.7))
    canvas.polygon(mesh[-1], COMPRESSION)
    canvas.line(mesh[-1], Pen(BLUE, 0.7))

    seen, (levels, points) = _facing(mesh) > 0, mesh.shape
    for level in range(levels - 1, 0, -max(round(levels / _PARALLELS), 1))[1:]:
        _stretches(canvas, mesh[level], seen[level], _MESH)
    for point in range(0, points - 1, max(round(points / _MERIDIANS), 1)):
        _stretches(canvas, mesh[:, point], seen[:, point], _MESH)


def _stretches(canvas: Canvas, line: Points, wanted: np.ndarray, pen: Pen) -> None:
    cuts = np.flatnonzero(np.diff(wanted)) + 1
    for stretch in np.split(line, cuts)[int(not wanted[0]) :: 2]:
        canvas.line(thinned(stretch, 5), pen)
