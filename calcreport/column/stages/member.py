"""The materials and the properties of the section."""

from typing import Any

from calcreport.calc import heading
from calcreport.codes.contracts.findings import Findings
from calcreport.column.replay import agree
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.member import Member, build_member
from calcreport.column.stage import Detail, Stage


class MemberStage(Stage[Member]):
    key = "member"
    shares_symbols = True

    def run(self, done: ColumnResult, findings: Findings) -> Member:
        return build_member(done.column)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        heading("Materials and section")
        printed = build_member(done.column)
        for name in ("E_c", "A_g", "A_st", "rho"):
            agree(name, getattr(printed, name), getattr(done.member, name))

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        member, shape = done.member, done.member.cage.shape
        areas = {"Ag": member.A_g, "Ast": member.A_st, "rho": member.rho}
        return {"section": areas | {"Ix": shape.Ix, "Iy": shape.Iy, "Ec": member.E_c}}
