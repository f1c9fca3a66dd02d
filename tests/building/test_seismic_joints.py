"""What crosses a joint between two storeys, against a calculation that shares no code with calcreport."""

import pytest
import yaml

import calcreport
from tests.building.test_lines import line
from tests.building.test_seismic_lines import FOOTING, bars, frame
from tests.calculator import assert_keyed_lines
from tests.cli.test_commands import run
from tests.codes.editions import near
from tests.column.test_seismic import ACI, CSA, beams, keys, result
from tests.columns import kN, load, rule
from tests.columns import project as alone

HOOPS = {"ties": {"size": "#13"}}
AREAS = {"#22": (22.2, 387), "#25": (25.4, 510), "#32": (32.3, 819)}


def moment(size, n, f_s, P=1500e3, side=600):
    """ACI's Mn of a square of 30 MPa with n bars on each face, in #13 hoops under 40 mm, by bisection."""
    d_b, A_b = AREAS[size]
    edge, beta_1 = 40 + 12.7 + d_b / 2, 0.85 - 0.05 * 2 / 7
    rows = [(edge + i * (side - 2 * edge) / (n - 1), A_b * (n if i in (0, n - 1) else 2)) for i in range(n)]
    low, high = 1.0, side
    for _ in range(60):
        c = (low + high) / 2
        forces = [(25.5 * side * beta_1 * c, beta_1 * c / 2)]
        for d, A in rows:
            forces.append((A * (min(max(600 * (c - d) / c, -f_s), f_s) - 25.5 * (d < beta_1 * c)), d))
        low, high = (c, high) if sum(F for F, _ in forces) < P else (low, c)
    return sum(F * (side / 2 - d) for F, d in forces)


def checked(project, id="Upper"):
    """Every line of its working is keyed too."""
    found = calcreport.check(project)[id]
    assert_keyed_lines(found.working("full").steps())
    return found.to_dict()


def is_qualified(found, words):
    return any(words in each for each in found["qualifications"])


def test_advice_under_a_column_whose_bars_are_coupled(tmp_path):
    project = line({"detailing": {"splice": {"type": "mechanical"}}}, {"ties": {"spacing": "600 mm"}})
    advice = calcreport.check(project)["Lower"].advice
    assert "with ties" in advice and "above the floor" not in advice
    (path := tmp_path / "line.yaml").write_text(yaml.safe_dump(project))
    assert "It would pass with ties" in run("check", path).stdout


@pytest.mark.parametrize(("length", "spacing", "status"), [(900, 300, "fail"), (1500, 100, "pass")])
def test_given_end_zones_must_cover_the_whole_of_a_captive_column(length, spacing, status):
    """It is 3 m long. Two zones of 900 mm make up its clear height, but leave 1.2 m at the wider spacing."""
    ties = {"size": "#16", "spacing": "300 mm", "end": {"spacing": "100 mm", "length": f"{length} mm"}}
    found = result(ACI, "intermediate", ties=ties, detailing={"clear_height": "1.8 m"})
    assert (rule(found, "hoop_spacing")["provided"], found["status"]) == (spacing, status)


def test_given_end_zones_are_not_taken_to_meet_in_a_height_that_is_not_known():
    ties = {"size": "#16", "spacing": "300 mm", "end": {"spacing": "100 mm", "length": "600 mm"}}
    found = result(ties=ties, slenderness=None, seismic={"supports_wall": True})
    assert (rule(found, "hoop_spacing")["provided"], found["status"]) == (300, "fail")


def test_weak_beams_do_not_exempt_a_captive_conventional_column():
    weak = beams(Mn="200 kN*m", other_column="600 kN*m")
    free, captive = (
        result(CSA, "conventional", seismic=weak, detailing=each, ties={"spacing": "300 mm"})
        for each in ({}, {"clear_height": "1.2 m"})
    )
    assert (free["status"], captive["status"]) == ("pass", "fail")
    assert rule(captive, "hoop_spacing")["limit"] == near(6 * 25.2)


