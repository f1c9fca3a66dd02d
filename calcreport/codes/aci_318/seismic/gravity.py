"""18.14: columns outside the seismic-force-resisting system, in Seismic Design Categories D to F."""

from dataclasses import replace

from calcreport.calc import compare, note, step, symbols
from calcreport.calc.units import FORCE, MOMENT, Force, Length, Moment, Percent
from calcreport.codes.aci_318 import strength
from calcreport.codes.aci_318.seismic import confinement
from calcreport.codes.aci_318.seismic.special import HIGH, Special14, Special19
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import AXES, Actions, Demand, Frame, Splice
from calcreport.codes.north_american.seismic import hoops as hoop_rules
from calcreport.codes.north_american.seismic import member
from calcreport.codes.north_american.seismic.reporting import zone_names
from calcreport.formulas.capacity_design import AreaPerLength

ELASTIC = "elastic"  # the column stays within its strength at the design displacement
HEAVY = "heavy"  # and its axial load exceeds 0.35 P0


@step("Axial load above which the core needs confining", clause="gravity_elastic")
def heavy_load(P_0: Force) -> Force:
    limit = 0.35 * P_0
    return limit


@step("Half of that, outside the seismic system", clause="gravity_elastic")
def half_legs(a_sh_full: AreaPerLength) -> AreaPerLength:
    a_sh_min: AreaPerLength = a_sh_full / 2  # Minimum Ash/s
    return a_sh_min


@step("Half of that, outside the seismic system", clause="gravity_elastic")
def half_volume(rho_s_full: Percent) -> Percent:
    rho_s_min: Percent = rho_s_full / 2  # Minimum volume of confining steel
    return rho_s_min


@step("Shear at the design displacement, in double curvature", clause="gravity_elastic")
def drift_shear(M_Delta: Moment, l_u: Length) -> Force:
    V_Delta = 2 * M_Delta / l_u
    return V_Delta


class Gravity14(Special14):
    title = "a gravity column, outside the seismic-force-resisting system"
    topic = "gravity_column"
    reads = Special14.reads | {"drift.Mx", "drift.My"}

    def check_section(self, findings: Findings) -> None:
        """18.7.4.1."""
        member.check_steel_ratio(self.section, findings)

    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """18.14.3.2 where the column is shown to stay within its strength, and otherwise 18.14.3.3."""
        if actions.supports_wall or not _stays_elastic(actions, frame):
            words = (
                "The column may yield at the design displacement, so it is detailed as in a special frame."
            )
            note(words, clause="gravity_yielding")
            self._check_materials(findings)
            return self._with_shear(self._confined(actions), actions, frame, findings)
        l_o = confinement.confined_length(self, actions, "confined_length")
        conditions = frozenset({ELASTIC, HEAVY} if self._is_heavy(actions) else {ELASTIC})
        demand = Demand(l_o=l_o, seismic_hooks=True, conditions=conditions, bent_by_drift=True)
        return self._with_shear(self._elastic(actions, demand), _with_drift_shear(actions), frame, findings)

    def _is_heavy(self, actions: Actions) -> bool:
        section = self.section
        P_0 = strength.axial_strength(section.f_prime_c, section.A_g, section.A_st, section.f_y)
        P, outcomes = (
            FORCE(actions.P_max, "P_f_max"),
            ("the core is confined", "no confining steel is needed"),
        )
        return compare(None, P, ">", FORCE(heavy_load(P_0)), outcomes=outcomes, failing=None)

    def _elastic(self, actions: Actions, demand: Demand) -> Demand:
        """This edition limits none of its rules to the end zones, and keeps those for high axial load."""
        heavy = HEAVY in demand.conditions
        high = {HIGH} if self._is_high(actions) else set()
        return replace(demand, full_height=heavy, conditions=demand.conditions | high)

    def check_hoops(
        self, actions: Actions, demand: Demand, hoops: HoopSet, s: float, zone: ZoneName, findings: Findings
    ) -> None:
        """18.14.3.2(b) and (c), or those of a special frame."""
        if ELASTIC not in demand.conditions:
            super().check_hoops(actions, demand, hoops, s, zone, findings)
            return
        s_max = self._bar_spacing(6, f"Maximum hoop spacing{zone_names(demand, zone)[1]}", "gravity_elastic")
        hoop_rules.check_spacing(s, s_max, demand, zone, "gravity_elastic", findings)
        if zone == "end":
            self._check_arrangement(hoops, HIGH in demand.conditions, findings)
            if HEAVY in demand.conditions:
                self._check_half(actions, hoops, s, HIGH in demand.conditions, findings)
                self._check_cover(hoops, findings)

    def _check_half(self, actions: Actions, hoops: HoopSet, s: float, high: bool, findings: Findings) -> None:
        def volume() -> float:
            with symbols(rho_s_min="rho_s_full"):
                full = self._volume(actions, hoops, high)
            return half_volume(full)

        def legs(b_c: float) -> float:
            with symbols(a_sh_min="a_sh_full"):
                full = self._legs(actions, hoops, high, b_c)
            return half_legs(full)

        if hoops.circular:
            hoop_rules.check_volume(hoops, s, volume, "gravity_elastic", findings)
        else:
            hoop_rules.check_legs(self, hoops, s, legs, "gravity_elastic", findings)

    def check_splice(self, actions: Actions, demand: Demand, splice: Splice, findings: Findings) -> None:
        """18.14.3.3: as in a special frame, where the column's detailing calls for that."""
        if demand.middle_splice:
            super().check_splice(actions, demand, splice, findings)


class Gravity19(Gravity14, Special19):
    def _elastic(self, actions: Actions, demand: Demand) -> Demand:
        return demand


def _stays_elastic(actions: Actions, frame: Frame) -> bool:
    within = []
    for axis in AXES:
        if (M := actions.sway[axis].M_drift) is None:
            return False
        limit = MOMENT(frame.minimum("factored", axis), "M_r_min")
        title, outcomes = (
            f"Moment about {axis} at the design displacement",
            ("within its strength", "it may yield"),
        )
        moment, topic = MOMENT(M, "M_Delta"), "gravity_elastic"
        within.append(compare(title, moment, "<=", limit, clause=topic, outcomes=outcomes, failing=None))
    return all(within)


def _with_drift_shear(actions: Actions) -> Actions:
    """The shear at the design displacement is a result of the analysis too."""
    sway = dict(actions.sway)
    for axis, each in actions.sway.items():
        if each.l_u:
            title = f"Shear from the moment about {axis} at the design displacement"
            V = drift_shear.using(title)(each.M_drift, each.l_u)
            sway[axis] = each._replace(V_f=max(each.V_f, V))
    return actions._replace(sway=sway)
