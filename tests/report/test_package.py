import io
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pikepdf
import pytest
from PIL import Image

from calcreport import check, load
from calcreport.calc.blocks import Note
from calcreport.report.options import Options
from calcreport.report.overview import ratio_text
from calcreport.report.package import package_html, package_pdf
from tests.report import pages

ROOT = Path(__file__).parents[2]
MODEL = ROOT / "samples/model.yaml"
COLUMN_A = {
    "concrete": {"fc": "30 MPa"},
    "steel": {"fy": "400 MPa"},
    "section": {"shape": "rectangle", "b": "400 mm", "h": "400 mm"},
    "bars": {"size": "25M", "count": 8, "cover": "40 mm"},
    "ties": {"size": "10M"},
}


def load_of(name, P, Mx=10):
    return {"name": name, "P": f"{P} kN", "Mx": f"{Mx} kN*m"}


def checked(columns, **project):
    return check(load({"project": project, "code": "CSA A23.3-19", "defaults": COLUMN_A, "columns": columns}))


@pytest.fixture(scope="module")
def model_pdf():
    return package_pdf(check(load(MODEL)))


@pytest.fixture(scope="module")
def building(tmp_path_factory):
    """Two storeys of six columns. A5 and A6 form a group, and L2-A3 is overloaded: 3300 kN against 3047 kN."""
    logo = tmp_path_factory.mktemp("firm") / "logo.png"
    Image.new("RGBA", (90, 30), (10, 60, 120, 200)).save(logo)
    columns = [
        {
            "id": f"{storey}-A{line}",
            "storey": storey,
            "label": f"A{line}",
            "factored": [load_of("U1", 3300 if (storey, line) == ("L2", 3) else 1000 + 100 * line)],
        }
        | ({"group": storey} if line > 4 else {})
        for storey in ("L2", "L1")
        for line in range(1, 7)
    ]
    return checked(
        columns, name="Tower", logo=str(logo), date="2026-05-01", notes="Loads are from <model> R3."
    )


SUMMARY = {"detail": "summary"}


@pytest.fixture(scope="module")
def building_pdf(building):
    return package_pdf(building, Options(**SUMMARY, jobs=1))


def page_of(pdf, title):
    with pikepdf.open(io.BytesIO(pdf)) as book:
        item = next(item for item in book.open_outline().root if item.title.endswith(title))
        return pikepdf.Page(item.destination[0]).index


def every_row(pdf):
    return pages.lines_starting(pdf, page_of(pdf, "Results of every column"), r"L\d-A\d 400")


def test_the_chapters_come_in_the_order_of_a_submittal(building_pdf):
    with pikepdf.open(io.BytesIO(building_pdf)) as book:
        titles = [item.title for item in book.open_outline().root if "Column L" not in item.title]
    assert titles == [
        *("Cover", "Contents", "1 Design criteria", "2 Column schedule", "3 Summary"),
        *("14 Other columns of each type", "A Results of every column", "B References", "C Notation"),
    ]


def test_the_summary_has_a_row_for_each_type_with_failures_first(building_pdf):
    first = page_of(building_pdf, "Summary")
    rows = [
        row
        for page in (first, first + 1)
        for row in pages.lines_starting(building_pdf, page, r"L\d-A\d \S+ \d 400")
    ]
    assert [row.split()[:3] for row in (rows[0], rows[4])] == [["L2-A3", "–", "1"], ["L2-A6", "L2", "2"]]
    assert len(rows) == 10


def test_the_model_package_holds_the_published_numbers_and_their_clauses(model_pdf):
    text = pages.text_of(model_pdf)
    for number in (r"0\.8345", r"8548(\.2)?kN", r"453\.(18|2)kN·m", r"455\.21?kN·m", r"0\.9955", r"4200kN"):
        assert re.search(number, text), number
    for clause in ("CSAA23.3-1410.15.2", "CSAA23.3-1410.15.3.1", "10.10.4†", "7.6.5.1†"):
        assert clause in text
    for part in (
        "Allcheckspass",
        "Contents",
        "Summary",
        "Designcriteria",
        "Notchecked",
        "Notation",
        "References",
    ):
        assert part in text


