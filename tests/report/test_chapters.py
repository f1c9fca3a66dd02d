"""What a column's chapter holds at each detail, and how long it is."""

import json
import re

import pytest

from calcreport import check, verify
from calcreport.calc import links
from calcreport.calc.blocks import Comparison, Figure, Line, Note, Table, Worked
from calcreport.calc.keying import keyed
from calcreport.column.figures import InteractionDiagram, SectionView, Surface
from calcreport.working.aliases import aliases_of
from calcreport.working.layout import layout_of
from tests.calculator import assert_keyed_lines
from tests.columns import SAMPLES, column, load, project, sample
from tests.report import pages

DETAILS = ("summary", "brief", "governing", "full")
LONG = "ULS 14: 1.25 Dead + 1.5 Live + 0.4 Wind from the north-east"


def words(text):
    return "".join(span if isinstance(span, str) else keyed(span) for span in text)


def of_kind(sheet, kind):
    return [block for block in sheet.blocks if isinstance(block, kind)]


def checks_of(sheet):
    """Each row's cells by its title, with the block that works it."""
    table = of_kind(sheet, Table)[0]
    steps = layout_of(sheet).worked_in.get(id(table), [None] * len(table.rows))
    rows = ([words(cell) for cell in row.cells] for row in table.rows)
    return {cells[0]: (cells[1:], step) for cells, step in zip(rows, steps, strict=True)}


def chapter_pages(pdf, id):
    """The numbers of the pages from its title to its conclusion."""
    texts = pages.page_texts(pdf)
    first = next(n for n, text in enumerate(texts) if re.search(r"Figure \S+ Section", text))
    last = next(
        n for n, text in enumerate(texts) if re.search(rf"Column {id}, .* the checks made here", text)
    )
    return range(first + 1, last + 2)


@pytest.fixture(scope="module")
def model():
    return sample("model.yaml").columns[0]


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("details")
    return {
        detail: sample("model.yaml").to_pdf(folder / f"{detail}.pdf", detail=detail) for detail in DETAILS
    }


@pytest.mark.parametrize("detail", DETAILS)
def test_it_opens_with_its_section_and_its_checks(model, detail):
    sheet = model.working(detail)
    opening = sheet.blocks[: sheet.blocks.index(of_kind(sheet, Table)[0])]
    assert any(isinstance(getattr(block, "subject", None), SectionView) for block in opening)
    assert not any(isinstance(block, Worked) for block in opening)
    # The published example: Mc = 453.19 kN·m against 455.21, and 4200 kN against 5641.4.
    assert checks_of(sheet)["Bending with axial load, in U2"][0][:4] == [
        "453.2*kN*m",
        "455.2*kN*m",
        "0.996",
        "OK",
    ]
    assert checks_of(sheet)["Axial load, in U2"][0][:3] == ["4200*kN", "5641*kN", "0.744"]


def test_the_demand_of_a_minimum_is_what_the_rule_requires(model):
    assert checks_of(model.working())["Minimum number of bars"][0][:3] == ["4", "12", "0.333"]


def test_the_table_gives_the_highest_ratio_in_bending_where_axial_load_governs():
    heavy, bent = load(2900) | {"name": "Heavy"}, load(1000, Mx=100) | {"name": "Bent"}
    result = column(factored=[heavy, bent])
    assert result.governing == "Heavy"
    cells, step = checks_of(result.working())["Bending with axial load, in Bent"]
    assert (cells[0], step.combination) == ("100*kN*m", "Bent")


def test_a_warning_stands_out_in_the_table_of_checks():
    crowded = column(factored=[load(1000)], bars={"size": "35M", "count": 8, "cover": "40 mm"})
    rows = of_kind(crowded.working(), Table)[0].rows
    assert {(words(row.cells[4]), row.style) for row in rows} == {("OK", "plain"), ("Warning", "warning")}


def test_the_table_gives_no_page_that_has_the_numbers_of_another_combination():
    sway = next(each for each in sample("frames.yaml").columns if each.id == "S1")
    title = "Limit on second-order effects about x, in 1.2D - 1.0W + 1.0L"
    assert sway.governing == "1.2D + 1.0W + 1.0L"
    assert checks_of(sway.working())[title][1] is None
    assert checks_of(sway.working("full"))[title][1].combination == "1.2D - 1.0W + 1.0L"


