"""Leaves out of a brief chapter the steps that nothing uses, and whatever it has just said."""

from collections.abc import Container, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace

from calcreport.calc import links
from calcreport.calc.blocks import Block, Comparison, Given, Heading, Line, Note, Table, Worked
from calcreport.calc.keying import keyed
from calcreport.calc.tree import Node, names

FEWEST_UNDER_HEADING = 3
Places = list[Block | None]  # a chapter's blocks where they were recorded, with None for those left out


def without_unused(
    blocks: Sequence[Block | None],
    used_by: Sequence[set[str]],
    optional: Container[int],
    wanted: Iterable[str],
) -> Places:
    """A step or table at an `optional` place stays only if it decides something, or gives a value that is used.

    `used_by` has the `uses` of each block. The symbols that are `wanted` count as used.
    """
    kept, used = list(blocks), set(wanted)
    for place in reversed(range(len(kept))):
        if (block := kept[place]) is None:
            continue
        may_go = place in optional and isinstance(block, Worked | Table) and not decides(block)
        if may_go and used.isdisjoint(ids(block) | symbols(block)):
            kept[place] = None
        else:
            given = symbols(block)  # an earlier value of the same name is no longer wanted
            used = (used | used_by[place]) - given
    return kept


def without_repeats(blocks: Sequence[Block | None], whole: Container[int], afresh: int | None) -> Places:
    """A step is a repeat if it prints the same as those that last gave its symbols. Numbers then lead to those.

    Those at the places that stay `whole` are never repeats, and none repeats a step across the place `afresh`.
    """
    kept: Places = []
    latest: dict[str, tuple[Hashable, Line]] = {}  # by symbol: what its step printed, and its line
    same: dict[str, str] = {}
    said: set[Hashable] = set()
    for place, block in enumerate(blocks):
        if place == afresh:
            latest.clear()
        if isinstance(block, Note) and block.clause and place not in whole:
            kept.append(None if (block.text, block.clause) in said else block)
            said.add((block.text, block.clause))
        elif isinstance(block, Worked):
            printed = block.title, *map(_printed, block.rows)
            lines = {keyed(row.symbol): row for row in block.rows if isinstance(row, Line)}
            if (
                lines
                and place not in whole
                and not decides(block)
                and all(latest.get(each, [None])[0] == printed for each in lines)
            ):
                same |= {line.id: latest[symbol][1].id for symbol, line in lines.items()}
                kept.append(None)
                continue
            latest |= {symbol: (printed, line) for symbol, line in lines.items()}
            kept.append(replace(block, rows=tuple(_led(row, same) for row in block.rows)))
        else:
            kept.append(block)
    return kept


def said_again(blocks: Sequence[Block | None], apart: Container[str]) -> set[int]:
    """The places of plain sentences that repeat an earlier one, but for those with ids `apart`."""
    again, said = set(), set()
    for place, block in enumerate(blocks):
        if isinstance(block, Note) and block.tone == "plain":
            if block.text in said and (block.id or "") not in apart:
                again.add(place)
            said.add(block.text)
    return again


def without_headings(blocks: Sequence[Block | None]) -> Places:
    """Keeps those of the first level that have several blocks under them. Each step names its combination anyway."""
    kept, under = list(blocks), 0
    for place in reversed(range(len(kept))):
        block = kept[place]
        if isinstance(block, Heading):
            kept[place] = block if block.level == 1 and under >= FEWEST_UNDER_HEADING else None
            under *= block.level > 1
        elif block:
            under += len(block.rows) if isinstance(block, Table) else 1
    return kept


def run_together(blocks: Sequence[Block | None], apart: Container[str]) -> Places:
    """Plain sentences that follow one another under one clause become a paragraph, but for those with ids `apart`."""
    kept, last = list(blocks), 0
    for place, block in enumerate(blocks):
        before = kept[last] if place else None
        if (
            isinstance(before, Note)
            and isinstance(block, Note)
            and (block.id or "") not in apart
            and (before.tone, block.tone, before.clause) == ("plain", "plain", block.clause)
        ):
            kept[last], kept[place] = replace(before, text=(*before.text, " ", *block.text)), None
        elif block:
            last = place
    return kept


def decides(block: Block | None) -> bool:
    return isinstance(block, Worked) and any(
        isinstance(row, Comparison) and row.outcome for row in block.rows
    )


def ids(block: Block | None) -> set[str]:
    """Those by which numbers may lead to a step or a table."""
    rows = block.rows if isinstance(block, Worked | Table) else ()
    return {row.id for row in rows if not isinstance(row, Comparison) and row.id}


def symbols(block: Block | None) -> set[str]:
    """Those that a step or a list of inputs gives."""
    rows = block.rows if isinstance(block, Worked | Given) else ()
    return {name for row in rows if isinstance(row, Line) for name in names(row.symbol)}


def uses(block: Block | None) -> Iterator[str]:
    """The ids that its numbers lead to, and the symbols that its formulas, words or headers name."""
    formulas: list[Node | str | None] = []
    match block:
        case Worked(rows=rows):
            for row in rows:
                yield from (number.source for number in links.numbers(row) if number.source)
                if isinstance(row, Line):
                    formulas += [row.formula, *(each.formula for each in row.where)]
                else:
                    formulas += [row.left_formula, row.right_formula]
        case Note(text):
            formulas += text
        case Table(headers=headers):
            formulas += [span for header in headers for span in header]
    yield from (name for each in formulas if each and not isinstance(each, str) for name in names(each))


def _printed(row: Line | Comparison) -> Hashable:
    if isinstance(row, Comparison):
        return keyed(row.left), row.relation, keyed(row.right)
    return *(keyed(node) for node in (row.symbol, row.formula, row.substitution) if node), row.value


def _led(row: links.R, same: dict[str, str]) -> links.R:
    if not any(number.source in same for number in links.numbers(row)):
        return row
    return links.relinked(row, lambda source: same.get(source, source))
