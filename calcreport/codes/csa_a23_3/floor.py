"""Load through a weaker floor, and ties through the joint."""

from calcreport.calc import step
from calcreport.calc.functions import sqrt
from calcreport.calc.units import Area, Length, MPa, Stress, mm
from calcreport.codes.contracts.floor import JointData
from calcreport.codes.north_american.floor import SharedFloor


@step("Effective strength of the joint of an interior column", clause="floor_concrete")
def interior_strength(f_prime_cc: Stress, f_prime_cs: Stress) -> Stress:
    f_prime_ce = min(1.05 * f_prime_cs + 0.25 * f_prime_cc, f_prime_cc)
    return f_prime_ce


@step("Effective strength of the joint of an edge column", clause="floor_concrete")
def edge_strength(f_prime_cc: Stress, f_prime_cs: Stress) -> Stress:
    f_prime_ce = min(1.4 * f_prime_cs, f_prime_cc)
    return f_prime_ce


@step("Effective strength of the joint of a corner column", clause="floor_concrete")
def corner_strength(f_prime_cc: Stress, f_prime_cs: Stress) -> Stress:
    f_prime_ce = min(f_prime_cs, f_prime_cc)
    return f_prime_ce


@step("Maximum spacing of the ties in the joint", clause="joint_ties")
def joint_spacing(s: Length, A_v: Area, f_yt: Stress, f_prime_c: Stress, b_j: Length) -> Length:
    s_A = (
        A_v * f_yt / (0.06 * sqrt(f_prime_c / MPa) * MPa * b_j)
    )  # Spacing that gives the minimum area of ties
    s_j_max = min(s_A, 150 * mm, s)
    return s_j_max


class Floor(SharedFloor):
    puddle_reach = 500 * mm

    def effective_strength(self, f_prime_cc: float, f_prime_cs: float, position: str) -> float:
        """10.12: f′c where the column passes through a weaker floor."""
        by_position = {"interior": interior_strength, "edge": edge_strength, "corner": corner_strength}
        return by_position[position](f_prime_cc, f_prime_cs)

    def maximum_joint_spacing(self, joint: JointData) -> float:
        """7.7: the spacing that gives the minimum area of ties, and at most 150 mm."""
        spacing, f_yt = self.counting_ties(joint_spacing, joint.f_yt)
        return spacing(joint.s, joint.A_v, f_yt, joint.f_prime_c, joint.b)
