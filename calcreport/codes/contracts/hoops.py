"""What seismic rules ask of the transverse reinforcement, and the geometry that they are given."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, Protocol

from calcreport.codes.bars import Bar

ZoneName = Literal["end", "middle", "lap"]


@dataclass(frozen=True)
class HoopSet:
    """One set of hoops and cross-ties, or one turn of a spiral. Mappings are by axis, x or y."""

    bar: Bar
    circular: bool
    spiral: bool
    legs: Mapping[str, float]  # that run along the axis; a skew leg counts by its share
    core: Mapping[str, float]  # its side along the axis, to the outside of the hoops
    A_ch: float
    hx: float  # the maximum distance between the centres of held bars, along the hoop
    held: int  # bars in the corner of a hoop or in a hook
    perimeter: int  # bars that the outer hoop touches


class Confinement(Protocol):
    """What the hoops are chosen by."""

    @property
    def length(self) -> float:
        """The minimum confined length at each end: 0 if there is none, infinite for the full height."""

    @property
    def middle_splice(self) -> bool:
        """Laps must lie in the middle half of the height."""

    @property
    def tension_laps(self) -> bool:
        """Laps must be tension laps, whatever the load combinations show."""

    @property
    def seismic_hooks(self) -> bool: ...

    @property
    def into_support(self) -> float:
        """How far the hoops continue into the footing below."""

    def holds(self, hoops: HoopSet, s: float, zone: ZoneName) -> bool:
        """Whether every rule of the zone passes. If one spacing does, every closer one must."""
