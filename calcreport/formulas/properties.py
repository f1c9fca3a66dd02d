"""Properties of the gross section and of its bars."""

from calcreport.calc import step
from calcreport.calc.functions import pi, sqrt, total
from calcreport.calc.units import Area, Count, Inertia, Length, Percent, Ratio, Stress


@step("Gross area")
def rectangle_area(b: Length, h: Length) -> Area:
    A_g = b * h
    return A_g


@step("Gross moment of inertia")
def rectangle_inertia(b: Length, h: Length) -> Inertia:
    I_g = b * h**3 / 12
    return I_g


@step("Gross area")
def circle_area(D: Length) -> Area:
    A_g = pi * D**2 / 4
    return A_g


@step("Gross moment of inertia")
def circle_inertia(D: Length) -> Inertia:
    I_g = pi * D**4 / 64
    return I_g


@step("Gross moment of inertia of the T-beam")
def tee_inertia(b_w: Length, h: Length, b_f: Length, h_f: Length) -> Inertia:
    A_w = b_w * h  # Area of the web, to its full depth
    A_f = (b_f - b_w) * h_f  # Area of the flange's overhangs
    y_t = (A_w * h + A_f * h_f) / (2 * (A_w + A_f))  # Depth to the T-beam's centroid
    I_g = (A_w * h**2 + A_f * h_f**2) / 3 - (A_w + A_f) * y_t**2
    return I_g


@step("Moment of inertia, lowered to cover the principal axes")
def skew_inertia(I_0: Inertia, I_x: Inertia, I_y: Inertia, I_xy: Inertia) -> Inertia:
    # With both inertias lowered by this share, the stiffness about no axis is overstated.
    I_low = I_0 * (1 - abs(I_xy) / sqrt(I_x * I_y))
    return I_low


@step("Depth from the face to the bars' centres")
def centre_cover(c_c: Length, d_t: Length, d_b: Length) -> Length:
    d_prime = c_c + d_t + d_b / 2
    return d_prime


@step("Depth from the face to the bars' centres")
def centre_cover_from_bars(c_c: Length, d_b: Length) -> Length:
    d_prime = c_c + d_b / 2
    return d_prime


@step("Area of longitudinal steel")
def steel_area(n: Count, A_b: Area) -> Area:
    A_st = total(n * A_b)
    return A_st


@step("Reinforcement ratio")
def steel_ratio(A_st: Area, A_g: Area) -> Percent:
    rho: Percent = A_st / A_g
    return rho


@step("Moment of inertia of the bars")
def steel_inertia(A_s: Area, y: Length) -> Inertia:
    I_st = total(A_s * y**2)
    return I_st


@step("Yield strain")
def yield_strain(f_y: Stress, E_s: Stress) -> Ratio:
    epsilon_y = f_y / E_s
    return epsilon_y
