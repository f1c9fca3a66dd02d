"""The columns that a project's tables give, as layers over its defaults."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from calcreport.errors import InputError
from calcreport.inputs.layers import Layer
from calcreport.inputs.reading import Reading
from calcreport.inputs.table_keys import Forces, Schedule, TableFile, each
from calcreport.inputs.tables.column_types import Type, read_types
from calcreport.inputs.tables.forces.imported import Imported
from calcreport.inputs.tables.forces.members import OpenModel, TableImport
from calcreport.inputs.tables.forces.results import Member
from calcreport.inputs.tables.forces.selection import MemberIndex
from calcreport.inputs.tables.schedule.reading import scheduled_columns

K = TypeVar("K", bound=TableFile)


def table_columns(reading: Reading, open_model: OpenModel) -> Iterator[Sequence[Layer]]:
    faults = len(reading.problems)
    if (types := read_types(reading)) is None:
        return
    used = set()
    for layers in (*_members(reading, list(types.values()), open_model), *_scheduled(reading, types)):
        used.add(layers[0])
        yield layers
    for kind in types.values():
        if kind.layer not in used and len(reading.problems) == faults:
            reading.warnings.append(kind.layer.problem("no member has this type, so it is not checked"))


def _entries(reading: Reading, key: str, model: type[K]) -> Iterator[tuple[K, Layer]]:
    """The valid entries under a key that holds one or a list."""
    given = reading.root.at(key)
    layers = (
        [given.at(index) for index in range(len(given.data))] if isinstance(given.data, list) else [given]
    )
    for layer in layers:
        if model is Schedule and isinstance(layer.data, str):
            layer = Layer({"file": layer.data}, layer.locate)
        if isinstance(layer.data, dict) and (keys := reading.validate(model, layer)):
            yield keys, layer


def _scheduled(reading: Reading, types: dict[str, Type]) -> Iterator[Sequence[Layer]]:
    try:
        yield from scheduled_columns(
            reading, [keys for keys, _ in _entries(reading, "schedule", Schedule)], types
        )
    except InputError as error:
        reading.problems += error.problems


def _members(reading: Reading, types: list[Type], open_model: OpenModel) -> Iterator[Sequence[Layer]]:
    columns: dict[str, Imported] = {}
    members: list[Member] = []
    for keys, layer in _entries(reading, "forces", Forces):
        try:
            source = TableImport(reading, keys, layer, open_model)
            members += source.table.members
            source.add_to(columns, types)
        except InputError as error:
            reading.problems += error.problems
    index = MemberIndex(members)
    for kind, own in {column.type: column.keys for column in columns.values()}.items():
        message = "this is not used for the members of a table of forces, which have their own"
        unused = [key for key in ("id", "label", "storey") if key in own and key in kind.layer.data]
        reading.warnings += [kind.layer.problem(message, key) for key in unused]
    for kind in types if members else ():
        idle = index.idle(each(kind.keys.members))
        reading.warnings += [kind.layer.problem(message, "members") for message in idle]
    for column in columns.values():
        try:
            yield column.layers()
        except ValueError as error:
            reading.problems.append(column.place.problem(str(error)))
