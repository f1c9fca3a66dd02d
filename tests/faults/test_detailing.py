"""Inputs whose detailing or shear once gave a wrong or misleading result, each with the right one."""

from importlib import import_module
from math import hypot, pi, sqrt

import pytest

from calcreport.calc import recording
from calcreport.column.replay import Disagreement
from tests.calculator import assert_keyed_lines
from tests.columns import column, load
from tests.detailing.cages import (
    CSA,
    IN,
    LB,
    US,
    at_most,
    circle,
    each,
    found,
    mm,
    rectangle,
    status,
)

KIP = 1000 * LB
REVERSED = {"Mx_top": 280, "Mx_bottom": -280}


def bent(lu="3.2 m", lc=None, detailing=None, **shear):
    framing = {"lu": lu} | ({"lc": lc} if lc else {})
    return column(
        concrete={"fc": "35 MPa"},
        section=rectangle(450),
        ties={"size": "10M", "spacing": "200 mm"},
        slenderness={"x": framing},
        detailing=detailing,
        factored=[load(1200, **REVERSED, **shear)],
    )


def american(code="ACI 318-19", **keys):
    plain = {
        "concrete": {"fc": "5 ksi"},
        "steel": {"fy": "60 ksi"},
        "section": {"shape": "rectangle", "b": "24 in", "h": "24 in"},
        "bars": {"size": "#11", "count": 12, "cover": "1.5 in"},
        "ties": None,
        "factored": [{"name": "U", "P": "1200 kip"}],
    }
    return column(code, **plain | keys)


def words(result):
    return repr(result.working().blocks)


@pytest.mark.parametrize("shear", [{}, {"Vy": 175}])
def test_a_captive_column_takes_its_shear_over_its_clear_height(shear):
    result = bent(detailing={"clear_height": "1.2 m"}, **shear)
    assert (found(result, "shear_y").provided, result.status) == (pytest.approx(560e3 / 1.2), "fail")
    assert_keyed_lines(result.to_dict(steps=True)["steps"])


def test_a_clear_height_above_lu_lowers_no_shear():
    assert found(bent(detailing={"clear_height": "4 m"}), "shear_y").provided == pytest.approx(175e3)


@pytest.mark.parametrize(
    ("given", "lc", "checked", "qualified"),
    [
        (0, None, 175, True),
        (150, None, 175, False),
        (173, None, 173, False),
        (-200, None, 200, False),
        (150, "3.8 m", 150, False),
        (140, "3.8 m", 175, False),
    ],
)
def test_a_shear_below_statics_is_raised(given, lc, checked, qualified):
    result = bent(lc=lc, Vy=given)
    assert found(result, "shear_y").provided == pytest.approx(checked * 1e3)
    assert any("end moments" in text for text in result.to_dict()["qualifications"]) is qualified
    assert ("less than the end moments imply" in words(result)) is (abs(given) != checked)


def test_a_service_shear_below_statics_is_raised():
    loads = {"D": {"P": "500 kN", "Mx_top": "100 kN*m", "Mx_bottom": "-100 kN*m", "Vy": "1 kN"}}
    result = column(loads=loads, slenderness={"x": {"lu": "2.8 m"}})
    assert found(result, "shear_y").provided == pytest.approx(100e3)
    assert_keyed_lines(result.to_dict(steps=True)["steps"])


def test_a_combination_for_shear_only_is_checked_in_shear():
    factored = [load(1000, Vy=20), load(9000, "S", only="shear", **REVERSED)]
    result = column(factored=factored, slenderness={"x": {"lu": "3.2 m"}})
    check = found(result, "shear_y")
    assert (check.provided, check.combination, result.status) == (pytest.approx(175e3), "S", "pass")
    assert_keyed_lines(result.to_dict(steps=True)["steps"])


def coiled(code, diameter, size, pitch):
    spiral = {"size": size, "pitch": pitch}
    bars = {"size": "20M", "count": 10, "cover": "40 mm"}
    return column(
        code,
        concrete={"fc": "25 MPa"},
        section=circle(diameter),
        bars=bars,
        ties=None,
        spiral=spiral,
        factored=[load(2000)],
    )


def test_csa_spirals_changed_in_2014():
    assert [coiled(code, 600, "8 mm", "35 mm").status for code in CSA] == ["pass", "fail", "fail"]
    assert [coiled(code, 450, "10M", "75 mm").status for code in CSA] == ["fail", "pass", "pass"]


@each(CSA)
def test_a_deep_column_with_little_shear_draws_only_a_warning(code):
    def deep(ties):
        bars = {"size": "30M", "count": 12, "cover": "40 mm"}
        return column(code, section=circle(900), bars=bars, ties=ties, factored=[load(8000, Mx=50, Vy=10)])

    light = deep({"size": "10M", "spacing": "400 mm"})
    assert (light.status, status(light, "shear_steel_min_y")) == ("pass", "warning")
    assert "WARNING" in words(light)
    assert {check.status for check in deep(None).checks} == {"pass"}


