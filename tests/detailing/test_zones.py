"""The confined zones: as typed, as the seismic rules choose them, and as the lists count them."""

import csv
import random
from itertools import pairwise

import ezdxf
import pytest

import calcreport
from calcreport.report.bar_schedule import write_schedule
from calcreport.report.dxf import write_sections
from tests.calculator import assert_keyed_lines
from tests.columns import column, load, printed, project
from tests.detailing.cages import IN, at_most, found, mm, rectangle

STOREY = {"slenderness": {"x": {"lu": "3 m"}}, "detailing": {"height": "3.4 m"}, "factored": [load(1000)]}
END = {"spacing": "100 mm", "length": "600 mm"}


def zoned(**ties):
    return {"ties": {"size": "10M", "spacing": "300 mm", "end": END} | ties, **STOREY}


def special(P=918.4, lu="10 ft", **keys):
    """24 in square with 12-#8, in 4 ksi."""
    plain = {
        "concrete": {"fc": "4 ksi"},
        "steel": {"fy": "60 ksi"},
        "section": {"shape": "rectangle", "b": "24 in", "h": "24 in"},
        "bars": {"size": "#8", "count": 12, "cover": "1.5 in"},
        "ties": None,
        "slenderness": {"x": {"lu": lu}, "y": "same"},
        "detailing": {"height": "14 ft"},
        "factored": [{"name": "E", "P": f"{P} kip"}],
        "seismic": {"system": "special"},
    }
    return column("ACI 318-14", **plain | keys)


def test_typed_zones_are_counted():
    """Sets at 50 to 650; at 950 to 2150; then from 2400 to 3400."""
    result = column(**zoned())
    runs = [(run.name, run.start, run.end, run.sets) for run in result.bar_list.runs]
    assert runs == [("Bottom end", 0, 600, 6), ("Middle", 600, 2400, 6), ("Top end", 2400, 3400, 11)]
    listed = result.to_dict()["detailing"]
    assert (listed["bar_list"][1]["number"], listed["first"], listed["end"]) == (
        23,
        50,
        {"spacing": 100, "length": 600},
    )
    assert result.ties == "10M at 300 mm (100 mm over 600 mm at each end)"


def test_no_gap_exceeds_the_spacing_of_any_zone_that_it_touches():
    draw = random.Random(1)
    for _ in range(25):
        s_end, length = draw.uniform(60, 300), draw.uniform(200, 1800)
        result = column(**zoned(end={"spacing": mm(s_end), "length": mm(length)}))
        levels = [level for run in result.bar_list.runs for level in run.levels()]
        assert levels[0] <= s_end / 2 + 1e-6
        assert 3400 - s_end / 2 - 1e-6 <= levels[-1] <= 3400
        for low, high in pairwise(levels):
            confined = low < length - 1e-6 or high > 3000 - length + 1e-6
            assert 0 < high - low <= (s_end if confined else 300) + 1e-6


def test_the_first_tie_follows_the_end_spacing():
    at_most("first_tie", lambda first: column(**zoned(first=mm(first))), 50)


def test_an_end_spacing_is_held_to_the_rules_on_ties():
    def ends(s):
        return column("ACI 318M-14", ties={"size": "10M", "end": END | {"spacing": mm(s)}}, **STOREY)

    at_most("tie_spacing", ends, 400)
    assert found(ends(30), "tie_spacing_min").status == "fail"


@pytest.mark.parametrize(
    ("end", "message"),
    [
        ({"spacing": "100 mm"}, "only seismic rules can choose"),
        (END | {"spacing": "350 mm"}, "no more than the spacing between"),
        (END | {"spacing": "10 mm"}, "more than the bar's own diameter"),
    ],
)
def test_end_zones_that_make_no_sense(end, message):
    with pytest.raises(calcreport.InputError, match=message):
        calcreport.load(project(**zoned(end=end)))


def test_the_schedule_and_the_drawing_give_the_zones(tmp_path):
    result = calcreport.check(project(**zoned()))
    with write_schedule(result, tmp_path / "s.csv")[0].open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    assert [float(row[key]) for key in ("end spacing (mm)", "end length (mm)", "sets of ties")] == [
        100,
        600,
        23,
    ]
    texts = [
        text.dxf.text
        for text in ezdxf.readfile(write_sections(result, tmp_path / "s.dxf")).modelspace().query("TEXT")
    ]
    assert {"Top end: 11 sets at 100 mm", "Middle: 6 sets at 300 mm", "Bottom end: 6 sets at 100 mm"} <= set(
        texts
    )


