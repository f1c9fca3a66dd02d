"""What a page prints of min() and max(), of constants, and of names that stand for expressions."""

import re
from html import unescape

import pytest

from calcreport.calc import Sheet, compare, heading, stated, step, symbols, table
from calcreport.calc.functions import sqrt, total
from calcreport.calc.tables import side_by_side
from calcreport.calc.units import FORCE, LENGTH, RATIO, Force, Length, Moment, MPa, Ratio, Stress, kN, m, mm
from calcreport.report.document import sheet_html
from tests.calculator import assert_keyed_lines

GRAVITY_FACTOR = 1.4


@step("Gradient")
def gradient(r_M: Ratio) -> Ratio:
    C_m = max(0.6 + 0.4 * r_M, 0.4)
    return C_m


@step("Ends")
def end_ratio(M_1: Moment, M_2: Moment) -> Ratio:
    r_M = M_1 / M_2
    return r_M


@step("Strain")
def clamped(x: Ratio) -> Ratio:
    e = min(max(0, x / 1000), 0.003)
    return e


@step("Spacing")
def spacing(d_b: Length, h: Length) -> Length:
    s = min(16 * d_b, h, 300 * mm)
    return s


@step("Shear")
def shear(f: Stress) -> Stress:
    v = 0.2 * min(sqrt(f / MPa), 8) * MPa
    return v


@step("Moment")
def magnified(delta: Ratio, M_2: Moment, M_min: Moment) -> Moment:
    M_c = delta * max(M_2, M_min)
    return M_c


@step("Sum")
def capped_sum(x: Ratio) -> Ratio:
    y = total(min(x, 2))
    return y


@step("Load")
def factored(P: Force) -> Force:
    P_f = GRAVITY_FACTOR * P
    return P_f


@step("Reduced")
def reduced(phi: Ratio, P: Force) -> Force:
    P_r = phi * P
    return P_r


def printed(sheet):
    """Without spaces, fraction bars or root signs, which are drawn."""
    assert_keyed_lines(sheet.steps(), tolerance=2.001e-4)
    body = sheet_html(sheet).partition("</h1>")[2].partition("<template")[0]
    return "".join(unescape(re.sub("<[^>]*>", "", body)).split())


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (gradient, [-0.11], "Cm = 0.6 + 0.4 rM = 0.6 + 0.4 × (−0.11) = 0.556 ≥ 0.4"),
        (gradient, [-0.6], "Cm = 0.6 + 0.4 rM = 0.6 + 0.4 × (−0.6) = 0.36 < 0.4 ∴ use 0.4"),
        (gradient, [-0.5], "Cm = 0.6 + 0.4 rM = 0.6 + 0.4 × (−0.5) = 0.4 ≥ 0.4"),
        (gradient, [-0.500001], "Cm = 0.6 + 0.4 rM = 0.6 + 0.4 × (−0.5) = 0.3999996 < 0.4 ∴ use 0.4"),
        (clamped, [-1], "e = x 1000 = −1 1000 = −0.001 < 0 ∴ use 0 ≤ 0.003"),
        (clamped, [4], "e = x 1000 = 4 1000 = 0.004 > 0.003 ∴ use 0.003 ≥ 0"),
        (spacing, [25, 250], "s = 16 db = 16 × 25 mm = 400 mm > h = 250 mm ∴ use 250 mm ≤ 300 mm"),
        (spacing, [25, 350], "s = 16 db = 16 × 25 mm = 400 mm > 300 mm ∴ use 300 mm ≤ h = 350 mm"),
        (spacing, [15, 350], "s = 16 db = 16 × 15 mm = 240 mm ≤ h = 350 mm and ≤ 300 mm"),
        (shear, [36], "v = 0.2 f MPa = 0.2 36 MPa = 1.2 MPa where f = 36 = 6 ≤ 8"),
        (shear, [81], "v = 0.2 f MPa = 0.2 × 8 MPa = 1.6 MPa where f = 81 = 9 > 8 ∴ use 8"),
        (
            magnified,
            [2, 105 * kN * m, 126 * kN * m],
            "Mc = δ Mmin = 2 × 126 kN·m = 252 kN·m where M2 = 105 kN·m < Mmin = 126 kN·m ∴ use 126 kN·m",
        ),
        (capped_sum, [[1, 3]], "y = Σ min(x, 2) = min(1, 2) + min(3, 2) = 3"),
    ],
)
def test_a_bound_follows_its_value(function, arguments, expected):
    with Sheet() as sheet:
        function(*arguments)
    assert printed(sheet) == function.title + expected.replace(" ", "")


