"""Fire resistance by size and cover."""

import pytest

from calcreport.calc import Sheet
from calcreport.codes.aci_318.fire import RATINGS
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.fire import LONGEST_RATING, FireRules, RatedColumn
from tests.codes.editions import CSA, SI, US, edition, inch, near, psi

PLAIN = RatedColumn(2, "siliceous", 400, 400, False, 50, 30, 0.02, 3000)


def found(code, **keys):
    findings = Findings(edition(code))
    edition(code).rules(FireRules).check(PLAIN._replace(**keys), findings)
    return findings


def check(code, id, **keys):
    return next(each for each in found(code, **keys).checks if each.id == id)


TABLE = {
    "siliceous": ([8, 9, 10, 12, 14], [203, 229, 254, 305, 356]),
    "carbonate": ([8, 9, 10, 11, 12], [203, 229, 254, 279, 305]),
    "lightweight": ([8, 8.5, 9, 10.5, 12], [203, 216, 229, 267, 305]),
}
SLENDER = {"thickness": 300, "effective_length": 3701, "rho": 0.03}


@pytest.mark.parametrize("aggregate", TABLE)
def test_the_table_of_aci_216(aggregate):
    inches, millimetres = TABLE[aggregate]
    for codes, sides in ((US, [each * inch for each in inches]), (SI, millimetres)):
        for code in codes:
            limits = [
                check(code, "fire_size", rating=R, aggregate=aggregate).limit for R in (1, 1.5, 2, 3, 4)
            ]
            assert limits == near(sides)


@pytest.mark.parametrize(
    ("codes", "keys", "side"),
    [
        *(
            (US, {"rating": R}, side * inch)
            for R, side in ((0.5, 8), (1.01, 9), (1.51, 10), (2.01, 12), (3.01, 14))
        ),
        (US, {"rating": 4, "aggregate": "N"}, 14 * inch),
        (US, {"aggregate": "L40S"}, 9 * inch),
        *(
            (US, {"rating": R, "long_side": 36 * inch}, (10 if R == 4 else 8) * inch)
            for R in (1, 1.5, 2, 3, 4)
        ),
        (US, {"long_side": 35.9 * inch}, 10 * inch),
        (US, {"long_side": None}, 10 * inch),
        (US, {"f_prime_c": 12_000 * psi}, 10 * inch),
        (US, {"f_prime_c": 12_001 * psi, "long_side": 40 * inch}, 24 * inch),
        (SI, {"f_prime_c": 83}, 254),
        (SI, {"f_prime_c": 83.1}, 610),
        (CSA, {"aggregate": "N"}, 220),
        (CSA, {"aggregate": "carbonate", "rating": 3}, 300),
        (CSA, {}, 240),
        (CSA, {"aggregate": "L40S"}, 225),
        (CSA, {"is_round": True}, 288),
        (CSA, SLENDER, 360),
        (CSA, SLENDER | {"aggregate": "N"}, 360),
        (CSA, SLENDER | {"aggregate": "lightweight"}, 270),
        (CSA, SLENDER | {"effective_length": None}, 360),
        (CSA, SLENDER | {"is_round": True, "thickness": 360}, 432),
        (CSA, SLENDER | {"is_round": True, "thickness": 361}, 288),
        (CSA, SLENDER | {"effective_length": 3700}, 240),
        (CSA, SLENDER | {"thickness": 301}, 240),
        (CSA, SLENDER | {"rho": 0.0301}, 240),
    ],
)
def test_minimum_size(codes, keys, side):
    assert [check(code, "fire_size", **keys).limit for code in codes] == near([side] * 3)


@pytest.mark.parametrize(
    ("codes", "rating", "cover"),
    [
        *((US, R, c * inch) for R, c in ((0.75, 1), (1.5, 1.5), (2, 2), (4, 2))),
        *((SI, R, c) for R, c in ((1, 25), (2, 50), (3, 51))),
        *((CSA, R, c) for R, c in ((1.5, 37.5), (2, 50), (2.5, 56.25), (4, 75))),
    ],
)
def test_minimum_cover(codes, rating, cover):
    assert [check(code, "fire_cover", rating=rating).limit for code in codes] == near([cover] * 3)


@pytest.mark.parametrize(
    ("code", "id", "key", "inside", "outside"),
    [
        ("SI19", "fire_size", "thickness", 254, 253.9),
        ("SI19", "fire_cover", "cover", 50, 49.9),
        ("CSA19", "fire_size", "thickness", 240, 239.9),
        ("CSA19", "fire_cover", "cover", 50, 49.9),
        ("CSA19", "fire_length", "effective_length", 7300, 7301),
    ],
)
def test_each_side_of_each_limit(code, id, key, inside, outside):
    assert [check(code, id, **{key: value}).status for value in (inside, outside)] == ["pass", "fail"]


def test_what_the_nbcc_leaves_unchecked():
    assert [len(found("CSA14", cover=cover).not_checked) for cover in (63, 63.5)] == [0, 1]
    assert "no length" in found("CSA14", effective_length=None).not_checked[0]


def test_the_last_row_is_that_of_four_hours():
    with Sheet() as sheet:
        found("SI19", rating=3.5)
    assert sheet.blocks[0].rows[0].value == 4


def test_the_longest_rating_is_the_last_row_of_acis_table():
    assert LONGEST_RATING == max(RATINGS) == 4
