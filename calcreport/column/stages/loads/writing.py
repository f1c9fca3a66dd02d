"""The factored loads: their table, and each worked combination."""

import re
from collections.abc import Mapping

from calcreport.calc import as_said, combination, named, note, stated
from calcreport.calc.tables import side_by_side
from calcreport.calc.units import FORCE, MOMENT, RATIO
from calcreport.codes.combinations import Combination
from calcreport.codes.loading.standard import ORTHOGONAL
from calcreport.column.replay import CLOSE, agree
from calcreport.column.results.column import ColumnResult, finite
from calcreport.column.results.loads import Loads
from calcreport.column.stage import Detail, with_governing
from calcreport.column.stages.loads.combinations import combinations_clause, seismic_choice, storage_cases
from calcreport.column.stages.loads.factoring import FORCE_NOISE, combine
from calcreport.column.tables import TableColumn, has_values, table_of
from calcreport.model import Column
from calcreport.model.framing import AXES

WORST = 10  # combinations that a brief chapter lists
_ROWS = re.compile(r"(.+) rows? (\d.*)")  # an imported load's source


def write_loads(result: ColumnResult, detail: Detail) -> None:
    """Prints the loads as given, and their combinations."""
    column, loads, strength = result.column, result.loads, result.strength
    if column.moment_signs == "end":
        note("The input gave end moments. They are printed as ordinates, so the bottom's sign is changed.")
    if column.loads and not column.combinations:
        _write_standard(column, explained=detail != "brief")
    if detail == "brief":
        _worst_table(result)
    elif len(loads.names) > 1 or loads.T.any() or any(has_values(each) for each in loads.moments.values()):
        _loads_table("Factored first-order loads", result, loads, {strength.governing: "governing"})
    if loads.shear_only and detail != "brief":
        _loads_table("Combinations for shear only", result, loads.shear_only, {})
    if column.seismic_design and detail != "brief":
        note("{words}", words=seismic_choice(column, loads.for_shear.origins))
    for lane in with_governing(result, detail):
        origin = loads.origins[lane]
        if isinstance(origin, Combination):
            name = origin.name if origin.name == origin.expression else f"{origin.name} = {origin.expression}"
            governs = {strength.worked: " governs in bending", strength.governing: " governs"}.get(lane, "")
            note("Combination {name}{governs}:", name=name, governs=governs)
            with combination(origin.name):
                named(*(RATIO(as_said(factor), "alpha") for _, factor in origin.factors))
                P, *_ = combine(column, (origin,))
            agree(f"The axial load of {origin.name}", P, loads.P[lane], scale=FORCE_NOISE / CLOSE)
        else:
            with combination(origin.name):
                values = [
                    FORCE(origin.P, "P_f"),
                    *([] if origin.sustained is None else [FORCE(origin.sustained, "P_sus")]),
                ]
                stated(f"Axial load in {origin.name}, given already factored", *values)


def _write_standard(column: Column, explained: bool) -> None:
    """Unless it is `explained`, only what the design basis does not say already."""
    standard, cases, seismic = column.standard, column.cases, column.seismic_design
    clause = combinations_clause(column)
    if explained:
        note(
            "These are the combinations of {whose}, with each companion load present and absent.",
            whose=standard.name if clause else f"{column.code} and {standard.name}",
            clause=clause or "combinations",
        )
    if explained and len(set(cases.values())) < len(cases):
        alone = "wind and earthquake cases act one at a time"
        if seismic and seismic.orthogonal:
            alone = "wind cases act one at a time, and earthquake cases in two directions together"
        note("Cases of one type add, except that {alone}.", alone=alone)
    if stored := storage_cases(column):
        words = "takes {added} more" if standard.added_for_storage else "keeps its full factor of 1.0"
        note(
            f"The live load {{names}} includes storage, so as a companion all of it {words}.",
            names=", ".join(stored),
            added=RATIO(standard.added_for_storage),
            clause=standard.cite("combinations"),
        )
    if not seismic or "E" not in cases.values():
        return
    standard.state_earthquake(seismic, seismic.model_fields_set)
    if seismic.orthogonal and explained:
        note(ORTHOGONAL, clause=standard.cite("orthogonal"))


