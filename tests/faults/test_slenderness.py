"""Frames that once passed in silence. Each expected value is worked here, or is that of an equivalent input."""

from math import pi, sqrt

import pytest

import calcreport
from calcreport.calc.blocks import Note
from calcreport.errors import InputError
from calcreport.working.chapter import write_column
from tests.columns import checked, column, kN, load, project, rule

BIG = {"concrete": {"fc": "35 MPa"}, "section": {"shape": "rectangle", "b": "450 mm", "h": "450 mm"}}
SERVICE = {
    "D": {"P": "1200 kN", "Mx_top": "40 kN*m", "Mx_bottom": "-40 kN*m"},
    "L": {"P": "300 kN"},
    "W": {"Mx_top": "150 kN*m", "Mx_bottom": "-150 kN*m"},
}
WEIGHT = {"D": "18000 kN", "L": "4000 kN"}
ACI = {"code": "ACI 318M-19", "bars": {"size": "#25", "count": 8, "cover": "40 mm"}, "ties": None}
PINS = {"top": "hinged", "bottom": "hinged"}


def swaying(storey, loads=SERVICE, framing=(), **keys):
    x = {"lu": "4 m", "sway": True, "k_sway": 1.4, "storey": storey, **dict(framing)}
    return column(**BIG | keys, slenderness={"x": x}, loads=loads)


def about_x(result, key, name=None):
    rows = result.to_dict()["combinations"]
    return next(row["x"][key] for row in rows if row["name"] == (name or result.governing))


def notes(result):
    blocks = write_column(result, "full", None, None, {}).blocks  # without advice, whose search is slow
    return " ".join(
        span for block in blocks if isinstance(block, Note) for span in block.text if isinstance(span, str)
    )


def warned(result):
    return [
        check.id
        for check in result.checks
        if check.status == "warning" and check.id.endswith(("_x", "filled"))
    ]


def test_a_gravity_case_that_sways_still_needs_the_storeys_load():
    loads = SERVICE | {"D": SERVICE["D"] | {"sway": True}}
    omitted = swaying({"P": {"L": "4000 kN"}, "Pc": "100000 kN"}, loads)
    (failed,) = omitted.failed_checks
    assert (failed.id, failed.provided, failed.limit) == ("storey_load_x", 0, 1200 * kN)
    assert "load for D" in failed.title
    assert notes(omitted)
    whole = swaying({"P": WEIGHT, "Pc": "100000 kN"}, loads)
    assert (whole.status, whole.ratio) == ("fail", pytest.approx(1.168, abs=5e-4))


@pytest.mark.parametrize(
    "storey",
    [
        {"Pc": "10000 kN", "delta_s": 1.1},
        {"V": {"W": "100 kN"}, "drift": {"W": "20 mm"}, "delta_s": 1.1},
        {"V": {"W": "100 kN"}, "drift": {"W": "1 mm"}, "Pc": "10000 kN", "method": "Q"},
        {"V": {"W": "100 kN"}, "drift": {"W": "20 mm"}, "Pc": "500000 kN"},
        {"columns": [{"like": "A"}], "delta_s": 1.1},
    ],
)
def test_no_datum_hides_an_unstable_storey(storey):
    result = swaying({"P": WEIGHT, **storey})
    assert (result.status, result.ratio) == ("fail", None)
    assert notes(result)


@pytest.mark.parametrize(
    ("given", "used", "warnings"), [(1.1, 1.25, ["given_sway_magnifier_x"]), (1.3, 1.3, [])]
)
def test_a_given_sway_magnifier_is_held_against_the_storey(given, used, warnings):
    storey = {"P": {"D": "15000 kN", "L": "300 kN"}, "Pc": "100000 kN", "delta_s": given}  # 1/(1 − 15/75)
    result = swaying(storey, combinations={"U": "1.0D + 1.0W"})
    assert (about_x(result, "delta_s"), warned(result)) == (pytest.approx(used), warnings)
    assert notes(result)


