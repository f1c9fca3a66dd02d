"""From an analysis table's rows to design loads."""

import hashlib
from itertools import product

import pytest

from calcreport import limits
from calcreport.errors import InputError
from calcreport.inputs import load
from calcreport.report.figures import draw
from calcreport.working.data import section_view
from tests.inputs.tables import exports as x
from tests.inputs.tables.exports import checked, csv, etabs, imported, loads, member, project, row

ENDS = ("Mx_bottom", "Mx_top", "My_bottom", "My_top")
ENVELOPE = [row(0, -700, 20, 80, 45, 12, step="Max"), row(0, -1300, -14, -110, -65, -8, step="Min")]


def case(name, P, M3=(0, 0), **keys):
    return member(P, M3=M3, case=name, kind="LinStatic", **keys)


@pytest.mark.parametrize(("P", "status", "ratio"), [(-2000, "pass", 0.66), (2000, "fail", 1.47)])
def test_tension_is_positive_in_the_table(P, status, ratio):
    read = imported(member(P))
    (result,) = checked(read)
    assert (result.status, round(result.ratio, 2)) == (status, ratio)
    assert any("every load is in tension" in warning.message for warning in read.warnings) == (P > 0)


def test_M3_acts_across_the_depth():
    wall = {"section": {"b": "900 mm", "h": "300 mm"}}
    turned = {"section": {"b": "300 mm", "h": "900 mm"}, "axis_2": "x"}
    typed = project(
        {"columns": [{"id": "W", **wall, "factored": [{"name": "U", "P": "500 kN", "Mx": "250 kN*m"}]}]}
    )
    for column in (wall, turned):
        assert checked(imported(member(-500, M3=(250, 250)), column))[0].ratio == pytest.approx(
            checked(typed)[0].ratio
        )
    assert "Depth (t3) is h and Width (t2) is b; Mx = M3, My = −M2" in " ".join(
        imported(member(-1), wall).remarks
    )


@pytest.mark.parametrize(
    ("axis_2", "Mx", "My", "said"),
    [
        ("+y", 3, -2, "axis 3 is −x, so Depth (t3) is h and Width (t2) is b; Mx = M3, My = −M2"),
        ("+x", 2, 3, "axis 3 is +y, so Depth (t3) is b and Width (t2) is h; Mx = M2, My = M3"),
        ("-y", -3, 2, "Mx = −M3, My = M2"),
        ("-x", -2, -3, "Mx = −M2, My = −M3"),
    ],
)
def test_axes_turn_without_a_mirror(axis_2, Mx, My, said):
    read = imported(member(-100, M2=(2, 2), M3=(3, 3)), axis_2=axis_2)
    assert loads(read, *ENDS) == {"ULS1": (Mx, Mx, My, My)}
    assert said in " ".join(read.remarks)


def test_the_projects_moment_signs_do_not_change_an_imported_curvature():
    (result,) = checked(imported(member(-100, M3=(40, 50)), {"moment_signs": "end"}))
    assert result.to_dict()["combinations"][0]["x"]["M1"] == 40e6


def test_rounding_residue_is_zero():
    read = imported([row(0, -100, M3=-3.1e-16), row(1, -100, M3=2e-13), row(3, -100, M3=1e-15)])
    assert loads(read, "Mx_bottom", "Mx_top", "Mx_mid") == {"ULS1": (0, 0, None)}


def test_a_meshed_member_keeps_both_rows_of_a_station_and_both_ends_of_P():
    rows = [row(0, -1500, 5, -25, -20), row(1.5, -1492, -1, 5, -20)]
    rows += [row(1.5, -1440, -1, 11, -16, element="2"), row(3, -1432, -7, 35, -16, element="2")]
    read = imported(rows)
    moments = (-25, 35, -5, 7, 11, None, -20)
    assert loads(read, "P", *ENDS, "Mx_mid", "My_mid", "Vy") == {
        "ULS1": (1500, *moments),
        "ULS1 (least P)": (1432, *moments),
    }
    assert read.columns[0].factored[0].source == "forces rows 4–7"


