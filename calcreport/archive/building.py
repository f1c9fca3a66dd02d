"""A checked project as an archived package, which its own attachments can build again."""

import os
import re
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote

from calcreport import limits
from calcreport.archive.archivist import Archivist
from calcreport.archive.own_steps import OwnSteps
from calcreport.checked.project import ProjectResult
from calcreport.errors import InputError
from calcreport.inputs import load_files
from calcreport.inputs.sources import read_bytes
from calcreport.report.options import Options
from calcreport.report.package import package_pdf
from calcreport.report.templating import BUILT_IN, checked_folder

Place = str | os.PathLike[str]

_MAY_NAME_FILES = (".html", ".css", ".js", ".svg")


def archived_pdf(result: ProjectResult, own: OwnSteps, options: Options, since: Place | None) -> bytes:
    result = _as_embedded(result)
    templates = _templates(options.templates) if options.templates is not None else {}
    archivist = Archivist(result, options.detail, templates, own.dump())
    if since is not None:
        from calcreport.archive.revision import revision_since  # slow to import

        revision = revision_since(since, result, own, options.detail)
        archivist, options = replace(archivist, revision=revision.dump()), revision.marked(result, options)
    return package_pdf(result, replace(options, archivist=archivist))


def _as_embedded(result: ProjectResult) -> ProjectResult:
    """Read from its files alone, a project's warnings name no path that was typed."""
    project = result.project
    again = load_files(project.files) if project.files else None
    checked = {each.id: each for each in result.columns}
    columns = [checked[each.id] for each in project.columns if each.id in checked]
    same = again is not None and (again.info, again.columns) == (project.info, project.columns)
    if again is None or not same or len(columns) != len(result.columns):
        raise InputError(
            "this project is not what its files say, so its package could not be verified: "
            "change the file, or the dict, and load it again"
        )
    return ProjectResult(replace(project, warnings=again.warnings, remarks=again.remarks), columns)


def _templates(folder: Place) -> dict[str, bytes]:
    """Those that replace ours, and the files that they name. The folder may hold much else."""
    root = checked_folder(os.fspath(folder))
    others = {
        path.relative_to(root).as_posix(): path
        for path in sorted(root.rglob("*"))
        if path.is_file() and path.suffix.lower() != ".pdf"
    }
    waiting, found = [name for name in others if (BUILT_IN / name).is_file()], {}
    while waiting:
        name = waiting.pop()
        if name not in found:
            content = found[name] = read_bytes(others[name], name, limits.ATTACHMENT_BYTES)
            if Path(name).suffix.lower() in _MAY_NAME_FILES:
                text = unquote(content.decode(errors="replace"))
                waiting += [
                    other for other in others if re.search(rf"""["'(/]{re.escape(other)}["')?#]""", text)
                ]
    return dict(sorted(found.items()))
