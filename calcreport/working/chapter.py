"""A column's chapter: its section, data and table of checks, the working of each stage, and the conclusion."""

from collections import ChainMap
from collections.abc import Callable
from contextlib import nullcontext

from calcreport.calc import Sheet, figure, heading, scope
from calcreport.calc.blocks import Block, Figure, Heading, Table
from calcreport.codes.notation import EXPRESSIONS, GLOSSARY
from calcreport.column.pipeline import STAGES, stages_of
from calcreport.column.replay import hold_verdict
from calcreport.column.results.column import ColumnResult
from calcreport.column.stage import Detail
from calcreport.column.stages.strength.diagrams import write_interaction
from calcreport.search.search import Outcome
from calcreport.working import checks, comparison, data, design, outcome, pruning
from calcreport.working.aliases import Aliases, abbreviated
from calcreport.working.brief import FRAME, Brief, pages_allowed
from calcreport.working.layout import ChapterSheet
from calcreport.working.quantities import write_column_quantities

# At `governing` the studies and these stages are set at length, as a design example is. The rest are dense.
AT_LENGTH = ("slenderness", "strength")


def open_sheet(result: ColumnResult) -> ChapterSheet:
    """Where a symbol has two meanings, it takes that of a stage which applies to this column."""
    edition = result.member.edition
    own = (dict(each.glossary) for each in STAGES if each.applies(result.column))
    glossary = ChainMap(*own, GLOSSARY)
    notation = EXPRESSIONS | edition.notation
    return ChapterSheet(units=edition.units, cite=edition.cite, notation=notation, glossary=glossary)


def write_column(
    result: ColumnResult, detail: Detail, choice: Outcome | None, advice: str | None, aliases: Aliases
) -> Sheet:
    """`choice` is the search that gave its design, if this chapter shows it."""
    chapter = _Chapter(result, detail)
    with chapter.sheet:
        chapter.write(choice, advice)
    hold_verdict(chapter.sheet.blocks, result.status)
    return chapter.arranged(aliases)


class _Chapter:
    """Records everything in the order of calculation. A place is a block's index in that record."""

    def __init__(self, result: ColumnResult, detail: Detail) -> None:
        self.result, self.detail, self.sheet = result, detail, open_sheet(result)
        self.is_short = detail in ("summary", "brief")
        self._has_one_elevation = len(data.elevation_axes(result)) == 1
        self.stages: dict[str, range] = {}  # the places of each one's blocks
        self.studies: set[int] = set()
        self.entries: list[checks.Entry] = []
        self.opening = self.table = self.loading = self.results = range(0)

    def write(self, choice: Outcome | None, advice: str | None) -> None:
        result = self.result
        self.opening = self._recorded(self._write_opening)
        if self.detail == "summary":
            entries = [*checks.strength_entries(result), *map(checks.rule_entry, result.checks)]
            self.entries = checks.most_telling(entries)
            outcome.write_one_page(result)
        else:
            if not (self.is_short or self._has_one_elevation):
                data.write_elevations(result)
            self.loading = self._recorded(lambda: data.write_service_loads(result))
            self.stages[FRAME] = self._recorded(lambda: data.write_frame(result))
            self.entries = entries = self._write_stages()
            self.results = self._recorded(lambda: self._write_results(choice))
        outcome.write_conclusion(result, advice, has_heading=not self.is_short)
        if self.detail != "brief":  # the design criteria list them for all columns
            outcome.write_omissions(result)
        if entries:
            self.table = self._recorded(lambda: checks.write_checks(result, self.entries, len(entries)))

    def arranged(self, aliases: Aliases) -> Sheet:
        """With the table of checks brought forward, and what the page needs to know."""
        sheet, layout = self.sheet, self.sheet.layout
        blocks: pruning.Places = [*abbreviated(sheet.blocks, aliases)]
        if self.detail == "brief":
            blocks = Brief(blocks, self.stages, self.studies, self.entries).fitted(pages_allowed(self.result))
            printed = {each for block in blocks for each in (*pruning.uses(block), *pruning.symbols(block))}
            sheet.meanings = {symbol: words for symbol, words in sheet.meanings.items() if symbol in printed}
        order = dict.fromkeys((*self.opening, *self.table, *range(len(blocks))))
        sheet.blocks[:] = filter(None, (blocks[place] for place in order))
        layout.code = self.result.code
        layout.dense = set(map(id, self._dense(blocks)))
        if self.table and self.detail != "summary":
            steps = [
                blocks[each.place] if each.place is not None and each.is_printed else None
                for each in self.entries
            ]
            layout.worked_in[id(blocks[self.table.start])] = steps
        return sheet

    def _recorded(self, write: Callable[[], None]) -> range:
        start = len(self.sheet.blocks)
        write()
        return range(start, len(self.sheet.blocks))

    def _write_opening(self) -> None:
        if not self.is_short:
            heading("Design data and checks")
        data.write_data(self.result, frames=self.detail != "summary")
        figure("Section", data.section_view(self.result))
        if self.is_short:
            write_interaction(self.result, small=True)
        elif self._has_one_elevation:  # two would push the table of checks off the sheet, so they follow it
            data.write_elevations(self.result)

    def _write_stages(self) -> list[checks.Entry]:
        result, blocks, rules = self.result, self.sheet.blocks, list[checks.Entry]()
        for stage in stages_of(result.column):
            decided, start = result.findings[stage.key].checks, len(blocks)
            findings = checks.Located(result.member.edition, decided=decided, sheet=self.sheet)
            with nullcontext() if stage.shares_symbols else scope(("stage", stage.continues or stage.key)):
                stage.write(result, findings, self.detail)
            rules += findings.entries()
            if stage.decides:
                self.stages[stage.key] = range(start, len(blocks))
            else:
                self.studies.update(range(start, len(blocks)))
        staged = {stage.key for stage in STAGES}
        own = (check for key, found in result.findings.items() if key not in staged for check in found.checks)
        rules += map(checks.rule_entry, own)  # the engineer's, whose working follows the conclusion
        return [*checks.strength_entries(result, blocks, self.stages["strength"].start), *rules]

    def _write_results(self, choice: Outcome | None) -> None:
        result = self.result
        if self.detail != "brief":
            design.write_design(result, choice, rejected=self.detail == "full")
            if result.column.is_loaded:
                heading("Results")
                outcome.write_combinations(result, of_short_columns=self.detail == "full")
            write_column_quantities(result)
        comparison.write_comparison(result)
        if self.detail != "brief":
            heading("Conclusion")

    def _dense(self, blocks: pruning.Places) -> list[Block]:
        if self.detail != "governing":
            return list(filter(None, blocks)) if self.is_short else []
        routine = {place for key, places in self.stages.items() if key not in AT_LENGTH for place in places}
        routine.update(self.loading, self.results)
        if sum(isinstance(blocks[place], Figure) for place in self.opening) % 2 == 0:
            routine.update(self.opening)  # or else the data stand beside the figure that has no partner
        return [
            block
            for place, block in enumerate(blocks)
            if block and (isinstance(block, Table) or (place in routine and not isinstance(block, Heading)))
        ]
