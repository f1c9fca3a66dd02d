"""Each code's lap and development lengths, apart from any column."""

import pytest

from calcreport.calc import Sheet
from calcreport.codes.aci_318 import laps as aci
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.laps import LappedBar, Lapping, LapTies
from calcreport.codes.north_american import laps
from tests.codes.editions import edition, inch, ksi, near, psi

BAR = LappedBar(d_b=25, f_y=400, f_prime_c=25, cover=50, gap=50, bundle=1, lightweight=False, epoxy=False)
US_BAR = BAR._replace(d_b=inch, f_y=60 * ksi, f_prime_c=6400 * psi)


def bar(code, keys):
    return (US_BAR if code.startswith("US") else BAR)._replace(**keys)


def lapped(code, **keys):
    """The lap of bars in compression, and its checks by id."""
    findings = Findings(edition(code))
    lap = edition(code).laps.check(Lapping(bar(code, keys), 0.02, 30, lambda _: 0.0, True, True), findings)
    return lap, {check.id: check for check in findings.checks}


@pytest.mark.parametrize(
    ("code", "largest", "strongest", "pair"),
    [("CSA19", 35.7, 500, 1.1), ("US19", 1.41 * inch, 80 * ksi, 1), ("SI19", 36, 550, 1)],
)
def test_limits(code, largest, strongest, pair):
    assert lapped(code)[1]["lap_bar_size"].limit == near(largest)
    assert [lapped(code, f_y=strongest * each)[0].kind for each in (1, 1.001)] == ["compression", "B"]
    single, *bundled = (lapped(code, bundle=count)[0].required for count in (1, 2, 3, 4))
    assert [each / single for each in bundled] == near([pair, 1.2, 1.33])


def test_classes():
    assert (laps.CLASS_FACTORS, laps.CLASS_A_STRESS) == ({"A": 1, "B": 1.3}, 0.5)
    assert (laps.lapped_ratio(0.02, 0.5), laps.bar_stress(2e5, 0.001, 400)) == near((0.03, 200))
    assert laps.tension_lap(1.3, 500, 700) == near((650, 700))


@pytest.mark.parametrize(
    ("code", "keys", "length"),
    [
        ("CSA19", {}, 730),
        ("CSA19", {"f_y": 402}, 736.65),
        ("CSA19", {"d_b": 10}, 300),
        ("CSA19", {"d_b": 5, "f_y": 500}, 300),
        ("US19", {}, 30 * inch),
        ("US19", {"f_y": 61 * ksi}, 30.9 * inch),
        ("US19", {"d_b": 5}, 12 * inch),
        ("US19", {"d_b": 5, "f_y": 80 * ksi}, 12 * inch),
        ("US19", {"f_prime_c": 3000 * psi}, 30 * inch),
        ("US19", {"f_prime_c": 2990 * psi}, 40 * inch),
        ("SI19", {"f_y": 420, "f_prime_c": 21}, 745.5),
        ("SI19", {"f_y": 425}, 781.25),
        ("SI19", {"d_b": 5}, 300),
        ("SI19", {"d_b": 5, "f_y": 500}, 300),
        ("SI19", {"f_y": 420, "f_prime_c": 20.9}, 994),
    ],
)
def test_compression_lap(code, keys, length):
    assert edition(code).laps.compression_lap(bar(code, keys)) == near(length)


