"""Prints HTML with WeasyPrint. It reads only the templates folder, and omits nothing silently.

This module keeps to WeasyPrint's documented interface. It takes the short cuts of `internals` while they work.
"""

import base64
import logging
import mimetypes
import ssl
import sys
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, lru_cache
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit
from urllib.request import DataHandler, Request

import weasyprint
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from calcreport.errors import EnvironmentFault, InputError
from calcreport.report import fonts
from calcreport.report.pdf.marks import Link, Part, Place
from calcreport.report.pdf.vectors import POINT, Vector

log = logging.getLogger("calcreport")

# The address of the templates folder, wherever it is: pictures are named in the PDF after their addresses.
BASE = "file:///templates/"
VARIANT = "pdf/a-3b"
_PAGE_NUMBER = "page-number:"  # before the target of a link that is to print its target's page
_PAGE_NUMBER_HEIGHT = 1.25  # ems, as in print.css
_TYPES = mimetypes.MimeTypes()  # Python's own list: Windows' registry often has these wrong
_NO_TLS = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # or each fetcher would read the machine's certificates

setback: str | None = None  # why this process has given up the short cuts


def print_html(html: str, css: str, drawings: Mapping[str, str], folder: Path | None) -> Part:
    """`drawings` holds the SVG for each image of the form <img id="NAME" src="drawing:NAME">."""
    global setback
    html = html.replace('class="page-number" href="#', f'class="page-number" href="#{_PAGE_NUMBER}')
    job = (
        html,
        css,
        {f"drawing:{name}": Vector(svg) for name, svg in drawings.items()},
        folder or fonts.TEMPLATES,
    )
    if setback:
        return _print_slowly(*job)
    try:
        return _print_quickly(*job)
    except (InputError, EnvironmentFault, MemoryError):
        raise
    except Exception as error:
        reason = repr(error)
    part = _print_slowly(*job)  # if this fails too, the short cuts were not to blame
    setback = reason
    log.warning(
        "warning: the quick way to print does not work with WeasyPrint %s here, so the PDF takes longer. "
        "`calcreport doctor` says more.",
        weasyprint.__version__,
    )
    return part


def _print_quickly(html: str, css: str, drawings: Mapping[str, Vector], folder: Path) -> Part:
    from calcreport.report.pdf import internals

    config = internals.font_config(folder)
    with (
        internals.floating_figures(),
        internals.shared_sheets(),
        internals.shared_styles(),
        internals.remembered_lines(),
        internals.remembered_glyphs(),
        internals.open_arrays(),
    ):
        images = internals.images(drawings, config)
        return _print(html, css, drawings, folder, config, images, internals.link_box, internals.LeanHtml)


def _print_slowly(html: str, css: str, drawings: Mapping[str, Vector], folder: Path) -> Part:
    return _print(html, css, drawings, folder, _declared_fonts(folder), {}, None, weasyprint.HTML)


def _print(
    html: str,
    css: str,
    drawings: Mapping[str, Vector],
    folder: Path,
    config: FontConfiguration,
    images: dict[str, Any],
    link_box: Callable[[Any], tuple[bool, float]] | None,
    reader: type[weasyprint.HTML],
) -> Part:
    stylesheet = _stylesheet(css, folder, config)
    with _nothing_left_out():
        source = reader(string=html, base_url=BASE, url_fetcher=_Fetcher(folder, drawings))
        document = source.render(config, stylesheets=[stylesheet], cache=images, pdf_variant=VARIANT)
        anchors, links = _take_marks(document.pages, link_box)
        pdf = document.write_pdf(pdf_variant=VARIANT, pdf_identifier=False)  # binding gives the whole one
    for address, vector in drawings.items():
        if place := anchors.get(address.removeprefix("drawing:")):
            links += [Link(target, place.within(*edges)) for target, edges in vector.places("data-source")]
            for target, edges in vector.places("data-page"):
                slot = place.within(*edges)
                links.append(Link(target, slot, (slot.bottom - slot.top) / _PAGE_NUMBER_HEIGHT))
            for name, edges in vector.places("id"):
                anchors.setdefault(name, place.within(*edges))
    return Part(pdf, anchors, links)


