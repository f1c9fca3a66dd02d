import math
import pickle
import re
from collections.abc import Sequence

import numpy as np
import pytest

from calcreport.calc import Clause, Sheet, StepError, combination, only, step, symbols, unrecorded
from calcreport.calc.blocks import Comparison, Line
from calcreport.calc.functions import cos, pi, sin, sqrt, tan, total
from calcreport.calc.tree import Number, walk
from calcreport.calc.units import (
    Angle,
    Area,
    Density,
    Force,
    Inertia,
    Length,
    Moment,
    MPa,
    Percent,
    Ratio,
    Stiffness,
    Stress,
    deg,
    ft,
    inch,
    kg,
    kip,
    kN,
    lb,
    m,
    mm,
    psi,
)
from tests.calculator import assert_keyed_lines


@step("Critical load", clause=Clause("10.15.3.1", equation="10.18"))
def critical_load(EI: Stiffness, k: Ratio, l_u: Length) -> Force:
    P_c = pi**2 * EI / (k * l_u) ** 2  # Euler load
    return P_c


@step("Magnifier")
def magnifier(P_f: Force, P_c: Force) -> Ratio:
    delta = max(1 / (1 - P_f / (0.75 * P_c)), 1)
    return delta


@step("Bars")
def bars(A_s: Sequence[Area], y: Sequence[Length], A_g: Area) -> tuple[Inertia, Percent]:
    I_st = total(A_s * y**2)
    rho = total(A_s) / A_g
    return I_st, rho


@step("Stress block")
def block_depth(f_prime_c: Stress) -> Ratio:
    if f_prime_c <= 4000 * psi:
        beta_1 = 0.85
    elif f_prime_c < 8000 * psi:
        beta_1 = 0.85 - 0.05 * (f_prime_c / psi - 4000) / 1000
    else:
        beta_1 = 0.65
    return beta_1


def lines(function, *args, units="SI"):
    sheet = Sheet(units)
    sheet.add(function, *args)
    assert_keyed_lines(sheet.steps(), tolerance=2.001e-4)
    return sheet.steps()[0]["lines"]


def test_a_line_is_keyed_as_it_is_printed():
    assert lines(critical_load, 3.95741e13, 0.834512, 8100) == [
        {
            "symbol": "P_c",
            "formula": "pi**2 * EI / (k * l_u)**2",
            "keyed": "pi**2 * (3.9574e13*N*mm**2) / (0.83451 * (8100*mm))**2",
            "result": "8548.2*kN",
            "clause": "10.15.3.1, Eq. 10.18",
            "confirmed": True,
        }
    ]


def test_us_sheets_are_worked_in_us_units():
    (line,) = lines(critical_load, 1e7 * kip * inch**2, 1, 100 * inch, units="US")
    assert line["keyed"] == "pi**2 * (1e7*kip*inch**2) / (1 * (100*inch))**2"
    assert line["result"] == "9869.6*kip"


def test_lanes_give_what_each_scalar_gives():
    strengths = np.array([3000, 4000, 6000, 9000]) * psi
    assert block_depth(strengths) == pytest.approx([0.85, 0.85, 0.75, 0.65])
    assert [block_depth(f_prime_c=each) for each in strengths] == list(block_depth(strengths))


def test_a_branch_prints_its_comparisons_then_the_path_taken():
    with Sheet("US") as sheet:
        block_depth(np.array([6000 * psi]))
    assert [type(row) for row in sheet.blocks[0].rows] == [Comparison, Comparison, Line]
    (printed,) = sheet.steps()
    assert [(c["left"], c["relation"], c["right"]) for c in printed["comparisons"]] == [
        ("6000*psi", ">", "4000*psi"),
        ("6000*psi", "<", "8000*psi"),
    ]
    assert printed["lines"][0]["keyed"] == "0.85 - 0.05 * (6000 - 4000) / 1000"


def test_conditions_may_be_joined_and_choices_nested():
    @step("Joined")
    def joined(a, b, flag):
        x = 10 * (1 if 0 < a < 2 and not b > 5 else 2) + (3 if flag or b == 7 else 4)
        return x

    cases = [(a, b, flag) for a in (-1, 1, 3) for b in (0, 6, 7) for flag in (True, False)]
    expected = [joined.__wrapped__(*case) for case in cases]
    assert list(joined(*np.array(cases).T)) == expected
    assert [float(lines(joined, *case)[0]["result"]) for case in cases] == expected


def test_the_branch_not_taken_cannot_fail():
    @step("Moment ratio")
    def ratio(M_1: Moment, M_2: Moment) -> Ratio:
        r = M_1 / M_2 if M_2 > 0 else 1
        return r

    assert list(ratio(np.array([1.0, 0.0]), np.array([2.0, 0.0]))) == [0.5, 1]


