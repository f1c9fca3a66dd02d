"""Service loads from tributary areas and beam reactions, summed down the storeys."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from typing import Any, NamedTuple, get_args

from calcreport.calc import (
    derived,
    figure,
    heading,
    note,
    recording,
    scope,
    sourced,
    stated,
    stated_if_new,
    symbols,
    unrecorded,
)
from calcreport.calc.digits import DIGITS
from calcreport.calc.units import (
    AREA,
    COUNT,
    FLOOR_AREA,
    FORCE,
    LENGTH,
    PRESSURE,
    RATIO,
    SPAN,
    UNIT_WEIGHT,
    Kind,
    UnitSystem,
    ft,
    kg,
    kN,
    lbf,
    m,
)
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.loading.standard import Standard, Tributary
from calcreport.column.results.column import ColumnResult
from calcreport.column.studies.figures import LoadsDown
from calcreport.column.tables import TableColumn, has_values, table_of
from calcreport.errors import Faults
from calcreport.formulas import takedown as steps
from calcreport.model import Column
from calcreport.model.takedown import Floor, GravityCase, Takedown
from calcreport.model.unit_names import GRAVITY

CASES: dict[GravityCase, str] = dict(
    zip(get_args(GravityCase), ("Dead load", "Live load", "Roof live load", "Snow", "Rain"), strict=True)
)
CONCRETE_WEIGHT = {"SI": 24 * kN / m**3, "US": 150 * lbf / ft**3}
# By their keys in the input: the symbol and the kind of each.
FLOOR_INPUTS = {
    "x": ("l_x", SPAN),
    "y": ("l_y", SPAN),
    "area": ("A", FLOOR_AREA),
    "slab": ("t", LENGTH),
    **{str(case): ("q_SD" if case == "D" else f"q_{case}", PRESSURE) for case in CASES},
    "height": ("h_s", SPAN),
    "column_area": ("A_g_i", AREA),
}
BEAM_INPUTS = {**{str(case): (f"V_b_{case}", FORCE) for case in CASES}, "area": ("A", FLOOR_AREA)}

Forces = dict[GravityCase, float]


class Live(NamedTuple):
    """A part of one floor's live load."""

    P: float
    area: float
    load_class: str | None  # None: not reduced


class Level(NamedTuple):
    """What one floor puts on the column."""

    row: Hashable  # of the table of floors
    P: Forces
    live: tuple[Live, ...]


Stack = Sequence[tuple[int, Level]]  # floors from the top, each with its count


@dataclass(frozen=True)
class Storey:
    floor: str
    added: Forces
    P: Forces  # in the column below the floor, with L reduced
    L_unreduced: float


@dataclass(frozen=True)
class LoadsTaken:
    storeys: tuple[Storey, ...]

    @property
    def P(self) -> Forces:
        return self.storeys[-1].P

    def to_dict(self) -> dict[str, Any]:
        return {
            "P": self.P,
            "total": sum(self.P.values()),
            "storeys": [dict(vars(each)) for each in self.storeys],
        }

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        yield f"Takedown: {', '.join(f'{case} {FORCE(P).text(units)}' for case, P in self.P.items())}."


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    assert column.takedown is not None
    yield from (found := list(faults(column.takedown, column.standard)))
    if not (found or column.loads or column.unbalanced):
        yield (), "the floors put no load on the column"


def faults(request: Takedown, standard: Standard) -> Faults:
    """What the reduction of live load needs and is not given."""
    if not request.reduce_live_load:
        return
    if "K_LL" in standard.keys and request.K_LL is None:
        yield (
            ("K_LL",),
            "the reduction needs K_LL: 4 without cantilever slabs; with them, 3 at an edge and 2 at a corner",
        )
    for index, floor in enumerate(request.carried):
        if floor.use is None and (floor.L or any(beam.L and beam.area for beam in floor.beams)):
            yield (
                ("floors", index),
                "expected a use, such as `use: office`, which decides how L may be reduced",
            )


def run(result: ColumnResult, findings: Findings) -> LoadsTaken:
    """Adds up the loads of the floors above."""
    assert result.column.takedown is not None
    if not all(floor.height for floor in result.column.takedown.carried):
        findings.not_checked.append(
            "The column's own weight: the takedown does not give the height of every storey."
        )
    if result.column.composite:
        findings.not_checked.append("The structural steel's weight: the takedown weighs it as concrete.")
    return _of_column(result)


def _of_column(result: ColumnResult) -> LoadsTaken:
    assert result.column.takedown is not None
    return take_down(result.column.takedown, result.column.units, result.column.standard, result.member.A_g)


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    given, is_apart = result.column.given_loads, "takedown" in result.printed_apart
    heading("Loads from the floors" if is_apart else "Load takedown")
    if is_apart:
        note("The chapter “Load takedown” gives the axial loads that the floors put on this column.")
    with unrecorded() if is_apart else nullcontext():
        taken = _of_column(result)
    for case, P in taken.P.items():
        if case in given and given[case].P:
            with symbols(P=f"P_{case}", Sigma_P=f"Sigma_P_{case}"):
                stated_if_new("From the load takedown", FORCE(P, "Sigma_P"))
                stated("As given", FORCE(given[case].P, "P_given"))
                steps.with_given_load.using(title=f"{CASES[case]}, with the load that is given directly")(
                    given[case].P, P
                )
    if not is_apart:
        note("The column's table of service loads includes these loads.")


