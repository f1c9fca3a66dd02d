"""The command line. Results go to stdout; progress and errors to stderr."""

import atexit
import gc
import os
import sys
from typing import Annotated

import typer

from calcreport.cli import (
    archive,
    checking,
    clauses,
    design,
    diagram,
    doctor,
    export,
    importing,
    manual,
    starter,
    streams,
    workbench,
)
from calcreport.errors import EnvironmentFault, InputError, StepError
from calcreport.version import __version__
from calcreport.workers import GARBAGE_THRESHOLD, NUMPY_THREADS

BAD_INPUT, FAULTY_ENVIRONMENT = 2, 3

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["--help", "-h"]},
)
app.command("open")(workbench.open_workbench)
app.command("init")(starter.init)
app.command("check")(checking.check)
app.command("build")(checking.build)
app.command("design")(design.design)
app.command("diagram")(diagram.diagram)
app.command("export")(export.export)
app.command("import")(importing.import_file)
app.command("verify")(archive.verify)
app.command("extract")(archive.extract)
app.command("diff")(archive.diff)
app.command("clauses")(clauses.clauses)
app.command("manual")(manual.manual)
app.command("schema")(starter.schema)
app.command("doctor")(doctor.doctor)


def _version(asked: bool) -> None:
    if asked:
        print(f"calcreport {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version.")] = False,
) -> None:
    """Clause-referenced calculation packages for reinforced-concrete columns.

    Exit status: 0 all checks pass; 1 a check fails; 2 bad input; 3 the environment is at fault.
    """


def main() -> None:
    os.environ.update(NUMPY_THREADS, PYDANTIC_DISABLE_PLUGINS="__all__")  # looking for them takes time
    gc.set_threshold(GARBAGE_THRESHOLD)
    atexit.register(gc.freeze)  # spares a last search on leaving
    streams.prepare(sys.stdout)
    streams.prepare(sys.stderr)
    try:
        app(prog_name="calcreport")
    except (InputError, StepError) as error:
        _stop(error, BAD_INPUT)
    except (EnvironmentFault, OSError, ImportError, MemoryError) as error:
        _stop(error, FAULTY_ENVIRONMENT)
    except Exception as error:  # a fault of ours must never leave with the status of a failed check
        if os.environ.get("CALCREPORT_DEBUG"):
            raise
        _stop(f"a fault in calcreport: {error!r}. Set CALCREPORT_DEBUG=1 to see where.", FAULTY_ENVIRONMENT)


def _stop(reason: object, status: int) -> None:
    for line in (str(reason) or repr(reason)).splitlines():
        print(f"error: {line}", file=sys.stderr)
    sys.exit(status)
