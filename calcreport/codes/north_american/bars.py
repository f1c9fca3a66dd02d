"""Longitudinal bars, where ACI and CSA agree: their ratio, number, spacing and cover."""

from math import floor

from calcreport.calc import note, stated, step
from calcreport.calc.functions import asin, pi, sqrt
from calcreport.calc.units import COUNT, LENGTH, PERCENT, Count, Length, Ratio, Value
from calcreport.codes.contracts.detailing import BarLayout, BarSpacing, Cover, DetailingRules, Face, Ring
from calcreport.codes.contracts.findings import Findings

LIGHT_STEEL_RATIO = 0.005
FULL_STEEL_RATIO = 0.01
MAXIMUM_STEEL_RATIO = 0.08
MINIMUM_BARS = {"triangular tie": 3, "tie": 4, "spiral": 6}
LARGEST_BUNDLE = 4
EXPOSURES = {
    "interior": "not exposed",
    "exposed": "exposed to weather",
    "chlorides": "exposed to chlorides",
    "earth": "cast against earth",
}


def check_full_ratio(
    rho: float, findings: Findings, topic: str = "steel_ratio_min", symbol: str = "rho"
) -> None:
    """At least 1 % of steel (CSA 10.9.1; ACI 10.6.1.1)."""
    ratio, full = PERCENT(rho, symbol), PERCENT(FULL_STEEL_RATIO)
    findings.require(
        "steel_ratio_min", "Minimum reinforcement ratio", ratio, ">=", full, topic, remedy="steel_ratio"
    )


def check_light_ratio(rho: float, findings: Findings) -> None:
    """At least 0.5 % of steel, where the strength is reduced below 1 %."""
    id, title, ratio = "steel_ratio_min", "Minimum reinforcement ratio", PERCENT(rho, "rho")
    light, full = PERCENT(LIGHT_STEEL_RATIO), PERCENT(FULL_STEEL_RATIO)
    if rho < LIGHT_STEEL_RATIO * (1 - 1e-9):
        findings.require(id, title, ratio, ">=", light, "light_reinforcement", remedy="steel_ratio")
    elif not findings.require(id, title, ratio, ">=", full, id, failing="warning", remedy="steel_ratio"):
        words = "Down to {light} is allowed, with the reduced strength used above."
        note(words, light=light, clause="light_reinforcement")


def check_maximum_ratio(
    rho: float, findings: Findings, topic: str = "steel_ratio_max", symbol: str = "rho"
) -> None:
    """At most 8 % of steel (CSA 10.9.2; ACI 10.6.1.1)."""
    ratio, maximum = PERCENT(rho, symbol), PERCENT(MAXIMUM_STEEL_RATIO)
    findings.require(
        "steel_ratio_max", "Maximum reinforcement ratio", ratio, "<=", maximum, topic, remedy="steel_ratio"
    )


@step("Equivalent diameter of a bundle", clause="bundled_bars")
def bundle_diameter(d_b: Length, n_bun: Count) -> Length:
    d_e = d_b * sqrt(n_bun)
    return d_e


def check_count(bars: BarLayout, findings: Findings) -> None:
    """The minimum number of bars, and the maximum in a bundle (CSA 10.9.3; ACI 10.7.3.1)."""
    count, minimum = COUNT(bars.number, "n"), COUNT(MINIMUM_BARS[bars.enclosure])
    findings.require("least_bars", "Minimum number of bars", count, ">=", minimum, "least_bars")
    if (bundle := bars.largest.count) > 1:
        topic, count = "bundled_bars", COUNT(bundle, "n_bun")
        findings.require("bundle_size", "Bars in a bundle", count, "<=", COUNT(LARGEST_BUNDLE), topic)
        note("Each bundle counts as one bar of the same area, in spacing and in cover.", clause=topic)
        bundle_diameter(bars.largest.single.diameter, bundle)


