"""Shear with axial load, by the general method."""

from typing import Any

import numpy as np

from calcreport.calc import note, only, recording, stated, stated_if_new, step, unrecorded
from calcreport.calc.digits import SAME
from calcreport.calc.functions import sqrt, tan
from calcreport.calc.units import (
    AREA,
    FORCE,
    LENGTH,
    MOMENT,
    STRESS,
    Angle,
    Area,
    Force,
    Length,
    Moment,
    MPa,
    Ratio,
    Stress,
    deg,
    kg,
    m,
    mm,
)
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.shear import (
    RELIEF,
    ShearCase,
    ShearResistance,
    ShearRules,
    ShearTensionRules,
    Web,
)
from calcreport.codes.csa_a23_3.materials import PHI_C, PHI_S
from calcreport.codes.north_american import shear as shared
from calcreport.codes.north_american.shear import density_factor, ties_count

DEEP = 750 * mm  # a deeper beam always needs the minimum shear reinforcement
MAXIMUM_TIE_STRENGTH = 500 * MPa
TIED_CRACK_SPACING = 300 * mm


@step("Effective shear depth", clause="shear_depth")
def shear_depth(d: Length, h: Length) -> Length:
    d_v = max(0.9 * d, 0.72 * h)
    return d_v


@step("Minimum shear reinforcement", clause="shear_steel_min")
def minimum_steel(f_prime_c: Stress, b_w: Length, s: Length, f_yt: Stress) -> Area:
    A_v_min = 0.06 * sqrt(f_prime_c / MPa) * MPa * b_w * s / f_yt
    return A_v_min


@step("Maximum spacing of shear reinforcement", clause="shear_spacing")
def maximum_spacing(
    V_f: Force, lamb: Ratio, phi_c: Ratio, f_prime_c: Stress, b_w: Length, d_v: Length
) -> Length:
    if V_f <= 0.125 * lamb * phi_c * f_prime_c * b_w * d_v:
        s_v_max = min(0.7 * d_v, 600 * mm)
    else:
        s_v_max = min(0.35 * d_v, 300 * mm)
    return s_v_max


@step("Crack spacing without shear steel", clause="shear_beta")
def crack_spacing(d_v: Length, a_g: Length) -> Length:
    s_ze = max(35 * mm * d_v / (15 * mm + a_g), 0.85 * d_v)  # Equivalent crack spacing
    return s_ze


@step("Aggregate size that counts, since cracks cut through it in strong concrete", clause="shear_beta")
def effective_aggregate(a_g: Length, f_prime_c: Stress) -> Length:
    a_ge = a_g * max(70 - f_prime_c / MPa, 0) / 10  # Effective aggregate size
    return a_ge


@step("Strain at mid-depth", clause="shear_beta")
def mid_depth_strain(
    M_f: Moment, V_f: Force, P_f: Force, d_v: Length, E_s: Stress, A_s: Area, pulled: bool
) -> Ratio:
    if pulled:  # doubled, since tension may crack both faces
        epsilon_x = min((max(M_f / d_v, V_f) + V_f - 0.5 * P_f) / (E_s * A_s), 0.003)
    else:
        epsilon_x = min(max((max(M_f / d_v, V_f) + V_f - 0.5 * P_f) / (2 * E_s * A_s), 0), 0.003)
    return epsilon_x


@step("Factor for the concrete's shear", clause="shear_beta")
def concrete_factor(epsilon_x: Ratio, s_ze: Length, hinge: bool) -> Ratio:
    if hinge:
        beta = min(0.40 / (1 + 1500 * epsilon_x) * 1300 / (1000 + s_ze / mm), 0.10)
    else:
        beta = 0.40 / (1 + 1500 * epsilon_x) * 1300 / (1000 + s_ze / mm)
    return beta


