"""The drawings and the bar list, as a stage. It follows every stage that adds steel."""

from calcreport.calc import heading, note, table
from calcreport.calc.units import COUNT, LENGTH, MASS
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.bar_list import ROOF_COVER, BarList
from calcreport.column.results.column import ColumnResult
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.detailing.views import write_figures


class BarListStage(Stage[BarList]):
    key = "bar_list"
    title = "Drawings and bar list"

    def run(self, done: ColumnResult, findings: Findings) -> BarList:
        base = done.outcomes.get("foundation")
        return BarList(done.detailing, done.outcomes.get("joint"), base and base.dowels)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        if done.column.is_filled or detail == "brief":
            return
        heading(self.title)
        write_figures(done.bar_list)
        if not done.detailing.height:
            note("The storey's height is not given, so there is no bar list.")
            return
        _write_premises(done.bar_list)
        _write_zones(done.bar_list)
        _write_items(done.bar_list)


def _write_premises(bars: BarList) -> None:
    detailing, column = bars.detailing, bars.detailing.member.column
    if detailing.has_clear_height_only:
        note(
            "The storey's height is not given and is taken as the longest clear height, {height}, so the bars "
            "listed may be short by the floor's depth.",
            height=LENGTH(detailing.height),
        )
    if detailing.splice_start:
        note(
            "The bars begin {start} above the floor, for a splice at mid-height."
            + " The starter bars that lap with them are not listed."
            * (not bars.footing and not column.below),
            start=LENGTH(detailing.splice_start),
        )
    which, length = "dowels" if detailing.transition.stops else "bars", LENGTH(bars.projection)
    if bars.ends_at_roof:
        note("The bars end {cover} below the top of the roof.", cover=LENGTH(ROOF_COVER[column.units]))
    elif column.projection is not None:
        note(
            "The {which} stand {length} above the floor, for the splice of the column above.",
            which=which,
            length=length,
        )
    elif bars.projection:
        note(
            "The list presumes that the storey above needs the same lap as this one, so the {which} stand {length} "
            "above the floor.",
            which=which,
            length=length,
        )
    else:
        note("The list presumes that the storey above needs no lap, so the bars end at the floor.")


def _write_zones(bars: BarList) -> None:
    if len(bars.runs) < 2 or bars.detailing.member.cage.spiral:
        return
    headers = [("Zone", None), ("From", LENGTH), ("To", LENGTH), ("Spacing", LENGTH), ("Sets", COUNT)]
    rows = [(run.name, run.start, run.end, run.spacing, run.sets) for run in reversed(bars.runs)]
    if (crank := bars.detailing.crank) and crank.ties:
        rows.append(("Added at the offset", None, None, None, crank.ties))  # type: ignore[arg-type]
    table("Ties by zone; heights are from the floor at the column's foot", headers, rows)


def _write_items(bars: BarList) -> None:
    detailing = bars.detailing
    unit = MASS.scale(detailing.member.column.units)

    def weighed(mass: float | None) -> float | None:
        return mass and round(mass / unit, 1) * unit

    words = [(header, None) for header in ("Mark", "Shape", "Size")]
    rows: list[tuple[object, ...]] = [
        (item.mark, item.shape, item.bar.name, item.number, item.length, weighed(item.mass))
        for item in bars.items
    ]
    if bars.mass:
        rows.append(("Total", "", "", "", "", weighed(bars.mass)))
    hooks = "with seismic hooks" if detailing.seismic_hooks else "with 135° hooks"
    anchored = "with 1½ more turns at each end" if detailing.member.cage.spiral else hooks
    caption = f"Bar list for one storey; lengths are along the centre line, {anchored}"
    table(
        caption if detailing.hoop else "Bar list for one storey, without the ties",
        [*words, ("Number", COUNT), ("Length", LENGTH), ("Mass", MASS)],
        rows,
        styles={len(rows) - 1: "total"} if bars.mass else None,
    )
