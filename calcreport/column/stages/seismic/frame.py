"""The column in its frame: its flexural strengths, and at each joint the beams and the column beyond."""

from collections.abc import Callable, Hashable, Mapping
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from functools import cached_property
from math import isnan
from typing import Literal, NamedTuple

from calcreport.calc import derived, named, note, recording, root, scope, sourced, stated, unrecorded
from calcreport.calc.digits import SAME
from calcreport.calc.units import FORCE, INERTIA, LENGTH, MOMENT, RATIO, STRESS, Kind
from calcreport.codes.contracts.seismic import MOMENT_SYMBOLS, Axis, Basis, End
from calcreport.codes.north_american.seismic.probable import probable_stress
from calcreport.column.results.seismic import Point
from calcreport.column.section.cage import tie_family
from calcreport.column.section.heights import clear_height
from calcreport.column.section.member import Member, build_member
from calcreport.column.section.partners import on_faces
from calcreport.column.stages.detailing.tie_size import LARGEST_CONFINING_BAR
from calcreport.column.stages.loads.factoring import factor_loads
from calcreport.column.stages.seismic.actions import axial_range
from calcreport.column.stages.seismic.beams import beam_sum, in_words
from calcreport.column.stages.seismic.flexure import Flexure
from calcreport.column.stages.strength.checking import build_capacity
from calcreport.formulas import capacity_design as steps
from calcreport.formulas.properties import circle_inertia, rectangle_inertia
from calcreport.model import Column
from calcreport.model.framing import Joint as Restraint
from calcreport.model.section import Ties
from calcreport.model.seismic import BeamJoint, Seismic
from calcreport.model.storeys import Above, named_by

SHARE_ROUNDING = 0.011  # two shares that are typed to two places may fall this far short of the whole
STRENGTHS: dict[Basis, str] = {
    "factored": "factored moment resistance",
    "nominal": "nominal moment",
    "probable": "probable moment",
}


class Stiffness(NamedTuple):
    E: float
    I: float
    length: float


