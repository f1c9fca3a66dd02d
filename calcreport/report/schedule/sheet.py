"""The schedule as a chapter of the package."""

from calcreport.calc import Sheet, figure, note
from calcreport.calc.blocks import Table
from calcreport.checked.project import ProjectResult
from calcreport.report.schedule import layout
from calcreport.report.schedule.marks import Schedule
from calcreport.working.layout import ChapterSheet
from calcreport.working.quantities import write_quantities


def schedule_sheet(result: ProjectResult, schedule: Schedule) -> Sheet:
    with ChapterSheet() as sheet:
        note(
            "Column lines that are alike on every level share a mark. Each row gives the columns below that level's "
            "floor. Bars lap with those from below, starting at the floor unless noted otherwise."
        )
        if any(each.detailing.lap and not each.column.detailing.splice for each in result.columns):
            note("Where no splice is specified, the lap that is shown is a recommendation.")
        # The sketches come first: they fill a sheet on which the tall grid no longer fits.
        for sketches in layout.sketches(schedule):
            span = _span([section.letter for section in sketches.sections])
            figure(f"Section{'s' * (len(sketches.sections) > 1)} {span}, with x to the right", sketches)
        earlier = None
        for marks, grid in layout.on_pages(schedule):
            span = _span([mark.name for mark in marks])
            figure(f"Column schedule, {span}" + ", continued" * (span == earlier), grid)
            earlier = span
        write_quantities(result.columns, result.project.storeys)
    sheet.layout.dense |= {id(block) for block in sheet.blocks if isinstance(block, Table)}
    return sheet


def _span(names: list[str]) -> str:
    return f"{names[0]} to {names[-1]}" if len(names) > 2 else " and ".join(names)
