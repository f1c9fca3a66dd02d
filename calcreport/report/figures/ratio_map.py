"""The governing ratio of every column in a building."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, isfinite
from typing import NamedTuple

from calcreport.calc.units import UnitSystem
from calcreport.report.figures.kit.canvas import ABOVE, LEFT, Canvas, compose
from calcreport.report.figures.kit.lettering import Label, plain, stacked
from calcreport.report.figures.kit.marks import cross
from calcreport.report.figures.kit.plot import Swatch, legend
from calcreport.report.figures.kit.space import Box
from calcreport.report.figures.kit.style import FULL, INK, SMALL, TINY, WHITE, Pen

_TALLEST = 520.0
_MOST_ACROSS, _MOST_ROWS = 50, 64
_BOUNDS = (0.5, 0.7, 0.9)
_SHADES = [Pen(None, fill=fill, layer=0) for fill in ("#f0f3f8", "#d9e2ef", "#b9c9e0", "#93abcd")]
_FAILS = Pen(None, fill="#6e0a0a", layer=0)
_CROSS = Pen(WHITE, 0.8)


@dataclass(frozen=True)
class RatioMap:
    """One entry in each for every column. Storeys are drawn downwards in the order of their first mention."""

    storeys: Sequence[str | None]
    labels: Sequence[str]  # the same on every storey of one column line
    ratios: Sequence[float | None]  # None if unstable
    failed: Sequence[bool]  # for any reason, so perhaps with a ratio below 1


class _Band(NamedTuple):
    """A block of cells under one row of headings, if any. A cell holds the index of a column."""

    headings: list[str]
    rows: list[tuple[str, list[int | None]]]


@compose.register
def _ratio_map(view: RatioMap, units: UnitSystem) -> Canvas:
    bands = _grid(view) or [_packed(view)]
    rows = [row for band in bands for row in band.rows]
    margin = max((plain(name, width=80).width + 4 for name, _ in rows if name), default=0.0)
    across = max((len(cells) for _, cells in rows), default=1)
    named = not bands[0].headings and across <= 12  # each cell holds its own label
    width = min((FULL - margin - 2) / across, 110.0 if named else 46.0)
    headings = [[plain(name, TINY if width < 30 else SMALL, 56) for name in band.headings] for band in bands]
    upwards = any(heading.width > width - 2 for band in headings for heading in band)
    heads = [max(((h.width if upwards else h.height) + 8 for h in band), default=0.0) for band in headings]
    height = min((_TALLEST - sum(heads)) / max(len(rows), 1), 22.0 if named else 14.0 if width > 18 else 11.0)

    y = 18 + sum(heads) + height * len(rows)
    canvas, left = Canvas(FULL, y), margin + (FULL - margin - across * width) / 2
    for band, names, head in zip(bands, headings, heads, strict=True):
        y -= head
        for place, name in enumerate(names):
            canvas.text(name, complex(left + (place + 0.5) * width, y + 2), ABOVE, upwards=upwards)
        for storey, cells in band.rows:
            y -= height
            if storey:
                name = plain(storey, SMALL if height >= 10 else TINY, 80)
                canvas.text_if_clear(name, complex(left - 3, y + height / 2), LEFT)
            for place, index in enumerate(cells):
                if index is not None:
                    box = Box(left + place * width, y, left + (place + 1) * width, y + height)
                    _cell(canvas, view, index, box.grown(-min(0.5, height / 12)), named)
    _key(canvas)
    return canvas


def _storey(view: RatioMap, name: str | None) -> str:
    """A row without a name would seem to belong to the storey above it."""
    return name or ("No storey" if any(view.storeys) else "")


def _by_storey(view: RatioMap) -> dict[str, list[int]]:
    storeys = defaultdict(list)
    for index, storey in enumerate(view.storeys):
        storeys[_storey(view, storey)].append(index)
    return storeys


def _grid(view: RatioMap) -> list[_Band]:
    """Storeys against labels; nothing if few labels repeat from storey to storey, or if it would not fit."""
    storeys, labels = _by_storey(view), list(dict.fromkeys(view.labels))
    cells = {
        (_storey(view, storey), name): i
        for i, (storey, name) in enumerate(zip(view.storeys, view.labels, strict=True))
    }
    count = ceil(len(labels) / _MOST_ACROSS)
    if not labels or len(cells) < len(view.labels) or 2 * len(labels) > len(cells):
        return []
    if count * (len(storeys) + 8) > 2 * _MOST_ROWS or count > 5:
        return []
    across = ceil(len(labels) / count)
    return [
        _Band(names, [(storey, [cells.get((storey, name)) for name in names]) for storey in storeys])
        for names in (labels[start : start + across] for start in range(0, len(labels), across))
    ]


def _packed(view: RatioMap) -> _Band:
    """Each storey's columns in turn, in rows. Where cells are too small for labels, a row names its first."""
    storeys = _by_storey(view)
    if len(storeys) > _MOST_ROWS:
        storeys = {"": list(range(len(view.labels)))}

    def rows(across: int) -> int:
        return sum(ceil(len(members) / across) for members in storeys.values())

    across = next((n for n, most in ((8, 12), (12, 23), (20, 52)) if rows(n) <= most), _MOST_ACROSS)
    band = _Band([], [])
    for storey, members in storeys.items():
        for start in range(0, len(members), across):
            first = f"{view.labels[members[start]]} …" if across > 12 else ""
            name = ": ".join(filter(None, (storey if start == 0 else "", first)))
            band.rows.append((name, [*members[start : start + across]]))
    return band


def _cell(canvas: Canvas, view: RatioMap, index: int, box: Box, named: bool) -> None:
    ratio, failed = view.ratios[index], view.failed[index]
    stable = ratio is not None and isfinite(ratio)
    canvas.polygon(box.corners, _FAILS if failed or not stable else _SHADES[bisect_left(_BOUNDS, ratio or 0)])
    text = _two_decimals(ratio or 0) if stable else "unstable"
    words = plain(text, SMALL if box.width > 30 else TINY, bold=failed)
    if named and box.height > 16:
        words = stacked([plain(view.labels[index], TINY, box.width - 3), words], 0.5)
    if words.width <= box.width - 1 and words.height <= box.height:
        canvas.text(words, box.centre, colour=WHITE if failed or not stable else INK)
    elif failed or not stable:
        cross(canvas, box.centre, min(box.width, box.height) / 4, _CROSS)
    place = ", ".join(filter(None, (view.labels[index], view.storeys[index])))
    canvas.hints.append((box, f"{place}: {text}{', fails' if failed else ''}"))


def _two_decimals(ratio: float) -> str:
    """A ratio above 1 never reads as 1.00."""
    return f"{ratio:.0f}" if ratio >= 100 else f"{max(ratio, 1.01) if ratio > 1 + 1e-9 else ratio:.2f}"


def _key(canvas: Canvas) -> None:
    def swatch(pen: Pen) -> Swatch:
        return lambda at: canvas.polygon(Box.around(at).grown(3.8).corners, pen)

    names = (
        "Ratio up to 0.5",
        "0.5 to 0.7",
        "0.7 to 0.9",
        "0.9 to 1.0",
        "Fails, in strength or another check",
    )
    entries: list[tuple[Swatch, Label]] = [
        (swatch(pen), plain(name)) for pen, name in zip((*_SHADES, _FAILS), names, strict=True)
    ]
    legend(canvas, complex((FULL - sum(words.width + 18 for _, words in entries)) / 2 + 4, 9), entries, FULL)
