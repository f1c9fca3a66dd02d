"""What the stages have found for one column."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import isfinite
from typing import Any, Literal

from calcreport.codes.bars import set_of
from calcreport.codes.contracts.findings import Check, Findings
from calcreport.column.results.bar_list import BarList
from calcreport.column.results.detailing import Detailing
from calcreport.column.results.loads import Loads
from calcreport.column.results.scope import out_of_scope
from calcreport.column.results.slenderness import Bending, Restraint
from calcreport.column.results.strength import Capacity, Points, Strength
from calcreport.column.section.member import Member
from calcreport.model import Column
from calcreport.model.framing import Axis
from calcreport.model.storeys import named_by

Status = Literal["pass", "fail"]
DOUBTED = "Its input has a warning."


@dataclass(frozen=True, repr=False)
class ColumnResult:
    """A stage is given this with the results of the stages before it."""

    column: Column
    others: Mapping[str, Column]  # the columns that its storey names
    outcomes: Mapping[str, Any] = field(default_factory=dict)  # what each stage gave, by its key
    findings: Mapping[str, Findings] = field(default_factory=dict)  # and what it recorded
    covered: frozenset[str] = frozenset()  # of scope.SUBJECTS
    covered_by_engineer: frozenset[str] = (
        frozenset()
    )  # those, and omissions, that the engineer's own steps check

    printed_apart: frozenset[str] = frozenset()  # the stages whose common working a package prints once

    @property
    def above(self) -> Column | None:
        """The column that stands on this one, if it is in the project."""
        return named_by(self.column.above, self.others)

    @property
    def below(self) -> Column | None:
        """The column that this one stands on, if it is in the project."""
        return named_by(self.column.below, self.others)

    @property
    def member(self) -> Member:
        return self.outcomes["member"]

    @property
    def loads(self) -> Loads:
        return self.outcomes["loads"]

    @property
    def restraints(self) -> Mapping[Axis, Restraint]:
        return self.outcomes["slenderness"].restraints

    @property
    def bending(self) -> Mapping[Axis, Bending]:
        return self.outcomes["slenderness"].bending

    @property
    def capacity(self) -> Capacity:
        return self.outcomes["capacity"]

    @property
    def strength(self) -> Strength:
        return self.outcomes["strength"]

    @property
    def points(self) -> Points:
        return self.outcomes["strength"].points

    @property
    def detailing(self) -> Detailing:
        return self.outcomes["detailing"]

    @property
    def bar_list(self) -> BarList:
        return self.outcomes["bar_list"]

    @property
    def id(self) -> str:
        return self.column.id

    @property
    def label(self) -> str:
        return self.column.label or self.id

    @property
    def storey(self) -> str | None:
        return self.column.storey

    @property
    def group(self) -> str | None:
        return self.column.group

    @property
    def code(self) -> str:
        return self.member.edition.name

    @property
    def section(self) -> str:
        return self.member.cage.shape_text(self.column.units)

    @property
    def bars(self) -> str:
        return self.member.cage.bar_text

    @property
    def bar_sets(self) -> str:
        return " and ".join(dict.fromkeys(set_of(bar.single) for bar in self.member.cage.bars))

    @property
    def ties(self) -> str:
        return self.detailing.text

    @property
    def checks(self) -> list[Check]:
        return [check for each in self.findings.values() for check in each.checks]

    @property
    def failed_checks(self) -> list[Check]:
        return [check for check in self.checks if check.status == "fail"]

    @property
    def omissions(self) -> list[str]:
        """What its stages could not check."""
        found = (text for each in self.findings.values() for text in each.not_checked)
        return [text for text in found if text not in self.covered_by_engineer]

    @property
    def qualifications(self) -> list[str]:
        """What a pass rests on: what its stages say, and then each warning."""
        stated = (sentence for each in self.findings.values() for sentence in each.qualifications)
        warned = (
            f"Warning: {check.title} ({'not met' if check.relation == '>=' else 'limit exceeded'})."
            for check in self.checks
            if check.status == "warning"
        )
        return list(dict.fromkeys((*stated, *warned, *[DOUBTED] * self.column.is_doubted)))

    @property
    def not_checked(self) -> list[str]:
        return [*self.omissions, *out_of_scope(self.covered | self.covered_by_engineer)]

    @property
    def status(self) -> Status:
        return "pass" if self.strength.passes.all() and not self.failed_checks else "fail"

    @property
    def governing(self) -> str:
        return self.loads.names[self.strength.governing]

    @property
    def ratio(self) -> float | None:
        """Of load to strength in the governing combination; None if that is unstable."""
        return finite(self.strength.ratio[self.strength.governing])

    @property
    def failures(self) -> list[str]:
        """Why it fails, in a few words each."""
        strength = [] if self.strength.passes.all() else ["Unstable" if self.ratio is None else "Strength"]
        return strength + [check.title for check in self.failed_checks]

    def __repr__(self) -> str:
        return f"<column {self.id}: {self.status}, ratio {self.ratio} in {self.governing}>"


def finite(value: float | None) -> float | None:
    """The number; None for NaN or infinity, which JSON cannot hold."""
    return float(value) if value is not None and isfinite(value) else None
