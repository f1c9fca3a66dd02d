"""All that we use of WeasyPrint beyond its documented interface.

If anything here raises, importing included, `press` prints by the documented interface alone.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from copy import copy
from functools import cache, partial
from itertools import takewhile
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import iselement

from tinyhtml5.constants import ascii_letters, space_characters
from tinyhtml5.inputstream import characters_until_regex
from weasyprint import HTML, css, draw
from weasyprint.css.computed_values import PHYSICAL_FUNCTIONS
from weasyprint.css.properties import INHERITED, INITIAL_NOT_COMPUTED, INITIAL_VALUES
from weasyprint.draw.text import draw_first_line, draw_text
from weasyprint.layout import LayoutContext, block, inline, preferred, table
from weasyprint.layout import page as layout
from weasyprint.layout.percent import resolve_percentages
from weasyprint.matrix import Matrix
from weasyprint.pdf import fonts as subsetting
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.ffi import ffi, fontconfig, pangoft2
from weasyprint.text.fonts import FontConfiguration
from weasyprint.text.line_break import Layout, line_size, split_first_line, strut

from calcreport.report import fonts
from calcreport.report.pdf import runs, vectors
from calcreport.report.pdf.pango import spellings

LARGEST_GAP = 100  # CSS pixels left empty at the foot of a page before anything is moved
_PLAIN_TEXT = ("visible", "none", "clip", "none")  # its visibility, decoration, overflow and ellipsis
# What an element has unless it declares otherwise, whatever its parent or its other properties.
_CONSTANT = {
    name: value
    for name, value in INITIAL_VALUES.items()
    if name not in INHERITED | INITIAL_NOT_COMPUTED
    and not name.startswith(("text_decoration_", "page", "position", "float", "display"))
}
_LOGICAL = {  # margin-inline-start and the like, which stand for other properties
    name_for(block="ttb", inline=way) for name_for in PHYSICAL_FUNCTIONS.values() for way in ("ltr", "rtl")
}
_SIDES = ("top", "right", "bottom", "left")
_SIZES = (  # of a box, which follow from its style and its room
    *(name.format(side) for name in ("margin_{}", "padding_{}", "border_{}_width") for side in _SIDES),
    *(bound + way for bound in ("", "min_", "max_") for way in ("width", "height")),
)
_make_page = layout.remake_page
_string_set = LayoutContext.get_string_set_for
_compute_style = css.StyleFor.set_computed_styles

# WeasyPrint's HTML parser files these patterns under the wrong key, and would build one for every word.
characters_until_regex.update(
    {
        (space_characters, True): re.compile("[\t\n\f\r ]+"),
        (ascii_letters, True): re.compile("[A-Za-z]+"),
        (("&", "<", "\0"), False): re.compile("[^&<\0]+"),
        (('"', "&", "\0"), False): re.compile('[^"&\0]+'),
    }
)


@contextmanager
def _replaced(owner: object, name: str, substitute: object) -> Iterator[None]:
    original = getattr(owner, name)
    setattr(owner, name, substitute)
    try:
        yield
    finally:
        setattr(owner, name, original)


@cache
def font_config(folder: Path) -> FontConfiguration:
    """One for each templates folder, which may add fonts of its own."""
    config = FontConfiguration()
    for *_, path in fonts.FACES:  # @font-face would copy them to a folder that a killed process leaves behind
        if not any(fontconfig.FcConfigAppFontAddFile(config._config, name) for name in spellings(path)):
            raise OSError(f"Fontconfig cannot read {path}")
    pangoft2.pango_fc_font_map_config_changed(ffi.cast("PangoFcFontMap *", config.font_map))
    return config


def link_box(box: Any) -> tuple[bool, float]:
    """Whether a link's box is the <a> itself and not something inside it; and its size of type."""
    return box.element_tag == "a", box.style["font_size"]


def images(drawings: Mapping[str, vectors.Vector], config: FontConfiguration) -> dict[str, Any]:
    """For WeasyPrint's cache of images, by address."""
    shaper = _Shaper(config)
    return {address: _Image(each, shaper) for address, each in drawings.items() if each.is_plain}


