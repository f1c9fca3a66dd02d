"""Turns the stations of a member into design loads, so that no station is left uncovered."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from calcreport.inputs.table_keys import Direction
from calcreport.inputs.tables.forces.results import NOISE, Result, Station
from calcreport.model.loading import EndMoments, FactoredLoad, ImportedLoad

# A moment this near the line between the ends, as a share of the largest, differs only by rounding.
OFF_THE_LINE = 0.005
LAST_DIGIT = 2e4  # N·mm: so does one this near, in a table with two decimals of kN·m or kip-ft

_TURNS: dict[Direction, tuple[int, int]] = {"+x": (1, 0), "+y": (0, 1), "-x": (-1, 0), "-y": (0, -1)}
_DEFAULTS = {name: field.default for name, field in ImportedLoad.model_fields.items()}
_STATE: dict[str, Any] = {
    "__pydantic_fields_set__": set(_DEFAULTS),
    "__pydantic_extra__": None,
    "__pydantic_private__": None,
}


@dataclass(frozen=True)
class Parts:
    """What is known of how a result is made up."""

    sustained: Sequence[float] | float | None = None  # P at each station, or a share
    sway: Sequence[Station] | None = None  # empty if nothing sways
    sustained_shear: float = 0.0

    def sustained_of(self, P: float, station: int) -> float | None:
        if isinstance(self.sustained, float):
            return self.sustained * P
        return None if self.sustained is None else _clean(self.sustained[station])


def factored_load(fields: dict[str, Any]) -> FactoredLoad:
    """From values that are in N and mm already. Even model_construct would double a building's time."""
    load = ImportedLoad.__new__(ImportedLoad)
    state = _STATE.copy()
    state["__dict__"] = _DEFAULTS | fields
    load.__setstate__(state)
    return load


def degrees_of(axis_2: Direction) -> int:
    """From the section's x to local axis 2, anticlockwise."""
    return 90 * list(_TURNS).index(axis_2)


def describe_axes(axis_2: Direction) -> str:
    cos, sin = _TURNS[axis_2]
    axis_3 = next(name for name, turn in _TURNS.items() if turn == (-sin, cos))
    along_2, along_3 = ("h", "b") if sin else ("b", "h")
    sign = {1: "", -1: "−"}
    moments = f"Mx = {sign[sin]}M3, My = {sign[-sin]}M2" if sin else f"Mx = {sign[cos]}M2, My = {sign[cos]}M3"
    axes = f"local axis 2 is {axis_2} and axis 3 is {axis_3}".replace("-", "−")
    return f"{axes}, so Depth (t3) is {along_2} and Width (t2) is {along_3}; {moments}"


def row_ranges(lines: Sequence[int]) -> str:
    """`rows 4–6, 19`."""
    ordered = sorted(set(lines))
    if ordered[-1] - ordered[0] == len(ordered) - 1 > 0:
        return f"rows {ordered[0]}–{ordered[-1]}"
    runs: list[list[int]] = []
    for line in ordered:
        if runs and line == runs[-1][1] + 1:
            runs[-1][1] = line
        else:
            runs.append([line, line])
    text = ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in runs)
    return f"rows {text}" if len(lines) > 1 else f"row {text}"


