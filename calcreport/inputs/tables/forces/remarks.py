"""What the design basis says of an imported table."""

import hashlib
from collections.abc import Iterator, Sequence

from calcreport.inputs.table_keys import CaseSource, Direction
from calcreport.inputs.tables.column_types import Type
from calcreport.inputs.tables.forces.choice import Choice
from calcreport.inputs.tables.forces.framing import takes_length
from calcreport.inputs.tables.forces.loads import describe_axes
from calcreport.inputs.tables.forces.sway_parts import sum_text
from calcreport.inputs.tables.forces.table import ForceTable
from calcreport.inputs.tables.patterns import listed
from calcreport.model.loading import FactoredLoad

_NAMED = 200  # cases in one remark
_LEAST_P = (
    "Where P varies along a member, the member's moments are checked with the maximum P, "
    "and again with the minimum, in the load marked “least P”."
)
_ENVELOPES = (
    "Max and Min rows are bounds, not forces that act together. All corners of P, M2 and M3 are checked, "
    "each bound taken over all stations (“P max” is the maximum compression). Their curvature is unknown, "
    "so each is taken as a uniform moment, in single curvature, which is the safe choice. "
    "Where the storey sways, all of that moment is magnified, unless its sway part is given as none."
)


def fingerprint(file: str, content: bytes) -> str:
    return f"{file} (SHA-256 {hashlib.sha256(content).hexdigest()})"


def on_table(table: ForceTable, content: bytes, checked: int) -> str:
    grid, units = table.grid, table.units
    where = "".join(
        f", {what} “{name}”" for what, name in (("sheet", grid.sheet), ("table", grid.title)) if name
    )
    return (
        f"Forces of {checked} of {len(table.members)} members are from "
        f"{fingerprint(grid.file, content)}{where}, "
        f"in {', '.join(dict.fromkeys(units.values()))}. "
        "Its P is positive in tension, and is negated. "
        "Its moments are taken as first-order, with end I at the bottom."
    )


def on_axes(types: Sequence[Type], default: Direction) -> Iterator[str]:
    turned: dict[Direction, list[str]] = {}
    for each in types:
        turned.setdefault(each.keys.axis_2 or default, []).append(each.name)
    for axis_2, names in turned.items():
        whose = f"In {listed(names, _NAMED)}" if len(turned) > 1 else "In every member"
        yield f"{whose}, seen from end J, {describe_axes(axis_2)}."
    if measured := [each.name for each in types if any(takes_length(each.merged, axis) for axis in "xy")]:
        whose = listed(measured, _NAMED) if len(measured) < len(types) else "every member"
        yield f"In {whose}, lu runs from the first station to the last, and both are taken as supported."


def on_choice(choice: Choice) -> Iterator[str]:
    alike: dict[str, list[str]] = {}
    for name, entry in choice.combinations.items():
        parts = (
            "sustained P not given, so βd = 1"
            if entry.sustained is None
            else f"sustained P: {_part(entry.sustained)}"
        )
        sway = "" if entry.sway is None else f"; sway part: {_part(entry.sway)}"
        alike.setdefault("for shear only" if entry.only else parts + sway, []).append(name)
    if alike:
        groups = (f"{listed(names, _NAMED)} ({parts})" for parts, names in alike.items())
        yield f"Strength combinations: {'; '.join(groups)}."
    if choice.cases:
        mapped = (
            f"{case} = {(' or ' if case in 'WE' else ' + ').join(names)}{_habit(choice.keys.cases[case])}"
            for case, names in choice.cases.items()
        )
        yield f"Service cases, combined at every station: {'; '.join(mapped)}."
    if skipped := [name for name in choice.table.cases if name not in choice.used]:
        yield f"In {choice.table.grid.file} but not checked as loads: {listed(skipped, _NAMED)}."


def on_loads(loads: Sequence[FactoredLoad], has_envelope: bool) -> Iterator[str]:
    if any("least P" in load.name for load in loads):
        yield _LEAST_P
    if any(load.Mx_mid is not None or load.My_mid is not None for load in loads):
        yield "A moment off the line between the end moments is checked as one from transverse load."
    if has_envelope:
        yield _ENVELOPES


def _habit(source: CaseSource) -> str:
    said = [] if source.sustained is None else [f"{100 * source.sustained:g} % sustained"]
    said += [] if source.sway is None else ["sways the storey" if source.sway else "does not sway the storey"]
    return f" ({', '.join(said)})" if said else ""


def _part(part: float | dict[str, float]) -> str:
    if not isinstance(part, dict):
        return f"{100 * part:g} %"
    return sum_text(part)
