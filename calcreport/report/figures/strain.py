"""The section with its neutral axis level, beside its strains, stresses and forces."""

from dataclasses import dataclass
from math import isfinite, pi, remainder

import numpy as np

from calcreport.calc.units import ANGLE, FORCE, LENGTH, STRESS, UnitSystem
from calcreport.column.figures import StrainDiagram
from calcreport.report.figures.kit.canvas import ABOVE, BELOW, LEFT, RIGHT, Canvas, box_of, compose
from calcreport.report.figures.kit.lettering import figures, label, plain, stacked
from calcreport.report.figures.kit.marks import arc, arrow, dimension, points_of, thinned
from calcreport.report.figures.kit.space import MARKED, Box, spread
from calcreport.report.figures.kit.style import (
    BACKING,
    BLUE,
    CENTRE_LINE,
    COMPRESSION,
    CONCRETE,
    DASHED,
    EMPHASIS,
    FULL,
    GREY,
    GRID,
    LINE,
    OPEN,
    OUTLINE,
    RED,
    SOLID,
    TEXT,
    THIN,
    TINY,
    Pen,
)
from calcreport.report.figures.section import (
    LEAST_BAR,
    concrete,
    number_bars,
    outline_of,
    rings_of,
    structural_steel,
)

_SECTION_X, _STRAIN_X, _STRESS_X, _FORCE_X = 88.0, 236.0, 326.0, 402.0
_FOOT = 46.0
_MOST_LAYERS = 7  # with more, the bars' forces are shown as two resultants
_EDGE = Pen(BLUE, 0.9)


@dataclass(frozen=True)
class _Levels:
    """Heights on the canvas of depths below the extreme compression fibre."""

    top: float
    scale: float

    def __call__(self, depth: float) -> complex:
        return 1j * (self.top - self.scale * depth)


@compose.register
def _strain_diagram(view: StrainDiagram, units: UnitSystem) -> Canvas:
    parts, turn = view.parts, complex(np.exp(1j * view.angle))
    extent = Box.around(turn * points_of(view.cage.shape.outline))
    scale = min(124 / extent.width, 140 / extent.height)
    drawn = scale * parts.height
    span = max(drawn, 60)  # a thin wall still needs room for its labels
    foot = _FOOT + 12 * (min(turn.imag, turn.real) < -0.5)  # room for an axis that points down
    level = _Levels(foot + (span + drawn) / 2, scale)
    canvas = Canvas(FULL, foot + span + 28)

    for depth in (0, parts.height):
        canvas.line([_SECTION_X + level(depth), _FORCE_X + level(depth)], GRID)
    layers = _layers(view)
    _strains(canvas, view, level, layers, units)
    _stresses(canvas, view, level, layers, units)
    _forces(canvas, view, level, layers, units)
    _titles(canvas, view, units)
    centre = _SECTION_X - scale * extent.centre.real + level(parts.top)
    _section(canvas, view, scale * turn, centre, level)
    return canvas


def _layers(view: StrainDiagram) -> list[list[int]]:
    """The bars at each depth, from the top down."""
    order = np.argsort(view.parts.depth, kind="stable")
    steps = np.flatnonzero(np.diff(view.parts.depth[order]) > 1e-5 * view.parts.height)
    return [sorted(layer.tolist()) for layer in np.split(order, steps + 1) if len(layer)]


def _section(canvas: Canvas, view: StrainDiagram, turn: complex, centre: complex, level: _Levels) -> None:
    parts, rings = view.parts, rings_of(view.cage.shape, turn, centre)
    box, way = Box.around(rings[0]), turn / abs(turn)
    concrete(canvas, rings_of(outline_of(view.cage), turn, centre))
    structural_steel(canvas, view.cage, turn, centre)
    for ring in parts.block_rings:
        canvas.polygon(thinned(centre + turn * points_of(ring)), COMPRESSION)
    bars = centre + turn * points_of(view.cage.xy)
    radii = np.maximum(abs(turn) * view.cage.diameters / 2, LEAST_BAR + 0.3)
    for bar, radius, strain in zip(bars, radii, parts.strain, strict=True):
        canvas.circle(bar, radius, SOLID if strain >= 0 else OPEN)
        canvas.reserve(Box.around(bar).grown(radius), MARKED)
    if 0 <= view.c <= parts.height:
        canvas.line([box.left - 6 + level(view.c), _FORCE_X + level(view.c)], DASHED._replace(layer=1))
        canvas.text(plain("N.A.", TINY), _FORCE_X - 16 + level(view.c) - 2.6j, BELOW, GREY)

    def reach(direction: complex) -> float:
        """From the centroid to the farthest fibre."""
        return float(((rings[0] - centre) / direction).real.max())

    for name, direction in (("$x$", way), ("$y$", 1j * way)):
        edge = centre + reach(direction) * direction
        canvas.line([centre - reach(-direction) * direction, edge], CENTRE_LINE)
        tip = edge + 16 * direction
        arrow(canvas, tip - 5 * direction, tip, THIN)  # the gap is for a bar's number
        canvas.place(label(name, TEXT), tip, direction, (2.5, 4, 8, 14, 24))

    if _is_inclined(view):
        within_bars = max(0.7 * np.abs(bars - centre).min(initial=60), 20)
        _angles(canvas, view, centre, 1j * way, min(max(box.width, box.height) / 3, within_bars))
    number_bars(canvas, view.cage.shape, bars, radii, rings)


