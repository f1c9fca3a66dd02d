"""Effective length, the short column's limit, and the magnifiers."""

from math import pi

import numpy as np
import pytest

from calcreport.calc.units import RATIO
from calcreport.codes.contracts.bending import MomentDiagram
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.slenderness import (
    BentSection,
    Drift,
    SlenderColumn,
    SlendernessRules,
    StoreyData,
)
from calcreport.codes.north_american import slenderness, sway
from calcreport.codes.north_american.slenderness import CRACKED
from calcreport.formulas import restraint
from tests.codes.editions import CSA, SI, US, edition, inch, kip, ksi, near
from tests.columns import checked, load

EVERY = CSA + US + SI
LATER_ACI = ["US14", "US19", "SI14", "SI19"]
CURVATURES = np.array([1, 0.25, -0.25, -1])  # M1/M2, positive in single curvature


def rules(code):
    return edition(code).rules(SlendernessRules)


def bent(code, M=(40e6, 40e6), klu_r=60.0, P=750e3, storey=None, klu_r_sway=None, Cm_minimum=None):
    """The design moments and checks of a column at a quarter of f'c·Ag, with Pc = 2000 kN and M2,min near 20 kN·m."""
    l_u, one = 100 * klu_r, np.ones(1)
    EI = 2000e3 * l_u**2 / pi**2
    section = BentSection(400, 1e5, 2e3, 30, 400, 25e3, 1e9, 2e5, 3e7, None, EI, True, {})
    moments = MomentDiagram(*(one * each for each in (*M, *M, np.nan)))
    loads = ("U",), one * P, one * P, moments, storey
    column = SlenderColumn("x", section, l_u, 1.0, 100, klu_r, klu_r_sway, False, False, Cm_minimum, *loads)
    findings = Findings(edition(code))
    rules(code).check_range("x", RATIO(klu_r, "lambda_u"), findings)
    return rules(code).design_moments(column, findings), {check.id: check for check in findings.checks}


def swaying(Q):
    """A storey with this stability index, and no sustained load."""
    one, zero = np.ones(1), np.zeros(1)
    drift = Drift(one * Q * 4000, one * 1e6, 4000)
    return StoreyData(
        True, one * 1e6, zero, zero, zero, zero, one > 0, drift, False, None, None, False, False, None
    )


def limits_of(id, **column):
    return {code: check.limit for code in EVERY if (check := bent(code, **column)[1].get(id))}


def test_cracked_inertias():
    shares = {"beam": 0.35, "column": 0.70, "slab": 0.25, "wall": 0.70, "cracked_wall": 0.35}
    assert shares == CRACKED
    assert restraint.member_stiffness(0.7, 25_000, 2e9, 3500) == near(1e10)


def test_effective_length():
    assert restraint.stiffness_ratio([1, 1], [3e10, 2e10], [2], [1e10]) == near(2.5)
    # π/k is two thirds of a turn when braced, and a sixth in sway; then each chart gives ψ in closed form.
    u, cot = 4 * pi / 3, 1 / 3**0.5
    psi_B = (1 + 2 * 3**0.5 / u - 0.1 * (1 - u * cot)) / (0.05 * u**2 + (1 - u * cot) / 2)
    assert restraint.braced_equation(0.2, psi_B, 0.75) == near(1)
    assert restraint.braced_equation_pinned(2 * (u * cot - 1) / u**2, 0.75) == near(1)
    u = pi / 3
    assert restraint.sway_equation(20, (36 + 120 * u * cot) / (20 * u**2 - 6 * u * cot), 3) == near(1)
    assert restraint.sway_equation_pinned(6 * cot / u, 3) == near(1)


def test_approximate_effective_length():
    braced = restraint.approximate_braced_k(np.array([1.0, 1, 4]), np.array([2.0, 8, 5]))
    assert braced == near([0.85, 0.90, 1])
    assert restraint.approximate_braced_k_pinned(np.array([2.0, 4])) == near([0.95, 1])
    swaying = restraint.approximate_sway_k(np.array([1.0, 2, 1]), np.array([1.5, 2.48, 15]))
    assert swaying == near([0.9375 * 1.5, 0.9 * 1.8, 2.7])
    assert restraint.approximate_sway_k_pinned(2) == near(2.6)
    assert restraint.FIXED_PSI == (0.5, 1)


@pytest.mark.parametrize(
    ("kPa", "modulus"),
    [(60, 0.0136), (80, 0.0204), (140, 0.0361), (210, 0.0477), (300, 0.0579), (420, 0.0695), (480, 0.0736)],
)
def test_subgrade_is_interpolated(kPa, modulus):
    assert restraint.subgrade_modulus(kPa / 1000, *restraint.subgrade_rows(kPa / 1000)) == near(modulus)


@pytest.mark.parametrize("kPa", [59.9, 480.1])
def test_subgrade_is_not_extrapolated(kPa):
    with pytest.raises(ValueError, match="60 to 480"):
        restraint.subgrade_rows(kPa / 1000)


def test_footing():
    assert restraint.footing_ratio(1e10, 1e12, 0.05) == near(0.8)


