"""A column's height and lengths, from its storey."""

from collections.abc import Sequence

from calcreport.building.lines import FROM_STOREY, TOLERANCE, Place, Remark, typed_length
from calcreport.calc.units import LENGTH
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis, Framing, FramingMember, Joint
from calcreport.model.seismic import BeamJoint

DEEPEST_FLOOR = 0.3  # of the storey's height, where no beam says how deep it is


def with_lengths(column: Column, place: Place, remarks: list[Remark]) -> Column:
    """About both axes, whether or not the input mentions them."""
    height = column.detailing.height or place.height
    if abs(height - place.height) > TOLERANCE * place.height:
        remarks.append(_against(column, ("detailing", "height"), height, place))
    if len(place.levels) > 1 and not typed_length(column):
        skipped = ", ".join(level.name for level in place.levels[1:])
        message = (
            f"line {column.label} has no column in {skipped}, so {column.id} is taken to run past that floor "
            f"unheld, {_text(column, height)} high; if it does, give that as `detailing.height`"
        )
        remarks.append(Remark(column.id, ("storey",), message))
    axes: dict[str, Framing] = {axis: _framing(column, axis, height, place, remarks) for axis in AXES}
    return column.model_copy(
        update={
            "detailing": column.detailing.model_copy(update={"height": height}),
            "slenderness": column.slenderness.model_copy(update=axes),
        }
    )


def _framing(column: Column, axis: Axis, height: float, place: Place, remarks: list[Remark]) -> Framing:
    framing = column.slenderness.about(axis) or Framing.model_construct(lu=FROM_STOREY)
    path = ("slenderness", axis)
    slab = (column.floor and column.floor.slab) or 0.0
    beams = framing.top.beams if isinstance(framing.top, Joint) else ()
    depths = [beam.h or slab for beam in beams] or [slab]
    lu = framing.lu
    if lu == FROM_STOREY:
        lu = (framing.lc or height) - max(min(depths), slab)
        if lu <= 0:
            message = f"the floor is as deep as the storey {column.storey} is high: is a unit wrong?"
            remarks.append(Remark(column.id, ("storey",), message, refuses=True))
            lu = height
        elif _lacks_beam_depth(column, axis, beams):
            message = (
                "the seismic rules go by the height under the beams, but their depth is not known, so that is taken "
                "as the storey's height less any slab: give `lu`, or the beams under `slenderness`"
            )
            remarks.append(Remark(column.id, ("seismic",), message))
    elif lu < height - max(*depths, DEEPEST_FLOOR * height) - TOLERANCE * height:
        remarks.append(_against(column, (*path, "lu"), lu, place))
    if framing.lc and framing.lc < height * (1 - TOLERANCE):
        remarks.append(_against(column, (*path, "lc"), framing.lc, place))
    return framing.model_copy(update={"lu": lu, "lc": framing.lc or max(height, lu)})


def _lacks_beam_depth(column: Column, axis: Axis, beams: Sequence[FramingMember]) -> bool:
    """A seismic column is known to have beams at its top, or nothing is known of the floor there."""
    if (
        not (seismic := column.seismic_design)
        or column.detailing.clear_height
        or any(beam.h for beam in beams)
    ):
        return False
    return (
        bool(beams)
        or isinstance(seismic.joint(axis, "top"), BeamJoint)
        or not (column.floor and column.floor.slab)
    )


def _against(column: Column, path: tuple[str, ...], typed: float, place: Place) -> Remark:
    message = (
        f"{_text(column, typed)} is used as typed, but the storey {column.storey} is "
        f"{_text(column, place.height)} high"
    )
    return Remark(column.id, path, message)


def _text(column: Column, length: float) -> str:
    return LENGTH(length).text(column.units)
