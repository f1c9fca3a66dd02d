"""Faults in a column's loads that no single field shows."""

from calcreport.codes.combinations import CASES, at_right_angles, resolve
from calcreport.codes.loading import STANDARDS
from calcreport.column.stages.loads.combinations import Origin, combinations_of, is_for_shear_only, is_named
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.numerals import quoted


def load_problems(column: Column) -> Faults:
    """Each fault with the path of its field."""
    family = STANDARDS[column.edition.loading].family
    if column.standard.family != family:
        suited = ", ".join(name for name, each in STANDARDS.items() if each.family == family)
        yield (
            ("loading",),
            f"the resistance factors of {column.code} go with {family}: expected one of {suited}",
        )
    combinations, known = combinations_of(column), dict.fromkeys((*CASES, *column.loads))
    for typed in column.combinations or ():
        for name, _ in next(resolve(typed, column.cases)).factors:
            if name not in known:
                yield (
                    ("combinations", typed.name),
                    f"{quoted(name)} is not a load case: expected {', '.join(known)}",
                )
    for each in combinations:
        if len(dict(each.factors)) < len(each.factors):
            yield ("combinations",), f"a case appears twice in {each.name}: give each case one factor"
    if all(each.shear_only for each in combinations) and all(each.only for each in column.factored):
        key = "factored" if column.factored else "combinations"
        yield (key,), "every combination is for shear only: expected at least one for strength"
    if not (seismic := column.seismic_design):
        return
    origins: tuple[Origin, ...] = (*combinations, *column.factored)
    for pattern in seismic.combinations:
        if not any(is_named(origin, pattern) for origin in origins):
            yield ("seismic", "combinations"), f"{pattern} names none of this column's combinations"
    named = [each for each in origins if any(is_named(each, pattern) for pattern in seismic.combinations)]
    if named and all(map(is_for_shear_only, named)):
        yield ("seismic", "combinations"), "these are for shear only: expected a strength combination too"
    earthquakes = [name for name, case in column.cases.items() if case == "E"]
    if not earthquakes or column.combinations:
        return
    if "SDS" in column.standard.keys and seismic.SDS is None:
        yield (
            ("seismic", "SDS"),
            "the earthquake combinations need SDS, for Ev; give 0 where Ev may be left out",
        )
    if seismic.orthogonal and not at_right_angles(earthquakes):
        yield ("seismic", "orthogonal"), "expected an earthquake case in each direction, such as Ex and Ey"
