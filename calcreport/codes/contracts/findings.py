"""Rules checked as required against provided, and what could not be checked."""

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

import numpy as np

from calcreport.calc import Clause, compare, only
from calcreport.calc.blocks import marked
from calcreport.calc.digits import DIGITS
from calcreport.calc.units import Kind, UnitSystem, Value

Status = Literal["pass", "fail", "warning"]
Relation = Literal["<", "<=", ">="]
Lanes = Any  # a float, or an array with one value, or lane, for each load combination
# What would mend a check that fails, where that is known: heavier ties, a larger section, more cover, and so on.
Remedy = Literal[
    "ties", "spacing", "section", "cover", "steel_ratio", "dowels", "wall", "depth", "projection"
]


class Citing(Protocol):
    def cite(self, topic: str) -> Clause:
        """The clause for a topic of the clause tables."""


@dataclass(frozen=True)
class Check:
    id: str
    title: str
    clause: str | None
    provided: float | None  # None where it has no finite value
    relation: Relation
    limit: float
    kind: Kind
    status: Status
    combination: str | None = None  # the worst one, where the rule depends on the load
    remedy: Remedy | None = None
    confirmed: bool | None = None  # whether its clause number is; None if it cites none

    @property
    def citation(self) -> str | None:
        """Its clause, as printed."""
        return self.clause and marked(self.clause, self.confirmed)

    @property
    def bound(self) -> str:
        return {"<": "less than", "<=": "at most", ">=": "at least"}[self.relation]

    def shortfall(self, units: UnitSystem) -> str:
        """With enough digits to tell the two values apart."""
        for digits in range(DIGITS, 12):
            provided = "unbounded" if self.provided is None else self.kind(self.provided).text(units, digits)
            limit = self.kind(self.limit).text(units, digits)
            if provided != limit or self.relation == "<":
                break
        return f"{provided}, against {self.bound} {limit}"

    def to_dict(self) -> dict[str, object]:
        keys = (
            "id",
            "title",
            "clause",
            "provided",
            "relation",
            "limit",
            "status",
            "combination",
            "confirmed",
        )
        return {key: getattr(self, key) for key in keys}


@dataclass
class Findings:
    """What one stage finds for one column."""

    edition: Citing
    checks: list[Check] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    qualifications: list[str] = field(default_factory=list)

    def qualify(self, sentence: str) -> None:
        """Says on the cover what a pass rests on. Columns that give the same sentence share one line there."""
        self.qualifications.append(sentence)

    def record(self, check: Check) -> None:
        self.checks.append(check)

    def require(
        self,
        id: str,
        title: str,
        provided: Value,
        relation: Relation,
        limit: Value,
        topic: str | None,
        *,
        failing: Literal["fail", "warning"] = "fail",
        where: Lanes = True,
        names: Sequence[str] = (),
        joins: bool = False,
        remedy: Remedy | None = None,
    ) -> Lanes:
        """Records the comparison, and keeps the worst of the lanes `where` as a check. `names` names the lanes.

        If it `joins`, it is printed as the last row of the step before it.
        """
        if where is not True and not np.any(where):
            return np.ones_like(where)
        outcomes = ("OK", "FAILS" if failing == "fail" else "WARNING")
        with nullcontext() if where is True else only(where):
            shown = None if joins else title
            holds = compare(
                shown, provided, relation, limit, clause=topic, outcomes=outcomes, failing=failing
            )
        if where is True and isinstance(holds, bool):
            worst, have, need, passes = 0, float(provided), float(limit), holds
        else:
            worst, have, need, passes = _worst_lane(provided, relation, limit, where, holds)
        name = names[worst] if names else None
        status: Status = "pass" if passes else failing
        clause, confirmed = self._cite(topic)
        self.record(
            Check(
                id,
                title,
                clause,
                have,
                relation,
                need,
                provided.kind,
                status,
                name,
                remedy,
                confirmed=confirmed,
            )
        )
        return holds

    def fail(self, id: str, title: str, limit: Value, topic: str, combination: str) -> None:
        """A value that has grown without bound, past its upper limit."""
        clause, confirmed = self._cite(topic)
        self.record(
            Check(
                id,
                title,
                clause,
                None,
                "<=",
                float(limit),
                limit.kind,
                "fail",
                combination,
                confirmed=confirmed,
            )
        )

    def _cite(self, topic: str | None) -> tuple[str | None, bool | None]:
        clause = self.edition.cite(topic) if topic else None
        return (str(clause), clause.confirmed) if clause else (None, None)


def _worst_lane(
    provided: Value, relation: Relation, limit: Value, where: Lanes, holds: Lanes
) -> tuple[int, float, float, bool]:
    """The lane, its two values, and whether the rule holds in every lane."""
    have, need = np.empty((2, np.broadcast(provided.number, limit.number, where, holds).size))
    have[:], need[:] = provided.number, limit.number
    size = np.abs(need)
    excess = ((need - have if relation == ">=" else have - need) / np.maximum(size, 1e-12)).round(9)
    broken = np.logical_not(holds)
    if where is not True:
        excess, broken = np.where(where, excess, -np.inf), np.logical_and(where, broken)
    worst = int(np.lexsort((size, excess))[-1])
    return worst, float(have[worst]), float(need[worst]), not np.count_nonzero(broken)
