"""What a reader would measure or read off each figure is true."""

from dataclasses import replace
from itertools import product
from math import inf

import numpy as np
import pytest
from matplotlib.ticker import MaxNLocator

from calcreport.column.figures import Contour, Elevation, InteractionDiagram, SectionView, StrainDiagram
from calcreport.report.figures import RatioMap, alignment
from calcreport.report.figures.kit import style
from calcreport.report.figures.kit.canvas import compose
from calcreport.report.figures.kit.plot import round_numbers
from calcreport.report.figures.kit.space import Box
from tests.report.figures.subjects import chart, find, gallery


def words(subject, units="SI"):
    return [each.label.text for each in compose(subject, units).lettering]


def drawn_with(canvas, pen):
    return dict(canvas.paths())[pen].vertices @ (1, 1j)


def number_positions(canvas, wanted):
    """The middle of each bare number whose box is wanted."""
    found = {}
    for label, box, *_ in canvas.lettering:
        text = label.text.replace("−", "-").replace("∞", "inf")
        if wanted(box) and text.lstrip("-").replace(".", "").replace("inf", "0").isdigit():
            found[float(text)] = box.centre
    return found


@pytest.mark.parametrize("sway", [False, True])
def test_the_line_crosses_the_middle_scale_at_k(sway):
    for top, bottom in product((0, 0.02, 0.1, 0.3, 1, 3, 10, 100, inf), repeat=2):
        view = chart(top, bottom, sway)
        crossing = drawn_with(compose(view, "SI"), style.EMPHASIS).mean().imag
        assert crossing == pytest.approx(alignment.k_height(view.k, view), abs=0.1)  # points


@pytest.mark.parametrize(
    ("sway", "top", "bottom", "k"),
    [(True, 0, inf, 2), (False, 0, inf, 0.7), (True, 1, 5, 1.7), (False, 1, 1, 0.775)],
)
def test_a_ruler_on_the_printed_numbers_reads_the_textbooks_k(sway, top, bottom, k):
    canvas = compose(chart(top, bottom, sway), "SI")
    left, middle, right = (number_positions(canvas, lambda box, n=n: box.left // 80 == n) for n in range(3))
    line = drawn_with(canvas, style.EMPHASIS).imag
    assert line == pytest.approx([left[top].imag, right[bottom].imag])
    values = sorted(middle)
    assert np.interp(line.mean(), [middle[v].imag for v in values], values) == pytest.approx(k, rel=0.01)


@pytest.mark.parametrize(("units", "kN", "kNm"), [("SI", 1, 1), ("US", 4.4482216, 1.3558179)])
def test_the_curve_is_cut_at_the_cap_and_reads_true_against_the_axes(units, kN, kNm):
    view = find("square", InteractionDiagram)
    canvas = compose(view, units)
    up = number_positions(canvas, lambda box: box.right < 42)
    across = number_positions(canvas, lambda box: box.top < 23 and box.right > 42)
    P_of = np.polynomial.Polynomial.fit([z.imag for z in up.values()], list(up), 1)
    M_of = np.polynomial.Polynomial.fit([z.real for z in across.values()], list(across), 1)
    curve = drawn_with(canvas, style.CURVE)
    curve = curve[curve.real < 360]  # not the legend's sample
    assert P_of(curve.imag.max()) * kN == pytest.approx(view.P_max / 1e3)
    assert P_of(curve.imag.min()) * kN == pytest.approx(-0.85 * 400 * 6000 / 1e3)
    assert M_of(curve.real.max()) * kNm == pytest.approx(view.factored[1].max() / 1e6)
    assert M_of(curve.real.min()) == pytest.approx(0, abs=1e-6)


def test_a_load_beyond_the_axes_says_so():
    for kind in (InteractionDiagram, Contour):
        assert "(off the scale)" in " ".join(words(find("bent far beyond", kind)))
        assert "(off the scale)" not in " ".join(words(find("hollow", kind)))


def test_only_a_load_outside_the_contour_is_crossed():
    assert style.FAILURE in dict(compose(find("bent far beyond", Contour), "SI").paths())
    assert style.FAILURE not in dict(compose(find("hollow", Contour), "SI").paths())


def test_the_section_gives_its_sides_cover_and_every_bar():
    found = words(find("L", SectionView))
    assert {"700", "800", "250", "450", "550", "63.9", "14-25M", *map(str, range(1, 15))} <= set(found)
    assert "Dimensions in mm. Clear cover 40 to the ties, 51.3 to the bars." in found
    assert {"18", "24", "2.439", "10-#9"} <= set(words(find("US", SectionView), "US"))


@pytest.mark.parametrize(
    ("top", "bottom", "mid", "name"),
    [
        (9, 4, None, "Single"),
        (-9, 0, None, "Single"),
        (9, -1, None, "Double"),
        (0, 0, 5, "Single"),
        (4, 4, -5, "Reversing"),
        (0, 0, None, "No"),
    ],
)
def test_the_curvature_is_named(top, bottom, mid, name):
    view = replace(find("square", Elevation), top=top * 1e6, bottom=bottom * 1e6, mid=mid and mid * 1e6)
    assert f"{name}curvature" in words(view)


def test_the_section_is_turned_to_put_the_compression_above_a_level_axis():
    for subject, units in gallery().values():
        if isinstance(subject, StrainDiagram) and subject.parts.strain.min() < 0 < subject.parts.strain.max():
            canvas = compose(subject, units)
            axis = drawn_with(canvas, style.DASHED._replace(layer=1))[0].imag
            compressed, stretched = (
                drawn_with(canvas, pen).reshape(-1, 14) for pen in (style.SOLID, style.OPEN)
            )
            assert all(Box.around(bar).centre.imag > axis for bar in compressed)
            assert all(Box.around(bar).centre.imag < axis for bar in stretched)


def test_the_forces_drawn_add_up_to_the_load():
    for name, P in (("wall", 3000), ("L", 2000), ("tension", -1700)):
        forces = [
            text
            for text in words(find(name, StrainDiagram))
            if text.startswith(("Cc=", "Bar ")) or "bars:" in text
        ]
        total = sum(float(text.replace("=", ":").split(":")[1].replace("−", "-")) for text in forces)
        assert total == pytest.approx(P, rel=1e-3)


def test_every_column_has_a_cell_and_every_failure_a_dark_one():
    for subject, units in gallery().values():
        if isinstance(subject, RatioMap):
            cells = {
                pen.fill: len(path.codes) // 5 - 1
                for pen, path in compose(subject, units).paths()
                if pen.fill
            }
            assert sum(cells.values()) == len(subject.labels)
            assert sum(n for fill, n in cells.items() if int(fill[3:5], 16) < 60) == sum(subject.failed)


def test_a_failing_ratio_never_reads_as_one():
    found = words(RatioMap([None] * 3, ["A", "B", "C"], [1.0004, 0.4, None], [True] * 3))
    assert {"A1.01", "B0.40", "Cunstable"} <= set(found)


@pytest.mark.parametrize("seed", range(4))
def test_ticks_are_those_that_matplotlib_would_choose(seed):
    draw = np.random.default_rng(seed)
    for _ in range(100):
        low, high = sorted(draw.uniform(-1, 3, 2) * 10.0 ** draw.integers(-4, 6))
        steps = int(draw.integers(2, 11))
        theirs = MaxNLocator(steps, steps=[1, 2, 5, 10]).tick_values(low, high)
        assert round_numbers(low, high, steps) == pytest.approx(
            [each for each in theirs if low <= each <= high]
        )