def test_interior_peaks_of_each_sign_and_of_P_are_kept():
    rows = [row(0, -100), row(1, -900, M3=60), row(2, 50, M3=-200), row(2.5, -100, M3=-90), row(3, -100)]
    assert set(loads(imported(rows), "P", "Mx_mid").values()) == set(product((900, -50), (-200, 60)))


def test_the_least_P_can_govern():
    (result,) = checked(imported([row(0, -1000, M3=230), row(3, 0, M3=230)]))
    assert (result.status, result.governing) == ("fail", "ULS1 (least P)")


@pytest.mark.parametrize(("middle", "kept"), [((20, 50.1), None), ((20, 52), 52), ((80, 80.01), 80.01)])
def test_only_rounding_is_taken_to_lie_on_the_line(middle, kept):
    rows = [row(0, -100, M3=middle[0]), row(1.5, -100, M3=middle[1]), row(3, -100, M3=80)]
    assert loads(imported(rows), "Mx_mid") == {"ULS1": (kept,)}


def test_small_moments_that_are_rounded_to_two_decimals_lie_on_the_line():
    rows = [row(0, -100, M3=0.41), row(1.5, -100, M3=-0.02), row(3, -100, M3=-0.44)]
    assert loads(imported(rows), "Mx_mid") == {"ULS1": (None,)}


@pytest.mark.parametrize("table", [etabs(ENVELOPE), x.etabs_17(ENVELOPE), x.sap(ENVELOPE)])
def test_an_envelope_gives_eight_corners_in_single_curvature(table):
    read = imported(csv(table), combinations="ULS1")
    corners = [(P, M3, M3, -M2, -M2, -65) for P, M2, M3 in product((700, 1300), (20, -14), (80, -110))]
    assert sorted(loads(read, "P", *ENDS, "Vy").values()) == sorted(corners)
    assert "single curvature" in " ".join(read.remarks)


def test_an_envelope_is_bounded_over_every_station():
    top = [row(3, -650, 5, 120, step="Max"), row(3, -1250, -30, -10, step="Min")]
    found = loads(imported(ENVELOPE + top), "P", "Mx_top", "My_top")
    assert set(found.values()) == set(product((650, 1300), (120, -110), (30, -20)))


def test_a_bare_spectrum_acts_with_either_sign():
    read = imported([row(0, 50, 7, 9, case="RS", kind="LinRespSpec", step="Max")], combinations="RS")
    assert set(loads(read, "P", "Mx_top", "My_top").values()) == set(product((50, -50), (9, -9), (7, -7)))
    assert any("a load case, not a combination" in warning.message for warning in read.warnings)


MIXED = [
    *member(0.8, case="Modal", kind="LinModEigen", step="Mode", number=1),
    *case("Dead", -900),
    *case("Wind", -10, M3=(-20, 20)),
    *member(-1500, M3=(-38, 48), case="-1.2D+[W] é"),
    *member(-1000, case="SLS"),
]


def test_patterns_take_combinations_only_and_the_rest_is_listed():
    read = imported(MIXED, combinations="*")
    assert list(loads(read)) == ["-1.2D+[W] é", "SLS"]
    assert "In forces but not checked as loads: Modal, Dead, Wind." in read.remarks
    assert hashlib.sha256(csv(etabs(MIXED))).hexdigest() in read.remarks[0]


@pytest.mark.parametrize(("part", "sustained"), [("60 %", 900), ("Dead", 900), ({"Dead": 1.2}, 1080)])
def test_the_sustained_part(part, sustained):
    assert loads(imported(MIXED, combinations="*[W]*", sustained=part), "sustained") == {
        "-1.2D+[W] é": (sustained,)
    }


def test_without_a_sustained_part_the_remarks_say_so():
    assert "βd = 1" in " ".join(imported(member(-100)).remarks)


def test_the_sway_part_and_a_name_over_a_pattern():
    chosen = [{"name": "SLS", "sway": "none"}, {"name": "*", "sway": {"Wind": 1.4}}]
    windy, calm = imported(MIXED, combinations=chosen).columns[0].factored
    assert (windy.sway.Mx_bottom, windy.sway.Mx_top, calm.sway.Mx_top) == pytest.approx((-28e6, 28e6, 0))