@pytest.mark.parametrize(("below", "qualified"), [("none", True), ({"system": "ductile"}, False)])
def test_a_ductile_frame_may_begin_on_a_column_that_is_no_part_of_it(below, qualified):
    project = line({"seismic": {"system": "ductile"}}, {"seismic": below})
    assert is_qualified(checked(project), "at the base of the frame") == qualified


@pytest.mark.parametrize("is_alone", [False, True])
def test_the_lowest_column_stands_at_the_base_whatever_is_above_it(is_alone):
    """Under a gap in its line, or in no line. Its own moment acts at its foot, and half of 250 kN·m at its top."""
    project = frame(lower=HOOPS, **beams(Mn="200 kN*m"))
    if is_alone:
        del project["defaults"]["label"], project["columns"][1]
    else:
        project["storeys"].insert(1, {"name": "L3", "height": "3 m"})
        project["columns"][1]["detailing"] = {"height": "3 m"}
    V_e = checked(project, "Lower")["seismic"]["Ve"]["y"]
    assert V_e == near((125e6 + moment("#25", 4, 500)) / 3800)


def faces(nx, ny):
    return {"bars": {"size": "#25", "nx": nx, "ny": ny, "cover": "40 mm"}}


GRADE_550 = {"steel": {"fy": "550 MPa", "fyt": "420 MPa"}}


@pytest.mark.parametrize(("size", "dowels"), [("#25", 12), ("#32", None)])
def test_bars_of_a_lower_grade_may_be_too_weak_for_those_above(size, dowels):
    """A #25 of 550 MPa yields at 280 kN. At 400 MPa a #25 yields at 204 kN, and a #32 at 328 kN."""
    project = frame(GRADE_550, {"bars": bars(size)})
    project["defaults"]["seismic"] = "none"
    found = checked(project, "Lower")["detailing"]
    assert (found["dowels"] or {}).get("number") == dowels
    if dowels:
        lap = 1.3 * 550 * 1.15 / (1.7 * 30**0.5) * 25.4
        assert lap <= found["dowels"]["embedment"] < lap + 50
        assert "Dowel, fy = 550 MPa" in [each["shape"] for each in found["bar_list"]]


def test_a_bar_on_another_face_is_no_partner():
    """Twelve bars in each. The upper has two more on each of two faces, so 16 bars cross the floor."""
    project = frame(faces(5, 3) | HOOPS, faces(3, 5))
    del project["defaults"]["bars"]
    assert checked(project, "Lower")["detailing"]["dowels"]["number"] == 4
    upper = checked(project)
    assert rule(upper, "steel_ratio_lap")["provided"] == near((16 + 12) * 510 / 600**2)
    assert upper["seismic"]["Ve"]["y"] == near((upper["seismic"]["Mpr"]["x"] + moment("#25", 5, 500)) / 2800)


def test_dowels_beside_larger_bars_from_below_count_at_the_foot():
    """16-#22 on 8-#32 need 8 dowels, which count as #32 in the moment."""
    upper = checked(frame({"bars": bars("#22", 16)} | HOOPS, {"bars": bars("#32", 8)}))
    assert upper["seismic"]["Ve"]["y"] == near((moment("#22", 5, 500) + moment("#32", 5, 500)) / 2800)
    assert rule(upper, "steel_ratio_lap")["provided"] == near((8 * 819 + 24 * 387) / 600**2)


@pytest.mark.parametrize(("count", "listed"), [(8, True), (12, False)])
def test_bars_that_stop_in_the_floor_need_anchorage_unless_the_dowels_match_them(count, listed):
    lower = {"section": {"shape": "rectangle", "b": "800 mm", "h": "800 mm"}}
    found = checked(frame({"bars": bars("#25", count)}, lower), "Lower")
    assert any("bars that stop in the floor" in each for each in found["not_checked"]) == listed


