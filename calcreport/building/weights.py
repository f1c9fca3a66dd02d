"""The weight of the columns above, in a takedown. Typed and imported loads hold it already."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calcreport.building.lines import TOLERANCE, Place, Remark
from calcreport.calc.units import FORCE
from calcreport.column.section.cage import shape_of
from calcreport.model import Column
from calcreport.model.storeys import Level, named_by
from calcreport.model.takedown import Floor

LOAD_TOLERANCE = 0.05


def with_weights(
    column: Column, stack: Sequence[Place], storeys: Sequence[Level], remarks: list[Remark]
) -> Column:
    """`stack` is the line from its top down to this column."""
    if not (takedown := column.takedown):
        return column
    names, own = [level.name for level in storeys], stack[-1]
    if not takedown.down_to and [floor.name for floor in takedown.floors].count(column.storey) == 1:
        takedown = takedown.model_copy(update={"down_to": column.storey})
    floors = [floor for floor in takedown.carried for _ in range(floor.count)]
    if floors[-1].name in names and floors[-1].name != column.storey:
        message = f"it ends at {floors[-1].name}, and is used as typed, but this column is in {column.storey}"
        remarks.append(Remark(column.id, ("takedown",), message))
        return column
    # Floors that a column above runs past, or that are missing from its line, need not load it.
    places = list(stack) if len(floors) <= len(stack) else _by_storey(stack)
    if len(floors) != len(places):
        message = (
            f"it has {len(floors)} floor{'s' * (len(floors) > 1)} down to {column.storey}, where line "
            f"{column.label or column.id} has {len(places)}: name the floors as the storeys, or give `down_to`"
        )
        remarks.append(Remark(column.id, ("takedown",), message))
    unloaded = [Floor.model_construct(name=place.levels[0].name) for place in places[: -len(floors)]]
    floors = [*unloaded, *floors]
    beyond = len(floors) - len(places)
    for index, place in enumerate(places, beyond):
        floor = floors[index]
        if floor.height and abs(floor.height - place.height) > TOLERANCE * place.height:
            message = f"the height under {place.levels[0].name} is used as typed, but `storeys` gives another"
            remarks.append(Remark(column.id, ("takedown", "floors"), message))
        area = None if place.column is own.column else _area(place.column)
        update = {"height": floor.height or place.height, "column_area": floor.column_area or area}
        floors[index] = floor.model_copy(update=update)
    alike = tuple(_gathered(floors, [None] * beyond + [place.levels[0].name for place in places]))
    return column.model_copy(
        update={"takedown": takedown.model_copy(update={"floors": alike, "down_to": None})}
    )


def _by_storey(stack: Sequence[Place]) -> list[Place]:
    """With a place for each storey of a column above that stands in several."""
    split = (
        Place(place.column, place.first + index, (level,))
        for place in stack[:-1]
        for index, level in enumerate(place.levels)
    )
    return [*split, stack[-1]]


def _area(column: Column) -> float | None:
    try:
        return shape_of(column.section).area
    except ValueError:  # that column's own fault, which is reported there
        return None


def _gathered(floors: Sequence[Floor], storeys: Sequence[str | None]) -> Iterator[Floor]:
    """Like floors are counted together again. Parts of a counted floor, and unnamed ones, take their storeys' names."""
    for floor, group in groupby(zip(floors, storeys, strict=True), key=lambda pair: pair[0]):
        names = [name for _, name in group]
        name = floor.name
        if names[0] and (name is None or len(names) != floor.count):
            name = names[0] if len(names) == 1 else f"{names[0]} to {names[-1]}"
        yield floor.model_copy(update={"name": name, "count": len(names)})


def loads_that_fall(columns: Sequence[Column]) -> Iterator[Remark]:
    """Typed loads are totals. Those of one floor alone would be checked as if they were."""
    by_id = {column.id: column for column in columns}
    for upper in columns:
        if not (lower := named_by(upper.below, by_id)):
            continue
        for key, words, load in (("loads", "dead load", _dead), ("factored", "largest load", _largest)):
            if 0 < load(lower) < (1 - LOAD_TOLERANCE) * load(upper):
                own, over = (FORCE(load(each)).text(lower.units) for each in (lower, upper))
                message = (
                    f"the {words} of {lower.id}, {own}, is less than the {over} of {upper.id} above it: "
                    "loads are used as typed, so each must hold all of the floors above"
                )
                yield Remark(lower.id, (key,), message)


def _dead(column: Column) -> float:
    return sum(load.P for load in column.loads.values() if load.type == "D")


def _largest(column: Column) -> float:
    """An analysis may well shed load into a wall or a transfer beam, so its forces are not doubted."""
    typed = (each for each in column.factored if not each.only and not getattr(each, "axis_2", None))
    return max((each.P for each in typed), default=0.0)
