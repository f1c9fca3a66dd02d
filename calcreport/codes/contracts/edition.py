"""What a design code must supply, and the provisions that all of them share."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, TypeVar, cast

from calcreport.calc import Clause
from calcreport.codes.bars import BarSet
from calcreport.codes.citations import Confirmation, Provision, provisions
from calcreport.codes.contracts.composite import CompositeRules
from calcreport.codes.contracts.detailing import DetailingRules
from calcreport.codes.contracts.laps import LapRules
from calcreport.codes.contracts.rules import Rules
from calcreport.codes.contracts.shear import ShearRules
from calcreport.codes.contracts.strength import StrengthRules

R = TypeVar("R", bound=Rules)


@dataclass(frozen=True)
class Edition(Rules, ABC):
    confirmations: frozenset[Confirmation] = frozenset()  # the firm's, of its clause numbers

    folder: ClassVar[str]  # where its clause numbers lie
    year: ClassVar[str]
    title: ClassVar[str]
    notation: ClassVar[dict[str, str]] = {}  # its own symbols for those of the shared steps
    readings: ClassVar[tuple[str, ...]]  # what we take where the code leaves a choice
    loading: ClassVar[str]  # the loading standard that it goes with
    refuses: ClassVar[Mapping[tuple[str, ...], str]] = {}  # input keys that it has no rule for, and why

    # Its procedures, by the contracts that they meet. An edition lists only those that differ from its parent's.
    procedures: ClassVar[tuple[type[Rules], ...]] = ()

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    @abstractmethod
    def bar_set(self) -> BarSet: ...

    @cached_property
    def provisions(self) -> dict[str, Provision]:
        years = dict.fromkeys(vars(kind)["year"] for kind in type(self).__mro__ if "year" in vars(kind))
        ours = provisions(self.folder, *years)
        return ours | {each.topic: each.applied(ours[each.topic]) for each in self.confirmations}

    def rules(self, contract: type[R]) -> R:
        """Its procedure for one subject, such as ShearRules."""
        return cast(R, self._by_contract[contract])

    def has(self, contract: type[Rules]) -> bool:
        """Whether it has a procedure for this subject."""
        return contract in self._by_contract

    @cached_property
    def _by_contract(self) -> dict[type, Rules]:
        listed = [each for kind in reversed(type(self).__mro__) for each in vars(kind).get("procedures", ())]
        return {contract: each(self.units) for each in listed for contract in each.__mro__}

    def cite(self, topic: str) -> Clause:
        """Its clause for a topic of the clause tables."""
        provision = self.provisions[topic]
        return Clause(
            provision.clause,
            provision.equation,
            provision.standard or self.name,
            provision.evidence is not None,
        )

    @property
    @abstractmethod
    def concrete_strengths(self) -> tuple[float, float]:
        """The least and greatest f'c that the edition covers."""

    @property
    @abstractmethod
    def densities(self) -> tuple[float, float]:
        """The range of its formula for Ec."""

    @property
    @abstractmethod
    def greatest_yield_strength(self) -> float: ...

    @property
    @abstractmethod
    def steel_modulus(self) -> float: ...

    @abstractmethod
    def concrete_modulus(self, f_prime_c: float, density: float | None) -> float:
        """Ec, for normal density unless one is given."""

    @property
    def strength(self) -> StrengthRules:
        return self.rules(StrengthRules)

    @property
    def detailing(self) -> DetailingRules:
        return self.rules(DetailingRules)

    @property
    def laps(self) -> LapRules:
        return self.rules(LapRules)

    @property
    def shear(self) -> ShearRules:
        return self.rules(ShearRules)

    @property
    def composite(self) -> CompositeRules:
        return self.rules(CompositeRules)
