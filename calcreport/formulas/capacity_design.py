"""The statics of a frame whose members have yielded, and the measures of confining steel."""

from typing import Annotated

from calcreport.calc import step
from calcreport.calc.tree import Unit
from calcreport.calc.units import LENGTH, Area, Force, Inertia, Kind, Length, Moment, Ratio, Stress, inch, mm

AREA_PER_LENGTH = Kind(
    "area per unit length",
    Unit("mm²/mm", "mm", mm, LENGTH.dimension, (("mm", 1),)),
    Unit("in²/in", "inch", inch, LENGTH.dimension, (("inch", 1),)),
)
AreaPerLength = Annotated[float, AREA_PER_LENGTH]


@step("Flexural strength of a beam")
def beam_moment(A_s: Area, f_s: Stress, d: Length, f_cd: Stress, b: Length) -> Moment:
    a = min(A_s * f_s / (f_cd * b), d)  # Depth of the stress block
    M_b = A_s * f_s * (d - a / 2)  # Flexural strength of a beam
    return M_b


@step("Sum of the beams' moments, in the worse direction of sway")
def two_beams(M_l_neg: Moment, M_l_pos: Moment, M_r_neg: Moment, M_r_pos: Moment) -> Moment:
    Sigma_M_b = max(M_l_neg + M_r_pos, M_l_pos + M_r_neg)
    return Sigma_M_b


@step("Sum of the moments of two like beams")
def like_beams(M_l_neg: Moment, M_l_pos: Moment) -> Moment:
    Sigma_M_b = M_l_neg + M_l_pos
    return Sigma_M_b


@step("The beam's moment, in the worse direction of sway")
def one_beam(M_l_neg: Moment, M_l_pos: Moment) -> Moment:
    Sigma_M_b = max(M_l_neg, M_l_pos)
    return Sigma_M_b


@step("This column's share of the beams' moments, by stiffness")
def stiffness_share(E_c: Stress, I_g: Inertia, l_c: Length, E_2: Stress, I_2: Inertia, l_2: Length) -> Ratio:
    DF = 1 / (1 + E_2 * I_2 * l_c / (E_c * I_g * l_2))  # This column's share of the moments at a joint
    return DF


@step("End moment, limited by what the beams deliver")
def delivered_moment(M_col: Moment, DF: Ratio, Sigma_M_b: Moment) -> Moment:
    M_end = min(Sigma_M_b * DF, M_col)
    return M_end


@step("Sum of the columns' flexural strengths at the joint")
def column_sum(M_col: Moment, M_col_2: Moment) -> Moment:
    Sigma_M_c = M_col + M_col_2
    return Sigma_M_c


@step("Capacity shear")
def capacity_shear(M_e_top: Moment, M_e_bot: Moment, l_u: Length, V_f: Force) -> Force:
    V_e = max((M_e_top + M_e_bot) / l_u, V_f)  # Capacity shear
    return V_e


@step("Capacity shear, which need not exceed the shear under amplified earthquake load")
def capped_capacity_shear(M_e_top: Moment, M_e_bot: Moment, l_u: Length, V_amp: Force, V_f: Force) -> Force:
    V_M = (M_e_top + M_e_bot) / l_u  # Shear with both ends yielding
    V_e = max(min(V_M, V_amp), V_f)  # Capacity shear
    return V_e


@step("Hoop legs provided")
def legs_per_length(n_v: Ratio, A_t: Area, s: Length) -> AreaPerLength:
    a_sh: AreaPerLength = n_v * A_t / s  # Area of the hoop legs per unit height, Ash/s
    return a_sh
