"""Validates raw columns, each apart from the others, and puts every fault at the line that caused it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pydantic import ValidationError

from calcreport import limits
from calcreport.building import link
from calcreport.column.stages.loads.stage import NO_SEISMIC_RULES, lacks_seismic_rules
from calcreport.column.validation import problems as design_faults
from calcreport.errors import InputError, Problem
from calcreport.inputs import plausibility
from calcreport.inputs.choices import open_choices, without_auto_ties
from calcreport.inputs.defaults import RawColumn
from calcreport.inputs.layers import Layer, Path, Place, find
from calcreport.inputs.lines import with_open_lengths
from calcreport.inputs.validation.forms import form_of
from calcreport.inputs.validation.messages import faults, source_path
from calcreport.inputs.validation.sizes import excesses, load_count
from calcreport.model import Column
from calcreport.model.numerals import quoted
from calcreport.model.storeys import Level

Fault = tuple[Path, str]


class _Findings:
    """Gathers what is found, so that a line which many columns share is reported once."""

    def __init__(self) -> None:
        self._sharers: dict[tuple[Place, str], list[str]] = defaultdict(list)

    def add(self, raw: RawColumn, found: Iterable[Fault], name: str | None = None) -> None:
        """`name` is given where the fault depends on the column, and not on that line alone."""
        for path, message in found:
            path = source_path(path, raw.data)
            layer = raw.layer_of(path)
            sharers = self._sharers[layer.locate(path), message]
            if name and layer is not raw.layers[-1] and name not in sharers[-1:]:
                sharers.append(name)

    def are_many(self) -> bool:
        return len(self._sharers) > limits.PROBLEMS

    def problems(self) -> list[Problem]:
        return [place.problem(message + _whose(names)) for (place, message), names in self._sharers.items()]


def _whose(names: list[str]) -> str:
    if not names:
        return ""
    more = f" and {len(names) - 3} more" if len(names) > 3 else ""
    return f" (column{'s' * (len(names) > 1)} {', '.join(names[:3])}{more})"


def validate_columns(
    raws: Sequence[RawColumn], storeys: Sequence[Level] = ()
) -> tuple[list[Column], list[Problem], list[Problem]]:
    """The valid columns, the faults and the warnings."""
    _check_total(raws)
    errors, warnings = _Findings(), _Findings()
    valid: list[tuple[RawColumn, Column]] = []
    first_use: dict[str, RawColumn] = {}
    for raw in raws:
        if errors.are_many():
            return [], errors.problems(), []
        column, found = _validate(with_open_lengths(raw.data, storeys))
        errors.add(raw, found)
        if column:
            valid.append((raw, column))
        if isinstance(name := raw.data.get("id"), str) and first_use.setdefault(name, raw) is not raw:
            errors.add(raw, [(("id",), _repeated(name, first_use[name].place(("id",))))])
    columns, remarks = link([column for _, column in valid], storeys)
    valid = [(raw, column) for (raw, _), column in zip(valid, columns, strict=True)]
    by_id = {column.id: column for column in columns}
    faulty = first_use.keys() - by_id.keys()
    for remark in remarks:
        raw = first_use[remark.column]
        if not _names_faulty(remark.path, raw, faulty):
            (errors if remark.refuses else warnings).add(raw, [(remark.path, remark.message)], remark.column)
    doubted = {remark.column for remark in remarks}
    # A line with an invalid column has a gap, which is no fault of the others in it.
    broken = {str(first_use[id].data.get("label")) for id in faulty if storeys}
    for raw, column in valid:
        if column.label in broken:
            continue
        doubts = plausibility.doubts(column, raw.data)
        found = [each for each in design_faults(column, by_id) if not _names_faulty(each[0], raw, faulty)]
        errors.add(raw, _with_causes(found, doubts), column.id)
        warnings.add(raw, ((doubt.path, doubt.message + doubt.slip) for doubt in doubts))
        doubted.update([column.id] if doubts else ())
    if unruled := [(raw, column) for raw, column in valid if lacks_seismic_rules(column)]:
        warnings.add(unruled[0][0], [_earthquake_doubt([column for _, column in unruled])])
    for index, doubt in plausibility.doubts_of_all(columns):
        warnings.add(valid[index][0], [(doubt.path, doubt.message)])
    columns = [column.doubted() if column.id in doubted else column for column in columns]
    return columns, errors.problems(), warnings.problems()


def _earthquake_doubt(columns: list[Column]) -> Fault:
    """One warning for the whole project, at the first of these columns."""
    cases = [name for name, load in columns[0].loads.items() if load.type == "E"]
    message = f"{NO_SEISMIC_RULES} Give `seismic` with its system, or `seismic: none`"
    return ("loads", cases[0]) if cases else ("factored",), message + _whose([each.id for each in columns])


def _with_causes(found: list[Fault], doubts: list[plausibility.Doubt]) -> Iterator[Fault]:
    """A column's faults, with the slips of unit that may lie behind them."""
    slips = {doubt.path: doubt for doubt in doubts if doubt.slip and found}
    for path, message in found:
        if path in slips:
            message = message.removesuffix(". Is the unit right?") + slips.pop(path).slip
        yield path, message
    yield from ((path, doubt.message + doubt.slip) for path, doubt in slips.items())


def _names_faulty(path: Path, raw: RawColumn, faulty: set[str]) -> bool:
    """A column that is invalid cannot be looked up, which is no fault of those that name it."""
    value = find(raw.data, source_path(path, raw.data))
    named = (
        value.get("like") if isinstance(value, dict) else value if path[-1:] in (("like",), ("id",)) else None
    )
    return named in faulty


def _repeated(name: str, first: Place) -> str:
    where = f" on line {first.line} of {first.file}" if first.line else ""
    return f"the id {quoted(name)} is used already{where}; each column needs its own"


def _check_total(raws: Sequence[RawColumn]) -> None:
    total = 0
    for raw in raws:
        total += load_count(raw.data)
        if total > limits.LOADS:
            message = f"the columns up to here hold more than the limit of {limits.LOADS:,} loads"
            raise InputError(raw.place(()).problem(message))


def _validate(data: dict[str, Any]) -> tuple[Column | None, list[Fault]]:
    if too_much := list(excesses(data)):
        return None, too_much
    unsettled = open_choices(data)
    found = [
        (path, "this is left open: run `calcreport design` to choose it, or give one value")
        for path in unsettled
    ]
    data = without_auto_ties(data)
    try:
        return Column.model_validate(data), found
    except ValidationError as error:
        return None, found + [
            each for each in faults(error, data, form_of(Column)) if each[0] not in unsettled
        ]


def unused_faults(defaults: Layer) -> Iterator[Problem]:
    """Faults in single values of the defaults, which count even if every column has its own."""
    unsettled = open_choices(defaults.data)
    for path, message in _validate(defaults.data)[1]:
        typed = find(defaults.data, path)
        from_table = path[-1:] == ("lu",) and str(typed).lower() == "stations"
        if isinstance(typed, str) and path not in unsettled and not from_table:
            yield defaults.problem(message, *path)
