"""Where the concrete and each bar are."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from calcreport.calc import derived, recording, stated, unrecorded
from calcreport.calc.units import LENGTH, UnitSystem
from calcreport.codes.bars import BAR_SETS, Bar, family_of
from calcreport.formulas.properties import centre_cover, centre_cover_from_bars
from calcreport.mechanics import geometry
from calcreport.mechanics.geometry import Shape
from calcreport.mechanics.regions import Array
from calcreport.model import Column
from calcreport.model.composite import EncasedShape, Pipe, Tube
from calcreport.model.section import Circle, Outline, Polygon, Rectangle

CAGES_KEPT = 256


BARS = "Bars"  # the label of their entry among the inputs


@dataclass(frozen=True, eq=False)
class Cage:
    shape: Shape
    bars: tuple[Bar, ...]
    xy: Array  # centres about the gross centroid; in order round the section unless placed by position
    transverse: Bar  # the tie or the spiral
    spiral: bool
    steel: Shape | None = None  # of a composite column, about the same centroid

    @property
    def is_filled(self) -> bool:
        """The concrete fills a steel pipe or tube, and there are no ties."""
        return self.steel is not None and bool(self.steel.holes)

    @cached_property
    def concrete(self) -> Shape:
        return geometry.bore(self.steel) if self.steel and self.is_filled else self.shape

    @cached_property
    def areas(self) -> Array:
        return np.array([bar.area for bar in self.bars])

    @cached_property
    def diameters(self) -> Array:
        return np.array([bar.diameter for bar in self.bars])

    @cached_property
    def radii(self) -> list[float]:
        return [bar.diameter / 2 for bar in self.bars]

    @cached_property
    def centres(self) -> list[complex]:
        return [complex(x, y) for x, y in self.xy.tolist()]

    @property
    def apart(self) -> Array:
        """Between the centres of each two bars; infinite from a bar to itself."""
        distances = np.hypot(*(self.xy[:, None] - self.xy).T)
        distances.flat[:: len(distances) + 1] = np.inf
        return distances

    @cached_property
    def largest(self) -> Bar:
        return max(self.bars, key=lambda bar: bar.diameter)

    @cached_property
    def depths(self) -> Array:
        """From each bar's centre to the nearest face; negative outside the concrete."""
        shape = self.concrete
        if shape.kind == "circle":
            return shape.width / 2 - np.hypot(*self.xy.T)
        if shape.kind == "rectangle":
            return (np.array([shape.width, shape.depth]) / 2 - np.abs(self.xy)).min(axis=1)
        import shapely

        concrete, centres = shape.to_shapely(), shapely.points(self.xy)
        return shapely.distance(concrete.boundary, centres) * np.where(
            shapely.contains(concrete, centres), 1, -1
        )

    @cached_property
    def is_symmetric(self) -> bool:
        """About both axes, so that the sign of neither moment matters."""
        corners = np.concatenate([self.shape.outline, *self.shape.holes])
        polygon = self.shape.kind == "polygon"
        return _mirrors(self.xy, self.areas) and (not polygon or _mirrors(corners, np.ones(len(corners))))

    @cached_property
    def thickness(self) -> float:
        """The least dimension; of a hollow or flanged section, that of its thinnest wall or leg."""
        if self.shape.kind != "polygon":
            return self.shape.least_dimension
        return min(self.shape.least_dimension, _thinnest_part(self.shape))

    @property
    def bar_text(self) -> str:
        return " + ".join(f"{count}-{bar.name}" for bar, count in Counter(self.bars).items()) or "no bars"

    def shape_text(self, units: UnitSystem) -> str:
        """The section in a few words, with any structural steel."""
        outline = self._outline_text(units)
        if self.steel is None:
            return outline
        return (
            f"{outline} filled {'pipe' if self.shape.kind == 'circle' else 'tube'}"
            if self.is_filled
            else f"{outline} with a steel core"
        )

    def _outline_text(self, units: UnitSystem) -> str:
        width, depth = (LENGTH(side).text(units) for side in (self.shape.width, self.shape.depth))
        if self.shape.kind == "circle":
            return f"Ø{width}"
        sides = f"{width.split()[0]} × {depth}"
        if self.shape.kind == "rectangle":
            return sides
        return f"{sides} {'hollow' if self.shape.holes else 'polygon'}"


@dataclass(frozen=True)
class _Design:
    """A column, compared only by the keys that its cage follows from."""

    column: Column = field(compare=False)
    keys: tuple[object, ...]


