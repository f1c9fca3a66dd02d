"""Load through a weaker floor, and ties through the joint."""

import pytest

from calcreport.codes.contracts.floor import Face, FloorRules, JointData
from tests.codes.editions import CSA, SI, US, edition, inch, ksi, near, psi

JOINT = JointData(s=1000, A_v=200, b=400, h_j=2000, has_beams=True, f_prime_c=25, f_yt=400)
US_JOINT = JointData(40 * inch, 0.4 * inch**2, 20 * inch, 80 * inch, True, 4 * ksi, 60 * ksi)


def rules(code):
    return edition(code).rules(FloorRules)


@pytest.mark.parametrize(
    ("codes", "own", "position", "effective"),
    [
        (CSA, 60, "interior", 46.5),
        (CSA, 40, "interior", 40),
        (CSA, 60, "edge", 42),
        (CSA, 40, "edge", 40),
        (CSA, 60, "corner", 30),
        (["SI02", "SI14"], 42, "edge", 42),
        (["SI02", "SI14"], 42.01, "edge", 30),
        (["SI19"], 42.85, "corner", 42.85),
        (["SI19"], 42.86, "corner", 30),
        (SI, 60, "interior", 55.5),
        (SI, 80, "interior", 66.75),
    ],
)
def test_effective_strength_over_a_floor_of_30_mpa(codes, own, position, effective):
    assert [rules(code).effective_strength(own, 30, position) for code in codes] == near(
        [effective] * len(codes)
    )


@pytest.mark.parametrize(
    ("x", "y", "confined"),
    [
        ((), (), True),
        ((300, 300), (450, 450), True),
        ((100, 300, 300), (450, 450), True),
        ((299, 400), (450, 450), False),
        ((300, 300), (449, 450), False),
        ((300,), (450, 450), False),
        ((300, 300), (), False),
    ],
)
def test_four_beams_must_each_cover_three_quarters_of_a_face(x, y, confined):
    assert rules("SI19").is_confined([Face("b", 400, x), Face("h", 600, y)]) == confined


def test_puddling_and_layers():
    assert [rules(code).puddle_reach for code in ("CSA19", "US19", "SI19")] == near([500, 24 * inch, 600])
    assert [rules(code).minimum_layers for code in (*CSA, *US)] == [1, 1, 1, 1, 1, 2]


@pytest.mark.parametrize(
    ("code", "keys", "spacing"),
    [
        ("CSA19", {}, 150),
        ("CSA19", {"s": 120}, 120),
        ("CSA19", {"b": 2000}, 80_000 / (0.3 * 2000)),
        ("CSA19", {"b": 2000, "f_yt": 500}, 84_000 / (0.3 * 2000)),
        ("SI02", {"f_yt": 500}, 84_000 / (0.35 * 400)),
        ("SI02", {"f_yt": 421}, 84_000 / (0.35 * 400)),
        ("US14", {"f_yt": 60.5 * ksi}, 24 * inch),
        ("SI02", {}, 80_000 / (0.35 * 400)),
        ("SI02", {"f_prime_c": 49, "h_j": 300}, 80_000 / (0.434 * 400)),
        ("SI02", {"s": 300}, 300),
        ("SI14", {"h_j": 500}, 250),
        ("SI14", {"h_j": 500, "has_beams": False}, 80_000 / (0.35 * 400)),
        ("SI19", {}, 200),
        ("SI19", {"h_j": 300}, 150),
        ("US14", {}, 24 * inch),
        ("US14", {"f_prime_c": 6400 * psi}, 20 * inch),
        ("US19", {}, 8 * inch),
        ("US19", {"h_j": 12 * inch}, 6 * inch),
    ],
)
def test_ties_in_the_joint(code, keys, spacing):
    joint = US_JOINT if code in US else JOINT
    assert rules(code).maximum_joint_spacing(joint._replace(**keys)) == near(spacing)
