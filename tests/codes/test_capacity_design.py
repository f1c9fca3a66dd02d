"""The statics of a frame whose members have yielded."""

from calcreport.codes.north_american.seismic import probable
from calcreport.formulas import capacity_design as steps
from tests.codes.editions import near


def test_probable_strengths():
    assert (probable.probable_stress(400), probable.probable_from_nominal(200e6)) == near((500, 250e6))


def test_a_beam():
    """Its stress block is 100 mm deep; with ten times the steel, it stops at the bars."""
    assert [steps.beam_moment(A_s, 400, 500, 20, 300) for A_s in (1500, 15_000)] == near([270e6, 1500e6])


def test_the_worse_direction_of_sway():
    assert (steps.two_beams(300, 100, 400, 150), steps.one_beam(300, 100)) == (500, 300)


def test_columns_share_by_stiffness():
    """The other has three times the inertia and 1.5 times the length."""
    assert steps.stiffness_share(25e3, 1e9, 3000, 25e3, 3e9, 4500) == near(1 / 3)
