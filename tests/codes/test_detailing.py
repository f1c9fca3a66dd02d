"""Each code's limits on bars, ties, spirals and structural steel, apart from any column."""

from math import pi

import pytest

from calcreport.calc import Sheet
from calcreport.codes.bars import Bar
from calcreport.codes.contracts.composite import CoreCage
from calcreport.codes.contracts.detailing import (
    BarLayout,
    BarPair,
    BarSpacing,
    Cover,
    LateralSupport,
    OffsetBend,
    SpiralLayout,
    TieLayout,
    TrialLoad,
)
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.north_american import bars, composite, offsets, spirals, ties
from tests.codes.editions import edition, inch, ksi, near

EXPOSURES = ("interior", "exposed", "chlorides", "earth")


def rules(code):
    return edition(code).detailing


def checks(code, procedure, *arguments):
    """What one procedure of the code finds, by id."""
    getattr(rules(code), procedure)(*arguments, findings := Findings(edition(code)))
    return {check.id: check for check in findings.checks}


def bar(d_b, bundle=1):
    return Bar.of_diameter("bar", d_b).bundled(bundle)


def tied(d_b=25, d_t=10, h_min=400, fc=30, bundle=1):
    return TieLayout(d_t, bar(d_b, bundle), d_b, h_min, fc, 30, None, False)


def spiral(A_g=2e5, f_yt=400):
    """Its core is 100 000 mm²."""
    D_c = (4e5 / pi) ** 0.5
    return SpiralLayout(bar(10), D_c - 40, 20, D_c / 2, 250, 0, A_g, 40, f_yt, 20)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("CSA04", (150, 75, 6, 500)),
        ("US02", (6 * inch, 3 * inch, 0.375 * inch, 60 * ksi)),
        ("US14", (6 * inch, 3 * inch, 0.375 * inch, 100 * ksi)),
        ("SI02", (150, 75, 9.5, 420)),
        ("SI19", (150, 75, 9.5, 690)),
    ],
)
def test_plain_limits(code, expected):
    step, turns = (
        checks(code, "check_face_step", 10)["offset_face"],
        checks(code, "check_spiral", spiral(f_yt=900), 50),
    )
    f_yt = 0.45 * 40 / turns["spiral_ratio"].limit
    assert (rules(code).maximum_unsupported_gap, step.limit, turns["spiral_size"].limit, f_yt) == near(
        expected
    )
    assert step.relation == ("<=" if code == "CSA04" else "<")
    spacing = BarSpacing(BarPair((1, 2), 100, (20, 20)), None, 80, 80, 20, True)
    widest = checks(code, "check_spacing", spacing).get("bar_spacing_max")
    assert (widest and widest.limit) == (500 if code == "CSA04" else None)
    light = [rules(code).minimum_steel_ratio(reduced) for reduced in (False, True)]
    assert light == [0.005 if code == "CSA04" else 0.01, 0.005]


def test_shared_limits():
    assert (bars.LIGHT_STEEL_RATIO, bars.FULL_STEEL_RATIO, bars.MAXIMUM_STEEL_RATIO) == (0.005, 0.01, 0.08)
    assert bars.MINIMUM_BARS == {"triangular tie": 3, "tie": 4, "spiral": 6}
    assert near((4, 0.75 * pi)) == (bars.LARGEST_BUNDLE, ties.WIDEST_TIE_CORNER)
    assert (offsets.MAXIMUM_SLOPE, *offsets.offset_ties(1500, 400, 0.1, 200, 300)) == near((1 / 6, 6e4, 1.5))


@pytest.mark.parametrize(("code", "sets"), [("CSA19", 8), ("US19", 9), ("SI19", 8)])
def test_sets_that_fit_near_a_bend(code, sets):
    """Ties of 13 mm with 25 mm between them, in 300 mm or 12 in."""
    bend = OffsetBend(50, 300, 20, (1500, 2), bar(13), 400, 400)
    assert checks(code, "check_offset", bend)["offset_ties_fit"].limit == sets


@pytest.mark.parametrize(
    ("code", "gaps"), [("CSA19", (42, 42, 30)), ("US19", (45, 40, 1.5 * inch)), ("SI19", (45, 40, 40))]
)
def test_least_gap(code, gaps):
    assert [rules(code).minimum_bar_gap(*sizes) for sizes in ((30, 10), (10, 30), (10, 10))] == near(gaps)
    assert rules(code).minimum_bar_gap(10, 45) == near(63 if code == "CSA19" else 60)


def test_room_for_bars():
    assert (bars.face_gap(500, 50, 5, 25), bars.bar_gap(100, 20, 30)) == near((75, 75))
    assert (bars.bars_in_face(500, 50, 20, 30), bars.bars_in_ring(100, 20, 30)) == near((9, 6))
    assert (bars.bars_in_ring(40, 20, 30), bars.clear_cover(60, 20, 10)) == near((2, 40))


