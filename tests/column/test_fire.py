"""The key `fire`, from the input to the design."""

import pytest

import calcreport
from tests.calculator import assert_keyed_lines
from tests.columns import column, load, project, rule

LIGHT = {"factored": [load(300)], "slenderness": {"x": {"lu": "3 m"}, "y": "same"}}


def bars(cover):
    return {"size": "20M", "count": 8, "cover": f"{cover} mm"}


def test_the_interior_minimum_cover_does_not_give_two_hours():
    result = column(**LIGHT, bars=bars(30), fire={"rating": "2 h", "aggregate": "Type N"})
    cover, size = (rule(result.to_dict(), id) for id in ("fire_cover", "fire_size"))
    assert (cover["provided"], cover["limit"], size["limit"]) == pytest.approx((41.3, 50, 220))
    assert (result.status, cover["clause"]) == ("fail", "NBCC D-2.8.3")
    assert "a cover of 40 mm" in result.advice
    assert "fire" not in " ".join(result.not_checked)
    assert_keyed_lines(result.working().steps())


@pytest.mark.parametrize("typed", ["1.5 h", "90 min", "1 1/2 hours", "1½ hr", "1.5-hour"])
def test_a_rating_as_people_type_it(typed):
    assert column(**LIGHT, fire={"rating": typed}).column.fire.rating == 1.5


@pytest.mark.parametrize(
    ("fire", "message"),
    [
        ({"rating": 2}, "such as 2 h"),
        ({"rating": "120 h"}, "from 30 min to 4 h"),
        ({"rating": "2 h", "aggregate": "lightweight"}, "expected its density"),
    ],
)
def test_what_is_refused(fire, message):
    with pytest.raises(calcreport.InputError, match=message):
        column(**LIGHT, fire=fire)


def test_design_respects_it():
    keys = LIGHT | {"section": {"shape": "circle", "diameter": "auto"}, "bars": bars(55) | {"size": "auto"}}
    plain, rated = (
        calcreport.design(project(**keys, fire=fire))["A"].column.section.diameter
        for fire in (None, {"rating": "3 h"})
    )
    assert plain < 1.2 * 80 * (3 + 1) < rated == 400
