"""WeasyPrint's internals are changed here as a new release might change them."""

import io
import sys
from contextlib import nullcontext

import pikepdf
import pytest
from PIL import ImageChops, ImageFilter

import calcreport
from calcreport.calc.blocks import Figure, Table, Worked
from calcreport.report import pdf
from calcreport.report.document import sheet_pdf
from calcreport.report.overview import sheet_of
from calcreport.report.pdf.pango import require_pango
from tests.columns import sample
from tests.report import pages

require_pango()
from calcreport.report.pdf import internals, press  # noqa: E402


@pytest.fixture(autouse=True)
def no_setback(monkeypatch):
    monkeypatch.setattr(press, "setback", None)


@pytest.fixture(scope="module")
def sheet():
    blocks = sample("model.yaml").columns[0].working().blocks
    kinds = ((Figure, 1), (Worked, 3), (Table, 1))
    return sheet_of([b for kind, count in kinds for b in [b for b in blocks if isinstance(b, kind)][:count]])


def module_gone(monkeypatch):
    monkeypatch.delattr(pdf, "internals")
    monkeypatch.delitem(sys.modules, internals.__name__)
    monkeypatch.setitem(sys.modules, "weasyprint.matrix", None)


def arguments_changed(monkeypatch):
    monkeypatch.setattr(internals, "line_size", lambda line: None)


def layout_changed(monkeypatch):
    monkeypatch.setattr(internals, "_break", lambda root, resume_at: root.renamed)


def text_silently_not_drawn(monkeypatch):
    def draw(stream, *arguments):
        stream.stream += [b"1 0 0 1 0 0 Tm", b"/F 100 Tf", b"0 Ts"]

    monkeypatch.setattr(internals, "draw_first_line", draw)


def test_the_installed_weasyprint_takes_the_short_cuts(sheet):
    sheet_pdf(sheet)
    assert press.setback is None


LOOK_ALIKES = """
<html lang="en"><style>p:nth-child(3) { color: red }
.wide { width: calc(50% + 9pt) } .thin { width: calc(10% + 9pt) }</style>
<body><p id="a">The same <b>words</b></p><p id="b">The same <b>words</b></p><p id="c">The same <b>words</b></p>
<p>The same <b>words</b></p><p class="wide">The same words again</p><p class="thin">The same words again</p>
<p style="margin-inline-start: 9pt; max-inline-size: 50pt">The same words again</p>
<div style="width: 60%"><p class="wide">The same words again</p></div>
<div style="display: flex"><p>The same</p><p>The same words again</p></div>
<div style="display: grid; grid-template-columns: 1fr 2fr"><p class="wide">The same</p><p class="wide">The same</p></div>
<table style="border-collapse: collapse"><tr><td style="border: 4pt solid">a<td>b<td>c</table>
<ol><li id="d">An item</li><li>An item</li></ol><a href="#b">back</a>
"""


def test_sharing_styles_and_lines_changes_no_byte_and_no_anchor(monkeypatch):
    shared = press.print_html(LOOK_ALIKES, "", {}, None)
    monkeypatch.setattr(internals, "shared_styles", nullcontext)
    monkeypatch.setattr(internals, "remembered_lines", nullcontext)
    monkeypatch.setattr(internals, "open_arrays", nullcontext)
    monkeypatch.setattr(internals, "LeanHtml", internals.HTML)
    assert press.print_html(LOOK_ALIKES, "", {}, None) == shared
    assert list(shared.anchors) == ["a", "b", "c", "d"]
    assert press.setback is None


REPEATED_WORDS = """
<html lang="en"><body style="font-family: 'STIX Two Text'"><p>Again <b>bold</b> Again<u>Again</u><i>slanted</i>
<p>Again <b>bold</b> Again<u>Again</u><i>slanted</i><p style="color: red">Again <b style="visibility: hidden">bold</b>
<p style="text-align: justify; width: 70px">a b c unbroken a b c a b c unbroken<br>a b c
<p style="width: 40px; white-space: nowrap; overflow: hidden; text-overflow: ellipsis">Again and again
"""


def test_remembering_glyphs_changes_no_word_and_no_pixel(monkeypatch):
    remembered = press.print_html(REPEATED_WORDS, "", {}, None).pdf
    monkeypatch.setattr(internals, "remembered_glyphs", nullcontext)
    plain = press.print_html(REPEATED_WORDS, "", {}, None).pdf
    assert pages.text_of(remembered) == pages.text_of(plain)
    assert ImageChops.difference(pages.ink(remembered), pages.ink(plain)).getbbox() is None
    assert press.setback is None


def test_a_templates_footnote_is_printed():
    part = press.print_html('<p>Words<span style="float: footnote">At the foot</span>', "", {}, None)
    assert "Atthefoot" in "".join(pages.text_of(part.pdf)).replace(" ", "")


@pytest.mark.parametrize("change", [module_gone, arguments_changed, layout_changed, text_silently_not_drawn])
def test_a_changed_internal_gives_the_same_page_and_one_warning(change, sheet, monkeypatch, caplog):
    quick = sheet_pdf(sheet)
    change(monkeypatch)
    slow = sheet_pdf(sheet)
    assert caplog.text.count("takes longer") == 1
    assert sorted(pages.text_of(slow)) == sorted(pages.text_of(quick))
    blur = ImageFilter.GaussianBlur(1.5)  # WeasyPrint's own SVG is not kerned
    assert (
        0
        < ImageChops.difference(pages.ink(quick).filter(blur), pages.ink(slow).filter(blur)).getextrema()[1]
        < 48
    )


def _links(content):
    with pikepdf.open(io.BytesIO(content)) as document:
        return sum(len(page.get("/Annots", ())) for page in document.pages)


def test_a_package_printed_without_internals_verifies_and_is_pdfa(tmp_path, monkeypatch):
    quick = sample("model.yaml").to_pdf(tmp_path / "quick.pdf", jobs=1)
    module_gone(monkeypatch)
    path = sample("model.yaml").to_pdf(tmp_path / "slow.pdf", jobs=1)
    assert press.setback
    assert _links(path.read_bytes()) >= _links(quick.read_bytes()) > 50
    assert calcreport.verify(path).status == "intact"
    assert pages.strays(path.read_bytes()) == []
    if not pages.needs_verapdf.args[0]:
        assert pages.verapdf(tmp_path, path.read_bytes())[0] == ["true"]