def test_a_given_sway_magnifier_still_serves_beside_a_storey_that_is_incomplete():
    braced = {**project()["columns"][0], "id": "B", "factored": [load(100)]}
    for storey in ({"Pc": "10000 kN"}, {"P": WEIGHT, "columns": [{"like": "B"}]}):
        assert about_x(swaying({"delta_s": 1.2, **storey}, others=[braced]), "delta_s") == 1.2


@pytest.mark.parametrize(
    ("Pc", "status", "warnings"),
    [
        (10_000, "fail", ["gravity_stability_x"]),
        (115_000, "pass", ["neglected_sway_x"]),
        (300_000, "pass", []),
    ],
)
def test_a_short_column_does_not_hide_its_storey(Pc, status, warnings):
    result = swaying({"P": WEIGHT, "Pc": f"{Pc} kN"}, framing={"lu": "2.7 m", "k_sway": 1.05}, **ACI)
    assert result.restraints["x"].klu_r < 22
    assert (result.status, result.ratio is None, warned(result)) == (status, status == "fail", warnings)
    assert about_x(result, "delta_s") is None
    assert "must still be stable" in notes(result)


@pytest.mark.parametrize(("EI", "status"), [("4e14", "warning"), ("4e13", "pass")])
def test_a_given_stiffness_is_held_against_the_section(EI, status):
    result = checked(
        **BIG, slenderness={"x": {"lu": "7 m"}}, options={"EI": f"{EI} N*mm^2"}, factored=[load(2400, Mx=100)]
    )
    check = rule(result, "given_stiffness_x")
    assert (check["status"], check["limit"]) == (status, pytest.approx(0.7 * 4500 * sqrt(35) * 450**4 / 12))


def test_a_columns_own_ends_displace_a_default_k():
    job = project(
        **BIG, slenderness={"x": {"lu": "7 m", **PINS}}, factored=[load(2400, Mx=100, sustained=1500)]
    )
    result = calcreport.check(job | {"defaults": {"slenderness": {"x": {"lu": "3 m", "k": 0.8}}}}).columns[0]
    assert (result.restraints["x"].k, result.status) == (1, "fail")


@pytest.mark.parametrize(
    ("keys", "warnings"),
    [
        ({"k": 0.8, **PINS}, ["given_k_x"]),
        ({"k": 0.69, "top": "hinged", "bottom": {"psi": 0}}, []),  # 0.699 in closed form
        ({"k": 0.67, "top": "hinged", "bottom": {"psi": 0}}, ["given_k_x"]),
        ({"k_sway": 1.2, "top": "free", "bottom": {"psi": 0}}, ["given_k_sway_x"]),
        ({"k_sway": 2.0, "top": "free", "bottom": {"psi": 0}}, []),
    ],
)
def test_a_given_k_is_held_against_the_ends(keys, warnings):
    result = column(slenderness={"x": {"lu": "3 m", **keys}}, factored=[load(500, Mx=50)])
    assert warned(result) == warnings
    assert notes(result)


def test_two_hinges_give_a_k_of_one():
    keys = {"concrete": {"fc": "35 MPa"}, "factored": [load(1900, Mx=78, sustained=1200)]}
    hinged, unity = (
        column(slenderness={"x": {"lu": "6.2 m", **ends}}, **keys) for ends in (PINS, {"k": 1.0})
    )
    assert hinged.ratio == unity.ratio == pytest.approx(1.10, abs=5e-3)


@pytest.mark.parametrize(
    "ends", [PINS, {"top": {"psi": "inf"}, "bottom": "same"}, {"top": "free", "bottom": "hinged"}]
)
@pytest.mark.parametrize("code", [{}, ACI])
def test_a_storey_of_pin_ended_columns_is_a_mechanism(ends, code):
    storey = {"P": {"D": "1200 kN", "L": "300 kN"}, "columns": [{"like": "A"}]}
    result = swaying(storey, framing={"k_sway": "exact", **ends}, **code)
    assert (result.status, result.ratio) == ("fail", None)
    assert "mechanism" in notes(result)