def test_nothing_lies_outside_the_margins(model_pdf, building_pdf):
    assert pages.strays(model_pdf) == pages.strays(building_pdf) == []


def test_every_sheet_has_the_title_block(model_pdf):
    texts = pages.page_texts(model_pdf)
    for number, text in enumerate(texts, start=1):
        for expected in (
            "Atrium column",
            "2601",
            "AB",
            "CD",
            "2026-12-01",
            "C1",
            f"{number} of {len(texts)}",
        ):
            assert expected in text


@pytest.fixture(scope="module")
def two_columns():
    return package_pdf(check(load(MODEL.with_name("minimum-moment.yaml"))), Options(jobs=1))


def test_the_title_block_names_each_column_that_is_on_the_sheet(two_columns):
    named = [
        pages.lines_starting(two_columns, page_of(two_columns, title) + later, r"(E1\d,? )+\d+ of")[0]
        for title, later in (("Column E14", 0), ("Column E19", 0), ("Column E19", 1))
    ]
    # The first starts a sheet, and the second follows on.
    assert [re.findall(r"E1\d", line) for line in named] == [["E14"], ["E14", "E19"], ["E19"]]


def test_no_sheet_of_the_working_is_half_empty(model_pdf, two_columns):
    for pdf in (model_pdf, two_columns):
        for page in range(len(pages.page_texts(pdf)) - 1):
            assert pages.ink(pdf, page).crop((60, 400, 560, 740)).getextrema()[0] < 128, page


@pages.needs_verapdf
def test_one_column_and_a_merged_building_are_pdf_a_3(model_pdf, building_pdf, tmp_path):
    verdicts, report = pages.verapdf(tmp_path, model_pdf, building_pdf)
    assert verdicts == ["true", "true"], report


def test_another_process_at_another_time_writes_the_same_bytes(model_pdf):
    script = (
        "import sys; from calcreport import check, load;"
        "from calcreport.report.package import package_pdf;"
        "sys.stdout.buffer.write(package_pdf(check(load(sys.argv[1]))))"
    )
    elsewhere = {**os.environ, "PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo", "SOURCE_DATE_EPOCH": "86400"}
    again = subprocess.run(
        [sys.executable, "-c", script, MODEL], cwd=ROOT, env=elsewhere, capture_output=True
    )
    assert again.stdout == model_pdf, again.stderr


def test_the_bytes_do_not_depend_on_the_jobs(building, building_pdf):
    progress = []
    options = Options(**SUMMARY, jobs=2, progress=lambda done, total: progress.append((done, total)))
    assert package_pdf(building, options) == building_pdf
    assert progress == sorted(progress)
    assert (progress[0], progress[-1]) == ((0, 10), (10, 10))


def test_a_long_summary_is_printed_apart_and_keeps_its_place(building, monkeypatch):
    monkeypatch.setattr("calcreport.report.package.LONG_SUMMARY", 5)
    progress = []
    options = Options(**SUMMARY, jobs=2, progress=lambda done, total: progress.append(done))
    pdf = package_pdf(building, options)
    texts, rows = pages.page_texts(pdf), every_row(pdf)
    assert (len(rows), progress[-1]) == (12, 10)
    assert re.search(r"Contents 1 Design criteria", texts[1])
    assert "Column L2-A3" in texts[int(rows[0].split()[-1]) - 1]


def test_the_results_put_failures_first_and_give_each_column_its_page(building_pdf):
    texts = pages.page_texts(building_pdf)
    assert "1 of the 12 columns fails: L2-A3" in texts[0]
    rows = every_row(building_pdf)
    assert len(rows) == 12
    assert re.fullmatch(r"L2-A3 .* 1\.08\d FAILS \d+", rows[0])
    for row in rows:
        name, *_, page = row.split()
        worked = name.replace("A5", "A6")  # the more heavily loaded of its group
        assert f"Column {worked}" in texts[int(page) - 1]
    assert "L2-A5" in texts[page_of(building_pdf, "Other columns of each type")]


