"""Braced columns. Expected values are closed forms."""

from math import pi, sqrt

import pytest
from pytest import approx

from calcreport import InputError
from tests.columns import checked, column, kN, kNm, load, printed, rule

I_G = 400**4 / 12
EI = "1.5e13 N*mm^2"
PC = pi**2 * 1.5e13 / 6000**2


def about_x(code="CSA A23.3-04", P=1500, lu="6 m", frame=None, options=None, **actions):
    result = checked(
        code,
        slenderness={"x": {"lu": lu, **(frame or {})}},
        options={"EI": EI, **(options or {})},
        factored=[load(P, **actions)],
    )
    return result, result["combinations"][0]["x"]


def test_unstable_at_three_quarters_of_the_critical_load():
    limit = 0.75 * pi**2 * 1.5e13 / 8000**2 / kN
    result, x = about_x(P=limit * 1.0001, lu="8 m", Mx=10)
    assert (result["status"], result["ratio"], x["Mc"], x["delta"]) == ("fail", None, None, None)
    assert result["combinations"][0]["status"] == "unstable"
    assert about_x(P=limit * 0.9999, lu="8 m", Mx=10)[1]["delta"] == approx(1e4)


def test_unstable_combination_governs_over_a_higher_ratio():
    loads = [load(100, "heavy", Mx=5000), load(2500, "buckles", Mx=1)]
    assert checked(slenderness={"x": {"lu": "9 m"}}, factored=loads)["governing"] == "buckles"


@pytest.mark.parametrize("P", [0, -300])
def test_no_magnification_without_compression(P):
    _, x = about_x(P=P, Mx=50)
    assert (x["slender"], x["Mc"], x["M2_min"]) == (False, 50 * kNm, None)


def test_no_end_moments_is_single_curvature():
    _, x = about_x()
    assert (x["Cm"], x["limit"]) == approx((1, 15 / sqrt(1500e3 / (30 * 160_000))))
    assert x["Mc"] == approx(1500e3 * 27 / (1 - 1500e3 / (0.75 * PC)))


def test_rounding_residue_decides_nothing():
    assert about_x(Mx_top=3e-16, Mx_bottom=-3.1e-16)[1] == about_x()[1]


@pytest.mark.parametrize(
    ("code", "limit", "Cm"),
    [
        ("CSA A23.3-14", 30 / sqrt(0.3125), 0.4),
        ("ACI 318M-02", 40, 0.4),
        ("ACI 318M-14", 40, 0.2),
        ("ACI 318M-19", 40, 0.2),
    ],
)
def test_full_double_curvature(code, limit, Cm):
    _, x = about_x(code, lu="7 m", Mx_top=100, Mx_bottom=-100)
    assert (x["limit"], x["Cm"], x["M1"]) == approx((limit, Cm, -100 * kNm))


@pytest.mark.parametrize(("code", "sign"), [("ACI 318M-02", 1), ("ACI 318M-14", -1), ("ACI 318M-19", -1)])
def test_aci_prints_its_own_sign_and_gets_the_same_answer(code, sign):
    result = column(code, slenderness={"x": {"lu": "5 m"}}, factored=[load(1000, Mx_top=100, Mx_bottom=50)])
    x = result.to_dict()["combinations"][0]["x"]
    assert (x["M1"], x["limit"], x["Cm"]) == approx((50 * kNm, 28, 0.8))
    assert printed(result, "M_1") == [sign * 50 * kNm]


@pytest.mark.parametrize(
    ("code", "option", "Cm"),
    [
        ("ACI 318M-19", None, 1),
        ("ACI 318M-19", "end_moments", 0.6),
        ("CSA A23.3-04", None, 0.6),
        ("CSA A23.3-14", "unity", 1),
    ],
)
def test_cm_where_the_minimum_governs(code, option, Cm):
    _, x = about_x(code, Mx_top=10, options={"Cm_minimum": option} if option else None)
    assert x["Cm"] == approx(Cm)


def test_csa_2019_has_no_option_on_the_minimum():
    with pytest.raises(InputError, match="takes Cm = 1"):
        about_x("CSA A23.3-19", options={"Cm_minimum": "end_moments"})