@pytest.mark.parametrize(
    ("system", "id", "limit"),
    [
        ("special", "hoop_spacing", 5 * 25.4),
        ("special", "hoop_spacing_middle", 5 * 25.4),
        ("intermediate", "hoop_spacing", 150),
        ("intermediate", "lap_ties", 0.5 * 25.4),
    ],
)
def test_the_hoops_suit_a_higher_grade_from_below(system, id, limit):
    assert rule(checked(frame(lower=GRADE_550, system=system)), id)["limit"] == near(limit)


def test_the_limit_on_yield_strength_holds_for_the_bars_from_below():
    project = frame(lower=GRADE_550 | {"seismic": "none"}) | {"code": "ACI 318M-14"}
    check = rule(checked(project), "seismic_yield")
    assert (check["provided"], check["limit"], check["status"]) == (550, 420, "fail")


def test_the_lap_develops_the_bars_from_below_at_their_own_grade():
    project = frame(lower=GRADE_550 | {"bars": bars("#32")})
    project["defaults"] |= {"seismic": "none", "factored": [load(-100)]}
    assert rule(checked(project), "lap_length")["limit"] == near(550 * 1.15 / (1.7 * 30**0.5) * 32.3)


def test_phi_in_shear_goes_by_the_nominal_moment_with_the_bars_from_below():
    """Vn lies between the shear at its own nominal moments and that with 12-#32 at its foot."""
    ties = {"ties": {"size": "#13", "spacing": "130 mm", "cross_ties": "all"}}
    ties["detailing"] = {"clear_height": "1.4 m"}
    d = 600 - 40 - 12.7 - 12.7
    V_n = (0.17 * 30**0.5 + 1500e3 / (6 * 600**2)) * 600 * d + 4 * 129 * 400 * d / 130
    own, foot = moment("#25", 4, 400), moment("#32", 4, 400)
    assert 2 * own / 1400 < V_n < (own + foot) / 1400
    for size, phi in (("#25", 0.75), ("#32", 0.60)):
        found = checked(frame(ties, {"bars": bars(size)}))
        assert rule(found, "capacity_shear_y")["limit"] == near(phi * V_n)


def test_drift_bends_the_bars_from_below_too():
    """In CSA a gravity column's end moments stop at the probable resistance of each end."""

    def upper(own, below):
        project = frame({"bars": bars(own), "ties": {"size": "15M"}}, {"bars": bars(below)})
        drift = {"Mx": "1500 kN*m", "My": "1500 kN*m"}
        project["defaults"]["seismic"] = {"system": "gravity", "drift": drift}
        return checked(project | {"code": CSA})["seismic"]

    found, heavy = upper("25M", "35M"), upper("35M", "35M")["Mpr"]["x"]
    assert found["Mpr"]["x"] < heavy < 1500e6
    assert found["Ve"]["y"] == near((found["Mpr"]["x"] + heavy) / 2800)


def at_top(**joint):
    return {"seismic": {"system": "special", "beams": {"x": {"top": joint}, "y": "same"}}}


def test_the_beams_of_the_column_below_keep_its_materials():
    """One beam with 4-#25 of 550 MPa, in 40 MPa. The column above is of 400 MPa and 30 MPa."""
    steel = {"size": "#25", "count": 4}
    lower = at_top(left={"b": "400 mm", "d": "540 mm", "top": steel, "bottom": steel})
    found = checked(frame(lower=lower | GRADE_550 | {"concrete": {"fc": "40 MPa"}}))
    T = 4 * 510 * 550
    assert rule(found, "strong_column_x")["limit"] == near(1.2 * T * (540 - T / (0.85 * 40 * 400) / 2))


@pytest.mark.parametrize(("given", "taken"), [(0.2, 0.8), (0.6, 4 / 7)])
def test_a_column_takes_what_its_neighbours_share_leaves(given, taken):
    """By stiffness it would take 4/7 of the 500 kN·m."""
    found = checked(frame(HOOPS, at_top(Mpr="500 kN*m", share=given)))
    assert found["seismic"]["Ve"]["y"] == near((moment("#25", 4, 500) + taken * 500e6) / 2800)


