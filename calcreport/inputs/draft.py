"""A project as it was typed, and its validation."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, partial

from calcreport import limits
from calcreport.errors import InputError, Problem
from calcreport.inputs.choices import spelled_out, under_row, with_live_choices
from calcreport.inputs.clauses import confirm_clauses
from calcreport.inputs.column_validation import unused_faults, validate_columns
from calcreport.inputs.defaults import RawColumn
from calcreport.inputs.layers import Layer, find
from calcreport.inputs.layout import FORMAT, INHERITED, Outline, ProjectFile
from calcreport.inputs.lines import read_storeys
from calcreport.inputs.own_content.attachments import with_attachments
from calcreport.inputs.own_content.narratives import read_narratives
from calcreport.inputs.own_content.pictures import with_logo
from calcreport.inputs.reading import Reading
from calcreport.inputs.validation.forms import BLANK
from calcreport.inputs.validation.refusal import in_order, refusal
from calcreport.model import Column, Project, ProjectInfo
from calcreport.model.numerals import quoted
from calcreport.model.project import Narratives
from calcreport.model.storeys import Level
from calcreport.search.validation import choice_problems


def listed_columns(reading: Reading) -> Iterator[Sequence[Layer]]:
    listed = reading.root.at("columns")
    if isinstance(listed.data, list):
        yield from ((listed.at(index),) for index in range(len(listed.data)))


def designed_table_columns(reading: Reading) -> Iterator[Sequence[Layer]]:
    """A table's row has no place for what `design` chose, so that is kept under `designed`."""
    if reading.root.data.keys().isdisjoint(("forces", "schedule", "types", "designed")):
        return
    # The readers of tables are a tenth of the start-up.
    from calcreport.inputs.analysis_model.members.link import LinkedModel
    from calcreport.inputs.tables.columns import table_columns

    designed = reading.root.at("designed")
    unused = dict(designed.data) if isinstance(designed.data, dict) else {}
    tidied = cache(partial(reading.tidy, Column))  # the project file's own keys are tidy already
    for *beneath, row in table_columns(reading, LinkedModel):
        id = row.data.get("id")
        is_designed = isinstance(unused.pop(id, None), dict)
        yield tuple(map(tidied, (*beneath, *(under_row(designed.at(id), row) if is_designed else (row,)))))
    for id in () if reading.problems else unused:
        reading.warnings.append(designed.problem("no table has this column, so these keys are not used", id))


# Each yields, for each of its columns, the layers that go over the defaults.
COLUMN_SOURCES: tuple[Callable[[Reading], Iterable[Sequence[Layer]]], ...] = (
    listed_columns,
    designed_table_columns,
)


@dataclass(frozen=True)
class Draft:
    """A project whose columns are merged with their defaults, but not yet validated."""

    reading: Reading
    info: ProjectInfo
    columns: tuple[RawColumn, ...]
    storeys: tuple[Level, ...] = ()
    narratives: Narratives = field(default_factory=dict)

    def project(self, columns: Sequence[RawColumn] | None = None) -> Project:
        """Validates these columns (by default, all). Raises InputError with every fault in the project."""
        raws = self.columns if columns is None else columns
        valid, problems, warnings = validate_columns(raws, self.storeys)
        problems = [*problems, *_choice_problems(raws, valid)]
        confirm_clauses(self.reading, valid)
        if problems or self.reading.problems:
            raise refusal([*self.reading.problems, *problems])
        warnings = in_order([*self.reading.files.warnings, *self.reading.warnings, *warnings])
        files = dict(self.reading.files.kept)
        remarks, storeys, narratives = tuple(self.reading.remarks), self.storeys, self.narratives
        return Project(
            self.info, tuple(valid), files, tuple(warnings), remarks, storeys=storeys, narratives=narratives
        )


def _choice_problems(raws: Sequence[RawColumn], valid: Sequence[Column]) -> Iterator[Problem]:
    designed = {column.id: column for column in valid if column.design}
    for raw in raws if designed else ():
        if column := designed.get(str(find(raw.data, ("id",)))):
            yield from (raw.place(path).problem(message) for path, message in choice_problems(column))


def draft(reading: Reading) -> Draft:
    _check_outline(reading.root)
    reading.root = root = reading.tidy(ProjectFile, reading.root)
    _check_format(root)
    reading.validate(Outline, root)
    info = reading.validate(ProjectInfo, root.at("project")) if "project" in root.data else None
    info = with_attachments(with_logo(info or ProjectInfo(), reading), reading)
    columns = tuple(_raw_columns(reading))
    if not columns and not reading.problems:
        reading.problems.append(root.problem("expected at least one column", "columns"))
    return Draft(reading, info, columns, read_storeys(reading, columns), read_narratives(reading, columns))


def _check_outline(root: Layer) -> None:
    if not isinstance(root.data, dict):
        found = "nothing" if root.data is None else quoted(root.data)
        raise InputError(
            root.problem(f"expected a project, with keys such as code and columns, but found {found}")
        )


def _check_format(root: Layer) -> None:
    """A later format may mean other things by the same keys, so nothing more is said of it."""
    given = str(root.data.get("format")).partition(".")[0]
    if given.isascii() and given.isdigit() and float(given) > FORMAT:
        message = (
            f"this file is in format {given[:20]}, and this calcreport reads format {FORMAT}: upgrade it"
        )
        raise InputError(root.problem(message, "format"))


def _raw_columns(reading: Reading) -> Iterator[RawColumn]:
    @cache  # a layer that many columns share is looked at once
    def prepared(layer: Layer) -> Layer | None:
        if isinstance(layer.data, dict):
            return spelled_out(layer, "bars")
        if layer.data is not BLANK:
            reading.problems.append(layer.problem(f"expected a column's keys, not {quoted(layer.data)}"))
        return None

    root = reading.root
    beneath = [Layer({key: root.data[key] for key in INHERITED if key in root.data}, root.locate)]
    if "defaults" in root.data and (defaults := prepared(root.at("defaults"))):
        beneath.append(defaults)
        reading.problems.extend(unused_faults(defaults))
    for count, given in enumerate(_from_every_source(reading), start=1):
        if count > limits.COLUMNS:
            raise InputError(given[-1].problem(f"more than the limit of {limits.COLUMNS:,} columns"))
        layers = [tidied for layer in given if (tidied := prepared(layer))]
        if len(layers) == len(given):
            yield with_live_choices((*beneath, *layers))


def _from_every_source(reading: Reading) -> Iterator[Sequence[Layer]]:
    for source in COLUMN_SOURCES:
        try:
            yield from source(reading)
        except InputError as error:
            reading.problems.extend(error.problems)
