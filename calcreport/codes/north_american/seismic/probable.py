"""Probable strengths: those of bars that have yielded and hardened (ACI 2.2; CSA 3.1)."""

from calcreport.calc import step
from calcreport.calc.units import Moment, Stress


@step("Probable stress in the bars", clause="probable_moment")
def probable_stress(f_y: Stress) -> Stress:
    f_pr = 1.25 * f_y
    return f_pr


@step("Probable moments of the beams, which are not given, at their upper bound", clause="probable_moment")
def probable_from_nominal(Sigma_M_nb: Moment) -> Moment:
    Sigma_M_pb = 1.25 * Sigma_M_nb  # Sum of the beams' probable moments
    return Sigma_M_pb
