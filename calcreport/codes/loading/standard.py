"""What a loading standard must supply."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar, Protocol

from calcreport.calc import Clause, unrecorded
from calcreport.calc.units import UnitSystem
from calcreport.codes.citations import Confirmation
from calcreport.codes.combinations import Case, Combination, Earthquake, Rule, expand


@dataclass(frozen=True)
class Tributary:
    """What a column carries of one class of live load."""

    area: float
    floors: int
    K_LL: int | None
    units: UnitSystem


ORTHOGONAL = "The whole earthquake effect in one direction acts with 30 % of that in the other."


class SeismicLoading(Protocol):
    """What the input says of the earthquake load. Each standard reads its own keys."""

    @property
    def system(self) -> str: ...

    @property
    def SDS(self) -> float | None: ...

    @property
    def rho(self) -> float: ...

    @property
    def Omega0(self) -> float | None: ...

    @property
    def Rd(self) -> float | None: ...

    @property
    def Ro(self) -> float | None: ...

    @property
    def orthogonal(self) -> bool: ...

    @property
    def supports_wall(self) -> bool: ...


class Standard(ABC):
    name: ClassVar[str]
    title: ClassVar[str]
    family: ClassVar[str]  # a design code's resistance factors are calibrated for one family only
    clauses: ClassVar[dict[str, tuple[str, bool]]]  # by topic: the number, and whether it is confirmed
    reading: ClassVar[str]  # what its combinations presume of the loads
    earth_pressure: ClassVar[float]
    keys: ClassVar[frozenset[str]]  # of `seismic` and `takedown`: those that only its family reads
    added_for_storage: ClassVar[float] = 0.0  # to the companion factor on live load
    reduction_scope: ClassVar[str]  # which live loads it reduces, in a sentence

    def __init__(self, confirmations: frozenset[Confirmation] = frozenset()) -> None:
        self.confirmations = confirmations

    def cite(self, topic: str) -> Clause:
        """Its clause for a topic, as the firm confirmed it if it has."""
        firm = {each.topic: (each.clause, True) for each in self.confirmations}
        number, confirmed = firm.get(topic) or self.clauses[topic]
        return Clause(number, code=self.name, confirmed=confirmed)

    def combinations(
        self, cases: Mapping[str, Case], earthquake: Earthquake | None = None, storage: Collection[str] = ()
    ) -> tuple[Combination, ...]:
        """The strength combinations of these cases, each given with its type. `storage` names live load cases."""
        earthquake = earthquake or Earthquake()
        added = dict.fromkeys(storage, self.added_for_storage)
        return expand(self.rules(earthquake), cases, self.earth_pressure, earthquake.orthogonal, added)

    @abstractmethod
    def rules(self, earthquake: Earthquake) -> tuple[Rule, ...]:
        """The rows of its table of combinations."""

    @abstractmethod
    def earthquake(self, seismic: SeismicLoading) -> Earthquake:
        """How the earthquake cases enter its combinations."""

    @abstractmethod
    def overstrength(self, seismic: SeismicLoading) -> float | None:
        """The factor on the horizontal effect that gives the most that it can be; None where that is not known."""

    def under_wall(self, seismic: SeismicLoading) -> Earthquake | None:
        """How they enter the further combinations of a column under a discontinued wall, if it has any."""
        return None

    @abstractmethod
    def state_earthquake(self, seismic: SeismicLoading, given: Collection[str]) -> None:
        """Prints the factors on the earthquake load. `given` names the keys that were not left to their defaults."""

    def earthquake_basis(self, seismic: SeismicLoading, given: Collection[str]) -> Iterator[str]:
        """The same for the design basis, since a short chapter leaves them out."""
        if seismic.orthogonal:
            yield ORTHOGONAL

    def amplified(self, seismic: SeismicLoading) -> Earthquake | None:
        """With the overstrength on the horizontal effect, where that is known."""
        with unrecorded():
            factor = self.overstrength(seismic)
        return self.earthquake(seismic)._replace(factor=factor) if factor else None

    @abstractmethod
    def load_class(self, use: str, pressure: float) -> str | None:
        """The areas of one class of live load add up. None: this load is not reduced."""

    @abstractmethod
    def reduction(self, load_class: str, tributary: Tributary) -> float:
        """The factor on the live load of one class."""
