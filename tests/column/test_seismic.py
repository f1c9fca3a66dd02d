"""Seismic columns from their input to their result. The rules themselves are tested in tests/codes."""

import pytest

import calcreport
from tests.calculator import assert_keyed_lines
from tests.columns import checked, column, kN, kNm, load, printed, project, rule, sample

ACI, CSA = "ACI 318M-19", "CSA A23.3-19"
BARS = {ACI: "#25", CSA: "25M"}


def keys(code, system, **changes):
    """600 mm square, with twelve bars and a clear height of 3 m."""
    seismic = {"system": system} | changes.pop("seismic", {})
    return {
        "steel": {"fy": "400 MPa"},
        "section": {"shape": "rectangle", "b": "600 mm", "h": "600 mm"},
        "bars": {"size": BARS.get(code, "#25"), "count": 12, "cover": "40 mm"},
        "ties": None,
        "slenderness": {"x": {"lu": "3 m"}, "y": "same"},
        "factored": [load(800, "Low"), load(2000, "High")],
        "seismic": seismic,
    } | changes


def result(code=ACI, system="special", **changes):
    return checked(code, **keys(code, system, **changes))


def beams(**top):
    return {"beams": {"x": {"top": top, "bottom": "same"}, "y": "same"}}


def refusal(code, system="special", **changes):
    with pytest.raises(calcreport.InputError) as error:
        result(code, system, **changes)
    return str(error.value)


def test_without_seismic_rules():
    for seismic in (None, "none"):
        found = checked(factored=[load(1000)], seismic=seismic)
        assert found["seismic"] is None and not rule(found, "hoop_spacing")


def test_what_is_not_covered_is_refused_by_name():
    assert "ACI 318M-02 are not covered: expected ACI 318M-14 or ACI 318M-19" in refusal("ACI 318M-02")
    assert "CSA A23.3-04 are not covered" in refusal(
        "CSA A23.3-04", "ductile", bars={"size": "25M", "count": 8, "cover": "40 mm"}
    )
    assert "no special system: expected ductile, moderately_ductile, conventional or gravity" in refusal(CSA)
    assert "no ductile system" in refusal(ACI, "ductile")
    assert "reduced_area" in refusal(ACI, options={"reduced_area": True})
    points = [[0, 0], [600, 0], [600, 600], [0, 600]]
    assert "not a polygon" in refusal(ACI, section={"shape": "polygon", "unit": "mm", "points": points})
    core = {"shape": "I", "d": "200 mm", "bf": "200 mm", "tf": "15 mm", "tw": "10 mm", "fy": "345 MPa"}
    assert "composite columns" in refusal("ACI 318M-14", composite=core)
    assert "no hoop can go round" in refusal(
        ACI, bars={"size": "#25", "at": [[0, -200], [0, 200]], "unit": "mm"}
    )


def test_faults_in_the_seismic_key():
    assert "Rd = 1.5" in refusal(CSA, "conventional", seismic={"Rd": 4})
    assert "Mr ≤ Mn ≤ Mpr" in refusal(ACI, seismic=beams(Mn="500 kN*m", Mpr="400 kN*m"))
    assert "expected both Mx and My" in refusal(ACI, "gravity", seismic={"drift": {"Mx": "1 kN*m"}})
    bars = {"size": "25M", "count": 3}
    text = refusal(
        ACI,
        seismic=beams(
            left={"b": "400 mm", "d": "500 mm", "top": {"size": "#99", "count": 3}, "bottom": bars}
        ),
    )
    assert "left.top.size" in text


def test_hoops_are_chosen_to_pass_and_too_few_fail():
    found = result()
    assert (found["status"], found["seismic"]["lo"]) == ("pass", 600)
    assert found["seismic"]["end_spacing"] == rule(found, "hoop_spacing")["provided"] <= 150
    typed = result(
        ties={"size": "#10", "spacing": "150 mm", "end": {"spacing": "150 mm", "length": "500 mm"}}
    )
    assert {rule(typed, id)["status"] for id in ("hoop_area_x", "hoop_area_y", "confined_length")} == {"fail"}


def test_a_short_typed_end_zone_does_not_confine_a_column_that_needs_it_throughout():
    ties = {"size": "#16", "spacing": "150 mm", "end": {"spacing": "75 mm", "length": "600 mm"}}
    found = result(ties=ties, seismic={"supports_wall": True})
    assert found["seismic"]["full_height"] and rule(found, "hoop_spacing")["provided"] == 150


