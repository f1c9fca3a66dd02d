"""Concrete and steel."""

from calcreport.calc import step
from calcreport.calc.functions import sqrt
from calcreport.calc.units import Density, MPa, Ratio, Stress, kg, m

PHI_C = 0.65
PHI_S = 0.85
CRUSHING_STRAIN = 0.0035
NORMAL_DENSITY = 2300 * kg / m**3
SHORT_MODULUS_UP_TO = 40 * MPa


@step("Modulus of elasticity of the concrete", clause="concrete_modulus")
def modulus(f_prime_c: Stress, gamma_c: Density) -> Stress:
    E_c = (3300 * sqrt(f_prime_c / MPa) + 6900) * (gamma_c / (kg / m**3) / 2300) ** 1.5 * MPa
    return E_c


@step("Modulus of elasticity of normal-density concrete", clause="concrete_modulus_short")
def short_modulus(f_prime_c: Stress) -> Stress:
    E_c = 4500 * sqrt(f_prime_c / MPa) * MPa
    return E_c


@step("Stress block factors", clause="stress_block")
def stress_block(f_prime_c: Stress) -> tuple[Ratio, Ratio]:
    alpha_1 = max(0.85 - 0.0015 * (f_prime_c / MPa), 0.67)  # Stress block intensity factor
    beta_1 = max(0.97 - 0.0025 * (f_prime_c / MPa), 0.67)  # Stress block depth factor
    return alpha_1, beta_1


@step("Factored stress in the block", clause="stress_block")
def block_stress(alpha_1: Ratio, phi_c: Ratio, f_prime_c: Stress) -> Stress:
    f_cd = alpha_1 * phi_c * f_prime_c  # Stress in the block
    return f_cd
