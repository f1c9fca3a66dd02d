"""What a brief chapter prints of all that its stages recorded."""

import re
from collections.abc import Iterator, Mapping, Sequence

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
GOVERNS = 0.9  # a check with this ratio or more is always worked
# Textbook arithmetic, in the order in which it gives way to checks: a stage, and the symbols of its steps.
ROUTINE = (
    ("slenderness", r"[EIK]_[bc]\d*"),  # the stiffness of the members at the joints
    ("member", r"A_g|A_st|rho|I_g_.|E_s|d_prime"),
    ("capacity", r"epsilon_\w+|f_cd|phi_[ct]c"),
    ("slenderness", r"r|psi_\w+"),
    ("member", r"\w+"),
)
AROUND = 5.0  # lines: the chapter's title, and what the ends of pages leave empty
# The highest check of each of these kinds is worked.
_MAIN = (r"(capacity_)?shear(_middle)?(_[xy])?", r"strong_column_[xy]", r"hoop_(area_[xy]|volume)")
# These only bound the method, and are the last to give way.
_SCOPE = r"(slenderness_limit|storey_stiffness)(_[xy])?"


def pages_allowed(result: ColumnResult) -> int:
    magnified = any(np.any(each.slender) or has_values(each.delta_s) for each in result.bending.values())
    return 3 + magnified + bool(result.column.seismic_design)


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
        self.blocks = list(blocks)
        results = {place for place in self._of("slenderness") if self._gives_only(place, OF_EACH_AXIS)}
        self.blocks = pruning.without_repeats(blocks, studies | results)
        self._leave_out(self._holding(Figure, *stages) - self._of(ILLUSTRATED))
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
        for optional, wanted in self._cuts():
            self.blocks = pruning.without_unused(self.blocks, self.uses, optional, wanted)
            kept = pruning.run_together(self._headed(), self._apart)
            if AROUND + sum(map(self._height, range(len(kept)), kept)) <= pages * extent.PAGE:
                break
        return kept

    def _headed(self) -> pruning.Places:
        kept = pruning.without_headings(self.blocks)
        return [self.blocks[place] if place in self.studies else block for place, block in enumerate(kept)]

    def _height(self, place: int, block: Block | None) -> float:
        is_new = block is not self.blocks[place] and place not in self.studies
        return 0.0 if block is None else extent.lines_of(block) if is_new else self.lines[place]

    def _leave_out(self, places: set[int]) -> None:
        self.blocks = [None if place in places else block for place, block in enumerate(self.blocks)]

    def _cuts(self) -> Iterator[tuple[set[int], set[str]]]:
        """Each goes further. It gives the places whose blocks stay only if they are used, and the symbols that stay."""
        tables = {place for place in self._of("loads") if not isinstance(self.blocks[place], Worked)}
        yield self._of(*SUPPLIERS) - tables, set()
        self._leave_out(self._holding(Figure, ILLUSTRATED))
        yield self._of(*SUPPLIERS) - tables, set()
        needed = self._needed()
        optional = self._of(*self.stages) - self._of(*ALWAYS_WORKED) - tables - needed
        yield optional, {LAP, END_ZONE}
        self._leave_out(self._holding(Table, FRAME))
        self.blocks = pruning.said_once(self.blocks, self._apart)
        yield optional, {LAP}
        for key, pattern in ROUTINE:
            self._leave_out({place for place in self._of(key) if self._gives_only(place, pattern)})
            yield optional, {LAP, END_ZONE}
        yield optional, {END_ZONE}
        rules = self._of("detailing")
        spare = [each for each in self.entries if (each.ratio or 0.0) < GOVERNS or self._is_bare(each)]
        for entry in sorted(spare, key=lambda each: (each.place in rules, each.ratio or 0.0)):
            if entry.place in optional and self._may_go(entry):
                self._leave_out({entry.place})
                yield optional, {END_ZONE}
        self._leave_out(
            {each.place for each in spare if each.place and re.fullmatch(_SCOPE, each.id)} - needed
        )
        optional |= {place for place in self._of("slenderness") if self._gives_only(place, r"k_s|lambda_u_s")}
        for key in ("floor", "foundation"):
            if not any(each.place in self._holding(Worked, key) for each in self.entries):
                self._leave_out(self._holding(Worked, key))
        yield optional, {END_ZONE}

    def _of(self, *keys: str) -> set[int]:
        return {place for key in keys for place in self.stages.get(key, ())}

    def _holding(self, kind: type, *keys: str) -> set[int]:
        return {place for place in self._of(*keys) if isinstance(self.blocks[place], kind)}

    def _needed(self) -> set[int]:
        """The checks that do not pass, and the highest of each main kind."""
        worked = sorted(
            (each for each in self.entries if each.place is not None), key=lambda each: -(each.ratio or 0.0)
        )
        needed = [each for each in worked if each.status != "pass"]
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
