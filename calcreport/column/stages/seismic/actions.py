"""Gathers what a code's seismic rules are told of the section and its loads."""

import numpy as np

from calcreport.calc import derived, sourced, unrecorded
from calcreport.codes.contracts.bending import MomentDiagram, unmagnified
from calcreport.codes.contracts.seismic import (
    ALONG,
    AXES,
    Actions,
    Axis,
    SeismicRules,
    SeismicSection,
    SeismicSystem,
    Sway,
)
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.loads import Loads
from calcreport.column.section.heights import is_captive, sway_height
from calcreport.column.section.hoop import find_hoop
from calcreport.column.section.webs import find_web, is_lightweight, is_round, with_origins
from calcreport.column.stages.detailing.offsets import grade_from_below
from calcreport.column.stages.detailing.shear_forces import ShearForce, with_shear_only
from calcreport.column.stages.loads.factoring import overstrength_loads
from calcreport.mechanics.regions import Array
from calcreport.model import Column
from calcreport.model.loading import FactoredLoad
from calcreport.model.seismic import Drift, Seismic

Forces = tuple[Array, Array]  # the shear and the larger moment of every combination
_NO_DRIFT = Drift()


def system_of(done: ColumnResult, seismic: Seismic, prints_every_case: bool = False) -> SeismicSystem:
    """The edition's rules for this column's system."""
    member, edition, cage = done.member, done.member.edition, done.member.cage
    sides = sorted((cage.shape.width, cage.shape.depth))
    section = SeismicSection(
        member.f_prime_c,
        member.f_y,
        member.f_yt,
        is_lightweight(member),
        sides[0],
        sides[1],
        cage.shape.kind == "circle",
        member.A_g,
        member.A_st,
        member.rho,
        min(bar.single.diameter for bar in set(cage.bars)),
        grade_from_below(member, done.below),
    )
    system = edition.rules(SeismicRules).systems[seismic.system]
    return system(edition.units, section, edition.shear, prints_every_case)


def axial_range(loads: Loads) -> tuple[float, float]:
    """Over the seismic combinations; over all, in a column that has none."""
    P = loads.P[loads.seismic] if loads.seismic.any() else loads.P
    return float(P.min()), float(P.max())


def stands_at_base(column: Column, seismic: Seismic, below: Column | None) -> bool | None:
    """As typed, or else as its foundation or its line shows. None where nothing does."""
    if seismic.base is not None:
        return seismic.base
    if column.foundation:
        return True
    if below and getattr(below.seismic_design, "system", None) != seismic.system:
        return None  # its frame may begin here, as on a basement
    if column.below or (column.storey and column.above):
        return column.below is None
    return False if any(seismic.joint(axis, "bottom") not in (None, "none") for axis in AXES) else None


def actions_of(done: ColumnResult, seismic: Seismic) -> Actions:
    """The envelope of the seismic combinations. Those for shear only add to its shears alone."""
    column, member, loads, drift = done.column, done.member, done.loads, seismic.drift or _NO_DRIFT
    above = done.above.seismic_design if done.above else None
    with unrecorded():
        amplified, hoop, sway = _amplified(done), find_hoop(member.cage), {}
        shears = {axis: _amplified_shear(column, amplified, axis) for axis in AXES}
        analysed, has_round_hoops = _analysed(done), is_round(member, hoop)
        for axis in AXES:
            resisted = _resisted(analysed, axis, has_round_hoops)
            V_f, M_f = (float(each[loads.for_shear.seismic].max()) for each in resisted)
            # Loads that put no earthquake shear in this direction say nothing of how large it may become.
            grows = shears[axis].max() > analysed[axis][0][loads.for_shear.seismic].max() * (1 + 1e-6)
            V_amplified = float((np.hypot(*shears.values()) if has_round_hoops else shears[axis]).max())
            M_drift = drift.Mx if axis == "x" else drift.My
            sway[axis] = Sway(
                member.cage.shape.depth if axis == "x" else member.cage.shape.width,
                sway_height(column, axis) or sway_height(column, ALONG[axis]),
                find_web(member, hoop, ALONG[axis]),
                V_f,
                M_f,
                V_amplified if grows and V_amplified > V_f * (1 + 1e-6) else None,
                None if M_drift is None else abs(M_drift),
                is_captive(column, axis),
                column.standard.overstrength(seismic),
                meets_wall=seismic.supports_wall and not (above and above.supports_wall),
            )
    return Actions(
        *axial_range(loads),
        float(amplified.P.max()) if amplified else None,
        sway,
        seismic.supports_wall,
        stands_at_base(column, seismic, done.below),
        seismic.hazard,
        drift.ratio,
        drift.wall_hinge,
    )


def _amplified(done: ColumnResult) -> Loads | None:
    """None unless every seismic combination is generated: what a factored load would become is not known."""
    loads = done.loads.for_shear
    seismic = (origin for origin, taken in zip(loads.origins, loads.seismic, strict=True) if taken)
    return (
        None if any(isinstance(each, FactoredLoad) for each in seismic) else overstrength_loads(done.column)
    )


def _amplified_shear(column: Column, amplified: Loads | None, axis: Axis) -> Array:
    if amplified is None:
        return np.zeros(1)
    first_order = unmagnified(MomentDiagram(*amplified.moments[axis][:-1]))
    return ShearForce.about(axis, column, amplified, first_order).factored()


def _analysed(done: ColumnResult) -> dict[Axis, Forces]:
    forces = {}
    with unrecorded():
        for axis in AXES:
            bending = with_shear_only(done.column, done.bending[axis], done.loads, axis)
            V = ShearForce.about(axis, done.column, done.loads.for_shear, bending).factored()
            forces[axis] = V, np.fmax(bending.ends.M2, bending.first_order)
    return forces


def _resisted(analysed: dict[Axis, Forces], axis: Axis, has_round_hoops: bool) -> Forces:
    """Round hoops resist the resultants."""
    if not has_round_hoops:
        return analysed[axis]
    (V_y, M_x), (V_x, M_y) = analysed.values()
    return np.hypot(V_x, V_y), np.hypot(M_x, M_y)


def traced(actions: Actions, done: ColumnResult) -> Actions:
    """The same values, which lead to the inputs and the combinations that gave them."""
    loads, analysed = done.loads.for_shear, _analysed(done)
    has_round_hoops = is_round(done.member, find_hoop(done.member.cage))

    def in_row(value: float, lanes: Array) -> float:
        return derived(value, row=loads.names[int((loads.seismic & (lanes == value)).argmax())])

    def about(axis: Axis, sway: Sway) -> Sway:
        V, M = _resisted(analysed, axis, has_round_hoops)
        measured_about = axis if sway_height(done.column, axis) else ALONG[axis]
        return sway._replace(
            depth=sourced(sway.depth, "h" if axis == "x" else "b"),
            l_u=sway.l_u and sourced(sway.l_u, "l_u", "l_cl", within=measured_about),
            web=sway.web and with_origins(sway.web, done.member, ALONG[axis]),
            V_f=in_row(sway.V_f, V),
            M_f=in_row(sway.M_f, M),
            M_drift=sway.M_drift and sourced(sway.M_drift, f"M_Delta_{axis}"),
        )

    return actions._replace(
        P_min=in_row(actions.P_min, loads.P),
        P_max=in_row(actions.P_max, loads.P),
        sway={axis: about(axis, sway) for axis, sway in actions.sway.items()},
    )
