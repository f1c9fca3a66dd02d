"""The design criteria: what the whole package assumes, and what it does not check."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from calcreport.calc import Sheet, heading, note, table
from calcreport.codes.notation import GLOSSARY
from calcreport.column.pipeline import stages_of
from calcreport.column.results.column import ColumnResult
from calcreport.errors import Problem
from calcreport.model import Project
from calcreport.version import __version__
from calcreport.working import criteria
from calcreport.working.citations import write_citations
from calcreport.working.layout import ChapterSheet
from calcreport.working.qualifications import named_columns, qualifications

METHOD = (
    "Resistance is found by strain compatibility: plane sections, the code's rectangular stress block clipped "
    "exactly to the outline, and elastic-plastic steel. A bar whose centre lies in the block displaces its concrete.",
    "A combination's demand/capacity ratio is the larger of two: its moment over the resistance at the same axial "
    "load and in the same direction, and its axial load over the axial limit. It passes at 1 or less.",
)
SLENDERNESS = (
    "Slenderness is allowed for in each combination by the moment magnifier method. The minimum moment applies "
    "to slender combinations, about each axis in turn, and both ends are checked as well."
)


def write_basis(project: Project, columns: Sequence[ColumnResult], aliases: Mapping[str, str]) -> Sheet:
    """A package of one column leaves the materials and the loads to its chapter."""
    editions = {column.code: column.member.edition for column in columns}
    with ChapterSheet(units=columns[0].column.units, glossary=GLOSSARY) as sheet:
        heading("Design basis")
        note(
            "Calculated by calcreport {version} to {codes}. Each line of calculation gives its formula, its numbers "
            "and its result, and the numbers as printed give that result to 0.1 %.",
            version=__version__,
            codes=" and ".join(editions),
        )
        _paragraphs(METHOD)
        if any(column.restraints for column in columns):
            _paragraphs([SLENDERNESS])
        _paragraphs(dict.fromkeys(text for edition in editions.values() for text in edition.readings))
        _paragraphs(dict.fromkeys(_stated_by_stages(columns)))
        write_citations([column.column for column in columns])
        if len(columns) > 1:
            heading("Materials")
            criteria.write_materials(columns)
        heading("Loads and signs")
        note(
            "$b$ runs along $x$ and $h$ along $y$. Positive $P$ compresses; positive $M_x$ compresses the +$y$ face "
            "and positive $M_y$ the +$x$ face. Moments act about the centroid of the gross section. They are "
            "ordinates of the bending moment diagram: the same sign at both ends is single curvature."
        )
        if len(columns) > 1:
            criteria.write_loads(columns)
        criteria.write_suffixes(columns)
        if aliases:
            criteria.write_legend(aliases)
            sheet.layout.dense.add(id(sheet.blocks[-1]))
        if project.info.narrative:
            heading("Engineer’s narrative")
            sheet.blocks += project.narratives[project.info.narrative.strip()]
        if qualified := qualifications({each.id: each.qualifications for each in columns}, project.warnings):
            heading("Qualifications")
            _paragraphs(qualified)
        heading("Not checked")
        _not_checked(columns)
    return sheet


def _stated_by_stages(columns: Sequence[ColumnResult]) -> Iterator[str]:
    """Where a stage says different things of different columns, each sentence names its own."""
    stated: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for column in columns:
        for stage in stages_of(column.column):
            for text in stage.basis(column):
                stated[stage.key][text].append(column.id)
    for sharers in stated.values():
        everyone = set().union(*sharers.values())
        for text, ids in sharers.items():
            yield text if everyone == set(ids) else f"{named_columns(ids)}: {text}"


def write_revisions(project: Project) -> Sheet:
    """The engineer's own list."""
    listed = project.info.revisions
    keys = [key for key in ("revision", "date", "by", "reason") if any(getattr(each, key) for each in listed)]
    with Sheet() as sheet:
        if listed:
            rows = [[getattr(each, key) for key in keys] for each in listed]
            table("Issues of this package", [(key.capitalize(), None) for key in keys], rows)
    return sheet


def write_reading(project: Project) -> Sheet:
    """How the input was read."""
    with Sheet() as sheet:
        for warning in project.warnings:
            note("{text}", text=_in_print(warning), tone="warning")
        _paragraphs(project.remarks)
    return sheet


def _in_print(warning: Problem) -> str:
    """As a sentence, with its line in words and what was typed in quotation marks."""
    place = ", line ".join(str(part) for part in (warning.file, warning.line) if part is not None)
    words = ": ".join(filter(None, (place, warning.field, warning.message)))
    return re.sub("`([^`]*)`", r"“\1”", words).removesuffix(".") + "."


def _paragraphs(texts: Iterable[str]) -> None:
    for text in texts:
        note("{text}", text=text)


def _not_checked(columns: Sequence[ColumnResult]) -> None:
    own = {text for column in columns for text in column.omissions}
    omissions = sorted(
        criteria.sharers(columns, lambda each: each.not_checked).items(), key=lambda item: item[0] not in own
    )
    if len(columns) == 1:
        _paragraphs(text for text, _ in omissions)
        return
    rows = [(text, criteria.whose(some, columns)) for text, some in omissions]
    table("What this package does not check", [("Item", None), ("Columns", None)], rows)
