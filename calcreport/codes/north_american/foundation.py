"""Bearing and dowels, where the codes agree."""

from calcreport.calc import step
from calcreport.calc.units import Area, Count, Force, Length, Ratio, Stress

HOOK_COATING = 1.2
DOWEL_FOOT = 12  # bar diameters, in the tail of a 90° hook


@step("Bearing factor √(A₂/A₁), with the load spreading at 2 to 1", clause="bearing")
def bearing_gain(b: Length, h: Length, b_f: Length, h_f: Length, t_f: Length) -> Ratio:
    b_2 = min(b + 4 * t_f, b_f)  # Side of the supporting area along x, spreading at 2 to 1
    h_2 = min(h + 4 * t_f, h_f)  # Side of the supporting area along y, spreading at 2 to 1
    k_A = min(b_2 / b, 2) if b_2 / b <= h_2 / h else min(h_2 / h, 2)
    return k_A


@step("Bearing resistance", clause="bearing")
def lesser_bearing(B_r_c: Force, B_r_f: Force) -> Force:
    B_r = min(B_r_c, B_r_f)
    return B_r


@step("Bearing resistance with the dowels", clause="dowel_force")
def bearing_with_dowels(B_r: Force, phi_d: Ratio, A_d: Area, f_y: Stress) -> Force:
    B_r_d = B_r + phi_d * A_d * f_y
    return B_r_d


@step("Strength of the foundation's concrete under the column", clause="bearing")
def confined_strength(k_A: Ratio, f_prime_cf: Stress) -> Stress:
    f_prime_ce = k_A * f_prime_cf
    return f_prime_ce


@step("Minimum area of dowels", clause="dowel_area")
def minimum_dowel_area(A_g: Area) -> Area:
    A_d_min = 0.005 * A_g
    return A_d_min


@step("Dowels for the load beyond bearing", clause="dowel_force")
def dowels_in_compression(P_f: Force, B_r: Force, phi_d: Ratio, f_y: Stress) -> Area:
    A_d_c = (P_f - B_r) / (phi_d * f_y)
    return A_d_c


@step("Dowels for uplift", clause="dowel_force")
def dowels_in_tension(P_f: Force, phi_t: Ratio, f_y: Stress) -> Area:
    A_d_t = abs(P_f) / (phi_t * f_y)
    return A_d_t


@step("Area of the dowels")
def dowel_area(n_d: Count, A_b: Area) -> Area:
    A_d = n_d * A_b
    return A_d


@step("Embedment of the dowels in the foundation")
def embedment(t_f: Length, c_f: Length) -> Length:
    l_e = t_f - c_f
    return l_e


@step("Minimum projection of the dowels")
def dowel_projection(l_s: Length, l_dc_col: Length) -> Length:
    l_p_min = max(l_s, l_dc_col)
    return l_p_min
