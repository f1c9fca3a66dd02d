"""A chart with loads on it, and the steel that each needs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import isnan
from typing import Any

import numpy as np

from calcreport.calc import (
    combination,
    figure,
    given,
    note,
    recording,
    root,
    sourced,
    stated,
    stated_if_new,
    symbols,
    unrecorded,
)
from calcreport.calc.units import FORCE, MOMENT, PERCENT, RATIO, STRESS, UnitSystem
from calcreport.column.figures import Symbols
from calcreport.column.studies.design_chart.family import RATIOS, Family
from calcreport.column.studies.figures import Chart, ChartLoad
from calcreport.column.tables import table_of
from calcreport.formulas import analysis as steps
from calcreport.formulas import strength
from calcreport.mechanics.regions import Array

PATTERNS = {
    "end_faces": "on the end faces",
    "side_faces": "on the side faces",
    "all_faces": "equal on all faces",
    "circle": "in a circle",
}


@dataclass(frozen=True, eq=False)
class Reading:
    family: Family
    names: Sequence[str]
    P: Array
    M: Array
    rho: Array  # NaN where 8 % is not enough
    cautions: tuple[str, ...]
    axis: str

    @property
    def governing(self) -> int:
        """The load that needs most steel; among equals, the one that uses it most."""
        need = np.nan_to_num(self.rho, nan=RATIOS[-1] * 2)
        use = self.family.use(min(need.max(), RATIOS[-1]), self.P, self.M).ratio
        return int(np.where(need == need.max(), use, -1).argmax())

    def loads(self) -> tuple[ChartLoad, ...]:
        """As points on the chart."""
        if not self.names:
            return ()
        with unrecorded():
            p, m = steps.chart_load(self.P, self.M, self.family.data.A_g, self.family.shape.depth)
        governing = self.governing
        return tuple(
            ChartLoad(name, float(p[i]), float(m[i]), None if isnan(rho) else rho, i == governing)
            for i, (name, rho) in enumerate(zip(self.names, self.rho.tolist(), strict=True))
        )

    def picture(self) -> Chart:
        """The chart with its loads."""
        family, loads = self.family, self.loads()
        rho = next((load.rho for load in loads if load.governs), None)
        names = (family.edition.notation.get(name, name) for name in ("P_f", "M_f", "M_r", "P_r_max"))
        return Chart(
            family.edition.name,
            family.data.f_prime_c,
            family.data.f_y,
            family.gamma,
            family.pattern,
            family.shape.kind == "circle",
            family.data.spiral,
            {each: family.curve(each) for each in RATIOS},
            loads,
            family.curve(rho) if rho and rho not in RATIOS else None,
            Symbols(*names),
        )

    def to_dict(self) -> dict[str, Any]:
        family, loads = self.family, self.loads()
        worst = next((load for load in loads if load.governs), None)
        return {
            "axis": self.axis,
            "gamma": family.gamma,
            "bars": family.pattern,
            "fc": family.data.f_prime_c,
            "fy": family.data.f_y,
            "governing": worst and worst.name,
            "rho": worst and worst.rho,
            "Ast": worst and worst.rho and worst.rho * family.data.A_g,
            "enough": worst and worst.rho is not None,
            "loads": [{"name": x.name, "P_over_Ag": x.p, "M_over_Agh": x.m, "rho": x.rho} for x in loads],
            "cautions": list(self.cautions),
        }

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        for load in (load for load in self.loads() if load.governs):
            need = (
                "more than 8 % steel: the section is too small"
                if load.rho is None
                else f"ρ = {PERCENT(load.rho).text(digits=4)}"
            )
            yield f"Design chart: {load.name} needs {'only the minimum ρ, 1 %' if load.rho == RATIOS[0] else need}."
        yield from (f"Design chart: {caution}" for caution in self.cautions)


def read_chart(
    family: Family, names: Sequence[str], P: Array, M: Array, cautions: tuple[str, ...] = (), axis: str = "x"
) -> Reading:
    """Finds the reinforcement ratio that each load needs."""
    reading = Reading(family, names, P, M, family.required(P, M) if names else P, cautions, axis)
    if recording():
        _write(reading)
    return reading


def _write(reading: Reading) -> None:
    family, chart = reading.family, reading.picture()
    given(
        "The chart",
        [
            ("Concrete strength", STRESS(chart.f_prime_c, "f_prime_c")),
            ("Yield strength", STRESS(chart.f_y, "f_y")),
            ("Spread of the bars", RATIO(chart.gamma, "gamma")),
            ("Steel", PATTERNS[family.pattern]),
        ],
    )
    note(
        "The chart spreads the steel evenly, so it is a guide to choosing bars. "
        "Only the check of the bars as placed decides whether a column passes."
    )
    for caution in reading.cautions:
        note("{caution}", caution=caution, tone="warning")
    figure("Design chart", chart)
    if not chart.loads:
        return
    _write_governing(reading, reading.governing)
    needs = [
        "above 8 %" if x.rho is None else "at most 1 %" if x.rho == RATIOS[0] else PERCENT(x.rho)
        for x in chart.loads
    ]
    table_of(
        "Steel that each load needs",
        [
            ("Combination", None, reading.names),
            ("$P_f$", FORCE, reading.P),
            ("$M_f$", MOMENT, reading.M),
            ("$p_f$", STRESS, [load.p for load in chart.loads]),
            ("$m_f$", STRESS, [load.m for load in chart.loads]),
            ("$rho_req$", None, needs),
        ],
        styles={i: "governing" for i, load in enumerate(chart.loads) if load.governs},
    )


def _write_governing(reading: Reading, lane: int) -> None:
    family, name = reading.family, reading.names[lane]
    P, M, rho = (float(values[lane]) for values in (reading.P, reading.M, reading.rho))
    with combination(name):
        P = sourced(P, "P_f")
    stated_if_new("Its factored load and design moment", FORCE(P, "P_f"), MOMENT(M, "M_f"))
    steps.chart_load.using(title=f"{name} on the chart's axes")(P, M, family.data.A_g, family.shape.depth)
    if isnan(rho):
        note(
            "It lies outside the curve for 8 %, so no steel ratio is enough: the section is too small.",
            tone="warning",
        )
        return
    if rho == RATIOS[0]:
        stated("It lies within the innermost curve, so that ratio is enough", PERCENT(rho, "rho_req"))
    else:
        root("Reinforcement ratio of the curve through this point", PERCENT(rho, "rho_req"))
    use, limits = family.use(rho, reading.P[[lane]], reading.M[[lane]]), family.capacity(rho).limits
    if use.ratio > use.axial_ratio:
        stated(
            "Resistance at that ratio and this axial load",
            MOMENT(use.Mr, "M_r"),
            clause="strain_compatibility",
        )
        strength.moment_ratio(M, use.Mr)
    else:
        with symbols(**({"P_r_max": "P_r_t"} if P < 0 else {})):
            limit = limits.P_tension if P < 0 else limits.P_max
            stated("Axial resistance at that ratio", FORCE(limit, "P_r_max"))
            strength.axial_ratio(P, limit)
    steps.required_steel(rho, family.data.A_g)
