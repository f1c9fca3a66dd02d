"""A step that keeps its answers gives what it would have worked out."""

import numpy as np
import pytest

from calcreport.calc import Sheet, StepError, only, step
from calcreport.calc.units import Ratio

SCALE = 2.0


@step
def share(a: Ratio, b: Ratio) -> Ratio:
    c = a / b
    return c


@step
def scaled(a: Ratio) -> Ratio:
    c = SCALE * a
    return c


def test_a_call_that_was_made_before_is_still_recorded():
    assert share(1.0, 4.0) == share(1.0, 4.0) == 0.25
    with Sheet() as sheet:
        share(1.0, 4.0)
    assert [line["result"] for each in sheet.steps() for line in each["lines"]] == ["0.25"]


def test_a_fault_that_passed_where_it_did_not_count_is_raised_where_it_does():
    with only(np.array([False])):
        share(1.0, 0.0)
    with pytest.raises(StepError, match="division by zero"):
        share(1.0, 0.0)


def test_a_name_from_outside_the_step_is_looked_up_each_time(monkeypatch):
    assert scaled(3.0) == 6
    monkeypatch.setitem(globals(), "SCALE", 5.0)
    assert scaled(3.0) == 15
