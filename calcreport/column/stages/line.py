"""A column's place in its line: its neighbours, and the projection of its bars for the storey above."""

from calcreport.calc import heading, note
from calcreport.calc.digits import SAME
from calcreport.calc.units import LENGTH
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.cage import shape_of
from calcreport.column.stage import Detail, Stage
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.section import Outline
from calcreport.model.storeys import Above, Adjoining

OVERHANG = (
    "The column above is larger than this one: the transfer of its load and of its bars is not checked."
)


class LineStage(Stage[None]):
    key = "line"
    title = "Column line"

    def applies(self, column: Column) -> bool:
        return bool(column.above or column.below)

    def problems(self, column: Column) -> Faults:
        for key in ("above", "below"):
            if not isinstance(other := getattr(column, key), Adjoining):
                continue
            try:
                if other.section:
                    shape_of(other.section)
                if other.size:
                    column.bar(other.size)
            except ValueError as error:
                yield (key,), str(error)

    def run(self, done: ColumnResult, findings: Findings) -> None:
        column, above = done.column, done.column.above
        if column.floor_below and not column.below:
            findings.not_checked.append(
                "What supports this column: it stands on a floor, with no column under it."
            )
        if not isinstance(above, Above):
            return
        if above.section and overhangs(above.section, column.section):
            findings.not_checked.append(OVERHANG)
            findings.qualify(OVERHANG)
            note(OVERHANG, tone="warning")
        if above.projection is not None and above.lap is not None:
            provided, needed = LENGTH(above.projection, "l_p"), LENGTH(above.lap, "l_p_min")
            title = "Projection of the bars for the lap above"
            findings.require("projection", title, provided, ">=", needed, "lap_class", remedy="projection")

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        column = done.column
        heading(self.title)
        above = _words(column, column.above)
        below = "its foundation" if column.foundation else _words(column, column.below)
        sides = [f"{side} it is {words}." for side, words in (("Above", above), ("Below", below)) if words]
        place = "the top" if column.above == "none" else "part"
        note(
            "This column is {place} of line {label}. {sides}",
            place=place,
            label=done.label,
            sides=" ".join(sides),
        )
        is_derived = column.unlinked().slenderness != column.slenderness
        if is_derived and column.detailing.height and detail != "brief":
            note(
                "Unless they are given, $l_c$ is the storey's height, {height}, and $l_u$ is that height less the "
                "shallowest beam in the plane of bending, or else the slab. The columns that frame in are those above "
                "and below it.",
                height=LENGTH(column.detailing.height),
            )
        if column.floor and column.floor.slab:
            note("The slab at its top is {slab} thick.", slab=LENGTH(column.floor.slab))
        self.run(done, findings)


def overhangs(upper: Outline, lower: Outline) -> bool:
    """Whether any of the upper column stands outside the lower, with their centroids in line."""
    try:
        over, under = shape_of(upper), shape_of(lower)
    except ValueError:
        return False
    if "polygon" in (over.kind, under.kind):
        outside = over.to_shapely().difference(under.to_shapely())
        return bool(outside.area > 1e-3 * over.area)
    if under.kind == "circle" and over.kind == "rectangle":
        return bool(over.width**2 + over.depth**2 > under.width**2 * (1 + SAME))
    return bool(over.width > under.width * (1 + SAME) or over.depth > under.depth * (1 + SAME))


def _words(column: Column, other: Adjoining | str | None) -> str | None:
    if not isinstance(other, Adjoining):
        return None
    parts = [other.id]
    if other.section:
        shape = shape_of(other.section)
        width, depth = (LENGTH(side).text(column.units) for side in (shape.width, shape.depth))
        parts.append(f"Ø{width}" if shape.kind == "circle" else f"{width.split()[0]} × {depth}")
    if other.size:
        parts.append(f"{other.count}-" * bool(other.count) + column.bar(other.size).name)
    return ", ".join(filter(None, parts)) or None
