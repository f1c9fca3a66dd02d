"""Sets a bracketed formula tree in boxes, no wider than the room that it is given."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from math import inf

from calcreport.calc import tree
from calcreport.calc.brackets import needs_times, on_one_line
from calcreport.calc.digits import superscript
from calcreport.calc.notation import FUNCTION_NAMES, spelling
from calcreport.calc.units import number_text
from calcreport.report.maths import shapes
from calcreport.report.maths.boxes import Box, on_axis, placed, row, stack, text, wrapped
from calcreport.report.maths.letters import slanted
from calcreport.report.metrics import glyph

SCRIPT = 0.72
LEADING = 0.3  # in ems, between the lines of one formula


@dataclass(frozen=True)
class Typesetter:
    size: float
    links: str | None = None  # the prefix of line ids; None where numbers lead nowhere
    named: bool = False  # symbols, and the numbers that stand for them, carry their names
    script: bool = False
    slash: bool = False  # fractions are set a/b

    def words(self, words: str) -> Box:
        return text(words, "upright", self.size)

    def number(self, number: tree.Number, bold: bool = False) -> Box:
        source = self.links + number.source if self.links is not None and number.source else None
        symbol = number.symbol if self.named else None
        return text(number_text(number), "bold" if bold else "upright", self.size, source, symbol)

    def pieces(self, node: tree.Node, room: float) -> list[Box]:
        """The formula, cut where a line may break if it is too wide for one."""
        whole = self._set(node, inf)
        if whole.width <= room:
            return [whole]
        match node:
            case tree.Sum(terms, signs):
                return self._cut(terms, [self._sign(sign) for sign in signs], room)
            case tree.Product(factors):
                return self._cut(factors, [self._sign("×")] * (len(factors) - 1), room)
            case tree.Fraction(above, below) if self.slash:
                return self._cut((above, below), [self.words("/")], room)
        return [self._set(node, room)]

    def box(self, node: tree.Node, room: float) -> Box:
        return (
            self._set(node, room)
            if room == inf
            else self._block(self.pieces(node, room - 0.4 * self.size), room)
        )

    def _cut(self, parts: tuple[tree.Node, ...], signs: list[Box], room: float) -> list[Box]:
        pieces = self.pieces(parts[0], room)
        for sign, part in zip(signs, parts[1:], strict=True):
            first, *rest = self.pieces(part, room - sign.width)
            pieces += [row(sign, first), *rest]
        return pieces

    def _block(self, pieces: list[Box], room: float) -> Box:
        lines = wrapped(pieces, room - 0.4 * self.size)
        return lines[0] if len(lines) == 1 else _padded(lines, self.size)

    def _set(self, node: tree.Node, room: float) -> Box:
        size = self.size
        match node:
            case tree.Symbol(name):
                return _plain_symbol(self, name)
            case tree.Number():
                return self.number(node)
            case tree.Unit(label):
                return self.words(label)
            case tree.Pi():
                return self._letters("π")
            case tree.Sum(terms, signs):
                rest = (row(self._sign(s), self._set(t, inf)) for s, t in zip(signs, terms[1:], strict=True))
                return row(self._set(terms[0], inf), *rest)
            case tree.Product(factors):
                rest = (row(self._between(a, b), self._set(b, inf)) for a, b in pairwise(factors))
                return row(self._set(factors[0], inf), *rest)
            case tree.Fraction(above, below) if self.slash:
                return row(self._set(above, inf), self.words("/"), self._set(below, inf))
            case tree.Fraction(above, below):
                return shapes.fraction(self._within(above, room), self._within(below, room), size)
            case tree.Power(base, exponent):
                return self._power(base, exponent, room)
            case tree.Negative(operand):
                return row(sign := self.words("−"), self.box(operand, room - sign.width))
            case tree.Group(inner):
                return shapes.bracketed(self.box(inner, room - shapes.bracket_room(size)), size, _pair(inner))
            case tree.Call():
                return self._call(node, room)

    def _within(self, node: tree.Node, room: float) -> Box:
        """Inside a fraction or a function, a slight fraction reads best on one line."""
        if _is_slight(node):
            return replace(self, slash=True)._set(on_one_line(node), inf)
        return self.box(node, room - 0.8 * self.size)

    def _call(self, call: tree.Call, room: float) -> Box:
        size, first = self.size, call.arguments[0]
        match call.function:
            case "sqrt":
                return shapes.radical(self.box(first, room - 1.2 * size), size)
            case "abs":
                return shapes.bracketed(self.box(first, room - shapes.bracket_room(size)), size, "||")
            case "total":
                sigma = row(placed((0, 0.06 * size, text("Σ", "upright", 1.25 * size))), Box(0.12 * size))
                return row(sigma, self.box(first, room - sigma.width))
        name, comma = self.words(FUNCTION_NAMES.get(call.function, call.function)), self.words(", ")
        if len(call.arguments) == 1 and _is_slight(first):
            return row(name, shapes.bracketed(self._within(first, room), size))
        room -= name.width + shapes.bracket_room(size)
        *others, last = (self.box(argument, room - 2 * comma.width) for argument in call.arguments)
        listed = [*(row(argument, comma) for argument in others), last]
        return row(name, shapes.bracketed(self._block(listed, room), size, _pair(*call.arguments)))

    def _power(self, base: tree.Node, exponent: tree.Node, room: float) -> Box:
        raised = self._smaller().box(on_one_line(exponent), inf)
        body = self.box(base, room - raised.width)
        if shapes.is_tall(body, self.size):
            return placed((0, 0, body), (body.width, 0.62 * raised.ascent - body.ascent, raised))
        if isinstance(exponent, tree.Number) and exponent.text.isdigit() and not exponent.unit:
            raised = self.words(superscript(exponent.text))  # the font's own, as in mm², and it copies well
        else:
            raised = placed((0.03 * self.size, -0.4 * self.size, raised))
        return self._symbol(base.name, raised) if isinstance(base, tree.Symbol) else row(body, raised)

    def _symbol(self, name: str, raised: Box | None = None) -> Box:
        base, primes, subscripts = spelling(name)
        symbol = name if self.named else None
        head = self._letters(base, symbol)
        parts = [(0.0, 0.0, head)]
        if primes:
            parts.append(
                (head.width - 0.03 * self.size, 0, text("′" * primes, "upright", self.size, symbol=symbol))
            )
        if subscripts:
            small = self._smaller()
            words = [box for word in subscripts for box in (small.words(","), small._letters(word, symbol))]
            tucked = head.width - self._overhang(base) - (0.07 * self.size if base[-1] in "FPTVWY" else 0)
            parts.append(
                (tucked, (0.29 if raised else 0.2) * self.size, row(*words[1:], Box(0.03 * self.size)))
            )
        if raised:
            parts.append((head.width, 0, raised))
        return placed(*parts)

    def _letters(self, word: str, symbol: str | None = None) -> Box:
        """With room for the ink that italics throw beyond their ends."""
        runs = slanted(word)
        lead = glyph(word[0], "italic").left * self.size * 0.8 if runs[0][1] else 0
        boxes = (
            text(letters, "italic" if italic else "upright", self.size, symbol=symbol)
            for letters, italic in runs
        )
        return row(Box(lead), *boxes, Box(self._overhang(word)))

    def _overhang(self, word: str) -> float:
        return glyph(word[-1], "italic").right * self.size if slanted(word)[-1][1] else 0

    def _sign(self, sign: str) -> Box:
        sign = sign.replace("-", "−")
        return self.words(sign if self.script else f" {sign} ")

    def _between(self, left: tree.Node, right: tree.Node) -> Box:
        chooses = isinstance(right, tree.Call) and right.function in ("min", "max")  # "1 min" reads as a time
        if needs_times(left, right) or (chooses and isinstance(left, tree.Number)):
            return self._sign("×")
        if isinstance(right, tree.Unit):
            return Box(0) if right.label == "°" else self.words(" ")
        named = isinstance(right, tree.Call) and right.function not in ("sqrt", "abs")
        return Box((0.2 if named else 0.1) * self.size)

    def _smaller(self) -> Typesetter:
        return replace(self, size=self.size * (0.85 if self.script else SCRIPT), script=True, slash=True)


@lru_cache(maxsize=4096)
def _plain_symbol(setter: Typesetter, name: str) -> Box:
    return setter._symbol(name)


def _padded(lines: list[Box], size: float) -> Box:
    """Several lines as one part of a formula, clear of the brackets around them."""
    return row(Box(0.2 * size), on_axis(stack(lines, LEADING * size), size), Box(0.2 * size))


def _is_slight(node: tree.Node) -> bool:
    """A fraction such as π/2k, of a few plain factors."""
    parts = list(tree.walk(node))
    plain = tree.Symbol | tree.Number | tree.Pi | tree.Product
    few = len(parts) <= 5 and all(isinstance(p, plain) and not getattr(p, "unit", None) for p in parts[1:])
    return isinstance(node, tree.Fraction) and few


def _pair(*contents: tree.Node) -> str:
    """Square brackets go around round ones that hold a sum."""
    inner = (part for node in contents for part in tree.walk(node) if isinstance(part, tree.Group))
    return "[]" if any(isinstance(group.inner, tree.Sum) for group in inner) else "()"
