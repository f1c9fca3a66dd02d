"""Column widths from the font's metrics.

Fixed widths keep a table inside the margins whatever it holds, and halve the time of its layout.
"""

import html
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, groupby
from typing import Any, NamedTuple

from calcreport.report.metrics import advance

SIZES = (8.5, 8.0, 7.5, 7.0, 6.5, 6.0)  # points; a crowded table takes the largest that fits
SMALLEST_UNWRAPPED = 7.0  # a table is set this small, if that keeps each cell on one line
GIVEN_SIZE = 9.0
SIDE = 0.42  # ems of padding, as in tables.css
PADDING = 2 * SIDE + 0.06
AFTER_NUMBERS = 0.8  # ems more, before words that follow a column of numbers
MOST_DECIMALS = 9
LONGEST_WORD = 11.0  # ems; a longer word may be broken
COMFORT = 1.6  # ems added to each column of a table that has room to spare
_SCRIPT = re.compile(r"<(su[bp])\b[^>]*>(.*?)</\1>")
_DECIMAL = re.compile(r"[−+]?\d+(\.\d+)?")
_TAG = re.compile(r"<[^>]*>")


class Cell(NamedTuple):
    text: str
    padding: str  # the point and digits that it is short of: "00" or ".000"


@dataclass(frozen=True)
class Fit:
    size: float
    widths: tuple[float, ...]  # points

    @property
    def width(self) -> float:
        return sum(self.widths)


def text_width(text: str) -> float:
    """In ems, and of the bold face, so that an emphasised row fits too."""
    return advance(text, "bold")


@lru_cache(maxsize=4096)
def measure(markup: str) -> tuple[float, float]:
    """The width of a cell's longest word, and of its whole text."""
    # Scripts are set smaller: "r" is about as wide as one of their letters.
    scripts_shrunk = _SCRIPT.sub(lambda script: "r" * len(_TAG.sub("", script[2])), markup)
    text = html.unescape(_TAG.sub("", scripts_shrunk))
    return min(max(map(text_width, text.split(" "))), LONGEST_WORD), text_width(text)


def aligned(rows: Sequence[Sequence[str]], numeric: Sequence[bool]) -> list[list[Cell]]:
    """Cells with what each lacks for the decimal points of its column to line up."""
    columns = []
    for texts, numbers in zip(zip(*rows, strict=True), numeric, strict=False):
        found = [_DECIMAL.fullmatch(text) for text in texts]
        plain = numbers and all(match or text in ("", "–") for match, text in zip(found, texts, strict=True))
        longest = max((len(match[1] or "") for match in found if match), default=0) if plain else 0
        tail = ("." + "0" * MOST_DECIMALS)[:longest]
        paddings = [tail[len(match[1] or "") :] if match else "" for match in found]
        columns.append(list(map(Cell, texts, paddings)))
    return [list(row) for row in zip(*columns, strict=True)]


def fit(
    headers: Sequence[Sequence[str]],
    rows: Iterable[Sequence[str]],
    numeric: Sequence[bool],
    room: float,
    largest: float = SIZES[0],
) -> Fit:
    """Share `room` among columns of HTML cells. Each header is a stack of lines."""
    columns = list(zip(*rows, strict=True)) or [()] * len(headers)
    least, body, most = [], [], []
    for index, (lines, cells) in enumerate(zip(headers, columns, strict=True)):
        heads, sizes = [measure(line) for line in lines], [measure(cell) for cell in set(cells)]
        padding = PADDING + extra_padding(numeric, index)
        least.append(padding + max(word for word, _ in heads + sizes))
        body.append(max([least[-1], *(padding + whole for _, whole in sizes)]))
        most.append(padding + max(whole for _, whole in heads + sizes))
    sizes_allowed = [size for size in SIZES if size <= largest]
    unwrapped = (size for size in sizes_allowed if size >= SMALLEST_UNWRAPPED and sum(body) * size <= room)
    wrapped = (size for size in sizes_allowed if sum(least) * size <= room)
    size = next(chain(unwrapped, wrapped), SIZES[-1])
    ems = room / size
    if sum(least) > ems:
        widths = [width * ems / sum(least) for width in least]
    else:  # headers wrap before cells do
        widths = _grow(_grow(least, body, ems), most, ems)
        spare = (ems - sum(widths)) / len(widths)
        stretch = sum(widths) + COMFORT * len(widths) > 0.6 * ems
        widths = [width + (spare if stretch else min(spare, COMFORT)) for width in widths]
    return Fit(size, tuple(int(width * size * 100) / 100 for width in widths))


def extra_padding(numeric: Sequence[bool], index: int) -> float:
    return AFTER_NUMBERS if index and numeric[index - 1] and not numeric[index] else 0.0


def _grow(widths: list[float], wanted: list[float], room: float) -> list[float]:
    """Widen towards `wanted`, satisfying the smallest needs first, so that only long prose wraps."""
    grown, spare = list(widths), room - sum(widths)
    order = sorted(range(len(widths)), key=lambda i: wanted[i] - widths[i])
    for place, i in enumerate(order):
        share = min(max(wanted[i] - widths[i], 0.0), spare / (len(order) - place))
        grown[i] += share
        spare -= share
    return grown


def in_two_columns(rows: Sequence[dict[str, Any]], room: float) -> list[list[dict[str, Any]]]:
    """Labelled values in lines of two, read down the left and then the right. Long ones get a line each."""
    cell = (room / 4 - 4) / GIVEN_SIZE
    lines: list[list[dict[str, Any]]] = []
    for short, group in groupby(rows, lambda row: measure(row["value"])[1] <= 1.9 * cell):
        run = list(group)
        half = (len(run) + 1) // 2 if short else len(run)
        lines += [run[index::half] for index in range(half)]
    return lines
