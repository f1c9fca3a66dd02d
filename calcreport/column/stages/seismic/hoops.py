"""The second seismic stage: the hoops and the splice that were chosen or given, against the demands."""

from dataclasses import replace
from typing import Any

from calcreport.calc import heading, note, recording, scope, sourced
from calcreport.calc.units import LENGTH
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import ZoneName
from calcreport.codes.contracts.seismic import ALONG, AXES, Basis, Splice
from calcreport.codes.north_american.seismic.reporting import missing
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.detailing import Detailing
from calcreport.column.results.seismic import SeismicDemand
from calcreport.column.section.cage import measured
from calcreport.column.section.member import Member
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.detailing.tie_grade import warn_of_tie_grade
from calcreport.column.stages.seismic.actions import traced
from calcreport.model import Column


class HoopStage(Stage[None]):
    key = "hoops"
    continues = "seismic"
    title = "Seismic hoops and splices"

    def applies(self, column: Column) -> bool:
        return column.seismic_design is not None

    def run(self, done: ColumnResult, findings: Findings) -> None:
        _check(done.outcomes["seismic"], done, findings)

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        seismic: SeismicDemand = done.outcomes["seismic"]
        if done.findings[self.key].checks:
            heading(self.title)
            system = replace(seismic.system, prints_every_case=detail == "full")
            actions = traced(seismic.actions, done)
            _check(replace(seismic, system=system, actions=actions), done, findings)

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        if done.column.seismic_design is None:
            return {"seismic": None}
        seismic: SeismicDemand = done.outcomes["seismic"]
        detailing, demand = done.detailing, seismic.demand
        hoops, shears = detailing.hoops, {ALONG[axis]: shear.V_e for axis, shear in demand.shears.items()}

        def moments(basis: Basis) -> dict[str, float | None]:
            return {axis: (point := seismic.maxima.get((basis, axis))) and point.M for axis in AXES}

        return {
            "seismic": {
                "system": done.column.seismic_design.system,
                "P_min": seismic.actions.P_min,
                "P_max": seismic.actions.P_max,
                "lo": demand.l_o or None,
                "full_height": demand.full_height,
                "hx": hoops.hx if hoops and not hoops.circular else None,
                "end_spacing": _spacings(seismic, detailing).get("end"),
                "Mn": moments("nominal"),
                "Mpr": moments("probable"),
                "Ve": {along: shears.get(along) for along in AXES},
            }
        }


def _spacings(seismic: SeismicDemand, detailing: Detailing) -> dict[ZoneName, float]:
    """Of the zones that the column has. Where the end zones meet, no middle is left."""
    end, heights = detailing.end, seismic.actions.lengths
    throughout = end is None or (bool(heights) and 2 * end.length >= max(heights) * (1 - 1e-9))
    spacings: dict[ZoneName, float] = {}
    if seismic.length:
        spacings["end"] = end.spacing if end else detailing.spacing
    if seismic.demand.full_height:
        return {"end": max(spacings["end"], detailing.spacing)}
    if not (throughout and end and seismic.length):
        spacings["middle"] = max(detailing.spacing, end.spacing if end and not seismic.length else 0.0)
    if seismic.middle_splice and detailing.lap:
        spacings["lap"] = detailing.lap_spacing or detailing.spacing
    return spacings


def _check(seismic: SeismicDemand, done: ColumnResult, findings: Findings) -> None:
    system, actions, demand, detailing = seismic.system, seismic.actions, seismic.demand, done.detailing
    hoops, spacings = detailing.hoops, _spacings(seismic, detailing)
    assert hoops is not None  # a column that no hoop goes round is refused
    if recording():
        hoops = replace(hoops, held=measured(hoops.held), perimeter=measured(hoops.perimeter))
        spacings = {zone: sourced(s, f"s_{zone}", "s", "s_end") for zone, s in spacings.items()}
    _check_length(seismic, detailing, findings)
    for zone, s in spacings.items():
        with scope(zone):
            system.check_hoops(actions, demand, hoops, s, zone, findings)

    def check_end_zones(member: Member, findings: Findings) -> None:
        graded = replace(system, section=system.section._replace(f_yt=member.f_yt))
        graded.check_hoops(actions, demand, hoops, spacings["end"], "end", findings)

    if "end" in spacings:
        warn_of_tie_grade(done.member, check_end_zones, findings)
    if demand.into_support:
        words = (
            "The hoops continue at least {length} into a footing, or a development length into a wall below."
        )
        note(words, length=LENGTH(demand.into_support))
    given, lap = done.column.detailing.splice, detailing.lap
    splice = Splice(
        given.type if given else "lap", sourced(lap.length, "l_s") if lap else None, detailing.development
    )
    system.check_splice(actions, demand, splice, findings)
    system.check_shear(actions, demand, hoops, spacings, findings)
    if detailing.transition.dowels and any(shear.yields_at_top for shear in demand.shears.values()):
        rule = "The capacity shear with the dowels to the column above"
        missing(
            findings, rule, "they add to the moment at the top, where only the column's own bars are counted"
        )


def _check_length(seismic: SeismicDemand, detailing: Detailing, findings: Findings) -> None:
    """End zones that meet are long enough, whatever lo is."""
    l_o, heights = seismic.demand.l_o, seismic.actions.lengths
    if l_o and not seismic.demand.full_height and detailing.end:
        meeting = bool(heights) and max(heights) < 2 * l_o
        limit = LENGTH(max(heights) / 2, "l_u/2") if meeting else LENGTH(l_o, "l_o")
        length, topic = LENGTH(detailing.end.length, "l_end"), seismic.system.length_topic
        findings.require("confined_length", "Length of the end zones", length, ">=", limit, topic)
