"""Follows each printed number of a chapter to the place that it leads to."""

import re
from collections import Counter
from itertools import count
from math import isclose
from typing import NamedTuple

from calcreport.calc import links
from calcreport.calc.blocks import Comparison, Given, Heading, Line, Note, Table, Worked
from calcreport.calc.keying import keyed
from calcreport.calc.tree import Number, Symbol
from calcreport.report.options import Options
from calcreport.report.plan import Plan

LEFT_OUT = ("left out",)


class Trail(NamedTuple):
    symbol: str
    number: Number
    is_stated: (
        bool  # laid down or solved for, with a title of its own; otherwise put into a formula or a check
    )
    source: tuple | None  # the name of the place that it leads to
    printed: tuple  # what is printed there


def sheets(result, detail):
    """Those of the package that have working in them."""
    plan = Plan(result, Options(detail=detail))
    takedowns = [each for each in plan.front() if each.anchor.startswith("takedown")]
    return [each.sheet() for each in (*takedowns, *plan.columns())]


class Followed(NamedTuple):
    """A place has a name with no sizes in it, so that it can be found on another sheet."""

    trails: dict[tuple, Trail]  # of each number that has a symbol or a link, by where it stands
    places: set[tuple]


def followed(sheet):
    places, found, seen, headings = {}, {}, Counter(), ()

    def named(*words):
        seen[words] += 1
        return (*words, seen[words])

    for block in sheet.blocks:
        if isinstance(block, Heading):
            headings = (*headings[: block.level - 1], re.sub(r"[\d.]+ (mm|kN|in|kip)", "", block.title))
        elif isinstance(block, Note):
            words = "".join(span for span in block.text if isinstance(span, str))
            places[block.id] = named(headings, words[:30]), block.text
        elif isinstance(block, Table):
            for row in block.rows:
                places[row.id] = named(block.caption, row.cells[0]), sum(row.cells, ())
        elif isinstance(block, Given | Worked):
            for row in block.rows:
                if isinstance(row, tuple):
                    places[links.entry_id(block.title, row[0])] = (block.title, row[0]), row[1]
                    continue
                gives = keyed(row.symbol) if isinstance(row, Line) else ""
                name = named(
                    headings, block.title.partition(":")[0], getattr(block, "combination", None), gives
                )
                is_stated = isinstance(row, Line) and row.kind != "formula"
                for symbol, number in _numbers(row) if isinstance(block, Worked) else ():
                    place = places.get(number.source, (LEFT_OUT, ())) if number.source else (None, ())
                    found[named(name, symbol)] = Trail(symbol, number, is_stated, *place)
                if isinstance(row, Line):
                    places[row.id] = name, (row.answer,)
    return Followed(found, {name for name, _ in places.values()})


def _numbers(row):
    if isinstance(row, Comparison):
        pairs = [(row.left_formula, row.left), (row.right_formula, row.right)]
    elif row.kind == "formula":
        pairs = [(each.symbol and Symbol(each.symbol), each) for each in links.numbers(row)]
    else:
        pairs = [(row.symbol, row.answer)] * (row.kind == "input") + [(f.formula, f.value) for f in row.where]
    named = [(each.name if isinstance(each, Symbol) else "", number) for each, number in pairs]
    return [
        (name, number) for name, number in named if isinstance(number, Number) and (name or number.source)
    ]


def is_printed_there(trail):
    """To within a table's digits. In an empirical formula a stress in ksi is a bare number of psi."""
    number = trail.number
    for each in (each for each in trail.printed if isinstance(each, Number)):
        scales = [each.unit.scale / number.unit.scale] if each.unit and number.unit else [1, 1000]
        if any(isclose(abs(float(each.text)) * s, abs(float(number.text)), rel_tol=6e-4) for s in scales):
            return True
    return False


def all_different(project, step):
    """Each size and load differs from the one before by this share: too little to change what governs."""
    place = count(1)

    def spread(thing):
        if isinstance(thing, dict):
            return {key: spread(each) for key, each in thing.items()}
        if isinstance(thing, list):
            return list(map(spread, thing))
        if quantity := isinstance(thing, str) and re.fullmatch(
            r"(-?[\d.]+) ((?:mm|m|in|ft|k|MPa|psf)\S*)", thing
        ):
            return f"{float(quantity[1]) * (1 + step * next(place)):.12g} {quantity[2]}"
        return thing

    return spread(project)


def strays(equal, *different):
    """The links of a sheet with many equal inputs that go elsewhere when they all differ, whichever is the larger.

    What is equal may be printed only once, so a source that only the other sheets have is not held against it.
    """
    found = {}
    for where in shared(equal, *different):
        source, sources = equal.trails[where].source, {each.trails[where].source for each in different}
        if source not in {*sources, LEFT_OUT} and sources <= {*equal.places, None}:
            found[where] = source, sources
    return found


def shared(*sheets):
    return set.intersection(*(set(each.trails) for each in sheets))
