"""The torsion threshold, as a stage. Above it the column needs a design for torsion, which is not made here."""

from typing import ClassVar

import numpy as np

from calcreport.calc import combination, heading, note, sourced, stated
from calcreport.calc.units import AREA, FORCE, LENGTH, MOMENT
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.torsion import TorsionRules, TwistedSection
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.loads import Loads
from calcreport.column.section.member import Member
from calcreport.column.section.webs import is_lightweight, reduced_by
from calcreport.column.stage import Detail, Stage
from calcreport.formulas.torsion import circle_perimeter, rectangle_perimeter
from calcreport.model import Column


class TorsionStage(Stage[None]):
    key = "torsion"
    covers = ("torsion",)
    glossary: ClassVar = {
        "A_cp": "Area within the section's outline; of a hollow section, that of the concrete",
        "p_cp": "Perimeter of the section's outline",
    }

    def applies(self, column: Column) -> bool:
        return any(load.T for load in (*column.loads.values(), *column.factored))

    def run(self, done: ColumnResult, findings: Findings) -> None:
        if done.member.composite:
            findings.not_checked.append("Torsion in a composite column.")
            findings.qualify("A composite column carries a torque, which is not checked.")
        elif not _is_negligible(done.member, done.loads.for_shear, findings):
            findings.not_checked.append(
                "Design for torsion: the torque exceeds the threshold, so it needs one."
            )

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        loads = done.loads.for_shear
        for check in done.findings[self.key].checks:
            heading(f"Torsion, in {check.combination}", level=2)
            with combination(check.combination):
                if not _is_negligible(
                    done.member, loads.lane(loads.names.index(check.combination)), findings
                ):
                    note(
                        "Torsion may not be neglected. It needs a design, which is not made here.",
                        tone="warning",
                    )


def _is_negligible(member: Member, loads: Loads, findings: Findings) -> bool:
    shape, T_f = member.cage.shape, MOMENT(sourced(np.abs(loads.T), "T_f"), "T_f")
    stated("Factored torque, and the axial load with it", T_f, FORCE(loads.P, "P_f"))
    if shape.kind == "rectangle":
        p_cp = rectangle_perimeter(shape.width, shape.depth)
    elif shape.kind == "circle":
        p_cp = circle_perimeter(shape.width)
    else:
        p_cp = float(np.hypot(*(np.roll(shape.outline, -1, axis=0) - shape.outline).T).sum())
        stated("Perimeter of the outline", LENGTH(p_cp, "p_cp"))
    stated("Area that resists the torque", AREA(sourced(member.A_g, "A_g"), "A_cp"))
    section = TwistedSection(
        member.A_g, p_cp, member.A_g, member.f_prime_c, is_lightweight(member), reduced_by(member)
    )
    limit = MOMENT(member.edition.rules(TorsionRules).threshold(section, loads.P), "T_lim")
    id, title = "torsion_threshold", "Torsion threshold"
    holds = findings.require(
        id, title, T_f, "<=", limit, id, failing="warning", names=loads.names, joins=True
    )
    return bool(np.all(holds))
