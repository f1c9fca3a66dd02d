"""Longitudinal bars, ties, spirals and offsets. Clause numbers are those of -14 and -19, then of -02."""

from calcreport.calc import stated, step
from calcreport.calc.units import LENGTH, RATIO, Length, MPa, inch, ksi, mm
from calcreport.codes.contracts.detailing import (
    BarLayout,
    BarSpacing,
    Cover,
    Crank,
    DetailingRules,
    Exposure,
    LateralSupport,
    OffsetBend,
    SpiralLayout,
    TieLayout,
    TrialLoad,
)
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.north_american import bars, offsets, spirals, ties
from calcreport.formulas import sizing


@step("Minimum clear distance", clause="bar_spacing_min")
def minimum_bar_gap_us(d_b: Length, a_g: Length) -> Length:
    s_cl_min = max(1.5 * d_b, 4 * a_g / 3, 1.5 * inch)
    return s_cl_min


@step("Minimum clear distance", clause="bar_spacing_min")
def minimum_bar_gap_si(d_b: Length, a_g: Length) -> Length:
    s_cl_min = max(1.5 * d_b, 4 * a_g / 3, 40 * mm)
    return s_cl_min


@step("Minimum cover to a bundle", clause="cover")
def bundle_cover(d_e: Length, c_cap: Length) -> Length:
    c_cl_min = min(d_e, c_cap)  # Minimum clear cover to the longitudinal bars
    return c_cl_min


@step("Minimum clear distance between ties", clause="tie_spacing")
def minimum_tie_gap(a_g: Length) -> Length:
    s_t_min = 4 * a_g / 3  # Minimum clear distance between ties, or between the turns of a spiral
    return s_t_min


@step("Minimum clear distance between turns", clause="spiral_spacing")
def minimum_turn_gap_us(a_g: Length) -> Length:
    s_t_min = max(4 * a_g / 3, 1 * inch)
    return s_t_min


@step("Minimum clear distance between turns", clause="spiral_spacing")
def minimum_turn_gap_si(a_g: Length) -> Length:
    s_t_min = max(4 * a_g / 3, 25 * mm)
    return s_t_min


