"""What many columns have in common, printed once: their materials, load cases and combinations."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from calcreport.calc import note, table
from calcreport.calc.units import DENSITY, STRESS
from calcreport.codes.combinations import Combination
from calcreport.column.results.column import ColumnResult
from calcreport.model.loading import ImportedLoad

NAMED = 40  # columns in a cell; more are counted
LISTED_COMBINATIONS = 60
_TYPES = {
    **{"D": "dead", "L": "live", "Lr": "roof live", "S": "snow", "R": "rain"},
    **{"W": "wind", "E": "earthquake", "H": "earth pressure"},
}
_SUFFIXES = {
    r"least P\)": "“(least P)” after a combination marks its check with the minimum axial load along the member.",
    r"\b(P|M2|M3) (max|min)[,)]": "“(P max, M2 min, M3 max)” and the like mark one corner of an envelope: the maximum "
    "or minimum compression, with the maximum or minimum moments about the analysis model's local axes 2 and 3.",
}


def sharers(
    columns: Sequence[ColumnResult], of: Callable[[ColumnResult], Iterable[str]]
) -> dict[str, list[ColumnResult]]:
    found = defaultdict(list)
    for column in columns:
        for text in of(column):
            found[text].append(column)
    return found


def whose(some: Sequence[ColumnResult], columns: Sequence[ColumnResult]) -> str:
    """In a few words: all, whole storeys, or their ids."""
    if len(some) == len(columns) > 1:
        return "All"
    storeys = dict.fromkeys(each.storey or "" for each in some)
    is_whole = all(storeys) and sum(each.storey in storeys for each in columns) == len(some)
    if is_whole and len(storeys) < len(some):
        return f"All in {', '.join(storeys)}"
    more = f" and {len(some) - NAMED} more" if len(some) > NAMED else ""
    return ", ".join(each.id for each in some[:NAMED]) + more


def write_materials(columns: Sequence[ColumnResult]) -> None:
    used = sorted(sharers(columns, _materials).items(), key=lambda item: item[0].partition(":")[0])
    rows = [(*text.split(": "), whose(some, columns)) for text, some in used]
    table("Specified strengths", [("Material", None), ("Strength", None), ("Columns", None)], rows)


def _materials(result: ColumnResult) -> Iterator[str]:
    column, member = result.column, result.member

    def stress(value: float) -> str:
        return STRESS(value).text(column.units)

    density = column.concrete.density
    yield f"Concrete: {stress(column.concrete.fc)}" + (
        f", {DENSITY(density).text(column.units)}" if density else ""
    )
    if member.cage.bars:
        yield f"Longitudinal bars: {stress(member.f_y)}" + ", epoxy-coated" * column.detailing.epoxy
    if not member.cage.is_filled:
        yield f"{'Spirals' if member.cage.spiral else 'Ties'}: {stress(member.f_yt)}"
    if member.composite:
        yield f"Structural steel: {stress(member.composite.f_ya)}"


def write_loads(columns: Sequence[ColumnResult]) -> None:
    """Each column's chapter has its forces."""
    if cases := dict.fromkeys(case for each in columns for case in each.column.cases.items()):
        note(
            "Service load cases: {cases}.",
            cases=", ".join(f"{name} ({_TYPES[kind]})" for name, kind in cases),
        )
    kinds: dict[str, dict[str, None]] = defaultdict(dict)
    for each in filter(lambda each: each.column.is_loaded, columns):
        for origin in each.loads.for_shear.origins:
            if not isinstance(origin, Combination):
                kinds["Combinations whose factored loads are given"][
                    getattr(origin, "combination", None) or origin.name
                ] = None
            elif each.column.combinations:
                kinds["Specified load combinations"][
                    " = ".join(dict.fromkeys((origin.name, origin.expression)))
                ] = None
            else:
                kinds[f"Combinations of {each.column.standard.name}"][origin.name] = None
    for kind, names in kinds.items():
        more = f"; and {len(names) - LISTED_COMBINATIONS} more" if len(names) > LISTED_COMBINATIONS else ""
        unbroken = (name.replace(" ", "\N{NO-BREAK SPACE}") for name in list(names)[:LISTED_COMBINATIONS])
        note("{kind}: {names}{more}.", kind=kind, names="; ".join(unbroken), more=more)
    listed = [text.partition(" = ")[0] for names in kinds.values() for text in names]
    if len(set(listed)) < len(listed):
        note("A name that is listed more than once means different loads in different columns.")


def write_suffixes(columns: Sequence[ColumnResult]) -> None:
    """What has been added to the names of an analysis program's combinations."""
    loads = (load for each in columns for load in each.column.factored)
    names = "\n".join({load.name for load in loads if isinstance(load, ImportedLoad)})
    if meanings := [meaning for pattern, meaning in _SUFFIXES.items() if re.search(pattern, names)]:
        note("{words}", words=" ".join(meanings))


def write_legend(aliases: Mapping[str, str]) -> None:
    """In two halves, side by side."""
    entries = [(alias, name) for name, alias in aliases.items()]
    half = (len(entries) + 1) // 2
    rows = [(*left, *right) for left, right in zip(entries[:half], [*entries[half:], ("", "")], strict=False)]
    table("Short names of the load combinations", [("Name", None), ("Stands for", None)] * 2, rows)
