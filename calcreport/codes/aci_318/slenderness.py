"""Slenderness, by the moment magnifier: 10.11 to 10.13 of 318-02 in full, then how 6.2.5 and 6.6.4 differ.

Each array has a value for every load combination, and `with only(…)` says which of them a clause applies to.
The formulas that CSA A23.3 has too are in codes/north_american, as `shared` and `sway`.
"""

import numpy as np

from calcreport.calc import compare, derived, note, only, step, symbols
from calcreport.calc.units import (
    RATIO,
    Area,
    Force,
    Inertia,
    Length,
    Moment,
    MPa,
    Ratio,
    Stiffness,
    Stress,
    Value,
    inch,
    ksi,
    mm,
)
from calcreport.codes.aci_318.strength import axial_strength
from calcreport.codes.contracts.bending import Bending
from calcreport.codes.contracts.findings import Findings, Lanes
from calcreport.codes.contracts.slenderness import BentSection, SlenderColumn, SlendernessRules
from calcreport.codes.north_american import slenderness as shared
from calcreport.codes.north_american import sway
from calcreport.codes.north_american.slenderness import STIFFNESS_FACTOR
from calcreport.codes.north_american.slenderness_column import BentColumn
from calcreport.codes.north_american.slenderness_storey import Storey, Sway, require
from calcreport.mechanics.regions import Array

SHORT_IN_SWAY = 22  # klu/r


@step("Slenderness limit of a short braced column", clause="short_column")
def short_column_limit_02(r_M: Ratio) -> Ratio:
    lambda_lim = min(34 - 12 * r_M, 40)
    return lambda_lim


@step("Minimum moment", clause="minimum_moment")
def minimum_moment_us(P_f: Force, h: Length) -> Moment:
    M_2_min = P_f * (0.6 * inch + 0.03 * h)
    return M_2_min


@step("Minimum moment", clause="minimum_moment")
def minimum_moment_si(P_f: Force, h: Length) -> Moment:
    M_2_min = P_f * (15 * mm + 0.03 * h)
    return M_2_min


@step("Sway magnifier, from the stability index", clause="sway_magnifier_q")
def magnifier_from_index(Q: Ratio) -> Ratio:
    delta_s = 1 / (1 - Q)  # Sway magnifier
    return delta_s


