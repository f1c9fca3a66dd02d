"""The interaction diagram, with its control points and loads."""

from collections.abc import Callable
from math import hypot, isfinite

import numpy as np

from calcreport.calc.units import FORCE, MOMENT, UnitSystem
from calcreport.column.figures import ControlPoint, InteractionDiagram, LoadPoint
from calcreport.report.figures.kit.canvas import ABOVE, BELOW, LEFT, RIGHT, Canvas, compose
from calcreport.report.figures.kit.lettering import Label, label, plain, stacked, wrapped
from calcreport.report.figures.kit.marks import arrow, cross, diamond
from calcreport.report.figures.kit.plot import Plot, Scale, Swatch, legend
from calcreport.report.figures.kit.space import MARKED, Box, Points
from calcreport.report.figures.kit.style import (
    BLUE,
    CURVE,
    DASHED,
    FULL,
    HALF,
    HIDDEN,
    INK,
    LINE,
    OPEN,
    RED,
    REGION,
    SOLID,
    TINY,
    WHITE,
    Pen,
)
from calcreport.report.figures.section import HEIGHT

FARTHEST = 2.5  # a load beyond this many times the curve's reach is drawn at the edge
_NAMED_LOADS = 10  # with more, only the governing one is named
_APART = 8.0  # points; the name of a load that is nearer to another could be taken for that one
_CONTROL = Pen(BLUE, 0.8, fill=WHITE, layer=4)
_LOAD = Pen(None, fill="#666666", layer=4)


def mark_load(canvas: Canvas, at: complex, governs: bool = False, fails: bool = False) -> None:
    canvas.reserve(Box.around(at).grown(2.5), MARKED)
    if fails:
        cross(canvas, at, 2.4 if governs else 1.7)
    else:
        canvas.circle(at, 2.2 if governs else 1.5, SOLID if governs else _LOAD)
    if governs:
        canvas.circle(at, 4.2, Pen(RED if fails else INK, 0.6, layer=6))


@compose.register
def _interaction_diagram(view: InteractionDiagram, units: UnitSystem) -> Canvas:
    canvas = Canvas(HALF, HEIGHT) if view.small else Canvas(FULL, 290)
    plot = _axes(canvas, Box(42, 47, 236, HEIGHT - 2) if view.small else Box(44, 25, 356, 288), view, units)
    _curves(plot, view)
    controls = [(point, plot.at(point.M, point.P)) for point in view.control_points]
    controls = [(point, at) for point, at in controls if plot.box.grown(0.1).nearest(at) == at]
    for point, at in controls:
        diamond(canvas, at, 2.6, _CONTROL)
        canvas.hints.append((Box.around(at).grown(3), f"{point.label}: {point.description}"))
    loads = _loads(plot, view, units)

    room, middle = plot.box.grown(-1.5), plot.at(0, view.P_max / 3)
    _letters(canvas, controls, middle, room)
    for load, at in loads:
        if load.governs:
            words = _governing(load, units, 70 if view.small else 130, at != plot.at(_moment(load), load.P))
            distances = (7, 13, 20, 30, 45, 65, 90, 120)
            canvas.place(words, at, middle - at, distances, room, RED if load.fails else INK)
    cap = label(f"${view.symbols.P_max}$ = {{P}}", P=FORCE(view.P_max).text(units))
    level = plot.at(0, view.P_max).imag
    along = np.linspace(room.right, room.left, 16) + 1j * level
    above = room._replace(bottom=min(level, room.top - 3 * cap.height))
    canvas.place(cap, along.tolist(), ABOVE, (3.5, 13, 30), above, BLUE)
    if len(loads) <= _NAMED_LOADS:  # each on a leader, since a name is longer than the gaps between loads
        for load, at in loads:
            if not load.governs and all(
                abs(at - other) > _APART for each, other in loads if each is not load
            ):
                canvas.place(plain(load.name, TINY, 60), at, LEFT + ABOVE, (10, 16, 24), room, optional=True)
    _key(canvas, view)
    return canvas


def _letters(
    canvas: Canvas, controls: list[tuple[ControlPoint, complex]], middle: complex, room: Box
) -> None:
    """Outside the curve; on leaders where two points are so close that their letters could be confused."""
    for point, at in controls:
        away = min((at - other for each, other in controls if each is not point), key=abs, default=99)
        towards, distances = np.sign(at - middle), (4, 7, 12, 18, 26, 40)
        if abs(away) < 9:
            towards += np.sign(away) / 2
        canvas.place(plain(point.label, bold=True), at, towards, distances[2 * (abs(away) < 9) :], room, BLUE)


def _moment(load: LoadPoint) -> float:
    """An unstable load has no magnified moment, and is drawn at its first-order one."""
    return next((M for M in (load.M, load.first_order) if M is not None and isfinite(M)), 0.0)


def _axes(canvas: Canvas, box: Box, view: InteractionDiagram, units: UnitSystem) -> Plot:
    P, M = (np.concatenate(values) for values in zip(view.factored, view.nominal, strict=True))
    widest, tallest = FARTHEST * np.abs(M).max(), FARTHEST * np.abs(P).max()
    M = np.append(M, np.clip([_moment(load) for load in view.loads], -widest, widest))
    P = np.append(P, np.clip([load.P for load in view.loads], -tallest, tallest))
    name = f"${view.symbols.M}_{view.axis}$" if view.axis else f"${view.symbols.M}$"
    title = f"Moment {name}" if view.axis else f"Resultant moment {name}"
    x = Scale(title, MOMENT, units, M if view.both_senses else [0, M.max()], (0.07 * view.both_senses, 0.07))
    return Plot(canvas, box, x, Scale(f"Axial load ${view.symbols.P}$", FORCE, units, P))


