"""The structural steel of a composite column: its properties, and what it may not be combined with."""

from collections.abc import Mapping
from dataclasses import dataclass

from calcreport.calc import named, note, stated
from calcreport.calc.units import AREA, INERTIA, STRESS
from calcreport.codes.north_american import composite as steps
from calcreport.column.section.cage import Cage
from calcreport.errors import Faults
from calcreport.mechanics.geometry import bore
from calcreport.model import Column
from calcreport.model.composite import EncasedShape, Pipe
from calcreport.model.framing import Axis


@dataclass(frozen=True)
class CompositeProperties:
    """Subscript a is the structural steel, and n the rest of the section."""

    f_ya: float
    A_a: float
    A_n: float
    I_a: dict[Axis, float]
    I_n: dict[Axis, float]  # about the axes whose slenderness is checked


def composite_properties(
    column: Column, cage: Cage, A_g: float, I_g: Mapping[Axis, float]
) -> CompositeProperties | None:
    """Of the structural steel and the concrete beside it; None if there is no such steel."""
    given, shape = column.composite, cage.steel
    if given is None or shape is None:
        return None
    if isinstance(given, EncasedShape):
        names = {} if given.web == "y" else {"I_a_x": "I_a_y", "I_a_y": "I_a_x"}
        A_a, strong, weak = steps.i_shape.using(**names)(given.d, given.bf, given.tf, given.tw)
        I_x, I_y = (strong, weak) if given.web == "y" else (weak, strong)
    elif isinstance(given, Pipe):
        A_a, I_x = steps.pipe(shape.width, given.wall)
        I_y = I_x
        named(INERTIA(I_x, "I_a_x"), INERTIA(I_y, "I_a_y"))
    else:
        core = bore(shape)
        stated(
            "The tube and the concrete in it, integrated over their outlines",
            AREA(shape.area, "A_a"),
            INERTIA(shape.Ix, "I_a_x"),
            INERTIA(shape.Iy, "I_a_y"),
            AREA(core.area, "A_n"),
            INERTIA(core.Ix, "I_n_x"),
            INERTIA(core.Iy, "I_n_y"),
        )
        return CompositeProperties(
            given.fy, shape.area, core.area, {"x": shape.Ix, "y": shape.Iy}, {"x": core.Ix, "y": core.Iy}
        )
    I_a: dict[Axis, float] = {"x": I_x, "y": I_y}
    A_n = steps.concrete_area(A_g, A_a)
    I_n = {
        axis: steps.concrete_inertia.using(**{name: f"{name}_{axis}" for name in ("I_g", "I_a", "I_n")})(
            gross, I_a[axis]
        )
        for axis, gross in I_g.items()
    }
    return CompositeProperties(_strength(column, given.fy), A_a, A_n, I_a, I_n)


def _strength(column: Column, f_ya: float) -> float:
    greatest = column.edition.composite.maximum_core_strength
    if column.is_filled or f_ya <= greatest:
        return f_ya
    note("An encased shape counts for no more than {f}.", f=STRESS(greatest, "f_ya"), clause="composite")
    return greatest


def composite_problems(column: Column) -> Faults:
    """The keys that do not suit a composite column, or that suit no other."""
    edition, options = column.edition, column.options
    if column.bars.at == () and not column.is_filled:
        yield ("bars",), "only a filled pipe or tube may have no bars"
    if column.composite is None:
        return
    if column.composite.fy > edition.greatest_yield_strength * (1 + 1e-9):
        most = STRESS(edition.greatest_yield_strength).text(column.units)
        yield ("composite", "fy"), f"expected at most {most}. Is the unit right?"
    for key, given in (
        ("EI", options.EI in ("simple", "larger")),
        ("r", options.r != "exact"),
        ("reduced_area", options.reduced_area),
    ):
        if given:
            yield ("options", key), "this option does not suit a composite column, which has its own rule"
    for key in ("ties", "spiral") if column.is_filled else ():
        if getattr(column, key):
            yield (key,), f"the steel shell confines the concrete: expected no {key}"


def placement_problems(cage: Cage) -> Faults:
    """An encased shape must lie inside the cage, clear of every bar."""
    if cage.steel is None or cage.is_filled:
        return
    import shapely

    steel, centres = cage.steel.to_shapely(), shapely.points(cage.xy)
    if (shapely.distance(steel, centres) < cage.diameters / 2).any():
        yield ("composite",), "the steel shape overlaps a bar: expected a smaller shape or a larger section"
    elif not shapely.union_all(shapely.buffer(centres, cage.diameters / 2)).convex_hull.contains(steel):
        yield ("composite",), "the steel shape must lie inside the bars, so that the ties go round it"
