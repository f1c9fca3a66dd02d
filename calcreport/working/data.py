"""The inputs, set apart from what is derived."""

from collections.abc import Iterable

import numpy as np

from calcreport.calc import derived, figure, given, named, note, scope, sourced
from calcreport.calc.units import (
    AREA,
    COUNT,
    DENSITY,
    FORCE,
    LENGTH,
    MOMENT,
    PERCENT,
    STRESS,
    Value,
)
from calcreport.column.figures import Elevation, SectionView
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.cage import BARS, measured
from calcreport.column.section.member import Member
from calcreport.column.stages.slenderness.inputs import frame_entries, write_members, write_storey
from calcreport.column.stages.strength.diagrams import symbols_of
from calcreport.column.tables import TableColumn, has_values, table_of
from calcreport.model import Column
from calcreport.model.composite import Composite, EncasedShape
from calcreport.model.framing import AXES, Axis
from calcreport.model.loading import ImportedLoad

Entry = tuple[str, Value | str | None]


def section_view(result: ColumnResult) -> SectionView:
    loads = (load for load in result.column.factored if isinstance(load, ImportedLoad))
    imported = (complex(*load.axis_2) for load in loads if load.axis_2)
    detailing = result.detailing
    return SectionView(result.member.cage, detailing.tie_paths, detailing.call_out, next(imported, None))


def write_inputs(result: ColumnResult) -> None:
    """All of them, with their figures."""
    write_data(result)
    figure("Section", section_view(result))
    write_elevations(result)
    write_service_loads(result)
    write_frame(result)


def write_data(result: ColumnResult, frames: bool = True) -> None:
    column = result.column
    if column.notes:
        note("{words}", words=column.notes, tone="engineer")
    _given("Materials", _materials(result))
    _given("Section", _section(result))
    if column.composite:
        _given("Structural steel", _structural_steel(column.composite))
    _name_inputs(result.member)
    if frames:
        _given("Detailing", _detailing(column))
        _given("Seismic design", _seismic(result))
    entries = {axis: frame_entries(each.framing) for axis, each in result.restraints.items() if frames}
    if len(entries) == 2 and entries["x"] == entries["y"]:
        _given("Frame, for bending about x and about y", entries["x"])
        return
    for axis, listed in entries.items():
        with scope(axis):
            _given(f"Frame, for bending about {axis}", listed)


def elevation_axes(result: ColumnResult) -> list[Axis]:
    """Those with more to draw than a line of the loads' table says."""
    lane = result.strength.worked

    def is_telling(axis: Axis) -> bool:
        moments, framing = result.loads.moments[axis], result.column.slenderness.about(axis)
        if framing:
            return bool(framing.top or result.bending[axis].first_order[lane])
        return bool(moments.top[lane] != moments.bottom[lane] or not np.isnan(moments.mid[lane]))

    return list(filter(is_telling, AXES))


def write_elevations(result: ColumnResult) -> None:
    column, lane = result.column, result.strength.worked
    for axis in elevation_axes(result):
        framing = column.slenderness.about(axis)
        moments, mid = result.loads.moments[axis], float(result.loads.moments[axis].mid[lane])
        view = Elevation(
            axis,
            framing,
            result.member.cage.shape.depth if axis == "x" else result.member.cage.shape.width,
            result.loads.names[lane],
            float(result.loads.P[lane]),
            float(moments.top[lane]),
            float(moments.bottom[lane]),
            None if np.isnan(mid) else mid,
            symbols_of(result),
        )
        figure(f"First-order moments about {axis} in {result.loads.names[lane]}", view)


def write_frame(result: ColumnResult) -> None:
    """The storey's loads, and the members that frame in."""
    for write in (write_storey, write_members):
        for axis, restraint in result.restraints.items():
            with scope(axis):
                write(axis, restraint.framing)


def _given(title: str, entries: Iterable[Entry]) -> None:
    if listed := [(label, value) for label, value in entries if getattr(value, "number", value) is not None]:
        given(title, listed)


def _name_inputs(member: Member) -> None:
    """The other symbols by which the rules know these inputs."""
    cage, shape = member.cage, member.cage.shape
    bars = dict.fromkeys(each for bar in cage.bars for each in (bar, bar.single))
    f_yt = sourced(member.f_yt, "f_yt", "f_y")
    named(
        STRESS(f_yt, "f_yt"),
        STRESS(f_yt, "f_yh"),
        LENGTH(sourced(cage.thickness, "b", "h", "D", row=BARS), "h_min"),
        LENGTH(sourced(max(shape.width, shape.depth), "h", "b", "D"), "h_max"),
        *(LENGTH(sourced(shape.width, "D"), side) for side in "bh"),
        AREA(derived(cage.transverse.area, "d_t"), "A_t"),
        *(COUNT(measured(bar.count), "n_bun") for bar in bars),
        *(LENGTH(sourced(bar.diameter, "d_b", row=BARS), "d_b") for bar in bars),
        *(AREA(sourced(bar.area, "A_b", row=BARS), "A_b") for bar in bars),
    )


