"""Live load reduction, either side of each threshold."""

import pytest

from calcreport.codes.loading import STANDARDS
from calcreport.codes.loading.standard import Tributary
from tests.codes.editions import edition, inch, near, psi

FOOT, PSF = 12 * inch, psi / 144


@pytest.mark.parametrize(
    ("code", "use", "area", "floors", "factor"),
    [
        ("CSA19", "office", 20, 1, 1),
        ("CSA19", "office", 20.5, 1, 0.3 + (9.8 / 20.5) ** 0.5),
        ("CSA19", "storage", 79, 1, 1),
        ("CSA19", "storage", 80.5, 1, 0.5 + (20 / 80.5) ** 0.5),
        # With KLL = 4; in ft² for US units.
        ("US19", "office", 99, 1, 1),
        ("US19", "office", 101, 1, 0.25 + 15 / 404**0.5),
        ("US19", "office", 5000, 1, 0.5),
        ("US19", "office", 5000, 2, 0.4),
        ("SI19", "office", 9.2, 1, 1),
        ("SI19", "office", 9.29, 1, 0.25 + 4.57 / 37.16**0.5),
        ("SI19", "office", 9.3025, 1, 0.25 + 4.57 / 6.1),
    ],
)
def test_reduction(code, use, area, floors, factor):
    rule, unit = STANDARDS[edition(code).loading], FOOT if code == "US19" else 1000
    tributary = Tributary(area * unit**2, floors, 4, edition(code).units)
    assert rule.reduction(rule.load_class(use, 0.002), tributary) == near(factor)
    assert ("K_LL" in rule.keys) is (code != "CSA19")


@pytest.mark.parametrize(
    ("code", "use", "reduced", "not_reduced"),
    [("CSA19", "assembly", 0.0048, 0.00479), ("US19", "storage", 100 * PSF, 100.1 * PSF)],
)
def test_which_loads_are_reduced(code, use, reduced, not_reduced):
    rule = STANDARDS[edition(code).loading]
    assert rule.load_class(use, reduced)
    assert (rule.load_class(use, not_reduced), rule.load_class("roof", 0.001)) == (None, None)
