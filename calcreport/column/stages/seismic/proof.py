"""The probable moment, bar by bar, for a checker who wants to follow it."""

from collections.abc import Mapping
from dataclasses import replace
from math import isclose, isnan

from calcreport.calc import heading, sourced, symbols
from calcreport.codes.contracts.seismic import Axis, Basis
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.seismic import Point
from calcreport.column.stages.seismic.flexure import Flexure
from calcreport.column.stages.strength.resistance import hold_state, write_state


def write_proofs(done: ColumnResult, flexure: Flexure, maxima: Mapping[tuple[Basis, Axis], Point]) -> None:
    """About each axis, unless both are alike."""
    shown = 0.0
    for (basis, axis), point in maxima.items():
        if basis != "probable" or isnan(point.c) or isclose(point.M, shown):
            continue
        is_first, shown, section = not shown, point.M, flexure.section(basis)
        probable = replace(
            done, outcomes={**done.outcomes, "capacity": replace(done.capacity, section=section)}
        )
        heading(f"The probable moment about {axis}, bar by bar", level=2)
        if is_first:  # the stress block, without resistance factors
            done.member.edition.strength.design_materials(
                replace(done.capacity.data, reduced_area=False), False
            )
        P_f = sourced(point.P, "P_f_min", "P_f_max")
        with symbols(f_y="f_pr", M_r="M_pr", P_r="P_pr"):
            printed = write_state(probable, point.angle, point.c, point.direction, P_f)
        hold_state(probable, printed, point.P, point.M)
