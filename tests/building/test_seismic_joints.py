"""What crosses a joint between two storeys, against a calculation that shares no code with calcreport."""

import pytest
import yaml

import calcreport
from tests.building.test_lines import line
from tests.building.test_seismic_lines import frame
from tests.calculator import assert_keyed_lines
from tests.cli.test_commands import run
from tests.codes.editions import near
from tests.column.test_seismic import ACI, CSA, beams, result
from tests.columns import rule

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
