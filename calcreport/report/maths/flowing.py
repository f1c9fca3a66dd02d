"""A line of working set small, with fractions as a/b, and running on like a sentence."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from calcreport.calc.blocks import Bound, Comparison, Form, Line
from calcreport.calc.brackets import on_one_line
from calcreport.calc.tree import Node, Number
from calcreport.report.maths.boxes import Box, row, stack, wrapped
from calcreport.report.maths.layout import Typesetter
from calcreport.report.maths.svg import MARGIN, drawn

SIZE = 7.6  # points
ASCENT, DESCENT = 6.0, 2.4  # of every line at least, so that those side by side share a baseline
INDENT, GAP = 8.0, 1.2


class Flow(NamedTuple):
    svg: Markup
    end: float  # the width of its last line
    last: float  # and the height of that, with the margins
    is_one_line: bool


def flowing(
    item: Line | Comparison, width_pt: float, *, prefix: str | None = None, named: bool = False
) -> Flow:
    """The arguments are those of `display`."""
    room = width_pt - MARGIN - INDENT
    pieces = _Pieces(Typesetter(SIZE, prefix, named, slash=True), room - 3 * SIZE)
    first, *rest = wrapped(pieces.line(item) if isinstance(item, Line) else pieces.comparison(item), room)
    lines = [_padded(line) for line in (first, *(row(Box(INDENT), each) for each in rest))]
    box = stack(lines, GAP)
    scale = min(1.0, width_pt / (box.width + MARGIN))  # for what has nowhere to break
    name = prefix + item.id if prefix is not None and isinstance(item, Line) else None
    return Flow(
        drawn(box, SIZE, scale, name),
        lines[-1].width * scale,
        (lines[-1].height + 2 * MARGIN) * scale,
        not rest,
    )


def _padded(line: Box) -> Box:
    return line._replace(ascent=max(line.ascent, ASCENT), descent=max(line.descent, DESCENT))


@dataclass(frozen=True)
class _Pieces:
    """Boxes, between which a line may break."""

    setter: Typesetter
    room: float

    def line(self, line: Line) -> Iterator[Box]:
        yield from self._form(
            "", line.symbol if line.named else None, line.printed, bold=line.kind != "input"
        )
        for index, form in enumerate(line.where):
            lead = " and " if index else "  for " if line.kind == "root" else "  where "
            yield from wrapped(self._form(lead, None, form), self.room + 3 * SIZE)  # whole, if it fits a line

    def comparison(self, check: Comparison) -> Iterator[Box]:
        lead = "Since " if check.status is None and not check.outcome else ""
        yield from self._form(lead, None, Form(check.left_formula, None, check.left))
        yield from self._form(f" {check.relation} ", None, Form(check.right_formula, None, check.right))

    def _form(self, lead: str, symbol: Node | None, form: Form, bold: bool = False) -> Iterator[Box]:
        nodes = [node for node in (symbol, form.formula, form.substitution) if node]
        pieces: list[Box] = []
        for index, node in enumerate((*nodes, form.value)):
            is_result = bold and not form.used and index == len(nodes)
            pieces += self._node(" = " if index else lead, node, is_result)
        if nodes and pieces[0].width < 8 * SIZE:  # a symbol is not left alone at the end of a line
            pieces[:2] = wrapped(pieces[:2], self.room + 3 * SIZE)
        yield from pieces
        for each, joined in form.ending():
            if isinstance(each, Bound):
                yield from self._form(f"{' and' * joined} {each.relation} ", None, each.limit)
            else:
                yield from self._node("  ∴ use ", each, bold)

    def _node(self, lead: str, node: Node, bold: bool) -> list[Box]:
        first, *rest = (
            [self.setter.number(node, bold)]
            if isinstance(node, Number)
            else self.setter.pieces(on_one_line(node), self.room)
        )
        return [row(self.setter.words(lead), first) if lead else first, *rest]
