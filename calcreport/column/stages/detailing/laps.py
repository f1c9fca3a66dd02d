"""The laps, measured for the code's rules."""

from calcreport.calc import note, recording, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.codes.contracts.detailing import BarLayout
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.laps import Lap, LappedBar, Lapping
from calcreport.codes.contracts.trial import Trial
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.member import Member
from calcreport.column.section.webs import is_lightweight
from calcreport.column.stages.detailing.bar_tension import BarTension
from calcreport.column.stages.detailing.offsets import face_step


def lapped_bar(member: Member, bars: BarLayout) -> LappedBar:
    """The largest. Without an offset the laps are taken side by side, which leaves less room."""
    details, d_b = member.column.detailing, bars.largest.single.diameter
    cover = bars.cover.d_prime - bars.cover.d_b / 2
    room = max(cover, 0.0), max(bars.spacing.narrowest - (0.0 if details.offset else d_b), 0.0)
    return LappedBar(
        d_b, member.f_y, member.f_prime_c, *room, bars.largest.count, is_lightweight(member), details.epoxy
    )


def lapping(done: ColumnResult, bars: BarLayout, bar: LappedBar, in_tension: bool) -> Lapping | None:
    """None where the bars are not lapped."""
    member, column, closest = done.member, done.column, bars.spacing.closest
    splice, below = column.detailing.splice, column.below and column.below.size
    if splice and splice.type != "lap":
        return None
    with unrecorded():
        gap = (
            member.edition.detailing.minimum_bar_gap(max(closest.diameters), bars.spacing.a_g)
            if closest
            else 0.0
        )
    d_b_below = column.bar(below).diameter if below else 0.0
    tension = BarTension(member, done.capacity.section, done.loads.P, done.loads.names, done.points)
    laps = Lapping(
        bar,
        member.rho,
        gap,
        tension.maximum,
        column.is_loaded,
        in_tension=in_tension,
        d_b_below=d_b_below if d_b_below > bar.d_b else 0.0,
        rho_below=_ratio_from_below(member),
    )
    if splice is None:
        return laps
    return laps._replace(
        is_described=True, length=splice.length, share=splice.share, staggered=splice.staggered
    )


def _ratio_from_below(member: Member) -> float:
    """0 unless heavier bars come up. Where the face steps in too far for that, dowels of its own size do."""
    column, below = member.column, member.column.below
    if not (below and below.size and below.count):
        return 0.0
    rho = below.count * column.bar(below.size).area / member.A_g
    step = face_step(below.section, column.section) if below.section else 0.0
    if rho <= member.rho * (1 + SAME) or step is None:
        return 0.0
    with unrecorded():
        member.edition.detailing.check_face_step(step, trial := Trial(member.edition))
    return rho if trial.passes else 0.0


def check_laps(member: Member, laps: Lapping | None, findings: Findings) -> Lap | None:
    """None where the bars are not lapped, or may not be. Laps that the input does not describe fail nothing."""
    splice, rules = member.column.detailing.splice, member.edition.laps
    if laps is None:
        if splice and splice.type == "mechanical":
            findings.not_checked.append("Mechanical or welded splices.")
        note("The bars are not lapped.")
        return None
    if not (laps.is_described or laps.in_tension):
        findings.not_checked.append("Splices: none is described, so the lap length is a recommendation.")
    lap = rules.check(laps, findings)
    rules.check_ties(laps, findings)
    return lap


def bond_length(member: Member, bar: LappedBar, s: float, shown: bool) -> float:
    """A bar's development length where its ties are `s` apart. It is printed unless the lap has shown the same."""
    rules = member.edition.laps
    anywhere = bar._replace(confined_by=bar.confined_by._replace(s=s)) if bar.confined_by else bar
    with unrecorded():
        l_d = rules.development_length(anywhere)
        shown = shown or (anywhere != bar and rules.development_length(bar) != l_d)
    if shown and recording():
        note("A bar's development length, where the ties are farthest apart:")
        with symbols(s_lap="s"):
            rules.development_length(anywhere)
    return l_d
