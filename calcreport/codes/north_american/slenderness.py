"""The formulas of the moment magnifier for a member between its ends, where ACI and CSA agree."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from calcreport.calc import only, stated, step, symbols
from calcreport.calc.functions import pi, sqrt
from calcreport.calc.units import (
    RATIO,
    STIFFNESS,
    Area,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Stiffness,
    Stress,
    Value,
)
from calcreport.codes.contracts.findings import Findings, Lanes
from calcreport.codes.contracts.slenderness import BentSection
from calcreport.codes.north_american import composite
from calcreport.mechanics.regions import Array

STIFFNESS_FACTOR = 0.75  # φm in CSA A23.3; the same number, unnamed, in ACI 318

# The share of the gross moment of inertia that is left after cracking (CSA 10.14.1.2; ACI Table 6.6.3.1.1(a)).
CRACKED = {"beam": 0.35, "slab": 0.25, "column": 0.70, "wall": 0.70, "cracked_wall": 0.35}


@step("Radius of gyration", clause="radius_of_gyration")
def radius_of_gyration(I_g: Inertia, A_g: Area) -> Length:
    r = sqrt(I_g / A_g)
    return r


@step("Radius of gyration", clause="radius_of_gyration")
def rectangle_radius(h: Length) -> Length:
    r = 0.30 * h
    return r


@step("Radius of gyration", clause="radius_of_gyration")
def circle_radius(D: Length) -> Length:
    r = 0.25 * D
    return r


@step("Slenderness ratio")
def slenderness_ratio(k: Ratio, l_u: Length, r: Length) -> Ratio:
    lambda_u = k * l_u / r
    return lambda_u


@step("Ratio of the end moments")
def end_moment_ratio(M_1: Moment, M_2: Moment) -> Ratio:
    r_M = M_1 / M_2
    return r_M


@step("Sustained share of the axial load", clause="sustained_ratio")
def sustained_ratio(P_sus: Force, P_f: Force) -> Ratio:
    beta_d = min(max(P_sus / P_f, 0), 1)
    return beta_d


@step("Flexural stiffness", clause="flexural_stiffness")
def stiffness_with_steel(E_c: Stress, I_g: Inertia, E_s: Stress, I_st: Inertia, beta_d: Ratio) -> Stiffness:
    EI = (0.2 * E_c * I_g + E_s * I_st) / (1 + beta_d)
    return EI


@step("Flexural stiffness", clause="flexural_stiffness_simple")
def stiffness_simple(E_c: Stress, I_g: Inertia, beta_d: Ratio) -> Stiffness:
    EI = 0.4 * E_c * I_g / (1 + beta_d)
    return EI


@step("Flexural stiffness: both are lower bounds, so the larger is taken", clause="flexural_stiffness_simple")
def larger_stiffness(EI_a: Stiffness, EI_b: Stiffness) -> Stiffness:
    EI = max(EI_a, EI_b)  # Flexural stiffness
    return EI


@step("Maximum stiffness that the cracked section can have, before creep")
def maximum_stiffness(E_c: Stress, I_g: Inertia, E_s: Stress, I_st: Inertia) -> Stiffness:
    EI_max = max(0.70 * E_c * I_g, 0.2 * E_c * I_g + E_s * I_st)  # Maximum flexural stiffness
    return EI_max


@step("Critical load", clause="critical_load")
def critical_load(EI: Stiffness, k: Ratio, l_u: Length) -> Force:
    P_c = pi**2 * EI / (k * l_u) ** 2
    return P_c


@step("Reduced critical load", clause="magnifier")
def reduced_critical_load(phi_m: Ratio, P_c: Force) -> Force:
    P_c_r = phi_m * P_c
    return P_c_r


@step("Equivalent moment factor", clause="moment_gradient")
def moment_gradient(r_M: Ratio) -> Ratio:
    C_m = max(0.6 + 0.4 * r_M, 0.4)
    return C_m


@step("Moment magnifier", clause="magnifier")
def magnifier(C_m: Ratio, P_f: Force, phi_m: Ratio, P_c: Force) -> Ratio:
    delta = max(C_m / (1 - P_f / (phi_m * P_c)), 1)
    return delta


@step("Magnified moment", clause="magnifier")
def magnified_moment(delta: Ratio, M_2: Moment, M_2_min: Moment) -> Moment:
    M_c = delta * max(M_2, M_2_min)
    return M_c


@step("Magnified moment without the minimum", clause="magnifier")
def magnified_actual_moment(delta: Ratio, M_2: Moment) -> Moment:
    M_a = delta * M_2
    return M_a


@contextmanager
def about_axis(section: BentSection) -> Iterator[None]:
    """Names the depth as this axis does, and lets NaN stand in the combinations that a step does not apply to."""
    with np.errstate(all="ignore"), symbols(h=section.symbols.get("h", "h")):
        yield


def check_range(axis: str, klu_r: Value, maximum: float, findings: Findings) -> None:
    """Requires klu/r to be within the range of the moment magnifier (CSA 10.13.2; ACI 318-02 10.11.5)."""
    title = f"Range of the moment magnifier method about {axis}"
    findings.require(f"slenderness_limit_{axis}", title, klu_r, "<=", RATIO(maximum), "magnifier_range")


def check_given_stiffness(axis: str, section: BentSection, findings: Findings) -> None:
    """Warns of a given EI above both the frame analysis's 0.70·Ec·Ig and the formula that counts the steel."""
    if isinstance(section.EI, str):
        return
    I_g, I_st = section.composite or (section.I_g, section.I_st)
    names = (
        {"I_g": section.symbols["I_n"], "I_st": section.symbols["I_a"]}
        if section.composite
        else section.symbols
    )
    with symbols(**names):
        maximum = STIFFNESS(maximum_stiffness(section.E_c, I_g, section.E_s, I_st), "EI_max")
    verdict = "is more than this section can have" if maximum.number < section.EI else "suits this section"
    title = f"The given EI {verdict} about {axis}"
    findings.require(
        f"given_stiffness_{axis}", title, STIFFNESS(section.EI, "EI"), "<=", maximum, None, failing="warning"
    )


