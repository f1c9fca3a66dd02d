"""The jinja2 templates: the built-in ones, and a firm's folder laid over them."""

import sys
import traceback
from contextlib import suppress
from functools import lru_cache
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup

from calcreport.errors import InputError, Problem
from calcreport.report import fonts
from calcreport.version import __version__

BUILT_IN = fonts.TEMPLATES


def _templates_in(folder: Path) -> list[Path]:
    return sorted(path for suffix in ("html", "css", "js") for path in folder.rglob(f"*.{suffix}"))


def checked_folder(folder: str | Path) -> Path:
    """A firm's folder, refused if it would change nothing: that is a slip in a path or a file's name."""
    path = Path(folder).resolve()
    if not path.is_dir():
        raise InputError(Problem("the templates folder does not exist", file=str(folder)))
    names = [template.relative_to(BUILT_IN).as_posix() for template in _templates_in(BUILT_IN)]
    if not any((path / name).is_file() for name in names):
        message = f"the folder replaces no template; expected one or more of {', '.join(names)}"
        raise InputError(Problem(message, file=str(folder)))
    return path


class _Compiled(jinja2.FileSystemBytecodeCache):
    """Keeps our templates compiled beside this module's own bytecode. Like Python, it does without if it must."""

    def __init__(self) -> None:
        names = f"template-%s.{__version__}.{jinja2.__version__}.{sys.implementation.cache_tag}"
        super().__init__(str(Path(cache_from_source(__file__)).parent), names)

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):  # a damaged file may raise anything
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        if not sys.dont_write_bytecode:
            with suppress(OSError):
                super().dump_bytecode(bucket)


@lru_cache(maxsize=8)
def _environment(folder: Path | None, edition: object) -> jinja2.Environment:
    """`edition` changes when the folder's files do, so that a long session sees edits."""
    built_in = jinja2.FileSystemLoader(BUILT_IN)
    own = [jinja2.FileSystemLoader(folder, encoding="utf-8-sig")] if folder else []
    return jinja2.Environment(
        loader=jinja2.ChoiceLoader([*own, built_in, jinja2.PrefixLoader({"built-in": built_in})]),
        autoescape=jinja2.select_autoescape(disabled_extensions=("css", "js"), default=True),
        undefined=jinja2.StrictUndefined,
        auto_reload=False,
        bytecode_cache=None if folder else _Compiled(),
        trim_blocks=True,
        lstrip_blocks=True,
    )


class Templates:
    def __init__(self, folder: Path | None, **shared: Any) -> None:
        """`shared` is seen by every template."""
        files = _templates_in(folder) if folder else []
        self._environment = _environment(folder, tuple((path, path.stat().st_mtime_ns) for path in files))
        self.folder = folder
        self.shared = shared

    def render(self, name: str, /, **context: Any) -> Markup:
        try:
            return Markup(self._environment.get_template(name).render(self.shared, **context))
        except UnicodeDecodeError as error:
            message = f"save the templates as UTF-8: {name}, or a file that it includes, is not"
            raise InputError(Problem(message, file=str(self.folder))) from error
        except Exception as error:
            # jinja2 puts a template's own lines in the traceback, which tells a firm's slip from ours.
            for frame in reversed(traceback.extract_tb(error.__traceback__)):
                if self.folder and Path(frame.filename).is_relative_to(self.folder):
                    reason = f"cannot find {error}" if isinstance(error, jinja2.TemplateNotFound) else error
                    problem = Problem(f"in this template: {reason}", file=frame.filename, line=frame.lineno)
                    raise InputError(problem) from error
            raise
