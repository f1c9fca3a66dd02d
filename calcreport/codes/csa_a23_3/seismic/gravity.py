"""21.11: columns that carry gravity load alone, under the building's seismic drift."""

from dataclasses import replace
from typing import NamedTuple, TypeVar

from calcreport.calc import compare, heading, note, stated, step, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.calc.units import MOMENT, PERCENT, RATIO, Area, Force, Moment, Ratio, Stress
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import (
    AXES,
    Actions,
    Axis,
    CapacityShear,
    Demand,
    Frame,
    SeismicSystem,
    Splice,
)
from calcreport.codes.csa_a23_3.seismic import ductile, moderate
from calcreport.codes.csa_a23_3.seismic.conventional import EXEMPTION, Conventional, is_below_hazard
from calcreport.codes.north_american.seismic.member import minimum_side
from calcreport.codes.north_american.seismic.reporting import missing
from calcreport.codes.north_american.seismic.shear import HingeShear, ShearResisting, checkable

S = TypeVar("S", bound=SeismicSystem)

LOW_HAZARD = 0.35
SMALL_DRIFT = 0.005
SHEAR = HingeShear("gravity_drift", "probable", by_beams=False, capped=False)


class Category(NamedTuple):
    """How a column is detailed, and the multiples of Mr that this allows under light and heavy axial load."""

    words: str
    light: float
    heavy: float


ANY = Category("a tied column of any size", 1.0, 0.7)
TIED = Category("a tied column", 1.5, 1.0)
BUCKLING = Category("a column with buckling-prevention ties", 2.0, 1.5)
MODERATE = Category("a moderately ductile column", 3.0, 2.0)
DUCTILE = Category("a ductile column", 5.0, 3.0)


@step("Multiple of the resistance that the induced moment may reach", clause="gravity_drift")
def allowed_multiple(k_light: Ratio, k_heavy: Ratio, P_f_max: Force, f_prime_c: Stress, A_g: Area) -> Ratio:
    n_P = min(max(P_f_max / (f_prime_c * A_g), 0.2), 0.4)  # Level of axial load
    k_Delta = k_light + (k_heavy - k_light) * (n_P - 0.2) / 0.2
    return k_Delta


@step("Maximum induced moment", clause="gravity_drift")
def allowed_moment(k_Delta: Ratio, M_r_min: Moment) -> Moment:
    limit = k_Delta * M_r_min
    return limit


@step("End moment, which cannot exceed the probable resistance")
def induced_moment(M_Delta: Moment, M_pr: Moment) -> Moment:
    M_e = min(M_Delta, M_pr)
    return M_e