def test_only_the_seismic_combinations_count():
    factored = [load(4000, "Gravity"), load(800, "E1"), load(2000, "E2")]
    found = result(factored=factored, seismic={"combinations": ["E*"]})
    assert (found["seismic"]["P_min"], found["seismic"]["P_max"]) == (800 * kN, 2000 * kN)
    assert not rule(found, "hoop_bars_held") and rule(result(factored=factored), "hoop_bars_held")


def test_moments_go_by_their_axis_and_shears_by_their_direction():
    section = {"shape": "rectangle", "b": "500 mm", "h": "800 mm"}
    found = result(section=section, slenderness={"x": {"lu": "4 m"}, "y": {"lu": "3 m"}})["seismic"]
    assert found["Mpr"]["x"] > 1.5 * found["Mpr"]["y"]
    assert found["Ve"] == pytest.approx(
        {"y": 2 * found["Mpr"]["x"] / 4000, "x": 2 * found["Mpr"]["y"] / 3000}
    )


def test_a_captive_column():
    found = result(detailing={"clear_height": "2.6 m"})["seismic"]
    assert found["full_height"] and found["Ve"]["x"] == pytest.approx(2 * found["Mpr"]["y"] / 2600)


def test_what_is_missing_qualifies_the_pass():
    found = result()
    assert any("Strong column" in text for text in found["qualifications"])
    assert not rule(found, "strong_column_x")
    assert not any("eismic design" in text for text in found["not_checked"])
    whole = result(seismic=beams(Mn="400 kN*m", Mpr="500 kN*m", other_column="600 kN*m", share="50 %"))
    assert not any("column" in text for text in whole["qualifications"])
    assert whole["seismic"]["Ve"]["x"] == pytest.approx(500 * kNm / 3000)
    one_length = result(slenderness={"x": {"lu": "3 m"}})
    assert any("clear height about y" in text for text in one_length["qualifications"])


@pytest.mark.parametrize(("sway", "qualified"), [({}, True), ({"sway": False}, False)])
def test_a_moment_frame_that_is_only_assumed_to_be_braced_qualifies_the_pass(sway, qualified):
    found = result(slenderness={"x": {"lu": "3 m"} | sway, "y": "same"})
    assert any("only assumed to be braced" in text for text in found["qualifications"]) == qualified


def test_a_sum_that_is_not_given_takes_its_upper_bound():
    assert result(seismic=beams(Mn="400 kN*m"))["seismic"]["Ve"]["x"] == pytest.approx(500 * kNm / 3000)
    assert rule(result(seismic=beams(Mpr="500 kN*m")), "strong_column_x")["limit"] == pytest.approx(600 * kNm)


def test_beams_from_their_sections():
    """#25 bars have 510 mm². Each moment is As fs (d − As fs/(1.7 f'c b)), with fs = 400 MPa and then 500 MPa."""
    left = {
        "b": "400 mm",
        "d": "540 mm",
        "top": {"size": "#25", "count": 4},
        "bottom": {"size": "#25", "count": 2},
    }
    right = left | {"slab": {"size": "#25", "count": 1}, "flange": "1600 mm"}

    def sums(**sides):
        found = result(seismic=beams(**sides))
        return rule(found, "strong_column_x")["limit"] / 1.2 / kNm, found["seismic"]["Ve"]["y"] * 3000 / kNm

    assert sums(left=left) == pytest.approx((408.0, 499.8))
    assert sums(left=left, right="same") == pytest.approx((408.0 + 212.16, 499.8 + 262.65))
    assert sums(left=left, right=right) == pytest.approx((499.8 + 212.16, 608.8125 + 262.65))


def test_amplified_earthquake_load_limits_the_shear_in_its_own_direction():
    """The earthquake's shear is 120/3 = 40 kN. Ω0 is 3, and RdRo/1.3 is 4 × 1.7/1.3."""
    loads = {"D": {"P": "1000 kN"}, "Ex": {"My_top": "60 kN*m", "My_bottom": "-60 kN*m"}}
    for code, system, given, factor in (
        (ACI, "intermediate", {"SDS": 0.4}, 3),
        (CSA, "ductile", {}, 6.8 / 1.3),
    ):
        V_e = result(code, system, loads=loads, factored=None, seismic=given)["seismic"]["Ve"]
        assert V_e["x"] == pytest.approx(40 * kN * factor) and V_e["y"] > 400 * kN


