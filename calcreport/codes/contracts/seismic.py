"""What a design code must supply for a column in earthquake country, and what its rules are told of the column."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Literal, NamedTuple, Protocol

from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.rules import Rules
from calcreport.codes.contracts.shear import ShearRules, Web

Axis = Literal["x", "y"]
End = Literal["top", "bottom"]
Basis = Literal[
    "factored", "nominal", "probable"
]  # with the resistance factors; without; without, at 1.25 fy

AXES: tuple[Axis, Axis] = ("x", "y")
ENDS: tuple[End, End] = ("top", "bottom")
ALONG: dict[Axis, Axis] = {"x": "y", "y": "x"}  # bending about x goes with shear along y
# The keys of `seismic` that only some systems read.
OPTIONAL_KEYS = ("hazard", "beams", "base", "drift.Mx", "drift.My", "drift.ratio", "drift.wall_hinge")
# The symbols of a column's strength, and of the sums at a joint for its beams and its columns.
MOMENT_SYMBOLS: dict[Basis, dict[str, str]] = {
    "factored": {"M_col": "M_r", "M_col_2": "M_r_2", "Sigma_M_b": "Sigma_M_rb", "Sigma_M_c": "Sigma_M_rc"},
    "nominal": {"M_col": "M_n", "M_col_2": "M_n_2", "Sigma_M_b": "Sigma_M_nb", "Sigma_M_c": "Sigma_M_nc"},
    "probable": {"M_col": "M_pr", "Sigma_M_b": "Sigma_M_pb"},
}


class SeismicSection(NamedTuple):
    """A solid rectangle or circle."""

    f_prime_c: float
    f_y: float
    f_yt: float
    lightweight: bool
    b: float  # the shorter side, or the diameter
    h: float  # the longer side, or the diameter
    circular: bool
    A_g: float
    A_st: float
    rho: float
    d_b: float  # of the smallest bar
    f_y_below: float = 0.0  # of the bars that come up from below, where it is higher


class Sway(NamedTuple):
    """Bending about one axis, with its shear. The forces are the largest of the seismic combinations."""

    depth: float
    l_u: float | None
    web: Web | None
    V_f: float
    M_f: float
    V_amplified: float | None  # None where the earthquake's part of the shear is not known
    M_drift: float | None  # at the design displacement
    captive: bool = False  # a wall or a spandrel holds it, whose strength no beam limits
    amplification: float | None = None  # the factor on the earthquake load that gave V_amplified
    meets_wall: bool = False  # a discontinued wall stands on its top, whose strength no beam limits


class Actions(NamedTuple):
    """The seismic combinations, and where the column stands."""

    P_min: float
    P_max: float
    P_amplified: float | None
    sway: Mapping[Axis, Sway]
    supports_wall: bool = False
    at_base: bool | None = None
    hazard: float | None = None  # IE·Fa·Sa(0.2)
    drift_ratio: float | None = None
    beside_wall_hinge: bool = False

    @property
    def lengths(self) -> list[float]:
        """The clear heights that are known."""
        return [sway.l_u for sway in self.sway.values() if sway.l_u]


class Joint(Protocol):
    """Where beams frame into the column. Each method prints what it finds."""

    @property
    def is_roof(self) -> bool:
        """No column continues above it."""

    @property
    def is_presumed(self) -> bool:
        """The strength of the column beyond it is not known, and is taken as this one's."""

    def beams(self, basis: Basis) -> float:
        """The sum of their moments, in the worse direction of sway."""

    def share(self) -> float | None:
        """The part of that sum which this column takes; None where it is not known."""

    def other_column(self, basis: Basis) -> float:
        """The minimum flexural strength of the column beyond the joint; zero if there is none."""


class Frame(Protocol):
    """The flexural strength of the column over its seismic axial loads, and its joints."""

    def maximum(self, basis: Basis, axis: Axis) -> float:
        """The column's maximum moment over that range of axial load."""

    def minimum(self, basis: Basis, axis: Axis) -> float:
        """Its minimum moment over that range."""

    def maximum_at_foot(self, basis: Basis, axis: Axis) -> float | None:
        """With the bars that come up from the column below, where that is more than with its own."""

    def joint(self, axis: Axis, end: End) -> Joint | Literal["none"] | None:
        """`none` where no beams frame in, as at a footing; None where they are not given."""


class CapacityShear(NamedTuple):
    V_e: float
    M_f: float  # the larger end moment that goes with it
    M_n: float | None = None  # the column's own, where the resistance factor depends on it
    yields_at_top: bool = False  # the column's own strength there decides V_e
    M_n_foot: float | None = None  # with the bars from below, where that is more than M_n


@dataclass(frozen=True)
class Demand:
    """What the hoops and the splice must satisfy, before any hoop is chosen."""

    shears: Mapping[Axis, CapacityShear] = field(default_factory=dict)  # by the axis of bending
    l_o: float = 0.0  # the confined length at each end
    full_height: bool = False
    middle_splice: bool = False
    seismic_hooks: bool = False
    into_support: float = 0.0  # how far the hoops continue into a footing
    hinges: tuple[ZoneName, ...] = ()  # where the concrete counts for less in shear
    conditions: frozenset[str] = frozenset()  # in the system's own words: what decides which hoop rules apply
    bent_by_drift: bool = False  # by moments that no load combination holds


class Splice(NamedTuple):
    kind: Literal["lap", "mechanical", "none"]
    length: float | None  # of the lap
    l_d: float | None  # the bars' development length in tension


@dataclass(frozen=True)
class SeismicSystem(Rules, ABC):
    """The rules of one kind of frame, for one section."""

    section: SeismicSection
    shear: ShearRules
    prints_every_case: bool = False  # rather than the governing direction and joint alone

    title: ClassVar[str]  # completes "The column is designed as ..."
    topic: ClassVar[str]
    length_topic: ClassVar[str] = "confined_length"
    reads: ClassVar[frozenset[str]]  # of OPTIONAL_KEYS
    allows_reduced_area: ClassVar[bool] = True

    def check_section(self, findings: Findings) -> None:
        """Materials, dimensions and longitudinal steel, which no load affects."""
        return None

    @abstractmethod
    def demand(self, actions: Actions, frame: Frame, findings: Findings) -> Demand:
        """Checks the joints, and finds the capacity shear and the confined length."""

    def check_hoops(
        self, actions: Actions, demand: Demand, hoops: HoopSet, s: float, zone: ZoneName, findings: Findings
    ) -> None:
        """The confinement of one zone. Closer hoops never break a rule that wider ones meet."""
        return None

    @abstractmethod
    def check_shear(
        self,
        actions: Actions,
        demand: Demand,
        hoops: HoopSet,
        spacings: Mapping[ZoneName, float],
        findings: Findings,
    ) -> None:
        """The capacity shear in each of these zones."""

    def check_splice(self, actions: Actions, demand: Demand, splice: Splice, findings: Findings) -> None:
        """Where and how the bars may be joined."""
        return None


class SeismicRules(Rules):
    """An edition's seismic provisions."""

    systems: ClassVar[Mapping[str, type[SeismicSystem]]]  # by their names in the input
    readings: ClassVar[tuple[str, ...]]  # for the design basis