def test_empirical_formulas_print_bare_numbers():
    @step("Moduli")
    def moduli(f_prime_c: Stress, w_c: Density, d_b: Length):
        E_1 = 4500 * sqrt(f_prime_c / MPa) * MPa
        E_2 = (w_c / (2300 * kg / m**3)) ** 1.5 * E_1
        E_3 = 33 * (w_c / (lb / ft**3)) ** 1.5 * sqrt(f_prime_c / psi) * psi
        l_1 = 0.073 * f_prime_c * d_b / MPa
        l_2 = (f_prime_c - 28 * MPa) / MPa * mm
        return E_2, E_3, l_1, l_2

    assert [line["keyed"] for line in lines(moduli, 40, 2400, 25)] == [
        "4500 * sqrt(40) * MPa",
        "((2400*kg/m**3) / (2300*kg/m**3))**1.5 * (28460*MPa)",
        "33 * 149.83**1.5 * sqrt(5801.5) * psi",
        "0.073 * 40 * (25*mm)",
        "(40 - 28) * mm",
    ]


def test_totals_are_written_out_without_their_zero_terms():
    inertia, ratio = lines(bars, [500, 700, 500], (200, 0, np.array([-200.0])), 1e5)
    assert inertia["keyed"] == "(500*mm**2) * (200*mm)**2 + (500*mm**2) * (-200*mm)**2"
    assert (inertia["result"], ratio["result"]) == ("4e7*mm**4", "1.7/100")
    assert lines(bars, [500] * 12, [100] * 12, 1e5)[1]["keyed"] == "12 * (500*mm**2) / (100000*mm**2)"
    assert lines(bars, [], [], 1e5)[0]["keyed"] == "0*mm**4"


def test_digits_are_added_where_numbers_nearly_cancel():
    (line,) = lines(magnifier, 7499.1234 * kN, 10000 * kN)
    assert "7499.123*kN" in line["keyed"] or "7499.1234*kN" in line["keyed"]
    assert float(line["result"]) == pytest.approx(7500 / 0.8766, rel=1e-4)


def test_terms_that_cancel_keep_their_signs():
    @step("Difference")
    def difference(a: Length, b: Length):
        e = a + b + b
        return e

    (line,) = lines(difference, -2 / 3, 1 / 3)  # no rounding of these gives zero
    assert re.fullmatch(r"-\((0\.6+7\*mm)\) \+ \(\1\)", line["keyed"])


def test_residue_is_zero_and_is_keyed_as_exactly_zero():
    @step("Residue")
    def residue(h: Length, theta: Angle):
        a = 0.1 * h + 0.2 * h - 0.3 * h
        b = h * cos(theta)
        c = sqrt(0.3 - 0.1 - 0.2)
        d = 1 * ft - 12 * inch
        return a, b, c, d

    assert residue(1.0, 90 * deg) == (0, 0, 0, 0)
    assert [line["result"] for line in lines(residue, 1.0, 90 * deg)] == ["0*mm", "0*mm", "0", "0*mm"]


def test_noise_from_outside_prints_as_zero():
    @step("Noise")
    def noise(M_y: Moment, M_x: Moment):
        M = 2 * M_y
        r = M_y / M_x
        return M, r

    first, second = lines(noise, 3e-8, 6e-8)
    assert (first["keyed"], first["result"], second["result"]) == ("2 * (0*kN*m)", "0*kN*m", "0.5")


def test_an_angle_among_plain_numbers_is_in_radians():
    @step("Segment")
    def segment(theta: Angle) -> Ratio:
        a = theta - sin(theta)
        return a

    assert lines(segment, 30 * deg)[0]["keyed"] == "0.5236 - sin(30*pi/180)"


def test_a_lone_symbol_or_constant_is_not_repeated():
    @step("Plain")
    def plain(M_2: Moment):
        M_c = M_2
        C_m = 1.0
        f = 4 / 3
        return M_c, C_m, f

    with Sheet() as sheet:
        plain(2e8)
    assert [(bool(row.formula), bool(row.substitution)) for row in sheet.blocks[0].rows] == [
        (True, False),
        (False, False),
        (True, False),
    ]
    assert [line["keyed"] for line in sheet.steps()[0]["lines"]] == ["200*kN*m", "1", "4 / 3"]


def test_reassignment_substitutes_the_old_value():
    @step("Twice")
    def twice(a, b):
        a = a + b
        a *= b - 1
        return a

    assert [line["keyed"] for line in lines(twice, 1, 3)] == ["1 + 3", "4 * (3 - 1)"]


