"""The width, depth and steel that resist shear along one axis."""

from collections.abc import Sequence

import numpy as np

from calcreport.calc import derived, recording, sourced, stated
from calcreport.calc.units import AREA, LENGTH, inch, mm
from calcreport.codes.contracts.shear import Web
from calcreport.codes.north_american import shear as common
from calcreport.codes.north_american.bars import FULL_STEEL_RATIO
from calcreport.column.section.cage import BARS, Cage
from calcreport.column.section.hoop import Hoop, cyclic_pairs, face_distance
from calcreport.column.section.member import Member
from calcreport.column.section.support import Link
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis


def aggregate_size(column: Column) -> float:
    """As given, or else the usual one."""
    return column.detailing.aggregate or (0.75 * inch if column.units == "US" else 20 * mm)


def is_lightweight(member: Member) -> bool:
    """Whether the concrete is lighter than the code's normal density."""
    density = member.column.concrete.density
    return density is not None and density < member.edition.shear.normal_density * (1 - 1e-9)


def reduced_by(member: Member) -> float | None:
    """The reinforcement ratio, where the section counts only for the area of which its bars are 1 %."""
    is_light = member.column.options.reduced_area and member.rho < FULL_STEEL_RATIO * (1 - 1e-9)
    return member.rho if is_light else None


def is_round(member: Member, hoop: Hoop | None) -> bool:
    """Whether the circle within the section resists the shear, alike in every direction."""
    details = member.column.detailing
    return bool(hoop and hoop.radius and not (member.cage.shape.holes or details.web_x or details.web_y))


def find_web(member: Member, hoop: Hoop | None, along: Axis) -> Web | None:
    """None where the width and the depth are a matter of judgement."""
    cage, shape, index = member.cage, member.cage.shape, AXES.index(along)
    h, b_w = (shape.width, shape.depth) if along == "x" else (shape.depth, shape.width)
    rows = outer_rows(cage, along)
    A_s = min(area for area, _ in rows)
    if given := member.column.detailing.web(along):
        b_w, d = given.bw, given.d
    elif hoop and hoop.radius and not shape.holes:
        h = b_w = 2 * face_distance(cage)
        beyond = common.tension_zone(h)
        A_s = float(min(cage.areas[place > beyond].sum() for place in (*cage.xy.T, *-cage.xy.T)))
        if not A_s or h <= 0:
            return None
        d = common.circle_depth(sourced(h, "D", "h_min", row=BARS), bar_circle(cage, hoop))
    elif hoop and shape.area >= b_w * h * (1 - 1e-9) and np.ptp(cage.xy[:, index]) >= h / 3:
        d = h / 2 + min(distance for _, distance in rows)
        if d < 0.65 * h:  # the bars lie to one side, where the formulas would overrate the depth
            return None
    else:
        return None
    materials = (
        member.f_prime_c,
        member.f_yt,
        member.E_s,
        aggregate_size(member.column),
        is_lightweight(member),
        reduced_by(member),
    )
    web = Web(b_w, d, h, A_s, member.A_g, *materials)
    if recording():
        shown = with_origins(web, member, along)
        depth = d if is_round(member, hoop) else shown.d
        sizes = LENGTH(shown.b_w, "b_w"), LENGTH(depth, "d"), AREA(shown.A_s, "A_s")
        stated("Web width, effective depth and tension steel", *sizes, clause="shear_depth")
    return web


def with_origins(web: Web, member: Member, along: Axis) -> Web:
    """The same web, whose sizes lead to the inputs that they follow from."""
    across, deep = ("h", "b") if along == "x" else ("b", "h")
    if member.column.detailing.web(along):
        b_w, d = derived(web.b_w), derived(web.d)
    else:
        b_w, d = sourced(web.b_w, across, "h_min", row=BARS), derived(web.d, "d_prime", row=BARS)
    h, A_s = sourced(web.h, deep, "h_min", row=BARS), derived(web.A_s, "A_b", row=BARS)
    return web._replace(b_w=b_w, d=d, h=h, A_s=A_s)


def bar_circle(cage: Cage, hoop: Hoop) -> float:
    """The diameter of the circle through the centres of the bars that a round hoop holds."""
    return derived(2 * (hoop.radius or 0.0) - cage.largest.diameter, "d_prime", row=BARS)


def outer_rows(cage: Cage, along: Axis) -> list[tuple[float, float]]:
    """The area of the outermost bars on each side, and how far their centroid is from the section's."""
    rows, places, depth = [], cage.xy[:, AXES.index(along)].tolist(), cage.largest.diameter
    for side in (places, [-place for place in places]):
        edge = max(side) - depth
        row = [(bar.area, place) for bar, place in zip(cage.bars, side, strict=True) if place >= edge]
        area = sum(area for area, _ in row)
        rows.append((area, sum(area * place for area, place in row) / area))
    return rows


def count_legs(member: Member, hoop: Hoop | None, links: Sequence[Link], along: Axis) -> float:
    """The legs that cross the middle and span most of the cage, each by its share along the shear."""
    given = member.column.detailing.web(along)
    stated_legs = given.legs if given else None
    if hoop is None:
        return stated_legs or 2
    z = [centre if along == "x" else centre * -1j for centre in member.cage.centres]
    low, high = min(point.real for point in z), max(point.real for point in z)
    middle = (low + high) / 2
    sides = [(a, b) for a, b in cyclic_pairs(hoop.bends) if (z[a].real <= middle) != (z[b].real <= middle)]
    long = [(a, b) for a, b in links if abs((z[a] - z[b]).real) >= 0.8 * (high - low)]
    legs = 2 * bool(hoop.radius) + sum(abs((z[a] - z[b]).real) / abs(z[a] - z[b]) for a, b in sides + long)
    return min(legs, stated_legs or legs)
