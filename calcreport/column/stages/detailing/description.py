"""The ties in words: what was given, and what was chosen."""

import numpy as np

from calcreport.calc import note, recording, stated, unrecorded
from calcreport.calc.units import LENGTH
from calcreport.codes.contracts.trial import Trial
from calcreport.column.results.detailing import Detailing
from calcreport.column.section.support import numbered
from calcreport.column.stages.detailing.shear import Shear


def describe_ties(detailing: Detailing, widest: float, shear: Shear) -> None:
    """`widest` is the spacing that the rules on ties alone would allow."""
    cage, chosen, end = detailing.member.cage, detailing.chosen, detailing.end
    spacing = "pitch" if cage.spiral else "spacing"
    left = " and ".join(key.replace("spacing", spacing) for key in chosen if key != "cross_ties")
    words = f" The {left} {'are' if ' ' in left else 'is'} chosen." if left else ""
    if "spacing" in chosen and detailing.spacing < widest:
        with unrecorded():
            shear.judge(shear.cases(detailing.links, widest), trial := Trial(detailing.member.edition))
        cause = "The laps set" if np.all(trial.is_clean) else "Shear sets"
        words += f" {'Shear and the seismic rules set' if detailing.hoops else cause} the {spacing}."
    name = "spiral" if cage.spiral else "hoops" if detailing.seismic_hooks else "ties"
    s = LENGTH(detailing.spacing, "s")
    note("{bar} {name} at {s}.{words}", bar=cage.transverse.name, name=name, s=s, words=words)
    ties = detailing.member.column.ties
    if ties and ties.spacing and ties.spacing != detailing.spacing:
        note("The end zones meet, so the spacing of {s} between them is not used.", s=LENGTH(ties.spacing))
    if end and not cage.spiral:
        given = ties and ties.end
        open_keys = [key for key in ("spacing", "length") if not (given and getattr(given, key))]
        title = "End zones" + (f", with their {' and '.join(open_keys)} chosen" if open_keys else "")
        title += ", tied as the rest is" * (end.spacing == detailing.spacing)
        stated(title, LENGTH(end.spacing, "s_end"), LENGTH(end.length, "l_end"))
    if detailing.lap_spacing and not cage.spiral:
        stated("Chosen spacing along the splice at mid-height", LENGTH(detailing.lap_spacing, "s_lap"))


def describe_set(detailing: Detailing) -> None:
    """Which bars each tie of a set holds."""
    hoop = detailing.hoop
    if not recording() or hoop is None or detailing.member.cage.spiral:
        return
    held = numbered(sorted(hoop.held))
    words = "One tie goes around the bars."
    if hoop.radius:
        words = f"A circular tie holds {held}."
    elif hoop.held:
        words = f"The outer tie holds {held} in its corners."
    inner = [
        f"{'a cross-tie joins' if len(piece) == 2 else 'an inner tie holds'} {numbered(sorted(piece))}"
        for piece in detailing.pieces
    ]
    if inner:
        words += (
            f" {'Chosen for' if 'cross_ties' in detailing.chosen else 'In'} each set: {'; '.join(inner)}."
        )
    note("{words}", words=words, clause="lateral_support")
    if detailing.seismic_hooks:
        note(
            "Every end has a seismic hook: a bend of 135°, with a tail of {tail}.",
            tail=LENGTH(detailing.hook),
        )