class Detailing02(DetailingRules):
    def minimum_steel_ratio(self, reduced_area: bool) -> float:
        """10.6.1.1 (-02: 10.9.1): 1 %, or half of that on a reduced effective area."""
        return bars.LIGHT_STEEL_RATIO if reduced_area else bars.FULL_STEEL_RATIO

    def check_steel_ratio(self, rho: float, reduced_area: bool, findings: Findings) -> None:
        """10.6.1.1 and 10.3.1.2 (10.9.1 and 10.8.4)."""
        (bars.check_light_ratio if reduced_area else bars.check_full_ratio)(rho, findings)
        bars.check_maximum_ratio(rho, findings)

    def check_bars(self, layout: BarLayout, findings: Findings) -> None:
        """10.7.3.1 (10.9.2), then spacing and cover."""
        bars.check_count(layout, findings)
        self.check_spacing(layout.spacing, findings)
        self.check_cover(layout.cover, findings)

    def minimum_bar_gap(self, d_b: float, a_g: float) -> float:
        """25.2.3 (-02: 7.6.3): the minimum clear distance between bars."""
        return self.pick(minimum_bar_gap_us, minimum_bar_gap_si)(d_b, a_g)

    def check_spacing(self, spacing: BarSpacing, findings: Findings) -> None:
        """25.2.3 (7.6.3)."""
        bars.check_minimum_gap(self, spacing, findings)

    def minimum_cover(self, exposure: Exposure, d_b: float) -> float:
        """20.6.1.3 (-02: 7.7.1): the minimum clear cover for this exposure."""
        if exposure == "earth":
            return self.pick(3 * inch, 75 * mm)
        if exposure != "interior" and d_b > 16 * mm:
            return self.pick(2 * inch, 50 * mm)
        return self.pick(1.5 * inch, 40 * mm)

    def check_cover(self, cover: Cover, findings: Findings) -> None:
        """20.5.1.3 in -19, 20.6.1.3 in -14 (7.7.1)."""
        c_t = bars.check_tie_cover(
            cover, self.minimum_cover(cover.exposure, cover.largest.single.diameter), findings
        )
        if cover.largest.count > 1:
            c_cl, c_cap = bars.bar_cover(c_t, cover.d_t), self.pick(2 * inch, 50 * mm)
            stated("Cover beyond which no bundle needs more", LENGTH(c_cap, "c_cap"), clause="cover")
            bars.check_bundle_cover(c_cl, LENGTH(bundle_cover(cover.d_b, c_cap), "c_cl_min"), findings)
        if cover.exposure == "chlorides":
            findings.not_checked.append(
                "The further cover against chlorides, which the code leaves to the engineer."
            )

    def minimum_tie_diameter(self, d_b: float, bundled: bool) -> float:
        """25.7.2 (-02: 7.10.5): the minimum tie round this bar or bundle."""
        small, large, limit = self.pick(("#3", "#4", "#10"), ("#10", "#13", "#32"))
        if bundled:
            d_t_min, why = 0.5 * inch, f"{large}, for bundled bars"
        elif d_b > 32.3 * mm:
            d_t_min, why = 0.5 * inch, f"{large}, for bars larger than {limit}"
        else:
            d_t_min, why = self.minimum_spiral_diameter, f"{small}, for bars up to {limit}"
        stated(f"Minimum tie size: {why}", LENGTH(d_t_min, "d_t_min"), clause="tie_size")
        return d_t_min

    def maximum_tie_spacing(self, layout: TieLayout) -> float:
        """25.7.2.1 (-02: 7.10.5): 16 bar diameters, 48 tie diameters, and the shorter side."""
        return ties.maximum_spacing(
            layout, lambda each: ties.tie_spacing(each.smallest, each.d_t, each.h_min)
        )

    def check_ties(self, layout: TieLayout, s: float, findings: Findings) -> None:
        """25.7.2 and 10.7.6.2 (7.10.5)."""
        ties.check_size(self, layout, findings)
        self.check_tie_spacing(layout, s, findings)
        ties.check_end_ties(layout, s, findings)

    def check_tie_spacing(self, layout: TieLayout, s: float, findings: Findings) -> None:
        """25.7.2.1 (-02: 7.10.5): the spacing against its maximum."""
        ties.check_spacing(self, layout, s, findings)

    @property
    def maximum_unsupported_gap(self) -> float:
        """25.7.2.3 (-02: 7.10.5): the maximum clear distance from a bar to one that is held."""
        return self.pick(6 * inch, 150 * mm)

    def check_support(self, support: LateralSupport, findings: Findings) -> None:
        """25.7.2.3 (7.10.5)."""
        ties.check_support(support, self.maximum_unsupported_gap, findings)

    def hook_extension(self, d_t: float, seismic: bool = False) -> float:
        """The straight tail of a tie's 135° hook."""
        return max(6 * d_t, self.pick(3 * inch, 75 * mm))

    @property
    def minimum_spiral_diameter(self) -> float:
        """25.7.3 (-02: 7.10.4): the smallest bar of a spiral."""
        return self.pick(0.375 * inch, 9.5 * mm)

    @property
    def maximum_spiral_strength(self) -> float:
        """25.7.3 (-02: 10.9.3): the maximum yield strength that a spiral counts for."""
        return self.pick(60 * ksi, 420 * MPa)

    def spiral_gaps(self, a_g: float) -> tuple[float, float]:
        """25.7.3 (-02: 7.10.4): the minimum and maximum clear distance between turns."""
        return self.pick(minimum_turn_gap_us, minimum_turn_gap_si)(a_g), self.pick(3 * inch, 75 * mm)

    def maximum_pitch(self, spiral: SpiralLayout) -> float:
        """25.7.3 (-02: 10.9.3): the widest pitch that gives the ratio and the clear distance."""
        return spirals.maximum_pitch(self, spiral, spirals.minimum_ratio, self.maximum_spiral_strength)

    def check_spiral(self, spiral: SpiralLayout, s: float, findings: Findings) -> None:
        """25.7.3 (7.10.4 and 10.9.3)."""
        spirals.check_size_and_gaps(self, spiral, s, findings)
        if spirals.check_enclosure(spiral, findings):
            core = spirals.core_of(spiral)
            spirals.check_ratio(
                *spirals.ratios(spiral, core, s, spirals.minimum_ratio, self.maximum_spiral_strength),
                findings,
            )

    def check_face_step(self, face: float, findings: Findings) -> None:
        """10.7.4 (7.8.1): a step of exactly the limit needs dowels."""
        offsets.check_face_step(face, "<", self.pick(3 * inch, 75 * mm), findings)

    def check_offset(self, bend: OffsetBend, findings: Findings) -> Crank:
        """10.7.4 and 10.7.6.4 (7.8.1)."""
        return offsets.check_bend(bend, self.pick(6 * inch, 150 * mm), self.units, findings)

    def trial_area(self, load: TrialLoad) -> float:
        """A first guess at the gross area, by a textbook's rule and not the code's."""
        P_f, M_x, M_y, f_prime_c, f_y, phi, spiral = load
        k_a = sizing.SPIRAL_SHARE if spiral else sizing.TIED_SHARE
        stated(f"Share of the strengths in a {'spiral' if spiral else 'tied'} column", RATIO(k_a, "k_a"))
        axial = sizing.nominal_trial_area(P_f, phi, k_a, f_prime_c, f_y, sizing.TRIAL_STEEL_RATIO)
        if not (M_x or M_y):
            return axial
        stated("Length that turns a moment into a load, in this rule", LENGTH(sizing.TRIAL_LEVER, "l_t"))
        return max(axial, sizing.bending_trial_area(P_f, M_x, M_y, sizing.TRIAL_LEVER, f_prime_c, f_y))


class Detailing14(Detailing02):
    @property
    def maximum_spiral_strength(self) -> float:
        """25.7.3: the maximum yield strength that a spiral counts for."""
        return self.pick(100 * ksi, 690 * MPa)

    def check_tie_spacing(self, layout: TieLayout, s: float, findings: Findings) -> None:
        """25.7.2.1 adds a minimum clear distance."""
        super().check_tie_spacing(layout, s, findings)
        gap = spirals.turn_gap.using(
            "Clear distance between ties", "tie_spacing", s="s_end" if layout.s_end else "s"
        )
        clear = LENGTH(gap(layout.s_end or s, layout.d_t), "s_t")
        title, minimum = "Minimum clear distance between ties", LENGTH(minimum_tie_gap(layout.a_g), "s_t_min")
        findings.require("tie_spacing_min", title, clear, ">=", minimum, "tie_spacing", joins=True)