def test_the_one_page_has_shear_and_laps(model):
    sheet = model.working("summary")
    assert "Shear along y, in U2" in checks_of(sheet)
    assert any("class B tension lap" in words(note.text) for note in of_kind(sheet, Note))


@pytest.mark.parametrize(("detail", "most"), [("summary", 1), ("brief", 4), ("governing", 8)])
def test_the_length_of_the_model_column(packages, detail, most):
    assert 1 <= len(chapter_pages(packages[detail].read_bytes(), "C1")) <= most


def test_the_model_package_has_at_most_twelve_pages(packages):
    assert len(pages.page_texts(packages["governing"].read_bytes())) <= 12


@pytest.mark.parametrize(
    ("name", "id", "most"),
    [
        ("seismic-aci.yaml", "C3-L2", 4),
        ("seismic-csa.yaml", "M1", 4),
        ("frames.yaml", "B1", 4),
        ("biaxial.yaml", "T5", 3),
    ],
)
def test_the_length_of_a_brief_chapter(name, id, most, tmp_path):
    pdf = check(SAMPLES / name, only=[id]).to_pdf(tmp_path / "out.pdf", detail="brief").read_bytes()
    assert len(chapter_pages(pdf, id)) <= most
    assert pages.strays(pdf) == []


@pytest.mark.parametrize("detail", ["brief", "governing"])
def test_the_table_gives_the_page_that_works_a_check(packages, detail):
    pdf = packages[detail].read_bytes()
    table = "\n".join(pages.lines_starting(pdf, chapter_pages(pdf, "C1")[0] - 1, "Bending with axial load"))
    assert "Ratio of moment to resistance" in pages.page_texts(pdf)[int(table.split()[-1]) - 1]


@pytest.mark.parametrize("detail", DETAILS)
def test_it_verifies(packages, detail):
    assert verify(packages[detail]).status == "intact"


@pages.needs_verapdf
def test_it_is_archival_at_every_detail(packages, tmp_path):
    verdicts, report = pages.verapdf(tmp_path, *(path.read_bytes() for path in packages.values()))
    assert verdicts == ["true"] * len(DETAILS), report


BRIEF = [
    ("model.yaml", "C1"),
    ("line.yaml", "B2-L2"),
    ("seismic-aci.yaml", "C3-L2"),
    ("seismic-csa.yaml", "D1"),
]


@pytest.mark.parametrize(("name", "id"), BRIEF)
def test_brief_lines_key_in_and_are_those_of_the_longer_working(name, id):
    result = next(each for each in sample(name).columns if each.id == id)
    brief, full = result.working("brief"), result.working("full")
    assert_keyed_lines(json.loads(json.dumps(brief.steps())))

    def lines(sheet):
        rows = (row for step in of_kind(sheet, Worked) for row in step.rows)
        return {
            (keyed(row.formula), keyed(row.answer)) for row in rows if isinstance(row, Line) and row.formula
        }

    assert lines(brief) < lines(full)
    studies = {type(each.subject).__name__ for each in of_kind(brief, Figure)[2:]}
    assert [type(each.subject) for each in of_kind(brief, Figure)[:2]] == [SectionView, InteractionDiagram]
    assert not studies & {"AlignmentChart", "StrainDiagram", "CageElevation", "Contour"}


def test_a_crowded_brief_chapter_still_works_each_check_that_is_near_its_limit():
    result = next(each for each in sample("seismic-aci.yaml").columns if each.id == "C3-L2")
    brief, longer = (checks_of(result.working(detail)) for detail in ("brief", "governing"))
    left_out = [title for title, (_, step) in brief.items() if longer[title][1] and not step]
    assert left_out
    for title in left_out:
        (*_, ratio, verdict, _), step = longer[title]
        assert verdict == "OK"
        assert ratio == "–" or float(ratio) < 0.9 or not any(isinstance(row, Line) for row in step.rows), (
            title
        )


@pytest.mark.parametrize("name", ["seismic-aci.yaml", "seismic-csa.yaml", "line.yaml", "frames.yaml"])
def test_brief_works_the_check_of_a_force_that_has_the_highest_ratio(name):
    for result in sample(name).columns:
        brief, longer = (checks_of(result.working(detail)) for detail in ("brief", "governing"))
        ratios = {
            title: float(cells[2])
            for title, (cells, step) in longer.items()
            if step and re.search("kN|kip", cells[0]) and cells[2] != "–"
        }
        assert brief[max(ratios, key=ratios.get)][1], result.id