@pytest.mark.parametrize(
    ("code", "keys", "length"),
    [
        ("CSA19", {"cover": 25, "gap": 35}, 900),
        ("CSA19", {"d_b": 20}, 576),
        ("CSA19", {"d_b": 20.5}, 738),
        ("CSA19", {"epoxy": True, "lightweight": True}, 1755),
        ("CSA19", {"f_prime_c": 80}, 562.5),
        ("CSA19", {"d_b": 5}, 300),
        ("CSA19", {"bundle": 4, "gap": 70}, 900),
        # By the general formula, 1.15 × 80 × 490.87 / dcs.
        ("CSA19", {"cover": 17.5}, 45_160.4 / 30),
        ("CSA19", {"gap": 34.7}, 45_160.4 / 39.8),
        ("CSA19", {"bundle": 4, "cover": 35, "gap": 70, "f_prime_c": 80}, 45_160.4 / 30 * 5 / 8),
        ("CSA19", {"d_b": 5, "cover": 4}, 300),
        ("CSA19", {"d_b": 25.2, "cover": 17.4}, 1.15 * 80 * 500 / 30),  # a 25M has its nominal area
        ("US14", {}, 37.5 * inch),
        ("US14", {"d_b": 0.75 * inch}, 22.5 * inch),
        ("US14", {"gap": 25}, 56.25 * inch),
        ("US14", {"d_b": 0.75 * inch, "cover": 19}, 33.75 * inch),
        ("US14", {"f_prime_c": 12 * ksi, "epoxy": True, "lightweight": True}, 60 * inch),
        ("US14", {"d_b": 5}, 12 * inch),
        ("US14", {"f_y": 80 * ksi}, 50 * inch),
        ("US19", {}, 37.5 * inch),
        ("US19", {"f_y": 60.8 * ksi}, 38 * 1.15 * inch),
        ("US19", {"f_y": 80 * ksi}, 57.5 * inch),
        ("US19", {"f_y": 100 * ksi}, 81.25 * inch),
        ("SI14", {"d_b": 19.1}, 80 * 19.1 / 2.1),
        ("SI14", {"d_b": 19.2}, 80 * 19.2 / 1.7),
        ("SI14", {"d_b": 14, "cover": 13}, 800),
        ("SI14", {"bundle": 4}, 2000 / 1.7),
        ("SI14", {"bundle": 4, "gap": 49.9}, 2000 / 1.1),
        ("SI14", {"f_prime_c": 80}, 10_000 / 1.7 / 8.3),
        ("SI14", {"d_b": 5}, 300),
        ("SI19", {"f_y": 420}, 2100 / 1.7),
        ("SI19", {"f_y": 425}, 1437.5),
    ],
)
def test_development_length(code, keys, length):
    assert edition(code).laps.development_length(bar(code, keys)) == near(length)


@pytest.mark.parametrize(
    ("code", "keys", "length"),
    [
        ("CSA19", {}, 480),
        ("CSA19", {"f_prime_c": 40}, 440),
        ("CSA19", {"d_b": 10}, 200),
        ("US19", {}, 18 * inch),
        ("US19", {"f_prime_c": 2500 * psi, "lightweight": True}, 32 * inch),
        ("US19", {"d_b": 5}, 8 * inch),
        ("SI19", {"lightweight": True}, 640),
        ("SI19", {"f_prime_c": 40}, 430),
        ("SI19", {"d_b": 10}, 200),
    ],
)
def test_compression_development(code, keys, length):
    assert edition(code).laps.compression_development(bar(code, keys)) == near(length)


# Ktr is 10 mm in ACI, and 9.5238 mm in CSA.
TIES = LapTies(A_tr=100, n=4, s=100, f_yt=400)


@pytest.mark.parametrize(
    ("code", "keys", "length"),
    [
        ("SI19", {}, 2000 / 1.1 / 1.9),  # cb is half of 75 mm between centres
        ("SI19", {"cover": 20}, 2000 / 1.1 / 1.7),
        ("SI19", {"gap": 200}, 2000 / 1.1 / 2.5),
        ("SI19", {"gap": 200, "d_b": 19, "epoxy": True, "f_y": 550}, 110 * 19 * 0.8 * 1.5 * 1.15 / 1.1 / 2.5),
        ("SI19", {"gap": 200, "f_prime_c": 80, "lightweight": True}, 10_000 / 1.1 / 0.75 / 8.3 / 2.5),
        ("SI19", {"d_b": 5}, 300),
        ("US14", {"gap": 200}, 22.5 * inch),
        ("US14", {"gap": 200, "f_prime_c": 12 * ksi}, 18 * inch),
        ("US14", {"d_b": 5}, 12 * inch),
        ("CSA19", {}, 45_160.4 / 59.5238),
        ("CSA19", {"cover": 20}, 45_160.4 / 42.0238),
        ("CSA19", {"gap": 200, "f_prime_c": 80}, 45_160.4 / 62.5 * 5 / 8),
        ("CSA19", {"d_b": 5}, 300),
    ],
)
def test_development_length_with_the_ties(code, keys, length):
    assert edition(code).laps.development_length(bar(code, keys | {"confined_by": TIES})) == near(length)


@pytest.mark.parametrize(
    ("code", "largest", "length"), [("CSA19", 35.7, 1170), ("US19", 1.41 * inch, 48.75 * inch)]
)
def test_a_dowel_laps_in_tension(code, largest, length):
    assert edition(code).laps.dowel_lap(bar(code, {})) == near(length)
    too_large = [
        edition(code).laps.dowel_lap(bar(code, {"d_b": largest + more})) is None for more in (0, 0.01)
    ]
    assert too_large == [False, True]


