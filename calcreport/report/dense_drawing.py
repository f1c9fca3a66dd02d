"""A dense step drawn whole, for a PDF: it prints several times faster than its title, lines and clause would."""

import re
from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from calcreport.report import rows
from calcreport.report.dense import (
    CLAUSE_SIZE,
    GAP,
    LINE,
    OVERLAP,
    TEXT_SIZE,
    TITLE_LINE,
    TITLE_SIZE,
    WIDTH,
    DenseRow,
    Piece,
)
from calcreport.report.look import TEXT_WIDTH
from calcreport.report.maths.flowing import ASCENT
from calcreport.report.maths.svg import MARGIN
from calcreport.report.metrics import advance

BASELINE = ASCENT + MARGIN  # below the top of a line, as in the working beside it

# As in dense.css and text.css.
VALUE_SIZE, MEANING_SIZE = 7.4, 7.0
RULE = 0.3
TITLE_INK, MEANING_INK, RULE_INK = "#222222", "#333333", "#d5d9df"

_SIMPLE = re.compile(r"(?:[^<]|</?(?:i|sub|sup)>)*")


class _Words(NamedTuple):
    markup: str
    size: float = VALUE_SIZE
    own: str = ' fill="black"'
    bold: bool = False
    spaced: bool = False  # from those before


def whole_step(
    setting: DenseRow, pieces: Sequence[Piece], runs_on: bool, height: float | None, accent: str
) -> str | None:
    """As SVG, unless some of its words must wrap or need the full layout."""
    if not (pieces and rows.is_plain(setting.title + (setting.clause.printed if setting.clause else ""))):
        return None
    parts = [
        text
        for index, line in enumerate([setting.title] if runs_on else setting.title_lines)
        for text in rows.lettered(
            escape(line), 0, BASELINE + index * TITLE_LINE, TITLE_SIZE, own=f' fill="{TITLE_INK}"'
        )
    ]
    clause, bottom = setting.clause, 0.0
    for index, piece in enumerate(pieces):
        x, top = TEXT_WIDTH - WIDTH + piece.indent, bottom - piece.rise
        if piece.svg:
            parts.append(rows.nested(piece.svg, x, top))
            end = top + rows.height(piece.svg) - OVERLAP
        else:
            x, end = x if piece.indent else x + GAP, top + LINE
            for words in _words(piece, accent):
                if not (_SIMPLE.fullmatch(words.markup) and rows.is_plain(words.markup)):
                    return None
                x += advance(" " * words.spaced, "upright") * words.size
                parts += rows.lettered(words.markup, x, top + BASELINE, words.size, words.bold, own=words.own)
                x += rows.extent(words.markup, words.bold) * words.size
            if x > TEXT_WIDTH - setting.clause_width * bool(clause):
                return None
        bottom, baseline = max(bottom, end), end - piece.last + BASELINE
        right = TEXT_WIDTH - setting.verdict_end
        parts += rows.lettered(escape(piece.verdict), right, baseline, TEXT_SIZE, bold=True, ends=True)
        if clause and not (pieces[index + 1 :] and pieces[index + 1].indent):  # it ends the first line
            cited, clause = escape(clause.printed), None
            parts += rows.lettered(
                cited, TEXT_WIDTH, baseline, CLAUSE_SIZE, ends=True, own=f' fill="{accent}"'
            )
    bottom = max(bottom, height or 0)
    parts.append(rows.filled(0, bottom, TEXT_WIDTH, RULE, RULE_INK))
    return rows.svg(parts, TEXT_WIDTH, round(bottom + RULE, 2), TEXT_SIZE)


def _words(piece: Piece, accent: str) -> Iterator[_Words]:
    """An outcome, or the stated values as where.html gives them."""
    if piece.outcome:
        yield _Words(escape(f"→\N{NO-BREAK SPACE}{piece.outcome}"), bold=piece.status in ("fail", "warning"))
        return
    grey = f' fill="{MEANING_INK}"'
    yield _Words(piece.lead)
    for place, stated in enumerate(piece.stated, 1):
        for count, line in enumerate(stated["lines"], 1):
            link = f' data-source="{escape(line["source"])}"' if line["source"] else ""
            yield _Words(str(line["symbol"]), spaced=True)
            yield _Words("=", own=f' id="{escape(line["id"])}"', spaced=True)
            yield _Words(str(line["number"]), own=f' fill="black"{link}', spaced=True)
            yield _Words("," * (count < len(stated["lines"])))
        yield _Words(
            escape(f"({stated['title']}{';' * bool(stated['clause'])}"), MEANING_SIZE, grey, spaced=True
        )
        if stated["clause"]:
            yield _Words(escape(stated["clause"].printed), MEANING_SIZE, f' fill="{accent}"', spaced=True)
        yield _Words(")" + ";" * (place < len(piece.stated)), MEANING_SIZE, grey)