class _Shaper:
    """Shapes the runs of text of one PDF, each once, with one Pango layout for each face."""

    def __init__(self, config: FontConfiguration) -> None:
        self._config = config
        self._layouts: dict[tuple[str, ...], Any] = {}
        self._runs: dict[tuple[str, ...], runs.Shaped] = {}

    def shape(self, stream: Any, text: str, *face: str) -> runs.Shaped:
        if (run := (text, *face)) not in self._runs:
            if face not in self._layouts:
                self._layouts[face] = Layout(self._style(*face))
            if len(pieces := runs.pieces(text)) > 1:
                self._runs[run] = runs.joined([self.shape(stream, piece, *face) for piece in pieces])
            else:
                self._runs[run] = _shaped(stream, text, self._layouts[face])
        return self._runs[run]

    def _style(self, family: str, slant: str, weight: str) -> Any:
        style = Style(INITIAL_VALUES)
        style.font_config = self._config
        style["font_family"] = [name.strip(" \"'") for name in family.split(",")]
        style["font_style"], style["font_size"] = slant, vectors.SHAPING_SIZE
        style["font_weight"] = {"normal": 400, "bold": 700}.get(weight) or int(weight)
        return style


def _shaped(stream: Any, text: str, face: Any) -> runs.Shaped:
    face.set_text(text)
    line, rest = face.get_first_line()
    width, _ = line_size(line, face.style)
    box = TextBox(face, face.style)
    box.baseline = 0  # only a coloured emoji is placed by it
    if rest:
        raise ValueError("a run of text has two lines")
    font, *shown = operators = _shown(stream, box)[0]
    return runs.Shaped(
        width, font, b" ".join(shown), [each for each in operators if each.endswith(b"Tf")][-1]
    )


def _shown(stream: Any, box: Any) -> tuple[list[bytes], bool]:
    """The operators that show a box's text, wherever it is put; and whether it has pictures for glyphs."""
    scratch = stream.clone()  # shares the PDF's fonts, so that these glyphs are embedded
    emojis = draw_first_line(scratch, box, "none", "none", Matrix())
    matrix, font, *shown = scratch.stream
    # A change here would raise nothing of itself, and a number would be missing from the page.
    if not (matrix.endswith(b"Tm") and font.endswith(b"Tf") and shown[-1].endswith(b"TJ")):
        raise ValueError("text is not drawn as it was")
    return [font, *shown], bool(emojis)


class _Image:
    """What WeasyPrint asks of an image: its size, and to draw itself."""

    def __init__(self, vector: vectors.Vector, shaper: _Shaper) -> None:
        self._vector, self._shaper = vector, shaper

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:
        width, height = self._vector.pixels
        return width, height, width / height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        # As in a browser, the type is that of the surrounding text unless the drawing says otherwise.
        around = {"font-family": ",".join(style["font_family"]), "font-weight": str(style["font_weight"])}
        stream.stream += self._vector.operators(width, height, around, partial(self._shaper.shape, stream))


class LeanHtml(HTML):
    """WeasyPrint's default styles give every element a list marker and five marks of footnotes, at great cost.

    Here only a list's items have markers. A template with footnotes raises, and so is printed the slow way.
    """

    def _ua_stylesheets(self, forms: bool = False) -> list[Any]:
        return [_lean(sheet) for sheet in super()._ua_stylesheets(forms)]


def _lean(default: Any) -> Any:
    sheet = copy(default)
    matcher = sheet.matcher = copy(default.matcher)
    by_tag = matcher.lower_local_name_selectors = dict(matcher.lower_local_name_selectors)
    matcher.other_selectors = []
    for rule in default.matcher.other_selectors:
        *_, pseudo_element, _ = rule
        if pseudo_element == "marker":
            by_tag["li"] = [*by_tag.get("li", ()), rule]
        elif not (pseudo_element or "").startswith(("footnote-", "note-")):
            matcher.other_selectors.append(rule)
    return sheet


