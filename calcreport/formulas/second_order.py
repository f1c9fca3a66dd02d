"""Second-order analysis of a pin-ended member: in closed form, and the lines that prove a nonlinear one."""

from calcreport.calc import step
from calcreport.calc.functions import cos, sin, sqrt
from calcreport.calc.units import Angle, Curvature, Force, Length, Moment, Ratio, Stress, deg


@step("Length of the pin-ended member")
def effective_length(k: Ratio, l_u: Length) -> Length:
    l_e = k * l_u
    return l_e


@step("Angle of the sine wave that the member spans")
def wave_angle(P_f: Force, P_c_r: Force) -> Angle:
    theta_e = 180 * deg * sqrt(P_f / P_c_r)
    return theta_e


@step("Maximum elastic moment along the member")
def elastic_moment(M_A: Moment, M_B: Moment, theta_e: Angle) -> Moment:
    if M_A > M_B * cos(theta_e):  # noqa: SIM108, SIM300
        M_el = sqrt(M_A**2 + M_B**2 - 2 * M_A * M_B * cos(theta_e)) / sin(theta_e)  # Maximum elastic moment
    else:
        M_el = M_B  # Maximum elastic moment
    return M_el


@step("Elastic deflection at mid-height")
def elastic_deflection(M_A: Moment, M_B: Moment, P_f: Force, theta_e: Angle) -> Length:
    Delta_el = (M_A + M_B) / (2 * P_f) * (1 / cos(theta_e / 2) - 1)
    return Delta_el


@step("Eccentricities at the ends")
def end_eccentricities(M_A: Moment, M_B: Moment, P_f: Force) -> tuple[Length, Length]:
    e_A = M_A / P_f  # Eccentricity at end A
    e_B = M_B / P_f  # Eccentricity at end B
    return e_A, e_B


@step("Creep coefficient of this combination")
def effective_creep(beta_d: Ratio, C_u: Ratio) -> Ratio:
    C_ef = beta_d * C_u
    return C_ef


@step("Initial modulus of the concrete, factored as its strength is")
def factored_modulus(phi_c: Ratio, E_c: Stress) -> Stress:
    E_cd = phi_c * E_c
    return E_cd


@step("Strains at which the concrete reaches its strength and crushes, with creep")
def crept_strains(f_cd: Stress, E_cd: Stress, epsilon_cu: Ratio, C_ef: Ratio) -> tuple[Ratio, Ratio]:
    epsilon_p = 2 * f_cd / E_cd * (1 + C_ef)  # Strain at the concrete's strength, with creep
    epsilon_u = epsilon_cu * (1 + C_ef)  # Crushing strain, with creep
    return epsilon_p, epsilon_u


@step("Moment there, from the loads and the deflection")
def member_moment(P: Force, e_A: Length, e_B: Length, z: Length, l_e: Length, Delta: Length) -> Moment:
    M = P * (e_A + (e_B - e_A) * z / l_e + Delta)
    return M


@step("Strain at the most compressed fibre")
def fibre_strain(epsilon_0: Ratio, kappa: Curvature, h: Length) -> Ratio:
    epsilon_c = epsilon_0 + abs(kappa) * h / 2
    return epsilon_c


@step("Proof: the section's forces equal that load and that moment")
def section_forces(C_c: Force, Sigma_F_s: Force, M_con: Moment, Sigma_M_s: Moment) -> tuple[Force, Moment]:
    P_int = C_c + Sigma_F_s  # Sum of the section's forces
    M_int = M_con + Sigma_M_s  # Sum of the moments of the section's forces
    return P_int, M_int


@step("Axial resistance of the member at these eccentricities")
def member_resistance(P_peak: Force, P_r_max: Force) -> Force:
    P_r = min(P_peak, P_r_max)
    return P_r


@step("Axial resistance of the member at these eccentricities")
def reduced_resistance(phi: Ratio, P_peak: Force, P_r_max: Force) -> Force:
    P_r = min(phi * P_peak, P_r_max)
    return P_r


@step("Ratio of the load to that resistance")
def member_ratio(P_f: Force, P_r: Force) -> Ratio:
    U_nl = P_f / P_r  # Ratio of load to resistance, by the nonlinear analysis
    return U_nl
