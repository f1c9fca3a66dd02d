"""Whether a package is as it was built, and whether this version computes the same."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice, zip_longest
from typing import Any, Literal

from calcreport.archive import chains, numbers, pages, results, working
from calcreport.archive.comparison import Comparer, listed
from calcreport.archive.format import ChapterRecord, ColumnResults, Statement
from calcreport.archive.own_steps import OwnSteps
from calcreport.archive.package import Altered, Package
from calcreport.archive.results import Change
from calcreport.calc import StepError
from calcreport.checked.project import ProjectResult
from calcreport.checked.running import check_columns
from calcreport.errors import InputError
from calcreport.inputs import load_files
from calcreport.model.column import NO_LOAD
from calcreport.report.options import Options
from calcreport.report.package import result_chapters
from calcreport.report.summary import RESULTS
from calcreport.version import __version__

MOST_FINDINGS = 1000  # of each kind that are kept
SHOWN = 25  # of each kind that are printed
_PRINT_NO_RESULTS = ("styles/", "parts/title_block.html", "parts/footer.html", "parts/scripts.html")
_CORRECTED = (
    "Recheck the columns above. “Corrected results” in docs/clauses.md gives the reason for "
    "each change between versions."
)
_LIMITS = (
    "This shows that the pages, the data and the arithmetic agree. It is not a signature: anyone can build "
    "such a package, so compare its fingerprint with the one that was issued."
)


@dataclass(repr=False)
class Verification:
    """True only if the package is intact."""

    fingerprint: str
    version: str  # that built the package
    pages: int = 0
    columns: int = 0
    lines: int = 0  # that were keyed in again
    failing: list[str] = field(default_factory=list)  # the columns that the package itself fails
    alterations: list[str] = field(default_factory=list)
    differences: list[Change] = field(default_factory=list)  # archived, against this version's
    notices: list[str] = field(default_factory=list)

    @property
    def status(self) -> Literal["intact", "altered", "differs"]:
        return "altered" if self.alterations else "differs" if self.differences else "intact"

    def __bool__(self) -> bool:
        return self.status == "intact"

    def to_dict(self) -> dict[str, Any]:
        return {
            "status": self.status,
            **vars(self),
            "differences": [each._asdict() for each in self.differences],
        }

    def __repr__(self) -> str:
        verdict = {
            "intact": f"Intact. Pages read: {self.pages}. Columns recomputed: {self.columns}. "
            f"Lines keyed in again: {self.lines}.",
            "altered": "ALTERED. This is not the package that calcreport built.",
            "differs": f"COMPUTED DIFFERENTLY. The pages agree with the archived results, "
            f"but calcreport {__version__} gives others.",
        }[self.status]
        lines = [verdict, f"Data fingerprint {self.fingerprint}, built by calcreport {self.version}."]
        if self.failing:
            lines.append(f"The package reports failing columns: {listed(self.failing)}.")
        sections: dict[str, list[Any]] = {
            "Alterations": self.alterations,
            "Archived → computed now": self.differences,
            "Notices": self.notices,
        }
        for title, items in sections.items():
            more = ["… and more, which --json lists"] if len(items) > SHOWN else []
            lines += ["", title, *(f"  {each}" for each in (*items[:SHOWN], *more))] if items else []
        return "\n".join([*lines, "", _LIMITS] if self else lines)


def verify(package: Package, shown: pages.Shown) -> Verification:
    found = Verification(package.fingerprint, package.manifest.version)
    found.notices += [f"The attachment {name} has been added." for name in package.unlisted()]
    if len(shown.numbers) < (count := len(shown.pdf.pages)):
        found.notices.insert(
            0, f"Only pages {shown.numbers[0]} to {shown.numbers[-1]} of the file's {count} were read."
        )
    if shown.pdf.is_encrypted:
        found.notices.append("It has been locked against editing, so it is no longer PDF/A.")
    for attachment in package.manifest.attachments:
        try:
            package.read(attachment)
        except Altered as error:
            found.alterations.append(
                f"{error.problems[0].message[0].upper()}{error.problems[0].message[1:]}."
            )
    for role in ("input", "results", "working", "pages"):
        if not package.listed(role):
            found.alterations.append(f"The manifest lists no {role}.")
    if found.alterations:  # the rest would be judged against data that is known to be wrong
        return found

    sheets = pages.inspect(package, shown)
    found.pages = sheets.count
    _keep(found.alterations, sheets.alterations)
    _keep(found.notices, sheets.notices)
    result = _recompute(package, found)
    _check_working(package, sheets, found)
    if found.version != __version__:
        found.notices.append(
            "Another version built this package, so its results are recomputed but its working is only keyed in again."
        )
        if found.differences:
            found.notices.insert(0, _CORRECTED)
    elif result and not found.differences:
        _keep(found.alterations, _not_from_the_inputs(package, *result))
    else:
        found.alterations.append(
            "The archived results are not those that this same version gives from the inputs."
        )
    return found


def _keep(kept: list[Any], more: Iterable[Any]) -> None:
    kept += list(islice(more, max(MOST_FINDINGS - len(kept), 0)))


def _recompute(package: Package, found: Verification) -> tuple[ProjectResult, OwnSteps] | None:
    only, recorded = package.manifest.options.only, package.single("own_steps")
    try:
        own = OwnSteps.read(recorded, "own-steps.json") if recorded else OwnSteps()
        project = load_files(package.files("input"))
        chosen = [column for column in project.columns if only is None or column.id in only]
        result = ProjectResult(
            project, [own.judged(column) for column in check_columns(chosen, project.by_id)]
        )
    except (InputError, StepError) as error:
        found.differences.append(Change(None, "input", "accepted", f"refused ({str(error).splitlines()[0]})"))
        return None
    waiting = {column.id: column for column in result.columns}
    lesser: list[Change] = []
    comparer = Comparer(found.version == __version__)
    for old in package.results():
        if old.id not in waiting:
            _keep(found.differences, [Change(old.id, "status", old.status, results.ABSENT)])
            continue
        new = results.of_column(waiting.pop(old.id))
        found.columns += 1
        for move in comparer.moves(old, new):
            kept = found.differences if results.is_principal(move, old, new) else lesser
            _keep(kept, (results.described(each, old, new) for each in [move]))
    _keep(
        found.differences,
        [*(Change(id, "status", results.ABSENT, each.status) for id, each in waiting.items()), *lesser],
    )
    _keep(found.notices, comparer.notices())
    return (result, own) if result.columns else None


def _check_working(package: Package, sheets: pages.Sheets, found: Verification) -> None:
    """This needs no calculation, so it serves for a package of any version."""
    templates = [each.path or "" for each in package.listed("template")]
    reworded = any(name.endswith(".html") and not name.startswith(_PRINT_NO_RESULTS) for name in templates)
    chapters = package.chapters()
    chapter = next(chapters, None)
    summary: list[Statement] = []
    while chapter:
        following = next(chapters, None)
        for step in (*chapter.computed.steps, *chapter.appended.steps):
            found.lines += sum(line.keyed is not None for line in step.lines)
            _keep(
                found.alterations,
                (f"{chapter.title}, {step.title}: {text}." for text in numbers.miskeyed(step)),
            )
        _keep(
            found.alterations, (f"{chapter.title}, {each}." for each in chains.breaks(chapter.computed.steps))
        )
        span = range(chapter.page, min(following.page if following else sheets.count, sheets.count) + 1)
        if reworded or all(number in sheets.texts for number in span):  # a missing page is reported already
            text = "\n".join(sheets.texts.get(number, "") for number in span)
            absent = list(islice(numbers.unprinted(_statements(chapter), text), MOST_FINDINGS))
            if absent and reworded:
                found.notices.append(
                    f"{chapter.title}: the firm's templates leave out results, such as {absent[0]}."
                )
            else:
                _keep(
                    found.alterations, (f"{chapter.title}: the pages do not print {each}." for each in absent)
                )
        summary += chapter.computed.statements if chapter.anchor in ("summary", RESULTS) else []
        chapter = following
    rows = {each.of: each.results for each in summary}
    for column in package.results():
        found.failing += [column.id] if column.status == "fail" else []
        if not _summarises(rows.get(f"Column {column.id}", []), column):
            _keep(
                found.alterations, [f"The summary does not give the archived result of column {column.id}."]
            )


def _statements(chapter: ChapterRecord) -> list[Statement]:
    return [*chapter.computed.statements, *chapter.appended.statements]


def _summarises(row: list[str], column: ColumnResults) -> bool:
    if row[-1:] != ["OK" if column.status == "pass" else "FAILS"]:
        return False
    if len(row) == 1:  # an unstable column has no ratio, and nor has one without loads
        return column.ratio is None or column.governing == NO_LOAD
    margin = 0.51 * 10 ** -len(row[0].partition(".")[2])
    return column.ratio is not None and numbers.reads_as(row[0], column.ratio, margin=margin)


def _not_from_the_inputs(package: Package, result: ProjectResult, own: OwnSteps) -> Iterator[str]:
    options = Options(package.manifest.options.detail, appended=own.blocks())
    expected = {chapter.anchor: chapter for chapter in result_chapters(result, options)}
    for record in package.chapters():
        if chapter := expected.pop(record.anchor, None):
            ours = working.all_statements(chapter, chapter.sheet() if chapter.sheet else None)
            # What follows the engineer's own list of revisions comes from the earlier package.
            pairs = zip_longest(
                _statements(record)[: len(ours) if record.anchor == "revisions" else None], ours
            )
            if wrong := next((two for two in pairs if not (all(two) and numbers.agree(*two))), None):
                was, now = (", ".join(each.results[:12]) if each else "nothing" for each in wrong)
                yield f"{record.title}: “{(wrong[0] or wrong[1]).of[:120]}” is recorded as {was}; the inputs give {now}."
    yield from (f"{chapter.title} is not recorded." for chapter in expected.values())
