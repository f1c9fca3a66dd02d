"""The column schedule: marks across and levels down, and a sketch of each section."""

import numpy as np

from calcreport.calc.units import UnitSystem
from calcreport.report.figures.kit.canvas import BELOW, RIGHT, Canvas, compose
from calcreport.report.figures.kit.lettering import plain, stacked
from calcreport.report.figures.kit.marks import points_of, thinned
from calcreport.report.figures.kit.space import Box
from calcreport.report.figures.kit.style import (
    BLUE,
    CONCRETE,
    FULL,
    INK,
    LINE,
    OUTLINE,
    RED,
    REGION,
    SOLID,
    THIN,
    Pen,
)
from calcreport.report.figures.section import concrete, outline_of, rings_of, structural_steel
from calcreport.report.schedule.layout import PAD, SHAFT, SIZE, Entry, Grid, Sketches, broken
from calcreport.report.schedule.marks import Shaft

_FAILING = Pen(None, fill="#f0d9d9", layer=-3)
_BAR, _LAP, _TIE = Pen(INK, 0.6), Pen(BLUE, 1.1), Pen(BLUE, 0.3)
_WIDE, _CLOSE = 5.0, 1.7  # points between the sketched ties
_SKETCH = 62.0  # the tallest section


@compose.register
def _grid(grid: Grid, units: UnitSystem) -> Canvas:
    canvas, top = Canvas(FULL, grid.height), grid.height
    start = (FULL - sum(grid.widths)) / 2
    for row in grid.rows:
        left = start
        for entry, width in zip(row.entries, grid.widths, strict=True):
            box = Box(left, top - row.height, left + width, top)
            canvas.polygon(box.corners, LINE)
            _entry(canvas, entry, box, is_heading=row is grid.rows[0] or entry is row.entries[0])
            left += width
        top -= row.height
    canvas.polygon(Box(start, top, start + sum(grid.widths), grid.height).corners, OUTLINE)
    return canvas


def _entry(canvas: Canvas, entry: Entry, box: Box, is_heading: bool) -> None:
    if is_heading or entry.verdict:
        canvas.polygon(box.corners, REGION if is_heading else _FAILING)
    if entry.shaft:
        _shaft(canvas, entry.shaft, Box(box.left + PAD, box.bottom, box.left + SHAFT - 1, box.top))
    at = complex(box.left + PAD + SHAFT * bool(entry.shaft), box.top - PAD)
    words = stacked(plain(line, SIZE, bold=index < entry.bold) for index, line in enumerate(entry.lines))
    if entry.lines:
        canvas.text(words, at, RIGHT + BELOW)
    if entry.verdict:
        verdict = stacked(plain(line, SIZE, bold=True) for line in entry.verdict)
        canvas.text(verdict, at - (words.height + 1.6) * 1j, RIGHT + BELOW, RED)


def _shaft(canvas: Canvas, shaft: Shaft, box: Box) -> None:
    """Not to scale across: the bars, the lap, and where the ties close up."""
    canvas.polygon(box.corners, CONCRETE)
    canvas.polygon(box.corners, THIN)
    bars = box.left + 1.8, box.right - 1.8
    for x, inwards in zip(bars, (1.5, -1.5), strict=True) if shaft.has_bars else ():
        canvas.line([complex(x, box.bottom), complex(x, box.top)], _BAR)
        if shaft.lap:
            canvas.line([complex(x + inwards, box.bottom + part * box.height) for part in shaft.lap], _LAP)
    y = _CLOSE
    while shaft.has_ties and y < box.height - 0.5:
        canvas.line([complex(x, box.bottom + y) for x in bars], _TIE)
        y += _CLOSE if any(low <= y / box.height <= high for low, high in shaft.close) else _WIDE


@compose.register
def _sketches(view: Sketches, units: UnitSystem) -> Canvas:
    """To one scale."""
    room = view.width / view.across
    shapes = [each.cage.shape for each in view.sections]
    scale = min(min((room - 16) / each.width, _SKETCH / each.depth) for each in shapes)
    tallest = scale * max(each.depth for each in shapes)
    canvas, left = Canvas(view.width, tallest), (view.width - room * len(shapes)) / 2
    for index, section in enumerate(view.sections):
        cage, middle = section.cage, left + (index + 0.5) * room
        outline = Box.around(scale * points_of(cage.shape.outline))
        centre = complex(middle - outline.centre.real, -outline.bottom)
        concrete(canvas, rings_of(outline_of(cage), scale, centre))
        structural_steel(canvas, cage, scale, centre)
        for path in section.tie_paths:
            canvas.line(thinned(centre + scale * points_of(path), 1.0), Pen(BLUE, 0.6, layer=3))
        radii = np.maximum(scale * cage.diameters / 2, 0.9)
        for bar, radius in zip(centre + scale * points_of(cage.xy), radii, strict=True):
            canvas.circle(bar, radius, SOLID)
        lines = [plain(part, SIZE) for line in section.lines for part in broken(line, room - 6)]
        title = plain(f"Section {section.letter}", SIZE, bold=True)
        canvas.text(stacked([title, *lines], 0.5), complex(middle, -4), BELOW)
    return canvas
