"""Finds the least concrete, and then the best bars, among the candidates that pass."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from math import inf
from typing import NamedTuple

from calcreport import limits
from calcreport.calc import unrecorded
from calcreport.codes.north_american.bars import FULL_STEEL_RATIO, MAXIMUM_STEEL_RATIO
from calcreport.model import Column
from calcreport.model.design import BarChoices, SectionChoices
from calcreport.search.brief import Brief, is_in_line
from calcreport.search.candidates import Candidate, transverse_keys, with_values
from calcreport.search.sizing import trial_area
from calcreport.search.space import Layout, Space
from calcreport.search.trials import Judge, Trial

STRIDE = 1.15  # in area, until some section passes
SCOUTING, SCOUTED = 0.25, 3  # the share of the effort for a first look, and the layouts of each section in it
LISTING = 0.002  # the effort of listing one layout, in checks
NEAREST_BARS, NEAREST_SECTIONS = 5, 3
LINE_STEEL_RATIO = (
    FULL_STEEL_RATIO  # less is allowed with a warning, which would qualify a whole building's pass
)
HEAVIER = 60  # layouts above the greatest steel ratio that are tried, to see whether it is the limit


class Entry(NamedTuple):
    area: float
    layout: Layout
    trial: Trial | None  # None where its steel ratio rules it out

    @property
    def rank(self) -> tuple[float, ...]:
        return self.area, *self.layout.rank[:2]


@dataclass(frozen=True)
class Outcome:
    brief: Brief
    best: Trial  # the design; if it does not pass, the nearest to one
    rejected: list[Trial]  # the nearest first
    complete: bool  # False if the search stopped at its limit of effort
    steel_ratios: tuple[float, float]  # the least and the greatest allowed
    within: bool  # the best has a steel ratio between them
    sized: bool  # there was more than one section
    all_weak: bool  # no candidate is strong enough
    heavier: Trial | None  # where nothing will do: one that only its steel ratio rules out

    @property
    def solved(self) -> bool:
        return self.best.passes and self.within


@dataclass
class Search:
    space: Space
    judge: Judge
    steel_ratios: tuple[float, float]
    least_steel: float = 0.0
    spelling: bool = True  # each candidate that passes has its ties spelled out
    found: Entry | None = None
    complete: bool = True
    entries: list[Entry] = field(default_factory=list)
    _uncovered: set[object] = field(default_factory=set)

    def run(self, sections: Sequence[Candidate], start: float) -> Entry | None:
        """Goes up from the area `start` until a section passes; then tries every one that is no larger."""
        areas = {section: self.space.area(section) for section in sections}
        start, largest = min(start, areas[sections[-1]]), areas[sections[-1]]
        untried = dict(areas)
        if len(sections) > 1 and (likely := self._scout(areas, start)):
            self._try(untried.pop(likely), likely)
        for section, area in list(untried.items()):
            if area >= start and not self.found:
                self._try(untried.pop(section), section)
                start = min(area * STRIDE, largest)
        for section, area in sorted(untried.items(), key=lambda each: -each[1]):
            if not self.found or area <= self.found.area:
                self._try(area, section)
        return self.found

    def _scout(self, areas: Mapping[Candidate, float], start: float) -> Candidate | None:
        """The least section that passes with about the most steel: a near answer, should the effort run out."""
        below = [section for section in reversed(list(areas)) if areas[section] < start]
        above = [section for section in areas if areas[section] >= start]
        likely = None
        for section in (*above, *below):
            if self.judge.effort >= SCOUTING * self.judge.allowance:
                break
            if likely is None or areas[section] < areas[likely]:
                allowed = [
                    each for each in self._layouts(section) if self.allows(Entry(areas[section], each, None))
                ]
                heaviest = sorted(allowed, key=lambda layout: -layout.A_st)[:SCOUTED]
                if any(self.with_ties(layout.candidate).passes for layout in heaviest):
                    likely = section
        self._uncovered.clear()  # so that the search proper keeps a record of why
        return likely

    def _layouts(self, section: Candidate) -> list[Layout]:
        layouts = [each for each in self.space.layouts(section) if each.A_st >= self.least_steel * (1 - 1e-9)]
        self.judge.effort += LISTING * len(layouts)
        return layouts

    def _try(self, area: float, section: Candidate) -> None:
        if self.judge.is_spent:
            self.complete = False
            return
        for layout in self._layouts(section):
            entry = Entry(area, layout, None)
            if self.found and entry.rank >= self.found.rank:
                return
            if self.judge.is_spent:
                self.complete = False
                return
            if self.allows(entry):
                if layout.candidate.size in self._uncovered:
                    continue
                entry = entry._replace(trial=self.with_ties(layout.candidate))
            self.entries.append(entry)
            if entry.trial and entry.trial.passes:
                self.found = entry
                return

    def allows(self, entry: Entry) -> bool:
        least, greatest = self.steel_ratios
        return least * (1 - 1e-6) <= entry.layout.A_st / entry.area <= greatest * (1 + 1e-6)

    def with_ties(self, layout: Candidate) -> Trial:
        """Ties are there for their own rules: other ones are never tried for the sake of strength."""
        trials: list[Trial] = []
        for candidate in self.tied(layout):
            trial = self.judge.screen(candidate) or self.judge.weigh(candidate, self.spelling)
            trials.append(trial)
            if trial.passes:
                return trial
            if not (trial.strong or trial.fault or self._never_covered(trial)):
                break
        if all(map(self._never_covered, trials)):
            self._uncovered.add(layout.size)
        return min(trials, key=self.shortfall)

    def tied(self, layout: Candidate) -> Iterator[Candidate]:
        return (layout._replace(tie=tie, spacing=spacing) for tie, spacing in self.space.ties)

    def _never_covered(self, trial: Trial) -> bool:
        """Bars that are set in from the faces have the same cover in any section, and however many they are."""
        column = self.space.column
        is_thin = any(check.remedy == "cover" for check in trial.broken)
        return is_thin and not (trial.result or column.bars.at or column.section.shape == "polygon")

    @property
    def all_weak(self) -> bool:
        """Every candidate within the steel ratios was tried, and none is strong enough."""
        trials = [entry.trial for entry in self.entries if entry.trial]
        weak = all(each.fault or each.ratio > self.judge.target for each in trials)
        return bool(trials) and weak and self.complete and not self._uncovered

    def shortfall(self, trial: Trial) -> tuple[float, ...]:
        return bool(trial.fault), len(trial.broken), max(trial.ratio, self.judge.target)


def search(brief: Brief) -> Outcome:
    """A design must not fail a column whose storey names it; where it can, it saves one that fails."""
    with unrecorded():
        members = tuple(with_open_ties(each, brief) for each in brief.members)
        opened, target = Brief(members, brief.dependants, brief.named), brief.aims.target_ratio
        judge = Judge(brief, target, inf)
        passing, savable = judge.passing_dependants(), judge.savable_dependants()
        for dependants in (savable, passing) if len(savable) > len(passing) else (passing,):
            allowance = limits.DESIGN_CHECKS * len(members)
            if (outcome := _search(brief, Judge(opened, target, allowance, dependants))).solved:
                break
        return outcome


def _search(brief: Brief, judge: Judge) -> Outcome:
    space = Space(judge.brief.members[0], brief.choices, brief.aims)
    walk = Search(space, judge, steel_ratios(brief))
    sized = len(space.sections) > 1
    found = walk.run(space.sections, trial_area(sized_member(brief)) if sized else 0.0)
    return outcome_of(brief, walk, found)


def steel_ratios(brief: Brief) -> tuple[float, float]:
    """The minimum and maximum that a design may have. They do not bind where only the ties are chosen."""
    if brief.choices.section == SectionChoices() and brief.choices.bars == BarChoices():
        return 0.0, inf
    return least_steel_ratio(brief.members[0]), brief.aims.greatest_steel_ratio


def outcome_of(brief: Brief, walk: Search, found: Entry | None, neighbours: bool = True) -> Outcome:
    """With the nearest rejected `neighbours`, each checked in full."""
    best = found or _closest(walk, walk.entries, finalists=8)
    rejected = [_in_full(walk, entry) for entry in _neighbours(walk, best)] if neighbours else []
    heavier = None if found else _heavier(walk, best)
    trial = _in_full(walk, best)
    return Outcome(
        brief,
        trial,
        rejected,
        walk.complete,
        walk.steel_ratios,
        walk.allows(best),
        len(walk.space.sections) > 1,
        walk.all_weak,
        heavier,
    )


def sized_member(brief: Brief) -> Column:
    """The one with the greatest trial area."""
    with unrecorded():
        return max(brief.members, key=trial_area)


def least_steel_ratio(column: Column) -> float:
    asked = column.design.least_steel_ratio if column.design else None
    if asked is None and is_in_line(column) and not column.composite:
        asked = LINE_STEEL_RATIO
    if column.composite:  # whose own rule the check applies
        return asked or 0.0
    return max(column.edition.detailing.minimum_steel_ratio(column.options.reduced_area), asked or 0.0)


def with_open_ties(column: Column, brief: Brief) -> Column:
    """Without the ties that an earlier design chose."""
    part, _ = transverse_keys(column)
    opened = {key: None for key, options in getattr(brief.choices, part) if options}
    return with_values(column, {part: opened}) if opened else column


def _in_full(walk: Search, entry: Entry) -> Trial:
    """What is shown of a candidate always comes from the whole check."""
    trial = entry.trial
    if trial and (trial.passes or (trial.bound is None and len(walk.judge.brief.members) == 1)):
        return trial
    return walk.judge.worst(trial.candidate if trial else next(walk.tied(entry.layout.candidate)))


def _closest(walk: Search, entries: Sequence[Entry], finalists: int) -> Entry:
    """The one that falls least short. Bounds flatter, so the likeliest few of those are checked in full."""
    tried = [(entry, entry.trial) for entry in entries if entry.trial]
    if not tried:
        least, greatest = walk.steel_ratios
        return min(
            entries, key=lambda e: max(least * e.area / e.layout.A_st, e.layout.A_st / e.area / greatest)
        )
    tried.sort(key=lambda each: (walk.shortfall(each[1]), each[0].rank))
    checked = [entry for entry, trial in tried if trial.bound is None][:1]
    bounded = [entry for entry, trial in tried if trial.bound is not None][:finalists]
    full = [(entry, _in_full(walk, entry)) for entry in (*checked, *bounded)]
    entry, trial = min(full, key=lambda each: (walk.shortfall(each[1]), each[0].rank))
    return entry._replace(trial=trial)


def _heavier(walk: Search, best: Entry) -> Trial | None:
    above = (
        entry.layout.candidate
        for entry in walk.entries
        if entry.layout.candidate[:3] == best.layout.candidate[:3]
        and walk.steel_ratios[1] * (1 + 1e-6) < entry.layout.A_st / entry.area <= MAXIMUM_STEEL_RATIO
    )
    return next((trial for trial in map(walk.with_ties, islice(above, HEAVIER)) if trial.passes), None)


def _neighbours(walk: Search, best: Entry) -> list[Entry]:
    """Those that would have been preferred: the next in the same section, and the best of each next smaller one."""
    by_section: dict[tuple[object, ...], list[Entry]] = {}
    for entry in sorted(walk.entries, key=lambda entry: entry.rank, reverse=True):
        if (
            entry.rank <= best.rank
            and entry.layout != best.layout
            and not (entry.trial and entry.trial.passes)
        ):
            by_section.setdefault(entry.layout.candidate[:3], []).append(entry)
    same = by_section.pop(best.layout.candidate[:3], [])
    smaller = list(by_section.values())[:NEAREST_SECTIONS]
    return [*same[:NEAREST_BARS], *(_closest(walk, entries, finalists=2) for entries in smaller)]
