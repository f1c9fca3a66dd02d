"""Where the seismic rules meet the line and the foundation."""

from concurrent.futures import ProcessPoolExecutor

import pytest

import calcreport
from calcreport.checked import running
from tests.building.test_lines import BEAMS, line, rectangle, warnings
from tests.calculator import assert_keyed_lines
from tests.codes.editions import near
from tests.column.test_seismic import ACI, beams, keys, result
from tests.columns import column, kN, load, rule

FOOTING = {"fc": "25 MPa", "b": "3 m", "h": "3 m", "thickness": "900 mm"}
# Its 12-#32 yield at about 3500 kN·m, so that the column's own moment governs.
DEEP_BEAM = {
    "b": "900 mm",
    "d": "800 mm",
    "top": {"size": "#32", "count": 12},
    "bottom": {"size": "#32", "count": 12},
}


def bars(size, count=12):
    return {"size": size, "count": count, "cover": "40 mm"}


def frame(upper=None, lower=None, **seismic):
    """600 mm square in both storeys, with clear heights of 2.8 m and 3.8 m."""
    square = {"section": rectangle(600, 600)}
    project = line(square | (upper or {}), square | (lower or {}), bars=bars("#25"), slenderness={})
    project["defaults"]["seismic"] = {"system": "special", **seismic}
    return project | {"code": ACI}


def test_the_beams_do_not_limit_the_shear_of_a_captive_column():
    weak = beams(Mn="200 kN*m", Mpr="250 kN*m")
    free, captive = (result(seismic=weak, detailing=each) for each in ({}, {"clear_height": "1.2 m"}))
    assert free["seismic"]["Ve"]["y"] == near(250 / 3 * kN)
    assert captive["seismic"]["Ve"]["y"] == near(2 * captive["seismic"]["Mpr"]["x"] / 1200)
    assert (free["status"], captive["status"]) == ("pass", "fail")


def test_the_bars_from_below_give_the_probable_moment_at_the_foot():
    ties = {"ties": {"size": "#13"}}
    upper = calcreport.check(frame(ties, {"bars": bars("#32")}))["Upper"]
    heavy = calcreport.check(frame(ties | {"bars": bars("#32")}))["Upper"].to_dict()["seismic"]["Mpr"]["x"]
    found = upper.to_dict()["seismic"]
    assert heavy > 1.2 * found["Mpr"]["x"]
    assert found["Ve"]["y"] == near((found["Mpr"]["x"] + heavy) / 2800)
    assert_keyed_lines(upper.working("full").steps())


@pytest.mark.parametrize("offset", [{}, {"offset": {"face": "50 mm"}}])
def test_larger_bars_above_need_dowels_of_their_own_size(offset):
    lower = {"section": rectangle(500, 500), "detailing": offset}
    found = calcreport.check(line({"bars": bars("30M", 8)}, lower))["Lower"].to_dict()["detailing"]
    assert (found["dowels"]["size"], found["dowels"]["number"]) == ("30M", 8)


def test_dowels_must_fit_within_the_storey():
    def reach(height):
        project = line({"bars": bars("30M", 8)}, {"section": rectangle(500, 500)}, slenderness={})
        project["storeys"][1]["height"] = f"{height} mm"
        return rule(calcreport.check(project)["Lower"].to_dict(), "dowel_reach")

    needed = reach(4000)["provided"]
    assert (reach(needed)["status"], reach(needed - 1)["status"]) == ("pass", "fail")


def test_strong_column_takes_each_columns_own_combinations(monkeypatch):
    upper = {"factored": [load(200, "A"), load(900, "B")]}
    lower = {"factored": [load(1500, "C") | {"seismic": True}, load(-500, "Wind") | {"seismic": False}]}
    project = frame(upper, lower, beams={"x": {"top": {"Mn": "500 kN*m"}}, "y": "same"})
    project["defaults"]["ties"] = {"size": "#13"}
    whole = calcreport.check(project)

    def nominal(P):
        return result(factored=[load(P)], ties={"size": "#13"})["seismic"]["Mn"]["x"]

    assert rule(whole["Lower"].to_dict(), "strong_column_x")["provided"] == near(nominal(200) + nominal(1500))
    assert calcreport.check(project, only=["Lower"]).columns[0].to_dict() == whole["Lower"].to_dict()
    monkeypatch.setattr(running, "BATCH", 1)
    with ProcessPoolExecutor(1) as executor:
        assert calcreport.check(project, executor=executor).to_dict() == whole.to_dict()


