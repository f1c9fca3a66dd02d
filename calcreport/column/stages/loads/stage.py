"""The factored loads, as a stage."""

from collections.abc import Iterator
from typing import ClassVar

from calcreport.calc import heading
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.loads import Loads
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.loads.combinations import holds_earthquake, may_hold_earthquake, seismic_choice
from calcreport.column.stages.loads.factoring import factor_loads
from calcreport.column.stages.loads.validation import load_problems
from calcreport.column.stages.loads.writing import write_loads
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.loading import ImportedLoad

NO_SEISMIC_RULES = (
    "There is earthquake load, but no seismic rule was applied, since no seismic system is given."
)
MAY_BE_SEISMIC = (
    "The table of forces does not show whether they hold earthquake load: give `seismic`, or `seismic: none`."
)


class LoadsStage(Stage[Loads]):
    key = "loads"
    shares_symbols = True
    glossary: ClassVar[dict[str, str]] = {
        "T": "Torque of one load case",
        "T_f": "Factored torque",
        "S_DS": "Design spectral acceleration at short periods",
        "rho_E": "Redundancy factor",
        "Omega_0": "Overstrength factor",
    }

    def applies(self, column: Column) -> bool:
        return True

    def problems(self, column: Column) -> Faults:
        return load_problems(column)

    def run(self, done: ColumnResult, findings: Findings) -> Loads:
        column, loads = done.column, factor_loads(done.column)
        if not column.is_loaded:
            findings.not_checked.append("Strength: no loads are given.")
        for case in column.loads:
            if not loads.factors[case].any():
                but = " but for shear" * bool(loads.for_shear.factors[case].any())
                findings.not_checked.append(f"Load case {case}: no combination uses it{but}.")
        if column.seismic is None and lacks_seismic_rules(column):
            findings.qualify(NO_SEISMIC_RULES)
        elif column.seismic is None and any(map(may_hold_earthquake, column.factored)):
            findings.qualify(MAY_BE_SEISMIC)
        findings.not_checked += _unapplied(column)
        return loads

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        if done.column.is_loaded:
            heading("Factored loads")
            write_loads(done, detail)

    def basis(self, done: ColumnResult) -> Iterator[str]:
        column, standard = done.column, done.column.standard
        if column.loads and not column.combinations:
            yield f"Service loads are combined by {standard.name}. {standard.reading}"
            if (seismic := column.seismic_design) and "E" in column.cases.values():
                yield from standard.earthquake_basis(seismic, seismic.model_fields_set)
        if column.seismic_design:
            yield seismic_choice(column, done.loads.for_shear.origins)


def lacks_seismic_rules(column: Column) -> bool:
    """It carries earthquake load, and the input says nothing of seismic rules."""
    if column.seismic is not None:
        return False
    return any(load.type == "E" for load in column.loads.values()) or any(
        holds_earthquake(load, {}) for load in column.factored
    )


def _unapplied(column: Column) -> Iterator[str]:
    """What shapes generated earthquake combinations only."""
    generated = not column.combinations and any(load.type == "E" for load in column.loads.values())
    generated |= any(
        isinstance(each, ImportedLoad) and each.generated and each.seismic for each in column.factored
    )
    if column.seismic == "none" and generated and "SDS" in column.standard.keys:
        yield "The vertical earthquake effect and the redundancy factor: with `seismic: none`, E is used as given."
    if column.combinations and any(load.storage for load in column.given_loads.values()):
        yield "The companion factor for storage: the combinations are used as they stand."
    if (seismic := column.seismic_design) and not generated:
        keys = [key for key in ("SDS", "rho", "orthogonal") if key in seismic.model_fields_set]
        if keys:
            yield f"Whether the combinations allow for {' and '.join(keys)}: they are used as they stand."
