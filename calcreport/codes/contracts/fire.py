"""What a design code must supply for fire resistance."""

from abc import ABC, abstractmethod
from typing import ClassVar, Literal, NamedTuple

from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.rules import Rules

Aggregate = Literal["siliceous", "carbonate", "lightweight", "S", "N", "L", "L40S"]
LONGEST_RATING = 4  # hours; the tables end here


class RatedColumn(NamedTuple):
    rating: float  # in hours
    aggregate: Aggregate
    thickness: float  # the smaller side, the diameter, or the thinnest part
    long_side: float | None  # of a rectangle
    is_round: bool
    cover: float  # clear, to the longitudinal bars
    f_prime_c: float
    rho: float
    effective_length: float | None  # k·lu about the axis where it is longer; None if no length is given


class FireRules(Rules, ABC):
    method: ClassVar[str]  # for the design basis

    @abstractmethod
    def check(self, column: RatedColumn, findings: Findings) -> None:
        """The minimum size, and the minimum cover to the longitudinal bars."""
