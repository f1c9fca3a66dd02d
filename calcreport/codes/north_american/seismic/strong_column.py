"""Strong column and weak beam, at each joint (ACI 18.7.3; CSA 21.3.2.4 and 21.4.4)."""

from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cache
from math import isclose, nan

from calcreport.calc import Step, heading, note, symbols, unrecorded
from calcreport.calc.units import MOMENT
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.seismic import AXES, ENDS, MOMENT_SYMBOLS, Axis, Basis, End, Frame, Joint
from calcreport.codes.north_american.seismic.reporting import PRESUMED, missing
from calcreport.formulas.capacity_design import column_sum


@dataclass(frozen=True)
class StrongColumn:
    """The strengths that a code compares."""

    topic: str
    of_columns: Basis
    of_beams: Basis
    margin: Step | None = None  # raises the beams' sum

    def check(
        self, frame: Frame, findings: Findings, roof_is_exempt: Callable[[], bool] = lambda: False
    ) -> None:
        """About each axis, at the joint where the columns have the least to spare."""
        heading("Strong column and weak beam", level=2)
        printed, exempt = (nan, nan), cache(roof_is_exempt)
        for axis in AXES:
            joints = {
                end: joint for end, joint in framed(frame, axis).items() if not (joint.is_roof and exempt())
            }
            if not joints:
                continue
            with unrecorded():
                sums = {end: self.sums(frame, axis, end, joint) for end, joint in joints.items()}
                alone = frame.minimum(self.of_columns, axis)
            if any(joints[end].is_presumed and alone < beams for end, (_, beams) in sums.items()):
                findings.qualify(PRESUMED)
            worst = max(sums, key=lambda end: sums[end][1] / max(sums[end][0], 1.0))
            if repeats := all(map(isclose, sums[worst], printed)):
                note("About y it is the same.", clause=self.topic)
            with unrecorded() if repeats else nullcontext():
                self._require(frame, axis, worst, joints[worst], findings)
            printed = sums[worst]
        _list_missing(frame, findings)

    def sums(self, frame: Frame, axis: Axis, end: End, joint: Joint) -> tuple[float, float]:
        """The columns' strength at a joint, and what the beams ask of them."""
        beams = joint.beams(self.of_beams)
        own, other = frame.minimum(self.of_columns, axis), joint.other_column(self.of_columns)
        if self.margin:
            beams = self.margin(beams)
        names = MOMENT_SYMBOLS[self.of_columns]
        with symbols(M_col=f"{names['M_col']}_min", M_col_2=names["M_col_2"], Sigma_M_c=names["Sigma_M_c"]):
            title = f"Strong column and weak beam about {axis}, at the {end}"
            return column_sum.using(title, self.topic)(own, other), beams

    def _require(self, frame: Frame, axis: Axis, end: End, joint: Joint, findings: Findings) -> None:
        columns, beams = self.sums(frame, axis, end, joint)
        provided = MOMENT(columns, MOMENT_SYMBOLS[self.of_columns]["Sigma_M_c"])
        limit = MOMENT(beams, "Sigma_M_c_min" if self.margin else MOMENT_SYMBOLS[self.of_beams]["Sigma_M_b"])
        title = f"Strong column and weak beam about {axis}"
        findings.require(f"strong_column_{axis}", title, provided, ">=", limit, self.topic, joins=True)


def framed(frame: Frame, axis: Axis) -> dict[End, Joint]:
    """The ends at which beams are given."""
    joints = {end: frame.joint(axis, end) for end in ENDS}
    return {end: joint for end, joint in joints.items() if joint is not None and not isinstance(joint, str)}


def _list_missing(frame: Frame, findings: Findings) -> None:
    x, y = ([end for end in ENDS if frame.joint(axis, end) is None] for axis in AXES)
    for about, ends in [("", x)] if x == y else [(" about x", x), (" about y", y)]:
        if ends:
            rule = f"Strong column and weak beam{about}" + f" at the {ends[0]}" * (len(ends) == 1)
            missing(findings, rule, "seismic.beams does not give the beams")
