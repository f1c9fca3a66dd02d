"""`design`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcreport.cli.common import File, Jobs, output_path, progress_bar, spare_inputs
from calcreport.cli.json_result import print_json


def design(
    file: File,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="OUT.yaml. Default: FILE's name with -designed.yaml."),
    ] = None,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print the full result, with what was chosen and rejected.")
    ] = False,
    types: Annotated[
        int | None,
        typer.Option(
            min=1,
            metavar="N",
            help="Use at most N different sections with their bars, and say what that costs.",
        ),
    ] = None,
    jobs: Jobs = None,
) -> None:
    """Choose the bars, ties and size that a file leaves open.

    `auto`, a list or a range marks what to choose. Writes a file that `check` passes.
    """
    from calcreport.api import designing
    from calcreport.cli import terminal

    output = output_path(output or file.parent / f"{file.stem}-designed.yaml", (".yaml", ".yml"), file)
    with progress_bar("Designing") as progress:
        result = designing.design(file, types=types, jobs=jobs, progress=progress)
    for warning in result.project.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    if result.unsolved and not result.chosen:
        report = "Nothing is written, since no column has a design."
    else:
        report = f"Wrote {result.to_yaml(spare_inputs(output, file, result))}"
        report += ". A column that has no design is written as its nearest candidate." * bool(result.unsolved)
    if as_json:
        print_json(result.to_dict())
    else:
        print(terminal.design_summary(result))
    print(report, file=sys.stderr)
    raise typer.Exit(int(result.status != "pass" or bool(result.unsolved)))
