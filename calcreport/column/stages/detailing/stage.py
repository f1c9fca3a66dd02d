"""Detailing and shear, as a stage."""

from typing import Any, ClassVar

from calcreport.calc import heading
from calcreport.codes.contracts.findings import Findings
from calcreport.column.replay import agree
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.detailing import Detailing
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.detailing.checking import check_detailing
from calcreport.column.stages.detailing.longitudinal import cover_of
from calcreport.column.stages.detailing.tie_size import with_heavier_ties
from calcreport.model import Column


class DetailingStage(Stage[Detailing]):
    key = "detailing"
    shares_symbols = True
    title = "Detailing and shear"
    glossary: ClassVar = {
        "A_tr": "Area of the tie legs that cross the plane of splitting",
        "n_tr": "Number of bars in the plane of splitting",
        "s_lap": "Spacing of the ties along a lap",
        "s_end": "Spacing of the ties in the end zones",
        "l_end": "Length of each end zone",
        "e_face": "Step in a face, to the column above",
        "e_side": "Step in the face next to it",
        "l_cl": "Clear height",
        "c_cl": "Clear cover to the longitudinal bars",
        "f_y_below": "Yield strength of the bars from the storey below",
        "f_y_dowel": "Yield strength of the dowels to the column above",
        "d_t_min": "Minimum diameter of a tie",
    }

    def run(self, done: ColumnResult, findings: Findings) -> Detailing:
        return check_detailing(done, findings)

    def screen(self, done: ColumnResult, findings: Findings) -> None:
        if not done.column.is_filled:
            done.member.edition.detailing.check_cover(cover_of(done.member, None), findings)

    def revised(self, done: ColumnResult) -> Column | None:
        """Heavier ties move the bars."""
        return with_heavier_ties(done.detailing, done.findings[self.key].checks)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        heading(self.title)
        printed, decided = check_detailing(done, findings), done.detailing
        for (what, value), other in zip(printed.figures.items(), decided.figures.values(), strict=True):
            agree(what, value, other)

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        return {"detailing": done.detailing.to_dict() | done.bar_list.to_dict()}
