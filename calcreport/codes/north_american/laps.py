"""Lap splices, where ACI and CSA agree. Their class follows from the bars' stresses in all combinations."""

from collections.abc import Mapping
from typing import Literal

from calcreport.calc import note, recording, stated, stated_if_new, step, symbols
from calcreport.calc.units import (
    AREA,
    LENGTH,
    PERCENT,
    RATIO,
    STRESS,
    Force,
    Length,
    Moment,
    Percent,
    Ratio,
    Stress,
)
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.laps import Lap, LappedBar, Lapping, LapRules, LapTies
from calcreport.codes.increments import LAP_STEP, rounded_up
from calcreport.codes.north_american.bars import LARGEST_BUNDLE, MAXIMUM_STEEL_RATIO

CLASS_FACTORS = {"A": 1.0, "B": 1.3}
CLASS_A_STRESS = 0.5  # of fy
STAGGERED_SHARE = 0.5  # of the bars: the maximum that staggered laps join at one level
EPOXY = 1.5  # the larger of the two factors for coated bars, which holds at any cover


@step("Reinforcement ratio at the laps", clause="steel_ratio_max")
def lapped_ratio(rho: Percent, k_lap: Ratio) -> Percent:
    rho_lap: Percent = (1 + k_lap) * rho
    return rho_lap


@step("Check of that eccentricity", clause="lap_class")
def same_eccentricity(M_f: Moment, P_f: Force, M_e: Moment, P_e: Force) -> tuple[Length, Length]:
    e_f = M_f / P_f  # Eccentricity of the factored load
    e_e = M_e / P_e  # Eccentricity at failure
    return e_f, e_e


@step("Tension in a bar, taken as that at failure", clause="lap_class")
def bar_stress(E_s: Stress, epsilon_e: Ratio, f_y: Stress) -> Stress:
    f_s_max = min(E_s * epsilon_e, f_y)  # Maximum tension in a bar
    return f_s_max


@step("Tension lap", clause="tension_lap")
def tension_lap(k_class: Ratio, l_d: Length, l_sc: Length) -> tuple[Length, Length]:
    l_st = k_class * l_d  # Tension lap
    l_s_min = max(l_st, l_sc)  # Lap needed
    return l_st, l_s_min


@step("Lap of each bar in a bundle", clause="bundled_bars")
def bundled_lap(k_bun: Ratio, l_s_1: Length) -> Length:
    l_s_min = k_bun * l_s_1
    return l_s_min


@step("Lap of bars of two sizes", clause="compression_lap")
def two_size_lap(l_s_own: Length, l_d_below: Length) -> Length:
    l_s_min = max(l_s_own, l_d_below)  # Lap needed
    return l_s_min


def state_ties(ties: LapTies) -> None:
    """What a transverse reinforcement index goes by (CSA 12.2; ACI 25.4.2.4)."""
    if recording():
        values = AREA(ties.A_tr, "A_tr"), RATIO(ties.n, "n_tr")
        stated("Ties across the plane of splitting, and the bars in that plane", *values)
        stated_if_new("Spacing of the ties along the lap", LENGTH(ties.s, "s_lap"))


def room_of(bar: LappedBar) -> tuple[float, float]:
    """Its cover and the clear distance between laps. A bundle splits the concrete as one bar of its whole area
    would, so each of its bars has a share of the room."""
    c_cl, s_cl = (room / bar.bundle**0.5 for room in (bar.cover, bar.gap))
    stated(
        "Clear cover to a bar, and clear distance between laps", LENGTH(c_cl, "c_cl"), LENGTH(s_cl, "s_cl")
    )
    return c_cl, s_cl


def failing(laps: Lapping) -> Literal["fail", "warning"]:
    """A lap that the input does not describe fails nothing."""
    return "fail" if laps.is_described else "warning"


