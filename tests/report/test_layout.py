import io

import pdfplumber
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import ImageChops, ImageFilter

from calcreport.calc import Sheet, figure, heading, note, table
from calcreport.calc.blocks import Figure, Table, Worked
from calcreport.calc.units import FORCE
from calcreport.report import rows, tables
from calcreport.report.document import sheet_pdf
from calcreport.report.figures import RatioMap
from calcreport.report.overview import sheet_of
from calcreport.report.pdf import vectors
from tests.columns import column, load, sample
from tests.report import pages


@pytest.fixture(scope="module")
def working():
    return sample("model.yaml").columns[0].working()


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.text("Wi 1.柱", max_size=90), min_size=1, max_size=24), st.booleans())
def test_a_table_never_outgrows_its_room(cells, numeric):
    fit = tables.fit([["Header"]] * len(cells), [cells], [numeric] * len(cells), 490)
    assert fit.width <= 490 + 1e-9
    assert min(fit.widths) > 0


def test_decimal_points_line_up():
    with Sheet() as sheet:
        loads = [["U", force] for force in (123.5e3, 1.234e3, -12.25e3)]
        table("Loads", [("Name", None), ("Force", FORCE)], loads, styles={1: "governing", 2: "fail"})
    points = [
        c["x0"] for c in pages.characters(sheet_pdf(sheet)) if c["text"] == "." and 100 < c["top"] < 700
    ]
    assert len(points) == 3
    assert max(points) - min(points) < 0.5


def test_text_fills_the_gap_before_a_figure_that_does_not_fit():
    storeys = [f"Level{index}" for index in range(24)]
    with Sheet() as sheet:
        for index in range(24):
            note(f"Before {index}.")
        figure("A tall picture", RatioMap(storeys, ["A"] * 24, [0.5] * 24, [False] * 24))
        for index in range(24):
            note(f"After {index}.")
        heading("Next")
    first, second, *_ = pages.page_texts(sheet_pdf(sheet))
    assert "After 8." in first
    assert second.index("A tall picture") < second.index("After 23.") < second.index("Next")
    assert all((first + second).count(f"After {index}.") == 1 for index in range(24))


def test_our_painter_draws_what_weasyprints_own_does(working, monkeypatch):
    figures = [block for block in working.blocks if isinstance(block, Figure)]
    sheet = sheet_of([*figures[:2], *[block for block in working.blocks if isinstance(block, Worked)][:6]])
    ours = pages.ink(sheet_pdf(sheet))
    monkeypatch.setattr(vectors, "_is_plain", lambda tree: False)
    theirs = pages.ink(sheet_pdf(sheet))
    blur = ImageFilter.GaussianBlur(1.5)  # theirs does not kern
    assert 0 < ImageChops.difference(ours.filter(blur), theirs.filter(blur)).getextrema()[1] < 48


def test_a_table_of_two_rows_stays_on_its_page_when_what_follows_does_not_fit():
    with Sheet() as sheet:
        for index in range(24):
            note(f"Before {index}.")
        table("Loads", [("Name", None)], [["Dead"], ["Live"]])
        figure(
            "A tall picture", RatioMap(list("abcdefghijklmnopqrstuvwx"), ["A"] * 24, [0.5] * 24, [False] * 24)
        )
    first, second = pages.page_texts(sheet_pdf(sheet))
    assert "Live" in first
    assert "A tall picture" in second


def test_drawn_rows_look_as_their_cells_would(working, monkeypatch):
    sheet = sheet_of([block for block in working.blocks if isinstance(block, Table)][:6])
    drawn = sheet_pdf(sheet)
    monkeypatch.setattr(rows, "drawn", lambda *arguments, **keywords: None)
    cells = sheet_pdf(sheet)
    assert sorted(pages.text_of(drawn)) == sorted(pages.text_of(cells))
    blur = ImageFilter.GaussianBlur(1.5)
    difference = ImageChops.difference(pages.ink(drawn).filter(blur), pages.ink(cells).filter(blur))
    assert 0 < difference.getextrema()[1] < 48


def test_a_section_with_no_partner_stands_beside_the_inputs():
    blocks = (
        column(factored=[load(1000, Mx=50, My=40)], slenderness={"x": {"lu": "3 m"}, "y": "same"})
        .working()
        .blocks
    )
    end = next(index for index, block in enumerate(blocks) if isinstance(block, Worked))
    pdf = sheet_pdf(sheet_of(blocks[:end]))
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        section, about_x, about_y = (each for page in document.pages for each in page.search(r"Figure \d"))
        checks = document.pages[0].search("Checks to")[0]
        inputs = document.pages[0].search("Concrete strength")[0]
    assert inputs["x0"] > section["x1"]
    assert inputs["top"] < section["top"] < checks["top"]
    assert about_x["top"] == pytest.approx(about_y["top"], abs=1)