@step("Clear distance between the bars of a face")
def face_gap(b: Length, d_prime: Length, n: Count, d_b: Length) -> Length:
    s_cl = (b - 2 * d_prime) / (n - 1) - d_b  # Clear distance between bars
    return s_cl


@step("Clear distance between bars")
def bar_gap(s_b: Length, d_b_1: Length, d_b_2: Length) -> Length:
    s_cl = s_b - (d_b_1 + d_b_2) / 2  # Clear distance between bars
    return s_cl


@step("Bars that fit along that face", clause="bar_spacing_min")
def bars_in_face(b: Length, d_prime: Length, d_b: Length, s_cl_min: Length) -> Ratio:
    n_max = (b - 2 * d_prime) / (d_b + s_cl_min) + 1  # Maximum number of bars in one row
    return n_max


@step("Bars that fit around the ring", clause="bar_spacing_min")
def bars_in_ring(D_b: Length, d_b: Length, s_cl_min: Length) -> Ratio:
    n_max = pi / asin(min((d_b + s_cl_min) / D_b, 1))  # Maximum number of bars in one row
    return n_max


def check_minimum_gap(rules: DetailingRules, spacing: BarSpacing, findings: Findings) -> None:
    """The clear distance between the closest bars, and how many fit in their row (CSA 7.4.1; ACI 25.2.3)."""
    title = "Maximum aggregate size" + ("" if spacing.aggregate_is_given else ", assumed")
    stated(title, LENGTH(spacing.a_g, "a_g"))
    pair, row, topic = spacing.closest, spacing.row, "bar_spacing_min"
    if pair is None:
        return
    d_b = max(pair.diameters)
    if isinstance(row, Face):
        s_cl = face_gap.using(b=row.symbol)(row.b, row.d_prime, row.n, d_b)
    else:
        title = "Clear distance between bars {} and {}".format(*pair.numbers)
        s_cl = bar_gap.using(title)(pair.s_b, *pair.diameters)
    s_cl_min = rules.minimum_bar_gap(d_b, spacing.a_g)
    title, minimum = "Minimum clear distance between bars", LENGTH(s_cl_min, "s_cl_min")
    findings.require(topic, title, LENGTH(s_cl, "s_cl"), ">=", minimum, topic, joins=True)
    if row is None:
        return
    if isinstance(row, Ring):
        room = bars_in_ring(row.D_b, d_b, s_cl_min)
    else:
        room = bars_in_face.using(b=row.symbol)(row.b, row.d_prime, d_b, s_cl_min)
    count, maximum = COUNT(row.n, "n"), COUNT(floor(room + 1e-9))
    findings.require("bars_in_row", "Bars in one row", count, "<=", maximum, topic, joins=True)


@step("Cover to the ties or spiral", clause="cover")
def clear_cover(d_prime: Length, d_b: Length, d_t: Length) -> Length:
    c_t = d_prime - d_b / 2 - d_t  # Clear cover to the ties or spiral
    return c_t


def check_tie_cover(cover: Cover, minimum: float, findings: Findings) -> float:
    """The cover to the ties or the spiral, which it gives (CSA 7.9; ACI 20.5.1.3)."""
    title = f"Cover ({EXPOSURES[cover.exposure]})"
    c_t = clear_cover.using(title)(cover.d_prime, cover.d_b, cover.d_t)
    findings.require(
        "cover", title, LENGTH(c_t, "c_t"), ">=", LENGTH(minimum), "cover", joins=True, remedy="cover"
    )
    return c_t


@step("Cover to the longitudinal bars", clause="cover")
def bar_cover(c_t: Length, d_t: Length) -> Length:
    c_cl = c_t + d_t  # Clear cover to the longitudinal bars
    return c_cl


def check_bundle_cover(c_cl: float, minimum: Value, findings: Findings) -> None:
    """The cover to a bundle itself (CSA 7.9; ACI 20.5.1.3)."""
    title, cover = "Cover to the bundles", LENGTH(c_cl, "c_cl")
    findings.require("bundle_cover", title, cover, ">=", minimum, "cover", joins=True, remedy="cover")
