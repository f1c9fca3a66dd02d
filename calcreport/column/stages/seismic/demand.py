"""The first seismic stage: all that does not depend on the hoops."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import ClassVar

from calcreport.calc import heading, note, recording, scope, stated
from calcreport.calc.units import FORCE, LENGTH, STRESS
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.seismic import (
    ALONG,
    AXES,
    ENDS,
    Actions,
    SeismicRules,
    SeismicSection,
    SeismicSystem,
)
from calcreport.codes.north_american.seismic.reporting import missing
from calcreport.column.replay import agree
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.seismic import SeismicDemand
from calcreport.column.section.heights import clear_height, sway_height
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.loads.combinations import holds_earthquake
from calcreport.column.stages.seismic.actions import actions_of, system_of, traced
from calcreport.column.stages.seismic.figure import write_curves
from calcreport.column.stages.seismic.flexure import Flexure
from calcreport.column.stages.seismic.frame import ColumnFrame, FrameJoint, beams_alone, beams_below
from calcreport.column.stages.seismic.proof import write_proofs
from calcreport.column.stages.seismic.symbols import GLOSSARY
from calcreport.column.stages.seismic.validation import seismic_problems
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.seismic import Seismic

UNBRACED = "The moment frame is only assumed to be braced, since no drift is given for its storey."
AT_ODDS = (
    "The share or other_column that is given at a joint counts on more from the column beyond it "
    "than its line shows."
)


class SeismicStage(Stage[SeismicDemand]):
    key = "seismic"
    title = "Seismic demands"
    covers = ("seismic",)
    glossary: ClassVar[Mapping[str, str]] = GLOSSARY

    def applies(self, column: Column) -> bool:
        return column.seismic_design is not None

    def problems(self, column: Column) -> Faults:
        return seismic_problems(column, _input(column))

    def screen(self, done: ColumnResult, findings: Findings) -> None:
        system_of(done, _input(done.column)).check_section(findings)

    def run(self, done: ColumnResult, findings: Findings) -> SeismicDemand:
        return _find_demand(done, findings)[0]

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        heading(self.title)
        (printed, flexure), decided = _find_demand(done, findings, detail == "brief"), done.outcomes[self.key]
        agree("The confined length", printed.demand.l_o, decided.demand.l_o)
        for axis, shear in printed.demand.shears.items():
            agree("The capacity shear", shear.V_e, decided.demand.shears[axis].V_e)
        write_curves(flexure, printed.maxima)
        if detail == "full":
            with scope("proof"):  # its factors and moments are not those that the hoops go by
                write_proofs(done, flexure, printed.maxima)

    def basis(self, done: ColumnResult) -> Iterable[str]:
        return done.member.edition.rules(SeismicRules).readings


def _input(column: Column) -> Seismic:
    assert column.seismic_design is not None
    return column.seismic_design


def _find_demand(
    done: ColumnResult, findings: Findings, briefly: bool = False
) -> tuple[SeismicDemand, Flexure]:
    seismic = _input(done.column)
    system, actions = system_of(done, seismic), actions_of(done, seismic)
    note("The column is designed as {system}.", system=system.title, clause=system.topic)
    _report_input(done, system, actions, findings)
    if recording():
        actions = traced(actions, done)
        _state_data(system.section, actions)
        if any(sway.V_amplified for sway in actions.sway.values()):
            done.column.standard.overstrength(seismic)  # prints it, where a formula gives it
    system.check_section(findings)
    flexure = Flexure(done.member, done.capacity, actions.P_min, actions.P_max)
    frame = ColumnFrame(flexure, seismic, done.others, actions.at_base, briefly)
    demand = system.demand(actions, frame, findings)
    joints = (frame.joint(axis, end) for axis in AXES for end in ENDS if "beams" in system.reads)
    if any(isinstance(joint, FrameJoint) and joint.is_at_odds for joint in joints):
        findings.qualify(AT_ODDS)
        note(AT_ODDS, tone="warning")
    if demand.l_o and any(sway.captive for sway in actions.sway.values()):
        words = "Its clear height is less than its length, so it may yield part way up: it is confined throughout."
        note(words, clause=system.length_topic)
        demand = replace(demand, full_height=True)
    if demand.bent_by_drift:
        note(
            "The resistance to the drift's moment counts on bars in tension, so their laps are tension laps."
        )
    if demand.shears and frame.misses_bars_from_below:
        rule = "The capacity shear with the stronger bars from below"
        missing(findings, rule, "they cannot be laid out in this section")
    if demand.l_o and not actions.lengths:
        missing(
            findings, "The confined length against a sixth of the clear height", "no clear height is given"
        )
    if demand.shears or demand.l_o:
        findings.not_checked.append("Shear and confinement in the beam-column joints, under earthquake load.")
    return SeismicDemand(done.member.edition, system, actions, demand, frame.maxima), flexure


def _state_data(section: SeismicSection, actions: Actions) -> None:
    stated("Range of seismic axial load", FORCE(actions.P_min, "P_f_min"), FORCE(actions.P_max, "P_f_max"))
    if section.f_y_below:
        stated("Yield strength of the bars from the storey below", STRESS(section.f_y_below, "f_y_below"))
    sizes = LENGTH(section.b, "h_min"), LENGTH(section.h, "h_max"), LENGTH(section.d_b, "d_b")
    heights = [LENGTH(max(actions.lengths), "l_u")] if actions.lengths else []
    stated("Sides, smallest bar and clear height", *sizes, *heights)


def _report_input(done: ColumnResult, system: SeismicSystem, actions: Actions, findings: Findings) -> None:
    """What was not given and is assumed, and what contradicts the line."""
    column, seismic, below = done.column, _input(done.column), done.below
    if seismic.supports_wall and not (actions.P_amplified and column.standard.under_wall(seismic)):
        rule = "Strength under the amplified earthquake load of a discontinued wall"
        missing(findings, rule, "the combinations are not known to hold it")
    marked = zip(done.loads.origins, done.loads.seismic, strict=True)
    if any(holds_earthquake(origin, column.cases) and not taken for origin, taken in marked):
        words = "The seismic combinations that the input names leave out one that holds earthquake load."
        findings.qualify(words)
        note(words, tone="warning")
    if seismic.system != "gravity" and any(
        each.framing.is_only_assumed_braced for each in done.restraints.values()
    ):
        findings.qualify(UNBRACED)
    if actions.at_base and "beams" in system.reads and seismic.beams:
        note("The column stands at the base, where no beams limit its moment.")
    for axis in AXES:
        if actions.lengths and clear_height(column, axis) is None:
            words = f"The seismic rules take the clear height about {axis} to be that about {ALONG[axis]}."
            findings.qualify(words)
            note(words)
        if (under := sway_height(column, axis)) and under != clear_height(column, axis):
            words = "About {axis}, the seismic rules take the clear height under the deepest beam, {under}."
            with scope(axis):
                note(words, axis=axis, under=LENGTH(under, "l_u"))
        own, theirs = beams_alone(seismic.joint(axis, "bottom")), beams_below(below, axis)
        if "beams" in system.reads and own and theirs and own != theirs:
            words = "The beams given at its bottom differ from those at the top of the column below."
            findings.qualify(words)
            note(words, tone="warning")
