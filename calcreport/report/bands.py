"""A table's drawn rows joined in bands, with their shading and rules: a PDF lays out each band as one picture."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

from calcreport.report import rows
from calcreport.report.tables import SIDE

ROWS_IN_BAND = 3  # a long table may be split between bands

# In points, as in tables.css and dense.css.
PADDING, DENSE_PADDING = (1.8, 0.6), (0.4, 0.0)
HEAVY_RULE, LIGHT_RULE = 0.8, 0.5
STRIPE, GOVERNING = "#f4f5f7", "#e1e6ee"
PAGE_SLOT = 2.1  # ems, as in print.css


class Row(NamedTuple):
    svg: str
    style: str
    id: str
    page_of: str | None  # the anchor whose page number ends the row


@dataclass(frozen=True)
class Bands:
    width: float
    size: float
    dense: bool
    accent: str
    has_pages: bool

    def whole(self, head: str, body: Sequence[Row]) -> str:
        """A table that is never split."""
        band = _Band(self)
        band.add_head(head)
        band.add_rows(body, 0, len(body))
        return band.svg()

    def head(self, head: str) -> str:
        band = _Band(self)
        band.add_head(head)
        return band.svg()

    def body(self, body: Sequence[Row]) -> Iterator[str]:
        """No row is left in a band alone."""
        starts = range(0, max(len(body) - 1, 1), ROWS_IN_BAND)
        for start, end in zip(starts, (*starts[1:], len(body)), strict=True):
            band = _Band(self)
            band.add_rows(body, start, end)
            yield band.svg()


class _Band:
    def __init__(self, table: Bands) -> None:
        self._table, self._bottom = table, 0.0
        self._parts: list[str] = []
        self._above, self._below = DENSE_PADDING if table.dense else PADDING
        self._right = table.width - SIDE * table.size

    def svg(self) -> str:
        return rows.svg(self._parts, self._table.width, round(self._bottom, 2), self._table.size)

    def add_head(self, svg: str) -> None:
        self._rule(HEAVY_RULE)
        top = self._place(svg)
        if self._table.has_pages:
            self._end("Page", top, bold=True)
        self._rule(LIGHT_RULE)

    def add_rows(self, body: Sequence[Row], start: int, end: int) -> None:
        for index, row in enumerate(body[start:end], start):
            if row.style == "total":
                self._rule(LIGHT_RULE)
            shade = {"governing": GOVERNING, "total": None}.get(row.style, STRIPE if index % 2 else None)
            top = self._place(row.svg, shade, f' id="{escape(row.id)}"')
            if row.page_of:
                width, height = PAGE_SLOT * self._table.size, rows.LEADING * self._table.size
                slot = rows.svg((), width, height, self._table.size)
                self._parts.append(
                    rows.nested(slot, self._right - width, top, f' data-page="{escape(row.page_of)}"')
                )
            elif self._table.has_pages:
                self._end("–", top, bold=row.style != "plain")
        if end == len(body):
            self._rule(HEAVY_RULE)

    def _place(self, svg: str, shade: str | None = None, own: str = "") -> float:
        """Returns the top of its text."""
        top, height = self._bottom + self._above, self._above + rows.height(svg) + self._below
        if shade:
            self._parts.append(rows.filled(0, self._bottom, self._table.width, height, shade))
        self._parts.append(rows.nested(svg, 0, top, own))
        self._bottom += height
        return top

    def _end(self, text: str, top: float, bold: bool) -> None:
        size = self._table.size
        self._parts += rows.lettered(text, self._right, top + rows.BASELINE * size, size, bold, ends=True)

    def _rule(self, weight: float) -> None:
        self._parts.append(rows.filled(0, self._bottom, self._table.width, weight, self._table.accent))
        self._bottom += weight
