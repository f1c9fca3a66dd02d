"""The pin-ended member that stands for a braced column, and the columns for which it can."""

from dataclasses import dataclass

import numpy as np

from calcreport.calc import note, only, sourced, stated, symbols, unrecorded
from calcreport.calc.units import FORCE, MOMENT, RATIO
from calcreport.codes.contracts.slenderness import SlendernessRules
from calcreport.codes.north_american.slenderness import sustained_share
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.loads import Loads
from calcreport.column.section.cage import lay_out
from calcreport.column.stages.loads.factoring import factor_loads
from calcreport.errors import Faults
from calcreport.formulas import second_order as steps
from calcreport.mechanics.regions import Array
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis
from calcreport.model.studies import MemberStudy

OTHER: dict[Axis, Axis] = {"x": "y", "y": "x"}


@dataclass(frozen=True)
class Strut:
    """Bent about one axis, with a lane for each of some combinations in compression."""

    axis: Axis
    lanes: Array  # their places among all the combinations
    length: float
    P: Array
    M_A: Array  # the smaller end moment, positive in single curvature
    M_B: Array  # the larger one's size
    B_on_top: Array
    beta_d: Array

    def ends(self) -> tuple[float, float]:
        """The moments at the bottom and the top, in its only lane."""
        M_A, M_B = self.M_A.item(), self.M_B.item()
        return (M_A, M_B) if self.B_on_top.item() else (M_B, M_A)


def axes_of(column: Column, request: MemberStudy) -> list[Axis]:
    """Those that are asked for and have a length."""
    return [axis for axis in AXES if column.slenderness.about(axis) and request.axis in (None, axis)]


def candidates(loads: Loads, request: MemberStudy) -> Array:
    """The lanes that may be worked."""
    return np.flatnonzero((loads.P > 0) & [request.combination in (None, name) for name in loads.names])


def worked_lane(result: ColumnResult, request: MemberStudy) -> int:
    """The combination that is worked: of those asked for, the one with the maximum ratio."""
    lanes = candidates(result.loads, request)
    return int(lanes[np.nan_to_num(result.strength.ratio[lanes], nan=np.inf).argmax()])


def bends(loads: Loads, axis: Axis) -> Array:
    """Which combinations have a moment about this axis."""
    moments = loads.moments[axis]
    return np.asarray(np.nan_to_num([moments.top, moments.bottom, moments.mid]).any(axis=0))


def faults(column: Column, request: MemberStudy) -> Faults:
    """What keeps the column from being analysed as a member."""
    loads, axes = factor_loads(column), axes_of(column, request)
    if not axes:
        yield (), f"the member needs a length: expected slenderness.{request.axis or 'x or slenderness.y'}"
    for axis in axes:
        framing = column.slenderness.about(axis)
        assert framing is not None
        if framing.sway:
            yield (
                (),
                f"the storey may sway about {axis}, which takes an analysis of the whole frame: expected a braced axis",
            )
        elif framing.transverse_load or not np.isnan(loads.moments[axis].mid).all():
            yield (), f"load acts between the ends about {axis}: expected a member with end moments alone"
    if not lay_out(column).is_symmetric:
        yield (), "the member is analysed in one plane: expected a section and bars symmetrical about x and y"
    if request.combination and request.combination not in loads.names:
        yield ("combination",), f"there is no combination {request.combination}"
    elif not candidates(loads, request).size:
        yield (
            ("combination",) * bool(request.combination),
            "expected a combination that compresses the column",
        )


def describe() -> None:
    """Prints what is assumed of the member."""
    note(
        "The column is taken as the magnifier takes it: braced, pin-ended and of length $k*l_u$, with the "
        "first-order end moments. It starts straight; the minimum moment is its only imperfection."
    )


def strut_of(result: ColumnResult, axis: Axis, lane: int | None = None) -> Strut:
    """In one combination, or else in every one that compresses the column."""
    member, restraint, ends = result.member, result.restraints[axis], result.bending[axis].ends
    lanes = np.flatnonzero(result.loads.P > 0) if lane is None else np.array([lane])
    P, M_1, M_2 = result.loads.P[lanes], ends.M1[lanes], ends.M2[lanes]
    length = steps.effective_length(restraint.k, restraint.framing.lu)
    with unrecorded():
        M_2_min = member.edition.rules(SlendernessRules).minimum_moment(P, member.axes[axis].depth)
        with only(result.loads.P > 0), np.errstate(all="ignore"):
            beta_d = sustained_share(result.loads.P_sustained, result.loads.P)[lanes]
    small = M_2_min > M_2
    M_A, M_B = np.where(small, M_2_min, M_1), np.where(small, M_2_min, M_2)
    B_on_top = (np.abs(ends.top) >= np.abs(ends.bottom))[lanes]
    if lane is not None:
        share = RATIO(sourced(beta_d, "beta_d", row=result.loads.names[lane]), "beta_d")
        stated("Axial load, and its sustained share", FORCE(sourced(P, "P_f"), "P_f"), share)
        title = f"End moments, with B the {'top' if B_on_top else 'bottom'}; like signs are single curvature"
        if small:
            with symbols(**member.axes[axis].symbols):
                member.edition.rules(SlendernessRules).minimum_moment(P, member.axes[axis].depth)
            title = "Both end moments are below that minimum, so it acts at both ends in single curvature"
        A, B = (sourced(M, "M_2_min" if small else symbol) for M, symbol in ((M_A, "M_1"), (M_B, "M_2")))
        stated(title, MOMENT(A, "M_A"), MOMENT(B, "M_B"))
    return Strut(axis, lanes, length, P, M_A, M_B, B_on_top, beta_d)