def measured(value: float) -> Any:
    """The same value, which was counted or measured on the bars as they are laid out."""
    return derived(value, row=BARS)


def lay_out(column: Column) -> Cage:
    """Raises ValueError if the bars cannot be arranged as asked. Columns of one type share their cage."""
    if recording():
        return _lay_out(column)
    transverse = column.spiral or column.ties
    tie = column.spiral is not None, transverse.size if transverse else None
    keys = column.code, column.units, column.bar_set, column.section, column.composite, column.bars, tie
    return _shared_cage(_Design(column, keys))


@lru_cache(maxsize=CAGES_KEPT)
def _shared_cage(design: _Design) -> Cage:
    return _lay_out(design.column)


def _lay_out(column: Column) -> Cage:
    shape, spec, steel = shape_of(column.section), column.bars, steel_of(column)
    if spec.at == ():
        return Cage(shape, (), np.zeros((0, 2)), _transverse_bar(column, 0.0), False, steel)
    if spec.at:
        unit = spec.unit or (column.section.unit if isinstance(column.section, Polygon) else None)
        if unit is None:
            raise ValueError("expected a unit for the coordinates in `at`, such as `unit: mm`")
        bars = tuple(column.bar(size or spec.size or "").bundled(spec.bundle) for *_, size in spec.at)
        xy = np.array([(x, y) for x, y, _ in spec.at]) * unit - shape.origin
        transverse = _transverse_bar(column, max(bar.single.diameter for bar in bars))
    else:
        bar = column.bar(spec.size or "").bundled(spec.bundle)
        transverse = _transverse_bar(column, bar.single.diameter)
        xy = _arrange(column, shape, column.wall + _centre_cover(column, bar, transverse))
        bars = (bar,) * len(xy)
    xy[np.abs(xy) < 1e-9 * shape.reach] = 0.0
    return Cage(shape, bars, xy, transverse, column.spiral is not None, steel)


def shape_of(outline: Outline) -> Shape:
    """The outline as geometry, about its centroid."""
    match outline:
        case Rectangle():
            return geometry.rectangle(outline.b, outline.h)
        case Circle():
            return geometry.circle(outline.diameter)
    rings = [np.array(ring) * outline.unit for ring in (outline.points, *outline.holes)]
    return geometry.polygon(rings[0], rings[1:])


def steel_of(column: Column) -> Shape | None:
    """Raises ValueError if its dimensions make no such shape."""
    match column.composite, column.section:
        case None, _:
            return None
        case EncasedShape() as steel, Rectangle() | Circle():
            return geometry.i_section(steel.d, steel.bf, steel.tf, steel.tw, steel.web)
        case Pipe(wall=wall), Circle(diameter=diameter):
            return geometry.pipe(diameter, wall)
        case Tube(wall=wall, radius=radius), Rectangle(b=b, h=h):
            return geometry.tube(b, h, wall, radius)
    raise ValueError("expected a pipe on a circular section, a tube on a rectangular one, or an I on either")


def _transverse_bar(column: Column, largest_bar: float) -> Bar:
    transverse = column.spiral or column.ties
    if transverse and transverse.size:
        return column.bar(transverse.size)
    rules = column.edition.detailing
    with unrecorded():
        minimum = rules.minimum_tie_diameter(largest_bar, column.bars.bundle > 1)
        if column.composite and not column.is_filled:
            shape = shape_of(column.section)
            minimum = max(
                minimum, column.edition.composite.minimum_tie_diameter(max(shape.width, shape.depth))
            )
    minimum = rules.minimum_spiral_diameter if column.spiral else minimum
    return next(bar for bar in tie_family(column) if bar.diameter >= minimum * (1 - 1e-9))


def bar_family(column: Column) -> tuple[Bar, ...]:
    """The sizes that choices and advice keep to: those of `bar_set`, or else those that go with its bars."""
    spec = column.bars
    size = spec.size or next((size for *_, size in spec.at or () if size), None)
    if column.bar_set or not size:
        return BAR_SETS[column.bar_set_used]
    return family_of(column.bar(size), column.bar_set_used)


def tie_family(column: Column) -> tuple[Bar, ...]:
    """Those that go with its ties, where their size is given."""
    transverse = column.spiral or column.ties
    if transverse and transverse.size and not column.bar_set:
        return family_of(column.bar(transverse.size), column.bar_set_used)
    return bar_family(column)


