"""Each loading standard's own factors, named load cases, and earthquake in two directions."""

import pytest

from calcreport.codes.citations import Confirmation
from calcreport.codes.combinations import Combination, Earthquake, at_right_angles, resolve
from calcreport.codes.loading import STANDARDS, asce_7, confirmed_standard
from calcreport.model.seismic import Seismic
from tests.codes.editions import near


def sums(standard, cases, *options, **keys):
    """The first letter of a case's name is its type."""
    typed = {name: name[0] for name in cases.split()}
    return {
        each.name: dict(each.factors) for each in STANDARDS[standard].combinations(typed, *options, **keys)
    }


def test_snow_at_strength_level():
    names = {"1.2D + 1.6L + 0.3S", "1.2D + 1.0S + 1.0L", "1.2D + 1.0E + 1.0L + 0.15S"}
    assert names <= sums("ASCE 7-22", "D L S E").keys()


def test_rain_as_a_companion():
    assert "1.2D + 1.6L + 0.5R" in sums("ASCE 7-16", "D L R")


def test_the_vertical_effect_and_redundancy():
    assert asce_7.dead_with_vertical_effect(1.5) == near((1.5, 0.6))
    found = {name for name in sums("ASCE 7-16", "D E", Earthquake(0.625, 1.3)) if "E" in name}
    assert found == {f"{dead}D {sign} 1.3E" for dead in (1.325, 0.775) for sign in "+-"}
    assert {name for name, each in STANDARDS.items() if "SDS" in each.keys} == {
        f"ASCE 7-{year}" for year in ("02", "10", "16", "22")
    }


@pytest.mark.parametrize(
    ("name", "keys", "factor"),
    [
        ("ASCE 7-16", {"system": "special"}, 3),
        ("ASCE 7-16", {"system": "special", "Omega0": 2.5}, 2.5),
        ("NBCC 2020", {"system": "ductile"}, 4 * 1.7 / 1.3),
        ("NBCC 2020", {"system": "moderately_ductile"}, 2.5 * 1.4 / 1.3),
        ("NBCC 2020", {"system": "conventional"}, 1.5),
        ("NBCC 2020", {"system": "ductile", "Rd": 2}, 2 * 1.7 / 1.3),
        ("NBCC 2020", {"system": "gravity", "Rd": 1, "Ro": 1}, 1),
        ("NBCC 2020", {"system": "gravity", "Rd": 2}, None),
    ],
)
def test_the_overstrength(name, keys, factor):
    amplified = STANDARDS[name].amplified(Seismic(**keys))
    assert (amplified and amplified.factor) == (factor and near(factor))


def test_only_asce_7_has_a_redundancy_factor_and_combinations_for_a_wall():
    asce, nbcc = STANDARDS["ASCE 7-16"], STANDARDS["NBCC 2020"]
    plain, walled = (
        Seismic(system="gravity"),
        Seismic(system="gravity", SDS=1, Rd=2, Ro=1.5, supports_wall=True),
    )
    assert (asce.earthquake(plain), nbcc.earthquake(walled)) == ((0, 1.3, False), (0, 1, False))
    assert [asce.under_wall(walled), asce.under_wall(plain), nbcc.under_wall(walled)] == [
        (1, 3, False),
        None,
        None,
    ]


def test_all_of_one_direction_with_30_per_cent_of_the_other():
    found = sums("NBCC 2020", "Ex Ey", Earthquake(orthogonal=True)).values()
    expected = {(x * i, y * j) for x, y in ((1, 0.3), (0.3, 1)) for i in (1, -1) for j in (1, -1)}
    assert {(each["Ex"], each["Ey"]) for each in found} == expected


def test_cases_act_alone_unless_they_are_earthquakes_that_are_asked_to_combine():
    for found in (sums("NBCC 2020", "Ex Ey"), sums("NBCC 2020", "Wx Wy", Earthquake(orthogonal=True))):
        assert {len(each) for each in found.values()} == {1}


def test_two_cases_in_one_direction_are_no_pair():
    pairs = {("Ex1", "Ey"), ("EX2", "Ey"), ("Ey", "Ex1"), ("Ey", "EX2")}
    assert set(at_right_angles(["Ex1", "EX2", "Ey"])) == pairs


@pytest.mark.parametrize(
    ("standard", "companion"),
    [("NBCC 2005", 0.5), ("NBCC 2010", 0.5), ("NBCC 2015", 1.0), ("NBCC 2020", 1.0)],
)
def test_storage_takes_more_as_a_companion(standard, companion):
    names = sums(standard, "D L1 L2 S", storage=["L2"]).keys()
    assert {"1.25D + 1.5L", f"1.25D + 1.5S + {companion}L1 + {companion + 0.5}L2"} <= names


def test_asce_7_adds_nothing_for_storage():
    assert sums("ASCE 7-16", "D L S", storage=["L"]) == sums("ASCE 7-16", "D L S")


def test_a_letter_in_a_typed_sum_stands_for_the_cases_of_its_type_that_it_does_not_name():
    cases = {"D": "D", "SDL": "D", "Finish": "D", "Wx": "W", "Wy": "W"}
    typed = Combination("U", (("D", 1.2), ("Finish", 1.4), ("W", -1.0)))
    dead = (("D", 1.2), ("SDL", 1.2), ("Finish", 1.4))
    expected = [(f"U ({wind})", (*dead, (wind, -1.0))) for wind in ("Wx", "Wy")]
    assert [(each.name, each.factors) for each in resolve(typed, cases)] == expected


def test_only_clause_numbers_seen_in_a_published_source_are_confirmed():
    confirmed = {
        (name, topic)
        for name, each in STANDARDS.items()
        for topic in each.clauses
        if each.cite(topic).confirmed
    }
    seen = {("ASCE 7-16", topic) for topic in ("combinations", "redundancy", "overstrength")}
    assert confirmed == seen | {("ASCE 7-10", "live_load")}


def test_a_firm_confirms_a_clause_number():
    firm = frozenset({Confirmation("NBCC 2020", "live_load", "4.1.5.8", "AB", "2026-01-01")})
    assert confirmed_standard("NBCC 2020", firm).cite("live_load").confirmed
