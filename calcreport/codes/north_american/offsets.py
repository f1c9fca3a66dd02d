"""Bars bent to enter the column above, where ACI and CSA agree: their slope, and the ties for their thrust."""

from math import ceil, floor

from calcreport.calc import note, stated, step, unrecorded
from calcreport.calc.functions import sqrt
from calcreport.calc.units import (
    AREA,
    COUNT,
    LENGTH,
    RATIO,
    Area,
    Force,
    Length,
    Ratio,
    Stress,
    UnitSystem,
    mm,
)
from calcreport.codes.contracts.detailing import Crank, OffsetBend
from calcreport.codes.contracts.findings import Findings, Relation
from calcreport.codes.increments import TIE_STEP, rounded_up
from calcreport.codes.north_american.shear import leg_area

MAXIMUM_SLOPE = 1 / 6


@step("Distance that a bar moves, to lap inside the bar above")
def bar_shift(e_face: Length, d_b: Length) -> Length:
    e_o = e_face + d_b  # Distance that an offset bar moves
    return e_o


@step("Distance that a corner bar moves, to lap inside the bar above")
def corner_shift(e_face: Length, e_side: Length, d_b: Length) -> Length:
    e_o = sqrt(e_face**2 + e_side**2) + d_b  # Distance that an offset bar moves
    return e_o


@step("Slope of the offset", clause="offset_bars")
def offset_slope(e_o: Length, l_off: Length) -> Ratio:
    m_o = e_o / l_off
    return m_o


@step("Ties for the thrust at the bend", clause="offset_ties")
def offset_ties(A_s: Area, f_y: Stress, m_o: Ratio, A_v: Area, f_yt: Stress) -> tuple[Force, Ratio]:
    H_o = A_s * f_y * m_o  # Thrust of one face's bars at an offset bend
    n_o_min = 1.5 * H_o / (A_v * f_yt)  # Sets of ties needed at an offset bend
    return H_o, n_o_min


@step("Sets that fit near the bend, with room for concrete to pass between them", clause="offset_ties")
def sets_that_fit(l_t: Length, d_t: Length) -> Ratio:
    n_o_max = 2 * l_t / (d_t + 25 * mm) + 1  # Maximum number of sets of ties at an offset bend
    return n_o_max


def check_face_step(face: float, relation: Relation, limit: float, findings: Findings) -> None:
    """Beyond the limit, dowels replace the offset (CSA 7.5.1; ACI 10.7.4)."""
    title = "Step in the face, without dowels"
    findings.require(
        "offset_face", title, LENGTH(face), relation, LENGTH(limit), "offset_bars", remedy="dowels"
    )


def check_bend(bend: OffsetBend, within: float, units: UnitSystem, findings: Findings) -> Crank:
    """The slope, and the ties `within` that distance of the bend (CSA 7.5.1; ACI 10.7.4)."""
    length = bend.length or rounded_up(bend.shift / MAXIMUM_SLOPE, TIE_STEP[units])
    if not bend.length:
        words = "The bars move {shift} over {length} (chosen)."
        note(words, shift=LENGTH(bend.shift, "e_o"), length=LENGTH(length, "l_off"))
    else:
        stated("The offset, and its length as given", LENGTH(bend.shift, "e_o"), LENGTH(length, "l_off"))
    m_o = offset_slope(bend.shift, length)
    slope, maximum = RATIO(m_o, "m_o"), RATIO(MAXIMUM_SLOPE, "1/6")
    findings.require("offset_slope", "Maximum offset slope", slope, "<=", maximum, "offset_bars", joins=True)
    return Crank(bend.shift, length, _check_thrust(bend, m_o, within, findings))


def _check_thrust(bend: OffsetBend, m_o: float, within: float, findings: Findings) -> int | None:
    if bend.thrust is None:
        words = "The ties at the offset bends, in a cage that is neither rectangular nor round."
        findings.not_checked.append(words)
        return bend.ties
    (A_s, legs), topic = bend.thrust, "offset_ties"
    stated("Bars that push one way, and the legs that hold them", AREA(A_s, "A_s"), RATIO(legs, "n_v"))
    A_v = leg_area.using("Area of the tie legs that take the thrust")(legs, bend.tie.area)
    _, needed = offset_ties(A_s, bend.f_y, m_o, A_v, bend.f_yt)
    ties = bend.ties or ceil(needed - 1e-9)
    sets, minimum = COUNT(ties, "n_o"), RATIO(needed, "n_o_min")
    findings.require(topic, "Ties at the bend", sets, ">=", minimum, topic, joins=True, remedy="ties")
    words = "Add {n} sets of ties within {within} of the lower bend{chosen}."
    note(words, n=ties, within=LENGTH(within), chosen="" if bend.ties else " (chosen)", clause=topic)
    with unrecorded():
        room = floor(sets_that_fit(within, bend.tie.diameter) + 1e-9)
    if ties > room:
        stated("Distance from the bend within which ties count", LENGTH(within, "l_t"), clause=topic)
        sets_that_fit(within, bend.tie.diameter)
        title = "Sets that fit near the bend"
        findings.require("offset_ties_fit", title, sets, "<=", COUNT(room), topic, joins=True, remedy="ties")
    return ties