def test_dowels_below_a_splice_at_mid_height_are_the_columns_own_bars():
    thin = column(ACI, **keys(ACI, "special", foundation=FOOTING | {"thickness": "525 mm"}))
    dowels = thin.to_dict()["foundation"]["dowels"]
    assert (dowels["size"], dowels["number"]) == ("#25", 12)
    # 0.24 × 400 × 25.4 / √25 = 488 mm, on 125 mm
    assert "a foundation 625 mm thick" in thin.advice
    other = result(foundation=FOOTING | {"dowels": {"size": "#19", "count": 24}})
    assert any("the dowels are the column's bars" in each for each in other["qualifications"])


def test_hoops_under_a_wall_continue_into_the_footing():
    under_a_wall = {"seismic": {"supports_wall": True}, "foundation": FOOTING}
    found = column(ACI, **keys(ACI, "special", **under_a_wall))
    run = found.bar_list.runs[0]
    assert run.name == "Footing" and run.levels()[0] <= -300 and run.spacing == found.detailing.end.spacing
    assert found.working("governing").blocks


def test_a_defaulted_fyt_that_decides_the_hoop_area_draws_a_warning():
    for steel, warned in (({"fy": "550 MPa"}, True), ({"fy": "550 MPa", "fyt": "550 MPa"}, False)):
        found = result(steel=steel, concrete={"fc": "50 MPa"}, ties={"size": "#13", "spacing": "120 mm"})
        assert rule(found, "hoop_area_x")["status"] == "pass"
        assert bool(rule(found, "hoop_area_x_grade")) == warned


def test_advice_lengthens_a_short_projection():
    lower = calcreport.check(line(lower={"above": {"projection": "300 mm"}}))["Lower"]
    needed = rule(lower.to_dict(), "projection")["limit"]
    assert f"with bars that stand {needed:g} mm above the floor" in lower.advice


def test_advice_mends_end_zones_and_joint_ties():
    found = column(ACI, **keys(ACI, "special", ties={"end": {"length": "400 mm"}}))
    assert found.failures == ["Length of the end zones"] and "over 600" in found.advice
    lower = calcreport.check(line(lower={"joint": {"spacing": "300 mm"}}))["Lower"]
    assert "ties at 150 mm in the joint" in lower.advice


def test_design_counts_the_hoops_that_it_will_choose_in_the_cover_for_fire():
    """40 mm and the lightest tie are 49.5 mm, where two hours need 50 mm."""
    project = frame()
    project["defaults"] |= {"fire": {"rating": "2 h"}, "concrete": {"fc": "40 MPa"}}
    project["defaults"]["bars"] |= {"size": ["#25", "#29"]}
    designed = calcreport.design(project, jobs=1)
    assert designed.status == "pass" and not designed.unsolved


def test_bars_of_a_higher_grade_from_below_count_at_the_foot():
    ties, strong = {"ties": {"size": "#13"}}, {"steel": {"fy": "520 MPa"}}
    found = calcreport.check(frame(ties, strong))["Upper"].to_dict()["seismic"]
    at_foot = calcreport.check(frame(ties | strong))["Upper"].to_dict()["seismic"]["Mpr"]["x"]
    assert at_foot > 1.1 * found["Mpr"]["x"]
    assert found["Ve"]["y"] == near((found["Mpr"]["x"] + at_foot) / 2800)


def test_the_bars_from_below_give_an_intermediate_frames_nominal_moment_too():
    ties, heavy = {"ties": {"size": "#13"}}, {"bars": bars("#32")}
    upper = calcreport.check(frame(ties, heavy, system="intermediate"))["Upper"]
    at_foot = calcreport.check(frame(ties | heavy, system="intermediate"))["Upper"].to_dict()["seismic"]
    found = upper.to_dict()["seismic"]
    assert found["Ve"]["y"] == near((found["Mn"]["x"] + at_foot["Mn"]["x"]) / 2800)
    assert_keyed_lines(upper.working("full").steps())


@pytest.mark.parametrize(("size", "qualified"), [("#32", True), ("#25", False)])
def test_stronger_bars_from_below_that_cannot_be_laid_out_qualify_the_pass(size, qualified):
    found = result(below={"size": size, "count": 12})
    assert any("stronger bars from below" in each for each in found["qualifications"]) == qualified


@pytest.mark.parametrize(
    ("keys", "clear"),
    [
        (
            {
                "slenderness": {
                    "x": {"top": {"beams": [*BEAMS, BEAMS[0] | {"h": "900 mm"}]}, "bottom": "fixed"}
                }
            },
            3100,
        ),
        ({"seismic": {"system": "special", "beams": {"x": {"top": {"left": DEEP_BEAM}}}}}, 3200),
    ],
)
def test_the_hinge_forms_under_the_deepest_beam(keys, clear):
    """The storey is 4 m high. lu runs to the beam of 600 mm, or to the slab of 200 mm."""
    lower = calcreport.check(frame(lower=keys))["Lower"]
    found = lower.to_dict()["seismic"]
    assert lower.column.slenderness.x.lu > clear
    assert found["Ve"]["y"] == near(2 * found["Mpr"]["x"] / clear)
    assert lower.detailing.splice_start == near((clear - lower.detailing.lap.length) / 2)
    assert_keyed_lines(lower.working("full").steps())