@pytest.mark.parametrize(
    ("code", "d_b", "covers"),
    [
        ("CSA19", 25, (30, 40, 60, 75)),
        ("US19", 16.1, (38.1, 50.8, 50.8, 76.2)),
        ("SI19", 16.1, (40, 50, 50, 75)),
        ("SI19", 16, (40, 40, 40, 75)),
    ],
)
def test_cover(code, d_b, covers):
    found = [checks(code, "check_cover", Cover(each, d_b / 2 + 10, d_b, 10, bar(d_b))) for each in EXPOSURES]
    assert [each["cover"].limit for each in found] == near(covers)
    advised = (25, 37.5, 50, 25) if code == "CSA19" else ()
    assert [each["bar_cover"].limit for each in found if "bar_cover" in each] == near(advised)


def test_cover_of_bundles():
    cover = Cover("interior", 100, 60, 10, bar(30, 4))
    limits = [checks(code, "check_cover", cover)["bundle_cover"].limit for code in ("CSA19", "US19", "SI19")]
    assert limits == near([60, 50.8, 50])


def test_tie_size_and_hooks():
    assert [rules("CSA19").minimum_tie_diameter(d_b, False) for d_b in (30, 30.1)] == near([9, 11.3])
    assert [rules("SI19").minimum_tie_diameter(d_b, False) for d_b in (32.3, 32.4)] == near([9.5, 12.7])
    hooks = [rules(code).hook_extension(d_t) for code in ("CSA19", "US19", "SI19") for d_t in (6, 16)]
    assert hooks == near([60, 96, 76.2, 96, 75, 96])


@pytest.mark.parametrize(
    ("code", "fc", "bundled", "spacings"),
    [
        ("CSA19", 50, False, (160, 240, 250, 480)),
        ("CSA19", 50, True, (160, 240, 250, 300)),
        ("CSA19", 50.1, False, (120, 180, 187.5, 360)),
        ("US19", 60, True, (160, 240, 250, 480)),
    ],
)
def test_tie_spacing(code, fc, bundled, spacings):
    sizes = (10, 10, 600), (30, 5, 600), (30, 10, 250), (30, 15, 600)
    assert [rules(code).maximum_tie_spacing(tied(*each, fc, 1 + bundled)) for each in sizes] == near(spacings)


def test_gaps_between_ties_and_turns():
    found = [
        checks(code, "check_ties", tied(), 100).get("tie_spacing_min") for code in ("CSA19", "US02", "US14")
    ]
    assert [each and each.limit for each in found] == [None, None, near(40)]
    gaps = [gap for code in ("CSA19", "US19", "SI19") for gap in rules(code).spiral_gaps(10)]
    assert gaps == near([25, 75, 25.4, 76.2, 25, 75])
    pitch = checks("CSA04", "check_spiral", spiral(), 50)["spiral_pitch"].limit
    assert (rules("SI19").spiral_gaps(30)[0], pitch) == near((40, 356.825 / 6))


@pytest.mark.parametrize(
    ("code", "A_g", "ratio"),
    [("US19", 2e5, 0.045), ("CSA04", 2e5, 0.045), ("CSA14", 1.5e5, 0.0225), ("CSA14", 3e5, 0.131951)],
)
def test_least_spiral_ratio(code, A_g, ratio):
    assert checks(code, "check_spiral", spiral(A_g), 50)["spiral_ratio"].limit == near(ratio)


def test_spiral_ratio():
    assert spirals.spiral_core(360, 20, 10) == near((400, 125_664))
    assert spirals.spiral_ratio(100, 400, 10, 40_000 * pi, 50) == near(0.0195)


def test_trial_area_is_the_larger_of_two_rules():
    areas = [rules("SI19").trial_area(TrialLoad(1170e3, M, 0, 34, 400, 0.65, False)) for M in (1e6, 900e6)]
    assert areas == near([1e5, 2970e3 / 17.82])


@pytest.mark.parametrize(
    ("code", "expected"),
    [("CSA19", (350, 11.3, 16, 0.9)), ("US14", (50 * ksi, 9.525, 15.875, 1)), ("SI14", (350, 9.5, 15.9, 1))],
)
def test_limits_on_composite_columns(code, expected):
    each = edition(code).composite
    assert (each.maximum_core_strength, *each.tie_diameters, each.steel_factor(True)) == near(expected)
    assert each.steel_factor(False) == 1


def test_composite_steps():
    assert composite.i_shape(10, 6, 1, 2) == near((28, 329.333, 41.3333))
    assert composite.pipe(10, 1) == near((9 * pi, 92.25 * pi))
    assert composite.radius_of_gyration(25e3, 4e9, 2e5, 2e5, 1e8, 1.5e4) == near(100)
    assert composite.stiffness(25e3, 3e9, 2e5, 1e8, 0.5) == near(3e13)
    assert (composite.minimum_tube_wall(300, 375, 2e5), composite.minimum_pipe_wall(400, 360, 2e5)) == near(
        (7.5, 6)
    )
    assert [composite.minimum_tie_diameter(h, 10, 16) for h in (400, 600, 900)] == near([10, 12, 16])
    assert ties.core_tie_spacing(400, 500) == near(250)


