"""The ways in: a file, Python values, or the files that a package holds."""

import os
import pathlib
from collections.abc import Mapping
from typing import Any

from calcreport import limits
from calcreport.calc import unrecorded
from calcreport.errors import InputError, Problem
from calcreport.garbage import without_collection
from calcreport.inputs import python
from calcreport.inputs.draft import Draft, draft
from calcreport.inputs.layers import Layer, Place, field_name
from calcreport.inputs.reading import Reading
from calcreport.inputs.sources import Files, read_bytes, within
from calcreport.inputs.tables.schedule.settings import over_workbooks, project_file, settings_grids
from calcreport.inputs.text import decode
from calcreport.inputs.yaml_text.document import parse
from calcreport.inputs.yaml_text.dumping import dump
from calcreport.inputs.yaml_text.syntax import cut_short
from calcreport.model import Project

Source = str | os.PathLike[str] | Mapping[str, Any]

_TABLE = "a table: name it in one, under `schedule` or `forces`"
_OTHER_KINDS = {
    **dict.fromkeys((".csv", ".s2k"), _TABLE),
    ".cti": "an spColumn file: `calcreport import` converts it",
    ".pdf": "a PDF: `calcreport extract` restores a package's own",
}


def load(source: Source) -> Project:
    """Reads a project from a YAML or JSON file, or from a dict. Raises InputError with every fault."""
    with without_collection(), unrecorded():  # a user's own Calculation may be open
        return read(source).project()


def load_files(files: Mapping[str, bytes]) -> Project:
    """Reads a project from `Project.files`, the project file first. Nothing is read from disk."""
    with without_collection():
        return read_files(files).project()


def read_files(files: Mapping[str, bytes]) -> Draft:
    if not files:
        raise InputError("expected a project file")
    name, data = next(iter(files.items()))
    return read_file(within(data, name, limits.PROJECT_BYTES), name, name, Files(files))


def read(source: Source) -> Draft:
    """Reads a project without validating its columns, which may then leave choices open."""
    if isinstance(source, Mapping):
        return _read_values(source)
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a file's name or a dict, not a {type(source).__name__}")
    path = pathlib.Path(source)
    refuse_other_kinds(path)
    if path.suffix.lower() == ".xlsx":
        return _read_workbook(path)
    data = read_bytes(path, str(path), limits.PROJECT_BYTES)
    return read_file(data, path.name, str(path), Files(path.parent))


def refuse_other_kinds(path: pathlib.Path) -> None:
    """Files that calcreport does read, but in another way."""
    if kind := _OTHER_KINDS.get(path.suffix.lower()):
        raise InputError(Problem(f"expected a project file, not {kind}", file=str(path)))


def _read_workbook(path: pathlib.Path) -> Draft:
    """Through the one-line project file that names it, so that packages and `design` need no second way."""
    if not settings_grids(read_bytes(path, str(path), limits.FILE_BYTES), str(path)):
        message = (
            f"expected a project file, or a workbook with a Project sheet as from `init --schedule`, not {_TABLE}; "
            "from an ETABS or SAP2000 export, `calcreport import` writes a project"
        )
        raise InputError(Problem(message, file=str(path)))
    return read_file(project_file(path.name).encode(), f"{path.stem}.yaml", str(path), Files(path.parent))


def read_file(data: bytes, key: str, name: str, files: Files) -> Draft:
    """Reads a project file's bytes. `key` is its name in a package, and `name` that in messages."""
    files.kept[key] = data
    text = decode(data, name)
    document = parse(text, name)
    return draft(
        Reading(files, over_workbooks(document.root, files), document.problems, list(cut_short(text, name)))
    )


def _read_values(values: Mapping[str, Any]) -> Draft:
    data = python.as_typed(values)
    files = Files(pathlib.Path())
    files.kept["project.yaml"] = within(dump(data), "project.yaml", limits.PROJECT_BYTES)
    root = Layer(data, lambda path: Place(None, None, field_name(path)))
    return draft(Reading(files, over_workbooks(root, files)))
