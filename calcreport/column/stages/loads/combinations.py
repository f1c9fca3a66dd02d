"""Which load combinations a column has, and which of them are seismic."""

from collections.abc import Callable, Mapping, Sequence
from fnmatch import fnmatchcase
from functools import lru_cache

from calcreport.calc import Clause
from calcreport.codes.combinations import Case, Combination, Earthquake, resolve
from calcreport.codes.loading import Standard
from calcreport.model import Column
from calcreport.model.loading import FactoredLoad, ImportedLoad
from calcreport.model.seismic import Seismic

Origin = Combination | FactoredLoad


def combinations_of(column: Column) -> tuple[Combination, ...]:
    """Those that are typed, or else the loading standard's."""
    if not column.loads:
        return ()
    if column.combinations:
        return _resolved(column.combinations, tuple(column.cases.items()))
    return generate(column.standard, column.cases, column.seismic_design, storage_cases(column))


def storage_cases(column: Column) -> tuple[str, ...]:
    """The names of its live loads that are of storage."""
    return tuple(name for name, load in column.loads.items() if load.storage)


def combinations_clause(column: Column) -> Clause | None:
    """The loading standard's, where that is not the one whose combinations the design code repeats."""
    return None if column.standard.name == column.edition.loading else column.standard.cite("combinations")


def generate(
    standard: Standard, cases: Mapping[str, Case], seismic: Seismic | None, storage: tuple[str, ...] = ()
) -> tuple[Combination, ...]:
    """The standard's combinations. A column under a discontinued wall takes those with the overstrength too."""
    listed = tuple(cases.items())
    usual = _generated(standard, listed, standard.earthquake(seismic) if seismic else Earthquake(), storage)
    if not (amplified := seismic and standard.under_wall(seismic)):
        return usual
    return tuple(dict.fromkeys(usual + _generated(standard, listed, amplified, storage)))


def overstrength_combinations(column: Column) -> tuple[Combination, ...]:
    """The generated earthquake combinations, with the standard's overstrength on the horizontal effect."""
    seismic, standard, cases = column.seismic_design, column.standard, column.cases
    if (
        not seismic
        or column.combinations
        or not column.loads
        or not (amplified := standard.amplified(seismic))
    ):
        return ()
    combinations = _generated(standard, tuple(cases.items()), amplified, storage_cases(column))
    return tuple(each for each in combinations if holds_earthquake(each, cases))


@lru_cache(maxsize=64)
def _generated(
    standard: Standard, cases: tuple[tuple[str, Case], ...], earthquake: Earthquake, storage: tuple[str, ...]
) -> tuple[Combination, ...]:
    return standard.combinations(dict(cases), earthquake, storage)


@lru_cache(maxsize=64)
def _resolved(typed: tuple[Combination, ...], cases: tuple[tuple[str, Case], ...]) -> tuple[Combination, ...]:
    return tuple(each for combination in typed for each in resolve(combination, dict(cases)))


def holds_earthquake(origin: Origin, cases: Mapping[str, Case]) -> bool:
    """Whether it is known to."""
    if isinstance(origin, FactoredLoad):
        return bool(origin.seismic)
    return any(factor and cases.get(name) == "E" for name, factor in origin.factors)


def may_hold_earthquake(origin: Origin) -> bool:
    """It is from an analysis program's table that does not say what its combinations hold."""
    return isinstance(origin, ImportedLoad) and origin.axis_2 is not None and origin.seismic is None


def is_for_shear_only(origin: Origin) -> bool:
    """Whether the input keeps it out of the checks of strength and slenderness."""
    return bool(origin.only) if isinstance(origin, FactoredLoad) else origin.shear_only


def _is_in_doubt(origin: Origin) -> bool:
    return isinstance(origin, ImportedLoad) and origin.seismic is None


def is_named(origin: Origin, pattern: str) -> bool:
    """By its own name, or that of the combination from which it is one of several loads."""
    names = origin.name, origin.name.rpartition(" (")[0], getattr(origin, "combination", None)
    return any(fnmatchcase(name.casefold(), pattern.casefold().replace("[", "[[]")) for name in names if name)


def seismic_test(column: Column, origins: Sequence[Origin]) -> Callable[[Origin], bool]:
    """Seismic are those that `seismic.combinations` names; else those that may hold earthquake load.

    If none of those is a strength combination, all are: the rules need a range of axial load.
    """
    seismic = column.seismic_design
    if seismic is None:
        return lambda _: False
    cases = column.cases

    def is_seismic(origin: Origin) -> bool:
        if seismic.combinations:
            return any(is_named(origin, pattern) for pattern in seismic.combinations)
        return holds_earthquake(origin, cases) or _is_in_doubt(origin)

    found = any(is_seismic(origin) and not is_for_shear_only(origin) for origin in origins)
    return is_seismic if found else lambda _: True


def seismic_choice(column: Column, origins: Sequence[Origin]) -> str:
    """Which combinations `seismic_test` takes, in a sentence."""
    assert column.seismic_design is not None
    if patterns := column.seismic_design.combinations:
        return f"The seismic combinations are those that the input names: {', '.join(patterns)}."
    cases = column.cases
    known = any(holds_earthquake(each, cases) and not is_for_shear_only(each) for each in origins)
    if not known and all(map(seismic_test(column, origins), origins)):
        return "No strength combination is known to hold earthquake load, so all are assumed to be seismic."
    unknown = ", and those of which the table of forces does not say" * any(map(_is_in_doubt, origins))
    return f"The seismic combinations are those that hold earthquake load{unknown}."
