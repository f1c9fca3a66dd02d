"""Holds the hoops against the limits that each code works out."""

from collections.abc import Callable
from functools import partial

from calcreport.calc import recording, stated
from calcreport.calc.units import AREA, LENGTH, PERCENT, RATIO
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet, ZoneName
from calcreport.codes.contracts.seismic import ALONG, AXES, Axis, Demand, SeismicSystem
from calcreport.codes.north_american.seismic.reporting import governing, zone_names
from calcreport.codes.north_american.spirals import spiral_ratio
from calcreport.formulas.capacity_design import AREA_PER_LENGTH, legs_per_length


def check_spacing(
    s: float, s_max: float, demand: Demand, zone: ZoneName, topic: str, findings: Findings
) -> None:
    """The spacing in a zone, after the step that gave s_max (CSA 21.3.2.6; ACI 18.7.5.3)."""
    suffix, words = zone_names(demand, zone)
    spacing, limit = LENGTH(s, "s"), LENGTH(s_max, "s_max")
    findings.require(f"hoop_spacing{suffix}", f"Hoop spacing{words}", spacing, "<=", limit, topic, joins=True)


def check_leg_spacing(hoops: HoopSet, limit: float, topic: str, findings: Findings) -> None:
    """hx, between the bars that a hoop's corner or a cross-tie holds (CSA 21.3.2.6; ACI 18.7.5.2)."""
    title, h_x = "Distance between held bars", LENGTH(hoops.hx, "h_x")
    stated(title, h_x, clause=topic)
    findings.require("hoop_leg_spacing", title, h_x, "<=", LENGTH(limit), topic, joins=True)


def check_legs(
    system: SeismicSystem,
    hoops: HoopSet,
    s: float,
    required: Callable[[float], float],
    topic: str,
    findings: Findings,
) -> None:
    """Ash/s each way; `required` is given the side of the core that the legs cross (CSA 21.2.8.2; ACI 18.7.5.4)."""

    def check(along: Axis, findings: Findings) -> None:
        b_c, legs, A_t = hoops.core[ALONG[along]], hoops.legs[along], hoops.bar.area
        if recording():
            stated(f"Core across the legs along {along}", LENGTH(b_c, "b_c"), AREA(hoops.A_ch, "A_ch"))
        limit = AREA_PER_LENGTH(required(b_c), "a_sh_min")
        if recording():
            stated(f"Legs along {along}", RATIO(legs, "n_v"), AREA(A_t, "A_t"), LENGTH(s, "s"))
        title = f"Confining legs along {along}"
        provided = AREA_PER_LENGTH(legs_per_length.using(title, topic)(legs, A_t, s), "a_sh")
        findings.require(f"hoop_area_{along}", title, provided, ">=", limit, topic, joins=True, remedy="ties")

    governing([partial(check, along) for along in AXES], findings, system.prints_every_case)


def check_volume(
    hoops: HoopSet, s: float, required: Callable[[], float], topic: str, findings: Findings
) -> None:
    """ρs of a spiral or of circular hoops (CSA 21.2.8.2; ACI 18.7.5.4)."""
    bar, D_c, title = hoops.bar, hoops.core["x"], "Volume of confining steel"
    stated("Core, to the outside of the hoops", LENGTH(D_c, "D_c"), AREA(hoops.A_ch, "A_ch"))
    limit = PERCENT(required(), "rho_s_min")
    provided = PERCENT(spiral_ratio.using(title, topic)(bar.area, D_c, bar.diameter, hoops.A_ch, s), "rho_s")
    findings.require("hoop_volume", title, provided, ">=", limit, topic, joins=True, remedy="ties")
