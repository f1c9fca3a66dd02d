"""Clauses 10.13 to 10.16: slenderness, by the moment magnifier. The 2004 edition in full; later ones differ.

Each array has a value for every load combination, and `with only(…)` says which of them a clause applies to.
The formulas that ACI 318 has too are in codes/north_american, as `shared` and `sway`.
"""

import numpy as np

from calcreport.calc import as_said, derived, note, only, step, symbols, unrecorded
from calcreport.calc.functions import sqrt
from calcreport.calc.units import MOMENT, RATIO, Area, Force, Length, Moment, Ratio, Stress, Value, mm
from calcreport.codes.contracts.bending import Bending
from calcreport.codes.contracts.findings import Findings, Lanes
from calcreport.codes.contracts.slenderness import BentSection, SlenderColumn, SlendernessRules
from calcreport.codes.north_american import slenderness as shared
from calcreport.codes.north_american import sway
from calcreport.codes.north_american.slenderness import STIFFNESS_FACTOR
from calcreport.codes.north_american.slenderness_column import BentColumn
from calcreport.codes.north_american.slenderness_storey import Storey, Sway, require
from calcreport.mechanics.regions import Array


@step("Slenderness limit of a short column", clause="short_column")
def short_column_limit(r_M: Ratio, P_f: Force, f_prime_c: Stress, A_g: Area) -> Ratio:
    lambda_lim = (25 - 10 * max(r_M, -0.5)) / sqrt(P_f / (f_prime_c * A_g))
    return lambda_lim


@step("Minimum moment", clause="minimum_moment")
def minimum_moment(P_f: Force, h: Length) -> Moment:
    M_2_min = P_f * (15 * mm + 0.03 * h)
    return M_2_min


@step("Sway magnifier, from the stability index", clause="sway_magnifier_q")
def magnifier_from_index(Q: Ratio) -> Ratio:
    delta_s = 1 / (1 - 1.2 * Q)  # Sway magnifier
    return delta_s


class Slenderness04(SlendernessRules):
    def design_moments(self, column: SlenderColumn, findings: Findings) -> Bending:
        """10.14 to 10.16, in the order of the work: the storey's sway, then the column's own deflection."""
        with shared.about_axis(column.section):
            storey = self.storey_sway(column, findings)  # 10.14.4, 10.16.3 and 10.16.5
            with only(~storey.unstable):
                bent = BentColumn(self, column, storey)  # 10.16.2: M = Mns + δs·Ms
                with only(bent.braced):
                    slender = bent.is_slender(self.short_column_limit(bent, bent.r_M))  # 10.15.2
                again = self.is_magnified_again(bent)  # 10.16.4
                if (where := slender | again).any():
                    with only(where):
                        self.magnify(bent, where, findings)  # 10.15.3
                bent.take_end_moment(bent.swaying & ~again)
        return bent.bending

    # 10.13 Slenderness effects: general

    def check_range(self, axis: str, klu_r: Value, findings: Findings) -> None:
        """10.13.2: the moment magnifier holds up to klu/r = 100."""
        shared.check_range(axis, klu_r, 100, findings)

    # 10.14 Member properties, and the designation as non-sway

    def check_stiffness(self, axis: str, section: BentSection, findings: Findings) -> None:
        """10.14.1.2: an EI that is given should not exceed that of the cracked section."""
        shared.check_given_stiffness(axis, section, findings)

    def storey_sway(self, column: SlenderColumn, findings: Findings) -> Sway:
        """10.14.4: a storey is non-sway up to Q = 0.05. Then 10.15 applies, and otherwise 10.16."""
        if not column.storey:
            return Sway.braced(np.full(column.P_f.shape, np.nan))
        storey = Storey(self, column, findings, self.magnifier_from_index)
        if not storey.sways.any():
            return Sway.braced(storey.Q)
        with only(storey.sways):
            return self.magnify_sway(storey)

    # 10.15 Non-sway frames

    def signed(self, M_1: Lanes) -> Lanes:
        """10.15.2: M1/M2 is positive in single curvature."""
        return M_1

    def short_column_limit(self, bent: BentColumn, r_M: Array) -> Array:
        """10.15.2: the slenderness of a braced column is neglected up to this klu/r."""
        column = bent.column
        return short_column_limit(r_M, column.P_f, column.section.f_prime_c, column.section.A_g)

    def magnify(self, bent: BentColumn, where: Array, findings: Findings) -> None:
        """10.15.3.1: Mc = Cm·M2 / (1 − Pf/(φm·Pc)), and at least M2."""
        column, P_f = bent.column, bent.column.P_f
        beta_d = shared.sustained_share(column.P_sus, P_f)
        EI = self.flexural_stiffness(column.section, beta_d)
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
        """10.15.3.1: EI = (0.2·Ec·Ig + Es·Ist)/(1 + βd), or 0.4·Ec·Ig/(1 + βd)."""
        return shared.flexural_stiffness(section, beta_d)

    def minimum_moment(self, P_f: Lanes, h: float) -> Lanes:
        """10.15.3.1: M2 is at least this, about each axis separately."""
        return minimum_moment(P_f, h)

    def gradient_where_minimum_governs(self, r_M: Array) -> Array:
        """10.15.3.1: Cm still follows the end moments."""
        return self.moment_gradient(r_M)

    def moment_gradient(self, r_M: Array) -> Array:
        """10.15.3.2: Cm = 0.6 + 0.4·M1/M2, and at least 0.4. With load between the ends it is 1 (10.15.3.3)."""
        return shared.moment_gradient(r_M)

    # 10.16 Sway frames

    def magnify_sway(self, storey: Storey) -> Sway:
        """10.16.2: no column of a sway frame is exempt as short."""
        sway.state_always_magnified()
        delta_s = storey.magnifier()  # 10.16.3: from ΣPc, or from Q
        storey.limit_index(maximum=1 / 3)  # 10.16.3: Q serves up to this
        storey.limit_gravity_magnifier(maximum=2.5)  # 10.16.5: δs under gravity load
        return storey.magnified(delta_s)

    def magnifier_from_index(self, Q: Array) -> Array:
        """10.16.3: δs from Q."""
        return sway.magnifier_where_stable(magnifier_from_index, Q, Q < 1 / 1.2)

    def is_magnified_again(self, bent: BentColumn) -> Array:
        """10.16.4: where lu/r > 35/√(Pf/(f′c·Ag)), a sway column is magnified again, as braced."""
        return bent.is_magnified_again(sway.peaks_between_ends)


