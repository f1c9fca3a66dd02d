"""What a sheet records: plain, picklable data that any renderer can print."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Literal

from calcreport.calc.tree import Node

UNCONFIRMED = "†"


@dataclass(frozen=True)
class Clause:
    """A citation. The equation number is printed only where it is confirmed."""

    number: str
    equation: str | None = None
    code: str | None = None
    confirmed: bool = True

    def __str__(self) -> str:
        place = f"{self.number}, Eq. {self.equation}" if self.equation else self.number
        return f"{self.code} {place}" if self.code else place

    @property
    def printed(self) -> str:
        return marked(str(self), self.confirmed)


def marked(citation: str, confirmed: bool | None) -> str:
    """A citation as it is printed anywhere. The JSON result keeps the two apart."""
    return citation + UNCONFIRMED if confirmed is False else citation


# Text is a run of spans. A str is printed as typed; a Node (a symbol, a number with its unit) is maths.
Text = tuple[str | Node, ...]


@dataclass(frozen=True)
class Form:
    """formula = substitution = value, then the limits on that value.

    Where one governs it comes first. The value to use follows it, and the other limits are then on that.
    """

    formula: Node | None
    substitution: Node | None
    value: Node
    bounds: tuple[Bound, ...] = ()
    used: Node | None = None

    def in_numbers(self) -> list[Node]:
        """In the order of printing."""
        ending = (each.limit.in_numbers() if isinstance(each, Bound) else [each] for each, _ in self.ending())
        return [node for node in (self.substitution, self.value, *chain(*ending)) if node]

    def ending(self) -> Iterator[tuple[Bound | Node, bool]]:
        """What follows the value: each limit or the value to use, and whether "and" comes before it."""
        for index, bound in enumerate(self.bounds):
            yield bound, index > bool(self.used)
            if self.used and not index:
                yield self.used, False


@dataclass(frozen=True)
class Bound:
    relation: Literal["<", "≤", "=", "≥", ">", "≠"]  # that holds between the value and its limit
    limit: Form


@dataclass(frozen=True)
class Line:
    """symbol = formula = substitution = answer. Inputs and solved roots have only the first and last.

    These hold the formula whole, as it is keyed. `form` is how a page sets it, where that differs.
    """

    id: str  # unique in its sheet; a substituted number names the line it came from by this id
    symbol: Node
    formula: Node | None
    substitution: Node | None
    answer: Node
    value: float  # unrounded, in N and mm
    meaning: str
    kind: Literal["formula", "input", "root"] = "formula"
    form: Form | None = None
    where: tuple[Form, ...] = ()  # the limits and constants within its formula, or what a root was solved for
    named: bool = True  # if not, the line opens with its formula

    @property
    def printed(self) -> Form:
        return self.form or Form(self.formula, self.substitution, self.answer)


@dataclass(frozen=True)
class Comparison:
    """left relation right, with the relation that holds between the printed numbers, and what follows."""

    left_formula: Node | None
    left: Node
    relation: Literal["<", "≤", "=", "≥", ">", "≠"]
    right_formula: Node | None
    right: Node
    outcome: str = ""
    status: Literal["pass", "fail", "warning"] | None = None  # None for a branch, which is neither


@dataclass(frozen=True)
class Worked:
    """One step as it is printed."""

    title: str
    clause: Clause | None
    rows: tuple[Line | Comparison, ...]
    combination: str | None = None


@dataclass(frozen=True)
class Heading:
    title: str
    level: int = 1


@dataclass(frozen=True)
class Note:
    text: Text
    tone: Literal["plain", "warning", "failure", "engineer"] = "plain"
    clause: Clause | None = None
    id: str | None = field(default=None, compare=False)  # as a Line's


@dataclass(frozen=True)
class Given:
    """Inputs, set apart from what is derived. A row is a Line of kind "input", or a label and its text."""

    title: str
    rows: tuple[Line | tuple[str, Text], ...]


@dataclass(frozen=True)
class Row:
    cells: tuple[Text, ...]
    style: Literal["plain", "governing", "fail", "warning", "total"] = "plain"
    id: str | None = field(default=None, compare=False)  # as a Line's


@dataclass(frozen=True)
class Table:
    caption: str
    headers: tuple[Text, ...]
    units: tuple[Node | None, ...]  # printed under the headers; a column with a unit holds bare numbers
    numeric: tuple[bool, ...]  # columns to align on the right
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class Figure:
    """`subject` is data; the report chooses the drawing by its type."""

    caption: str
    subject: object = field(compare=False)


@dataclass(frozen=True)
class Element:
    """A part of a passage. Its tag is HTML's, or else "math" or "display"."""

    tag: str
    children: tuple[Element | str, ...] = ()
    detail: str = ""  # a picture's caption, a formula's LaTeX, a list's first number or a cell's alignment
    picture: bytes = field(default=b"", repr=False)  # of a picture or a formula


@dataclass(frozen=True)
class Passage:
    """A paragraph, list, table or picture of the engineer's narrative."""

    parts: tuple[Element | str, ...]


Block = Heading | Note | Given | Worked | Table | Figure | Passage
