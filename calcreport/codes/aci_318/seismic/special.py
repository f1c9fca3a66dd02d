"""18.7: columns of special moment frames."""

from dataclasses import replace
from functools import partial

from calcreport.calc import compare, note, sourced, stated, step, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.calc.units import (
    COUNT,
    FORCE,
    LENGTH,
    RATIO,
    STRESS,
    Area,
    Force,
    Length,
    Moment,
    MPa,
    Stress,
    inch,
    ksi,
    mm,
    psi,
)
from calcreport.codes.aci_318.seismic import confinement
from calcreport.codes.aci_318.seismic.ordinary import check_yield_strength, highest_grade
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import (
    Actions,
    CapacityShear,
    Demand,
    Frame,
    Splice,
    Sway,
)
from calcreport.codes.contracts.shear import ShearResistance
from calcreport.codes.north_american.seismic import hoops as hoop_rules
from calcreport.codes.north_american.seismic import member
from calcreport.codes.north_american.seismic.shear import HingeShear, ShearResisting
from calcreport.codes.north_american.seismic.strong_column import StrongColumn

HIGH = "high"  # the axial load is high, or the concrete is strong
BARS_IN_A_CIRCLE = 6
PHI_BRITTLE = 0.60


@step("Minimum sum of the columns' moments", clause="strong_column")
def required_columns(Sigma_M_nb: Moment) -> Moment:
    Sigma_M_c_min = 1.2 * Sigma_M_nb
    return Sigma_M_c_min


@step("Axial load below which a roof joint may have a weak column", clause="strong_column_roof")
def roof_load(A_g: Area, f_prime_c: Stress) -> Force:
    limit = A_g * f_prime_c / 10
    return limit


@step("Bond length of the bars", clause="seismic_bond")
def bond_length(l_d: Length) -> Length:
    l_b = 1.25 * l_d
    return l_b


@step("Axial load below which the concrete carries no shear in the end zones", clause="hinge_concrete")
def low_axial_load(A_g: Area, f_prime_c: Stress) -> Force:
    limit = A_g * f_prime_c / 20
    return limit


@step("Shear at the column's own nominal moments, which sets φ", clause="brittle_shear")
def nominal_shear(M_n: Moment, l_u: Length) -> Force:
    V_Mn = 2 * M_n / l_u
    return V_Mn


@step("Shear at the nominal moments, with the bars from below, which sets φ", clause="brittle_shear")
def nominal_shear_with_foot(M_n: Moment, M_n_bot: Moment, l_u: Length) -> Force:
    V_Mn = (M_n + M_n_bot) / l_u
    return V_Mn


STRONG_COLUMN = StrongColumn("strong_column", "nominal", "nominal", required_columns)
SHEAR = HingeShear("capacity_shear", "probable", by_beams=True, capped=False)


