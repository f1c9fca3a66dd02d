"""What the package says must not mislead the engineer who signs it."""

import re
from html import unescape

import pytest

from calcreport import check
from calcreport.calc.blocks import Figure
from calcreport.column.figures import StrainDiagram
from calcreport.column.stages.key_titles import title_of
from calcreport.column.stages.unused_keys import RULES
from calcreport.report.figures import draw
from calcreport.report.options import Options
from calcreport.report.package import package_html
from calcreport.working.data import section_view
from tests.columns import PLAIN, load, project, sample

LIGHT = [load(1000, Mx=20)]


def words(detail="governing", **keys):
    html = package_html(check(project(**keys)), Options(detail=detail))
    html = re.sub(r"<(svg|style|script)\b.*?</\1>", "", html, flags=re.S)
    return " ".join(unescape(re.sub(r"<[^>]*>", "", html)).split())


def named(file, id):
    return next(column for column in sample(file).columns if column.id == id)


@pytest.mark.parametrize("detail", ["governing", "summary"])
def test_a_column_without_loads_has_no_ratio_and_no_verdict_on_its_strength(detail):
    text = words(detail, analysis=[{"c": "100 mm"}])
    assert "Strength is not checked: no loads are given." in text.partition("Contents")[0]
    for claim in (
        "Ratio 0.000",
        "No load0.000",
        "is 0.000",
        "Factored loads",
        "Strength in every",
        "Highest ratios",
        "No combination puts",
        "that ratio",
    ):
        assert claim not in text


def test_the_conclusion_names_a_check_under_load_that_is_nearer_to_its_limit():
    assert "higher ratio" not in words(factored=LIGHT)
    assert "The check “Shear along y” has a higher ratio" in words(factored=[load(1000, Mx=20, Vy="100 kN")])


def test_the_cover_names_that_check_too():
    cover = words(factored=[load(1000, Mx=20, Vy="100 kN")]).partition("Contents")[0]
    assert "The check “Shear along y” has a higher ratio" in cover


def test_inputs_that_have_no_effect_are_named_in_words():
    text = words(options={"r": "approximate"}, factored=LIGHT)
    assert "the choice of formula for the radius of gyration, as no axis has a length" in text
    keys = {key.replace(".*", "") for rule in RULES for key in rule.keys.split()}
    assert [key for key in keys if title_of(key) == key] == []


def test_the_conclusion_names_a_seismic_demand_that_is_nearer_to_its_limit():
    html = package_html(sample("seismic-csa.yaml"), Options(detail="brief"))
    assert "The check “Capacity shear along y” has a higher ratio, 0.970" in html


def test_the_cover_says_why_a_column_with_a_low_ratio_fails():
    thin = words(factored=LIGHT, bars={"size": "25M", "count": 8, "cover": "15 mm"})
    assert "fails. Not met: Cover (not exposed)." in thin.partition("Contents")[0]


@pytest.mark.parametrize("id", ["L", "Box"])
def test_ties_that_are_left_to_be_detailed_qualify_the_pass(id):
    assert any("to be detailed" in each for each in named("shapes.yaml", id).qualifications)


def test_a_warning_reaches_the_cover_and_the_summary():
    crowded = words(factored=LIGHT, bars={"size": "35M", "count": 8, "cover": "40 mm"})  # 10 % at the laps
    assert "Warning: Reinforcement ratio at the laps" in crowded.partition("Contents")[0]
    assert "Has a warning" in crowded
    assert "warning" not in words(factored=LIGHT).lower()


def test_a_column_that_is_only_tabulated_with_its_group_keeps_its_warning():
    keys = {"group": "G", "bars": {"size": "35M", "count": 8, "cover": "40 mm"}}
    follower = PLAIN | keys | {"id": "B", "factored": [load(500, Mx=10)]}
    assert "Reinforcement ratio at the laps: B." in words(others=[follower], factored=LIGHT, **keys)


@pytest.mark.parametrize("detail", ["brief", "governing"])
def test_a_member_with_a_longer_lap_than_its_types_has_it_worked(detail):
    """Class B is 1.3 × 0.45 × 400/√30 × 25.2 = 1076.6 mm."""
    bent = PLAIN | {"id": "B", "group": "G", "factored": [load(300, Mx=60, Vy="150 kN")]}
    text = words(detail, others=[bent], factored=[load(2400)], group="G").replace("\xa0", " ")
    leader, _, members = text.rpartition("Other columns of type G")
    assert "so a compression lap serves" in leader and "A tension lap" not in leader
    assert "The longest lap of type G, in B" in members and "1100 mm is recommended" in members


