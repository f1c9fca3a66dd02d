"""A chapter's record: its steps as they are keyed, and every number that it prints."""

import re
import zlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from calcreport.archive.format import Statement, compact
from calcreport.calc import Sheet, arrangement, export
from calcreport.calc.blocks import (
    Block,
    Comparison,
    Element,
    Figure,
    Given,
    Heading,
    Line,
    Note,
    Passage,
    Table,
    Text,
    Worked,
)
from calcreport.calc.keying import keyed
from calcreport.calc.tree import Node, Number, Power, Unit, children
from calcreport.report import essence
from calcreport.report.chapters import Chapter
from calcreport.report.schedule.layout import Grid

VERDICTS = ("OK", "FAILS", "UNSTABLE")
MOST_BETWEEN = 12
_DIGITS = re.compile(f"[0-9]+|{'|'.join(VERDICTS)}")
_PLAIN_NUMBER = re.compile(r"[0-9]{1,4}(\.[0-9]{1,9})?")
_HEADLINE_RATIO = re.compile(r"(?:ratio is|^Ratio) ([0-9]+(?:\.[0-9]+)?)")


def record(chapter: Chapter, sheet: Sheet | None) -> bytes:
    """Compressed JSON, since a building's chapters all wait in memory until it is bound."""
    blocks, appended = (sheet.blocks, sheet.appended) if sheet else ([], [])
    fields = {
        "title": chapter.title,
        "computed": _working(_computed(sheet), _computed_statements(chapter, sheet)),
        "appended": _working(appended, statements(appended)),
        "blocks": digests(blocks),
    }
    return zlib.compress(compact(fields), 1)


def all_statements(chapter: Chapter, sheet: Sheet | None) -> list[Statement]:
    return [*_computed_statements(chapter, sheet), *statements(sheet.appended if sheet else ())]


def _computed_statements(chapter: Chapter, sheet: Sheet | None) -> list[Statement]:
    return [*_headlines(chapter), *statements(_computed(sheet))]


def _computed(sheet: Sheet | None) -> list[Block]:
    appended = set(map(id, sheet.appended if sheet else ()))
    return [block for block in (sheet.blocks if sheet else ()) if id(block) not in appended]


def _working(blocks: Sequence[Block], stated: Iterable[Statement]) -> dict[str, Any]:
    return {
        "steps": export.steps(blocks),
        "statements": [each.model_dump(exclude_defaults=True) for each in stated],
    }


def _headlines(chapter: Chapter) -> Iterator[Statement]:
    """What the cover, the summary and a column's first line say, outside any block."""
    context = chapter.context
    if ratio := _HEADLINE_RATIO.search(context.get("outcome") or context.get("ratio") or ""):
        yield Statement(of="Highest ratio", results=[ratio[1]])
    if context.get("status") == "fail":
        yield Statement(of="Result", results=["FAILS"])
    for row in context.get("rows", ()):
        ratios = [row.ratio] if row.ratio[0].isdigit() else []
        yield Statement(
            of=f"Column {row.cells[0]}", results=[*ratios, "OK" if row.status == "pass" else "FAILS"]
        )


def statements(blocks: Iterable[Block]) -> list[Statement]:
    return [each for block in blocks for each in _statements(block) if each.results]


