"""How the bars pass into the column above: straight, bent to an offset, or by dowels."""

from collections.abc import Sequence
from math import pi

from calcreport.calc import heading, note, scope, stated, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.calc.units import LENGTH, STRESS
from calcreport.codes.contracts.detailing import Crank, OffsetBend
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.trial import Trial
from calcreport.codes.increments import LAP_STEP, rounded_up
from calcreport.codes.north_american.offsets import bar_shift, corner_shift
from calcreport.column.results.detailing import Detailing, FloorDowels, Transition
from calcreport.column.section.hoop import Hoop
from calcreport.column.section.member import Member
from calcreport.column.section.partners import unpartnered_on_faces
from calcreport.column.section.support import Link
from calcreport.column.section.webs import count_legs, outer_rows
from calcreport.model import Column
from calcreport.model.detailing import Offset
from calcreport.model.framing import AXES
from calcreport.model.section import Circle, Outline, Rectangle
from calcreport.model.storeys import Above

SAME_GRADE = 0.002  # 60 ksi and 414 MPa are one grade
UNANCHORED = "The anchorage of the bars that stop in the floor: the strength at the top counts on them."


def check_transition(detailing: Detailing, upper: Column | None, findings: Findings) -> Transition:
    """As `detailing.offset` describes it, or else as the column above requires. That is `upper`, if it is known."""
    member, hoop, links = detailing.member, detailing.hoop, detailing.links
    column = member.column
    above, offset = column.above if isinstance(column.above, Above) else None, column.detailing.offset
    step = face_step(column.section, above.section) if above and above.section else 0.0
    f_y = _higher_grade(member, upper) or member.f_y  # of any dowels
    A_b, A_b_above = (
        member.cage.largest.single.area,
        column.bar(above.size).area if above and above.size else 0.0,
    )
    is_lighter = A_b_above * f_y > A_b * member.f_y * (1 + SAME)
    if offset is None and (step != 0 or is_lighter):
        offset = _chosen(member, hoop, links, None if is_lighter else step)
    # A weaker bar cannot carry the force of one above, so it is no partner for it.
    partners = 0 if is_lighter else sum(each.count for each in member.cage.bars)
    surplus = max((above.count or 0) - partners, unpartnered_on_faces(column, upper)) if above else 0
    if offset is None and surplus <= 0:
        if column.above == "none":
            findings.not_checked.append("The anchorage of the bars in the roof: they are listed as straight.")
        elif not (above and above.section):
            findings.not_checked.append("Offset bars: none is described.")
        return Transition()
    heading("Offset bars" if offset and not offset.dowels else "Dowels to the column above", level=2)
    if step:
        words = "The column above is assumed to share this one's centre line, so the face steps in by {step}."
        note(words, step=LENGTH(step))
    if is_lighter:
        how = "larger" if A_b_above > A_b * (1 + SAME) else "of a higher grade"
        note(f"The bars above are {how} than these, which cannot carry their force across the floor.")
    if offset and offset.dowels:
        note(
            "The bars stop below the floor, and dowels lap with the bars of both columns.",
            clause="offset_bars",
        )
        if A_b_above * ((above and above.count) or 0) * f_y < member.A_st * member.f_y * (1 - SAME):
            findings.not_checked.append(UNANCHORED)
        dowels = _dowels(detailing, above, above.count if above else None, f_y, findings)
        return Transition(None, True, dowels)
    crank = None
    if offset:
        crank = check_bend(member, hoop, links, _across(offset, step, findings), findings)
    if surplus <= 0:
        return Transition(crank)
    note("{n} bars of the column above have no partner here, and each needs a dowel.", n=surplus)
    return Transition(crank, False, _dowels(detailing, above, surplus, f_y, findings))


def face_step(lower: Outline, upper: Outline) -> float | None:
    """Of two columns on one centre line. None where no bar of the lower can be bent into the upper."""
    match lower, upper:
        case Rectangle() as low, Rectangle() as up:
            steps = [(low.b - up.b) / 2, (low.h - up.h) / 2]
        case Circle() as low_circle, Circle() as up_circle:
            steps = [(low_circle.diameter - up_circle.diameter) / 2]
        case _:
            return 0.0 if lower == upper else None
    return round(max(steps), 6) + 0.0 if min(steps) > -1e-6 else None


def bars_come_up(member: Member) -> bool:
    """From the column below. Where the face steps in too far for that, dowels like its own bars do."""
    column, below = member.column, member.column.below
    if not below or (step := face_step(below.section, column.section) if below.section else 0.0) is None:
        return False
    with unrecorded():
        member.edition.detailing.check_face_step(step, trial := Trial(member.edition))
    return bool(trial.passes)


def grade_from_below(member: Member, below: Column | None) -> float:
    """fy of the bars that come up from below, where it is above the column's own; otherwise 0."""
    return f_y if (f_y := _higher_grade(member, below)) and bars_come_up(member) else 0.0


def _higher_grade(member: Member, other: Column | None) -> float:
    return other.steel.fy if other and other.steel.fy > member.f_y * (1 + SAME_GRADE) else 0.0


