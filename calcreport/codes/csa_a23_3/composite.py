"""Composite columns."""

from calcreport.calc import note, stated, step
from calcreport.calc.units import RATIO, Area, Force, MPa, Ratio, Stress, mm
from calcreport.codes.contracts.composite import Shell
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.north_american import composite as shared

PHI_A = 0.90


@step("Axial resistance at zero eccentricity", clause="axial_resistance")
def axial_resistance(
    f_cd: Stress, A_n: Area, A_st: Area, phi_s: Ratio, f_y: Stress, phi_a: Ratio, f_ya: Stress, A_a: Area
) -> Force:
    P_r_0 = f_cd * (A_n - A_st) + phi_s * f_y * A_st + phi_a * f_ya * A_a
    return P_r_0


@step("Resistance in tension")
def tension_resistance(A_st: Area, phi_s: Ratio, f_y: Stress, phi_a: Ratio, f_ya: Stress, A_a: Area) -> Force:
    P_r_t = phi_s * f_y * A_st + phi_a * f_ya * A_a
    return P_r_t


class Composite(shared.Composite):
    maximum_core_strength = 350 * MPa
    tie_diameters = (11.3 * mm, 16.0 * mm)

    def steel_factor(self, factored: bool) -> float:
        """10.17 to 10.19: the resistance factor of structural steel."""
        phi_a = PHI_A if factored else 1.0
        stated("Resistance factor of structural steel", RATIO(phi_a, "phi_a"), clause="composite")
        return phi_a

    def check_shell(self, shell: Shell, findings: Findings) -> None:
        """10.17 to 10.19: the minimum wall, for which ACI 318's limit stands in."""
        note("This code's own limit on the wall is not confirmed, so that of ACI 318 is applied.")
        super().check_shell(shell, findings)
