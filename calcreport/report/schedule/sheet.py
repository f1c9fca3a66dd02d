"""The schedule as a chapter of the package."""

from calcreport.calc import Sheet, figure, note
from calcreport.checked.project import ProjectResult
from calcreport.report.schedule import layout
from calcreport.report.schedule.marks import Schedule
from calcreport.working.quantities import write_quantities


def schedule_sheet(result: ProjectResult, schedule: Schedule) -> Sheet:
    with Sheet() as sheet:
        note(
            "Columns that are built alike on every level share a mark. A level's columns stand below its floor. "
            "Each lap is with the bars from below, and starts at the floor unless its cell says otherwise."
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
    return sheet


def _span(names: list[str]) -> str:
    return f"{names[0]} to {names[-1]}" if len(names) > 2 else " and ".join(names)
