"""Chooses what the input leaves open of the ties: the cross-ties, and the spacing in each zone."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from math import isinf
from typing import Any, NamedTuple

import numpy as np

from calcreport.calc import unrecorded
from calcreport.calc.units import inch, mm
from calcreport.codes.contracts.hoops import Confinement, HoopSet, ZoneName
from calcreport.codes.contracts.laps import Lapping
from calcreport.codes.contracts.trial import Trial
from calcreport.codes.increments import TIE_STEP, rounded_up
from calcreport.column.results.detailing import Zone
from calcreport.column.section.heights import free_height, is_captive
from calcreport.column.section.hoop_set import hoop_set, lap_ties
from calcreport.column.section.member import Member
from calcreport.column.section.support import Arrangement, Support
from calcreport.column.stages.detailing.shear import Shear
from calcreport.column.stages.detailing.tie_size import LARGEST_TIE, heavier_bars
from calcreport.column.stages.detailing.transverse import SpiralCage, TiedCage
from calcreport.mechanics.regions import Array
from calcreport.model.framing import AXES
from calcreport.model.section import EndZone

PRACTICAL_SPACING = {"SI": 100 * mm, "US": 4 * inch}  # closer hoops are chosen only if nothing else passes


class Choice(NamedTuple):
    arrangement: Arrangement
    spacing: float  # outside the confined zones
    end: Zone | None = None
    lap_spacing: float | None = None  # along a splice at mid-height
    confines: bool = True  # false where no choice meets the seismic rules
    is_cramped: bool = False  # the hoops are closer than is good to build, and a heavier bar would mend that

    @property
    def closest(self) -> float:
        return self.end.spacing if self.end else self.spacing


@dataclass(frozen=True)
class Chooser:
    """It asks the code's own checks what passes. Where nothing does, the closest ties are shown to fail."""

    member: Member
    support: Support | None
    transverse: TiedCage | SpiralCage
    shear: Shear
    laps: Lapping | None
    confinement: Confinement | None

    def choose(self) -> Choice:
        """An end spacing that is given is never wider than the spacing that is chosen between the ends."""
        with unrecorded():
            if self.confinement and self.support:
                choice = self._confining(self.support, self.confinement)
            else:
                choice = self._unconfined()
        return choice._replace(spacing=max(choice.spacing, choice.closest))

    def _unconfined(self) -> Choice:
        given = self.transverse.given
        arrangement, spacing = self._plain(np.array([given]) if given else self.transverse.spacings())
        end = self._given_end
        return Choice(
            arrangement, spacing, Zone(end.spacing, end.length) if end.spacing and end.length else None
        )

    @property
    def _given_end(self) -> EndZone:
        ties = self.member.column.ties
        return (ties and ties.end) or _OPEN

    def _plain(self, spacings: Array) -> tuple[Arrangement, float]:
        """The fewest cross-ties at the widest spacing that draws no warning or, failing that, that passes."""
        tried = []
        for arrangement in self._arrangements():
            if spacing := self._widest(arrangement, spacings, cleanly=True):
                return arrangement, spacing
            tried.append(arrangement)
        for arrangement in tried:
            if spacing := self._widest(arrangement, spacings, cleanly=False):
                return arrangement, spacing
        return tried[0 if self.transverse.given else -1], float(spacings[-1])

    def _arrangements(self) -> Iterator[Arrangement]:
        ties, support = self.member.column.ties, self.support
        asked = ties.cross_ties if ties else "auto"
        if support is None:
            yield Arrangement()
        elif not isinstance(asked, str):
            yield support.given([(near - 1, far - 1) for near, far in asked])
        elif asked == "none":
            yield support.given(())
        elif asked == "all":
            yield support.every_bar
        else:
            yield (needed := support.needed)
            if (every := support.every_bar).complete and every.held != needed.held:
                yield every

    def _widest(self, arrangement: Arrangement, spacings: Array, cleanly: bool) -> float | None:
        """By the rules that hold at every level: shear, and the ties along the laps."""
        if np.all(self._allows(arrangement, float(spacings[0]), cleanly)):
            return float(spacings[0])
        if len(spacings) == 1:
            return None
        allowed = spacings[self._allows(arrangement, spacings[:, None], cleanly).all(axis=1)]
        return float(allowed[0]) if len(allowed) else None

    def _allows(self, arrangement: Arrangement, s: Any, cleanly: bool) -> Any:
        trial = Trial(self.member.edition)
        self.shear.judge(self.shear.cases(arrangement.links, s), trial)
        if self.laps and self.support:
            ties = partial(lap_ties, self.member, self.support.hoop, arrangement.links, s)
            self.member.edition.laps.check_ties(self.laps._replace(ties=ties), trial)
        return trial.is_clean if cleanly else trial.passes

    def _confining(self, support: Support, confinement: Confinement) -> Choice:
        """Of the arrangements that pass, the one with the least steel at a practical spacing."""
        found = [
            (self._zones(each, hoops := hoop_set(self.member, support, each), confinement), hoops)
            for each in self._arrangements()
        ]
        if not (passing := [(choice, hoops) for choice, hoops in found if choice.confines]):
            return found[-1][0]
        practical = PRACTICAL_SPACING[self.member.column.units]
        if roomy := [each for each in passing if each[0].closest >= practical * (1 - 1e-9)]:
            return min(roomy, key=lambda each: round(_steel(*each), 9))[0]
        choice, hoops = max(passing, key=lambda each: each[0].closest)
        heavier = heavier_bars(self.member, LARGEST_TIE)
        if hoops.spiral or not heavier:
            return choice
        eased = self._zones(choice.arrangement, replace(hoops, bar=heavier[-1]), confinement)
        return choice._replace(is_cramped=eased.closest > choice.closest)

    def _zones(self, arrangement: Arrangement, hoops: HoopSet, confinement: Confinement) -> Choice:
        given, end, spacings = self.transverse.given, self._given_end, self.transverse.spacings(closely=True)
        ceiling = self._widest(arrangement, spacings, True) or self._widest(arrangement, spacings, False)
        spacings, failed = spacings[spacings <= (ceiling or spacings[-1])], list[ZoneName]()

        def spacing_in(*zones: ZoneName, typed: float | None, at_most: float | None = None) -> float:
            def holds(s: float) -> bool:
                return all(confinement.holds(hoops, s, zone) for zone in zones)

            choices = [typed] if typed else spacings.tolist()
            if at_most and not typed:
                choices = [at_most, *(s for s in choices if s < at_most)]
            index = bisect_left(choices, True, key=holds)
            failed.extend(zones if index == len(choices) else ())
            return choices[min(index, len(choices) - 1)]

        length, clear = self._end_length(confinement), free_height(self.member.column)
        meet = isinf(confinement.length) or bool(length and clear and 2 * length >= clear * (1 - 1e-9))
        meet |= bool(confinement.length) and any(is_captive(self.member.column, axis) for axis in AXES)
        ends: tuple[ZoneName, ...] = ("end",) if confinement.length else ()
        laps: tuple[ZoneName, ...] = ("lap",) if confinement.middle_splice and self.laps else ()
        # End zones of a given length leave the rest at the given spacing, unless they are known to meet.
        leaves_middle = end.length and not (clear and 2 * end.length >= clear * (1 - 1e-9))
        if hoops.spiral or (meet and not leaves_middle):
            middle: tuple[ZoneName, ...] = () if meet and ends else ("middle",)
            s = spacing_in(*ends, *middle, *laps, typed=end.spacing or given)
            choice = Choice(arrangement, s, Zone(s, length) if length else None, s if laps else None)
        else:
            s = spacing_in(*(ends if meet else ("middle",)), typed=given)
            s_end = spacing_in(*ends, typed=end.spacing, at_most=s) if length else None
            s_lap = spacing_in(*laps, typed=None, at_most=s) if laps else None
            choice = Choice(arrangement, s, Zone(s_end, length) if s_end and length else None, s_lap)
        return choice._replace(confines=bool(ceiling) and not failed)

    def _end_length(self, confinement: Confinement) -> float | None:
        """None where there are no end zones, or they take up a height that is not known."""
        end, shape, step = self._given_end, self.member.cage.shape, TIE_STEP[self.member.column.units]
        if end.length:
            return end.length
        if isinf(confinement.length):
            return (clear := free_height(self.member.column)) and rounded_up(clear / 2, step)
        needed = confinement.length or (max(shape.width, shape.depth) if end.spacing else None)
        return needed and rounded_up(needed, step)


_OPEN = EndZone()


def _steel(choice: Choice, hoops: HoopSet) -> float:
    length = sum(hoops.legs[along] * hoops.core[along] for along in AXES)
    return length / choice.closest