def line(lower=(), upper=(), code=ACI, system="special"):
    """Of two storeys. The lower column is 600 mm square and 4 m high, and the upper 500 mm and 3.5 m."""
    roof, floor = ({"beams": {"x": {"top": {"Mn": M}}, "y": "same"}} for M in ("240 kN*m", "400 kN*m"))
    section = {"shape": "rectangle", "b": "500 mm", "h": "500 mm"}
    size = {"ties": {"size": "#16" if code == ACI else "15M"}, "label": "A"}
    top = keys(code, system, id="U", storey="2", section=section, **size, **{"seismic": roof} | dict(upper))
    below = keys(code, system, id="L", storey="1", **size, **{"seismic": floor} | dict(lower))
    data = project(code, **below)
    data["columns"].append(project(code, **top)["columns"][0])
    data["storeys"] = [{"name": "2", "height": "3.5 m"}, {"name": "1", "height": "4 m"}]
    return [each.to_dict() for each in calcreport.check(data).columns]


def test_a_line_gives_each_joint_its_columns():
    lower, upper = line()
    share = (600**4 / 4000) / (600**4 / 4000 + 500**4 / 3500)
    assert lower["seismic"]["Ve"]["y"] == pytest.approx(
        (share * 500 * kNm + lower["seismic"]["Mpr"]["x"]) / 3000
    )
    assert upper["seismic"]["Ve"]["y"] == pytest.approx((300 + (1 - share) * 500) * kNm / 3000)
    own, roof = rule(lower, "strong_column_x"), rule(upper, "strong_column_x")
    assert (own["limit"], roof["limit"]) == pytest.approx((480 * kNm, 288 * kNm))
    alone = rule(
        result(ties={"size": "#16"}, seismic=beams(Mn="1 kN*m", other_column="none")), "strong_column_x"
    )
    assert own["provided"] == pytest.approx(alone["provided"] + roof["provided"])
    assert not any("column" in text for each in (lower, upper) for text in each["qualifications"])


def test_a_neighbour_whose_hoops_are_open_is_not_overrated():
    def strength(**upper):
        data = keys(ACI, "special", id="U", label="A", storey="2", **upper)
        below = keys(ACI, "special", id="L", label="A", storey="1", seismic=beams(Mn="400 kN*m"))
        whole = project(ACI, **below)
        whole["columns"].append(project(ACI, **data)["columns"][0])
        whole["storeys"] = [{"name": "2", "height": "3.5 m"}, {"name": "1", "height": "4 m"}]
        return rule(calcreport.check(whole).columns[0].to_dict(), "strong_column_x")["provided"]

    assert strength() == pytest.approx(strength(ties={"size": "#19"})) and strength() < strength(
        ties={"size": "#13"}
    )


def test_beams_that_contradict_the_column_below_qualify_the_pass():
    _, upper = line(upper={"seismic": beams(Mn="240 kN*m")})
    assert any("differ from those at the top of the column below" in text for text in upper["qualifications"])


def test_the_base_of_a_ductile_frame_is_confined_throughout():
    lower, upper = line(code=CSA, system="ductile")
    assert (lower["seismic"]["full_height"], upper["seismic"]["full_height"]) == (True, False)
    assert lower["detailing"]["spacing"] == lower["seismic"]["end_spacing"]


def test_the_framing_typed_for_slenderness_gives_the_share():
    beam, other = ({"b": "600 mm", "h": "600 mm", "length": length} for length in ("6 m", "9 m"))
    framing = {"lu": "3 m", "top": {"beams": [beam]}, "bottom": {"beams": [beam], "columns": [other]}}
    found = result(slenderness={"x": framing, "y": "same"}, seismic=beams(Mn="400 kN*m"))
    assert found["seismic"]["Ve"]["y"] == pytest.approx((1 + 0.75) * 500 * kNm / 3000)


def test_hoops_that_pass_only_at_the_bars_high_grade_draw_a_warning():
    ties = {"size": "#13", "cross_ties": "all", "spacing": "120 mm"}
    assert (
        rule(result(steel={"fy": "550 MPa"}, ties=ties, concrete={"fc": "35 MPa"}), "hoop_area_x_grade")[
            "status"
        ]
        == "warning"
    )


def test_keys_that_the_system_does_not_use_are_listed():
    given = beams(Mn="400 kN*m") | {"hazard": 0.5, "drift": {"ratio": "1 %"}}
    listed = [each["key"] for each in result(ACI, "intermediate", seismic=given)["unused_keys"]]
    assert {"seismic.beams", "seismic.hazard", "seismic.drift.ratio"} <= set(listed)


def test_the_design_basis_says_that_clause_21_is_recalled():
    assert "are recalled" in str(sample("seismic-csa.yaml").basis().blocks)


