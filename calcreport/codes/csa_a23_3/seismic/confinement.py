"""21.2.6 to 21.2.8: materials, buckling-prevention ties and confining steel, which several systems share."""

from functools import partial

from calcreport.calc import stated, step, symbols, unrecorded
from calcreport.calc.units import COUNT, RATIO, STRESS, Area, Force, Length, MPa, Percent, Ratio, Stress, mm
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet
from calcreport.codes.contracts.seismic import Actions, SeismicSection, SeismicSystem
from calcreport.codes.csa_a23_3.detailing import minimum_spiral_ratio
from calcreport.codes.csa_a23_3.materials import stress_block
from calcreport.codes.north_american.seismic.hoops import check_legs, check_volume
from calcreport.formulas.capacity_design import AreaPerLength

LOW_DENSITY_STRENGTH = 30 * MPa
CONFINING_STRENGTH = 500 * MPa


@step("Maximum spacing of buckling-prevention ties", clause="buckling_ties")
def buckling_spacing(d_b: Length, d_t: Length, h_min: Length) -> Length:
    s_max = min(6 * d_b, 24 * d_t, h_min / 2, 300 * mm)
    return s_max


@step("Level of axial load", clause="hoop_area")
def load_level(
    P_f_max: Force, alpha_1: Ratio, f_prime_c: Stress, A_g: Area, A_st: Area, f_y: Stress
) -> Ratio:
    P_o = alpha_1 * f_prime_c * (A_g - A_st) + f_y * A_st  # Nominal axial resistance at zero eccentricity
    k_p = P_f_max / P_o
    return k_p


@step("Minimum Ash/s, the area of hoop legs per unit height", clause="hoop_area")
def minimum_legs(
    k_sh: Ratio, n_l: Ratio, k_p: Ratio, A_g: Area, A_ch: Area, f_prime_c: Stress, f_yh: Stress, h_c: Length
) -> AreaPerLength:
    k_n = n_l / (n_l - 2)  # Factor for the number of held bars
    k_A = max(k_sh * k_n * k_p * (A_g / A_ch), 0.09)  # Factor for the area of hoop legs
    a_sh_min: AreaPerLength = k_A * (f_prime_c / f_yh) * h_c  # Minimum Ash/s
    return a_sh_min


@step("Minimum volume of confining steel", clause="hoop_area")
def minimum_volume(k_sp: Ratio, k_p: Ratio, f_prime_c: Stress, f_yh: Stress, rho_s_0: Percent) -> Percent:
    rho_s_min: Percent = max(k_sp * k_p * f_prime_c / f_yh, rho_s_0)
    return rho_s_min


def check_concrete(section: SeismicSection, findings: Findings) -> None:
    """21.2.6. The limit of 80 MPa holds for every column already."""
    if section.lightweight:
        f_c, limit = STRESS(section.f_prime_c, "f_prime_c"), STRESS(LOW_DENSITY_STRENGTH)
        title = "Strength of low-density concrete"
        findings.require("seismic_concrete_lightweight", title, f_c, "<=", limit, "seismic_concrete")


def check_confinement(
    system: SeismicSystem,
    actions: Actions,
    hoops: HoopSet,
    s: float,
    factors: tuple[float, float],
    findings: Findings,
) -> None:
    """21.2.8.2, with the system's factors for rectangular and for circular hoops."""
    section, (k_sh, k_sp) = system.section, factors
    f_prime_c, A_g, f_yh = section.f_prime_c, section.A_g, min(section.f_yt, CONFINING_STRENGTH)
    with unrecorded():
        alpha_1, _ = stress_block(f_prime_c)
    k_p = load_level(actions.P_max, alpha_1, f_prime_c, A_g, section.A_st, section.f_y)
    state = partial(stated, "For this system and these hoops")

    def legs(h_c: float) -> float:
        n_l = max(hoops.held, 3)
        state(RATIO(k_sh, "k_sh"), STRESS(f_yh, "f_yh"), COUNT(n_l, "n_l"))
        return minimum_legs(k_sh, n_l, k_p, A_g, hoops.A_ch, f_prime_c, f_yh, h_c)

    def volume() -> float:
        state(RATIO(k_sp, "k_sp"), STRESS(f_yh, "f_yh"))
        with symbols(rho_s_min="rho_s_0", f_yt="f_yh"):
            rho_s_0 = minimum_spiral_ratio(A_g, hoops.A_ch, f_prime_c, f_yh)
        return minimum_volume(k_sp, k_p, f_prime_c, f_yh, rho_s_0)

    if hoops.circular:
        check_volume(hoops, s, volume, "hoop_area", findings)
    else:
        with symbols(b_c="h_c"):
            check_legs(system, hoops, s, legs, "hoop_area", findings)