def test_brief_draws_the_probable_moment_where_there_is_room():
    def is_drawn(id):
        result = next(each for each in sample("seismic-aci.yaml").columns if each.id == id)
        return any("probable moment" in each.caption for each in of_kind(result.working("brief"), Figure))

    assert is_drawn("G1") and not is_drawn("C3-L2")


def test_brief_leaves_out_what_no_check_uses():
    def symbols(detail):
        steps = column(factored=[load(2000, Mx=50)]).working(detail).steps()
        return {line["symbol"] for step in steps for line in step["lines"]}

    assert "P_r_t" in symbols("governing") - symbols("brief")  # nothing is in tension
    assert {"A_g", "P_r_max", "M_r", "s_max"} <= symbols("brief")


def test_with_room_to_spare_every_link_of_a_brief_chapter_leads_to_a_printed_line(model):
    sheet = model.working("brief")
    known = {
        getattr(each, "id", None) for block in sheet.blocks for each in (block, *getattr(block, "rows", ()))
    }
    known.add(links.entry_id("Section", "Bars"))
    rows = [row for step in of_kind(sheet, Worked) for row in step.rows]
    lost = [
        number.symbol for row in rows for number in links.numbers(row) if number.source not in {*known, None}
    ]
    assert lost == []


@pytest.mark.parametrize("detail", ["brief", "governing"])
def test_every_check_that_does_not_pass_is_worked(detail):
    result = column(
        ties={"size": "10M", "spacing": "700 mm"},
        bars={"size": "15M", "count": 4, "cover": "20 mm"},
        factored=[
            load(500, "A", Mx=400, Vx="600 kN", Vy="700 kN"),
            load(9000, "B"),
            load(100, "C", T="90 kN*m"),
        ],
    )
    flagged = {
        title: step for title, (cells, step) in checks_of(result.working(detail)).items() if cells[3] != "OK"
    }
    assert len(flagged) >= 6
    for title, step in flagged.items():
        assert step, title
        assert any(isinstance(row, Comparison) and row.status in ("fail", "warning") for row in step.rows), (
            title
        )


def test_brief_lists_the_ten_worst_combinations_in_order():
    result = column(factored=[load(200, f"U{M}", Mx=M) for M in range(10, 160, 10)])
    table = next(each for each in of_kind(result.working("brief"), Table) if "10 worst of 15" in each.caption)
    assert [words(row.cells[0]) for row in table.rows[:10]] == [f"U{M}" for M in range(150, 50, -10)]
    assert len(table.rows) < 13


def test_only_full_has_the_proofs_and_the_approximate_methods():
    framing = {"lu": "2 m", "top": {"psi": 1}, "bottom": {"psi": 2}}
    result = column(slenderness={"x": framing}, factored=[load(1500, Mx_top=90, Mx_bottom=-90, My=60)])

    def held(detail):
        sheet = result.working(detail)
        titles = " ".join(getattr(block, "title", getattr(block, "caption", "")) for block in sheet.blocks)
        parts = ("Proof", "load contour", "Slenderness about x in every")
        return [part in titles for part in parts] + [
            any(isinstance(each.subject, Surface) for each in of_kind(sheet, Figure))
        ]

    assert held("full") == [True] * 4
    assert held("governing") == held("brief") == [False] * 4


def test_a_long_name_has_an_alias_on_the_page_and_stays_in_the_json():
    result = check(project(factored=[load(2000, LONG, Mx=150), load(2100, f"{LONG} again"), load(90, "lc1")]))
    aliases = aliases_of(result.columns)
    assert aliases == {LONG: "LCA1", f"{LONG} again": "LCA2"}  # LC1 would be taken for the user's
    for detail in DETAILS:
        printed = repr(
            [
                (block, getattr(block, "subject", None))
                for block in result.columns[0].working(detail, aliases).blocks
            ]
        )
        assert "LCA2" in printed
        assert "Wind from" not in re.sub(r"meaning='[^']*'", "", printed)
    assert LONG in {step["combination"] for step in result.to_dict(steps=True)["columns"][0]["steps"]}
