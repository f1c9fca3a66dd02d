"""What a loading standard must supply."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import ClassVar

from calcreport.calc import Clause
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


class Standard(ABC):
    name: ClassVar[str]
    title: ClassVar[str]
    family: ClassVar[str]  # a design code's resistance factors are calibrated for one family only
    clauses: ClassVar[dict[str, tuple[str, bool]]]  # by topic: the number, and whether it is confirmed
    reading: ClassVar[str]  # what its combinations presume of the loads
    earth_pressure: ClassVar[float]
    has_vertical_effect: ClassVar[bool] = False  # its earthquake load is ρ or Ω0 times QE, with Ev
    added_for_storage: ClassVar[float] = 0.0  # to the companion factor on live load
    reduction_scope: ClassVar[str]  # which live loads it reduces, in a sentence
    uses_element_factor: ClassVar[bool]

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
    def load_class(self, use: str, pressure: float) -> str | None:
        """The areas of one class of live load add up. None: this load is not reduced."""

    @abstractmethod
    def reduction(self, load_class: str, tributary: Tributary) -> float:
        """The factor on the live load of one class."""