@pytest.mark.parametrize("code", ["CSA19", "SI19"])
def test_two_bars_are_a_bundle(code):
    covers = (Cover("interior", 80, 25, 10, bar(25, count)) for count in (1, 2))
    assert ["bundle_cover" in checks(code, "check_cover", each) for each in covers] == [False, True]


def test_aci_leaves_cover_against_chlorides_to_the_engineer():
    for exposure in EXPOSURES:
        rules("SI19").check_cover(Cover(exposure, 80, 25, 10, bar(25)), findings := Findings(edition("SI19")))
        assert bool(findings.not_checked) is (exposure == "chlorides")


@pytest.mark.parametrize(
    ("rho", "status"), [(0.00499, "fail"), (0.005, "warning"), (0.00999, "warning"), (0.01, "pass")]
)
def test_light_steel_in_csa(rho, status):
    assert checks("CSA19", "check_steel_ratio", rho, False)["steel_ratio_min"].status == status


@pytest.mark.parametrize(("count", "status"), [(1, None), (2, "pass"), (4, "pass"), (5, "fail")])
def test_bars_in_a_bundle(count, status):
    bars.check_count(BarLayout(bar(25, count), 4, "tie", None, None), findings := Findings(edition("CSA19")))
    assert {check.id: check.status for check in findings.checks}.get("bundle_size") == status


def test_the_larger_of_two_bars_sets_their_gap():
    spacing = BarSpacing(BarPair((1, 2), 100, (20, 40)), None, 70, None, 20, True)
    check = checks("CSA19", "check_spacing", spacing)["bar_spacing_min"]
    assert (check.provided, check.limit) == near((70, 56))


def test_the_cage_round_a_steel_core():
    edition("SI14").composite.check_cage(CoreCage(4, 200, 500), findings := Findings(edition("SI14")))
    assert [check.limit for check in findings.checks] == [4, 250]


def test_spirals_in_csa():
    small = SpiralLayout(Bar("10M", 10, 100), 195, 25, 120, 120, 0, 46_000, 30, 400, 20)
    assert small.fits and rules("CSA04").maximum_pitch(small) == near(240 / 6)
    assert [rules(code).minimum_spiral_diameter for code in ("CSA04", "CSA14")] == [6, 10]


def test_no_spiral_confines_a_hollow_core():
    hollow = SpiralLayout(Bar("10M", 10, 100), 400, 25, 220, 250, 1, 2e5, 30, 400, 20)
    found = checks("SI19", "check_spiral", hollow, 50)
    assert found["spiral_encloses_bars"].status == "fail" and "spiral_ratio" not in found


@pytest.mark.parametrize(("f_yt", "says"), [(500, False), (501, True)])
def test_the_working_says_where_a_spiral_counts_for_less_than_its_strength(f_yt, says):
    with Sheet(cite=edition("CSA19").cite) as sheet:
        rules("CSA19").maximum_pitch(
            SpiralLayout(Bar("10M", 10, 100), 400, 25, 220, 250, 0, 2e5, 30, f_yt, 20)
        )
    assert ("spiral counts for" in repr(sheet.blocks)) is says


@pytest.mark.parametrize(("bundle", "d_t"), [(1, 9.5), (2, 12.7)])
def test_bundles_need_a_larger_tie(bundle, d_t):
    assert checks("SI19", "check_ties", tied(bundle=bundle), 200)["tie_size"].limit == near(d_t)


def test_only_alternate_bars_may_go_without_support():
    found = (checks("SI19", "check_support", LateralSupport(100, count)) for count in (1, 2))
    assert [getattr(each.get("alternate_bars"), "status", None) for each in found] == [None, "fail"]


def test_csa_advises_more_cover_to_large_bars():
    """Against chlorides it is two diameters."""
    covers = (Cover("chlorides", d_prime, 40, 10, bar(40)) for d_prime in (100, 99.9))
    assert ["bar_cover" in checks("CSA19", "check_cover", each) for each in covers] == [False, True]


def test_sets_at_a_bend_must_fit():
    """Nine sets of 10 mm ties lie within 150 mm of it, 25 mm apart."""
    bends = (OffsetBend(25, 150, sets, (1000, 2), bar(10), 400, 400) for sets in (9, 10))
    assert ["offset_ties_fit" in checks("CSA19", "check_offset", each) for each in bends] == [False, True]


def test_a_seismic_hook_has_a_longer_tail():
    assert [rules("CSA19").hook_extension(d_t, seismic=True) for d_t in (11.3, 19.5)] == pytest.approx(
        [100, 117]
    )
