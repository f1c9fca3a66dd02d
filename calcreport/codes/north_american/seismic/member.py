"""The dimensions, the longitudinal steel and the splices of a column that may yield."""

from calcreport.calc import stated, step
from calcreport.calc.units import LENGTH, PERCENT, Length
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.seismic import Actions, SeismicSection, Splice
from calcreport.codes.north_american.seismic.reporting import missing

MINIMUM_STEEL, MAXIMUM_STEEL = 0.01, 0.06


@step("Minimum side of the section")
def minimum_side(h_max: Length, b_0: Length) -> Length:
    b_min = max(0.4 * h_max, b_0)
    return b_min


@step("Half of the clear height")
def half_height(l_u: Length) -> Length:
    limit = l_u / 2
    return limit


def check_size(section: SeismicSection, b_0: float, topic: str, findings: Findings) -> None:
    """The shorter side is at least b_0, and 0.4 of the longer (ACI 18.7.2.1; CSA 21.3.2.2 and 21.4.2.2)."""
    stated("Minimum dimension", LENGTH(b_0, "b_0"))
    b_min = LENGTH(minimum_side.using(clause=topic)(section.h, b_0), "b_min")
    title, side = "Shorter side of a seismic column", LENGTH(section.b, "h_min")
    findings.require("seismic_size", title, side, ">=", b_min, topic, joins=True, remedy="section")


def check_steel_ratio(section: SeismicSection, findings: Findings) -> None:
    """From 1 % to 6 % (ACI 18.7.4.1; CSA 21.3.2.5). The check holds the nearer limit."""
    rho, id = PERCENT(section.rho, "rho"), "seismic_steel_ratio"
    title = "Seismic reinforcement ratio, from 1 % to 6 %"
    if section.rho**2 < MINIMUM_STEEL * MAXIMUM_STEEL:
        findings.require(id, title, rho, ">=", PERCENT(MINIMUM_STEEL), id, remedy="steel_ratio")
    else:
        findings.require(id, title, rho, "<=", PERCENT(MAXIMUM_STEEL), id, remedy="steel_ratio")


def check_middle_lap(actions: Actions, splice: Splice, findings: Findings) -> None:
    """A lap lies within the middle half of the clear height (ACI 18.7.4.4; CSA 21.3.2.5)."""
    if splice.length and actions.lengths:
        topic, title = "seismic_splice", "Lap within the middle half of the height"
        half = LENGTH(half_height.using(title, topic)(min(actions.lengths)))
        findings.require(topic, title, LENGTH(splice.length, "l_lap"), "<=", half, topic, joins=True)
        if any(sway.captive for sway in actions.sway.values()):
            missing(
                findings, "The level of the lap", "it is not known which part of this captive column is free"
            )
