"""Every combination in tables, the conclusion, and the one-page summary."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcreport.calc import note
from calcreport.calc.units import FORCE, LENGTH, MOMENT, PERCENT, RATIO
from calcreport.codes.contracts.slenderness import SlendernessRules
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.scope import subject_of
from calcreport.column.tables import TableColumn, has_values, table_of
from calcreport.model.framing import Axis
from calcreport.working.checks import VERDICTS, Entry, rule_entry

ONE_PAGE_ROWS = 3  # combinations


def ratio_text(ratio: float | None) -> str:
    """Three decimals; near 1, four, or as many more as show which side of it the ratio is."""
    if ratio is None:
        return "unstable"
    if ratio >= 100:
        return f"{ratio:.0f}"
    decimals = next((n for n in range(4, 10) if round(ratio, n) != 1), 3) if abs(ratio - 1) < 0.01 else 3
    return f"{ratio:.{decimals}f}"


def write_combinations(result: ColumnResult, of_short_columns: bool) -> None:
    lanes = list(range(len(result.loads.names)))
    for axis in result.restraints:
        bending = result.bending[axis]
        if not (
            of_short_columns
            or np.any(bending.slender)
            or has_values(bending.Q)
            or has_values(bending.delta_s)
        ):
            note("About {axis} the column is short in every combination.", axis=axis)
            continue
        columns = [("Combination", None, result.loads.names), *_magnification(result, axis)]
        caption = f"Slenderness about {axis} in every combination"
        caption += "; a dash marks a term that is not needed" * (not np.all(bending.slender))
        table_of(caption, _filled(columns), styles=_styles(result, lanes))
        if words := result.member.edition.rules(SlendernessRules).limit_in_words(bending):
            note(words)
    _strength_table(result, "Strength in every combination", lanes)


def _magnification(result: ColumnResult, axis: Axis) -> list[Any]:
    bending = result.bending[axis]
    return [
        ("$Q$", RATIO, bending.Q),
        ("$delta_s$", RATIO, bending.delta_s),
        ("$M_1$", MOMENT, result.member.edition.rules(SlendernessRules).signed(bending.ends.M1)),
        ("$M_2$", MOMENT, bending.ends.M2),
        ("Limit on $lambda_u$", RATIO, bending.limit),
        ("$beta_d$", RATIO, bending.beta_d),
        ("$P_c$", FORCE, bending.Pc),
        ("$C_m$", RATIO, bending.Cm),
        ("$delta$", RATIO, bending.delta),
        ("$M_2_min$", MOMENT, bending.M2_min),
        ("$M_c$", MOMENT, bending.Mc),
    ]


def _filled(columns: Sequence[TableColumn]) -> list[TableColumn]:
    return [column for column in columns if column[1] is None or has_values(column[2])]


def _styles(result: ColumnResult, lanes: Sequence[int]) -> dict[int, str]:
    strength = result.strength
    styles = {row: "governing" for row, lane in enumerate(lanes) if lane == strength.governing}
    return styles | {row: "fail" for row, lane in enumerate(lanes) if not strength.passes[lane]}


def _strength_table(result: ColumnResult, caption: str, lanes: list[int]) -> None:
    strength = result.strength
    moments = _filled([("$M_x$", MOMENT, strength.Mx[lanes]), ("$M_y$", MOMENT, strength.My[lanes])])
    if len(moments) == 2:
        moments.append(("$M_f$", MOMENT, strength.M[lanes]))
    columns: list[TableColumn] = [
        ("Combination", None, [result.loads.names[lane] for lane in lanes]),
        ("$P_f$", FORCE, result.loads.P[lanes]),
        *moments,
        ("$M_r$", MOMENT, strength.resistance.Mr[lanes]),
        ("$U_M$", RATIO, strength.resistance.ratio[lanes]),
        ("$U_P$", RATIO, strength.axial_ratio[lanes]),
        ("Result", None, [VERDICTS[strength.status(lane)] for lane in lanes]),
    ]
    caption += "; in tension, the axial ratio is to the resistance in tension" * bool(
        (result.loads.P[lanes] < 0).any()
    )
    table_of(caption, columns, styles=_styles(result, lanes))


def write_conclusion(result: ColumnResult, advice: str | None, has_heading: bool) -> None:
    strength, lane = result.strength, result.strength.governing
    passes = result.status == "pass"
    if not result.column.is_loaded:
        cause = "No loads are given."
    elif result.ratio is None:
        cause = "It is unstable in {name}."
    elif np.fmax(strength.resistance.ratio[lane], 0) > strength.axial_ratio[lane]:
        cause = "Bending in {name} governs its strength, at a demand/capacity ratio of {ratio}."
    else:
        cause = "Axial load in {name} governs its strength, at a demand/capacity ratio of {ratio}."
    broken = "; ".join(check.title for check in result.failed_checks)
    rules = "this requirement" if len(result.failed_checks) == 1 else "these requirements"
    warned = [check.title for check in result.checks if check.status == "warning"]
    note(
        "{lead}Column {id}, {section} {joined} {bars}, {verdict} the checks made here to {code}. "
        + cause
        + "{higher}{broken}{warned}",
        lead="" if has_heading or not passes else "Conclusion: ",
        id=result.id,
        section=result.section,
        joined="and" if " with " in result.section else "with",
        bars=result.bars,
        verdict="passes" if passes else "does not pass",
        code=result.code,
        name=result.governing,
        ratio=ratio_text(result.ratio),
        higher=higher_ratio([result]),
        broken=f" It does not meet {rules}: {broken}." if broken else "",
        warned=f" Warning{'s' * (len(warned) > 1)}: {'; '.join(warned)}." if warned else "",
        tone="plain" if passes else "failure",
    )
    if advice:
        note("{advice}", advice=advice)


def higher_check(columns: Sequence[ColumnResult]) -> tuple[Entry, ColumnResult] | None:
    """A check under load, such as shear or a seismic demand, may be nearer to its limit than any section is."""
    if any(each.status != "pass" for each in columns):
        return None
    entries = (
        (rule_entry(check), each) for each in columns for check in each.checks if check.status == "pass"
    )
    highest = max(each.ratio or 0.0 for each in columns)
    higher = (each for each in entries if each[0].is_under_load and (each[0].ratio or 0.0) > highest)
    return max(higher, key=lambda each: each[0].ratio or 0.0, default=None)


def higher_ratio(columns: Sequence[ColumnResult]) -> str:
    if not (found := higher_check(columns)):
        return ""
    entry, column = found
    whose = f" of column {column.id}" * (len(columns) > 1)
    return f" The check “{entry.title}”{whose} has a higher ratio, {ratio_text(entry.ratio)}."


def write_omissions(result: ColumnResult) -> None:
    if omitted := result.omissions:
        note("Not checked: {items}.", items="; ".join(_subject(text) for text in omitted))


def _subject(omission: str) -> str:
    """The design basis gives its reason."""
    subject = subject_of(omission)
    return subject[0].lower() + subject[1:]


def write_one_page(result: ColumnResult) -> None:
    """What follows the table of checks in a summary."""
    lane = result.strength.governing
    if axes := list(result.restraints):
        by_axis = zip(*(_magnification(result, axis) for axis in axes), strict=True)
        columns: list[TableColumn] = [
            ("Axis", None, axes),
            ("$l_u$", LENGTH, [result.restraints[axis].framing.lu for axis in axes]),
            ("$k*l_u/r$", RATIO, [result.restraints[axis].klu_r for axis in axes]),
            *(
                (each[0][0], each[0][1], [None if values is None else values[lane] for *_, values in each])
                for each in by_axis
            ),
        ]
        table_of("Slenderness in the governing combination", _filled(columns), digits=4)
    count, failing = len(result.loads.names), int((~result.strength.passes).sum())
    if result.column.is_loaded:
        caption = f"Highest ratios of {count} combination{'s' * (count > 1)}; {failing or 'none'} failing"
        _strength_table(result, caption, result.strength.worst(ONE_PAGE_ROWS))
    words, rho = "The reinforcement ratio is {rho}.", PERCENT(result.member.rho, "rho")
    if lap := result.detailing.lap:
        kind = "compression" if lap.kind == "compression" else f"class {lap.kind} tension"
        words += " The bars need a {kind} lap of {required}; {length} is "
        words += "detailed." if result.column.detailing.splice else "recommended."
        note(words, rho=rho, kind=kind, required=LENGTH(lap.required), length=LENGTH(lap.length))
    else:
        note(words, rho=rho)
