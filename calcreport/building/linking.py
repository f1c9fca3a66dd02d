"""Fills in what a column's input leaves to its line. Everything filled in is a key that could have been typed."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

from calcreport.building.lengths import with_lengths
from calcreport.building.lines import Place, Remark, lines_of, misplaced, places_of
from calcreport.building.restraint import with_joints
from calcreport.building.weights import loads_that_fall, with_weights
from calcreport.column.derived_loads import with_derived_loads
from calcreport.column.stages.line import overhangs
from calcreport.model import Column
from calcreport.model.framing import AXES
from calcreport.model.storeys import Above, Adjoining, FloorSlab, Level

A = TypeVar("A", bound=Adjoining)


def link(columns: Sequence[Column], storeys: Sequence[Level]) -> tuple[list[Column], list[Remark]]:
    """The columns in the same order, each with what its neighbours tell it; and where they contradict it."""
    typed = [column.unlinked() for column in columns]
    remarks = list(misplaced(typed, storeys)) if storeys else []
    by_id = {column.id: column for column in typed}
    remarks += _unknown_neighbours(by_id)
    linked = dict(by_id)
    for line in lines_of(typed, storeys).values():
        linked |= {column.id: column for column in _link_line(line, storeys, remarks)}
    done = (_described(linked[column.id], by_id).linked_from(column) for column in typed)
    if len(by_id) < len(typed):  # a repeated id, which is refused
        done = (linked[each.id] if by_id[each.id] is each else each for each in typed)
    found = [with_derived_loads(column) for column in done]
    return found, [*remarks, *_overhanging(found), *loads_that_fall(found)]


def relink(columns: Sequence[Column], storeys: Sequence[Level]) -> list[Column]:
    """Derives whole lines again, after the section, bars or concrete of any of their columns has changed."""
    return link(columns, storeys)[0]


def _unknown_neighbours(by_id: Mapping[str, Column]) -> Iterator[Remark]:
    for column in by_id.values():
        for key in ("above", "below"):
            id = getattr(getattr(column, key), "id", None)
            if id is not None and (id not in by_id or id == column.id):
                yield Remark(
                    column.id, (key, "id"), f"there is no other column {id} in this project", refuses=True
                )


def _overhanging(columns: Sequence[Column]) -> Iterator[Remark]:
    for column in columns:
        if (below := column.below) and below.section and overhangs(column.section, below.section):
            message = (
                f"{column.id} is larger than {below.id or 'the column'}, on which it stands: "
                "the transfer of its load and of its bars is not checked"
            )
            yield Remark(column.id, ("section",), message)


def _link_line(line: Sequence[Column], storeys: Sequence[Level], remarks: list[Remark]) -> Iterator[Column]:
    places = places_of(line, storeys)
    places = [
        Place(with_lengths(_with_floors(place, storeys, remarks), place, remarks), place.first, place.levels)
        for place in places
    ]
    places = list(_beneath_walls(places, remarks))
    for index, place in enumerate(places):
        column, over, under = place.column, places[:index][-1:], places[index + 1 : index + 2]
        above = over[0].column if over and over[0].next == place.first else None
        below = under[0].column if under and under[0].first == place.next else None
        remarks += _breaks(place, under, storeys)
        column = with_joints(column, place, above, below, remarks)
        column = with_weights(column, places[: index + 1], storeys, remarks)
        # Without a label, nothing says that the column above is not just labelled otherwise.
        is_top = not over and (place.first == 0 or column.label is not None)
        update = {
            "above": _adjoining(column, "above", Above, above, remarks) or ("none" if is_top else None),
            "below": _adjoining(column, "below", Adjoining, below, remarks),
        }
        if not (under or update["above"] or update["below"]) and (over or place.next == len(storeys)):
            column = _at_base(column)
        yield column.model_copy(update=update | _foundation(column, below, places[-1].column, remarks))


def _at_base(column: Column) -> Column:
    """The lowest of a line that no neighbour shows to be so. Beams given at its foot would limit its moment there."""
    seismic = column.seismic_design
    if not seismic or seismic.base is not None or not any(seismic.joint(axis, "bottom") for axis in AXES):
        return column
    return column.model_copy(update={"seismic": seismic.model_copy(update={"base": True})})


def _beneath_walls(places: Sequence[Place], remarks: list[Remark]) -> Iterator[Place]:
    """A discontinued wall's load goes down the line, so the rules for it hold in every storey beneath."""
    carrier = None
    for place in places:
        column, seismic = place.column, place.column.seismic_design
        if seismic and seismic.supports_wall:
            carrier = carrier or column
        elif carrier and seismic and "supports_wall" not in seismic.model_fields_set:
            column = column.model_copy(update={"seismic": seismic.model_copy(update={"supports_wall": True})})
        elif carrier:
            message = (
                f"{column.id} carries {carrier.id}, which supports a discontinued wall, but is not checked for that "
                "wall: the rules for it hold in every storey beneath"
            )
            remarks.append(Remark(column.id, ("seismic",), message))
        yield Place(column, place.first, place.levels)