class Special14(ShearResisting):
    title = "part of a special moment frame"
    topic = "special_frame"
    reads = frozenset({"beams", "base"})
    allows_reduced_area = False

    def check_section(self, findings: Findings) -> None:
        """18.2.5, 18.2.6, 18.7.2.1 and 18.7.4.1."""
        self._check_materials(findings)
        member.check_size(self.section, self.pick(12 * inch, 300 * mm), "seismic_size", findings)
        member.check_steel_ratio(self.section, findings)

    def _check_materials(self, findings: Findings) -> None:
        f_c, id = STRESS(self.section.f_prime_c, "f_prime_c"), "seismic_concrete"
        least, most = STRESS(self.pick(3000 * psi, 21 * MPa)), STRESS(self.pick(5000 * psi, 35 * MPa))
        findings.require(id, "Strength of the concrete in a seismic column", f_c, ">=", least, id)
        if self.section.lightweight:
            findings.require(f"{id}_lightweight", "Strength of lightweight concrete", f_c, "<=", most, id)
        check_yield_strength(self.section, self._maximum_yield_strength, findings)
        note("Specify ASTM A706 bars, or A615 bars that meet the added tests.", clause="seismic_yield")

    @property
    def _maximum_yield_strength(self) -> float:
        return self.pick(60 * ksi, 420 * MPa)

    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """18.7.5, 18.7.3 and 18.7.6; and the nominal moments of 21.2.4.1."""
        confined = self._confined(actions)
        STRONG_COLUMN.check(frame, findings, partial(self._roof_is_exempt, actions))
        demand = self._with_shear(confined, actions, frame, findings)
        shears = {
            axis: each._replace(
                M_n=frame.maximum("nominal", axis), M_n_foot=frame.maximum_at_foot("nominal", axis)
            )
            for axis, each in demand.shears.items()
        }
        return replace(demand, shears=shears)

    def _roof_is_exempt(self, actions: Actions) -> bool:
        return False

    def _confined(self, actions: Actions) -> Demand:
        """18.7.4.4, 18.7.5.1 and 18.7.5.6."""
        l_o = confinement.confined_length(self, actions, "confined_length")
        walled = confinement.is_under_a_wall(self, actions, "discontinued_wall")
        return Demand(
            l_o=l_o,
            full_height=walled,
            middle_splice=True,
            seismic_hooks=True,
            into_support=self.pick(12 * inch, 300 * mm) if walled else 0.0,
            conditions=frozenset({HIGH} if self._is_high(actions) else ()),
        )

    def _with_shear(self, demand: Demand, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """18.7.6.1.1 and 18.7.6.2.1. The whole capacity shear is taken as due to the earthquake."""
        if not (shears := SHEAR.find(actions, frame, findings)):
            return demand
        P, limit = (
            FORCE(actions.P_min, "P_f_min"),
            FORCE(low_axial_load(self.section.A_g, self.section.f_prime_c)),
        )
        lost = compare(
            None, P, "<", limit, outcomes=("the concrete is neglected", "the concrete counts"), failing=None
        )
        return replace(demand, shears=shears, hinges=("end",) if lost else ())

    def _is_high(self, actions: Actions) -> bool:
        """18.7.5.2(f)."""
        f_prime_c, strong = self.section.f_prime_c, self.pick(10_000 * psi, 70 * MPa)
        if f_prime_c > strong * (1 + SAME):
            words = "In concrete stronger than {strong}, every bar must be held."
            note(words, strong=STRESS(strong), clause="hoop_arrangement")
            return True
        limit = FORCE(confinement.high_axial_load(self.section.A_g, f_prime_c))
        outcomes = "every bar must be held", "alternate bars suffice"
        return compare(None, FORCE(actions.P_max, "P_f_max"), ">", limit, outcomes=outcomes, failing=None)

    def check_hoops(
        self, actions: Actions, demand: Demand, hoops: HoopSet, s: float, zone: ZoneName, findings: Findings
    ) -> None:
        """18.7.5.2 to 18.7.5.7. A lap is confined as 18.7.5.3 asks."""
        if zone == "middle":
            f_y = self.section.f_y_below or self.section.f_y
            is_grade_60 = f_y <= self.pick(60 * ksi, 420 * MPa) * (1 + SAME)
            s_max = self._bar_spacing(6 if is_grade_60 else 5)
            hoop_rules.check_spacing(s, s_max, demand, zone, "hoop_spacing_middle", findings)
        elif zone == "lap":
            with unrecorded():  # as in the end zones
                s_max = self._end_spacing(hoops)
            s_max = sourced(s_max, "s_max", within="end")
            stated(
                "Maximum hoop spacing along the lap, as in the end zones",
                LENGTH(s_max, "s_max"),
                clause="seismic_splice",
            )
            hoop_rules.check_spacing(s, s_max, demand, zone, "seismic_splice", findings)
        else:
            self._check_arrangement(hoops, HIGH in demand.conditions, findings)
            hoop_rules.check_spacing(s, self._end_spacing(hoops), demand, zone, "hoop_spacing", findings)
            self._check_amount(actions, hoops, s, HIGH in demand.conditions, findings)
            self._check_cover(hoops, findings)

    def _check_arrangement(self, hoops: HoopSet, high: bool, findings: Findings) -> None:
        """18.7.4.2 and 18.7.5.2."""
        if hoops.circular:
            id, bars = "seismic_bar_count", COUNT(hoops.perimeter, "n")
            findings.require(id, "Bars within a circular hoop", bars, ">=", COUNT(BARS_IN_A_CIRCLE), id)
            return
        limit = self.pick(8 * inch, 200 * mm) if high else self.pick(14 * inch, 350 * mm)
        hoop_rules.check_leg_spacing(hoops, limit, "hoop_arrangement", findings)
        if high:
            title, held, every = "Every bar on the perimeter is held", hoops.held, hoops.perimeter
            findings.require(
                "hoop_bars_held", title, COUNT(held, "n_l"), ">=", COUNT(every), "hoop_arrangement"
            )

    def _end_spacing(self, hoops: HoopSet) -> float:
        spacing = self.pick(confinement.end_spacing_us, confinement.end_spacing_si)
        with highest_grade(self.section) as f_y:
            return spacing(self.section.b, self.section.d_b, hoops.hx, f_y)

    def _bar_spacing(self, k_b: float, title: str | None = None, topic: str | None = None) -> float:
        s_cap = self.pick(6 * inch, 150 * mm)
        stated(
            "Bar diameters for this grade, and the maximum spacing", RATIO(k_b, "k_b"), LENGTH(s_cap, "s_cap")
        )
        return confinement.middle_spacing.using(title, topic)(k_b, self.section.d_b, s_cap)

    def _check_amount(
        self, actions: Actions, hoops: HoopSet, s: float, high: bool, findings: Findings
    ) -> None:
        if hoops.circular:
            hoop_rules.check_volume(
                hoops, s, partial(self._volume, actions, hoops, high), "hoop_area", findings
            )
        else:
            hoop_rules.check_legs(
                self, hoops, s, partial(self._legs, actions, hoops, high), "hoop_area", findings
            )

    def _legs(self, actions: Actions, hoops: HoopSet, high: bool, b_c: float) -> float:
        """Table 18.7.5.4, (a) to (c)."""
        section, f_yt = self.section, self._confining_strength()
        with symbols(**({"a_sh_min": "a_sh_ab"} if high else {})):
            a_sh = confinement.minimum_legs(section.A_g, hoops.A_ch, section.f_prime_c, f_yt, b_c)
        if not high:
            return a_sh
        k_f, n_l = self._strength_factor(), max(hoops.held, 3)
        stated("Bars held", COUNT(n_l, "n_l"))
        return confinement.minimum_legs_under_load(a_sh, k_f, n_l, actions.P_max, f_yt, hoops.A_ch, b_c)

    def _volume(self, actions: Actions, hoops: HoopSet, high: bool) -> float:
        """Table 18.7.5.4, (d) to (f)."""
        section, f_yt = self.section, self._confining_strength()
        with symbols(**({"rho_s_min": "rho_s_de"} if high else {})):
            rho_s = confinement.minimum_volume(section.A_g, hoops.A_ch, section.f_prime_c, f_yt)
        if not high:
            return rho_s
        return confinement.minimum_volume_under_load(
            rho_s, self._strength_factor(), actions.P_max, f_yt, hoops.A_ch
        )

    def _strength_factor(self) -> float:
        return self.pick(confinement.strength_factor_us, confinement.strength_factor_si)(
            self.section.f_prime_c
        )

    def _confining_strength(self) -> float:
        f_yt = min(self.section.f_yt, self.pick(100 * ksi, 690 * MPa))
        stated("Yield strength of the hoops, as counted in confinement", STRESS(f_yt, "f_yt"))
        return f_yt

    def _check_cover(self, hoops: HoopSet, findings: Findings) -> None:
        """18.7.5.7. The added ties are not detailed here, so thick cover is a warning."""
        section, limit = self.section, self.pick(4 * inch, 100 * mm)
        core = sorted(hoops.core.values())
        if (cover := max(section.b - core[0], section.h - core[1]) / 2) > limit * (1 + SAME):
            id, title = "seismic_cover", "Cover that needs no added ties"
            findings.require(id, title, LENGTH(cover, "c_c"), "<=", LENGTH(limit), id, failing="warning")
            words = "Add ties within {cover} of the faces, at no more than {s}."
            note(words, cover=LENGTH(limit), s=LENGTH(self.pick(12 * inch, 300 * mm)), tone="warning")

    def lower_factor(self, found: ShearResistance, shear: CapacityShear, sway: Sway) -> float | None:
        """21.2.4.1: φ is lower where the column would fail in shear before it reached its nominal moment."""
        if shear.M_n is None:
            return None
        if shear.M_n_foot:
            V_Mn = FORCE(nominal_shear_with_foot(shear.M_n, shear.M_n_foot, sway.l_u), "V_Mn")
        else:
            V_Mn = FORCE(nominal_shear(shear.M_n, sway.l_u), "V_Mn")
        V_n = FORCE(float(found.V_c + found.V_s), "V_c + V_s")
        ductile = compare(None, V_n, ">=", V_Mn, outcomes=("φ = 0.75", "φ = 0.60"), failing=None)
        return None if ductile else PHI_BRITTLE

    def check_splice(self, actions: Actions, demand: Demand, splice: Splice, findings: Findings) -> None:
        """18.2.7, and 18.7.4.3 of this edition."""
        member.check_middle_lap(actions, splice, findings)
        if splice.kind == "mechanical":
            words = (
                "Couplers and welds must lie at least {length} from a joint, save Type 2 on Grade {grade}."
            )
            note(words, length=LENGTH(2 * self.section.h), grade=self.pick("60", "420"), clause="couplers")


class Special19(Special14):
    @property
    def _maximum_yield_strength(self) -> float:
        return self.pick(80 * ksi, 550 * MPa)

    def _roof_is_exempt(self, actions: Actions) -> bool:
        """18.7.3.1."""
        limit = FORCE(roof_load(self.section.A_g, self.section.f_prime_c))
        outcomes = "the top joint is exempt", "the top joint is checked"
        return compare(None, FORCE(actions.P_max, "P_f_max"), "<", limit, outcomes=outcomes, failing=None)

    def check_splice(self, actions: Actions, demand: Demand, splice: Splice, findings: Findings) -> None:
        """18.7.4.3 and 18.7.4.4."""
        if splice.l_d and actions.lengths:
            id, title = "seismic_bond", "Bond of the bars over the clear height"
            l_b = LENGTH(bond_length(splice.l_d), "l_b")
            half = LENGTH(member.half_height.using(title, id)(min(actions.lengths)))
            findings.require(id, title, l_b, "<=", half, id, joins=True)
        super().check_splice(actions, demand, splice, findings)
