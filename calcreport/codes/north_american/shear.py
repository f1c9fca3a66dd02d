"""Shear, where ACI and CSA agree."""

from functools import partial
from typing import Any, Literal

import numpy as np

from calcreport.calc import note, recording, stated, step
from calcreport.calc.digits import SAME
from calcreport.calc.functions import sqrt
from calcreport.calc.units import AREA, FORCE, LENGTH, RATIO, Area, Force, Length, Moment, Ratio, Value
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.shear import NOTHING, ShearCase

LIGHTWEIGHT = 0.75  # λ of the lightest concrete; it is safe for any that is lighter than normal


@step("Shear from the end moments")
def end_moment_shear(M_top: Moment, M_bot: Moment, l_u: Length) -> Force:
    V_f = abs(M_top - M_bot) / l_u  # Factored shear
    return V_f


@step("Shear from the moment between the ends, as from a uniform load")
def span_shear(M_0: Moment, l_u: Length) -> Force:
    V_w = 4 * abs(M_0) / l_u  # Shear from load between the ends
    return V_w


@step("Factored shear, its parts taken to act together")
def summed_shear(V_0: Force, V_M: Force, V_w: Force) -> Force:
    V_f = abs(V_0) + V_M + V_w  # Factored shear
    return V_f


@step("Resultant shear")
def resultant_shear(V_x: Force, V_y: Force) -> Force:
    V_f = sqrt(V_x**2 + V_y**2)  # Factored shear
    return V_f


@step("Effective depth of a circle", clause="shear_depth")
def circle_depth(D: Length, D_b: Length) -> Length:
    d = min(0.8 * D, (D + D_b) / 2)  # Effective depth
    return d


@step("Area of the tie legs that cross the shear")
def leg_area(n_v: Ratio, A_t: Area) -> Area:
    A_v = n_v * A_t
    return A_v


def density_factor(lightweight: bool) -> float:
    """λ, the factor for the concrete's density (CSA 11.3.4; ACI 22.5.5.1)."""
    lamb = LIGHTWEIGHT if lightweight else 1.0
    stated("Factor for the concrete's density", RATIO(lamb, "lamb"))
    return lamb


def tension_zone(h: float) -> float:
    """How far from a circle's centre its tension steel begins: two thirds of the depth from the compression face."""
    return h / 6


def ties_count(A_v: float, A_v_min: Any, s: Any, s_max: Any) -> Any:
    """Where the ties are at least the minimum and close enough together."""
    counts = np.logical_and(A_v >= A_v_min * (1 - SAME), s <= s_max * (1 + SAME))
    if recording() and not counts.all():
        if np.any(A_v < A_v_min * (1 - SAME)):
            why, have, limit = "is below the minimum", AREA(A_v, "A_v"), AREA(A_v_min, "A_v_min")
        else:
            why, have, limit = "exceeds the maximum", LENGTH(s, "s"), LENGTH(s_max, "s_v_max")
        note("Since {have} {why}, {limit}, the ties do not count in shear.", have=have, why=why, limit=limit)
        stated("Contribution of the ties, neglected", FORCE(0.0, "V_s"), clause="shear_steel")
    return counts


def check_resistance(case: ShearCase, findings: Findings) -> None:
    """The shear against the resistance, or its maximum where no ties could do (CSA 11.3.3; ACI 22.5.1)."""
    found, V_f = case.found, FORCE(case.V_f, "V_f")
    require = partial(findings.require, names=case.names)
    title, V_r = f"Shear {case.words}", FORCE(found.V_r, "V_r")
    require(f"shear_{case.along}", title, V_f, "<=", V_r, "shear_strength", joins=True, remedy="ties")
    if np.any(found.V_r_max * (1 + SAME) < case.V_f):
        title, maximum = f"Section size for shear {case.words}", FORCE(found.V_r_max, "V_r_max")
        require(f"shear_max_{case.along}", title, V_f, "<=", maximum, "shear_max", remedy="section")


def check_steel(case: ShearCase, threshold: Value, findings: Findings, advised: Any = False) -> None:
    """The minimum shear reinforcement and its maximum spacing, where the shear exceeds the threshold.

    Where no combination does, they draw only a warning, in those in which they are `advised`.
    """
    needed = case.found.needs_ties
    advised = advised & ~needed.any(axis=-1, keepdims=True)
    if not (needed.any() or advised.any()):
        words = "Since {V_f} is at most {threshold}, no minimum shear reinforcement is needed."
        note(words, V_f=FORCE(case.V_f, "V_f"), threshold=threshold, clause="shear_steel_min")
    _require_steel(case, needed, "fail", findings)
    _require_steel(case, advised, "warning", findings)


def _require_steel(
    case: ShearCase, where: Any, failing: Literal["fail", "warning"], findings: Findings
) -> None:
    if not where.any():
        return
    found, along, words = case.found, case.along, case.words
    require = partial(findings.require, where=where, names=case.names, failing=failing)
    title, minimum = f"Minimum shear reinforcement {words}", AREA(found.A_v_min, "A_v_min")
    require(
        f"shear_steel_min_{along}",
        title,
        AREA(case.A_v, "A_v"),
        ">=",
        minimum,
        "shear_steel_min",
        remedy="ties",
    )
    title, maximum = f"Maximum spacing for shear {words}", LENGTH(found.s_max, "s_v_max")
    require(
        f"shear_spacing_{along}", title, LENGTH(case.s, "s"), "<=", maximum, "shear_spacing", remedy="spacing"
    )


@step("Shear in two directions, by an elliptical interaction")
def elliptical_ratio(V_f_x: Force, V_r_x: Force, V_f_y: Force, V_r_y: Force) -> Ratio:
    ratio = sqrt((V_f_x / V_r_x) ** 2 + (V_f_y / V_r_y) ** 2)  # Demand/capacity ratio of both shears together
    return ratio


def warn_of_both(x: ShearCase, y: ShearCase, findings: Findings) -> None:
    """For an edition that takes each direction by itself: tests show that the two resistances interact."""
    if not (
        exceeds := (np.hypot(x.ratio, y.ratio) > 1 + SAME) & (np.maximum(x.ratio, y.ratio) <= 1 + SAME)
    ).any():
        return
    note("The code checks each direction by itself, but shears that act together weaken each other.")
    V_r_x, V_r_y = (np.maximum(case.found.V_r, NOTHING) for case in (x, y))
    ratio = RATIO(elliptical_ratio(x.V_f, V_r_x, y.V_f, V_r_y), "ratio")
    findings.require(
        "shear_biaxial",
        "Both shears together",
        ratio,
        "<=",
        RATIO(1),
        None,
        failing="warning",
        where=exceeds,
        names=x.names,
        joins=True,
    )
