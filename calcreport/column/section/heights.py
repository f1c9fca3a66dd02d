"""The heights of a column that its shear and its reinforcement go by."""

from calcreport.calc.digits import SAME
from calcreport.model import Column
from calcreport.model.framing import AXES, Axis


def clear_height(column: Column, axis: Axis) -> float | None:
    """For bending about this axis: lu, or the clear height where a wall or a spandrel makes that shorter."""
    framing, given = column.slenderness.about(axis), column.detailing.clear_height
    return min(filter(None, (framing.lu if framing else None, given)), default=None)


def sway_height(column: Column, axis: Axis) -> float | None:
    """The clear height of the seismic rules. A hinge forms under the deepest beam, though lu runs to the shallowest."""
    return min(filter(None, (clear_height(column, axis), _under_beams(column, axis))), default=None)


def free_height(column: Column) -> float | None:
    """The longer height between its beams, with any part that a wall or a spandrel holds: all of it has hoops."""
    heights = (
        _under_beams(column, axis) or framing.lu
        if (framing := column.slenderness.about(axis))
        else column.detailing.clear_height
        for axis in AXES
    )
    return max(filter(None, heights), default=None)


def _under_beams(column: Column, axis: Axis) -> float | None:
    """Of a seismic column, from its floor. A beam that is given by its bars is at least as deep as its d."""
    seismic, framing, height = column.seismic_design, column.slenderness.about(axis), column.detailing.height
    if not (seismic and framing and height) or framing.lu > height:  # or its top joint is another storey's
        return None
    depths = [beam.h or 0.0 for beam in getattr(framing.top, "beams", ())]
    depths += [beam.d for beam in getattr(seismic.joint(axis, "top"), "sections", ())]
    under = height - max(depths, default=0.0)
    return under if 0 < under < framing.lu * (1 - SAME) else None


def is_captive(column: Column, axis: Axis) -> bool:
    """A wall or a spandrel holds part of its length, so it may hinge at a level that is not known."""
    framing, given = column.slenderness.about(axis), column.detailing.clear_height
    return bool(framing and given and given < framing.lu * (1 - SAME))


def storey_height(column: Column) -> float | None:
    """From floor to floor; the longest length that is given, where that is not."""
    lengths = [each.centre_length for each in (column.slenderness.x, column.slenderness.y) if each]
    return column.detailing.height or max(lengths, default=column.detailing.clear_height)


def caged_height(column: Column) -> float | None:
    """From the floor to the deepest beam or the slab above: where the confined zones and the splice lie."""
    lengths = [
        _under_beams(column, axis) or framing.lu
        for axis in AXES
        if (framing := column.slenderness.about(axis))
    ]
    known = (min(lengths) if lengths else column.detailing.clear_height, column.detailing.height)
    return min(filter(None, known), default=None)
