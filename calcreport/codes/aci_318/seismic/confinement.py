"""18.7.5: the confined length and its hoops. Other frames borrow parts of it."""

from calcreport.calc import compare, note, step
from calcreport.calc.units import FORCE, Area, Force, Length, MPa, Percent, Ratio, Stress, inch, ksi, mm, psi
from calcreport.codes.contracts.seismic import Actions, SeismicSystem
from calcreport.formulas.capacity_design import AreaPerLength


@step("Confined length at each end", clause="confined_length")
def confined_length_us(h_max: Length, l_u: Length) -> Length:
    l_o = max(h_max, l_u / 6, 18 * inch)
    return l_o


@step("Confined length at each end", clause="confined_length")
def confined_length_si(h_max: Length, l_u: Length) -> Length:
    l_o = max(h_max, l_u / 6, 450 * mm)
    return l_o


@step("Axial load above which every bar must be held", clause="hoop_arrangement")
def high_axial_load(A_g: Area, f_prime_c: Stress) -> Force:
    limit = 0.3 * A_g * f_prime_c
    return limit


@step("Maximum hoop spacing", clause="hoop_spacing")
def end_spacing_us(h_min: Length, d_b: Length, h_x: Length, f_y: Stress) -> Length:
    s_o = min(max(4 * inch + (14 * inch - h_x) / 3, 4 * inch), 6 * inch)  # Spacing that the legs allow
    if f_y <= 60 * ksi:  # noqa: SIM108
        s_max = min(h_min / 4, 6 * d_b, s_o)
    else:
        s_max = min(h_min / 4, 5 * d_b, s_o)
    return s_max


@step("Maximum hoop spacing", clause="hoop_spacing")
def end_spacing_si(h_min: Length, d_b: Length, h_x: Length, f_y: Stress) -> Length:
    s_o = min(max(100 * mm + (350 * mm - h_x) / 3, 100 * mm), 150 * mm)  # Spacing that the legs allow
    if f_y <= 420 * MPa:  # noqa: SIM108
        s_max = min(h_min / 4, 6 * d_b, s_o)
    else:
        s_max = min(h_min / 4, 5 * d_b, s_o)
    return s_max


@step("Factor for the concrete's strength", clause="hoop_area")
def strength_factor_us(f_prime_c: Stress) -> Ratio:
    k_f = max(f_prime_c / psi / 25000 + 0.6, 1)
    return k_f


@step("Factor for the concrete's strength", clause="hoop_area")
def strength_factor_si(f_prime_c: Stress) -> Ratio:
    k_f = max(f_prime_c / MPa / 175 + 0.6, 1)
    return k_f


@step("Minimum Ash/s, the area of hoop legs per unit height", clause="hoop_area")
def minimum_legs(A_g: Area, A_ch: Area, f_prime_c: Stress, f_yt: Stress, b_c: Length) -> AreaPerLength:
    a_sh_a: AreaPerLength = 0.3 * (A_g / A_ch - 1) * (f_prime_c / f_yt) * b_c  # Ash/s by expression (a)
    a_sh_b: AreaPerLength = 0.09 * (f_prime_c / f_yt) * b_c  # Ash/s by expression (b)
    a_sh_min: AreaPerLength = max(a_sh_a, a_sh_b)  # Minimum Ash/s
    return a_sh_min


@step("Under high axial load, or in strong concrete", clause="hoop_area")
def minimum_legs_under_load(
    a_sh_ab: AreaPerLength, k_f: Ratio, n_l: Ratio, P_f_max: Force, f_yt: Stress, A_ch: Area, b_c: Length
) -> AreaPerLength:
    k_n = n_l / (n_l - 2)  # Factor for the number of held bars
    a_sh_c: AreaPerLength = 0.2 * k_f * k_n * P_f_max / (f_yt * A_ch) * b_c  # Ash/s by expression (c)
    a_sh_min: AreaPerLength = max(a_sh_c, a_sh_ab)  # Minimum Ash/s
    return a_sh_min


@step("Minimum volume of confining steel", clause="hoop_area")
def minimum_volume(A_g: Area, A_ch: Area, f_prime_c: Stress, f_yt: Stress) -> Percent:
    rho_s_min: Percent = max(0.45 * (A_g / A_ch - 1), 0.12) * f_prime_c / f_yt
    return rho_s_min


@step("Under high axial load, or in strong concrete", clause="hoop_area")
def minimum_volume_under_load(
    rho_s_de: Percent, k_f: Ratio, P_f_max: Force, f_yt: Stress, A_ch: Area
) -> Percent:
    rho_s_min: Percent = max(
        0.35 * k_f * P_f_max / (f_yt * A_ch), rho_s_de
    )  # Minimum volume of confining steel
    return rho_s_min


@step("Maximum hoop spacing between the end zones", clause="hoop_spacing_middle")
def middle_spacing(k_b: Ratio, d_b: Length, s_cap: Length) -> Length:
    s_max = min(k_b * d_b, s_cap)
    return s_max


@step("Axial load above which a column under a wall is confined throughout", clause="discontinued_wall")
def wall_load(A_g: Area, f_prime_c: Stress) -> Force:
    limit = A_g * f_prime_c / 10
    return limit


@step("Amplified load above which a column under a wall is confined throughout", clause="discontinued_wall")
def amplified_wall_load(A_g: Area, f_prime_c: Stress) -> Force:
    limit = A_g * f_prime_c / 4
    return limit


def confined_length(system: SeismicSystem, actions: Actions, topic: str) -> float:
    """lo, from the longer clear height (18.4.3.3 and 18.7.5.1)."""
    length = system.pick(confined_length_us, confined_length_si).using(clause=topic)
    return length(system.section.h, max(actions.lengths, default=0.0))


def is_under_a_wall(system: SeismicSystem, actions: Actions, topic: str) -> bool:
    """Whether a discontinued wall calls for confinement over the full height (18.4.3.6 and 18.7.5.6)."""
    if not actions.supports_wall:
        return False
    if actions.P_amplified is None:
        P, limit = FORCE(actions.P_max, "P_f_max"), wall_load
    else:
        P, limit = FORCE(actions.P_amplified, "P_amp"), amplified_wall_load
    threshold = FORCE(limit.using(clause=topic)(system.section.A_g, system.section.f_prime_c))
    if compare(
        None, P, ">", threshold, outcomes=("confined throughout", "confined in the end zones"), failing=None
    ):
        note("The hoops continue into the wall for the development length of the largest bar.", clause=topic)
        return True
    return False
