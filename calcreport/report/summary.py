"""The tables of results: one row for each type, one for each column, and the members of a type."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from markupsafe import escape

from calcreport.calc import Sheet, figure, heading, note, table
from calcreport.calc.blocks import Block, Text
from calcreport.calc.tree import Number
from calcreport.calc.units import FORCE, MOMENT, RATIO
from calcreport.checked.project import ProjectResult
from calcreport.column.results.column import ColumnResult
from calcreport.report import tables
from calcreport.report.chapters import Chapter, column_anchor
from calcreport.report.figures import RatioMap
from calcreport.report.look import TEXT_WIDTH
from calcreport.report.overview import outcome_of, ratio_of, reasons_of, severity, warnings_of
from calcreport.working.chapter import open_sheet
from calcreport.working.checks import Entry
from calcreport.working.outcome import higher_check, ratio_text

RESULTS = "results"  # the anchor of the appendix that lists every column
_RATIO = "Ratios below are in axial load and bending; results count every check."
SHORT_SUMMARY = 20  # rows
NAMED_REASONS = 2  # in a row; a chapter gives them all
Types = Sequence[tuple[ColumnResult, Sequence[ColumnResult]]]  # each worked column, with those it stands for


class SummaryRow(NamedTuple):
    cells: list[str]  # the column's id first
    ratio: str
    status: str
    anchor: str
    reasons: list[str]  # why it fails, or what qualifies its pass
    storey: str = ""  # the web page filters by these two
    type: str = ""


def summary(
    result: ProjectResult,
    types: Types,
    marks: Mapping[str, str],
    aliases: Mapping[str, str],
    ends_sheet: bool,
) -> Chapter:
    """One row for each worked column. If that is every column, there is no appendix of results."""
    if any(followers for _, followers in types):
        context = _of_types(types, aliases)
    else:
        context = _of_columns(result, types, marks, aliases)
    context["outcome"] = outcome_of(result, aliases)
    if not any(each.column.is_loaded for each in result.columns):
        context["remark"] = context["remark"].removeprefix(_RATIO).strip()
    context["whole"] = (
        ends_sheet and len(types) <= SHORT_SUMMARY
    )  # or its last lines could have a sheet alone
    sheet = partial(_after_summary, result)
    return Chapter("summary", "Summary", template="parts/summary.html", context=context, sheet=sheet)


def results(
    result: ProjectResult, types: Types, marks: Mapping[str, str], aliases: Mapping[str, str]
) -> list[Chapter]:
    if not any(followers for _, followers in types):
        return []
    context = _of_columns(result, types, marks, aliases) | {
        "outcome": "",
        "whole": False,
        "remark": "Each column has its own result here, and the page of the column that is worked for its type.",
    }
    return [Chapter(RESULTS, "Results of every column", template="parts/summary.html", context=context)]


def _failures_first(columns: Iterable[ColumnResult]) -> list[ColumnResult]:
    """The worst at the top; then those that pass, in their order."""
    return sorted(columns, key=lambda each: (1, 0) if each.status == "pass" else (0, -severity(each)))


def _of_columns(
    result: ProjectResult, types: Types, marks: Mapping[str, str], aliases: Mapping[str, str]
) -> dict[str, Any]:
    worked = {each.id: column_anchor(leader.id) for leader, others in types for each in (leader, *others)}
    rows = [
        SummaryRow(
            [each.id, each.section, each.bars, each.ties]
            + ([marks[each.id]] if marks else [])
            + [aliases.get(each.governing, each.governing)],
            ratio_of(each),
            each.status,
            worked[each.id],
            _reasons(each),
            each.storey or "",
            each.group or "",
        )
        for each in _failures_first(result.columns)
    ]
    headers = ["Column", "Section", "Bars", "Ties", *["Mark"] * bool(marks), "Governing"]
    return _table(headers, rows) | {"id": "summary-table", "remark": _RATIO}


def _of_types(types: Types, aliases: Mapping[str, str]) -> dict[str, Any]:
    members = {leader.id: [leader, *others] for leader, others in types}
    rows = []
    for each in _failures_first(leader for leader, _ in types):
        alike, reasons = members[each.id], _reasons(each)
        if len(failing := [other for other in alike if other.status != "pass"]) > 1:
            reasons = [*reasons, f"{len(failing)} of its columns fail"]
        elif not reasons and any(map(reasons_of, alike)):
            reasons = ["See its members"]
        make = each.section, each.bars, each.ties, aliases.get(each.governing, each.governing)
        cells = [each.id, each.group or "–", str(len(alike)), *make]
        rows.append(SummaryRow(cells, ratio_of(each), each.status, column_anchor(each.id), reasons))
    headers = ["Column", "Type", "Count", "Section", "Bars", "Ties", "Governing"]
    remark = f"{_RATIO} Each type’s governing column is worked."
    return _table(headers, rows) | {"id": "types-table", "remark": remark}


def _reasons(column: ColumnResult) -> list[str]:
    reasons = reasons_of(column)
    more = len(reasons) - NAMED_REASONS
    return [*reasons[:NAMED_REASONS], f"and {more} more"] if more > 1 else reasons


def _table(headers: list[str], rows: list[SummaryRow]) -> dict[str, Any]:
    """The cells that may be long are measured as one word, which keeps them from becoming narrow and tall."""
    whole = headers.index("Section"), headers.index("Ties"), -2
    cells = [[*map(escape, row.cells), row.ratio, "_FAILS " + "; ".join(row.reasons), "0000"] for row in rows]
    for row in cells:
        for index in whole:
            row[index] = row[index].replace(" ", "\N{NO-BREAK SPACE}")
    names = [*headers, "Ratio", "Result", "Page"]
    numeric = [name in ("Ratio", "Page") for name in names]
    return {
        "headers": headers,
        "rows": rows,
        "fit": tables.fit([[name] for name in names], cells, numeric, TEXT_WIDTH),
    }


def _after_summary(result: ProjectResult) -> Sheet:
    loaded = [column for column in result.columns if column.column.is_loaded]
    from_top = {level.name: index for index, level in enumerate(result.project.storeys)}
    loaded.sort(key=lambda column: from_top.get(column.storey or "", len(from_top)))
    with Sheet() as sheet:
        if notes := result.project.info.notes:
            note("{notes}", notes=notes, tone="engineer")
        if len({column.storey for column in loaded if column.storey}) > 1:
            figure("Governing ratio of each column, by storey", _ratio_map(loaded))
    return sheet


def _ratio_map(columns: Sequence[ColumnResult]) -> object:
    return RatioMap(
        [column.storey for column in columns],
        [column.label for column in columns],
        [column.ratio for column in columns],
        [column.status != "pass" for column in columns],
    )


def members(leader: ColumnResult, followers: Sequence[ColumnResult]) -> list[Block]:
    """The columns that the worked one stands for."""
    if not followers:
        return []
    with open_sheet(leader) as sheet:
        heading(f"Other columns of type {leader.group}")
        _tabulate(leader, _failures_first(followers))
        if (found := higher_check([leader, *followers])) and found[1] is not leader:
            _write_higher(*found)
        for title in dict.fromkeys(title for column in followers for title in warnings_of(column)):
            warned = ", ".join(column.id for column in followers if title in warnings_of(column))
            note("{title}: {warned}.", title=title, warned=warned, tone="warning")
        for words, ids in sharing(followers, "notes").items():
            if words != leader.column.notes:
                note("{ids}: {words}", ids=", ".join(ids), words=words, tone="engineer")
    return sheet.blocks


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
                column.governing,
                *forces,
                *_ending(column),
            )
        )
    names = [(name.capitalize(), None) for name in ("column", *make, "governing")]
    numbers = ("$P_f$", FORCE), ("$M_f$", MOMENT), ("$M_r$", MOMENT), ("$U_P$", RATIO)
    table(
        f"Columns that are checked as {leader.id} is, each under its own loads",
        [*names, *numbers, ("Ratio", None), ("Result", None)],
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
