"""How a column's bars meet those above and below it. It is 400 mm square with 8-25M, in a storey of 3 m."""

from math import hypot, sqrt

import pytest

from tests.calculator import assert_keyed_lines
from tests.columns import column, load
from tests.detailing.cages import circle, found, rectangle, status

CLASS_B = 1.3 * 0.45 * 400 / sqrt(30)  # bar diameters
ROOMY = {"section": rectangle(500)}


def standing(above=None, detailing=None, factored=None, **keys):
    details = {"height": "3 m", "splice": {"type": "lap"}} | (detailing or {})
    return column(above=above, detailing=details, factored=factored or [load(1000)], **keys)


def under(side=400, size="25M", count=8, outline=None, **keys):
    above = {"section": outline or rectangle(side), "size": size, "count": count, "lap": "900 mm"}
    return standing(above | keys.pop("above", {}), **keys)


def listed(result):
    return [
        (item.shape, item.bar.name, item.number, item.length)
        for item in result.bar_list.items
        if item.mark[0] != "T"
    ]


def words(result):
    return repr(result.working().blocks)


def test_without_storeys_the_list_says_what_it_presumes():
    result = standing()
    assert (listed(result), result.to_dict()["detailing"]["projection"]) == (
        [("Straight bar", "25M", 8, 3750)],
        750,
    )
    assert "presumes that the storey above needs the same lap" in words(result)


def test_the_bars_project_for_the_lap_above():
    result = under()
    assert (listed(result), result.to_dict()["detailing"]["projection"]) == (
        [("Straight bar", "25M", 8, 3900)],
        900,
    )
    assert not any("Offset" in text for text in result.not_checked)
    assert "presumes that the storey above" not in words(result)
    assert listed(under(above={"projection": "1 m"}))[0][3] == 4000


def test_the_bars_end_under_the_roof():
    result = standing("none")
    assert (listed(result), result.to_dict()["detailing"]["projection"]) == (
        [("Straight bar", "25M", 8, 2950)],
        0,
    )
    assert any("anchorage of the bars in the roof" in text for text in result.not_checked)


def test_a_small_step_is_crossed_by_an_offset():
    """25 mm and a bar's diameter at 1:6 take 301.2 mm, so 325 mm."""
    result = under(outline=rectangle(400) | {"h": "350 mm"})
    assert result.detailing.crank[:2] == pytest.approx((50.2, 325))
    ((shape, *_, length),) = listed(result)
    assert (shape, result.status) == ("Offset bar", "pass")
    assert 0 <= length - (3900 + hypot(50.2, 325) - 325) < 10


def test_a_corner_bar_moves_diagonally_where_both_faces_step_in():
    """25√2 + 25.2 = 60.56 mm. Over 325 mm, which serves the other bars, that is steeper than 1:6."""
    assert under(350).detailing.crank[:2] == pytest.approx((25 * sqrt(2) + 25.2, 375))
    typed = under(350, detailing={"offset": {"length": "325 mm"}})
    assert (status(typed, "offset_slope"), typed.status) == ("fail", "fail")
    assert_keyed_lines(typed.to_dict(steps=True)["steps"])


@pytest.mark.parametrize("height", ["3 m", "3.1 m", "3.2 m", "3.3 m"])
def test_no_tie_lies_above_the_ends_of_the_bars_in_a_roof(height):
    result = standing("none", {"height": height})
    bars_end = float(height.split()[0]) * 1000 - 50
    assert bars_end - 200 <= max(result.bar_list.runs[-1].levels()) < bars_end


@pytest.mark.parametrize(
    ("code", "side", "bent"),
    [
        ("CSA A23.3-19", 350, True),
        ("CSA A23.3-19", 349, False),
        ("ACI 318M-19", 351, True),
        ("ACI 318M-19", 350, False),
    ],
)
def test_a_large_step_takes_dowels(code, side, bent):
    transition = under(side, code=code, **ROOMY).detailing.transition
    assert (transition.crank is not None, transition.stops) == (bent, not bent)


@pytest.mark.parametrize("section", [rectangle(300), circle(450), rectangle(550, 450)])
def test_dowels_are_those_of_the_column_above(section):
    """They lap in tension by the larger bar, 25M: 1077 mm, so 1100 mm."""
    result = under(size="20M", count=6, outline=section, **ROOMY)
    assert 1050 < CLASS_B * 25.2 <= 1100
    assert listed(result) == [("Straight bar", "25M", 8, 3000), ("Dowel", "20M", 6, 2000)]
    assert not any("dowels" in text for text in result.not_checked)
    assert_keyed_lines(result.to_dict(steps=True)["steps"])


def test_bars_without_partners_get_dowels():
    result = under(500, "25M", 12, **ROOMY)
    assert 1050 < CLASS_B * 25.2 <= 1100
    assert listed(result) == [("Straight bar", "25M", 8, 3900), ("Dowel", "25M", 4, 2000)]


def test_larger_bars_above_have_no_partners():
    result = under(500, "30M", 12, **ROOMY)
    assert 1250 < CLASS_B * 29.9 <= 1300
    assert listed(result) == [("Straight bar", "25M", 8, 3000), ("Dowel", "30M", 12, 2200)]


def test_dowels_too_large_to_lap_are_not_checked():
    assert any("need mechanical splices" in text for text in under(300, "45M", 4, **ROOMY).not_checked)


def test_a_typed_offset_wins_and_is_held_against_the_step():
    short, enough, unsized = (
        under(300, detailing={"offset": offset})
        for offset in ({"face": "25 mm"}, {"face": "50 mm"}, {"ties": 6})
    )
    assert (status(short, "offset_step"), found(enough, "offset_step")) == ("warning", None)
    shifts = short.detailing.crank.shift, unsized.detailing.crank.shift
    assert shifts == pytest.approx((25 * sqrt(2) + 25.2, 50 * sqrt(2) + 25.2))


def test_a_lap_with_larger_bars_from_below():
    """In compression, ldc of 45M is 0.044 × 400 × 43.7 = 769 mm, against a lap of 736 mm."""
    laps = [standing(below={"size": size}, **ROOMY).detailing.lap.required for size in ("20M", "35M", "45M")]
    assert laps == pytest.approx([735.84, 735.84, 769.12])
    pulled = {"factored": [load(-100)], "section": rectangle(600)}
    result = standing(below={"size": "35M"}, **pulled)
    assert result.detailing.lap.required == pytest.approx(CLASS_B / 1.3 * 35.7)
    assert_keyed_lines(result.to_dict(steps=True)["steps"])
    assert [
        status(standing(below={"size": size}, **pulled), "lap_bar_size_below") for size in ("35M", "45M")
    ] == ["pass", "fail"]


def test_the_ties_of_the_joint_are_counted():
    """Eight sets at 300 mm fill 2.4 m, and four at 150 mm the floor."""
    result = standing(ties={"spacing": "300 mm"}, floor={"slab": "600 mm"}, joint={"spacing": "150 mm"})
    assert [(run.name, run.sets) for run in result.bar_list.runs] == [("Column", 8), ("Joint", 4)]
    assert result.bar_list.items[-1].number == 12


def test_the_dowels_of_the_footing_are_listed():
    footing = {
        "fc": "25 MPa",
        "b": "2 m",
        "h": "2 m",
        "thickness": "800 mm",
        "dowels": {"size": "25M", "count": 8},
    }
    result = standing(foundation=footing)
    *_, length = row = listed(result)[1]
    assert row[:3] == ("Hooked footing dowel", "25M", 8)
    assert 0 <= length - (12 * 25.2 + 800 - 125 + 750) < 10
