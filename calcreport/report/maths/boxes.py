"""Boxes of type and ink, in points, about an origin at the left end of the baseline. y runs down."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from calcreport.report.metrics import Face, advance

AXIS = 0.258  # in ems: the height of the minus sign, and so of fraction bars
ASCENT, DESCENT = 0.73, 0.22


class Run(NamedTuple):
    text: str
    face: Face
    size: float
    source: str | None = None  # the id of what gave this number
    symbol: str | None = None  # the name that it stands for


class Ink(NamedTuple):
    """A filled outline: `commands` is an SVG path with a {} for each point."""

    commands: str
    points: tuple[tuple[float, float], ...]


class Box(NamedTuple):
    width: float
    ascent: float = 0.0
    descent: float = 0.0
    contents: tuple[tuple[float, float, Box | Run | Ink], ...] = ()

    @property
    def height(self) -> float:
        return self.ascent + self.descent


def text(words: str, face: Face, size: float, source: str | None = None, symbol: str | None = None) -> Box:
    run = Run(words, face, size, source, symbol)
    return Box(advance(words, face) * size, ASCENT * size, DESCENT * size, ((0, 0, run),))


def placed(*parts: tuple[float, float, Box]) -> Box:
    return Box(
        max(x + box.width for x, _, box in parts),
        max(box.ascent - y for _, y, box in parts),
        max(box.descent + y for _, y, box in parts),
        parts,
    )


def row(*boxes: Box) -> Box:
    x, parts = 0.0, []
    for box in boxes:
        parts.append((x, 0.0, box))
        x += box.width
    _, ascents, descents, _ = zip(*boxes, strict=True)
    return Box(x, max(ascents), max(descents), tuple(parts))


def stack(lines: Sequence[Box], gap: float) -> Box:
    """One under another, on the baseline of the first."""
    y, parts = -lines[0].ascent, []
    for line in lines:
        parts.append((0.0, y + line.ascent, line))
        y += line.height + gap
    return placed(*parts)


def on_axis(box: Box, size: float) -> Box:
    return placed((0, (box.ascent - box.descent) / 2 - AXIS * size, box))


def wrapped(pieces: Iterable[Box], width: float) -> list[Box]:
    lines: list[list[Box]] = []
    room = 0.0
    for piece in pieces:
        if not lines or piece.width > room:
            lines.append([])
            room = width
        lines[-1].append(piece)
        room -= piece.width
    return [row(*line) for line in lines]