def _is_inclined(view: StrainDiagram) -> bool:
    return max(abs(remainder(angle, pi / 2)) for angle in (view.angle, view.direction)) > 1e-4


def _angles(canvas: Canvas, view: StrainDiagram, centre: complex, y: complex, radius: float) -> None:
    """Both are measured from the y axis towards the x axis."""
    names = []
    for angle, name, size, pen in (
        (view.angle, "$theta_n$", radius * 0.5, LINE),
        (view.direction, "$theta_M$", radius * 0.85, EMPHASIS._replace(width=0.6)),
    ):
        arrow(canvas, centre, centre + 1.2 * radius * y * np.exp(-1j * angle), pen)
        middle = arc(
            canvas, centre, size, float(np.angle(y)), -remainder(angle, 2 * pi), pen._replace(width=0.4)
        )
        names.append((name, middle, pen))
    for name, middle, pen in names:  # once both arrows are there to be avoided
        canvas.place(label(name), middle, middle - centre, (2.6, 5, 8, 14, 24, 40), colour=pen.stroke or RED)


def _titles(canvas: Canvas, view: StrainDiagram, units: UnitSystem) -> None:
    for x, title in (
        (_SECTION_X, "Section"),
        (_STRAIN_X - 6, "Strain"),
        (_STRESS_X, f"Stress ({STRESS.label(units)})"),
        (_FORCE_X + 30, f"Force ({FORCE.label(units)})"),
    ):
        canvas.text(plain(title, TEXT), complex(x, 20), ABOVE)
    bars = "; open bars are in tension" * bool(len(view.cage.xy))
    note = f"Compression is positive{bars}. Steel and concrete stresses differ in scale."
    if view.parts.phi != 1:
        note += " Forces are before $phi$."
    if _is_inclined(view):
        angles = (
            ("$theta_n$", view.angle, "normal to the neutral axis"),
            ("$theta_M$", view.direction, "direction of the moment"),
        )
        lines = (
            label(f"{name} = {ANGLE(angle).text(units, 4)}, {meaning}") for name, angle, meaning in angles
        )
        canvas.text(stacked(lines, 0.5), _SECTION_X + 1j, ABOVE)
    canvas.text(label(note, TINY), FULL + 1j, LEFT + ABOVE, GREY)


def _strains(
    canvas: Canvas, view: StrainDiagram, level: _Levels, layers: list[list[int]], units: UnitSystem
) -> None:
    parts = view.parts
    top, bottom = view.epsilon_cu, view.epsilon_cu - parts.curvature * parts.height
    scale = 52 / (top - min(bottom, 0))
    axis = _STRAIN_X - scale * (top + min(bottom, 0)) / 2
    head, foot = axis + level(0), axis + level(parts.height)
    zero = axis + level(min(max(view.c, 0), parts.height))
    canvas.polygon([head, zero, zero + scale * max(bottom, 0), head + scale * top], COMPRESSION)
    canvas.polygon([zero, foot + scale * min(bottom, 0), foot], CONCRETE)
    canvas.line([head, head + scale * top, foot + scale * bottom, foot], _EDGE)
    canvas.line([head, foot], LINE)
    canvas.text(label("$epsilon_cu$ = {e}", e=figures(top)), _STRAIN_X + 18 + level(0) + 3j, ABOVE)

    depth = label("$c$ = {c}", c=LENGTH(view.c).text(units) if isfinite(view.c) else "∞")
    x = _STRAIN_X - 54
    if view.c <= parts.height:
        dimension(canvas, x + level(0), x + level(max(view.c, 0)), x, None, LEFT)
    else:
        arrow(canvas, x + level(0), x + level(parts.height) - 8j, THIN)
    canvas.reserve(canvas.text(depth, x + 26 + level(0) + 3j, LEFT + ABOVE).grown(5))
    for layer in _by_importance(layers):
        strain, at = parts.strain[layer[0]], axis + level(parts.depth[layer[0]])
        number = f"{strain:.5f}".replace("-", "−") if abs(strain) < 1 else figures(strain, 3)
        if _ordinate(canvas, number, at, strain):
            canvas.line([at, at + scale * strain], THIN)