class Slenderness14(Slenderness04):
    """The 2014 edition is unclear on Cm where the minimum moment governs."""

    def magnify(self, bent: BentColumn, where: Array, findings: Findings) -> None:
        """10.15.3.1 can be read either way, so the stricter reading of 2019 is shown too, with a warning."""
        super().magnify(bent, where, findings)
        column, M_c, P_c = bent.column, bent.bending.Mc, bent.bending.Pc
        if not (where := bent.minimum_governs & (np.asarray(bent.bending.Cm) < 1)).any():
            return
        with only(where), symbols(delta="delta_1", M_c="M_c1"):
            note(
                "This edition can be read either way where the minimum moment governs. $C_m$ is taken from the "
                "end moments, as published examples do. The next edition takes $C_m$ as 1, which gives:",
                tone="warning",
            )
            with unrecorded():
                M_2_min = minimum_moment(column.P_f, column.section.h)
            delta = shared.magnifier(as_said(1.0), column.P_f, STIFFNESS_FACTOR, P_c)
            stricter = shared.magnified_actual_moment.using(
                title="Magnified minimum moment on that interpretation", M_a="M_c1", M_2="M_2_min"
            )(delta, M_2_min)
        title = f"The 2019 edition’s higher minimum moment about {column.axis}"
        rule = MOMENT(M_c, "M_c"), ">=", MOMENT(stricter, "M_c1"), "minimum_moment"
        require(column, findings, "minimum_moment_reading", title, *rule, failing="warning", where=where)


class Slenderness19(Slenderness04):
    """The 2019 edition takes the minimum moment as uniform along the column."""

    def short_column_limit(self, bent: BentColumn, r_M: Array) -> Array:
        """10.15.2: M1/M2 = 1 where M2 is below the minimum moment."""
        column, M_2, uniform = bent.column, bent.M_2, 1.0
        with unrecorded():
            M_2_min = minimum_moment(column.P_f, column.section.h)
        with only(small := (M_2_min > M_2) & (r_M != uniform)):
            note(
                "{M_2} is below the minimum moment, {M_2_min}, so the moment is taken as uniform: {r_M}.",
                M_2=MOMENT(M_2, "M_2"),
                M_2_min=MOMENT(M_2_min, "M_2_min"),
                r_M=RATIO(derived(uniform), "r_M"),
                clause="short_column",
            )
        return super().short_column_limit(bent, np.where(small, uniform, r_M))

    def limit_in_words(self, bending: Bending) -> str:
        """10.15.2."""
        return "Where $M_2$ is below the minimum moment, the limit takes $r_M$ as 1."

    def gradient_where_minimum_governs(self, r_M: Array) -> Array:
        """10.15.3.1: Cm = 1."""
        return shared.uniform_gradient(r_M)

    def refused_options(self, EI: float | str, Cm_minimum: str | None) -> dict[str, str]:
        """10.15.3.1 leaves no choice of Cm where the minimum moment governs."""
        refused = super().refused_options(EI, Cm_minimum)
        if Cm_minimum == "end_moments":
            refused["Cm_minimum"] = "takes Cm = 1 where the minimum moment governs"
        return refused
