"""The open project's text, and the files that it may read."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from calcreport import limits
from calcreport.errors import InputError, Problem
from calcreport.garbage import without_collection
from calcreport.inputs import Draft
from calcreport.inputs.loading import read_file
from calcreport.inputs.sources import Files, extracted_place, file_key
from calcreport.inputs.yaml_text.document import parse
from calcreport.workbench.document import Stamp, stamp
from calcreport.workbench.folder import Folder


@dataclass(frozen=True)
class Source:
    """All that another process needs to read the project as it stands."""

    path: Path
    text: str
    folder: Folder
    given: str = ""  # the project as the user gave it: the files that it names are given too

    def draft(self, files: Files | None = None, content: bytes | None = None) -> Draft:
        """`content` is the text as it was saved, which a package embeds."""
        name = self.path.name
        with without_collection():
            return read_file(content or self.text.encode(), name, name, files or FolderFiles(self))

    def may_read(self, key: str) -> bool:
        """An unpacked package keeps its own copy of a file from outside, which is then read instead."""
        home, copy = self.path.parent, self.path.parent / extracted_place(key)
        if self.folder.holds(copy) and (os.path.isfile(copy) or self.folder.holds(home / key)):
            return True
        return key in map(file_key, _words(parse(self.given, self.path.name).data))


class FolderFiles(Files):
    """Reads only what the source may, and remembers how each file stood."""

    def __init__(self, source: Source) -> None:
        super().__init__(source.path.parent)
        self._source = source
        self._stamps: dict[Path, Stamp] = {}

    def changed(self) -> bool:
        return any(stamp(path) != before for path, before in list(self._stamps.items()))

    def peek(self, name: str) -> bytes:
        return self._fetch(file_key(name), limits.FILE_BYTES)

    def _fetch(self, key: str, limit: int) -> bytes:
        if not self._source.may_read(key):
            message = "this file is outside the project's folder: add it with Choose, which copies it there"
            raise InputError(Problem(message, file=key))
        path = self._source.path.parent / key
        self._stamps.setdefault(path, stamp(path))
        return super()._fetch(key, limit)


def _words(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    for inner in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        yield from _words(inner)
