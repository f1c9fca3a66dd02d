"""How the section and bars were chosen, and what would make a failing column pass."""

from calcreport.calc import heading, note, table
from calcreport.calc.units import AREA, PERCENT, RATIO
from calcreport.column.results.column import ColumnResult
from calcreport.model import Column
from calcreport.search.account import described, limits_of, objections
from calcreport.search.brief import Brief, is_designed, is_designed_alone, is_in_line
from calcreport.search.search import Outcome, sized_member
from calcreport.search.sizing import trial_area
from calcreport.search.trials import Trial

NAMED_COLUMNS = 8


def write_design(result: ColumnResult, outcome: Outcome | None, rejected: bool) -> None:
    """`rejected` adds the table of the nearest candidates."""
    if not is_designed(result.column):
        return
    heading("Choice of section and reinforcement")
    if not is_designed_alone(result.column):
        _chosen_with_others(result.column)
        return
    if outcome is None:
        words = "This column shares the design named {name}. The most loaded of those columns shows how it was chosen."
        note(words, name=result.column.design and result.column.design.together)
        return
    brief = outcome.brief
    _aims(outcome)
    if outcome.sized:
        area = trial_area(sized_member(brief))
        if area:
            words = "The search starts at {area}, goes up until a section passes, and then tries every smaller one."
            note(words, area=AREA(area))
    if not outcome.solved:
        note("No candidate meets these aims. {limits}", limits=" ".join(limits_of(outcome)), tone="warning")
    elif not outcome.complete:
        note("The search stopped at its limit of effort, so a lighter design may exist.", tone="warning")
    if outcome.solved:
        section, bars = described(outcome, outcome.best)
        note("The choice is {size}{bars}.", size=f"a section of {section} with " * outcome.sized, bars=bars)
    if not all(outcome.best.candidate.describes(each) for each in brief.members):
        words = (
            "The column checked here is not the one that this search gives: the file has been changed since."
        )
        note(words, tone="warning")
    if rejected:
        _candidates(outcome)


def _chosen_with_others(column: Column) -> None:
    if is_in_line(column):
        note(
            "It was designed with its column line, from the top down: no section is larger than the one below "
            "it, and the bars splice to those below wherever such bars would pass."
        )
    if column.design and column.design.maximum_types:
        note(
            "The project's columns were brought to at most {types} types, as far as could be.",
            types=column.design.maximum_types,
        )


def _aims(outcome: Outcome) -> None:
    brief, (least, greatest) = outcome.brief, outcome.steel_ratios
    bars = {"least_steel": "the least steel", "fewest_bars": "the fewest bars"}[brief.aims.objective]
    if greatest > 1:
        note("The section and bars were given. The ties are the lightest that pass, at their widest spacing.")
    else:
        note(
            "Of the candidates that pass every check, with {least} to {greatest} of steel and a ratio in axial load "
            "and bending of at most {target}, the one with {aim} is chosen. Each candidate is checked "
            "with its own slenderness.",
            target=RATIO(brief.aims.target_ratio),
            least=PERCENT(least),
            greatest=PERCENT(greatest),
            aim=f"the least concrete, and then {bars}," if outcome.sized else bars,
        )
    if aspect := brief.aims.greatest_aspect:
        note("A section that is chosen has sides in a ratio of at most {aspect} to 1.", aspect=RATIO(aspect))
    if len(brief.members) > 1:
        note("One design serves {columns}.", columns=_named(brief))


def _named(brief: Brief) -> str:
    ids = [each.id for each in brief.members]
    more = f" and {len(ids) - NAMED_COLUMNS} more" if len(ids) > NAMED_COLUMNS else ""
    return ", ".join(ids[:NAMED_COLUMNS]) + more


def _candidates(outcome: Outcome) -> None:
    def row(trial: Trial) -> tuple[object, ...]:
        own = trial.result if trial.result and trial.result.id in outcome.brief.ids else None
        verdict = "; ".join(objections(outcome, trial)) or "chosen"
        values = (own.member.A_st, own.member.rho, own.ratio) if own else (None, None, None)
        return (*described(outcome, trial), *values, verdict[0].upper() + verdict[1:])

    headers = [("Section", None), ("Bars", None), ("$A_st$", AREA), ("$rho$", PERCENT), ("Ratio", RATIO)]
    table(
        f"The {'chosen' if outcome.solved else 'best'} candidate"
        + ", and the nearest that were rejected" * bool(outcome.rejected),
        [*headers, ("Outcome", None)],
        map(row, (outcome.best, *outcome.rejected)),
        styles={0: "governing"},
        digits=4,
    )
