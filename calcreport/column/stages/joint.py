"""The ties within the depth of the floor at a column's top."""

from collections.abc import Iterator
from math import ceil, floor
from typing import Any, ClassVar

from calcreport.calc import derived, heading, note, sourced, stated_if_new
from calcreport.calc.units import LENGTH, STRESS
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.floor import Face, FloorRules, JointData
from calcreport.codes.increments import TIE_STEP
from calcreport.column.replay import agree
from calcreport.column.results.building import JointSets
from calcreport.column.results.column import ColumnResult
from calcreport.column.stage import Detail, Stage
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis, FramingMember, Joint


class JointStage(Stage[JointSets | None]):
    key = "joint"
    title = "Ties through the joint"
    glossary: ClassVar[dict[str, str]] = {
        "h_j": "Depth of the shallowest beam at the joint, or of the slab",
        "b_b": "Width of the narrower of two opposite beams at the joint",
        "b_j": "Larger side of the column",
        "s_j": "Spacing of the ties in the joint",
    }

    def applies(self, column: Column) -> bool:
        return bool(column.joint or column.floor or column.above) and not column.is_filled

    def problems(self, column: Column) -> Faults:
        if column.joint and column.spiral:
            yield ("joint",), "a spiral continues through the joint at its own pitch: expected no `joint`"
        elif column.joint and not _depths(column):
            yield ("joint",), "expected the floor's depth too: `floor.slab`, or the beams at the top"

    def run(self, done: ColumnResult, findings: Findings) -> JointSets | None:
        column, cage = done.column, done.member.cage
        if not (depths := _depths(column)):
            findings.not_checked.append("The ties through the joint: the floor's depth is not given.")
            return None
        if cage.spiral:
            note("The spiral continues through the joint at its own pitch.", clause="joint_ties")
            return None
        if not column.joint and _is_confined(done):
            note(
                "The floor confines the joint on four sides, so it needs no ties of its own.",
                clause="joint_ties",
            )
            return None
        rules, shape, end = column.edition.rules(FloorRules), cage.shape, done.detailing.end
        joint = JointData(
            sourced(end.spacing, "s_end") if end else done.detailing.spacing,
            derived(2 * cage.transverse.area, "d_t"),
            sourced(max(shape.width, shape.depth), "h_max"),
            min(depths),
            any(_beams(column, axis) for axis in AXES),
            column.concrete.fc,
            done.member.f_yt,
        )
        stated_if_new("Maximum strength that the ties count for", STRESS(joint.f_yt, "f_yt"))
        maximum, step = float(rules.maximum_joint_spacing(joint)), TIE_STEP[column.units]
        s = column.joint.spacing if column.joint else floor(maximum / step + 1e-9) * step or maximum
        spacing, limit = LENGTH(s, "s_j"), LENGTH(maximum, "s_j_max")
        findings.require("joint_tie_spacing", self.title, spacing, "<=", limit, "joint_ties", joins=True)
        sets = max(ceil(max(depths) / s - 1e-9), rules.minimum_layers)
        note(
            "{sets} of ties at {s}{chosen} within the floor's depth of {depth}.",
            sets=f"{sets} set{'s' * (sets > 1)}",
            s=LENGTH(s),
            chosen="" if column.joint else " (chosen)",
            depth=LENGTH(max(depths)),
        )
        return JointSets(max(depths), s, sets)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        if _depths(done.column):
            heading(self.title)
            printed, decided = self.run(done, findings), done.outcomes[self.key]
            agree("The sets of ties in the joint", printed and printed.sets, decided and decided.sets)

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        found = done.outcomes.get(self.key)
        return {"joint": found and found._asdict()}


def _beams(column: Column, axis: Axis) -> list[FramingMember]:
    top = getattr(column.slenderness.about(axis), "top", None)
    return [each for each in top.beams if each.kind in (None, "beam")] if isinstance(top, Joint) else []


def _widths(column: Column, axis: Axis) -> Iterator[float]:
    for beam in _beams(column, axis):
        yield from [sourced(beam.b or 0.0, row=("top", "beam", beam), within=axis)] * beam.count


def _depths(column: Column) -> list[float]:
    """Of the beams, or else of the slab."""
    slab = (column.floor and column.floor.slab) or 0.0
    beams = [max(beam.h, slab) for axis in AXES for beam in _beams(column, axis) if beam.h]
    return beams or [slab] * bool(slab)


def _is_confined(done: ColumnResult) -> bool:
    """Only at an interior column. A joint under seismic rules never counts as such."""
    column, shape = done.column, done.member.cage.shape
    if column.position != "interior" or column.seismic_design:
        return False
    sides = ("D", "D") if shape.kind == "circle" else ("b", "h")
    faces = [
        Face(symbol, width, tuple(_widths(column, axis)))
        for axis, symbol, width in zip(AXES, sides, (shape.width, shape.depth), strict=True)
    ]
    return column.edition.rules(FloorRules).is_confined(faces)
