"""The reinforcement as detailed: what was given, and what was chosen."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from calcreport.calc.units import LENGTH
from calcreport.codes.bars import Bar
from calcreport.codes.contracts.detailing import Crank
from calcreport.codes.contracts.hoops import HoopSet
from calcreport.codes.contracts.laps import Lap, LappedBar
from calcreport.codes.contracts.shear import ShearCase
from calcreport.column.section.heights import caged_height, storey_height
from calcreport.column.section.hoop import Hoop
from calcreport.column.section.member import Member
from calcreport.column.section.paths import Bender
from calcreport.column.section.support import Link, pieces
from calcreport.mechanics.regions import Array


class Zone(NamedTuple):
    """The confined length at each end."""

    spacing: float
    length: float


class FloorDowels(NamedTuple):
    """They lap with the bars of this column and of the one above."""

    bar: Bar
    number: int
    embedment: float  # below the floor
    f_y: float | None = None  # where it is above that of this column's bars


class Transition(NamedTuple):
    """How the bars pass into the column above."""

    crank: Crank | None = None
    stops: bool = False  # they end at the floor, and dowels go on
    dowels: FloorDowels | None = None  # where the column above is known


@dataclass(frozen=True)
class Detailing:
    member: Member
    hoop: Hoop | None = None  # None where the ties could not be arranged
    links: tuple[Link, ...] = ()
    spacing: float = 0.0  # of the ties, outside the confined zones; a spiral's pitch
    chosen: tuple[str, ...] = ()  # which of size, spacing and cross_ties the input left open
    cover: float = 0.0  # clear, to the ties
    shear: tuple[ShearCase, ...] = ()
    lapped_bar: LappedBar | None = None
    lap: Lap | None = None  # with the bars from below
    transition: Transition = field(default_factory=Transition)
    end: Zone | None = None
    # Under seismic rules:
    hoops: HoopSet | None = None
    confines: bool = True  # false where no choice met them
    is_cramped: bool = False  # a heavier bar would let the hoops lie at a practical spacing
    seismic_hooks: bool = False
    into_support: float = 0.0  # how far the hoops continue into a footing
    splice_at: Literal["floor", "middle"] = "floor"
    lap_spacing: float | None = None
    development: float | None = None  # of a bar in tension

    @property
    def figures(self) -> dict[str, float | None]:
        """What was chosen or worked out, which the printed working must come to again."""
        dowels = self.transition.dowels
        return {
            "The spacing of the ties": self.spacing,
            "The spacing in the end zones": self.end and self.end.spacing,
            "The number of cross-ties": len(self.links),
            "The lap needed": self.lap and self.lap.required,
            "The length of the offset": self.crank and self.crank.length,
            "The embedment of the dowels": dowels and dowels.embedment,
        }

    @property
    def text(self) -> str:
        """The ties or the spiral, for the summary."""
        return self._described(zones=True)

    @property
    def call_out(self) -> str:
        """For the drawing of a section, which has no room for several spacings."""
        return self._described(zones=False)

    def _described(self, zones: bool) -> str:
        cage, end = self.member.cage, self.end

        def length(value: float) -> str:
            return LENGTH(value).text(self.member.column.units)

        if cage.spiral:
            return f"{cage.transverse.name} spiral at {length(self.spacing)}"
        closer = []
        if end and end.spacing < self.spacing:
            closer.append(f"{length(end.spacing)} over {length(end.length)} at each end")
        if self.lap_spacing and self.lap_spacing < self.spacing:
            closer.append(f"{length(self.lap_spacing)} at the lap")
        words = f"{cage.transverse.name}{' hoops' * self.seismic_hooks} at {length(self.spacing)}"
        if closer:
            words += f" ({'; '.join(closer)})" if zones else " or closer"
        return words + (f", {self.ties_per_set} per set" if self.links else "")

    @cached_property
    def pieces(self) -> list[tuple[int, ...]]:
        """The bars that each cross-tie (two) and each inner tie (four) goes round."""
        return pieces(self.member.cage, self.hoop, self.links) if self.hoop else []

    @property
    def ties_per_set(self) -> int | None:
        return 1 + len(self.pieces) if self.hoop else None

    @property
    def hook(self) -> float:
        """The straight tail of a tie's hook."""
        d_t = self.member.cage.transverse.diameter
        return self.member.edition.detailing.hook_extension(d_t, self.seismic_hooks)

    @cached_property
    def tie_paths(self) -> tuple[Array, ...]:
        """Centre lines with their hooks, the outer tie first."""
        if self.hoop is None:
            return ()
        bender = Bender(self.member.cage, self.hook)
        inner = (
            bender.cross_tie(*piece) if len(piece) == 2 else bender.closed(piece) for piece in self.pieces
        )
        return bender.hoop(self.hoop), *inner

    @property
    def crank(self) -> Crank | None:
        return self.transition.crank

    @property
    def first(self) -> float:
        """From the floor to the first tie."""
        ties = self.member.column.ties
        return (ties.first if ties else None) or (self.end.spacing if self.end else self.spacing) / 2

    @property
    def height(self) -> float | None:
        return storey_height(self.member.column)

    @property
    def has_clear_height_only(self) -> bool:
        """Whether that stands in for the height from floor to floor."""
        column = self.member.column
        centres = [each.lc for each in (column.slenderness.x, column.slenderness.y) if each]
        return not (column.detailing.height or self.height in centres)

    @property
    def splice_start(self) -> float:
        """How far above its floor the column's own bars begin. A splice at mid-height is centred there."""
        clear = caged_height(self.member.column) if self.splice_at == "middle" else None
        return max((clear - (self.lap.length if self.lap else 0.0)) / 2, 0.0) if clear else 0.0

    @property
    def starter(self) -> float:
        """How far above its floor the bars from below must reach."""
        return self.splice_start + (self.lap.length if self.lap else 0.0)

    def to_dict(self) -> dict[str, Any]:
        cage, lap, dowels = self.member.cage, self.lap, self.transition.dowels
        return {
            "type": "spiral" if cage.spiral else "ties",
            "size": cage.transverse.name,
            "spacing": self.spacing,
            "first": None if cage.spiral else self.first,
            "end": self.end and self.end._asdict(),
            "lap_spacing": self.lap_spacing,
            "chosen": list(self.chosen),
            "cover": self.cover,
            "cross_ties": [[bar + 1 for bar in link] for link in self.links] if self.hoop else None,
            "ties_per_set": self.ties_per_set,
            "lap": lap and lap._asdict(),
            "splice_start": self.splice_start,
            "offset": self.crank and self.crank._asdict(),
            "dowels": dowels
            and {"size": dowels.bar.name, "number": dowels.number, "embedment": dowels.embedment},
        }


@dataclass(frozen=True)
class Shell(Detailing):
    """A filled pipe or tube, which has no ties."""

    def _described(self, zones: bool) -> str:
        return "no ties"

    def to_dict(self) -> dict[str, Any]:
        return dict.fromkeys(super().to_dict()) | {"type": "shell", "chosen": []}