def test_a_pin_ended_column_leans_on_a_stiff_storey_and_is_magnified_as_braced():
    loads = {"D": {"P": "1200 kN", "Mx": "60 kN*m"}}
    leaning = swaying(
        {"P": {"D": "9000 kN"}, "Pc": "200000 kN"}, loads, {"k_sway": "exact", "lu": "6 m", **PINS}
    )
    braced = column(**BIG, slenderness={"x": {"lu": "6 m", "k": 1.0}}, loads=loads)
    assert about_x(leaning, "Mc") == pytest.approx(about_x(braced, "Mc"))
    assert about_x(leaning, "delta") > 1.1


CANTILEVER = {"D": {"P": "300 kN"}, "W": {"Mx_bottom": "50 kN*m"}}
ITSELF = {"P": {"D": "300 kN"}, "columns": [{"like": "A"}]}


@pytest.mark.parametrize(
    "keys", [{}, {"sway": False}, {"storey": ITSELF}, {"storey": {"P": {"D": "9000 kN"}, "Pc": "900000 kN"}}]
)
def test_a_free_top_is_a_cantilever_whatever_else_is_said(keys):
    spelled_out = {"top": {"psi": "inf"}, "sway": True, "storey": ITSELF}
    free, explicit = (
        column(slenderness={"x": {"lu": "4 m", "bottom": "fixed", **top}}, loads=CANTILEVER)
        for top in ({"top": "free", **keys}, spelled_out)
    )
    assert free.ratio == pytest.approx(explicit.ratio)
    assert about_x(free, "delta_s") > 1.1
    assert "free end" in notes(free)


def test_a_cantilever_sways_and_creeps_under_an_eccentric_dead_load():
    result = column(
        slenderness={"x": {"lu": "4 m", "top": "free", "bottom": {"psi": 0}}},
        options={"EI": "simple"},
        loads={"D": {"P": "300 kN", "Mx": "30 kN*m"}},
    )
    P_c = pi**2 * 0.4 * 4500 * sqrt(30) * 400**4 / 12 / 2 / 8000**2
    assert about_x(result, "Mc", "1.4D") == pytest.approx(42e6 / (1 - 420e3 / (0.75 * P_c)))


@pytest.mark.parametrize(("code", "factor"), [({}, 1.2), (ACI, 1.0)])
@pytest.mark.parametrize(("includes", "growth"), [(False, 2), (True, 1)])
def test_drift_grows_under_sustained_lateral_load(code, factor, includes, growth):
    storey = {
        "P": {"D": "12000 kN"},
        "V": {"H": "400 kN"},
        "drift": {"H": "13 mm"},
        "drift_includes_creep": includes,
    }
    loads = {"D": {"P": "1200 kN"}, "H": {"Mx_top": "125 kN*m", "Mx_bottom": "-125 kN*m"}}
    result = swaying(storey, loads, combinations={"U": "1.25D + 1.5H"}, **code)
    Q = growth * 15000 * 13 / (400 * 4000)
    assert (about_x(result, "Q"), about_x(result, "delta_s")) == pytest.approx((Q, 1 / (1 - factor * Q)))
    assert notes(result)


def test_creep_can_take_a_storey_out_of_the_non_sway_class():
    storey = {"P": {"U": "15000 kN"}, "V": {"U": "400 kN"}, "drift": {"U": "4 mm"}}  # Q = 0.0375
    for share, status in (("0 %", "pass"), ("50 %", "fail")):
        result = checked(
            slenderness={"x": {"lu": "4 m", "storey": storey}},
            factored=[load(900, Mx=40, sustained_shear=share)],
        )
        assert rule(result, "stability_index_x")["status"] == status


@pytest.mark.parametrize(
    ("P", "lu", "warnings"), [(161.3, 2135, ["slender_filled"]), (120, 2135, []), (215, 300, [])]
)
def test_a_slender_filled_pipe_near_its_strength_draws_a_warning(P, lu, warnings):
    """The first is a laboratory test, at the load that broke it."""
    result = column(
        concrete={"fc": "30.5 MPa"},
        section={"shape": "circle", "diameter": "100 mm"},
        composite={"shape": "pipe", "wall": "5 mm", "fy": "322 MPa"},
        bars="none",
        ties=None,
        slenderness={"x": {"lu": f"{lu} mm", "k": 1.0}},
        factored=[load(P, Mx=P * 0.05, sustained=0)],
    )
    assert warned(result) == warnings
    assert ("though the steel yields" in notes(result)) == (lu > 300)


