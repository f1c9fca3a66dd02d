"""The tension that shear adds to the longitudinal bars, as a stage, in the codes that have the rule."""

from typing import ClassVar

import numpy as np

from calcreport.calc import combination, heading, note, scope, sourced, symbols
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.shear import RELIEF, ShearCase, ShearTensionRules
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.cage import Cage, measured
from calcreport.column.section.webs import with_origins
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.detailing.shear_forces import ALONG, design_moment
from calcreport.model import Column
from calcreport.model.framing import Axis

OUTWEIGHED = f"{RELIEF} Without that moment, the axial load outweighs this tension in every combination."


class ShearTensionStage(Stage[None]):
    key = "shear_tension"
    glossary: ClassVar = {"A_lt": "Area of the bars in the half of the section that is in tension"}

    def applies(self, column: Column) -> bool:
        return column.edition.has(ShearTensionRules)

    def run(self, done: ColumnResult, findings: Findings) -> None:
        for case in done.detailing.shear:
            _check(done, case, findings)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        """The direction that governs is worked, and the other if it fails too."""
        decided = list(zip(done.detailing.shear, done.findings[self.key].checks, strict=True))
        if decided and detail != "full" and not any(check.provided for _, check in decided):
            heading("Tension in the bars from shear", level=2)
            note(OUTWEIGHED, clause="shear_tension_relief")
            return
        worst = max(
            decided, key=lambda each: (each[1].provided or 0.0) / max(each[1].limit, 1.0), default=None
        )
        for each in decided:
            case, check = each
            if each is worst or check.status == "fail":
                heading(f"{check.title}, in {check.combination}", level=2)
                axis: Axis = "y" if case.along == "x" else "x"  # of the bending
                depth = "b" if axis == "y" else "h"
                case = case.lane(case.names.index(check.combination))
                with combination(check.combination), scope(axis):
                    web, M_f = with_origins(case.web, done.member, ALONG[axis]), design_moment(case.M_f, axis)
                    V_f = sourced(case.V_f, "V_f", f"V_f_{case.along}", row=check.combination)
                    with symbols(h=depth):
                        _check(done, case._replace(web=web, M_f=M_f, V_f=V_f), findings)


def _check(done: ColumnResult, case: ShearCase, findings: Findings) -> None:
    member = done.member
    axes = [0, 1] if case.is_resultant else ["xy".index(case.along)]
    A_s = measured(min(_in_lighter_half(member.cage, axis) for axis in axes))
    member.edition.rules(ShearTensionRules).check(case, A_s, member.f_y, findings)


def _in_lighter_half(cage: Cage, axis: int) -> float:
    """A bar on the centre line counts half to each side."""
    return float(cage.areas.sum() - abs(cage.areas @ np.sign(cage.xy[:, axis].round(6)))) / 2