def test_the_beams_do_not_limit_the_moment_against_a_wall():
    """The joint between the storeys shares 250 kN·m as 1/3 to 1/4, and the roof beams give the same sum."""
    weak = {"beams": {"x": {"top": {"Mn": "200 kN*m", "Mpr": "250 kN*m"}}, "y": "same"}}
    found = calcreport.check(frame({"seismic": {"system": "special", "supports_wall": True}}, **weak))
    upper, lower = (found[id].to_dict()["seismic"] for id in ("Upper", "Lower"))
    assert upper["Ve"]["y"] == near((upper["Mpr"]["x"] + 250e6 * 4 / 7) / 2800)
    assert lower["Ve"]["y"] == near((250e6 * 3 / 7 + lower["Mpr"]["x"]) / 3800)


@pytest.mark.parametrize(
    ("side", "steel", "status"),
    [(400, 12 * 700 + 12 * 500, "fail"), (500, 14_400, "fail"), (600, 12_000, "pass")],
)
def test_the_bars_from_below_count_in_the_ratio_at_the_laps(side, steel, status):
    """12-25M in 400 mm square, on 12-30M. A step of 100 mm is too much for those, so dowels of 25M come up."""
    lower = {"section": rectangle(side, side), "bars": bars("30M")}
    upper = calcreport.check(line({"bars": bars("25M")}, lower))["Upper"]
    check = rule(upper.to_dict(), "steel_ratio_lap")
    assert (check["provided"], check["status"]) == (near(steel / 400**2), status)
    assert_keyed_lines(upper.working("full").steps())


def test_dowels_in_a_hinge_at_the_top_qualify_the_pass():
    def is_qualified(upper, **seismic):
        found = calcreport.check(frame({"bars": bars(upper)}, **seismic))["Lower"].to_dict()
        return any("dowels to the column above" in each for each in found["qualifications"])

    weak = {"x": {"top": {"Mn": "200 kN*m"}}, "y": "same"}
    assert [is_qualified("#29"), is_qualified("#25"), is_qualified("#29", beams=weak)] == [True, False, False]


def test_the_lap_of_a_captive_column_qualifies_the_pass():
    free, captive = (result(detailing=each) for each in ({}, {"clear_height": "2.6 m"}))
    assert [
        any("level of the lap" in text for text in each["qualifications"]) for each in (free, captive)
    ] == [False, True]


def test_a_joint_with_a_column_above_it_is_no_roof():
    """800 kN is below Ag·f'c/10 = 1080 kN, which exempts a roof joint."""
    framing = {"x": {"lu": "3 m", "top": {"beams": BEAMS}, "bottom": "fixed"}, "y": "same"}
    light = {"slenderness": framing, "factored": [load(800)]}
    light["seismic"] = {"beams": {"x": {"top": {"Mn": "3000 kN*m"}, "bottom": "none"}, "y": "none"}}
    assert not rule(result(**light), "strong_column_x")
    check = rule(result(**light, above={"size": "#25", "count": 12}), "strong_column_x")
    assert (check["limit"], check["status"]) == (near(1.2 * 3000e6), "fail")


def under_a_wall(lower=None):
    """Both carry 1500 kN, which is above Ag·f'c/10 = 1080 kN."""
    wall = {"seismic": {"system": "special", "supports_wall": True}}
    return frame(wall, lower)


def test_every_storey_beneath_a_discontinued_wall_is_confined_throughout():
    found = calcreport.check(under_a_wall())
    assert [found[id].to_dict()["seismic"]["full_height"] for id in ("Upper", "Lower")] == [True, True]
    assert not calcreport.check(frame())["Lower"].to_dict()["seismic"]["full_height"]
    lowest_only = calcreport.check(frame(lower={"seismic": {"system": "special", "supports_wall": True}}))
    assert not lowest_only["Upper"].to_dict()["seismic"]["full_height"]


@pytest.mark.parametrize("seismic", ["none", {"system": "special", "supports_wall": False}])
def test_a_column_that_is_said_to_carry_no_wall_draws_a_warning(seismic):
    (warning,) = warnings(under_a_wall({"seismic": seismic}))
    assert "Lower carries Upper, which supports a discontinued wall" in warning


def test_beams_of_unknown_depth_draw_a_warning():
    project = frame(beams={"x": {"top": {"Mn": "300 kN*m"}}})
    assert any("their depth is not known" in each for each in warnings(project))
    project["defaults"]["slenderness"] = {"x": {"top": {"beams": BEAMS}, "bottom": "fixed"}}
    assert not warnings(project) and not warnings(frame())
