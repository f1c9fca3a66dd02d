"""Where the press runs: in this process, or in one that has set it up while this one calculated.

It is quick to import, so that such a process can be started before anything else is done.
"""

import gc
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from pathlib import Path

from calcreport import workers
from calcreport.report import fonts
from calcreport.report.pdf.marks import Part
from calcreport.report.pdf.pango import require_pango

# Neither Pango nor matplotlib may be used by two threads at once.
ONE_THREAD = threading.RLock()


def opened(jobs: int | None) -> AbstractContextManager[None]:
    """Importing WeasyPrint and loading the fonts is a sixth of a short package's time."""
    if "weasyprint" in sys.modules:
        return nullcontext()
    trial = f"<p style=\"font-family: '{fonts.TEXT_FAMILY}'\">A <b>trial</b> <i>page</i>"
    return workers.assistant(jobs, partial(_print, trial, "", {}, None))


def order(html: str, css: str, drawings: Mapping[str, str], folder: Path | None) -> Callable[[], Part]:
    """Call what it returns to wait for the pages."""
    return workers.aside(partial(_print, html, css, drawings, folder))


def _print(html: str, css: str, drawings: Mapping[str, str], folder: Path | None) -> Part:
    with ONE_THREAD, _collector_paused():
        require_pango()
        from calcreport.report.pdf.press import print_html

        return print_html(html, css, drawings, folder)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A layout's boxes all live to its end, and searching them for garbage took a third of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