def write_line(lowest: ColumnResult, served: Mapping[int, str]) -> None:
    """Each floor once, for a chapter that several columns share. `served` names them, by the floors that they carry."""
    column = lowest.column
    assert column.takedown is not None
    take_down(column.takedown, column.units, column.standard, lowest.member.A_g, served)


def take_down(
    request: Takedown,
    units: UnitSystem,
    standard: Standard | None,
    A_g: float | None,
    served: Mapping[int, str] | None = None,
) -> LoadsTaken:
    """Only a reduction needs the standard, and only the column's own weight needs its area."""
    reducing = standard if request.reduce_live_load else None
    weight = request.unit_weight * GRAVITY / kg if request.unit_weight else CONCRETE_WEIGHT[units]
    names = [floor.name or f"Floor {number}" for number, floor in enumerate(request.carried, 1)]
    if recording():
        _show_inputs(names, request.carried)
    if any(floor.slab or floor.height for floor in request.carried):
        stated("Unit weight of the concrete", UNIT_WEIGHT(weight, "w_conc"))
    stack: list[tuple[int, Level]] = []
    storeys = []
    for index, (name, floor) in enumerate(zip(names, request.carried, strict=True)):
        heading(f"Load from {name}" + f" (each of {floor.count})" * (floor.count > 1), level=2)
        with scope(("floor", index)):
            level = _level(index, floor, weight, A_g, reducing)
        for count in range(1, floor.count + 1):
            with unrecorded():
                P, unreduced = _sums([*stack, (count, level)], request, reducing, units)
            storeys.append(Storey(f"{name} ({count})" if floor.count > 1 else name, level.P, P, unreduced))
        stack.append((floor.count, level))
    if recording():
        if reducing and storeys[-1].L_unreduced:
            heading("Live load reduction", level=2)
            note("{scope}", scope=reducing.reduction_scope, clause=reducing.cite("live_load"))
        for depth, name in sorted((served or {len(storeys): "this column"}).items()):
            heading(f"Load in {name}", level=2)
            _sums(_top(stack, depth), request, reducing, units)
        _show(storeys)
    return LoadsTaken(tuple(storeys))


def _top(stack: Stack, depth: int) -> Stack:
    """Its first floors."""
    above = accumulate((count for count, _ in stack), initial=0)
    return [
        (min(count, depth - start), level)
        for (count, level), start in zip(stack, above, strict=False)
        if start < depth
    ]


def _level(index: int, floor: Floor, weight: float, A_g: float | None, reducing: Standard | None) -> Level:
    area = steps.tributary_area(floor.x, floor.y) if floor.x else sourced(floor.area or 0.0, "A")
    pressures = {case: getattr(floor, case) for case in CASES}
    if floor.slab:
        pressures["D"] = steps.dead_pressure(weight, floor.slab, floor.D)
    else:
        pressures["D"] = sourced(floor.D, "q_SD")
    beams = [(beam, partial(derived, row=("beam", index, place))) for place, beam in enumerate(floor.beams)]
    counts, forces, on_area = [in_row(beam.count) for beam, in_row in beams], {}, {}
    for case, title in CASES.items():
        reactions, own = [in_row(getattr(beam, case)) for beam, in_row in beams], case == "D" and floor.height
        alone = bool(pressures[case]) + any(reactions) + bool(own) == 1
        parts = []
        if pressures[case]:
            step = steps.area_load.using(
                title=f"{title} on the area", q=f"q_{case}", P=f"P_{case}" + "_A" * (not alone)
            )
            on_area[case] = step(pressures[case], area)
            parts.append(on_area[case])
        if any(reactions):
            step = steps.reactions.using(
                title=f"{title} from the beams", V=f"V_b_{case}", P=f"P_{case}" + "_b" * (not alone)
            )
            parts.append(step(counts, reactions))
        if own and floor.column_area:
            parts.append(steps.column_weight.using(A_g="A_g_i")(weight, floor.column_area, floor.height))
        elif own:
            stated_if_new("Gross area of the column", AREA(A_g, "A_g"))
            parts.append(steps.column_weight(weight, A_g, floor.height))
        if parts:
            step = steps.load_sum.using(title=f"{title} of this floor", Sigma_P=f"P_{case}", P="P_i")
            forces[case] = parts[0] if alone else step(parts)

    spread = [
        (on_area.get("L", 0.0), area),
        *((in_row(b.count * b.L), in_row(b.count * (b.area or 0.0))) for b, in_row in beams),
    ]
    rule = reducing if floor.use else None
    live = (
        Live(P, A, rule.load_class(floor.use or "", P / A) if rule and A else None) for P, A in spread if P
    )
    return Level(("floor", index), forces, tuple(live))


