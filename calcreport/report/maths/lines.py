"""A whole line of working, broken to fit its width."""

from collections.abc import Iterator
from math import inf

from markupsafe import Markup

from calcreport.calc.blocks import Bound, Comparison, Form, Line
from calcreport.calc.tree import Node, Number
from calcreport.report.maths.boxes import Box, row, stack, wrapped
from calcreport.report.maths.layout import LEADING, Typesetter
from calcreport.report.maths.svg import MARGIN, drawn

SIZE = 10.0  # points, as the body text
INDENT = 12.0
TALLEST = 540.0  # a line cannot be split between pages


def display(
    row: Line | Comparison, width_pt: float, *, prefix: str | None = None, named: bool = False
) -> Markup:
    """One <svg>, no wider than `width_pt`. A Comparison's outcome is not part of it.

    With a `prefix`, a Line's id is that and its own, and a substituted number has the id of its source in
    data-source. If `named`, a symbol and a number that stands for one have its name in data-symbol.
    """
    setter = Typesetter(SIZE, prefix, named)
    scale = 1.0
    while True:
        room = width_pt / scale - MARGIN
        box = _line(row, setter, room) if isinstance(row, Line) else _comparison(row, setter, room)
        if box.height * scale <= TALLEST:
            break
        scale *= 0.9
    scale = min(scale, width_pt / (box.width + MARGIN))  # the last resort, for what has nowhere to break
    return drawn(box, SIZE, scale, prefix + row.id if prefix is not None and isinstance(row, Line) else None)


def _line(line: Line, setter: Typesetter, room: float) -> Box:
    """With the limits within its formula on the lines below."""
    main = _worked(line.symbol if line.named else None, line.printed, setter, room, bold=line.kind != "input")
    if not line.where:
        return main
    lead = setter.words("  for " if line.kind == "root" else "where ")
    *others, last = (_worked(None, form, setter, room - lead.width - INDENT - SIZE) for form in line.where)
    first, *rest = wrapped(
        [*(row(each, setter.words(";  ")) for each in others), last], room - lead.width - INDENT
    )
    where = row(lead, stack([first, *rest], LEADING * SIZE))
    if line.kind == "root" and main.width + where.width <= room:
        return row(main, where)
    return stack([main, row(Box(INDENT), where)], LEADING * SIZE)


def _worked(symbol: Node | None, form: Form, setter: Typesetter, room: float, bold: bool = False) -> Box:
    """On one line if it fits; else each form begins a line, with the equals signs one under another."""
    nodes = [node for node in (symbol, form.formula, form.substitution) if node]
    equals = setter.words(" = ")
    value = _value(form.value, setter, bold and not form.used)
    ending = [row(equals, value) if nodes else value, *_bounds(form, setter, room - 3 * SIZE, bold)]
    head = setter.box(nodes[0], inf) if nodes else Box(0)
    whole = row(head, *(row(equals, setter.box(node, inf)) for node in nodes[1:]), *ending)
    if whole.width <= room:
        return whole
    if head.width > room / 4:  # a formula that has no symbol is too wide to hang the others from
        head, lines = Box(0), wrapped(setter.pieces(nodes[0], room), room)
        equals = row(Box(INDENT), equals)
    else:
        room, lines = room - head.width, []
    forms = [each for node in nodes[1:] for each in _form(equals, node, setter, room)]
    if not lines and sum(each.width for each in (*forms, ending[0])) <= room:  # only its bounds run over
        forms = [row(*forms)] if forms else []
    lines += forms
    lines[-1:] = wrapped([*lines[-1:], *ending], room)
    return row(head, stack(lines, LEADING * SIZE))


def _value(node: Node, setter: Typesetter, bold: bool) -> Box:
    return setter.number(node, bold) if isinstance(node, Number) else setter.box(node, inf)


def _bounds(form: Form, setter: Typesetter, room: float, bold: bool) -> Iterator[Box]:
    """The pieces, between which a line may break."""
    for each, joined in form.ending():
        if isinstance(each, Bound):
            relation = setter.words(f"{' and' * joined} {each.relation} ")
            yield row(relation, _worked(None, each.limit, setter, room - relation.width))
        else:
            yield row(Box(0.6 * SIZE), setter.words("∴ use "), _value(each, setter, bold))


def _form(equals: Box, node: Node, setter: Typesetter, room: float) -> list[Box]:
    first, *rest = wrapped(setter.pieces(node, room - equals.width), room - equals.width)
    return [row(equals, first), *(row(Box(equals.width), each) for each in rest)]


def _comparison(comparison: Comparison, setter: Typesetter, room: float) -> Box:
    def side(lead: Box, formula: Node | None, number: Node) -> Box:
        value = setter.box(number, inf)
        if formula is None:
            return row(lead, value)
        value = row(setter.words(" = "), value)
        return row(lead, setter.box(formula, room - lead.width - value.width), value)

    is_branch = comparison.status is None and not comparison.outcome
    space = Box(0.25 * SIZE)
    left = side(setter.words("Since " if is_branch else ""), comparison.left_formula, comparison.left)
    relation = row(space, setter.words(f" {comparison.relation} "), space)
    right = side(relation, comparison.right_formula, comparison.right)
    return stack(wrapped([left, right], room), LEADING * SIZE)
