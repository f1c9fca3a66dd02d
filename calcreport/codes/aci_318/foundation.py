"""Bearing on a foundation, and the development of its dowels."""

from calcreport.calc import stated, step
from calcreport.calc.digits import SAME
from calcreport.calc.functions import sqrt
from calcreport.calc.units import RATIO, Area, Force, Length, MPa, Ratio, Stress, inch, mm, psi
from calcreport.codes.aci_318.strength import PHI_TENSION
from calcreport.codes.contracts.foundation import FoundationRules, Hook
from calcreport.codes.contracts.laps import LappedBar
from calcreport.codes.north_american.foundation import HOOK_COATING

PHI_BEARING = 0.65


@step("Bearing strength of the column's concrete", clause="bearing")
def column_bearing(phi_b: Ratio, f_prime_c: Stress, A_g: Area) -> Force:
    B_r_c = phi_b * 0.85 * f_prime_c * A_g
    return B_r_c


@step("Bearing strength of the foundation", clause="bearing")
def foundation_bearing(phi_b: Ratio, f_prime_cf: Stress, A_g: Area, k_A: Ratio) -> Force:
    B_r_f = phi_b * 0.85 * f_prime_cf * A_g * k_A
    return B_r_f


@step("Development length of a standard hook", clause="hook_development")
def hook_length_us(f_y: Stress, psi_e: Ratio, f_prime_c: Stress, d_b: Length) -> Length:
    l_dh = max((f_y / psi) * psi_e / (50 * min(sqrt(f_prime_c / psi), 100)) * d_b, 8 * d_b, 6 * inch)
    return l_dh


@step("Development length of a standard hook", clause="hook_development")
def hook_length_si(f_y: Stress, psi_e: Ratio, f_prime_c: Stress, d_b: Length) -> Length:
    l_dh = max(0.24 * (f_y / MPa) * psi_e / min(sqrt(f_prime_c / MPa), 8.3) * d_b, 8 * d_b, 150 * mm)
    return l_dh


@step("Development length of a standard hook", clause="hook_development")
def hook_length_19_us(
    f_y: Stress, psi_e: Ratio, psi_r: Ratio, psi_o: Ratio, f_prime_c: Stress, d_b: Length
) -> Length:
    psi_c = min(f_prime_c / (15000 * psi) + 0.6, 1)  # Factor for the concrete's strength
    k_dh = (f_y / psi) * psi_e * psi_r * psi_o * psi_c / (55 * min(sqrt(f_prime_c / psi), 100))  # Coefficient
    l_dh = max(k_dh * (d_b / inch) ** 1.5 * inch, 8 * d_b, 6 * inch)
    return l_dh


@step("Development length of a standard hook", clause="hook_development")
def hook_length_19_si(
    f_y: Stress, psi_e: Ratio, psi_r: Ratio, psi_o: Ratio, f_prime_c: Stress, d_b: Length
) -> Length:
    psi_c = min(f_prime_c / (105 * MPa) + 0.6, 1)  # Factor for the concrete's strength
    k_dh = (f_y / MPa) * psi_e * psi_r * psi_o * psi_c / (23 * min(sqrt(f_prime_c / MPa), 8.3))  # Coefficient
    l_dh = max(k_dh * (d_b / mm) ** 1.5 * mm, 8 * d_b, 150 * mm)
    return l_dh


class Foundation02(FoundationRules):
    def bearing_resistance(self, f_prime_c: float, A_1: float, k_A: float | None = None) -> float:
        """22.8.3.2 (-02: 10.17.1): of the column's concrete, or of the foundation's with √(A2/A1)."""
        stated(
            "Strength reduction factor in bearing", RATIO(PHI_BEARING, "phi_b"), clause="resistance_factors"
        )
        if k_A is None:
            return column_bearing(PHI_BEARING, f_prime_c, A_1)
        return foundation_bearing(PHI_BEARING, f_prime_c, A_1, k_A)

    def steel_factors(self) -> tuple[float, float]:
        """21.2.2 (-02: 9.3.2): φ on dowels in compression and in tension."""
        return PHI_BEARING, PHI_TENSION

    def yield_in_compression(self, f_y: float) -> float:
        """22.4.2.2 (-02: 10.3.6): the maximum fy that counts in compression."""
        return min(f_y, self.pick(80000 * psi, 550 * MPa))

    def hook_length(self, bar: LappedBar, hook: Hook) -> float:
        """25.4.3 (-02: 12.5): ldh, without the reductions for side cover and for ties."""
        psi_e = HOOK_COATING if bar.epoxy else 1.0
        stated("Factor for coating", RATIO(psi_e, "psi_e"), clause="hook_development")
        return self.pick(hook_length_us, hook_length_si)(bar.f_y, psi_e, bar.f_prime_c, bar.d_b)


class Foundation19(Foundation02):
    def hook_length(self, bar: LappedBar, hook: Hook) -> float:
        """25.4.3: ldh, with the factors for spacing, side cover and concrete strength."""
        small, room = bar.d_b <= self.pick(1.41 * inch, 36 * mm) * (1 + SAME), 6 * bar.d_b * (1 - SAME)
        psi_e = HOOK_COATING if bar.epoxy else 1.0
        psi_r = 1.0 if small and hook.spacing >= room else 1.6
        psi_o = 1.0 if small and hook.side_cover >= room else 1.25
        factors = RATIO(psi_e, "psi_e"), RATIO(psi_r, "psi_r"), RATIO(psi_o, "psi_o")
        stated("Factors for coating, the hooks' spacing and side cover", *factors, clause="hook_development")
        length = self.pick(hook_length_19_us, hook_length_19_si)
        return length(bar.f_y, psi_e, psi_r, psi_o, bar.f_prime_c, bar.d_b)
