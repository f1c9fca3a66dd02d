"""The schedule as a sheet of a workbook: marks across, levels down, and the sections under them."""

import io
from typing import Any

from calcreport.calc.units import UnitSystem
from calcreport.report.figures import image
from calcreport.report.schedule import layout
from calcreport.report.schedule.marks import Schedule
from calcreport.report.spreadsheets import text_cell

WIDTHS = 80.0, 150.0  # at which the lines are broken, in the layout's points
LETTERS = 16, 36  # the same, in Excel's measure
LINE, TALLEST = 15.0, 409.0  # points; the second is Excel's limit
MOST_MARKS = 16_383  # Excel's too
MOST_LABELS = 200  # in one cell, which shows no more
SKETCH_PIXELS, SKETCH_ROWS = 900, 12


def fill_schedule(sheet: Any, schedule: Schedule, units: UnitSystem) -> None:
    from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
    from openpyxl.utils import get_column_letter

    grid, side = layout.grid(schedule, schedule.marks[:MOST_MARKS], WIDTHS, MOST_LABELS), Side(style="thin")
    border, alignment = Border(side, side, side, side), Alignment(vertical="top", wrap_text=True)
    sheet.freeze_panes = "B2"
    sheet.page_setup.orientation = "landscape"
    for number in range(len(grid.widths)):
        sheet.column_dimensions[get_column_letter(number + 1)].width = LETTERS[bool(number)]
    for number, row in enumerate(grid.rows, start=1):
        texts = [(*each.lines, *each.verdict) for each in row.entries]
        sheet.row_dimensions[number].height = min(LINE * max(map(len, texts)) + 4, TALLEST)
        cells = [text_cell(sheet, "\n".join(lines)) for lines in texts]
        for cell, entry in zip(cells, row.entries, strict=True):
            cell.border, cell.alignment = border, alignment
            if number == 1 or cell is cells[0] or entry.verdict:
                cell.font = Font(bold=True)
                cell.fill = PatternFill("solid", fgColor="F0D9D9" if entry.verdict else "E9EFF7")
        sheet.append(cells)
    for index, sketches in enumerate(layout.sketches(schedule)):
        sheet.add_image(_picture(sketches, units), f"A{len(grid.rows) + 2 + index * SKETCH_ROWS}")


def section_rows(schedule: Schedule) -> list[list[str]]:
    """What the sketches say, as text."""
    return [["section", "description"], *([each.letter, "; ".join(each.lines)] for each in schedule.sections)]


def _picture(sketches: layout.Sketches, units: UnitSystem) -> Any:
    from openpyxl.drawing.image import Image

    picture = Image(io.BytesIO(image(sketches, units, "png")))
    picture.width, picture.height = SKETCH_PIXELS, round(picture.height * SKETCH_PIXELS / picture.width)
    return picture