def check_bar_size(laps: Lapping, largest: float, findings: Findings) -> bool:
    """Whether bars of this size may be lapped (CSA 12.14.2; ACI 25.5.1.1)."""
    if not laps.is_described and laps.bar.d_b <= largest * (1 + 1e-9):
        return True
    topic, size = "lap_bar_size", LENGTH(laps.bar.d_b, "d_b")
    if findings.require(
        topic, "Maximum size of lapped bars", size, "<=", LENGTH(largest), topic, failing=failing(laps)
    ):
        return True
    note("Bars of this size need mechanical or welded splices.", tone="warning")
    return False


@step("Reinforcement ratio at the laps", clause="steel_ratio_max")
def ratio_with_bars_below(rho_below: Percent, k_lap: Ratio, rho: Percent) -> Percent:
    rho_lap: Percent = rho_below + k_lap * rho
    return rho_lap


def check_crowding(laps: Lapping, findings: Findings) -> None:
    """The reinforcement ratio at the laps, and the clear distance between them (CSA 10.9.2; ACI 10.6.1.1)."""
    share, bundled = laps.share / laps.bar.bundle, laps.bar.bundle > 1
    title = "Share of the bars lapped at one level" + ", each bar of a bundle by itself" * bundled
    stated(title, RATIO(share, "k_lap"))
    if laps.rho_below:
        stated(
            "Reinforcement ratio of the bars from below, in this section",
            PERCENT(laps.rho_below, "rho_below"),
        )
        rho_lap = ratio_with_bars_below(laps.rho_below, share, laps.rho)
    else:
        rho_lap = lapped_ratio(laps.rho, share)
    rho, maximum = PERCENT(rho_lap, "rho_lap"), PERCENT(MAXIMUM_STEEL_RATIO)
    id, title = "steel_ratio_lap", "Reinforcement ratio at the laps"
    findings.require(id, title, rho, "<=", maximum, "steel_ratio_max", failing=failing(laps), joins=True)
    if not laps.is_described:
        if laps.bar.gap < laps.minimum_gap * (1 - 1e-9):
            note("Laps side by side would be too close: lap each bar on its inner side, with an offset.")
        return
    title, gap, minimum = (
        "Clear distance between laps",
        LENGTH(laps.bar.gap),
        LENGTH(laps.minimum_gap, "s_cl_min"),
    )
    if not findings.require("lap_spacing", title, gap, ">=", minimum, "bar_spacing_min", failing="warning"):
        note(
            "Laps side by side are too close: lap each bar on its inner side, with an offset.", tone="warning"
        )


def lap_class(laps: Lapping, f_y_max: float) -> str:
    """Compression, A or B; above `f_y_max` a compression lap is a tension lap too (CSA 12.17; ACI 10.7.5.2)."""
    if laps.in_tension:
        note("The seismic rules call for a tension lap, which is taken as of class B.", clause="lap_class")
        return "B"
    f_y, f_s = laps.bar.f_y, laps.tension(laps.staggered)
    if f_s <= 0 and f_y <= f_y_max * (1 + 1e-9):
        kind, why = (
            "compression",
            "No bar is in tension, even at failure under the eccentricity of each load, so a compression lap serves.",
        )
        if not laps.is_loaded:
            why = "No loads are given. This lap serves only if they put no bar in tension."
    elif not laps.staggered:
        kind, why = "B", "A tension lap is needed, of class B since the laps are not staggered."
    elif f_s > CLASS_A_STRESS * f_y * (1 + 1e-9):
        kind, why = "B", "The tension may exceed half of $f_y$, so the lap is of class B."
    else:
        kind, why = (
            "A",
            "The tension is at most half of $f_y$ and the laps are staggered, so they are of class A.",
        )
    note(why, clause="lap_class")
    return kind


