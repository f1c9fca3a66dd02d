"""Reads a project's schedules into layers over its defaults."""

from collections.abc import Iterator, Mapping, Sequence

from calcreport.errors import InputError, Problem
from calcreport.inputs.layers import Layer
from calcreport.inputs.reading import Reading
from calcreport.inputs.sources import file_key
from calcreport.inputs.table_keys import Schedule, each
from calcreport.inputs.tables.column_types import Type, over_defaults
from calcreport.inputs.tables.forces.remarks import fingerprint
from calcreport.inputs.tables.formats.reading import read_grids
from calcreport.inputs.tables.patterns import listed
from calcreport.inputs.tables.schedule.entries import Entry
from calcreport.inputs.tables.schedule.settings import settings_grids
from calcreport.inputs.tables.schedule.sheet import Sheet, header_row


def scheduled_columns(
    reading: Reading, schedules: Sequence[Schedule], types: Mapping[str, Type]
) -> Iterator[Sequence[Layer]]:
    entries: dict[str, Entry] = {}
    problems: list[Problem] = []
    for keys in schedules:
        try:
            _read_file(reading, keys, entries)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)
    defaults = over_defaults(reading, {})
    for entry in entries.values():
        name, place = entry.values.get("type", (None, entry.first))
        if name is None:
            yield (entry.layer(defaults),)
        elif name in types:
            yield types[name].layer, entry.layer(types[name].merged)
        else:
            reading.problems.append(
                place.problem(f"{name} is not under `types`: {listed(list(types)) or 'none is'}")
            )


def _read_file(reading: Reading, keys: Schedule, entries: dict[str, Entry]) -> None:
    file, content = file_key(keys.file), reading.files.read(keys.file)
    read, skipped = [], []
    settings = {grid.sheet for grid in settings_grids(content, file)}
    for grid in read_grids(content, file, keys.sheet):
        if grid.sheet in settings:
            continue
        if (start := header_row(grid)) is not None:
            if not (sheet := Sheet(grid, start, keys)).rows:
                sheet.faults.add("expected rows below the headers", grid.rows[start][0])
            sheet.add_to(entries)
            read.append(grid.sheet)
        elif grid.rows and grid.sheet in read:
            raise InputError(grid.problem("expected the headers again below this title", grid.rows[0][0]))
        elif grid.rows and grid.sheet:
            skipped.append(grid.sheet)
    if not read:
        raise InputError(
            Problem("expected a row of headers, one of them `id`; see `init --schedule`", file=file)
        )
    sheets = f", sheet {listed([f'“{name}”' for name in read])}" if read[0] else ""
    unread = f" Not read: {listed(left)}." if (left := [*skipped, *each(keys.ignore)]) else ""
    reading.remarks.append(
        f"Columns and loads are from the schedule {fingerprint(file, content)}{sheets}.{unread}"
    )
    reading.warnings += [
        Problem(f"sheet {name} has no `id` header, so it is not read", file=file) for name in skipped
    ]
