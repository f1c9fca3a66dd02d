"""What a brief chapter prints of all that its stages recorded."""

import re
from collections.abc import Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple

import numpy as np

from calcreport.calc.blocks import Block, Figure, Note, Table, Worked
from calcreport.column.results.column import ColumnResult
from calcreport.column.tables import has_values
from calcreport.working import extent, pruning
from calcreport.working.checks import Entry

FRAME = "frame"  # among the stages, for the tables of the storey and of the members that frame in
SUPPLIERS = ("member", "loads", "capacity")  # stages that only give values to others
ALWAYS_WORKED = ("slenderness", "strength")
ILLUSTRATED = "seismic"  # its figure of the probable moment stays if there is room
LAP = "l_s_min"  # the schedule gives it, even where no check uses it
OF_EACH_AXIS = (
    r"k|k_s|lambda_u|P_c|delta\w*|M_c"  # printed for the second axis too, even if they are the same
)
END_ZONE = "l_o"  # of a seismic column; it is always worked
AMPLE = 0.5  # a check with a ratio below this gives way to the lap
GOVERNS = 0.9  # a check with this ratio or more is always worked
# Textbook arithmetic, in the order in which it gives way to checks: a stage, and the symbols of its steps.
ROUTINE = (
    ("slenderness", r"[EIK]_[bc]\d*"),  # the stiffness of the members at the joints
    ("member", r"A_g|A_st|rho|I_g_.|E_s|d_prime"),
    ("capacity", r"epsilon_\w+|f_cd|phi_[ct]c"),
    ("slenderness", r"r|psi_\w+"),
    ("member", r"\w+"),
)
# The highest check of each of these kinds is worked.
_MAIN = (r"(capacity_)?shear(_middle)?(_[xy])?", r"strong_column_[xy]", r"hoop_(area_[xy]|volume)")
# These only bound the method, and are the last to give way.
_SCOPE = r"(slenderness_limit|storey_stiffness)(_[xy])?"


def pages_allowed(result: ColumnResult) -> int:
    magnified = any(np.any(each.slender) or has_values(each.delta_s) for each in result.bending.values())
    return 3 + magnified + bool(result.column.seismic_design)


class Cut(NamedTuple):
    places: Set[int] = frozenset()  # of blocks that are left out
    optional: Set[int] = frozenset()  # of those that from now on stay only if they are used
    symbols: Set[str] = frozenset()  # that are no longer worked for their own sake