def _materials(result: ColumnResult) -> list[Entry]:
    concrete, steel = result.column.concrete, result.column.steel
    return [
        ("Concrete strength", STRESS(concrete.fc, "f_prime_c")),
        ("Concrete density", DENSITY(concrete.density, "gamma_c")),
        ("Concrete modulus", STRESS(concrete.Ec, "E_c")),
        ("Yield strength", STRESS(steel.fy, "f_y") if result.member.cage.bars else None),
        ("Yield strength of ties", STRESS(steel.fyt, "f_yt")),
        ("Steel modulus", STRESS(steel.Es, "E_s")),
    ]


def _section(result: ColumnResult) -> list[Entry]:
    cage, bars = result.member.cage, result.column.bars
    shape, one_size = cage.shape, len(set(cage.bars)) == 1
    outline: list[Entry] = [("Diameter", LENGTH(shape.width, "D"))]
    if shape.kind != "circle":
        outline = [("Width, along x", LENGTH(shape.width, "b")), ("Depth, along y", LENGTH(shape.depth, "h"))]
    if not cage.bars:
        return outline
    transverse = "spiral" if cage.spiral else "ties"
    covered = {"ties": transverse, "bars": "bars", "centres": "bars' centres"}[bars.cover_to]
    bar = "Bar" if cage.largest.count == 1 else "Bundle's equivalent"
    tie = LENGTH(cage.transverse.diameter, "d_t")
    if cage.is_filled:
        covered = f"{covered.replace('ties', 'bars')}, from the wall"
    return [
        *outline,
        (BARS, f"{cage.bar_text}, {result.bar_sets}"),
        (f"{bar} diameter", LENGTH(cage.bars[0].diameter, "d_b") if one_size else None),
        (f"{bar} area", AREA(cage.bars[0].area, "A_b") if one_size else None),
        (f"Cover to the {covered}", None if bars.at else LENGTH(bars.cover, "c_c")),
        (f"Diameter of the {cage.transverse.name} {transverse}", None if cage.is_filled else tie),
    ]


def _detailing(column: Column) -> list[Entry]:
    details = column.detailing
    return [
        ("Clear height", LENGTH(details.clear_height, "l_cl")),
        ("Lap length", LENGTH(details.splice and details.splice.length, "l_s")),
        ("First tie from the floor", LENGTH(column.ties and column.ties.first, "s_1")),
        ("Tie spacing in the joint", LENGTH(column.joint and column.joint.spacing, "s_j")),
    ]


def _seismic(result: ColumnResult) -> list[Entry]:
    if not (seismic := result.column.seismic_design):
        return []
    moments = {"x": seismic.drift.Mx, "y": seismic.drift.My} if seismic.drift else {}
    return [
        ("Designed as", result.outcomes["seismic"].system.title),
        *(
            (f"Moment about {axis} at the design displacement", MOMENT(M, f"M_Delta_{axis}"))
            for axis, M in moments.items()
        ),
    ]


def _structural_steel(steel: Composite) -> list[Entry]:
    sizes: list[Entry]
    if isinstance(steel, EncasedShape):
        kind = "encased I"
        sizes = [
            ("Web along", steel.web),
            ("Depth", LENGTH(steel.d, "d_a")),
            ("Flange width", LENGTH(steel.bf, "b_f")),
            ("Flange thickness", LENGTH(steel.tf, "t_f")),
            ("Web thickness", LENGTH(steel.tw, "t_w")),
        ]
    else:
        kind = f"filled {steel.shape}"
        sizes = [
            ("Wall", LENGTH(steel.wall, "t")),
            ("Outside corner radius", LENGTH(getattr(steel, "radius", None))),
        ]
    return [
        ("Shape", kind),
        ("Designation", steel.name),
        ("Yield strength", STRESS(steel.fy, "f_ya")),
        *sizes,
    ]


def write_service_loads(result: ColumnResult) -> None:
    column = result.column
    if not column.loads:
        return
    loads, end_signs = column.loads.values(), column.moment_signs == "end"
    optional: list[TableColumn] = []
    for axis in AXES:
        top, bottom = zip(*(load.ordinates(axis, end_signs) for load in loads), strict=True)
        if any(top + bottom):
            optional += [(f"$M_{axis}_top$", MOMENT, top), (f"$M_{axis}_bot$", MOMENT, bottom)]
    extras = (
        ("$M_x_mid$", MOMENT, "Mx_mid"),
        ("$M_y_mid$", MOMENT, "My_mid"),
        ("$V_x$", FORCE, "Vx"),
        ("$V_y$", FORCE, "Vy"),
        ("$T$", MOMENT, "T"),
    )
    optional += [
        (header, kind, cells)
        for header, kind, key in extras
        if has_values(cells := [getattr(load, key) for load in loads])
    ]
    optional.append(
        ("Sustained", PERCENT, [load.sustained_share(case) for case, load in column.loads.items()])
    )
    if any(restraint.framing.sway for restraint in result.restraints.values()):
        free = all(each.framing.is_cantilever for each in result.restraints.values() if each.framing.sway)
        optional.append(
            (
                "Causes sway",
                None,
                ["yes" if free or load.sways(case) else "no" for case, load in column.loads.items()],
            )
        )
    names: list[TableColumn] = [("Case", None, list(column.loads))]
    if any(name != load.type for name, load in column.loads.items()):
        names.append(("Type", None, [load.type for load in loads]))
    table_of(
        "Service loads",
        [*names, ("$P$", FORCE, [load.P for load in loads]), *optional],
        keys=[("case", name) for name in column.loads],
    )
