"""Combines the service loads, and puts them beside those that came factored."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import lru_cache

import numpy as np

from calcreport.calc import Step, derived, recording, unrecorded
from calcreport.codes.combinations import CASES, REVERSIBLE, Combination
from calcreport.column.results.loads import Loads, Moments
from calcreport.column.stages.loads.combinations import (
    Origin,
    combinations_clause,
    combinations_of,
    overstrength_combinations,
    seismic_test,
)
from calcreport.formulas.loads import factored_force, factored_moment
from calcreport.mechanics.regions import Array
from calcreport.model import Column
from calcreport.model.framing import AXES, ENDS, Axis
from calcreport.model.loading import FactoredLoad

# Below these, in N and N·mm, a value is an analysis program's rounding residue, and its sign means nothing.
FORCE_NOISE = 1e-3
MOMENT_NOISE = 1.0

_TORQUE = factored_moment.using(title="Factored torque", M_f="T_f", M="T")


def factor_loads(column: Column) -> Loads:
    """The column's load combinations, with those that are for shear only set apart."""
    combinations, factored = combinations_of(column), column.factored
    is_seismic = seismic_test(column, (*combinations, *factored))
    for_shear = (
        tuple(each for each in combinations if each.shear_only),
        [each for each in factored if each.only],
    )
    if not any(for_shear):
        return _factored(column, combinations, factored, is_seismic)
    in_full = (
        tuple(each for each in combinations if not each.shear_only),
        [each for each in factored if not each.only],
    )
    return replace(
        _factored(column, *in_full, is_seismic), shear_only=_factored(column, *for_shear, is_seismic)
    )


def overstrength_loads(column: Column) -> Loads | None:
    """The earthquake combinations again, with Ω0 or RdRo/1.3 on the horizontal effect. None unless they are generated."""
    combinations = overstrength_combinations(column)
    return _factored(column, combinations, (), lambda _: True) if combinations else None


def _factored(
    column: Column,
    combinations: tuple[Combination, ...],
    factored: Sequence[FactoredLoad],
    is_seismic: Callable[[Origin], bool],
) -> Loads:
    rows = [combine(column, combinations)] if combinations else []
    if factored:
        end_signs = column.moment_signs == "end"
        rows.append(np.array([_given(load, end_signs) for load in factored], dtype=float).T)
    table = np.hstack(rows)
    table[0, np.abs(table[0]) < FORCE_NOISE] = 0.0
    table[2:][np.abs(table[2:]) < MOMENT_NOISE] = 0.0
    origins: tuple[Origin, ...] = (*combinations, *factored)
    factors = _factors(combinations, tuple(column.loads), len(factored))
    lateral = (*REVERSIBLE, *(name for name, load in column.loads.items() if load.type in REVERSIBLE))
    gravity = ~np.any([factors[case] for case in lateral], axis=0)
    moments: dict[Axis, Moments] = {"x": Moments(*table[2:8]), "y": Moments(*table[8:14])}
    names = tuple(origin.name for origin in origins)
    seismic = np.array(list(map(is_seismic, origins)))
    return Loads(
        names, origins, factors, table[0], table[1], moments, gravity | ~gravity.any(), table[14], seismic
    )


def combine(column: Column, combinations: tuple[Combination, ...]) -> Array:
    """Rows of P, its sustained part, the fields of Moments about x and then y, and T."""
    factors = _factors(combinations, tuple(column.loads))
    alpha = [factors[case] for case in column.loads]
    loads = list(column.loads.items())

    clause = combinations_clause(column) if recording() else None

    def add(step: Step, values: Sequence[float], shown: bool = True) -> Array:
        with nullcontext() if shown and any(values) else unrecorded():
            if recording():
                values = [
                    derived(value, row=("case", case))
                    for case, value in zip(column.loads, values, strict=True)
                ]
            return (step.using(clause=clause) if clause else step)(alpha, values)

    sustained = factored_force.using(title="Sustained part of the axial load", P_f="P_sus", P="P_s")
    rows = [
        add(factored_force, [load.P for _, load in loads]),
        add(sustained, [load.P * load.sustained_share(case) for case, load in loads]),
    ]
    missing = np.full(len(combinations), np.nan)
    for axis in AXES:
        framing = column.slenderness.about(axis)
        ends = [load.ordinates(axis, column.moment_signs == "end") for _, load in loads]
        for part, shown in (("", True), ("s", bool(framing and framing.sway))):
            for index, end in enumerate(ENDS):
                values = [
                    M[index] * (not part or load.sways(case))
                    for M, (case, load) in zip(ends, loads, strict=True)
                ]
                rows.append(add(_moment_step(axis, f"at the {end}", end[:3], part), values, shown))
        mids = [load.between_ends(axis) for _, load in loads]
        values = [sum(M) / 2 if mid is None else mid for mid, M in zip(mids, ends, strict=True)]
        rows.append(add(_moment_step(axis, "between the ends", "mid", ""), values) if any(mids) else missing)
        shears = [load.shear(axis) for _, load in loads]
        given = any(shear is not None for shear in shears)
        rows.append(
            add(factored_force, [shear or 0.0 for shear in shears], shown=False) if given else missing
        )
    rows.append(add(_TORQUE, [load.T for _, load in loads]))
    return np.array(rows)


@lru_cache(maxsize=16)
def _moment_step(axis: Axis, place: str, subscript: str, sway: str) -> Step:
    title = f"{'Sway part of the' if sway else 'Factored'} moment about {axis} {place}"
    return factored_moment.using(title=title, M_f="_".join(filter(None, ("M", axis, subscript, sway))))


@lru_cache(maxsize=64)
def _factors(
    combinations: tuple[Combination, ...], names: tuple[str, ...], given: int = 0
) -> dict[str, Array]:
    """Each case's factor in each combination, and then zero in each load that is `given` factored."""
    tables = [dict(combination.factors) for combination in combinations] + [{}] * given
    return {case: np.array([table.get(case, 0.0) for table in tables]) for case in (*CASES, *names)}


def _given(load: FactoredLoad, end_signs: bool) -> tuple[float | None, ...]:
    x, y = load.ordinates("x", end_signs), load.ordinates("y", end_signs)
    x_s, y_s = (
        (load.sway.ordinates("x", end_signs), load.sway.ordinates("y", end_signs)) if load.sway else (x, y)
    )
    return (load.P, load.sustained, *x, *x_s, load.Mx_mid, load.Vy, *y, *y_s, load.My_mid, load.Vx, load.T)
