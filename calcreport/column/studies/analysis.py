"""The section's resistance at a given eccentricity, axial load or neutral axis, or at the balanced point."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from math import atan2, cos, hypot, isnan, pi, sin
from typing import Any, Literal

import numpy as np

from calcreport.calc import (
    compare,
    derived,
    heading,
    note,
    recording,
    root,
    scope,
    stated,
    stated_if_new,
    symbols,
    unrecorded,
)
from calcreport.calc.digits import SAME
from calcreport.calc.units import ANGLE, FORCE, LENGTH, MOMENT, RATIO, UnitSystem
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.column.stages.strength.control_points import at_strain
from calcreport.column.stages.strength.resistance import hold_state, write_state
from calcreport.column.tables import table_of
from calcreport.errors import Faults
from calcreport.formulas import analysis as steps
from calcreport.formulas.properties import yield_strain
from calcreport.formulas.strength import farthest_strain
from calcreport.mechanics.resistance import at_eccentricity, resistance
from calcreport.model import Column
from calcreport.model.studies import SectionState

Mode = Literal["tension", "balanced", "compression"]
_MODES = {
    "tension": "The farthest bar yields before the concrete crushes: a tension failure.",
    "balanced": "The farthest bar yields just as the concrete crushes: a balanced failure.",
    "compression": "The concrete crushes before the farthest bar yields in tension: a compression failure.",
}


@dataclass(frozen=True)
class State:
    """Design resistances. Where the section has no such state, `reason` says why and the rest is None."""

    request: str
    Pr: float | None = None
    Mr: float | None = None
    Mrx: float | None = None
    Mry: float | None = None
    e: float | None = None
    c: float | None = None
    epsilon_t: float | None = None
    phi: float | None = None
    mode: Mode | None = None
    capped: bool = False
    Pr_uncapped: float | None = None
    reason: str | None = None

    def text(self, units: UnitSystem) -> str:
        if self.reason:
            return f"{self.request}: no resistance. {self.reason}"
        P = FORCE(self.Pr).text(units) + " (capped)" * self.capped
        return f"{self.request}: {P} with {MOMENT(self.Mr).text(units)}; {self.mode} failure."


@dataclass(frozen=True)
class States:
    states: tuple[State, ...]

    def to_dict(self) -> list[dict[str, Any]]:
        return [asdict(state) for state in self.states]

    def remarks(self, units: UnitSystem) -> Iterator[str]:
        return (state.text(units) for state in self.states)


def problems(column: Column) -> Faults:
    """What is wrong with its input."""
    yield from ()  # a request that this section cannot meet is answered, not refused


def run(result: ColumnResult, findings: Findings) -> States:
    """Analyses the section in the states that are asked for."""
    requests = (
        SectionState(balanced=True) if isinstance(each, str) else each for each in result.column.analysis
    )
    states = []
    for index, request in enumerate(requests):
        with scope(("state", index)):  # an equal resistance in another state is no source for this one
            states.append(_analyse(result, request))
    return States(tuple(states))


def write(result: ColumnResult, findings: Findings) -> None:
    """Prints its working."""
    heading("Section analysis")
    states = run(result, findings).states
    if len(states) > 1:
        heading("All the states", level=2)
    modes = [f"{s.mode}, capped" if s.capped else s.mode or "no resistance" for s in states]
    table_of(
        "Resistance in each state",
        [
            ("State", None, [state.request for state in states]),
            ("$c$", LENGTH, [state.c for state in states]),
            ("$P_r$", FORCE, [state.Pr for state in states]),
            ("$M_r$", MOMENT, [state.Mr for state in states]),
            ("$e$", LENGTH, [state.e for state in states]),
            ("Failure", None, modes),
        ],
    )


def _analyse(result: ColumnResult, request: SectionState) -> State:
    state, section = State(_title(request, result.column.units)), result.capacity.section
    heading(state.request, level=2)
    direction, e = _line_of_load(request)
    if request.P is not None and (reason := _beyond_limits(result, request.P)):
        note("{reason}", reason=reason, tone="warning")
        return replace(state, reason=reason)
    angle, c, solved_for = _neutral_axis(result, request, direction, e)
    if isnan(c):
        reason = "At this axial load the section is in equilibrium only with a moment in another direction."
        note("{reason}", reason=reason, tone="warning")
        return replace(state, reason=reason)

    P, Mx, My, epsilon_t, phi = map(float, section.forces(angle, c))
    if abs(My * cos(direction) - Mx * sin(direction)) > 1e-6 * section.moment_scale:
        direction = atan2(My, Mx)
        note("The section is unsymmetrical, so this neutral axis gives a moment about both axes.")
    P, M = P if request.P is None else request.P, Mx * cos(direction) + My * sin(direction)
    M = M if abs(M) > 1e-8 * section.moment_scale else 0.0
    if recording():
        with symbols(P_f="P_r"):  # no load is applied
            printed = write_state(result, angle, c, direction, solved_for)
        hold_state(result, printed, P, M)
    if P > 0:
        e = steps.eccentricity.using(title="Check of the eccentricity" if e is not None else None)(M, P)
    state = replace(state, Pr=P, Pr_uncapped=P, c=c, epsilon_t=epsilon_t, phi=phi)
    state = replace(state, mode=_mode(result, angle, c))

    P_max = result.capacity.limits.P_max
    outcomes = ("within the maximum", "the maximum governs")
    if P > 0 and not compare(
        "Maximum axial resistance",
        FORCE(P, "P_r"),
        "<=",
        FORCE(P_max, "P_r_max"),
        outcomes=outcomes,
        failing=None,
    ):
        note(
            "The code allows no more than {P}, so the axial resistance is capped at that.",
            P=FORCE(P_max, "P_r_max"),
        )
        if request.c is None and not request.balanced:
            M = steps.capped_moment(P_max, e)
        state, e = replace(state, Pr=P_max, capped=True), M / P_max
    Mrx, Mry = (M * round(part(direction), 12) + 0.0 for part in (cos, sin))
    return replace(state, Mr=M, Mrx=Mrx, Mry=Mry, e=e)


def _title(request: SectionState, units: UnitSystem) -> str:
    kinds = {"e": LENGTH, "ex": LENGTH, "ey": LENGTH, "P": FORCE, "c": LENGTH}
    given = [
        f"{key} = {kind(x).text(units)}"
        for key, kind in kinds.items()
        if (x := getattr(request, key)) is not None
    ]
    about = f", about {request.axis}" * (request.ex is None and request.ey is None)
    return f"At {', '.join(given) or 'the balanced point'}{about}{', reversed' * request.reversed}"


def _line_of_load(request: SectionState) -> tuple[float, float | None]:
    """The moment's direction, and the eccentricity if one is given."""
    if request.ex is not None or request.ey is not None:
        ex, ey = request.ex or 0.0, request.ey or 0.0
        return atan2(ex, ey), hypot(ex, ey)
    backwards = request.reversed != ((request.e or 0.0) < 0)
    direction = {"x": (0.0, pi), "y": (pi / 2, -pi / 2)}[request.axis][backwards]
    return direction, None if request.e is None else abs(request.e)