def test_the_root_of_the_strength_is_capped_in_compression():
    us, si = (
        bar("US19", {"f_prime_c": 12 * ksi, "lightweight": True}),
        BAR._replace(f_prime_c=80, lightweight=True),
    )
    # The other expression governs even so, which leaves the cap to be seen in the step itself.
    assert edition("US19").laps.compression_development(us) == near(18 * inch)
    assert aci.compression_length_us(us.f_y, 0.5, us.f_prime_c, inch) == near(24 * inch)
    assert aci.compression_length_si(si.f_y, 0.5, si.f_prime_c, 25) == near(4800 / 8.3)


@pytest.mark.parametrize(
    ("f_y", "A_tr", "status"), [(549, 10, None), (550, 125, "pass"), (550, 124.9, "fail")]
)
def test_bars_of_grade_80_need_ties_along_their_laps(f_y, A_tr, status):
    ties = LapTies(A_tr, 4, 100, 400)
    given = Lapping(BAR._replace(f_y=f_y), 0.02, 30, lambda _: 0.0, True, True, ties=lambda: ties)
    edition("SI19").laps.check_ties(given, findings := Findings(edition("SI19")))
    assert next((check.status for check in findings.checks), None) == status


def spliced(code="CSA19", tension=0.0, keys=None, **given):
    """The lap, its checks by id, and the values that its working prints."""
    findings, described = (
        Findings(edition(code)),
        Lapping(bar(code, keys or {}), 0.02, 30, lambda _: tension, True),
    )
    with Sheet(cite=edition(code).cite) as sheet:
        lap = edition(code).laps.check(described._replace(**given), findings)
    rows = (row for block in sheet.blocks for row in getattr(block, "rows", ()) if hasattr(row, "symbol"))
    return lap, {check.id: check for check in findings.checks}, {row.symbol.name: row.value for row in rows}


@pytest.mark.parametrize(("tension", "kind"), [(0, "compression"), (0.5, "A"), (200, "A"), (200.1, "B")])
def test_the_class_of_staggered_laps(tension, kind):
    assert spliced(tension=tension, staggered=True, share=0.5)[0].kind == kind


def test_a_lap_that_is_not_described_only_warns_of_large_bars():
    lap, checks, _ = spliced(keys={"d_b": 35.7})
    assert lap and set(checks) == {"steel_ratio_lap"} and checks["steel_ratio_lap"].provided == near(0.04)
    lap, checks, _ = spliced(keys={"d_b": 35.8})
    assert (lap, checks["lap_bar_size"].status) == (None, "warning")


@pytest.mark.parametrize(
    ("keys", "given", "printed"),
    [
        ({}, {}, {"l_s_min": 730}),
        ({"bundle": 3}, {}, {"l_s_1": 730, "l_s_min": 876}),
        ({}, {"tension": 300}, {"l_sc": 730, "l_s_min": 1.3 * 900}),
        ({}, {"d_b_below": 43.7}, {"l_s_own": 730, "l_s_min": 0.24 * 80 * 43.7}),
    ],
)
def test_the_working_ends_in_the_lap_that_is_needed(keys, given, printed):
    values = spliced(keys=keys, **given)[2]
    assert {symbol: values.get(symbol) for symbol in printed} == near(printed)


@pytest.mark.parametrize(("f_y", "length"), [(400, 730), (400.5, 731.6625)])
def test_csa_changes_its_compression_lap_above_400_mpa(f_y, length):
    assert edition("CSA19").laps.compression_lap(BAR._replace(f_y=f_y)) == near(length)


@pytest.mark.parametrize(("bundle", "says"), [(1, False), (2, True)])
def test_the_working_says_that_bundled_bars_lap_singly(bundle, says):
    with Sheet(cite=edition("SI19").cite) as sheet:
        lapped("SI19", bundle=bundle)
    assert ("by itself" in repr(sheet.blocks), "Factor for a bundle" in repr(sheet.blocks)) == (says, False)


def test_the_metric_edition_of_2002_has_its_own_fractions():
    """fy db/√f'c is 80 db here; 12/25 and 3/5 of it with room round the bars, and 18/25 without."""
    bars = ({"d_b": 16}, {"d_b": 25}, {"d_b": 16, "cover": 10})
    lengths = [edition("SI02").laps.development_length(bar("SI02", keys)) for keys in bars]
    assert lengths == near([614.4, 1200, 921.6])


def test_staggered_laps_join_half_of_the_bars_at_one_level():
    assert laps.lapped_ratio(0.04, laps.STAGGERED_SHARE) == near(0.06)
