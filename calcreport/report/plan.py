"""Which chapters a package has, and in what order."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from calcreport.calc import Sheet
from calcreport.calc.blocks import Block, Heading
from calcreport.checked.column import CheckedColumn
from calcreport.checked.project import ProjectResult
from calcreport.column.stage import Detail
from calcreport.report import overview, summary
from calcreport.report.chapters import Chapter, column_anchor, slug
from calcreport.report.members import members, sharing
from calcreport.report.options import Options
from calcreport.report.schedule.marks import schedule_of
from calcreport.report.schedule.sheet import schedule_sheet
from calcreport.working.aliases import Aliases, abbreviated, aliases_of
from calcreport.working.basis import write_revisions
from calcreport.working.layout import ChapterSheet, layout_of
from calcreport.working.takedowns import shared_takedowns, write_takedown

COLUMNS_TRACED = 50  # the links from substituted numbers would swell a larger file
COLUMNS_RUN_ON = 8  # one core lays out a continuous package, which would be slow for more


class _Members(NamedTuple):
    blocks: list[Block]
    meanings: dict[str, str]  # of their symbols


class Plan:
    def __init__(self, result: ProjectResult, options: Options) -> None:
        self._result, self._options = result, options
        self.types = result.worked()
        # In a continuous package a column may start on a sheet that is not half full. In others each has its own.
        self.is_continuous = len(self.types) <= COLUMNS_RUN_ON and options.detail in ("governing", "full")
        self._schedule = (
            schedule_of(result.columns, result.project.storeys) if len(result.columns) > 1 else None
        )
        self._marks = self._schedule.mark_of if self._schedule else {}
        self._aliases = aliases_of(result.columns)
        # A short chapter fills its pages, so that its members' table would stand alone on one more.
        self._gathers_members = options.detail in ("summary", "brief")
        worked = [column for column, _ in self.types if options.detail != "summary"]
        self._takedowns = shared_takedowns(worked)

    def front(self) -> list[Chapter]:
        return self._barred(self._front())

    def _front(self) -> Iterator[Chapter]:
        result = self._result
        yield Chapter(
            "basis",
            "Design criteria",
            template="parts/basis.html",
            sheet=partial(result.basis, self._aliases),
        )
        if self._schedule:
            sheet = partial(schedule_sheet, result, self._schedule)
            yield Chapter("schedule", "Column schedule", template="parts/schedule.html", sheet=sheet)
        yield summary.summary(
            result, self.types, self._marks, self._aliases, ends_sheet=not self.is_continuous
        )
        if blocks := [*write_revisions(result.project).blocks, *self._options.revision_sheet]:
            revisions = partial(overview.sheet_of, blocks)
            yield Chapter("revisions", "Revisions", template="parts/revisions.html", sheet=revisions)
        for each in self._takedowns:
            title = f"Load takedown to column {each.lowest.id}"
            yield Chapter(
                f"takedown-{slug(each.lowest.id)}",
                title,
                sheet=partial(write_takedown, each, self._options.detail),
            )

    def columns(self) -> list[Chapter]:
        shared = {id for each in self._takedowns for id in each.depths}
        return self._barred(
            self._column(
                replace(column, printed_apart=frozenset({"takedown"})) if column.id in shared else column,
                followers,
            )
            for column, followers in self.types
        )

    def _column(self, column: CheckedColumn, followers: Sequence[CheckedColumn]) -> Chapter:
        options = self._options
        own = [block for each in (column, *followers) for block in options.appended.get(each.id, ())]
        after = self._members([] if self._gathers_members else [(column, followers)])
        narrative = list(self._narratives(column, followers))
        layout = {"detail": options.detail, "new_sheet": not self.is_continuous}
        failing = [each for each in followers if each.status != "pass"]
        others = {"others": len(followers) * self._gathers_members, "others_failing": overview.named(failing)}
        return Chapter(
            column_anchor(column.id),
            f"Column {column.id}",
            template="parts/column.html",
            context=layout | others | overview.abstract(column),
            sheet=partial(_working, column, options.detail, self._aliases, narrative, after, own),
            subject=column.id,
            traced=len(self.types) <= COLUMNS_TRACED,
        )

    def _members(self, types: summary.Types) -> _Members:
        sheets = [members(*each, is_worked=self._options.detail != "summary") for each in types if each[1]]
        blocks = abbreviated((block for each in sheets for block in each.blocks), self._aliases)
        return _Members(blocks, {symbol: words for each in sheets for symbol, words in each.meanings.items()})

    def members(self) -> list[Chapter]:
        others = self._members(self.types if self._gathers_members else [])
        chapter = Chapter("members", "Other columns of each type", sheet=partial(_dense, others))
        return self._barred([chapter] if others.blocks else [])

    def _narratives(self, column: CheckedColumn, followers: Sequence[CheckedColumn]) -> Iterator[Block]:
        """Those of the columns that it stands for too, each once."""
        for text, ids in sharing([column, *followers], "narrative").items():
            whose = overview.named([each for each in (column, *followers) if each.id in ids])
            yield Heading("Engineer’s narrative" + f": {whose}" * (len(ids) <= len(followers)))
            yield from self._result.project.narratives[text.strip()]

    def results(self) -> list[Chapter]:
        return summary.results(self._result, self.types, self._marks, self._aliases)

    def reading(self) -> list[Chapter]:
        project = self._result.project
        chapter = Chapter("reading", "How the input was read", sheet=self._result.reading)
        return self._barred([chapter] if project.remarks or project.warnings else [])

    def references(self) -> Chapter:
        cited = {"references": self._result.references()}
        return Chapter("references", "References", template="parts/references.html", context=cited)

    def _barred(self, chapters: Iterable[Chapter]) -> list[Chapter]:
        return [replace(each, changed=self._options.changed.get(each.anchor)) for each in chapters]


def _dense(others: _Members) -> Sheet:
    sheet = ChapterSheet()
    sheet.blocks += others.blocks
    sheet.meanings |= others.meanings
    sheet.layout.dense |= set(map(id, others.blocks))
    return sheet


def _working(
    column: CheckedColumn,
    detail: Detail,
    aliases: Aliases,
    narrative: list[Block],
    after: _Members,
    own: list[Block],
) -> Sheet:
    sheet = column.working(detail, aliases)
    layout_of(sheet).dense |= {id(block) for block in after.blocks if not isinstance(block, Heading)}
    sheet.blocks += [*narrative, *after.blocks, *own]
    sheet.meanings = after.meanings | sheet.meanings
    sheet.appended += own
    return sheet
