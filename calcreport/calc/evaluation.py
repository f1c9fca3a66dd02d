"""A formula's value, on scalars or lanes: its tree compiled once to a Python function."""

import operator
from collections.abc import Callable
from functools import cached_property, lru_cache, reduce
from typing import Any

import numpy as np

from calcreport.calc.digits import SAME
from calcreport.calc.faults import Fault
from calcreport.calc.tree import Call, Fraction, Negative, Node, Number, Pi, Power, Product, Sum, Symbol, Unit
from calcreport.calc.tree import children as children_of
from calcreport.calc.tree import names as names_in

Values = dict[str, Any]  # by name: a float64, lanes, or a tuple of either (the terms of a total)
Compute = Callable[[Values], Any]

ACTIVE = "active lanes"  # the entry of Values that says where errors count
RESIDUE = 1e-11  # a sum this much smaller than its terms has cancelled: what is left is rounding
_ZERO = np.float64(0)


def _cleaned(value: Any, size: Any, share: float = 1.0) -> Any:
    """Zero where it is residue beside this share of `size`. `value` is newly made, so it may be changed in place."""
    if type(value) is not np.ndarray:
        return _ZERO if abs(value) <= RESIDUE * share * size else value
    value[abs(value) <= RESIDUE * share * size] = 0.0
    return value


def _sin(angle: Any) -> Any:
    return _cleaned(np.sin(angle), abs(angle), 1e-4)


def _cos(angle: Any) -> Any:
    return _cleaned(np.cos(angle), abs(angle), 1e-4)


def _least(a: Any, b: Any) -> Any:
    if type(a) is np.ndarray or type(b) is np.ndarray:
        return np.minimum(a, b)
    return b if b < a else a


def _greatest(a: Any, b: Any) -> Any:
    if type(a) is np.ndarray or type(b) is np.ndarray:
        return np.maximum(a, b)
    return b if b > a else a


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "sqrt": np.sqrt,
    "abs": abs,
    "min": _least,
    "max": _greatest,
    "sin": _sin,
    "cos": _cos,
    "tan": lambda angle: _sin(angle) / _cos(angle),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "log": np.log,
    "log10": np.log10,
    "exp": np.exp,
}


class Formula:
    """`quick` trusts its numbers. `careful` checks every node in the active lanes and says what is wrong."""

    def __init__(self, tree: Node) -> None:
        self.tree = tree

    @cached_property
    def quick(self) -> Compute:
        return _compiled(self.tree, careful=False)

    @cached_property
    def careful(self) -> Compute:
        return _compiled(self.tree, careful=True)


def holds(left: Any, relation: str, right: Any) -> Any:
    """A comparison in which values within a billionth of each other are equal."""
    slack = SAME * _least(abs(right), 1e300)
    match relation:
        case "<":
            return left < right - slack
        case "<=":
            return left <= right + slack
        case ">":
            return left > right + slack
        case ">=":
            return left >= right - slack
        case "==":
            return (left >= right - slack) & (left <= right + slack)
        case "!=":
            return (left < right - slack) | (left > right + slack)
    raise Fault(f"{relation!r} is not one of <, <=, >, >=, == and !=")


def anywhere(wrong: Any, active: Any) -> bool:
    """Whether something is wrong in an active lane. Arrays of another length are not lanes, and all count."""
    try:
        return bool(np.count_nonzero(wrong & active))
    except ValueError:
        return bool(wrong.any() and np.any(active))


_names = lru_cache(maxsize=256)(names_in)


def terms_of(term: Node, values: Values) -> list[Values]:
    """The values for each term of a total."""
    listed = [name for name in _names(term) if isinstance(values[name], tuple)]
    if not listed:
        raise Fault("total() needs an argument that is a tuple or a list; an array is taken as lanes")
    if len({len(values[name]) for name in listed}) > 1:
        raise Fault(f"{' and '.join(listed)} must have as many terms as each other")
    members = zip(*(values[name] for name in listed), strict=True)
    return [values | dict(zip(listed, member, strict=True)) for member in members]


def _added(*terms: Any) -> Any:
    if len(terms) == 2:  # if they cancel they are of one size, which either gives
        first, last = terms
        return _cleaned(first + last, abs(last if type(first) is np.ndarray else first), 2)
    if len(terms) < 2:
        return terms[0] if terms else _ZERO
    return _cleaned(reduce(operator.add, terms), reduce(operator.add, map(abs, terms)))


def _checked(value: Any, node: Node, values: Values) -> Any:
    if anywhere(~np.isfinite(value), values[ACTIVE]):
        raise Fault(_diagnosis(node, values))
    return value


@lru_cache(maxsize=4096)
def _compiled(tree: Node, careful: bool) -> Compute:
    """The source is made of the tree alone: its names are quoted, and its numbers are passed as objects."""
    scope = {**_FUNCTIONS, "added": _added, "checked": _checked, "terms_of": terms_of}

    def held(thing: Any) -> str:
        scope[name := f"held_{len(scope)}"] = thing
        return name

    def source(node: Node) -> str:
        return f"checked({unchecked(node)}, {held(node)}, values)" if careful else unchecked(node)

    def unchecked(node: Node) -> str:
        parts = [source(child) for child in children_of(node)]
        match node:
            case Symbol(name):
                return f"values[{name!r}]"
            case Number(text, unit):
                return held(np.float64(float(text) * (unit.scale if unit else 1)))
            case Unit() | Pi():
                return held(np.float64(node.scale if isinstance(node, Unit) else np.pi))
            case Sum(_, signs):
                signed = zip(("+", *signs), parts, strict=True)
                return f"added({', '.join(sign.strip('+') + part for sign, part in signed)})"
            case Product() | Fraction():
                return f"({(' * ' if isinstance(node, Product) else ' / ').join(parts)})"
            case Power(_, exponent):
                return f"({parts[0]} ** {2 if exponent == Number('2') else parts[1]})"
            case Negative():
                return f"(-{parts[0]})"
            case Call("total", (term,)):
                return f"added(*[{parts[0]} for values in terms_of({held(term)}, values)])"
            case Call(function) if function in _FUNCTIONS:
                return (
                    reduce(lambda a, b: f"{function}({a}, {b})", parts)
                    if parts[1:]
                    else f"{function}({parts[0]})"
                )
        return parts[0]

    return eval(f"lambda values: {source(tree)}", scope)


def _diagnosis(node: Node, values: Values) -> str:
    """Why a node whose children are finite is not."""

    def anywhere_is(part: Node, relation: Callable[[Any, float], Any]) -> bool:
        return anywhere(relation(Formula(part).quick(values), 0.0), values[ACTIVE])

    match node:
        case Symbol(name):
            return f"{name} is not a finite number"
        case Fraction(_, below) | Power(below, _) if anywhere_is(below, operator.eq):
            return "division by zero"
        case Call("sqrt", (base,)) | Power(base, _) if anywhere_is(base, operator.lt):
            return "root of a negative number"
        case Call(function) if function not in ("exp", "total"):
            return f"{function}() has no value for this argument"
    return "a number is too large"
