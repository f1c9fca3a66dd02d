"""21.6.2: columns of frames of conventional construction, Rd = 1.5."""

from calcreport.calc import compare, note, unrecorded
from calcreport.calc.units import MOMENT, RATIO
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import AXES, ENDS, Actions, Demand, Frame
from calcreport.codes.csa_a23_3.seismic.confinement import buckling_spacing
from calcreport.codes.north_american.seismic.hoops import check_spacing
from calcreport.codes.north_american.seismic.shear import HingeShear, ShearResisting
from calcreport.codes.north_american.seismic.strong_column import StrongColumn, framed

LOW_HAZARD = 0.2
EXEMPTION = "exempt from the seismic rules", "the seismic rules apply"
STRONG_COLUMN = StrongColumn("conventional_frame", "factored", "factored")
SHEAR = HingeShear("conventional_frame", "nominal", by_beams=True, capped=True)


def is_below_hazard(actions: Actions, relation: str, limit: float, topic: str) -> bool:
    """Whether IE·Fa·Sa(0.2) is given, and exempts the column."""
    if actions.hazard is None:
        return False
    title, hazard = "Seismic hazard, IE·Fa·Sa(0.2)", RATIO(actions.hazard)
    return compare(title, hazard, relation, RATIO(limit), clause=topic, outcomes=EXEMPTION, failing=None)


class Conventional(ShearResisting):
    title = "part of a frame of conventional construction"
    topic = "conventional_frame"
    reads = frozenset({"beams", "hazard", "base"})

    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """21.6.2: buckling-prevention ties and a capacity shear, unless the hazard is low or the beams yield first."""
        if is_below_hazard(actions, "<", LOW_HAZARD, self.topic):
            return Demand()
        # A wall on its top, or one that holds it captive, makes it yield whatever the beams do.
        is_held = actions.supports_wall or any(sway.captive for sway in actions.sway.values())
        if not is_held and _beams_yield_first(frame):
            return Demand()
        note(
            "The column may yield, so it has buckling-prevention ties over its full height.",
            clause=self.topic,
        )
        shears = SHEAR.find(actions, frame, findings)
        return Demand(shears, full_height=True, seismic_hooks=True, hinges=("end",))

    def check_hoops(
        self, actions: Actions, demand: Demand, hoops: HoopSet, s: float, zone: ZoneName, findings: Findings
    ) -> None:
        """21.2.8.1."""
        if demand.full_height:
            s_max = buckling_spacing(self.section.d_b, hoops.bar.diameter, self.section.b)
            check_spacing(s, s_max, demand, zone, "buckling_ties", findings)


def _beams_yield_first(frame: Frame) -> bool:
    """At both ends and about both axes. A column that is only presumed counts for nothing, and nor does a footing."""
    joints = [(axis, end, joint) for axis in AXES for end, joint in framed(frame, axis).items()]
    if len(joints) < len(AXES) * len(ENDS) or any(joint.is_presumed for *_, joint in joints):
        return False
    with unrecorded():
        sums = [STRONG_COLUMN.sums(frame, *each) for each in joints]
    margins = [columns - beams for columns, beams in sums]
    columns, beams = STRONG_COLUMN.sums(frame, *joints[margins.index(min(margins))])
    provided, limit = MOMENT(columns, "Sigma_M_rc"), MOMENT(beams, "Sigma_M_rb")
    return compare(None, provided, ">", limit, outcomes=EXEMPTION, failing=None)