@dataclass
class ColumnFrame:
    """Prints each value the first time that a rule asks for it."""

    flexure: Flexure
    seismic: Seismic
    others: Mapping[str, Column]
    at_base: bool | None
    briefly: bool = False  # the beams' moments and the shares are stated, without their working
    maxima: dict[tuple[Basis, Axis], Point] = field(default_factory=dict)
    described: set[BeamJoint] = field(default_factory=set)
    _printed: dict[Hashable, float] = field(default_factory=dict)
    _joints: dict[tuple[Axis, End], "FrameJoint | Literal['none'] | None"] = field(default_factory=dict)
    _neighbours: dict[str, Flexure] = field(default_factory=dict)

    @property
    def column(self) -> Column:
        return self.flexure.member.column

    def once(self, what: Hashable, work: Callable[[], float]) -> float:
        """Records the work only the first time. The value leads to that working ever after."""
        if not recording():
            return work()
        if what not in self._printed:
            self._printed[what] = work()
        return self._printed[what]

    def maximum(self, basis: Basis, axis: Axis) -> float:
        self.maxima[basis, axis] = self.flexure.about(basis, axis).maximum
        return self._stating("maximum", basis, axis, MOMENT_SYMBOLS[basis]["M_col"])

    def minimum(self, basis: Basis, axis: Axis) -> float:
        return self._stating("minimum", basis, axis, MOMENT_SYMBOLS[basis]["M_col"] + "_min")

    def maximum_at_foot(self, basis: Basis, axis: Axis) -> float | None:
        """The bars at the foot are those of the column below, wherever the splice is."""
        if self._foot is None:
            return None
        point = self._foot.about(basis, axis).maximum
        if point.M <= self.flexure.about(basis, axis).maximum.M:
            return None
        bars, symbol = self._foot.member.cage.bar_text, MOMENT_SYMBOLS[basis]["M_col"] + "_bot"
        has_dowels = self._below and self._dowelled(self._below)
        steel = f"bars and dowels there assumed to be {bars}" if has_dowels else f"{bars} from below"
        title = f"Maximum {STRENGTHS[basis]} about {axis} at the bottom, with the {steel}"
        return self.once(title, lambda: _solved(title, point, symbol))

    @property
    def misses_bars_from_below(self) -> bool:
        """Stronger bars come up from below, but cannot be laid out in its section."""
        column, member, below = self.column, self.flexure.member, self.column.below
        if not (below and below.size and below.count) or self._foot:
            return False
        if below.section and below.section.shape != column.section.shape:  # dowels of its own size join them
            return False
        f_y = self._below.steel.fy if self._below else member.f_y
        A_b, cage = column.bar(below.size).area, member.cage
        dowels = max(len(cage.bars) - below.count, 0) * (A_b > cage.largest.single.area) / len(cage.bars)
        return (below.count * A_b + dowels * member.A_st) * f_y > member.A_st * member.f_y * (1 + SAME)

    @property
    def _below(self) -> Column | None:
        return named_by(self.column.below, self.others)

    @cached_property
    def _foot(self) -> Flexure | None:
        """None where those bars are its own, or cannot be laid out in its section."""
        column, own, below = self.column, self.flexure, self._below
        if below is None or below.bars.at or column.bars.at or below.section.shape != column.section.shape:
            return None
        layout = {key: getattr(below.bars, key) for key in ("size", "count", "nx", "ny", "bundle")}
        bars = column.bars.model_copy(update=layout | self._dowelled(below))
        steel = column.steel.model_copy(update={"fy": max(column.steel.fy, below.steel.fy)})
        if (bars, steel.fy) == (column.bars, column.steel.fy):
            return None
        with unrecorded(), suppress(ValueError):
            member = build_member(column.model_copy(update={"bars": bars, "steel": steel}))
            return Flexure(member, build_capacity(member), own.P_min, own.P_max)
        return None

    def _dowelled(self, below: Column) -> dict[str, int | None]:
        """The layout at its foot, where dowels join the bars from below. To be safe they count as those bars."""
        own, under = on_faces(self.column), on_faces(below)
        if below.bar(below.bars.size or "").area < self.flexure.member.cage.largest.single.area:
            return {}  # dowels replace them all
        if own and under:
            nx, ny = map(max, own, under)
            return {"count": None, "nx": nx, "ny": ny} if (nx, ny) != under else {}
        count = len(self.flexure.member.cage.bars)
        return {"count": count} if count > (below.bars.count or count) else {}

    def _stating(
        self, extreme: Literal["minimum", "maximum"], basis: Basis, axis: Axis, symbol: str
    ) -> float:
        point: Point = getattr(self.flexure.about(basis, axis), extreme)
        if not recording():
            return point.M
        x, y = (getattr(self.flexure.about(basis, each), extreme).M for each in ("x", "y"))
        about = "either axis" if abs(x - y) <= 1e-9 * x else axis
        if basis == "probable":
            self.once("probable stress", lambda: probable_stress(self.flexure.member.f_y))
        title = f"{extreme.capitalize()} {STRENGTHS[basis]} about {about}"
        with scope(axis):
            M = self.once(title, lambda: _solved(title, point, symbol, "strain_compatibility"))
            named(MOMENT(M, symbol))
        return M

    def joint(self, axis: Axis, end: End) -> "FrameJoint | Literal['none'] | None":
        if (axis, end) not in self._joints:
            self._joints[axis, end] = self._find_joint(axis, end)
        return self._joints[axis, end]

    def _find_joint(self, axis: Axis, end: End) -> "FrameJoint | Literal['none'] | None":
        if end == "bottom" and self.at_base:
            return "none"
        beyond = self.column.above if end == "top" else self.column.below
        other = named_by(beyond, self.others)
        given = self.seismic.joint(axis, end)
        if end == "bottom" and given is None:
            given = beams_below(other, axis)
            if other and isinstance(given, BeamJoint):
                given = _with_materials_of(other, given, self.column)
        if not isinstance(given, BeamJoint):
            return given
        return FrameJoint(self, axis, end, given, "none" if beyond == "none" else other)

    def neighbour(self, other: Column) -> Flexure:
        """The flexural strengths of an adjoining column, over its own seismic axial loads."""
        if other.id not in self._neighbours:
            with unrecorded():
                member = _with_largest_hoops(other)
                self._neighbours[other.id] = Flexure(
                    member, build_capacity(member), *axial_range(factor_loads(other))
                )
        return self._neighbours[other.id]


