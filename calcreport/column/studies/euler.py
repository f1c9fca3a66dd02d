"""Euler's load of an ideal column, with the theoretical and the practical k of its ends."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import Any

from calcreport.calc import figure, heading, note, sourced, stated
from calcreport.calc.units import FORCE, INERTIA, LENGTH, RATIO, STRESS, UnitSystem
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.studies.elastic import inertias
from calcreport.column.studies.figures import BuckledShapes
from calcreport.errors import Faults
from calcreport.formulas import elastic as steps
from calcreport.mechanics.geometry import Shape
from calcreport.model import Column
from calcreport.model.framing import AXES
from calcreport.model.studies import Euler


@dataclass(frozen=True)
class EulerLoad:
    ends: str
    E: float
    I: float
    length: float
    k_theoretical: float
    k_practical: float
    Pe_theoretical: float
    Pe_practical: float

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        theory, practice = (FORCE(P).text(units) for P in (self.Pe_theoretical, self.Pe_practical))
        yield f"Euler's load, {self.ends}: {theory} in theory, {practice} with the practical k."


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    if not _length(column):
        yield (), "expected a length, or an lu under slenderness"


def run(result: ColumnResult, findings: Findings) -> EulerLoad:
    """Finds Euler's load for the column."""
    request, member = result.column.euler, result.member
    assert request is not None
    return buckle(request, request.E or sourced(member.E_c, "E_c"), _length(result.column), member.cage.shape)


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    heading("Euler's load")
    run(result, findings)
    note("Euler's load is not a design value: it does not allow for cracking, creep or the real restraint.")


def _length(column: Column) -> float:
    assert column.euler is not None
    framings = {
        axis: column.slenderness.about(axis) for axis in ([column.euler.axis] if column.euler.axis else AXES)
    }
    lengths = (sourced(framing.lu, "l_u", within=axis) for axis, framing in framings.items() if framing)
    return column.euler.length or max(lengths, default=0.0)


def buckle(request: Euler, E: float, length: float, shape: Shape | None) -> EulerLoad:
    """The load at which a straight, elastic column with these ends buckles."""
    note("This is the load at which a straight, elastic column with {ends} ends buckles.", ends=request.ends)
    I, title = (request.I, "Moment of inertia, as given") if request.I else _inertia(request, shape)
    stated(title, INERTIA(I, "I"))
    factors, loads = steps.IDEAL_K[request.ends], []
    stated("Modulus of elasticity, and length between the ends", STRESS(E, "E"), LENGTH(length, "L"))
    stated("Effective length factor, theoretical and practical", *map(RATIO, factors, ("k_th", "k_pr")))
    for k, word, mark in zip(factors, ("theoretical", "practical"), ("th", "pr"), strict=True):
        step = steps.euler_load.using(title=f"Euler's load, {word}", k=f"k_{mark}", P_e=f"P_e_{mark}")
        loads.append(step(E, I, k, length))
    figure("Buckled shapes of columns with ideal ends", BuckledShapes(steps.IDEAL_K, request.ends))
    return EulerLoad(request.ends, E, I, length, *factors, *loads)


def _inertia(request: Euler, shape: Shape | None) -> tuple[float, str]:
    assert shape is not None
    if request.axis:
        note("It is taken as held against bending about any other axis than {axis}.", axis=request.axis)
        return shape.Ix if request.axis == "x" else shape.Iy, f"Gross moment of inertia about {request.axis}"
    axes = inertias(shape)
    return min(axes.Iu, axes.Iv), "Moment of inertia about the weaker axis"