def sustained_share(P_sus: Array, P_f: Array) -> Array:
    """βd of a column's own axial load, where that compresses (CSA 10.15.3.1; ACI 6.6.4.4.4)."""
    known = ~np.isnan(P_sus)
    with only(known):
        beta_d = sustained_ratio(P_sus, P_f)
    with only(~known):
        stated(
            "No sustained part is given, so all of the load is assumed to be sustained", RATIO(1.0, "beta_d")
        )
    return np.where(known, beta_d, 1.0)


def flexural_stiffness(section: BentSection, beta_d: Lanes) -> Lanes:
    """EI by the formula that the engineer chose (CSA 10.15.3.1; ACI 6.6.4.4.4)."""
    if not isinstance(section.EI, str):
        stated("Flexural stiffness, as given: creep is assumed to be included", STIFFNESS(section.EI, "EI"))
        return section.EI + 0 * beta_d
    with_steel = (section.E_c, section.I_g, section.E_s, section.I_st, beta_d)
    simple = (section.E_c, section.I_g, beta_d)
    with symbols(**section.symbols):
        if section.composite:
            I_n, I_a = section.composite
            return composite.stiffness(section.E_c, I_n, section.E_s, I_a, beta_d)
        if section.EI == "with_steel":
            return stiffness_with_steel(*with_steel)
        if section.EI == "simple":
            return stiffness_simple(*simple)
        return larger_stiffness(
            stiffness_with_steel.using(title="Flexural stiffness, counting the bars", EI="EI_a")(*with_steel),
            stiffness_simple.using(title="Flexural stiffness, concrete alone", EI="EI_b")(*simple),
        )


def state_stiffness_factor() -> None:
    """Prints the factor on the critical load (CSA 10.15.3.1; ACI 6.6.4.5.2)."""
    stated("Stiffness reduction factor", RATIO(STIFFNESS_FACTOR, "phi_m"), clause="magnifier")


def uniform_gradient(r_M: Array) -> Array:
    """Cm = 1, since the minimum moment acts all along the column (CSA 10.15.3.1; ACI 6.6.4.5.4)."""
    stated("Equivalent moment factor, where the minimum governs", RATIO(1.0, "C_m"), clause="minimum_moment")
    return np.ones(r_M.shape)
