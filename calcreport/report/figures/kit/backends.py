"""A canvas placed on the page, and as SVG."""

import base64
import io
from collections.abc import Iterator
from html import escape
from typing import Any, NamedTuple

import numpy as np

from calcreport.report import fonts
from calcreport.report.figures.kit.canvas import BEZIER, MOVE, STRAIGHT, Canvas
from calcreport.report.figures.kit.lettering import printable
from calcreport.report.figures.kit.style import FULL, HALF, SMALL
from calcreport.report.metrics import Face

_COMMANDS = {MOVE: "M", STRAIGHT: "L", BEZIER: "C"}


class Run(NamedTuple):
    """Letters of one face, as placed in a scene."""

    start: complex
    text: str
    face: Face
    size: float
    colour: str
    upwards: bool


class Scene:
    """The whole canvas, shrunk if it has outgrown its place on the page."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas, bounds = canvas, canvas.bounds()
        self.scale = min((HALF if canvas.frame.width <= HALF else FULL) / bounds.width, 1.0)
        self.width, self.height = (round(side * self.scale, 2) for side in (bounds.width, bounds.height))
        self._shift = (-bounds.left * self.scale, -bounds.bottom * self.scale)

    def placed(self, points: Any) -> np.ndarray:
        """The canvas's x and y, on the page."""
        return np.asarray(points) * self.scale + self._shift

    def runs(self) -> Iterator[Run]:
        for label, box, colour, upwards in self.canvas.lettering:
            corner, way = complex(box.right if upwards else box.left, box.bottom), 1j if upwards else 1
            for at, text, face, size in label.runs:
                start = (corner + at * way) * self.scale + complex(*self._shift)
                yield Run(start, text, face, size * self.scale, colour, upwards)


def _paths(scene: Scene) -> Iterator[str]:
    for pen, path in scene.canvas.paths():
        vertices = (scene.placed(path.vertices) * (1, -1) + (0, scene.height)).round(2) + 0.0
        data, controls = [], 0
        for (x, y), code in zip(vertices.tolist(), path.codes, strict=True):
            command = " " if controls else _COMMANDS.get(code)
            data.append(f"{command}{x:g} {y:g}" if command else "Z")
            controls = (controls + 1) % 3 if code == BEZIER else 0
        paint = f'fill="{pen.fill or "none"}"'
        if pen.stroke and pen.width:
            paint += f' stroke="{pen.stroke}" stroke-width="{pen.width * scene.scale:.3g}"'
        if pen.dash:
            paint += f' stroke-dasharray="{" ".join(f"{length:g}" for length in pen.dash)}"'
        yield f'<path d="{"".join(data)}" {paint}/>'


def _texts(scene: Scene) -> Iterator[str]:
    for run in scene.runs():
        x, y, ink = run.start.real, scene.height - run.start.imag, run.colour
        unusual = {
            "font-size": run.size != SMALL and f"{run.size:.3g}",
            "font-style": run.face == "italic" and "italic",
            "font-weight": run.face == "bold" and "bold",
            "fill": ink != "#000000" and ink,
            "transform": run.upwards and f"rotate(-90 {x:.2f} {y:.2f})",
        }
        attributes = "".join(f' {name}="{value}"' for name, value in unusual.items() if value)
        yield f'<text x="{x:.2f}" y="{y:.2f}"{attributes}>{escape(run.text, quote=False)}</text>'


def svg(scene: Scene, interactive: bool, head: str = "") -> str:
    """Plain attributes and no ids, clips or styles: it prints quickly, and figures on one page cannot clash."""
    elements = [*_paths(scene), *_texts(scene), *(_hints(scene) if interactive else ())]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="drawing" width="{scene.width:g}pt" '
        f'height="{scene.height:g}pt" viewBox="0 0 {scene.width:g} {scene.height:g}" stroke-linejoin="round" '
        f'font-family="{", ".join(fonts.FAMILIES)}, serif" font-size="{SMALL}">'
        f"{head}{''.join(elements)}</svg>"
    )


def standalone_svg(scene: Scene) -> bytes:
    """On white, and with the letters that it needs from each font."""
    letters = "".join(each.label.text for each in scene.canvas.lettering)
    faces = "".join(
        f"@font-face{{font-family:'{family}';font-style:{style};font-weight:{weight};"
        f"src:url(data:font/woff;base64,{_subset(file, letters)})}}"
        for family, style, weight, file in fonts.FACES
        if file != fonts.BOLD_ITALIC
    )
    head = f'<style>{faces}</style><rect width="{scene.width:g}" height="{scene.height:g}" fill="#fff"/>'
    return f'<?xml version="1.0" encoding="utf-8"?>\n{svg(scene, True, head)}\n'.encode()


def _hints(scene: Scene) -> Iterator[str]:
    for box, text in scene.canvas.hints:
        x, y = scene.placed((box.left, box.top))
        yield (
            f'<rect x="{x:.1f}" y="{scene.height - y:.1f}" width="{box.width * scene.scale:.1f}" '
            f'height="{box.height * scene.scale:.1f}" fill="none" pointer-events="all">'
            f"<title>{escape(printable(text), quote=False)}</title></rect>"
        )


def _subset(file: Any, letters: str) -> str:
    from fontTools.subset import Subsetter
    from fontTools.ttLib import TTFont

    with TTFont(file, recalcTimestamp=False) as font:
        for table in {"GPOS", "GSUB", "GDEF", "MATH"} & set(font.keys()):  # slow to read, and not needed
            del font[table]
        subsetter = Subsetter()

        subsetter.populate(text=letters)
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(packed := io.BytesIO())
    return base64.b64encode(packed.getvalue()).decode()