@step("Shear resistance of the concrete", clause="shear_concrete")
def concrete_shear(
    phi_c: Ratio, lamb: Ratio, beta: Ratio, f_prime_c: Stress, b_w: Length, d_v: Length
) -> Force:
    V_c = phi_c * lamb * beta * min(sqrt(f_prime_c / MPa), 8) * MPa * b_w * d_v
    return V_c


@step("Angle of the diagonal compression", clause="shear_beta")
def strut_angle(epsilon_x: Ratio, hinge: bool) -> Angle:
    if hinge:
        theta: Angle = max((29 + 7000 * epsilon_x) * deg, 45 * deg)
    else:
        theta = (29 + 7000 * epsilon_x) * deg
    return theta


@step("Shear resistance of the ties", clause="shear_steel")
def steel_shear(phi_s: Ratio, A_v: Area, f_yt: Stress, d_v: Length, s: Length, theta: Angle) -> Force:
    V_s = phi_s * A_v * f_yt * d_v / (s * tan(theta))
    return V_s


@step("Shear resistance", clause="shear_strength")
def shear_resistance(
    V_c: Force, V_s: Force, phi_c: Ratio, f_prime_c: Stress, b_w: Length, d_v: Length
) -> tuple[Force, Force]:
    V_r_max = 0.25 * phi_c * f_prime_c * b_w * d_v  # Maximum shear resistance
    V_r = min(V_c + V_s, V_r_max)
    return V_r, V_r_max


@step("Tension in the longitudinal bars, where the moment is zero", clause="shear_tension")
def relieved_tension(V_f: Force, V_s: Force, theta: Angle, P_f: Force) -> Force:
    F_lt = max((V_f - 0.5 * min(V_s, V_f)) / tan(theta) - 0.5 * P_f, 0)  # Tension in the bars of one side
    return F_lt


@step("Tension in the longitudinal bars", clause="shear_tension")
def bar_tension(M_f: Moment, d_v: Length, V_f: Force, V_s: Force, theta: Angle, P_f: Force) -> Force:
    F_lt = M_f / d_v + (V_f - 0.5 * min(V_s, V_f)) / tan(theta) - 0.5 * P_f  # Tension in the bars of one side
    return F_lt


@step("Tensile resistance of the bars", clause="shear_tension")
def bar_resistance(phi_s: Ratio, A_lt: Area, f_y: Stress) -> Force:
    F_r = phi_s * A_lt * f_y  # Resistance of the bars of one side
    return F_r


class Shear(ShearRules):
    normal_density = 2150 * kg / m**3

    def resistance(
        self,
        web: Web,
        A_v: float,
        s: Any,
        P_f: Any,
        M_f: Any,
        V_f: Any,
        hinge: Any = False,
        phi: float | None = None,
    ) -> ShearResistance:
        """11.3.3 to 11.3.6."""
        f_prime_c, b_w, f_yt = web.f_prime_c, web.b_w, min(web.f_yt, MAXIMUM_TIE_STRENGTH)
        d_v = shear_depth(web.d, web.h)
        stated("Strength of the ties in shear", STRESS(f_yt, "f_yt"), clause="shear_steel")
        A_v_min = minimum_steel(f_prime_c, b_w, s, f_yt)
        with unrecorded():
            lamb = density_factor(web.lightweight)
        s_max = maximum_spacing(V_f, lamb, PHI_C, f_prime_c, b_w, d_v)
        counts = ties_count(A_v, A_v_min, s, s_max)
        if recording() and np.any(M_f):
            title = "Bound on the design moment; in a round column, the resultant of the largest about x and about y"
            stated_if_new(title, MOMENT(M_f, "M_f"))
        epsilon_x = mid_depth_strain(M_f, V_f, P_f, d_v, web.E_s, web.A_s, P_f < 0)
        if np.any(hinge):
            note("Where the column may yield, $beta$ is at most 0.1 and $theta$ is at least 45°.")
        if counts.all():
            s_ze: Any = TIED_CRACK_SPACING
            stated(
                "Crack spacing, with the minimum shear reinforcement",
                LENGTH(s_ze, "s_ze"),
                clause="shear_beta",
            )
        else:
            s_ze = np.where(counts, TIED_CRACK_SPACING, _untied(web, d_v))
        beta = concrete_factor(epsilon_x, s_ze, hinge)
        V_c = concrete_shear(PHI_C, density_factor(web.lightweight), beta, f_prime_c, b_w, d_v)
        with only(counts):
            theta = strut_angle(epsilon_x, hinge)
            V_s = counts * steel_shear(PHI_S, A_v, f_yt, d_v, s, theta)
        V_r, V_r_max = shear_resistance(V_c, V_s, PHI_C, f_prime_c, b_w, d_v)
        return ShearResistance(V_r, V_r_max, V_f > V_c * (1 + SAME), A_v_min, s_max, V_c, V_s, theta)

    def check(self, case: ShearCase, findings: Findings) -> None:
        """11.3.3, 11.2.8 and 11.3.8. What 11.2.8 asks of deep beams is only advised for a deep column."""
        shared.check_resistance(case, findings)
        shared.check_steel(
            case, FORCE(case.found.V_c, "V_c"), findings, advised=(case.web.h > DEEP) & (case.V_f > 0)
        )

    def check_both(self, x: ShearCase, y: ShearCase, findings: Findings) -> None:
        """The code checks each direction by itself, so their interaction is only a warning."""
        shared.warn_of_both(x, y, findings)