class Slenderness02(SlendernessRules):
    def design_moments(self, column: SlenderColumn, findings: Findings) -> Bending:
        """10.11 to 10.13, in the order of the work: the storey's sway, then the column's own deflection."""
        with shared.about_axis(column.section):
            storey = self.storey_sway(column, findings)  # 10.11.4.2, 10.13.2, 10.13.4 and 10.13.6
            with only(~storey.unstable):
                bent = BentColumn(self, column, storey)  # 10.13.3: M = Mns + δs·Ms
                with only(bent.braced):
                    slender = bent.is_slender(self.short_column_limit(bent.r_M))  # 10.12.2
                again = self.is_magnified_again(bent)  # 10.13.5
                if (where := slender | again).any():
                    with only(where):
                        self.magnify(bent, where)  # 10.12.3
                bent.take_end_moment(bent.swaying & ~again)
        return bent.bending

    # 10.11 Magnified moments: general

    def check_stiffness(self, axis: str, section: BentSection, findings: Findings) -> None:
        """10.11.1: an EI that is given should not exceed that of the cracked section."""
        shared.check_given_stiffness(axis, section, findings)

    def storey_sway(self, column: SlenderColumn, findings: Findings) -> Sway:
        """10.11.4.2: a storey is non-sway up to Q = 0.05. Then 10.12 applies, and otherwise 10.13."""
        if not column.storey:
            return Sway.braced(np.full(column.P_f.shape, np.nan))
        storey = Storey(self, column, findings, self.magnifier_from_index)
        if not storey.sways.any():
            return Sway.braced(storey.Q)
        with only(storey.sways):
            return self.magnify_sway(storey)

    def check_range(self, axis: str, klu_r: Value, findings: Findings) -> None:
        """10.11.5: the moment magnifier holds up to klu/r = 100."""
        shared.check_range(axis, klu_r, 100, findings)

    # 10.12 Non-sway frames

    def signed(self, M_1: Lanes) -> Lanes:
        """10.12.2: M1/M2 is positive in single curvature."""
        return M_1

    def short_column_limit(self, r_M: Array) -> Array:
        """10.12.2: the slenderness of a braced column is neglected up to this klu/r."""
        return short_column_limit_02(r_M)

    def magnify(self, bent: BentColumn, where: Array) -> None:
        """10.12.3: Mc = δ·M2, where δ = Cm / (1 − Pu/(0.75·Pc)) and is at least 1."""
        column, P_f = bent.column, bent.column.P_f
        beta_d = shared.sustained_share(column.P_sus, P_f)
        EI = self.flexural_stiffness(column.section, beta_d, (P_f, bent.M_2))
        P_c = shared.critical_load(EI, column.k, column.l_u)
        with only(stable := bent.take_critical_load(where, beta_d, EI, P_c)):
            M_2_min = self.minimum_moment(P_f, column.section.h)
            C_m = bent.gradient(M_2_min, self.moment_gradient, self.gradient_where_minimum_governs)
            delta = shared.magnifier(C_m, P_f, STIFFNESS_FACTOR, P_c)
            M_c = shared.magnified_moment(delta, bent.M_2, M_2_min)
            bent.take_magnified(where, stable, M_2_min, C_m, delta, M_c)

    def flexural_stiffness(
        self, section: BentSection, beta_d: Lanes, load: tuple[Lanes, Lanes] | None = None
    ) -> Lanes:
        """10.12.3: EI = (0.2·Ec·Ig + Es·Ise)/(1 + βd), or 0.4·Ec·Ig/(1 + βd)."""
        return shared.flexural_stiffness(section, beta_d)

    def moment_gradient(self, r_M: Array) -> Array:
        """10.12.3.1: Cm = 0.6 + 0.4·M1/M2, and at least 0.4. With load between the ends it is 1."""
        return shared.moment_gradient(r_M)

    def minimum_moment(self, P_f: Lanes, h: float) -> Lanes:
        """10.12.3.2: M2 is at least this, about each axis separately."""
        return self.pick(minimum_moment_us, minimum_moment_si)(P_f, h)

    def gradient_where_minimum_governs(self, r_M: Array) -> Array:
        """10.12.3.2 allows Cm = 1 or Cm from the end moments; 1 is the safe one."""
        return shared.uniform_gradient(r_M)

    # 10.13 Sway frames

    def magnify_sway(self, storey: Storey) -> Sway:
        """10.13.2 to 10.13.6: δs, and the limits on it."""
        is_short = self.is_short_in_sway(storey.column)
        delta_s = storey.magnifier()  # 10.13.4: from Q, or from ΣPc
        if is_short:
            storey.warn_of_neglected_sway(delta_s)
        else:
            storey.limit_index(maximum=1 / 3)  # 10.13.4.2: Q serves up to δs = 1.5
        self.check_gravity_stability(storey)
        return (storey.neglected if is_short else storey.magnified)(delta_s, SHORT_IN_SWAY)

    def limit_in_words(self, bending: Bending) -> str:
        """10.13.2."""
        words = f"Where the storey sways, the limit is {SHORT_IN_SWAY}, and is on the ratio in sway, $lambda_u_s$."
        return words * (bending.delta_s is not None and bool(np.any(bending.limit == SHORT_IN_SWAY)))

    def is_short_in_sway(self, column: SlenderColumn) -> bool:
        """10.13.2: the slenderness of a sway column is neglected up to klu/r = 22."""
        if column.klu_r_sway is None:
            sway.state_always_magnified()
            return False
        short = compare(
            "Slenderness test in sway",
            RATIO(column.klu_r_sway, "lambda_u_s"),
            "<=",
            RATIO(SHORT_IN_SWAY),
            clause="short_column_sway",
            outcomes=("short: slenderness is neglected", "slender"),
            failing=None,
        )
        if short:
            note("The column is short, but its storey must still be stable.")
        return bool(short)

    def magnifier_from_index(self, Q: Array) -> Array:
        """10.13.4.2: δs from Q."""
        return sway.magnifier_where_stable(magnifier_from_index, Q, Q < 1)

    def is_magnified_again(self, bent: BentColumn) -> Array:
        """10.13.5: where lu/r > 35/√(Pu/(f′c·Ag)), a sway column is magnified again, as braced."""
        return bent.is_magnified_again(sway.peaks_between_ends)

    def check_gravity_stability(self, storey: Storey) -> None:
        """10.13.6: under gravity load, δs is positive and at most 2.5."""
        storey.limit_gravity_magnifier(maximum=2.5)


@step("Slenderness limit of a short braced column", clause="short_column")
def short_column_limit(r_M: Ratio) -> Ratio:
    lambda_lim = min(34 + 12 * r_M, 40)
    return lambda_lim


@step("Second-order moment over first-order moment", clause="second_order_cap")
def second_order_ratio(M_c: Moment, M_first: Moment, M_2_min: Moment) -> Ratio:
    r_2 = M_c / max(M_first, M_2_min)
    return r_2


