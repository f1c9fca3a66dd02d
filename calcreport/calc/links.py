"""The links from printed numbers to the lines and rows that gave them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar, cast

from calcreport.calc.blocks import Block, Bound, Comparison, Form, Given, Line, Note, Table, Worked
from calcreport.calc.tree import Node, Number, mapped, walk

Target = Callable[[str], str | None]
R = TypeVar("R", bound=Line | Comparison)


def entry_id(title: str, label: str) -> str:
    """Of an input that is given in words, and so has no line."""
    return f"{title}: {label}"


def numbers(row: Line | Comparison) -> Iterator[Number]:
    """Those that it prints, outside its formulas in symbols."""
    if isinstance(row, Comparison):
        nodes = [row.left, row.right]
    else:
        nodes = [node for form in (row.printed, *row.where) for node in form.in_numbers()]
    return (part for node in nodes for part in walk(node) if isinstance(part, Number))


def relinked(row: R, target: Target) -> R:
    """With each link led to `target` of its source, or dropped where that is None."""

    def node(tree: Node) -> Node:
        if isinstance(tree, Number):
            return replace(tree, source=target(tree.source)) if tree.source else tree
        return mapped(tree, node)

    def form(old: Form) -> Form:
        formula, substitution, used = (
            each and node(each) for each in (old.formula, old.substitution, old.used)
        )
        bounds = tuple(Bound(each.relation, form(each.limit)) for each in old.bounds)
        return Form(formula, substitution, node(old.value), bounds, used)

    if isinstance(row, Comparison):
        return cast(R, replace(row, left=node(row.left), right=node(row.right)))
    line = cast(Line, row)
    printed, where = line.form and form(line.form), tuple(map(form, line.where))
    substitution = line.substitution and node(line.substitution)
    return cast(
        R, replace(line, substitution=substitution, answer=node(line.answer), form=printed, where=where)
    )


def prefixed(block: Block, prefix: str) -> Block:
    """With ids of its own, so that it can join the blocks of another sheet."""

    def line(old: Line) -> Line:
        return replace(relinked(old, prefix.__add__), id=prefix + old.id)

    match block:
        case Worked(rows=rows):
            return replace(
                block,
                rows=tuple(line(r) if isinstance(r, Line) else relinked(r, prefix.__add__) for r in rows),
            )
        case Given(rows=inputs):
            return replace(block, rows=tuple(line(row) if isinstance(row, Line) else row for row in inputs))
        case Note(id=str(id)):
            return replace(block, id=prefix + id)
        case Table(rows=body):
            return replace(block, rows=tuple(replace(row, id=row.id and prefix + row.id) for row in body))
    return block
