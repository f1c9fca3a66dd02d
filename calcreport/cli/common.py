"""What the commands share: arguments, warnings, progress and output paths."""

import gc
import os
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calcreport import workers
from calcreport.errors import EnvironmentFault, InputError
from calcreport.files import refuse_held
from calcreport.garbage import without_collection

if TYPE_CHECKING:
    from calcreport.api.checking import Result
    from calcreport.model import Project

BYTES_FOR_A_TASK = 400_000  # about 50 columns with 50 load combinations each

File = Annotated[
    Path,
    typer.Argument(help="The project: YAML, JSON, or a workbook from init --schedule.", show_default=False),
]
Only = Annotated[str | None, typer.Option(metavar="ID,…", help="Just these columns.")]
Jobs = Annotated[int | None, typer.Option(min=1, help="Worker processes. Default: one for each core.")]


def listed(only: str | None) -> list[str] | None:
    return None if only is None else [id.strip() for id in only.split(",") if id.strip()]


def loaded(file: Path, only: str | None) -> tuple["Project", list[str] | None]:
    """The project and the ids asked for, with the input's warnings on stderr."""
    with without_collection():
        from calcreport.inputs import load

        project = load(file)
        gc.freeze()  # a building is a million objects, which every search for garbage would visit
    for warning in project.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    is_one_id = only in project.by_id  # an id may itself hold a comma
    return project, [str(only)] if is_one_id else listed(only)


def checked(file: Path, only: str | None, jobs: int | None = None) -> "Result":
    with workers_for(file, only, jobs):
        from calcreport.api.checking import check

        project, ids = loaded(file, only)
        with progress_bar("Checking") as progress:
            return check(project, only=ids, jobs=jobs, progress=progress)


def workers_for(file: Path, only: str | None, jobs: int | None) -> AbstractContextManager[None]:
    """A long file takes seconds to read, in which the workers that will check it can start."""
    size = file.stat().st_size if only is None and os.path.isfile(file) else 0
    return workers.standing_by(size // BYTES_FOR_A_TASK, jobs, "calcreport.checked.running")


def output_path(output: Path, suffixes: Collection[str], source: Path) -> Path:
    """Refuses before any work is done what would fail, or do harm, at the end."""
    if output.suffix.lower() not in suffixes:
        raise InputError(f"{output}: expected an output file ending in {' or '.join(suffixes)}")
    if output.exists() and source.exists() and output.samefile(source):
        raise InputError(f"{output} is the input file: choose another name for the output")
    if not output.parent.is_dir():
        raise EnvironmentFault(f"cannot write {output}: the folder {output.parent} does not exist")
    refuse_held(output)
    return output


def spare_inputs(output: Path, file: Path, result: "Result") -> Path:
    """The tables that a project names are inputs too."""
    for name in result.project.files:
        output_path(output, [output.suffix.lower()], file.parent / name)
    return output


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