def _beyond_limits(result: ColumnResult, P: float) -> str | None:
    limits = result.capacity.limits
    limit, sense = (limits.P_tension, "tension") if P < 0 else (limits.P_max, "compression")
    if abs(P) <= limit * (1 + SAME):
        return None
    return f"The load exceeds the maximum resistance in {sense}, {FORCE(limit).text(result.column.units)}."


def _neutral_axis(
    result: ColumnResult, request: SectionState, direction: float, e: float | None
) -> tuple[float, float, float | None]:
    """Its angle and depth, and the axial load if they were solved for one."""
    section, materials = result.capacity.section, result.capacity.section.materials
    if request.c is not None:
        stated("Depth of the neutral axis, as given", LENGTH(derived(request.c), "c"))
        return direction, request.c, None
    if request.balanced:
        epsilon_y = yield_strain(materials.f_y, materials.E_s)
        angle, c = (float(each[0]) for each in at_strain(section, direction, np.array([epsilon_y])))
        if abs(angle - direction) > 1e-9:
            root("Angle of the neutral axis that keeps the moment's direction", ANGLE(angle, "theta_n"))
        d_max = _farthest(result, angle, c)
        stated("Depth of the farthest bar", LENGTH(d_max, "d_max"))
        return angle, steps.balanced_depth(d_max, materials.epsilon_cu, epsilon_y), None
    if e is None:
        far = section.moment_scale
        found = resistance(section, request.P or 0.0, far * cos(direction), far * sin(direction))
    else:
        found = at_eccentricity(section, e * sin(direction), e * cos(direction))
    return float(found.angle), float(found.c), float(found.P)


def _farthest(result: ColumnResult, angle: float, c: float) -> float:
    section = result.capacity.section
    return float(section.farthest_steel(section.strains(np.array([angle]), np.array([c])))[0].item())


def _mode(result: ColumnResult, angle: float, c: float) -> Mode:
    materials = result.capacity.section.materials
    with unrecorded():
        epsilon_y = yield_strain(materials.f_y, materials.E_s)
    epsilon_y, d_max = derived(epsilon_y, "epsilon_y", "epsilon_ty", "f_y"), _farthest(result, angle, c)
    stated_if_new("Depth of the farthest bar", LENGTH(d_max, "d_max"))
    strain = farthest_strain.using(title="Mode of failure")(materials.epsilon_cu, d_max, c)
    outcomes = ("the bar yields", "the bar does not yield")
    yields = compare(
        None, RATIO(strain, "epsilon_t"), ">=", RATIO(epsilon_y, "epsilon_y"), outcomes=outcomes, failing=None
    )
    mode: Mode = "compression" if not yields else "tension" if strain > epsilon_y * (1 + 1e-6) else "balanced"
    note(_MODES[mode])
    return mode