@each([*CSA, "ACI 318M-02", "ACI 318M-14"])
def test_both_shears_at_once_draw_a_warning(code):
    def both(V_x, V_y):
        ties = {"size": "10M", "spacing": "75 mm", "cross_ties": "none"}
        return column(code, ties=ties, factored=[load(2800, Vx=V_x / 1e3, Vy=V_y / 1e3)])

    V_r = found(both(3e5, 3e5), "shear_x").limit  # under this load it does not vary with the shear
    at_most("shear_biaxial", lambda V: both(V, 0.8 * V_r), 0.6 * V_r, failing="warning")
    result = both(0.9 * V_r, 0.9 * V_r)
    assert (result.status, found(result, "shear_biaxial").provided) == (
        "pass",
        pytest.approx(hypot(0.9, 0.9)),
    )
    assert_keyed_lines(result.to_dict(steps=True)["steps"])


def test_ties_along_laps_of_grade_80():
    """Four legs of #4 hold four #11 bars, so Ktr = 40 × 0.8 / (4 s), against 0.705 in."""

    def strong(s=None, code="ACI 318-19", fy="80 ksi", **keys):
        return american(code, steel={"fy": fy}, ties=s and {"spacing": mm(s), "size": "#4"}, **keys)

    lapped = {"detailing": {"splice": {"type": "lap"}}}
    at_most("lap_ties", lambda s: strong(s, **lapped), 8 / 0.705 * IN)
    wide = strong(22 * IN)
    assert (found(wide, "lap_ties").provided / IN, status(wide, "lap_ties")) == (
        pytest.approx(8 / 22),
        "warning",
    )
    assert_keyed_lines(wide.to_dict(steps=True)["steps"])
    assert (strong().detailing.spacing, status(strong(), "lap_ties")) == (pytest.approx(11 * IN), "pass")
    others = (
        strong(fy="79.9 ksi"),
        strong(code="ACI 318-14"),
        strong(detailing={"splice": {"type": "mechanical"}}),
    )
    assert [found(each, "lap_ties") for each in others] == [None] * 3


def test_a_spiral_holds_each_lapped_bar_with_its_share():
    keys = {"section": {"shape": "circle", "diameter": "30 in"}, "spiral": {"size": "#4", "pitch": "2 in"}}
    check = found(american(steel={"fy": "80 ksi", "fyt": "60 ksi"}, **keys), "lap_ties")
    assert check.provided / IN == pytest.approx(40 * 0.2 * 2 * pi / (2 * 12))


@pytest.mark.parametrize(
    ("steel", "warns"),
    [({"fy": "80 ksi"}, True), ({"fy": "80 ksi", "fyt": "80 ksi"}, False), ({"fy": "60 ksi"}, False)],
)
def test_a_spiral_that_needs_the_grade_of_its_bars(steel, warns):
    bars = {"size": "#9", "count": 8, "cover": "1.5 in"}
    result = american(steel=steel, section={"shape": "circle", "diameter": "24 in"}, bars=bars, spiral={})
    assert (result.status, status(result, "spiral_ratio_grade")) == ("pass", "warning" if warns else "pass")
    if warns:
        check = found(result, "spiral_ratio_grade")
        assert (check.provided, check.limit) == pytest.approx((0.00915, 0.01148), abs=5e-6)
        assert "give steel.fyt" in words(result)


def test_ties_that_need_the_grade_of_their_bars_in_shear():
    def sheared(V):
        ties = {"size": "10M", "spacing": "100 mm", "cross_ties": "none"}
        return column(steel={"fy": "500 MPa"}, ties=ties, factored=[load(3000, Vy=V)])

    assert [(each.status, status(each, "shear_y_grade")) for each in map(sheared, (400, 575))] == [
        ("pass", "pass"),
        ("pass", "warning"),
    ]


@pytest.mark.parametrize(("code", "root"), [("ACI 318-02", 100), ("ACI 318-14", sqrt(15_000))])
def test_2002_limits_the_root_in_the_maximum_shear(code, root):
    ties, factored = {"size": "#6", "spacing": "3 in", "cross_ties": "all"}, [load(100 * LB, Vy="430 kip")]
    check = found(american(code, concrete={"fc": "15 ksi"}, ties=ties, factored=factored), "shear_y")
    d, V_c = 24 - 1.5 - 0.75 - 0.705, 2 * (1 + 100_000 / 2000 / 576) * 100
    assert check.limit / KIP == pytest.approx(0.75 * (V_c + 8 * root) * 24 * d / 1000)
    assert check.status == ("fail" if root == 100 else "pass")


