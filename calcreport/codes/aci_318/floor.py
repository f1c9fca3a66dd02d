"""Load through a weaker floor, and ties through the joint."""

from calcreport.calc import compare, note, stated, step
from calcreport.calc.functions import sqrt
from calcreport.calc.units import LENGTH, STRESS, Area, Length, MPa, Stress, ft, inch, mm, psi
from calcreport.codes.contracts.floor import JointData
from calcreport.codes.north_american.floor import SharedFloor


@step("Maximum column strength that the floor transmits in full", clause="floor_concrete")
def strength_limit(f_prime_cs: Stress) -> Stress:
    f_prime_cc_max = 1.4 * f_prime_cs
    return f_prime_cc_max


@step("Maximum column strength that the floor transmits in full", clause="floor_concrete")
def strength_limit_19(f_prime_cs: Stress) -> Stress:
    f_prime_cc_max = f_prime_cs / 0.7
    return f_prime_cc_max


@step("Effective strength of a joint that is confined on four sides", clause="floor_concrete")
def confined_strength(f_prime_cc: Stress, f_prime_cs: Stress) -> Stress:
    f_prime_ce = 0.75 * min(f_prime_cc, 2.5 * f_prime_cs) + 0.35 * f_prime_cs
    return f_prime_ce


@step("Effective strength of a joint that is not confined on four sides", clause="floor_concrete")
def unconfined_strength(f_prime_cs: Stress) -> Stress:
    f_prime_ce = f_prime_cs
    return f_prime_ce


@step("Spacing that gives the minimum area of ties", clause="joint_ties")
def spacing_by_area_us(A_v: Area, f_yt: Stress, f_prime_c: Stress, b_j: Length) -> Length:
    s_A = A_v * f_yt / (max(0.75 * sqrt(f_prime_c / psi), 50) * psi * b_j)
    return s_A


@step("Spacing that gives the minimum area of ties", clause="joint_ties")
def spacing_by_area_si(A_v: Area, f_yt: Stress, f_prime_c: Stress, b_j: Length) -> Length:
    s_A = A_v * f_yt / (max(0.062 * sqrt(f_prime_c / MPa), 0.35) * MPa * b_j)
    return s_A


@step("Maximum spacing of the ties in the joint", clause="joint_ties")
def joint_spacing(s: Length, s_A: Length) -> Length:
    s_j_max = min(s_A, s)
    return s_j_max


@step("Maximum spacing of the ties in the joint", clause="joint_ties")
def beam_joint_spacing_14(s: Length, s_A: Length, h_j: Length) -> Length:
    s_j_max = min(s_A, h_j / 2, s)
    return s_j_max


@step("Maximum spacing of the ties in the joint", clause="joint_ties")
def joint_spacing_19_us(s: Length, h_j: Length) -> Length:
    s_j_max = min(h_j / 2, 8 * inch, s)
    return s_j_max


@step("Maximum spacing of the ties in the joint", clause="joint_ties")
def joint_spacing_19_si(s: Length, h_j: Length) -> Length:
    s_j_max = min(h_j / 2, 200 * mm, s)
    return s_j_max


def _depth(joint: JointData) -> float:
    stated("Depth of the shallowest beam, or of the slab", LENGTH(joint.h_j, "h_j"))
    return joint.h_j


class Floor02(SharedFloor):
    @property
    def puddle_reach(self) -> float:
        """15.3 (-02: 10.15): how far the column's concrete must extend into the floor."""
        return self.pick(2 * ft, 600 * mm)

    def effective_strength(self, f_prime_cc: float, f_prime_cs: float, position: str) -> float:
        """15.3 (-02: 10.15): f′c where the column passes through a weaker floor."""
        limit = STRESS(self._strength_limit(f_prime_cs), "f_prime_cc_max")
        outcomes = ("the column's strength applies", "the floor's concrete lowers it")
        if compare(None, STRESS(f_prime_cc, "f_prime_cc"), "<=", limit, outcomes=outcomes, failing=None):
            return f_prime_cc
        if position != "interior":
            return unconfined_strength(f_prime_cs)
        note("The beams on its four sides, if it has any, are taken to be of about equal depth.")
        return confined_strength(f_prime_cc, f_prime_cs)

    def _strength_limit(self, f_prime_cs: float) -> float:
        return strength_limit(f_prime_cs)

    def maximum_joint_spacing(self, joint: JointData) -> float:
        """15.4 (-02: 11.11.2): the spacing that gives the minimum area of ties."""
        return joint_spacing(joint.s, self._spacing_by_area(joint))

    def _spacing_by_area(self, joint: JointData) -> float:
        by_area, f_yt = self.counting_ties(self.pick(spacing_by_area_us, spacing_by_area_si), joint.f_yt)
        return by_area(joint.A_v, f_yt, joint.f_prime_c, joint.b)


class Floor14(Floor02):
    def maximum_joint_spacing(self, joint: JointData) -> float:
        """15.4: half the depth of the shallowest beam limits it too."""
        if not joint.has_beams:
            return super().maximum_joint_spacing(joint)
        return beam_joint_spacing_14(joint.s, self._spacing_by_area(joint), _depth(joint))


class Floor19(Floor02):
    minimum_layers = 2

    def _strength_limit(self, f_prime_cs: float) -> float:
        return strength_limit_19(f_prime_cs)

    def maximum_joint_spacing(self, joint: JointData) -> float:
        """15.3.1: half the depth gives the two layers that it asks for."""
        return self.pick(joint_spacing_19_us, joint_spacing_19_si)(joint.s, _depth(joint))
