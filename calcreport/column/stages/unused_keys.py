"""Lists the keys that a column gives but has no need of, so that none is passed over in silence.

A key that shows a likely mistake by being idle is a warning instead: see inputs/plausibility/unused.py.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from calcreport.calc import heading, note
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.seismic import OPTIONAL_KEYS
from calcreport.codes.north_american.bars import FULL_STEEL_RATIO
from calcreport.column.results.column import ColumnResult
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.key_titles import title_of
from calcreport.model.framing import AXES, ENDS, Axis, End
from calcreport.model.loading import ImportedLoad


class Unused(NamedTuple):
    key: str
    value: float | str | None  # None where it is more than one value
    reason: str


class Rule(NamedTuple):
    keys: str  # paths within a column; `*` is every member of a list or a mapping
    reason: str
    holds: Callable[[Any], object]  # of the ColumnResult; asked only if the key is given, so its parents are


def _sways(done: ColumnResult, axis: Axis) -> bool:
    return axis in done.restraints and bool(done.restraints[axis].framing.sway)


def _has_storey(done: ColumnResult) -> bool:
    return any(each.framing.sway or each.framing.storey for each in done.restraints.values())


def _needs_stiffness(done: ColumnResult) -> bool:
    framings = [each.framing for each in done.restraints.values()]
    summed = any(each.is_cantilever or (each.storey and each.storey.columns) for each in framings)
    return (
        summed or bool(done.column.second_order) or any(each.EI is not None for each in done.bending.values())
    )


def _minimum_governs(done: ColumnResult) -> bool:
    magnified = (each for each in done.bending.values() if each.Cm is not None)
    return any(np.any(~np.isnan(np.asarray(each.Cm)) & (each.M2_min > each.ends.M2)) for each in magnified)


def _has_shear(done: ColumnResult, axis: Axis) -> bool:
    moments = done.loads.for_shear.moments[axis]
    has_length = axis in done.restraints or done.column.detailing.clear_height
    forces = np.array(moments) if has_length else moments.shear
    return bool(done.column.seismic_design or np.nan_to_num(forces).any())


def _needs_bond(done: ColumnResult) -> bool:
    lap = done.detailing.lap
    return bool((lap and lap.tension) or done.column.foundation or done.column.seismic_design)


def _storey_rules(axis: Axis) -> Iterator[Rule]:
    def storey(done: ColumnResult) -> Any:
        return done.restraints[axis].framing.storey

    yield Rule(
        f"slenderness.{axis}.storey.height slenderness.{axis}.storey.drift_includes_creep",
        "the storey has no drift",
        lambda done: not storey(done).drift,
    )
    yield Rule(
        f"slenderness.{axis}.storey.method",
        "only one of ΣPc and Q can give δs",
        lambda done: not (_sways(done, axis) and storey(done).drift and storey(done).has_critical_load),
    )
    yield Rule(
        " ".join(f"factored.*.sway.M{axis}{end}" for end in ("", "_top", "_bottom")),
        f"the storey does not sway in bending about {axis}",
        lambda done: not _sways(done, axis) and any(_sways(done, each) for each in AXES),
    )


def _beam_rule(axis: Axis, end: End) -> Rule:
    return Rule(
        f"seismic.beams.{axis}.{end}.Mn seismic.beams.{axis}.{end}.Mr",
        "a ductile frame takes Mpr",
        lambda done: done.column.seismic.system == "ductile" and done.column.seismic.joint(axis, end).Mpr,
    )


def _system_rule(key: str) -> Rule:
    reason = "no rule of this seismic system uses it"
    return Rule(f"seismic.{key}", reason, lambda done: key not in done.outcomes["seismic"].system.reads)


RULES = (
    Rule("steel.fy", "there are no bars", lambda done: not done.member.cage.bars),
    Rule("steel.fyt", "there are no ties", lambda done: done.column.is_filled),
    Rule(
        "position", "no floor is described", lambda done: not (done.column.floor or done.column.floor_below)
    ),
    Rule(
        "design",
        "nothing is left open for it to choose",
        lambda done: not done.column.design.choices and done.status == "pass",  # advice keeps to its limits
    ),
    Rule("bars.unit", "the bars are not placed by coordinates", lambda done: done.column.bars.at is None),
    Rule("bars.cover bars.cover_to", "the bars are placed by coordinates", lambda done: done.column.bars.at),
    Rule("loading combinations", "there are no service loads to combine", lambda done: not done.column.loads),
    Rule("options.r", "no axis has a length", lambda done: not done.restraints),
    Rule("options.r", "a composite section has its own formula", lambda done: done.column.composite),
    Rule("options.EI", "no combination needs its stiffness", lambda done: not _needs_stiffness(done)),
    Rule(
        "options.EI",
        "a composite section has its own formula",
        lambda done: done.column.composite and isinstance(done.column.options.EI, str),
    ),
    Rule("options.Cm_minimum", "no minimum moment is magnified", lambda done: not _minimum_governs(done)),
    Rule(
        "options.reduced_area",
        "the steel ratio is at least 1 %",
        lambda done: done.member.rho >= FULL_STEEL_RATIO,
    ),
    Rule(
        "options.contour_exponent",
        "no combination bends the column about both axes",
        lambda done: not (done.strength.Mx * done.strength.My).any(),
    ),
    Rule("factored.*.sustained", "no axis has a length", lambda done: not done.restraints),
    Rule(
        "loads.*.sway factored.*.sustained_shear",
        "the storey does not sway",
        lambda done: not _has_storey(done),
    ),
    Rule(
        "factored.*.sway",
        "the storey does not sway",
        lambda done: not any(_sways(done, each) for each in AXES),
    ),
    *_storey_rules("x"),
    *_storey_rules("y"),
    Rule(
        "detailing.exposure detailing.aggregate detailing.epoxy detailing.height detailing.splice detailing.offset",
        "there are no bars",
        lambda done: not done.member.cage.bars,
    ),
    Rule(
        "detailing.clear_height detailing.web_x detailing.web_y",
        "the shear of a composite section is not checked",
        lambda done: done.column.composite,
    ),
    Rule("detailing.web_x", "there is no shear along x", lambda done: not _has_shear(done, "y")),
    Rule("detailing.web_y", "there is no shear along y", lambda done: not _has_shear(done, "x")),
    Rule(
        "detailing.splice.share detailing.splice.staggered",
        "the bars are not lapped",
        lambda done: done.column.detailing.splice.type != "lap",
    ),
    Rule("detailing.epoxy", "no bar is lapped in tension", lambda done: not _needs_bond(done)),
    Rule(
        "detailing.offset.face",
        "with dowels no bar is bent",
        lambda done: done.column.detailing.offset.dowels,
    ),
    Rule(
        "seismic.Rd seismic.Ro",
        "the loads follow ASCE 7",
        lambda done: "Rd" not in done.column.standard.keys,
    ),
    Rule(
        "seismic.SDS seismic.rho seismic.Omega0",
        "the loads follow the NBCC",
        lambda done: "SDS" not in done.column.standard.keys,
    ),
    Rule(
        "seismic.Omega0 seismic.Rd seismic.Ro",
        "no combinations are generated",
        lambda done: done.column.combinations or not done.column.loads,
    ),
    Rule(
        "seismic.Omega0",
        "a special frame needs it only under a discontinued wall",
        lambda done: done.column.seismic.system == "special" and not done.column.seismic.supports_wall,
    ),
    *map(_system_rule, OPTIONAL_KEYS),
    *(_beam_rule(axis, end) for axis in AXES for end in ENDS),
    Rule(
        "takedown.K_LL",
        "live load is not reduced by ASCE 7",
        lambda done: not (done.column.takedown.reduce_live_load and "K_LL" in done.column.standard.keys),
    ),
    Rule(
        "takedown.floors.*.beams.*.area",
        "live load is not reduced",
        lambda done: not done.column.takedown.reduce_live_load,
    ),
    Rule(
        "takedown.unit_weight",
        "no floor has a slab or a height",
        lambda done: not any(floor.slab or floor.height for floor in done.column.takedown.carried),
    ),
    Rule(
        "second_order.creep", "the analysis is elastic", lambda done: not done.column.second_order.nonlinear
    ),
)
_PATHS = [
    [(key, key.split("."), key.partition(".*")[0].split(".")) for key in rule.keys.split()] for rule in RULES
]


class UnusedKeysStage(Stage[None]):
    """It decides nothing, so it looks at the keys only when a result is written."""

    key = "unused_keys"

    def run(self, done: ColumnResult, findings: Findings) -> None:
        return None

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        if listed := in_words(done, title_of):
            heading("Inputs with no effect")
            note("These inputs have no effect on this column: {inputs}.", inputs="; ".join(listed))

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        return {self.key: [each._asdict() for each in unused_keys(done)]}


def unused_keys(done: ColumnResult) -> list[Unused]:
    """The keys that are given and have no effect on this column, each with the first reason that holds."""
    found: dict[str, Unused] = {}
    given = done.column.model_fields_set
    for rule, paths in zip(RULES, _PATHS, strict=True):
        # The rule is asked before a list is searched, since a building has 50,000 loads.
        open_paths = [
            (key, path)
            for key, path, head in paths
            if head[0] in given and _first(done.column, head) is not None
        ]
        for key, path in open_paths if open_paths and rule.holds(done) else ():
            if (value := _first(done.column, path)) is not None:
                single = "*" not in path and isinstance(value, float | int | str)
                found.setdefault(key, Unused(key.replace(".*", ""), value if single else None, rule.reason))
    return list(found.values())


def in_words(done: ColumnResult, name: Callable[[str], str] = str) -> list[str]:
    """The unused keys, as a phrase for each reason."""
    keys: dict[str, dict[str, None]] = {}
    for each in unused_keys(done):
        keys.setdefault(each.reason, {})[name(each.key)] = None
    return [f"{', '.join(names)}, as {reason}" for reason, names in keys.items()]


def _first(part: Any, path: list[str]) -> Any:
    """The first value that is given at this path; None if there is none."""
    for depth, step in enumerate(path):
        if step == "*":
            members = part.values() if isinstance(part, dict) else part
            if rest := path[depth + 1 :]:  # few of a building's loads give the key, which is quick to see
                members = [each for each in members if rest[0] in each.__pydantic_fields_set__]
            # The design basis says how an analysis program's loads were read.
            values = (_first(each, rest) for each in members if not vars(each).get("axis_2"))
            return next((value for value in values if value is not None), None)
        if step not in getattr(part, "model_fields_set", ()):
            return None
        if isinstance(part, ImportedLoad) and not getattr(part, step):  # it counts every key as set
            return None
        part = getattr(part, step)
    return part