@step("Moment of inertia, from the steel and the load", clause="refined_stiffness")
def refined_inertia(
    A_st: Area, A_g: Area, M_2: Moment, M_2_min: Moment, P_f: Force, h: Length, P_0: Force, I_g: Inertia
) -> Inertia:
    M_f = max(M_2, M_2_min)  # Factored moment
    I_ref = (0.80 + 25 * A_st / A_g) * (1 - M_f / (P_f * h) - 0.5 * P_f / P_0) * I_g  # Inertia by the formula
    I_e = min(max(I_ref, 0.35 * I_g), 0.875 * I_g)  # Effective moment of inertia
    return I_e


@step(
    "Moment of inertia: the table's minimum, as each column's own load is not known here",
    clause="refined_stiffness",
)
def minimum_refined_inertia(I_g: Inertia) -> Inertia:
    I_e = 0.35 * I_g  # Effective moment of inertia
    return I_e


@step("Flexural stiffness", clause="flexural_stiffness_refined")
def refined_stiffness(E_c: Stress, I_e: Inertia, beta_d: Ratio) -> Stiffness:
    EI = E_c * I_e / (1 + beta_d)
    return EI


@step("Equivalent moment factor", clause="moment_gradient")
def moment_gradient(r_M: Ratio) -> Ratio:
    C_m = 0.6 - 0.4 * r_M
    return C_m


class Slenderness14(Slenderness02):
    """The 2014 and 2019 editions."""

    def design_moments(self, column: SlenderColumn, findings: Findings) -> Bending:
        """6.6.4 keeps the order of 318-02, and 6.2.6 limits its outcome."""
        bending = super().design_moments(column, findings)
        with shared.about_axis(column.section):
            self.limit_second_order(column, bending, findings)
        return bending

    def signed(self, M_1: Lanes) -> Lanes:
        """6.2.5: M1/M2 is negative in single curvature."""
        return -M_1

    def short_column_limit(self, r_M: Array) -> Array:
        """6.2.5: the slenderness of a braced column is neglected up to this klu/r."""
        return short_column_limit(r_M)

    def limit_second_order(self, column: SlenderColumn, bending: Bending, findings: Findings) -> None:
        """6.2.6 (6.2.5.3 in 2019): second-order effects raise a moment to at most 1.4 times the first-order one."""
        M_2_min = np.nan_to_num(np.asarray(bending.M2_min))
        where = bending.slender & ~bending.unstable & (np.fmax(bending.first_order, M_2_min) > 0)
        if not where.any():
            return
        with only(where):
            ratio = RATIO(
                second_order_ratio(bending.Mc, derived(bending.first_order, row=column.names[0]), M_2_min),
                "r_2",
            )
        title, topic = f"Limit on second-order effects about {column.axis}", "second_order_cap"
        require(column, findings, topic, title, ratio, "<=", RATIO(1.4), topic, where=where)

    def check_range(self, axis: str, klu_r: Value, findings: Findings) -> None:
        """6.2.6 replaces the limit on klu/r."""

    def check_gravity_stability(self, storey: Storey) -> None:
        """6.2.6 replaces the check under gravity load too, but misses a storey without sway moments: so we warn."""
        storey.advise_gravity_magnifier(maximum=2.5)

    def flexural_stiffness(
        self, section: BentSection, beta_d: Lanes, load: tuple[Lanes, Lanes] | None = None
    ) -> Lanes:
        """6.6.4.4.4: besides the two older formulas, (c) takes I from Table 6.6.3.1.1(b)."""
        if section.EI != "refined":
            return super().flexural_stiffness(section, beta_d)
        if load is None:
            with symbols(I_g=section.symbols["I_g"]):
                return refined_stiffness(section.E_c, minimum_refined_inertia(section.I_g), beta_d)
        (P_f, M_2), h, A_g, A_st = load, section.h, section.A_g, section.A_st
        P_0 = axial_strength(section.f_prime_c, A_g, A_st, min(section.f_y, self.pick(80 * ksi, 550 * MPa)))
        M_2_min = self.minimum_moment(P_f, h)
        with symbols(I_g=section.symbols["I_g"]):
            I_e = refined_inertia(A_st, A_g, M_2, M_2_min, P_f, h, P_0, section.I_g)
        return refined_stiffness(section.E_c, I_e, beta_d)

    def refused_options(self, EI: float | str, Cm_minimum: str | None) -> dict[str, str]:
        """6.6.4.4.4 has the refined stiffness, and 6.6.4.5.4 allows either Cm."""
        return {}

    def moment_gradient(self, r_M: Array) -> Array:
        """6.6.4.5.3: Cm, with no lower limit."""
        return moment_gradient(r_M)

    def is_magnified_again(self, bent: BentColumn) -> Array:
        """6.6.4.6.4: every sway column is magnified again, as braced."""
        return bent.is_magnified_again(sway.always_along_length)
