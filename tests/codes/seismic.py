"""A seismic column reduced to the figures that the rules read, so that each rule can be tried at its limit.

It is 600 mm square, with a 520 mm core, four legs of 100 mm² each way, and a clear height of 3 m.
"""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcreport.calc import Sheet
from calcreport.codes.bars import Bar
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import HoopSet
from calcreport.codes.contracts.seismic import Actions, Demand, SeismicRules, SeismicSection, Splice, Sway
from calcreport.codes.contracts.shear import Web
from tests.codes.editions import edition, near

kN, kNm = 1e3, 1e6
JUST = 1e-4

SECTION = {
    "f_prime_c": 30.0,
    "f_y": 400.0,
    "f_yt": 400.0,
    "lightweight": False,
    "b": 600.0,
    "h": 600.0,
    "circular": False,
    "A_g": 360e3,
    "A_st": 7200.0,
    "rho": 0.02,
    "d_b": 30.0,
}
HOOPS = {
    "circular": False,
    "spiral": False,
    "legs": {"x": 4, "y": 4},
    "core": {"x": 520.0, "y": 520.0},
    "A_ch": 270400.0,
    "hx": 160.0,
    "held": 12,
    "perimeter": 12,
}
ROUND = {"circular": True, "legs": {"x": 2, "y": 2}, "hx": 0.0}
WEB = Web(600.0, 540.0, 600.0, 2400.0, 360e3, 30.0, 400.0, 2e5, 20.0, False)
SWAY = {
    "depth": 600.0,
    "l_u": 3000.0,
    "V_f": 100 * kN,
    "M_f": 150 * kNm,
    "V_amplified": None,
    "M_drift": None,
}


@dataclass
class Beams:
    """A joint. Its sums are in kN·m."""

    factored: float = 300
    nominal: float = 400
    probable: float = 500
    other: float = 450
    part: float | None = 0.5
    is_roof: bool = False
    is_presumed: bool = False

    def beams(self, basis):
        return getattr(self, basis) * kNm

    def share(self):
        return self.part

    def other_column(self, basis):
        return self.other * kNm


@dataclass
class Frame:
    """The column's own moments, in kN·m. `joints` is one for all four, or a mapping by axis and end."""

    joints: Any = None
    most: dict = field(default_factory=lambda: {"nominal": 600, "probable": 750})
    least: dict = field(default_factory=lambda: {"factored": 400, "nominal": 500})

    def maximum(self, basis, axis):
        return self.most[basis] * kNm

    def minimum(self, basis, axis):
        return self.least[basis] * kNm

    def maximum_at_foot(self, basis, axis):
        return None

    def joint(self, axis, end):
        return self.joints.get((axis, end)) if isinstance(self.joints, dict) else self.joints


class Outcome(NamedTuple):
    demand: Demand
    findings: Findings
    sheet: Sheet | None

    def __getitem__(self, id):
        return next((check for check in self.findings.checks if check.id == id), None)

    def V_e(self, axis="x"):
        return self.demand.shears[axis].V_e / kN


def judge(code, system, frame=None, s=75.0, zone="end", splice=None, y=(), printed=None, **keys):
    """`keys` are those of the section, the hoops, the sway about both axes, and the actions. `y` overrides about y."""
    code = edition(code)

    def taken(defaults):
        return {key: keys.pop(key, value) for key, value in defaults.items()}

    round_hoops = keys.pop("round_hoops", False)
    section, sway = SeismicSection(**taken(SECTION)), taken(SWAY)
    keys |= ROUND if round_hoops else {}
    bar = Bar("hoop", keys.pop("d_t", 12.0), keys.pop("A_t", 100.0))
    hoops = HoopSet(bar, **taken(HOOPS))
    web = WEB._replace(d=keys.pop("d", WEB.d), f_prime_c=section.f_prime_c, f_yt=section.f_yt)
    sways = {"x": Sway(web=web, **sway), "y": Sway(**{"web": web, **sway, **dict(y)})}
    actions = Actions(**{"P_min": 1000 * kN, "P_max": 2000 * kN, "P_amplified": None, "sway": sways} | keys)
    rules = code.rules(SeismicRules).systems[system](code.units, section, code.shear, printed == "full")
    findings, sheet = Findings(code), Sheet(code.units, code.cite) if printed else None

    def run():
        rules.check_section(findings)
        demand = rules.demand(actions, frame or Frame(), findings)
        rules.check_hoops(actions, demand, hoops, s, zone, findings)
        rules.check_shear(actions, demand, hoops, {zone: s}, findings)
        rules.check_splice(actions, demand, Splice(*splice or ("none", None, None)), findings)
        return demand

    if sheet is None:
        return Outcome(run(), findings, None)
    with sheet:
        return Outcome(run(), findings, sheet)


def assert_limit(id, key, limit, beyond, code, system, **keys):
    """The check passes with `key` at its limit, and fails just `beyond` it: +1 above, −1 below."""
    inside, outside = (judge(code, system, **keys, **{key: limit * k})[id] for k in (1, 1 + beyond * JUST))
    assert (inside.status, outside.status) == ("pass", "fail")


def assert_spacing(limit, code, system, zone="end", id=None, **keys):
    id = id or ("hoop_spacing" if zone == "end" else f"hoop_spacing_{zone}")
    assert_limit(id, "s", limit, +1, code, system, zone=zone, **keys)


def assert_legs(required, code, system, **keys):
    """Ash/s in both directions, with 400 mm² of legs."""
    for id in ("hoop_area_x", "hoop_area_y"):
        assert judge(code, system, **keys)[id].limit == near(required)
        assert_limit(id, "s", 400 / required * (1 - 3e-5), +1, code, system, **keys)


def assert_volume(required, code, system, **keys):
    """ρs, which is 100 π 508/(270 400 s)."""
    assert judge(code, system, round_hoops=True, **keys)["hoop_volume"].limit == near(required)
    s = 0.590210 / required * (1 - 3e-5)
    assert_limit("hoop_volume", "s", s, +1, code, system, round_hoops=True, **keys)


def titles(outcome):
    return [getattr(block, "title", None) for block in outcome.sheet.blocks]
