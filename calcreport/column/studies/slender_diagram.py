"""Axial resistance against first-order moment for several klu/r, with the column's load path."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from calcreport.calc import combination, figure, heading, note, scope
from calcreport.calc.units import FORCE, LENGTH, MOMENT, RATIO, UnitSystem
from calcreport.codes.contracts.findings import Findings
from calcreport.column.figures import Symbols
from calcreport.column.results.column import ColumnResult
from calcreport.column.stages.loads.factoring import factor_loads
from calcreport.column.stages.strength.diagrams import symbols_of
from calcreport.column.studies.figures import SlenderCurves
from calcreport.column.studies.second_order.nonlinear import Peak, find_peak, laws_of
from calcreport.column.studies.second_order.strut import (
    OTHER,
    Strut,
    axes_of,
    bends,
    candidates,
    describe,
    faults,
    strut_of,
    worked_lane,
)
from calcreport.column.tables import table_of
from calcreport.errors import Faults
from calcreport.mechanics.beam_column import load_path, peak_loads
from calcreport.mechanics.regions import Array
from calcreport.model import Column
from calcreport.model.studies import SlenderDiagram

# The eccentricities of each curve's points, over the depth. The last is nearly pure bending.
_ECCENTRICITIES = np.array(
    [0, 0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.26, 0.33, 0.41, 0.5, 0.6, 0.75, 0.95, 1.25, 1.8, 3, 7, 100]
)


@dataclass(frozen=True)
class Diagram:
    combination: str
    strut: Strut
    peak: Peak
    klu_r: float
    family: tuple[float, ...]
    depth: float
    P_max: float
    symbols: Symbols

    @property
    def lengths(self) -> dict[float, float]:
        """By klu/r, from the section itself up."""
        ratios = sorted({0.0, self.klu_r, *self.family})
        return {ratio: self.strut.length * ratio / self.klu_r for ratio in ratios}

    @cached_property
    def curves(self) -> dict[float, tuple[Array, Array]]:
        """They take seconds, so a check that needs only the column's own peak does without them."""
        laws, ends, curves = self.peak.laws, np.divide(self.strut.ends(), self.strut.M_B), {}
        e = np.union1d(self.depth * _ECCENTRICITIES, self.strut.M_B / self.strut.P)
        for ratio, length in self.lengths.items():
            P = peak_loads(laws.strips, length, np.outer(e, ends))
            P *= laws.phi(P)
            curves[ratio] = P, P * e
        return curves

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        """Each member of the family at the column's own eccentricities."""
        laws, ends, rows = self.peak.laws, np.divide(self.strut.ends(), self.strut.P), []
        for ratio, length in self.lengths.items():
            own = ratio == self.klu_r
            path = (
                self.peak.path
                if own
                else load_path(laws.section, laws.concrete, length, ends[0], ends[1], laws.axis)
            )
            P, M_first, M = laws.phi(path.P[-1]) * np.abs([path.P[-1], path.M_first[-1], path.M[-1]])
            figures = {"P": float(P), "M2": float(M_first), "M": float(M), "failure": path.failure}
            rows.append({"klu_r": ratio, "length": length, **figures})
        return rows

    def picture(self) -> SlenderCurves:
        """The curves, with the column's own path to failure."""
        strut, path, phi = self.strut, self.peak.path, self.peak.phi
        return SlenderCurves(
            self.curves,
            self.klu_r,
            (strut.M_A / strut.M_B).item(),
            (phi * path.P, phi * np.abs(path.M_first), phi * np.abs(path.M)),
            path.failure or "material",
            (self.combination, strut.P.item(), strut.M_B.item()),
            self.P_max,
            self.symbols,
        )

    def to_dict(self) -> dict[str, Any]:
        own = {"combination": self.combination, "axis": self.strut.axis, "klu_r": self.klu_r}
        return {**own, **self.peak.to_dict(), "family": self.rows}

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        peak = self.peak
        yield (
            f"Slender-column diagram about {self.strut.axis}: the path of {self.combination} ends in "
            f"{peak.path.failure} failure at {FORCE(peak.phi * peak.path.P[-1]).text(units)}."
        )


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    request = _request(column)
    yield from (found := list(faults(column, request)))
    if found:
        return
    loads = factor_loads(column)
    out_of_plane = np.all([bends(loads, OTHER[axis]) for axis in axes_of(column, request)], axis=0)
    for lane in [lane for lane in candidates(loads, request) if out_of_plane[lane]][:1]:
        yield (
            (),
            f"{loads.names[lane]} bends the column out of the diagram's plane: "
            "expected a combination that bends it about one axis, which has a length",
        )


def run(result: ColumnResult, findings: Findings) -> Diagram:
    """Finds the interaction curves of slender columns of this section."""
    return _diagram(result, findings)


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    diagram: Diagram = result.outcomes["slender_diagram"]
    heading("Slender-column diagram")
    note(
        "Each curve gives the axial resistance against the larger first-order moment about {axis}, with the "
        "ratio of end moments and the creep of {name}. It can give a warning, but does not decide the result.",
        axis=diagram.strut.axis,
        name=diagram.combination,
    )
    describe()
    with combination(diagram.combination), scope(diagram.strut.axis):
        _diagram(result, findings)
    note(
        "The section's curve comes from the same laws, with creep, so it can lie outside the code's "
        "interaction diagram. A load within its curve must still pass the code's check."
    )
    figure(f"Slender-column diagram about {diagram.strut.axis}", diagram.picture())
    columns = (
        ("$k*l_u/r$", RATIO, "klu_r"),
        ("$l_e$", LENGTH, "length"),
        ("Axial load", FORCE, "P"),
        ("First-order moment", MOMENT, "M2"),
        ("Maximum moment", MOMENT, "M"),
        ("Failure", None, "failure"),
    )
    table_of(
        "Factored loads at failure, at this column's eccentricities and before the code's cap",
        [(header, kind, [row[key] for row in diagram.rows]) for header, kind, key in columns],
        styles={list(diagram.lengths).index(diagram.klu_r): "governing"},
    )


def _request(column: Column) -> SlenderDiagram:
    assert column.slender_diagram is not None
    return column.slender_diagram


def _diagram(result: ColumnResult, findings: Findings) -> Diagram:
    request, loads = _request(result.column), result.loads
    lane = worked_lane(result, request)
    in_plane = (axis for axis in axes_of(result.column, request) if not bends(loads, OTHER[axis])[lane])
    axis = max(in_plane, key=lambda axis: result.restraints[axis].slenderness)
    strut = strut_of(result, axis, lane)
    peak = find_peak(result, strut, laws_of(result, strut, request.creep))
    findings.require(
        "slender_diagram",
        f"Load over resistance about {axis}, on the slender-column diagram",
        RATIO(peak.ratio, "U_nl"),
        "<=",
        RATIO(1.0),
        None,
        failing="warning",
        names=[loads.names[lane]],
        joins=True,
    )
    return Diagram(
        loads.names[lane],
        strut,
        peak,
        result.restraints[axis].slenderness,
        request.klu_r,
        result.member.axes[axis].depth,
        result.capacity.limits.P_max,
        symbols_of(result),
    )