@pytest.mark.parametrize(
    "moments",
    [
        {"Mx_top": 90, "Mx_bottom": -20},
        {"Mx_top": 20, "Mx_bottom": -90},
        {"Mx_top": 60, "Mx_bottom": 20, "Mx_mid": 90},
    ],
)
def test_m2_leads_back_to_the_largest_ordinate(moments):
    found = column(slenderness={"x": {"lu": "6 m"}}, factored=[load(500, **moments)])
    rows = [row for block in found.working("full").blocks for row in getattr(block, "rows", ())]
    M_2 = next(row for row in rows if getattr(getattr(row, "symbol", None), "name", None) == "M_2")
    assert M_2.value == 90 * kNm and M_2.answer.source


def test_transverse_load_sets_cm_to_one():
    result, x = about_x(frame={"transverse_load": True}, Mx_top=100, Mx_bottom=-20)
    assert x["Cm"] == 1
    assert any("Mx_mid" in text for text in result["not_checked"])


def test_a_moment_between_the_ends_is_not_lost():
    result, x = about_x(Mx_top=20, Mx_bottom=20, Mx_mid=-90)
    assert (x["M2"], x["Cm"]) == (90 * kNm, 1)
    assert result["combinations"][0]["Mx"] == approx(-90 * kNm / (1 - 1500e3 / (0.75 * PC)))
    assert checked(factored=[load(500, Mx_mid=120)])["combinations"][0]["M"] == 120 * kNm


@pytest.mark.parametrize(
    ("sustained", "beta_d"),
    [({}, 1), ({"sustained": 300}, 0.2), ({"sustained": 2000}, 1), ({"sustained": -5}, 0)],
)
def test_sustained_share_and_each_stiffness(sustained, beta_d):
    E_c, I_st = 4500 * sqrt(30), 6 * 500 * 136.1**2
    with_steel, simple = 0.2 * E_c * I_G + 200_000 * I_st, 0.4 * E_c * I_G
    for option, expected in {
        "with_steel": with_steel,
        "simple": simple,
        "larger": max(with_steel, simple),
    }.items():
        _, x = about_x(options={"EI": option}, Mx=50, **sustained)
        assert (x["beta_d"], x["EI"]) == approx((beta_d, expected / (1 + beta_d)))


@pytest.mark.parametrize("code", ["CSA A23.3-19", "ACI 318M-02"])
@pytest.mark.parametrize(("lu", "status"), [("11999 mm", "pass"), ("12001 mm", "fail")])
def test_magnifier_stops_at_a_slenderness_of_100(code, lu, status):
    result, _ = about_x(code, P=50, lu=lu, options={"r": "approximate"}, Mx=10)
    assert (rule(result, "slenderness_limit_x")["status"], result["status"]) == (status, status)


@pytest.mark.parametrize(("share", "status"), [(0.999, "pass"), (1.001, "fail")])
def test_aci_caps_second_order_moments(share, status):
    P = share * 0.75 * PC * (1 - 1 / 1.4) / kN
    for moments in ({"Mx": 60}, {}):  # against the minimum moment, where that governs
        assert rule(about_x("ACI 318M-14", P=P, **moments)[0], "second_order_cap_x")["status"] == status
    assert rule(about_x("ACI 318M-02", P=P, Mx=60)[0], "second_order_cap_x") is None


def test_minimum_moment_acts_about_each_axis_in_turn():
    frames = {"x": {"lu": "6 m"}, "y": "same"}
    result = checked(
        "CSA A23.3-04", slenderness=frames, options={"EI": EI}, factored=[load(1500, Mx=30, My=10)]
    )
    lane, delta = result["combinations"][0], 1 / (1 - 1500e3 / (0.75 * PC))
    assert (lane["Mx"], lane["My"]) == approx((30 * kNm * delta, 40.5 * kNm * delta))


def test_short_column_is_checked_at_each_end_not_at_a_blend():
    assert checked(factored=[load(1000, Mx_top=150, My_bottom=140)])["combinations"][0]["M"] == 150 * kNm


def test_bending_about_y_takes_the_width_as_its_depth():
    def turned(axis, b, h):
        section = {"shape": "rectangle", "b": b, "h": h}
        result = checked(
            section=section, slenderness={axis: {"lu": "5 m"}}, factored=[load(1500, **{f"M{axis}": 20})]
        )
        return result["combinations"][0][axis] | {"ratio": result["ratio"]}

    assert turned("y", "300 mm", "600 mm") == approx(turned("x", "600 mm", "300 mm"))
    assert turned("y", "300 mm", "600 mm")["M2_min"] == approx(1500e3 * 24)