@each(US)
def test_a_reduced_area_is_reduced_in_shear(code):
    section, bars = (
        {"shape": "rectangle", "b": "30 in", "h": "30 in"},
        {"size": "#7", "count": 8, "cover": "1.5 in"},
    )
    ties = {"size": "#3", "spacing": "8 in", "cross_ties": "none"}
    result = american(
        code,
        section=section,
        bars=bars,
        ties=ties,
        options={"reduced_area": True},
        factored=[load(0, Vy="40 kip")],
    )
    d, b_w = 30 - 1.5 - 0.375 - 0.4375, 30 * 4.8 / 9
    assert found(result, "shear_y").limit / LB == pytest.approx(
        0.75 * (2 * sqrt(5000) * b_w * d + 0.22 * 60_000 * d / 8)
    )
    assert_keyed_lines(result.to_dict(steps=True)["steps"])


def test_the_metric_edition_of_2002_has_its_own_coefficients():
    ties, bars = (
        {"size": "10M", "spacing": "400 mm"},
        {"size": "25M", "count": 8, "cover": "60 mm", "cover_to": "centres"},
    )
    old, new = (
        column(
            f"ACI 318M-{year}",
            concrete={"fc": "36 MPa"},
            ties=ties,
            bars=bars,
            factored=[load(0, Mx=10, Vy=10)],
        )
        for year in ("02", "14")
    )
    assert [found(each, "shear_y").limit for each in (old, new)] == pytest.approx(
        [0.75 * v * 400 * 340 for v in (1, 1.02)]
    )
    assert [each.detailing.lap.tension for each in (old, new)] == pytest.approx(
        [1.3 * 400 / 6 * 25.2 * k for k in (3 / 5, 1 / 1.7)]
    )


@each([CSA[2], US[2]])
def test_rules_that_need_more_data_are_listed(code):
    tied = " ".join(column(code, factored=[load(100)]).not_checked)
    assert "anchor bolts" in tied
    assert "top tie below beams" in tied
    assert "Splices in the spiral" in " ".join(coiled(code, 600, "10M", "50 mm").not_checked)


@pytest.mark.parametrize(
    ("code", "keys", "tie"),
    [
        ("ACI 318M-19", {"size": "25 mm"}, "10 mm"),
        ("ACI 318M-19", {"size": "40 mm"}, "16 mm"),
        ("ACI 318M-19", {"size": "25M"}, "10M"),
        ("ACI 318M-19", {"size": "#25"}, "#10"),
        ("ACI 318M-19", {"size": "1 in"}, "0.375 in"),
        ("ACI 318M-19", {"size": "25 mm", "bar_set": "ASTM A615"}, "#3"),
        (CSA[2], {"size": "32 mm"}, "12 mm"),
    ],
)
def test_a_chosen_tie_is_of_the_bars_family(code, keys, tie):
    bars = {"size": keys["size"], "count": 8, "cover": "40 mm"}
    assert (
        column(code, bars=bars, bar_set=keys.get("bar_set"), ties=None, factored=[load(100)]).to_dict()[
            "detailing"
        ]["size"]
        == tie
    )


def test_a_heavier_tie_is_of_that_family_too():
    bars, ties = {"size": "25 mm", "count": 8, "cover": "40 mm"}, {"spacing": "80 mm", "cross_ties": "none"}
    result = column("ACI 318M-14", bars=bars, ties=ties, factored=[load(0, Vy=330)])
    assert (result.status, result.to_dict()["detailing"]["size"]) == ("pass", "12 mm")


@each([CSA[2], US[2]])
def test_the_page_says_why_ties_carry_no_shear(code):
    result = column(code, ties={"size": "15M", "spacing": "390 mm"}, factored=[load(500, Vy=30)])
    assert "exceeds the maximum" in words(result)
    assert "the ties do not count in shear" in words(result)
    assert "Contribution of the ties, neglected" in words(result)


def test_the_minimum_tie_size_is_worked():
    steps = column(factored=[load(100)]).to_dict(steps=True)["steps"]
    (line, *_), *_ = (step["lines"] for step in steps if step["title"].startswith("Minimum tie size"))
    assert ("0.3" in line["keyed"], line["result"]) == (True, "7.56*mm")
    assert "#4, for bars larger than #10" in words(american())


@pytest.mark.parametrize(
    "formula",
    [
        "calcreport.codes.csa_a23_3.shear.concrete_shear",
        "calcreport.codes.csa_a23_3.shear.relieved_tension",
        "calcreport.codes.csa_a23_3.laps.development_length",
        "calcreport.codes.csa_a23_3.torsion.negligible_torque",
        "calcreport.codes.north_american.ties.tie_spacing",
        "calcreport.column.stages.detailing.shear.leg_area",
    ],
)
def test_a_printed_value_that_did_not_decide_stops_the_build(formula, monkeypatch):
    result = column(ties={"size": "10M", "spacing": "100 mm"}, factored=[load(0, Mx=50, Vy=200, T="1 kN*m")])
    module, _, name = formula.rpartition(".")
    true = getattr(import_module(module), name)
    monkeypatch.setattr(formula, lambda *arguments: true(*arguments) * (1.01 if recording() else 1))
    with pytest.raises(Disagreement):
        result.working()
