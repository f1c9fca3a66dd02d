"""What a code's slenderness rules are told of a column about one axis, and what they give back."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calcreport.calc.units import Value
from calcreport.codes.contracts.bending import Bending, MomentDiagram
from calcreport.codes.contracts.findings import Findings, Lanes
from calcreport.codes.contracts.rules import Rules
from calcreport.mechanics.regions import Array


class BentSection(NamedTuple):
    """The section, as bending about one axis sees it."""

    h: float
    A_g: float
    A_st: float
    f_prime_c: float
    f_y: float
    E_c: float
    I_g: float
    E_s: float
    I_st: float
    composite: tuple[float, float] | None  # the inertias of the concrete and of the structural steel
    EI: float | str  # a value, or the name of its formula
    symmetric: bool
    symbols: Mapping[str, str]  # what the steps' symbols are called about this axis


class Drift(NamedTuple):
    """A storey's first-order drift, the shear that causes it, and the storey's height."""

    Delta_0: Array
    V_f: Array
    l_c: float


class SwayColumn(NamedTuple):
    """A kind of column that resists the storey's sway."""

    id: str
    number: int
    section: BentSection
    k_s: float
    l_u: float
    is_own: bool = (
        True  # it is the column that is being checked, whose section and length the sheet has given
    )


@dataclass(frozen=True)
class StoreyData:
    """What is known of the whole storey. Each array has a value for each load combination."""

    sway: bool | Literal["auto"]  # as declared
    Sigma_P_f: Array  # NaN where not given
    Sigma_P_sus: Array
    V_f: Array  # only the ratio of these two counts
    V_sus: Array
    beta_ds: Array  # where that ratio does not give it
    gravity: Array  # the combinations that stand for gravity load alone
    drift: Drift | None
    drift_includes_creep: bool
    Sigma_P_c: float | None  # as given, under short-term load
    columns: tuple[SwayColumn, ...] | None  # those that resist sway; None if they are not listed
    has_lean_on: bool
    prefers_index: bool  # for δs, where ΣPc is known too
    delta_s: float | None  # as given

    @property
    def has_critical_load(self) -> bool:
        return self.Sigma_P_c is not None or self.columns is not None

    @property
    def uses_critical_load(self) -> bool:
        return self.has_critical_load and not self.prefers_index


@dataclass(frozen=True)
class SlenderColumn:
    """A column about one axis. Each array has a value for each load combination."""

    axis: str
    section: BentSection
    l_u: float
    k: float
    r: float
    klu_r: float  # braced
    klu_r_sway: float | None
    leans: bool  # pin-ended, so that the rest of its storey must hold it
    transverse_load: bool
    Cm_minimum: str | None  # the engineer's choice, where the minimum moment governs
    names: tuple[str, ...]
    P_f: Array
    P_sus: Array  # NaN where not given
    moments: MomentDiagram
    storey: StoreyData | None
    alone: StoreyData | None = None  # a cantilever as a storey by itself, beside the storey that was given


class SlendernessRules(Rules, ABC):
    """A code's treatment of second-order effects."""

    @abstractmethod
    def check_range(self, axis: str, klu_r: Value, findings: Findings) -> None:
        """Requires what the method asks of the column whatever its loads."""

    @abstractmethod
    def check_stiffness(self, axis: str, section: BentSection, findings: Findings) -> None:
        """Holds an EI that was given against the section."""

    @abstractmethod
    def design_moments(self, column: SlenderColumn, findings: Findings) -> Bending:
        """The moments that the section must resist, with their second-order effects."""

    @abstractmethod
    def flexural_stiffness(
        self, section: BentSection, beta_d: Lanes, load: tuple[Lanes, Lanes] | None = None
    ) -> Lanes:
        """EI for the critical load. `load` is the column's Pf and M2, where they are known."""

    def limit_in_words(self, bending: Bending) -> str:
        """Where a limit on slenderness does not follow from the end moments that are tabulated beside it."""
        return ""

    @abstractmethod
    def minimum_moment(self, P_f: Lanes, h: float) -> Lanes:
        """The minimum M2 of a slender column."""

    @abstractmethod
    def signed(self, M_1: Lanes) -> Lanes:
        """M1 in the edition's own sign, from M1 that is positive in single curvature."""

    def refused_options(self, EI: float | str, Cm_minimum: str | None) -> dict[str, str]:
        """The options that the edition does not allow, each with what it does instead."""
        return {"EI": "has no refined stiffness: that is in ACI 318-14 and -19"} if EI == "refined" else {}