@contextmanager
def shared_styles() -> Iterator[None]:
    """Elements that look alike share a style and its measures. WeasyPrint's own sharing stops at a step's id."""
    known: dict[tuple[int, object], Any] = {}

    def compute(
        styles: Any, element: Any, parent: Any, root: Any = None, pseudo_type: Any = None, **rest: Any
    ) -> None:
        _compute_style(styles, element, parent, root, pseudo_type, **rest)
        if pseudo_type or parent is None or not iselement(element):
            return
        computed = styles.get_computed_styles()
        own = computed[element, None]
        declared = tuple(each for each in own.cascaded.items() if each[0] != "anchor")
        with suppress(TypeError):  # a value that is a list cannot be looked up, and its style is not shared
            alike = known.setdefault(
                (id(getattr(own.parent_style, "alike", own.parent_style)), declared), own
            )
            if alike is own:
                _fill(own)
                own.measures, own.anonymous_style.measures = {}, {}
            anchor, own["anchor"] = own["anchor"], None
            computed[element, None] = _Anchored(alike, anchor) if anchor else alike

    with ExitStack() as stack:
        stack.enter_context(_replaced(css.StyleFor, "set_computed_styles", compute))
        stack.enter_context(_replaced(inline, "strut", _strut))
        for module in (block, inline, table):
            stack.enter_context(_replaced(module, "resolve_percentages", _size))
        yield


def _measures(style: Any) -> dict[object, Any]:
    """What has been measured in a shared style. Layout changes only copies of a style, and they remember nothing."""
    return getattr(style, "measures", {})


def _strut(style: Any) -> tuple[float, float]:
    if "strut" not in (known := _measures(style)):
        known["strut"] = strut(style)
    return known["strut"]


def _size(box: Any, containing_block: Any) -> None:
    room = containing_block
    room = room if isinstance(room, tuple) else (room.width, room.height)
    if room in (known := _measures(box.style)):
        for name, size in known[room]:
            setattr(box, name, size)
        return
    resolve_percentages(box, containing_block)
    if box.style["border_collapse"] != "collapse":  # then its borders depend on its neighbours
        known[room] = [(name, getattr(box, name)) for name in _SIZES]


def _fill(style: Any) -> None:
    """WeasyPrint would work out each of some eighty properties as it is asked for, though few are declared."""
    if _LOGICAL.isdisjoint(style.cascaded):
        style.update({name: _CONSTANT[name] for name in _CONSTANT.keys() - style.cascaded.keys()})


class _Anchored(css.ComputedStyle):
    """A shared style, with an anchor of its own."""

    alike: Any

    def __init__(self, alike: Any, anchor: str) -> None:
        self.__dict__.update(vars(alike), alike=alike, anonymous_style=alike.anonymous_style)
        self.update(alike, anchor=anchor)

    def __missing__(self, key: str) -> Any:
        value = self[key] = self.alike[key]
        return value


@contextmanager
def remembered_lines() -> Iterator[None]:
    """The same words in the same style and width are measured once: titles and clauses recur in every column."""
    known: dict[tuple[object, ...], tuple[Any, ...]] = {}

    def split(text: str, style: Any, context: Any, *room: Any, **options: Any) -> tuple[Any, ...]:
        key = (text, id(style), *room, *options.items())
        if key not in known:  # the style is kept, so that no other takes its id
            known[key] = (style, *split_first_line(text, style, context, *room, **options))
        _, line, *measures = known[key]
        return copy(line), *measures

    with _replaced(inline, "split_first_line", split), _replaced(preferred, "split_first_line", split):
        yield


