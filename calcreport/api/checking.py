"""Checking a project, and printing its result."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcreport.calc import export
from calcreport.checked.project import ProjectResult
from calcreport.checked.running import check_columns
from calcreport.column.stage import Detail
from calcreport.errors import InputError, Problem
from calcreport.files import spare, write_whole
from calcreport.inputs import load
from calcreport.model import Column, Project

if TYPE_CHECKING:
    from calcreport.api.calculation import Calculation
    from calcreport.archive.own_steps import OwnSteps

Progress = Callable[[int, int], None]  # called with the columns done and their total
Place = str | PathLike[str]


@dataclass(frozen=True, repr=False)
class Result(ProjectResult):
    """Has `status`, `columns` and `to_dict()`; `result["C1"]` is one column's."""

    _own: "OwnSteps | None" = field(default=None, kw_only=True)

    def append(self, column: str, calculation: "Calculation", *, covers: Iterable[str] = ()) -> None:
        """Adds your own steps to that column's chapter. A comparison that fails in them fails the column.

        It replaces an earlier calculation of the same title, so a notebook's cell can be run again.
        `covers` names what they take off "Not checked", such as "torsion".
        """
        from calcreport.api.calculation import Calculation
        from calcreport.archive.own_steps import require_open

        if not isinstance(calculation, Calculation):
            raise InputError(f"expected a calcreport.Calculation, not a {type(calculation).__name__}")
        names = [covers] if isinstance(covers, str) else list(map(str, covers))
        for each in (each for each in self.columns if each.id == str(column)):
            require_open(names, each)
        self._adopt(self._own_steps().plus(str(column), str(calculation.title), calculation.blocks, names))

    def _own_steps(self) -> "OwnSteps":
        from calcreport.archive.own_steps import OwnSteps

        return self._own or OwnSteps.model_construct()  # building its validator would take a while

    def _adopt(self, own: "OwnSteps") -> None:
        ids = [each.column for each in own.appendices]
        if problems := _unknown(ids, [column.id for column in self.columns], None):
            raise InputError(problems)
        object.__setattr__(self, "_own", own)
        self.columns[:] = [own.judged(column) if column.id in ids else column for column in self.columns]

    def to_dict(self, steps: bool = False, detail: Detail = "governing") -> dict[str, Any]:
        """The JSON result: N, mm and MPa, unrounded. With `steps`, the working too."""
        data = super().to_dict(steps, detail)
        if steps and self._own:
            blocks = self._own.blocks()
            for column in data["columns"]:
                column["steps"] += export.steps(blocks.get(column["id"], ()))
        return data

    def to_pdf(
        self,
        path: Place,
        *,
        detail: Detail | None = None,
        templates: Place | None = None,
        since: Place | None = None,
        jobs: int | None = None,
        executor: Executor | None = None,
        progress: Progress | None = None,
    ) -> Path:
        """Writes the package as PDF/A-3 with its data embedded. `since` marks what changed from an earlier one."""
        from calcreport.archive.building import archived_pdf
        from calcreport.report.options import Options

        own, detail = self._own_steps(), self.project.info.detail if detail is None else detail
        options = Options(detail, templates, jobs, executor, progress, appended=own.blocks())
        return write_whole(self._sparing(path, since), archived_pdf(self, own, options, since))

    def to_html(
        self,
        path: Place,
        *,
        detail: Detail | None = None,
        templates: Place | None = None,
        since: Place | None = None,
        jobs: int | None = None,
        executor: Executor | None = None,
        progress: Progress | None = None,
    ) -> Path:
        """Writes the package as one HTML file that works offline."""
        from calcreport.report.options import Options
        from calcreport.report.package import package_html

        own, detail = self._own_steps(), self.project.info.detail if detail is None else detail
        options = Options(detail, templates, jobs, executor, progress, appended=own.blocks())
        if since is not None:
            from calcreport.archive.revision import revision_since

            options = revision_since(since, self, own, detail).marked(self, options)
        return write_whole(self._sparing(path, since), package_html(self, options))

    def _sparing(self, path: Place, since: Place | None) -> Place:
        spare(path, self.project.files.values())
        with suppress(OSError):
            if since is not None and Path(path).samefile(since):
                raise InputError(f"{path} is the earlier package: choose another name for the new one")
        return path

    def _repr_html_(self) -> str:
        from calcreport.api.notebook import framed
        from calcreport.report.options import Options
        from calcreport.report.package import package_html

        detail: Detail = "governing" if len(self.columns) <= 3 else "summary"
        return framed(package_html(self, Options(detail, appended=self._own_steps().blocks())))


def check(
    project: Project | Place | dict[str, Any],
    *,
    only: Iterable[str] | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Result:
    """Checks every column, or those whose ids are in `only`."""
    project = project if isinstance(project, Project) else load(project)
    return Result(project, check_columns(select(project, only), project.by_id, jobs, executor, progress))


def select(project: Project, only: Iterable[str] | None) -> list[Column]:
    if only is None:
        return list(project.columns)
    wanted = [only] if isinstance(only, str) else list(only)
    problems = _unknown(wanted, [column.id for column in project.columns], "only")
    if problems or not wanted:
        raise InputError(problems or Problem("expected at least one column's id", field="only"))
    return [column for column in project.columns if column.id in wanted]


def _unknown(wanted: list[str], ids: list[str], where: str | None) -> list[Problem]:
    return [
        Problem(
            f"there is no column {id!r}"
            + "".join(f"; did you mean {near!r}?" for near in get_close_matches(str(id), ids, 1)),
            where,
        )
        for id in wanted
        if id not in ids
    ]
