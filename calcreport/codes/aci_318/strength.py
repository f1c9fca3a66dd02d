"""Axial strength and the strength reduction factor."""

import numpy as np

from calcreport.calc import compare, note, stated, step, symbols, unrecorded
from calcreport.calc.units import FORCE, RATIO, STRESS, Area, Force, MPa, Ratio, Stress, ksi
from calcreport.codes.aci_318 import composite, materials
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.strength import AxialLimits, FailureStates, SectionData, StrengthRules
from calcreport.codes.north_american.bars import FULL_STEEL_RATIO
from calcreport.formulas.properties import yield_strain
from calcreport.mechanics.section import Materials, StrengthFactor

PHI_TIED = 0.65
PHI_TENSION = 0.90
TENSION_CONTROLLED = 0.005
MINIMUM_TENSILE_STRAIN = 0.004


@step("Nominal axial strength at zero eccentricity", clause="axial_resistance")
def axial_strength(f_prime_c: Stress, A_g: Area, A_st: Area, f_y: Stress) -> Force:
    P_0 = 0.85 * f_prime_c * (A_g - A_st) + f_y * A_st
    return P_0


@step("Maximum nominal axial strength of a tied column", clause="axial_cap")
def tied_cap(P_0: Force) -> Force:
    P_n_max = 0.80 * P_0  # Maximum nominal axial strength
    return P_n_max


@step("Maximum nominal axial strength of a spiral column", clause="axial_cap")
def spiral_cap(P_0: Force) -> Force:
    P_n_max = 0.85 * P_0  # Maximum nominal axial strength
    return P_n_max


@step("Design axial strength", clause="axial_cap")
def design_axial_strength(phi_cc: Ratio, P_0: Force, P_n_max: Force) -> tuple[Force, Force]:
    phi_P_0 = phi_cc * P_0  # Design axial strength at zero eccentricity
    phi_P_n_max = phi_cc * P_n_max  # Maximum design axial strength
    return phi_P_0, phi_P_n_max


@step("Design strength in tension", clause="tension_resistance")
def tension_strength(phi_tc: Ratio, f_y: Stress, A_st: Area) -> Force:
    phi_P_nt = phi_tc * f_y * A_st
    return phi_P_nt


@step("Strain at which a section is tension-controlled", clause="resistance_factors")
def tension_controlled_strain(epsilon_y: Ratio) -> Ratio:
    epsilon_tc = epsilon_y + 0.003
    return epsilon_tc


@step("Strength reduction factor", clause="resistance_factors")
def strength_factor(
    epsilon_t: Ratio, epsilon_y: Ratio, epsilon_tc: Ratio, phi_cc: Ratio, phi_tc: Ratio
) -> Ratio:
    if epsilon_t <= epsilon_y:
        phi = phi_cc
    elif epsilon_t >= epsilon_tc:
        phi = phi_tc
    else:
        phi = phi_cc + (phi_tc - phi_cc) * (epsilon_t - epsilon_y) / (epsilon_tc - epsilon_y)
    return phi


@step("Axial load below which the strain is limited", clause="tensile_strain")
def light_load(f_prime_c: Stress, A_g: Area) -> Force:
    P_lim = 0.10 * f_prime_c * A_g
    return P_lim


