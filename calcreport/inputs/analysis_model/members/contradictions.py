"""Holds a column's typed sizes and strengths against the model that gave its forces."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from calcreport.calc.units import LENGTH, STRESS, Kind, UnitSystem
from calcreport.inputs.analysis_model.reader.frames import Frame
from calcreport.inputs.analysis_model.reader.model import AnalysisModel
from calcreport.inputs.layers import find
from calcreport.inputs.table_keys import Direction
from calcreport.model.quantities import parse_quantity

_ROUNDING = {LENGTH: 0.005, STRESS: 0.02}  # 28 MPa stands for 4000 psi, and 420 MPa for 60 ksi


def contradictions(
    model: AnalysisModel, frame: Frame, column: dict[str, Any], axis_2: Direction
) -> Iterator[str]:
    section, made_of = model.section_of(frame), model.made_of(frame)
    units: UnitSystem = "US" if section.in_inches else "SI"
    if made_of not in ("", "concrete", "composite") and "composite" not in column:
        yield f"in the model it is of {made_of}, with the section {section.name}: list it under `ignore`"
        return

    def differing(kind: Kind, part: str, **modelled: float | None) -> list[str]:
        found = []
        for key, value in modelled.items():
            with suppress(ValueError):  # left open, or faulty and reported elsewhere
                typed = find(column, (part, key))
                if value and not math.isclose(parse_quantity(typed, kind), value, rel_tol=_ROUNDING[kind]):
                    found.append(f"{key} is typed as {typed}, but is {kind(value).text(units)}")
        return found

    shape, where = find(column, ("section", "shape")), f"in the model's section {section.name}"
    along_2, along_3 = ("h", "b") if "y" in axis_2 else ("b", "h")
    if section.outline and shape in ("rectangle", "circle") and shape != section.outline:
        yield f"it is typed as a {shape}, but is a {section.outline} {where}"
    elif section.outline == "circle":
        yield from (f"{each} {where}" for each in differing(LENGTH, "section", diameter=section.depth))
    elif section.outline and (
        sides := differing(LENGTH, "section", **{along_2: section.depth, along_3: section.width})
    ):
        swapped = not differing(LENGTH, "section", **{along_3: section.depth, along_2: section.width})
        advice = (
            f"with `axis_2: {axis_2}` its Depth is {along_2}, so the section is turned the wrong way to its moments"
            if swapped
            else "the forces are those of the model's size"
        )
        yield f"{' and '.join(sides)} {where}: {advice}"

    name = model.material_name(frame)
    strengths = [("concrete", "fc", name)] if made_of == "concrete" else []
    if cage := section.cage:
        strengths += [("steel", "fy", cage.bar_material), ("steel", "fyt", cage.tie_material)]
    for part, key, name in strengths:
        for each in differing(STRESS, part, **{key: model.material(name).strength}):
            yield f"{each} in the model's material {name}"
    if model.material_of(frame).lightweight and find(column, ("concrete", "density")) is None:
        yield f"the model's concrete {model.material_name(frame)} is lightweight, but no density is typed"
