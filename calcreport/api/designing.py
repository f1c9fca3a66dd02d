"""Choosing what a project leaves open."""

from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from calcreport.api.checking import Place, Progress, Result, check
from calcreport.calc import unrecorded
from calcreport.calc.units import kg
from calcreport.column.results.bar_list import STEEL_DENSITY
from calcreport.errors import InputError, Problem
from calcreport.files import spare, write_whole
from calcreport.garbage import without_collection
from calcreport.inputs import load_files, read
from calcreport.inputs.opening import Entry, open_project
from calcreport.inputs.text import decode
from calcreport.inputs.yaml_text.rewriting import ProjectText
from calcreport.model import Column
from calcreport.search.candidates import Values, as_typed
from calcreport.search.choice import Choice
from calcreport.search.project import design_project
from calcreport.search.types import Typing


@dataclass(frozen=True, repr=False)
class Designed(Result):
    """The check of the project as designed. Where nothing works, it is that of the nearest candidate."""

    _choices: dict[str, Choice] = field(default_factory=dict)
    _folder: Path = Path()
    _typing: Typing | None = None

    @property
    def chosen(self) -> dict[str, dict[str, dict[str, Any]]]:
        """By id, the values chosen for each column that has a design, as a project file gives them."""
        by_id = self.project.by_id
        return {id: _values(choice, by_id[id]) for id, choice in self._choices.items() if choice.solved}

    @property
    def unsolved(self) -> dict[str, str]:
        """By id, what limits each column for which no candidate will do."""
        return {id: choice.limits for id, choice in self._choices.items() if choice.limits}

    @property
    def cut_short(self) -> list[str]:
        """The ids of the columns whose search reached its limit of effort, so that a lighter design may exist."""
        return [id for id, choice in self._choices.items() if not choice.complete]

    @property
    def types(self) -> dict[str, Any] | None:
        """Where their number is limited: how many there are, and what the limit adds, in kg of bars and mm³."""
        if not (typing := self._typing):
            return None
        return {
            "maximum": typing.maximum,
            "count": typing.types,
            "count_without_limit": typing.types_before,
            "added_steel": (typing.steel - typing.steel_before) * STEEL_DENSITY / kg,
            "added_steel_share": typing.steel / typing.steel_before - 1 if typing.steel_before else 0.0,
            "added_concrete": typing.concrete - typing.concrete_before,
        }

    def to_yaml(self, path: Place) -> Path:
        """Writes the project file with the chosen values, and its comments.

        A column that has no design is written as its nearest candidate. It is refused if no column has one.
        """
        if (unsolved := self.unsolved) and not self.chosen:
            raise InputError(Problem(f"no design. {why}", f"column {id}") for id, why in unsolved.items())
        name, content = next(iter(self.project.files.items()))
        spare(path, list(self.project.files.values())[1:])
        if len(self.project.files) == 1 or Path(path).parent.resolve() == self._folder.resolve():
            return write_whole(path, content)
        text = ProjectText(decode(content, name), name)
        text.move(self._folder, Path(path).parent)
        return write_whole(path, str(text))

    def to_dict(self, *args: Any, **options: Any) -> dict[str, Any]:
        """That of a check, with `types`, and `design` in each column."""
        data, chosen = super().to_dict(*args, **options), self.chosen
        data["types"] = self.types
        for column in data["columns"]:
            choice = self._choices.get(column["id"])
            column["design"] = choice and {
                "solved": choice.solved,
                "complete": choice.complete,
                "chosen": chosen.get(column["id"]),
                "limits": choice.limits,
                "rejected": list(choice.rejected),
            }
        return data | {"status": "fail"} if self.unsolved else data


def design(
    project: Place | dict[str, Any],
    *,
    types: int | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Designed:
    """Chooses each value that is `auto`, a list or a range, and checks the project that results.

    `types` limits the number of different sections with their bars, as `design.maximum_types` does.
    """
    if types is not None and types < 1:
        raise InputError(f"types must be at least 1, not {types}")
    files, choices, typing = _designed_files(project, types, jobs, progress)
    result = check(load_files(files), jobs=jobs)  # so what is reported is what `check` will find
    folder = Path(project).parent if isinstance(project, str | PathLike) else Path()
    return Designed(result.project, result.columns, choices, folder, typing)


def _designed_files(
    source: Place | dict[str, Any], types: int | None, jobs: int | None, progress: Progress | None
) -> tuple[dict[str, bytes], dict[str, Choice], Typing | None]:
    """Apart, so that a building's open columns are freed before the designed ones are read."""
    with without_collection(), unrecorded():
        opened = open_project(read(source))
    choices, typing = design_project(opened.project, types, jobs, progress)
    files, by_id = dict(opened.project.files), opened.project.by_id
    if choices:
        name, content = next(iter(files.items()))
        text = ProjectText(decode(content, name), name)
        text.edit(
            {
                entry.home: _edits(entry, _values(choices[id], by_id[id]), typing)
                for id, entry in opened.entries.items()
            }
        )
        files[name] = str(text).encode()
    return files, choices, typing


def _values(choice: Choice, column: Column) -> Values:
    return as_typed(choice.candidate.values(column), column.units)


def _edits(entry: Entry, values: Values, typing: Typing | None) -> Values:
    """The ties of a candidate that fails were never settled."""
    edits = {part: dict.fromkeys(keys, "auto") | values.get(part, {}) for part, keys in entry.choices.items()}
    edits["design"] = ({"maximum_types": str(typing.maximum)} if typing else {}) | {"choices": entry.choices}
    return {part: entry.fixed.get(part, {}) | keys for part, keys in edits.items()}
