"""Composite columns, which the 2019 edition leaves to AISC 360."""

from calcreport.calc import step
from calcreport.calc.units import Area, Force, MPa, Ratio, Stress, inch, ksi, mm
from calcreport.codes.north_american import composite as shared


@step("Nominal axial strength at zero eccentricity", clause="axial_resistance")
def axial_strength(f_prime_c: Stress, A_n: Area, A_st: Area, f_y: Stress, f_ya: Stress, A_a: Area) -> Force:
    P_0 = 0.85 * f_prime_c * (A_n - A_st) + f_y * A_st + f_ya * A_a
    return P_0


@step("Design strength in tension", clause="tension_resistance")
def tension_strength(phi_tc: Ratio, f_y: Stress, A_st: Area, f_ya: Stress, A_a: Area) -> Force:
    phi_P_nt = phi_tc * (f_y * A_st + f_ya * A_a)
    return phi_P_nt


class Composite(shared.Composite):
    @property
    def maximum_core_strength(self) -> float:
        """10.3.1.6 (-02: 10.16): the maximum yield strength that a steel core counts for."""
        return self.pick(50 * ksi, 350 * MPa)

    @property
    def tie_diameters(self) -> tuple[float, float]:
        """10.7.6 (-02: 10.16): the minimum tie around a steel core, and the size beyond which none need go."""
        return self.pick((0.375 * inch, 0.625 * inch), (9.5 * mm, 15.9 * mm))
