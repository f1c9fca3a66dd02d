"""The column's materials and section properties, which no load affects."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from calcreport.calc import derived, note, recording, stated, symbols, table
from calcreport.calc.units import AREA, INERTIA, LENGTH, STRESS
from calcreport.codes.contracts.edition import Edition
from calcreport.column.section.cage import BARS, Cage, lay_out, measured
from calcreport.column.section.composite import CompositeProperties, composite_properties
from calcreport.formulas import properties
from calcreport.mechanics.geometry import Shape
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis


@dataclass(frozen=True)
class AxisProperties:
    depth: float  # in the plane of bending
    I_g: float
    I_st: float
    symbols: dict[str, str]  # what the shared steps call them about this axis


@dataclass(frozen=True)
class Member:
    column: Column
    edition: Edition
    cage: Cage
    E_c: float
    E_s: float
    A_g: float
    A_st: float
    rho: float
    axes: dict[Axis, AxisProperties]  # of the axes whose slenderness is checked
    composite: CompositeProperties | None = None

    @property
    def f_prime_c(self) -> float:
        return self.column.concrete.fc

    @property
    def f_y(self) -> float:
        """Of the bars or, where there are none, of the structural steel."""
        return self.composite.f_ya if self.composite and not self.cage.bars else self.column.steel.fy

    @property
    def f_yt(self) -> float:
        return self.column.steel.fyt or self.f_y


def build_member(column: Column) -> Member:
    """Lays out the bars, and works out the moduli and the section properties."""
    edition, concrete = column.edition, column.concrete
    E_c = concrete.Ec or edition.concrete_modulus(concrete.fc, concrete.density)
    E_s = column.steel.Es or edition.steel_modulus
    if column.steel.Es is None:
        stated("Modulus of elasticity of the steel", STRESS(E_s, "E_s"), clause="steel_modulus")
    cage = lay_out(column)
    A_g = _gross_area(cage.shape)
    counts = Counter(cage.bars)
    A_st = (
        properties.steel_area([*map(measured, counts.values())], [bar.area for bar in counts])
        if counts
        else 0.0
    )
    rho = properties.steel_ratio(A_st, A_g) if counts else 0.0
    axes = _allowing_for_skew(
        cage, {axis: _about(cage, axis) for axis in AXES if column.slenderness.about(axis)}
    )
    inertias = {axis: about.I_g for axis, about in axes.items()}
    composite = composite_properties(column, cage, A_g, inertias)
    return Member(column, edition, cage, E_c, E_s, A_g, A_st, rho, axes, composite)


def _gross_area(shape: Shape) -> float:
    if shape.kind == "rectangle":
        return properties.rectangle_area(shape.width, shape.depth)
    if shape.kind == "circle":
        return properties.circle_area(shape.width)
    if recording():
        rings = [("Outline", shape.outline), *((f"Hole {n}", hole) for n, hole in enumerate(shape.holes, 1))]
        rows = [(name, str(n), x, y) for name, ring in rings for n, (x, y) in enumerate(ring.tolist(), 1)]
        headers = [("Boundary", None), ("Corner", None), ("$x$", LENGTH), ("$y$", LENGTH)]
        table("Corners of the section, measured from its centroid", headers, rows)
    stated("Gross area, integrated over the outline", AREA(shape.area, "A_g"))
    stated(
        "Gross moments of inertia, integrated over the outline",
        INERTIA(shape.Ix, "I_g_x"),
        INERTIA(shape.Iy, "I_g_y"),
        INERTIA(shape.Ixy, "I_g_xy"),
    )
    return shape.area


def _about(cage: Cage, axis: Axis) -> AxisProperties:
    shape, about_x = cage.shape, axis == "x"
    breadth, depth = (shape.width, shape.depth) if about_x else (shape.depth, shape.width)
    names = {name: f"{name}_{axis}" for name in ("I_g", "I_st", "I_a", "I_n")}
    names |= {} if about_x else {"b": "h", "h": "b", "y": "x"}
    if shape.kind == "circle":
        names["h"] = "D"
    with symbols(**names):
        if shape.kind == "rectangle":
            I_g = properties.rectangle_inertia(breadth, depth)
        elif shape.kind == "circle":
            I_g = properties.circle_inertia(depth)
        else:
            I_g = shape.Ix if about_x else shape.Iy
        # The bars of a composite column count for no stiffness.
        I_st = 0.0 if cage.steel else properties.steel_inertia(*_rows(cage, 1 if about_x else 0))
    return AxisProperties(depth, I_g, I_st, names)


def _allowing_for_skew(cage: Cage, axes: dict[Axis, AxisProperties]) -> dict[Axis, AxisProperties]:
    shape = cage.shape
    (Iy, Ixy), (_, Ix) = (cage.xy.T * cage.areas) @ cage.xy
    inertias = {"I_g": (shape.Ix, shape.Iy, shape.Ixy), "I_st": (Ix, Iy, 0.0 if cage.steel else Ixy)}
    skew = {name: each for name, each in inertias.items() if abs(each[2]) > 1e-9 * (each[0] + each[1])}
    if not (skew and axes):
        return axes
    note(
        "The principal axes are not $x$ and $y$, and the column would buckle about the weaker one. "
        "So slenderness is worked with a lowered inertia, which is safe about every axis."
    )
    if "I_st" in skew:
        values = INERTIA(Ix, "I_st_x"), INERTIA(Iy, "I_st_y"), INERTIA(Ixy, "I_st_xy")
        stated("Moments of inertia of the bars", *values)
    return {
        axis: replace(
            about,
            I_g=_lowered("I_g", axis, about.I_g, skew),
            I_st=_lowered("I_st", axis, about.I_st, skew),
            symbols=about.symbols | {name: f"{name}_{axis}_low" for name in skew},
        )
        for axis, about in axes.items()
    }


def _rows(cage: Cage, coordinate: int) -> tuple[list[float], list[float]]:
    """The bars' areas and distances, those at the same distance from the axis taken together."""
    rows: dict[float, list[float]] = {}
    for distance, area in zip(np.abs(cage.xy[:, coordinate]).tolist(), cage.areas.tolist(), strict=True):
        rows.setdefault(round(distance, 6), [0.0, distance])[0] += area
    ordered = [rows[distance] for distance in sorted(rows, reverse=True)]
    areas = [derived(area, "A_b", row=BARS) for area, _ in ordered]
    return areas, [derived(y, "d_prime", row=BARS) for _, y in ordered]


def _lowered(name: str, axis: Axis, inertia: float, skew: Mapping[str, tuple[float, float, float]]) -> float:
    if name not in skew:
        return inertia
    own = {f"I_{suffix}": f"{name}_{suffix}" for suffix in ("x", "y", "xy")}
    return properties.skew_inertia.using(I_low=f"{name}_{axis}_low", I_0=f"{name}_{axis}", **own)(
        inertia, *skew[name]
    )
