"""Ties, where ACI and CSA agree."""

from collections.abc import Callable
from contextlib import nullcontext

from calcreport.calc import step, symbols, unrecorded
from calcreport.calc.units import COUNT, LENGTH, Length, deg, mm
from calcreport.codes.contracts.detailing import DetailingRules, LateralSupport, TieLayout
from calcreport.codes.contracts.findings import Findings

WIDEST_TIE_CORNER = 135 * deg  # that holds a bar
HOOK_BEND = 135 * deg  # of every tie and hoop: a standard tie hook, and the minimum for a seismic one
RING_OVERLAP = 150 * mm  # minimum, of the ends of a circular tie


@step("Maximum tie spacing", clause="tie_spacing")
def tie_spacing(d_b: Length, d_t: Length, h_min: Length) -> Length:
    s_max = min(16 * d_b, 48 * d_t, h_min)
    return s_max


@step("Maximum tie spacing around a steel core", clause="composite_ties")
def core_tie_spacing(s_tied: Length, h_min: Length) -> Length:
    s_max = min(s_tied, h_min / 2)  # Maximum tie spacing
    return s_max


def maximum_spacing(ties: TieLayout, plain: Callable[[TieLayout], float]) -> float:
    """That of a `plain` column; around a steel core, at most half the shorter side (CSA 7.6.5; ACI 25.7.2.1)."""
    if not ties.round_steel_core:
        return plain(ties)
    with symbols(s_max="s_tied"):
        s_tied = plain(ties)
    return core_tie_spacing(s_tied, ties.h_min)


def check_size(rules: DetailingRules, ties: TieLayout, findings: Findings) -> None:
    """The minimum tie for the largest bar (CSA 7.6.5.1; ACI 25.7.2.2)."""
    d_t_min = rules.minimum_tie_diameter(ties.largest.single.diameter, ties.largest.count > 1)
    size, minimum = LENGTH(ties.d_t, "d_t"), LENGTH(d_t_min, "d_t_min")
    findings.require("tie_size", "Minimum tie size", size, ">=", minimum, "tie_size", joins=True)


def check_spacing(rules: DetailingRules, ties: TieLayout, s: float, findings: Findings) -> None:
    """The maximum spacing (CSA 7.6.5; ACI 25.7.2.1)."""
    s_max = LENGTH(rules.maximum_tie_spacing(ties), "s_max")
    findings.require(
        "tie_spacing", "Maximum tie spacing", LENGTH(s, "s"), "<=", s_max, "tie_spacing", joins=True
    )


@step("Maximum distance of the first and the last tie from the floors", clause="first_tie")
def end_distance(s: Length) -> Length:
    s_1_max = s / 2  # Maximum distance of an end tie from the floor
    return s_1_max


def check_end_ties(ties: TieLayout, s: float, findings: Findings) -> None:
    """The first and the last tie lie within half a spacing of the floors (CSA 7.6.5; ACI 10.7.6)."""
    s_1_max = end_distance.using(s="s_end")(ties.s_end) if ties.s_end else end_distance(s)
    if ties.first:
        first, maximum = LENGTH(ties.first, "s_1"), LENGTH(s_1_max, "s_1_max")
        findings.require("first_tie", "First and last tie", first, "<=", maximum, "first_tie", joins=True)
    findings.not_checked.append(
        "Ties around anchor bolts, and the top tie below beams that frame into all sides."
    )


def check_support(support: LateralSupport, maximum: float, findings: Findings) -> None:
    """Every other bar lies in a tie's corner, and none is far from one that does (CSA 7.6.5.5; ACI 25.7.2.3)."""
    title = "Clear distance to a laterally supported bar" + " (all are supported)" * (not support.in_a_row)
    topic = "lateral_support"
    with nullcontext() if support.in_a_row else unrecorded():
        findings.require(topic, title, LENGTH(support.farthest, "s_cl"), "<=", LENGTH(maximum), topic)
    if support.in_a_row > 1:
        title = "Neighbouring bars without lateral support"
        findings.require("alternate_bars", title, COUNT(support.in_a_row, "n"), "<=", COUNT(1), topic)
