"""The Mx–My contour of the resistance at one axial load."""

import numpy as np

from calcreport.calc.units import FORCE, MOMENT, UnitSystem
from calcreport.column.figures import Contour
from calcreport.report.figures.interaction import FARTHEST, mark_load
from calcreport.report.figures.kit.canvas import Canvas, compose
from calcreport.report.figures.kit.lettering import Label, label, plain, stacked
from calcreport.report.figures.kit.marks import diamond
from calcreport.report.figures.kit.plot import Plot, Scale, Swatch, legend
from calcreport.report.figures.kit.space import Box, Points
from calcreport.report.figures.kit.style import BLUE, CURVE, HALF, LINE, REGION, WHITE, Pen

HEIGHT = 244.0
RESISTANCE = Pen(BLUE, 0.8, fill=WHITE, layer=4)
_BOX = Box(44, 54, 232, 242)
_TRUE_SHAPE = 2.5  # both axes share one scale unless the contour is longer than this for its width


def loads_of(view: Contour) -> Points:
    """As Mx + i·My. One far outside the contour is brought nearer, in its own direction."""
    loads = np.array([complex(*load) for load in view.loads], dtype=complex)
    loads = loads[np.isfinite(loads)]
    limit = FARTHEST * np.hypot(view.Mx, view.My).max(initial=0)
    return loads / np.maximum(np.abs(loads) / limit, 1) if limit else loads


def lies_outside(view: Contour, load: complex) -> bool:
    """Beyond the resistance in its direction, which is known for the governing load."""
    return view.resistance is None or abs(load) > abs(complex(*view.resistance)) * (1 + 1e-9)


def level_of(view: Contour, units: UnitSystem) -> Label:
    return label(f"Resistance at ${view.symbols.P}$ = {{P}}", P=FORCE(view.P).text(units))


@compose.register
def _contour(view: Contour, units: UnitSystem) -> Canvas:
    canvas, loads = Canvas(HALF, HEIGHT), loads_of(view)
    extent = Box.around(np.concatenate([view.Mx + 1j * view.My, loads, [0]]))
    sides = np.array([extent.width, extent.height])
    if sides.max() <= _TRUE_SHAPE * sides.min() or not sides.min():
        sides[:] = sides.max()
    x, y = (
        Scale(
            f"${view.symbols.M}_{axis}$", MOMENT, units, [middle - side / 2, middle + side / 2], (0.09, 0.09)
        )
        for axis, middle, side in zip("xy", (extent.centre.real, extent.centre.imag), sides, strict=True)
    )
    plot = Plot(canvas, _BOX, x, y)
    canvas.polygon(plot.at(view.Mx, view.My), REGION)
    canvas.line(plot.at(view.Mx, view.My), CURVE)

    origin, points, room = plot.at(0, 0), plot.at(loads.real, loads.imag), _BOX.grown(-1.5)
    key: list[tuple[Swatch, Label]] = [(CURVE, level_of(view, units))]
    resistance = plot.at(*view.resistance) if view.resistance and np.isfinite(view.resistance).all() else None
    if resistance is not None:
        canvas.line([origin, resistance], LINE)
        diamond(canvas, resistance, 2.8, RESISTANCE)
    for at in points[1:]:
        mark_load(canvas, at)
        canvas.hints.append((Box.around(at).grown(3), f"{view.combination}, also checked"))
    if len(points) > 1:
        key.append((lambda at: mark_load(canvas, at), plain("Also checked")))
    if len(points):
        fails = lies_outside(view, loads[0])
        canvas.line([origin, points[0]], LINE)
        mark_load(canvas, points[0], True, fails)
        moment = MOMENT(abs(complex(*view.loads[0]))).text(units)
        name = plain(view.combination, width=HALF - 120).text
        words = label(f"{{name}}: ${view.symbols.M}$ = {{M}}", name=name, M=moment)
        key.append((lambda at: mark_load(canvas, at, True, fails), words))  # the axes leave it no room
        if loads[0] != complex(*view.loads[0]):
            canvas.place(plain("(off the scale)"), points[0], origin - points[0], (7, 13, 20, 30, 45), room)
        canvas.hints.append((Box.around(points[0]).grown(4), f"{view.combination}: {moment}"))
    if resistance is not None and view.resistance:
        value = plain(MOMENT(abs(complex(*view.resistance))).text(units))
        words = stacked([label(f"${view.symbols.M_r}$ ="), value])  # to fit between the contour and the frame
        canvas.place(words, resistance, resistance - origin, within=room, colour=BLUE)
    if not len(view.Mx):
        canvas.place(plain("No moment is resisted at this axial load."), _BOX.centre, within=room)
    legend(canvas, 20 + 22j, key, HALF - 22)
    return canvas
