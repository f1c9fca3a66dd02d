"""Reads the pages that we have just printed, several times faster than any page can be read."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from calcreport.archive.pdf.contents import Instruction, Matrix, PageReader, Shown, State
from calcreport.archive.pdf.marks import Glyph
from calcreport.archive.pdf.typefaces import Typeface

_TOKEN = re.compile(r"\[[^\]]*\]|\S+")
_ITEM = re.compile(r"<([0-9a-f]*)>|([-.0-9]+)")
_KERNING = re.compile(r">[^<]*<")
_PLACING = {"BT", "Tm", "Td", "TD", "T*"}
_SHOWING = {"TJ", "Tj"}


class Skimmer(PageReader):
    """Gives a run of text as one glyph, as a transcript holds it, and so need not place each character."""

    def _instructions(self, content: bytes, source: Any) -> Iterator[Instruction]:
        if b"(" in content or b"<<" in content or b"%" in content:  # only a firm's template brings these
            return super()._instructions(content, source)
        instructions: list[Instruction] = []
        operands: list[Any] = []
        unplaced = None  # the last text shown, while the next would start where it ends
        for token in _TOKEN.findall(content.decode("latin-1")):
            if not token[0].isalpha():
                operands.append(token)
                continue
            if token in _SHOWING:
                if unplaced:
                    unplaced[0] = _items(unplaced[0])
                unplaced = operands
            elif token in _PLACING:
                unplaced = None
            instructions.append((token, operands))
            operands = []
        return iter(instructions)

    def _show(self, shown: Shown | str, text: Matrix, state: State) -> Matrix:
        if not isinstance(shown, str):
            return super()._show(shown, text, state)
        if not (word := _word(state.face, shown)):
            return super()._show(_items(shown), text, state)
        placed, glyphs = text.within(state.matrix), self._marks.glyphs
        start, size = placed.at(0, state.rise), abs(state.size * placed.up)
        glyphs.append(Glyph(word, start, start, size, state.ink, len(glyphs)))
        return text


@lru_cache(maxsize=4096)
def _word(face: Typeface | None, shown: str) -> str:
    """A run's characters without its spaces; or none, if the first of them is not at its start."""
    if face is None or not (inside := shown.strip("[]")).startswith("<"):
        return ""
    characters = face.text(bytes.fromhex(_KERNING.sub("", inside[1 : inside.rindex(">")])))
    return "".join(characters.split()) if characters[:1].strip() else ""


def _items(array: str) -> Shown:
    return [float(number) if number else bytes.fromhex(digits) for digits, number in _ITEM.findall(array)]
