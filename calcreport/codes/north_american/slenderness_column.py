"""The column between its ends, in the moment magnifier method. Each code's slenderness.py takes these steps in order."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from calcreport.calc import compare, note, only, recording, sourced, stated, unrecorded
from calcreport.calc.units import FORCE, MOMENT, RATIO
from calcreport.codes.contracts.bending import Ends, unmagnified
from calcreport.codes.contracts.findings import Lanes
from calcreport.codes.contracts.slenderness import BentSection, SlenderColumn, SlendernessRules
from calcreport.codes.north_american import slenderness, sway
from calcreport.codes.north_american.slenderness import STIFFNESS_FACTOR
from calcreport.codes.north_american.slenderness_storey import Sway, with_sway
from calcreport.mechanics.regions import Array

Gradient = Callable[[Array], Array]  # Cm from M1/M2


class BentColumn:
    """A column under its end moments, with their sway. Each clause that is applied to it adds to `bending`.

    `braced`, `swaying` and `minimum_governs` mark load combinations; the first two, only those that compress.
    """

    def __init__(self, rules: SlendernessRules, column: SlenderColumn, storey: Sway) -> None:
        self.rules, self.column, self._storey = rules, column, storey
        self.bending = unmagnified(with_sway(column.moments, storey, column.axis))
        ends, compressed = self.bending.ends, (column.P_f > 0) & ~storey.unstable
        self.M_2, self.braced, self.swaying = ends.M2, compressed & ~storey.sways, compressed & storey.slender
        self.minimum_governs = np.zeros(compressed.shape, dtype=bool)
        self._describe(ends, column.axis)
        with only(~compressed):
            note("The column is not in compression, so its own deflection adds no moment.")
        with only(self.braced | self.swaying):
            self.r_M = self._end_ratio(ends)
        with only(compressed), unrecorded():
            self._M_2_min = rules.minimum_moment(column.P_f, column.section.h)

    def is_slender(self, limit: Array) -> Array:
        """Where it is braced and klu/r is above the code's limit (CSA 10.15.2; ACI 6.2.5)."""
        column, storey = self.column, self._storey
        slender = self.braced & np.logical_not(_is_short(column, limit))
        self.bending = replace(
            self.bending,
            first_order=(unmagnified(column.moments) if storey.slender.any() else self.bending).first_order,
            slender=slender | storey.slender,
            limit=np.where(self.braced, limit, storey.limit),
            Q=storey.Q,
            delta_s=storey.delta_s,
            M2_min=np.where(slender | self.swaying, self._M_2_min, np.nan),
            unstable=storey.unstable,
        )
        return slender

    def is_magnified_again(self, peaks_between_ends: Callable[[SlenderColumn], Lanes]) -> Array:
        """Where it sways, and is magnified along its length too (CSA 10.16.4; ACI 6.6.4.6.4)."""
        column = self.column
        if not self.swaying.any():
            return self.swaying
        with only(self.swaying):
            if column.leans or column.transverse_load or not np.isnan(column.moments.mid).all():
                return self.swaying & sway.always_along_length(column)
            return self.swaying & peaks_between_ends(column)

    def gradient(self, M_2_min: Array, from_end_moments: Gradient, where_minimum_governs: Gradient) -> Array:
        """Cm, by whichever rule applies (CSA 10.15.3.2 and 10.15.3.3; ACI 6.6.4.5.3 and 6.6.4.5.4)."""
        column, r_M = self.column, self.r_M
        self.minimum_governs = small = _minimum_governs(self.M_2, M_2_min)
        if column.transverse_load:
            title = "Equivalent moment factor, with load between the ends"
            stated(title, RATIO(1.0, "C_m"), clause="transverse_load")
            return np.ones(r_M.shape)
        with only(~small):
            C_m = from_end_moments(r_M)
        if not small.any():
            return C_m
        chosen = {"unity": slenderness.uniform_gradient, "end_moments": from_end_moments}
        rule = chosen[column.Cm_minimum] if column.Cm_minimum else where_minimum_governs
        with only(small):
            return np.where(small, rule(r_M), C_m)

    def take_critical_load(self, where: Array, beta_d: Array, EI: Array, P_c: Array) -> Array:
        """Keeps Pc, and gives the combinations that stay below its reduced value (CSA 10.15.3.1; ACI 6.6.4.5.2)."""
        stable = _is_stable(self.column.P_f, P_c)
        beta_d, EI, P_c = (np.where(where, each, np.nan) for each in (beta_d, EI, P_c))
        unstable = self.bending.unstable | (where & ~stable)
        self.bending = replace(self.bending, beta_d=beta_d, EI=EI, Pc=P_c, unstable=unstable)
        return stable

    def take_magnified(
        self, where: Array, stable: Array, M_2_min: Array, C_m: Array, delta: Array, M_c: Array
    ) -> None:
        """Keeps Mc. Biaxial bending needs it without the minimum too, and an unsymmetrical section in the other sense."""
        bending, small, M_2 = self.bending, self.minimum_governs, self.M_2
        with only(small & (M_2 > 0)):
            M_a = slenderness.magnified_actual_moment(delta, M_2)
        against = bending.M_actual_reversed
        Mc_reversed = _reversed(self.column.section, delta, against, M_2_min, small | ~np.isnan(against))

        def merged(new: Array, old: Array | float = np.nan) -> Array:
            return np.where(where, np.where(stable, new, np.nan), old)

        self.bending = replace(
            bending,
            Cm=merged(C_m),
            delta=merged(delta),
            Mc=merged(M_c, bending.Mc),
            M_actual=merged(np.where(small, np.where(M_2 > 0, M_a, 0.0), M_c), bending.M_actual),
            Mc_reversed=merged(Mc_reversed, bending.Mc_reversed),
            M_actual_reversed=merged(delta * against, against),
        )

    def take_end_moment(self, where: Array) -> None:
        """A sway column that is not magnified again takes M2, or the minimum (CSA 10.15.3.1; ACI 318-02 10.12.3.2)."""
        if not where.any():
            return
        column, bending = self.column, self.bending
        with only(where):
            M_2_min = self.rules.minimum_moment(column.P_f, column.section.h)
            Mc = sway.at_least_minimum(self.M_2, M_2_min)
        Mc_reversed = np.where(where & (M_2_min > self.M_2), Mc, bending.Mc_reversed)
        self.bending = replace(bending, Mc=np.where(where, Mc, bending.Mc), Mc_reversed=Mc_reversed)

    def _describe(self, ends: Ends, axis: str) -> None:
        if not recording():
            return
        M_1 = self.rules.signed(ends.M1)
        if ends.loaded[0]:
            title = "Load acts between the ends, so M₂ is the maximum moment anywhere"
        elif M_1[0] == 0:
            title = "End moments"
        else:
            curvature = "single" if ends.M1[0] > 0 else "double"
            title = f"End moments: {curvature} curvature, so M₁ is {'positive' if M_1[0] > 0 else 'negative'}"
        larger, smaller = ("top", "bot") if abs(ends.top[0]) >= abs(ends.bottom[0]) else ("bot", "top")
        larger = "mid" if ends.M2[0] > max(abs(ends.top[0]), abs(ends.bottom[0])) else larger
        M_1, M_2 = (
            sourced(M, f"M_{end}", f"M_{axis}_{end}") for M, end in ((M_1, smaller), (ends.M2, larger))
        )
        stated(title, MOMENT(M_1, "M_1"), MOMENT(M_2, "M_2"))

    def _end_ratio(self, ends: Ends) -> Array:
        """M1/M2 in the edition's own sign."""
        uniform, r_uniform = (ends.M2 == 0) | ends.loaded, self.rules.signed(1)
        with only(~uniform):
            ratio = slenderness.end_moment_ratio(self.rules.signed(ends.M1), ends.M2)
        with only(uniform):
            title = "The end moments give no gradient, so the moment is taken as uniform"
            stated(title, RATIO(r_uniform, "r_M"))
        return np.where(uniform, r_uniform, ratio)


