"""The shear that goes with yielding at both ends, and the hoops' resistance to it."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import partial
from math import inf, isclose

from calcreport.calc import derived, heading, named, note, recording, scope, stated, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.calc.units import AREA, FORCE, LENGTH, MOMENT, RATIO
from calcreport.codes.contracts.findings import Findings, Remedy
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import (
    ALONG,
    AXES,
    ENDS,
    MOMENT_SYMBOLS,
    Actions,
    Axis,
    Basis,
    CapacityShear,
    Demand,
    Frame,
    SeismicSystem,
    Sway,
)
from calcreport.codes.contracts.shear import ShearResistance
from calcreport.codes.north_american.seismic.reporting import PRESUMED, governing, missing, zone_names
from calcreport.codes.north_american.seismic.strong_column import framed
from calcreport.codes.north_american.shear import leg_area
from calcreport.formulas import capacity_design as steps

EQUAL_SHARE = 0.5


@dataclass(frozen=True)
class HingeShear:
    """How a code finds the capacity shear (ACI 18.3.3, 18.4.3.1 and 18.7.6.1; CSA 21.3.2.7 and 21.4.5)."""

    topic: str
    basis: Basis
    by_beams: bool  # the beams' moments may limit it
    capped: bool  # and so may the shear under amplified earthquake load

    def find(
        self, actions: Actions, frame: Frame, findings: Findings, axes: Collection[Axis] = AXES
    ) -> dict[Axis, CapacityShear]:
        """By the axis of bending, wherever the clear height and the web are known."""
        axes = checkable(actions, findings, axes)
        with unrecorded():
            shears = {axis: self._about(axis, actions, frame, findings) for axis in axes}
        if shears and recording():
            heading("Capacity shear", level=2)
            first, *others = shears
            printed = self._about(first, actions, frame, findings)
            for axis in others:
                if isclose(shears[axis].V_e, shears[first].V_e):
                    note(f"The capacity shear along {ALONG[axis]} is the same.", clause=self.topic)
                    _name(printed, axis)
                else:
                    self._about(axis, actions, frame, findings)
        return shears

    def _about(self, axis: Axis, actions: Actions, frame: Frame, findings: Findings) -> CapacityShear:
        (top, M_top), (bottom, M_bottom) = self._end_moments(frame, axis, actions.sway[axis], findings)
        with symbols(M_e_top=top, M_e_bot=bottom):
            shear = self.between(M_top, M_bottom, axis, actions.sway[axis])
        with unrecorded():
            is_own = M_top == frame.maximum(self.basis, axis)
        is_capped = shear.V_e == actions.sway[axis].V_amplified
        return shear._replace(yields_at_top=is_own and not is_capped)

    def between(self, M_top: float, M_bottom: float, axis: Axis, sway: Sway) -> CapacityShear:
        """With these end moments, and never less than the analysis gives."""
        with scope(axis):
            shear = CapacityShear(self._shear(M_top, M_bottom, axis, sway), max(M_top, M_bottom, sway.M_f))
        if recording():
            _name(shear, axis)
        return shear

    def _shear(self, M_top: float, M_bottom: float, axis: Axis, sway: Sway) -> float:
        title, cap = f"Capacity shear along {ALONG[axis]}", sway.V_amplified if self.capped else None
        stated("Clear height", LENGTH(sway.l_u, "l_u"))
        stated("From the analysis", FORCE(sway.V_f, "V_f"))
        if cap:
            factor = f" by {RATIO(sway.amplification).text()}" if sway.amplification else ""
            stated(f"With the earthquake load amplified{factor}", FORCE(cap, "V_amp"))
            return steps.capped_capacity_shear.using(title, self.topic)(
                M_top, M_bottom, sway.l_u, cap, sway.V_f
            )
        return steps.capacity_shear.using(title, self.topic)(M_top, M_bottom, sway.l_u, sway.V_f)

    def _end_moments(
        self, frame: Frame, axis: Axis, sway: Sway, findings: Findings
    ) -> list[tuple[str, float]]:
        """At the top and the bottom, each with its symbol."""
        M, names = frame.maximum(self.basis, axis), MOMENT_SYMBOLS[self.basis]
        moments = dict.fromkeys(ENDS, (names["M_col"], M))
        joints = framed(frame, axis) if self.by_beams else {}
        if joints and sway.captive:
            note("What holds the column captive can resist its whole moment, so the beams limit nothing.")
            joints = {}
        if sway.meets_wall and "top" in joints:
            del joints["top"]
            note("The wall on its top can resist its whole moment, so the beams there limit nothing.")
        with unrecorded():
            terms = {end: (joint.beams(self.basis), joint.share()) for end, joint in joints.items()}
        beams, share = terms.get("bottom", (inf, 1.0))
        if beams * (share or EQUAL_SHARE) > M and (M_foot := frame.maximum_at_foot(self.basis, axis)):
            moments["bottom"] = f"{names['M_col']}_bot", M_foot
        alike = len(terms) == 2 and terms["top"] == terms["bottom"] and moments["top"] == moments["bottom"]
        for end, joint in list(joints.items())[: 1 if alike else 2]:
            own, M = moments[end]
            beams, share = joint.beams(self.basis), joint.share()
            if share is None:
                stated("Share of each of two like columns", RATIO(derived(EQUAL_SHARE), "DF"))
            place, symbol = ("each end", "M_e") if alike else (f"the {end}", f"M_e_{end[:3]}")
            title = f"Beams' moment about {axis} at {place}"
            step = steps.delivered_moment.using(title, self.topic, M_end=symbol, **names | {"M_col": own})
            M_e = step(M, share or EQUAL_SHARE, beams)
            moments |= dict.fromkeys(ENDS if alike else [end], (symbol, M_e))
            if share is None and M_e < M:
                findings.qualify(PRESUMED)
        return list(moments.values())


def _name(shear: CapacityShear, axis: Axis) -> None:
    """For the check of the hoops in this direction."""
    with scope(axis):
        named(FORCE(shear.V_e, "V_e"), MOMENT(shear.M_f, "M_f"))


def checkable(actions: Actions, findings: Findings, axes: Collection[Axis] = AXES) -> list[Axis]:
    """The axes that have what a capacity shear needs. The others are listed as not checked."""
    if not actions.lengths:
        missing(findings, "Capacity shear", "no clear height is given")
        return []
    for axis in axes:
        if actions.sway[axis].web is None:
            along = ALONG[axis]
            missing(findings, f"Capacity shear along {along}", f"it needs bw and d, as detailing.web_{along}")
    return [axis for axis in axes if actions.sway[axis].web]


class ShearResisting(SeismicSystem):
    """A system whose hoops resist its capacity shear as they would any other, at the minimum axial load."""

    def lower_factor(self, found: ShearResistance, shear: CapacityShear, sway: Sway) -> float | None:
        """The strength reduction factor, where it is not the usual one."""
        return None

    def check_shear(
        self,
        actions: Actions,
        demand: Demand,
        hoops: HoopSet,
        spacings: Mapping[ZoneName, float],
        findings: Findings,
    ) -> None:
        """The capacity shear in each zone but the lap, which is no weaker (CSA 21.3.2.7; ACI 18.7.6.1.1)."""

        def check(axis: Axis, zone: ZoneName, findings: Findings) -> None:
            with scope(axis), symbols(h="h" if axis == "x" else "b"):
                self._check_case(actions, demand, hoops, axis, zone, spacings[zone], findings)

        cases = [partial(check, axis, zone) for zone in spacings for axis in demand.shears if zone != "lap"]
        governing(cases, findings, self.prints_every_case)

    def _check_case(
        self,
        actions: Actions,
        demand: Demand,
        hoops: HoopSet,
        axis: Axis,
        zone: ZoneName,
        s: float,
        findings: Findings,
    ) -> None:
        sway, shear, along = actions.sway[axis], demand.shears[axis], ALONG[axis]
        web, (suffix, words) = sway.web, zone_names(demand, zone)
        assert web is not None
        legs, A_t, id, where = hoops.legs[along], hoops.bar.area, f"{suffix}_{along}", f"along {along}{words}"
        if recording():
            heading(f"Resistance to the capacity shear {where}")
            values = RATIO(legs, "n_v"), AREA(A_t, "A_t"), LENGTH(s, "s")
            stated("Hoops and web", *values, LENGTH(web.b_w, "b_w"), LENGTH(web.d, "d"))
        A_v, hinge = leg_area(legs, A_t), zone in demand.hinges
        resist = partial(self.shear.resistance, web, A_v, s, actions.P_min, shear.M_f, shear.V_e, hinge)
        with unrecorded():
            found = resist()
            phi = self.lower_factor(found, shear, sway)
        if phi or recording():
            with symbols(V_f="V_e", P_f="P_f_min"):
                found = resist(phi)
        V_r, V_r_max, needs_ties, A_v_min, s_max = map(float, found[:5])
        remedy: Remedy = "ties" if shear.V_e <= V_r_max * (1 + SAME) else "section"
        title, V_e, limit = f"Capacity shear {where}", FORCE(shear.V_e, "V_e"), FORCE(V_r, "V_r")
        findings.require(
            f"capacity_shear{id}", title, V_e, "<=", limit, "shear_strength", joins=True, remedy=remedy
        )
        if needs_ties and not (A_v >= A_v_min * (1 - SAME) and s <= s_max * (1 + SAME)):
            steel, least, topic = AREA(A_v, "A_v"), AREA(A_v_min, "A_v_min"), "shear_steel_min"
            title = f"Steel for capacity shear {where}"
            findings.require(f"capacity_{topic}{id}", title, steel, ">=", least, topic, remedy="ties")
            spacing, most, topic = LENGTH(s, "s"), LENGTH(s_max, "s_v_max"), "shear_spacing"
            title = f"Spacing for capacity shear {where}"
            findings.require(f"capacity_{topic}{id}", title, spacing, "<=", most, topic, remedy="spacing")
        elif needs_ties and recording():
            note(
                "The hoops count, since {A_v} is at least {least}, and {s} is at most {most}.",
                A_v=AREA(A_v, "A_v"),
                least=AREA(A_v_min, "A_v_min"),
                s=LENGTH(s, "s"),
                most=LENGTH(s_max, "s_v_max"),
            )
        if recording():
            self.lower_factor(found, shear, sway)