@pytest.mark.parametrize("P", [-3000, 15000])
def test_an_axial_load_beyond_the_section_fails_cleanly(P):
    found = column(ACI, **keys(ACI, "special", factored=[load(P)], seismic=beams(Mn="400 kN*m")))
    assert found.status == "fail" and printed(found, "l_o") == [600]


@pytest.mark.parametrize(("code", "system"), [(ACI, "special"), (ACI, "gravity"), (CSA, "ductile")])
def test_every_line_of_a_heavily_loaded_spiral_column_gives_its_result(code, system):
    changes = {"section": {"shape": "circle", "diameter": "700 mm"}, "spiral": {}, "factored": [load(4500)]}
    drift = {"drift": {"Mx": "50 kN*m", "My": "50 kN*m"}} if system == "gravity" else {}
    found = column(code, **keys(code, system, seismic=drift, **changes)).to_dict(steps=True, detail="full")
    assert found["status"] == "pass" and rule(found, "hoop_volume")
    assert_keyed_lines(found)


# A more ductile system never needs less steel, save where a clause allows it.
LADDERS = {
    ACI: ("ordinary", "intermediate", "special"),
    CSA: ("conventional", "moderately_ductile", "ductile"),
}
SECTIONS = [
    {},
    {"factored": [load(0), load(4200, "High")]},
    {
        "section": {"shape": "rectangle", "b": "400 mm", "h": "700 mm"},
        "slenderness": {"x": {"lu": "3.6 m"}, "y": "same"},
    },
    {"section": {"shape": "circle", "diameter": "650 mm"}, "concrete": {"fc": "45 MPa"}},
]


def hoop_steel(found):
    """The area of hoop per unit height, at the ends and at mid-height."""
    assert found.status == "pass"
    detailing = found.detailing
    area = detailing.hoops.bar.area * sum(detailing.hoops.legs.values())
    return area / (detailing.end.spacing if detailing.end else detailing.spacing), area / detailing.spacing


@pytest.mark.parametrize("changes", SECTIONS)
@pytest.mark.parametrize("code", LADDERS)
def test_a_more_ductile_system_never_needs_less_steel(code, changes):
    columns = [column(code, **keys(code, system, **changes)) for system in LADDERS[code]]
    # CSA 21.2.8.1: a conventional column's ties are at 6 db throughout, where 21.4.4 allows 8 db and then 7.6.5.
    buckling_governs = code == CSA and columns[0].detailing.spacing == 150
    for least, moderate, most in zip(*map(hoop_steel, columns), strict=True):
        assert most >= max(least, moderate)
        assert moderate >= least or buckling_governs


def test_only_a_special_frame_s_beams_limit_its_shear():
    """ACI 18.7.6.1.1 lets them, and 18.4.3.1 does not: the one case in which a special column has the lesser shear."""
    special, intermediate = (
        result(ACI, each, seismic=beams(Mn="200 kN*m")) for each in ("special", "intermediate")
    )
    assert special["seismic"]["Ve"]["x"] < intermediate["seismic"]["Ve"]["x"]


def test_the_brief_working_gives_the_confined_length_and_works_what_fails():
    narrow = {"section": {"shape": "rectangle", "b": "400 mm", "h": "1100 mm"}}
    found = column(ACI, **keys(ACI, "special", **narrow))
    assert (printed(found, "b_min", "brief"), printed(found, "l_o", "brief")) == ([440], [1100])


def test_a_whole_share_does_not_make_a_joint_a_roof():
    def strong_column(**joint):
        seismic = {"beams": {"x": {"top": {"Mn": "400 kN*m", **joint}}}}
        return rule(result(factored=[load(500)], seismic=seismic), "strong_column_x")

    assert strong_column(share="100 %") and not strong_column(other_column="none")


@pytest.mark.parametrize("code", [ACI, CSA])
def test_moments_from_drift_call_for_a_tension_lap(code):
    """The combinations hold axial load alone. At 800 kN, 400 kN·m acts at 500 mm, far outside the kern."""
    lap = {"splice": {"type": "lap", "length": "750 mm"}}  # a compression lap is 721 mm (ACI) or 736 mm (CSA)
    drift = {"drift": {"Mx": "400 kN*m", "My": "400 kN*m"}}
    without = checked(code, **keys(code, "gravity", detailing=lap) | {"seismic": "none"})
    assert rule(without, "lap_length")["status"] == "pass"
    assert rule(result(code, "gravity", detailing=lap, seismic=drift), "lap_length")["status"] == "fail"
