"""The sum of the beams' moments at a joint: as typed, or from their sections and bars."""

from dataclasses import replace
from functools import partial

from calcreport.calc import derived, scope, sourced, stated, symbols, unrecorded
from calcreport.calc.units import AREA, LENGTH, MOMENT, STRESS
from calcreport.codes.contracts.seismic import MOMENT_SYMBOLS, Basis
from calcreport.codes.contracts.strength import SectionData
from calcreport.codes.north_american.seismic.probable import probable_from_nominal, probable_stress
from calcreport.formulas import capacity_design as steps
from calcreport.model import Column
from calcreport.model.seismic import Beam, BeamBars, BeamJoint


def beam_sum(column: Column, data: SectionData, joint: BeamJoint, basis: Basis, place: str) -> float:
    """In the worse direction of sway. `place` names the joint."""
    symbol = MOMENT_SYMBOLS[basis]["Sigma_M_b"]
    if not joint.sections:
        return _typed(joint, basis, place)
    with symbols(Sigma_M_b=symbol):
        title = f"Sum of the beams' {basis} moments {place}, in the worse direction of sway"
        first, *others = joint.sections
        moments = partial(_both_senses, column, data, basis)
        if not others:
            return steps.one_beam.using(title)(*moments(first, "l", "the beam"))
        if others[0] == first:
            return steps.like_beams.using(title)(*moments(first, "l", "each of the two beams"))
        left, right = moments(first, "l", "the left beam"), moments(others[0], "r", "the right beam")
        return steps.two_beams.using(title)(*left, *right)


def in_words(column: Column, joint: BeamJoint, place: str) -> str:
    """The beams' sections, for a chapter that does not work their moments."""

    def beam(each: Beam) -> str:
        b, d, flange = (LENGTH(size).text(column.units) for size in (each.b, each.d, each.flange or 0.0))
        groups = {"at the top": each.top, "in the slab": each.slab, "at the bottom": each.bottom}
        bars = (f"{some.count}-{column.bar(some.size).name} {at}" for at, some in groups.items() if some)
        own = {"concrete": each.fc, "steel": each.fy}
        materials = (f"{STRESS(f).text(column.units)} {name}" for name, f in own.items() if f)
        sizes = f"{b} wide", f"effective depth {d}", *[f"flange {flange}"] * bool(each.flange)
        return ", ".join((*sizes, *bars, *materials))

    count = "One beam" if len(joint.sections) == 1 else "Two beams"
    return f"{count} {place}: {'; and '.join(dict.fromkeys(map(beam, joint.sections)))}."


def _typed(joint: BeamJoint, basis: Basis, place: str) -> float:
    """A sum that is not given is replaced by an upper bound, which is safe."""
    given: dict[Basis, float | None] = {"factored": joint.Mr, "nominal": joint.Mn, "probable": joint.Mpr}
    bounds = [(each, M) for each, M in list(given.items())[list(given).index(basis) :] if M is not None]
    if not bounds:
        return probable_from_nominal(_typed(joint, "nominal", place))
    source, M = bounds[0]
    taken = f", taken as their {source} moments" * (source != basis)
    symbol = MOMENT_SYMBOLS[basis]["Sigma_M_b"]
    stated(f"Beams' {basis} moments {place}{taken}", MOMENT(derived(M), symbol))
    return sourced(M, symbol)


def _both_senses(
    column: Column, data: SectionData, basis: Basis, beam: Beam, side: str, name: str
) -> tuple[float, float]:
    """With the top in tension, and the bottom. Bars in compression are left out, as is usual."""
    data = replace(data, f_prime_c=beam.fc or data.f_prime_c, f_y=beam.fy or data.f_y, reduced_area=False)
    with unrecorded():
        materials = column.edition.strength.design_materials(data, basis == "factored")
        f_s = probable_stress(data.f_y) if basis == "probable" else materials.steel_factor * data.f_y
    f_s = derived(f_s) if beam.fy else derived(f_s, "f_y")
    f_cd = derived(materials.block_stress) if beam.fc else derived(materials.block_stress, "f_prime_c")

    def moment(sense: str, words: str, b: float, *bars: BeamBars | None) -> float:
        A_s = sum(each.count * column.bar(each.size).area for each in bars if each)
        title = f"{basis.capitalize()} moment of {name}, {words}"
        with scope("beam", apart=True):
            stresses = STRESS(f_s, "f_s"), STRESS(f_cd, "f_cd")
            stated("The beam", AREA(A_s, "A_s"), LENGTH(b, "b"), LENGTH(beam.d, "d"), *stresses)
            return steps.beam_moment.using(title, M_b=f"M_{side}_{sense}")(A_s, f_s, beam.d, f_cd, b)

    return (
        moment("neg", "top in tension", beam.b, beam.top, beam.slab),
        moment("pos", "bottom in tension", beam.flange or beam.b, beam.bottom),
    )
