"""The factored shear that goes with bending about one axis: as given, or from the design end moments."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calcreport.calc import derived, note, recording, sourced, stated, stated_if_new, unrecorded
from calcreport.calc.units import FORCE, LENGTH, MOMENT, RATIO, kN
from calcreport.codes.contracts.bending import Ends, MomentDiagram, unmagnified
from calcreport.codes.north_american import shear as common
from calcreport.codes.north_american.sway import swayed_moment
from calcreport.column.results.loads import Loads, Moments
from calcreport.column.results.slenderness import Bending
from calcreport.column.section.heights import clear_height, is_captive
from calcreport.column.stages.loads.combinations import is_for_shear_only
from calcreport.column.stages.loads.factoring import MOMENT_NOISE
from calcreport.formulas.loads import factored_force
from calcreport.mechanics.regions import Array
from calcreport.model import Column
from calcreport.model.framing import Axis

ALONG: dict[Axis, Axis] = {"x": "y", "y": "x"}  # bending about x goes with shear along y
ROUNDING = 0.98  # a given shear may fall this far short of statics
CONTRADICTION = 0.7  # moments at the joints' centres, over a clear height, can explain no more than this
NEGLIGIBLE = 5 * kN


@dataclass(frozen=True)
class ShearForce:
    column: Column
    loads: Loads
    axis: Axis  # of the bending
    given: Array
    # The moments of the loads that give no shear of their own:
    top: Array
    bottom: Array
    bow: Array  # between the ends, beyond the straight line that joins them
    length: float | None
    overruled: (
        Array  # a given shear that is less than the end moments imply, and so is not used; NaN elsewhere
    )
    delta_s: Array  # of the combinations that are for shear only; 1 elsewhere

    @classmethod
    def about(cls, axis: Axis, column: Column, loads: Loads, bending: Bending) -> "ShearForce":
        """`bending` is that of `with_shear_only`, where `loads` holds such combinations."""
        moments, length = loads.moments[axis], clear_height(column, axis)
        whole = np.array(
            [bending.ends.top, bending.ends.bottom, moments.mid - (moments.top + moments.bottom) / 2]
        )
        silent = np.isnan(moments.shear)
        parts, given, overruled = whole, np.where(silent, 0.0, moments.shear), np.full(len(loads.P), np.nan)
        if not silent.all():
            parts = np.where(silent, whole, _cases_without_shear(axis, column, loads, bending))
            if length:
                taken = np.abs(given) + np.abs(parts[0] - parts[1]) / length
                short = ~silent & (taken < ROUNDING * _by_statics(column, axis, moments, length))
                short &= np.abs(whole[0] - whole[1]) / length > taken
                overruled, given = np.where(short, taken, np.nan), np.where(short, 0.0, given)
                parts = np.where(short, whole, parts)
        top, bottom, bow = np.where(
            np.abs(parts) >= MOMENT_NOISE, parts, 0.0
        )  # an unstable combination has none
        borrowed = [is_for_shear_only(origin) for origin in loads.origins]
        delta_s = np.where(borrowed, 1.0 if bending.delta_s is None else bending.delta_s, 1.0)
        return cls(column, loads, axis, given, top, bottom, bow, length, overruled, delta_s)

    @property
    def is_contradicted(self) -> bool:
        """A given shear is so far below its end moments that the two cannot come from one analysis."""
        moments = self.loads.moments[self.axis]
        gap = np.abs(moments.top - moments.bottom) / (self.length or np.inf) * CONTRADICTION - self.overruled
        return bool((gap > NEGLIGIBLE).any())

    def omissions(self) -> list[str]:
        along, framing = ALONG[self.axis], self.column.slenderness.about(self.axis)
        if self.length is None and (self.top.any() or self.bottom.any() or self.bow.any()):
            part = "Part of the shear" if self.given.any() else "Shear"
            return [f"{part} along {along}: neither V{along} nor a length is given."]
        unknown = framing and framing.transverse_load and np.isnan(self.loads.moments[self.axis].shear).any()
        if self.bow.any() or unknown:
            taken = "taken as uniform" if self.bow.any() else "left out"
            return [
                f"Shear along {along} from load between the ends: V{along} is not given, so that load is {taken}."
            ]
        return []

    def factored(self, lanes: slice = slice(None)) -> Array:
        """Vf in these combinations: what is given, with what follows from the moments."""
        V_0, top, bottom, bow = (values[lanes] for values in (self.given, self.top, self.bottom, self.bow))
        from_ends, from_span = (bool(self.length and part.any()) for part in (top - bottom, bow))
        alone = not from_span and not (from_ends and V_0.any())
        if V_0.any() and lanes != slice(None):
            self._record_given(lanes, "V_f" if alone else "V_0")
            if alone and (V_0 < 0).any():
                note("The magnitude of this shear is checked.")
        if recording() and not np.isnan(self.overruled[lanes]).all():
            words = "The shear that is given, {V}, is less than the end moments imply, so theirs is checked."
            note(words, V=FORCE(self.overruled[lanes].item()))
        V_M = V_w = 0.0
        framing = self.column.slenderness.about(self.axis)
        symbol = "l_u" if framing and framing.lu == self.length else "l_cl"
        if symbol == "l_cl" and (from_ends or from_span):
            stated("Clear height, over which the end moments give the shear", LENGTH(self.length, symbol))
        if from_ends and recording() and (self.delta_s[lanes] > 1).all():
            self._record_sway(lanes)
        if from_ends:
            title = common.end_moment_shear.title + " of the cases that give no shear" * bool(V_0.any())
            step = common.end_moment_shear.using(title, V_f="V_f" if alone else "V_M", l_u=symbol)
            if recording():
                top, bottom = self._end_moments(top, bottom, are_whole=not V_0.any())
            V_M = step(top, bottom, self.length)
        if from_span:
            stated("Moment between the ends, beyond the line that joins them", MOMENT(bow, "M_w"))
            V_w = common.span_shear.using(M_0="M_w", l_u=symbol)(bow, self.length)
        return np.abs(V_0) + V_M if alone else common.summed_shear(V_0, V_M, V_w)

    def _end_moments(self, top: Array, bottom: Array, are_whole: bool) -> tuple[Array, Array]:
        """With their origins. Those of only some load cases are printed nowhere else."""
        top, bottom = (
            sourced(M, f"M_{end}", f"M_{self.axis}_{end}") if are_whole else derived(M)
            for M, end in ((top, "top"), (bottom, "bot"))
        )
        ends = MOMENT(top, "M_top"), MOMENT(bottom, "M_bot")
        stated_if_new("End moments of those loads", *(each for each in ends if each.number.any()))
        return top, bottom

    def _record_sway(self, lanes: slice) -> None:
        delta_s = self.delta_s[lanes]
        stated("Sway magnifier: the maximum of the strength combinations", RATIO(delta_s, "delta_s"))
        moments = _diagram(self.column, self.loads, self.axis)
        for end, M, M_s in (
            ("top", moments.top[lanes], moments.top_sway[lanes]),
            ("bottom", moments.bottom[lanes], moments.bottom_sway[lanes]),
        ):
            stated(f"First-order moment at the {end}", MOMENT(M - M_s, "M_ns"), MOMENT(M_s, "M_s"))
            swayed_moment.using(f"Moment at the {end}, with sway", M=f"M_{end[:3]}")(M - M_s, delta_s, M_s)

    def _record_given(self, lanes: slice, symbol: str) -> None:
        title = f"Factored shear along {ALONG[self.axis]}"
        if self.loads.combined[lanes].all():
            factors, shears = self.loads.terms(
                {case: load.shear(self.axis) or 0.0 for case, load in self.column.loads.items()}
            )
            factored_force.using(title, P_f=symbol, P="V")(
                [derived(each[lanes], row=self.loads.names[lanes][0]) for each in factors], shears
            )
        else:
            stated(title, FORCE(sourced(self.given[lanes], f"V_f_{ALONG[self.axis]}"), symbol))


def design_moment(M: Any, axis: Axis) -> Any:
    """The same moment, which is the largest about this axis, with the line or the row that gave it."""
    first_order = (f"M_{axis}_{place}" for place in ("top", "bot", "mid"))
    return sourced(M, "M_c", "M_2", "M_top", "M_bot", *first_order, within=axis)


def with_shear_only(column: Column, bending: Bending, loads: Loads, axis: Axis) -> Bending:
    """As far as shear needs it, for `loads.for_shear`.

    The storey's load is not asked for in the added combinations, so they take the largest δs of the others.
    """
    if loads.shear_only is None:
        return bending
    first = _diagram(column, loads.shear_only, axis)
    delta_s = 1.0 if bending.delta_s is None else float(np.fmax.reduce(bending.delta_s, initial=1.0))
    with unrecorded():
        top, bottom = (
            swayed_moment(M - M_s, delta_s, M_s)
            for M, M_s in ((first.top, first.top_sway), (first.bottom, first.bottom_sway))
        )
    more = unmagnified(first._replace(top=top, bottom=bottom))
    return replace(
        bending,
        ends=Ends(*map(np.append, vars(bending.ends).values(), vars(more.ends).values())),
        first_order=np.append(bending.first_order, unmagnified(first).first_order),
        Mc=np.append(bending.Mc, more.Mc),
        delta_s=None
        if bending.delta_s is None
        else np.append(bending.delta_s, np.full_like(more.Mc, delta_s)),
    )


def _diagram(column: Column, loads: Loads, axis: Axis) -> MomentDiagram:
    """Every moment sways a cantilever."""
    moments, framing = MomentDiagram(*loads.moments[axis][:-1]), column.slenderness.about(axis)
    if framing and framing.is_cantilever:
        return moments._replace(top_sway=moments.top, bottom_sway=moments.bottom)
    return moments


def _by_statics(column: Column, axis: Axis, moments: Moments, clear: float) -> Array:
    """The smallest shear that the end moments allow: they may be those at the joints' centres."""
    framing = column.slenderness.about(axis)
    centres = framing.centre_length if framing else column.detailing.height or clear
    return np.abs(moments.top - moments.bottom) / (clear if is_captive(column, axis) else max(centres, clear))


def _cases_without_shear(axis: Axis, column: Column, loads: Loads, bending: Bending) -> Array:
    delta_s = 1.0 if bending.delta_s is None else np.fmax(bending.delta_s, 1.0)
    parts = np.zeros((3, len(loads.P)))
    for case, load in column.loads.items():
        if load.shear(axis) is None:
            top, bottom = load.ordinates(axis, column.moment_signs == "end")
            mid, factor = load.between_ends(axis), loads.factors[case]
            parts[:2] += np.outer((top, bottom), factor * (delta_s if load.sways(case) else 1.0))
            parts[2] += 0.0 if mid is None else factor * (mid - (top + bottom) / 2)
    return parts
