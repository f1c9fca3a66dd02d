"""What the earthquake demands of a column. The hoops are chosen by it."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any, NamedTuple

from calcreport.calc import unrecorded
from calcreport.codes.contracts.findings import Citing
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import Actions, Axis, Basis, Demand, SeismicSystem
from calcreport.codes.contracts.trial import Trial


class Point(NamedTuple):
    """On an interaction curve."""

    P: float
    M: float
    direction: float  # of the moment, from +Mx towards +My
    angle: float  # of the neutral axis; NaN, as c is, where the section has no resistance
    c: float


@dataclass(frozen=True)
class SeismicDemand:
    edition: Citing
    system: SeismicSystem
    actions: Actions
    demand: Demand
    maxima: Mapping[tuple[Basis, Axis], Point]  # those that the rules asked for

    @property
    def length(self) -> float:
        return inf if self.demand.full_height else self.demand.l_o

    @property
    def middle_splice(self) -> bool:
        return self.demand.middle_splice

    @property
    def tension_laps(self) -> bool:
        return self.demand.middle_splice or self.demand.bent_by_drift

    @property
    def seismic_hooks(self) -> bool:
        return self.demand.seismic_hooks

    @property
    def into_support(self) -> float:
        return self.demand.into_support

    def holds(self, hoops: HoopSet, s: float, zone: ZoneName) -> bool:
        """Whether these hoops pass every seismic rule of the zone."""
        try:
            with unrecorded():
                trial = _Hasty(self.edition)
                self.system.check_hoops(self.actions, self.demand, hoops, s, zone, trial)
                self.system.check_shear(self.actions, self.demand, hoops, {zone: s}, trial)
        except _Broken:
            return False
        return True


class _Broken(Exception):
    """A rule has failed."""


class _Hasty(Trial):
    """Stops at the first rule that fails. The costly one, capacity shear, comes last."""

    def require(self, *args: Any, **keys: Any) -> Any:
        verdict = super().require(*args, **keys)
        if not self.passes:
            raise _Broken
        return verdict
