"""The calculation package: its chapters numbered, printed and bound."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import count, pairwise, repeat

from calcreport import workers
from calcreport.checked.project import ProjectResult
from calcreport.report import attachments, notation, overview
from calcreport.report.chapters import Chapter, Entry, lettered
from calcreport.report.document import Document, HtmlDocument, Output, PdfDocument, TitleBlock
from calcreport.report.options import Options
from calcreport.report.plan import Plan
from calcreport.report.printing import Pages

# Short chapters are printed in batches, which share their fonts. The size is fixed, because
# the file's bytes must not depend on the number of jobs.
BATCHES = {"summary": 8, "brief": 4}
COLUMNS_IN_CONTENTS = 60  # past this the summary is their index
LONG_SUMMARY = 200  # columns; the tables of them are then printed apart


def package_pdf(result: ProjectResult, options: Options | None = None) -> bytes:
    """The package as PDF/A-3. The same result and options give the same bytes."""
    return _package(PdfDocument, result, options or Options())


def package_html(result: ProjectResult, options: Options | None = None) -> str:
    """The package as one HTML file that works offline."""
    return _package(HtmlDocument, result, options or Options())


def _package(kind: type[Document[Output]], result: ProjectResult, options: Options) -> Output:
    info, plan = result.project.info, Plan(result, options)
    subject = result.columns[0].id if len(result.columns) == 1 else "All"
    title = f"{info.name}: column calculations" if info.name else "Column calculations"
    ids = [column.id for column, _ in plan.types]
    subjects = [subject, *ids, *map(", ".join, pairwise(ids if plan.is_continuous else ()))]
    document = kind(title, TitleBlock(info, "Column", subjects, result.project.files), options)
    compose, numbers, letters = document.composer.compose, map(str, count(1)), map(lettered, count())

    def general(chapters: Iterable[Chapter], names: Iterator[str]) -> Pages:
        return compose([replace(each, number=next(names), subject=subject) for each in chapters])

    front = general(plan.front(), numbers)
    chapters = [replace(each, number=next(numbers)) for each in plan.columns()]
    running_on = Pages.joined(_print_columns(compose, chapters, options) if plan.is_continuous else [])
    results = Pages.joined([general(plan.members(), numbers), general(plan.results(), letters)])
    notes = general([*plan.reading(), plan.references()], letters)
    symbols = replace(notation.chapter([]), number=next(letters))  # its list waits for the columns
    attached = attachments.appendices(result.project, document.room)
    appendices = general((each.chapter for each in attached), letters)
    entries = [
        *front.entries,
        *_column_entries(chapters, running_on.entries),
        *(entry for entry in results.entries if entry.level == 0),
        *notes.entries,
        symbols.entry,
        *appendices.entries,
    ]
    opening = general([overview.cover(result), _contents(entries)], repeat(""))

    def back(*worked: Pages) -> Pages:
        listed = notation.chapter(Pages.joined([front, *worked]).notation)
        return Pages.joined([notes, general([listed], repeat(symbols.number)), appendices])

    printer = document.printer
    if plan.is_continuous:
        parts = [printer.finish(Pages.joined([opening, front, running_on, results, back(running_on)]))]
    else:
        # A long table takes the most memory of all, so it is printed by itself.
        is_long = len(result.columns) > LONG_SUMMARY
        before = [opening, front] if is_long else [Pages.joined([opening, front])]
        after = [results] if is_long and results.html else []
        apart = [partial(printer.finish, each) for each in (*before, *after)]
        printed = _print_columns(printer.print, chapters, options, apart)
        columns = printed[len(apart) :]
        last = printer.finish(back(*columns) if is_long else Pages.joined([results, back(*columns)]))
        parts = [*printed[: len(before)], *columns, *printed[len(before) : len(apart)], last]
    return document.bind(parts, [each.file for each in attached])


def _contents(entries: list[Entry]) -> Chapter:
    context = {"entries": [entry for entry in entries if entry.level <= 1]}
    return Chapter("contents", "Contents", template="parts/contents.html", context=context)


def result_chapters(result: ProjectResult, options: Options) -> list[Chapter]:
    """The chapters that follow from the inputs alone, unnumbered."""
    plan = Plan(result, options)
    return [
        overview.cover(result),
        *plan.front(),
        *plan.columns(),
        *plan.members(),
        *plan.results(),
        *plan.reading(),
    ]


def _print_columns(
    work: Callable[[Sequence[Chapter]], Pages],
    chapters: list[Chapter],
    options: Options,
    before: Sequence[Callable[[], Pages]] = (),
) -> list[Pages]:
    size = BATCHES.get(options.detail, 1)
    if options.progress:
        options.progress(0, len(chapters))
    tasks: list[Callable[[], Pages]] = [
        *before,
        *(partial(work, batch) for batch in workers.batches(chapters, size)),
    ]
    count = workers.counting(len(chapters), size, options.progress)

    def done(index: int) -> None:
        if index >= len(before):
            count(index - len(before))

    return workers.run(tasks, options.jobs, options.executor, done)


def _column_entries(chapters: list[Chapter], worked: list[Entry]) -> list[Entry]:
    """With its sections, if there is one column and it is worked at length."""
    titles = [chapter.entry for chapter in chapters]
    if len(titles) > COLUMNS_IN_CONTENTS:
        title = f"Columns, to section {titles[-1].number}: the summary gives the page of each"
        return [titles[0]._replace(title=title)]
    return worked if worked and len(titles) == 1 else titles
