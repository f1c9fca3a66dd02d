"""Longitudinal bars, ties, spirals and offsets."""

from math import isclose

from calcreport.calc import Step, stated, step, symbols
from calcreport.calc.units import LENGTH, RATIO, Area, Length, MPa, Percent, Ratio, Stress, mm
from calcreport.codes.contracts.detailing import (
    BarLayout,
    BarSpacing,
    Cover,
    Crank,
    DetailingRules,
    LateralSupport,
    OffsetBend,
    SpiralLayout,
    TieLayout,
    TrialLoad,
)
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.north_american import bars, offsets, spirals, ties
from calcreport.formulas import sizing

COVERS = {"interior": 30 * mm, "exposed": 40 * mm, "chlorides": 60 * mm, "earth": 75 * mm}
COVER_RATIOS = {"interior": 1.0, "exposed": 1.5, "chlorides": 2.0, "earth": 1.0}  # to a bar's diameter
HIGH_STRENGTH = 50 * MPa
BAR_10M = 11.3 * mm
MAXIMUM_BAR_GAP = 500 * mm
MAXIMUM_FACE_STEP = 75 * mm
OFFSET_TIES_WITHIN = 150 * mm
MAXIMUM_SPIRAL_STRENGTH = 500 * MPa


@step("Minimum clear distance", clause="bar_spacing_min")
def minimum_bar_gap(d_b: Length, a_g: Length) -> Length:
    s_cl_min = max(1.4 * d_b, 1.4 * a_g, 30 * mm)
    return s_cl_min


@step("Minimum cover for bars of this size", clause="cover")
def bar_size_cover(k_cov: Ratio, d_b: Length) -> Length:
    c_cl_min = k_cov * d_b  # Minimum clear cover to the longitudinal bars
    return c_cl_min


@step("Minimum tie size, for bars up to 30M", clause="tie_size")
def tie_size(d_b: Length) -> Length:
    d_t_min = 0.3 * d_b  # Minimum diameter of a tie
    return d_t_min


@step("Maximum tie spacing, with bundled bars", clause="tie_spacing")
def bundled_tie_spacing(d_b: Length, d_t: Length, h_min: Length) -> Length:
    s_max = min(16 * d_b, 48 * d_t, h_min, 300 * mm)  # Maximum tie spacing
    return s_max


@step("Reduced for concrete stronger than 50 MPa", clause="tie_spacing")
def high_strength_spacing(s_0: Length) -> Length:
    s_max = 0.75 * s_0  # Maximum tie spacing
    return s_max


@step("Maximum pitch", clause="spiral_spacing")
def maximum_pitch(D_c: Length) -> Length:
    s_max = D_c / 6
    return s_max


@step("Minimum spiral ratio: the larger of this edition's form and that of 2004", clause="spiral_ratio")
def minimum_spiral_ratio(A_g: Area, A_ch: Area, f_prime_c: Stress, f_yt: Stress) -> Percent:
    rho_s_min: Percent = max(0.5 * (A_g / A_ch - 1) ** 1.4, 0.45 * (A_g / A_ch - 1)) * f_prime_c / f_yt
    return rho_s_min


def _tie_spacing(layout: TieLayout) -> float:
    spacing = bundled_tie_spacing if layout.largest.count > 1 else ties.tie_spacing
    if layout.f_prime_c <= HIGH_STRENGTH:
        return spacing(layout.smallest, layout.d_t, layout.h_min)
    with symbols(s_max="s_0"):
        s_0 = spacing(layout.smallest, layout.d_t, layout.h_min)
    return high_strength_spacing(s_0)


