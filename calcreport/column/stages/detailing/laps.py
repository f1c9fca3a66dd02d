"""The laps, measured for the code's rules."""

from calcreport.calc import note, recording, symbols, unrecorded
from calcreport.calc.digits import SAME
from calcreport.codes.contracts.detailing import BarLayout
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.laps import Lap, LappedBar, Lapping
from calcreport.column.results.column import ColumnResult
from calcreport.column.section.member import Member
from calcreport.column.section.partners import unpartnered_on_faces
from calcreport.column.section.webs import is_lightweight
from calcreport.column.stages.detailing.bar_tension import BarTension
from calcreport.column.stages.detailing.offsets import bars_come_up, grade_from_below
from calcreport.model import Column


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
    f_y_below = grade_from_below(member, done.below)
    tension = BarTension(member, done.capacity.section, done.loads.P, done.loads.names, done.points)
    laps = Lapping(
        bar,
        member.rho,
        gap,
        tension.maximum,
        column.is_loaded,
        in_tension=in_tension,
        d_b_below=d_b_below if d_b_below > bar.d_b or f_y_below else 0.0,
        f_y_below=f_y_below,
        rho_below=_ratio_from_below(member, done.below),
    )
    if splice is None:
        return laps
    return laps._replace(
        is_described=True, length=splice.length, share=splice.share, staggered=splice.staggered
    )


def _ratio_from_below(member: Member, lower: Column | None) -> float:
    """0 unless more steel than its own comes up, with a dowel for each of its bars that has no partner."""
    column, below = member.column, member.column.below
    if not (below and below.size and below.count):
        return 0.0
    A_b, own = column.bar(below.size).area, member.cage.largest.single.area
    surplus = max(
        sum(bar.count for bar in member.cage.bars) - below.count, unpartnered_on_faces(lower, column)
    )
    dowels = surplus * own if A_b >= own and not column.bars.at else 0.0
    rho = (below.count * A_b + dowels) / member.A_g
    return rho if rho > member.rho * (1 + SAME) and bars_come_up(member) else 0.0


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
