"""Faults that no single field shows: geometry, the code's ranges, and data that a method needs."""

from collections import Counter
from collections.abc import Mapping
from functools import reduce

import numpy as np

from calcreport.calc.units import DENSITY, STRESS, MPa, Value
from calcreport.codes.combinations import CASES
from calcreport.column.pipeline import stages_of
from calcreport.column.section.cage import Cage, lay_out, shape_of, steel_of
from calcreport.column.section.composite import composite_problems, placement_problems
from calcreport.column.stages.detailing.validation import detailing_problems
from calcreport.column.stages.loads.combinations import combinations_of
from calcreport.column.stages.slenderness.validation import framing_problems
from calcreport.errors import Faults
from calcreport.model import Column

Path = tuple[str | int, ...]

STEEL_MODULI = (170_000 * MPa, 220_000 * MPa)


def problems(column: Column, columns: Mapping[str, Column]) -> Faults:
    """Each fault with the path of its field. `columns` holds the project's columns by id."""
    yield from (faults := list(_own(column, columns)))
    for stage in () if faults else stages_of(column):
        yield from stage.problems(column)


def _own(column: Column, columns: Mapping[str, Column]) -> Faults:
    yield from _materials(column)
    yield from _geometry(column)
    yield from _loads(column)
    yield from framing_problems(column, columns)


def _materials(column: Column) -> Faults:
    edition, concrete, steel = column.edition, column.concrete, column.steel
    if "318M" in column.code and column.units == "US":
        yield ("units",), f"{column.code} is the SI edition: expected SI, or a code without the M"
    ranges: list[tuple[Path, Value, tuple[float, float]]] = [
        (("concrete", "fc"), STRESS(concrete.fc), edition.concrete_strengths),
        (("steel", "fy"), STRESS(steel.fy), (0.0, edition.greatest_yield_strength)),
        (("steel", "Es"), STRESS(steel.Es), STEEL_MODULI),
        (("concrete", "density"), DENSITY(concrete.density), edition.densities),
    ]
    for path, value, (least, greatest) in ranges:
        if value.number is None or least * (1 - 1e-9) <= value.number <= greatest * (1 + 1e-9):
            continue
        word, bound = ("least", least) if value.number < least else ("most", greatest)
        yield (
            path,
            (
                f"{value.text(column.units)} is outside the range for {edition.name}: "
                f"expected at {word} {value.kind(bound).text(column.units)}. Is the unit right?"
            ),
        )
    for path, reason in edition.refuses.items():
        if reduce(getattr, path, column):
            yield path, f"{edition.name} {reason}"
    if column.options.r == "approximate" and column.section.shape == "polygon":
        yield ("options", "r"), "the approximate r suits rectangles and circles only: expected exact"


def _geometry(column: Column) -> Faults:
    faults = list(_bar_sizes(column))
    faults += composite_problems(column)
    if column.ties and column.spiral:
        faults.append((("spiral",), "expected ties or a spiral, not both"))
    try:
        shape_of(column.section)
    except ValueError as error:
        faults.append((("section",), str(error)))
    try:
        steel_of(column)
    except ValueError as error:
        faults.append((("composite",), str(error)))
    yield from faults
    if not faults:
        try:
            cage = lay_out(column)
            yield from _bar_places(cage, by_position=column.bars.at is not None)
            yield from placement_problems(cage)
            yield from detailing_problems(column, cage)
        except ValueError as error:
            yield ("bars",), str(error)


def _bar_sizes(column: Column) -> Faults:
    sizes: list[tuple[Path, object]] = [
        (("bars", "size"), column.bars.size),
        (("ties", "size"), column.ties and column.ties.size),
        (("spiral", "size"), column.spiral and column.spiral.size),
        *((("bars", "at", index), size) for index, (*_, size) in enumerate(column.bars.at or ())),
    ]
    for path, size in sizes:
        try:
            if isinstance(size, str):
                column.bar(size)
        except ValueError as error:
            yield path, str(error)


def _bar_places(cage: Cage, by_position: bool) -> Faults:
    radii = cage.diameters / 2
    gaps = cage.apart - radii - radii[:, None]
    overlapping = [(first, second) for first, second in np.argwhere(gaps < -1e-6).tolist() if first < second]
    outside = np.flatnonzero(cage.depths < radii - 1e-6)
    if not by_position:
        if len(outside):
            yield ("bars",), "bars lie outside the concrete: expected more cover, or bars placed with at"
        if overlapping:
            yield ("bars",), "the bars overlap: expected fewer or smaller bars, or a larger section"
        return
    origin = "" if cage.shape.kind == "polygon" else " (the origin is the section's centre)"
    for index in outside.tolist():
        yield ("bars", "at", index), f"bar {index + 1} lies outside the concrete, wholly or in part{origin}"
    for second, first in {second: first for first, second in overlapping}.items():
        yield ("bars", "at", second), f"bar {second + 1} overlaps bar {first + 1}"


def _loads(column: Column) -> Faults:
    if not column.loads and (column.takedown or column.unbalanced):
        return  # another fault kept them from giving their loads
    if not column.loads and not column.factored:
        yield ("loads",), "expected loads or factored: there is nothing to check the column for"
    combinations = combinations_of(column)
    for combination in combinations:
        cases = dict(combination.factors).keys()
        if column.combinations and cases <= set(CASES) and not cases & column.loads.keys():
            yield ("combinations",), f"{combination.name} uses none of the cases under loads"
    names = Counter([*(each.name for each in combinations), *(load.name for load in column.factored)])
    for name in (name for name, count in names.items() if count > 1):
        yield ("factored" if column.factored else "combinations",), f"two combinations are named {name}"
    for source, reference in column.compare.items():
        if reference.combination and reference.combination not in names:
            yield ("compare", source, "combination"), f"there is no combination {reference.combination}"
