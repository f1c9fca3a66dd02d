"""Slenderness about each axis, as a stage."""

from collections.abc import Iterator, Mapping
from math import isnan
from typing import Any, ClassVar

import numpy as np

from calcreport.calc import combination, heading, note, recording, scope
from calcreport.calc.units import RATIO
from calcreport.codes.contracts.bending import Bending, MomentDiagram, unmagnified
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.slenderness import SlenderColumn, SlendernessRules
from calcreport.column.replay import agree
from calcreport.column.results.column import ColumnResult, finite
from calcreport.column.results.loads import Loads
from calcreport.column.results.slenderness import DesignMoments, Restraint
from calcreport.column.stage import Detail, Stage, with_governing
from calcreport.column.stages.slenderness.restraint import check_given_k, find_restraint
from calcreport.column.stages.slenderness.section import bent_section
from calcreport.column.stages.slenderness.storey import check_storey_load, lone_cantilever, storey_data
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis, Framing


class SlendernessStage(Stage[DesignMoments]):
    key = "slenderness"
    shares_symbols = True
    glossary: ClassVar[Mapping[str, str]] = {
        "Q_0": "Stability index under short-term load",
        "k_e": "Effective length factor that the ends give",
        "delta_s_given": "Sway magnifier, as given",
        "delta_s_calc": "Sway magnifier from the storey's data",
        "delta_s_st": "Sway magnifier of the storey",
        "delta_s_col": "Sway magnifier of the column by itself",
    }

    def applies(self, column: Column) -> bool:
        return True

    def problems(self, column: Column) -> Faults:
        edition, options = column.edition, column.options
        refused = edition.rules(SlendernessRules).refused_options(options.EI, options.Cm_minimum)
        for key, instead in refused.items():
            yield ("options", key), f"{edition.name} {instead}"
        if column.composite and options.EI == "refined":
            yield ("options", "EI"), "a composite section has its own formula for EI: leave this key out"

    def run(self, done: ColumnResult, findings: Findings) -> DesignMoments:
        member, loads = done.member, done.loads
        restraints: dict[Axis, Restraint] = {}
        bending: dict[Axis, Bending] = {}
        for axis in AXES:
            if framing := done.column.slenderness.about(axis):
                restraints[axis] = find_restraint(member, axis, framing)
                _check_frame(done, restraints[axis], findings)
                bending[axis] = _design_moments(done, restraints[axis], loads, findings)
            else:
                bending[axis] = unmagnified(_diagram(loads, axis))
        findings.not_checked += _omissions(restraints, loads)
        if (axes := [axis for axis in AXES if axis not in restraints]) and done.column.is_loaded:
            findings.qualify(
                f"No length is given for bending about {' or '.join(axes)}, so slenderness is not checked there: "
                "the column is assumed to be short."
            )
        return DesignMoments(restraints, bending)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        member, names = done.member, done.loads.names
        # A combination that breaks a slenderness rule, or draws a warning, is worked even if it does not govern.
        flagged = [
            names.index(check.combination)
            for check in done.findings[self.key].checks
            if check.status != "pass" and check.combination
        ]
        for axis, restraint in done.restraints.items():
            with scope(axis):
                heading(f"{'Slenderness' if detail == 'brief' else 'Effective length'} about {axis}")
                _write_bracing(restraint.framing)
                printed = find_restraint(member, axis, restraint.framing, proves=detail == "full")
                for key in ("k", "k_sway", "r", "klu_r"):
                    agree(f"{key} about {axis}", getattr(printed, key), getattr(restraint, key))
                _check_frame(done, printed, findings)
                if detail != "brief":
                    heading(f"Slenderness about {axis}")
                for lane in dict.fromkeys([*with_governing(done, detail), *flagged]):
                    heading(f"Combination {names[lane]}", level=2)
                    with combination(names[lane]):
                        bending = _design_moments(done, printed, done.loads.lane(lane), findings)
                    _agree(bending, done.bending[axis], lane, f"about {axis} in {names[lane]}")

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        return {"axes": {axis: _restraint(done.restraints.get(axis)) for axis in AXES}}