def test_every_step_and_variant_is_kept():
    steps = [r for n in (1, 2) for r in member(-100 * n, step="Step By Step", number=n)]
    assert loads(imported(steps), "P") == {"ULS1 (step 1)": (100,), "ULS1 (step 2)": (200,)}
    numbered = csv(x.etabs_17([r for n in (1, 2) for r in member(-100, number=n)]))
    assert list(loads(imported(numbered, combinations="ULS1"))) == ["ULS1 1", "ULS1 2"]
    variants = csv(x.design_forces([*member(-1), *member(-2, case="ULS1-2"), *member(-3, case="ULS12")]))
    assert list(loads(imported(variants, combinations="ULS1", magnified=False))) == ["ULS1", "ULS1-2"]


def test_service_cases_give_the_results_of_typed_service_loads():
    storey = {"P": {"D": "9000 kN", "L": "4000 kN"}, "V": {"W": "300 kN"}, "drift": {"W": "9 mm"}}
    column = {
        "slenderness": {"x": {"lu": "6 m", "sway": True, "k_sway": 1.4, "storey": storey}, "y": {"lu": "6 m"}}
    }
    rows = [*case("Dead", -600, (-10, 20)), *case("SDL", -100, (-2, 4)), *case("Live", -400, (-8, 16))]
    cases = {"D": ["Dead", "SDL"], "L": {"name": "Live", "sustained": "25 %"}, "W": "Wind"}
    typed = {
        "D": {"P": "700 kN", "Mx_bottom": "-12 kN*m", "Mx_top": "24 kN*m"},
        "L": {"P": "400 kN", "Mx_bottom": "-8 kN*m", "Mx_top": "16 kN*m", "sustained": "25 %"},
        "W": {"P": "30 kN", "Mx_bottom": "-50 kN*m", "Mx_top": "40 kN*m"},
    }
    ours, theirs = (
        {
            each["name"]: pytest.approx((each["ratio"], each["x"]["delta_s"], each["y"]["beta_d"]))
            for each in checked(read)[0].to_dict()["combinations"]
        }
        for read in (
            imported(rows + case("Wind", -30, (-50, 40)), column, cases=cases),
            project({"columns": [{"id": "C", **column, "loads": typed}]}),
        )
    )
    assert {name: values.expected for name, values in ours.items()} == theirs


def test_winds_act_one_at_a_time_and_a_spectrum_in_both_senses():
    rows = [*case("Dead", -100), *case("WX", -10), *case("WY", -20)]
    rows += member(30, case="RS", kind="LinRespSpec", step="Max")
    column = {"combinations": {"U": "D + 2W", "V": "D + E"}}
    read = imported(rows, column, cases={"D": "Dead", "W": "W?", "E": "RS"})
    assert loads(read, "P") == {"U (WX)": (120,), "U (WY)": (140,), "V (P max)": (130,), "V (P min)": (70,)}


def test_a_storeys_load_follows_a_combination_into_each_of_its_loads():
    framing = {"lu": "3 m", "sway": True, "storey": {"P": {"ULS1": "7500 kN"}, "Pc": "50000 kN"}}
    (result,) = checked(imported(ENVELOPE, {"slenderness": {"x": framing}}))
    assert result.bending["x"].delta_s.tolist() == pytest.approx([1 / (1 - 7500 / (0.75 * 50000))] * 8)


def test_lu_is_the_distance_between_the_end_stations():
    read = imported([row(0.3, -100), row(2.9, -100)], {"slenderness": {"x": {"lu": "stations"}, "y": "same"}})
    assert read.columns[0].slenderness.y.lu == pytest.approx(2600)


FRAME = [r for n, (s, c) in enumerate(product((1, 10, 2), "AB")) for r in member(-100, at=f"L{s},{c}1,{n}")]


