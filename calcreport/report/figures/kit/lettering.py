"""Labels: words, symbols and values, measured in the document's fonts."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from calcreport.calc.digits import parts, rounded, superscript
from calcreport.calc.notation import spelling
from calcreport.report.figures.kit.style import SMALL
from calcreport.report.maths.letters import slanted
from calcreport.report.metrics import Face, advance, glyph

ASCENT, DESCENT = 0.72, 0.26  # in ems
_GAP = 1.6  # points between lines
_SUBSCRIPT, _DROP = 0.75, 0.17
_WORD = re.compile(r"\S*\d (?:mm|in)\b\S*|\S+")  # a length stays with its unit
_FIELD = re.compile(r"(\$[^$]+\$|\{\w+\})")


class Run(NamedTuple):
    at: complex  # where its baseline starts, from the label's lower left corner
    text: str
    face: Face
    size: float


class Label(NamedTuple):
    runs: tuple[Run, ...]
    width: float
    height: float

    @property
    def text(self) -> str:
        return "".join(run.text for run in self.runs)


def label(template: str, size: float = SMALL, bold: bool = False, **values: str) -> Label:
    """The template is ours: `$M_c$` is a symbol, named as in the steps. Each `{value}` prints as it is."""
    face: Face = "bold" if bold else "upright"
    spans: list[tuple[str, Face, bool]] = []
    for piece in filter(None, _FIELD.split(template)):
        if piece[0] == "$":
            spans += _symbol(piece[1:-1])
        else:
            spans.append((printable(values[piece[1:-1]]) if piece[0] == "{" else piece, face, False))
    runs, x = [], 0.0
    for (face, below), alike in groupby(spans, lambda span: span[1:]):
        text, em = "".join(span[0] for span in alike), size * (_SUBSCRIPT if below else 1)
        if text.strip():  # SVG drops the spaces at a run's ends
            indent = advance(text.removesuffix(text.lstrip()), face) * em
            runs.append(Run(complex(x + indent, size * (DESCENT - _DROP * below)), text.strip(), face, em))
        x += (advance(text, face) + (glyph(text[-1], face).right if face == "italic" else 0)) * em
    return Label(tuple(runs), x, size * (ASCENT + DESCENT))


def plain(text: str, size: float = SMALL, width: float = 1e9, bold: bool = False) -> Label:
    """Any text, as typed. If it is wider than `width` it loses its middle: names often differ at the end."""
    text = printable(text)
    face: Face = "bold" if bold else "upright"
    whole, keep = text, min(len(text), int(5 * width / size))
    while keep > 0 and advance(text, face) * size > width:
        keep -= 1
        text = f"{whole[: keep - keep // 3].rstrip()}…{whole[len(whole) - keep // 3 :].lstrip()}"
    return label("{text}", size, bold, text=text)


def wrapped(
    text: str, width: float, size: float = SMALL, align: float = 0.0, lines: int = 3, bold: bool = False
) -> Label:
    """Any text, broken at spaces; what exceeds the last line is shortened."""
    rows = [""]
    for word in _WORD.findall(printable(text)):
        longer = f"{rows[-1]} {word}".lstrip()
        if rows[-1] and len(rows) < lines and advance(longer, "bold" if bold else "upright") * size > width:
            rows.append(word)
        else:
            rows[-1] = longer
    return stacked((plain(row, size, width, bold) for row in rows), align)


def stacked(labels: Iterable[Label], align: float = 0.0) -> Label:
    """One under another; `align` is 0 for left, 0.5 for centred and 1 for right."""
    rows = list(labels)
    width, y = max((row.width for row in rows), default=0.0), 0.0
    runs: list[Run] = []
    for row in reversed(rows):
        shift = complex(align * (width - row.width), y)
        runs[:0] = [run._replace(at=run.at + shift) for run in row.runs]
        y += row.height + _GAP
    return Label(tuple(runs), width, max(y - _GAP, 0.0))


def figures(number: float, digits: int = 4) -> str:
    """A bare number. Whole digits are never rounded away."""
    whole = len(f"{abs(number):.0f}")
    mantissa, exponent = parts(rounded(number, max(digits, whole) if whole <= 6 else digits))
    return f"{mantissa}×10{superscript(exponent)}" if exponent else mantissa


def printable(text: str) -> str:
    """On one line, and without the control characters that XML forbids."""
    if not text.isprintable():
        text = "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Cn") else c for c in text)
    return re.sub(" +", " ", text)


def _symbol(name: str) -> Iterator[tuple[str, Face, bool]]:
    base, primes, subscripts = spelling(name)
    for index, word in enumerate((base, *subscripts)):
        if index > 1:
            yield ",", "upright", True
        yield from ((run, "italic" if slant else "upright", index > 0) for run, slant in slanted(word))
        if index == 0 and primes:
            yield "′" * primes, "upright", False