def test_radius_of_gyration():
    assert slenderness.radius_of_gyration(1e9, 1e5) == near(100)
    assert (slenderness.rectangle_radius(400), slenderness.circle_radius(400)) == near((120, 100))
    assert slenderness.slenderness_ratio(0.8, 6000, 120) == near(40)


@pytest.mark.parametrize(("codes", "limits"), [(CSA, [30, 45, 55, 60]), (US + SI, [22, 31, 37, 40])])
def test_short_column(codes, limits):
    for code in codes:
        assert [bent(code, (40e6, 40e6 * each))[0].limit[0] for each in CURVATURES] == near(limits)


def test_sign_of_the_end_moment_ratio():
    assert [code for code in EVERY if rules(code).signed(1) == -1] == LATER_ACI
    assert slenderness.end_moment_ratio(-20e6, 80e6) == near(-0.25)


@pytest.mark.parametrize(("klu_r", "short"), [(22, US + SI), (22.01, [])])
def test_short_in_sway(klu_r, short):
    found = {code: bent(code, klu_r=15, storey=swaying(0.1), klu_r_sway=klu_r)[0] for code in EVERY}
    assert [code for code in EVERY if not found[code].slender[0]] == short


def test_sustained_ratio():
    assert slenderness.sustained_ratio(np.array([-1e3, 6e3, 12e3]), 10e3) == near([0, 0.6, 1])
    assert sway.sustained_shear_ratio(np.array([-3e3, 0, 12e3]), 10e3) == near([0.3, 0, 1])


def test_stiffness():
    assert slenderness.stiffness_with_steel(25_000, 2e9, 200_000, 4e7, 0.5) == near(1.2e13)
    assert slenderness.stiffness_simple(25_000, 2e9, 0.6) == near(1.25e13)
    assert slenderness.larger_stiffness(1.2e13, 1.25e13) == near(1.25e13)


def test_critical_load():
    assert slenderness.critical_load(1.6e13, 0.8, 5000) == near(9_869_604)


@pytest.mark.parametrize("code", EVERY)
def test_moment_gradient(code):
    factors = rules(code).moment_gradient(rules(code).signed(CURVATURES))
    assert factors == near([1, 0.7, 0.5, 0.2 if code in LATER_ACI else 0.4])


def test_magnifier():
    phi_m = slenderness.STIFFNESS_FACTOR
    assert slenderness.reduced_critical_load(phi_m, 4000e3) == near(3000e3)
    assert slenderness.magnifier(np.array([0.9, 0.4]), 1500e3, phi_m, 4000e3) == near([1.8, 1])
    assert slenderness.magnified_moment(1.5, np.array([20e6, 60e6]), 40e6) == near([60e6, 90e6])
    assert slenderness.magnified_actual_moment(1.5, 20e6) == near(30e6)


def test_minimum_moment():
    assert [rules(code).minimum_moment(1000e3, 400) for code in CSA + SI] == near([27e6] * 6)
    assert [rules(code).minimum_moment(100 * kip, 30 * inch) for code in US] == near([150 * kip * inch] * 3)
    assert sway.at_least_minimum(np.array([20e6, 60e6]), 40e6) == near([40e6, 60e6])


def test_what_follows_where_the_minimum_governs():
    found = {code: bent(code, (10e6, -10e6), 70) for code in EVERY}
    assert [code for code in EVERY if found[code][0].Cm[0] == 1] == ["CSA19", *US, *SI]
    assert [found[code][0].limit[0] for code in CSA] == near([60, 60, 30])
    assert [code for code in EVERY if "minimum_moment_reading_x" in found[code][1]] == ["CSA14"]
    assert [code for code in EVERY if rules(code).refused_options("simple", "end_moments")] == ["CSA19"]
    assert bent("US19", (10e6, -10e6), 70, Cm_minimum="end_moments")[0].Cm == near([0.2])
    assert bent("CSA04", (10e6, -10e6), 70, Cm_minimum="unity")[0].Cm == near([1])


def test_range_of_the_magnifier():
    assert limits_of("slenderness_limit_x") == dict.fromkeys([*CSA, "US02", "SI02"], 100)


def test_second_order_cap():
    assert limits_of("second_order_cap_x") == dict.fromkeys(LATER_ACI, 1.4)
    assert bent("SI19")[1]["second_order_cap_x"].provided == near(2)  # 1/(1 − 750/1500)
    assert bent("SI19", (5e6, 5e6))[1]["second_order_cap_x"].provided == near(2)  # on the minimum moment


def test_stability_index():
    assert sway.stability_index(20_000e3, 6, 400e3, 3000) == near(0.1)
    assert (sway.NON_SWAY_INDEX, sway.FLEXIBLE_INDEX) == (0.05, 0.2)


def test_sway_magnifier():
    P_c = sway.storey_critical_load([2, 4], [4000e3, 3000e3])
    assert sway.sway_magnifier(np.array([3000e3, -3000e3]), 0.75, P_c) == near([1.25, 1])
    assert sway.swayed_moment(-30e6, 1.25, 80e6) == near(70e6)


