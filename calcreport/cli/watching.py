"""`build --watch`."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from calcreport import limits
from calcreport.errors import EnvironmentFault, InputError, StepError

PAUSE = 0.3  # seconds between looks
_FILE_NAME = re.compile(r"""[\[,:-] *["']?([^\n,:"'\[\]{}#]{1,250}\.[A-Za-z]\w{1,3})\b""")

Stamps = dict[Path, tuple[int, int, int] | None]


def watch(build: Callable[[], object], paths: Callable[[], Iterable[Path]]) -> None:
    """Builds, and again whenever one of the paths changes, until Ctrl-C. A mistake does not stop it."""
    with suppress(KeyboardInterrupt):
        while True:
            before = _stamps(paths())  # so that a save during the build is not missed
            try:
                build()
            except (InputError, StepError, EnvironmentFault) as error:
                print("\n".join(f"error: {line}" for line in str(error).splitlines()), file=sys.stderr)
            built = {path: before.get(path, stamp) for path, stamp in _stamps(paths()).items()}
            sys.stdout.flush()
            print("Watching for changes. Ctrl-C stops.", file=sys.stderr, flush=True)
            _wait(built, paths)


def named_in(file: Path) -> list[str]:
    """The files that a project may name, since one that cannot be loaded does not say."""
    from calcreport.inputs.sources import file_key, read_bytes
    from calcreport.inputs.text import decode

    with suppress(InputError):
        text = decode(read_bytes(file, file.name, limits.PROJECT_BYTES), file.name)
        return [file_key(name) for name in _FILE_NAME.findall(text)]
    return []


def _wait(built: Stamps, paths: Callable[[], Iterable[Path]]) -> None:
    """Until the files differ and are at rest: an editor may save in several steps."""
    last = built
    while True:
        time.sleep(PAUSE)
        now = _stamps(paths())
        if now == last != built:
            return
        last = now


def _stamps(paths: Iterable[Path]) -> Stamps:
    stamps: Stamps = {}
    for path in paths:
        stamps[path] = None
        with suppress(OSError, ValueError):
            status = os.stat(path)
            stamps[path] = status.st_mtime_ns, status.st_size, status.st_ino
    return stamps
