"""A number leads to where its value came from, whatever else has the same digits."""

import numpy as np

from calcreport.calc import (
    Sheet,
    as_said,
    combination,
    compare,
    derived,
    given,
    links,
    named,
    note,
    root,
    scope,
    sourced,
    stated,
    stated_if_new,
    step,
    table,
)
from calcreport.calc.functions import total
from calcreport.calc.units import AREA, FORCE, LENGTH, RATIO, Area, Force, Length


@step("Area")
def area(b: Length, h: Length) -> Area:
    A = b * h
    return A


@step("Sum")
def summed(P: Force) -> Force:
    P_f = total(P)
    return P_f


@step("Sum of areas")
def areas(A_1: Area, A_2: Area) -> Area:
    A_t = A_1 + A_2
    return A_t


def sources(sheet):
    """Of the numbers in its last row."""
    return [number.source for number in links.numbers(sheet.blocks[-1].rows[-1]) if number.source]


def ids(block):
    return [row.id for row in block.rows]


def square():
    given("Section", [("Width", LENGTH(500.0, "b")), ("Depth", LENGTH(500.0, "h"))])


def test_equal_inputs_keep_their_own_lines():
    with Sheet() as sheet:
        square()
        area(500.0, 500.0)
    assert sources(sheet) == ids(sheet.blocks[0])


def test_another_value_under_the_same_symbol_leads_nowhere():
    with Sheet() as sheet:
        square()
        area(400.0, 500.0)
    assert sources(sheet) == ids(sheet.blocks[0])[1:]


def test_a_result_carries_its_origin_under_any_name():
    with Sheet() as sheet:
        first, second = area(500.0, 500.0), area(np.array([500.0]), 500.0)
        areas(second, first)
        assert sources(sheet) == [*ids(sheet.blocks[1]), *ids(sheet.blocks[0])]
        compare("Check", AREA(first), "<=", AREA(250000.0))
        assert sources(sheet) == ids(sheet.blocks[0])


def test_a_row_gives_its_values_only_where_it_is_named():
    with Sheet() as sheet:
        square()
        table(
            "Beams", [("Beam", None), ("$b$", LENGTH), ("$h$", LENGTH)], [("B1", 500, 500), ("B2", 500, 500)]
        )
        with scope("B1"):
            area(500.0, 500.0)
        assert sources(sheet) == ids(sheet.blocks[1])[:1] * 2
        area(500.0, 500.0)
        assert sources(sheet) == ids(sheet.blocks[0])


def test_a_combination_sees_its_own_lines_and_row_and_no_others():
    with Sheet() as sheet:
        table("Loads", [("Name", None), ("$P_f$", FORCE)], [("U1", 9.0), ("U2", 9.0), ("U3", 9.0)])
        with combination("U1"):
            summed([4.0, 5.0])
        with combination("U2"):
            compare("Check", FORCE(9.0, "P_f"), "<=", FORCE(10.0))
            assert sources(sheet) == [sheet.blocks[0].rows[1].id]
        with combination("U1"):
            compare("Check", FORCE(9.0, "P_f"), "<=", FORCE(10.0))
            assert sources(sheet) == ids(sheet.blocks[1])


def test_a_picked_value_says_where_it_came_from():
    with Sheet() as sheet:
        table("Loads", [("Case", None), ("$P$", FORCE)], [("D", 9.0), ("L", 9.0)])
        summed([derived(9.0, row=case) for case in "LD"])
        assert sources(sheet) == ids(sheet.blocks[0])[::-1]
        stated("The largest", FORCE(sourced(18.0, "P_f"), "P_max"))
        assert sources(sheet) == ids(sheet.blocks[1])
    assert sourced(value := np.ones(3), "P_f") is value


def test_a_root_names_what_it_was_solved_for_and_a_repeated_constant_is_no_link():
    with Sheet() as sheet:
        stated("Top", RATIO(1.0, "psi"))
        stated("Top", RATIO(1.0, "psi"))
        assert sources(sheet) == []
        root("Factor", RATIO(0.77, "k"), at=[RATIO(1.0, "psi")])
        assert sources(sheet) == ids(sheet.blocks[1])


def test_blocks_that_join_another_sheet_keep_their_links_to_each_other():
    with Sheet() as sheet:
        square()
        compare("Check", LENGTH(500.0, "b"), "<=", LENGTH(500.0, "h"))
    sheet.blocks = [links.prefixed(block, "own-") for block in sheet.blocks]
    assert sources(sheet) == ids(sheet.blocks[0]) == ["own-L1", "own-L2"]


def test_each_axis_keeps_its_own_symbols_and_another_column_sees_none():
    with Sheet() as sheet:
        for axis in "xy":
            with scope(axis):
                square()
        with scope("x"):
            area(500.0, 500.0)
            assert sources(sheet) == ids(sheet.blocks[0])
            with scope("C2", apart=True):
                area(500.0, 500.0)
            assert sources(sheet) == []


def test_a_sentence_can_give_a_value():
    with Sheet() as sheet:
        note("The width is {b}.", b=LENGTH(500.0, "b"))
        note("As {b} is so small, it is checked.", b=LENGTH(500.0, "b"))
        area(500.0, 500.0)
    assert sources(sheet) == [sheet.blocks[0].id]


def test_another_name_for_an_input_holds_for_its_own_value_and_hides_no_other():
    with Sheet() as sheet:
        given("Section", [("Width", LENGTH(400.0, "b")), ("Diameter", LENGTH(500.0, "D"))])
        named(LENGTH(sourced(500.0, "b", "D"), "b"), LENGTH(sourced(500.0, "D"), "h"))
        area(400.0, 500.0)
    assert sources(sheet) == ids(sheet.blocks[0])


def test_a_value_may_lead_to_words():
    with Sheet() as sheet:
        given("Section", [("Outline", "400 × 500")])
        note("It is half a metre deep.")
        area(derived(400.0, row="Outline"), as_said(500.0))
    assert sources(sheet) == [links.entry_id("Section", "Outline"), sheet.blocks[1].id]


def test_only_what_has_no_origin_is_stated_as_new():
    with Sheet() as sheet:
        square()
        depth = derived(500.0)  # another member's
        stated_if_new("The beam", LENGTH(500.0, "b"), LENGTH(depth, "h"))
        area(500.0, depth)
    assert sources(sheet) == [ids(sheet.blocks[0])[0], *ids(sheet.blocks[1])]
