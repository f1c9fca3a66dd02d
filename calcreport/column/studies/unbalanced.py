"""An unbalanced beam moment, shared among a joint's members by their stiffness."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from itertools import chain
from typing import Any

from calcreport.calc import figure, heading, note, scope, stated, symbols, table
from calcreport.calc.units import MOMENT, PERCENT, UnitSystem
from calcreport.codes.combinations import Case
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.member import Member
from calcreport.column.stages.slenderness.restraint import Joints
from calcreport.column.studies.figures import JointShares
from calcreport.errors import Faults
from calcreport.formulas import takedown as steps
from calcreport.model import Column
from calcreport.model.framing import Axis, End, Joint
from calcreport.model.takedown import JointMoment


@dataclass(frozen=True)
class Share:
    axis: Axis
    end: End
    share: float  # this column's
    M: dict[Case, float]  # in this column
    columns: list[float]  # the share of one of each kind of other member
    beams: list[float]


@dataclass(frozen=True)
class Shares:
    joints: tuple[Share, ...]

    def to_dict(self) -> list[dict[str, Any]]:
        return [asdict(joint) for joint in self.joints]

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        for each in self.joints:
            moments = ", ".join(f"{case} {MOMENT(M).text(units)}" for case, M in each.M.items())
            yield f"Share of the unbalanced moment about {each.axis} at the {each.end}: {moments}."


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    for index, request in enumerate(column.unbalanced):
        joint = getattr(column.slenderness.about(request.axis), request.end, None)
        if not isinstance(joint, Joint) or not joint.beams:
            yield (
                (index,),
                f"expected the joint's members under slenderness.{request.axis}.{request.end}, with beams",
            )


def run(result: ColumnResult, findings: Findings) -> Shares:
    """Finds the column's share of each unbalanced moment."""
    return share(result.member)


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    heading("Unbalanced moments")
    note(
        "Each member at a joint takes the moment in proportion to its cracked stiffness. Far ends are taken as "
        "held alike. Nothing is carried over, so a fixed far end has no moment from this, and the shear none from "
        "that. The service loads above include this column's shares."
    )
    run(result, findings)


def share(member: Member) -> Shares:
    """The column's part of the moments at each of its joints."""
    joints = []
    for request in member.column.unbalanced:
        with scope(request.axis):
            joints.append(_at_joint(member, request))
    return Shares(tuple(joints))


def _at_joint(member: Member, request: JointMoment) -> Share:
    heading(f"About {request.axis} at the {request.end}", level=2)
    framing = member.column.slenderness.about(request.axis)
    assert framing is not None
    joint = getattr(framing, request.end)
    joints, end = Joints(member, request.axis, framing), "top" if joint == framing.top else request.end
    (K_c, *columns), beams = joints.members(end)
    counts, K = [1, *(each.count for each in (*joint.columns, *joint.beams))], [K_c, *columns, *beams]
    Sigma_K = steps.joint_stiffness([*chain(*joints.numbers(end))], K)
    moments = {}
    for case, M_j in request.M.items():
        with symbols(M=f"M_{case}"):
            stated(f"Unbalanced moment of case {case}, as given", MOMENT(M_j, "M_j"))
            moments[case] = steps.moment_share.using(title=f"This column's share of case {case}")(
                K_c, Sigma_K, M_j
            )

    shares = [each / Sigma_K for each in K]
    names = [
        "This column",
        *(f"Column {n + 1}" for n in range(len(columns))),
        *(f"Beam {n + 1}" for n in range(len(beams))),
    ]
    headers = [("Member", None), ("Number", None), ("$K$", MOMENT), ("Share", PERCENT)]
    table(
        "Moment in each member",
        [*headers, *((f"$M_{case}$", MOMENT) for case in request.M)],
        [
            (name, str(n), each, part, *(part * M for M in request.M.values()))
            for name, n, each, part in zip(names, counts, K, shares, strict=True)
        ],
        styles={0: "governing"},
    )
    case, M = max(request.M.items(), key=lambda item: abs(item[1]))
    of_columns, of_beams = shares[1 : len(columns) + 1], shares[len(columns) + 1 :]
    others = (
        tuple(M * part for part, each in zip(parts, listed, strict=True) for _ in range(each.count))
        for parts, listed in ((of_columns, joint.columns), (of_beams, joint.beams))
    )
    figure("Moments at the joint", JointShares(request.end, case, M, moments[case], *others))
    return Share(request.axis, request.end, shares[0], moments, of_columns, of_beams)