def _chosen(member: Member, hoop: Hoop | None, links: Sequence[Link], step: float | None) -> Offset:
    """Bent bars where they would pass, and otherwise dowels."""
    if step:
        bent, trial = Offset.model_construct(face=step), Trial(member.edition)
        with unrecorded():
            check_bend(member, hoop, links, bent, trial)
        if trial.passes and not trial.not_checked:
            return bent
    return Offset.model_construct(dowels=True)


def _across(offset: Offset, step: float | None, findings: Findings) -> Offset:
    """An offset that was typed, held against the column above."""
    if step is None:
        findings.qualify(
            "An offset is given, but no bar can be bent into the section above: it needs dowels."
        )
    elif step > offset.face + 1e-6:
        if offset.face or offset.shift:
            title, moves = "Offset against the step to the column above", offset.face or offset.shift
            findings.require("offset_step", title, LENGTH(moves), ">=", LENGTH(step), None, failing="warning")
        if not offset.face:
            return offset.model_copy(update={"face": step})
    return offset


def check_bend(
    member: Member, hoop: Hoop | None, links: Sequence[Link], offset: Offset, findings: Findings
) -> Crank:
    """The step, the slope, and the ties for the thrust."""
    rules = member.edition.detailing
    if offset.face:
        rules.check_face_step(offset.face, findings)
    bend = OffsetBend(
        offset.shift or _shift(member, offset.face),
        offset.length,
        offset.ties,
        _heaviest_face(member, hoop, links),
        member.cage.transverse,
        member.f_y,
        min(member.f_yt, member.edition.greatest_yield_strength),
    )
    return rules.check_offset(bend, findings)


def _shift(member: Member, face: float) -> float:
    """How far a bar moves to lap inside one above. Where both faces at a corner step in, its bar moves diagonally."""
    lower, d_b = member.column.section, member.cage.largest.diameter
    upper = member.column.above.section if isinstance(member.column.above, Above) else None
    if isinstance(lower, Rectangle) and isinstance(upper, Rectangle):
        side = min((lower.b - upper.b) / 2, (lower.h - upper.h) / 2, face)
        if side > 1e-6:
            stated("Steps in the two faces at a corner", LENGTH(face, "e_face"), LENGTH(side, "e_side"))
            return corner_shift(face, side, d_b)
    stated("Step in the face", LENGTH(face, "e_face"))
    return bar_shift(face, d_b)


def _dowels(
    detailing: Detailing, above: Above | None, number: int | None, f_y: float, findings: Findings
) -> FloorDowels | None:
    """Of the size of the bars above. They lap in tension with this column's, by the larger of the two sizes."""
    member, own = detailing.member, detailing.lapped_bar
    if not (above and above.size and number and own):
        findings.not_checked.append("The dowels at the step in the column's face.")
        return None
    dowel = member.column.bar(above.size)
    d_b = max(dowel.diameter, own.d_b)
    is_stronger = f_y > member.f_y * (1 + SAME)
    with scope("dowels"), symbols(d_b="d_b_dowel", **({"f_y": "f_y_dowel"} if is_stronger else {})):
        if is_stronger:
            stated("The dowels must be of the grade of the bars above", STRESS(f_y, "f_y"))
        stated("The larger of the dowels and the bars that they lap with", LENGTH(d_b, "d_b"))
        lap = member.edition.laps.dowel_lap(own._replace(d_b=d_b, f_y=f_y, bundle=1, confined_by=None))
    if lap is None:
        findings.not_checked.append(
            "The dowels to the column above: bars of this size need mechanical splices."
        )
        return None
    if detailing.splice_start and detailing.height:
        note("No lap may lie in an end zone, so the dowels reach down through the splice at mid-height.")
        lap = max(lap, detailing.height - detailing.splice_start)
    embedment = rounded_up(lap, LAP_STEP[member.column.units])
    words = "{n} dowels of {size} reach {length} down from the floor."
    note(words, n=number, size=dowel.name, length=LENGTH(embedment))
    if detailing.height:  # they cannot lap with more of the bars than there is
        title, reach, room = "Dowels within the storey's height", LENGTH(embedment), LENGTH(detailing.height)
        findings.require("dowel_reach", title, reach, "<=", room, None)
    return FloorDowels(dowel, number, embedment, f_y if is_stronger else None)


def _heaviest_face(member: Member, hoop: Hoop | None, links: Sequence[Link]) -> tuple[float, float] | None:
    """The steel that pushes one way, and the legs that hold it. A ring's thrust on either half is 1/π of the whole."""
    if hoop is None:
        return None
    if hoop.radius:
        return member.A_st / pi, 2
    square = len(hoop.bends) == 4 and all(count_legs(member, hoop, (), along) > 1.99 for along in AXES)
    if not square or len(hoop.bars) < len(member.cage.bars):
        return None
    faces = [
        (max(outer_rows(member.cage, along))[0], count_legs(member, hoop, links, along)) for along in AXES
    ]
    return max(faces, key=lambda face: face[0] / face[1])
