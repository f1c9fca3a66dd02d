"""`diagram`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from calcreport.cli.common import File, Only, listed, output_path, spare_inputs


def diagram(
    file: File,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="OUT.svg, OUT.png or OUT.csv. Default: FILE's name with .svg."),
    ] = None,
    only: Only = None,
    axis: Annotated[
        Literal["x", "y"] | None, typer.Option(help="The axis of bending. Default: the governing moment's.")
    ] = None,
    contours: Annotated[bool, typer.Option("--contours", help="Mx–My contours instead.")] = False,
    at: Annotated[
        list[str] | None,
        typer.Option(metavar="LOAD", help='A contour at this axial load, such as "2000 kN"; repeat it.'),
    ] = None,
    chart: Annotated[
        bool, typer.Option("--chart", help="The design chart instead, with the steel that the loads need.")
    ] = False,
    gamma: Annotated[float | None, typer.Option(help="The chart's γ. Default: the column's.")] = None,
    bars: Annotated[
        str | None,
        typer.Option(metavar="PLACE", help="The chart's steel: end_faces, side_faces, all_faces or circle."),
    ] = None,
    fc: Annotated[
        str | None, typer.Option(metavar="STRESS", help="The chart's f'c, such as \"40 MPa\".")
    ] = None,
    fy: Annotated[str | None, typer.Option(metavar="STRESS", help="The chart's fy.")] = None,
    slender: Annotated[
        bool, typer.Option("--slender", help="The slender-column diagram instead, with the load path.")
    ] = False,
) -> None:
    """Draw interaction diagrams, contours or design charts."""
    from calcreport.cli import terminal
    from calcreport.methods.arguments import given
    from calcreport.methods.diagrams import SUFFIXES, prepare

    output = output_path(output or file.with_suffix(".svg"), SUFFIXES, file)
    chart_keys = given(gamma=gamma, bars=bars, fc=fc, fy=fy)
    diagrams = prepare(file, listed(only), axis, at or contours, chart_keys or chart, slender)
    result = diagrams.result
    for warning in result.project.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    shown = diagrams.write(spare_inputs(output, file, result))
    print(terminal.summary(result))
    if len(shown) < len(result.columns):
        message = f"of {len(result.columns)} columns, the {len(shown)} with the highest ratios are drawn"
        print(f"warning: {message}; choose others with --only, or write CSV", file=sys.stderr)
    print(f"Wrote {output}", file=sys.stderr)
    raise typer.Exit(int(result.status != "pass"))