def test_summary_detail_is_one_page_a_column_and_bookmarks_lead_there(building_pdf):
    texts = pages.page_texts(building_pdf)
    with pikepdf.open(io.BytesIO(building_pdf)) as book:
        marks = {item.title: pikepdf.Page(item.destination[0]).index for item in book.open_outline().root}
        links = {pikepdf.Page(link.Dest[0]).index for link in book.pages[1].Annots}
    columns = [page for title, page in marks.items() if re.match(r"\d+ Column L", title)]
    assert columns == list(range(columns[0], columns[0] + 10))
    assert all(title in texts[page] for title, page in marks.items() if page)
    assert links >= set(columns)


def test_a_building_has_its_schedule_and_the_engineers_notes(building_pdf):
    text = pages.text_of(building_pdf)
    assert "CM1A1,A2,A3,A4,A5,A6" in text
    assert "FAILS:A3" in text
    assert "Loadsarefrom<model>R3." in text


def test_three_hundred_combinations_with_only_the_last_failing():
    loads = [load_of(f"U{index}x", 3300 if index == 300 else 1000 + index) for index in range(1, 301)]
    pdf = package_pdf(checked([{"id": "A", "factored": loads}]))
    assert set(re.findall(r"U(\d+)x", pages.text_of(pdf))) == set(map(str, range(1, 301)))
    assert re.search(r"U300x 1\.08\d FAILS", pages.page_texts(pdf)[page_of(pdf, "Summary")])


@pytest.mark.parametrize("paper", ["Letter", "A4"])
def test_awkward_names_and_large_numbers(paper):
    long = "ULS_" + "1.25Dead+1.5Live+0.4Wind_" * 2 + "NorthEastCorner1"
    column = {
        "id": "C_1 & C_2",
        "section": {"shape": "rectangle", "b": "2000 mm", "h": "2000 mm"},
        "bars": {"size": "55M", "count": 20, "cover": "40 mm"},
        "factored": [load_of(long, 41234.567, 12345.678), load_of("1.2D+50%L <E>", 1000)],
    }
    pdf = package_pdf(checked([column], paper=paper))
    assert pages.strays(pdf) == []
    assert all(name in pages.text_of(pdf) for name in ("ColumnC_1&C_2", "1.2D+50%L<E>", long))
    assert re.search(r"Pr,?0=.{0,40}\(Ag−Ast\)", pages.text_of(pdf))


def test_revisions_add_a_sheet_and_bars_beside_what_changed():
    result = checked([{"id": "A", "factored": [load_of("U1", 1000)]}])
    options = Options(
        detail="summary",
        revision_sheet=[Note(("The concrete is now 30 MPa.",))],
        changed={"column-A": lambda blocks: [block for block in blocks if isinstance(block, Note)]},
    )
    plain, revised = package_pdf(result, Options(detail="summary")), package_pdf(result, options)
    assert "RevisionsTheconcreteisnow30MPa." in pages.text_of(revised)

    def bars(pdf):
        return sum(
            pages.ink(pdf, page).crop((50, 0, 62, 792)).getextrema()[0] < 128
            for page in range(len(pages.page_texts(pdf)))
        )

    assert (bars(plain), bars(revised)) == (0, 1)


def test_html_has_unique_ids_and_no_dangling_link():
    result = checked([{"id": name, "factored": [load_of("U1", 1000)]} for name in ("A 1", "A-1")])
    with ThreadPoolExecutor(2) as executor:
        html = package_html(result, Options(executor=executor))
    ids = re.findall(r' id="((?:column|basis|schedule|summary|notation|references)[^"]*)"', html)
    targets = set(re.findall(r'(?:<a [^>]*href="#|data-source=")([^"]+)"', html))
    assert len(ids) == len(set(ids))
    assert len(targets) > 20
    assert targets <= set(ids)


@pytest.mark.parametrize(
    ("ratio", "text"),
    [(0.66, "0.660"), (1.0004, "1.0004"), (0.99996, "0.99996"), (1.0, "1.000"), (None, "unstable")],
)
def test_a_ratio_shows_which_side_of_one_it_is(ratio, text):
    assert ratio_text(ratio) == text
