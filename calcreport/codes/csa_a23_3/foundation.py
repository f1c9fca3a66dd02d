"""Bearing on a foundation, and the development of its dowels."""

from calcreport.calc import stated, step
from calcreport.calc.functions import sqrt
from calcreport.calc.units import RATIO, Area, Force, Length, MPa, Ratio, Stress, mm
from calcreport.codes.contracts.foundation import FoundationRules, Hook
from calcreport.codes.contracts.laps import LappedBar
from calcreport.codes.csa_a23_3.materials import PHI_C, PHI_S
from calcreport.codes.north_american.foundation import HOOK_COATING


@step("Bearing resistance of the column's concrete", clause="bearing")
def column_bearing(phi_c: Ratio, f_prime_c: Stress, A_g: Area) -> Force:
    B_r_c = 0.85 * phi_c * f_prime_c * A_g
    return B_r_c


@step("Bearing resistance of the foundation", clause="bearing")
def foundation_bearing(phi_c: Ratio, f_prime_cf: Stress, A_g: Area, k_A: Ratio) -> Force:
    B_r_f = 0.85 * phi_c * f_prime_cf * A_g * k_A
    return B_r_f


@step("Development length of a standard hook", clause="hook_development")
def hook_length(f_y: Stress, k_e: Ratio, f_prime_c: Stress, d_b: Length) -> Length:
    l_dh = max(100 * k_e * f_y / (400 * MPa) / min(sqrt(f_prime_c / MPa), 8) * d_b, 8 * d_b, 150 * mm)
    return l_dh


class Foundation(FoundationRules):
    def bearing_resistance(self, f_prime_c: float, A_1: float, k_A: float | None = None) -> float:
        """10.8.1: of the column's concrete, or of the foundation's with √(A2/A1)."""
        if k_A is None:
            return column_bearing(PHI_C, f_prime_c, A_1)
        return foundation_bearing(PHI_C, f_prime_c, A_1, k_A)

    def steel_factors(self) -> tuple[float, float]:
        """8.4.2, 8.4.3: φs, on dowels in compression and in tension alike."""
        return PHI_S, PHI_S

    def hook_length(self, bar: LappedBar, hook: Hook) -> float:
        """12.5: ldh, without the reductions for side cover and for ties."""
        k_e = HOOK_COATING if bar.epoxy else 1.0
        stated("Factor for coating", RATIO(k_e, "k_e"), clause="hook_development")
        return hook_length(bar.f_y, k_e, bar.f_prime_c, bar.d_b)
