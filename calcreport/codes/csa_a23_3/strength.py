"""Axial resistance."""

from calcreport.calc import stated, step, symbols, unrecorded
from calcreport.calc.units import LENGTH, RATIO, Area, Force, Length, Ratio, Stress, mm
from calcreport.codes.contracts.strength import AxialLimits, SectionData, StrengthRules
from calcreport.codes.csa_a23_3 import composite, materials
from calcreport.codes.csa_a23_3.materials import CRUSHING_STRAIN, PHI_C, PHI_S
from calcreport.codes.north_american.bars import FULL_STEEL_RATIO
from calcreport.mechanics.section import Materials, StrengthFactor


@step("Axial resistance at zero eccentricity", clause="axial_resistance")
def axial_resistance(
    alpha_1: Ratio, phi_c: Ratio, f_prime_c: Stress, A_g: Area, A_st: Area, phi_s: Ratio, f_y: Stress
) -> Force:
    P_r_0 = alpha_1 * phi_c * f_prime_c * (A_g - A_st) + phi_s * f_y * A_st
    return P_r_0


@step("Resistance in tension")
def tension_resistance(phi_s: Ratio, f_y: Stress, A_st: Area) -> Force:
    P_r_t = phi_s * f_y * A_st
    return P_r_t


@step("Maximum axial resistance of a tied column", clause="axial_cap")
def tied_cap_04(P_r_0: Force) -> Force:
    P_r_max = 0.80 * P_r_0  # Maximum axial resistance
    return P_r_max


@step("Maximum axial resistance of a spiral column", clause="axial_cap")
def spiral_cap_04(P_r_0: Force) -> Force:
    P_r_max = 0.85 * P_r_0  # Maximum axial resistance
    return P_r_max


@step("Maximum axial resistance of a tied column", clause="axial_cap")
def tied_cap(h_min: Length, P_r_0: Force) -> Force:
    P_r_max = min(0.2 + 0.002 * (h_min / mm), 0.80) * P_r_0  # Maximum axial resistance
    return P_r_max


@step("Maximum axial resistance of a spiral column", clause="axial_cap")
def spiral_cap(P_r_0: Force) -> Force:
    P_r_max = 0.90 * P_r_0  # Maximum axial resistance
    return P_r_max


@step("Reduction of every resistance, for steel below 1 %", clause="light_reinforcement")
def light_steel_factor(rho: Ratio) -> Ratio:
    phi = 0.5 * (1 + rho / 0.01)
    return phi


@step("Reduced for steel below 1 %", clause="light_reinforcement")
def reduced(phi: Ratio, P_full: Force) -> Force:
    P_r = phi * P_full
    return P_r


class Strength04(StrengthRules):
    """Clauses 8.4, 10.1 and 10.10."""

    def design_materials(self, section: SectionData, factored: bool = True) -> Materials:
        """10.1.7: the stress block, with the crushing strain and the resistance factors."""
        phi_c, phi_s = (PHI_C, PHI_S) if factored else (1.0, 1.0)
        stated(
            "Resistance factors", RATIO(phi_c, "phi_c"), RATIO(phi_s, "phi_s"), clause="resistance_factors"
        )
        stated("Crushing strain", RATIO(CRUSHING_STRAIN, "epsilon_cu"), clause="crushing_strain")
        alpha_1, beta_1 = materials.stress_block(section.f_prime_c)
        f_cd = materials.block_stress(alpha_1, phi_c, section.f_prime_c)
        is_light = factored and not section.steel and section.rho < FULL_STEEL_RATIO * (1 - 1e-9)
        phi = light_steel_factor(section.rho) if is_light else 1.0
        return Materials(
            f_cd, beta_1, CRUSHING_STRAIN, section.f_y, section.E_s, phi_s, StrengthFactor(phi, phi)
        )

    def axial_limits(self, section: SectionData, design: Materials) -> AxialLimits:
        """10.10.4: Pro, the maximum axial resistance, and the resistance in tension."""
        if steel := section.steel:
            metal = PHI_S, section.f_y, composite.PHI_A, steel.f_ya, steel.A_a
            P_r_0 = composite.axial_resistance(design.block_stress, steel.A_n, section.A_st, *metal)
            P_r_t = composite.tension_resistance(section.A_st, *metal)
            return AxialLimits(P_r_0, self._cap(section, P_r_0), P_r_t)
        with unrecorded():
            alpha_1, _ = materials.stress_block(section.f_prime_c)
        phi = design.strength_factor.compression
        with symbols(**({} if phi == 1 else {"P_r_0": "P_r_0_full", "P_r_t": "P_r_t_full"})):
            P_r_0 = axial_resistance(
                alpha_1, PHI_C, section.f_prime_c, section.A_g, section.A_st, PHI_S, section.f_y
            )
            P_r_t = tension_resistance(PHI_S, section.f_y, section.A_st)
        if phi != 1:
            P_r_0 = reduced.using(P_r="P_r_0", P_full="P_r_0_full")(phi, P_r_0)
            P_r_t = reduced.using(P_r="P_r_t", P_full="P_r_t_full")(phi, P_r_t)
        return AxialLimits(P_r_0, self._cap(section, P_r_0), P_r_t)

    def _cap(self, section: SectionData, P_r_0: float) -> float:
        return (spiral_cap_04 if section.spiral else tied_cap_04)(P_r_0)


class Strength14(Strength04):
    def _cap(self, section: SectionData, P_r_0: float) -> float:
        if section.spiral:
            return spiral_cap(P_r_0)
        stated("Minimum thickness of the section", LENGTH(section.thickness, "h_min"))
        return tied_cap(section.thickness, P_r_0)