def check_length(
    rules: LapRules, laps: Lapping, kind: str, bundle_factors: Mapping[int, float], findings: Findings
) -> Lap:
    """The length of a lap of that class, against the one that is given (CSA 12.15; ACI 25.5.2)."""
    bar, l_st = laps.bar, None
    factor = bundle_factors.get(min(bar.bundle, LARGEST_BUNDLE), 1.0)
    own = "l_s_own" if laps.d_b_below else "l_s_min"
    needed = own if factor == 1 else "l_s_1"
    if bar.bundle > 1:
        stated("Diameter of one bar of a bundle, since each is lapped by itself", LENGTH(bar.d_b, "d_b"))
    with symbols(**({"l_sc": needed} if kind == "compression" else {})):
        required = l_sc = rules.compression_lap(bar)
    if kind != "compression":
        l_st, required = _tension_lap(rules, bar, kind, l_sc, needed)
    if factor != 1:
        stated(f"Factor for a bundle of {bar.bundle}", RATIO(factor, "k_bun"), clause="bundled_bars")
        required = bundled_lap.using(l_s_min=own)(factor, required)
    if laps.d_b_below:
        required = _with_larger_bars(rules, laps, kind, required)
    length = laps.length or rounded_up(required, LAP_STEP[rules.units])
    provided, minimum = LENGTH(length, "l_s"), LENGTH(required, "l_s_min")
    if laps.is_described:
        findings.require("lap_length", "Minimum lap length", provided, ">=", minimum, "lap_class", joins=True)
    if not laps.length:
        note(
            "A lap of {length} is {how}.",
            length=provided,
            how="chosen" if laps.is_described or laps.in_tension else "recommended",
        )
    return Lap(kind, l_sc, l_st, required, length)


def _with_larger_bars(rules: LapRules, laps: Lapping, kind: str, own: float) -> float:
    """The lap of the smaller bars, and no less than the development length of the larger or stronger."""
    bar, d_b = laps.bar, laps.d_b_below
    stated("Diameter of the bars from the storey below", LENGTH(d_b, "d_b_below"))
    grade = {"f_y": "f_y_below"} if laps.f_y_below else {}
    if grade:
        stated("Their yield strength", STRESS(laps.f_y_below, "f_y_below"))
    gap = max(bar.gap - max(d_b - bar.d_b, 0.0), 0.0)
    below = bar._replace(d_b=d_b, f_y=laps.f_y_below or bar.f_y, gap=gap)
    with symbols(d_b="d_b_below", l_d="l_d_below", l_dc="l_d_below", **grade):
        l_d = (
            rules.compression_development(below) if kind == "compression" else rules.development_length(below)
        )
    return two_size_lap.using(clause="compression_lap" if kind == "compression" else "tension_lap")(own, l_d)


def check_size_below(laps: Lapping, kind: str, largest: float, findings: Findings) -> None:
    """Bars too large to be lapped may lap with smaller ones, in compression only (CSA 12.14.2; ACI 25.5.1.1)."""
    if kind != "compression" and laps.d_b_below > largest * (1 + 1e-9):
        title, size = "Size of the bars from below, in a tension lap", LENGTH(laps.d_b_below, "d_b_below")
        findings.require(
            "lap_bar_size_below", title, size, "<=", LENGTH(largest), "lap_bar_size", failing=failing(laps)
        )


def class_b_lap(rules: LapRules, bar: LappedBar, largest: float) -> float | None:
    """A class B lap; None where the bar is larger than may be lapped (CSA 12.15; ACI 25.5.2)."""
    if bar.d_b > largest * (1 + 1e-9):
        return None
    return _tension_lap(rules, bar, "B", rules.compression_lap(bar), "l_s_min")[1]


def _tension_lap(rules: LapRules, bar: LappedBar, kind: str, l_sc: float, symbol: str) -> tuple[float, float]:
    l_d = rules.development_length(bar)
    stated(f"Factor for class {kind}", RATIO(CLASS_FACTORS[kind], "k_class"), clause="tension_lap")
    return tension_lap.using(f"Class {kind} tension lap", l_s_min=symbol)(CLASS_FACTORS[kind], l_d, l_sc)