@step("Hidden")
def hidden(a, b, c):
    x = min(1 / a, sqrt(b), tan(c), 1)
    return x


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ((0, 1, 1), "division by zero"),
        ((1, -1, 1), "root of a negative number"),
        ((1, 1, math.pi / 2), r"tan\(\) has no value"),
        ((1, math.inf, 1), "b is not a finite number"),
        ((math.nan, 1, 1), "a is not a finite number"),
        ((1e-320, 1, 1), "too large"),
    ],
)
@pytest.mark.parametrize("lanes", [False, True])
def test_a_fault_names_the_step_even_where_min_would_hide_it(arguments, reason, lanes):
    arguments = [np.array([1.0, each]) for each in arguments] if lanes else arguments
    with pytest.raises(StepError, match=f'Step "Hidden".*{reason}') as caught:
        hidden(*arguments)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_faults_count_only_in_active_lanes():
    a = np.array([2.0, 0.0, np.nan])
    with only(np.array([True, True, False])):
        with only(a != 0):
            assert hidden(a, 1, 1)[0] == 0.5
        with pytest.raises(StepError, match="division by zero"):
            hidden(a, 1, 1)


def wrong_sum(P: Force, h: Length):
    x = P + h
    return x


def wrong_result(P: Force, h: Length) -> Force:
    M = P * h
    return M


def wrong_branch(P: Force, h: Length):
    x = P if P > 0 else h
    return x


def wrong_condition(P: Force, h: Length):
    x = 1 if h < P else 2
    return x


def wrong_root(P: Force, h: Length) -> Stress:
    E = 4500 * sqrt(P / h**2)
    return E


def wrong_angle(P: Force, h: Length):
    x = P * sin(h)
    return x


@pytest.mark.parametrize(
    "function", [wrong_sum, wrong_result, wrong_branch, wrong_condition, wrong_root, wrong_angle]
)
def test_a_unit_mismatch_is_an_error(function):
    with pytest.raises(StepError, match=r'Step "Mismatch": the units do not match'):
        step("Mismatch")(function)(1, 1)


def floor_division(a):
    return a // 2


def looping(a):
    for _ in range(2):
        a = a + 1
    return a


def rounding(a):
    return round(a)


def indexing(a):
    return a[0]


def early_return(a):
    if a > 0:
        return a
    return -a


def sometimes_set(a):
    if a > 0:
        b = a
    return b


def own_sqrt(a, sqrt=abs):
    return sqrt(a)


@pytest.mark.parametrize(
    "function",
    [floor_division, looping, rounding, indexing, early_return, sometimes_set, own_sqrt, lambda a: a],
)
def test_what_cannot_be_printed_is_refused_when_it_is_defined(function):
    with pytest.raises(StepError, match='Step "Refused"'):
        step("Refused")(function)


@pytest.mark.parametrize(
    ("args", "kwargs", "reason"),
    [
        ((1,), {}, "missing a required argument"),
        ((1, 2, 3), {}, "too many"),
        ((1, 2), {"P_f": 1}, "multiple values"),
        ((1, 2), {"Q": 1}, "unexpected keyword"),
        (([1, 2], 2), {}, "only inside total"),
        ((np.ones(2), np.ones(3)), {}, "different numbers of lanes"),
        (({}, 2), {}, "P_f must be a number"),
    ],
)
def test_bad_arguments_are_explained(args, kwargs, reason):
    with pytest.raises(StepError, match=reason):
        magnifier(*args, **kwargs)


def test_renames_apply_from_the_inside_out():
    with Sheet(notation={"P_c_s": "P_e"}, cite=lambda topic: Clause(topic.upper())) as sheet:
        with symbols(k="k_x"), combination("U2"):
            critical_load.using(title="Sway", clause="sway", P_c="P_c_s", EI="k")(1e13, 1, 5000)
        critical_load(1e13, 1, 5000)
    sway, braced = sheet.steps()
    assert (sway["title"], sway["combination"], sway["lines"][0]["clause"]) == ("Sway", "U2", "SWAY")
    assert (sway["lines"][0]["symbol"], sway["lines"][0]["formula"]) == (
        "P_e",
        "pi**2 * k_x / (k_x * l_u)**2",
    )
    assert (braced["title"], braced["combination"], braced["lines"][0]["symbol"]) == (
        "Critical load",
        None,
        "P_c",
    )


def test_nothing_is_recorded_where_it_should_not_be():
    with Sheet() as sheet:
        with only(np.array([False])):
            magnifier(1, 0)
        with unrecorded():
            assert len(magnifier(np.ones(3), 4)) == 3
        with pytest.raises(StepError, match="one lane at a time"):
            magnifier(np.ones(3), 4)
    magnifier(1, 4)
    assert sheet.blocks == []


def test_a_number_names_the_latest_line_with_its_symbol_and_value():
    with Sheet() as sheet:
        critical_load(1e13, 1, 5000)
        P_c = critical_load(1e13, 1, 5000)
        critical_load(1e13, 1, 6000)
        magnifier(1000 * kN, P_c)
    numbers = [node for node in walk(sheet.blocks[3].rows[0].substitution) if isinstance(node, Number)]
    assert [number.source for number in numbers if number.unit] == [None, sheet.blocks[1].rows[0].id]
    assert pickle.loads(pickle.dumps(sheet.blocks)) == sheet.blocks
