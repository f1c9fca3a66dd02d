"""The service load in a column, storey by storey."""

from math import ceil

from calcreport.calc.units import FORCE, UnitSystem
from calcreport.column.studies.figures import LoadsDown
from calcreport.report.figures.kit.canvas import LEFT, RIGHT, Canvas, compose
from calcreport.report.figures.kit.lettering import plain
from calcreport.report.figures.kit.plot import Swatch, legend
from calcreport.report.figures.kit.space import Box
from calcreport.report.figures.kit.style import BLUE, FULL, HIDDEN, LINE, OUTLINE, PALE_BLUE, Pen

_DEAD, _LIVE = Pen(BLUE, 0.4, fill="#8fa6c6", layer=1), Pen(BLUE, 0.4, fill=PALE_BLUE, layer=1)
_AXIS, _REACH, _FOOT = 110.0, 315.0, 18.0


@compose.register
def _loads_down(view: LoadsDown, units: UnitSystem) -> Canvas:
    count = len(view.floors)
    step = min(22.0, 400 / count)
    canvas = Canvas(FULL, _FOOT + count * step + 6)
    totals = [(D, D + L, D + L_0) for D, L, L_0 in zip(view.dead, view.live, view.unreduced, strict=True)]
    scale = _REACH / (max(abs(P) for row in totals for P in row) or 1.0)
    reduced = any(before > after * (1 + 1e-9) for _, after, before in totals)
    for index, (name, row) in enumerate(zip(view.floors, totals, strict=True)):
        top = _FOOT + (count - index) * step
        dead, both, before = (_AXIS + scale * max(P, 0.0) for P in row)
        for left, right, pen in ((_AXIS, dead, _DEAD), (dead, both, _LIVE), (both, before, HIDDEN)):
            if right > left + 0.01:
                canvas.polygon(Box(left, top - step, right, top).corners, pen)
        canvas.line([complex(_AXIS - 14, top), complex(_AXIS, top)], OUTLINE if step > 4 else LINE)
        if (count - 1 - index) % ceil(9 / step) == 0:
            canvas.text(plain(name, width=_AXIS - 20), complex(_AXIS - 18, top), LEFT)
            canvas.text(
                plain(FORCE(row[1]).text(units)), complex(max(dead, before) + 4, top - step / 2), RIGHT
            )
    canvas.line([complex(_AXIS, _FOOT), complex(_AXIS, _FOOT + count * step)], Pen(width=2.0, layer=3))

    def patch(pen: Pen) -> Swatch:
        return lambda at: canvas.polygon(Box.around(at).grown(3).corners, pen)

    entries = (
        (True, _DEAD, "Dead"),
        (any(view.live), _LIVE, "Live and roof loads"),
        (reduced, HIDDEN, "Live load reduction, not in the totals"),
    )
    legend(
        canvas,
        complex(_AXIS, 9),
        [(patch(pen), plain(words)) for shown, pen, words in entries if shown],
        _REACH,
    )
    return canvas
