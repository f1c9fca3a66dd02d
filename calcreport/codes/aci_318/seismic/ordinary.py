"""18.3: columns of ordinary moment frames."""

from collections.abc import Iterator
from contextlib import contextmanager

from calcreport.calc import compare, stated, step, symbols
from calcreport.calc.units import LENGTH, STRESS, Length, MPa, ksi
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.seismic import AXES, Actions, Axis, Demand, Frame, SeismicSection, Sway
from calcreport.codes.north_american.seismic.shear import HingeShear, ShearResisting

SHEAR = HingeShear("ordinary_shear", "nominal", by_beams=False, capped=True)


@step("Clear height up to which capacity shear applies", clause="ordinary_shear")
def stocky_height(c_1: Length) -> Length:
    limit = 5 * c_1
    return limit


@contextmanager
def highest_grade(section: SeismicSection) -> Iterator[float]:
    """fy of its own bars, or of those from below where that is higher: they stand in its bottom end zone."""
    with symbols(**({"f_y": "f_y_below"} if section.f_y_below else {})):
        yield section.f_y_below or section.f_y


def check_yield_strength(section: SeismicSection, limit: float, findings: Findings) -> None:
    """Table 20.2.2.4(a)."""
    id, title = "seismic_yield", "Yield strength of the bars in a seismic column"
    with highest_grade(section) as f_y:
        findings.require(id, title, STRESS(f_y, "f_y"), "<=", STRESS(limit), id)


class Ordinary(ShearResisting):
    title = "part of an ordinary moment frame"
    topic = "ordinary_frame"
    reads = frozenset()

    def check_section(self, findings: Findings) -> None:
        """20.2.2.4: the maximum fy."""
        check_yield_strength(self.section, self.pick(80 * ksi, 550 * MPa), findings)

    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """18.3.3."""
        stocky = [axis for axis in AXES if _is_stocky(axis, actions.sway[axis])]
        return Demand(SHEAR.find(actions, frame, findings, stocky))


def _is_stocky(axis: Axis, sway: Sway) -> bool:
    if sway.l_u is None:
        return True
    stated(f"Depth of the column, in bending about {axis}", LENGTH(sway.depth, "c_1"))
    limit, outcomes = LENGTH(stocky_height(sway.depth)), ("capacity shear applies", "no capacity shear")
    return compare(None, LENGTH(sway.l_u, "l_u"), "<=", limit, outcomes=outcomes, failing=None)
