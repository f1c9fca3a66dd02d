"""Second-order analysis of the member, beside the magnifier. It can warn, but never passes or fails a column."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isfinite
from typing import Any

import numpy as np

from calcreport.calc import combination, figure, heading, note, scope, table
from calcreport.calc.units import FORCE, LENGTH, MOMENT, RATIO, UnitSystem
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.studies.figures import BentMember, SectionResponse
from calcreport.column.studies.second_order import elastic, nonlinear
from calcreport.column.studies.second_order.strut import (
    OTHER,
    Strut,
    axes_of,
    bends,
    describe,
    faults,
    strut_of,
    worked_lane,
)
from calcreport.column.tables import table_of
from calcreport.errors import Faults
from calcreport.mechanics.beam_column import BentShape, elastic_member
from calcreport.mechanics.moment_curvature import moment_curvature
from calcreport.mechanics.regions import Array
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis
from calcreport.model.studies import SecondOrder


@dataclass(frozen=True)
class Plane:
    """The results about one axis."""

    names: list[str]  # of the combinations in compression
    strut: Strut
    Mc: Array
    elastic: elastic.Elastic
    worked: int  # among them
    peak: nonlinear.Peak | None
    loaded: BentShape | None  # by the nonlinear analysis

    def to_dict(self) -> dict[str, Any]:
        strut, found, shape = self.strut, self.elastic, self.loaded
        fields = {"P": strut.P, "M1": strut.M_A, "M2": strut.M_B, "Mc": self.Mc, **found._asdict()}
        rows = [
            {"name": name, **{key: _number(values[i]) for key, values in fields.items()}}
            for i, name in enumerate(self.names)
        ]
        at_load = {"M": shape and abs(shape.M_max), "deflection": shape and _mid_height(shape)}
        return {
            "length": strut.length,
            "elastic": rows,
            "nonlinear": self.peak and self.peak.to_dict() | at_load,
        }

    def text(self, units: UnitSystem) -> str:
        Mc, M = (
            MOMENT(M).text(units) if isfinite(M) else "unstable"
            for M in (self.Mc[self.worked], self.elastic.M[self.worked])
        )
        text = f"magnifier {Mc}; elastic {M}"
        if self.peak:
            M = MOMENT(abs(self.loaded.M_max)).text(units) if self.loaded else "fails first"
            P = FORCE(self.peak.phi * self.peak.path.P[-1]).text(units)
            text += f"; nonlinear {M}, with {self.peak.path.failure} failure at {P}"
        return text


@dataclass(frozen=True)
class Planes:
    combination: str
    planes: dict[Axis, Plane]

    def to_dict(self) -> dict[str, Any]:
        about: dict[str, Any] = {
            axis: self.planes[axis].to_dict() if axis in self.planes else None for axis in AXES
        }
        return {"combination": self.combination, **about}

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        for axis, plane in self.planes.items():
            yield f"Second order about {axis} in {self.combination}: {plane.text(units)}."


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    return faults(column, _request(column))


def run(result: ColumnResult, findings: Findings) -> Planes:
    """Analyses the member to second order about each axis, and holds that against the magnifier."""
    request = _request(result.column)
    lane, planes = worked_lane(result, request), {}
    for axis in axes_of(result.column, request):
        strut = strut_of(result, axis)
        names, Mc = [result.loads.names[each] for each in strut.lanes], result.bending[axis].Mc[strut.lanes]
        peak, loaded = _nonlinear(result, strut_of(result, axis, lane), findings)
        worked = strut.lanes.tolist().index(lane)
        planes[axis] = Plane(names, strut, Mc, elastic.analyse(result, strut), worked, peak, loaded)
        _warn(planes[axis], findings)
    return Planes(result.loads.names[lane], planes)


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    heading("Second-order analysis")
    note(
        "This is an independent check of the magnifier. It can give a warning, but does not decide the result."
    )
    describe()
    outcome: Planes = result.outcomes["second_order"]
    for axis, plane in outcome.planes.items():
        with combination(outcome.combination), scope(axis):
            heading(f"Elastic, about {axis}, in {outcome.combination}", level=2)
            strut = strut_of(result, axis, int(plane.strut.lanes[plane.worked]))
            elastic.analyse(result, strut)
            _nonlinear(result, strut, findings)
        heading(f"Comparison with the moment magnifier, about {axis}", level=2)
        _compare(result, plane, strut)
        _tabulate(plane)
        _warn(plane, findings)


def _request(column: Column) -> SecondOrder:
    assert column.second_order is not None
    return column.second_order


def _nonlinear(
    result: ColumnResult, strut: Strut, findings: Findings
) -> tuple[nonlinear.Peak | None, BentShape | None]:
    request, axis, lane = _request(result.column), strut.axis, strut.lanes.item()
    name = result.loads.names[lane]
    if not request.nonlinear:
        return None, None
    if bends(result.loads, OTHER[axis])[lane]:
        reason = f"{name} bends the column about {OTHER[axis]}, and cracking would couple the two planes."
        findings.not_checked.append(f"Nonlinear second-order analysis about {axis}: {reason}")
        note("No nonlinear analysis is made about {axis}: {reason}", axis=axis, reason=reason)
        return None, None
    heading(f"Nonlinear, about {axis}, in {name}", level=2)
    peak = nonlinear.find_peak(result, strut, nonlinear.laws_of(result, strut, request.creep))
    title = f"Load over resistance about {axis}, by the nonlinear analysis"
    findings.require(
        f"second_order_nonlinear_{axis}",
        title,
        RATIO(peak.ratio, "U_nl"),
        "<=",
        RATIO(1.0),
        None,
        failing="warning",
        names=[name],
        joins=True,
    )
    return peak, nonlinear.under_load(strut, peak)


def _warn(plane: Plane, findings: Findings) -> None:
    """Of the worst combination for each rule."""
    found, axis = plane.elastic, plane.strut.axis
    for id, title, symbol, ratios in (
        ("buckling", "Load over buckling load", "P_f/P_c_r", plane.strut.P / found.P_buckling),
        ("elastic", "Moment over resistance", "U_el", found.ratio),
    ):
        if np.isfinite(ratios).any():
            worst = int(np.nanargmax(ratios))
            findings.require(
                f"second_order_{id}_{axis}",
                f"{title} about {axis}, by the elastic analysis",
                RATIO(float(ratios[worst]), symbol),
                "<=",
                RATIO(1.0),
                "second_order_analysis",
                failing="warning",
                names=[plane.names[worst]],
            )


def _compare(result: ColumnResult, plane: Plane, strut: Strut) -> None:
    P, M_B, at = strut.P.item(), strut.M_B.item(), plane.worked
    EI, Mc = float(plane.elastic.EI[at]), _number(plane.Mc[at])
    shapes = {"Elastic": elastic_member(EI, strut.length, P, *strut.ends())}
    if plane.peak:
        shapes["Nonlinear"] = plane.loaded
    rows: list[tuple[Any, ...]] = [
        ("Magnifier", Mc, Mc and Mc / M_B, None, "" if Mc is not None else "Unstable")
    ]
    for name, shape in shapes.items():
        M = shape and abs(shape.M_max)
        rows.append((name, M, M and M / M_B, shape and _mid_height(shape), "" if shape else "No equilibrium"))
    headers = [
        ("Method", None),
        ("Maximum moment", MOMENT),
        ("Ratio to $M_B$", RATIO),
        ("Mid-height deflection", LENGTH),
        ("", None),
    ]
    shown = len(headers) - (not any(row[-1] for row in rows))  # the last is for remarks
    table(f"Moments in {plane.names[at]} by each method", headers[:shown], [row[:shown] for row in rows])
    if not any(shapes.values()):
        return
    figure(
        f"Deflected shape and moments in {plane.names[at]}",
        BentMember(strut.length, strut.ends(), shapes["Elastic"], plane.loaded, Mc),
    )
    if plane.peak and (shape := plane.loaded):
        laws, phi, worst = plane.peak.laws, plane.peak.phi, np.abs(shape.M).argmax()
        curve = moment_curvature(laws.section, laws.concrete, P / phi, laws.axis)
        reached = abs(shape.curvature[worst]), abs(shape.M[worst])
        figure(
            "Moment against curvature at this axial load",
            SectionResponse(curve.curvature, phi * curve.M, EI, reached),
        )


def _tabulate(plane: Plane) -> None:
    strut, found = plane.strut, plane.elastic
    table_of(
        "Elastic analysis of every combination in compression; its ratio includes any moment about the other axis",
        [
            ("Combination", None, plane.names),
            ("$P_f$", FORCE, strut.P),
            ("$P_c_r$", FORCE, found.P_buckling),
            ("$M_A$", MOMENT, strut.M_A),
            ("$M_B$", MOMENT, strut.M_B),
            ("$M_c$", MOMENT, plane.Mc),
            ("$M_el$", MOMENT, found.M),
            ("Ratio", RATIO, found.ratio),
        ],
        styles={plane.worked: "governing"},
    )


def _mid_height(shape: BentShape) -> float:
    return float(np.interp(shape.height[-1] / 2, shape.height, shape.deflection))


def _number(value: float) -> float | None:
    return float(value) if isfinite(value) else None
