"""How one formula is printed: its bounds after its value, and the bounds within it on lines of their own."""

from dataclasses import replace
from typing import Literal

from calcreport.calc import bounds
from calcreport.calc.blocks import Bound, Form, Line
from calcreport.calc.digits import DIGITS, MOST_DIGITS
from calcreport.calc.dimensions import kind_of
from calcreport.calc.evaluation import Formula, Values, holds
from calcreport.calc.keying import keyed
from calcreport.calc.pen import Pen
from calcreport.calc.substitution import Substitution, proven, symbolic
from calcreport.calc.tree import Negative, Node, Number, Symbol, names
from calcreport.calc.units import ANGLE, RATIO, Kind, UnitSystem

Relation = Literal["<", "≤", "=", "≥", ">", "≠"]
SIGNS: dict[str, Relation] = {"<": "<", "<=": "≤", "==": "=", ">=": "≥", ">": ">", "!=": "≠"}
_OPPOSITE = {"<": ">=", "<=": ">", "==": "!=", ">=": "<", ">": "<=", "!=": "=="}


def told_apart(
    left: float, relation: str, right: float, kind: Kind, system: UnitSystem
) -> tuple[Relation, int]:
    """The relation that does hold, and the digits that the numbers need to show it."""
    if not holds(left, relation, right):
        relation = _OPPOSITE[relation]
    if holds(left, "==", right):
        left = right
    for digits in range(DIGITS, MOST_DIGITS + 1):
        first, second = (kind.printed(side, system, digits) for side in (left, right))
        if holds(float(first.text), relation, float(second.text)):
            break
    return SIGNS[relation], digits


def is_written(formula: Node, number: Node) -> bool:
    """Whether the formula is no more than that number."""
    if names(formula) or not isinstance(number, Number):
        return False
    if isinstance(formula, Negative):
        return is_written(formula.operand, replace(number, text=number.text.removeprefix("-")))
    return formula in (number, replace(number, source=None), Number("0"))


class Forms:
    """Of one formula. Each of its parts prints a number with the same digits."""

    def __init__(self, pen: Pen, values: Values, how: Substitution) -> None:
        self._pen, self._values, self._how = pen, values, how

    def line(self, tree: Node, kind: Kind, meaning: str) -> Line:
        """Without its id and symbol. `tree` is empirical."""
        digits = None
        while digits != self._how.digits:  # until no part asks for more
            digits = self._how.digits
            form, answer_digits = self._bounded(tree, kind)
            where = tuple(
                self._bounded(part, self._kind(part))[0] for part in dict.fromkeys(bounds.inner(tree))
            )
            whole = form
            if (written := symbolic(tree, self._pen.symbol)) != form.formula or form.bounds:
                whole = self._form(written, tree, kind, answer_digits)
        value = float(Formula(tree).quick(self._values))
        line = Line("", Symbol(""), whole.formula, whole.substitution, whole.value, value, meaning)
        return replace(line, form=None if form == whole else form, where=where)

    def in_symbols(self, tree: Node) -> Node:
        """A value without a symbol, such as the 0.7 of 0.7 Ig, stands as its number."""
        return symbolic(
            tree, lambda name: self._pen.printed(name) or self._how.of(Symbol(name), self._values)
        )

    def _kind(self, tree: Node) -> Kind:
        return kind_of(tree, self._how.kinds) or RATIO

    def _bounded(self, tree: Node, kind: Kind) -> tuple[Form, int]:
        """With the digits of its values."""
        core, limits = bounds.split(tree)
        taken = bounds.governing(tree, self._values)
        limits.sort(key=lambda each: each.tree is not taken)
        limited = (self._value(core if each.tree is taken else taken) for each in limits)
        told = [
            told_apart(value, each.relation, self._value(each.tree), kind, self._pen.units)
            for value, each in zip(limited, limits, strict=True)
        ]
        digits = max((digits for _, digits in told), default=DIGITS)
        form, *others = (
            self._settled(each, kind, digits) for each in (core, *(limit.tree for limit in limits))
        )
        listed = tuple(Bound(relation, each) for (relation, _), each in zip(told, others, strict=True))
        return replace(form, bounds=listed, used=None if taken is core else others[0].value), digits

    def _value(self, tree: Node) -> float:
        return float(Formula(tree).quick(self._values))

    def _settled(self, tree: Node, kind: Kind, digits: int) -> Form:
        formula = self.in_symbols(bounds.settled(tree, self._values, in_symbols=True))
        return self._form(formula, bounds.settled(tree, self._values), kind, digits)

    def _form(self, formula: Node, tree: Node, kind: Kind, digits: int) -> Form:
        how = replace(self._how, degrees=kind is ANGLE)
        numbers, answer, needed = proven(tree, self._values, self._value(tree), kind, how, digits)
        self._how = replace(self._how, digits=needed)
        repeats = {keyed(answer), keyed(formula)}
        if isinstance(numbers, Number) and names(tree) and keyed(numbers) in repeats:
            answer = numbers  # it keeps the link to its source
        return Form(
            None if is_written(formula, answer) else formula,
            None if keyed(numbers) in repeats else numbers,
            answer,
        )
