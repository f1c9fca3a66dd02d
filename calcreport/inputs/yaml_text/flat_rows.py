"""A short cut past the YAML parser for lines such as `- {name: U1, P: 900 kN}`.

A building is mostly such lines, and the parser takes several times as long over them.
"""

import re
import sys

MARK = "\U0010fffc"  # a private character that stands in for a run of rows

# Words that YAML reads as they stand: no quotes, brackets, colons, comments, anchors or tags.
_SIGN = r"[\w.*·/^%()+-]"
_WORD = rf"(?!null\b)[+-]?\w{_SIGN}{{0,60}}+"
_PAIR = rf"{_WORD}: {_WORD}(?: {_SIGN}{{1,60}}+){{0,9}}+"
_ROW = rf"\{{{_PAIR}(?:, {_PAIR}){{0,30}}+\}}(?=\n|\Z)"
_RUN = re.compile(rf"(\n *+- )({_ROW}(?:\1{_ROW})*+)")


def lift(text: str) -> tuple[str, list[list[str]]]:
    """The text with a mark in place of each run of rows, and the runs. A mark may turn out to lie inside a string."""
    if MARK in text:
        return text, []
    parts = _RUN.split(text)
    runs = [run[1:-1].split(f"}}{dash}{{") for dash, run in zip(parts[1::3], parts[2::3], strict=True)]
    parts[2::3] = [MARK + "\n" * (len(run) - 1) for run in runs]
    return "".join(parts), runs


def mappings(rows: list[str]) -> list[dict[str, str]] | None:
    """None if a key is repeated."""
    found, keys = [], list[str]()
    for row in rows:
        words = row.replace(": ", ", ").split(", ")
        if words[::2] != keys:
            keys = list(map(sys.intern, words[::2]))
            if len(set(keys)) < len(keys):
                return None
        found.append(dict(zip(keys, words[1::2])))  # noqa: B905 (a keyword would slow it)
    return found
