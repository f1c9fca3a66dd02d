"""A document is a run of chapters. Each is plain data, so that a worker process can print it."""

import hashlib
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcreport.calc import Sheet
from calcreport.calc.blocks import Block

Changed = Callable[[Sequence[Block]], Iterable[Block]]  # picks the blocks that get a change bar


@dataclass(frozen=True)
class Chapter:
    anchor: str
    title: str
    number: str = ""
    template: str = "parts/chapter.html"
    context: Mapping[str, Any] = field(default_factory=dict)  # for the template
    sheet: Callable[[], Sheet] | None = (
        None  # called where the chapter is printed; gives the template's `body`
    )
    subject: str = ""  # the column that the title block names
    changed: Changed | None = None
    traced: bool = True  # in a PDF, substituted numbers link to the lines that gave them
    drawings: Mapping[str, str] = field(default_factory=dict)  # SVG that its template names in a PDF

    @property
    def entry(self) -> "Entry":
        return Entry(0, self.number, self.title, self.anchor)


class Entry(NamedTuple):
    """A heading, for the contents and the bookmarks. A chapter's own is level 0."""

    level: int
    number: str
    title: str
    anchor: str


def slug(text: str) -> str:
    """An id that depends on nothing but the text, and differs for texts that differ."""
    if re.fullmatch(r"[A-Za-z0-9]{1,40}", text):
        return text
    words = "-".join(re.findall(r"[A-Za-z0-9]+", text))[:40]
    return f"{words}_{hashlib.sha256(text.encode(errors='replace')).hexdigest()[:6]}"


def lettered(index: int) -> str:
    """A, B … Z, AA, AB and so on, from 0."""
    return (lettered(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def column_anchor(id: str) -> str:
    return f"column-{slug(id)}"