def test_members_take_their_types_by_label_storey_and_pattern():
    types = {
        "Low": {"members": {"label": "a*", "storey": "L1..L2"}},
        "One": {"members": [{"name": "3"}]},
        "Spare": {"members": "Z9"},
        "Other": {"members": "rest"},
    }
    read = imported(FRAME, types=types, ignore={"label": "B1", "storey": "L2"})
    groups = {"A1-L1": "Low", "B1-L1": "Other", "A1-L10": "Other", "B1-L10": "One", "A1-L2": "Low"}
    assert {column.id: column.group for column in read.columns} == groups
    assert (read.columns[0].label, read.columns[0].storey) == ("A1", "L1")
    assert {warning.field for warning in read.warnings} == {"types.Spare", "types.Spare.members"}
    assert "ignored, and so not checked: B1-L2." in " ".join(read.remarks)


def test_members_with_one_label_and_storey_stay_apart():
    read = imported([*member(-100), *member(-200, at="L2,C3,58")])
    assert [column.id for column in read.columns] == ["C3-L2-57", "C3-L2-58"]


def test_two_tables_add_to_the_same_members():
    forces = [{"file": name, "combinations": "*"} for name in "ab"]
    files = {"a": csv(etabs(member(-100))), "b": csv(etabs(member(-200, case="ULS2")))}
    read = project({"forces": forces, "types": {"A": {"members": "rest"}}}, **files)
    assert loads(read, "P") == {"ULS1": (100,), "ULS2": (200,)}


@pytest.mark.parametrize(
    ("message", "rows", "keys"),
    [
        ("B1-L1, B1-L10, B1-L2: no type", FRAME, {"types": {"A": {"members": "A1"}}}),
        (
            "A1-L1: expected one type",
            FRAME,
            {"types": {"A": {"members": "A1"}, "B": {"members": {"storey": "L1"}}}},
        ),
        (
            "ULS. is none of the table's combinations. The table holds the combinations .*; the load cases Dead",
            MIXED,
            {},
        ),
        ("name the strength `combinations`", MIXED, {"combinations": []}),
        ("mode shapes", MIXED, {"combinations": "Modal"}),
        ("Dead would count in two cases", MIXED, {"cases": {"D": "Dead", "L": "D*"}}),
        ("hold L, which", MIXED, {"cases": {"D": "Dead"}, "column": {"combinations": ["D + L"]}}),
        ("both Max and Min", ENVELOPE[:1], {}),
        ("both Max and Min", ENVELOPE[1:], {}),
        (
            "at each station",
            [*ENVELOPE, row(3, -1, step="Max"), row(3, -2, step="Min"), row(1, -1, step="Max")],
            {},
        ),
        ("Step Type missing", [*member(-100), *member(-200)], {}),
        ("C4-L2: no rows for ULS1", [*member(-100), *case("Dead", -1, at="L2,C4,58")], {}),
        ("at least two stations", ENVELOPE, {"column": {"slenderness": {"x": {"lu": "stations"}}}}),
        ("types.A.section.b: .*no unit", member(-1), {"column": {"section": {"b": "400"}}}),
    ],
)
def test_refusals(message, rows, keys):
    with pytest.raises(InputError, match=message):
        imported(rows, **keys)


def test_a_missing_combination_is_reported():
    read = imported([*member(-100), *member(-100, case="ULS2"), *member(-100, at="L2,C4,58")])
    assert "C4-L2: no rows for ULS2" in str(read.warnings[0])


def test_the_limit_on_loads(monkeypatch):
    monkeypatch.setattr(limits, "LOADS", 4)
    with pytest.raises(InputError, match="limit of 4 loads"):
        imported(FRAME)


@pytest.mark.parametrize(("sample", "count"), [("building/building.yaml", 90), ("schedule/schedule.yaml", 3)])
def test_the_samples_pass(sample, count, pytestconfig):
    read = load(pytestconfig.rootpath / "samples" / sample)
    assert ([result.status for result in checked(read)], read.warnings) == (["pass"] * count, ())


@pytest.mark.parametrize(("keys", "direction"), [({}, 1j), ({"axis_2": "-x"}, -1)])
def test_the_sections_sketch_shows_the_tables_axes(keys, direction):
    view = section_view(checked(imported(member(-500), keys))[0])
    assert view.axis_2 == direction
    assert "Local axes" in draw(view, "SI").svg