@dataclass
class FrameJoint:
    """What is typed for the joint comes first, then the column line, then the framing typed for slenderness."""

    frame: ColumnFrame
    axis: Axis
    end: End
    given: BeamJoint
    neighbour: Column | Literal["none"] | None

    @property
    def _place(self) -> str:
        return f"about {self.axis} at the {self.end}"

    @property
    def _side(self) -> str:
        return "above" if self.end == "top" else "below"

    @cached_property
    def _restraint(self) -> Restraint | None:
        framing = self.frame.column.slenderness.about(self.axis)
        restraint = framing and (framing.top if self.end == "top" else framing.bottom)
        return restraint if isinstance(restraint, Restraint) and restraint.beams else None

    @cached_property
    def _is_alone(self) -> bool:
        if self.given.other_column is not None:
            return self.given.other_column == "none"
        if self.neighbour is not None:
            return isinstance(self.neighbour, str)
        if self.frame.column.above if self.end == "top" else self.frame.column.below:
            return False
        return bool(self._restraint and not self._restraint.columns)

    @property
    def is_roof(self) -> bool:
        return self.end == "top" and self._is_alone and not isinstance(self.frame.column.above, Above)

    @property
    def is_presumed(self) -> bool:
        return not self._is_alone and self.given.other_column is None and self.neighbour is None

    @property
    def is_at_odds(self) -> bool:
        """What is typed leaves moment or strength to a column that the line does not show to take it."""
        if self.neighbour == "none":
            return isinstance(self.given.other_column, float) or (self.given.share or 1.0) < 1
        return (self.given.share or 1.0) < self._left_over - SHARE_ROUNDING

    @property
    def _left_over(self) -> float:
        """Of the beams' moments, after the share that is typed for the column beyond; 0 if none is."""
        seismic = self.neighbour.seismic_design if isinstance(self.neighbour, Column) else None
        theirs = seismic.joint(self.axis, "bottom" if self.end == "top" else "top") if seismic else None
        return 1 - theirs.share if isinstance(theirs, BeamJoint) and theirs.share else 0.0

    def beams(self, basis: Basis) -> float:
        return self.frame.once(("beams", basis, self.given), lambda: self._beams(basis))

    def _beams(self, basis: Basis) -> float:
        frame = self.frame
        with unrecorded() if (summarised := frame.briefly and self.given.sections) else nullcontext():
            M = beam_sum(frame.column, frame.flexure.capacity.data, self.given, basis, self._place)
        if summarised:
            if recording() and self.given not in frame.described:
                frame.described.add(self.given)
                note("{beams}", beams=in_words(frame.column, self.given, self._place))
            title = f"Beams' {basis} moments {self._place}, from their bars"
            return _stated(title, MOMENT, M, MOMENT_SYMBOLS[basis]["Sigma_M_b"])
        return M

    def other_column(self, basis: Basis) -> float:
        if self._is_alone:
            M, words = 0.0, f"There is no column {self._side}"
        elif isinstance(self.given.other_column, float):
            M, words = self.given.other_column, f"The column {self._side}, as given"
        elif isinstance(self.neighbour, Column):
            beyond = self.frame.neighbour(self.neighbour)
            M = beyond.about(basis, self.axis).minimum.M
            words = f"Minimum {STRENGTHS[basis]} about {self.axis} of {self.neighbour.id}, {self._side}"
            if beyond.member.column is not self.neighbour:
                words += f"; conservatively as if {beyond.member.cage.transverse.name} hoops set its bars farther in"
        else:
            M = self.frame.minimum(basis, self.axis)
            words = f"The column {self._side}, taken to be the same as this one"
        stated(words, MOMENT(M, MOMENT_SYMBOLS[basis]["M_col_2"]))
        return M

    def share(self) -> float | None:
        if share := self.given.share or float(self._is_alone):
            return self.frame.once(
                ("share", share), lambda: _stated("This column's share", RATIO, share, "DF")
            )
        own, other = _stiffness(self.frame.flexure.member, self.axis), self._other_stiffness()
        with unrecorded():
            by_stiffness = steps.stiffness_share(*own, *other) if own and other else 0.0
        if (rest := self._left_over) > by_stiffness:
            title = f"This column's share: what the share that is given for the column {self._side} leaves"
            return self.frame.once(("share", rest), lambda: _stated(title, RATIO, rest, "DF"))
        if own is None or other is None:
            return None
        return self.frame.once(("share", own, other), lambda: self._share_by_stiffness(own, other))

    def _share_by_stiffness(self, own: Stiffness, other: Stiffness) -> float:
        with unrecorded() if self.frame.briefly else nullcontext():
            values = STRESS(other.E, "E_2"), INERTIA(other.I, "I_2"), LENGTH(other.length, "l_2")
            stated(f"The column {self._side}", *values)
            I_g, l_c = sourced(own.I, f"I_g_{self.axis}"), sourced(own.length, "l_c", within=self.axis)
            stated("This column", INERTIA(I_g, "I_g"), LENGTH(l_c, "l_c"))
            title = f"This column's share of the beams' moments {self._place}, by stiffness"
            share = steps.stiffness_share.using(title)(*own, *other)
        return (
            _stated("This column's share, by stiffness", RATIO, share, "DF") if self.frame.briefly else share
        )

    def _other_stiffness(self) -> Stiffness | None:
        if isinstance(self.neighbour, Column):
            return _stiffness(self.frame.neighbour(self.neighbour).member, self.axis)
        if not (self._restraint and len(self._restraint.columns) == 1):
            return None
        member, other = self.frame.flexure.member, self._restraint.columns[0]
        with unrecorded():
            density = member.column.concrete.density
            E = member.edition.concrete_modulus(other.fc, density) if other.fc else member.E_c
            I = other.I or (
                circle_inertia(other.diameter) if other.diameter else rectangle_inertia(other.b, other.h)
            )
        return Stiffness(E, I * other.count, other.length)