@dataclass(frozen=True)
class LoadMaker:
    axis_2: Direction
    end_signs: bool  # the column reads its bottom moments with the sign reversed
    has_shear: tuple[bool, bool]  # V2, V3

    def loads(self, result: Result, parts: Parts, marks: dict[str, Any]) -> Iterator[FactoredLoad]:
        """`marks` are fields that each load takes as they are."""
        shared = marks | {"axis_2": _TURNS[self.axis_2], "sustained_shear": parts.sustained_shear}
        if result.spread:
            return self._corners(result, result.spread, parts, shared)
        return self._along(result, parts, shared)

    def _along(self, result: Result, parts: Parts, shared: dict[str, Any]) -> Iterator[FactoredLoad]:
        """The member's moments with its greatest P, and again with its least: either may govern."""
        stations = result.stations
        x, P, M2, M3, V2, V3, T, *_ = zip(*stations, strict=True)
        My, Mx = self._turned(M3, M2)
        shared |= self._ends(Mx, My) | self._shears(max(V2, key=abs), max(V3, key=abs))
        shared["T"] = _clean(max(T, key=abs))
        if parts.sway is not None:
            shared["sway"] = self._sway(parts.sway)
        scale = max(map(abs, Mx + My))
        between = product(_off_the_line(x, Mx, scale), _off_the_line(x, My, scale))
        greatest, least = P.index(max(P)), P.index(min(P))
        levels = [(greatest, ""), (least, "least P")][: 1 + (P[greatest] - P[least] > NOISE)]
        for (index, level), (number, (Mx_mid, My_mid)) in product(levels, enumerate(between, start=1)):
            tags = level if number == 1 else f"{level}, interior {number}".lstrip(", ")
            shared["name"] = f"{result.name} ({tags})" if tags else result.name
            shared["P"], shared["sustained"] = _clean(P[index]), parts.sustained_of(P[index], index)
            shared["Mx_mid"], shared["My_mid"] = Mx_mid, My_mid
            yield factored_load(shared)

    def _corners(
        self, result: Result, spread: list[Station], parts: Parts, shared: dict[str, Any]
    ) -> Iterator[FactoredLoad]:
        """Each corner of the bounds over all stations, as a uniform moment: the curvature is unknown."""
        if not all(self.has_shear):
            raise ValueError("an envelope needs V2 and V3, as its shear does not follow from its moments")
        P, M2, M3, V2, V3, T = (_bounds(result.stations, spread, field) for field in range(1, 7))
        shared["T"] = max((value for value, _, _ in T), key=abs)
        shared |= self._shears(*(max((value for value, _, _ in V), key=abs) for V in (V2, V3)))
        if parts.sway is not None and not parts.sway:
            shared["sway"] = self._sway(())
        for (P_f, index, P_tag), (M_2, _, M2_tag), (M_3, _, M3_tag) in product(P, M2, M3):
            My, Mx = self._turned([M_3], [M_2])
            tags = ", ".join(
                f"{name} {tag}" for name, tag in (("P", P_tag), ("M2", M2_tag), ("M3", M3_tag)) if tag
            )
            shared["name"] = f"{result.name} ({tags})" if tags else result.name
            shared["P"], shared["sustained"] = P_f, parts.sustained_of(P_f, index)
            yield factored_load(shared | self._ends(Mx, My))

    def _turned(self, along_2: Sequence[float], along_3: Sequence[float]) -> tuple[list[float], list[float]]:
        """Along x and y. A moment points to the face that it compresses: (M3, M2) gives (My, Mx)."""
        cos, sin = _TURNS[self.axis_2]
        if cos:
            return _cleaned(along_2, cos), _cleaned(along_3, cos)
        return _cleaned(along_3, -sin), _cleaned(along_2, sin)

    def _ends(self, Mx: Sequence[float], My: Sequence[float]) -> dict[str, Any]:
        if self.end_signs:
            return {"Mx_bottom": 0 - Mx[0], "Mx_top": Mx[-1], "My_bottom": 0 - My[0], "My_top": My[-1]}
        return {"Mx_bottom": Mx[0], "Mx_top": Mx[-1], "My_bottom": My[0], "My_top": My[-1]}

    def _shears(self, V2: float, V3: float) -> dict[str, float | None]:
        (Vx,), (Vy,) = self._turned([V2], [V3])
        has_x, has_y = self.has_shear if "x" in self.axis_2 else self.has_shear[::-1]
        return {"Vx": Vx if has_x else None, "Vy": Vy if has_y else None}

    def _sway(self, stations: Sequence[Station]) -> EndMoments:
        My, Mx = self._turned([row.M3 for row in stations] or [0.0], [row.M2 for row in stations] or [0.0])
        return EndMoments.model_construct(**self._ends(Mx, My))


def _clean(value: float) -> float:
    return value if abs(value) >= NOISE else 0.0


def _cleaned(values: Sequence[float], sign: int) -> list[float]:
    return [sign * value if abs(value) >= NOISE else 0.0 for value in values]


def _off_the_line(x: Sequence[float], M: Sequence[float], scale: float) -> list[float | None]:
    """The largest interior moment that the ends do not account for, then the largest of the other sign."""
    peak = max(abs(M[0]), abs(M[-1])) * (1 + 1e-9)
    found = []
    for index in range(1, len(x) - 1):
        on_line = M[0] + (M[-1] - M[0]) * (x[index] - x[0]) / (x[-1] - x[0])
        if abs(M[index]) > peak or abs(M[index] - on_line) > max(OFF_THE_LINE * scale, LAST_DIGIT):
            found.append(M[index])
    if not found:
        return [None]
    largest = max(found, key=abs)
    opposite = [moment for moment in found if moment * largest < 0]
    return [largest, max(opposite, key=abs)] if opposite else [largest]


def _bounds(middle: list[Station], spread: list[Station], field: int) -> list[tuple[float, int, str]]:
    """The greatest and least value of a force over the member, each with its station and its name."""
    pairs: list[tuple[Any, Any]] = [
        (mid[field], half[field]) for mid, half in zip(middle, spread, strict=True)
    ]
    high, at_high = max((mid + half, index) for index, (mid, half) in enumerate(pairs))
    low, at_low = min((mid - half, index) for index, (mid, half) in enumerate(pairs))
    if high - low < NOISE:
        return [(_clean(high), at_high, "")]
    return [(_clean(high), at_high, "max"), (_clean(low), at_low, "min")]
