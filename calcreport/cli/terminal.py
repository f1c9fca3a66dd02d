"""Results as plain text."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from calcreport.calc.blocks import marked
from calcreport.calc.units import MASS, RATIO, UnitSystem, ft, kg, m
from calcreport.column.stages import unused_keys

if TYPE_CHECKING:
    from calcreport.api.designing import Designed
    from calcreport.checked.column import CheckedColumn
    from calcreport.checked.project import ProjectResult
    from calcreport.column.stage import Detail


def aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


class Entry(NamedTuple):
    """All that the summary needs of one column. It is far quicker than the whole result for a worker to send."""

    id: str
    group: str | None
    status: str
    ratio: float | None
    failures: list[str]
    cells: tuple[str, ...]
    remarks: list[str]
    omissions: list[tuple[str, str]]
    qualifications: list[str]
    above: Any  # as the check found it, if the column's bars must suit the lap of the one above


def entry(column: "CheckedColumn") -> Entry:
    verdict = "pass" if column.status == "pass" else "FAIL"
    omissions = [("Not checked", text) for text in column.omissions]
    return Entry(
        column.id,
        column.group,
        column.status,
        column.ratio,
        column.failures,
        (column.id, column.section, column.bars, column.ties, column.governing, _ratio(column), verdict),
        list(_remarks(column)),
        omissions + [("Not needed", f"{text}.") for text in unused_keys.in_words(column)],
        column.qualifications,
        None if column.column.projection is None else column.column.above,
    )


def summary(result: "ProjectResult") -> str:
    return summary_of(list(map(entry, result.columns)), result.columns, result.qualifications)


def summary_of(entries: Sequence[Entry], briefed: Sequence["CheckedColumn"], qualified: Sequence[str]) -> str:
    """`briefed` holds the results of those that get advice."""
    listed = sorted(entries, key=lambda each: each.status == "pass")
    header = ("Column", "Section", "Bars", "Ties", "Governing", "Ratio", "Result")
    advice = {each.id: [f"{each.id}: {each.advice}"] for each in briefed if each.remedy_brief}
    failing = sum(each.status == "fail" for each in listed)
    qualifications = [f"Qualification: {each}" for each in qualified]
    verdict = f"{failing} of {len(listed)} FAIL." if failing else _passes(len(qualifications))
    remarks = [remark for each in listed for remark in (*each.remarks, *advice.get(each.id, ()))]
    if unadvised := sum(each.status == "fail" and each.id not in advice for each in listed):
        remarks.append(f"For the change that would pass in the other {unadvised}, check each with --only.")
    table = aligned([header, *(each.cells for each in listed)])
    return "\n".join([table, "", *remarks, *_omissions(entries), *qualifications, verdict])


def _passes(qualifications: int) -> str:
    counted = f"{qualifications} qualifications" if qualifications > 1 else "qualification"
    return f"All checks pass, with the {counted} above." if qualifications else "All checks pass."


def _ratio(column: "CheckedColumn") -> str:
    if not column.column.is_loaded:
        return "-"
    return "unstable" if column.ratio is None else RATIO(column.ratio).text(digits=4)


def design_summary(result: "Designed") -> str:
    lines = [summary(result)]
    if not (result.chosen or result.unsolved):
        lines.append("Nothing was left open: `auto`, a list or a range marks what to choose.")
    if ids := [id for id in result.cut_short if id not in result.unsolved]:
        lines.append(
            f"The search reached its limit of effort, so a lighter design may exist ({_whose(ids)})."
        )
    if types := result.types:
        lines.append(_cost_of_types(types, result.columns[0].column.units))
    limits: dict[str, list[str]] = {}
    for id, text in result.unsolved.items():
        limits.setdefault(text, []).append(id)
    return "\n".join([*lines, *(f"NO DESIGN ({_whose(ids)}). {text}" for text, ids in limits.items())])


def _cost_of_types(types: dict[str, Any], units: UnitSystem) -> str:
    count, before = types["count"], types["count_without_limit"]
    missed = f" No more of them can be made alike, so the limit of {types['maximum']} is not met." * (
        count > types["maximum"]
    )
    said = f"The design has {count} column type{'s' * (count > 1)}"
    if count == before:
        return f"{said}, as it has without a limit.{missed}"
    steel, share = MASS(types["added_steel"] * kg).text(units, 3), 100 * types["added_steel_share"]
    volume, unit = (m**3, "m³") if units == "SI" else ((3 * ft) ** 3, "yd³")
    concrete = f" and {types['added_concrete'] / volume:.1f} {unit} of concrete" * bool(
        types["added_concrete"]
    )
    return f"{said} in place of {before}, which adds {steel} of longitudinal bars ({share:.1f} %){concrete}.{missed}"


def _whose(ids: Sequence[str]) -> str:
    return ", ".join(ids) if len(ids) <= 5 else f"{len(ids)} columns"


def _remarks(column: "CheckedColumn") -> Iterator[str]:
    units, failing = column.column.units, int((~column.strength.passes).sum())
    if failing:
        yield f"{column.id} fails in {failing} of {len(column.loads.names)} combinations."
    for outcome in column.studies.values():
        yield from (f"{column.id}: {remark}" for remark in outcome.remarks(units))
    for check in column.checks:
        if check.status != "pass":
            where = "".join(f"; {part}" for part in (check.combination, check.citation) if part)
            verb = "fails" if check.status == "fail" else "warning"
            yield f"{column.id} {verb}: {check.title}: {check.shortfall(units)}{where}."


def _omissions(entries: Sequence[Entry]) -> Iterator[str]:
    omissions: dict[tuple[str, str], list[str]] = {}
    for each in entries:
        for omission in each.omissions:
            omissions.setdefault(omission, []).append(each.id)
    for (heading, text), ids in sorted(omissions.items(), key=lambda item: item[0][0]):
        yield f"{heading} ({_whose(ids)}): {text}"


def working(result: "ProjectResult", detail: "Detail") -> str:
    lines = []
    for column in result.columns:
        lines += [f"Column {column.id}", ""]
        for step in column.working(detail).steps():
            lines += [*_step(step), ""]
    return "\n".join(lines)


def _step(step: dict[str, Any]) -> Iterator[str]:
    clause = next(
        (marked(line["clause"], line["confirmed"]) for line in step["lines"] if line["clause"]), None
    )
    yield "".join([step["title"], *(f"  [{part}]" for part in (step["combination"], clause) if part)])
    for line in step["lines"]:
        parts = (line[key] for key in ("symbol", "formula", "keyed", "result"))
        yield "    " + " = ".join(dict.fromkeys(filter(None, parts)))
    for comparison in step.get("comparisons", ()):
        yield "    {left} {relation} {right}  {outcome}".format(**comparison).rstrip()