def test_the_page_says_whether_bracing_was_shown_or_assumed():
    def page(**keys):
        return notes(column(slenderness={"x": {"lu": "4 m", **keys}}, factored=[load(900, Mx=40)]))

    assert "assumed to be braced (non-sway), since its loads and drift are not" in page().replace("  ", " ")
    assert "as specified" in page(sway=False)
    assert "assumed to be braced" not in page(
        storey={"P": {"U": "9000 kN"}, "V": {"U": "400 kN"}, "drift": {"U": "2 mm"}}
    )


@pytest.mark.parametrize(("axes", "missing"), [("", "about x or y,"), ("x", "about y,"), ("xy", None)])
def test_an_axis_without_a_length_qualifies_the_pass(axes, missing):
    result = column(slenderness={axis: {"lu": "3 m"} for axis in axes}, factored=[load(900, Mx=40)])
    assert [missing in text for text in result.findings["slenderness"].qualifications] == [True] * bool(
        missing
    )


def refined(P, M, code="ACI 318M-19", count=8, **framing):
    bars = {"size": "#25", "count": count, "cover": "40 mm"}
    keys = {"options": {"EI": "refined"}, "slenderness": {"x": {"lu": "6 m", **framing}}, "ties": None}
    return column(code, bars=bars, factored=[load(P, Mx=M, sustained=P / 2)], **keys)


@pytest.mark.parametrize(
    ("P", "M", "count", "share"),
    [
        (1500, 120, 8, 1.4375 * (1 - 0.2 - 750 / 5607.96)),  # 0.958, but see the maximum
        (1500, 240, 8, 1.4375 * (1 - 0.4 - 750 / 5607.96)),
        (500, 160, 8, 0.35),
        (3000, 0, 4, 1.11875 * (1 - 27 / 400 - 1500 / 4843.98)),  # under the minimum moment
    ],
)
def test_refined_stiffness(P, M, count, share):
    result = refined(P, M, count=count)
    assert about_x(result, "EI") == pytest.approx(
        min(share, 0.875) * 4700 * sqrt(30) * 400**4 / 12 / 1.5, rel=1e-6
    )
    assert notes(result)


def test_a_storeys_critical_load_takes_the_minimum_refined_stiffness():
    storey = {"P": {"U": "500 kN"}, "columns": [{"like": "A"}]}
    P_c = pi**2 * 0.35 * 4700 * sqrt(30) * 400**4 / 12 / 7200**2
    result = refined(500, 20, sway=True, k_sway=1.2, storey=storey)
    assert about_x(result, "delta_s") == pytest.approx(1 / (1 - 500e3 / (0.75 * P_c)))


@pytest.mark.parametrize("code", ["ACI 318M-02", "CSA A23.3-19"])
def test_other_editions_have_no_refined_stiffness(code):
    with pytest.raises(InputError, match="has no refined stiffness"):
        column(code, options={"EI": "refined"}, factored=[load(900)])


@pytest.mark.parametrize(("Pc", "delta_s"), [(100_000, 1 / (1 - 25_200 / 37_500)), (60_000, None)])
def test_later_aci_warns_of_a_storey_near_buckling_that_has_no_sway_moments(Pc, delta_s):
    result = swaying({"P": {"D": "18000 kN"}, "Pc": f"{Pc} kN"}, {"D": {"P": "1200 kN"}}, **ACI)
    check = rule(result.to_dict(), "gravity_stability_x")
    assert (result.status, check["status"], check["provided"]) == ("pass", "warning", pytest.approx(delta_s))
    assert "Earlier ones allowed" in notes(result)


def test_that_warning_is_worked_from_a_drift_too():
    storey = {
        "P": {"D": "10000 kN"},
        "V": {"W": "400 kN"},
        "drift": {"W": "36 mm"},
    }  # Q = 0.315, and twice that
    result = swaying(storey, {"D": {"P": "1200 kN"}}, **ACI)
    assert rule(result.to_dict(), "gravity_stability_x")["provided"] == pytest.approx(1 / (1 - 0.63))
    assert "Earlier ones allowed" in notes(result)
