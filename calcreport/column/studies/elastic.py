"""Elastic stresses in the gross section: P/A ± Mx·y/Ix ± My·x/Iy."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from calcreport.calc import derived, figure, heading, note, recording, root, sourced, stated, symbols, table
from calcreport.calc.units import ANGLE, AREA, FORCE, INERTIA, LENGTH, MOMENT, STRESS, UnitSystem
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.studies.figures import Stresses
from calcreport.errors import Faults
from calcreport.formulas import elastic as steps
from calcreport.mechanics.elastic import PrincipalAxes, extreme_stresses, principal_axes, stress_at
from calcreport.mechanics.geometry import Shape
from calcreport.model import Column
from calcreport.model.studies import ElasticLoad

_ON_PRINCIPAL_AXES = {"M_x": "M_uu", "M_y": "M_vv", "x": "u", "y": "v", "I_x": "I_u", "I_y": "I_v"}


class Fibre(NamedTuple):
    stress: float  # compression is positive
    x: float  # from the centroid
    y: float


@dataclass(frozen=True)
class Extremes:
    name: str
    P: float
    Mx: float
    My: float
    greatest: Fibre
    least: Fibre


@dataclass(frozen=True)
class ElasticStresses:
    loads: tuple[Extremes, ...]

    def to_dict(self) -> list[dict[str, Any]]:
        return [
            vars(each) | {"greatest": each.greatest._asdict(), "least": each.least._asdict()}
            for each in self.loads
        ]

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        for each in self.loads:
            greatest, least = (_in_words(fibre.stress, units) for fibre in (each.greatest, each.least))
            yield f"Elastic stress, {each.name}: from {least} to {greatest}."


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    yield from ()


def run(result: ColumnResult, findings: Findings) -> ElasticStresses:
    """Finds the stresses in the uncracked section."""
    return stresses(result.member.cage.shape, result.column.elastic)


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    heading("Elastic stresses")
    run(result, findings)


def stresses(shape: Shape, loads: Sequence[ElasticLoad]) -> ElasticStresses:
    """In the gross section, linear and without steel."""
    note("The gross section is taken as uncracked, of one linear material and without steel.")
    stated("Gross area", AREA(sourced(shape.area, "A_g"), "A_g"))
    if shape.kind == "polygon":
        x, y = shape.origin
        stated(
            "Centroid of the outline as given; x and y are measured from it",
            LENGTH(x, "x_0"),
            LENGTH(y, "y_0"),
        )
    axes = inertias(shape)
    return ElasticStresses(
        tuple(_extremes(shape, axes, load, load.name or f"Load {n}") for n, load in enumerate(loads, 1))
    )


def inertias(shape: Shape) -> PrincipalAxes:
    """Records the moments of inertia; about the principal axes too, if those are not x and y."""
    skew = abs(shape.Ixy) > 1e-9 * (shape.Ix + shape.Iy)
    values = INERTIA(shape.Ix, "I_x"), INERTIA(shape.Iy, "I_y"), *([INERTIA(shape.Ixy, "I_xy")] * skew)
    stated("Moments of inertia, integrated exactly over the outline", *values)
    if not skew:
        return PrincipalAxes(0.0, shape.Ix, shape.Iy)
    angle = principal_axes(shape).angle
    root("Angle from x to the principal axis u, counter-clockwise", ANGLE(angle, "theta_p"))
    I_u, I_v, _ = steps.principal_inertias(shape.Ix, shape.Iy, shape.Ixy, angle)
    return PrincipalAxes(angle, I_u, I_v)


def _extremes(shape: Shape, axes: PrincipalAxes, load: ElasticLoad, name: str) -> Extremes:
    heading(name, level=2)
    P = load.P
    stated("Axial load", FORCE(P, "P"))
    Mx, My = _moment(P, load.Mx, load.ey, "x", "y"), _moment(P, load.My, load.ex, "y", "x")
    Mu, Mv = steps.principal_moments(Mx, My, axes.angle) if axes.angle else (Mx, My)
    fibres = []
    for found, letter, word in zip(
        extreme_stresses(shape, P, Mx, My), "AB", ("highest", "lowest"), strict=True
    ):
        x, y = float(found.x), float(found.y)
        stated(f"Fibre {letter}, where the stress is {word}", LENGTH(x, "x"), LENGTH(y, "y"))
        u, v = steps.principal_place(x, y, axes.angle) if axes.angle else (x, y)
        with symbols(f=f"f_{letter}", **(_ON_PRINCIPAL_AXES if axes.angle else {})):
            fibres.append(Fibre(steps.elastic_stress(P, shape.area, Mu, v, axes.Iu, Mv, u, axes.Iv), x, y))
    extremes = Extremes(name, P, Mx, My, *fibres)
    if recording():
        _show(shape, extremes)
    return extremes


def _moment(P: float, M: float, e: float, axis: str, along: str) -> float:
    with symbols(M=f"M_{axis}", e=f"e_{along}"):
        if e:
            stated("As given", *([MOMENT(M, "M_given")] if M else []), LENGTH(e, "e"))
            return steps.combined_moment(M, P, e) if M else steps.eccentric_moment(P, e)
        if M:
            stated(f"Moment about {axis}", MOMENT(derived(M), "M"))
        return M


def _show(shape: Shape, each: Extremes) -> None:
    if each.least.stress < 0:
        note(
            "Fibre B is in tension, {f}. In concrete this result holds only until it cracks.",
            f=STRESS(-each.least.stress),
        )
    else:
        note("No fibre is in tension.")
    slopes = stress_at(shape, 0.0, each.Mx, each.My, np.array([1.0, 0.0]), np.array([0.0, 1.0]))
    greatest, least = ((complex(fibre.x, fibre.y), fibre.stress) for fibre in (each.greatest, each.least))
    figure(f"Elastic stresses under {each.name}", Stresses(shape, complex(*slopes), greatest, least))
    if shape.kind != "circle" and len(shape.outline) <= 24:
        x, y = shape.outline.T
        rows = zip(
            map(str, range(1, len(x) + 1)),
            x,
            y,
            stress_at(shape, each.P, each.Mx, each.My, x, y),
            strict=True,
        )
        table(
            "Stress at each corner",
            [("Corner", None), ("$x$", LENGTH), ("$y$", LENGTH), ("$f$", STRESS)],
            rows,
        )


def _in_words(stress: float, units: UnitSystem) -> str:
    return f"{STRESS(abs(stress)).text(units, digits=4)} {'tension' if stress < 0 else 'compression'}"
