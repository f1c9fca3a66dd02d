"""The order of the detailing checks. The geometry is gathered here; the rules are the code's."""

from dataclasses import replace
from functools import partial

from calcreport.calc import given, heading, note, recording, unrecorded
from calcreport.calc.units import LENGTH, PERCENT, STRESS
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.hoops import Confinement
from calcreport.column.replay import Replay, agree
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.detailing import Detailing, Shell
from calcreport.column.section.hoop import find_hoop
from calcreport.column.section.hoop_set import hoop_set, lap_ties
from calcreport.column.section.member import Member
from calcreport.column.section.support import support_of
from calcreport.column.stages.detailing import composite
from calcreport.column.stages.detailing.choice import Chooser
from calcreport.column.stages.detailing.description import describe_set, describe_ties
from calcreport.column.stages.detailing.laps import bond_length, check_laps, lapped_bar, lapping
from calcreport.column.stages.detailing.longitudinal import bar_layout
from calcreport.column.stages.detailing.offsets import check_bend, check_transition
from calcreport.column.stages.detailing.shear import Shear
from calcreport.column.stages.detailing.tie_grade import warn_of_tie_grade
from calcreport.column.stages.detailing.tie_size import left_open
from calcreport.column.stages.detailing.transverse import check_support, transverse_of
from calcreport.model.detailing import Offset


def check_detailing(done: ColumnResult, findings: Findings) -> Detailing:
    """Chooses what the input leaves open, and checks the bars, ties, shear and splices."""
    column, member = done.column, done.member
    cage, rules = member.cage, member.edition.detailing
    if cage.is_filled:
        composite.check_shell(member, findings)
        return Shell(member)
    hoop = find_hoop(cage)
    bars = bar_layout(member, hoop)

    heading("Longitudinal bars", level=2)
    if member.composite:
        composite.check_encasement(member, hoop, findings)
    else:
        rules.check_steel_ratio(member.rho, column.options.reduced_area, findings)
    rules.check_bars(bars, findings)

    confinement: Confinement | None = done.outcomes.get("seismic")
    in_middle = bool(confinement and confinement.middle_splice)
    transverse = transverse_of(member, hoop)
    support = support_of(cage, hoop, rules.maximum_unsupported_gap) if hoop else None
    shear, bar = Shear(member, hoop, done.loads, done.bending), lapped_bar(member, bars)
    laps = lapping(done, bars, bar, bool(confinement and confinement.tension_laps))
    choice = Chooser(member, support, transverse, shear, laps, confinement).choose()
    links, s = choice.arrangement.links, choice.spacing
    detailing = Detailing(
        member,
        hoop,
        links,
        choice.spacing,
        left_open(column),
        bars.cover.d_prime - bars.cover.d_b / 2 - bars.cover.d_t,
        end=choice.end,
        lap_spacing=choice.lap_spacing,
        hoops=hoop_set(member, support, choice.arrangement) if support and confinement else None,
        confines=choice.confines,
        is_cramped=choice.is_cramped,
        seismic_hooks=bool(confinement and confinement.seismic_hooks),
        into_support=confinement.into_support if confinement else 0.0,
        splice_at="middle" if in_middle else "floor",
    )

    heading(transverse.name.title(), level=2)
    if recording():
        describe_ties(detailing, transverse.spacings()[0], shear)
    transverse.check(s, choice.end and choice.end.spacing, findings)
    if support:
        describe_set(detailing)
        check_support(member, support, choice.arrangement, findings)
    else:
        findings.not_checked.append(
            "The ties' arrangement, the bars' lateral support and the maximum distance between bars: "
            "no single tie goes around these bars."
        )
        findings.qualify("The ties remain to be detailed, since no single tie goes around the bars.")
        note("No single tie goes around these bars. Detail ties that overlap, for each part.", tone="warning")
    shear.check(links, s, findings)

    heading("Splices", level=2)
    ties = partial(lap_ties, member, hoop, links, choice.lap_spacing or s) if hoop else None
    if in_middle and ties:
        bar = bar._replace(confined_by=ties())
    lap = check_laps(member, laps and laps._replace(bar=bar, ties=ties), findings)
    development = bond_length(member, bar, s, lap is None) if in_middle else None
    detailing = replace(detailing, lapped_bar=bar, lap=lap, development=development)
    transition = check_transition(detailing, done.above, findings)

    def tie_rules(other: Member, found: Findings) -> None:
        transverse_of(other, hoop).check(s, None, found)
        Shear(other, hoop, done.loads, done.bending).check(links, s, found)
        if crank := transition.crank:
            check_bend(other, hoop, links, Offset.model_construct(**crank._asdict()), found)

    warn_of_tie_grade(member, tie_rules, findings)
    return replace(detailing, transition=transition, shear=tuple(shear.cases(links, s)))


def write_lap(done: ColumnResult) -> None:
    """The working of its lap alone, for a column that has no chapter."""
    member, detailing, confinement = done.member, done.detailing, done.outcomes.get("seismic")
    assert detailing.lapped_bar and detailing.lap
    with unrecorded():
        bars = bar_layout(member, detailing.hoop)
    bar = detailing.lapped_bar
    data = {
        "Concrete strength": STRESS(bar.f_prime_c, "f_prime_c"),
        "Yield strength": STRESS(bar.f_y, "f_y"),
        "Modulus of the steel": STRESS(member.E_s, "E_s"),
        "Bar diameter": LENGTH(bar.d_b, "d_b"),
        "Reinforcement ratio": PERCENT(member.rho, "rho"),
    }
    given(done.id, data.items())
    laps = lapping(done, bars, bar, bool(confinement and confinement.tension_laps))
    lap = laps and member.edition.laps.check(laps, Replay(member.edition, decided=done.checks))
    agree("The lap", lap.length if lap else None, detailing.lap.length)
