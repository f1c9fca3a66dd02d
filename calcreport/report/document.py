"""Chapters made into one PDF or one HTML file, and the two ways to print any sheet."""

import base64
import io
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from markupsafe import Markup

from calcreport.calc import Sheet
from calcreport.errors import InputError, Problem
from calcreport.model.project import ProjectInfo
from calcreport.report import fonts, tables
from calcreport.report.chapters import Chapter
from calcreport.report.look import PAPERS, Look, logo_address
from calcreport.report.options import Options
from calcreport.report.pdf.marks import Attached
from calcreport.report.printing import Composer, Pages, Printer, Window, on_paper
from calcreport.report.templating import checked_folder

Output = TypeVar("Output", bound=bytes | str)

TALLEST_TITLE_BLOCK = 200  # points
MARGINS = 62  # under the title block and at the foot, as in the templates


@dataclass(frozen=True)
class TitleBlock:
    info: ProjectInfo
    label: str  # of the field that changes from sheet to sheet
    subjects: Sequence[str]  # what that field may hold; the first stands for the whole document
    files: Mapping[str, bytes] = field(default_factory=dict)  # the project's, with the logo among them


class Document(Generic[Output]):
    def __init__(self, title: str, block: TitleBlock, options: Options) -> None:
        folder = None if options.templates is None else checked_folder(os.fspath(options.templates))
        info = block.info
        self.title, self.info, self.options = title, info, options
        self.look = Look(PAPERS[info.paper.lower()], info.colours.model_dump(), folder)
        self.composer = Composer(self.look)
        self._subjects = block.subjects
        self._title_block: dict[str, Any] = {
            "info": info,
            "logo": logo_address(info.logo, block.files) if info.logo else None,
            "fields": list(info.title_block.items()),
            "subject_label": block.label,
        }

    @property
    def printer(self) -> Printer:
        return Printer(self.title, self.composer)

    @property
    def room(self) -> float | None:
        """On paper, the height of a sheet's text."""
        return None

    def bind(self, parts: Sequence[Pages], attached: Sequence[Attached] = ()) -> Output:
        raise NotImplementedError


class PdfDocument(Document[bytes]):
    def __init__(self, title: str, block: TitleBlock, options: Options) -> None:
        super().__init__(title, block, options)
        longest = max(self._subjects, key=tables.text_width)
        html = self.look.templates(paged=True).render("frame.html", subject=longest, **self._title_block)
        self._frame = on_paper(html, self.look, {})  # chapters can be composed while it is printed
        self.composer = Composer(self.look, True, options.archivist.recorder if options.archivist else None)

    @property
    def printer(self) -> Printer:
        return Printer(self.title, self.composer, self._window())

    @property
    def room(self) -> float:
        return self.look.paper.height - self._window().top - MARGINS

    def _window(self) -> Window:
        anchors = self._frame().anchors
        place = anchors.get("title-block")
        if place is None or place.bottom - place.top > TALLEST_TITLE_BLOCK:
            message = "the title block is missing, or too tall for the sheet: shorten its entries"
            raise InputError(Problem(message, field="project"))
        return Window(place.bottom, anchors.get("sheet-subject"))

    def bind(self, parts: Sequence[Pages], attached: Sequence[Attached] = ()) -> bytes:
        from calcreport.report.pdf.binding import bind

        whole = Pages.joined(parts)
        contents = [pages.part for pages in parts if pages.part]
        return bind(contents, self._frame(), whole.entries, whole.records, self.options.archivist, attached)


class HtmlDocument(Document[str]):
    def bind(self, parts: Sequence[Pages], attached: Sequence[Attached] = ()) -> str:
        page = self.look.templates(paged=False).render(
            "screen.html",
            title=self.title,
            content=Markup("\n").join(Pages.joined(parts).html),
            faces=[(*face, _font_address(path)) for *face, path in fonts.FACES],
            subject=self._subjects[0],
            **self._title_block,
        )
        return str(page)


@cache
def _font_address(path: Path) -> str:
    from fontTools.ttLib import TTFont

    with TTFont(path, recalcTimestamp=False, recalcBBoxes=False) as font:
        font.flavor = "woff"
        font.save(packed := io.BytesIO())
    return f"data:font/woff;base64,{base64.b64encode(packed.getvalue()).decode()}"


def sheet_pdf(
    sheet: Sheet, title: str = "Calculation", info: ProjectInfo | None = None, options: Options | None = None
) -> bytes:
    """Any sheet as PDF/A-3, with the title block on each page."""
    return _sheet(PdfDocument, sheet, title, info, options)


def sheet_html(
    sheet: Sheet, title: str = "Calculation", info: ProjectInfo | None = None, options: Options | None = None
) -> str:
    """Any sheet as one HTML file that needs no other."""
    return _sheet(HtmlDocument, sheet, title, info, options)


def _sheet(
    kind: type[Document[Output]], sheet: Sheet, title: str, info: ProjectInfo | None, options: Options | None
) -> Output:
    document = kind(title, TitleBlock(info or ProjectInfo(), "Subject", [title]), options or Options())
    chapter = Chapter("sheet", title, template="parts/sheet.html", sheet=lambda: sheet, subject=title)
    return document.bind([document.printer.print([chapter])])
