"""Recorded blocks as LaTeX, for Jupyter to show."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from calcreport.calc import tree
from calcreport.calc.blocks import (
    Block,
    Bound,
    Comparison,
    Figure,
    Form,
    Given,
    Heading,
    Line,
    Note,
    Table,
    Text,
    Worked,
)
from calcreport.calc.brackets import needs_times
from calcreport.calc.digits import parts
from calcreport.calc.notation import FUNCTION_NAMES, is_variable, spelling

# MathJax and KaTeX differ on escapes within \text, so these characters are set outside it.
_SPECIAL = {"\\": r"\backslash ", "^": r"\hat{\ }", "~": r"\sim "} | {char: "\\" + char for char in "{}$%&#_"}
_RELATIONS = {"<": r"\lt", ">": r"\gt", "≤": r"\le", "≥": r"\ge", "≠": r"\ne", "=": "="}


def blocks(recorded: Iterable[Block]) -> str:
    rows = r" \\[6pt] ".join(row for block in recorded for row in _rows(block))
    return rf"$\begin{{array}}{{l}} {rows} \end{{array}}$"


def _rows(block: Block) -> Iterator[str]:
    match block:
        case Heading(title) | Figure(title):
            yield _words(title, "textbf")
        case Note(text):
            yield _text(text)
        case Worked(title, clause, rows):
            yield _words(title, "textbf") + (r"\qquad " + _words(f"[{clause.printed}]") if clause else "")
            yield from (rf"\quad \displaystyle {_row(row)}" for row in rows)
        case Given(title, entries):
            yield _words(title, "textbf")
            for row in entries:
                label, value = (row.meaning, _row(row)) if isinstance(row, Line) else (row[0], _text(row[1]))
                yield rf"\quad {_words(label)} \quad {value}"
        case Table(caption, headers, units, numeric, body):
            head = [_text((*h, " (", u, ")") if u else h) for h, u in zip(headers, units, strict=True)]
            lines = r" \\ ".join(" & ".join(map(_text, row.cells)) for row in body)
            aligned = "".join("r" if each else "l" for each in numeric)
            yield _words(caption, "textbf")
            yield rf"\begin{{array}}{{{aligned}}} {' & '.join(head)} \\ \hline {lines} \end{{array}}"


def _row(row: Line | Comparison) -> str:
    if isinstance(row, Comparison):
        left, right = _equal(row.left_formula, row.left), _equal(row.right_formula, row.right)
        return rf"{left} {_RELATIONS[row.relation]} {right} \quad {_words(row.outcome, 'textbf')}"
    line = (f"{maths(row.symbol)} = " if row.named else "") + _form(row.printed)
    where = r",\ ".join(map(_form, row.where))
    return rf"{line}, \quad \text{{{'for' if row.kind == 'root' else 'where'} }} {where}" if where else line


def _equal(*nodes: tree.Node | None) -> str:
    return " = ".join(maths(node) for node in nodes if node)


def _form(form: Form) -> str:
    ending = (
        r" \text{ and}" * joined + f" {_RELATIONS[each.relation]} {_form(each.limit)}"
        if isinstance(each, Bound)
        else rf" \quad \therefore \text{{ use }} {maths(each)}"
        for each, joined in form.ending()
    )
    return _equal(form.formula, form.substitution, form.value) + "".join(ending)


def _text(text: Text) -> str:
    return "".join(_words(span) if isinstance(span, str) else f"{{{maths(span)}}}" for span in text)


def _words(words: str, style: str = "text") -> str:
    pieces = re.split(r"([\\{}$%&#_^~])", words)
    return "".join(_SPECIAL.get(piece) or rf"\{style}{{{piece}}}" for piece in pieces if piece)


def maths(node: tree.Node) -> str:
    match node:
        case tree.Symbol(name):
            base, primes, subscripts = spelling(name)
            head, *below = (w if is_variable(w) and w.isalnum() else _words(w) for w in (base, *subscripts))
            return head + "'" * primes + (f"_{{{','.join(below)}}}" if below else "")
        case tree.Number(text, unit):
            mantissa, exponent = (part.replace("−", "-") for part in parts(text))
            return (
                mantissa + (rf" \times 10^{{{exponent}}}" if exponent else "") + (maths(unit) if unit else "")
            )
        case tree.Unit(label):
            return r"{}^{\circ}" if label == "°" else r"\," + _words(label)
        case tree.Pi():
            return r"\pi "
        case tree.Sum(terms, signs):
            return maths(terms[0]) + "".join(
                f" {s} {maths(t)}" for s, t in zip(signs, terms[1:], strict=True)
            )
        case tree.Product(factors):
            rest = ((r" \times " if needs_times(a, b) else r"\,") + maths(b) for a, b in pairwise(factors))
            return maths(factors[0]) + "".join(rest)
        case tree.Fraction(above, below):
            return rf"\frac{{{maths(above)}}}{{{maths(below)}}}"
        case tree.Power(base, exponent):
            return f"{maths(base)}^{{{maths(exponent)}}}"
        case tree.Negative(operand):
            return f"-{maths(operand)}"
        case tree.Group(inner):
            return rf"\left({maths(inner)}\right)"
        case tree.Call(function, arguments):
            listed = r",\ ".join(map(maths, arguments))
            special = {
                "sqrt": rf"\sqrt{{{listed}}}",
                "abs": rf"\left|{listed}\right|",
                "total": rf"\sum {listed}",
            }
            name = FUNCTION_NAMES.get(function, function)
            return special.get(function, rf"\operatorname{{{name}}}\left({listed}\right)")
