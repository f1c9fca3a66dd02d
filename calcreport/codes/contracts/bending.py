"""The moments about one axis, before and after their second-order effects."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calcreport.mechanics.regions import Array


class MomentDiagram(NamedTuple):
    """Ordinates of the bending moment diagram, in each load combination."""

    top: Array
    bottom: Array
    top_sway: Array  # the part of `top` that is due to sway
    bottom_sway: Array
    mid: Array  # NaN where not given


@dataclass(frozen=True)
class Ends:
    """A bending moment diagram, and its M1 and M2."""

    top: Array
    bottom: Array
    M1: Array  # positive in single curvature
    M2: Array  # the largest ordinate's size
    sense: Array  # and its sign
    loaded: Array  # a moment between the ends is given

    @classmethod
    def of(cls, top: Array, bottom: Array, mid: Array) -> "Ends":
        """M1 and M2 of a diagram with these ordinates."""
        top_governs = np.abs(top) >= np.abs(bottom)
        larger, smaller = np.where(top_governs, top, bottom), np.where(top_governs, bottom, top)
        larger = np.where(np.abs(mid) > np.abs(larger), mid, larger)
        sense = np.where(larger < 0, -1.0, 1.0)
        return cls(top, bottom, smaller * sense + 0.0, np.abs(larger), sense, ~np.isnan(mid))


@dataclass(frozen=True)
class Bending:
    """NaN in the lanes where a value does not apply. Moments are sizes; `ends.sense` is their sign."""

    ends: Ends  # with sway
    first_order: Array  # M2 before any magnification
    Mc: Array
    M_actual: Array  # Mc without the minimum moment, for when the other axis takes its own
    Mc_reversed: Array  # what acts in the other sense; it matters to an unsymmetrical section only
    M_actual_reversed: Array
    unstable: Array
    slender: Array | None = None  # None if the axis is not checked
    limit: Array | None = None
    beta_d: Array | None = None
    EI: Array | None = None
    Pc: Array | None = None
    Cm: Array | None = None
    delta: Array | None = None
    Q: Array | None = None
    delta_s: Array | None = None
    M2_min: Array | None = None

    @property
    def acts_between_ends(self) -> Array:
        magnified = False if self.delta is None else ~np.isnan(self.delta)
        return self.ends.loaded | magnified | (self.Mc > self.ends.M2)


def unmagnified(moments: MomentDiagram) -> Bending:
    """The design moments of a short column."""
    ends = Ends.of(moments.top, moments.bottom, moments.mid)
    reversed_ = _reversed_ordinate(ends, moments.mid)
    return Bending(ends, ends.M2, ends.M2, ends.M2, reversed_, reversed_, np.zeros(ends.M2.shape, dtype=bool))


def _reversed_ordinate(ends: Ends, mid: Array) -> Array:
    """The size of the largest ordinate against the sense of M2; NaN if there is none."""
    against = np.fmax.reduce(-ends.sense * np.array([ends.top, ends.bottom, mid]))
    return np.where(against > 0, against, np.nan)
