"""What changed between two issues of a project."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcreport.archive import results, versions
from calcreport.archive.format import ColumnResults, Status
from calcreport.archive.inputs import Inputs, input_changes
from calcreport.archive.issues import Issue
from calcreport.archive.results import Change, Move
from calcreport.calc.units import UnitSystem
from calcreport.errors import InputError
from calcreport.working.outcome import ratio_text

NAMED_COLUMNS = 8  # a change that more share gives their number


class Outcome(NamedTuple):
    status: Status
    ratio: float | None
    governing: str

    def __str__(self) -> str:
        return f"{self.status}, ratio {ratio_text(self.ratio)} in {self.governing}"


class Affected(NamedTuple):
    """A column that was added (`old` is None), removed (`new` is None) or changed."""

    id: str
    old: Outcome | None
    new: Outcome | None


class Failure(NamedTuple):
    """What fails in this column and did not before."""

    column: str
    reasons: list[str]


@dataclass(repr=False)
class Diff:
    """False if nothing differs. `results` holds the principal results, unless all were asked for."""

    columns: list[Affected] = field(default_factory=list)
    inputs: list[Change] = field(default_factory=list)
    results: list[Change] = field(default_factory=list)
    other_results: int = 0  # that moved, and are not in `results`
    new_failures: list[Failure] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.columns or self.inputs)

    def to_dict(self) -> dict[str, Any]:
        return {key: _plain(value) for key, value in vars(self).items()}

    def __repr__(self) -> str:
        def column(each: Affected) -> str:
            if each.old and each.new:
                return f"{each.id}: {each.old} → {each.new}"
            return f"{each.id}: added: {each.new}" if each.new else f"{each.id}: only in the old one"

        more = [f"… and {self.other_results:,} more, which --all lists"] if self.other_results else []
        sections = {
            "New failures": [f"{each.column}: {'; '.join(each.reasons)}" for each in self.new_failures],
            "Changed inputs": list(map(str, shared(self.inputs))),
            "Columns": list(map(column, self.columns)),
            "Results that moved": [*map(str, self.results), *more],
            "Notices": self.notices,
        }
        parts = ["\n  ".join([title, *lines]) for title, lines in sections.items() if lines]
        ending = "No input or result differs." if not self else "" if self.new_failures else "No new failure."
        return "\n\n".join(filter(None, [*parts, ending]))


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        return {key: _plain(each) for key, each in value._asdict().items()}
    return list(map(_plain, value)) if isinstance(value, list) else value


def shared(changes: Sequence[Change]) -> list[Change]:
    """A change of the defaults is one change, of many columns."""
    columns: dict[tuple[str, str, str], list[str]] = {}
    for column, *what in changes:
        columns.setdefault((what[0], what[1], what[2]), []).append(column or "project")
    return [Change(listed(ids), *what) for what, ids in columns.items()]


def listed(names: Sequence[str], most: int = NAMED_COLUMNS) -> str:
    rest = len(names) - most
    return ", ".join(names[:most]) + (f" and {rest:,} more" if rest > 0 else "")


class Comparer:
    """Compares columns' results: in full within one version, and by what decides between two."""

    def __init__(self, same_version: bool) -> None:
        self._same_version = same_version
        self._noticed: dict[str, list[str]] = {}

    def moves(self, old: ColumnResults, new: ColumnResults) -> list[Move]:
        if self._same_version:
            return list(results.moves(old, new))
        moves, notices = versions.compared(old, new)
        for each in notices:
            self._noticed.setdefault(each, []).append(new.id)
        return moves

    def notices(self) -> list[str]:
        """Each once, with its columns. Rules that are met come last, since they need nothing done."""
        texts = sorted(self._noticed, key=lambda text: text.endswith(versions.MET))
        return [f"{text} ({listed(self._noticed[text])})." for text in texts]


def compare(old: Issue, new: Issue, everything: bool = False) -> Diff:
    diff, affected = Diff(), {}
    comparer = Comparer(old.version == new.version)
    systems: dict[str, UnitSystem] = {}
    for id in {**new.columns, **old.columns}:
        was, now = (issue.columns[id]() if id in issue.columns else None for issue in (old, new))
        moves = comparer.moves(was, now) if was and now else []
        affected[id] = Affected(id, _outcome(was), _outcome(now)), bool(moves) or not (was and now)
        if was and now:
            systems[id] = now.display.units
            shown = [each for each in moves if everything or results.is_principal(each, was, now)]
            diff.results += [results.described(each, was, now) for each in shown]
            diff.other_results += len(moves) - len(shown)
        if now and (reasons := _new_failures(was, now, moves)):
            diff.new_failures.append(Failure(id, reasons))
    try:
        diff.inputs = list(input_changes(Inputs(old), Inputs(new), systems))
    except InputError as error:
        diff.notices.append(
            f"The inputs are not compared, as this version cannot read them: {error.problems[0]}"
        )
    retyped = {change.column for change in diff.inputs}
    diff.columns = [each for each, moved in affected.values() if moved or each.id in retyped]
    if old.version != new.version:
        diff.notices.append(f"The old results are by calcreport {old.version}, the new by {new.version}.")
    diff.notices += comparer.notices()
    return diff


def _outcome(column: ColumnResults | None) -> Outcome | None:
    return Outcome(column.status, column.ratio, column.governing) if column else None


def _new_failures(was: ColumnResults | None, now: ColumnResults, moves: list[Move]) -> list[str]:
    if now.status == "pass":
        return []
    if was is None:
        return ["it is new, and fails"]
    combinations = [name for name, _ in _newly_failing("combinations", now, moves)]
    reasons = [f"strength in {listed(combinations, 3)}"] if combinations else []
    reasons += [str(check.get("title", name)) for name, check in _newly_failing("checks", now, moves)]
    return reasons or (["it passed before"] if was.status == "pass" else [])


def _newly_failing(group: str, now: ColumnResults, moves: list[Move]) -> Iterator[tuple[str, dict[str, Any]]]:
    items = getattr(now, group, None)
    named = results.keyed_items(items) if isinstance(items, list) else {}
    for path, old, _ in moves:
        if path[0] == group and len(path) > 1 and path[2:] in ((), ("status",)):
            item = named.get(path[1])
            if (
                isinstance(item, dict)
                and item.get("status") in ("fail", "unstable")
                and old not in ("fail", "unstable")
            ):
                yield path[1][1:-1], item
