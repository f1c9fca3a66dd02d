"""Fire resistance by size and cover."""

from collections.abc import Mapping
from typing import ClassVar

from calcreport.calc import given, stated
from calcreport.calc.units import LENGTH
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.fire import FireRules, RatedColumn
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.member import Member
from calcreport.column.stage import Stage
from calcreport.column.stages.detailing.tie_size import LARGEST_CONFINING_BAR, left_open
from calcreport.errors import Faults
from calcreport.model import Column

LIGHTWEIGHT = ("lightweight", "L", "L40S")


class FireStage(Stage[None]):
    key = "fire"
    title = "Fire resistance"
    covers = ("fire",)
    glossary: ClassVar[Mapping[str, str]] = {
        "R": "Fire-resistance rating, in hours",
        "f": "Factor for length and overdesign, in fire",
        "k_D": "Diameter of a round column over the side of a square one, in fire",
        "c_cl_min": "Minimum cover to the longitudinal bars",
    }

    def problems(self, column: Column) -> Faults:
        if column.composite:
            yield ("fire",), "the rules of size and cover do not cover composite columns"
        if column.fire and column.fire.aggregate in LIGHTWEIGHT and not _is_light(column):
            yield (
                ("fire", "aggregate"),
                "lightweight concrete is weaker in shear: expected its density under concrete",
            )

    def run(self, done: ColumnResult, findings: Findings) -> None:
        lengths = [(each.k_sway or each.k) * each.framing.lu for each in done.restraints.values()]
        _check(done.member, max(lengths, default=None), findings)

    def screen(self, done: ColumnResult, findings: Findings) -> None:
        """A longer column never needs less. Heavier hoops, or a heavier spiral, would put the bars farther in."""
        column, added = done.column, 0.0
        if (column.seismic_design or column.spiral) and "size" in left_open(column):
            added = max(LARGEST_CONFINING_BAR - done.member.cage.transverse.diameter, 0.0)
        _check(done.member, 0.0, findings, added)

    def basis(self, done: ColumnResult) -> list[str]:
        return [done.member.edition.rules(FireRules).method]


def _is_light(column: Column) -> bool:
    return (column.concrete.density or float("inf")) < column.edition.shear.normal_density


def _check(
    member: Member, effective_length: float | None, findings: Findings, added_cover: float = 0.0
) -> None:
    fire, cage, shape = member.column.fire, member.cage, member.cage.shape
    assert fire is not None
    given(
        "Fire resistance required",
        [("Rating", f"{fire.rating:g} h"), ("Aggregate", fire.aggregate or "siliceous (assumed)")],
    )
    cover = float((cage.depths - cage.diameters / 2).min()) + added_cover
    stated(
        "Minimum dimension, and clear cover to the longitudinal bars",
        LENGTH(cage.thickness, "h_min"),
        LENGTH(cover, "c_cl"),
    )
    rated = RatedColumn(
        fire.rating,
        fire.aggregate or "siliceous",
        cage.thickness,
        max(shape.width, shape.depth) if shape.kind == "rectangle" else None,
        shape.kind == "circle",
        cover,
        member.f_prime_c,
        member.rho,
        effective_length,
    )
    member.edition.rules(FireRules).check(rated, findings)
