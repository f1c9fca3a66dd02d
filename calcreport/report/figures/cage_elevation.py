"""One storey's reinforcement in elevation: the zones of its ties, its splice, and how its bars end."""

from math import ceil

import numpy as np

from calcreport.calc.units import LENGTH, UnitSystem
from calcreport.column.results.tie_runs import TieRun
from calcreport.column.stages.detailing.views import CageElevation
from calcreport.report.figures.kit.canvas import ABOVE, LEFT, RIGHT, Canvas, compose
from calcreport.report.figures.kit.lettering import figures, plain, stacked, wrapped
from calcreport.report.figures.kit.marks import OFF_LINE, arrowhead, dimension
from calcreport.report.figures.kit.style import BLUE, CONCRETE, GREY, HALF, INK, LINE, RED, THIN, TINY, Pen

HEIGHT = 236.0  # that of the ties' shapes too, so that their captions align
FOOT, HEAD = 28.0, 230.0  # the lower floor's level, and the top of the bars
AXIS = 72.0  # the centre line
FACE, BAR, BESIDE = 22.0, 16.5, 3.0  # from the centre line, and between lapped bars
SLAB, STUB = 7.0, 7.0  # a floor's least depth, and how far it is drawn beyond the column
CLOSEST = 1.7  # points; closer ties would print as a block
OWN, OTHER = Pen(INK, 1.2, layer=4), Pen(GREY, 0.9, (3, 1.2), layer=4)
TIE, ADDED = Pen(BLUE, 0.6, layer=3), Pen(RED, 0.9, layer=3)
CHAIN = AXIS + FACE + STUB + 6  # the line that marks off the zones
ACROSS = np.array([-1, 1]) * (BAR + 1.5) + AXIS


@compose.register
def _cage_elevation(view: CageElevation, units: UnitSystem) -> Canvas:
    drawing = _Elevation(view, units)
    drawing.concrete()
    drawing.bars()
    drawing.ties()
    drawing.dimensions()
    drawing.call_outs()
    return drawing.canvas


