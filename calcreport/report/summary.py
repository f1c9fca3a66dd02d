"""The tables of results: one row for each type, and one for each column."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from markupsafe import escape

from calcreport.calc import Sheet, figure, note
from calcreport.checked.project import ProjectResult
from calcreport.column.results.column import ColumnResult
from calcreport.report import tables
from calcreport.report.chapters import Chapter, column_anchor
from calcreport.report.figures import RatioMap
from calcreport.report.look import TEXT_WIDTH
from calcreport.report.overview import outcome_of, ratio_of, reasons_of, severity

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


def failures_first(columns: Iterable[ColumnResult]) -> list[ColumnResult]:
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
        for each in failures_first(result.columns)
    ]
    headers = ["Column", "Section", "Bars", "Ties", *["Mark"] * bool(marks), "Governing"]
    return _table(headers, rows) | {"id": "summary-table", "remark": _RATIO}


def _of_types(types: Types, aliases: Mapping[str, str]) -> dict[str, Any]:
    members = {leader.id: [leader, *others] for leader, others in types}
    rows = []
    for each in failures_first(leader for leader, _ in types):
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
