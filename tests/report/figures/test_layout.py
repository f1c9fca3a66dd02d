"""Whatever the data, a figure fits its place and no label touches another."""

import io
from itertools import combinations

import pdfplumber
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calcreport.calc import Sheet, figure
from calcreport.column.figures import AlignmentChart, Contour, Elevation, SectionView, Surface
from calcreport.report.document import sheet_pdf
from calcreport.report.figures import draw
from calcreport.report.figures.interaction import mark_load
from calcreport.report.figures.kit.canvas import Canvas, compose
from calcreport.report.figures.kit.lettering import plain, wrapped
from calcreport.report.figures.kit.space import spread
from tests.report.figures.subjects import LONG_NAME, gallery


def overlaps(canvas):
    marks = [(each.box.grown(-0.01), each.label.text) for each in canvas.lettering if each.label.runs]
    return [(a, b) for (first, a), (second, b) in combinations(marks, 2) if first.meets(second)]


def test_no_labels_overlap():
    found = {name: overlaps(compose(*case)) for name, case in gallery().items()}
    assert {name: pairs for name, pairs in found.items() if pairs} == {}


def test_figures_fit_their_places_without_shrinking():
    for name, (subject, units) in gallery().items():
        paired = isinstance(subject, SectionView | Elevation | AlignmentChart | Contour | Surface)
        limit = 240 if paired or getattr(subject, "small", False) else 490
        drawing = draw(subject, units)
        assert drawing.width <= limit and drawing.height <= 560, name
        assert compose(subject, units).bounds().width <= 1.02 * limit, name


def test_printed_letters_do_not_overlap():
    """By the PDF's own glyph positions, which do not depend on how we measure text."""
    with Sheet() as sheet:
        for name, (subject, _) in gallery().items():
            if name.startswith(("wall", "300 loads")):
                figure(name, subject)
    with pdfplumber.open(io.BytesIO(sheet_pdf(sheet))) as pdf:
        pages = [[char for char in page.chars if char["text"].strip()] for page in pdf.pages]
    assert sum(map(len, pages)) > 1500
    for chars in pages:
        middles = [complex(c["x0"] + c["x1"], c["top"] + c["bottom"]) / 2 for c in chars]
        assert min(abs(a - b) for a, b in combinations(middles, 2)) > 1.1


def test_labels_that_want_one_place_all_appear_and_stay_apart():
    canvas = Canvas(100, 40)
    for number in range(30):
        canvas.place(plain(f"Label {number}"), 50 + 20j)
    assert len(canvas.lettering) == 30
    assert overlaps(canvas) == []


def test_a_label_avoids_a_line():
    canvas = Canvas(100, 100)
    canvas.line([50 + 50j, 100 + 100j])
    box = canvas.place(plain("Label"), 50 + 50j, towards=1 + 1j)
    assert not any(box.nearest(point) == point for point in ((1 + 1j) * n for n in range(50, 100)))


def test_a_leader_passes_through_no_other_mark():
    canvas = Canvas(100, 100)
    for at in (50 + 50j, 50 + 35j):
        mark_load(canvas, at)
    box = canvas.place(plain("Label"), 50 + 50j, towards=-1j, distances=(30,))
    assert not box.left < 50 < box.right


def test_a_length_is_not_parted_from_its_unit():
    lines = wrapped("Ties: 10M at 300 mm", plain("Ties: 10M at 300").width + 1).runs
    assert [line.text for line in lines] == ["Ties: 10M at", "300 mm"]


def test_a_long_name_keeps_both_its_ends():
    short = plain(LONG_NAME, width=100)
    assert short.width <= 100
    assert short.text.startswith("1.2 Dead") and short.text.endswith("(2)") and "…" in short.text


def test_spreading_moves_a_crowd_equally_both_ways():
    assert spread([10, 50, 10, 10], 4) == pytest.approx([6, 50, 10, 14])


@settings(derandomize=True, max_examples=50)
@given(st.lists(st.floats(0, 100), max_size=12))
def test_spread_positions_keep_their_gap(wanted):
    assert all(abs(a - b) > 8 - 1e-9 for a, b in combinations(spread(wanted, 8), 2))
