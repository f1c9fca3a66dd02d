"""The storey: whether it sways, and by how much that magnifies its moments."""

import numpy as np

from calcreport.calc import Step, compare, note, only, step
from calcreport.calc.functions import sqrt, total
from calcreport.calc.units import RATIO, Area, Count, Force, Length, Moment, Ratio, Stress
from calcreport.codes.contracts.slenderness import SlenderColumn
from calcreport.mechanics.regions import Array

NON_SWAY_INDEX = 0.05
FLEXIBLE_INDEX = 0.2  # above it, a stiffer structure is advised
NEGLIGIBLE_MAGNIFIER = 1.4  # above it, to neglect a short column's sway is unsafe, though a code allows it


@step("Stability index", clause="stability_index")
def stability_index(Sigma_P_f: Force, Delta_0: Length, V_f: Force, l_c: Length) -> Ratio:
    Q = Sigma_P_f * Delta_0 / (V_f * l_c)
    return Q


@step("Stability index, with the creep of sustained lateral load", clause="sustained_shear")
def index_under_sustained_shear(Q_0: Ratio, beta_ds: Ratio) -> Ratio:
    Q = Q_0 * (1 + beta_ds)
    return Q


@step("Sustained share of the shear", clause="sustained_shear")
def sustained_shear_ratio(V_sus: Force, V_f: Force) -> Ratio:
    beta_ds = min(abs(V_sus / V_f), 1)
    return beta_ds


@step("Critical load of the storey", clause="sway_magnifier")
def storey_critical_load(n: Count, P_c: Force) -> Force:
    Sigma_P_c = total(n * P_c)
    return Sigma_P_c


@step("Critical load of the storey, with creep", clause="sway_magnifier")
def crept_critical_load(Sigma_P_c0: Force, beta_d: Ratio) -> Force:
    Sigma_P_c = Sigma_P_c0 / (1 + beta_d)
    return Sigma_P_c


@step("Stability index, with creep")
def crept_index(Q: Ratio, beta_d: Ratio) -> Ratio:
    Q_g = Q * (1 + beta_d)
    return Q_g


@step("Sway magnifier", clause="sway_magnifier")
def sway_magnifier(Sigma_P_f: Force, phi_m: Ratio, Sigma_P_c: Force) -> Ratio:
    delta_s = max(1 / (1 - Sigma_P_f / (phi_m * Sigma_P_c)), 1)
    return delta_s


@step("Sway magnifier, the larger of the two")
def larger_magnifier(delta_s_1: Ratio, delta_s_2: Ratio) -> Ratio:
    delta_s = max(delta_s_1, delta_s_2)  # Sway magnifier
    return delta_s


@step("End moment with sway", clause="sway_moments")
def swayed_moment(M_ns: Moment, delta_s: Ratio, M_s: Moment) -> Moment:
    M = M_ns + delta_s * M_s
    return M


@step("Limit beyond which the maximum moment may lie between the ends", clause="along_length")
def along_length_limit(P_f: Force, f_prime_c: Stress, A_g: Area) -> Ratio:
    lambda_ends = 35 / sqrt(P_f / (f_prime_c * A_g))
    return lambda_ends


@step("Design moment, at least the minimum", clause="minimum_moment")
def at_least_minimum(M_2: Moment, M_2_min: Moment) -> Moment:
    M_c = max(M_2, M_2_min)
    return M_c


@step("Length over radius of gyration")
def length_ratio(l_u: Length, r: Length) -> Ratio:
    lambda_0 = l_u / r
    return lambda_0


def magnifier_where_stable(magnifier: Step, Q: Array, stable: Array) -> Array:
    """δs from Q by a code's own formula; NaN where that has no finite value (CSA 10.16.3; ACI 6.6.4.6.2)."""
    with only(~stable):
        note("At this $Q$ the magnifier has no finite value: the storey is unstable.", tone="failure")
    with only(stable):
        return np.where(stable, magnifier(Q), np.nan)


def state_always_magnified() -> None:
    """Says that a sway column has no exemption as short (CSA 10.16.2)."""
    note("In a sway frame the sway moments are magnified, however short the column.")


def always_along_length(column: SlenderColumn) -> bool:
    """A sway column that is magnified between its ends without a test (ACI 6.6.4.6.4)."""
    note(
        "The column is also checked along its length, as braced, with these end moments.",
        clause="along_length",
    )
    return True


def peaks_between_ends(column: SlenderColumn) -> Array:
    """Whether the maximum moment may lie between the ends (CSA 10.16.4; ACI 318-02 10.13.5)."""
    ratio = RATIO(length_ratio(column.l_u, column.r), "lambda_0")
    limit = RATIO(along_length_limit(column.P_f, column.section.f_prime_c, column.section.A_g), "lambda_ends")
    outcomes = ("the maximum moment is at an end", "magnified again along the length, as braced")
    return np.logical_not(compare(None, ratio, "<=", limit, outcomes=outcomes, failing=None))