def _curves(plot: Plot, view: InteractionDiagram) -> None:
    canvas, box, cap = plot.canvas, plot.box, plot.at(0, view.P_max).imag

    def shown(z: Points) -> np.ndarray:
        return z.real - box.left

    factored, nominal = (plot.at(M, P) for P, M in (view.factored, view.nominal))
    for piece in _pieces(nominal, shown):
        canvas.line(piece, DASHED._replace(layer=1))  # labels keep clear of that layer
    for half in _pieces(factored, shown):
        for piece in _pieces(half, lambda z: z.imag - cap):
            canvas.line(piece, HIDDEN)
    capped = np.concatenate(_pieces(factored, lambda z: cap - z.imag) or [factored])
    pieces = _pieces(np.append(capped, capped[0]), shown)
    canvas.polygon(np.concatenate(pieces or [capped[:0]]), REGION)
    for piece in pieces:
        canvas.line(piece, CURVE)
    canvas.line([complex(box.left, cap), complex(box.right, cap)], Pen(BLUE, 0.35))


def _pieces(line: Points, inside: Callable[[Points], np.ndarray]) -> list[Points]:
    """The stretches of a line where a linear function of position is not negative."""
    level = inside(line)
    cuts = np.flatnonzero((level[:-1] >= 0) != (level[1:] >= 0))
    crossings = line[cuts] + (line[cuts + 1] - line[cuts]) * level[cuts] / (level[cuts] - level[cuts + 1])
    stretches = [
        np.concatenate([crossings[max(n - 1, 0) : n], stretch, crossings[n : n + 1]])
        for n, stretch in enumerate(np.split(line, cuts + 1))
    ]
    return stretches[int(level[0] < 0) :: 2]


def _loads(plot: Plot, view: InteractionDiagram, units: UnitSystem) -> list[tuple[LoadPoint, complex]]:
    canvas, placed, marked = plot.canvas, [], set()
    for load in sorted(view.loads, key=lambda load: load.governs):
        at = plot.box.nearest(plot.at(_moment(load), load.P))
        spot = (round(at.real), round(at.imag), load.governs, load.fails)
        if spot not in marked:  # a second mark in the same place would only cost time
            mark_load(canvas, at, load.governs, load.fails)
            marked.add(spot)
        if _is_magnified(load) and (load.governs or len(view.loads) <= _NAMED_LOADS):
            start = plot.box.nearest(plot.at(load.first_order, load.P))
            if (length := abs(at - start)) > 4:
                canvas.circle(start, 1.5, OPEN)
                arrow(
                    canvas,
                    start,
                    at - (at - start) / length * (2.4 if load.governs else 1.5),
                    LINE._replace(layer=3),
                )
        canvas.hints.append((Box.around(at).grown(3), _hint(load, units)))
        placed.append((load, at))
    return placed


def _is_magnified(load: LoadPoint) -> bool:
    return load.first_order is not None and isfinite(load.M) and isfinite(load.first_order)


def _hint(load: LoadPoint, units: UnitSystem) -> str:
    """The load's own forces, wherever it is drawn."""
    if load.own is None:
        return f"{load.name}: {', '.join(_values(load, units))}"
    Mx, My, M = (MOMENT(each).text(units) for each in (*load.own, hypot(*load.own)))
    return f"{load.name}: {FORCE(load.P).text(units)}, {M} (Mx = {Mx}, My = {My})"


def _values(load: LoadPoint, units: UnitSystem) -> tuple[str, str]:
    return FORCE(load.P).text(units), MOMENT(load.M).text(units) if isfinite(load.M) else "unstable"


def _governing(load: LoadPoint, units: UnitSystem, width: float, off_scale: bool) -> Label:
    name = f"{load.name}: fails" if load.fails else load.name
    title, values = wrapped(name, width, lines=2, bold=True), _values(load, units)
    together = plain(", ".join(values))
    lines = [together] if together.width <= 1.2 * title.width else map(plain, values)
    return stacked([title, *lines, *([plain("(off the scale)")] if off_scale else [])])


def _key(canvas: Canvas, view: InteractionDiagram) -> None:
    def magnified(at: complex) -> None:
        canvas.circle(at - (3 if view.small else 6), 1.5, OPEN)
        arrow(canvas, at - (3 if view.small else 6), at + (5 if view.small else 7), LINE._replace(layer=3))

    loads, brief = view.loads, view.small
    governing = [load for load in loads if load.governs]
    entries: list[tuple[bool, Swatch, str]] = [
        (True, CURVE, "Factored" if brief else "Factored resistance"),
        (True, DASHED, "Nominal" if brief else "Nominal resistance"),
        (not brief, HIDDEN, f"Not usable, above ${view.symbols.P_max}$"),
        (
            bool(governing),
            lambda at: mark_load(canvas, at, True, governing[0].fails),
            "Governing" if brief else "Governing load",
        ),
        (any(not (p.governs or p.fails) for p in loads), lambda at: mark_load(canvas, at), "Other loads"),
        (
            any(p.fails and not p.governs for p in loads),
            lambda at: mark_load(canvas, at, fails=True),
            "Others that fail",
        ),
        (
            any(_is_magnified(p) and p.first_order != p.M for p in loads),
            magnified,
            "From first order" if brief else "First-order to design moment",
        ),
    ]
    rows = [(swatch, label(words)) for wanted, swatch, words in entries if wanted]
    if brief:
        legend(canvas, 6 + 19j, rows, HALF - 8)
        return
    y = legend(canvas, 368 + 286j, rows) - 10
    for point in view.control_points:
        canvas.text(plain(point.label, bold=True), complex(375.5, y), BELOW, BLUE)
        y = canvas.text(wrapped(point.description, FULL - 388), complex(387, y), RIGHT + BELOW).bottom - 3.5
