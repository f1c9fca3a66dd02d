"""18.3: columns of ordinary moment frames."""

from calcreport.calc import compare, stated, step
from calcreport.calc.units import LENGTH, STRESS, Length, MPa, ksi
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.seismic import AXES, Actions, Axis, Demand, Frame, Sway
from calcreport.codes.north_american.seismic.shear import HingeShear, ShearResisting

SHEAR = HingeShear("ordinary_shear", "nominal", by_beams=False, capped=True)


@step("Clear height up to which capacity shear applies", clause="ordinary_shear")
def stocky_height(c_1: Length) -> Length:
    limit = 5 * c_1
    return limit


def check_yield_strength(f_y: float, limit: float, findings: Findings) -> None:
    """Table 20.2.2.4(a)."""
    id, title = "seismic_yield", "Yield strength of the bars in a seismic column"
    findings.require(id, title, STRESS(f_y, "f_y"), "<=", STRESS(limit), id)


class Ordinary(ShearResisting):
    title = "part of an ordinary moment frame"
    topic = "ordinary_frame"
    reads = frozenset()

    def check_section(self, findings: Findings) -> None:
        """20.2.2.4: the maximum fy."""
        check_yield_strength(self.section.f_y, self.pick(80 * ksi, 550 * MPa), findings)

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