class _Elevation:
    def __init__(self, view: CageElevation, units: UnitSystem) -> None:
        self.view, self.units, self.canvas = view, units, Canvas(HALF, HEIGHT)
        self.height = view.height or max(3 * view.splice[1], 8 * view.spacing)
        self.scale = (HEAD - FOOT) / (self.height + max(view.projection or 0.0, 0.08 * self.height))
        self.floor = self.at(self.height)
        undersides = (view.clear, *(run.start for run in view.runs if run.name == "Joint"))
        self.soffit = min([self.floor - SLAB, *(self.at(level) for level in undersides if level)])
        crank = min(max(self.scale * view.crank.length, 5), (self.floor - FOOT) / 2) if view.crank else 0.0
        self.bend = self.floor - crank
        first = min(view.first, self.height / 2)
        sets = ceil((self.height - first) / view.spacing)
        self.runs = view.runs or (TieRun("Column", 0.0, self.height, view.spacing, first, sets),)
        self.zones = () if view.spiral or len(self.runs) == 1 else self.runs
        self.base = FOOT - (18.0 if view.footing else SLAB + 4)

    def at(self, level: float) -> float:
        return FOOT + self.scale * level

    def text(self, length: float) -> str:
        return LENGTH(length).text(self.units)

    def number(self, length: float) -> str:
        return figures(length / LENGTH.scale(self.units))

    def concrete(self) -> None:
        """The column, with a stub of each floor or of its footing."""
        below = [(FACE + 2 * STUB, self.base), (FACE + 2 * STUB, FOOT)]
        if not self.view.footing:
            below = [(FACE, self.base), (FACE, FOOT - SLAB), (FACE + STUB, FOOT - SLAB), (FACE + STUB, FOOT)]
        storey = [below[-1], (FACE, FOOT), (FACE, self.soffit), (FACE + STUB, self.soffit)]
        above = [(FACE + STUB, self.floor), (FACE, self.floor), (FACE, HEAD + 4)]
        if self.view.projection is None:
            above = [(FACE + STUB, self.floor), (0, self.floor)]

        def side(sign: int, corners: list[tuple[float, float]]) -> list[complex]:
            return [complex(AXIS + sign * reach, level) for reach, level in corners]

        outline = [*below, *storey, *above]
        self.canvas.polygon([*side(1, outline), *side(-1, outline)[::-1]], CONCRETE)
        for sign in (1, -1):
            for face in (storey, above, *([] if self.view.footing else [below[:3]])):
                self.canvas.line(side(sign, face), LINE)

    def bars(self) -> None:
        view, floor = self.view, self.floor
        start, reach = map(self.at, view.splice)
        top = floor - 2 if view.projection is None else self.at(self.height + view.projection)
        for sign in (-1, 1):
            outer, inner = AXIS + sign * BAR, AXIS + sign * (BAR - BESIDE)
            upper, end = inner if view.crank else outer, floor - 2 if view.stops else top
            own = [
                outer + 1j * start,
                outer + 1j * min(self.bend, end),
                upper + 1j * min(floor, end),
                upper + 1j * end,
            ]
            self.canvas.line(own, OWN)
            if view.dowels:
                x = inner - sign * BESIDE * (not view.stops)
                self.canvas.line([x + 1j * max(self.at(self.height - view.dowels), FOOT), x + 1j * top], OWN)
            x = inner if reach > start else outer
            if view.footing:
                foot, way = (
                    1j * (self.base + 3),
                    -sign if view.splice[0] else sign,
                )  # inward in a seismic frame
                self.canvas.line([x + way * 11 + foot, x + foot, x + 1j * max(reach, FOOT + 4)], OTHER)
            else:
                self.canvas.line([x + 1j * self.base, x + 1j * reach], OTHER)

    def ties(self) -> None:
        view = self.view
        if view.spiral:
            turns = np.arange(FOOT, self.floor, max(self.scale * view.spacing, 2.5 * CLOSEST) / 2)
            self.canvas.line(np.resize(ACROSS, len(turns)) + 1j * turns, TIE)
        for run in () if view.spiral else self.runs:
            for level in map(self.at, run.levels(every=ceil(CLOSEST / (self.scale * run.spacing)))):
                if level >= self.base + 5:
                    self.canvas.line(ACROSS + 1j * min(level, self.floor - 1), TIE)
        for offset in np.linspace(-1.6, 1.6, min((view.crank and view.crank.ties) or 0, 3)):
            self.canvas.line(ACROSS + 1j * (self.bend + offset), ADDED)

    def dimensions(self) -> None:
        view, left = self.view, AXIS - FACE

        def measure(low: float, high: float, line: float, words: str = "") -> None:
            ends = complex(left - STUB, self.at(low)), complex(left - STUB, self.at(high))
            dimension(self.canvas, *ends, line, None, LEFT)
            label = plain(words + self.number(high - low))
            middle = max(self.at((low + high) / 2), FOOT + 1.5 + label.width / 2)  # above the floor's line
            self.canvas.text(label, complex(line - OFF_LINE, middle), LEFT, upwards=True)

        if view.height:
            measure(0.0, view.height, left - 36)
        for run in self.zones:
            low, high = max(self.at(run.start), self.base), self.at(run.end)
            dimension(self.canvas, complex(CHAIN - 8, low), complex(CHAIN - 8, high), CHAIN, None, RIGHT)
        start, reach = view.splice
        if start:
            measure(0.0, start, left - 18)
        if reach > start:
            measure(start, reach, left - 18, "Lap ")
        if view.projection:
            measure(self.height, self.height + view.projection, left - 18)
        unit, dashed = (
            "inches" if self.units == "US" else "mm",
            "dowels" if view.footing else "bars from below",
        )
        self.canvas.text(
            plain(f"Dimensions in {unit}. Dashed: {dashed}.", TINY), complex(HALF / 2, 0), ABOVE, GREY
        )

    def _notes(self) -> list[tuple[str, complex]]:
        """Each with the point that it describes."""
        view, runs = self.view, self.runs
        notes = [(view.bars, complex(AXIS + BAR, self.at(0.7 * self.height)))]
        if view.spiral:
            notes.append(
                (
                    f"{view.tie} spiral at {self.text(view.spacing)}",
                    complex(AXIS + 8, self.at(0.36 * self.height)),
                )
            )
        elif len(runs) == 1:
            level = runs[0].first + runs[0].sets // 3 * view.spacing
            notes.append((f"{view.tie} at {self.text(view.spacing)}", complex(AXIS + 8, self.at(level))))
        for run in self.zones:
            length, spacing = self.text(run.end - run.start), self.text(run.spacing)
            words = f"{run.name}, {length}:\n{run.sets} × {view.tie} at {spacing}"
            notes.append((words, complex(CHAIN, max(self.at((run.start + run.end) / 2), self.base + 9))))
        if not view.spiral:
            notes.append(
                (
                    f"First tie at {self.text(view.first)}",
                    complex(AXIS + 8, self.at(min(view.first, self.height))),
                )
            )
        if crank := view.crank:
            added = f";\n{crank.ties} added {'turns' if view.spiral else 'sets'}" if crank.ties else ""
            notes.append(
                (
                    f"Offset {LENGTH(crank.shift).text(self.units, 3)} over {self.text(crank.length)}{added}",
                    complex(AXIS + BAR, self.bend),
                )
            )
        if view.dowels:
            x = AXIS + BAR - BESIDE * (2 - view.stops)
            notes.append(
                (
                    f"Dowels, {self.text(view.dowels)} down",
                    complex(x, self.at(self.height + (view.projection or 0.0) / 2)),
                )
            )
        if view.footing:
            notes.append((f"{view.footing} dowels", complex(AXIS + BAR - BESIDE, self.base + 4)))
        return sorted(notes, key=lambda note: note[1].imag)

    def call_outs(self) -> None:
        """In the order of their points, so that no leaders cross, and moved apart where they would touch."""
        x, notes = CHAIN + 12, self._notes()
        labels = [stacked(wrapped(line, HALF - x - 7) for line in words.split("\n")) for words, _ in notes]
        levels, room = [point.imag + 3 for _, point in notes], [label.height / 2 + 1.5 for label in labels]
        levels[0] = max(levels[0], 9 + room[0])
        for i in range(1, len(levels)):
            levels[i] = max(levels[i], levels[i - 1] + room[i - 1] + room[i])
        levels[-1] = min(levels[-1], HEIGHT - room[-1])
        for i in reversed(range(len(levels) - 1)):
            levels[i] = min(levels[i], levels[i + 1] - room[i + 1] - room[i])
        for label, (_, point), level in zip(labels, notes, levels, strict=True):
            knee = complex(x, level)
            self.canvas.line([point, knee, knee + 4], THIN)
            arrowhead(self.canvas, point, point - knee, THIN, 4)
            self.canvas.text(label, knee + 6, RIGHT)
