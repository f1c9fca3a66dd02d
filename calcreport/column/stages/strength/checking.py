"""The section's resistance to each combination, at each place where its moments may be greatest."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from calcreport.calc import note, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.codes.contracts.strength import AxialLimits, SectionData, SteelData
from calcreport.column.results.slenderness import Bending
from calcreport.column.results.strength import Capacity, Points, Strength
from calcreport.column.section.member import Member
from calcreport.formulas import strength as steps
from calcreport.mechanics.regions import Array
from calcreport.mechanics.resistance import Resistance, resistance, resistances
from calcreport.mechanics.section import Section, StructuralSteel

WELL_BELOW = 0.9  # the margin covers the slight hollows that displaced concrete and φ leave in a contour


def build_capacity(member: Member) -> Capacity:
    """The section with its design materials, and its axial limits."""
    cage, edition, steel = member.cage, member.edition, member.composite
    data = SectionData(
        member.f_prime_c,
        member.f_y,
        member.E_s,
        member.A_g,
        member.A_st,
        member.rho,
        cage.thickness,
        cage.spiral,
        member.column.options.reduced_area,
        SteelData(steel.f_ya, steel.A_a, steel.A_n) if steel else None,
    )
    with symbols(**({} if cage.bars else {"f_y": "f_ya"})):
        section = build_section(member, data)
        if steel:
            note("The factor that caps the axial load is that of a tied or spiral column, which is safe.")
        return Capacity(data, section, edition.strength.axial_limits(data, section.materials))


def build_section(member: Member, data: SectionData, factored: bool = True) -> Section:
    """The section for strain compatibility; at its nominal strength unless `factored`."""
    cage, edition, steel = member.cage, member.edition, None
    materials = edition.strength.design_materials(data, factored)
    if cage.steel and data.steel:
        steel = StructuralSteel(
            cage.steel, data.steel.f_ya, data.E_s, edition.composite.steel_factor(factored)
        )
    return Section(cage.shape, cage.xy, cage.areas, materials, steel)


def load_points(x: Bending, y: Bending, symmetric: bool) -> Points:
    """Both ends, and the span with the minimum moment about each axis in turn."""
    span = x.acts_between_ends | y.acts_between_ends
    minimum_y = y.Mc > y.M_actual
    rows = []
    for place, Mx, My, acts in (
        ("Between the ends", (x.Mc, x.Mc_reversed), (y.M_actual, y.M_actual_reversed), span),
        (
            "Between the ends, minimum about y",
            (x.M_actual, x.M_actual_reversed),
            (y.Mc, y.Mc_reversed),
            minimum_y,
        ),
    ):
        for i, j in ((0, 0),) if symmetric else ((0, 0), (1, 0), (0, 1), (1, 1)):
            reversals = "".join(f", M{axis} reversed" for axis, flip in (("x", i), ("y", j)) if flip)
            signed = (-1) ** i * x.ends.sense * Mx[i], (-1) ** j * y.ends.sense * My[j]
            rows.append((place + reversals, *np.where(acts, signed, np.nan)))
    rows += [("Top", x.ends.top, y.ends.top), ("Bottom", x.ends.bottom, y.ends.bottom)]
    places, Mx_rows, My_rows = zip(*rows, strict=True)
    pairs = np.array([Mx_rows, My_rows]) + 0.0
    pairs[:, np.isnan(pairs).any(axis=0) | x.unstable | y.unstable] = np.nan
    return Points(places, *pairs)


def resist(capacity: Capacity, P: Array, points: Points) -> Resistance:
    """At every point. Beyond the axial limits there is no resistance, whatever the section could give."""
    return resistance(capacity.section, _within_limits(capacity, P)[0], points.Mx, points.My)


def _within_limits(capacity: Capacity, P: Array) -> tuple[Array, Array]:
    """The axial loads, NaN beyond the limits, and their ratios to those limits."""
    with unrecorded():
        ratio = axial_ratio(capacity.limits, P)
    return np.where(ratio <= 1 + SAME, P, np.nan), ratio


def axial_ratio(limits: AxialLimits, P: Array) -> Array:
    """The axial load over its limit, in compression or in tension."""
    return steps.axial_ratio(P, np.where(P < 0, limits.P_tension, limits.P_max))


def _contenders(points: Points, convex: bool) -> Points:
    """Without the points that cannot govern, which spares the solver half its work.

    Those are repeats of an earlier point and, where the contour is convex and symmetrical about both axes, points
    whose moments are both well below those of another.
    """
    pairs = np.array([points.Mx, points.My])
    earlier = np.tri(len(points.places), k=-1, dtype=bool)[:, :, None]
    beaten = (pairs[:, :, None] == pairs[:, None]).all(axis=0) & earlier
    if convex:
        own, other = np.abs(pairs)[:, :, None], np.abs(pairs)[:, None]
        beaten |= (own <= WELL_BELOW * other).all(axis=0) & other.any(axis=0)
    return Points(points.places, *np.where(beaten.any(axis=1), np.nan, pairs))


class Loaded(NamedTuple):
    """A section, and what it must resist."""

    capacity: Capacity
    P: Array
    points: Points
    symmetric: bool


def check_strength(capacity: Capacity, P: Array, points: Points, symmetric: bool) -> Strength:
    """The demand/capacity ratio of one section in every combination."""
    return check_strengths([Loaded(capacity, P, points, symmetric)])[0]


def check_strengths(cases: Sequence[Loaded]) -> list[Strength]:
    """The strength of several sections, which the solver finds faster together."""
    sections = [case.capacity.section for case in cases]
    contenders = [
        _contenders(case.points, case.symmetric and section.shape.kind != "polygon")
        for case, section in zip(cases, sections, strict=True)
    ]
    limited = [_within_limits(case.capacity, case.P) for case in cases]
    found = resistances(
        sections, [(P, each.Mx, each.My) for (P, _), each in zip(limited, contenders, strict=True)]
    )
    return list(
        map(_strength, (case.points for case in cases), contenders, found, (axial for _, axial in limited))
    )


def _strength(points: Points, contenders: Points, every: Resistance, axial: Array) -> Strength:
    M = np.hypot(contenders.Mx, contenders.My)
    exists, solved = ~np.isnan(M), ~np.isnan(every.ratio)
    # A point without a resistance governs, so that it can never hide behind one that passes.
    unsolved = (exists & ~solved).any(axis=0)
    severity = np.where(unsolved, np.where(exists & ~solved, M, -1), np.where(solved, every.ratio, -1))
    place = (severity >= severity.max(axis=0) * (1 - 1e-9)).argmax(axis=0)
    at = place, np.arange(len(axial))
    found = Resistance(*(values[at] for values in every))
    unstable = np.asarray(~exists.any(axis=0))
    ratio = np.where(unstable, np.nan, np.fmax(axial, found.ratio))
    passes = (ratio <= 1 + SAME) & ~unsolved
    return Strength(points, place, points.Mx[at], points.My[at], M[at], found, axial, ratio, unstable, passes)
