"""A sheet's blocks as HTML: numbered, each with a stable id, each through the template of its kind."""

from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import dropwhile, takewhile, zip_longest
from typing import Any

from markupsafe import Markup

from calcreport.calc import Sheet, arrangement
from calcreport.calc.blocks import (
    Block,
    Comparison,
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
from calcreport.calc.tree import Number
from calcreport.report import essence, maths, passages, rows, tables
from calcreport.report.bands import Bands, Row
from calcreport.report.chapters import Chapter, Entry, slug
from calcreport.report.dense import FIGURE_SCALE, TABLE_SIZE, DenseRow
from calcreport.report.dense_drawing import whole_step
from calcreport.report.figures import Drawing, draw
from calcreport.report.identities import identities
from calcreport.report.look import TEXT_WIDTH
from calcreport.report.maths import inline
from calcreport.report.maths.flowing import flowing
from calcreport.report.maths.svg import DIMENSIONS
from calcreport.report.templating import Templates
from calcreport.report.tracing import Places
from calcreport.working.layout import layout_of

INDENT = 20
MATHS_WIDTH = TEXT_WIDTH - INDENT
VERDICT_WIDTH = 44
GUTTER = 16
CLAUSE_SIZE = 8
STEP_TITLE = 20  # its height, with the space around a step
WHERE_LINE = 24  # it may wrap there
INPUT_TITLE, INPUT_LINE = 22, 11.5  # heights
OVERHANG = 60  # inputs may run this much below the figure that they stand beside
HALF_WIDTH = 240  # two figures this narrow stand side by side
SHORT_TABLE, SHORT_DENSE_TABLE = 14, 8  # rows; a table no longer than this is never split
PAGE_WIDTH = 28  # of a table's column of page numbers


def _steps_beside(
    waiting: deque[Block], drawing: Drawing, under: Callable[[Block], list[Worked]]
) -> Iterator[Block]:
    """The next steps, for as long as they fit beside a narrow figure without a line being broken."""
    room, height = TEXT_WIDTH - drawing.width - GUTTER - INDENT, drawing.height + STEP_TITLE
    while waiting and isinstance(step := waiting[0], Worked):
        if any(isinstance(row, Line) and row.kind == "root" for row in step.rows):
            return  # it stays with its proof
        height -= STEP_TITLE + WHERE_LINE * len(under(step))
        for row, check in zip(step.rows, (*step.rows[1:], step.rows[-1]), strict=True):
            row = arrangement.continued(row, check) or row
            across, down = map(float, DIMENSIONS.findall(maths.display(row, MATHS_WIDTH))[0])
            height -= down
            if height < 0 or across > room - (
                VERDICT_WIDTH if isinstance(check, Comparison) or isinstance(row, Comparison) else 0
            ):
                return
        yield waiting.popleft()


def _inputs_beside(waiting: Iterable[Block], drawing: Drawing) -> Iterator[Block]:
    """The next inputs, for as long as they fit beside a narrow figure at one short value to a line."""
    room, height = (TEXT_WIDTH - drawing.width - GUTTER) / 2 / tables.GIVEN_SIZE, drawing.height + OVERHANG
    for block in waiting:
        if not isinstance(block, Given):
            return
        height -= INPUT_TITLE + INPUT_LINE * len(block.rows)
        texts = (inline((row[0], *row[1])) for row in block.rows if not isinstance(row, Line))
        if height < 0 or any(tables.measure(text)[1] > 3 * room for text in texts):
            return
        yield block


class Body:
    def __init__(
        self, chapter: Chapter, sheet: Sheet, templates: Templates, drawings: dict[str, str] | None
    ) -> None:
        """For a PDF, SVG is put in `drawings` and named by an image. Without `drawings` it stays inline."""
        self.entries: list[Entry] = []
        self._chapter, self._sheet, self._templates, self._drawings = chapter, sheet, templates, drawings
        self._prefix = f"{chapter.anchor}-"
        self._levels: list[int] = []
        self._counts: Counter[str] = Counter()
        self._combination: str | None = None
        self._barred = set(map(id, chapter.changed(sheet.blocks) if chapter.changed else ()))
        self._on_screen = drawings is None
        self._figures_drawn: dict[int, Drawing] = {}
        self._places = Places()
        self._marked: dict[str, Block] = {}  # by its id on the page: each block that a checker can mark
        self._blocks, self._where = arrangement.gathered(sheet.blocks)
        self._layout = layout_of(sheet)
        steps = (block for block in self._blocks if isinstance(block, Worked))
        self._step_ids = {id(step): self._id("step", step.title, step.combination) for step in steps}

    def html(self) -> Markup:
        pieces = list(self._pieces(self._blocks))
        if self._on_screen:
            pieces.append(self._review_data())
        return Markup("\n").join(pieces)

    def _review_data(self) -> Markup:
        known, marked = identities(self._blocks), self._marked.items()
        return self._templates.render(
            "review/data.html",
            digests={name: essence.digest(block, *self._under(block)) for name, block in marked},
            identities={name: known[id(block)] for name, block in marked},
            meanings=[(symbol, inline((symbol,)), meaning) for symbol, meaning in self._sheet.notation()],
        )

    def _pieces(self, blocks: Sequence[Block]) -> Iterator[Markup]:
        waiting = deque(blocks)
        while waiting:
            if (
                isinstance(waiting[0], Given)
                and (figure := self._odd_figure(waiting))
                and not self._is_dense(figure)
            ):
                inputs = list(_inputs_beside(waiting, self._drawn(figure)))
                if inputs:
                    taken = set(map(id, (figure, *inputs)))
                    waiting = deque(block for block in waiting if id(block) not in taken)
                    yield self._figures([figure], inputs)
                    continue
            block = waiting.popleft()
            if not isinstance(block, Figure):
                yield self._block(block)
            elif not self._is_narrow(block):
                yield self._figures([block])
            elif waiting and isinstance(other := waiting[0], Figure) and self._is_narrow(other):
                waiting.popleft()
                yield self._figures([block, other])
            elif waiting and self._is_dense(waiting[0]):
                yield self._figures([block])
            else:
                yield self._figures([block], list(_steps_beside(waiting, self._drawn(block), self._under)))

    def _odd_figure(self, waiting: Iterable[Block]) -> Figure | None:
        """The first narrow figure after a run of inputs and tables, if one of them would have no partner."""
        after = dropwhile(lambda block: isinstance(block, Given | Table), waiting)
        narrow = list(takewhile(self._is_narrow, after))
        return narrow[0] if len(narrow) % 2 and isinstance(narrow[0], Figure) else None

    def _is_narrow(self, block: Block) -> bool:
        return isinstance(block, Figure) and self._drawn(block).width <= HALF_WIDTH

    def _figures(self, blocks: Sequence[Figure], beside: Sequence[Block] = ()) -> Markup:
        return self._templates.render(
            "blocks/figure.html",
            figures=[self._figure(block) for block in blocks],
            beside=[self._block(block, narrow=True) for block in beside],
            changed=any(map(self._changed, (*blocks, *beside))),
        )

    def _block(self, block: Block, narrow: bool = False) -> Markup:
        match block:
            case Heading():
                name, context = "heading", self._heading(block)
            case Note():
                name, context = "note", {"id": self._id("note"), "text": self._inline(block.text)}
                self._places.see_note(block, context["id"].removeprefix(self._prefix))
            case Passage():
                name, context = "passage", {"id": self._id("passage"), "text": passages.html(block.parts)}
            case Given():
                name, context = "given", self._given(block, narrow)
            case Worked():
                name, context = "step", self._step(block)
            case Table():
                name, context = "table", self._table(block)
            case _:
                raise TypeError(f"not a block: {block!r}")
        if self._on_screen and name != "heading":
            self._marked[context["id"]] = block
        is_dense = self._is_dense(block)
        template = f"blocks/{'dense_' * (is_dense and name in ('step', 'given'))}{name}.html"
        item = self._cited(block) if is_dense and isinstance(block, Worked | Note) else block
        return self._templates.render(
            template, item=item, changed=self._changed(block), dense=is_dense, **context
        )

    def _is_dense(self, block: Block) -> bool:
        return id(block) in self._layout.dense

    def _cited(self, block: Worked | Note) -> Worked | Note:
        """Without the name of the chapter's own code."""
        if block.clause and block.clause.code == self._layout.code:
            return replace(block, clause=replace(block.clause, code=None))
        return block

    def _inline(self, text: Text) -> Markup:
        return inline(text, named=self._on_screen)

    def _heading(self, heading: Heading) -> dict[str, Any]:
        level = max(1, min(heading.level, len(self._levels) + 1))
        self._levels = [*self._levels, 0][:level]
        self._levels[-1] += 1
        entry = Entry(level, self._number(*self._levels), heading.title, self._id("heading", heading.title))
        self.entries.append(entry)
        return {"id": entry.anchor, "number": entry.number, "level": level}

    def _given(self, given: Given, narrow: bool) -> dict[str, Any]:
        listed: list[dict[str, Any]] = []
        name = self._id("given", given.title)
        for row in given.rows:
            if isinstance(row, Line):
                self._places.see_line(row)
                value = self._inline((row.symbol, " = ", row.answer))
                listed.append(
                    {"id": self._prefix + row.id, "label": row.meaning, "value": value, "in_words": False}
                )
            else:
                anchor = f"{name}-{len(listed)}"
                self._places.see_entry(given, row[0], anchor.removeprefix(self._prefix))
                listed.append(
                    {"id": anchor, "label": row[0], "value": self._inline(row[1]), "in_words": True}
                )
        pairs = [[row] for row in listed] if narrow else tables.in_two_columns(listed, TEXT_WIDTH)
        return {"id": name, "rows": listed, "pairs": pairs, "narrow": narrow}

    def _step(self, step: Worked) -> dict[str, Any]:
        name = self._step_ids[id(step)]
        statuses = {row.status for row in step.rows if isinstance(row, Comparison)}
        titles = [step.title, *(entry.title for entry in self.entries[-1:])]
        headed = any(f" {step.combination}{end}" in f"{title} " for title in titles for end in " ,")
        combination = None if headed or step.combination == self._combination else step.combination
        self._combination = step.combination
        context = {
            "id": name,
            "status": next((status for status in ("fail", "warning", "pass") if status in statuses), None),
            "combination": combination,  # named where it changes, unless a title names it
        }
        if self._is_dense(step):
            setting = DenseRow(step.title + f" ({combination})" * bool(combination), self._cited(step).clause)
            listed = self._rows(step, name, setting)
            for row in listed:
                row["words"] = row["where"] and self._templates.render("blocks/where.html", row=row)
            layout = setting.laid_out(listed)
            is_plain = context["status"] != "fail" and not self._changed(step) and not self._templates.folder
            accent = self._templates.shared["colours"]["accent"]
            if (
                self._drawings is not None
                and is_plain
                and (svg := whole_step(setting, **layout, accent=accent))
            ):
                self._drawings[name] = svg
                return context | {"whole": True}
            return context | {"whole": False, "setting": setting, "embed": self._embed} | layout
        return context | {
            "rows": self._rows(step, name),
            "clause_width": round(
                tables.text_width(step.clause.printed if step.clause else "") * CLAUSE_SIZE + GUTTER
            ),
            "stated": all(
                isinstance(row, Line) and not (row.printed.formula or row.where) for row in step.rows
            ),
        }

    def _stated(self, stated: Worked, step: Worked) -> dict[str, Any]:
        values = []
        for line in (self._places.linked(row) for row in stated.rows if isinstance(row, Line)):
            self._places.see_line(line)
            source = line.answer.source if isinstance(line.answer, Number) and self._links() else None
            values.append(
                {
                    "id": self._prefix + line.id,
                    "symbol": self._inline((line.printed.formula or line.symbol,)),
                    "number": self._inline((line.answer,)),
                    "source": source and self._prefix + source,
                }
            )
        title = stated.title if stated.title[1:2].isupper() else stated.title[:1].lower() + stated.title[1:]
        clause = (self._cited(stated) if self._is_dense(step) else stated).clause
        return {
            "lines": values,
            "title": title,
            "clause": clause if stated.clause != step.clause else None,
        }

    def _links(self) -> bool:
        return self._on_screen or self._chapter.traced

    def _rows(self, step: Worked, name: str, setting: DenseRow | None = None) -> list[dict[str, Any]]:
        stated = [(arrangement.first_use(each, step), self._stated(each, step)) for each in self._under(step)]
        listed: list[dict[str, Any]] = []
        for index, row in enumerate(step.rows):
            if index and arrangement.continued(step.rows[index - 1], row):
                continue
            check = step.rows[index + 1] if index + 1 < len(step.rows) else row
            whole = arrangement.continued(row, check)
            listed.append(
                self._row(whole or row, check if whole else row, f"{name}-{index}", setting)
                | {"where": [each for place, each in stated if place == index]}
            )
        return listed

    def _row(
        self, row: Line | Comparison, check: Line | Comparison, name: str, setting: DenseRow | None
    ) -> dict[str, Any]:
        """If `check` is a comparison, its outcome follows the row."""
        prefix = self._prefix if self._links() else None
        outcome, status = (check.outcome, check.status) if isinstance(check, Comparison) else ("", None)
        linked, flow = self._places.linked(row) if prefix else row, None
        if setting:
            flow = flowing(linked, setting.room(outcome, status), prefix=prefix, named=self._on_screen)
            svg = flow.svg
        else:
            width = MATHS_WIDTH - VERDICT_WIDTH * isinstance(check, Comparison)
            svg = maths.display(linked, width, prefix=prefix, named=self._on_screen)
        if isinstance(row, Line):
            self._places.see_line(row)
            name = self._prefix + row.id
        lead = "and" if isinstance(row, Line) and row.where else "where"
        return {
            "image": None if setting else self._embed(svg, name),
            "name": name,
            "outcome": outcome,
            "status": status,
            "lead": lead,
            "flow": flow,
        }

    def _table(self, table: Table) -> dict[str, Any]:
        headers = [self._inline(header) for header in table.headers]
        units = [inline((unit,)) if unit else Markup() for unit in table.units]
        cells = tables.aligned(
            [[self._inline(cell) for cell in row.cells] for row in table.rows], table.numeric
        )
        widest = [[cell.text + cell.padding for cell in row] for row in cells]
        worked_in = self._layout.worked_in.get(id(table))
        fit = tables.fit(
            list(zip(headers, units, strict=True)),
            widest,
            table.numeric,
            TEXT_WIDTH - PAGE_WIDTH * bool(worked_in),
            TABLE_SIZE if self._is_dense(table) else tables.SIZES[0],
        )
        name = self._id("table", table.caption)
        self._places.see_table(table, name.removeprefix(self._prefix))

        def drawn(lines: list[list[tables.Cell]], style: str) -> str | None:
            quick = lines and not self._on_screen and style != "fail"
            return rows.drawn(lines, table.numeric, fit, bold=style != "plain") if quick else None

        head = drawn(
            [[tables.Cell(text, "") for text in line] for line in (headers, units) if any(line)], "head"
        )
        body = [drawn([line], row.style) for line, row in zip(cells, table.rows, strict=True)]
        pages = [self._step_ids.get(id(step)) for step in worked_in or ()]
        is_short = len(cells) <= (SHORT_DENSE_TABLE if self._is_dense(table) else SHORT_TABLE)
        context = {
            "id": name,
            "number": self._number(self._count("tables")),
            "fit": fit,
            "pages": pages,
            "page_width": PAGE_WIDTH * bool(worked_in),
            "short": is_short,
        }
        if head and body and all(body) and not self._templates.folder:  # a firm's styles must reach each row
            accent, width = self._templates.shared["colours"]["accent"], fit.width + PAGE_WIDTH * bool(pages)
            bands = Bands(round(width, 2), fit.size, self._is_dense(table), accent, bool(pages))
            listed = [
                Row(str(svg), row.style, f"{name}-{index}", page)
                for index, (svg, row, page) in enumerate(zip_longest(body, table.rows, pages))
            ]
            svgs = [bands.whole(head, listed)] if is_short else [bands.head(head), *bands.body(listed)]
            return context | {
                "bands": [self._embed(svg, f"{name}-band-{index}") for index, svg in enumerate(svgs)]
            }
        return context | {
            "bands": None,
            "headers": headers,
            "units": units,
            "head": head and self._embed(head, f"{name}-head"),
            "rows": [
                {
                    "style": row.style,
                    "cells": cells[index],
                    "image": svg and self._embed(svg, f"{name}-{index}"),
                }
                for index, (svg, row) in enumerate(zip(body, table.rows, strict=True))
            ],
            "on_screen": self._on_screen,
        }

    def _drawn(self, figure: Figure) -> Drawing:
        if id(figure) not in self._figures_drawn:
            self._figures_drawn[id(figure)] = draw(
                figure.subject, self._sheet.units, interactive=self._on_screen
            )
        return self._figures_drawn[id(figure)]

    def _figure(self, figure: Figure) -> dict[str, Any]:
        drawing = self._drawn(figure)
        name = self._id("figure", figure.caption)
        return {
            "id": name,
            "number": self._number(self._count("figures")),
            "caption": figure.caption,
            "image": self._embed(drawing.svg, f"{name}-image"),
            "reduced": self._is_dense(figure) and round(FIGURE_SCALE * drawing.width),
            "width": drawing.width,
            "height": drawing.height,
        }

    def _embed(self, svg: str, name: str) -> Markup:
        if self._drawings is None:
            return Markup(svg[svg.index("<svg") :])
        self._drawings[name] = str(svg)
        return Markup(f'<img id="{name}" src="drawing:{name}">')

    def _changed(self, block: Block) -> bool:
        return any(id(each) in self._barred for each in (block, *self._under(block)))

    def _under(self, block: Block) -> list[Worked]:
        """The stated values that are printed in its "where" line."""
        return self._where.get(id(block), [])

    def _count(self, what: str) -> int:
        self._counts[what] += 1
        return self._counts[what]

    def _number(self, *places: int) -> str:
        return ".".join(filter(None, (self._chapter.number, *map(str, places))))

    def _id(self, kind: str, *names: str | None) -> str:
        """From what the block is, not where it is, so that it outlives changes around it."""
        name = "-".join((kind, *(slug(name) for name in names if name)))
        repeat = self._count(name)
        return self._prefix + (name if repeat == 1 else f"{name}.{repeat}")
