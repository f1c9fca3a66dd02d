"""The axial limits and the resistance to each combination, as stages."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from calcreport.calc import combination, heading, root
from calcreport.calc.units import RATIO
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.strength import FailureStates
from calcreport.column.replay import agree
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.json_rows import json_rows
from calcreport.column.results.slenderness import Bending
from calcreport.column.results.strength import Capacity, Strength
from calcreport.column.stage import Detail, Stage, worked_lanes
from calcreport.column.stages.strength.checking import Loaded, build_capacity, check_strengths, load_points
from calcreport.column.stages.strength.diagrams import write_diagrams
from calcreport.column.stages.strength.resistance import write_axial_ratio, write_resistance


class CapacityStage(Stage[Capacity]):
    key = "capacity"
    shares_symbols = True

    def run(self, done: ColumnResult, findings: Findings) -> Capacity:
        return build_capacity(done.member)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        heading("Resistance")
        heading("Stress block and axial limits", level=2)
        for name, printed in vars(build_capacity(done.member).limits).items():
            agree(name, printed, getattr(done.capacity.limits, name))

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        limits = done.capacity.limits
        return {"P0": limits.P_0, "P_max": limits.P_max, "P_tension": limits.P_tension}


class StrengthStage(Stage[Strength]):
    key = "strength"

    def run(self, done: ColumnResult, findings: Findings) -> Strength:
        return self.run_together([done], [findings])[0]

    def run_together(self, columns: Sequence[ColumnResult], findings: Sequence[Findings]) -> list[Strength]:
        strengths = check_strengths([_loaded(done) for done in columns])
        for done, strength, own in zip(columns, strengths, findings, strict=True):
            if not done.column.is_loaded:
                own.qualify("Strength is not checked: no loads are given.")
            done.member.edition.strength.check_ductility(done.capacity.data, _states(done, strength), own)
        return strengths

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        lanes = worked_lanes(done, detail)
        for lane in lanes:
            heading(f"Combination {done.loads.names[lane]}", level=2)
            with combination(done.loads.names[lane]):
                write_resistance(done, lane, detail)
        if lanes and (lane := done.strength.most_axial) not in lanes:
            heading(f"Axial load in {done.loads.names[lane]}", level=2)
            with combination(done.loads.names[lane]):
                write_axial_ratio(done, lane)
        for name in (check.combination for check in done.findings[self.key].checks if check.combination):
            _write_ductility(done, name, findings)
        if detail != "brief":  # which opens with the diagram
            heading("Interaction diagram")
            write_diagrams(done, with_surface=detail == "full")

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        strength, count = done.strength, len(done.loads.names)
        rows = json_rows(
            count,
            name=done.loads.names,
            P=done.loads.P,
            x=_bending(done.bending["x"], count),
            y=_bending(done.bending["y"], count),
            M=strength.M,
            Mx=strength.Mx,
            My=strength.My,
            Mr=strength.resistance.Mr,
            c=strength.resistance.c,
            moment_ratio=strength.resistance.ratio,
            axial_ratio=strength.axial_ratio,
            ratio=strength.ratio,
            status=[strength.status(lane) for lane in range(count)],
        )
        return {"combinations": rows}


def _loaded(done: ColumnResult) -> Loaded:
    symmetric = done.member.cage.is_symmetric
    points = load_points(done.bending["x"], done.bending["y"], symmetric)
    return Loaded(done.capacity, done.loads.P, points, symmetric)


def _states(done: ColumnResult, strength: Strength, lanes: slice = slice(None)) -> FailureStates:
    epsilon_t = np.where(strength.M > 0, strength.resistance.epsilon_t, np.nan)
    return FailureStates(done.loads.names[lanes], done.loads.P[lanes], epsilon_t[lanes])


def _write_ductility(done: ColumnResult, name: str, findings: Findings) -> None:
    lane = done.loads.names.index(name)
    states = _states(done, done.strength, slice(lane, lane + 1))
    heading(f"Ductility in {name}", level=2)
    with combination(name):
        root("Strain of the farthest bar at failure", RATIO(states.epsilon_t, "epsilon_t"))
        done.member.edition.strength.check_ductility(done.capacity.data, states, findings)


def _bending(bending: Bending, count: int) -> list[dict[str, Any]]:
    keys = ("slender", "limit", "beta_d", "EI", "Pc", "Cm", "delta", "Q", "delta_s")
    fields = {key: getattr(bending, key) for key in keys}
    return json_rows(
        count, **fields, M1=bending.ends.M1, M2=bending.ends.M2, M2_min=bending.M2_min, Mc=bending.Mc
    )
