"""Spirals, where ACI and CSA agree."""

from functools import partial

from calcreport.calc import Step, note, stated, step
from calcreport.calc.functions import pi
from calcreport.calc.units import COUNT, LENGTH, PERCENT, STRESS, Area, Length, Percent, Stress
from calcreport.codes.contracts.detailing import DetailingRules, SpiralLayout
from calcreport.codes.contracts.findings import Findings

ANCHORING_TURNS = 3  # one and a half at each end of a spiral


@step("Core, to the outside of the spiral")
def spiral_core(D_b: Length, d_b: Length, d_t: Length) -> tuple[Length, Area]:
    D_c = D_b + d_b + 2 * d_t  # Diameter of the core
    A_ch = pi * D_c**2 / 4  # Area of the core
    return D_c, A_ch


@step("Spiral ratio", clause="spiral_ratio")
def spiral_ratio(A_t: Area, D_c: Length, d_t: Length, A_ch: Area, s: Length) -> Percent:
    rho_s: Percent = A_t * pi * (D_c - d_t) / (A_ch * s)
    return rho_s


@step("Minimum spiral ratio", clause="spiral_ratio")
def minimum_ratio(A_g: Area, A_ch: Area, f_prime_c: Stress, f_yt: Stress) -> Percent:
    rho_s_min: Percent = 0.45 * (A_g / A_ch - 1) * f_prime_c / f_yt
    return rho_s_min


def core_of(spiral: SpiralLayout) -> tuple[float, float]:
    """The core's diameter and area."""
    return spiral_core(spiral.D_b, spiral.d_b, spiral.bar.diameter)


@step("Clear distance between turns", clause="spiral_spacing")
def turn_gap(s: Length, d_t: Length) -> Length:
    s_t = s - d_t  # Clear distance between ties, or between the turns of a spiral
    return s_t


def check_size_and_gaps(rules: DetailingRules, spiral: SpiralLayout, s: float, findings: Findings) -> None:
    """The minimum bar, and the clear distance between turns (CSA 7.6.4; ACI 25.7.3.1)."""
    d_t, minimum = spiral.bar.diameter, LENGTH(rules.minimum_spiral_diameter)
    findings.require("spiral_size", "Minimum spiral size", LENGTH(d_t, "d_t"), ">=", minimum, "spiral_size")
    minimum, maximum = map(LENGTH, rules.spiral_gaps(spiral.a_g))
    clear, topic = LENGTH(turn_gap(s, d_t), "s_t"), "spiral_spacing"
    require = partial(findings.require, topic=topic, joins=True)
    require("spiral_spacing_min", "Minimum clear distance between turns", clear, ">=", minimum)
    require("spiral_spacing_max", "Maximum clear distance between turns", clear, "<=", maximum)
    findings.not_checked.append("Splices in the spiral, and ties around anchor bolts: neither is described.")


def check_enclosure(spiral: SpiralLayout, findings: Findings) -> bool:
    """Whether one spiral goes round all the bars and a solid core (CSA 10.9.4; ACI 25.7.3.3)."""
    if spiral.fits:
        return True
    id, topic = "spiral_encloses_bars", "spiral_ratio"
    if spiral.openings:
        findings.require(id, "Openings in a spiral's core", COUNT(spiral.openings), "<=", COUNT(0), topic)
    else:
        title = "Radius of a spiral round all the bars"
        findings.require(id, title, LENGTH(spiral.radius), "<=", LENGTH(spiral.room), topic)
    words = "No spiral confines this core, so the strength of a spiral column does not apply. Use ties."
    note(words, tone="failure")
    return False


def ratios(
    spiral: SpiralLayout, core: tuple[float, float], s: float, minimum: Step, f_yt_max: float
) -> tuple[float, float]:
    """The spiral's ratio, and its `minimum` (CSA 10.9.4; ACI 25.7.3.3)."""
    (D_c, A_ch), f_yt = core, min(spiral.f_yt, f_yt_max)
    if f_yt < spiral.f_yt:
        stated("Maximum strength that a spiral counts for", STRESS(f_yt, "f_yt"), clause="spiral_ratio")
    needed = minimum(spiral.A_g, min(A_ch, spiral.A_g), spiral.f_prime_c, f_yt)
    return spiral_ratio(spiral.bar.area, D_c, spiral.bar.diameter, A_ch, s), needed


def check_ratio(rho_s: float, rho_s_min: float, findings: Findings) -> None:
    """The minimum volume of spiral (CSA 10.9.4; ACI 25.7.3.3)."""
    ratio, minimum, topic = PERCENT(rho_s, "rho_s"), PERCENT(rho_s_min, "rho_s_min"), "spiral_ratio"
    findings.require(topic, "Minimum spiral ratio", ratio, ">=", minimum, topic, joins=True, remedy="ties")


def maximum_pitch(rules: DetailingRules, spiral: SpiralLayout, minimum: Step, f_yt_max: float) -> float:
    """The widest pitch, by the clear distance between turns and by the ratio (CSA 7.6.4; ACI 25.7.3.1)."""
    pitch = rules.spiral_gaps(spiral.a_g)[1] + spiral.bar.diameter
    if not spiral.fits:
        return pitch
    at_unit_pitch, needed = ratios(spiral, core_of(spiral), 1.0, minimum, f_yt_max)
    return min(pitch, at_unit_pitch / max(needed, 1e-12))