@pytest.mark.parametrize(("codes", "delta_s", "unstable"), [(CSA, 1 / 0.7, 0.833334), (US + SI, 1 / 0.75, 1)])
def test_magnifier_from_q(codes, delta_s, unstable):
    for code in codes:
        bending, checks = bent(code, storey=swaying(0.25))
        assert (bending.delta_s[0], checks["sway_magnifier_range_x"].limit) == near((delta_s, 0.333333))
        assert [bent(code, storey=swaying(Q))[0].unstable[0] for Q in (unstable - 1e-4, unstable)] == [
            False,
            True,
        ]


@pytest.mark.parametrize(("klu_r", "magnified"), [(69.9, LATER_ACI), (70.1, EVERY)])
def test_along_the_length(klu_r, magnified):
    found = {code: bent(code, klu_r=klu_r, storey=swaying(0.1))[0] for code in EVERY}
    assert [code for code in EVERY if found[code].delta is not None] == magnified


def test_gravity_stability():
    assert limits_of("gravity_stability_x", storey=swaying(0.1)) == dict.fromkeys([*CSA, "US02", "SI02"], 2.5)
    assert (sway.crept_critical_load(18e6, 0.8), sway.crept_index(0.1, 0.8)) == near((10e6, 0.18))


SQUARE = BentSection(400, 16e4, 3200, 30, 400, 25e3, 2e9, 2e5, 6e7, None, "refined", True, {"I_g": "I_g"})


@pytest.mark.parametrize(
    ("code", "f_y", "P", "M", "share"),
    [
        # 0.80 + 25ρ is 1.3, and P0 is 3998.4 kN and that of the bars.
        ("SI19", 400, 1e6, 160e6, 1.3 * (0.6 - 0.5 / 5.2784)),
        ("SI19", 400, 4e6, 0, 1.3 * (1 - 27 / 400 - 2 / 5.2784)),
        ("SI19", 690, 1e6, 160e6, 1.3 * (0.6 - 0.5 / 5.7584)),
        ("US19", 690, 1e6, 160e6, 1.3 * (0.6 - 0.5 / (3.9984 + 3200 * 80 * ksi / 1e6))),
        ("SI14", 400, 1e6, 40e6, 0.875),
        ("SI14", 400, 1e6, 400e6, 0.35),
    ],
)
def test_refined_stiffness(code, f_y, P, M, share):
    EI = rules(code).flexural_stiffness(SQUARE._replace(f_y=f_y), 0.25, (P, M))
    assert near(share * 25e3 * 2e9 / 1.25) == EI


def test_refined_stiffness_without_the_load_is_the_minimum():
    assert rules("SI19").flexural_stiffness(SQUARE, 0.0) == near(0.35 * 25e3 * 2e9)


@pytest.mark.parametrize(("share", "status"), [(1, "pass"), (1.001, "warning")])
@pytest.mark.parametrize(("I_st", "maximum"), [(6e7, 35e12), (2e8, 50e12)])
def test_a_given_stiffness_is_held_against_the_section(I_st, maximum, share, status):
    findings = Findings(edition("CSA19"))
    rules("CSA19").check_stiffness("x", SQUARE._replace(I_st=I_st, EI=share * maximum), findings)
    (check,) = findings.checks
    assert (check.status, "suits" in check.title) == (status, status == "pass")


@pytest.mark.parametrize(("Q", "limit"), [(0.599, None), (0.601, 2.5)])
def test_later_aci_editions_warn_of_a_storey_that_is_near_buckling(Q, limit):
    check = bent("US19", storey=swaying(Q), klu_r_sway=60.0)[1].get("gravity_stability_x")
    assert (check and check.limit) == limit


def test_a_sway_column_without_its_own_length_factor_is_magnified():
    assert bent("US19", storey=swaying(0.2))[0].delta_s == near([1.25])


def test_a_chart_may_be_read_three_per_cent_low():
    assert restraint.chart_reading(2) == near(1.94)


def test_a_given_stiffness_is_used_as_it_stands():
    assert rules("CSA19").flexural_stiffness(SQUARE._replace(EI=3e13), 0.5) == 3e13


@pytest.mark.parametrize("code", ["ACI 318M-02", "ACI 318M-19"])
def test_without_end_moments_the_limit_is_that_of_a_uniform_moment(code):
    metric = {"bars": {"size": "#25", "count": 8, "cover": "40 mm"}, "ties": None}
    result = checked(code, slenderness={"x": {"lu": "3 m"}}, factored=[load(500)], **metric)
    assert result["combinations"][0]["x"]["limit"] == 34 - 12


def test_csa_2019_takes_a_moment_below_the_minimum_as_uniform():
    """The minimum is 1200 kN × 27 mm, and Pf/(f'c·Ag) = 0.25."""
    result = checked(slenderness={"x": {"lu": "3 m"}}, factored=[load(1200, Mx_top=10, Mx_bottom=-10)])
    assert result["combinations"][0]["x"]["limit"] == near((25 - 10) / 0.5)