@contextmanager
def remembered_glyphs() -> Iterator[None]:
    """The same words in the same style are also turned into glyphs once, for one PDF."""
    known: dict[tuple[object, ...], tuple[list[bytes], bool]] = {}

    def show(stream: Any, box: Any, offset: float, overflow: str, ellipsis: str) -> None:
        line, style = box.pango_layout, box.style
        is_plain = (style["visibility"], style["text_decoration_line"], overflow, ellipsis) == _PLAIN_TEXT
        if not (is_plain and box.text.strip() and line.text.strip()):
            return draw_text(stream, box, offset, overflow, ellipsis)
        if (key := (line.text, line.justification_spacing, id(style))) not in known:
            line.reactivate(style)
            known[key] = _shown(stream, box)
            line.deactivate()
        operators, has_emojis = known[key]
        if has_emojis:
            return draw_text(stream, box, offset, overflow, ellipsis)
        stream.set_color(style["color"])
        stream.begin_text()
        stream.set_text_matrix(1, 0, 0, -1, box.position_x, box.position_y + box.baseline)
        stream.stream += operators
        stream._current_font = None  # the operators have chosen their own
        stream.end_text()

    with _replaced(draw, "draw_text", show):
        yield


def open_arrays() -> AbstractContextManager[None]:
    """Subsetting a font declares C arrays by their lengths, and cffi parses each new declaration slowly."""
    return _replaced(subsetting, "ffi", _OpenArrays())


class _OpenArrays:
    def __getattr__(self, name: str) -> Any:
        return getattr(ffi, name)

    def new(self, kind: str, *values: Any) -> Any:
        return ffi.new(re.sub(r"\[\d+\]$", "[]", kind) if values else kind, *values)


def shared_sheets() -> AbstractContextManager[None]:
    """The title block of a sheet on which one column follows another names both, which no style can ask for."""
    return _replaced(LayoutContext, "get_string_set_for", _subjects)


def _subjects(context: Any, page: Any, name: str, keyword: str = "first") -> tuple[str, ...]:
    found = _string_set(context, page, name, keyword) or ()
    joining = context.string_set["joining"].get(context.current_page, ()) if name == "subject" else ()
    return (", ".join(dict.fromkeys((*found, *joining))),) if joining else found


def floating_figures() -> AbstractContextManager[None]:
    """Lets a figure wait for the next page, as in a book, instead of leaving this one part empty."""
    return _replaced(layout, "remake_page", _make_full_page)


def _make_full_page(index: int, context: Any, root: Any, html: Any) -> tuple[Any, Any]:
    page, resume_at = _make_page(index, context, root, html)
    section, start, split = _break(root, resume_at)
    if section is None or split or _gap(page) < LARGEST_GAP:
        return page, resume_at
    blocks = section.children = list(section.children)
    place = start + len(list(takewhile(lambda block: "heading" in _classes(block), blocks[start:])))
    if place == len(blocks) or "floating" not in _classes(blocks[place]):
        return page, resume_at
    passing = len(list(takewhile(_may_pass, blocks[place + 1 :])))
    if not passing:
        return page, resume_at

    # Try the page with the figure at the end of its section; then bring it up to where the page ends.
    last = place + passing
    blocks.insert(last, blocks.pop(place))
    page, resume_at = _make_page(index, context, root, html)
    broken, start, split = _break(root, resume_at)
    if broken is section:
        blocks.insert(min(max(start + split, place), last), blocks.pop(last))
    return page, resume_at


def _break(root: Any, resume_at: Any) -> tuple[Any, int, bool]:
    """The section in which a page ends, the block that the next begins with, and whether that is split."""
    box = root
    while resume_at:
        index, resume_at = next(iter(resume_at.items()))
        if box.element_tag == "section":
            return box, index, resume_at is not None
        box = box.children[index]
    return None, 0, False


def _gap(page: Any) -> float:
    sections = page.children[0].children[0].children
    bottom = max(
        (block.position_y + block.margin_height() for each in sections for block in each.children), default=0
    )
    return page.content_box_y() + page.height - bottom


def _classes(box: Any) -> list[str]:
    return box.element.get("class", "").split()


def _may_pass(box: Any) -> bool:
    """A figure stays in its own section, and figures keep their order."""
    return "block" in _classes(box) and not {"heading", "figures"} & set(_classes(box))
