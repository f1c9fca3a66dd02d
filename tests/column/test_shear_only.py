"""Combinations for shear only, and loads that may be seismic, where they meet sway and capacity design."""

import pytest

import calcreport
from tests.calculator import assert_keyed_lines
from tests.codes.editions import near
from tests.column.test_seismic import ACI, keys, refusal, result
from tests.columns import column, kN, load, printed, rule
from tests.inputs.tables.exports import checked, imported, loads, member, project

SWAYING = {"x": {"lu": "4 m", "sway": True, "k": 1, "k_sway": 1.5, "storey": {"delta_s": 1.3}}}


def test_they_take_the_sway_magnifier_of_the_strength_combinations():
    cases = {
        "D": {"P": "800 kN", "Mx_top": "10 kN*m"},
        "W": {"Mx_top": "40 kN*m", "Mx_bottom": "-40 kN*m"},
    }
    sums = {"U1": "1.2D + W", "U2": {"sum": "1.2D + 3W", "only": "shear"}}
    found = column(slenderness=SWAYING, loads=cases, combinations=sums)
    shear = rule(found.to_dict(), "shear_y")
    assert (shear["combination"], shear["provided"]) == ("U2", near((12 + 1.3 * 3 * 80) / 4 * kN))
    assert printed(found, "M_top")[-1] == near((12 + 1.3 * 120) * 1e6)
    assert_keyed_lines(found.working("governing").steps())


@pytest.mark.parametrize("seismic, V_e", [(True, 1100), (False, None)])
def test_a_seismic_one_sets_the_minimum_capacity_shear(seismic, V_e):
    strength = [load(800, "Low") | {"seismic": True}]
    shear = load(100, "Shear", Vy=1100, only="shear") | {"seismic": seismic}
    found, plain = (result(factored=each)["seismic"] for each in ([*strength, shear], strength))
    assert found["Ve"]["y"] == near(V_e * kN if V_e else plain["Ve"]["y"])
    assert found["P_min"] == 800 * kN


def test_where_no_other_is_seismic_all_are():
    factored = [load(800, "Low"), load(2000, "High"), load(100, "Shear", only="shear") | {"seismic": True}]
    found = column(ACI, **keys(ACI, "special", factored=factored))
    assert [found.to_dict()["seismic"][key] for key in ("P_min", "P_max")] == [800 * kN, 2000 * kN]
    assert found.working("full").blocks
    assert "for shear only" in refusal(ACI, factored=factored, seismic={"combinations": "Shear"})


def test_an_earthquake_combination_that_is_left_out_qualifies_the_pass():
    factored = [load(P, name) | {"seismic": True} for P, name in ((800, "E1"), (2000, "E2"))]
    for names, qualified in (("E1", True), ("E*", False)):
        found = result(factored=factored, seismic={"combinations": names})
        assert (
            any("leave out one that holds earthquake" in each for each in found["qualifications"])
            == qualified
        )


def test_a_row_of_a_schedule_counts_as_seismic_beside_a_load_that_is_known_to_be():
    document = {
        "schedule": "s.csv",
        "defaults": keys("CSA A23.3-19", "ductile", factored=None, ties={})
        | {"concrete": {"fc": "30 MPa"}, "loads": {"D": {"P": "500 kN"}, "E": {"P": "10 kN"}}},
    }
    del document["defaults"]["factored"]
    (found,) = checked(project(document, **{"s.csv": b"id,combination,P (kN)\nA,U1,3000\n"}))
    assert found.to_dict()["seismic"]["P_max"] == 3000 * kN


def test_a_tables_earthquake_cases_act_in_two_directions():
    rows = [
        *member(-1000, case="Dead", kind="LinStatic"),
        *member(-100, M3=(50, 50), case="QX", kind="LinStatic"),
        *member(-10, M2=(20, 20), case="QY", kind="LinStatic"),
    ]
    own = {"seismic": {"system": "conventional", "orthogonal": True}}
    found = loads(imported(rows, own, cases={"D": "Dead", "E": ["QX", "QY"]}), "P", "Mx_top", "My_top")
    sizes = {(P, abs(Mx), abs(My)) for P, Mx, My in found.values() if Mx}
    assert sizes == {(P, 50, 6) for P in (1103, 1097, 903, 897)} | {
        (P, 15, 20) for P in (1040, 980, 1020, 960)
    }
    (result,) = checked(imported(rows, own, cases={"D": "Dead", "E": ["QX", "QY"]}))
    assert not any("used as they stand" in text for text in result.not_checked)
    with pytest.raises(calcreport.InputError, match="a case in each direction"):
        imported(rows, own, cases={"D": "Dead", "E": "QX"})
