"""End restraint and the effective length factor."""

import numpy as np

from calcreport.calc import step
from calcreport.calc.functions import pi, sqrt, tan, total
from calcreport.calc.units import Count, Inertia, Length, Moment, Pressure, Ratio, Stress, Subgrade, kPa

# No real end is ideally fixed. These values of ψ, braced and sway, are textbook practice, not a code's.
FIXED_PSI = (0.5, 1.0)

# Allowable bearing pressure in kPa, and the modulus of subgrade reaction in N/mm³ that goes with it.
SUBGRADE_TABLE = ((60, 0.0136), (100, 0.0272), (180, 0.0450), (240, 0.0504), (360, 0.0654), (480, 0.0736))


def subgrade_rows(bearing: float) -> tuple[float, float, float, float]:
    """The table's two rows either side of an allowable bearing pressure."""
    pressures = [pressure * kPa for pressure, _ in SUBGRADE_TABLE]
    if not pressures[0] * (1 - 1e-9) <= bearing <= pressures[-1] * (1 + 1e-9):
        raise ValueError("the subgrade table runs from 60 to 480 kPa; outside it, give `subgrade`")
    above = int(np.clip(np.searchsorted(pressures, bearing), 1, len(pressures) - 1))
    return pressures[above - 1], SUBGRADE_TABLE[above - 1][1], pressures[above], SUBGRADE_TABLE[above][1]


@step("Modulus of subgrade reaction, interpolated in a textbook's table of allowable bearing pressures")
def subgrade_modulus(q_a: Pressure, q_1: Pressure, k_1: Subgrade, q_2: Pressure, k_2: Subgrade) -> Subgrade:
    k_soil: Subgrade = k_1 + (k_2 - k_1) * (q_a - q_1) / (q_2 - q_1)
    return k_soil


@step("Minimum that a reading of the chart can give, to within 3 %")
def chart_reading(k_e: Ratio) -> Ratio:
    k_min = 0.97 * k_e  # Minimum effective length factor that suits the ends
    return k_min


@step("Cracked stiffness", clause="cracked_inertia")
def member_stiffness(eta: Ratio, E_c: Stress, I_g: Inertia, l: Length) -> Moment:
    K = eta * E_c * I_g / l
    return K


@step("Stiffness ratio", clause="effective_length")
def stiffness_ratio(n_c: Count, K_c: Moment, n_b: Count, K_b: Moment) -> Ratio:
    psi = total(n_c * K_c) / total(n_b * K_b)
    return psi


@step("Stiffness ratio of a footing on soil, by a textbook's method")
def footing_ratio(K_c: Moment, I_f: Inertia, k_soil: Subgrade) -> Ratio:
    psi = 4 * K_c / (I_f * k_soil)
    return psi


@step("Proof: at this root the braced chart's equation equals 1")
def braced_equation(psi_A: Ratio, psi_B: Ratio, k: Ratio) -> Ratio:
    u = pi / k  # π over the effective length factor, in radians
    f_k = (
        psi_A * psi_B * u**2 / 4 + (psi_A + psi_B) / 2 * (1 - u / tan(u)) + 2 * tan(u / 2) / u
    )  # Left side of the chart's equation
    return f_k


@step("Proof: at this root the braced chart's equation, with one end pinned, equals 1")
def braced_equation_pinned(psi_A: Ratio, k: Ratio) -> Ratio:
    u = pi / k  # π over the effective length factor, in radians
    f_k = u / tan(u) - psi_A * u**2 / 2  # Left side of the chart's equation
    return f_k


@step("Proof: at this root the sway chart's equation equals 1")
def sway_equation(psi_A: Ratio, psi_B: Ratio, k: Ratio) -> Ratio:
    u = pi / k  # π over the effective length factor, in radians
    f_k = (psi_A * psi_B * u**2 - 6 * (psi_A + psi_B) * u / tan(u)) / 36  # Left side of the chart's equation
    return f_k


@step("Proof: at this root the sway chart's equation, with one end pinned, equals 1")
def sway_equation_pinned(psi_A: Ratio, k: Ratio) -> Ratio:
    u = pi / k  # π over the effective length factor, in radians
    f_k = psi_A * u * tan(u) / 6  # Left side of the chart's equation
    return f_k


@step("Effective length factor, braced, by the approximate equations")
def approximate_braced_k(psi_A: Ratio, psi_B: Ratio) -> Ratio:
    k = min(0.7 + 0.05 * (psi_A + psi_B), 0.85 + 0.05 * min(psi_A, psi_B), 1)
    return k


@step("Effective length factor, braced, one end pinned, by the approximate equation")
def approximate_braced_k_pinned(psi_A: Ratio) -> Ratio:
    k = min(0.85 + 0.05 * psi_A, 1)
    return k


@step("Effective length factor, sway, by the approximate equations")
def approximate_sway_k(psi_A: Ratio, psi_B: Ratio) -> Ratio:
    psi_m = (psi_A + psi_B) / 2  # Mean stiffness ratio of the two ends
    k = (20 - psi_m) / 20 * sqrt(1 + psi_m) if psi_m < 2 else 0.9 * sqrt(1 + psi_m)
    return k


@step("Effective length factor, sway, one end hinged, by the approximate equation")
def approximate_sway_k_pinned(psi_A: Ratio) -> Ratio:
    k = 2.0 + 0.3 * psi_A
    return k
