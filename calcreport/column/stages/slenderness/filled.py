"""A warning for slender filled pipes and tubes, where tests show the codes' stiffness to be too high."""

import numpy as np

from calcreport.calc import heading, note
from calcreport.calc.units import RATIO
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.stage import Detail, Stage
from calcreport.model import Column

# Tested pipes have broken at ratios from 0.91 up; docs/composite.md gives the figures.
ADVISED_RATIO = 0.85


class SlenderFilledStage(Stage[None]):
    """It needs the demand/capacity ratio, so it follows strength."""

    key = "slender_filled"

    def applies(self, column: Column) -> bool:
        return column.is_filled

    def run(self, done: ColumnResult, findings: Findings) -> None:
        magnified = [~np.isnan(each.delta) for each in done.bending.values() if each.delta is not None]
        if not np.any(magnified):
            return
        ratios = np.where(np.any(magnified, axis=0), np.nan_to_num(done.strength.ratio, posinf=0.0), 0.0)
        lane = int(ratios.argmax())
        heading("Slender filled section")
        note(
            "The code's $EI$ counts the steel's whole stiffness, though the steel yields before the column fails. "
            "Some slender filled pipes have broken in tests at a demand/capacity ratio just below 1, so a margin is "
            "advised. The code does not ask for it."
        )
        findings.require(
            "slender_filled",
            "Advised limit on the ratio of a slender filled section",
            RATIO(float(ratios[lane])),
            "<=",
            RATIO(ADVISED_RATIO),
            None,
            failing="warning",
            names=[done.loads.names[lane]],
        )

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        self.run(done, findings)
