"""21.3.2: columns of ductile moment-resisting frames, Rd = 4.0."""

from calcreport.calc import note, sourced, stated, step, unrecorded
from calcreport.calc.units import LENGTH, RATIO, Area, Force, Length, Ratio, Stress, mm
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import Actions, Demand, Frame, SeismicSection, Splice
from calcreport.codes.csa_a23_3.materials import PHI_C
from calcreport.codes.csa_a23_3.seismic.confinement import check_concrete, check_confinement
from calcreport.codes.north_american.seismic import member
from calcreport.codes.north_american.seismic.hoops import check_leg_spacing, check_spacing
from calcreport.codes.north_american.seismic.reporting import missing
from calcreport.codes.north_american.seismic.shear import HingeShear, ShearResisting
from calcreport.codes.north_american.seismic.strong_column import StrongColumn

STRONG_COLUMN = StrongColumn("strong_column", "nominal", "probable")
SHEAR = HingeShear("capacity_shear", "probable", by_beams=True, capped=True)
CONFINEMENT = 0.2, 0.4


@step("Confined length at each end", clause="confined_length")
def confined_length(
    P_f_max: Force, phi_c: Ratio, f_prime_c: Stress, A_g: Area, h_max: Length, l_u: Length
) -> Length:
    if P_f_max <= 0.5 * phi_c * f_prime_c * A_g:  # noqa: SIM108
        l_o = max(1.5 * h_max, l_u / 6)
    else:
        l_o = max(2 * h_max, l_u / 6)
    return l_o


@step("Maximum distance between held bars", clause="hoop_arrangement")
def maximum_leg_spacing(h_c: Length) -> Length:
    limit = min(max(h_c / 3, 200 * mm), 350 * mm)
    return limit


@step("Maximum hoop spacing", clause="hoop_spacing")
def end_spacing(h_min: Length, d_b: Length, h_x: Length) -> Length:
    s_x = min(100 * mm + (350 * mm - h_x) / 3, 150 * mm)  # Spacing that the legs allow
    s_max = min(h_min / 4, 6 * d_b, s_x)
    return s_max


@step("Maximum hoop spacing between the end zones", clause="hoop_spacing_middle")
def middle_spacing(d_b: Length) -> Length:
    s_max = min(6 * d_b, 150 * mm)
    return s_max


def minimum_dimension(section: SeismicSection) -> float:
    """21.3.2.2."""
    return 350 * mm if section.circular else 300 * mm


class Ductile(ShearResisting):
    title = "part of a ductile moment-resisting frame"
    topic = "ductile_frame"
    reads = frozenset({"beams", "base"})

    def check_section(self, findings: Findings) -> None:
        """21.2.6, 21.2.7, 21.3.2.2 and 21.3.2.5. The limits on size are applied at any axial load."""
        check_concrete(self.section, findings)
        note("Specify weldable bars, of a W grade of CSA G30.18.", clause="seismic_yield")
        member.check_size(self.section, minimum_dimension(self.section), "seismic_size", findings)
        member.check_steel_ratio(self.section, findings)

    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """21.3.2.4, 21.3.2.6 and 21.3.2.7."""
        l_o = self.confined_length(actions)
        if full_height := bool(actions.at_base or actions.supports_wall):
            place = "under a discontinued wall" if actions.supports_wall else "at the base of the frame"
            note(f"A column {place} is confined over its full height.", clause="confined_length")
        elif actions.at_base is None:
            why = "seismic.base does not say whether the column stands there"
            missing(findings, "Confinement over the full height at the base of the frame", why)
        STRONG_COLUMN.check(frame, findings)
        shears = SHEAR.find(actions, frame, findings)
        return Demand(
            shears, l_o, full_height, middle_splice=True, seismic_hooks=True, hinges=("end", "middle")
        )

    def confined_length(self, actions: Actions) -> float:
        """21.3.2.6."""
        section, l_u = self.section, max(actions.lengths, default=0.0)
        stated("Resistance factor for concrete", RATIO(PHI_C, "phi_c"))
        return confined_length(actions.P_max, PHI_C, section.f_prime_c, section.A_g, section.h, l_u)

    def check_hoops(
        self, actions: Actions, demand: Demand, hoops: HoopSet, s: float, zone: ZoneName, findings: Findings
    ) -> None:
        """21.3.2.6. A lap is confined at the spacing of the end zones."""
        section = self.section
        if zone == "middle":
            check_spacing(s, middle_spacing(section.d_b), demand, zone, "hoop_spacing_middle", findings)
        elif zone == "lap":
            with unrecorded():
                s_max = end_spacing(section.b, section.d_b, hoops.hx)
            s_max = sourced(s_max, "s_max", within="end")
            stated(
                "Maximum hoop spacing along the lap, as in the end zones",
                LENGTH(s_max, "s_max"),
                clause="seismic_splice",
            )
            check_spacing(s, s_max, demand, zone, "seismic_splice", findings)
        else:
            if not hoops.circular:
                stated("Shorter side of the core", LENGTH(h_c := min(hoops.core.values()), "h_c"))
                check_leg_spacing(hoops, maximum_leg_spacing(h_c), "hoop_arrangement", findings)
            s_max = end_spacing(section.b, section.d_b, hoops.hx)
            check_spacing(s, s_max, demand, zone, "hoop_spacing", findings)
            check_confinement(self, actions, hoops, s, CONFINEMENT, findings)

    def check_splice(self, actions: Actions, demand: Demand, splice: Splice, findings: Findings) -> None:
        """21.3.2.5."""
        member.check_middle_lap(actions, splice, findings)
        if splice.kind == "mechanical":
            findings.not_checked.append("The type and the place of couplers and welds in a ductile column.")