@pytest.mark.parametrize(
    ("plane", "qualified"),
    [
        ({"top": {"Mn": "400 kN*m", "share": 0.5}}, True),
        ({"top": {"Mn": "400 kN*m", "other_column": "900 kN*m"}}, True),
        ({"top": {"Mn": "400 kN*m", "share": 1}}, False),
        ({"bottom": {"Mn": "400 kN*m", "share": 0.4}}, True),
        ({"bottom": {"Mn": "400 kN*m", "share": 0.6}}, False),
    ],
)
def test_a_share_that_no_column_makes_up_qualifies_the_pass(plane, qualified):
    """Nothing stands on the roof, and the column below takes 0.4."""
    upper = {"seismic": {"system": "special", "beams": {"x": plane}}}
    found = checked(frame(upper, at_top(Mn="400 kN*m", share=0.4)))
    assert is_qualified(found, "than its line shows") == qualified


def test_leaving_the_column_above_out_of_the_sum_makes_no_roof():
    """800 kN is below Ag·f'c/10, which exempts a roof joint."""
    project = frame(lower=at_top(Mn="3000 kN*m", other_column="none"))
    project["defaults"]["factored"] = [load(800)]
    assert rule(checked(project, "Lower"), "strong_column_x")["status"] == "fail"


ROUND = {"section": {"shape": "circle", "diameter": "700 mm"}}


def test_round_hoops_resist_the_resultant_of_the_analysis():
    """The beams deliver 83 kN, so the 500 kN of the analysis governs."""
    given = keys(ACI, "special", **ROUND, factored=[load(300, Vx=300, Vy=400)], seismic=beams(Mn="200 kN*m"))
    assert checked(alone(ACI, **given), "A")["seismic"]["Ve"] == {"x": near(500 * kN), "y": near(500 * kN)}


def swayed(**changes):
    """The earthquake's shear is 30 kN along x and 40 kN along y, and Ω0 is 3."""
    loads = {"D": {"P": "1000 kN"}, "E": {"Vx": "30 kN", "Vy": "40 kN"}}
    given = {"loads": loads, "factored": None, "seismic": {"SDS": 0.3}} | HOOPS | changes
    return checked(alone(ACI, **keys(ACI, "intermediate", **given)), "A")["seismic"]


def test_the_amplified_shear_of_a_round_column_is_the_resultant():
    assert swayed()["Ve"] == {"x": near(90 * kN), "y": near(120 * kN)}
    assert swayed(**ROUND)["Ve"] == {"x": near(150 * kN), "y": near(150 * kN)}


def test_a_factored_seismic_load_takes_away_the_limit_of_the_generated_ones():
    """Its 100 kN may become 300 kN, which is more than their 120 kN."""
    found = swayed(factored=[load(1500, Vy=100) | {"seismic": True}])
    assert found["Ve"]["y"] == near(2 * moment("#25", 4, 400) / 3000)
    assert swayed(factored=[load(1500, Vy=100) | {"seismic": False}])["Ve"]["y"] == near(120 * kN)


@pytest.mark.parametrize(("code", "size", "A_b"), [(ACI, "#25", 510), (CSA, "25M", 500)])
def test_a_column_that_drift_bends_needs_dowels_of_the_whole_area(code, size, A_b):
    footing = FOOTING | {"dowels": {"size": size, "count": 4}}
    drift = {"drift": {"Mx": "400 kN*m", "My": "400 kN*m"}}
    found = checked(alone(code, **keys(code, "gravity", foundation=footing, seismic=drift)), "A")
    assert (rule(found, "dowel_area")["limit"], found["status"]) == (near(12 * A_b), "fail")


@pytest.mark.parametrize(("size", "qualified"), [("#32", True), ("#25", False)])
def test_heavier_dowels_at_a_hinge_qualify_the_pass(size, qualified):
    footing = FOOTING | {"dowels": {"size": size, "count": 12}}
    found = checked(alone(ACI, **keys(ACI, "intermediate", foundation=footing)), "A")
    assert is_qualified(found, "capacity shear with the dowels") == qualified