def test_the_json_keeps_the_formula_whole_and_under_its_own_names():
    with Sheet(notation={"r_M": "M_1/M_2"}) as sheet:
        gradient(end_ratio(-60 * kN * m, 100 * kN * m))
    keys = ("symbol", "formula", "keyed", "result")
    assert [[each["lines"][0][key] for key in keys] for each in sheet.steps()] == [
        ["r_M", "M_1 / M_2", "(-60*kN*m) / (100*kN*m)", "-0.6"],
        ["C_m", "max(0.6 + 0.4 * r_M, 0.4)", "max(0.6 + 0.4 * (-0.6), 0.4)", "0.4"],
    ]
    assert printed(sheet).startswith("EndsM1M2=−60kN·m100kN·m=−0.6GradientCm=0.6+0.4M1M2=")
    assert "r_M" not in [symbol.name for symbol, _ in sheet.notation()]


def test_a_value_without_a_symbol_stands_as_its_number():
    with Sheet() as sheet, symbols(phi=""):
        stated("Cracking", RATIO(0.7, "phi"))
        reduced(0.7, 100 * kN)
    assert printed(sheet) == "ReducedPr=0.7P=0.7×100kN=70kN"


def test_constants_go_under_the_formula_that_uses_them():
    with Sheet() as sheet:
        stated("Resistance factor", RATIO(0.75, "phi"), clause="8.4")
        reduced(0.75, factored(100 * kN))
    assert printed(sheet).endswith(
        "=140kNwhereGRAVITYFACTOR=1.4ReducedPr=φP=0.75×140kN=105kNwhereφ=0.75(resistancefactor;8.4)"
    )
    assert [each["title"] for each in sheet.steps()] == ["Resistance factor", "Load", "Reduced"]


def test_a_constant_stays_in_its_own_section():
    with Sheet() as sheet:
        stated("Resistance factor", RATIO(0.75, "phi"))
        heading("Strength")
        reduced(0.75, 100 * kN)
    assert printed(sheet).startswith("Resistancefactorφ=0.75")


def test_a_check_goes_on_from_the_line_that_gave_its_value():
    with Sheet() as sheet:
        compare(None, FORCE(reduced(0.75, 100 * kN), "P_r"), ">=", FORCE(80 * kN, "P_f"))
    assert printed(sheet) == "ReducedPr=φP=0.75×100kN=75kN<Pf=80kNFAILS"


def test_a_table_has_three_digits_for_ratios_and_four_for_forces():
    with Sheet() as sheet:
        table("T", [("a", RATIO), ("b", FORCE)], [(0.067551, 46.831 * kN), (1.0004, 12345.6 * kN)])
    assert [[cell[0].text for cell in row.cells] for row in sheet.blocks[0].rows] == [
        ["0.0676", "46.83"],
        ["1.0004", "12346"],
    ]


def test_compared_cells_gain_digits_until_they_differ():
    assert [cell[0].text for cell in side_by_side(403.24, 403.2, LENGTH)] == ["403.24", "403.2"]
    assert [cell[0].text for cell in side_by_side(99.733, 35.28, LENGTH)] == ["99.73", "35.28"]


def test_a_formula_that_reads_as_its_symbol_is_printed_once():
    with Sheet() as sheet:
        reduced.using(P="P_n", P_r="phi_P_n")(0.65, 100 * kN)
    assert printed(sheet) == "ReducedφPn=0.65×100kN=65kN"
