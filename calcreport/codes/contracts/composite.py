"""What a design code must supply for composite columns."""

from abc import ABC, abstractmethod
from typing import Literal, NamedTuple

from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.rules import Rules


class Shell(NamedTuple):
    """A filled pipe or tube."""

    side: Literal["D", "b", "h"]  # a pipe's diameter, or a tube's longer side
    width: float
    t: float
    f_ya: float
    E_s: float


class CoreCage(NamedTuple):
    """The bars and ties around a steel core."""

    corners: int | None  # of a rectangle, those that have a bar
    s_b: float  # the maximum, centre to centre
    h_min: float


class CompositeRules(Rules, ABC):
    @property
    @abstractmethod
    def maximum_core_strength(self) -> float:
        """The fy that an encased shape counts for: it must yield before the concrete round it spalls."""

    def steel_factor(self, factored: bool) -> float:
        """What multiplies the structural steel's stress."""
        return 1.0

    @abstractmethod
    def check_shell(self, shell: Shell, findings: Findings) -> None: ...

    @abstractmethod
    def check_bar_ratio(self, A_st: float, A_n: float, encased: bool, findings: Findings) -> None: ...

    @abstractmethod
    def check_cage(self, cage: CoreCage, findings: Findings) -> None: ...

    @abstractmethod
    def minimum_tie_diameter(self, h_max: float) -> float:
        """Round a steel core, from the column's longer side."""

    @abstractmethod
    def check_tie_size(self, d_t: float, h_max: float, findings: Findings) -> None:
        """The tie around a steel core, against that minimum."""
