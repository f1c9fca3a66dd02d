"""The interaction diagram, and in biaxial bending the contour and the failure surface."""

from math import atan2, cos, isnan, sin

import numpy as np

from calcreport.calc import figure, note, unrecorded
from calcreport.calc.units import ANGLE, FORCE, LENGTH, MOMENT, RATIO
from calcreport.column.figures import Contour, InteractionDiagram, LoadPoint, Surface, Symbols
from calcreport.column.results.column import ColumnResult
from calcreport.column.stages.strength.checking import build_section
from calcreport.column.stages.strength.control_points import control_points
from calcreport.column.tables import TableColumn, table_of
from calcreport.mechanics import diagrams
from calcreport.mechanics.regions import Array
from calcreport.mechanics.resistance import resistance
from calcreport.model.framing import Axis

OUT_OF_PLANE = "A load that bends in another direction is drawn at its own ratio of moment to resistance."


def symbols_of(result: ColumnResult) -> Symbols:
    """The edition's symbols for the axes of a diagram."""
    notation = result.member.edition.notation
    return Symbols(*(notation.get(name, name) for name in ("P_f", "M_f", "M_r", "P_r_max")))


def write_interaction(result: ColumnResult, small: bool = False) -> InteractionDiagram:
    """The diagram, and how to read it."""
    diagram, direction = interaction_diagram(result, small), governing_direction(result)
    figure(f"Interaction diagram{f' about {diagram.axis}' if diagram.axis else ''}", diagram)
    others = "" if in_plane(result, direction).all() else OUT_OF_PLANE
    if diagram.axis is None:
        note(
            "{folded}The diagram is cut through the design moment of {name}, at {angle} from +$M_x$ towards +$M_y$."
            "{others}",
            name=result.loads.names[_drawn_lane(result)],
            angle=ANGLE(direction),
            folded="The section is symmetrical, so the moments are drawn without their signs. "
            * result.member.cage.is_symmetric,
            others=f" {others}" if others else "",
        )
    elif others:
        note(others)
    if result.strength.unstable.any():
        note("An unstable combination has no design moment; it is marked at its first-order moment.")
    return diagram


def write_diagrams(result: ColumnResult, with_surface: bool) -> None:
    """Prints the interaction diagram with its control points, and any contour and surface."""
    diagram = write_interaction(result)
    points = diagram.control_points
    columns: list[TableColumn] = [
        ("Point", None, [point.label for point in points]),
        ("State", None, [point.description for point in points]),
        ("$c$", LENGTH, [point.c for point in points]),
        ("$epsilon_t$", RATIO, [point.epsilon_t for point in points]),
        ("$phi$", RATIO, [point.phi for point in points]),
        ("$P_r$", FORCE, [point.P for point in points]),
        ("$M_r$", MOMENT, [point.M for point in points]),
    ]
    caption = "Control points" + ", on the side of positive moments" * (not result.member.cage.is_symmetric)
    table_of(caption, (column for column in columns if set(column[2]) != {1.0}))
    if (diagram.axis is None or not result.member.cage.is_symmetric) and (contour := load_contour(result)):
        figure(f"Resistance at the axial load of {result.governing}", contour)
        if with_surface:
            section, limits = result.capacity.section, result.capacity.limits
            levels = np.linspace(-limits.P_tension, limits.P_max, 11)
            figure("Failure surface", Surface(*diagrams.surface(section, levels, 32), contour))


def interaction_diagram(
    result: ColumnResult, small: bool = False, direction: float | None = None
) -> InteractionDiagram:
    """With the column's loads; by default in the direction of the governing moment."""
    capacity, cage = result.capacity, result.member.cage
    direction = governing_direction(result) if direction is None else direction
    with unrecorded():
        nominal = build_section(result.member, capacity.data, factored=False)
    points = 60 if small else 140
    axis: Axis | None = "x" if abs(sin(direction)) < 1e-12 else "y" if abs(cos(direction)) < 1e-12 else None
    return InteractionDiagram(
        diagrams.interaction_curve(capacity.section, direction, points),
        diagrams.interaction_curve(nominal, direction, points),
        capacity.limits.P_max,
        () if small else control_points(capacity, direction),
        _load_points(result, direction) if result.column.is_loaded else (),
        not cage.is_symmetric,
        axis,
        symbols_of(result),
        small,
    )


