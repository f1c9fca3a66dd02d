"""One-way shear with axial load."""

from typing import Any

import numpy as np

from calcreport.calc import Step, only, recording, stated, step, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.calc.functions import sqrt
from calcreport.calc.units import (
    FORCE,
    LENGTH,
    RATIO,
    STRESS,
    Area,
    Force,
    Length,
    MPa,
    Percent,
    Ratio,
    Stress,
    ft,
    inch,
    kg,
    ksi,
    lb,
    m,
    mm,
    psi,
)
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.shear import NOTHING, ShearCase, ShearResistance, ShearRules, Web
from calcreport.codes.north_american import shear as shared
from calcreport.codes.north_american.shear import density_factor, ties_count

PHI_SHEAR = 0.75
MAXIMUM_SUM = 1.5  # of the two directions' ratios, where each exceeds a half


@step("Minimum shear reinforcement", clause="shear_steel_min")
def minimum_steel_us(f_prime_c: Stress, b_w: Length, s: Length, f_yt: Stress) -> Area:
    A_v_min = max(0.75 * sqrt(f_prime_c / psi), 50) * psi * b_w * s / f_yt
    return A_v_min


@step("Minimum shear reinforcement", clause="shear_steel_min")
def minimum_steel_si(f_prime_c: Stress, b_w: Length, s: Length, f_yt: Stress) -> Area:
    A_v_min = max(0.062 * sqrt(f_prime_c / MPa), 0.35) * MPa * b_w * s / f_yt
    return A_v_min


@step("Minimum shear reinforcement", clause="shear_steel_min")
def minimum_steel_02_si(f_prime_c: Stress, b_w: Length, s: Length, f_yt: Stress) -> Area:
    A_v_min = max(sqrt(f_prime_c / MPa) / 16, 0.35) * MPa * b_w * s / f_yt
    return A_v_min


@step("Width and area of the reduced effective section", clause="light_reinforcement")
def reduced_section(b_w: Length, A_g: Area, rho: Percent) -> tuple[Length, Area]:
    b_we = b_w * rho / 0.01  # Width of the reduced effective section
    A_ge = A_g * rho / 0.01  # Reduced effective area
    return b_we, A_ge


@step("Shear strength of the concrete", clause="shear_concrete")
def concrete_shear_us(P_f: Force, A_g: Area, lamb: Ratio, f_prime_c: Stress, b_w: Length, d: Length) -> Force:
    if P_f >= 0:
        V_c = 2 * (1 + P_f / (2000 * psi * A_g)) * lamb * min(sqrt(f_prime_c / psi), 100) * psi * b_w * d
    else:
        V_c = 2 * max(1 + P_f / (500 * psi * A_g), 0) * lamb * min(sqrt(f_prime_c / psi), 100) * psi * b_w * d
    return V_c


@step("Shear strength of the concrete", clause="shear_concrete")
def concrete_shear_si(P_f: Force, A_g: Area, lamb: Ratio, f_prime_c: Stress, b_w: Length, d: Length) -> Force:
    if P_f >= 0:
        V_c = 0.17 * (1 + P_f / (14 * MPa * A_g)) * lamb * min(sqrt(f_prime_c / MPa), 8.3) * MPa * b_w * d
    else:
        V_c = (
            0.17
            * max(1 + P_f / (3.5 * MPa * A_g), 0)
            * lamb
            * min(sqrt(f_prime_c / MPa), 8.3)
            * MPa
            * b_w
            * d
        )
    return V_c


@step("Shear strength of the concrete", clause="shear_concrete")
def concrete_shear_02_si(
    P_f: Force, A_g: Area, lamb: Ratio, f_prime_c: Stress, b_w: Length, d: Length
) -> Force:
    if P_f >= 0:
        V_c = (1 + P_f / (14 * MPa * A_g)) * lamb * min(sqrt(f_prime_c / MPa), 8.3) / 6 * MPa * b_w * d
    else:
        V_c = max(1 + 0.3 * P_f / (MPa * A_g), 0) * lamb * min(sqrt(f_prime_c / MPa), 8.3) / 6 * MPa * b_w * d
    return V_c


@step("Coefficient without the minimum shear reinforcement", clause="shear_concrete")
def untied_coefficient_us(d: Length, A_s: Area, b_w: Length) -> Ratio:
    lamb_s = min(sqrt(2 / (1 + d / (10 * inch))), 1)  # Size effect factor
    k_c = 8 * lamb_s * (A_s / (b_w * d)) ** (1 / 3)  # Coefficient of the concrete's shear strength
    return k_c


@step("Coefficient without the minimum shear reinforcement", clause="shear_concrete")
def untied_coefficient_si(d: Length, A_s: Area, b_w: Length) -> Ratio:
    lamb_s = min(sqrt(2 / (1 + d / (250 * mm))), 1)  # Size effect factor
    k_c = 0.66 * lamb_s * (A_s / (b_w * d)) ** (1 / 3)  # Coefficient of the concrete's shear strength
    return k_c