def _statements(block: Block) -> Iterator[Statement]:
    match block:
        case Worked(title, _, rows, combination):
            for before, row in zip((*rows[:1], *rows), rows, strict=False):
                continues = bool(arrangement.continued(before, row))
                yield from _row(row, title, f" in {combination}" if combination else "", continues)
        case Given(title, inputs):
            for each in inputs:
                if isinstance(each, Line):
                    yield from _row(each, title, "")
                else:
                    yield from _stated(f"{each[0]}: {_words(each[1])}", [each[1]])
        case Note(text):
            yield from _stated(_words(text), [text])
        case Table(caption, headers, units, _, lines):
            labels = (
                f"{_words(header)} {_words([unit] if unit else [])}".strip()
                for header, unit in zip(headers, units, strict=True)
            )
            heading = f"{caption} ({', '.join(labels)})"
            for line in lines:
                yield from _stated(f"{heading}: {_words(line.cells[0])}", line.cells)
        case Passage(parts):
            words = " ".join(_passage_words(parts).split())
            for number in _free_numbers(words):
                yield Statement(of=f"Narrative: {words[:80]}", results=[number])
        case Figure(caption, Grid() as grid):
            for entry in (each for row in grid.rows[1:] for each in row.entries[1:]):
                words = " ".join((*entry.lines, *entry.verdict))
                yield Statement(of=f"{caption}: {words}", results=_free_numbers(" ".join(entry.lines)))


def _passage_words(parts: Iterable[Element | str]) -> str:
    def words(part: Element) -> str:
        gap = "" if part.tag in ("em", "strong", "s", "code") else " "
        return gap + _passage_words(part.children) + gap

    return "".join(part if isinstance(part, str) else words(part) for part in parts)


def _free_numbers(words: str) -> list[str]:
    """Those that stand between spaces."""
    return [word for word in words.split() if _PLAIN_NUMBER.fullmatch(word) and word[0] != "0"]


def _row(row: Line | Comparison, title: str, where: str, continues: bool = False) -> Iterator[Statement]:
    if isinstance(row, Line):
        of = f"{keyed(row.symbol)} = {_words([row.answer])}{where}"
        for form in (row.printed, *row.where):
            *operands, result = form.in_numbers()
            texts = [number.text for node in operands for number in _numbers(node)]
            yield Statement(of=of, operands=texts, results=_texts(result))
        return
    sides = [row.left_formula, row.left, " against ", row.right_formula, row.right]
    of = f"{title}: {_words(' ' if side is None else side for side in sides)}{where}"
    shared = _texts(row.left) if continues else []  # printed once, as the result of the line before
    yield Statement(of=of, operands=shared, results=_texts(row.left, row.right)[len(shared) :])
    if row.outcome in VERDICTS:
        yield Statement(of=f"{title}: verdict{where}", results=[row.outcome])


def _numbers(node: Node | None) -> list[Number]:
    """But for exponents, which are printed in other characters."""
    if isinstance(node, Number):
        return [node] if node.text[-1:].isdigit() else []
    parts = (node.base,) if isinstance(node, Power) else children(node) if node else ()
    return [number for part in parts for number in _numbers(part)]


def _texts(*spans: Node) -> list[str]:
    return [span.text for span in spans if isinstance(span, Number) and _numbers(span)]


def _stated(of: str, texts: Iterable[Text]) -> Iterator[Statement]:
    """Words with many digits of their own, such as a list of columns, part the numbers around them."""
    results: list[str] = []
    between = 0
    for text in texts:
        for span in text:
            if not isinstance(span, str):
                found = _texts(span)
            elif len(text) == 1 and (span in VERDICTS or _PLAIN_NUMBER.fullmatch(span)):
                found = [span]
            else:
                found, between = [], between + len(_DIGITS.findall(span))
            if between > MOST_BETWEEN:
                yield Statement(of=of, results=results)
                results, between = [], 0
            results += found
    yield Statement(of=of, results=results)


def _words(spans: Iterable[str | Node]) -> str:
    """With # for each number."""

    def word(span: str | Node) -> str:
        match span:
            case str():
                return span
            case Number(_, unit):
                return f" # {unit.label} " if unit else " # "
            case Unit(label):
                return label
        return keyed(span)

    return " ".join("".join(map(word, spans)).split())


def digests(blocks: Iterable[Block]) -> list[str]:
    return [essence.digest(block) for block in compared(blocks)]


def compared(blocks: Iterable[Block]) -> list[Block]:
    return [block for block in blocks if not isinstance(block, Heading)]
