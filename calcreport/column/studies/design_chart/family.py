"""Sections that differ only in their steel ratio, with the steel spread evenly as the handbooks have it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcreport.calc import unrecorded
from calcreport.codes.contracts.edition import Edition
from calcreport.codes.contracts.strength import SectionData
from calcreport.column.results.strength import Capacity
from calcreport.column.stages.strength.checking import axial_ratio
from calcreport.mechanics.diagrams import interaction_curve
from calcreport.mechanics.geometry import Shape
from calcreport.mechanics.regions import Array
from calcreport.mechanics.resistance import resistance
from calcreport.mechanics.section import Section
from calcreport.model.studies import Pattern

RATIOS = tuple(percent / 100 for percent in range(1, 9))
_LAYERS = 81  # enough to come within 0.1 % of steel that is truly continuous


class Use(NamedTuple):
    ratio: Array  # of load to resistance
    Mr: Array
    axial_ratio: Array


@dataclass(frozen=True, eq=False)
class Family:
    """Bent about x. Only the shape's depth and area matter."""

    edition: Edition
    data: SectionData  # its steel area and ratio are replaced
    shape: Shape
    gamma: float
    pattern: Pattern

    @cached_property
    def _layers(self) -> tuple[Array, Array]:
        """Each layer's height, from −1 to 1, and its share of the steel."""
        if self.pattern == "end_faces":
            return np.array([-1.0, 1.0]), np.array([0.5, 0.5])
        ends = np.zeros(_LAYERS)
        ends[[0, -1]] = 0.5
        even = (1 - ends) / (_LAYERS - 1)
        if self.pattern == "circle":
            return np.cos(np.linspace(0, np.pi, _LAYERS)), even
        return np.linspace(-1, 1, _LAYERS), even if self.pattern == "side_faces" else (even + ends) / 2

    def capacity(self, rho: float) -> Capacity:
        """Of the chart's section at this reinforcement ratio."""
        heights, shares = self._layers
        data = replace(self.data, A_st=rho * self.data.A_g, rho=rho)
        with unrecorded():
            materials = self.edition.strength.design_materials(data)
            limits = self.edition.strength.axial_limits(data, materials)
        xy = np.outer(heights * self.gamma * self.shape.depth / 2, (0, 1))
        return Capacity(data, Section(self.shape, xy, shares * data.A_st, materials), limits)

    def curve(self, rho: float) -> tuple[Array, Array]:
        """P/Ag and M/(Ag·h), along the cap and then down to pure tension."""
        capacity = self.capacity(rho)
        P, M = (side[: len(side) // 2 + 1] for side in interaction_curve(capacity.section, 0.0, 120))
        cap = capacity.limits.P_max
        corner = np.nan_to_num(resistance(capacity.section, cap, 0.0, 0.0).Mr)
        P, M = np.append([cap, cap], P[cap > P]), np.append([0.0, corner], M[cap > P])
        return P / self.data.A_g, np.abs(M) / (self.data.A_g * self.shape.depth)

    def use(self, rho: float, P: Array, M: Array) -> Use:
        """The demand/capacity ratio of these loads at this reinforcement ratio."""
        capacity = self.capacity(rho)
        with unrecorded():
            axial = axial_ratio(capacity.limits, P)
        found = resistance(capacity.section, P, M, 0.0)
        return Use(np.fmax(axial, found.ratio), found.Mr, axial)

    def required(self, P: Array, M: Array) -> Array:
        """The least ratio from 1 % that resists each load; NaN where 8 % does not."""
        margins = np.array([self._margin(rho, P, M) for rho in RATIOS])
        enough = margins >= 0
        first = enough.argmax(axis=0)
        rho = np.where(enough.any(axis=0), np.array(RATIOS)[first], np.nan)
        for lane in np.flatnonzero(first):
            low, high = first[lane] - 1, first[lane]
            below, above = margins[[low, high], lane]
            rho[lane] = self._root(RATIOS[low], RATIOS[high], below, above, P[[lane]], M[[lane]])
        return rho

    def _margin(self, rho: float, P: Array, M: Array) -> Array:
        """Nearly linear in the steel ratio, and bounded."""
        return 1 / np.fmax(self.use(rho, P, M).ratio, 1e-3) - 1

    def _root(self, low: float, high: float, below: float, above: float, P: Array, M: Array) -> float:
        """By the Illinois method; the answer is on the safe side of the root."""
        last = 0
        for _ in range(60):
            rho = (low * above - high * below) / (above - below)
            margin = self._margin(rho, P, M).item()
            if margin >= 0:
                high, above, below, last = rho, margin, below / (2 if last > 0 else 1), 1
            else:
                low, below, above, last = rho, margin, above / (2 if last < 0 else 1), -1
            if 0 <= margin < 1e-8 or high - low < 1e-10:
                break
        return high
