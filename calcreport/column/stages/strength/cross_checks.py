"""Three hand methods for biaxial bending, worked beside the exact result."""

import numpy as np

from calcreport.calc import compare, note, root, stated, symbols
from calcreport.calc.units import FORCE, MOMENT, RATIO, Value
from calcreport.column.results.column import ColumnResult
from calcreport.formulas import biaxial
from calcreport.mechanics.resistance import at_eccentricity, resistance


def write_cross_checks(result: ColumnResult, lane: int) -> None:
    """Prints the approximate biaxial methods beside the exact result."""
    member, section, strength = result.member, result.capacity.section, result.strength
    P, Mx, My = float(result.loads.P[lane]), float(strength.Mx[lane]), float(strength.My[lane])
    if not member.cage.is_symmetric:
        note("The hand methods for biaxial bending presume a symmetrical section, so none is shown.")
        return
    note("Hand methods follow as cross-checks. They are approximate: the exact result above decides.")
    e_x, e_y = biaxial.eccentricities(Mx, My, P)
    nu = biaxial.relative_load(P, member.f_prime_c, member.A_g)
    _reciprocal_load(result, P, nu, e_x, e_y)

    M_r_x0, M_r_y0 = resistance(section, P, [1e9, 0], [0, 1e9]).Mr
    root(
        "Resistance about each axis alone, at this axial load",
        MOMENT(M_r_x0, "M_r_x0"),
        MOMENT(M_r_y0, "M_r_y0"),
    )
    exponent = member.column.options.contour_exponent
    stated(
        "Exponent of the load contour; 1.15 to 1.55 suits rectangles, and lower is safer",
        RATIO(exponent, "alpha_c"),
    )
    _verdict(RATIO(biaxial.load_contour(Mx, M_r_x0, My, M_r_y0, exponent), "U_c"), RATIO(1.0))
    _equivalent_eccentricity(result, P, nu, (e_x, e_y), (M_r_x0, M_r_y0))


def _verdict(demand: Value, capacity: Value) -> None:
    compare(
        None,
        demand,
        "<=",
        capacity,
        outcomes=("adequate by this method", "not adequate by this method"),
        failing=None,
    )


def _reciprocal_load(result: ColumnResult, P: float, nu: float, e_x: float, e_y: float) -> None:
    outcomes = ("the reciprocal load method applies", "too low for the reciprocal load method")
    if compare(
        None, RATIO(nu, "nu"), ">=", RATIO(biaxial.LEAST_RECIPROCAL_LOAD), outcomes=outcomes, failing=None
    ):
        P_r_x, P_r_y = at_eccentricity(result.capacity.section, [e_x, 0], [0, e_y]).P
        root("Axial resistance at each eccentricity alone", FORCE(P_r_x, "P_r_x"), FORCE(P_r_y, "P_r_y"))
        _verdict(
            FORCE(P, "P_f"),
            FORCE(biaxial.reciprocal_load(P_r_x, P_r_y, result.capacity.limits.P_0), "P_r_xy"),
        )


def _equivalent_eccentricity(
    result: ColumnResult, P: float, nu: float, e: tuple[float, float], M_r: tuple[float, float]
) -> None:
    shape, (e_x, e_y) = result.member.cage.shape, e
    b, h = shape.width, shape.depth
    if shape.kind != "rectangle" or np.fmax(b / h, h / b) > biaxial.GREATEST_ASPECT:
        note("The equivalent eccentricity suits rectangles with sides within 2 to 1, so it is not shown.")
        return
    alpha_e = biaxial.eccentricity_weight(nu, result.member.f_y)
    if abs(e_x) / b >= abs(e_y) / h:
        M_0, limit = biaxial.equivalent_moment(P, e_x, alpha_e, e_y, b, h), MOMENT(M_r[1], "M_r_y0")
    else:
        with symbols(e_x="e_y", e_y="e_x", b="h", h="b"):
            M_0, limit = biaxial.equivalent_moment(P, e_y, alpha_e, e_x, h, b), MOMENT(M_r[0], "M_r_x0")
    _verdict(MOMENT(M_0, "M_0"), limit)
