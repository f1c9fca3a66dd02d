"""One set of ties, measured as the rules on confinement and on laps see it."""

from collections.abc import Sequence
from math import pi, tau

import numpy as np

from calcreport.calc import sourced
from calcreport.codes.contracts.hoops import HoopSet
from calcreport.codes.contracts.laps import LapTies
from calcreport.column.section.hoop import Hoop
from calcreport.column.section.member import Member
from calcreport.column.section.support import Arrangement, Link, Support
from calcreport.column.section.webs import count_legs, outer_rows
from calcreport.model.framing import AXES


def hoop_set(member: Member, support: Support, arrangement: Arrangement) -> HoopSet:
    """The core is measured to the outside of the hoops."""
    cage, hoop = member.cage, support.hoop
    d_t = cage.transverse.diameter
    legs: dict[str, float] = {along: count_legs(member, hoop, arrangement.links, along) for along in AXES}
    if hoop.radius:
        width = depth = 2 * (hoop.radius + d_t)
        A_ch, hx = pi * width**2 / 4, 0.0
    else:
        bends = list(hoop.bends)
        centres, reach = cage.xy[bends], cage.diameters[bends, None] / 2 + d_t
        width, depth = ((centres + reach).max(axis=0) - (centres - reach).min(axis=0)).tolist()
        A_ch, hx = _enclosed(centres @ (1, 1j), float(reach.min()), width * depth), support.pitch(arrangement)
    held = len(arrangement.held.intersection(hoop.bars))
    core = {"x": width, "y": depth}
    return HoopSet(
        cage.transverse, bool(hoop.radius), cage.spiral, legs, core, A_ch, hx, held, len(hoop.bars)
    )


def _enclosed(corners: np.ndarray, reach: float, box: float) -> float:
    """The area within `reach` of a convex outline, its corners taken as square."""
    following = np.roll(corners, -1)
    inner = abs(float((corners.conj() * following).imag.sum())) / 2
    return min(inner + reach * float(np.abs(following - corners).sum()) + 4 * reach**2, box)


def lap_ties(member: Member, hoop: Hoop, links: Sequence[Link], s: float) -> LapTies:
    """Along the face that has the fewest legs for each of its bars."""
    cage, A_t, s = member.cage, member.cage.transverse.area, sourced(s, "s_lap", "s")
    if hoop.radius:  # a ring presses on all of its bars with 2π times its force
        return LapTies(A_t, max(len(hoop.bars) / tau, 1.0), s, member.f_yt)
    faces = [
        (count_legs(member, hoop, links, along), max(outer_rows(cage, along))[0] / cage.largest.single.area)
        for along in AXES
    ]
    legs, bars = min(faces, key=lambda face: face[0] / face[1])
    return LapTies(legs * A_t, bars, s, member.f_yt)
