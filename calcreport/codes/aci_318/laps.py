"""Development and lap lengths."""

from calcreport.calc import note, stated, step, symbols
from calcreport.calc.functions import sqrt
from calcreport.calc.units import LENGTH, RATIO, Area, Length, MPa, Ratio, Stress, inch, ksi, mm, psi
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.laps import Lap, LappedBar, Lapping, LapRules, LapTies
from calcreport.codes.north_american import laps as shared
from calcreport.codes.north_american.shear import density_factor

BUNDLE_FACTORS = {2: 1.0, 3: 1.2, 4: 1.33}  # by the number of bars


@step("Compression lap", clause="compression_lap")
def compression_lap_us(f_y: Stress, d_b: Length) -> Length:
    if f_y <= 60000 * psi:
        l_sc = max(0.0005 * (f_y / psi) * d_b, 12 * inch)
    else:
        l_sc = max((0.0009 * (f_y / psi) - 24) * d_b, 12 * inch)
    return l_sc


@step("Compression lap", clause="compression_lap")
def compression_lap_si(f_y: Stress, d_b: Length) -> Length:
    if f_y <= 420 * MPa:
        l_sc = max(0.071 * (f_y / MPa) * d_b, 300 * mm)
    else:
        l_sc = max((0.13 * (f_y / MPa) - 24) * d_b, 300 * mm)
    return l_sc


@step("Increase for low-strength concrete", clause="compression_lap")
def weak_concrete_lap(l_sc_0: Length) -> Length:
    l_sc = 4 * l_sc_0 / 3  # Compression lap
    return l_sc


@step("Development length", clause="development_length")
def development_length_us(
    f_y: Stress, psi_d: Ratio, k_d: Ratio, lamb: Ratio, f_prime_c: Stress, d_b: Length
) -> Length:
    l_d = max((f_y / psi) * psi_d / (k_d * lamb * min(sqrt(f_prime_c / psi), 100)) * d_b, 12 * inch)
    return l_d


@step("Development length", clause="development_length")
def development_length_si(
    f_y: Stress, psi_d: Ratio, k_d: Ratio, lamb: Ratio, f_prime_c: Stress, d_b: Length
) -> Length:
    l_d = max((f_y / MPa) * psi_d / (k_d * lamb * min(sqrt(f_prime_c / MPa), 8.3)) * d_b, 300 * mm)
    return l_d


@step("Transverse reinforcement index", clause="development_general")
def transverse_index(A_tr: Area, s_lap: Length, n_tr: Ratio) -> Length:
    K_tr = 40 * A_tr / (s_lap * n_tr)  # Transverse reinforcement index
    return K_tr


@step("Minimum transverse reinforcement index along laps", clause="lap_ties")
def minimum_index(d_b: Length) -> Length:
    K_tr_min = 0.5 * d_b  # Minimum transverse reinforcement index
    return K_tr_min


@step("Confinement of the bar by its cover and its ties", clause="development_general")
def confinement(c_cl: Length, s_cl: Length, K_tr: Length, d_b: Length) -> Ratio:
    c_b = min(c_cl + d_b / 2, (s_cl + d_b) / 2)  # Cover to a bar's centre, or half the bars' spacing
    k_tr = min((c_b + K_tr) / d_b, 2.5)  # Confinement term of a development length
    return k_tr


@step("Development length, with the ties", clause="development_general")
def confined_length_us(
    f_y: Stress, psi_d: Ratio, psi_s: Ratio, k_tr: Ratio, lamb: Ratio, f_prime_c: Stress, d_b: Length
) -> Length:
    l_d = max(
        3 * (f_y / psi) * psi_d * psi_s / (40 * lamb * min(sqrt(f_prime_c / psi), 100) * k_tr) * d_b,
        12 * inch,
    )
    return l_d


@step("Development length, with the ties", clause="development_general")
def confined_length_si(
    f_y: Stress, psi_d: Ratio, psi_s: Ratio, k_tr: Ratio, lamb: Ratio, f_prime_c: Stress, d_b: Length
) -> Length:
    l_d = max(
        (f_y / MPa) * psi_d * psi_s / (1.1 * lamb * min(sqrt(f_prime_c / MPa), 8.3) * k_tr) * d_b, 300 * mm
    )
    return l_d


@step("Development length in compression", clause="compression_development")
def compression_length_us(f_y: Stress, lamb: Ratio, f_prime_c: Stress, d_b: Length) -> Length:
    l_dc = max(
        (f_y / psi) / (50 * lamb * min(sqrt(f_prime_c / psi), 100)) * d_b,
        0.0003 * (f_y / psi) * d_b,
        8 * inch,
    )
    return l_dc


@step("Development length in compression", clause="compression_development")
def compression_length_si(f_y: Stress, lamb: Ratio, f_prime_c: Stress, d_b: Length) -> Length:
    l_dc = max(
        0.24 * (f_y / MPa) / (lamb * min(sqrt(f_prime_c / MPa), 8.3)) * d_b,
        0.043 * (f_y / MPa) * d_b,
        200 * mm,
    )
    return l_dc


def _index(ties: LapTies) -> float:
    shared.state_ties(ties)
    return transverse_index(ties.A_tr, ties.s, ties.n)


