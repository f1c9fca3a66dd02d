"""The storey in the moment magnifier method. Each code's slenderness.py takes these steps in order."""

from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, NamedTuple

import numpy as np

from calcreport.calc import (
    as_said,
    compare,
    derived,
    note,
    only,
    recording,
    scope,
    stated,
    symbols,
    unrecorded,
)
from calcreport.calc.units import FORCE, RATIO
from calcreport.codes.contracts.bending import MomentDiagram
from calcreport.codes.contracts.findings import Check, Findings
from calcreport.codes.contracts.slenderness import SlenderColumn, SlendernessRules, StoreyData
from calcreport.codes.north_american import slenderness, sway
from calcreport.codes.north_american.slenderness import STIFFNESS_FACTOR
from calcreport.mechanics.regions import Array


class Sway(NamedTuple):
    """NaN in the combinations where a value does not apply."""

    Q: Array
    sways: Array
    limit: Array  # the klu/r up to which a sway column is short
    slender: Array  # sways, and is not exempt as a short column
    delta_s: Array
    unstable: Array

    @classmethod
    def braced(cls, Q: Array) -> "Sway":
        """Of a storey that sways in no combination."""
        nothing, never = np.full(Q.shape, np.nan), np.zeros(Q.shape, dtype=bool)
        return cls(Q, never, nothing, never, nothing, never)


