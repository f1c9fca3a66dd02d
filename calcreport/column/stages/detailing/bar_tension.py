"""The maximum tension in a bar under the factored loads, which sets the class of the laps."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calcreport.calc import combination, note, root, stated_if_new
from calcreport.calc.units import FORCE, MOMENT, RATIO, STRESS
from calcreport.codes.north_american.laps import bar_stress, same_eccentricity
from calcreport.column.results.strength import Points
from calcreport.column.section.member import Member
from calcreport.column.stages.detailing.shear_forces import design_moment
from calcreport.mechanics.elastic import stress_at
from calcreport.mechanics.regions import Array
from calcreport.mechanics.resistance import at_eccentricity
from calcreport.mechanics.section import Section


@dataclass(frozen=True)
class BarTension:
    member: Member
    section: Section
    P: Array
    names: Sequence[str]
    points: Points

    def maximum(self, closely: bool) -> float:
        """An upper bound; 0 if no bar is in tension. Unless `closely`, any tension may be given as fy."""
        P, Mx, My, f_y = self.P, self.points.Mx, self.points.My, self.member.f_y
        exists = ~np.isnan(Mx)
        unbounded = (P < 0) | ~exists.any(axis=0) | ((P == 0) & (np.hypot(Mx, My) > 0).any(axis=0))
        if unbounded.any():
            note("In {name} the bars' tension is taken as $f_y$.", name=self.names[unbounded.argmax()])
            return f_y
        places = exists & (P > 0)
        lanes, Mx, My = np.nonzero(places)[1], Mx[places], My[places]
        if not len(lanes):
            return 0.0
        if not closely and self._pulls_uncracked(lanes, Mx, My):
            return f_y
        ex, ey = My / P[lanes], Mx / P[lanes]
        if not len(kept := self._outermost(ex, ey)):
            return 0.0
        # The farthest bar's strain at failure overstates that under the load itself.
        failure = at_eccentricity(self.section, ex[kept], ey[kept])
        if np.isnan(failure.epsilon_t).any():
            note("The bars' tension is taken as $f_y$.")
            return f_y
        worst = int(failure.epsilon_t.argmax())
        if (strain := float(failure.epsilon_t[worst])) <= 0:
            return 0.0
        point, P_e, M_e = kept[worst], failure.P[worst], failure.Mr[worst]
        with combination(self.names[lanes[point]]):
            note("To be safe, the bars' tension is taken as that at failure under the same eccentricity.")
            title = "Failure load at the same eccentricity, and strain of the farthest bar"
            M_f = design_moment(np.hypot(Mx[point], My[point]), "x" if Mx[point] else "y")
            stated_if_new("Design moment that goes with the maximum tension", MOMENT(M_f, "M_f"))
            root(title, FORCE(P_e, "P_e"), MOMENT(M_e, "M_e"), RATIO(strain, "epsilon_e"), clause="lap_class")
            same_eccentricity(M_f, P[lanes[point]], M_e, P_e)
            return bar_stress(self.member.E_s, strain, f_y)

    def _pulls_uncracked(self, lanes: Array, Mx: Array, My: Array) -> bool:
        cage = self.member.cage
        stresses = stress_at(cage.shape, self.P[lanes], Mx, My, *cage.xy.T[..., None]).min(axis=0)
        if stresses.min() >= 0:
            return False
        note(
            "In {name} a bar is in tension: its bending stress on the gross section exceeds $P_f/A_g$ by {stress}.",
            name=self.names[lanes[stresses.argmin()]],
            stress=STRESS(-stresses.min()),
            clause="lap_class",
        )
        return True

    def _outermost(self, ex: Array, ey: Array) -> Array:
        """In a symmetric section, only a load that no other outreaches along both axes can govern."""
        if not self.member.cage.is_symmetric:
            return np.arange(len(ex))
        order = np.lexsort((-np.abs(ey), -np.abs(ex)))
        reach = np.abs(ey[order])
        return order[
            (reach > np.append(-1, np.maximum.accumulate(reach)[:-1])) & (np.hypot(ex, ey)[order] > 0)
        ]
