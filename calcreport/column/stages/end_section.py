"""The section at a column's end, checked again with the weaker concrete that it bears on there."""

from collections.abc import Collection
from dataclasses import replace
from math import isnan

import numpy as np

from calcreport.calc import combination, note, sourced, stated, symbols, unrecorded
from calcreport.calc.units import MOMENT, RATIO, STRESS
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.strength import Points
from calcreport.column.stage import Detail
from calcreport.column.stages.strength.checking import axial_ratio, build_capacity, check_strength
from calcreport.column.stages.strength.resistance import traced, write_resistance
from calcreport.formulas.strength import moment_ratio
from calcreport.model.framing import End


def end_points(done: ColumnResult, ends: Collection[End]) -> Points:
    """The design moments at these ends."""
    points = done.points
    rows = [points.places.index(end.title()) for end in ends]
    return Points(tuple(points.places[row] for row in rows), points.Mx[rows], points.My[rows])


def with_concrete(done: ColumnResult, f_prime_ce: float, points: Points, capped: bool = True) -> ColumnResult:
    """The result that the column would have at these points. Unless `capped`, the axial load may reach P0."""
    column = done.column.model_copy(
        update={"concrete": done.column.concrete.model_copy(update={"fc": f_prime_ce})}
    )
    member = replace(done.member, column=column)
    with unrecorded():
        capacity = build_capacity(member)
        if not capped:
            capacity = replace(capacity, limits=replace(capacity.limits, P_max=capacity.limits.P_0))
        strength = check_strength(capacity, done.loads.P, points, member.cage.is_symmetric)
    outcomes = {**done.outcomes, "member": member, "capacity": capacity, "strength": strength}
    return ColumnResult(column, done.others, outcomes)


def worst_lane(weaker: ColumnResult) -> tuple[float, int] | None:
    """The largest ratio and its combination; infinite where there is no resistance. None if all are unstable."""
    strength = weaker.strength
    ratio = np.where(~strength.passes & ~(strength.ratio > 1), np.inf, strength.ratio)
    ratio = np.where(strength.unstable, -1.0, ratio)
    lane = int(ratio.argmax())
    return (float(ratio[lane]), lane) if ratio[lane] >= 0 else None


def require_strength(weaker: ColumnResult, findings: Findings, id: str, title: str, topic: str) -> None:
    """Requires the weaker end section to resist its worst combination."""
    if not (worst := worst_lane(weaker)):
        return
    ratio, name = worst[0], weaker.loads.names[worst[1]]
    if ratio == np.inf:
        findings.fail(id, title, RATIO(1.0), topic, name)
    else:
        with combination(name):
            worked = sourced(ratio, "U_P" if ratio == weaker.strength.axial_ratio[worst[1]] else "U_M")
            findings.require(
                id, title, RATIO(worked, "ratio"), "<=", RATIO(1.0), topic, names=[name], remedy="section"
            )


def write_strength(weaker: ColumnResult, detail: Detail) -> None:
    """Its governing combination. Only the longer forms of the package repeat the bar-by-bar working."""
    if not (worst := worst_lane(weaker)):
        return
    lane, strength, limits = worst[1], weaker.strength, weaker.capacity.limits
    place, name = weaker.points.places[strength.place[lane]].lower(), weaker.loads.names[lane]
    note(
        "The section at the {place} bears on weaker concrete, so it is checked again with {f_ce}. {name} governs.",
        f_ce=STRESS(weaker.member.f_prime_c, "f_prime_ce"),
        place=place,
        name=name,
    )
    uncapped = {"P_r_max": "P_r_0"} if limits.P_max == limits.P_0 else {}
    with symbols(f_prime_c="f_prime_ce"):
        build_capacity(weaker.member)
        with combination(name), symbols(**uncapped):
            M_r = strength.resistance.Mr[lane]
            bends = strength.M[lane] > 0 and not isnan(M_r)
            if detail == "full" or (
                bends and detail == "governing" and worst[0] > strength.axial_ratio[lane]
            ):
                write_resistance(weaker, lane, detail)
                return
            with symbols(**({"P_r_max": "P_r_t"} if weaker.loads.P[lane] < 0 else {})):
                axial_ratio(limits, weaker.loads.P[lane : lane + 1])
            if bends:
                title = "Moment at that end, and its resistance by strain compatibility"
                M_f = traced(strength.M[lane], "x" if strength.Mx[lane] else "y", place.title())
                stated(title, MOMENT(M_f, "M_f"), MOMENT(M_r, "M_r"), clause="strain_compatibility")
                moment_ratio(strength.M[lane], M_r)
