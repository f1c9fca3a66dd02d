"""The joint at a column's top, where ACI and CSA are taken to agree."""

from collections.abc import Sequence

from calcreport.calc import Step, compare, step
from calcreport.calc.units import LENGTH, Length, MPa, Stress, ksi
from calcreport.codes.contracts.floor import Face, FloorRules


@step("Minimum width of a beam that confines a face of the joint", clause="joint_ties")
def confining_width(b_face: Length) -> Length:
    b_b_min = 0.75 * b_face
    return b_b_min


@step("Strength of the ties that counts in the joint")
def tie_strength_us(f_yt: Stress) -> Stress:
    f_yt_j = min(f_yt, 60 * ksi)
    return f_yt_j


@step("Strength of the ties that counts in the joint")
def tie_strength_si(f_yt: Stress) -> Stress:
    f_yt_j = min(f_yt, 420 * MPa)
    return f_yt_j


class SharedFloor(FloorRules):
    def is_confined(self, faces: Sequence[Face]) -> bool:
        """By a slab all round, or by a wide enough beam on each of its four sides (CSA 7.7; ACI 15.3.1)."""
        return not any(face.beams for face in faces) or all(map(_is_covered, faces))

    def counting_ties(self, formula: Step, f_yt: float) -> tuple[Step, float]:
        """A formula in fyt, and the fyt to give it: at most ACI's limit for ties in shear, which is below CSA's."""
        if f_yt <= self.pick(60 * ksi, 420 * MPa):
            return formula, f_yt
        return formula.using(f_yt="f_yt_j"), self.pick(tie_strength_us, tie_strength_si)(f_yt)


def _is_covered(face: Face) -> bool:
    """A beam on each side, so the second widest decides."""
    if len(face.beams) < 2:
        return False
    b_b = LENGTH(sorted(face.beams)[-2], "b_b")
    b_b_min = LENGTH(confining_width.using(b_face=face.symbol)(face.width), "b_b_min")
    return bool(compare(None, b_b, ">=", b_b_min, outcomes=("confined", "not confined"), failing=None))
