"""A formula with its numbers put in, to as many digits as it takes for them to give the printed answer."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from calcreport.calc import calculator
from calcreport.calc.brackets import bracketed
from calcreport.calc.digits import DIGITS, MOST_DIGITS, rounded
from calcreport.calc.dimensions import Kinds, kind_of
from calcreport.calc.evaluation import Formula, Values, terms_of
from calcreport.calc.faults import Fault
from calcreport.calc.keying import keyed
from calcreport.calc.tree import Call, Fraction, Negative, Node, Number, Product, Sum, Symbol, Unit, mapped
from calcreport.calc.units import ANGLE, RATIO, UNITS, Kind, UnitSystem
from calcreport.errors import InputError

AGREEMENT = 2e-4  # between the printed numbers and the printed answer
FEW_TERMS = 4  # in a longer total, terms that print alike are counted

_TRIGONOMETRY = ("sin", "cos", "tan")
# A checker's calculator may hold its units in metres, and a printed 0 must be exact there too.
_IN_METRES = {
    name: scale * (1e-3 ** UNITS[name].dimension[1] if name in UNITS else 1)
    for name, scale in calculator.CONSTANTS.items()
}


def empirical(node: Node, kinds: Kinds) -> Node:
    """Moves each `/ unit` to the symbol that it strips: Fraction(Symbol, Unit) then means a bare number."""
    node = mapped(node, lambda child: empirical(child, kinds))
    if isinstance(node, Fraction) and isinstance(unit := node.denominator, Unit):
        return _stripped(node.numerator, unit, kinds) or Fraction(node.numerator, Number("1", unit))
    return node


def _stripped(node: Node, unit: Unit, kinds: Kinds) -> Node | None:
    match node:
        case Symbol(name) if (kinds[name] or RATIO).dimension == unit.dimension:
            return Fraction(node, unit)
        case Number(text, Unit() as own) if own.dimension == unit.dimension:
            return Number(rounded(float(text) * own.scale / unit.scale, 12))
        case Number("0"):
            return node
        case Sum(parts) | Call("min" | "max" | "abs" | "total", parts):
            if all(_stripped(part, unit, kinds) for part in parts):
                return mapped(node, lambda part: _stripped(part, unit, kinds) or part)
        case Negative(operand) if bare := _stripped(operand, unit, kinds):
            return Negative(bare)
        case Fraction(above, below) if not isinstance(below, Unit) and (
            bare := _stripped(above, unit, kinds)
        ):
            return Fraction(bare, below)
        case Product(factors):
            for i in reversed(range(len(factors))):
                if bare := _stripped(factors[i], unit, kinds):
                    return Product((*factors[:i], bare, *factors[i + 1 :]))
    return None


def symbolic(node: Node, symbol: Callable[[str], Node]) -> Node:
    """An empirical tree as it is printed in symbols."""

    def shown(part: Node) -> Node:
        match part:
            case Symbol(name) | Fraction(Symbol(name), Unit()):
                return symbol(name)
        return mapped(part, shown)

    return bracketed(shown(node))


@dataclass(frozen=True)
class Substitution:
    kinds: Kinds
    system: UnitSystem
    source: Callable[[Any], str | None]  # of one of the values, by its identity
    name: Callable[[str], str]
    degrees: bool = False  # an angle among plain numbers, as in θ − sin θ, must be in radians
    digits: int = DIGITS
    cancel: bool = False  # write what cancels as a − a, so that no calculator is left with a residue

    def of(self, node: Node, values: Values) -> Node:
        match node:
            case Symbol(name):
                kind = self.kinds[name] or RATIO
                return self._number(name, values, RATIO if kind is ANGLE and not self.degrees else kind)
            case Fraction(Symbol(name), Unit() as unit):
                return replace(self._number(name, values, Kind("bare", unit, unit)), unit=None)
            case Sum() | Call() if self.cancel and (zero := self._cancelled(node, values)):
                return zero
            case Call("total", (term,)):
                return self._total(term, values)
            case Call(function) if function in _TRIGONOMETRY:
                return mapped(node, lambda angle: replace(self, degrees=_is_angle(angle)).of(angle, values))
        return mapped(node, lambda child: self.of(child, values))

    def _total(self, term: Node, values: Values) -> Node:
        compute = Formula(term).quick
        terms = [self.of(term, each) for each in terms_of(term, values) if compute(each) != 0]
        if len(terms) > FEW_TERMS:
            terms = [
                each if n == 1 else Product((Number(str(n)), each)) for each, n in Counter(terms).items()
            ]
        if len(terms) < 2:
            return terms[0] if terms else self._printed(0.0, term)
        return Sum(tuple(terms), tuple("+" for _ in terms[1:]))

    def _number(self, name: str, values: Values, kind: Kind) -> Number:
        value = float(values[name])
        printed = kind.printed(value, self.system, self.digits)
        return Number(printed.text, printed.unit, self.source(values[name]), self.name(name))

    def _printed(self, value: float, like: Node) -> Number:
        return (kind_of(like, self.kinds) or RATIO).printed(value, self.system, self.digits)

    def _cancelled(self, node: Sum | Call, values: Values) -> Node | None:
        if Formula(node).quick(values) != 0:
            return None
        match node:
            case Sum(terms, signs):
                signed = zip(("+", *signs), terms, strict=True)
                parts = [Formula(t if sign == "+" else Negative(t)).quick(values) for sign, t in signed]
            case Call("total", (term,)):
                parts = [Formula(term).quick(each) for each in terms_of(term, values)]
            case _:
                return Number("0") if node.function in (*_TRIGONOMETRY, "log", "log10") else None
        half = self._printed(sum(part for part in parts if part > 0), node)
        opens_negative = next(filter(None, parts), 0) < 0
        return Sum((Negative(half), half), ("+",)) if opens_negative else Sum((half, half), ("-",))


def _is_angle(node: Node) -> bool:
    """Degrees are safe in θ, 2θ or θ/2; π − θ would mix them with radians."""
    if isinstance(node, Sum):
        return all(
            isinstance(term, Symbol) or (isinstance(term, Number) and term.unit) for term in node.terms
        )
    return True


def proven(
    tree: Node, values: Values, value: float, kind: Kind, how: Substitution, answer_digits: int
) -> tuple[Node, Number, int]:
    """The substitution and the answer, having keyed the one and found the other, and the digits that it took."""
    answer = kind.printed(value, how.system, answer_digits)
    if answer.text == "0" and value != 0:  # noise, if the printed operands say so too
        if _gives(shown := bracketed(how.of(tree, values)), answer):
            return shown, answer, how.digits
        answer = replace(kind, noise=0.0).printed(value, how.system)
    for digits in range(how.digits, MOST_DIGITS + 1):
        if _gives(shown := bracketed(replace(how, digits=digits).of(tree, values)), answer):
            return shown, answer, digits
        cancelled = bracketed(replace(how, digits=digits, cancel=True).of(tree, values))
        if cancelled != shown and _gives(cancelled, answer):
            return cancelled, answer, digits
    raise Fault("no number of digits makes the printed numbers give the result")


def _gives(shown: Node, answer: Number) -> bool:
    wanted = float(answer.text) * (answer.unit.scale if answer.unit else 1)
    text = keyed(shown)
    try:
        found = [calculator.evaluate(text)]
        if wanted == 0 or "sqrt" in text or "acos" in text:  # exact zeros, and the edges of domains
            elsewhere = calculator.evaluate(text, _IN_METRES)
            found += [elsewhere] if wanted == 0 else []
    except InputError:
        return False
    return all(abs(each - wanted) <= AGREEMENT * abs(wanted) for each in found)
