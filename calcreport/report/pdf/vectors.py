"""Our own SVG (maths, figures, rows of long tables) as PDF operators.

It is only runs of text and plain paths. WeasyPrint's general SVG renderer shapes text one letter at a time.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import groupby
from math import cos, radians, sin
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from PIL import ImageColor

from calcreport.report import fonts
from calcreport.report.metrics import advance
from calcreport.report.pdf.runs import Shaped

Edges = tuple[float, float, float, float]  # left, top, right and bottom, as fractions of a drawing
Attributes = dict[str, str]
Shaper = Callable[[str, str, str, str], Shaped]  # of its text, family, slant and weight

POINT = 0.75  # of a CSS pixel
SHAPING_SIZE = 100.0  # runs are shaped at one size, then scaled
_FONT = {"font-family", "font-size", "font-style", "font-weight"}
_KNOWN = {
    "svg": _FONT | {"id", "class", "x", "y", "width", "height", "viewBox", "stroke-linejoin", "data-page"},
    "text": _FONT | {"id", "x", "y", "fill", "text-anchor", "transform", "data-source", "data-symbol"},
    "path": {"d", "fill", "stroke", "stroke-width", "stroke-dasharray"},
}
_FRAMED = {"x", "y", "width", "height", "viewBox"}
_PLAIN_PATH = re.compile(r"(?:[ML][-\d.]+ [-\d.]+ ?|C(?:[-\d.]+ ){5}[-\d.]+ ?|Z ?)*")
_SPACES = re.compile("[ \t\r\n]+")
_COMMAND = re.compile(r"([MLCZ])([^MLCZ]*)")
_OPERATORS = {"M": "m", "L": "l", "C": "c", "Z": "h"}
_PAINTING = {(True, True): "B", (True, False): "f", (False, True): "S", (False, False): "n"}
_JOINS = {"miter": 0, "round": 1, "bevel": 2}
_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}


class Vector:
    def __init__(self, svg: str) -> None:
        self._tree = ElementTree.fromstring(svg)
        self.is_plain = _is_plain(self._tree)  # only then has it `pixels` and `operators`

    @property
    def pixels(self) -> tuple[float, ...]:
        return tuple(float(self._tree.attrib[side][:-2]) / POINT for side in ("width", "height"))

    def file(self) -> bytes:
        """As a file of its own, which has no surrounding text to take its typeface from."""
        self._tree.attrib.setdefault("font-family", ", ".join(fonts.FAMILIES))
        return ElementTree.tostring(self._tree)

    def places(self, key: str) -> Iterator[tuple[str, Edges]]:
        """What has this attribute, by its value: `id`, `data-source` for a substituted number, or
        `data-page` for the place of a page number."""
        if self.is_plain:
            across, down = _extent(self._tree)
            for value, (left, top, right, bottom) in _places(self._tree, key):
                yield value, (left / across, top / down, right / across, bottom / down)

    def operators(self, width: float, height: float, around: Attributes, shape: Shaper) -> list[bytes]:
        return _operators(self._tree, (0, 0, width, height), around | {"font-style": "normal"}, shape)


def _extent(svg: Element) -> tuple[float, ...]:
    return tuple(map(float, svg.attrib["viewBox"].split()[2:]))


def _frame(inner: Element) -> tuple[float, ...]:
    """Of a drawing within another."""
    return tuple(float(inner.attrib[key]) for key in ("x", "y", "width", "height"))


def _places(svg: Element, key: str) -> Iterator[tuple[str, Edges]]:
    for element in svg:
        if _name(element) == "svg":
            x, y, width, height = _frame(element)
            if value := element.get(key):
                yield value, (x, y, x + width, y + height)
            scale = width / _extent(element)[0]
            for value, (left, top, right, bottom) in _places(element, key):
                yield value, (x + scale * left, y + scale * top, x + scale * right, y + scale * bottom)
        elif (value := element.get(key)) and _name(element) == "text":
            given = svg.attrib | element.attrib
            x, y, size = float(given["x"]), float(given["y"]), float(given["font-size"])
            end = x + advance(element.text or "", "upright") * size
            yield value, (x, y - 0.8 * size, end, y + 0.2 * size)


def _operators(svg: Element, frame: tuple[float, ...], around: Attributes, shape: Shaper) -> list[bytes]:
    shared, (x, y, width, height) = around | svg.attrib, frame
    (across, down), join = _extent(svg), _JOINS[shared.get("stroke-linejoin", "miter")]
    operators = [b"%.5f 0 0 %.5f %g %g cm %d j 4 M" % (width / across, height / down, x, y, join)]
    for (name, ink), elements in groupby(svg, lambda each: (_name(each), each.get("fill", "black"))):
        if name == "svg":
            for inner in elements:
                operators += (b"q", *_operators(inner, _frame(inner), shared, shape), b"Q")
        elif name == "path":
            operators += (_path(each.attrib) for each in elements)
        else:
            operators.append(
                b"%s rg BT %s ET" % (_rgb(ink).encode(), b"\n".join(_texts(elements, shared, shape)))
            )
    return operators


def _texts(elements: Iterable[Element], shared: Attributes, shape: Shaper) -> Iterator[bytes]:
    font = None
    for element in elements:
        if text := _SPACES.sub(" ", element.text or "").strip(" "):
            given = shared | element.attrib
            run = shape(text, given["font-family"], given["font-style"], given["font-weight"])
            a, b, turned = _turned(given["font-size"], given.get("transform", "rotate(0").split()[0])
            back = run.width * _ANCHORS[given.get("text-anchor", "start")]
            x, y = float(given["x"]) - back * a, float(given["y"]) - back * b
            yield b"%s %.2f %.2f Tm %s%s" % (
                turned,
                x,
                y,
                b"" if run.font == font else run.font + b" ",
                run.shown,
            )
            font = run.last_font


@lru_cache(maxsize=256)
def _turned(size: str, rotation: str) -> tuple[float, float, bytes]:
    """Where a step along a run leads, and the start of its matrix."""
    scale, angle = float(size) / SHAPING_SIZE, radians(float(rotation.removeprefix("rotate(")))
    a, b = round(scale * cos(angle), 4), round(scale * sin(angle), 4)
    return a, b, b"%g %g %g %g" % (a, b, b, -a)


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _is_plain(tree: Element) -> bool:
    for element in tree.iter():
        given, name = element.attrib, _name(element)
        if (
            name not in _KNOWN
            or not _KNOWN[name].issuperset(given)
            or (element is not tree and not _FRAMED.issubset(given) if name == "svg" else len(element))
            or ("d" in given and not _PLAIN_PATH.fullmatch(given["d"]))
            or (
                "transform" in given
                and not given["transform"].endswith(f" {given.get('x')} {given.get('y')})")
            )
        ):
            return False
    sides = tree.get("width", ""), tree.get("height", "")
    return tree.get("viewBox", "").startswith("0 0 ") and all(side.endswith("pt") for side in sides)


def _path(given: Attributes) -> bytes:
    fill, stroke = given.get("fill", "black"), given.get("stroke", "none")
    words = [] if fill == "none" else [f"{_rgb(fill)} rg"]
    if stroke != "none":
        words.append(
            f"{_rgb(stroke)} RG {given.get('stroke-width', 1)} w [{given.get('stroke-dasharray', '')}] 0 d"
        )
    words += (f"{points} {_OPERATORS[command]}" for command, points in _COMMAND.findall(given["d"]))
    return " ".join((*words, _PAINTING[fill != "none", stroke != "none"])).encode()


@lru_cache(maxsize=256)
def _rgb(name: str) -> str:
    return " ".join(f"{channel / 255:.3f}" for channel in ImageColor.getrgb(name)[:3])