class Laps02(LapRules):
    factors = "Factor for coating"  # that of vertical bars' position is 1
    # Of the development length in SI: for small and for large bars, with room round them and without.
    metric_divisors: tuple[tuple[float, float], tuple[float, float]] = (25 / 12, 5 / 3), (25 / 18, 1.1)

    def check(self, laps: Lapping, findings: Findings) -> Lap | None:
        """25.5.1, 10.6.1.1, 10.7.5.2 and 25.5.2 (-02: 12.14, 10.9.1, 12.17 and 12.15)."""
        if not shared.check_bar_size(laps, self.largest_bar, findings):
            return None
        shared.check_crowding(laps, findings)
        kind = shared.lap_class(laps, self.grade_80)
        shared.check_size_below(laps, kind, self.largest_bar, findings)
        return shared.check_length(self, laps, kind, BUNDLE_FACTORS, findings)

    def dowel_lap(self, bar: LappedBar) -> float | None:
        """25.5.2 (-02: 12.15): a class B lap; None where the bar is too large to be lapped."""
        return shared.class_b_lap(self, bar, self.largest_bar)

    @property
    def largest_bar(self) -> float:
        """25.5 (-02: 12.14): the largest bar that may be lapped."""
        return self.pick(1.41 * inch, 36 * mm)

    @property
    def grade_80(self) -> float:
        """The fy above which a lap in compression must be a tension lap too."""
        return self.pick(80 * ksi, 550 * MPa)

    def compression_development(self, bar: LappedBar) -> float:
        """25.4.9 (-02: 12.3), with no credit for ties."""
        length = self.pick(compression_length_us, compression_length_si)
        return length(bar.f_y, density_factor(bar.lightweight), bar.f_prime_c, bar.d_b)

    def compression_lap(self, bar: LappedBar) -> float:
        """25.5.5 (-02: 12.16.1): the length of a lap in compression."""
        lap = self.pick(compression_lap_us, compression_lap_si)
        if bar.f_prime_c >= self.pick(3000 * psi, 21 * MPa) * (1 - 1e-9):
            return lap(bar.f_y, bar.d_b)
        return weak_concrete_lap(lap.using(l_sc="l_sc_0")(bar.f_y, bar.d_b))

    def development_length(self, bar: LappedBar) -> float:
        """25.4.2 (-02: 12.2): by its table or, where the ties count, by its general equation."""
        psi_d = (shared.EPOXY if bar.epoxy else 1.0) * self.grade_factor(bar.f_y)
        is_small = bar.d_b <= 19.1 * mm
        if bar.confined_by:
            k_tr = confinement(*shared.room_of(bar), _index(bar.confined_by), bar.d_b)
            psi_s = 0.8 if is_small else 1.0
            stated(self.factors, RATIO(psi_d, "psi_d"), clause="development_general")
            stated("Factor for bar size", RATIO(psi_s, "psi_s"), clause="development_general")
            length = self.pick(confined_length_us, confined_length_si)
            return length(
                bar.f_y, psi_d, psi_s, k_tr, density_factor(bar.lightweight), bar.f_prime_c, bar.d_b
            )
        roomy = min(bar.cover, bar.gap) >= bar.d_b * bar.bundle**0.5 * (1 - 1e-9)
        if not roomy:
            note("The cover, or the clear distance between laps, is less than a bar's diameter.")
        small, large = self.pick(((25, 20), (50 / 3, 40 / 3)), self.metric_divisors)[0 if roomy else 1]
        k_d = small if is_small else large
        stated(self.factors, RATIO(psi_d, "psi_d"), clause="development_length")
        length = self.pick(development_length_us, development_length_si)
        return length(bar.f_y, psi_d, k_d, density_factor(bar.lightweight), bar.f_prime_c, bar.d_b)

    def grade_factor(self, f_y: float) -> float:
        """ψg is 1 before the 2019 edition."""
        return 1.0


class Laps14(Laps02):
    metric_divisors = (2.1, 1.7), (1.4, 1.1)


class Laps19(Laps14):
    factors = "Factors for coating and grade"

    def grade_factor(self, f_y: float) -> float:
        """25.4.2.4: ψg, which lengthens bars above Grade 60."""
        f_y *= 1 - 1e-9
        if f_y <= self.pick(60 * ksi, 420 * MPa):
            return 1.0
        return 1.15 if f_y <= self.grade_80 else 1.3

    def check_ties(self, laps: Lapping, findings: Findings) -> None:
        """10.7.1.3: bars of Grade 80 and above need ties along their laps."""
        if max(laps.bar.f_y, laps.f_y_below) < self.grade_80 * (1 - 1e-9):
            return
        if laps.ties is None:
            findings.not_checked.append(
                "The ties that bars of this grade need along their laps: they are not arranged."
            )
            return
        K_tr, d_b = LENGTH(_index(laps.ties()), "K_tr"), max(laps.bar.d_b, laps.d_b_below)
        with symbols(**({"d_b": "d_b_below"} if d_b > laps.bar.d_b else {})):
            minimum = LENGTH(minimum_index(d_b), "K_tr_min")
        title, failing = "Minimum ties along the laps", shared.failing(laps)
        findings.require(
            "lap_ties", title, K_tr, ">=", minimum, "lap_ties", failing=failing, joins=True, remedy="ties"
        )
