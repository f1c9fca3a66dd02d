"""Every link in a package, followed where all the inputs differ and where many are equal.

Where they differ, only the true source prints the number. Where they are equal, each link must go to the same place.
"""

import io
import re
from collections import Counter
from itertools import count

import pdfplumber
import pikepdf
import pytest

from calcreport import check
from calcreport.calc import links
from calcreport.calc.blocks import Given, Heading, Line, Note, Table, Worked
from calcreport.calc.keying import keyed
from calcreport.calc.tree import Number
from calcreport.report.package import package_html, package_pdf
from tests.columns import SAMPLES

# These follow from their source without being equal to it: a row of bars, a depth, one part of a load.
DERIVED = {"A_s", "d", "x", "y", "M_ns", "M_s", "M", "P_s", "M_first", "A_t", "alpha", "n", "s_cl", "A_lt"}


def project(code, spread):
    """Each size and load is less than the one before by the share `spread`."""
    place = count()

    def v(size, unit):
        return f"{size * (1 - spread * next(place)):.7g} {unit}"

    def frame(**more):
        def joint():
            return {
                "columns": [{"b": v(500, "mm"), "h": v(500, "mm"), "length": v(7000, "mm")}],
                "beams": [{"b": v(500, "mm"), "h": v(500, "mm"), "length": v(7000, "mm"), "count": 2}],
            }

        return {"lc": v(7000, "mm"), "lu": v(7000, "mm"), "top": joint(), "bottom": "same", **more}

    def case():
        ends = {f"M{axis}_{end}": v(40, "kN*m") for axis in "xy" for end in ("top", "bottom")}
        return {"P": v(700, "kN"), **ends}

    size = "25M" if code.startswith("CSA") else "#25"
    column = {
        "id": "C1",
        "concrete": {"fc": "40 MPa"},
        "steel": {"fy": v(400, "MPa"), "fyt": v(400, "MPa")},
        "section": {"shape": "rectangle", "h": v(500, "mm"), "b": v(500, "mm")},
        "bars": {"size": size, "count": 12, "cover": "40 mm"},
        "ties": {"size": "10M" if code.startswith("CSA") else "#10", "spacing": "150 mm"},
        "slenderness": {"x": frame(), "y": frame(lc="7100 mm")},  # or the two would print as one
        "loads": {"D": case(), "L": case()},
        "combinations": {"U1": f"{1.4 - 9 * spread}D + 1.4L", "U2": "1.4D + 1.4L"}
        if spread
        else {"U2": "1.4D + 1.4L", "U1": "1.4D + 1.4L"},
    }
    column["loads"]["D"]["My_bottom"] = column["loads"]["L"]["My_bottom"] = f"{-40 * (1 - 50 * spread)} kN*m"
    return {"code": code, "columns": [column]}


def followed(sheet):
    """Each link by where it stands, as (its number, the name of its source, the numbers printed there)."""
    places, found, seen, section = {}, {}, Counter(), ""

    def named(*words):
        seen[words] += 1
        return (*words, seen[words])

    for block in sheet.blocks:
        if isinstance(block, Heading) and block.level == 1:
            section = block.title
        elif isinstance(block, Note):
            words = "".join(span for span in block.text if isinstance(span, str))
            places[block.id] = named(section, words), block.text
        elif isinstance(block, Table):
            for row in block.rows:
                places[row.id] = (
                    named(block.caption, row.cells[0]),
                    [span for cell in row.cells for span in cell],
                )
        elif isinstance(block, Given | Worked):
            for label, text in (row for row in block.rows if isinstance(row, tuple)):
                places[links.entry_id(block.title, label)] = named(block.title, label), text
            for row in (row for row in block.rows if not isinstance(row, tuple)):
                name = named(
                    section, block.title.partition(":")[0], keyed(row.symbol) if isinstance(row, Line) else ""
                )
                name = (*name, getattr(block, "combination", None))
                for number in (each for each in links.numbers(row) if each.source):
                    symbol = number.symbol or name[2]
                    found[named(name, symbol)] = number, *places[number.source]
                if isinstance(row, Line):
                    places[row.id] = name, [row.answer]
    return found


