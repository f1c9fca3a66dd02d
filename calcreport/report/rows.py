"""Rows of a table drawn whole, for a PDF: they print several times faster than their cells would."""

import html
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from calcreport.report.maths.svg import DIMENSIONS
from calcreport.report.metrics import Face, advance, glyph
from calcreport.report.tables import SIDE, Cell, Fit, extra_padding, measure, text_width

LEADING, BASELINE = 1.25, 0.887  # ems, as in tables.css
SCRIPT = 0.72
_RISES = {"sub": -0.26 * SCRIPT, "sup": 0.52 * SCRIPT}  # as in text.css
_TAG = re.compile(r"<(/?\w+)>")


class _Run(NamedTuple):
    """In ems."""

    text: str
    start: float
    width: float
    rise: float
    italic: bool


def drawn(lines: Sequence[Sequence[Cell]], numeric: Sequence[bool], fit: Fit, bold: bool) -> str | None:
    """As SVG, unless a cell must wrap. Only the first of its lines is ever bold."""
    texts: list[str] = []
    left = 0.0
    for index, (cells, width) in enumerate(zip(zip(*lines, strict=True), fit.widths, strict=True)):
        before = SIDE + extra_padding(numeric, index)
        for line, cell in enumerate(cells):
            if (before + measure(cell.text)[1] + SIDE) * fit.size > width or not is_plain(cell.text):
                return None
            end = left + width - (SIDE + text_width(cell.padding)) * fit.size
            x, y = end if numeric[index] else left + before * fit.size, (BASELINE + line * LEADING) * fit.size
            texts += lettered(cell.text, x, y, fit.size, bold and not line, ends=numeric[index])
        left += width
    return svg(texts, round(fit.width, 2), len(lines) * LEADING * fit.size, fit.size)


def svg(texts: Iterable[str], width: float, height: float, size: float) -> str:
    frame = f'width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"'
    return f'<svg {frame} font-size="{size}" font-weight="normal">{"".join(texts)}</svg>'


def height(svg: str) -> float:
    return float(DIMENSIONS.findall(svg)[0][1])


def nested(svg: str, x: float, y: float, own: str = "") -> str:
    """A drawing as a part of another. `own` is further attributes."""
    across, down = DIMENSIONS.findall(svg)[0]
    frame = f'x="{x:.2f}" y="{y:.2f}" width="{across}" height="{down}"{own}'
    return DIMENSIONS.sub(lambda _: frame, str(svg), count=1)


def filled(x: float, y: float, width: float, height: float, ink: str) -> str:
    left, top, right, bottom = (f"{edge:.2f}" for edge in (x, y, x + width, y + height))
    return f'<path d="M{left} {top}L{right} {top}L{right} {bottom}L{left} {bottom}Z" fill="{ink}"/>'


def broken(text: str, ems: float) -> Iterator[str]:
    """Lines no wider than this, broken at spaces, or anywhere in a word that is longer than a line."""
    line, used = "", 0.0
    for letter in " ".join("".join(c if c.isprintable() else " " for c in text).split()):
        if (used := used + glyph(letter, "upright").advance) > ems:
            full, _, line = line.rpartition(" ") if " " in line and letter != " " else (line, "", "")
            used = advance((line + letter).lstrip(), "upright")
            yield full
        line = (line + letter).lstrip()
    yield line


def is_plain(markup: str) -> bool:
    """Right-to-left scripts, control characters and scripts upon scripts are left to the full layout."""
    letters = markup.replace("\N{NO-BREAK SPACE}", "").replace("\N{NARROW NO-BREAK SPACE}", "")
    return letters.isprintable() and not re.search(r"[\u0590-\u08ff]|<sup>.*<su[bp]>.*</sup>", markup)


def lettered(
    markup: str, x: float, y: float, size: float, bold: bool = False, ends: bool = False, own: str = ""
) -> Iterator[str]:
    """One line of HTML as SVG text that starts at x, or else `ends` there. `own` is further attributes."""
    runs = _runs(markup, bold)
    if ends and runs:
        x -= (runs[-1].start + runs[-1].width) * size
    for run in runs:
        place = f'x="{x + (run.start + run.width * ends) * size:.2f}" y="{y - run.rise * size:.2f}"'
        style = (
            ' text-anchor="end"' * ends + ' font-style="italic"' * run.italic + ' font-weight="bold"' * bold
        )
        style += f' font-size="{(SCRIPT if run.rise else 1) * size:.2f}"' if run.rise or own else ""
        yield f"<text {place}{style}{own}>{html.escape(run.text)}</text>"


def extent(markup: str, bold: bool = False) -> float:
    """The width in ems at which it is `lettered`."""
    return max((run.start + run.width for run in _runs(markup, bold)), default=0.0)


@lru_cache(maxsize=4096)
def _runs(markup: str, bold: bool) -> tuple[_Run, ...]:
    runs, x, rise, italic = [], 0.0, 0.0, False
    for index, piece in enumerate(_TAG.split(markup)):
        if index % 2 and piece in ("i", "/i"):
            italic = piece == "i"
        elif index % 2:
            rise = _RISES.get(piece, 0.0)
        elif piece:
            face: Face = ("bold italic" if bold else "italic") if italic else "bold" if bold else "upright"
            text, em = re.sub(" +", " ", html.unescape(str(piece))), SCRIPT if rise else 1
            if words := text.strip(" "):  # SVG drops the spaces at a run's ends
                start = x + advance(" " * text.startswith(" "), face) * em
                runs.append(_Run(words, start, advance(words, face) * em, rise, italic))
            x += advance(text, face) * em
    return tuple(runs)
