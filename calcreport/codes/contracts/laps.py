"""What a design code must supply for lap splices."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, NamedTuple

from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.rules import Rules


class LapTies(NamedTuple):
    """The ties along a lap, across the plane in which the concrete would split."""

    A_tr: float
    n: float  # the bars that lie in that plane
    s: Any  # an array, while it is being chosen
    f_yt: float


class LappedBar(NamedTuple):
    d_b: float
    f_y: float
    f_prime_c: float
    cover: float  # clear, to the bar
    gap: float  # clear, between one lap and the next
    bundle: int
    lightweight: bool
    epoxy: bool
    confined_by: LapTies | None = None  # where the development length takes credit for them


class Lapping(NamedTuple):
    """The laps of a column, as the input describes them or leaves them open."""

    bar: LappedBar  # the largest
    rho: float
    minimum_gap: float  # that the bars need
    tension: Callable[[bool], float]  # the maximum in a bar; unless asked closely, any may be given as fy
    is_loaded: bool
    is_described: bool = False  # otherwise the lap is advice, and its rules only warn
    length: float | None = None
    share: float = 1.0
    staggered: bool = False
    in_tension: bool = False  # whatever the loads, as seismic rules may ask
    d_b_below: float = 0.0  # of the bars that it laps with, where they are larger or of a higher grade
    f_y_below: float = 0.0  # of those bars, where it is higher
    rho_below: float = 0.0  # of the bars that come up from below, in this section, where they are heavier
    ties: Callable[[], LapTies] | None = (
        None  # measured only if a rule asks; None where they are not arranged
    )


class Lap(NamedTuple):
    kind: str  # compression, A or B
    compression: float
    tension: float | None
    required: float
    length: float  # as given, or as chosen


class LapRules(Rules, ABC):
    @abstractmethod
    def check(self, laps: Lapping, findings: Findings) -> Lap | None:
        """The whole procedure. None where the bars may not be lapped."""

    def check_ties(self, laps: Lapping, findings: Findings) -> None:
        """The ties that the laps need, where the edition asks for any."""

    @abstractmethod
    def dowel_lap(self, bar: LappedBar) -> float | None:
        """A lap that serves whatever the bar's stress. None where the bar may not be lapped."""

    @abstractmethod
    def compression_development(self, bar: LappedBar) -> float: ...

    @abstractmethod
    def compression_lap(self, bar: LappedBar) -> float:
        """The length of a lap in compression."""

    @abstractmethod
    def development_length(self, bar: LappedBar) -> float:
        """In tension."""
