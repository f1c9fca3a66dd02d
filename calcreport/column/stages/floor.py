"""A column's load through the floors at its ends, where their concrete is weaker than its own."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from calcreport.calc import heading, note, sourced, stated
from calcreport.calc.units import LENGTH, STRESS
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.floor import FloorRules
from calcreport.column.results.column import ColumnResult
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.end_section import (
    end_points,
    require_strength,
    with_concrete,
    worst_lane,
    write_strength,
)
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.framing import End
from calcreport.model.storeys import FloorSlab

TITLE = "Load through the floor's concrete"


class FloorStage(Stage[dict[End, float]]):
    """It gives the effective strength at each end whose floor's concrete is known."""

    key = "floor"
    glossary: ClassVar[dict[str, str]] = {
        "f_prime_cc": "Strength of the column's concrete",
        "f_prime_cs": "Strength of the floor's concrete",
    }

    def applies(self, column: Column) -> bool:
        return bool(column.floor or column.floor_below or column.above or column.below)

    def problems(self, column: Column) -> Faults:
        for key in ("floor", "floor_below"):
            if (floor := getattr(column, key)) and floor.fc:
                yield from (((key, "fc"), message) for message in strength_problems(column, floor.fc))

    def run(self, done: ColumnResult, findings: Findings) -> dict[End, float]:
        column = done.column
        if not (column.floor and column.floor.fc) or (column.below and not _floors(column).get("bottom")):
            findings.not_checked.append(
                "The load through the floor: the strength of its concrete is not given."
            )
        strengths = _effective_strengths(column)
        if weaker := _governing(done, strengths):
            require_strength(weaker, findings, "floor_concrete", TITLE, "floor_concrete")
        return strengths

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        if not any(
            floor.fc and floor.fc < done.column.concrete.fc for floor in _floors(done.column).values()
        ):
            return
        heading("Weaker floor concrete")
        if weaker := _governing(done, _effective_strengths(done.column)):
            write_strength(weaker, detail)
            require_strength(weaker, findings, "floor_concrete", TITLE, "floor_concrete")

    def basis(self, done: ColumnResult) -> Iterable[str]:
        if any(strength < done.column.concrete.fc for strength in done.outcomes[self.key].values()):
            yield (
                "Where a floor's concrete is weaker than a column's, the columns above and below it are each "
                "checked at that end with the effective strength, under their own axial load and end moments."
            )

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        strengths = done.outcomes.get(self.key)
        return {
            "floor": {f"fce_{end}": strengths.get(end) for end in ("top", "bottom")} if strengths else None
        }


def strength_problems(column: Column, f_prime_c: float) -> Iterator[str]:
    """Of other concrete that the column bears on."""
    minimum, maximum = column.edition.concrete_strengths
    if not minimum * (1 - 1e-9) <= f_prime_c <= min(maximum, 250.0) * (1 + 1e-9):
        given = STRESS(f_prime_c).text(column.units)
        yield f"{given} is outside the range of concrete strength for {column.edition.name}. Is the unit right?"


def _floors(column: Column) -> dict[End, FloorSlab]:
    floors: dict[End, FloorSlab | None] = {"top": column.floor, "bottom": column.floor_below}
    return {end: floor for end, floor in floors.items() if floor and floor.fc}


def _effective_strengths(column: Column) -> dict[End, float]:
    rules, f_prime_cc = column.edition.rules(FloorRules), column.concrete.fc
    floors, found = _floors(column), dict[tuple[float | None, bool], float]()
    for end, floor in floors.items():
        key = floor.fc, floor.puddled
        if key in found or not floor.fc or floor.fc >= f_prime_cc:
            continue
        alike = all((each.fc, each.puddled) == key for each in floors.values()) and len(floors) == 2
        where = "the floors at both ends" if alike else f"the floor at the {end}"
        if floor.puddled:
            words = "In {where} the column's own concrete must be placed, out to {reach} from its faces."
            note(words, where=where, reach=LENGTH(rules.puddle_reach), clause="floor_concrete")
            found[key] = f_prime_cc
            continue
        position = column.position or "corner"
        place = f"{'an' if position != 'corner' else 'a'} {position} column{'' if column.position else ' (assumed)'}"
        stated(
            f"Concrete of {place} and of {where}",
            STRESS(sourced(f_prime_cc, "f_prime_c"), "f_prime_cc"),
            STRESS(floor.fc, "f_prime_cs"),
        )
        found[key] = min(float(rules.effective_strength(f_prime_cc, floor.fc, position)), f_prime_cc)
    return {end: found.get((floor.fc, floor.puddled), f_prime_cc) for end, floor in floors.items()}


def _governing(done: ColumnResult, strengths: dict[End, float]) -> ColumnResult | None:
    reduced = dict.fromkeys(each for each in strengths.values() if each < done.column.concrete.fc)
    checked = (
        with_concrete(
            done, strength, end_points(done, [end for end in strengths if strengths[end] == strength])
        )
        for strength in (reduced if done.column.is_loaded else ())
    )
    return max(checked, key=lambda each: worst_lane(each) or (-1.0, 0), default=None)