class Storey:
    """A column's storey. `sways` marks the load combinations in which it does; δs is NaN where it is unstable."""

    def __init__(
        self,
        rules: SlendernessRules,
        column: SlenderColumn,
        findings: Findings,
        magnifier_from_index: Callable[[Array], Array],
    ) -> None:
        """Finds Q, and classifies the storey by it (CSA 10.14.4; ACI 6.6.4.3)."""
        assert column.storey
        self.rules, self.column, self.findings, self.data = rules, column, findings, column.storey
        self._from_index = magnifier_from_index
        if self.data.drift:
            self.Q_0, self.Q = _stability_indices(self.data)
            self.sways = _classify(column, self.data, self.Q, findings)
        else:
            self.Q_0 = self.Q = np.full(column.P_f.shape, np.nan)
            self.sways = np.ones(column.P_f.shape, dtype=bool)

    def magnifier(self) -> Array:
        """δs: from ΣPc, from Q or as given. Any of the data can show it unstable (CSA 10.16.3; ACI 6.6.4.6.2)."""
        if not self.column.alone:
            return self._of_storey()
        with symbols(delta_s="delta_s_st"):
            shared = self._of_storey()
        note("Nothing holds a free end, so the column must also stand by itself.")
        with symbols(delta_s="delta_s_col", Sigma_P_f="P_f"):
            alone = self._from_stiffness(self.column.alone)
        return _larger(shared, "delta_s_st", alone, "delta_s_col")

    def limit_index(self, maximum: float) -> None:
        """Requires Q to be at most `maximum`, if δs is found from it (CSA 10.16.3; ACI 6.6.4.6.2)."""
        if self.data.delta_s is None and not self.data.uses_critical_load:
            rule = RATIO(self.Q, "Q"), "<=", RATIO(maximum), "sway_magnifier_q"
            title = "Range of the sway magnifier from Q"
            require(self.column, self.findings, "sway_magnifier_range", title, *rule, where=self.sways)

    def warn_of_neglected_sway(self, delta_s: Array) -> None:
        """Warns where δs is large, though the column is exempt as short (ACI 6.2.5)."""
        title = f"Advised maximum of the storey's δs about {self.column.axis}, which a short column neglects"
        rule = RATIO(delta_s, "delta_s"), "<=", RATIO(sway.NEGLIGIBLE_MAGNIFIER), None
        where = self.sways & ~np.isnan(delta_s)
        require(self.column, self.findings, "neglected_sway", title, *rule, failing="warning", where=where)

    def limit_gravity_magnifier(self, maximum: float) -> None:
        """Requires δs under gravity load, after creep, to be at most `maximum` (CSA 10.16.5; ACI 318-02 10.13.6)."""
        column, findings, storey = self.column, self.findings, self.data
        if not (where := self.sways & storey.gravity).any():
            return
        if not (storey.drift or storey.has_critical_load):
            findings.not_checked.append(
                f"Stability of the storey under gravity load about {column.axis}: only δs is given."
            )
        cases = (("", "", storey), ("_alone", ", by itself", column.alone))
        for suffix, words, each in cases:
            if each is None:
                continue
            id, title = f"gravity_stability{suffix}", f"Stability under gravity load{words}"
            loaded = where & ~(each.Sigma_P_f <= 0)
            with only(loaded), symbols(delta_s="delta_s_g"):
                delta_s = self._gravity_magnifier(each)
            if (buckles := loaded & np.isnan(delta_s)).any():
                name = column.names[int(buckles.argmax())]
                findings.fail(f"{id}_{column.axis}", title, RATIO(maximum), "gravity_stability", name)
            else:
                rule = RATIO(delta_s, "delta_s_g"), "<=", RATIO(maximum), "gravity_stability"
                require(column, findings, id, title, *rule, where=loaded)

    def advise_gravity_magnifier(self, maximum: float) -> None:
        """Warns where δs under gravity load, after creep, is above `maximum`, which ACI 318-02 10.13.6 required."""
        column, findings, storey = self.column, self.findings, self.column.alone or self.data
        if not (where := self.sways & self.data.gravity & ~(storey.Sigma_P_f <= 0)).any():
            return
        with only(where), unrecorded():
            delta_s = np.where(where, np.nan_to_num(self._gravity_magnifier(storey), nan=np.inf), 0)
        if delta_s[lane := int(delta_s.argmax())] <= maximum:
            return
        id, title = f"gravity_stability_{column.axis}", "The storey is close to buckling under gravity load"
        found = float(delta_s[lane]) if np.isfinite(delta_s[lane]) else None
        if found and recording():
            with symbols(delta_s="delta_s_g"):
                self._gravity_magnifier(storey)
        note(
            "{outcome}This edition does not check stability under gravity load. Earlier ones allowed a magnifier "
            "of {maximum} at most.",
            outcome="" if found else "After creep, the storey would buckle under its gravity load. ",
            maximum=RATIO(maximum),
            tone="warning",
        )
        findings.record(Check(id, title, None, found, "<=", maximum, RATIO, "warning", column.names[lane]))

    def magnified(self, delta_s: Array, limit: float = np.nan) -> Sway:
        """The outcome for a column whose sway moments are magnified. `limit` is the klu/r that would exempt it."""
        return self._outcome(delta_s, limit, self.sways)

    def neglected(self, delta_s: Array, limit: float) -> Sway:
        """The outcome for a column that is exempt as short, except where its storey is unstable."""
        return self._outcome(delta_s, limit, self.sways & np.isnan(delta_s))

    def _outcome(self, delta_s: Array, limit: float, slender: Array) -> Sway:
        limits, unstable = np.where(self.sways, limit, np.nan), self.sways & np.isnan(delta_s)
        return Sway(self.Q, self.sways, limits, slender, np.where(slender, delta_s, np.nan), unstable)

    def _of_storey(self) -> Array:
        column, findings, storey = self.column, self.findings, self.data
        if storey.delta_s is None:
            return self._from_stiffness(storey)
        given = np.full(self.Q.shape, storey.delta_s)
        if not (storey.drift or storey.has_critical_load):
            stated("Sway magnifier, as given", RATIO(given, "delta_s"))
            return given
        stated("Sway magnifier, as given", RATIO(given, "delta_s_given"))
        with symbols(delta_s="delta_s_calc"):
            found = self._from_stiffness(storey)
        title = f"The given δs about {column.axis} is less than the storey's data give, so theirs is used"
        rule = RATIO(given, "delta_s_given"), ">=", RATIO(found, "delta_s_calc"), None
        differs = self.sways & (found > given + 0.005)  # beyond the rounding of a value that was copied
        require(column, findings, "given_sway_magnifier", title, *rule, failing="warning", where=differs)
        return _larger(given, "delta_s_given", found, "delta_s_calc")

    def _from_stiffness(self, storey: StoreyData) -> Array:
        def from_critical_load() -> Array:
            with symbols(beta_d="beta_ds"):
                return self._from_critical_load(storey, _sustained_shear(storey))

        ways = [from_critical_load] * storey.has_critical_load
        ways += [lambda: self._from_index(self.Q)] * bool(storey.drift)
        chosen, *others = ways[::-1] if storey.prefers_index else ways
        delta_s = chosen()
        for other in others:
            with unrecorded():
                buckles = np.isnan(other()) & ~np.isnan(delta_s)
            if recording() and buckles.all():
                note("The storey's other data contradict that:")
                other()
            delta_s = np.where(buckles, np.nan, delta_s)
        return delta_s

    def _from_critical_load(self, storey: StoreyData, beta_d: Array) -> Array:
        if storey.columns == ():
            note("No column resists sway, so the storey is a mechanism: it is unstable.", tone="failure")
            return np.full(beta_d.shape, np.nan)
        Sigma_P_f, Sigma_P_c = storey.Sigma_P_f, self._critical_load(storey, beta_d)
        slenderness.state_stiffness_factor()
        reduced = slenderness.reduced_critical_load.using(
            P_c="Sigma_P_c", P_c_r="Sigma_P_c_r", clause="sway_magnifier"
        )
        limit = FORCE(reduced(STIFFNESS_FACTOR, Sigma_P_c), "Sigma_P_c_r")
        stable = compare(None, FORCE(Sigma_P_f, "Sigma_P_f"), "<", limit, outcomes=("stable", "UNSTABLE"))
        with only(stable):
            return np.where(stable, sway.sway_magnifier(Sigma_P_f, STIFFNESS_FACTOR, Sigma_P_c), np.nan)

    def _critical_load(self, storey: StoreyData, beta_d: Array) -> Array:
        if storey.columns is None:
            return sway.crept_critical_load(storey.Sigma_P_c, beta_d)
        step, numbers, loads = slenderness.critical_load.using(title="Critical load in sway", k="k_s"), [], []
        for each in storey.columns:
            if each.number > 1 or len(storey.columns) > 1:
                note(
                    "The storey has {count} like {id}, each with this critical load:",
                    id=each.id,
                    count=f"{each.number} column{'s' * (each.number > 1)}",
                )
            else:
                note("Only column {id} resists the sway:", id=each.id)
            numbers.append(as_said(each.number))
            with nullcontext() if each.is_own else scope(each.id, apart=True):
                loads.append(step(self.rules.flexural_stiffness(each.section, beta_d), each.k_s, each.l_u))
        if storey.has_lean_on:
            note("The lean-on columns add to the storey's load and nothing to its critical load.")
        return sway.storey_critical_load(numbers, loads)

    def _gravity_magnifier(self, storey: StoreyData) -> Array:
        if not (storey.drift or storey.has_critical_load):
            stated("Sway magnifier, as given", RATIO(storey.delta_s, "delta_s"))
            return np.full(self.Q.shape, storey.delta_s)
        note("Under gravity load the storey must stay stable after creep, so $beta_d$ is now the axial one.")
        share = slenderness.sustained_ratio.using(P_sus="Sigma_P_sus", P_f="Sigma_P_f")
        stated("Sustained part of the storey's load", FORCE(storey.Sigma_P_sus, "Sigma_P_sus"))
        beta_d = share(storey.Sigma_P_sus, storey.Sigma_P_f)
        if storey.uses_critical_load:
            return self._from_critical_load(storey, beta_d)
        with symbols(Q="Q_0" if (self.Q > self.Q_0).all() else "Q"):
            Q_g = sway.crept_index(self.Q_0, beta_d)
        with symbols(Q="Q_g"):
            return self._from_index(Q_g)


