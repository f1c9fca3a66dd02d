"""About how much of a page a block takes in the dense setting, without setting it."""

from math import ceil

from calcreport.calc.blocks import Block, Figure, Form, Given, Heading, Line, Note, Table, Text, Worked
from calcreport.calc.tree import Node, Number, Symbol, walk

PAGE = 61.5  # lines, less a margin for the title, the ends of pages and the error of this estimate
TITLE, MATHS, PROSE = 42, 92, 145  # characters to a line of each
FIGURE = 11.5  # lines; two stand side by side


def lines_of(block: Block) -> float:
    match block:
        case Heading():
            return 1.8
        case Note(text):
            return 0.25 + ceil(_length(text) / PROSE)
        case Given(title, inputs):
            lengths = (
                len(row.meaning) + 14 if isinstance(row, Line) else _length((row[0], *row[1]))
                for row in inputs
            )
            return 0.2 + ceil((len(title) + sum(lengths)) / PROSE)
        case Table(rows=rows):
            return 4.0 + len(rows)
        case Figure():
            return FIGURE
        case Worked():
            return _step(block)
    return 0.0  # the engineer's own words, which are not counted


def _step(step: Worked) -> float:
    lengths = [
        sum(map(_form, (row.printed, *row.where))) + 5
        if isinstance(row, Line)
        else _length((row.left_formula or "", row.left, row.right_formula or "", row.right, row.outcome)) + 10
        for row in step.rows
    ]
    if all(isinstance(row, Line) and row.kind == "input" for row in step.rows):  # most go in a "where" line
        return 0.8 * ceil((len(step.title) + sum(lengths)) / MATHS)
    return 0.06 + max(ceil(sum(lengths) / MATHS), 0.8 * ceil(len(step.title) / (1.5 * TITLE)))


def _form(form: Form) -> int:
    nodes = tuple(node for node in (form.formula, form.substitution, form.value, form.used) if node)
    return _length(nodes) + 2 * len(nodes) + sum(_form(bound.limit) for bound in form.bounds)


def _length(text: Text) -> int:
    return sum(len(span) if isinstance(span, str) else sum(map(_letters, walk(span))) for span in text)


def _letters(node: Node) -> int:
    """With the sign that joins it to its neighbour."""
    if isinstance(node, Number):
        return len(node.text) + (len(node.unit.label) + 3 if node.unit else 2)
    return 3 if isinstance(node, Symbol) else 0
