"""Bearing and dowels where a column stands on its foundation."""

from collections.abc import Iterable, Iterator
from math import ceil, pi
from typing import Any, ClassVar

import numpy as np

from calcreport.calc import (
    as_said,
    combination,
    given,
    heading,
    note,
    sourced,
    stated,
    stated_if_new,
    symbols,
    unrecorded,
)
from calcreport.calc.digits import SAME
from calcreport.calc.units import AREA, COUNT, FORCE, LENGTH, RATIO, STRESS, inch, mm
from calcreport.codes.bars import BAR_SETS, Bar
from calcreport.codes.contracts.findings import Findings
from calcreport.codes.contracts.foundation import FoundationRules, Hook
from calcreport.codes.contracts.laps import LappedBar
from calcreport.codes.increments import LAP_STEP, rounded_up
from calcreport.codes.north_american import foundation as steps
from calcreport.codes.north_american.seismic.reporting import missing
from calcreport.column.replay import agree
from calcreport.column.results.building import Base, Dowels
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.seismic import SeismicDemand
from calcreport.column.results.strength import Points
from calcreport.column.section.cage import shape_of
from calcreport.column.stage import Detail, Stage
from calcreport.column.stages.detailing.bar_tension import BarTension
from calcreport.column.stages.end_section import end_points, require_strength, with_concrete, write_strength
from calcreport.column.stages.floor import strength_problems
from calcreport.errors import Faults
from calcreport.model import Column

COVER = {"SI": 125 * mm, "US": 5 * inch}  # the cover against earth, and two layers of bars
MOST_DOWELS = 2  # chosen for each of the column's bars
UNLIKE_DOWELS = (
    "Below the splice at mid-height the dowels are the column's bars, but they differ from those "
    "for which its hoops and its capacity shear are checked."
)


class FoundationStage(Stage[Base]):
    key = "foundation"
    title = "Foundation: bearing and dowels"
    covers = ("bearing",)
    glossary: ClassVar[dict[str, str]] = {
        "f_prime_cf": "Strength of the foundation's concrete",
        "t_f": "Thickness of the foundation",
        "c_f": "Depth from the foundation's underside to the dowels",
        "phi_d": "Resistance factor on dowels in compression",
        "phi_t": "Resistance factor on dowels in tension",
        "l_s_top": "Height of the top of the lap above the floor",
        "n_d": "Number of dowels",
    }

    def problems(self, column: Column) -> Faults:
        footing, shape = column.foundation, shape_of(column.section)
        assert footing is not None
        if column.composite:
            yield (self.key,), "the base of a composite column is not covered: expected no `foundation`"
        yield from (((self.key, "fc"), message) for message in strength_problems(column, footing.fc))
        for key, side, own in (("b", footing.b, shape.width), ("h", footing.h, shape.depth)):
            if side < own * (1 - SAME):
                yield (self.key, key), f"expected at least the column's own {LENGTH(own).text(column.units)}"
        if footing.thickness <= (cover := footing.cover or COVER[column.units]):
            yield (self.key, "thickness"), f"expected more than the cover, {LENGTH(cover).text(column.units)}"
        try:
            if footing.dowels.size:
                column.bar(footing.dowels.size)
        except ValueError as error:
            yield (self.key, "dowels", "size"), str(error)

    def run(self, done: ColumnResult, findings: Findings) -> Base:
        findings.not_checked.append("The transfer of shear to the foundation, and the foundation itself.")
        return _Transfer(done, findings, "summary").check()

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        heading(self.title)
        printed, decided = _Transfer(done, findings, detail).check().dowels, done.outcomes[self.key].dowels
        agree("The number of dowels", printed.number, decided.number)
        agree("The projection of the dowels", printed.projection, decided.projection)

    def basis(self, done: ColumnResult) -> Iterable[str]:
        yield (
            "A column is taken to stand at the centre of its foundation. Where a moment at its base puts bars in "
            "tension, or acts on a foundation whose bearing resistance is below the column's, the dowels must "
            "have the whole area of the bars."
        )

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        if (base := done.outcomes.get(self.key)) is None:
            return {self.key: None}
        dowels = {"size": base.dowels.bar.name} | base.dowels._asdict()
        del dowels["bar"]
        return {self.key: base._asdict() | {"dowels": dowels}}


