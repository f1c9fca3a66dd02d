"""The section's resistance, and the moments that it must resist."""

from dataclasses import dataclass

import numpy as np

from calcreport.calc.digits import SAME
from calcreport.codes.contracts.strength import AxialLimits, SectionData
from calcreport.mechanics.regions import Array
from calcreport.mechanics.resistance import Resistance
from calcreport.mechanics.section import Section


@dataclass(frozen=True)
class Capacity:
    data: SectionData
    section: Section
    limits: AxialLimits


@dataclass(frozen=True)
class Points:
    """The moment pairs that a column must resist, each array (places, combinations); NaN where there is none."""

    places: tuple[str, ...]
    Mx: Array
    My: Array


@dataclass(frozen=True)
class Strength:
    """By combination, at its governing place; NaN where a value does not apply."""

    points: Points
    place: Array  # an index into Points.places
    Mx: Array
    My: Array
    M: Array
    resistance: Resistance
    axial_ratio: Array
    ratio: Array
    unstable: Array
    passes: Array

    def status(self, lane: int) -> str:
        """Of one combination: pass, fail or unstable."""
        return "unstable" if self.unstable[lane] else "pass" if self.passes[lane] else "fail"

    def is_within_axial_limits(self, lane: int) -> bool:
        """Whether the section can carry this combination's axial load alone."""
        return bool(self.axial_ratio[lane] <= 1 + SAME)

    @property
    def most_axial(self) -> int:
        """The combination with the highest ratio of axial load; of equals, the one that governs."""
        is_highest = self.axial_ratio[self.governing] >= self.axial_ratio.max()
        return self.governing if is_highest else int(self.axial_ratio.argmax())

    @property
    def worked(self) -> int:
        """The combination whose bending is printed: where axial load governs, another may bend the column more."""
        ratios = np.nan_to_num(self.resistance.ratio)
        is_another = self.passes.all() and ratios.max() > ratios[self.governing]
        return int(ratios.argmax()) if is_another else self.governing

    def worst(self, count: int) -> list[int]:
        """The combinations with the highest ratios, in order, from the one that governs."""
        return np.argsort(-self._severity, kind="stable")[:count].tolist()

    @property
    def _severity(self) -> Array:
        return np.where(self.unstable, np.inf, np.fmax(self.ratio, ~self.passes))

    @property
    def governing(self) -> int:
        """An unstable combination before any other."""
        return int(self._severity.argmax())
