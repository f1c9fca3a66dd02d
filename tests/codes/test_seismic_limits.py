"""What the seismic systems of both codes take where the data are few or uneven."""

import pytest

from calcreport.calc.keying import keyed
from calcreport.codes.contracts.seismic import SeismicRules
from calcreport.codes.csa_a23_3.seismic.gravity import allowed_multiple
from calcreport.codes.north_american.seismic.reporting import PRESUMED
from calcreport.formulas.capacity_design import AREA_PER_LENGTH
from tests.codes.editions import edition, near
from tests.codes.seismic import Beams, Frame, judge, kN, kNm, titles


@pytest.mark.parametrize(
    ("code", "system"),
    [("SI19", "special"), ("SI19", "intermediate"), ("CSA19", "ductile"), ("CSA19", "moderately_ductile")],
)
def test_the_longer_clear_height_sets_the_confined_length(code, system):
    assert judge(code, system, y={"l_u": 7200.0}).demand.l_o == near(1200)


def test_without_a_clear_height_an_ordinary_column_may_be_stocky():
    assert "Capacity shear" in judge("SI19", "ordinary", l_u=None).findings.not_checked[0]


def test_fewer_than_three_held_bars_count_as_three():
    """Then kn is 3."""
    aci = judge("SI19", "special", held=2, P_max=5000 * kN)["hoop_area_x"]
    assert aci.limit == near(0.2 * 3 * 5e6 / (400 * 520))
    k_p = 2e6 / (0.805 * 30 * 352_800 + 400 * 7200)
    csa = judge("CSA19", "ductile", held=2)["hoop_area_x"]
    assert csa.limit == near(0.2 * 3 * k_p * 360 / 270.4 * 30 / 400 * 520)


def test_a_reduced_area_is_barred_where_a_column_needs_one_percent():
    systems = edition("US19").rules(SeismicRules).systems
    assert {name for name, each in systems.items() if each.allows_reduced_area} == {
        "ordinary",
        "intermediate",
    }


def test_hoops_enter_the_support_only_under_a_wall():
    assert judge("CSA19", "ductile").demand.into_support == 0


def test_beams_do_not_limit_the_shear_of_a_gravity_column():
    outcome = judge("CSA19", "gravity", Frame(Beams(probable=10)), M_drift=600 * kNm)
    assert outcome.V_e() == near(400)


def test_a_joint_is_printed_once_where_both_axes_are_alike():
    def printed(joints):
        return repr(judge("SI19", "special", Frame(joints), printed="full").sheet.blocks)

    uneven = {
        (axis, end): Beams(nominal=400 if axis == "x" else 300) for axis in "xy" for end in ("top", "bottom")
    }
    assert ["About y it is the same" in printed(each) for each in (Beams(), uneven)] == [True, False]


@pytest.mark.parametrize(("bottom", "places"), [(500, ["each end"]), (400, ["the top", "the bottom"])])
def test_the_moment_that_the_beams_deliver_is_printed_for_each_end_that_differs(bottom, places):
    joints = {
        (axis, end): Beams(probable=M) for axis in "xy" for end, M in (("top", 500), ("bottom", bottom))
    }
    outcome = judge("SI19", "special", Frame(joints), printed=True)
    printed = [title for title in titles(outcome) if title and title.startswith("Beams' moment about")]
    assert len(printed) == len(places) and all(map(str.__contains__, printed, places))
    assert outcome.V_e() == near((250 + bottom / 2) / 3)


@pytest.mark.parametrize(
    ("system", "beams", "keys", "yields"),
    [
        ("special", None, {}, True),
        ("special", Beams(probable=500), {}, False),
        ("intermediate", None, {}, True),
        ("intermediate", None, {"V_amplified": 300 * kN}, False),
    ],
)
def test_whether_the_columns_own_strength_at_its_top_gives_the_shear(system, beams, keys, yields):
    assert judge("SI19", system, Frame(beams), **keys).demand.shears["x"].yields_at_top == yields


def test_a_wall_takes_the_whole_moment_at_the_top():
    assert judge("SI19", "special", Frame(Beams(probable=500)), y={"meets_wall": True}).V_e("y") == near(
        (750 + 250) / 3
    )


def test_the_moment_that_goes_with_the_shear_is_the_largest():
    """The beams give 250 kN·m at each end."""
    for M_f, largest in ((150, 250), (400, 400)):
        assert judge("SI19", "special", Frame(Beams(probable=500)), M_f=M_f * kNm).demand.shears[
            "x"
        ].M_f == near(largest * kNm)


class Dowelled(Frame):
    def maximum_at_foot(self, basis, axis):
        return 900 * kNm


@pytest.mark.parametrize(
    ("code", "system", "beams", "V_e"),
    [
        ("SI19", "special", None, (750 + 900) / 3),
        ("SI19", "special", Beams(probable=1600), (750 + 800) / 3),
        ("SI19", "intermediate", None, (600 + 900) / 3),
    ],
)
def test_more_steel_at_the_foot_raises_its_moment(code, system, beams, V_e):
    assert judge(code, system, Dowelled(beams)).V_e() == near(V_e)


@pytest.mark.parametrize(("beams", "rests_on_it"), [(500, False), (501, True)])
def test_a_column_that_matches_the_beams_by_itself_presumes_nothing(beams, rests_on_it):
    outcome = judge("CSA19", "ductile", Frame(Beams(probable=beams, is_presumed=True)))
    assert (PRESUMED in outcome.findings.qualifications) is rests_on_it


def test_hoops_that_count_in_shear_add_no_checks_of_their_own():
    """Av,min is 78.75 mm², and there are 100."""
    outcome = judge("SI14", "ordinary", zone="middle", A_t=25.0, s=150.0, V_amplified=200 * kN)
    assert {check.id for check in outcome.findings.checks if "shear" in check.id} == {
        "capacity_shear_x",
        "capacity_shear_y",
    }


def test_the_multiple_allowed_a_gravity_column_falls_straight_between_two_axial_loads():
    """From 5 at 0.2 f'c Ag to 3 at 0.4, where f'c Ag is 3000 kN."""
    multiples = [allowed_multiple(5, 3, P * 1e3, 30, 1e5) for P in (300, 600, 900, 1200, 1500)]
    assert multiples == pytest.approx([5, 5, 4, 3, 3], rel=1e-9)


@pytest.mark.parametrize("code", ["SI19", "CSA19"])
def test_drift_bends_a_gravity_column_but_not_one_of_the_frame(code):
    """The frame's own moments are in its load combinations, by which its laps are classed."""
    assert judge(code, "gravity", M_drift=300 * kNm).demand.bent_by_drift
    assert not judge(code, "ordinary" if code == "SI19" else "conventional").demand.bent_by_drift


def test_the_hoop_area_per_unit_length_keys_in_as_a_length():
    printed = (AREA_PER_LENGTH.printed(25.4, units) for units in ("SI", "US"))
    assert [keyed(each) for each in printed] == ["25.4*mm", "1*inch"]
    assert [AREA_PER_LENGTH.unit(units).powers for units in ("SI", "US")] == [(("mm", 1),), (("inch", 1),)]