def _with_floors(place: Place, storeys: Sequence[Level], remarks: list[Remark]) -> Column:
    column, update = place.column, {}
    under = storeys[place.next : place.next + 1]
    for key, levels in (("floor", place.levels[:1]), ("floor_below", under)):
        if not levels or not (floor := levels[0].floor):
            continue
        own: FloorSlab = getattr(column, key) or FloorSlab()
        given = {name: getattr(own, name) for name in own.model_fields_set}
        for name in ("fc", "slab"):
            if name in given and getattr(floor, name) not in (None, given[name]):
                message = (
                    f"this differs from the floor of {levels[0].name} under `storeys`, and is used as typed"
                )
                remarks.append(Remark(column.id, (key, name), message))
        update[key] = floor.model_copy(update=given)
    return column.model_copy(update=update)


def _breaks(place: Place, under: Sequence[Place], storeys: Sequence[Level]) -> Iterator[Remark]:
    column = place.column
    if under and under[0].first > place.next:
        message = (
            f"line {column.label} has no column in {storeys[place.next].name}, so {column.id} and "
            f"{under[0].column.id} are not taken to join"
        )
        yield Remark(column.id, ("storey",), message)


def _adjoining(
    column: Column, key: str, kind: type[A], other: Column | None, remarks: list[Remark]
) -> A | str | None:
    typed = getattr(column, key)
    if other is None:
        return typed
    if typed == "none" or (typed and typed.id not in (None, other.id)):
        message = f"line {column.label} has {other.id} {key} this column; what is typed here is used instead"
        remarks.append(Remark(column.id, (key,), message))
        return typed
    return (typed or kind()).model_copy(update={"id": other.id})


def _foundation(
    column: Column, below: Column | None, lowest: Column, remarks: list[Remark]
) -> dict[str, Any]:
    """One foundation may be given for a whole line, as under `defaults`: the lowest column stands on it."""
    if not column.foundation:
        return {}
    if below is None:
        return {"floor_below": None}
    if not lowest.foundation:
        message = f"{column.id} stands on {below.id}, so its foundation is not used: give it to {lowest.id}"
        remarks.append(Remark(column.id, ("foundation",), message))
    return {"foundation": None}


def _described(column: Column, by_id: Mapping[str, Column]) -> Column:
    """With the outline and the bars of each adjoining column that it names."""
    update = {}
    for key in ("above", "below"):
        named = getattr(column, key)
        if isinstance(named, Adjoining) and (other := by_id.get(named.id or "")):
            found = {"section": other.section, **_bars(other)}
            update[key] = named.model_copy(
                update={k: v for k, v in found.items() if getattr(named, k) is None}
            )
    return column.model_copy(update=update) if update else column


def _bars(column: Column) -> dict[str, Any]:
    bars = column.bars
    count = bars.count or (2 * (bars.nx + bars.ny) - 4 if bars.nx and bars.ny else len(bars.at or ()))
    try:
        sizes = [column.bar(size or bars.size or "") for *_, size in bars.at or [(None,)] * bool(count)]
    except ValueError:  # that column's own fault, which is reported there
        return {}
    return {"size": max(sizes, key=lambda bar: bar.diameter), "count": count * bars.bundle} if sizes else {}
