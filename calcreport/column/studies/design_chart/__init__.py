"""The handbooks' design chart for a column, with its loads."""

from dataclasses import replace

import numpy as np

from calcreport.calc import heading, note, symbols
from calcreport.calc.units import STRESS
from calcreport.codes.contracts.edition import Edition
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.cage import Cage, lay_out, measured
from calcreport.column.studies.design_chart.family import Family
from calcreport.column.studies.design_chart.reading import Reading, read_chart
from calcreport.errors import Faults
from calcreport.formulas.analysis import bar_spread
from calcreport.mechanics.geometry import rectangle
from calcreport.model import Column
from calcreport.model.framing import Axis
from calcreport.model.studies import DesignChart, Pattern


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    request = column.design_chart
    assert request is not None
    if column.section.shape == "polygon":
        yield (
            (),
            "design charts are for rectangles and circles; see the column's own diagram instead",
        )
        return
    yield from faults(request, column.edition, column.section.shape)
    spreads = np.ptp(lay_out(column).xy, axis=0)
    if request.gamma is None and spreads.min() == 0:
        yield (), "the bars lie in one row, so they give no γ: expected gamma"


def faults(request: DesignChart, edition: Edition, shape: str) -> Faults:
    """What is wrong with the request, for this edition and shape."""
    if shape == "circle" and request.bars not in (None, "circle"):
        yield ("bars",), "a round section has no faces: expected circle"
    for key, (least, greatest) in (
        ("fc", edition.concrete_strengths),
        ("fy", (150.0, edition.greatest_yield_strength)),
    ):
        value = getattr(request, key)
        if value is not None and not least * (1 - 1e-9) <= value <= greatest * (1 + 1e-9):
            word, bound = ("least", least) if value < least else ("most", greatest)
            yield (
                (key,),
                f"outside the range for {edition.name}: expected at {word} {STRESS(bound).text(edition.units)}",
            )


def run(result: ColumnResult, findings: Findings) -> Reading:
    """Draws up the chart, and reads the column's loads on it."""
    request, cage = result.column.design_chart, result.member.cage
    assert request is not None
    Mx, My = (np.nan_to_num(np.abs(M)).max(axis=0) for M in (result.points.Mx, result.points.My))
    axis: Axis = request.axis or ("y" if My.max() > Mx.max() else "x")
    M, other = (Mx, My) if axis == "x" else (My, Mx)
    note("The chart is for bending about {axis}. Its moments are this column's design moments.", axis=axis)

    shape, heights = cage.shape, cage.xy[:, int(axis == "x")]
    if axis == "y" and shape.kind == "rectangle":
        shape = rectangle(shape.depth, shape.width)
    pattern = request.bars or _pattern(cage, axis)
    on_a_ring = shape.kind == "circle" or cage.spiral
    spread = 2 * float(np.hypot(*cage.xy.T).mean()) if on_a_ring else float(np.ptp(heights))
    data = result.capacity.data
    data = replace(data, f_prime_c=request.fc or data.f_prime_c, f_y=request.fy or data.f_y)

    lanes = np.flatnonzero(~result.strength.unstable & result.column.is_loaded)
    cautions = {
        f"Only moments about {axis} are counted, so the column may need more steel than this.": other.any(),
        "The moments were magnified with the bars as placed: check again with any others.": any(
            bending.delta is not None and (bending.delta > 1).any() for bending in result.bending.values()
        ),
        "Unstable combinations have no design moment and are left out.": result.strength.unstable.any(),
        "The column's bars are unsymmetrical, and the chart's are not.": not cage.is_symmetric
        and not on_a_ring,
    }
    with symbols(h="D" if shape.kind == "circle" else "h" if axis == "x" else "b"):
        family = Family(
            result.member.edition,
            data,
            shape,
            request.gamma or bar_spread(measured(spread), shape.depth),
            pattern,
        )
        names = [result.loads.names[lane] for lane in lanes]
        return read_chart(
            family,
            names,
            result.loads.P[lanes],
            M[lanes],
            tuple(text for text, holds in cautions.items() if holds),
            axis,
        )


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    heading("Design chart")
    run(result, findings)


def _pattern(cage: Cage, axis: Axis) -> Pattern:
    if cage.shape.kind == "circle" or cage.spiral:
        return "circle"
    across, along = (len(np.unique(places.round(3))) for places in cage.xy.T[:: 1 if axis == "x" else -1])
    return "end_faces" if along <= 2 else "side_faces" if across <= 2 else "all_faces"
