"""The column schedule and the bar list, for the detailer."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from calcreport.calc.units import COUNT, LENGTH, MASS, PERCENT, STRESS
from calcreport.checked.project import ProjectResult
from calcreport.column.results.column import ColumnResult
from calcreport.report.schedule.marks import schedule_of
from calcreport.report.schedule_workbook import fill_schedule, section_rows
from calcreport.report.spreadsheets import Fields, Filler, Rows, in_units, write_table
from calcreport.working.quantities import quantity_rows


def write_schedule(result: ProjectResult, path: str | os.PathLike[str]) -> list[Path]:
    """In the units of the first column."""
    units = result.columns[0].column.units
    schedule = schedule_of(result.columns, result.project.storeys)
    tables = {
        "Schedule": (
            _column(each) | {"column mark": (None, schedule.mark_of[each.id])} for each in result.columns
        ),
        "Bars": (row for each in result.columns for row in _bars(each)),
    }
    more: dict[str, Rows | Filler] = {
        "Column schedule": partial(fill_schedule, schedule=schedule, units=units),
        "Sections": section_rows(schedule),
    }
    if quantities := quantity_rows(result.columns, result.project.storeys):
        more["Quantities"] = quantities
    return write_table(path, {name: list(in_units(rows, units)) for name, rows in tables.items()}, more)


def _column(result: ColumnResult) -> Fields:
    member, detailing, lap = result.member, result.detailing, result.detailing.lap
    fields: Fields = {
        **{key: (None, getattr(result, key)) for key in ("id", "label", "storey", "status", "section")},
        "height": (LENGTH, detailing.height),
        "fc": (STRESS, member.f_prime_c),
        "fy": (STRESS, member.f_y),
        "bars": (None, result.bars),
        "steel": (PERCENT, member.rho),
        "cover": (LENGTH, detailing.cover),
        "transverse": (None, "spiral" if member.cage.spiral else "ties"),
        "tie size": (None, member.cage.transverse.name),
        "spacing": (LENGTH, detailing.spacing),
        "ties in a set": (COUNT, detailing.ties_per_set),
        "lap": (LENGTH, lap and lap.length),
        "lap class": (None, lap and lap.kind),
        "mass": (MASS, result.bar_list.mass),
        "end spacing": (LENGTH, detailing.end and detailing.end.spacing),
        "end length": (LENGTH, detailing.end and detailing.end.length),
        "spacing along lap": (LENGTH, detailing.lap_spacing),
        "sets of ties": (COUNT, None if member.cage.spiral else result.bar_list.sets),
        "splice starts at": (LENGTH, detailing.splice_start),
        "projection": (LENGTH, result.bar_list.projection),
    }
    of_ties = (
        ("cover", "transverse", "tie size", "spacing", "splice starts at", "projection")
        if member.cage.is_filled
        else ()
    )
    return fields | {key: (fields[key][0], None) for key in of_ties}


def _bars(result: ColumnResult) -> Iterator[Fields]:
    for item in result.bar_list.items:
        yield {
            "id": (None, result.id),
            "mark": (None, item.mark),
            "shape": (None, item.shape),
            "size": (None, item.bar.name),
            "number": (COUNT, item.number),
            "length": (LENGTH, item.length),
            "mass": (MASS, item.mass),
        }
