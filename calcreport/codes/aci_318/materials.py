"""Concrete and steel."""

from calcreport.calc import step
from calcreport.calc.functions import sqrt
from calcreport.calc.units import Density, MPa, Ratio, Stress, ft, kg, lb, m, psi

CRUSHING_STRAIN = 0.003


@step("Modulus of elasticity of the concrete", clause="concrete_modulus")
def modulus_us(f_prime_c: Stress, w_c: Density) -> Stress:
    E_c = 33 * (w_c / (lb / ft**3)) ** 1.5 * sqrt(f_prime_c / psi) * psi
    return E_c


@step("Modulus of elasticity of the concrete", clause="concrete_modulus")
def modulus_si(f_prime_c: Stress, w_c: Density) -> Stress:
    E_c = 0.043 * (w_c / (kg / m**3)) ** 1.5 * sqrt(f_prime_c / MPa) * MPa
    return E_c


@step("Modulus of elasticity of normalweight concrete", clause="concrete_modulus_short")
def short_modulus_us(f_prime_c: Stress) -> Stress:
    E_c = 57000 * sqrt(f_prime_c / psi) * psi
    return E_c


@step("Modulus of elasticity of normalweight concrete", clause="concrete_modulus_short")
def short_modulus_si(f_prime_c: Stress) -> Stress:
    E_c = 4700 * sqrt(f_prime_c / MPa) * MPa
    return E_c


@step("Stress block depth factor", clause="stress_block")
def block_factor_us(f_prime_c: Stress) -> Ratio:
    beta_1 = min(max(0.85 - 0.05 * (f_prime_c / psi - 4000) / 1000, 0.65), 0.85)
    return beta_1


@step("Stress block depth factor", clause="stress_block")
def block_factor_si(f_prime_c: Stress) -> Ratio:
    beta_1 = min(max(0.85 - 0.05 * (f_prime_c / MPa - 28) / 7, 0.65), 0.85)
    return beta_1


@step("Stress block depth factor", clause="stress_block")
def block_factor_si_14(f_prime_c: Stress) -> Ratio:
    if f_prime_c < 55 * MPa:  # noqa: SIM108
        beta_1 = min(0.85 - 0.05 * (f_prime_c / MPa - 28) / 7, 0.85)
    else:
        beta_1 = 0.65
    return beta_1


@step("Stress in the block", clause="stress_block")
def block_stress(f_prime_c: Stress) -> Stress:
    f_cd = 0.85 * f_prime_c
    return f_cd


@step("Concrete strength that stands for the reduced effective area", clause="light_reinforcement")
def reduced_strength(f_prime_c: Stress, rho: Ratio) -> Stress:
    f_prime_ce = f_prime_c * rho / 0.01
    return f_prime_ce