class Detailing04(DetailingRules):
    maximum_unsupported_gap = 150 * mm
    minimum_spiral_diameter = 6 * mm
    minimum_spiral_ratio: Step = spirals.minimum_ratio

    def minimum_steel_ratio(self, reduced_area: bool) -> float:
        """10.10.5: 0.5 %, since the resistance is reduced below 1 %."""
        return bars.LIGHT_STEEL_RATIO

    def check_steel_ratio(self, rho: float, reduced_area: bool, findings: Findings) -> None:
        """10.9.1, 10.10.5 and 10.9.2."""
        bars.check_light_ratio(rho, findings)
        bars.check_maximum_ratio(rho, findings)

    def check_bars(self, layout: BarLayout, findings: Findings) -> None:
        """10.9.3, then spacing and cover."""
        bars.check_count(layout, findings)
        self.check_spacing(layout.spacing, findings)
        self.check_cover(layout.cover, findings)

    def minimum_bar_gap(self, d_b: float, a_g: float) -> float:
        """7.4.1: the minimum clear distance between bars."""
        return minimum_bar_gap(d_b, a_g)

    def check_spacing(self, spacing: BarSpacing, findings: Findings) -> None:
        """7.4.1."""
        bars.check_minimum_gap(self, spacing, findings)
        if spacing.widest is not None:
            topic, title = "bar_spacing_max", "Maximum clear distance between bars"
            is_even = isclose(spacing.widest, spacing.narrowest)
            widest = LENGTH(spacing.widest, "s_cl" if is_even else "s_cl_max")
            findings.require(topic, title, widest, "<=", LENGTH(MAXIMUM_BAR_GAP), topic)

    def check_cover(self, cover: Cover, findings: Findings) -> None:
        """7.9, which takes its values from CSA A23.1."""
        c_t = bars.check_tie_cover(cover, COVERS[cover.exposure], findings)
        if cover.largest.count > 1:
            bars.check_bundle_cover(bars.bar_cover(c_t, cover.d_t), LENGTH(cover.d_b, "d_e"), findings)
        k_cov, d_b = COVER_RATIOS[cover.exposure], cover.largest.single.diameter
        if c_t + cover.d_t < k_cov * d_b:
            c_cl = LENGTH(bars.bar_cover(c_t, cover.d_t), "c_cl")
            stated("Ratio of cover to bar diameter, for this exposure", RATIO(k_cov, "k_cov"), clause="cover")
            title, minimum = "Cover for bars of this size", LENGTH(bar_size_cover(k_cov, d_b), "c_cl_min")
            findings.require("bar_cover", title, c_cl, ">=", minimum, "cover", failing="warning", joins=True)

    def minimum_tie_diameter(self, d_b: float, bundled: bool) -> float:
        """7.6.5.1: the minimum tie round this bar or bundle."""
        if not bundled and d_b <= 30 * mm:
            return tie_size(d_b)
        title = f"Minimum tie size: 10M, for {'bundled bars' if bundled else 'bars larger than 30M'}"
        stated(title, LENGTH(BAR_10M, "d_t_min"), clause="tie_size")
        return BAR_10M

    def maximum_tie_spacing(self, layout: TieLayout) -> float:
        """7.6.5: the maximum spacing of ties."""
        return ties.maximum_spacing(layout, _tie_spacing)

    def check_ties(self, layout: TieLayout, s: float, findings: Findings) -> None:
        """7.6.5.1 to 7.6.5.3."""
        ties.check_size(self, layout, findings)
        ties.check_spacing(self, layout, s, findings)
        ties.check_end_ties(layout, s, findings)

    def check_support(self, support: LateralSupport, findings: Findings) -> None:
        """7.6.5.5."""
        ties.check_support(support, self.maximum_unsupported_gap, findings)

    def hook_extension(self, d_t: float, seismic: bool = False) -> float:
        """The straight tail of a tie's 135° hook."""
        return max(6 * d_t, 100 * mm if seismic else 60 * mm)

    def spiral_gaps(self, a_g: float) -> tuple[float, float]:
        """7.6.4: the minimum and maximum clear distance between turns."""
        return 25 * mm, 75 * mm

    def maximum_pitch(self, spiral: SpiralLayout) -> float:
        """7.6.4: the widest pitch that the ratio, the clear distance and the core allow."""
        pitch = spirals.maximum_pitch(self, spiral, self.minimum_spiral_ratio, MAXIMUM_SPIRAL_STRENGTH)
        return min(pitch, self.pitch_for_core(spirals.core_of(spiral)[0]) or pitch) if spiral.fits else pitch

    def pitch_for_core(self, D_c: float) -> float | None:
        """The maximum pitch that 7.6.4 ties to the core's diameter."""
        return maximum_pitch(D_c)

    def check_spiral(self, spiral: SpiralLayout, s: float, findings: Findings) -> None:
        """7.6.4 and 10.9.4."""
        spirals.check_size_and_gaps(self, spiral, s, findings)
        if not spirals.check_enclosure(spiral, findings):
            return
        core = spirals.core_of(spiral)
        if s_max := self.pitch_for_core(core[0]):
            title, maximum = "Maximum spiral pitch", LENGTH(s_max, "s_max")
            findings.require(
                "spiral_pitch", title, LENGTH(s, "s"), "<=", maximum, "spiral_spacing", joins=True
            )
        ratios = spirals.ratios(spiral, core, s, self.minimum_spiral_ratio, MAXIMUM_SPIRAL_STRENGTH)
        spirals.check_ratio(*ratios, findings)

    def check_face_step(self, face: float, findings: Findings) -> None:
        """7.5.1: a step of exactly the limit needs no dowels."""
        offsets.check_face_step(face, "<=", MAXIMUM_FACE_STEP, findings)

    def check_offset(self, bend: OffsetBend, findings: Findings) -> Crank:
        """7.5.1."""
        return offsets.check_bend(bend, OFFSET_TIES_WITHIN, self.units, findings)

    def trial_area(self, load: TrialLoad) -> float:
        """A first guess at the gross area, by a textbook's rule and not the code's."""
        return sizing.factored_trial_area(load.P_f, load.f_prime_c, load.f_y, sizing.TRIAL_STEEL_RATIO)


class Detailing14(Detailing04):
    minimum_spiral_diameter = 10 * mm
    minimum_spiral_ratio = minimum_spiral_ratio

    def pitch_for_core(self, D_c: float) -> None:
        """This edition dropped the limit."""
