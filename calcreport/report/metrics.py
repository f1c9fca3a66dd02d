"""Measures letters in the document's fonts."""

import unicodedata
from functools import cache, lru_cache
from typing import Any, Literal, NamedTuple

from calcreport.report import fonts

Face = Literal["upright", "italic", "bold", "bold italic"]
_FILES = {
    "upright": fonts.REGULAR,
    "italic": fonts.ITALIC,
    "bold": fonts.BOLD,
    "bold italic": fonts.BOLD_ITALIC,
}


class Glyph(NamedTuple):
    """In ems."""

    advance: float
    left: float = 0.0  # how far its ink reaches before its origin
    right: float = 0.0  # and beyond its advance


@cache
def glyph(letter: str, face: Face) -> Glyph:
    for path in (_FILES[face], fonts.MATH):
        font, names = _font(path)
        if name := names.get(ord(letter)):
            em = font["head"].unitsPerEm
            advance, bearing = font["hmtx"][name]
            reach = getattr(font["glyf"][name], "xMax", 0)
            return Glyph(advance / em, max(-bearing, 0) / em, max(reach - advance, 0) / em)
    # Another font will supply it, and few letters are wider.
    return Glyph(0.0 if unicodedata.combining(letter) else 1.0)


@lru_cache(maxsize=8192)
def advance(text: str, face: Face) -> float:
    return sum(glyph(letter, face).advance for letter in text)


@cache
def _font(path: Any) -> tuple[Any, dict[int, str]]:
    from fontTools.ttLib import TTFont

    font = TTFont(path, lazy=True)
    font.setGlyphOrder(
        list(map(str, range(font["maxp"].numGlyphs)))
    )  # naming the glyphs would double the time
    return font, font.getBestCmap()