def _is_short(column: SlenderColumn, limit: Array) -> Array:
    outcomes = ("slenderness may be neglected", "slenderness cannot be neglected")
    ratio = RATIO(column.klu_r, "lambda_u")
    return compare(None, ratio, "<=", RATIO(limit, "lambda_lim"), outcomes=outcomes, failing=None)


def _is_stable(P_f: Array, P_c: Array) -> Array:
    slenderness.state_stiffness_factor()
    limit = FORCE(slenderness.reduced_critical_load(STIFFNESS_FACTOR, P_c), "P_c_r")
    stable = compare(None, FORCE(P_f, "P_f"), "<", limit, outcomes=("stable", "UNSTABLE"))
    with only(~stable):
        note(
            "The column buckles under this load, so it has no magnified moment. It needs more stiffness.",
            tone="failure",
        )
    return stable


def _minimum_governs(M_2: Array, M_2_min: Array) -> Array:
    outcomes = ("the applied moment governs", "the minimum governs")
    minimum = MOMENT(M_2_min, "M_2_min")
    return ~compare(None, MOMENT(M_2, "M_2"), ">=", minimum, outcomes=outcomes, failing=None)


def _reversed(section: BentSection, delta: Array, against: Array, M_2_min: Array, acts: Array) -> Array:
    if section.symmetric:
        return np.full(delta.shape, np.nan)
    step = slenderness.magnified_moment.using(
        title="Magnified moment in the other sense, as the section is not symmetric about both axes",
        M_c="M_c_rev",
        M_2="M_rev",
    )
    with only(acts):
        return np.where(acts, step(delta, sourced(np.nan_to_num(against), "M_1"), M_2_min), np.nan)
