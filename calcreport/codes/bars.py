"""Reinforcing bar sets."""

import math
import re
from dataclasses import dataclass
from typing import Literal

from calcreport.calc.units import inch

BarSet = Literal["CSA G30.18", "ASTM A615", "ASTM A615M"]


@dataclass(frozen=True)
class Bar:
    name: str
    diameter: float
    area: float

    @classmethod
    def of_diameter(cls, name: str, diameter: float) -> "Bar":
        """A bar that is in no table, with the area of its circle."""
        return cls(name, diameter, math.pi * diameter**2 / 4)

    @property
    def single(self) -> "Bar":
        return self

    @property
    def count(self) -> int:
        return round(self.area / self.single.area)

    def bundled(self, count: int) -> "Bar":
        """So many of it, taken as one bar of their whole area."""
        if count == 1:
            return self
        return Bundle(f"({count}×{self.name})", self.diameter * math.sqrt(count), self.area * count, self)


@dataclass(frozen=True)
class Bundle(Bar):
    """Bars in contact, which count as one bar of the same area."""

    of: Bar

    @property
    def single(self) -> Bar:
        return self.of


def _bars(pattern: str, unit: float, *sizes: tuple[int, float, float]) -> tuple[Bar, ...]:
    return tuple(Bar(pattern.format(size), d * unit, area * unit**2) for size, d, area in sizes)


# fmt: off
BAR_SETS: dict[BarSet, tuple[Bar, ...]] = {
    "CSA G30.18": _bars(
        "{}M", 1.0,
        (10, 11.3, 100), (15, 16.0, 200), (20, 19.5, 300), (25, 25.2, 500), (30, 29.9, 700),
        (35, 35.7, 1000), (45, 43.7, 1500), (55, 56.4, 2500),
    ),
    "ASTM A615": _bars(
        "#{}", inch,
        (3, 0.375, 0.11), (4, 0.500, 0.20), (5, 0.625, 0.31), (6, 0.750, 0.44), (7, 0.875, 0.60),
        (8, 1.000, 0.79), (9, 1.128, 1.00), (10, 1.270, 1.27), (11, 1.410, 1.56), (14, 1.693, 2.25),
        (18, 2.257, 4.00),
    ),
    "ASTM A615M": _bars(
        "#{}", 1.0,
        (10, 9.5, 71), (13, 12.7, 129), (16, 15.9, 199), (19, 19.1, 284), (22, 22.2, 387), (25, 25.4, 510),
        (29, 28.7, 645), (32, 32.3, 819), (36, 35.8, 1006), (43, 43.0, 1452), (57, 57.3, 2581),
    ),
}
# fmt: on
METRIC_DIAMETERS = tuple(Bar.of_diameter(f"{size} mm", size) for size in (10, 12, 16, 20, 25, 32, 40))
INCH_DIAMETERS = tuple(Bar.of_diameter(f"{eighths / 8:g} in", eighths / 8 * inch) for eighths in range(3, 13))


def designation(text: str) -> str | None:
    """`25M` or `#8`, however it was typed; None if the text is no designation."""
    if match := re.fullmatch(r"(\d{1,2}) ?M", text.strip(), re.IGNORECASE):
        return f"{match[1]}M"
    if match := re.fullmatch(r"(?:#|No\.?) ?(\d{1,2})", text.strip(), re.IGNORECASE):
        return f"#{match[1]}"
    return None


def find_bar(name: str, bar_set: BarSet) -> Bar:
    """The bar of that designation. `25M` means one bar in any set; `#10` does not, so it needs its own."""
    holders = {owner: bar for owner, bars in BAR_SETS.items() for bar in bars if bar.name == name}
    if bar := holders.get(bar_set) or holders.get("CSA G30.18"):
        return bar
    sizes = ", ".join(bar.name for bar in BAR_SETS[bar_set])
    hint = "".join(f"; for {owner}'s {name}, write `bar_set: {owner}`" for owner in holders)
    raise ValueError(f"{name} is not a bar of {bar_set}: expected one of {sizes}{hint}")


def family_of(bar: Bar, usual: BarSet) -> tuple[Bar, ...]:
    """The sizes that go with this bar, the smallest first: its own set, or plain diameters in its own unit."""
    for bars in (BAR_SETS[usual], *BAR_SETS.values()):
        if bar.single in bars:
            return bars
    others = INCH_DIAMETERS if re.search(r'in|"', bar.single.name) else METRIC_DIAMETERS
    sizes = [each for each in others if not math.isclose(each.diameter, bar.single.diameter)]
    return tuple(sorted((*sizes, bar.single), key=lambda each: each.diameter))


def area_of(diameter: float) -> float:
    """The nominal area of a bar of this diameter."""
    listed = (bar for bars in BAR_SETS.values() for bar in bars if math.isclose(bar.diameter, diameter))
    return next(listed, Bar.of_diameter("", diameter)).area


def set_of(bar: Bar) -> str:
    """The name of the set that the bar belongs to."""
    return next((name for name, bars in BAR_SETS.items() if bar in bars), "by diameter")