def _take_marks(
    pages: list[Any], link_box: Callable[[Any], tuple[bool, float]] | None
) -> tuple[dict[str, Place], list[Link]]:
    """Links cross from part to part, so they are taken from WeasyPrint and made when the parts are bound."""
    anchors: dict[str, Place] = {}
    links = []
    for number, page in enumerate(pages):
        for name, edges in page.anchors.items():
            anchors.setdefault(name, Place(number, *(edge * POINT for edge in edges)))
        for kind, address, edges, box in page.links:
            whole, size = link_box(box) if link_box else (True, (edges[3] - edges[1]) / _PAGE_NUMBER_HEIGHT)
            if kind == "internal" and whole:
                target, place = address.removeprefix(_PAGE_NUMBER), Place(number, *(e * POINT for e in edges))
                links.append(Link(target, place, None if target == address else size * POINT))
        page.anchors, page.bookmarks = {}, []
        page.links = [link for link in page.links if link[0] == "external"]
    return anchors, list(dict.fromkeys(links))


@cache
def _declared_fonts(folder: Path) -> FontConfiguration:
    """One for each templates folder, which may add fonts of its own."""
    config = FontConfiguration()
    for family, style, weight, path in fonts.FACES:
        source = f"url(data:font/ttf;base64,{base64.b64encode(path.read_bytes()).decode()})"
        face = f'font-family: "{family}"; font-style: {style}; font-weight: {weight}; src: {source}'
        _stylesheet(f"@font-face {{ {face} }}", folder, config)
    return config


@lru_cache(maxsize=8)
def _stylesheet(css: str, folder: Path, config: FontConfiguration) -> weasyprint.CSS:
    with _nothing_left_out():
        return weasyprint.CSS(string=css, base_url=BASE, url_fetcher=_Fetcher(folder, {}), font_config=config)


class _Fetcher(URLFetcher):
    """Serves drawings, data: addresses and the files of one folder. It never reaches a network."""

    def __init__(self, folder: Path, drawings: Mapping[str, Vector]) -> None:
        super().__init__(ssl_context=_NO_TLS, allowed_protocols=())
        self._folder, self._drawings = folder, drawings

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        address = urlsplit(url)
        if drawing := self._drawings.get(unquote(url)):
            return URLFetcherResponse(url, drawing.file(), {"Content-Type": "image/svg+xml"})
        if address.scheme == "data":
            response = DataHandler().data_open(Request(url))
            return URLFetcherResponse(url, response, response.headers)
        if url.startswith(BASE):
            path = (self._folder / unquote(address.path.removeprefix("/templates/"))).resolve()
            if path.is_relative_to(self._folder):
                kind = _TYPES.guess_type(path.name)[0] or "application/octet-stream"
                return URLFetcherResponse(url, path.read_bytes(), {"Content-Type": kind})
        raise ValueError("only files inside the templates folder are read")


class _Complaints(logging.Handler):
    """WeasyPrint logs what it leaves out, and carries on."""

    def __init__(self) -> None:
        super().__init__(logging.DEBUG)
        self.missing: set[str] = set()
        self.errors: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if isinstance(interruption := sys.exception(), KeyboardInterrupt | SystemExit):
            raise interruption
        if str(record.msg).startswith(".notdef") and isinstance(record.args, tuple):
            self.missing.add(str(record.args[0]))
        elif record.levelno >= logging.ERROR or str(record.msg).startswith("Font-face"):
            message = record.getMessage()
            self.errors.append(message if len(message) < 300 else f"{message[:120]} … {message[-160:]}")


@contextmanager
def _nothing_left_out() -> Iterator[None]:
    complaints = _Complaints()
    logger = logging.getLogger("weasyprint")
    state = logger.level, logger.propagate, logger.disabled
    logger.setLevel(logging.WARNING)
    logger.propagate = logger.disabled = False
    logger.addHandler(complaints)
    try:
        yield
    finally:
        logger.removeHandler(complaints)
        logger.setLevel(state[0])
        logger.propagate, logger.disabled = state[1:]
    if complaints.errors:
        raise InputError(f"a template or the logo cannot be printed: {'; '.join(complaints.errors[:3])}")
    if complaints.missing:
        names = [f"U+{ord(c):04X} {unicodedata.name(c, '')}".strip() for c in sorted(complaints.missing)]
        raise EnvironmentFault(
            f"no font on this machine can print {', '.join(names[:8])}. "
            "Install a font that can (Noto covers most scripts), or change the text."
        )