class _Transfer:
    """The same steps decide and print, since each rule has one governing combination: the largest or smallest load."""

    def __init__(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        column = done.column
        assert column.foundation is not None and done.detailing.lapped_bar is not None
        self.done, self.findings, self.detail, self.footing = done, findings, detail, column.foundation
        self.rules, self.laps = column.edition.rules(FoundationRules), column.edition.laps
        self.seismic: SeismicDemand | None = done.outcomes.get("seismic")
        own = done.detailing.lapped_bar
        self.bar: LappedBar = own._replace(d_b=sourced(own.d_b, "d_b"), bundle=1, confined_by=None)
        self.cover = self.footing.cover or COVER[column.units]
        self.f_y = self.rules.yield_in_compression(done.member.f_y)
        self.base = end_points(done, ["bottom"])
        self.bent = np.nan_to_num(np.hypot(self.base.Mx, self.base.My))[0] > 0
        with unrecorded():
            names, P = np.array(done.loads.names)[self.bent].tolist(), done.loads.P[self.bent]
            points = Points(self.base.places, self.base.Mx[:, self.bent], self.base.My[:, self.bent])
            tension = BarTension(done.member, done.capacity.section, P, names, points)
            self.moment_pulls = bool(self.bent.any()) and tension.maximum(closely=False) > 0
        self.in_tension = self.moment_pulls or bool((done.loads.P < 0).any() or column.seismic_design)

    def check(self) -> Base:
        member, footing, shape = self.done.member, self.footing, self.done.member.cage.shape
        self._describe()
        with symbols(**({"b": "D", "h": "D"} if shape.kind == "circle" else {})):
            k_A = float(steps.bearing_gain(shape.width, shape.depth, footing.b, footing.h, footing.thickness))
        B_r_c = float(self.rules.bearing_resistance(member.f_prime_c, member.A_g))
        B_r_f = float(self.rules.bearing_resistance(footing.fc, member.A_g, k_A))
        B_r = float(steps.lesser_bearing(B_r_c, B_r_f))
        on_weaker = bool(self.bent.any()) and B_r_f < B_r_c * (1 - SAME)
        with unrecorded():
            area, _, _ = self._area_needed(B_r, on_weaker)
            bar, count = self._choose(area)
            A_d = steps.dowel_area(count, bar.area)
        self._check_bearing(B_r, A_d)
        self._check_area(B_r, on_weaker, bar, count)
        if on_weaker:
            weaker = with_concrete(
                self.done, steps.confined_strength(k_A, footing.fc), self.base, capped=False
            )
            write_strength(weaker, self.detail)
            require_strength(weaker, self.findings, "bearing_moment", "Bearing under moment", "bearing")
        l_e, needed = self._check_embedment(bar, count)
        l_dc, projection = self._projection(bar)
        return Base(B_r_c, B_r_f, area, Dowels(bar, count, l_e, self.in_tension, projection), needed, l_dc)

    def _describe(self) -> None:
        footing = self.footing
        rows = [
            ("Concrete strength", STRESS(footing.fc, "f_prime_cf")),
            ("Width, along x", LENGTH(footing.b, "b_f")),
            ("Length, along y", LENGTH(footing.h, "h_f")),
            ("Thickness", LENGTH(footing.thickness, "t_f")),
            (
                "Concrete under the dowels" + ("" if footing.cover else " (assumed)"),
                LENGTH(self.cover, "c_f"),
            ),
        ]
        given("Foundation", rows)

    def _check_bearing(self, B_r: float, A_d: float) -> None:
        loads = self.done.loads
        lane = int(loads.P.argmax())
        P_f, limit, title = float(loads.P[lane]), FORCE(B_r, "B_r"), "Bearing at the foundation"
        with combination(loads.names[lane]):
            if P_f > B_r * (1 + SAME):
                phi_d = self.rules.steel_factors()[0]
                note("The load is more than the concrete alone can bear, so the dowels carry the rest.")
                stated("Dowels in compression", RATIO(phi_d, "phi_d"), AREA(A_d, "A_d"))
                limit = FORCE(steps.bearing_with_dowels(B_r, phi_d, A_d, self.f_y), "B_r_d")
            load, names = FORCE(P_f, "P_f"), [loads.names[lane]]
            self.findings.require("bearing", title, load, "<=", limit, "bearing", names=names, joins=True)

    def _area_needed(self, B_r: float, on_weaker: bool) -> tuple[float, str, str]:
        """The largest of the areas that apply, with its symbol and its topic."""
        member, loads = self.done.member, self.done.loads
        phi_d, phi_t = self.rules.steel_factors()
        areas = [(steps.minimum_dowel_area(member.A_g), "A_d_min", "dowel_area")]
        if (P_f := loads.P.max()) > B_r * (1 + SAME):
            with combination(loads.names[int(loads.P.argmax())]):
                areas.append((steps.dowels_in_compression(P_f, B_r, phi_d, self.f_y), "A_d_c", "dowel_force"))
        if (P_f := loads.P.min()) < 0:
            with combination(loads.names[int(loads.P.argmin())]):
                stated("Dowels in tension", RATIO(phi_t, "phi_t"))
                areas.append((steps.dowels_in_tension(P_f, phi_t, member.f_y), "A_d_t", "dowel_force"))
        reasons = {
            "The moment at the base puts bars in tension": self.moment_pulls,
            "The moment at the base acts on a foundation of lower bearing resistance": on_weaker,
            "The splice is at mid-height": self.done.detailing.splice_at == "middle",
            "Seismic drift bends the column": bool(self.seismic and self.seismic.demand.bent_by_drift),
        }
        if why := next((words for words, holds in reasons.items() if holds), None):
            note("{why}, so the dowels must have the whole area of the bars.", why=why, clause="dowel_force")
            areas.append((member.A_st, "A_st", "dowel_force"))
        area, symbol, topic = max(areas)
        return float(area), symbol, topic

    def _check_area(self, B_r: float, on_weaker: bool, bar: Bar, count: int) -> None:
        area, symbol, topic = self._area_needed(B_r, on_weaker)
        typed = self.footing.dowels
        how = "given" if typed.size and typed.count else "chosen"
        note("The dowels are {count}-{bar} ({how}).", count=count, bar=bar.name, how=how)
        dowels = (
            COUNT(as_said(count), "n_d"),
            AREA(as_said(bar.area), "A_b"),
            LENGTH(as_said(bar.diameter), "d_b"),
        )
        cage = self.done.member.cage
        own = cage.largest.single, sum(each.count for each in cage.bars)
        if self.done.detailing.splice_at == "middle" and (bar, count) != own:
            self.findings.qualify(UNLIKE_DOWELS)
            note(UNLIKE_DOWELS, tone="warning")
        elif count * bar.area > self.done.member.A_st * (1 + SAME) and self._hinges():
            why = "they are heavier than the column's bars, which alone are counted in the moment at its foot"
            missing(self.findings, "The capacity shear with the dowels", why)
        stated("The dowels", *dowels)
        A_d = AREA(steps.dowel_area(count, bar.area), "A_d")
        self.findings.require(
            "dowel_area", "Area of the dowels", A_d, ">=", AREA(area, symbol), topic, joins=True
        )

    def _hinges(self) -> bool:
        """Whether a capacity shear rests on the moment at the base, and not on the amplified earthquake load."""
        if self.seismic is None:
            return False
        shears, sway = self.seismic.demand.shears, self.seismic.actions.sway
        return any(shear.V_e != sway[axis].V_amplified for axis, shear in shears.items())

    def _choose(self, area: float) -> tuple[Bar, int]:
        """One for each bar, of the bars' own size; smaller ones where the foundation is too thin for those."""
        room, tried = (self.footing.thickness - self.cover) * (1 + SAME), []
        for bar, count in self._options(area):
            is_enough = count * bar.area >= area * (1 - SAME)
            if is_enough and self._length_in_foundation(bar, count)[0] <= room:
                return bar, count
            tried.append((not is_enough, (bar, count)))
        return min(tried, key=lambda each: each[0])[1]

    def _options(self, area: float) -> Iterator[tuple[Bar, int]]:
        column, cage, typed = self.done.column, self.done.member.cage, self.footing.dowels
        own, number = cage.largest.single, sum(bar.count for bar in cage.bars)
        if self.done.detailing.splice_at == "middle" and not typed.size:  # the hoops must hold the dowels
            yield own, typed.count or number
            return
        listed = BAR_SETS[column.bar_set_used]
        smaller = [bar for bar in reversed(listed) if 15 * mm < bar.diameter < own.diameter * (1 - SAME)]
        larger = [bar for bar in listed if bar.diameter > own.diameter * (1 + SAME) and typed.count]
        sizes = (bar for bar in (own, *smaller, *larger) if self._may_lap(bar.diameter))
        for index, bar in enumerate([column.bar(typed.size)] if typed.size else sizes):
            count = typed.count or max(number, 2 * ceil(area / bar.area / 2 - SAME))
            if index == 0 or typed.count or count <= MOST_DOWELS * number:
                yield bar, count

    def _may_lap(self, d_b: float) -> bool:
        with unrecorded():
            return self.laps.dowel_lap(self.bar._replace(d_b=d_b)) is not None

    def _length_in_foundation(self, bar: Bar, count: int) -> tuple[float, str, str]:
        """With its symbol and its topic. A hook counts for nothing in compression."""
        dowel = self.bar._replace(d_b=bar.diameter, f_prime_c=self.footing.fc, lightweight=False)
        with symbols(f_prime_c="f_prime_cf"):
            lengths = [(self.laps.compression_development(dowel), "l_dc", "compression_development")]
            if self.in_tension:
                lengths.append((self.rules.hook_length(dowel, self._hook(count)), "l_dh", "hook_development"))
        length, symbol, topic = max(lengths)
        return float(length), symbol, topic

    def _hook(self, count: int) -> Hook:
        """The dowels are taken as evenly spread round the column's bars."""
        cage = self.done.member.cage
        width, depth = np.ptp(cage.xy, axis=0)
        perimeter = (
            pi * max(width, depth) if cage.spiral or cage.shape.kind == "circle" else 2 * (width + depth)
        )
        gaps = np.hypot(*(cage.xy[:, None] - cage.xy).T)
        closest = gaps[gaps > 0].min(initial=np.inf) * len(cage.bars) / count
        side_cover = min(self.footing.b - width, self.footing.h - depth) / 2 - cage.largest.diameter
        return Hook(float(min(perimeter / count, closest)), float(side_cover))

    def _check_embedment(self, bar: Bar, count: int) -> tuple[float, float]:
        needed, symbol, topic = self._length_in_foundation(bar, count)
        l_e = float(steps.embedment(self.footing.thickness, self.cover))
        title, provided, limit = (
            "Length of the dowels in the foundation",
            LENGTH(l_e, "l_e"),
            LENGTH(needed, symbol),
        )
        self.findings.require("dowel_length", title, provided, ">=", limit, topic, joins=True, remedy="depth")
        return l_e, needed

    def _projection(self, bar: Bar) -> tuple[float, float]:
        """The dowel's development length in the column, and how far it stands above the foundation."""
        detailing, dowel = self.done.detailing, self.bar._replace(d_b=bar.diameter)
        note("In the column, the dowels must be developed and must lap with its bars.")
        with symbols(l_dc="l_dc_col"):
            l_dc = float(self.laps.compression_development(dowel))
        laps = [(detailing.starter, "l_s_top" if detailing.splice_start else "l_s")]
        if detailing.lap is None or bar.diameter > self.bar.d_b:  # the column's own lap does not serve
            with symbols(l_sc="l_sc_d", l_s_min="l_s_d"):
                in_tension = self.laps.dowel_lap(dowel) if self.in_tension else None
                laps.append(
                    (in_tension, "l_s_d") if in_tension else (self.laps.compression_lap(dowel), "l_sc_d")
                )
            if self.bar.d_b > bar.diameter:
                with symbols(l_dc="l_dc_bar"):
                    laps.append((self.laps.compression_development(self.bar), "l_dc_bar"))
        if not self._may_lap(max(bar.diameter, self.bar.d_b * self.in_tension)):
            self.findings.not_checked.append(
                "The splice of the dowels: bars of this size need couplers or welds."
            )
        l_s, symbol = max(laps)
        stated_if_new("Top of the lap, above the foundation", LENGTH(l_s, symbol))
        needed = steps.dowel_projection.using(l_s=symbol)(l_s, l_dc)
        projection = rounded_up(float(needed), LAP_STEP[self.done.column.units])
        note("The dowels stand {length} above the foundation (chosen).", length=LENGTH(projection))
        return l_dc, projection