class Gravity(ShearResisting):
    title = "a gravity column, outside the seismic-force-resisting system"
    topic = "gravity_column"
    reads = frozenset({"drift.Mx", "drift.My", "drift.ratio", "drift.wall_hinge", "hazard"})

    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """21.11.1 and 21.11.3: the lightest detailing that allows the moment which the drift induces."""
        if is_below_hazard(actions, "<=", LOW_HAZARD, "gravity_exempt") or _drifts_little(actions):
            return Demand()
        walled = actions.beside_wall_hinge
        if walled:
            note(
                "Beside a wall's plastic hinge, it needs buckling-prevention ties.",
                clause="gravity_wall_hinge",
            )
            rule = "The curvature that a wall's plastic hinge imposes on the column"
            missing(findings, rule, "the limit on its depth of compression is not built in")
        moments = {axis: M for axis in AXES if (M := actions.sway[axis].M_drift) is not None}
        if not moments:
            missing(
                findings, "The moment that seismic drift induces", "seismic.drift does not give Mx and My"
            )
            return Demand(full_height=walled, seismic_hooks=walled)
        category = self._category(actions, frame, moments)
        self._check_moments(category, actions, frame, moments, findings)
        with unrecorded():
            yields = any(frame.minimum("factored", axis) < M for axis, M in moments.items())
        heading("Capacity shear", level=2)
        shears = {axis: _shear(actions, frame, axis) for axis in checkable(actions, findings)}
        buckling = walled or category == BUCKLING
        demand = Demand(
            shears,
            full_height=buckling,
            seismic_hooks=buckling or category in (MODERATE, DUCTILE),
            hinges=("end", "middle") if yields else (),
            conditions=frozenset({category.words}),
            bent_by_drift=True,
        )
        if category == DUCTILE:
            frames = self._as(ductile.Ductile)
            frames.check_section(findings)
            return replace(demand, l_o=frames.confined_length(actions), middle_splice=True)
        if category == MODERATE:
            return replace(demand, l_o=self._as(moderate.Moderate).confined_length(actions))
        return demand

    def _category(self, actions: Actions, frame: Frame, moments: dict[Axis, float]) -> Category:
        """The first that suffices, of those whose limits on size the section meets; or else the last of them."""
        section, open_to = self.section, [ANY]
        with unrecorded():
            for rules, categories in ((moderate, [TIED, BUCKLING, MODERATE]), (ductile, [DUCTILE])):
                if section.b >= minimum_side(section.h, rules.minimum_dimension(section)) * (1 - SAME):
                    open_to += categories
            for category in open_to:
                k = self._multiple(category, actions)
                limits = {axis: allowed_moment(k, frame.minimum("factored", axis)) for axis in moments}
                if all(limits[axis] * (1 + SAME) >= M for axis, M in moments.items()):
                    return category
        return open_to[-1]

    def _multiple(self, category: Category, actions: Actions) -> float:
        title = f"Multiples for {category.words}, under light and heavy axial load"
        stated(
            title, RATIO(category.light, "k_light"), RATIO(category.heavy, "k_heavy"), clause="gravity_drift"
        )
        section = self.section
        return allowed_multiple(category.light, category.heavy, actions.P_max, section.f_prime_c, section.A_g)

    def _check_moments(
        self,
        category: Category,
        actions: Actions,
        frame: Frame,
        moments: dict[Axis, float],
        findings: Findings,
    ) -> None:
        note(
            f"For the moment that the drift induces, it is detailed as {category.words}.",
            clause="gravity_drift",
        )
        k = self._multiple(category, actions)
        for axis, M in moments.items():
            title = f"Moment about {axis} that seismic drift induces"
            limit = MOMENT(allowed_moment.using(title)(k, frame.minimum("factored", axis)))
            findings.require(
                f"drift_moment_{axis}", title, MOMENT(M, "M_Delta"), "<=", limit, "gravity_drift", joins=True
            )

    def check_hoops(
        self, actions: Actions, demand: Demand, hoops: HoopSet, s: float, zone: ZoneName, findings: Findings
    ) -> None:
        """21.11.3.3: the hoops of the frame whose columns it is detailed as."""
        if DUCTILE.words in demand.conditions:
            self._as(ductile.Ductile).check_hoops(actions, demand, hoops, s, zone, findings)
            return
        if MODERATE.words in demand.conditions:
            self._as(moderate.Moderate).check_hoops(actions, demand, hoops, s, zone, findings)
        self._as(Conventional).check_hoops(actions, demand, hoops, s, zone, findings)

    def check_splice(self, actions: Actions, demand: Demand, splice: Splice, findings: Findings) -> None:
        """21.11.3.3: as in a ductile frame, where it is detailed as one."""
        if demand.middle_splice:
            self._as(ductile.Ductile).check_splice(actions, demand, splice, findings)

    def _as(self, system: type[S]) -> S:
        return system(self.units, self.section, self.shear, self.prints_every_case)


def _drifts_little(actions: Actions) -> bool:
    if actions.drift_ratio is None:
        return False
    title = "Maximum drift ratio of any storey"
    drift, limit = PERCENT(actions.drift_ratio), PERCENT(SMALL_DRIFT)
    return compare(title, drift, "<", limit, clause="gravity_exempt", outcomes=EXEMPTION, failing=None)


def _shear(actions: Actions, frame: Frame, axis: Axis) -> CapacityShear:
    sway = actions.sway[axis]
    title = f"End moment about {axis}, up to the probable resistance"
    M_pr, bottom = frame.maximum("probable", axis), "M_e"
    M_e = M_bottom = induced_moment.using(title)(sway.M_drift, M_pr)
    yields = (sway.M_drift or 0.0) > M_pr
    if yields and (M_foot := frame.maximum_at_foot("probable", axis)):
        title, bottom = f"Moment about {axis} at the bottom, with the bars from below", "M_e_bot"
        M_bottom = induced_moment.using(title, M_e=bottom, M_pr="M_pr_bot")(sway.M_drift, M_foot)
    with symbols(M_e_top="M_e", M_e_bot=bottom):
        return SHEAR.between(M_e, M_bottom, axis, sway)._replace(yields_at_top=yields)
