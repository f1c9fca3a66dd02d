"""Every public name of the first release, commit 55d77fa, still takes the arguments that it took then.

released_names.txt lists them. An argument that ends in = had a default, and `kw` marks one given only by name.
"""

import inspect
from pathlib import Path
from pkgutil import resolve_name

import pytest

import calcreport
from calcreport.calc import Sheet
from calcreport.calc.tree import Number, Symbol

RELEASED = Path(__file__).with_name("released_names.txt").read_text().splitlines()


@pytest.mark.parametrize("entry", RELEASED)
def test_a_released_call_still_binds(entry):
    name, _, listed = entry.removesuffix(")").partition("(")
    thing = resolve_name(name)
    if not entry.endswith(")"):
        return
    signature, old = inspect.signature(thing), [each for each in listed.split(", ") if each[:1] not in "*"]
    by_place = [each.rstrip("=") for each in old if not each.endswith(" kw")]
    by_name = [each.removesuffix(" kw") for each in old if each.endswith(" kw")]
    assert list(signature.parameters)[: len(by_place)] == by_place
    signature.bind(*by_place, **{each.rstrip("="): None for each in by_name})
    needed = [each for each in old if "=" not in each and not each.endswith(" kw")]
    signature.bind(*needed, **{each: None for each in by_name if "=" not in each})


@pytest.mark.parametrize("name", calcreport.__all__)
def test_each_name_of_the_package_can_be_imported(name):
    assert name == "__version__" or getattr(calcreport, name).__name__ == name


def test_a_line_written_directly_on_a_sheet():
    sheet = Sheet(notation={"a": "b"})
    line = sheet.line("a", 2.0, Number("2"), "A count", kind="input")
    sheet.work("Counting", None, [line])
    assert (sheet.symbol("a"), sheet.formula("a")) == (Symbol("b"), Symbol("b"))
    assert (sheet.source("a", 2.0), sheet.source("a", 3.0)) == (line.id, None)
    assert sheet.steps()[0]["lines"][0]["result"] == "2"