def require(column: SlenderColumn, findings: Findings, id: str, *rule: Any, **options: Any) -> Array:
    """`Findings.require` for a rule about the column's axis, over its load combinations."""
    return findings.require(f"{id}_{column.axis}", *rule, names=column.names, **options)


def with_sway(moments: MomentDiagram, storey: Sway, axis: str) -> MomentDiagram:
    """The moments with their sway parts magnified (CSA 10.16.2; ACI 6.6.4.6.1)."""
    if not storey.slender.any():
        return moments

    def swayed(place: str, M: Array, M_s: Array) -> Array:
        step = sway.swayed_moment.using(title=f"Moment at the {place}, with sway", M=f"M_{place[:3]}")
        with only(storey.slender & ~np.isnan(M)):
            whole = f"M_{axis}_{place[:3]}"
            parts = derived(M - M_s, whole), storey.delta_s, derived(M_s, f"{whole}_s", whole)
            return np.where(storey.slender, step(*parts), M)

    # A peak between the ends may lie near either, so it takes the sway moment that adds more to it.
    top_adds_more = (moments.top_sway - moments.bottom_sway) * moments.mid >= 0
    return moments._replace(
        top=swayed("top", moments.top, moments.top_sway),
        bottom=swayed("bottom", moments.bottom, moments.bottom_sway),
        mid=swayed("middle", moments.mid, np.where(top_adds_more, moments.top_sway, moments.bottom_sway)),
    )


