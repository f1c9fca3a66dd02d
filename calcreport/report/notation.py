"""The list of symbols, in short panels of three columns, so that its order survives a page break."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from calcreport.calc.notation import alphabetical
from calcreport.calc.tree import Node, Symbol
from calcreport.report import maths, rows, tables
from calcreport.report.chapters import Chapter
from calcreport.report.look import TEXT_WIDTH

ROWS, ACROSS = 12, 3
SIZE, LEADING, INDENT, GUTTER = 7.5, 9.5, 34.0, 6.0  # points, as in tables.css
Side = Sequence[tuple[Markup, str]]


def chapter(entries: Iterable[tuple[Node, str]]) -> Chapter:
    """The columns' lists as one. A symbol with several meanings keeps them all."""
    meanings: dict[Symbol, dict[str, None]] = defaultdict(dict)
    for symbol, meaning in entries:
        if isinstance(symbol, Symbol):
            meanings[symbol][meaning] = None
    symbols = sorted(meanings, key=lambda symbol: (alphabetical(symbol.name), symbol.name))
    listed = [(maths.inline((symbol,)), "; ".join(meanings[symbol])) for symbol in symbols]
    panels = []
    for start in range(0, len(listed), ACROSS * ROWS):
        panel = listed[start : start + ACROSS * ROWS]
        depth = -(-len(panel) // ACROSS)
        panels.append([panel[side * depth : (side + 1) * depth] for side in range(ACROSS)])
    drawings = {f"notation-{index}": _drawn(panel) for index, panel in enumerate(panels)}
    context = {"panels": panels}
    return Chapter("notation", "Notation", template="parts/notation.html", context=context, drawings=drawings)


def _drawn(panel: Sequence[Side]) -> str:
    """For a PDF, where laying out its words took a sixth of a one-column package's time."""
    texts: list[str] = []
    height = 0.0
    for index, side in enumerate(panel):
        left, top = index * TEXT_WIDTH / ACROSS, 0.0
        for symbol, meaning in side:
            texts += rows.lettered(symbol, left, top + 0.91 * SIZE, SIZE)
            top += LEADING * (tables.measure(symbol)[1] * SIZE > INDENT)  # a long symbol has its own line
            for line in rows.broken(meaning, (TEXT_WIDTH / ACROSS - INDENT - GUTTER) / SIZE):
                texts += rows.lettered(escape(line), left + INDENT, top + 0.91 * SIZE, SIZE)
                top += LEADING
        height = max(height, top)
    return rows.svg(texts, TEXT_WIDTH, height, SIZE)
