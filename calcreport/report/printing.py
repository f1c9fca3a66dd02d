"""Chapters are composed as HTML, then printed for paper or the screen. A worker process does both."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from markupsafe import Markup

from calcreport.calc import Sheet
from calcreport.calc.blocks import Given, Line, Worked
from calcreport.calc.tree import Node
from calcreport.report.body import Body
from calcreport.report.chapters import Chapter, Entry
from calcreport.report.look import Look
from calcreport.report.options import Recorder
from calcreport.report.pdf import shop
from calcreport.report.pdf.marks import Part, Place


class Window(NamedTuple):
    """What the title block leaves to each sheet."""

    top: float  # its lower edge
    subject: Place | None  # the place for the column's name


@dataclass
class Pages:
    """A run of chapters: as `html` and `drawings` until it is printed on paper, and then as a `part`."""

    html: list[Markup] = field(default_factory=list)
    drawings: dict[str, str] = field(default_factory=dict)
    part: Part | None = None
    entries: list[Entry] = field(default_factory=list)
    notation: list[tuple[Node, str]] = field(default_factory=list)
    records: dict[str, bytes] = field(default_factory=dict)  # for the archive, by anchor

    @classmethod
    def joined(cls, runs: Iterable["Pages"]) -> "Pages":
        whole = cls()
        for run in runs:
            whole.html += run.html
            whole.drawings |= run.drawings
            whole.entries += run.entries
            whole.notation += run.notation
            whole.records |= run.records
        return whole


@dataclass(frozen=True)
class Composer:
    look: Look
    paged: bool = False
    recorder: Recorder | None = None

    def compose(self, chapters: Sequence[Chapter]) -> Pages:
        templates, pages = self.look.templates(paged=self.paged), Pages()
        for chapter in chapters:
            html, headings, sheet = Markup(), [], None
            if chapter.sheet:
                with shop.ONE_THREAD:
                    sheet = chapter.sheet()
                    body = Body(chapter, sheet, templates, pages.drawings if self.paged else None)
                    html, headings = body.html(), body.entries
                pages.notation += [*sheet.notation(), *_own_notation(sheet)]
            pages.drawings |= chapter.drawings if self.paged else {}
            if self.recorder:
                pages.records[chapter.anchor] = self.recorder.chapter(chapter, sheet)
            pages.entries += [chapter.entry, *headings]
            context = {"chapter": chapter, "body": html, "headings": headings, **chapter.context}
            pages.html.append(templates.render(chapter.template, **context))
        return pages


@dataclass(frozen=True)
class Printer:
    title: str
    composer: Composer
    window: Window | None = None  # None for the screen

    def finish(self, pages: Pages) -> Pages:
        if self.window is None:
            return pages
        look, recorder = self.composer.look, self.composer.recorder
        context = {"content": Markup("\n").join(pages.html), "window": self.window, "title": self.title}
        printed = on_paper(look.templates(paged=True).render("print.html", **context), look, pages.drawings)
        read = recorder.page_reader() if recorder else None  # it gets ready while the pages are laid out
        part = printed()
        if read:
            part = replace(part, records=read(part.pdf))
        return Pages(
            part=part,
            entries=pages.entries,
            notation=list(dict.fromkeys(pages.notation)),
            records=pages.records,
        )

    def print(self, chapters: Sequence[Chapter]) -> Pages:
        return self.finish(self.composer.compose(chapters))


def _own_notation(sheet: Sheet) -> Iterator[tuple[Node, str]]:
    for block in sheet.appended:
        if isinstance(block, Worked | Given):
            yield from ((row.symbol, row.meaning) for row in block.rows if isinstance(row, Line))


def on_paper(html: str, look: Look, drawings: dict[str, str]) -> Callable[[], Part]:
    css = look.templates(paged=True).render("styles/all.css")
    return shop.order(str(html), str(css), drawings, look.folder)