def load_contour(result: ColumnResult) -> Contour | None:
    """At the governing load; None if the section has no resistance there."""
    strength, lane = result.strength, result.strength.governing
    if isnan(strength.resistance.ratio[lane]) or not result.column.is_loaded:
        return None
    P, found = float(result.loads.P[lane]), strength.resistance
    pairs = [
        (strength.Mx[lane], strength.My[lane]),
        *zip(result.points.Mx[:, lane], result.points.My[:, lane], strict=True),
    ]
    return Contour(
        P,
        *diagrams.contour(result.capacity.section, P),
        tuple(dict.fromkeys((float(Mx), float(My)) for Mx, My in pairs if not isnan(Mx))),
        None if isnan(found.Mr[lane]) else (float(found.Mrx[lane]), float(found.Mry[lane])),
        result.governing,
        symbols_of(result),
    )


def _moments(result: ColumnResult, first_order: bool = False) -> Array:
    """Mx + i·My by combination. A symmetrical section's are folded into the first quadrant."""
    strength, x, y = result.strength, result.bending["x"], result.bending["y"]
    before = strength.unstable | first_order
    Mx, My = (
        np.where(
            before,
            axis.first_order * np.where(np.nan_to_num(M) * axis.ends.sense < 0, -1, 1) * axis.ends.sense,
            M,
        )
        for axis, M in ((x, strength.Mx), (y, strength.My))
    )
    return np.abs(Mx) + 1j * np.abs(My) if result.member.cage.is_symmetric else Mx + 1j * My


def _drawn_lane(result: ColumnResult) -> int:
    strength = result.strength
    return strength.governing if _moments(result)[strength.governing] else strength.worked


def governing_direction(result: ColumnResult) -> float:
    """The governing moment's; about one axis, that axis's positive sense."""
    M = _moments(result)[_drawn_lane(result)]
    return atan2(M.imag, M.real) if M.real and M.imag else atan2(abs(M.imag), abs(M.real))


def in_plane(result: ColumnResult, direction: float) -> Array:
    """Which combinations bend the column in the plane of this direction."""
    moments = _moments(result)
    return np.abs((moments * np.exp(-1j * direction)).imag) <= 1e-9 * np.abs(moments)


def _load_points(result: ColumnResult, direction: float) -> tuple[LoadPoint, ...]:
    strength, P, section = result.strength, result.loads.P, result.capacity.section
    moments, own = _moments(result), in_plane(result, direction)
    first = _moments(result, first_order=True)
    along = (moments * np.exp(-1j * direction)).real
    before = np.abs(first) * np.where((first * np.exp(-1j * direction)).real < 0, -1, 1)
    sense = np.where(along < 0, -1, 1)
    far = sense * section.moment_scale
    edge = resistance(section, np.where(own, np.nan, P), far * cos(direction), far * sin(direction)).Mr
    scaled = sense * edge * strength.resistance.ratio
    M = np.where(own, along, np.where(np.isnan(scaled), sense * np.abs(moments), scaled))
    magnified = own & (np.abs(M) > np.abs(before) * (1 + 1e-9))
    first_order, M = np.where(strength.unstable, M, before), np.where(strength.unstable, np.nan, M)
    drawn_true = own | strength.unstable
    return tuple(
        LoadPoint(
            name,
            float(P[lane]),
            float(M[lane]),
            float(first_order[lane]) if magnified[lane] or strength.unstable[lane] else None,
            lane == strength.governing,
            not strength.passes[lane],
            None if drawn_true[lane] else (float(strength.Mx[lane]), float(strength.My[lane])),
        )
        for lane, name in enumerate(result.loads.names)
    )
