"""Development and lap lengths."""

from calcreport.calc import stated, step
from calcreport.calc.functions import sqrt
from calcreport.calc.units import RATIO, Area, Length, MPa, Ratio, Stress, mm
from calcreport.codes.bars import area_of
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.laps import Lap, LappedBar, Lapping, LapRules
from calcreport.codes.north_american import laps as shared

LARGEST_BAR = 35.7 * mm
MAXIMUM_STRENGTH = 500 * MPa  # above it, a lap in compression must be a tension lap too
BUNDLE_FACTORS = {2: 1.1, 3: 1.2, 4: 1.33}  # by the number of bars


@step("Compression lap", clause="compression_lap")
def compression_lap(f_y: Stress, d_b: Length) -> Length:
    if f_y <= 400 * MPa:
        l_sc = max(0.073 * (f_y / MPa) * d_b, 300 * mm)
    else:
        l_sc = max((0.133 * (f_y / MPa) - 24) * d_b, 300 * mm)
    return l_sc


@step("Development length", clause="development_length")
def development_length(
    k_2: Ratio, k_3: Ratio, k_4: Ratio, f_y: Stress, f_prime_c: Stress, d_b: Length
) -> Length:
    l_d = max(0.45 * k_2 * k_3 * k_4 * (f_y / MPa) / min(sqrt(f_prime_c / MPa), 8) * d_b, 300 * mm)
    return l_d


@step("Development length of bars with little cover or space, the ties ignored", clause="development_general")
def crowded_length(
    c_cl: Length,
    s_cl: Length,
    A_b: Area,
    k_2: Ratio,
    k_3: Ratio,
    k_4: Ratio,
    f_y: Stress,
    f_prime_c: Stress,
    d_b: Length,
) -> Length:
    d_cs = min(c_cl + d_b / 2, 2 * (s_cl + d_b) / 3)  # Distance that resists splitting
    l_d = max(1.15 * k_2 * k_3 * k_4 * (f_y / MPa) / min(sqrt(f_prime_c / MPa), 8) * A_b / d_cs, 300 * mm)
    return l_d


@step("Development length, with the ties", clause="development_general")
def confined_length(
    c_cl: Length,
    s_cl: Length,
    A_b: Area,
    A_tr: Area,
    f_yt: Stress,
    s_lap: Length,
    n_tr: Ratio,
    k_2: Ratio,
    k_3: Ratio,
    k_4: Ratio,
    f_y: Stress,
    f_prime_c: Stress,
    d_b: Length,
) -> Length:
    d_cs = min(c_cl + d_b / 2, 2 * (s_cl + d_b) / 3)  # Distance that resists splitting
    K_tr = A_tr * (f_yt / MPa) / (10.5 * s_lap * n_tr)  # Transverse reinforcement index
    l_d = max(
        1.15
        * k_2
        * k_3
        * k_4
        * (f_y / MPa)
        / min(sqrt(f_prime_c / MPa), 8)
        * A_b
        / min(d_cs + K_tr, 2.5 * d_b),
        300 * mm,
    )
    return l_d


@step("Development length in compression", clause="compression_development")
def compression_length(f_y: Stress, f_prime_c: Stress, d_b: Length) -> Length:
    l_dc = max(0.24 * (f_y / MPa) / min(sqrt(f_prime_c / MPa), 8) * d_b, 0.044 * (f_y / MPa) * d_b, 200 * mm)
    return l_dc


class Laps(LapRules):
    def check(self, laps: Lapping, findings: Findings) -> Lap | None:
        """12.14.2, 10.9.2, 12.17 and 12.15."""
        if not shared.check_bar_size(laps, LARGEST_BAR, findings):
            return None
        shared.check_crowding(laps, findings)
        kind = shared.lap_class(laps, MAXIMUM_STRENGTH)
        shared.check_size_below(laps, kind, LARGEST_BAR, findings)
        return shared.check_length(self, laps, kind, BUNDLE_FACTORS, findings)

    def dowel_lap(self, bar: LappedBar) -> float | None:
        """12.15: a class B lap; None where the bar is too large to be lapped."""
        return shared.class_b_lap(self, bar, LARGEST_BAR)

    def compression_development(self, bar: LappedBar) -> float:
        """12.3, with no credit for ties."""
        return compression_length(bar.f_y, bar.f_prime_c, bar.d_b)

    def compression_lap(self, bar: LappedBar) -> float:
        """12.16.1: the length of a lap in compression."""
        return compression_lap(bar.f_y, bar.d_b)

    def development_length(self, bar: LappedBar) -> float:
        """12.2.3: ld in tension."""
        k_2, k_3, k_4 = (
            shared.EPOXY if bar.epoxy else 1.0,
            1.3 if bar.lightweight else 1.0,
            0.8 if bar.d_b <= 20 * mm else 1.0,
        )
        factors = RATIO(k_2, "k_2"), RATIO(k_3, "k_3"), RATIO(k_4, "k_4")
        stated("Factors for coating, density and bar size", *factors, clause="development_length")
        rest, d_e = (k_2, k_3, k_4, bar.f_y, bar.f_prime_c, bar.d_b), bar.d_b * bar.bundle**0.5
        A_b = area_of(bar.d_b)
        if ties := bar.confined_by:
            shared.state_ties(ties)
            return confined_length(
                *shared.room_of(bar), A_b, ties.A_tr, min(ties.f_yt, MAXIMUM_STRENGTH), ties.s, ties.n, *rest
            )
        if bar.cover >= d_e and bar.gap >= 1.4 * d_e:
            return development_length(*rest)
        return crowded_length(*shared.room_of(bar), A_b, *rest)
