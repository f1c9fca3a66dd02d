"""Where each set of ties lies in the height of a storey, zone by zone."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from calcreport.column.results.building import JointSets
from calcreport.column.results.detailing import Detailing
from calcreport.column.section.heights import caged_height

SHORTEST_RUN = 2  # spacings; the closer ties below run on through a shorter gap


class TieRun(NamedTuple):
    """Ties at one spacing. Heights are from the floor at the column's foot."""

    name: str
    start: float
    end: float
    spacing: float
    first: float = 0.0  # the level of its lowest set
    sets: int = 0

    def levels(self, every: int = 1) -> list[float]:
        """Of each set, or of every so many."""
        return [min(self.first + n * self.spacing, self.end) for n in range(0, self.sets, every)]


def tie_runs(detailing: Detailing, joint: JointSets | None, on_footing: bool, bare: float) -> list[TieRun]:
    """From the bottom up; none where the height is not known. Without `joint`, the ties run on through the floor.

    `bare` is the depth at the top that has no bars to tie.
    """
    height = detailing.height
    if not height or detailing.hoop is None:
        return []
    highest = height - bare
    top = min(height - min(joint.depth, height / 2), highest) if joint else highest
    runs = list(_filled(list(_zones(detailing, top)), detailing.first))
    if on_footing and (depth := detailing.into_support):
        s = runs[0].spacing
        sets = ceil((depth + detailing.first) / s - 1e-9)
        runs.insert(0, TieRun("Footing", -depth, 0.0, s, detailing.first - sets * s, sets))
    if joint:
        s = min(joint.spacing, (highest - top) / joint.sets)
        runs.append(TieRun("Joint", top, highest, joint.spacing, top + s / 2, joint.sets))
    return runs


def _zones(detailing: Detailing, top: float) -> Iterator[TieRun]:
    """Where two overlap, the closer spacing holds."""
    close, end = [], detailing.end
    if end and end.spacing < detailing.spacing:
        soffit = min(caged_height(detailing.member.column) or top, top)
        close += [
            TieRun("Bottom end", 0.0, min(end.length, top), end.spacing),
            TieRun("Top end", max(soffit - end.length, 0.0), top, end.spacing),
        ]
    if detailing.lap and detailing.lap_spacing and detailing.lap_spacing < detailing.spacing:
        close.append(
            TieRun("Lap", detailing.splice_start, min(detailing.starter, top), detailing.lap_spacing)
        )
    rest = TieRun("Middle" if close else "Column", 0.0, top, detailing.spacing)
    edges = sorted({0.0, top, *(edge for zone in close for edge in (zone.start, zone.end))})
    start, previous = 0.0, None
    for low, high in pairwise(edges):
        zone = min(
            (each for each in close if each.start <= low < each.end),
            key=lambda each: each.spacing,
            default=rest,
        )
        if previous and zone is rest and high - low < SHORTEST_RUN * rest.spacing:
            continue
        if previous and zone is not previous:
            yield previous._replace(start=start, end=low)
            start = low
        previous = zone
    yield (previous or rest)._replace(start=start, end=top)


def _filled(zones: list[TieRun], level: float) -> Iterator[TieRun]:
    """A close spacing runs to the end of its zone or past it, and a wide one stops where a closer one starts."""
    step = 0.0  # that led to this level
    for zone in zones:
        s = zone.spacing
        level = min(level, zone.start) if s < step else level
        sets = max(ceil((zone.end - level) / s - 1e-9), 0)
        if zone is zones[-1]:  # its last set lies within half a spacing of the top
            sets = max(ceil((zone.end - level) / s - 0.5 - 1e-9), 1 if len(zones) == 1 else 0) + 1
        yield zone._replace(first=level, sets=sets)
        level, step = level + sets * s, s if sets else step