@step("Shear strength of the concrete", clause="shear_concrete")
def concrete_shear_19_us(
    k_c: Ratio, P_f: Force, A_g: Area, lamb: Ratio, f_prime_c: Stress, b_w: Length, d: Length
) -> Force:
    v_0 = lamb * min(sqrt(f_prime_c / psi), 100) * psi  # Root of the concrete's strength, in shear
    v_N = min(P_f / (6 * A_g), 0.05 * f_prime_c)  # Shear stress that the axial load adds
    V_c = max(min(k_c * v_0 + v_N, 5 * v_0), 0) * b_w * d
    return V_c


@step("Shear strength of the concrete", clause="shear_concrete")
def concrete_shear_19_si(
    k_c: Ratio, P_f: Force, A_g: Area, lamb: Ratio, f_prime_c: Stress, b_w: Length, d: Length
) -> Force:
    v_0 = lamb * min(sqrt(f_prime_c / MPa), 8.3) * MPa  # Root of the concrete's strength, in shear
    v_N = min(P_f / (6 * A_g), 0.05 * f_prime_c)  # Shear stress that the axial load adds
    V_c = max(min(k_c * v_0 + v_N, 0.42 * v_0), 0) * b_w * d
    return V_c


@step("Maximum shear that ties may carry", clause="shear_max")
def maximum_steel_shear_us(f_prime_c: Stress, b_w: Length, d: Length) -> Force:
    V_s_max = 8 * sqrt(f_prime_c / psi) * psi * b_w * d
    return V_s_max


@step("Maximum shear that ties may carry", clause="shear_max")
def maximum_steel_shear_si(f_prime_c: Stress, b_w: Length, d: Length) -> Force:
    V_s_max = 0.66 * sqrt(f_prime_c / MPa) * MPa * b_w * d
    return V_s_max


@step("Maximum shear that ties may carry", clause="shear_max")
def maximum_steel_shear_02_us(f_prime_c: Stress, b_w: Length, d: Length) -> Force:
    V_s_max = 8 * min(sqrt(f_prime_c / psi), 100) * psi * b_w * d
    return V_s_max


@step("Maximum shear that ties may carry", clause="shear_max")
def maximum_steel_shear_02_si(f_prime_c: Stress, b_w: Length, d: Length) -> Force:
    V_s_max = 0.66 * min(sqrt(f_prime_c / MPa), 25 / 3) * MPa * b_w * d
    return V_s_max


@step("Maximum spacing of shear reinforcement", clause="shear_spacing")
def maximum_spacing(V_f: Force, phi_v: Ratio, V_c: Force, V_s_max: Force, d: Length, s_cap: Length) -> Length:
    if V_f <= phi_v * (V_c + V_s_max / 2):  # noqa: SIM108
        s_v_max = min(d / 2, s_cap)
    else:
        s_v_max = min(d / 4, s_cap / 2)
    return s_v_max


@step("Shear strength of the ties", clause="shear_steel")
def steel_shear(A_v: Area, f_yt: Stress, d: Length, s: Length, V_s_max: Force) -> Force:
    V_s = min(A_v * f_yt * d / s, V_s_max)
    return V_s


@step("Design shear strength", clause="shear_strength")
def shear_strength(phi_v: Ratio, V_c: Force, V_s: Force) -> Force:
    V_r = phi_v * (V_c + V_s)
    return V_r


@step("Shear in two directions", clause="shear_biaxial")
def two_way_ratio(V_f_x: Force, V_r_x: Force, V_f_y: Force, V_r_y: Force) -> Ratio:
    eta_v = V_f_x / V_r_x + V_f_y / V_r_y  # Sum of the two directions' shear ratios
    return eta_v