def _loads_table(caption: str, result: ColumnResult, loads: Loads, styles: Mapping[int, str]) -> None:
    columns = _load_columns(result, loads, sustained=bool(result.restraints) and loads is result.loads)
    if any(sources := [getattr(origin, "source", None) for origin in loads.origins]):
        places = [_ROWS.fullmatch(each or "") for each in sources]
        if all(places) and len(files := {place[1] for place in places if place}) == 1:
            caption += f", from {files.pop()}"
            columns.append(("Rows in the file", None, [place[2] for place in places if place]))
        else:
            columns.append(("Source", None, sources))
    table_of(caption + _of_partial_shears(result.column), columns, styles=styles)


def _worst_table(result: ColumnResult) -> None:
    """With their strength, and after them any combination that governs another check."""
    loads, strength, count = result.loads.for_shear, result.strength, len(result.loads.names)
    worst, named = strength.worst(WORST), {check.combination for check in result.checks}
    highest = strength.most_axial, strength.worked
    others = [lane for lane, name in enumerate(loads.names) if name in named or lane in highest]
    lanes = list(dict.fromkeys((*worst, *others)))
    columns: list[TableColumn] = [
        (header, kind, [cells[lane] for lane in lanes])
        for header, kind, cells in _load_columns(result, loads, sustained=False)
    ]
    ratios = [
        side_by_side(finite(strength.ratio[lane]), 1.0, RATIO)[0] if lane < count else None for lane in lanes
    ]
    for header, values in (("$M_f$", strength.M), ("$M_r$", strength.resistance.Mr)):
        if has_values(strength.M[worst]):
            columns.append((header, MOMENT, [values[lane] if lane < count else None for lane in lanes]))
    failing = int((~strength.passes).sum())
    caption = "Load combinations"
    if len(lanes) < count:
        caption = f"The {WORST} worst of {count} combinations"
        caption += ", then those that govern other checks" * (len(lanes) > len(worst))
    caption += ": first-order loads, design moment and resistance" + f"; {failing} failing" * bool(failing)
    if (strength.axial_ratio[worst] > strength.resistance.ratio[worst]).any():
        caption += "; the ratio is the axial one where that is higher"
    styles = {0: "governing"} | {row: "fail" for row, lane in enumerate(worst) if not strength.passes[lane]}
    table_of(caption + _of_partial_shears(result.column), [*columns, ("Ratio", None, ratios)], styles=styles)


def _of_partial_shears(column: Column) -> str:
    """For a caption, where only some of the load cases give their shear."""
    for axis in AXES:
        silent = [each for each in column.loads.values() if each.shear(axis) is None]
        if len(silent) < len(column.loads) and any(any(each.ordinates(axis, False)) for each in silent):
            return ". Cases that give no shear are left out of these shears; the check adds that of their end moments"
    return ""


def _load_columns(result: ColumnResult, loads: Loads, sustained: bool) -> list[TableColumn]:
    columns: list[TableColumn] = [("Combination", None, loads.names)]
    sums = [origin.expression if isinstance(origin, Combination) else None for origin in loads.origins]
    # A generated combination is named by its sum already.
    if result.column.combinations and any(
        text not in (None, name) for text, name in zip(sums, loads.names, strict=True)
    ):
        columns.append(("Definition", None, sums))
    if loads.seismic.any():
        columns.append(("Seismic", None, ["yes" if each else "no" for each in loads.seismic]))
    columns.append(("$P_f$", FORCE, loads.P))
    if sustained:
        columns.append(("$P_sus$", FORCE, loads.P_sustained))
    for axis, moments in loads.moments.items():
        if has_values([moments.top, moments.bottom]):
            columns += [(f"$M_{axis}_top$", MOMENT, moments.top), (f"$M_{axis}_bot$", MOMENT, moments.bottom)]
        if has_values(moments.mid):
            columns.append((f"$M_{axis}_mid$", MOMENT, moments.mid))
    others: list[TableColumn] = [
        ("$V_f_x$", FORCE, loads.moments["y"].shear),
        ("$V_f_y$", FORCE, loads.moments["x"].shear),
        ("$T_f$", MOMENT, loads.T),
    ]
    return columns + [each for each in others if has_values(each[2])]