@pytest.fixture(scope="module", params=["CSA A23.3-19", "ACI 318M-19"])
def twins(request):
    return [check(project(request.param, spread)) for spread in (0.0015, 0)]


def test_where_all_inputs_differ_each_source_prints_the_number(twins):
    found = followed(twins[0].columns[0].working())
    assert len(found) > 250
    for where, (number, source, printed) in found.items():
        size = abs(float(number.text))
        sizes = [abs(float(each.text)) for each in printed if isinstance(each, Number)]
        if where[1] not in DERIVED and source[1] != "Bars":
            assert any(each == pytest.approx(size, rel=6e-4) for each in sizes), (where, number, source)


def test_where_many_are_equal_each_link_goes_to_the_same_place(twins):
    different, equal = (followed(each.columns[0].working()) for each in twins)
    steps = {where[0] for where in different}
    shared = [where for where in equal if where[0] in steps]
    assert len(shared) > 0.8 * len(equal)
    assert {where: equal[where][1] for where in shared} == {
        where: different[where][1] if where in different else None for where in shared
    }


def test_the_magnified_moment_leads_back_to_the_inputs_alone():
    blocks = check(SAMPLES / "model.yaml").columns[0].working().blocks
    lines = {row.id: row for b in blocks if isinstance(b, Worked) for row in b.rows if isinstance(row, Line)}
    waiting = [next(line for line in lines.values() if keyed(line.symbol) == "M_f")]
    reached, constants = set(), set()
    while waiting:
        line = waiting.pop()
        reached.add(keyed(line.symbol))
        numbers = list(links.numbers(line))
        constants |= {each.symbol for each in numbers if each.symbol and not each.source}
        constants |= set() if any(each.source for each in numbers) else {keyed(line.symbol)}
        waiting += [lines[each.source] for each in numbers if each.source in lines]
    assert reached >= {"M_c", "M_1", "M_2", "M_x_top", "M_x_bot", "k", "psi_bot", "I_st_x", "d_prime", "I_b1"}
    assert constants == {"alpha", "eta", "phi_m", "E_s", "n_c"}  # the last counts this column once


def test_the_web_page_has_every_link_and_its_target(twins):
    page = package_html(twins[1])
    sources = re.findall(r'data-source="([^"]+)"', page)
    ids = Counter(re.findall(r' id="([^"]+)"', page))
    assert len(sources) > 250
    assert {ids[source] for source in sources} == {1}


def test_each_link_in_the_pdf_lands_where_its_number_is_printed():
    content = package_pdf(result := check(project("CSA A23.3-19", 0.0015)))
    with pikepdf.open(io.BytesIO(content)) as book, pdfplumber.open(io.BytesIO(content)) as pdf:
        numbers = {page.obj.objgen: index for index, page in enumerate(book.pages)}

        def text(index, left, bottom, right, top):
            letters = pdf.pages[index].chars
            return "".join(
                c["text"] for c in letters if left <= c["x0"] + 1 <= right and bottom <= c["y0"] + 4 <= top
            )

        landed, missed = 0, []
        for index, page in enumerate(book.pages):
            for link in page.get("/Annots", ()):
                with_unit = re.fullmatch(
                    r"−?([\d.]+)\S*\s?(mm|kN|MPa|N)\S*", text(index, *map(float, link.Rect))
                )
                if with_unit:
                    target, _, _, top, _ = link.Dest
                    there = text(numbers[target.objgen], 0, float(top) - 75, 1000, float(top) + 2)
                    sizes = map(float, re.findall(r"\d+\.?\d*", there))
                    if with_unit[1][:3] in there or any(
                        abs(n / float(with_unit[1]) - 1) < 6e-4 for n in sizes
                    ):
                        landed += 1
                    else:
                        missed.append(with_unit[1])
    derived = {
        each.text.lstrip("-")
        for where, (each, *_) in followed(result.columns[0].working()).items()
        if where[1] in DERIVED
    }
    assert landed > 150
    assert set(missed) <= derived