def _sums(
    stack: Stack, request: Takedown, reducing: Standard | None, units: UnitSystem
) -> tuple[Forces, float]:
    """Below the lowest of these floors: each case's load, and the live load before reduction."""
    stack = [(derived(count, row=level.row), level) for count, level in stack]
    counts, sums = [count for count, _ in stack], {}
    for case, title in CASES.items():
        if any(forces := [level.P.get(case, 0.0) for _, level in stack]):
            mark = "L0" if case == "L" and reducing else case
            step = steps.floor_sum.using(
                title=f"{title} of all the floors", P=f"P_{case}", Sigma_P=f"Sigma_P_{mark}"
            )
            sums[case] = step(counts, forces)
    unreduced = sums.get("L", 0.0)
    if unreduced and reducing:
        sums["L"] = _reduced(stack, request, reducing, units)
    if len(sums) > 1:
        steps.load_sum.using(title="All the cases together, unfactored", P="P_i")(list(sums.values()))
    return sums, unreduced


def _reduced(stack: Stack, request: Takedown, standard: Standard, units: UnitSystem) -> float:
    classes: dict[str | None, list[tuple[int, int, Live]]] = defaultdict(list)
    for index, (count, level) in enumerate(stack):
        for part in level.live:
            classes[part.load_class].append((index, count, part))
    factors, loads = [], []
    for name, members in classes.items():
        counts, parts = [count for _, count, _ in members], [part for *_, part in members]
        step = steps.floor_sum.using(
            title=f"Live load {f'on {name}' if name else 'that is not reduced'}", P="P_L", Sigma_P="P_L0"
        )
        loads.append(step(counts, [part.P for part in parts]))
        if name is None:
            factors.append(1.0)
            continue
        floors = sum({index: count for index, count, _ in members}.values())
        area = steps.area_sum(counts, [part.area for part in parts])
        if "K_LL" in standard.keys:
            stated("Element factor, and floors carried", RATIO(request.K_LL, "K_LL"), COUNT(floors, "n_f"))
        factors.append(standard.reduction(name, Tributary(area, floors, request.K_LL, units)))
    return steps.reduced_live_load(factors, loads)


def _show_inputs(names: Sequence[str], floors: Sequence[Floor]) -> None:
    def show(
        caption: str, rows: Mapping[Hashable, tuple[str, Any]], values: Mapping[str, tuple[str, Kind]]
    ) -> None:
        of_floors, listed = zip(*rows.values(), strict=True)
        columns = [
            (f"${symbol}$", kind, [getattr(each, key) or None for each in listed])
            for key, (symbol, kind) in values.items()
        ]
        numbers = ("Number", COUNT, [each.count for each in listed])
        given = (column for column in columns if has_values(column[2]))
        table_of(caption, [("Floor", None, of_floors), numbers, *given], keys=list(rows), digits=DIGITS)

    named_floors = list(enumerate(zip(names, floors, strict=True)))
    show("The floors, as given", {("floor", index): each for index, each in named_floors}, FLOOR_INPUTS)
    beams: dict[Hashable, tuple[str, Any]] = {
        ("beam", index, place): (name, beam)
        for index, (name, floor) in named_floors
        for place, beam in enumerate(floor.beams)
    }
    if beams:
        show("The beams' reactions, as given", beams, BEAM_INPUTS)


def _show(storeys: Sequence[Storey]) -> None:
    def of(case: GravityCase, forces: Sequence[Mapping[GravityCase, float]]) -> list[float]:
        return [each.get(case, 0.0) for each in forces]

    names, added, sums = (
        [each.floor for each in storeys],
        [each.added for each in storeys],
        [each.P for each in storeys],
    )
    unreduced = [each.L_unreduced for each in storeys]
    columns: list[TableColumn] = [
        *((f"$P_{case}$", FORCE, of(case, added)) for case in ("D", "L")),
        ("$Sigma_P_D$", FORCE, of("D", sums)),
        (
            "$Sigma_P_L0$",
            FORCE,
            [] if max((a - b for a, b in zip(unreduced, of("L", sums), strict=True))) < 1e-3 else unreduced,
        ),
        *((f"$Sigma_P_{case}$", FORCE, of(case, sums)) for case in CASES if case != "D"),
    ]
    table_of(
        "Service load from each floor, and in the column below it",
        [("Floor", None, names), *(column for column in columns if has_values(column[2]))],
        styles={len(storeys) - 1: "governing"},
    )
    if len(storeys) == 1:
        return
    live = [sum(P.values()) - P.get("D", 0.0) for P in sums]
    before = [P + each.L_unreduced - each.P.get("L", 0.0) for P, each in zip(live, storeys, strict=True)]
    figure(
        "Service load down the column",
        LoadsDown(tuple(names), tuple(of("D", sums)), tuple(live), tuple(before)),
    )
