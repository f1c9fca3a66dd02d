"""Where the press runs: in this process, or in one that has set it up while this one calculated.

It is quick to import, so that such a process can be started before anything else is done.
"""

import gc
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from pathlib import Path

from calcreport import workers
from calcreport.garbage import without_collection
from calcreport.report import fonts
from calcreport.report.metrics import advance
from calcreport.report.pdf.marks import Part
from calcreport.report.pdf.pango import require_pango

# Neither Pango nor matplotlib may be used by two threads at once.
ONE_THREAD = threading.RLock()
# The usual sizes of type in points, subscripts' too. Pango loads each face anew at each of them.
_SIZES = (5.4, 6.84, 7, 7.2, 7.5, 8, 8.5, 9, 9.5, 10, 11.5, 15)


def opened(jobs: int | None) -> AbstractContextManager[None]:
    """Importing WeasyPrint and loading the fonts is a sixth of a short package's time."""
    return nullcontext() if "weasyprint" in sys.modules else workers.assistant(jobs, _set_up)


def _set_up() -> None:
    gc.disable()  # or the pages would wait while their boxes are cleared away
    advance("0", "upright")  # reads the widths by which links are placed
    families = ", ".join(f"'{family}'" for family in fonts.FAMILIES)
    lines = (f'<p style="font: {size}pt {families}, serif">A ≤ <b>trial</b> <i>page</i>' for size in _SIZES)
    _print(f'<html lang="en">{"".join(lines)}', "", {}, None)


def order(html: str, css: str, drawings: Mapping[str, str], folder: Path | None) -> Callable[[], Part]:
    """Call what it returns to wait for the pages."""
    return workers.aside(partial(_print, html, css, drawings, folder))


def _print(html: str, css: str, drawings: Mapping[str, str], folder: Path | None) -> Part:
    with ONE_THREAD, without_collection():
        gc.collect(0)  # the boxes of the last layout
        require_pango()
        from calcreport.report.pdf.press import print_html

        return print_html(html, css, drawings, folder)