def _solved(title: str, point: Point, symbol: str, clause: str | None = None) -> float:
    depth = [] if isnan(point.c) else [LENGTH(derived(point.c), "c")]
    P_f = FORCE(sourced(point.P, "P_f_min", "P_f_max"), "P_f")
    root(title, MOMENT(point.M, symbol), at=[P_f, *depth], clause=clause)
    return sourced(point.M, symbol)


def _stated(title: str, kind: Kind, value: float, symbol: str) -> float:
    stated(title, kind(derived(value), symbol))
    return sourced(value, symbol)


def beams_below(below: Column | None, axis: Axis) -> BeamJoint | Literal["none"] | None:
    """What the column below gives for its top joint, without what it says of the columns there."""
    return beams_alone(below.seismic_design.joint(axis, "top")) if below and below.seismic_design else None


def _with_materials_of(below: Column, joint: BeamJoint, column: Column) -> BeamJoint:
    """Beams that give no strengths have those of the column that describes them, not of the one that stands on it."""
    theirs = {"fc": below.concrete.fc, "fy": below.steel.fy}
    differing = theirs.items() - {("fc", column.concrete.fc), ("fy", column.steel.fy)}
    beams = {
        side: beam.model_copy(update={key: value for key, value in differing if getattr(beam, key) is None})
        for side in ("left", "right")
        if (beam := getattr(joint, side))
    }
    return joint.model_copy(update=beams)


def beams_alone(given: BeamJoint | Literal["none"] | None) -> BeamJoint | Literal["none"] | None:
    """The joint's beams, without what is said of the columns there."""
    return (
        given.model_copy(update={"other_column": None, "share": None})
        if isinstance(given, BeamJoint)
        else given
    )


def _with_largest_hoops(column: Column) -> Member:
    """Where their size is open, the largest put the bars farthest in, and so cannot overrate its strength."""
    given = column.spiral or column.ties or Ties()
    if given.size is None and column.seismic_design:
        size = [bar for bar in tie_family(column) if bar.diameter <= LARGEST_CONFINING_BAR][-1]
        key = "spiral" if column.spiral else "ties"
        with suppress(ValueError):  # they leave no room for the bars, so they will not be chosen
            return build_member(column.model_copy(update={key: given.model_copy(update={"size": size})}))
    return build_member(column)


def _stiffness(member: Member, axis: Axis) -> Stiffness | None:
    framing, shape = member.column.slenderness.about(axis), member.cage.shape
    length = (
        framing.centre_length
        if framing
        else member.column.detailing.height or clear_height(member.column, axis)
    )
    return Stiffness(member.E_c, shape.Ix if axis == "x" else shape.Iy, length) if length else None
