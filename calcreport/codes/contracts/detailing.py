"""What a design code must supply for bars, ties, spirals and offsets, and the geometry that it is given."""

from abc import ABC, abstractmethod
from typing import Literal, NamedTuple

from calcreport.codes.bars import Bar
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.rules import Rules

Exposure = Literal["interior", "exposed", "chlorides", "earth"]


class BarPair(NamedTuple):
    numbers: tuple[int, int]  # as the drawing numbers them
    s_b: float  # centre to centre
    diameters: tuple[float, float]


class Face(NamedTuple):
    """A side of a rectangle with a row of like bars."""

    symbol: str
    b: float
    d_prime: float
    n: int


class Ring(NamedTuple):
    """Like bars, evenly round a circle."""

    D_b: float
    n: int


class BarSpacing(NamedTuple):
    closest: BarPair | None  # for their size; None if there is one bar
    row: Face | Ring | None  # the most crowded, where the bars lie in rows
    narrowest: float  # clear, between any two bars
    widest: float | None  # clear, between neighbours along the outer tie
    a_g: float
    aggregate_is_given: bool


class Cover(NamedTuple):
    """At the bar that lies nearest to a face."""

    exposure: Exposure
    d_prime: float
    d_b: float
    d_t: float
    largest: Bar


class BarLayout(NamedTuple):
    largest: Bar
    number: int  # of those that the outer tie or the spiral touches
    enclosure: Literal["tie", "triangular tie", "spiral"]
    spacing: BarSpacing
    cover: Cover


class TieLayout(NamedTuple):
    d_t: float
    largest: Bar
    smallest: float  # the diameter of the smallest single bar
    h_min: float
    f_prime_c: float
    a_g: float
    first: float | None  # from the floor, where it is given
    round_steel_core: bool
    s_end: float | None = None  # the spacing in the end zones, where it is closer


class LateralSupport(NamedTuple):
    farthest: float  # clear, from a bar that no tie corner holds to one that is held
    in_a_row: int  # the most neighbouring bars that are not held


class SpiralLayout(NamedTuple):
    bar: Bar
    D_b: float  # of the circle through the bars' centres
    d_b: float
    radius: float  # to the spiral's outside
    room: float  # from the centroid to the nearest face
    openings: int
    A_g: float
    f_prime_c: float
    f_yt: float
    a_g: float

    @property
    def fits(self) -> bool:
        return self.radius <= self.room and not self.openings


class OffsetBend(NamedTuple):
    shift: float
    length: float | None  # these two are None where they are to be chosen
    ties: int | None
    thrust: tuple[float, float] | None  # the steel that pushes one way, and the legs that hold it
    tie: Bar
    f_y: float
    f_yt: float


class Crank(NamedTuple):
    shift: float
    length: float
    ties: int | None  # added sets; None where they could not be worked out


class TrialLoad(NamedTuple):
    """What the rules of thumb for a first size go by."""

    P_f: float
    M_x: float
    M_y: float
    f_prime_c: float
    f_y: float
    phi: float  # on the whole section, where compression controls
    spiral: bool


class DetailingRules(Rules, ABC):
    """A `check_` method is a whole procedure. The others give the limits that choices are made by."""

    @abstractmethod
    def minimum_steel_ratio(self, reduced_area: bool) -> float:
        """The ratio below which a column fails."""

    @abstractmethod
    def check_steel_ratio(self, rho: float, reduced_area: bool, findings: Findings) -> None: ...

    @abstractmethod
    def check_bars(self, bars: BarLayout, findings: Findings) -> None:
        """Every rule on the longitudinal bars but their ratio."""

    @abstractmethod
    def minimum_bar_gap(self, d_b: float, a_g: float) -> float:
        """The minimum clear distance between bars, with aggregate of size a_g."""

    @abstractmethod
    def check_spacing(self, spacing: BarSpacing, findings: Findings) -> None: ...

    @abstractmethod
    def check_cover(self, cover: Cover, findings: Findings) -> None: ...

    @abstractmethod
    def minimum_tie_diameter(self, d_b: float, bundled: bool) -> float:
        """The minimum tie round this bar or bundle."""

    @abstractmethod
    def maximum_tie_spacing(self, ties: TieLayout) -> float:
        """Outside any confined zone."""

    @abstractmethod
    def check_ties(self, ties: TieLayout, s: float, findings: Findings) -> None: ...

    @property
    @abstractmethod
    def maximum_unsupported_gap(self) -> float:
        """How far a bar may lie, clear, from one that a tie holds."""

    @abstractmethod
    def check_support(self, support: LateralSupport, findings: Findings) -> None: ...

    @abstractmethod
    def hook_extension(self, d_t: float, seismic: bool = False) -> float:
        """The straight tail of a tie's 135° hook."""

    @property
    @abstractmethod
    def minimum_spiral_diameter(self) -> float: ...

    @abstractmethod
    def spiral_gaps(self, a_g: float) -> tuple[float, float]:
        """The minimum and maximum clear distance between turns."""

    @abstractmethod
    def maximum_pitch(self, spiral: SpiralLayout) -> float:
        """By all of the spiral's rules."""

    @abstractmethod
    def check_spiral(self, spiral: SpiralLayout, s: float, findings: Findings) -> None: ...

    @abstractmethod
    def check_face_step(self, face: float, findings: Findings) -> None:
        """Whether bars may be bent across this step in the column's face."""

    @abstractmethod
    def check_offset(self, bend: OffsetBend, findings: Findings) -> Crank: ...

    @abstractmethod
    def trial_area(self, load: TrialLoad) -> float:
        """Where the search for a section starts."""
