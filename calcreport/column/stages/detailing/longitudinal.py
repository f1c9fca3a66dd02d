"""The longitudinal bars, measured for the code's rules: how many, how close, how deep."""

from typing import Any

import numpy as np

from calcreport.calc import sourced, unrecorded
from calcreport.codes.contracts.detailing import BarLayout, BarPair, BarSpacing, Cover, Face, Ring
from calcreport.column.section.cage import BARS, measured
from calcreport.column.section.hoop import Hoop, cyclic_pairs, face_distance
from calcreport.column.section.member import Member
from calcreport.column.section.webs import aggregate_size, bar_circle


def bar_layout(member: Member, hoop: Hoop | None) -> BarLayout:
    """All that the rules on longitudinal bars go by."""
    cage = member.cage
    triangle = hoop is not None and len(hoop.bends) == len(cage.shape.outline) == 3
    return BarLayout(
        cage.largest,
        measured(len(hoop.bars if hoop else cage.bars)),
        "spiral" if cage.spiral else "triangular tie" if triangle else "tie",
        bar_spacing(member, hoop),
        cover_of(member, hoop),
    )


def bar_spacing(member: Member, hoop: Hoop | None) -> BarSpacing:
    """The clear distances between bars."""
    cage, a_g = member.cage, aggregate_size(member.column)
    aggregate = a_g, bool(member.column.detailing.aggregate)
    if len(cage.bars) < 2:
        return BarSpacing(None, None, cage.thickness, None, *aggregate)
    d, apart = cage.diameters, cage.apart
    gaps = apart - (d + d[:, None]) / 2
    spare = gaps
    if len(set(cage.radii)) > 1:
        larger: Any = np.maximum(d, d[:, None])
        with unrecorded():
            spare = gaps - member.edition.detailing.minimum_bar_gap(larger, a_g)
    i, j = divmod(int(spare.round(6).argmin()), len(d))
    widest = None
    if hoop:
        widest = measured(max(gaps[pair] for pair in cyclic_pairs(hoop.bars))) if len(hoop.bars) > 1 else 0.0
    diameters = sourced(d[i], "d_b"), sourced(d[j], "d_b")
    closest = BarPair((i + 1, j + 1), measured(apart[i, j]), diameters)
    return BarSpacing(closest, _most_crowded_row(member, hoop), float(gaps.min()), widest, *aggregate)


def _most_crowded_row(member: Member, hoop: Hoop | None) -> Face | Ring | None:
    cage, spec = member.cage, member.column.bars
    if spec.at or hoop is None:
        return None
    if hoop.radius:
        return Ring(bar_circle(cage, hoop), measured(len(cage.bars)))
    if cage.shape.kind != "rectangle":
        return None
    each, d_prime = len(cage.bars) // 4 + 1, float(cage.depths[0])
    faces = (
        Face("b", cage.shape.width, d_prime, measured(spec.nx or each)),
        Face("h", cage.shape.depth, d_prime, measured(spec.ny or each)),
    )
    return min(faces, key=lambda face: (face.b - 2 * d_prime) / (face.n - 1))


def cover_of(member: Member, hoop: Hoop | None) -> Cover:
    """Where the concrete is thinnest."""
    cage = member.cage
    bar = int((cage.depths - cage.diameters / 2).argmin())
    d_prime, d_b = float(cage.depths[bar]), float(cage.diameters[bar])
    if hoop and hoop.radius:  # between two bars, a circle may come nearer to a face than either does
        d_prime = min(d_prime, face_distance(cage) - hoop.radius + d_b / 2)
    d_prime = sourced(d_prime, "d_prime", row=BARS)
    return Cover(member.column.detailing.exposure, d_prime, d_b, cage.transverse.diameter, cage.largest)
