"""Ties and spirals, measured for the code's rules, with the spacings that may be chosen."""

from math import ceil, floor

import numpy as np

from calcreport.calc import note, unrecorded
from calcreport.calc.units import LENGTH, inch, mm
from calcreport.codes.contracts.detailing import LateralSupport, SpiralLayout, TieLayout
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.increments import HOOP_STEP, PITCH_STEP, TIE_STEP
from calcreport.column.section.cage import measured
from calcreport.column.section.hoop import Hoop, face_distance
from calcreport.column.section.member import Member
from calcreport.column.section.support import Arrangement, Support, numbered
from calcreport.column.section.webs import aggregate_size, bar_circle
from calcreport.mechanics.regions import Array

CLOSEST_TIES = {"SI": 75 * mm, "US": 3 * inch}  # closer than this, a heavier tie is the better answer


def descending(maximum: float, minimum: float, increment: float) -> Array:
    """The multiples of the increment in the range. If there is none, the largest value that fits."""
    found = np.arange(floor(maximum / increment + 1e-9), ceil(minimum / increment - 1e-9) - 1, -1) * increment
    return found if len(found) else np.array([max(maximum, minimum)])


class TiedCage:
    name = "ties"

    def __init__(self, member: Member) -> None:
        cage, ties = member.cage, member.column.ties
        self.member, self.rules = member, member.edition.detailing
        self.given = ties.spacing if ties else None
        self.layout = TieLayout(
            cage.transverse.diameter,
            cage.largest,
            min(bar.single.diameter for bar in set(cage.bars)),
            cage.thickness,
            member.f_prime_c,
            aggregate_size(member.column),
            ties.first if ties else None,
            cage.steel is not None,
        )

    def spacings(self, closely: bool = False) -> Array:
        """What may be chosen, the widest first. If `closely`, close spacings come in finer steps."""
        units = self.member.column.units
        with unrecorded():
            s_max = self.rules.maximum_tie_spacing(self.layout)
        usual = descending(s_max, min(CLOSEST_TIES[units], s_max), TIE_STEP[units])
        if not closely or s_max <= CLOSEST_TIES[units]:
            return usual
        fine = descending(min(s_max, 2 * CLOSEST_TIES[units]), CLOSEST_TIES[units], HOOP_STEP[units])
        return np.unique(np.append(usual, fine).round(9))[::-1]

    def check(self, s: float, s_end: float | None, findings: Findings) -> None:
        if self.layout.round_steel_core:
            shape = self.member.cage.shape
            self.member.edition.composite.check_tie_size(
                self.layout.d_t, max(shape.width, shape.depth), findings
            )
        self.rules.check_ties(self.layout._replace(s_end=s_end if s_end and s_end < s else None), s, findings)


class SpiralCage:
    name = "spiral"

    def __init__(self, member: Member, hoop: Hoop) -> None:
        cage, inside = member.cage, hoop.radius or 0.0
        self.rules, self.step = member.edition.detailing, PITCH_STEP[member.column.units]
        self.given = member.column.spiral.pitch if member.column.spiral else None
        self.layout = SpiralLayout(
            cage.transverse,
            bar_circle(cage, hoop),
            cage.largest.diameter,
            inside + cage.transverse.diameter,
            face_distance(cage),
            len(cage.shape.holes),
            member.A_g,
            member.f_prime_c,
            member.f_yt,
            aggregate_size(member.column),
        )

    def spacings(self, closely: bool = False) -> Array:
        """What may be chosen, the widest first."""
        with unrecorded():
            minimum = self.rules.spiral_gaps(self.layout.a_g)[0] + self.layout.bar.diameter
            return descending(self.rules.maximum_pitch(self.layout), minimum, self.step)

    def check(self, s: float, s_end: float | None, findings: Findings) -> None:
        self.rules.check_spiral(self.layout, s, findings)


def transverse_of(member: Member, hoop: Hoop | None) -> TiedCage | SpiralCage:
    """Whichever the column has."""
    return SpiralCage(member, hoop) if member.cage.spiral and hoop else TiedCage(member)


def check_support(member: Member, support: Support, arrangement: Arrangement, findings: Findings) -> None:
    """The bars' lateral support, as far as it can be judged."""
    if inner := sorted(set(range(len(member.cage.bars))) - set(support.hoop.bars)):
        findings.not_checked.append(
            f"Lateral support of {numbered(inner)}, which the outer tie does not touch."
        )
    if arrangement.complete:
        found = LateralSupport(*map(measured, support.measure(arrangement)))
        member.edition.detailing.check_support(found, findings)
        return
    findings.not_checked.append(
        "Lateral support: some bars need a cross-tie, and no bar that it could reach lies opposite."
    )
    findings.qualify("The lateral support of some bars remains to be detailed.")
    note(
        "Nothing holds {bars}, up to {gap} clear of a held bar, and no cross-tie can be placed here. "
        "Detail their support.",
        bars=numbered(sorted(set(support.hoop.bars) - arrangement.held)),
        gap=LENGTH(support.measure(arrangement).farthest),
        tone="warning",
    )
