"""The chapter that says what changed since the earlier package."""

import re
from collections.abc import Sequence

from calcreport.archive.comparison import Affected, Diff, Outcome, shared
from calcreport.archive.issues import Issue
from calcreport.archive.results import ABSENT, Change
from calcreport.archive.versions import MET
from calcreport.calc import Sheet, heading, note, table
from calcreport.calc.blocks import Block, Text
from calcreport.calc.tree import Number
from calcreport.working.outcome import ratio_text

MOST_ROWS = 200  # of a table of changes; `diff` lists the rest
NAMED_FAILURES = 10
LONGEST_CELL = 240  # characters
_WORDS = {
    "P_max": "Maximum axial resistance",
    "k": "Effective length factor",
    "k_sway": "Effective length factor in sway",
    "klu_r": "Slenderness ratio",
    "P": "Axial load",
    "slender": "Slender",
    "Pc": "Critical load",
    "delta": "Moment magnifier",
    "delta_s": "Sway magnifier",
    "Mc": "Design moment",
    "Mr": "Moment resistance",
    "ratio": "Ratio",
    "size": "Size of the ties or spiral",
    "spacing": "Spacing of the ties or spiral",
    "ties_per_set": "Ties in a set",
    "length": "Lap length",
}
_RESULT = re.compile(r"(\w+)(?:\[(.*)\])?(?:\.([xy]))?(?:\.lap)?(?:\.(\w+))?", re.DOTALL)


def revision_sheet(diff: Diff, old: Issue, columns: int, outside: int) -> list[Block]:
    """`columns` counts those of the package, and `outside` the rest of the project's."""
    with Sheet() as sheet:
        note(
            "This package is compared with {earlier}. A bar in the left margin marks each step, table, figure "
            "or note that is new or prints differently, or that follows one which has gone. "
            "The cover and the summary table carry no bars.",
            earlier=f"the one whose data fingerprint is {old.fingerprint}"
            if old.fingerprint
            else f"the project file {next(iter(old.files))}",
        )
        if outside:
            note("Columns of the project that are not in this package, and are not compared: {n}.", n=outside)
        for text in diff.notices:
            note("{text}", text=text, tone="plain" if f"” {MET} (" in text else "warning")
        for column, reasons in diff.new_failures[:NAMED_FAILURES]:
            note(
                "New failure of column {id}: {reasons}.",
                id=column,
                reasons="; ".join(reasons),
                tone="failure",
            )
        if (rest := len(diff.new_failures) - NAMED_FAILURES) > 0:
            note("Other columns with a new failure, marked below: {rest}.", rest=rest, tone="failure")
        if not diff.new_failures:
            note("There is no new failure." if diff else "No input or result has changed.")
        if diff.inputs:
            heading("Changed inputs")
            _changes("Inputs, by their keys in the project file", "Input", shared(diff.inputs), 0)
        if diff.columns:
            heading("Changed results")
            _columns(diff, columns)
            rest_of_them = [
                each for each in diff.results if each.name not in ("status", "ratio", "governing")
            ]
            details = list(filter(None, map(_worded, rest_of_them)))
            unlisted = diff.other_results + len(rest_of_them) - len(details)
            _changes("Principal results that moved", "Result", details, unlisted)
    return sheet.blocks


def _worded(change: Change) -> Change | None:
    """None for each combination's verdict, which would swamp the rest."""
    if not (match := _RESULT.fullmatch(change.name)):
        return None
    group, item, axis, key = match.groups()
    if group == "checks":
        return change._replace(name=f"Rule: {item}".replace("_", " "))
    what = _WORDS.get(key or group)
    where = (f" about {axis}" if axis else "") + (f" in {item}" if item else "")
    return change._replace(name=what + where) if what else None


def _columns(diff: Diff, total: int) -> None:
    failing = {each.column for each in diff.new_failures}
    rows = sorted(diff.columns, key=lambda each: each.id not in failing)
    names = ("Column", "Old ratio", "In", "Old result", "New ratio", "In", "New result", "Change")
    table(
        "Columns whose inputs or results changed",
        [(name, None) for name in names],
        [
            (
                each.id,
                *_cells(each.old),
                *_cells(each.new),
                "New failure" if each.id in failing else _fate(each),
            )
            for each in rows
        ],
        styles={number: "fail" for number, each in enumerate(rows) if each.id in failing},
    )
    if same := total - sum(each.new is not None for each in rows):
        note("The other column is unchanged." if same == 1 else f"The other {same} columns are unchanged.")


def _cells(outcome: Outcome | None) -> tuple[Text, str, str]:
    if outcome is None:
        return (ABSENT,), ABSENT, ABSENT
    ratio = ratio_text(outcome.ratio)
    verdict = "OK" if outcome.status == "pass" else "FAILS"
    return (ratio if outcome.ratio is None else Number(ratio),), outcome.governing, verdict


def _fate(column: Affected) -> str:
    if column.old is None or column.new is None:
        return "Added" if column.new else "Removed"
    return "Now passes" if column.old.status != column.new.status else "Revised"


def _changes(caption: str, what: str, changes: Sequence[Change], unlisted: int) -> None:
    def cell(text: str | None) -> str:
        return str(text) if len(str(text)) <= LONGEST_CELL else f"{str(text)[:LONGEST_CELL]}…"

    if changes:
        headers = [(name, None) for name in ("Column", what, "Old", "New")]
        table(caption, headers, [list(map(cell, change)) for change in changes[:MOST_ROWS]])
    if rest := unlisted + max(len(changes) - MOST_ROWS, 0):
        note("Further changes, which “calcreport diff” can list: {rest}.", rest=f"{rest:,}")