def _stresses(
    canvas: Canvas, view: StrainDiagram, level: _Levels, layers: list[list[int]], units: UnitSystem
) -> None:
    parts, unit = view.parts, STRESS.scale(units)
    block = Box.around([_STRESS_X + level(0), _STRESS_X + 16 + level(parts.a)])
    canvas.polygon(block.corners, COMPRESSION)
    canvas.polygon(block.corners, _EDGE)
    canvas.line([_STRESS_X + level(0), _STRESS_X + level(parts.height)], LINE)
    canvas.text(plain(figures(view.block_stress / unit)), _STRESS_X + 4 + level(0) + 3j, ABOVE)
    x = _STRESS_X + 38
    dimension(canvas, block.right + level(0), block.right + level(parts.a), x, None, RIGHT)
    canvas.text(label("$a$ = {a}", a=LENGTH(parts.a).text(units)), x - 14 + level(0) + 3j, RIGHT + ABOVE)
    scale = 30 / (np.abs(parts.stress).max(initial=0) or 1)
    for layer in _by_importance(layers):
        stress, at = parts.stress[layer[0]], _STRESS_X + level(parts.depth[layer[0]])
        if _ordinate(canvas, figures(round(stress / unit, 6)), at, stress):
            canvas.line([at, at + scale * stress], OUTLINE._replace(width=1.3))


def _forces(
    canvas: Canvas, view: StrainDiagram, level: _Levels, layers: list[list[int]], units: UnitSystem
) -> None:
    parts, normal = view.parts, np.array([np.sin(view.angle), np.cos(view.angle)])
    forces = [("$C_c$", parts.block_force, parts.top - normal @ parts.block_centroid)]
    if len(layers) > _MOST_LAYERS:
        layers = [np.flatnonzero(sense * parts.force > 0).tolist() for sense in (1, -1)]
    for bars in layers:
        if total := parts.force[bars].sum():
            forces.append((_named(bars), total, parts.force[bars] @ parts.depth[bars] / total))
    forces += [("Steel", part.force, parts.top - normal @ (part.x, part.y)) for part in parts.steel_parts]

    canvas.line([_FORCE_X + level(0), _FORCE_X + level(parts.height)], LINE)
    largest = max(abs(force) for _, force, _ in forces) or 1.0
    heights = spread([level(depth).imag for *_, depth in forces], 9.4)
    sink = max(max(heights) - level.top + 2, 0)  # to stay under the stress block's label
    for (name, force, depth), height in zip(forces, heights, strict=True):
        at, length = _FORCE_X + level(depth), 7 + 13 * abs(force) / largest
        pen = Pen(BLUE, 1.2) if name == "$C_c$" else OUTLINE
        arrow(canvas, *((at + length, at) if force >= 0 else (at, at + length)), pen)
        end = complex(_FORCE_X + 27, height - sink)
        if abs(end.imag - at.imag) > 1.5:
            canvas.line([at + length + 1, at + 21, end - 1], THIN)
        value = figures(round(force / FORCE.scale(units), 6))
        canvas.text(label(name + (" = {value}" if "$" in name else ": {value}"), value=value), end, RIGHT)


def _named(layer: list[int]) -> str:
    return f"Bar {layer[0] + 1}" if len(layer) == 1 else f"{len(layer)} bars"


def _by_importance(layers: list[list[int]]) -> list[list[int]]:
    """The farthest and the nearest first, since those that crowd them are left out. Of many, only these."""
    return layers[-1:] + layers[: -1 if len(layers) <= _MOST_LAYERS else 1]


def _ordinate(canvas: Canvas, number: str, at: complex, value: float) -> bool:
    """Writes a value across the axis from its ordinate, if there is room, breaking the neutral axis."""
    words, side = plain(number, TINY), LEFT if value >= 0 else RIGHT
    if written := canvas.text_if_clear(words, at + 2 * side, side):
        canvas.polygon(box_of(words, at + 2 * side, side).grown(1.5).corners, BACKING._replace(layer=1.5))
    return written