def _check_frame(done: ColumnResult, restraint: Restraint, findings: Findings) -> None:
    """The rules that no load combination affects."""
    klu_r = RATIO(restraint.klu_r, "lambda_u_s" if restraint.k_sway else "lambda_u")
    rules, axis = done.member.edition.rules(SlendernessRules), restraint.axis
    rules.check_range(axis, klu_r, findings)
    check_given_k(restraint, findings)
    rules.check_stiffness(axis, bent_section(done.member, axis), findings)
    check_storey_load(done.column, restraint, findings)


def _design_moments(done: ColumnResult, restraint: Restraint, loads: Loads, findings: Findings) -> Bending:
    member, axis, framing = done.member, restraint.axis, restraint.framing
    moments, storey, alone = _diagram(loads, axis), storey_data(member, restraint, loads, done.others), None
    if framing.is_cantilever:
        moments = moments._replace(top_sway=moments.top, bottom_sway=moments.bottom)
        alone = lone_cantilever(member, restraint, loads)
    elif framing.sway and recording() and getattr(loads.origins[0], "sway", True) is None:
        note(
            "The load gives no sway part, so if the storey sways, its whole moments are assumed to be due to sway."
        )
    column = SlenderColumn(
        axis=axis,
        section=bent_section(member, axis),
        l_u=framing.lu,
        k=restraint.k,
        r=restraint.r,
        klu_r=restraint.slenderness,
        klu_r_sway=restraint.sway_slenderness,
        leans=framing.is_pin_ended,
        transverse_load=framing.transverse_load,
        Cm_minimum=member.column.options.Cm_minimum,
        names=loads.names,
        P_f=loads.P,
        P_sus=loads.P_sustained,
        moments=moments,
        storey=storey or alone,
        alone=alone if storey else None,
    )
    return member.edition.rules(SlendernessRules).design_moments(column, findings)


def _diagram(loads: Loads, axis: Axis) -> MomentDiagram:
    moments = loads.moments[axis]
    return MomentDiagram(moments.top, moments.bottom, moments.top_sway, moments.bottom_sway, moments.mid)


def _agree(printed: Bending, decided: Bending, lane: int, place: str) -> None:
    """Holds each result of a printed combination against the one that decided."""
    for ours, theirs in ((printed, decided), (printed.ends, decided.ends)):
        for key, values in vars(theirs).items():
            if isinstance(values, np.ndarray):
                agree(f"{key} {place}", getattr(ours, key), values[lane])


def _omissions(restraints: Mapping[Axis, Restraint], loads: Loads) -> Iterator[str]:
    for axis in AXES:
        if axis not in restraints:
            yield f"Slenderness about {axis}: no length is given, so the column is assumed to be short about that axis."
            continue
        framing = restraints[axis].framing
        if not framing.sway and not framing.storey:
            yield f"Sway about {axis}: no drift is given, so the storey is assumed to be braced."
        if framing.sway and not framing.has_sway_k:
            yield f"The slenderness ratio in sway about {axis}: neither the ends nor k_sway are given."
        if framing.transverse_load and all(map(isnan, loads.moments[axis].mid)):
            yield f"The moment between the ends about {axis}: M{axis}_mid is not given, so at most M2 is assumed."


def _write_bracing(framing: Framing) -> None:
    if framing.is_cantilever:
        note(
            "A free end lets every moment sway the column, so all of them are magnified as sway moments. "
            "$k$ is found twice: braced, for the column between its ends, and in sway."
        )
    elif framing.sway:
        note(
            "The storey may sway. The braced $k$ is for the column between its ends, and there is another in sway."
        )
    elif framing.storey:
        note(
            "The storey is taken as braced. Its drift must show that, by $Q$ in each combination.",
            clause="stability_index",
        )
    else:
        declared = "sway" in framing.model_fields_set
        note(
            "The storey is assumed to be braced (non-sway), {why}. Its stability index $Q$ is not calculated, "
            "and must be at most 0.05.",
            why="as specified" if declared else "since its loads and drift are not given",
            clause="stability_index",
        )


def _restraint(restraint: Restraint | None) -> dict[str, float | None]:
    keys = ("psi_top", "psi_bottom", "k", "k_sway", "klu_r")
    if restraint is None:
        return dict.fromkeys(keys)
    values = (*(restraint.psi or (None, None)), restraint.k, restraint.k_sway, restraint.klu_r)
    return dict(zip(keys, map(finite, values), strict=True))