def test_minimum_moment_acts_in_the_weak_sense_of_uneven_steel():
    bars = {
        "unit": "mm",
        "at": [[x, 130, "35M"] for x in (-130, 0, 130)] + [[x, -140, "15M"] for x in (-140, 140)],
    }
    ratios = [
        checked(bars=bars, slenderness={"x": {"lu": "5 m"}}, factored=[load(2000, Mx=M)]) for M in (1, -1)
    ]
    assert ratios[0]["combinations"][0]["Mx"] < 0
    assert ratios[0]["ratio"] == approx(ratios[1]["ratio"])


def test_skew_section_is_no_stiffer_than_about_its_minor_axis():
    points = [[0, 0], [600, 0], [600, 250], [250, 250], [250, 600], [0, 600]]
    section = {"shape": "polygon", "unit": "mm", "points": points}
    result = column(section=section, slenderness={"x": {"lu": "5 m"}}, factored=[load(1000)])
    shape = result.member.cage.shape
    minor = shape.Ix - abs(shape.Ixy)  # the legs are equal
    assert result.to_dict()["axes"]["x"]["klu_r"] == approx(5000 / sqrt(minor / 237_500))


@pytest.mark.parametrize(
    ("top", "bottom", "braced", "swaying"),
    [("fixed", "hinged", (0.5, None), (1, None)), ({"psi": 2}, "fixed", (2, 0.5), (2, 1))],
)
def test_practical_ends(top, bottom, braced, swaying):
    for frame, psi in (({}, braced), ({"sway": True, "storey": {"delta_s": 1.1}}, swaying)):
        axis = about_x(frame={"top": top, "bottom": bottom, **frame})[0]["axes"]["x"]
        assert (axis["psi_top"], axis["psi_bottom"]) == psi


@pytest.mark.parametrize(
    ("top", "bottom", "k", "k_sway"),
    [(0, 0, 0.5, 1), (0, "inf", pi / 4.4934095, 2), (1, 1, 0.77427, 1.31728)],
)
def test_exact_k(top, bottom, k, k_sway):
    frame = {"top": {"psi": top}, "bottom": {"psi": bottom}, "sway": True, "storey": {"delta_s": 1.1}}
    axis = about_x(frame=frame)[0]["axes"]["x"]
    assert (axis["k"], axis["k_sway"]) == approx((k, k_sway), rel=1e-5)


@pytest.mark.parametrize(
    ("top", "bottom", "k", "k_sway"),
    [
        ({"psi": 1}, {"psi": 2}, 0.85, 18.5 / 20 * sqrt(2.5)),
        ({"psi": 1}, {"psi": 5}, 0.90, 0.9 * sqrt(4)),
        ({"psi": 4}, {"psi": 6}, 1.00, 0.9 * sqrt(6)),
        ({"psi": 1}, "hinged", 0.90, 2.3),
        ({"psi": "inf"}, {"psi": 2}, 0.95, 2.6),
    ],
)
def test_approximate_k(top, bottom, k, k_sway):
    frame = {"top": top, "bottom": bottom, "k": "approximate", "k_sway": "approximate"}
    axis = about_x(frame=frame | {"sway": True, "storey": {"delta_s": 1.1}})[0]["axes"]["x"]
    assert (axis["k"], axis["k_sway"]) == approx((k, k_sway))


@pytest.mark.parametrize(
    ("soil", "k_s"),
    [({"subgrade": "0.03 N/mm^3"}, 0.03), ({"bearing": "140 kPa"}, 0.0361), ({"bearing": "60 kPa"}, 0.0136)],
)
def test_footing_on_soil(soil, k_s):
    frame = {"top": "fixed", "bottom": {"footing": {"b": "2 m", "h": "3 m", **soil}}}
    psi = 4 * 4500 * sqrt(30) * 0.7 * I_G / 6000 / (2000 * 3000**3 / 12 * k_s)
    assert about_x(frame=frame)[0]["axes"]["x"]["psi_bottom"] == approx(psi)


def test_members_take_their_own_concrete_and_cracking():
    slab = {"b": "3 m", "h": "200 mm", "length": "6 m", "kind": "slab", "fc": "25 MPa", "count": 2}
    frame = {"top": {"beams": [slab], "columns": [{"diameter": "500 mm", "length": "4 m"}]}, "bottom": "same"}
    columns = sqrt(30) * 0.7 * (I_G / 6000 + pi * 500**4 / 64 / 4000)
    assert about_x(frame=frame)[0]["axes"]["x"]["psi_top"] == approx(columns / (2 * 5 * 0.25 * 2e9 / 6000))
