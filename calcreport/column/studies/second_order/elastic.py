"""The elastic beam-column, with the stiffness that the magnifier uses."""

from typing import NamedTuple

import numpy as np

from calcreport.calc import compare, derived, note, only, recording, stated, symbols
from calcreport.calc.units import FORCE, MOMENT
from calcreport.codes.contracts.slenderness import SlendernessRules
from calcreport.codes.north_american import slenderness
from calcreport.codes.north_american.slenderness import STIFFNESS_FACTOR
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.strength import Points
from calcreport.column.stages.slenderness.section import bent_section
from calcreport.column.stages.strength.checking import resist
from calcreport.column.studies.second_order.strut import OTHER, Strut
from calcreport.formulas import second_order as steps
from calcreport.formulas import strength
from calcreport.mechanics.regions import Array


class Elastic(NamedTuple):
    """In the strut's lanes; NaN where it buckles, or where the section has no moment resistance."""

    EI: Array  # reduced, as analysed
    P_buckling: Array
    M: Array
    deflection: Array  # at mid-height
    ratio: Array


def analyse(result: ColumnResult, strut: Strut) -> Elastic:
    """The exact moment in an elastic member that has the magnifier's stiffness."""
    restraint, P = result.restraints[strut.axis], strut.P
    note(
        "The member has the magnifier's stiffness all along, reduced by $phi_m$. Its equation is solved "
        "exactly, so there is no equivalent moment factor.",
        clause="second_order_analysis",
    )
    rules = result.member.edition.rules(SlendernessRules)
    EI = rules.flexural_stiffness(bent_section(result.member, strut.axis), strut.beta_d)
    P_c = slenderness.critical_load(EI, restraint.k, restraint.framing.lu)
    P_c_r = slenderness.reduced_critical_load(STIFFNESS_FACTOR, P_c)
    outcomes = ("stable", "it buckles")
    stable = compare(None, FORCE(P, "P_f"), "<", FORCE(P_c_r, "P_c_r"), outcomes=outcomes, failing=None)
    with only(stable), np.errstate(all="ignore"):
        angle = steps.wave_angle(P, P_c_r)
        deflection = steps.elastic_deflection(strut.M_A, strut.M_B, P, angle)
        M = steps.elastic_moment(strut.M_A, strut.M_B, angle)
    M, deflection = np.where(stable, [M, deflection], np.nan)
    return Elastic(STIFFNESS_FACTOR * EI, P_c_r, M, deflection, _ratio(result, strut, M))


def _ratio(result: ColumnResult, strut: Strut, M: Array) -> Array:
    """With the design moment about the other axis, as if both were greatest at one level."""
    axis, other = strut.axis, OTHER[strut.axis]
    beside = result.bending[other].M_actual[strut.lanes]
    Mx, My = (M, beside) if axis == "x" else (beside, M)
    found = resist(result.capacity, strut.P, Points((), Mx, My))
    if recording() and np.isfinite(found.Mr).all():
        if beside.any():
            stated(f"Design moment about {other}, which acts with it", MOMENT(derived(beside), f"M_{other}"))
            M = strength.resultant.using(**{f"M_{axis}": "M_el"})(Mx, My)
        stated("Resistance at this axial load", MOMENT(found.Mr, "M_r"), clause="strain_compatibility")
        with symbols(U_M="U_el", **({} if beside.any() else {"M_f": "M_el"})):
            strength.moment_ratio(M, found.Mr)
    return found.ratio
