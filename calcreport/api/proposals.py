"""Advice and designs as values to type, for a program that edits the project file itself."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from calcreport.api.checking import Progress
from calcreport.calc.units import LENGTH, STRESS, UnitSystem
from calcreport.checked.column import CheckedColumn
from calcreport.codes.bars import Bar
from calcreport.inputs import Draft, RawColumn
from calcreport.inputs.choices import DESIGNABLE
from calcreport.inputs.layers import Layer, Path
from calcreport.inputs.opening import open_project
from calcreport.search.candidates import as_typed
from calcreport.search.project import design_project
from calcreport.working.outcome import ratio_text

Values = list[tuple[Path, str | None]]  # by the key's path in a column; None leaves it out

_ADVISED_PARTS = ("section", "bars", "concrete", "composite", "ties", "spiral", "detailing")


def advice(result: CheckedColumn) -> list[dict[str, Any]]:
    """Each change that would make a failing column pass."""
    old = result.column
    return [
        {
            "change": change,
            "ratio": ratio_text(new.ratio),
            "values": [
                each
                for part in _ADVISED_PARTS
                for each in _differences(getattr(old, part), getattr(new.column, part), (part,), old.units)
            ],
        }
        for change, new in result.remedies
    ]


def designs(
    draft: Draft,
    openings: Mapping[str, dict[str, Any]],
    types: int | None = None,
    progress: Progress | None = None,
) -> tuple[dict[str, Values], dict[str, str]]:
    """By id, what is chosen once `openings` is laid over those columns, and what limits any that has no design.

    For such a column the values are those of the nearest candidate. The other columns stay as they are.
    """
    raws = tuple(
        raw.with_values(opening) if (opening := openings.get(raw.data.get("id", ""))) else _settled(raw)
        for raw in draft.columns
    )
    project = open_project(replace(draft, columns=raws)).project
    choices = {
        id: each
        for id, each in design_project(project, types, progress=progress)[0].items()
        if id in openings
    }
    chosen: dict[str, Values] = {}
    for column in (each for each in project.columns if each.id in choices):
        values = as_typed(choices[column.id].candidate.values(column), column.units)
        chosen[column.id] = [((part, key), each) for part in values for key, each in values[part].items()]
    return chosen, {id: choice.limits for id, choice in choices.items() if choice.limits is not None}


def _settled(raw: RawColumn) -> RawColumn:
    """Without the record of an earlier design, which would have it designed again."""
    return RawColumn(
        tuple(
            Layer({key: each for key, each in layer.data.items() if key != "design"}, layer.locate)
            for layer in raw.layers
        )
    )


def _differences(old: Any, new: Any, path: Path, units: UnitSystem) -> Iterator[tuple[Path, str | None]]:
    if old == new:
        return
    if isinstance(new, BaseModel):
        for key, field in type(new).model_fields.items():
            yield from _differences(getattr(old, key, field.default), getattr(new, key), (*path, key), units)
    elif new is None:
        yield path, "auto" if path in DESIGNABLE else None  # which also overrides a default
    elif isinstance(new, float):
        kind = STRESS if path == ("concrete", "fc") else LENGTH
        yield path, f"{new / kind.scale(units):.10g} {kind.label(units)}"
    else:
        yield (
            path,
            new.name if isinstance(new, Bar) else str(new).lower() if isinstance(new, bool) else str(new),
        )