class Shear02(ShearRules):
    @property
    def normal_density(self) -> float:
        """The density below which concrete is lightweight."""
        return self.pick(135 * lb / ft**3, 2160 * kg / m**3)

    @property
    def minimum_steel(self) -> Step:
        """10.6.2 (-02: 11.5.5): the formula for the minimum shear reinforcement."""
        return self.pick(minimum_steel_us, minimum_steel_02_si)

    @property
    def maximum_steel_shear(self) -> Step:
        """11.1.2 limits √f'c here too."""
        return self.pick(maximum_steel_shear_02_us, maximum_steel_shear_02_si)

    def concrete_shear(self, web: Web, P_f: Any, tied: Any) -> Any:
        """11.3.1.2 and 11.3.2.3."""
        shear = self.pick(concrete_shear_us, concrete_shear_02_si)
        return shear(P_f, web.A_g, density_factor(web.lightweight), web.f_prime_c, web.b_w, web.d)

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
        """22.5 (-02: 11.3 and 11.5)."""
        phi_v, s_cap = phi or PHI_SHEAR, self.pick(24 * inch, 600 * mm)
        f_yt = min(web.f_yt, self.pick(60 * ksi, 420 * MPa))
        stated("Strength of the ties in shear", STRESS(f_yt, "f_yt"), clause="shear_steel")
        A_v_min = self.minimum_steel(web.f_prime_c, web.b_w, s, f_yt)
        with unrecorded():
            tied = ties_count(A_v, A_v_min, s, min(web.d / 2, s_cap))
        web, renamed = _effective(web)
        with symbols(**renamed):
            V_c = self._concrete_outside_hinges(web, P_f, tied, hinge)
            V_s_max = self.maximum_steel_shear(web.f_prime_c, web.b_w, web.d)
        stated("Strength reduction factor for shear", RATIO(phi_v, "phi_v"), clause="resistance_factors")
        stated("Limit on the spacing at any depth", LENGTH(s_cap, "s_cap"), clause="shear_spacing")
        s_max = maximum_spacing(V_f, phi_v, V_c, V_s_max, web.d, s_cap)
        counts = ties_count(A_v, A_v_min, s, s_max)
        with only(counts):
            V_s = counts * steel_shear(A_v, f_yt, web.d, s, V_s_max)
        V_r = shear_strength(phi_v, V_c, V_s)
        with unrecorded():
            V_r_max = shear_strength(phi_v, V_c, V_s_max)
        V_plain = 0.5 * phi_v * V_c
        return ShearResistance(
            V_r, V_r_max, V_f > V_plain * (1 + SAME), A_v_min, s_max, V_c, V_s, V_plain=V_plain
        )

    def _concrete_outside_hinges(self, web: Web, P_f: Any, tied: Any, hinge: Any) -> Any:
        if hinge is False:
            return self.concrete_shear(web, P_f, tied)
        if recording() and np.all(hinge):
            stated("Shear strength of the concrete, neglected in a plastic hinge", FORCE(0.0, "V_c"))
        with only(np.logical_not(hinge)):
            return np.where(hinge, 0.0, self.concrete_shear(web, P_f, tied))

    def check(self, case: ShearCase, findings: Findings) -> None:
        """22.5.1, 10.6.2 and 10.7.6.5 (-02: 11.1 and 11.5)."""
        shared.check_resistance(case, findings)
        shared.check_steel(case, FORCE(case.found.V_plain, "0.5*phi_v*V_c"), findings)

    def check_both(self, x: ShearCase, y: ShearCase, findings: Findings) -> None:
        """This edition checks each direction by itself, so their interaction is only a warning."""
        shared.warn_of_both(x, y, findings)


def _effective(web: Web) -> tuple[Web, dict[str, str]]:
    """10.3.1.2 (-02: 10.8.4): a section that counts as smaller, for its few bars, does so in shear too."""
    if web.reduced_by is None:
        return web, {}
    b_w, A_g = reduced_section(web.b_w, web.A_g, web.reduced_by)
    return web._replace(b_w=b_w, A_g=A_g), {"b_w": "b_we", "A_g": "A_ge"}


class Shear14(Shear02):
    @property
    def minimum_steel(self) -> Step:
        """10.6.2: the formula for the minimum shear reinforcement."""
        return self.pick(minimum_steel_us, minimum_steel_si)

    @property
    def maximum_steel_shear(self) -> Step:
        """22.5.1.2: the formula for the maximum shear that ties may carry."""
        return self.pick(maximum_steel_shear_us, maximum_steel_shear_si)

    def concrete_shear(self, web: Web, P_f: Any, tied: Any) -> Any:
        """22.5.6.1 and 22.5.7.1."""
        shear = self.pick(concrete_shear_us, concrete_shear_si)
        return shear(P_f, web.A_g, density_factor(web.lightweight), web.f_prime_c, web.b_w, web.d)


class Shear19(Shear14):
    def concrete_shear(self, web: Web, P_f: Any, tied: Any) -> Any:
        """Table 22.5.5.1."""
        k_c: Any = self.pick(2, 0.17)
        shear = self.pick(concrete_shear_19_us, concrete_shear_19_si)
        if not np.all(tied):
            untied = self.pick(untied_coefficient_us, untied_coefficient_si)(web.d, web.A_s, web.b_w)
            k_c = np.where(tied, k_c, untied)
        elif recording():
            shear = shear.using(title="Shear strength of the concrete, with at least the minimum ties")
        return shear(k_c, P_f, web.A_g, density_factor(web.lightweight), web.f_prime_c, web.b_w, web.d)

    def check_both(self, x: ShearCase, y: ShearCase, findings: Findings) -> None:
        """22.5.1.10 and 22.5.1.11."""
        if not (both := (x.ratio > 0.5) & (y.ratio > 0.5)).any():
            return
        V_r_x, V_r_y = (np.maximum(case.found.V_r, NOTHING) for case in (x, y))
        total, topic = RATIO(two_way_ratio(x.V_f, V_r_x, y.V_f, V_r_y), "eta_v"), "shear_biaxial"
        findings.require(
            topic,
            "Both shears together",
            total,
            "<=",
            RATIO(MAXIMUM_SUM),
            topic,
            where=both,
            names=x.names,
            joins=True,
            remedy="ties",
        )