def _stability_indices(storey: StoreyData) -> tuple[Array, Array]:
    """Q from the drift as given, and after the creep of sustained lateral load."""
    assert storey.drift
    creeps = ((storey.V_sus != 0) | (storey.beta_ds > 0)) & (not storey.drift_includes_creep)
    step = sway.stability_index.using(V_f="V_storey", Q="Q_0" if creeps.all() else "Q")
    Q_0 = step(np.maximum(storey.Sigma_P_f, 0), *storey.drift)
    if not creeps.any():
        return Q_0, Q_0
    with only(creeps):
        return Q_0, np.where(creeps, sway.index_under_sustained_shear(Q_0, _sustained_shear(storey)), Q_0)


def _larger(one: Array, symbol: str, other: Array, other_symbol: str) -> Array:
    stable = ~np.isnan(one + other)
    with only(stable):
        step = sway.larger_magnifier.using(delta_s_1=symbol, delta_s_2=other_symbol)
        return np.where(stable, step(one, other), np.nan)


def _classify(column: SlenderColumn, storey: StoreyData, Q: Array, findings: Findings) -> Array:
    """Where the storey sways (CSA 10.14.4; ACI 6.6.4.3)."""
    index, limit, topic = RATIO(Q, "Q"), RATIO(sway.NON_SWAY_INDEX), "stability_index"
    if not storey.sway:
        require(
            column,
            findings,
            topic,
            "Stability index of a storey that is taken as non-sway",
            index,
            "<=",
            limit,
            topic,
        )
        return np.zeros(Q.shape, dtype=bool)
    outcomes = ("non-sway" if storey.sway == "auto" else "taken as sway, as declared", "sway")
    braced = compare("Sway or non-sway", index, "<=", limit, clause=topic, outcomes=outcomes, failing=None)
    title, advised = (
        f"Recommended limit on the stability index about {column.axis}",
        RATIO(sway.FLEXIBLE_INDEX),
    )
    require(column, findings, "storey_stiffness", title, index, "<=", advised, None, failing="warning")
    return ~braced if storey.sway == "auto" else np.ones(Q.shape, dtype=bool)


def _sustained_shear(storey: StoreyData) -> Array:
    shared = (storey.V_sus != 0) & (storey.V_f != 0)
    with only(shared):
        stated(
            "Factored shear, and its sustained part", FORCE(storey.V_f, "V_f"), FORCE(storey.V_sus, "V_sus")
        )
        ratio = sway.sustained_shear_ratio(storey.V_sus, storey.V_f)
    with only(~shared):
        stated(sway.sustained_shear_ratio.title, RATIO(storey.beta_ds, "beta_ds"), clause="sustained_shear")
    return np.where(shared, ratio, storey.beta_ds)
