"""The cover, and the words in which the package gives a result."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any

from calcreport.calc import Sheet
from calcreport.calc.blocks import Block
from calcreport.checked.project import ProjectResult
from calcreport.column.results.column import ColumnResult
from calcreport.report.chapters import Chapter
from calcreport.working.outcome import higher_ratio, ratio_text

NAMED_COLUMNS = 6  # a sentence names no more than this
COVER_LETTERS = 800  # of qualifications; a short one counts as a full line


def severity(column: ColumnResult) -> float:
    return math.inf if column.ratio is None else column.ratio


def ratio_of(column: ColumnResult) -> str:
    return ratio_text(column.ratio) if column.column.is_loaded else "–"


def warnings_of(column: ColumnResult) -> list[str]:
    return [check.title for check in column.checks if check.status == "warning"]


def reasons_of(column: ColumnResult) -> list[str]:
    unloaded = [] if column.column.is_loaded else ["Strength not checked"]
    return column.failures or unloaded + ["Has a warning"] * bool(warnings_of(column))


def named(columns: Sequence[ColumnResult]) -> str:
    others = f" and {len(columns) - NAMED_COLUMNS} more" if len(columns) > NAMED_COLUMNS else ""
    return ", ".join(column.id for column in columns[:NAMED_COLUMNS]) + others


def _verdict(columns: Sequence[ColumnResult]) -> str:
    failed = [column for column in columns if column.status != "pass"]
    broken = [check.title for column in failed for check in column.failed_checks]
    why = f" Not met: {broken[0]}." if len(failed) == len(broken) == 1 else ""
    if len(columns) == 1:
        return f"Column {columns[0].id} {'fails' if failed else 'passes'}.{why}"
    if not failed:
        return f"{'Both' if len(columns) == 2 else f'All {len(columns)}'} columns pass."
    verb = "fails" if len(failed) == 1 else "fail"
    return f"{len(failed)} of the {len(columns)} columns {verb}: {named(failed)}.{why}"


def _highest(loaded: Sequence[ColumnResult], alone: bool, aliases: Mapping[str, str]) -> str:
    worst = max(loaded, key=severity)
    ratio, under = ratio_text(worst.ratio), f"under {aliases.get(worst.governing, worst.governing)}."
    if worst.ratio is None:
        return f"It is unstable, {under}" if alone else f"Column {worst.id} is unstable {under}"
    if alone:
        return f"Its highest demand/capacity ratio in axial load and bending is {ratio}, {under}"
    return f"The highest demand/capacity ratio in axial load and bending is {ratio}, in column {worst.id} {under}"


def outcome_of(result: ProjectResult, aliases: Mapping[str, str]) -> str:
    columns = result.columns
    sentences = [_verdict(columns)]
    if loaded := [column for column in columns if column.column.is_loaded]:
        sentences.append(_highest(loaded, len(columns) == 1, aliases) + higher_ratio(columns))
    return " ".join(sentences)


def _shortened(qualifications: list[str]) -> list[str]:
    """To what the cover has room for."""
    fitting = sum(
        room <= COVER_LETTERS for room in accumulate(max(len(each), 100) for each in qualifications)
    )
    if fitting == len(qualifications):
        return qualifications
    return [*qualifications[:fitting], f"The design criteria list {len(qualifications) - fitting} more."]


def cover(result: ProjectResult) -> Chapter:
    columns = result.columns
    scope = f"column {columns[0].id}" if len(columns) == 1 else "columns"
    context = {
        "info": result.project.info,
        "scope": f"Design of reinforced-concrete {scope}",
        "codes": list(dict.fromkeys(column.code for column in columns)),
        "status": result.status,
        "outcome": outcome_of(result, {}),  # the short names of combinations come later
        "qualifications": _shortened(result.qualifications),
    }
    return Chapter("cover", "Cover", template="parts/cover.html", context=context)


def abstract(column: ColumnResult) -> dict[str, Any]:
    """The line under a column's title."""
    storey = column.storey
    if storey and not storey.lower().startswith(("stor", "level", "floor")):
        storey = f"Storey {storey}"
    description = " · ".join(filter(None, (storey, column.section, column.bars, column.ties, column.code)))
    ratio = "Unstable" if column.ratio is None else f"Ratio {ratio_text(column.ratio)}"
    if not column.column.is_loaded:
        ratio = "Strength not checked; detailing"
    failures = column.failures if column.failed_checks else []  # otherwise the ratio says why
    outcome = {"ratio": ratio, "status": column.status, "failures": failures, "warnings": warnings_of(column)}
    return {"description": description, **outcome}


def sheet_of(blocks: Iterable[Block]) -> Sheet:
    sheet = Sheet()
    sheet.blocks.extend(blocks)
    return sheet
