"""What a design code must supply for a column's passage through a floor."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from calcreport.codes.contracts.rules import Rules


class JointData(NamedTuple):
    """The part of a column that lies within the floor."""

    s: float  # of the column's ties beside it
    A_v: float  # of two legs of a tie
    b: float  # the column's larger side
    h_j: float  # the depth of its shallowest beam, or else of the slab
    has_beams: bool
    f_prime_c: float
    f_yt: float


class Face(NamedTuple):
    """Two opposite faces of the joint."""

    symbol: str
    width: float
    beams: tuple[float, ...]  # the width of each that frames into either; 0 where it is not known


class FloorRules(Rules, ABC):
    minimum_layers: ClassVar[int] = 1  # of ties in a joint that needs them

    @property
    @abstractmethod
    def puddle_reach(self) -> float:
        """How far beyond its faces the column's concrete must extend into the floor."""

    @abstractmethod
    def effective_strength(self, f_prime_cc: float, f_prime_cs: float, position: str) -> float:
        """Of the concrete where a column passes through a floor that is weaker."""

    @abstractmethod
    def is_confined(self, faces: Sequence[Face]) -> bool:
        """Whether the floor confines an interior column's joint on four sides, so that it needs no ties."""

    @abstractmethod
    def maximum_joint_spacing(self, joint: JointData) -> float:
        """Of the ties through a joint that is not confined on four sides."""
