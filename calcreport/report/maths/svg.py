"""A box as SVG: one <text> for each run of like letters, and one path for all the ink."""

import re
from collections.abc import Iterator
from html import escape

from markupsafe import Markup

from calcreport.report import fonts
from calcreport.report.maths.boxes import Box, Ink, Run
from calcreport.report.metrics import advance

MARGIN = 1.0  # points, above, below and after
DIMENSIONS = re.compile(r'width="([\d.]+)pt" height="([\d.]+)pt"')  # as `drawn` writes them
_FACES = {"upright": "", "italic": ' font-style="italic"', "bold": ' font-weight="bold"'}
_FAMILY = ", ".join((*fonts.FAMILIES, "serif"))


def drawn(box: Box, size: float, scale: float, identifier: str | None) -> Markup:
    marks = list(_flattened(box, 0, box.ascent + MARGIN))
    runs = _joined([(x, y, mark) for x, y, mark in marks if isinstance(mark, Run)])
    path = "".join(
        mark.commands.format(*(f"{x + dx:.2f} {y + dy:.2f}" for dx, dy in mark.points))
        for x, y, mark in marks
        if isinstance(mark, Ink)
    )
    width, height = box.width + MARGIN, box.height + 2 * MARGIN
    named = f' id="{escape(identifier)}"' if identifier else ""
    return Markup(
        f'<svg xmlns="http://www.w3.org/2000/svg"{named} class="maths" width="{width * scale:.2f}pt" '
        f'height="{height * scale:.2f}pt" viewBox="0 0 {width:.2f} {height:.2f}" '
        f'font-family="{_FAMILY}" font-size="{size:g}">'
        + "".join(_text(x, y, run, size) for x, y, run in runs if run.text.strip())
        + (f'<path d="{path}"/>' if path else "")
        + "</svg>"
    )


def _flattened(box: Box, x: float, y: float) -> Iterator[tuple[float, float, Run | Ink]]:
    for dx, dy, part in box.contents:
        if isinstance(part, Box):
            yield from _flattened(part, x + dx, y + dy)
        else:
            yield x + dx, y + dy, part


def _joined(runs: list[tuple[float, float, Run]]) -> list[tuple[float, float, Run]]:
    joined: list[tuple[float, float, Run]] = []
    end = 0.0
    for x, y, run in runs:
        if joined and abs(x - end) + abs(y - joined[-1][1]) < 0.01 and run[1:] == joined[-1][2][1:]:
            start, _, before = joined.pop()
            joined.append((start, y, run._replace(text=before.text + run.text)))
        else:
            joined.append((x, y, run))
        end = x + advance(run.text, run.face) * run.size
    return joined


def _text(x: float, y: float, run: Run, size: float) -> str:
    x += advance(run.text.removesuffix(run.text.lstrip()), run.face) * run.size  # SVG drops leading spaces
    sized = "" if run.size == size else f' font-size="{run.size:.3g}"'
    data = f' data-source="{escape(run.source)}"' if run.source else ""
    data += f' data-symbol="{escape(run.symbol)}"' if run.symbol else ""
    return f'<text x="{x:.2f}" y="{y:.2f}"{_FACES[run.face]}{sized}{data}>{escape(run.text.strip())}</text>'
