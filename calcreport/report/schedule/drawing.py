"""The schedule in a DXF drawing: one grid of all the marks, with the sections and the quantities under it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calcreport.column.section.cage import Cage
from calcreport.mechanics.regions import Array
from calcreport.report.schedule.layout import LEADING, PAD, SHAFT, SIZE, Entry, grid
from calcreport.report.schedule.marks import Schedule

LAYERS = {"SCHEDULE-GRID": 8, "SCHEDULE-TEXT": 7, "SCHEDULE-SECTIONS": 7, "SCHEDULE-FAILURES": 1}
WIDTHS = 80.0, 195.0  # of the levels and of a mark, in the layout's points
CAPITALS = 0.66  # of the size of type; CAD lettering is wider, and is given by the height of its capitals
Outliner = Callable[[Any, Cage, Sequence[Array]], None]  # draws a section about the origin of a block


def as_typed(text: str) -> str:
    """CAD programs read %%, ^, \\U+ and %< as codes."""
    text = "".join(letter if letter.isprintable() else " " for letter in text)
    return (
        text.replace("%", "%%%" if "%%" in text or "%<" in text else "%")
        .replace("^", "^ ")
        .replace("\\", "\\U+005C")
    )


class ScheduleDrawing:
    """Places are in the layout's points, right and down from the grid's top left corner."""

    def __init__(self, drawing: Any, lettering: float, scale: float) -> None:
        """`lettering` is the height of the capitals, and `scale` the size of the drawing's unit, both in mm."""
        self._drawing, self._space, self._scale = drawing, drawing.modelspace(), scale
        self._point = lettering / scale / (SIZE * CAPITALS)
        self._origin = np.zeros(2)
        for name, colour in LAYERS.items():
            drawing.layers.add(name, color=colour)
        drawing.styles.add("SCHEDULE", font="arial.ttf")

    def draw(
        self, schedule: Schedule, quantities: Sequence[Sequence[str]], right: float, outline: Outliner
    ) -> None:
        """It ends `right` mm to the left of the drawing's origin."""
        whole = grid(schedule, schedule.marks, WIDTHS)
        reach = max(each.cage.shape.reach for each in schedule.sections) / self._scale / self._point
        room = max(2 * reach + 4 * PAD, WIDTHS[1])
        across = max(int(sum(whole.widths) // room), 3)
        width = max(sum(whole.widths), across * room)
        self._origin = np.array([-right / self._scale - width * self._point, 0.0])
        self._text("COLUMN SCHEDULE", 0, -2.6 * LEADING, size=1.6)
        top = 0.0
        for row in whole.rows:
            for left, side, entry in zip(
                np.cumsum([0, *whole.widths]), whole.widths, row.entries, strict=False
            ):
                self._entry(entry, left, top, side, row.height)
            top += row.height
        pitch = 2 * reach + LEADING * (5 + max(len(each.lines) for each in schedule.sections))
        for index, section in enumerate(schedule.sections):
            block = self._drawing.blocks.new(f"SECTION-{section.letter}")
            outline(block, section.cage, section.tie_paths)
            left, middle = index % across * room, top + index // across * pitch + 2 * LEADING + reach
            beside = -section.cage.shape.outline[:, 0].min() / self._scale / self._point
            self._space.add_blockref(
                block.name, self._at(left + beside, middle), {"layer": "SCHEDULE-SECTIONS"}
            )
            for number, line in enumerate((f"Section {section.letter}", *section.lines)):
                self._text(line, left, middle + reach + (number + 0.5) * LEADING)
        top += -(-len(schedule.sections) // across) * pitch + LEADING
        for cells in quantities:
            for number, cell in enumerate(cells):
                self._entry(Entry((cell,)), number * WIDTHS[0], top, WIDTHS[0], LEADING + 2 * PAD)
            top += LEADING + 2 * PAD

    def _entry(self, entry: Entry, left: float, top: float, width: float, height: float) -> None:
        self._box(left, top, width, height)
        if entry.shaft:
            self._box(left + PAD, top, SHAFT - PAD - 1, height)
            for x in (left + PAD + 2.5, left + SHAFT - 3.5) if entry.shaft.lap else ():
                ends = (self._at(x, top + (1 - part) * height) for part in entry.shaft.lap or ())
                self._space.add_line(*ends, {"layer": "SCHEDULE-SECTIONS"})
        for number, line in enumerate((*entry.lines, *entry.verdict)):
            layer = "SCHEDULE-TEXT" if number < len(entry.lines) else "SCHEDULE-FAILURES"
            self._text(line, left + PAD + SHAFT * bool(entry.shaft), top + PAD + number * LEADING, layer)

    def _at(self, x: float, y: float) -> list[float]:
        return list(self._origin + self._point * np.array([x, -y]))

    def _box(self, left: float, top: float, width: float, height: float) -> None:
        corners = [self._at(left + x * width, top + y * height) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1))]
        self._space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "SCHEDULE-GRID"})

    def _text(
        self, line: str, left: float, top: float, layer: str = "SCHEDULE-TEXT", size: float = 1
    ) -> None:
        place = {"layer": layer, "style": "SCHEDULE", "insert": self._at(left, top + 0.75 * SIZE * size)}
        text = as_typed(line.replace("′", "'"))
        self._space.add_text(
            text, height=size * SIZE * CAPITALS * self._point, dxfattribs=place | {"width": 0.9}
        )
