"""The maximum and minimum flexural strength of a section over a range of axial load."""

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from calcreport.calc import unrecorded
from calcreport.codes.contracts.seismic import AXES, Axis, Basis
from calcreport.codes.north_american.seismic.probable import probable_stress
from calcreport.column.results.seismic import Point
from calcreport.column.results.strength import Capacity
from calcreport.column.section.member import Member
from calcreport.column.stages.strength.checking import build_section
from calcreport.mechanics.regions import Array
from calcreport.mechanics.resistance import resistance
from calcreport.mechanics.section import Section

ANGLES: dict[Axis, float] = {"x": 0.0, "y": np.pi / 2}
_DEPTHS = np.linspace(0.02, 1.6, 80)  # of the neutral axis, over the section's
_SKEW_LEVELS = 61  # an unsymmetrical section's neutral axis tilts, so the sweep only points the way


class Extremes(NamedTuple):
    minimum: Point
    maximum: Point


@dataclass
class Flexure:
    """In either sense of bending. Each basis is solved when it is first asked for."""

    member: Member
    capacity: Capacity
    P_min: float
    P_max: float
    _solved: dict[Basis, dict[Axis, Extremes]] = field(default_factory=dict)

    def about(self, basis: Basis, axis: Axis) -> Extremes:
        if basis not in self._solved:
            problem = _Problem.of(self.section(basis), self.P_min, self.P_max, self.member.cage.is_symmetric)
            self._solved[basis] = _solved(problem)
        return self._solved[basis][axis]

    def section(self, basis: Basis) -> Section:
        """Nominal and probable strengths count the whole concrete area, which is what attracts the shear."""
        if basis == "factored":
            return self.capacity.section
        data = replace(self.capacity.data, reduced_area=False)
        with unrecorded():
            f_y = probable_stress(data.f_y) if basis == "probable" else data.f_y
            return build_section(self.member, replace(data, f_y=f_y), factored=False)


@dataclass(frozen=True)
class _Problem:
    """Equal where the answer is. A column is asked of by its neighbours too, and by each trial of the search."""

    key: Hashable
    P_min: float
    P_max: float
    symmetric: bool
    section: Section = field(compare=False)

    @classmethod
    def of(cls, section: Section, P_min: float, P_max: float, symmetric: bool) -> "_Problem":
        shape, bars = section.shape, (section.bar_xy.tobytes(), section.bar_areas.tobytes())
        plain = shape.kind != "polygon" and section.steel is None
        key = (shape.kind, shape.width, shape.depth, bars, section.materials) if plain else section
        return cls(key, P_min, P_max, symmetric, section)


@lru_cache(maxsize=512)
def _solved(problem: _Problem) -> dict[Axis, Extremes]:
    return extremes(problem.section, problem.P_min, problem.P_max, problem.symmetric)


def extremes(section: Section, P_min: float, P_max: float, symmetric: bool) -> dict[Axis, Extremes]:
    """A sweep of the neutral axis finds the axial loads worth solving for, beside the ends of the range."""
    senses = (0.0,) if symmetric else (0.0, np.pi)
    angles = np.array([ANGLES[axis] + sense for axis in AXES for sense in senses])[:, None]
    swept = section.forces(angles, _depths(section, angles))
    M = swept.Mx * np.cos(angles) + swept.My * np.sin(angles)
    within = (P_min <= swept.P) & (P_max >= swept.P)
    turning = np.column_stack([np.where(within, M, -np.inf).argmax(1), np.where(within, M, np.inf).argmin(1)])
    spread = np.linspace(P_min, P_max, 2 if symmetric else _SKEW_LEVELS)
    P = np.hstack(
        [np.tile(spread, (len(angles), 1)), np.take_along_axis(swept.P, turning, 1).clip(P_min, P_max)]
    )
    found = resistance(section, P, np.cos(angles).round(), np.sin(angles).round())
    fields = np.broadcast_arrays(P, np.nan_to_num(found.Mr), angles, found.angle, found.c)
    points = np.stack(fields, axis=-1).reshape(len(AXES), -1, len(fields))
    return {
        axis: Extremes(Point(*each[each[:, 1].argmin()].tolist()), Point(*each[each[:, 1].argmax()].tolist()))
        for axis, each in zip(AXES, points, strict=True)
    }


def _depths(section: Section, angles: Array) -> Array:
    """Even steps, and the corners of the curve: where a bar yields, where φ levels off, and at the stress block."""
    materials = section.materials
    bars = section.strains(angles.ravel(), np.ones(len(angles))).depth.T
    strains = materials.f_y / materials.E_s, materials.strength_factor.strain_to
    corners = [bars * materials.epsilon_cu / (materials.epsilon_cu + strain) for strain in strains]
    even = bars.max(axis=1, keepdims=True) * _DEPTHS
    return np.hstack([even, *corners, bars / materials.beta_1 * (1 - 1e-6)])
