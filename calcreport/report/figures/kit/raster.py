"""A scene as PNG, drawn by matplotlib."""

import io
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from math import ceil
from typing import Any

import matplotlib
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties, fontManager, get_font
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image

from calcreport.report import fonts
from calcreport.report.figures.kit.backends import Scene
from calcreport.report.metrics import Face, advance

PNG_DPI = 300
_FILES = {"upright": fonts.REGULAR, "italic": fonts.ITALIC, "bold": fonts.BOLD}


def png(scene: Scene) -> bytes:
    width, height = (ceil(side * PNG_DPI / 72) for side in (scene.width, scene.height))
    with matplotlib.rc_context():
        matplotlib.rcdefaults()  # the user's settings must not change the bytes
        matplotlib.rcParams["text.hinting"] = "no_hinting"
        renderer = RendererAgg(width, height, PNG_DPI)
        _draw(scene, renderer)
    ink = Image.frombytes("RGBA", (width, height), bytes(renderer.buffer_rgba()))
    page = Image.alpha_composite(Image.new("RGBA", ink.size, "white"), ink).convert("RGB")
    page.save(file := io.BytesIO(), "PNG", dpi=(PNG_DPI, PNG_DPI))
    return file.getvalue()


def _draw(scene: Scene, renderer: Any) -> None:
    transform = Affine2D().scale(renderer.points_to_pixels(1.0))
    for pen, path in scene.canvas.paths():
        gc = renderer.new_gc()
        gc.set_foreground(pen.stroke or "none")
        gc.set_linewidth(pen.width * scene.scale if pen.stroke else 0)
        gc.set_dashes(0, pen.dash or None)
        gc.set_snap(False)
        renderer.draw_path(
            gc, Path(scene.placed(path.vertices), path.codes), transform, pen.fill and to_rgb(pen.fill)
        )
    gc, top = renderer.new_gc(), renderer.get_canvas_width_height()[1]
    for run in scene.runs():
        gc.set_foreground(run.colour)
        for offset, letters, file in _pieces(run.text, run.face):
            z = (run.start + offset * run.size * (1j if run.upwards else 1)) * renderer.points_to_pixels(1.0)
            renderer.draw_text(
                gc, z.real, top - z.imag, letters, _font(file, run.face, run.size), 90 * run.upwards
            )


def _pieces(text: str, face: Face) -> Iterator[tuple[float, str, str]]:
    """A browser finds another font for a missing letter; matplotlib must be told which. Offsets are in ems."""
    offset = 0.0
    for file, run in groupby(text, lambda letter: _file_with(letter, face)):
        letters = "".join(run)
        yield offset, letters, file
        offset += advance(letters, face)


@cache
def _font(file: str, face: Face, size: float) -> FontProperties:
    style: Any = "italic" if face == "italic" else "normal"
    return FontProperties(fname=file, size=size, style=style, weight="bold" if face == "bold" else "normal")


@cache
def _file_with(letter: str, face: Face) -> str:
    installed = sorted(
        (font.weight != 400, font.fname) for font in fontManager.ttflist if "LastResort" not in font.fname
    )
    files = [str(_FILES[face]), str(fonts.MATH), *(file for _, file in installed)]
    return next((file for file in files if get_font(file).get_char_index(ord(letter))), files[0])
