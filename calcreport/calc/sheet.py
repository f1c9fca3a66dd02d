"""The sheet on which steps, notes, tables and figures are recorded."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextvars import Token
from functools import cached_property
from typing import Any, Literal, Self

from calcreport.calc import export, latex
from calcreport.calc.blocks import Clause, Comparison, Line
from calcreport.calc.context import CURRENT, Context
from calcreport.calc.notation import alphabetical
from calcreport.calc.pen import Pen
from calcreport.calc.record import Record
from calcreport.calc.steps import Step
from calcreport.calc.tree import Node, Symbol


class Sheet(Record):
    """Records whatever is calculated inside `with sheet:`."""

    @cached_property
    def _opened(self) -> list[Token[Context]]:
        return []

    def __enter__(self) -> Self:
        self._opened.append(CURRENT.set(CURRENT.get()._replace(sheet=self, active=True)))
        return self

    def __exit__(self, *exception: object) -> None:
        CURRENT.reset(self._opened.pop())

    def add(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        """Records one call of a step, or of a function (plain or under @handcalc), and gives its result."""
        call = function if isinstance(function, Step) else Step(function)
        if CURRENT.get().sheet is self:
            return call(*args, **kwargs)
        with self:
            return call(*args, **kwargs)

    def steps(self) -> list[dict[str, Any]]:
        return export.steps(self.blocks)

    def notation(self) -> list[tuple[Node, str]]:
        """The symbols that were printed, with their meanings."""
        return [(Symbol(name), self.meanings[name]) for name in sorted(self.meanings, key=alphabetical)]

    def _repr_latex_(self) -> str:
        return latex.blocks(self.blocks)

    # The first release had these for writing on a sheet directly.

    def symbol(self, name: str) -> Symbol:
        return Pen(self).symbol(name)

    def formula(self, text: str) -> Node:
        return Pen(self).formula(text) or Symbol(text)

    def source(self, name: str, value: float) -> str | None:
        return Pen(self).source(name, value, value)

    def line(
        self,
        name: str,
        value: float,
        answer: Node,
        meaning: str,
        formula: Node | None = None,
        substitution: Node | None = None,
        kind: Literal["formula", "input", "root"] = "formula",
    ) -> Line:
        return Pen(self).line(
            name, Line("", Symbol(name), formula, substitution, answer, value, meaning, kind)
        )

    def work(self, title: str, clause: Clause | str | None, rows: Iterable[Line | Comparison]) -> None:
        Pen(self).work(title, clause, rows)
