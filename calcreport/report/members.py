"""The other columns of a type, which the worked one stands for."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from calcreport.calc import Sheet, heading, links, note, table
from calcreport.calc.blocks import Text
from calcreport.calc.tree import Number
from calcreport.calc.units import FORCE, LENGTH, MOMENT, RATIO
from calcreport.column.results.column import ColumnResult
from calcreport.column.stages.detailing.checking import write_lap
from calcreport.report.chapters import column_anchor
from calcreport.report.overview import ratio_of, warnings_of
from calcreport.report.summary import failures_first
from calcreport.working.chapter import open_sheet
from calcreport.working.checks import Entry
from calcreport.working.outcome import higher_check, ratio_text


def members(leader: ColumnResult, followers: Sequence[ColumnResult], is_worked: bool) -> Sheet:
    """Their table, and what the leader's chapter does not show of them. Unless `is_worked`, with no calculation."""
    with open_sheet(leader) as sheet:
        heading(f"Other columns of type {leader.group}")
        _tabulate(leader, failures_first(followers))
        if (found := higher_check([leader, *followers])) and found[1] is not leader:
            _write_higher(*found)
        for title in dict.fromkeys(title for column in followers for title in warnings_of(column)):
            warned = ", ".join(column.id for column in followers if title in warnings_of(column))
            note("{title}: {warned}.", title=title, warned=warned, tone="warning")
        for words, ids in sharing(followers, "notes").items():
            if words != leader.column.notes:
                note("{ids}: {words}", ids=", ".join(ids), words=words, tone="engineer")
        if is_worked and _lap_length(longest := max(followers, key=_lap_length)) > _lap_length(leader):
            heading(f"The longest lap of type {leader.group}, in {longest.id}", level=2)
            write_lap(longest)
    # Its blocks join those of another sheet, so their ids must differ.
    sheet.blocks[:] = (links.prefixed(block, f"{column_anchor(leader.id)}-") for block in sheet.blocks)
    return sheet


def _lap_length(column: ColumnResult) -> float:
    return column.detailing.lap.length if column.detailing.lap else 0.0


def _write_higher(entry: Entry, column: ColumnResult) -> None:
    """The cover may name this check, and no chapter has it."""
    words = "The highest ratio of this type, {ratio}, is in the check “{title}” of {id}{under}"
    note(
        words + (": {demand} against {capacity}." if entry.kind is not RATIO else "."),
        ratio=ratio_text(entry.ratio),
        title=entry.title,
        id=column.id,
        under=f", in {entry.combination}" if entry.combination else "",
        demand=entry.kind(entry.demand),
        capacity=entry.kind(entry.capacity),
    )


def _tabulate(leader: ColumnResult, followers: Sequence[ColumnResult]) -> None:
    make = [
        name
        for name in ("section", "bars", "ties")
        if any(getattr(column, name) != getattr(leader, name) for column in followers)
    ]
    laps = [("Lap", LENGTH)] * any(_lap_length(each) != _lap_length(leader) for each in followers)
    rows = []
    for column in followers:
        strength, lane = column.strength, column.strength.governing
        forces = (
            column.loads.P[lane],
            strength.M[lane],
            strength.resistance.Mr[lane],
            strength.axial_ratio[lane],
        )
        rows.append(
            (
                column.id,
                *(getattr(column, name) for name in make),
                *[_lap_length(column) or None] * len(laps),
                column.governing,
                *forces,
                *_ending(column),
            )
        )
    names = [(name.capitalize(), None) for name in ("column", *make)]
    numbers = ("$P_f$", FORCE), ("$M_f$", MOMENT), ("$M_r$", MOMENT), ("$U_P$", RATIO)
    table(
        f"Columns that are checked as {leader.id} is, each under its own loads",
        [*names, *laps, ("Governing", None), *numbers, ("Ratio", None), ("Result", None)],
        rows,
        styles={row: "fail" for row, column in enumerate(followers) if column.status != "pass"},
    )


def _ending(column: ColumnResult) -> tuple[Text, str]:
    """The cells for its ratio and its result."""
    ratio = ratio_of(column)
    return (Number(ratio) if ratio[0].isdigit() else ratio,), "OK" if column.status == "pass" else "FAILS"


def sharing(columns: Iterable[ColumnResult], key: str) -> dict[str, list[str]]:
    """Each of the engineer's texts under that key, with the columns that have it."""
    texts = defaultdict(list)
    for column in columns:
        if text := getattr(column.column, key):
            texts[text].append(column.id)
    return texts
