"""The JSON result on stdout."""

import sys
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from calcreport.building.quantities import Quantities
    from calcreport.checked.column import CheckedColumn
    from calcreport.model import Project


def print_json(data: dict[str, Any]) -> None:
    _write(_encoded(data))


def check_and_print(project: "Project", only: list[str] | None, jobs: int | None) -> bool:
    """Whether every column passes. The workers send back text, which saves a building a sixth of its time."""
    from calcreport.api.checking import select
    from calcreport.building.quantities import project_quantities
    from calcreport.checked.project import ProjectResult
    from calcreport.checked.running import check_and_reduce
    from calcreport.cli.common import progress_bar
    from calcreport.working.qualifications import qualifications

    with progress_bar("Checking") as progress:
        columns = check_and_reduce(_as_text, select(project, only), project.by_id, jobs, None, progress)
    passes = all(status == "pass" for _, status, *_ in columns)
    qualified = qualifications({id: sentences for id, _, sentences, *_ in columns}, project.warnings)
    frame = _encoded(
        ProjectResult(project).to_dict()
        | {"status": "pass" if passes else "fail", "qualifications": qualified}
        | {"quantities": project_quantities([each for *_, each, _ in columns], project.storeys)}
    )
    head, key, tail = frame.partition(b'"columns":[')
    parts = [part for *_, text in columns for part in (b",", text)]
    _write(head, key, *parts[1:], tail)
    return passes


def _as_text(result: "CheckedColumn") -> tuple[str, str, list[str], "Quantities", bytes]:
    from calcreport.building.quantities import quantities_of

    return result.id, result.status, result.qualifications, quantities_of(result), _encoded(result.to_dict())


def _encoded(data: dict[str, Any]) -> bytes:
    from pydantic_core import to_json  # five times as fast as json.dumps on a building's numbers

    return to_json(data, ensure_ascii=True, inf_nan_mode="null")


def _write(*parts: bytes) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.writelines((*parts, b"\n"))