class Strength02(StrengthRules):
    """Clauses 9.3, 10.2 and 10.3."""

    phi_spiral = 0.70

    def design_materials(self, section: SectionData, factored: bool = True) -> Materials:
        """22.2.2.4 (-02: 10.2.7): the stress block, with the crushing strain and φ."""
        stated("Crushing strain", RATIO(materials.CRUSHING_STRAIN, "epsilon_cu"), clause="crushing_strain")
        beta_1 = self._block_factor(section.f_prime_c)
        f_prime_c, renamed = self._effective_strength(section)
        with symbols(**renamed):
            f_cd = materials.block_stress(f_prime_c)
        phi = self._strength_factor(section) if factored else StrengthFactor()
        return Materials(f_cd, beta_1, materials.CRUSHING_STRAIN, section.f_y, section.E_s, 1.0, phi)

    def _block_factor(self, f_prime_c: float) -> float:
        return self.pick(materials.block_factor_us, materials.block_factor_si)(f_prime_c)

    def _effective_strength(self, section: SectionData) -> tuple[float, dict[str, str]]:
        if section.reduced_area and section.rho < FULL_STEEL_RATIO:
            return materials.reduced_strength(section.f_prime_c, section.rho), {"f_prime_c": "f_prime_ce"}
        return section.f_prime_c, {}

    def _strength_factor(self, section: SectionData) -> StrengthFactor:
        phi_cc = self.phi_spiral if section.spiral else PHI_TIED
        stated(
            "Strength reduction factors where compression and where tension controls",
            RATIO(phi_cc, "phi_cc"),
            RATIO(PHI_TENSION, "phi_tc"),
            clause="resistance_factors",
        )
        epsilon_y = yield_strain(section.f_y, section.E_s)
        return StrengthFactor(phi_cc, PHI_TENSION, epsilon_y, self._tension_controlled(epsilon_y))

    def _tension_controlled(self, epsilon_y: float) -> float:
        stated(
            tension_controlled_strain.title,
            RATIO(TENSION_CONTROLLED, "epsilon_tc"),
            clause="resistance_factors",
        )
        return TENSION_CONTROLLED

    def strength_factor(self, design: Materials, epsilon_t: float) -> float:
        """21.2.2 (-02: 9.3.2): φ from the strain in the farthest bar."""
        phi = design.strength_factor
        return strength_factor(epsilon_t, phi.strain_from, phi.strain_to, phi.compression, phi.tension)

    def axial_limits(self, section: SectionData, design: Materials) -> AxialLimits:
        """22.4.2.1 (-02: 10.3.6): P0, the maximum axial strength, and the strength in tension."""
        with unrecorded():
            f_prime_c, renamed = self._effective_strength(section)
        f_y = min(section.f_y, self.pick(80 * ksi, 550 * MPa))
        if f_y < section.f_y:
            note(
                "In $P_0$ the bars count for no more than {f_y}.", f_y=STRESS(f_y), clause="axial_resistance"
            )
        steel, A_st = section.steel, section.A_st
        with symbols(**renamed):
            if steel:
                P_0 = composite.axial_strength(f_prime_c, steel.A_n, A_st, f_y, steel.f_ya, steel.A_a)
            else:
                P_0 = axial_strength(f_prime_c, section.A_g, A_st, f_y)
        P_n_max = (spiral_cap if section.spiral else tied_cap)(P_0)
        phi = design.strength_factor
        P_r_0, P_r_max = design_axial_strength(phi.compression, P_0, P_n_max)
        if steel:
            P_r_t = composite.tension_strength(phi.tension, section.f_y, A_st, steel.f_ya, steel.A_a)
        else:
            P_r_t = tension_strength(phi.tension, section.f_y, A_st)
        return AxialLimits(P_r_0, P_r_max, P_r_t)

    def check_ductility(self, section: SectionData, states: FailureStates, findings: Findings) -> None:
        """10.3.5: under a light axial load, a member in bending must be as ductile as a beam."""
        P_lim = FORCE(light_load(section.f_prime_c, section.A_g), "P_lim")
        outcomes = "the strain is limited", "the strain is not limited"
        light = compare(None, FORCE(states.P_f, "P_f"), "<", P_lim, outcomes=outcomes, failing=None)
        findings.require(
            "tensile_strain",
            "Minimum net tensile strain",
            RATIO(states.epsilon_t, "epsilon_t"),
            ">=",
            RATIO(MINIMUM_TENSILE_STRAIN),
            "tensile_strain",
            where=light & ~np.isnan(states.epsilon_t),
            names=states.names,
        )


class Strength14(Strength02):
    """Clauses 21.2, 22.2 and 22.4."""

    phi_spiral = 0.75

    def _block_factor(self, f_prime_c: float) -> float:
        return self.pick(materials.block_factor_us, materials.block_factor_si_14)(f_prime_c)

    def check_ductility(self, section: SectionData, states: FailureStates, findings: Findings) -> None:
        """The limit on the strain now stands in the chapters on beams and slabs alone."""


class Strength19(Strength14):
    def _tension_controlled(self, epsilon_y: float) -> float:
        return tension_controlled_strain(epsilon_y)