class ShearTension(ShearTensionRules):
    def check(self, case: ShearCase, A_s: float, f_y: float, findings: Findings) -> None:
        """11.3.9.2 and its relief, 11.3.9.4. Bars that run the whole height meet 11.3.9.3 too."""
        web, P_f, M_f, V_f, V_s = case.web, case.P_f, case.M_f, case.V_f, case.found.V_s
        pulled, theta = P_f < 0, case.found.theta
        if recording():  # shear may have been worked in another combination
            forces = FORCE(V_f, "V_f"), FORCE(V_s, "V_s"), FORCE(P_f, "P_f"), MOMENT(M_f, "M_f")
            stated("Factored shear, contribution of the ties, and concurrent forces", *forces)
            stated("Effective depth and tension steel", LENGTH(web.d, "d"), AREA(web.A_s, "A_s"))
            strain = mid_depth_strain(M_f, V_f, P_f, shear_depth(web.d, web.h), web.E_s, web.A_s, pulled)
            theta = strut_angle(strain, False)
        whole = relieved = 0.0
        if pulled.any():
            words = "The column is in net tension, so it is assumed to have no relief at its supports."
            note(words, clause="shear_tension_relief")
            with unrecorded():
                d_v = shear_depth(web.d, web.h)
            whole = bar_tension(M_f, d_v, V_f, V_s, theta, P_f)
        if not pulled.all():
            note(RELIEF, clause="shear_tension_relief")
            relieved = relieved_tension(V_f, V_s, theta, P_f)
        stated("Bars in the less reinforced half of the section", AREA(A_s, "A_lt"))
        F_lt, F_r = (
            FORCE(np.where(pulled, whole, relieved), "F_lt"),
            FORCE(bar_resistance(PHI_S, A_s, f_y), "F_r"),
        )
        pull = V_f - 0.5 * P_f  # where no combination pulls on the bars, the one that comes nearest is named
        nearest = (F_lt.number > 0) | (pull == pull.max())
        id, title = f"shear_tension_{case.along}", f"Tension in the bars from shear {case.words}"
        findings.require(
            id, title, F_lt, "<=", F_r, "shear_tension", where=nearest, names=case.names, joins=True
        )


def _untied(web: Web, d_v: float) -> float:
    if web.f_prime_c <= 60 * MPa:
        return crack_spacing(d_v, web.a_g)
    return crack_spacing.using(a_g="a_ge")(d_v, effective_aggregate(web.a_g, web.f_prime_c))
