"""Runs of text as PDF operators, put together from their words and digits, which recur far more often than they do."""

import re
from collections.abc import Sequence
from typing import NamedTuple

_PIECE = re.compile(r"(?:[0-9]|[^0-9\s]+)\s*")  # spaces alone would not be drawn
_REORDERED = re.compile("[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufeff\U00010000-\U0010ffff]")


class Shaped(NamedTuple):
    width: float
    font: bytes  # the operator that chooses its first font
    shown: bytes  # and those that follow it
    last_font: bytes


def pieces(text: str) -> list[str]:
    """A run that may read from right to left is shaped whole."""
    return [text] if _REORDERED.search(text) or text[0].isspace() else _PIECE.findall(text)


def joined(parts: Sequence[Shaped]) -> Shaped:
    width, font, shown, last_font = parts[0]
    for part in parts[1:]:
        if part.font == last_font and shown.endswith(b"] TJ") and part.shown.startswith(b"["):
            shown = shown.removesuffix(b"] TJ") + part.shown[1:]
        else:
            shown = b" ".join((shown, part.font, part.shown))
        width, last_font = width + part.width, part.last_font
    return Shaped(width, font, shown.replace(b"><", b""), last_font)
