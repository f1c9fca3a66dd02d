"""Which columns a package works through, and which of those that fail get advice."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import inf
from typing import Any, Protocol, TypeVar

from calcreport.checked.column import CheckedColumn
from calcreport.model import Column
from calcreport.search.brief import Neighbours, is_designed, is_designed_alone

ADVISED = 5  # of a project's failing columns, so many are searched for a change that passes
LARGE_PROJECT = 200  # columns; past this only the worst is searched, to keep the check fast


class Ranked(Protocol):
    """What is asked of a column's result to rank it."""

    @property
    def id(self) -> str: ...
    @property
    def group(self) -> str | None: ...
    @property
    def status(self) -> str: ...
    @property
    def ratio(self) -> float | None: ...
    @property
    def failures(self) -> list[str]: ...


R = TypeVar("R", bound=Ranked)


def worked(columns: Sequence[R]) -> list[tuple[R, list[R]]]:
    """The columns to work, each with the rest of its group. One that fails differently is found too."""
    groups: dict[object, list[R]] = {}
    for column in columns:
        groups.setdefault(column.group or (column.id,), []).append(column)
    found = []
    for members in groups.values():
        leader = max(members, key=_severity)
        shown = set(leader.failures)
        followers: list[R] = []
        apart: list[R] = []
        for each in (each for each in members if each is not leader):
            (followers if shown.issuperset(each.failures) else apart).append(each)
            shown.update(each.failures)
        found += [(leader, followers), *((each, []) for each in apart)]
    return found


def advised(columns: Sequence[Ranked]) -> list[str]:
    """The ids of the failing columns that are searched for a change that passes."""
    count = ADVISED if len(columns) <= LARGE_PROJECT else 1
    return [each.id for each in _worst_first(columns) if each.status == "fail"][:count]


def _worst_first(columns: Sequence[R]) -> list[R]:
    leaders = {leader.id for leader, _ in worked(columns)}
    return sorted(columns, key=lambda each: (each.id in leaders, _severity(each)), reverse=True)


def with_laps(by_id: Mapping[str, Column], above: Mapping[str, Any]) -> dict[str, Column]:
    """The project's columns, with what the check found above each: only then is the lap of the one above known."""
    return {**by_id, **{id: by_id[id].model_copy(update={"above": each}) for id, each in above.items()}}


def briefed(columns: list[CheckedColumn], by_id: Mapping[str, Column]) -> list[CheckedColumn]:
    """Hands a column what its searches need of the rest of the project, which its own chapter cannot see."""
    if all(each.status == "pass" and not is_designed(each.column) for each in columns):
        return columns
    above = {each.id: each.column.above for each in columns if each.column.projection is not None}
    neighbours = Neighbours(with_laps(by_id, above))
    briefs = {id: {"remedy_brief": neighbours.brief([id])} for id in advised(columns)}
    shown: dict[str, str] = {}
    for each in _worst_first(columns):
        ids = neighbours.groups.get(each.id, [])
        if (
            ids
            and all(is_designed_alone(by_id[id]) for id in ids)
            and shown.setdefault(ids[0], each.id) == each.id
        ):
            briefs.setdefault(each.id, {})["design_brief"] = neighbours.brief(ids)
    return [
        replace(each, **briefs[each.id]) if each.id in briefs else each  # type: ignore[arg-type]
        for each in columns
    ]


def _severity(column: Ranked) -> tuple[bool, float]:
    return column.status == "fail", inf if column.ratio is None else column.ratio
