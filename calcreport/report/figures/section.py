"""The dimensioned section, with its bars and ties."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise, product
from math import ceil

import numpy as np

from calcreport.calc.units import LENGTH, UnitSystem
from calcreport.column.figures import SectionView
from calcreport.column.section.cage import Cage
from calcreport.mechanics.geometry import Shape
from calcreport.mechanics.regions import Array
from calcreport.report.figures.kit.canvas import ABOVE, BELOW, LEFT, RIGHT, Canvas, compose
from calcreport.report.figures.kit.lettering import Label, figures, label, plain, stacked, wrapped
from calcreport.report.figures.kit.marks import arrow, arrowhead, dimension, points_of, thinned
from calcreport.report.figures.kit.space import Box, Points
from calcreport.report.figures.kit.style import (
    BLUE,
    CENTRE_LINE,
    CONCRETE,
    GREY,
    HALF,
    OUTLINE,
    SOLID,
    TEXT,
    THIN,
    TINY,
    Pen,
)

HEIGHT = 236.0  # the elevation's too, so that their captions align
STEEL = Pen(None, fill=GREY, layer=2.5)
LEAST_BAR = 1.1  # the radius, in points, below which a bar would be lost
_MOST_DIMENSIONS = 7  # along one side of a polygon


def outline_of(cage: Cage) -> Shape:
    """A tube's corners are rounded, and the section's are not."""
    return replace(cage.shape, outline=cage.steel.outline) if cage.steel and cage.is_filled else cage.shape


def rings_of(shape: Shape, turn: complex, centre: complex) -> list[Points]:
    """The outline and the holes, scaled and rotated by `turn`, with the centroid at `centre`."""
    return [thinned(centre + turn * points_of(ring)) for ring in (shape.outline, *shape.holes)]


def concrete(canvas: Canvas, rings: list[Points]) -> None:
    for ring in rings:
        canvas.polygon(ring, CONCRETE)
        canvas.polygon(ring, OUTLINE)


def structural_steel(canvas: Canvas, cage: Cage, turn: complex, centre: complex) -> None:
    for ring in rings_of(cage.steel, turn, centre) if cage.steel else ():
        canvas.polygon(ring, STEEL)


def number_bars(canvas: Canvas, shape: Shape, bars: Points, radii: Array, rings: list[Points]) -> None:
    """Numbers each bar, or every nth where they crowd: outside its face or, in a polygon, beside it."""
    step = np.median(np.abs(np.diff(bars))) if len(bars) > 1 else 99.0
    every = ceil((9.5 if len(bars) < 100 else 13) / max(step, 0.5))
    starts, sides = np.concatenate(rings), np.concatenate([np.roll(ring, -1) - ring for ring in rings])
    for index in range(0, len(bars), every):
        bar, radius, number = bars[index], radii[index], plain(str(index + 1), TINY)
        ways = starts + ((bar - starts) / sides).real.clip(0, 1) * sides - bar
        way = complex(ways[(np.abs(ways) - 1e-3 * np.abs(ways.imag)).argmin()])
        beside, outside = (bar, -way, (radius + 1.2, radius + 2.5, radius + 4)), (bar + way, way, (2, 4))
        places = [beside, outside] if shape.kind == "polygon" and step > 14 else [outside, beside]
        for place in places if abs(way) < 34 else [beside]:
            if canvas.place(number, *place, colour=GREY, optional=True, margin=0.6):
                break


@compose.register
def _section_view(view: SectionView, units: UnitSystem) -> Canvas:
    canvas, cage, shape = Canvas(HALF, HEIGHT), view.cage, view.cage.shape
    room = 136 if shape.kind == "polygon" else 148
    scale = min((room + 8) / shape.width, room / shape.depth)
    centre = complex(122, 44 + 148 - room / 2) - scale * Box.around(points_of(shape.outline)).centre
    rings = rings_of(shape, scale, centre)
    box = Box.around(rings[0])
    bars, radii = centre + scale * points_of(cage.xy), np.maximum(scale * cage.diameters / 2, LEAST_BAR)
    ties = [thinned(centre + scale * points_of(path), 1.5) for path in view.tie_paths]

    concrete(canvas, rings_of(outline_of(cage), scale, centre))
    structural_steel(canvas, cage, scale, centre)
    for tie in ties:
        canvas.line(tie, Pen(BLUE, min(max(0.8 * scale * cage.transverse.diameter, 0.5), 2.2), layer=3))
    for bar, radius in zip(bars, radii, strict=True):
        canvas.circle(bar, radius, SOLID)

    def length(points: float, sign: str = "") -> Label:
        return plain(sign + figures(points / scale / LENGTH.scale(units)))

    _axes(canvas, centre, box)
    if view.axis_2:
        _local_axes(canvas, view.axis_2)
    if shape.kind == "circle":
        dimension(
            canvas,
            centre - box.width / 2,
            centre + box.width / 2,
            box.bottom - 16,
            length(box.width, "Ø"),
            BELOW,
        )
    else:
        _dimensions(canvas, rings, length)
    if len(bars):
        face, bar = (z[(z.imag + 1e-3 * z.real).argmax()] for z in (rings[0], bars))
        dimension(canvas, face, bar, box.right + 14, None, RIGHT)
        canvas.text(length((face - bar).imag), complex(box.right + 18, (face + bar).imag / 2), RIGHT)
    number_bars(canvas, shape, bars, radii, rings)
    _call_outs(canvas, view, centre, box, bars, ties)
    canvas.text(plain(_cover(cage, units), TINY, HALF), complex(HALF / 2, 0), ABOVE, GREY)
    return canvas


def _axes(canvas: Canvas, centre: complex, box: Box) -> None:
    for name, tail, tip, side in (
        ("$x$", complex(box.left, centre.imag), complex(box.right + 24, centre.imag), RIGHT),
        ("$y$", complex(centre.real, box.bottom), complex(centre.real, box.top + 22), ABOVE),
    ):
        face = tip - (24 if side == RIGHT else 22) * side
        canvas.line([tail, face], CENTRE_LINE)
        arrow(canvas, face + 12 * side, tip, THIN)  # the gap is for a bar's number
        far = 0 if side == ABOVE or box.top - centre.imag > 20 else 4 * BELOW
        canvas.text(label(name, TEXT), tip + 2 * side + far, side + (far and BELOW))


def _local_axes(canvas: Canvas, axis_2: complex) -> None:
    """In the corner below the section and to its left, which no dimension reaches."""
    axes = {"2": axis_2, "3": 1j * axis_2}
    origin = complex(20, 30) - 5 * sum(axes.values())
    for name, way in axes.items():
        arrow(canvas, origin, origin + 12 * way, Pen(BLUE, 0.6))
        canvas.text(plain(name, TINY), origin + 13 * way, way, BLUE)
    canvas.text(plain("Local axes", TINY), complex(0, 8), RIGHT + ABOVE, BLUE)


def _dimensions(canvas: Canvas, rings: list[Points], length: Callable[[float], Label]) -> None:
    box, corners = Box.around(rings[0]), np.concatenate(rings)
    for side, along, edge, stations in (
        (BELOW, 1, box.bottom, corners.real),
        (LEFT, 1j, box.left, corners.imag),
    ):
        stations = stations[np.unique(stations.round(3), return_index=True)[1]]
        chains = [stations[[0, -1]]]
        if 2 < len(stations) <= _MOST_DIMENSIONS:
            chains.insert(0, stations)
        for row, chain in enumerate(chains):
            for ends in pairwise(chain):
                start, end = (along * station - side * edge for station in ends)
                dimension(canvas, start, end, edge - 16 - 13 * row, length(abs(end - start)), side)


def _call_outs(
    canvas: Canvas, view: SectionView, centre: complex, box: Box, bars: Points, ties: list[Points]
) -> None:
    """The ties to the left of the y axis and the bars to its right, each on a shelf with a leader."""
    on_tie, tie_text = bars[:0], "" if view.cage.is_filled else view.ties and f"Ties not drawn: {view.ties}"
    if ties:
        along = np.append(0, np.abs(np.diff(ties[0])).cumsum())
        on_tie, tie_text = np.interp(np.arange(0, along[-1], 3), along, ties[0]), view.ties
    for text, targets, side in (
        (tie_text, on_tie, LEFT),
        (view.cage.bar_text if len(bars) else "", bars, RIGHT),
    ):
        room = centre.real - 20 if side == LEFT else HALF - centre.real - 20
        words = _phrases(text, room, align=float(side == LEFT))
        knee = complex(centre.real + side.real * min(max(room - words.width, 0) + 18, 44), box.top + 20)
        if text and len(targets):
            nearest = targets[np.abs(targets - (knee - 12 * side)).argsort(kind="stable")[:12]]
            knees = np.linspace(knee, complex(centre.real + 14 * side.real, knee.imag), 4)
            clear = (leader for leader in product(nearest, knees) if not canvas.crosses_label(*leader))
            target, knee = next(clear, (nearest[0], knee))
            canvas.line([knee + side * (words.width + 1), knee, target], THIN._replace(layer=4))
            if side == LEFT:
                arrowhead(canvas, target, target - knee, THIN, 4)
        canvas.text(words, knee + 1j + side, side + ABOVE)


def _phrases(text: str, width: float, align: float) -> Label:
    """Broken after its commas, if it is too long for one line."""
    phrases = [text] if plain(text).width <= width else re.split(r"(?<=[,:]) ", text, maxsplit=1)
    return stacked((wrapped(phrase, width, align=align, lines=2) for phrase in phrases), align)


def _cover(cage: Cage, units: UnitSystem) -> str:
    unit = f"Dimensions in {'inches' if units == 'US' else 'mm'}."
    if cage.is_filled:
        return unit
    to_bars = float((cage.depths - cage.diameters / 2).min())
    bars, ties = (
        figures(cover / LENGTH.scale(units)) for cover in (to_bars, to_bars - cage.transverse.diameter)
    )
    return f"{unit} Clear cover {ties} to the {'spiral' if cage.spiral else 'ties'}, {bars} to the bars."
