"""What a design code must supply for shear."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.rules import Rules

NOTHING = 1e-6  # N; stands for a resistance of zero in a ratio
RELIEF = (
    "Shear adds tension to the longitudinal bars, but at a support they need resist no more than the maximum "
    "moment, which is checked above."
)


class Web(NamedTuple):
    """The section, as shear in one direction sees it."""

    b_w: float
    d: float
    h: float
    A_s: float  # on the side in tension
    A_g: float
    f_prime_c: float
    f_yt: float
    E_s: float
    a_g: float
    lightweight: bool
    reduced_by: float | None = None  # the reinforcement ratio, where it sets a reduced effective area


class ShearResistance(NamedTuple):
    """Each field has a value for each load combination."""

    V_r: Any
    V_r_max: Any  # what no amount of ties can raise
    needs_ties: Any
    A_v_min: Any
    s_max: Any
    V_c: Any
    V_s: Any
    theta: Any = None  # of the diagonal compression, in a code that varies it
    V_plain: Any = None  # the shear that needs no ties, in a code where that is not Vc


class ShearCase(NamedTuple):
    """Shear in one direction, the ties that cross it, and what they and the concrete resist."""

    along: str  # of a resultant, the axis of its larger part
    is_resultant: bool
    names: Sequence[str]  # of the load combinations
    web: Web
    P_f: Any
    M_f: Any
    V_f: Any
    A_v: float
    s: Any
    found: ShearResistance

    @property
    def words(self) -> str:
        """They follow "Shear" in a title."""
        return "in both directions together" if self.is_resultant else f"along {self.along}"

    @property
    def ratio(self) -> Any:
        return self.V_f / np.maximum(self.found.V_r, NOTHING)

    def lane(self, index: int) -> "ShearCase":
        """In one load combination."""
        one = slice(index, index + 1)
        found = ShearResistance(*(value[one] if np.ndim(value) else value for value in self.found))
        return self._replace(
            names=self.names[one], P_f=self.P_f[one], M_f=self.M_f[one], V_f=self.V_f[one], found=found
        )


class ShearRules(Rules, ABC):
    @property
    @abstractmethod
    def normal_density(self) -> float:
        """The minimum density of concrete that is not lightweight."""

    @abstractmethod
    def resistance(
        self,
        web: Web,
        A_v: float,
        s: Any,
        P_f: Any,
        M_f: Any,
        V_f: Any,
        hinge: Any = False,
        phi: float | None = None,
    ) -> ShearResistance:
        """Ties count only where they are at least the minimum and close enough together.

        Where `hinge` holds, the concrete counts as the code's seismic rules allow in a plastic hinge.
        `phi` replaces the strength reduction factor, in a code that has one for shear.
        """

    @abstractmethod
    def check(self, case: ShearCase, findings: Findings) -> None:
        """Every rule on shear in one direction."""

    @abstractmethod
    def check_both(self, x: ShearCase, y: ShearCase, findings: Findings) -> None:
        """The two directions together."""


class ShearTensionRules(Rules, ABC):
    """For a code that adds the pull of the diagonal compression to the longitudinal bars."""

    @abstractmethod
    def check(self, case: ShearCase, A_s: float, f_y: float, findings: Findings) -> None:
        """`A_s` is the steel in the half of the section that has less."""
