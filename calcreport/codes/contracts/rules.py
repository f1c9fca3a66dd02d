"""What every procedure of a design code starts from."""

from dataclasses import dataclass
from typing import TypeVar

from calcreport.calc.units import UnitSystem

T = TypeVar("T")


@dataclass(frozen=True)
class Rules:
    units: UnitSystem

    def pick(self, us: T, si: T) -> T:
        """The figure or formula of the edition in inches and pounds, or of the metric one."""
        return us if self.units == "US" else si
