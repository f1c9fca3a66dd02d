"""`build` and `check`."""

import gc
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal, NoReturn

import typer

from calcreport import limits
from calcreport.cli import json_result, watching
from calcreport.cli.common import (
    File,
    Jobs,
    Only,
    checked,
    loaded,
    output_path,
    progress_bar,
    spare_inputs,
    workers_for,
)
from calcreport.errors import InputError
from calcreport.garbage import without_collection
from calcreport.report.pdf import shop

if TYPE_CHECKING:
    from calcreport.api.checking import Result
    from calcreport.column.stage import Detail


def build(
    command: typer.Context,
    file: File,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="OUT.pdf or OUT.html. Default: FILE's name with .pdf."),
    ] = None,
    detail: Annotated[
        Literal["summary", "brief", "governing", "full"] | None,
        typer.Option(
            help="One page a column; the governing checks, for a submittal; the governing combination at length; "
            "or everything. Default: the project's `detail`, or else governing."
        ),
    ] = None,
    only: Only = None,
    templates: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Templates that replace ours.")
    ] = None,
    since: Annotated[
        Path | None,
        typer.Option(metavar="OLD.pdf", help="Add a revision sheet, and change bars in the margin."),
    ] = None,
    append: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="The engineer's own steps, as `extract` restored them."),
    ] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Build again whenever an input is saved.")] = False,
    jobs: Jobs = None,
) -> None:
    """Write the calculation package and print the summary."""
    if not watch and (output is None or output.suffix.lower() == ".pdf"):
        command.with_resource(shop.opened(jobs))
    with without_collection():
        from calcreport.inputs.loading import refuse_other_kinds

        gc.freeze()  # modules are never garbage

    refuse_other_kinds(file)  # or a package would be refused as its own output
    target = output_path(output or file.parent / f"{file.stem}.pdf", (".pdf", ".html"), file)
    named: set[str] = set()  # the files that the project has named so far

    def once() -> "Result":
        try:
            result = checked(file, only, jobs)
        except InputError:
            if watch:
                named.update(watching.named_in(file))
            raise
        named.update(result.project.files)
        if append:
            _append(result, append)
        write = result.to_html if target.suffix.lower() == ".html" else result.to_pdf
        with progress_bar("Printing") as progress:
            write(target, detail=detail, templates=templates, since=since, jobs=jobs, progress=progress)
        _print_summary(result)
        print(f"Wrote {target}", file=sys.stderr)
        return result

    def inputs() -> list[Path]:
        paths = [file, since, append, *(file.parent / name for name in named)]
        paths += [path for path in templates.rglob("*") if path.is_file()] if templates else []
        return [path for path in paths if path and path.resolve() != target.resolve()]

    if watch:
        watching.watch(once, inputs)
    else:
        _finish(once())


def _append(result: "Result", path: Path) -> None:
    from calcreport.archive.own_steps import OwnSteps
    from calcreport.inputs.sources import read_bytes

    result._adopt(OwnSteps.read(read_bytes(path, str(path), limits.ATTACHMENT_BYTES), str(path)))


def check(
    file: File,
    as_json: Annotated[bool, typer.Option("--json", help="Print the full result, in N, mm and MPa.")] = False,
    steps: Annotated[bool, typer.Option("--steps", help="Add the working.")] = False,
    detail: Annotated[
        Literal["brief", "governing", "full"], typer.Option(help="The combinations that --steps works.")
    ] = "governing",
    only: Only = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Also write the results as OUT.xlsx or OUT.csv.")
    ] = None,
    jobs: Jobs = None,
) -> None:
    """Calculate only."""
    if output:
        output_path(output, (".xlsx", ".csv"), file)
    elif not steps:
        with workers_for(file, only, jobs):
            from calcreport.cli import text_result

            printing = json_result if as_json else text_result
            raise typer.Exit(int(not printing.check_and_print(*loaded(file, only), jobs)))
    result = checked(file, only, jobs)
    if output:
        from calcreport.report.spreadsheets import write_results

        for path in write_results(result, spare_inputs(output, file, result)):
            print(f"Wrote {path}", file=sys.stderr)
    if as_json:
        json_result.print_json(result.to_dict(steps, detail))
    else:
        _print_summary(result, detail if steps else None)
    _finish(result)


def _print_summary(result: "Result", working: "Detail | None" = None) -> None:
    from calcreport.cli import terminal

    if working:
        print(terminal.working(result, working))
    print(terminal.summary(result))


def _finish(result: "Result") -> NoReturn:
    raise typer.Exit(int(result.status != "pass"))
