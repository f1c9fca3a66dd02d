"""One-way shear in each direction. Round a circle it is the resultant."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from calcreport.calc import (
    combination,
    heading,
    named,
    note,
    recording,
    scope,
    sourced,
    stated,
    symbols,
    table,
    unrecorded,
)
from calcreport.calc.units import AREA, FORCE, LENGTH, MOMENT, RATIO
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.shear import ShearCase, Web
from calcreport.codes.contracts.trial import Trial
from calcreport.codes.north_american.shear import leg_area, resultant_shear
from calcreport.column.replay import agree
from calcreport.column.results.loads import Loads
from calcreport.column.results.slenderness import Bending
from calcreport.column.section.hoop import Hoop
from calcreport.column.section.member import Member
from calcreport.column.section.support import Link
from calcreport.column.section.webs import count_legs, find_web, is_round
from calcreport.column.stages.detailing.shear_forces import ALONG, ShearForce, design_moment, with_shear_only
from calcreport.mechanics.regions import Array
from calcreport.model.framing import AXES, Axis

ALL = slice(None)
FAILED = 1e6  # added to a ratio, so that a combination which breaks any rule comes first


@dataclass(frozen=True)
class Direction:
    along: Axis  # of a resultant, the axis of its larger part
    forces: tuple[ShearForce, ...]
    web: Web
    V: Array
    M: Array


class Shear:
    """The shears of one column, against any arrangement and spacing of its ties."""

    def __init__(
        self, member: Member, hoop: Hoop | None, loads: Loads, bending: Mapping[Axis, Bending]
    ) -> None:
        self.member, self.hoop, self.loads, self.rules = member, hoop, loads.for_shear, member.edition.shear
        self.omissions: list[str] = []
        self.directions: list[Direction] = []
        self._tried: dict[object, list[ShearCase]] = {}
        with unrecorded():
            for axis in () if member.composite else reversed(AXES):
                moments = with_shear_only(member.column, bending[axis], loads, axis)
                self._add(ShearForce.about(axis, member.column, self.loads, moments), moments)
            if len(self.directions) == 2 and is_round(member, hoop):
                x, y = self.directions
                V, M = resultant_shear(x.V, y.V), np.hypot(x.M, y.M)
                along = max(self.directions, key=lambda each: each.V.max()).along
                self.directions = [Direction(along, x.forces + y.forces, x.web, V, M)]

    def _add(self, force: ShearForce, bending: Bending) -> None:
        along, V = ALONG[force.axis], force.factored()
        self.omissions += force.omissions()
        if not V.any():
            return
        if web := find_web(self.member, self.hoop, along):
            M = np.fmax(np.fmax(bending.Mc, bending.ends.M2), bending.first_order)
            self.directions.append(Direction(along, (force,), web, V, M))
        else:
            self.omissions.append(f"Shear along {along}: no web width or effective depth is given.")

    def cases(self, links: Sequence[Link], s: Any) -> list[ShearCase]:
        """One for each direction. `s` is a spacing, or a column of them."""
        key = tuple(links), np.asarray(s).tobytes()
        if key not in self._tried:
            with unrecorded():
                self._tried[key] = [self._resist(direction, links, s) for direction in self.directions]
        return self._tried[key]

    def _resist(self, direction: Direction, links: Sequence[Link], s: Any, lanes: slice = ALL) -> ShearCase:
        legs = count_legs(self.member, self.hoop, links, direction.along)
        A_t = self.member.cage.transverse.area
        if recording():
            stated("Ties that cross the shear", RATIO(legs, "n_v"), AREA(A_t, "A_t"), LENGTH(s, "s"))
        A_v, forces = leg_area(legs, A_t), (self.loads.P[lanes], direction.M[lanes], direction.V[lanes])
        found = self.rules.resistance(direction.web, A_v, s, *forces)
        return ShearCase(
            direction.along,
            len(direction.forces) > 1,
            self.loads.names[lanes],
            direction.web,
            *forces,
            A_v,
            s,
            found,
        )

    def judge(self, cases: Sequence[ShearCase], findings: Findings) -> None:
        """Every rule of the code, in each direction and in both."""
        for case in cases:
            self.rules.check(case, findings)
        if len(cases) == 2:
            self.rules.check_both(cases[0], cases[1], findings)

    def _breaks(self, case: ShearCase) -> Any:
        """2 in the combinations that fail a rule, and 1 in those that draw a warning."""
        with unrecorded():
            self.rules.check(case, trial := Trial(self.member.edition))
        return 2 - trial.passes.astype(int) - trial.is_clean

    def check(self, links: Sequence[Link], s: float, findings: Findings) -> None:
        """In every combination or, on a sheet, in those that govern."""
        findings.not_checked += self.omissions
        if any(force.is_contradicted for each in self.directions for force in each.forces):
            findings.qualify(
                "A shear that is given is far below what its end moments imply; the larger is checked."
            )
        if self.directions and recording():
            self._write(links, s, findings)
        elif self.directions:
            self.judge(self.cases(links, s), findings)
        elif not (self.omissions or self.member.composite):
            note(
                "The factored loads alone cause no shear."
                if self.member.column.is_loaded
                else "No shear is given."
            )

    def _write(self, links: Sequence[Link], s: float, findings: Findings) -> None:
        """The direction that governs is worked, and any other that fails."""
        names, cases = self.loads.names, self.cases(links, s)
        severity = [case.ratio + FAILED * self._breaks(case) for case in cases]
        # Of equal ratios, the one that `require` keeps, so that the check and its working name one combination.
        ranked = (
            np.broadcast_arrays(case.found.V_r, each.round(9))
            for case, each in zip(cases, severity, strict=True)
        )
        lanes, worst = [int(np.lexsort(keys)[-1]) for keys in ranked], [each.max() for each in severity]
        for i in [i for i, each in enumerate(worst) if each >= FAILED] or [worst.index(max(worst))]:
            direction, lane = self.directions[i], lanes[i]
            one, title = slice(lane, lane + 1), f"Shear {cases[i].words}, in {names[lane]}"
            heading(title, level=2)
            with combination(names[lane]), scope(axis := direction.forces[0].axis):
                agree(title, V_f := _write_force(direction, one), direction.V[lane])
                named(
                    FORCE(sourced(V_f, "V_f"), "V_f"), MOMENT(design_moment(direction.M[lane], axis), "M_f")
                )
                find_web(self.member, self.hoop, direction.along)
                with symbols(h="b" if direction.along == "x" else "h"):
                    printed = self._resist(direction, links, s, one)
                agree(f"The resistance to {title.lower()}", printed.found.V_r, cases[i].found.V_r[lane])
                self.rules.check(printed, findings)
        if len(cases) == 2:
            rows = map(_row, self.directions, cases, lanes)
            keys = [
                ("along", case.along) for case in cases
            ]  # the scope of an axis is that of bending about it
            table("Shear in each direction, in its worst combination", _HEADERS, rows, keys=keys)
            x, y = cases
            with unrecorded():
                self.rules.check_both(x, y, together := Findings(self.member.edition))
            for check in together.checks:
                with combination(check.combination):
                    lane = names.index(check.combination)
                    values = (
                        FORCE(value[lane], f"{symbol}_{case.along}")
                        for case in cases
                        for symbol, value in (("V_f", case.V_f), ("V_r", case.found.V_r))
                    )
                    stated("Shears that act together, and the resistance to each", *values)
                    self.rules.check_both(x.lane(lane), y.lane(lane), findings)


_HEADERS = [
    *(("Along", None), ("Combination", None), ("$b_w$", LENGTH), ("$d$", LENGTH), ("$A_v$", AREA)),
    *(("$V_f$", FORCE), ("$V_r$", FORCE), ("Ratio", RATIO)),
]


def _row(direction: Direction, case: ShearCase, lane: int) -> tuple[Any, ...]:
    web, V_r = direction.web, case.found.V_r[lane]
    ratio = case.ratio[lane] if V_r else None
    return case.along, case.names[lane], web.b_w, web.d, case.A_v, case.V_f[lane], V_r, ratio


def _write_force(direction: Direction, one: slice) -> Array:
    if len(direction.forces) == 1:
        return direction.forces[0].factored(one)
    parts = []
    for force in direction.forces:
        with symbols(V_f=f"V_{ALONG[force.axis]}"):
            parts.append(force.factored(one))
    return resultant_shear(*parts)