def _centre_cover(column: Column, bar: Bar, tie: Bar) -> float:
    cover = column.bars.cover or 0.0
    title = (
        "Depth from the wall's inner face to the bars' centres" if column.is_filled else centre_cover.title
    )
    if column.bars.cover_to == "centres":
        stated(title, LENGTH(cover, "d_prime"))
        return cover
    if column.bars.cover_to == "bars" or column.is_filled:
        return centre_cover_from_bars.using(title)(cover, bar.diameter)
    return centre_cover(cover, tie.diameter, bar.diameter)


def _arrange(column: Column, shape: Shape, inset: float) -> Array:
    spec = column.bars
    if 2 * inset >= shape.least_dimension:
        raise ValueError("the cover leaves no room for the bars")
    on_a_ring = shape.kind == "circle" or column.spiral is not None
    if spec.nx and spec.ny:
        if on_a_ring or shape.kind != "rectangle":
            raise ValueError("nx and ny suit a tied rectangle only: expected count or at")
        return _along_faces(shape, inset, spec.nx, spec.ny)
    count = spec.count or 0
    if on_a_ring:
        turn = np.linspace(0, 2 * np.pi, count, endpoint=False)
        return (shape.least_dimension / 2 - inset) * np.column_stack([np.sin(turn), np.cos(turn)])
    if shape.kind == "polygon":
        return _round_outline(shape, inset, count)
    if count % 4:
        raise ValueError(
            f"{count} bars cannot be equal on four sides: expected a multiple of 4, or nx and ny"
        )
    return _along_faces(shape, inset, count // 4 + 1, count // 4 + 1)


def _along_faces(shape: Shape, inset: float, nx: int, ny: int) -> Array:
    x, y = shape.width / 2 - inset, shape.depth / 2 - inset
    return _between(np.array([(-x, y), (x, y), (x, -y), (-x, -y)]), np.array([nx, ny, nx, ny]) - 1)


def _round_outline(shape: Shape, inset: float, count: int) -> Array:
    """A bar in each corner; each further bar goes to the face with the widest gaps."""
    from shapely import Polygon as Area

    inner = Area(shape.outline).buffer(-inset, join_style="mitre", mitre_limit=50).simplify(1e-6)
    if inner.is_empty or inner.geom_type != "Polygon":
        raise ValueError("the cover leaves no room for the bars")
    corners = np.array(inner.normalize().exterior.coords[:-1])
    if count < len(corners):
        raise ValueError(f"expected at least {len(corners)} bars, one for each corner; or place them with at")
    lengths, gaps = np.hypot(*(np.roll(corners, -1, axis=0) - corners).T), np.ones(len(corners), dtype=int)
    for _ in range(count - len(corners)):
        gaps[np.round(lengths / gaps, 6).argmax()] += 1
    return _between(corners, gaps)


def _between(corners: Array, gaps: Array) -> Array:
    """Bars at the corners, and evenly between each corner and the next."""
    points = corners.tolist()
    sides = zip(points, (*points[1:], points[0]), gaps.tolist(), strict=True)
    return np.array(
        [
            (x + i / n * (to_x - x), y + i / n * (to_y - y))
            for (x, y), (to_x, to_y), n in sides
            for i in range(n)
        ]
    )


def _mirrors(points: Array, weights: Array) -> bool:
    places = np.round(points, 4)
    own, *images = (
        sorted(zip(*(places * signs).T.tolist(), weights.tolist(), strict=True))
        for signs in ((1, 1), (-1, 1), (1, -1))
    )
    return all(image == own for image in images)


def _thinnest_part(shape: Shape) -> float:
    """The shortest way across the concrete from the middle of a face to one that looks back at it."""
    rings = (shape.outline, *shape.holes)
    starts = np.concatenate([ring @ (1, 1j) for ring in rings])
    sides = np.concatenate([np.roll(ring @ (1, 1j), -1) for ring in rings]) - starts
    along = (sides / np.abs(sides))[:, None]
    # Each face in turn becomes the real axis, its middle the origin and the concrete the upper half.
    start, side = (starts - (starts + sides / 2)[:, None]) / along, sides / along
    facing = side.real < -0.75 * np.abs(side)
    share = -start.real / np.where(facing, side.real, 1.0)
    across = start.imag + share * side.imag
    hits = facing & (share >= 0) & (share <= 1) & (across > 1e-9)
    return float(across[hits].min(initial=np.inf))