class Brief:
    """`stages` gives the places of the blocks of each stage but the studies, which are asked for and so print whole."""

    def __init__(
        self,
        blocks: Sequence[Block | None],
        stages: Mapping[str, range],
        studies: set[int],
        entries: Sequence[Entry],
    ) -> None:
        self.stages, self.studies, self.entries = stages, studies, entries
        self.blocks = list(blocks)  # as the cuts so far leave them
        results = {place for place in self._of("slenderness") if self._gives_only(place, OF_EACH_AXIS)}
        hoops = min(self._of("hoops"), default=None)  # the ordinary shear may go, so they do not lean on it
        self.blocks = self._uncut = pruning.without_repeats(blocks, studies | results, hoops)
        self.uses = [set(pruning.uses(block)) for block in self.blocks]
        working = self._of(*stages)
        others = (block for place, block in enumerate(blocks) if place not in working)
        self._apart = {each.id for each in others if isinstance(each, Note) and each.id}.union(*self.uses)
        self.lines = [
            extent.lines_of(block) if block and place not in studies else 0.0
            for place, block in enumerate(self.blocks)
        ]

    def fitted(self, pages: int) -> pruning.Places:
        """With no more left out than these pages call for. If all of it is not enough, the chapter runs over."""
        made: list[Cut] = []
        room = pages * extent.PAGE
        for cut in self._cuts():
            made.append(cut)
            self.blocks = self._after(made)
            if self._length(self.blocks) <= room:
                return self._printed(self._after(self._fewest(made, room)))
        return self._printed(self.blocks)

    def _fewest(self, cuts: list[Cut], room: float) -> list[Cut]:
        """The last cut may free more room than is needed, so the others are undone where they can be."""
        for index in reversed(range(len(cuts) - 1)):
            cut, later = cuts[index], cuts[index + 1 :]
            missing = {
                id for each in later for place in each.places for id in pruning.ids(self._uncut[place])
            }
            if cut.optional or any(missing & self.uses[place] for place in cut.places):
                continue
            if self._length(self._after(fewer := cuts[:index] + later)) <= room:
                cuts = fewer
        return cuts

    def _after(self, cuts: Sequence[Cut]) -> pruning.Places:
        places, optional, symbols = (set[Any]().union(*each) for each in zip(*cuts, strict=True))
        left = [None if place in places else block for place, block in enumerate(self._uncut)]
        return pruning.without_unused(left, self.uses, optional, {LAP, END_ZONE} - symbols)

    def _printed(self, blocks: pruning.Places) -> pruning.Places:
        kept = pruning.without_headings(blocks)
        headed = [blocks[place] if place in self.studies else block for place, block in enumerate(kept)]
        return pruning.run_together(headed, self._apart)

    def _length(self, blocks: pruning.Places) -> float:
        return sum(
            self.lines[place] if block is blocks[place] or place in self.studies else extent.lines_of(block)
            for place, block in enumerate(self._printed(blocks))
            if block
        )

    def _cuts(self) -> Iterator[Cut]:
        """In the order in which they are made. The first always is."""
        tables = {place for place in self._of("loads") if not isinstance(self.blocks[place], Worked)}
        yield Cut(self._holding(Figure, *self.stages) - self._of(ILLUSTRATED), self._of(*SUPPLIERS) - tables)
        yield Cut(self._holding(Figure, ILLUSTRATED))
        needed = self._needed()
        optional = self._of(*self.stages) - self._of(*ALWAYS_WORKED) - tables - needed
        yield Cut(optional=optional)
        yield Cut(pruning.said_again(self.blocks, self._apart))
        yield Cut(self._holding(Table, FRAME))
        for key, pattern in ROUTINE:
            yield Cut({place for place in self._of(key) if self._gives_only(place, pattern)})
        spare = [each for each in self.entries if (each.ratio or 0.0) < GOVERNS or self._is_bare(each)]
        yield from self._of_checks([each for each in spare if (each.ratio or 0.0) < AMPLE], optional)
        yield Cut(symbols={LAP})
        yield from self._of_checks(spare, optional)
        yield Cut(
            {each.place for each in spare if each.place and re.fullmatch(_SCOPE, each.id)} - needed,
            {place for place in self._of("slenderness") if self._gives_only(place, r"k_s|lambda_u_s")},
        )
        for key in ("floor", "foundation"):
            if not any(each.place in self._holding(Worked, key) for each in self.entries):
                yield Cut(self._holding(Worked, key))

    def _of_checks(self, entries: Sequence[Entry], optional: Set[int]) -> Iterator[Cut]:
        """From the lowest ratio up, and those of detailing last."""
        rules = self._of("detailing")
        for entry in sorted(entries, key=lambda each: (each.place in rules, each.ratio or 0.0)):
            if (place := entry.place or 0) in optional and self.blocks[place] and self._may_go(entry):
                yield Cut({place})

    def _of(self, *keys: str) -> set[int]:
        return {place for key in keys for place in self.stages.get(key, ())}

    def _holding(self, kind: type, *keys: str) -> set[int]:
        return {place for place in self._of(*keys) if isinstance(self.blocks[place], kind)}

    def _needed(self) -> set[int]:
        """The checks that do not pass, the highest of each main kind, and the highest under load."""
        worked = sorted(
            (each for each in self.entries if each.place is not None), key=lambda each: -(each.ratio or 0.0)
        )
        needed = [each for each in worked if each.status != "pass"]
        needed += [each for each in worked if each.is_under_load][:1]
        for kind in _MAIN:
            needed += [each for each in worked if re.fullmatch(kind, each.id)][:1]
        return {each.place for each in needed if each.place is not None}

    def _is_bare(self, entry: Entry) -> bool:
        """Whether its step only compares two given numbers, which the table of checks has too."""
        place = entry.place
        if place is None or pruning.ids(self.blocks[place]):
            return False
        steps = (block for block in self.blocks[:place] if isinstance(block, Worked))
        return not any(pruning.ids(step) & self.uses[place] for step in steps)

    def _may_go(self, entry: Entry) -> bool:
        """Not if its step gives a value to a later one, or works a governing check too."""
        place = entry.place or 0
        if not self._is_bare(entry) and any(
            (e.ratio or 0.0) >= GOVERNS for e in self.entries if e.place == place
        ):
            return False
        ids, later = pruning.ids(self.blocks[place]), range(place + 1, len(self.blocks))
        return not any(ids & self.uses[each] for each in later if self.blocks[each])

    def _gives_only(self, place: int, pattern: str) -> bool:
        block = self.blocks[place]
        symbols = pruning.symbols(block)
        return (
            bool(symbols)
            and not pruning.decides(block)
            and all(re.fullmatch(pattern, each) for each in symbols)
        )
