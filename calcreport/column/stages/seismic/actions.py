"""Gathers what a code's seismic rules are told of the section and its loads."""

import numpy as np

from calcreport.calc import unrecorded
from calcreport.codes.contracts.bending import Bending, MomentDiagram, unmagnified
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
from calcreport.column.section.member import Member
from calcreport.column.section.webs import find_web, is_lightweight
from calcreport.column.stages.detailing.shear_forces import ShearForce, with_shear_only
from calcreport.column.stages.loads.combinations import overstrength
from calcreport.column.stages.loads.factoring import overstrength_loads
from calcreport.model import Column
from calcreport.model.seismic import Drift, Seismic

_NO_DRIFT = Drift()


def system_of(member: Member, seismic: Seismic, prints_every_case: bool = False) -> SeismicSystem:
    """The edition's rules for this column's system."""
    edition, cage = member.edition, member.cage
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
    )
    system = edition.rules(SeismicRules).systems[seismic.system]
    return system(edition.units, section, edition.shear, prints_every_case)


def axial_range(loads: Loads) -> tuple[float, float]:
    """Over the seismic combinations; over all, in a column that has none."""
    P = loads.P[loads.seismic] if loads.seismic.any() else loads.P
    return float(P.min()), float(P.max())


def stands_at_base(column: Column, seismic: Seismic) -> bool | None:
    """As typed, or else as its foundation or its line shows. None where nothing does."""
    if seismic.base is not None:
        return seismic.base
    if column.foundation:
        return True
    if column.below or (column.storey and column.above):
        return column.below is None
    return False if any(seismic.joint(axis, "bottom") not in (None, "none") for axis in AXES) else None


def actions_of(done: ColumnResult, seismic: Seismic) -> Actions:
    """The envelope of the seismic combinations. Those for shear only add to its shears alone."""
    column, member, loads, drift = done.column, done.member, done.loads, seismic.drift or _NO_DRIFT
    over = done.others.get(getattr(column.above, "id", None) or "")
    above = over.seismic_design if over else None
    with unrecorded():
        amplified, hoop, sway = overstrength_loads(column), find_hoop(member.cage), {}
        for axis in AXES:
            bending = with_shear_only(column, done.bending[axis], loads, axis)
            V_f, V_amplified = _shear(column, axis, loads.for_shear, bending), 0.0
            if amplified:
                first_order = unmagnified(MomentDiagram(*amplified.moments[axis][:-1]))
                V_amplified = _shear(column, axis, amplified, first_order)
            M_drift = drift.Mx if axis == "x" else drift.My
            sway[axis] = Sway(
                member.cage.shape.depth if axis == "x" else member.cage.shape.width,
                sway_height(column, axis) or sway_height(column, ALONG[axis]),
                find_web(member, hoop, ALONG[axis]),
                V_f,
                float(np.fmax(bending.ends.M2, bending.first_order)[loads.for_shear.seismic].max()),
                # Loads that put no earthquake shear in this direction say nothing of how large it may become.
                V_amplified if V_amplified > V_f * (1 + 1e-6) else None,
                None if M_drift is None else abs(M_drift),
                is_captive(column, axis),
                overstrength(column.standard, seismic),
                meets_wall=seismic.supports_wall and not (above and above.supports_wall),
            )
    return Actions(
        *axial_range(loads),
        float(amplified.P.max()) if amplified else None,
        sway,
        seismic.supports_wall,
        stands_at_base(column, seismic),
        seismic.hazard,
        drift.ratio,
        drift.wall_hinge,
    )


def _shear(column: Column, axis: Axis, loads: Loads, bending: Bending) -> float:
    return float(ShearForce.about(axis, column, loads, bending).factored()[loads.seismic].max())
