"""Elastic stresses in a section of one material, and Euler's load. No design code enters."""

from calcreport.calc import step
from calcreport.calc.functions import cos, pi, sin
from calcreport.calc.units import Angle, Area, Force, Inertia, Length, Moment, Ratio, Stress

# The effective length factor of ideal ends, bottom then top: in theory, and as recommended for real ones.
IDEAL_K = {
    "fixed-fixed": (0.5, 0.65),
    "fixed-pinned": (0.7, 0.8),
    "pinned-pinned": (1.0, 1.0),
    "fixed-sliding": (1.0, 1.2),
    "fixed-free": (2.0, 2.1),
    "pinned-sliding": (2.0, 2.0),
}


@step("Moment of the eccentric load")
def eccentric_moment(P: Force, e: Length) -> Moment:
    M = P * e
    return M


@step("Moment, with that of the eccentric load")
def combined_moment(M_given: Moment, P: Force, e: Length) -> Moment:
    M = M_given + P * e
    return M


@step("Principal moments of inertia, and a check of the angle, which must give 1")
def principal_inertias(
    I_x: Inertia, I_y: Inertia, I_xy: Inertia, theta_p: Angle
) -> tuple[Inertia, Inertia, Ratio]:
    I_u = (
        I_x * cos(theta_p) ** 2 + I_y * sin(theta_p) ** 2 - I_xy * sin(2 * theta_p)
    )  # Moment of inertia about u
    I_v = I_x + I_y - I_u  # Moment of inertia about v
    f_p = I_u * I_v / (I_x * I_y - I_xy**2)  # Equals 1 on the principal axes
    return I_u, I_v, f_p


@step("Moments about the principal axes")
def principal_moments(M_x: Moment, M_y: Moment, theta_p: Angle) -> tuple[Moment, Moment]:
    M_uu = M_x * cos(theta_p) - M_y * sin(theta_p)  # Moment about u
    M_vv = M_y * cos(theta_p) + M_x * sin(theta_p)  # Moment about v
    return M_uu, M_vv


@step("Coordinates of the fibre on the principal axes")
def principal_place(x: Length, y: Length, theta_p: Angle) -> tuple[Length, Length]:
    u = x * cos(theta_p) + y * sin(theta_p)  # Distance along the principal axis u
    v = y * cos(theta_p) - x * sin(theta_p)  # Distance along the principal axis v
    return u, v


@step("Elastic stress; compression is positive")
def elastic_stress(
    P: Force, A_g: Area, M_x: Moment, y: Length, I_x: Inertia, M_y: Moment, x: Length, I_y: Inertia
) -> Stress:
    f = P / A_g + M_x * y / I_x + M_y * x / I_y
    return f


@step("Euler's load")
def euler_load(E: Stress, I: Inertia, k: Ratio, L: Length) -> Force:
    P_e = pi**2 * E * I / (k * L) ** 2
    return P_e
