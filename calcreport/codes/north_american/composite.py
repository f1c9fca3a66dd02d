"""Composite columns, where ACI and CSA agree: a steel shape encased in concrete, or a filled pipe or tube."""

from abc import ABC, abstractmethod

from calcreport.calc import step, symbols
from calcreport.calc.functions import pi, sqrt
from calcreport.calc.units import COUNT, LENGTH, Area, Inertia, Length, Percent, Ratio, Stiffness, Stress
from calcreport.codes.contracts.composite import CompositeRules, CoreCage, Shell
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.north_american import bars


@step("Area and moments of inertia of the steel shape, without its fillets")
def i_shape(d_a: Length, b_f: Length, t_f: Length, t_w: Length) -> tuple[Area, Inertia, Inertia]:
    h_w = d_a - 2 * t_f  # Depth of the web between the flanges
    A_a = 2 * b_f * t_f + h_w * t_w  # Area of the structural steel
    I_a_x = (b_f * d_a**3 - (b_f - t_w) * h_w**3) / 12  # Moment of inertia of the structural steel
    I_a_y = (2 * t_f * b_f**3 + h_w * t_w**3) / 12  # Moment of inertia of the structural steel
    return A_a, I_a_x, I_a_y


@step("Area and moment of inertia of the pipe")
def pipe(D: Length, t: Length) -> tuple[Area, Inertia]:
    A_a = pi * t * (D - t)  # Area of the structural steel
    I_a = pi * (D**4 - (D - 2 * t) ** 4) / 64  # Moment of inertia of the structural steel
    return A_a, I_a


@step("Area of the concrete")
def concrete_area(A_g: Area, A_a: Area) -> Area:
    A_n = A_g - A_a  # Area of the section less the structural steel
    return A_n


@step("Moment of inertia of the concrete")
def concrete_inertia(I_g: Inertia, I_a: Inertia) -> Inertia:
    I_n = I_g - I_a  # Moment of inertia of the section less the structural steel
    return I_n


@step("Radius of gyration of the composite section", clause="composite_radius")
def radius_of_gyration(E_c: Stress, I_n: Inertia, A_n: Area, E_s: Stress, I_a: Inertia, A_a: Area) -> Length:
    r = sqrt((0.2 * E_c * I_n + E_s * I_a) / (0.2 * E_c * A_n + E_s * A_a))  # Radius of gyration
    return r


@step("Flexural stiffness of the composite section", clause="composite_stiffness")
def stiffness(E_c: Stress, I_n: Inertia, E_s: Stress, I_a: Inertia, beta_d: Ratio) -> Stiffness:
    EI = 0.2 * E_c * I_n / (1 + beta_d) + E_s * I_a  # Flexural stiffness
    return EI


@step("Moment of inertia for the joints, with the steel transformed to cracked concrete")
def transformed_inertia(I_n: Inertia, E_s: Stress, I_a: Inertia, eta: Ratio, E_c: Stress) -> Inertia:
    I_tr = I_n + E_s * I_a / (eta * E_c)  # Transformed moment of inertia
    return I_tr


@step("Minimum wall of a filled tube", clause="composite_wall")
def minimum_tube_wall(b: Length, f_ya: Stress, E_s: Stress) -> Length:
    t_min = b * sqrt(f_ya / (3 * E_s))  # Minimum thickness of the wall
    return t_min


@step("Minimum wall of a filled pipe", clause="composite_wall")
def minimum_pipe_wall(D: Length, f_ya: Stress, E_s: Stress) -> Length:
    t_min = D * sqrt(f_ya / (8 * E_s))  # Minimum thickness of the wall
    return t_min


@step("Reinforcement ratio of the bars, on the concrete alone", clause="composite")
def bar_ratio(A_st: Area, A_n: Area) -> Percent:
    rho_n: Percent = A_st / A_n  # Ratio of the bars to the concrete of a composite section
    return rho_n


@step("Minimum tie around a steel core", clause="composite_ties")
def minimum_tie_diameter(h_max: Length, d_t_1: Length, d_t_2: Length) -> Length:
    d_t_min = min(max(0.02 * h_max, d_t_1), d_t_2)  # Minimum diameter of a tie
    return d_t_min


@step("Maximum bar spacing around a steel core", clause="composite_ties")
def maximum_bar_spacing(h_min: Length) -> Length:
    s_b_max = h_min / 2  # Maximum spacing of the longitudinal bars
    return s_b_max


class Composite(CompositeRules, ABC):
    @property
    @abstractmethod
    def tie_diameters(self) -> tuple[float, float]:
        """The minimum tie around a steel core, and the size beyond which none need go."""

    def check_shell(self, shell: Shell, findings: Findings) -> None:
        """A wall thick enough to yield before it buckles (CSA 10.17 to 10.19; ACI 10.3.1.6)."""
        if shell.side == "D":
            t_min = minimum_pipe_wall(shell.width, shell.f_ya, shell.E_s)
        else:
            with symbols(b=shell.side):
                t_min = minimum_tube_wall(shell.width, shell.f_ya, shell.E_s)
        wall, minimum, topic = LENGTH(shell.t, "t"), LENGTH(t_min, "t_min"), "composite_wall"
        findings.require(
            topic, "Minimum wall of the shell", wall, ">=", minimum, topic, joins=True, remedy="wall"
        )

    def check_bar_ratio(self, A_st: float, A_n: float, encased: bool, findings: Findings) -> None:
        """At most 8 % of the concrete and, around a steel core, at least 1 % (CSA 10.17 to 10.19; ACI 10.3.1.6)."""
        rho_n = bar_ratio(A_st, A_n)
        if encased:
            bars.check_full_ratio(rho_n, findings, "composite", "rho_n")
        bars.check_maximum_ratio(rho_n, findings, "composite", "rho_n")

    def check_cage(self, cage: CoreCage, findings: Findings) -> None:
        """The bars are close enough for the ties to hold the concrete to the core (CSA 10.17 to 10.19; ACI 10.7.6)."""
        topic = "composite_ties"
        if cage.corners is not None:
            title, count = "Corners that have a bar", COUNT(cage.corners, "n")
            findings.require("composite_corner_bars", title, count, ">=", COUNT(4), topic)
        title, maximum = "Bar spacing around a steel core", LENGTH(maximum_bar_spacing(cage.h_min), "s_b_max")
        findings.require(
            "composite_bar_spacing", title, LENGTH(cage.s_b, "s_b"), "<=", maximum, topic, joins=True
        )

    def minimum_tie_diameter(self, h_max: float) -> float:
        """The minimum tie around a steel core (CSA 10.17 to 10.19; ACI 10.7.6)."""
        return minimum_tie_diameter(h_max, *self.tie_diameters)

    def check_tie_size(self, d_t: float, h_max: float, findings: Findings) -> None:
        """The tie around a steel core, against its minimum (CSA 10.17 to 10.19; ACI 10.7.6)."""
        title, minimum = (
            "Minimum tie size around a steel core",
            LENGTH(self.minimum_tie_diameter(h_max), "d_t_min"),
        )
        size = LENGTH(d_t, "d_t")
        findings.require("composite_tie_size", title, size, ">=", minimum, "composite_ties", joins=True)