def test_a_members_check_that_the_cover_names_has_its_forces():
    sheared = PLAIN | {"id": "B", "group": "G", "factored": [load(300, Mx=10, Vy="100 kN")]}
    text = words(others=[sheared], factored=[load(600)], group="G").replace("\xa0", " ")
    assert "“Shear along y” of column B has a higher ratio" in text
    assert "is in the check “Shear along y” of B, in U: 100 kN against" in text


def test_a_brief_package_has_the_earthquakes_factors_and_the_beams():
    html = package_html(sample("seismic-aci.yaml"), Options(detail="brief"))
    assert "SDS = 1 and a redundancy factor of 1.3, which is assumed" in html
    assert "5-#8 at the top, 4-#4 in the slab, 4-#8 at the bottom" in html


def test_the_slenderness_of_the_governing_combination_is_worked_beside_that_of_the_most_bent():
    column = named("seismic-csa.yaml", "D1")
    assert column.strength.worked != column.strength.governing
    steps = column.working("brief").steps()
    assert any(
        step["combination"] == column.governing and line["symbol"] == "M_c"
        for step in steps
        for line in step["lines"]
    )


def test_a_bar_list_from_the_clear_height_says_so():
    short = "short by the floor's depth"
    assert short in words(factored=LIGHT, slenderness={"x": {"lu": "3 m"}})
    assert short not in words(factored=LIGHT, slenderness={"x": {"lu": "3 m", "lc": "3.4 m"}})


@pytest.mark.parametrize(("moment", "face"), [({"Mx": -50}, "−y"), ({"My": 50}, "+x"), ({"My": -50}, "−x")])
def test_lever_arms_that_are_not_along_y_say_where_they_point(moment, face):
    assert f"The {face} face is compressed" in words(factored=[load(1000, **moment)])


@pytest.mark.parametrize(
    ("file", "id", "symbol", "meaning"),
    [
        ("biaxial.yaml", "T5", "M_0", "Equivalent uniaxial moment"),
        ("biaxial.yaml", "T5", "M_n_x", "nominal"),
        ("frames.yaml", "S1", "M_s", "due to sway"),
        ("frames.yaml", "S1", "M_st", "force in a bar"),
        ("frames.yaml", "S1", "M_top", "at the top"),
        ("frames.yaml", "S1", "V_storey", "whole storey"),
        ("frames.yaml", "S1", "k_s", "in sway"),
        ("frames.yaml", "B1", "k_soil_2", "subgrade"),
        ("elastic.yaml", "L1", "P_e_th", "Euler"),
        ("elastic.yaml", "L1", "I_g_x", "moment of inertia"),
    ],
)
def test_the_notation_gives_the_meaning_that_the_working_uses(file, id, symbol, meaning):
    meanings = {each.name: text for each, text in named(file, id).working("full").notation()}
    assert meaning in meanings[symbol]


def test_the_notation_has_the_symbols_that_a_brief_chapter_prints_without_their_working():
    sheet = named("line.yaml", "B2-L4").working("brief")
    assert not any(line["symbol"] == "psi_top" for step in sheet.steps() for line in step["lines"])
    assert "psi_top" in {each.name for each, _ in sheet.notation()}


def test_the_moment_between_the_ends_says_when_it_is_the_minimum():
    slender = {"x": {"lu": "6 m"}}  # the minimum is 1500 kN × 27 mm = 40.5 kN·m
    assert "minimum about x" in words(factored=[load(1500, Mx=40, sustained="900 kN")], slenderness=slender)
    assert "minimum about x" not in words(
        factored=[load(1500, Mx=41, sustained="900 kN")], slenderness=slender
    )


def test_a_row_of_bars_has_one_force_in_the_figure_of_a_section_turned_over():
    sheet = named("course-notes.yaml", "N8").working("governing")
    subjects = (block.subject for block in sheet.blocks if isinstance(block, Figure))
    svg = draw(next(each for each in subjects if isinstance(each, StrainDiagram)), sheet.units).svg
    assert "3 bars: −306" in re.sub(r"<[^>]*>", "", svg)  # 0.85 × 400 MPa × 900 mm²


def test_inputs_are_described_as_they_were_given():
    assert named("detailing.yaml", "D3").bar_sets == "CSA G30.18"  # bundles too
    assert "to the bars' centres" in named("biaxial.yaml", "T6").advice
    titles = [getattr(block, "title", "") for block in named("composite.yaml", "Tube").working().blocks]
    assert "Depth from the wall's inner face to the bars' centres" in titles


def test_only_an_analysis_programs_table_has_local_axes():
    assert section_view(named("schedule/schedule.yaml", "A1-L1")).axis_2 is None
