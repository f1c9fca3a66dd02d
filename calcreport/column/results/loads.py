"""Factored loads, with a lane for each combination."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from calcreport.calc import derived
from calcreport.codes.combinations import Combination
from calcreport.mechanics.regions import Array
from calcreport.model.framing import Axis
from calcreport.model.loading import FactoredLoad


class Moments(NamedTuple):
    """First-order ordinates of the bending moment diagram about one axis. NaN where not given."""

    top: Array
    bottom: Array
    top_sway: Array  # the part of `top` that is due to sway
    bottom_sway: Array
    mid: Array
    shear: Array


@dataclass(frozen=True)
class Loads:
    names: tuple[str, ...]
    origins: tuple[Combination | FactoredLoad, ...]
    factors: dict[str, Array]  # by load case; zero in the lanes of loads that came factored
    P: Array
    P_sustained: Array  # NaN where not given
    moments: dict[Axis, Moments]
    gravity: Array  # the lanes that stand for gravity load alone
    T: Array
    seismic: Array  # the lanes that the seismic rules take as earthquake combinations
    shear_only: "Loads | None" = None  # further combinations, which only shear and torsion see

    def lane(self, index: int) -> "Loads":
        one = slice(index, index + 1)
        return Loads(
            self.names[one],
            self.origins[one],
            {case: factor[one] for case, factor in self.factors.items()},
            self.P[one],
            self.P_sustained[one],
            {axis: Moments(*(part[one] for part in parts)) for axis, parts in self.moments.items()},
            self.gravity[one],
            self.T[one],
            self.seismic[one],
        )

    @cached_property
    def for_shear(self) -> "Loads":
        """These combinations, and after them those that are for shear only."""
        if (more := self.shear_only) is None:
            return self
        return Loads(
            self.names + more.names,
            self.origins + more.origins,
            {case: np.append(factor, more.factors[case]) for case, factor in self.factors.items()},
            np.append(self.P, more.P),
            np.append(self.P_sustained, more.P_sustained),
            {axis: Moments(*np.hstack([parts, more.moments[axis]])) for axis, parts in self.moments.items()},
            np.append(self.gravity, more.gravity),
            np.append(self.T, more.T),
            np.append(self.seismic, more.seismic),
        )

    @property
    def combined(self) -> Array:
        """The lanes that were combined here from service loads."""
        return np.array([isinstance(origin, Combination) for origin in self.origins])

    def terms(self, by_case: Mapping[Any, float], table: str = "case") -> tuple[list[Array], list[float]]:
        """Each case's factors and its value, for a sum over the cases. A row of `table` prints each value."""
        return list(self.factors.values()), [
            derived(by_case.get(case, 0.0), row=(table, case)) for case in self.factors
        ]

    def by_name(self, values: Mapping[str, float]) -> Array:
        """A value for each combination; NaN for those that are not named."""
        return np.array([values.get(name, np.nan) for name in self.names])
