"""What a composite column needs beside, or instead of, the rules for bars and ties."""

import numpy as np

from calcreport.calc import heading
from calcreport.codes.contracts.composite import CoreCage, Shell
from calcreport.codes.contracts.findings import Findings
from calcreport.column.section.cage import measured
from calcreport.column.section.hoop import Hoop, cyclic_pairs
from calcreport.column.section.member import Member
from calcreport.column.stages.detailing.longitudinal import bar_spacing

OMISSIONS = (
    "Shear in a composite column.",
    "The structural steel's splices, its load transfer to the concrete, and its strength before that hardens.",
)


def check_shell(member: Member, findings: Findings) -> None:
    """A filled pipe or tube, and any bars inside it."""
    shape, steel, rules = member.cage.shape, member.composite, member.edition.composite
    assert steel is not None
    heading("Steel shell", level=2)
    shell = Shell(
        "D" if shape.kind == "circle" else "b" if shape.width >= shape.depth else "h",
        max(shape.width, shape.depth),
        member.column.wall,
        steel.f_ya,
        member.E_s,
    )
    rules.check_shell(shell, findings)
    if member.cage.bars:
        heading("Longitudinal bars", level=2)
        rules.check_bar_ratio(member.A_st, steel.A_n, False, findings)
        member.edition.detailing.check_spacing(bar_spacing(member, None), findings)
        findings.not_checked.append("The bars inside the shell: their splices, and what holds them in place.")
    findings.not_checked += OMISSIONS


def check_encasement(member: Member, hoop: Hoop | None, findings: Findings) -> None:
    """The bars around a steel core."""
    cage, rules = member.cage, member.edition.composite
    assert member.composite is not None
    rules.check_bar_ratio(member.A_st, member.composite.A_n, True, findings)
    findings.not_checked += OMISSIONS
    if cage.spiral or hoop is None:
        return
    corners = None
    if cage.shape.kind == "rectangle":
        quadrants = np.sign(cage.xy[[bar for bar in hoop.bends if cage.xy[bar].all()]])
        corners = measured(len(np.unique(quadrants, axis=0)))
    widest = max(abs(cage.centres[a] - cage.centres[b]) for a, b in cyclic_pairs(hoop.bars))
    rules.check_cage(CoreCage(corners, measured(widest), cage.thickness), findings)
