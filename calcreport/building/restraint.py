"""The members at a column's joints: the adjoining columns, the beams under its foot, and their concrete."""

from math import pi
from typing import Any

from calcreport.building.lines import TOLERANCE, Place, Remark
from calcreport.calc import StepError, unrecorded
from calcreport.codes.north_american.composite import transformed_inertia
from calcreport.codes.north_american.slenderness import CRACKED
from calcreport.column.section.cage import shape_of
from calcreport.column.section.member import build_member
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis, End, Framing, FramingMember, Joint
from calcreport.model.section import Circle, Rectangle
from calcreport.model.storeys import FloorSlab

STIFFNESS_TOLERANCE = 0.05


def with_joints(
    column: Column, place: Place, above: Column | None, below: Column | None, remarks: list[Remark]
) -> Column:
    """Each of these columns has its lengths already."""
    axes: dict[str, Framing] = {}
    for axis in AXES:
        framing = _about(column, axis)
        ends: dict[str, Any] = {"top": framing.top, "bottom": framing.bottom}
        if framing.top and not framing.bottom and below:
            ends["bottom"] = _from_above(_about(below, axis).top)
        # A length that runs past a floor ends at other joints than this storey's.
        is_own = framing.centre_length <= place.height * (1 + TOLERANCE)
        sides: tuple[tuple[End, Column | None, FloorSlab | None], ...] = (
            ("top", above, column.floor),
            ("bottom", below, column.floor_below),
        )
        for end, other, floor in sides:
            joint, path = ends[end], ("slenderness", axis, end)
            if joint == "free" and other and is_own:
                remarks.append(Remark(column.id, path, f"this end is taken as free, but {other.id} joins it"))
            if not isinstance(joint, Joint) or not joint.beams:
                continue
            members = _as_members(other, axis)
            if "columns" in joint.model_fields_set:
                if other and is_own and (words := _difference(joint.columns, members)):
                    message = f"these are used as typed, but they are {words} than {other.id}, which adjoins"
                    remarks.append(Remark(column.id, (*path, "columns"), message))
                members = joint.columns
            ends[end] = joint.model_copy(update={"columns": members, "beams": _cast_with(joint, floor)})
        axes[axis] = framing.model_copy(update=ends)
    return column.model_copy(update={"slenderness": column.slenderness.model_copy(update=axes)})


def _about(column: Column, axis: Axis) -> Framing:
    return getattr(column.slenderness, axis)


def _from_above(top: Any) -> Any:
    """The top joint of the column below, as the foot of the one that stands on it. ψ is the joint's, so it holds."""
    if not isinstance(top, Joint):
        return top
    return Joint.model_construct(beams=top.beams) if top.beams else top


def _cast_with(joint: Joint, floor: FloorSlab | None) -> tuple[FramingMember, ...]:
    if not floor or not floor.fc:
        return joint.beams
    return tuple(beam if beam.fc else beam.model_copy(update={"fc": floor.fc}) for beam in joint.beams)


def _as_members(other: Column | None, axis: Axis) -> tuple[FramingMember, ...]:
    """Nothing for a column that is at fault, which is reported there."""
    if other is None:
        return ()
    try:
        size = _size(other, axis)
    except (ValueError, StepError):
        return ()
    length = _about(other, axis).centre_length
    return (FramingMember.model_construct(**size, length=length, fc=other.concrete.fc),)


def _size(other: Column, axis: Axis) -> dict[str, Any]:
    section = other.section
    if other.composite:  # to leave the steel out would understate ψ, and so k
        with unrecorded():
            member = build_member(other)
            assert member.composite is not None
            I_n, I_a = member.composite.I_n[axis], member.composite.I_a[axis]
            return {"I": float(transformed_inertia(I_n, member.E_s, I_a, CRACKED["column"], member.E_c))}
    if isinstance(section, Rectangle):
        return {"b": section.b, "h": section.h} if axis == "x" else {"b": section.h, "h": section.b}
    if isinstance(section, Circle):
        return {"diameter": section.diameter}
    shape = shape_of(section)
    return {"I": shape.Ix if axis == "x" else shape.Iy}


def _difference(typed: tuple[FramingMember, ...], adjoining: tuple[FramingMember, ...]) -> str | None:
    given, actual = (sum(map(_stiffness, members)) for members in (typed, adjoining))
    if not actual or abs(given - actual) <= STIFFNESS_TOLERANCE * actual:
        return None
    return f"{abs(given / actual - 1):.0%} {'stiffer' if given > actual else 'less stiff'}".replace("%", " %")


def _stiffness(member: FramingMember) -> float:
    round_inertia = pi * (member.diameter or 0.0) ** 4 / 64
    inertia = member.I or round_inertia or (member.b or 0.0) * (member.h or 0.0) ** 3 / 12
    return member.count * inertia / member.length
