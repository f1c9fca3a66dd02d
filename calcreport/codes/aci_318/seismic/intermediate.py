"""18.4.3: columns of intermediate moment frames."""

from calcreport.calc import stated, step
from calcreport.calc.units import LENGTH, Length, MPa, Stress, inch, ksi, mm
from calcreport.codes.aci_318.seismic.confinement import confined_length, is_under_a_wall
from calcreport.codes.aci_318.seismic.ordinary import Ordinary, highest_grade
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import Actions, Demand, Frame
from calcreport.codes.north_american.seismic.hoops import check_spacing
from calcreport.codes.north_american.seismic.shear import HingeShear

SHEAR = HingeShear("intermediate_shear", "nominal", by_beams=False, capped=True)


@step("Maximum hoop spacing", clause="intermediate_hoops")
def end_spacing_14(d_b: Length, d_t: Length, h_min: Length, s_cap: Length) -> Length:
    s_max = min(8 * d_b, 24 * d_t, h_min / 2, s_cap)
    return s_max


@step("Maximum hoop spacing", clause="intermediate_hoops")
def end_spacing_us(d_b: Length, h_min: Length, f_y: Stress) -> Length:
    if f_y <= 60 * ksi:  # noqa: SIM108
        s_max = min(8 * d_b, h_min / 2, 8 * inch)
    else:
        s_max = min(6 * d_b, h_min / 2, 6 * inch)
    return s_max


@step("Maximum hoop spacing", clause="intermediate_hoops")
def end_spacing_si(d_b: Length, h_min: Length, f_y: Stress) -> Length:
    if f_y <= 420 * MPa:  # noqa: SIM108
        s_max = min(8 * d_b, h_min / 2, 200 * mm)
    else:
        s_max = min(6 * d_b, h_min / 2, 150 * mm)
    return s_max


@step("Maximum hoop spacing between the end zones", clause="intermediate_middle")
def middle_spacing(d: Length, s_cap: Length) -> Length:
    s_max = min(d / 2, s_cap)
    return s_max


class Intermediate14(Ordinary):
    title = "part of an intermediate moment frame"
    topic = "intermediate_frame"
    length_topic = "intermediate_hoops"

    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """18.4.3.1, 18.4.3.3 and 18.4.3.6."""
        l_o = confined_length(self, actions, "intermediate_hoops")
        walled = is_under_a_wall(self, actions, "intermediate_wall")
        into_support = self.pick(12 * inch, 300 * mm) if walled else 0.0
        shears = SHEAR.find(actions, frame, findings)
        return Demand(shears, l_o, full_height=walled, seismic_hooks=True, into_support=into_support)

    def check_hoops(
        self, actions: Actions, demand: Demand, hoops: HoopSet, s: float, zone: ZoneName, findings: Findings
    ) -> None:
        """18.4.3.3 and 18.4.3.5."""
        if zone == "end":
            check_spacing(s, self._end_spacing(hoops), demand, zone, "intermediate_hoops", findings)
        elif depths := [sway.web.d for sway in actions.sway.values() if sway.web]:
            d, s_cap = min(depths), self.pick(24 * inch, 600 * mm)
            stated("Smaller effective depth, and the maximum spacing", LENGTH(d, "d"), LENGTH(s_cap, "s_cap"))
            check_spacing(s, middle_spacing(d, s_cap), demand, zone, "intermediate_middle", findings)

    def _end_spacing(self, hoops: HoopSet) -> float:
        s_cap = self.pick(12 * inch, 300 * mm)
        stated("Maximum spacing", LENGTH(s_cap, "s_cap"))
        return end_spacing_14(self.section.d_b, hoops.bar.diameter, self.section.b, s_cap)


class Intermediate19(Intermediate14):
    def _end_spacing(self, hoops: HoopSet) -> float:
        with highest_grade(self.section) as f_y:
            return self.pick(end_spacing_us, end_spacing_si)(self.section.d_b, self.section.b, f_y)
