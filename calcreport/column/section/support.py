"""Which bars need lateral support, and the cross-ties and inner ties that give it."""

from cmath import phase
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import groupby, pairwise
from math import pi

from calcreport.codes.contracts.detailing import LateralSupport
from calcreport.column.section.cage import CAGES_KEPT, Cage
from calcreport.column.section.hoop import Hoop, cyclic_pairs, meets_core, stays_inside

Link = tuple[int, int]  # a straight leg, by the bars at its ends
MAXIMUM_SKEW = pi / 4 + 1e-6  # a leg that meets a face more flatly than this does not hold the bar there


@dataclass(frozen=True)
class Arrangement:
    links: tuple[Link, ...] = ()
    held: frozenset[int] = frozenset()
    complete: bool = True  # false where a bar that needs a link has nothing to be linked to


@dataclass(frozen=True)
class Support:
    cage: Cage
    hoop: Hoop
    reach: float

    @cached_property
    def needed(self) -> Arrangement:
        """Each face is worked from its corners to its middle, so that the pattern is symmetric."""
        wanted = [] if self.hoop.held else [self.hoop.bars[0]]
        for run in self._runs(self.hoop.held or frozenset(wanted)):
            last, free = len(run) - 1, set[int]()
            for place in sorted(range(1, last), key=lambda place: min(place, last - place)):
                near = all(self._gap(run[place + side : place + side + 2]) <= self._limit for side in (-1, 0))
                if near and free.isdisjoint((place - 1, place + 1)) and abs(last - 2 * place) != 1:
                    free.add(place)
                else:
                    wanted.append(run[place])
        return self._linking(wanted)

    @cached_property
    def every_bar(self) -> Arrangement:
        return self._linking([bar for bar in self.hoop.bars if bar not in self.hoop.held])

    def given(self, links: Sequence[Link]) -> Arrangement:
        """What these cross-ties hold."""
        ends = [*links, *((far, near) for near, far in links)]
        held = {
            near for near, far in ends if near in self.hoop.bars and self._skew(near, far) <= MAXIMUM_SKEW
        }
        return Arrangement(tuple(links), self.hoop.held | held)

    def measure(self, arrangement: Arrangement) -> LateralSupport:
        """How well it holds the bars."""
        runs = [run for run in self._runs(arrangement.held) if len(run) > 2]
        sides = (side for run in runs for side in (run[:-1], run[1:]))
        return LateralSupport(max(map(self._gap, sides), default=0.0), max(map(len, runs), default=2) - 2)

    def pitch(self, arrangement: Arrangement) -> float:
        """The maximum distance between the centres of held bars, along the outer tie."""
        z = self.cage.centres
        return max(sum(abs(z[a] - z[b]) for a, b in pairwise(run)) for run in self._runs(arrangement.held))

    @property
    def _limit(self) -> float:
        return self.reach * (1 + 1e-9)

    def _runs(self, held: frozenset[int]) -> Iterator[tuple[int, ...]]:
        """The bars from each held bar to the next, both included."""
        bars = self.hoop.bars
        places = [place for place, bar in enumerate(bars) if bar in held] or [0]
        for start, end in cyclic_pairs(places):
            yield (bars + bars)[start : end + 1 + (len(bars) if end <= start else 0)]

    def _gap(self, bars: Sequence[int]) -> float:
        """Clear, along the tie from the first bar to the last."""
        z, radii = self.cage.centres, self.cage.radii
        return sum(abs(z[a] - z[b]) for a, b in pairwise(bars)) - radii[bars[0]] - radii[bars[-1]]

    def _inward(self, bar: int) -> complex:
        z, bars = self.cage.centres, self.hoop.bars
        place = bars.index(bar)
        before, after = z[bar] - z[bars[place - 1]], z[bars[(place + 1) % len(bars)]] - z[bar]
        return 1j * (before / abs(before) + after / abs(after))

    def _skew(self, near: int, far: int) -> float:
        return abs(phase((self.cage.centres[far] - self.cage.centres[near]) / self._inward(near)))

    def _linking(self, wanted: Sequence[int]) -> Arrangement:
        links: list[Link] = []
        held = set(self.hoop.held)
        for bar in wanted:
            if bar not in held and (far := self._opposite(bar)) is not None:
                links.append((bar, far))
                held |= (
                    {bar, far} if far in self.hoop.bars and self._skew(far, bar) <= MAXIMUM_SKEW else {bar}
                )
        return Arrangement(tuple(links), frozenset(held), held.issuperset(wanted))

    def _opposite(self, bar: int) -> int | None:
        """In a hollow section a link ends at a bar of the wall's inner face."""
        z, hollow, inward = self.cage.centres, bool(self.cage.shape.holes), self._inward(bar)
        others = [far for far in (range(len(z)) if hollow else self.hoop.bars) if far != bar]
        for skew, far in sorted((abs(phase((z[far] - z[bar]) / inward)), far) for far in others):
            clear = not meets_core(self.cage, (bar, far))
            if skew <= MAXIMUM_SKEW and clear and (not hollow or stays_inside(self.cage, (bar, far))):
                return far
        return None


@lru_cache(maxsize=CAGES_KEPT)
def support_of(cage: Cage, hoop: Hoop, reach: float) -> Support:
    """Columns of one type share it, and so its arrangements."""
    return Support(cage, hoop, reach)


def pieces(cage: Cage, hoop: Hoop, links: Sequence[Link]) -> list[tuple[int, ...]]:
    """Two parallel links at neighbouring bars are bent as one closed tie: four bars, counter-clockwise."""
    z, following = cage.centres, dict(cyclic_pairs(hoop.bars))
    rest, found = list(links), list[tuple[int, ...]]()
    while rest:
        link = rest.pop(0)
        closed = (
            (other, (a, c, d, b))
            for other in rest
            for a, b in (link, link[::-1])
            for c, d in (other, other[::-1])
            if following.get(a) == c and following.get(d) == b and abs(z[b] - z[a] - z[d] + z[c]) < 1e-6
        )
        other, piece = next(closed, (None, link))
        if other:
            rest.remove(other)
        found.append(piece)
    return found


def numbered(bars: Sequence[int]) -> str:
    """As the drawing numbers them: `bars 2, 5 to 8`."""
    runs = [
        [bar + 1 for _, bar in run] for _, run in groupby(enumerate(bars), lambda pair: pair[1] - pair[0])
    ]
    parts = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    return f"bar{'s' * (len(bars) > 1)} {', '.join(parts)}"