def test_hoops_are_chosen_for_a_special_frame():
    """Ash/s ≥ 0.175 in²/in under this load, and four legs of #4 give that up to 4.57 in."""
    result = special(lu="12 ft")
    hoops, end = result.detailing.hoops, result.detailing.end
    assert (result.status, hoops.bar.name, dict(hoops.legs), hoops.held) == (
        "pass",
        "#4",
        {"x": 4, "y": 4},
        12,
    )
    assert [each / IN for each in (*end, hoops.hx, hoops.core["x"])] == pytest.approx([4.5, 24, 19 / 3, 21])
    assert (hoops.A_ch / IN**2, result.detailing.spacing / IN) == pytest.approx((441, 6))
    assert_keyed_lines(result.to_dict(steps=True)["steps"])


def test_the_splice_lies_at_mid_height():
    """(cb + Ktr)/db is 2.5, so ld = 0.03 × 60,000/√4000 = 28.46 in, and a class B lap 37 in."""
    result = special(lu="12 ft")
    listed = result.to_dict()["detailing"]
    assert (listed["lap"]["kind"], listed["lap"]["required"] / IN) == (
        "B",
        pytest.approx(1.3 * 28.46, abs=0.01),
    )
    assert [listed[key] / IN for key in ("splice_start", "projection")] == pytest.approx([53.5, 90.5])
    assert listed["bar_list"][0]["length"] / IN == pytest.approx(168 + 37)


def test_typed_hoops_stand_and_fail():
    result = special(ties={"size": "#4", "spacing": "6 in", "end": {"spacing": "5 in", "length": "20 in"}})
    assert [each / IN for each in result.detailing.end] == pytest.approx([5, 20])
    assert {"hoop_area_x", "confined_length"} <= {check.id for check in result.failed_checks}


def test_a_light_hoop_is_chosen_closely_only_where_its_size_is_given():
    assert special(P=500, lu="16 ft", ties={"size": "#3"}).detailing.end.spacing / IN == pytest.approx(3)
    free = special(P=500, lu="16 ft").detailing
    assert (free.hoops.bar.name, free.end.spacing >= 4 * IN) == ("#4", True)


def test_a_spiral_has_one_pitch():
    """ρs ≥ 0.12 f'c/fyt = 0.8 %, which #3 gives round a core of 33 in up to 1.65 in."""
    result = special(
        P=500,
        lu="20 ft",
        section={"shape": "circle", "diameter": "36 in"},
        bars={"size": "#9", "count": 12, "cover": "1.5 in"},
        spiral={},
    )
    assert (result.status, result.ties) == ("pass", "#3 spiral at 1.5 in")


def test_csa_hoops_have_long_hooks():
    result = column(
        concrete={"fc": "35 MPa"},
        section=rectangle(500),
        bars={"size": "25M", "count": 12, "cover": "40 mm"},
        slenderness={"x": {"lu": "5 m"}, "y": "same"},
        factored=[load(3000)],
        seismic={"system": "ductile"},
    )
    assert (result.detailing.end.spacing, result.detailing.hook) == (
        90,
        100,
    )  # four legs of 10M serve up to 98 mm
    assert "hoop" in result.bar_list.items[1].shape


def test_dowels_are_not_lapped_in_the_top_end_zone():
    above = {
        "section": {"shape": "rectangle", "b": "16 in", "h": "16 in"},
        "size": "#7",
        "count": 8,
        "lap": "80 in",
    }
    assert special(lu="12 ft", above=above).detailing.transition.dowels.embedment / IN == pytest.approx(
        115
    )  # 168 − 53.5


def test_close_ties_run_on_through_a_short_gap():
    runs = column(**zoned(end=END | {"length": "1250 mm"})).bar_list.runs
    assert [(run.name, run.end) for run in runs] == [("Bottom end", 1750), ("Top end", 3400)]


def test_bars_with_couplers_show_their_development_length():
    result = special(lu="12 ft", detailing={"height": "14 ft", "splice": {"type": "mechanical"}})
    assert (result.detailing.starter / IN, result.detailing.development / IN) == pytest.approx(
        (72, 28.46), abs=0.01
    )
    assert printed(result, "l_d") == pytest.approx([result.detailing.development])


def test_a_captive_column_is_confined_throughout():
    result = special(lu="16 ft", detailing={"height": "18 ft", "clear_height": "12 ft"})
    assert [run.spacing / IN for run in result.bar_list.runs] == pytest.approx([4.5])
