"""Writes on the open sheet, under the names and the combination that are in use."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from calcreport.calc.blocks import Clause, Comparison, Line, Worked
from calcreport.calc.context import CURRENT
from calcreport.calc.expressions import expression
from calcreport.calc.notation import spelling
from calcreport.calc.origins import Origin
from calcreport.calc.record import Record
from calcreport.calc.substitution import symbolic
from calcreport.calc.traces import Operand, Terms, Trace
from calcreport.calc.tree import Node, Number, Product, Symbol, names


class Pen:
    """A symbol may be renamed to an expression, such as "k*l_u/r", or to "", which leaves it without a symbol."""

    def __init__(self, sheet: Record) -> None:
        context = CURRENT.get()
        self.sheet, self.units, self.combination = sheet, sheet.units, context.combination
        self._renames = (*context.renames, sheet.renames)
        self.scopes = context.scopes | {context.combination} - {None}

    def name(self, name: str) -> str:
        """Its name here, by which the JSON and the links know it."""
        return self._aliases(name)[0][-1]

    def symbol(self, name: str) -> Symbol:
        """The symbol under its name here. Its meaning is noted, if it is printed and the glossary has one."""
        (aliases, instead), glossary = self._aliases(name), self.sheet.glossary
        meaning = next((glossary[each] for each in reversed(aliases) if each in glossary), None)
        if meaning and instead is None:
            self.sheet.meanings.setdefault(aliases[-1], meaning)
        return Symbol(aliases[-1])

    def is_named(self, name: str) -> bool:
        return self._aliases(name)[1] is None

    def printed(self, name: str) -> Node | None:
        """The symbol, or the expression that stands for it, or None."""
        instead = self._aliases(name)[1]
        if instead is None:
            return self.symbol(name)
        tree = expression(instead) if instead else None
        return symbolic(tree, self.symbol) if tree else Symbol(instead) if instead else None

    def formula(self, text: str) -> Node | None:
        """A symbol, or an expression of symbols, as it is printed here."""
        tree = expression(text) or Symbol(text)
        return self.printed(tree.name) if isinstance(tree, Symbol) else self.in_symbols(tree)

    def in_symbols(self, tree: Node) -> Node:
        return symbolic(tree, lambda name: self.printed(name) or self.symbol(name))

    def source(self, name: str | None, given: Any, number: float, restated: bool = False) -> str | None:
        """The id of the line or row that gave this value, which was passed under this name."""
        return self.sheet.origins.of(given, number, name and self.name(name), self.scopes, restated)

    def line(self, name: str, line: Line, is_stated: bool = False) -> Line:
        """Gives the line its id and its symbol."""
        tree = expression(name) or Symbol(name)
        named = not isinstance(tree, Symbol) or self.is_named(name)
        line = replace(line, id=self.sheet.next_id("L"), symbol=symbolic(tree, self.symbol), named=named)
        if named and _spells(line.printed.formula, line.symbol):
            line = replace(line, form=replace(line.printed, formula=None))
        if names(tree):
            repeats = line.answer.source if isinstance(line.answer, Number) else None
            origin = Origin(line.id, line.value, self.scopes, is_stated, repeats)
            self.sheet.origins.define(self.name(name), origin)
        if named and isinstance(line.symbol, Symbol):
            self.sheet.meanings.setdefault(line.symbol.name, line.meaning)
        return line

    def trace(
        self, row: Line | Comparison, trees: tuple[Node, ...], operands: dict[str, Operand | Terms]
    ) -> None:
        self.sheet.traces[id(row)] = Trace(row, trees, operands)

    def work(self, title: str, clause: Clause | str | None, rows: Iterable[Line | Comparison]) -> None:
        self.sheet.blocks.append(Worked(title, self.sheet.cited(clause), tuple(rows), self.combination))

    def _aliases(self, name: str) -> tuple[list[str], str | None]:
        """Its names, from the step's own outwards, and what is printed instead of the last, if anything."""
        aliases = [name]
        for renames in self._renames:
            alias = renames.get(aliases[-1], aliases[-1])
            if alias != aliases[-1] and not alias.isidentifier():
                return aliases, alias
            aliases.append(alias)
        return aliases, None


def _spells(formula: Node | None, symbol: Node) -> bool:
    """Whether the formula reads just as its symbol does, as φ times Mn does for φMn."""
    match formula, symbol:
        case Product((Symbol(factor), Symbol(other))), Symbol(name):
            first, second = spelling(factor), spelling(other)
            return not first.subscripts and second._replace(base=first.base + second.base) == spelling(name)
    return False
