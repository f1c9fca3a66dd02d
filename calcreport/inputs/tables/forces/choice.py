"""Which of a table's results are design loads: the chosen combinations, and those made from its cases."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple, cast

from calcreport.codes.combinations import ORTHOGONAL_SHARE, REVERSIBLE, Case, Combination, at_right_angles
from calcreport.errors import InputError, Problem
from calcreport.inputs.layers import Layer
from calcreport.inputs.table_keys import Forces, Strength, each
from calcreport.inputs.tables.forces.loads import Parts
from calcreport.inputs.tables.forces.makeup import Makeup
from calcreport.inputs.tables.forces.results import Member, Result, combined, require_same_stations
from calcreport.inputs.tables.forces.sway_parts import contradictions, sum_text
from calcreport.inputs.tables.forces.table import ForceTable
from calcreport.inputs.tables.patterns import is_pattern, listed, matches
from calcreport.model.loading import ServiceLoad


class Chosen(NamedTuple):
    result: Result
    parts: Parts
    origin: str  # the combination, as the table or the project names it
    factors: dict[Case, float]  # if it was made from cases
    only: str | None


class Choice:
    def __init__(self, table: ForceTable, keys: Forces, layer: Layer) -> None:
        self.table, self.keys, self._layer = table, keys, layer
        self._problems: list[Problem] = []
        self._doubts: list[Problem] = []
        self._passed_over: set[str] = set()  # load cases whose names fit a pattern of combinations
        self.combinations: dict[str, Strength] = {}
        # A name overrides a pattern, and a longer pattern a shorter.
        for entry in sorted(
            each(keys.combinations), key=lambda entry: (not is_pattern(entry.name), len(entry.name))
        ):
            sustained = keys.sustained if entry.sustained is None else entry.sustained
            settled = entry.model_copy(
                update={"sustained": self._sum(sustained), "sway": self._sum(entry.sway)}
            )
            self.combinations |= dict.fromkeys(self._find(entry.name, "combinations"), settled)
        self.combinations = {
            name: self.combinations[name] for name in table.cases if name in self.combinations
        }
        self.cases = {
            case: list(
                dict.fromkeys(found for name in each(source.name) for found in self._find(name, "cases"))
            )
            for case, source in keys.cases.items()
        }
        mapped = [name for names in self.cases.values() for name in names]
        if twice := sorted({name for name in mapped if mapped.count(name) > 1}):
            self._refuse(f"{listed(twice)} would count in two cases", "cases")
        if not (keys.combinations or keys.cases):
            self._refuse(f"name the strength `combinations`, or map the service `cases`. {self._contents}")
        elif not (self.combinations or mapped or self._problems):
            self._refuse(f"mode shapes are not loads. {self._contents}", "combinations")
        elif self.combinations and not mapped and all(entry.only for entry in self.combinations.values()):
            self._refuse(
                "every combination is for shear only: name the strength combinations too", "combinations"
            )
        if self._problems:
            raise InputError(self._problems)
        self._habits = {case: self._habit(case) for case in self.cases}
        self.used = [*self.combinations, *mapped]
        self.makeup = Makeup(table)
        self._second_sway: dict[str, dict[str, float]] = {}
        self._settle_sway_parts()

    def _settle_sway_parts(self) -> None:
        """With the wrong sign, the sway magnifier would lower the moment that it should raise."""
        typed = {name: entry.sway for name, entry in self.combinations.items()}
        for name, shown, certain in contradictions(self.makeup, typed):
            if certain:
                self.combinations[name] = self.combinations[name].model_copy(update={"sway": shown})
            else:
                self._second_sway[name] = shown
            found = "show {}, which is taken instead" if certain else "suggest {}, so both are checked"
            message = (
                f"the sway part of {name} is given as {sum_text(typed[name])}, but its rows "
                f"{found.format(sum_text(shown))}: give {name} an entry of its own"
            )
            self._doubts.append(self._layer.problem(message, "combinations"))

    def doubts(self) -> Iterator[Problem]:
        """Choices that may leave out a load, or take an unfactored one."""
        yield from self._doubts
        kinds = self.table.cases
        idle = [
            name for name, kind in kinds.items() if kind in ("case", "spectrum") and name not in self.used
        ]
        for key, names, doubt in (
            (
                "combinations",
                [name for name in self.combinations if kinds[name] in ("case", "spectrum")],
                "a load case, not a combination, but taken as factored",
            ),
            (
                "combinations",
                [name for name in idle if name in self._passed_over],
                "a load case, which no pattern takes, so it is not checked; name it in full if it is factored",
            ),
            (
                "cases",
                idle if self.cases else [],
                "not under `cases`, so its forces are in no combination made from them",
            ),
        ):
            if names:
                yield self._layer.problem(f"{listed(names)}: {doubt}", key)

    @property
    def _contents(self) -> str:
        return f"The table holds {self.table.contents}"

    def _refuse(self, message: str, *path: str) -> None:
        self._problems.append(self._layer.problem(message, *path))

    def _find(self, name: str, key: str) -> list[str]:
        """A pattern takes only the wanted kind of result; a name takes any, with its numbered variants."""
        cases, table = self.table.cases, self.table
        found = [case for case in cases if case.casefold() == name.casefold()]
        fitting = []
        if not found:
            unwanted = ("case", "spectrum") if key == "combinations" else ("combination",)
            shut_out = ("modal", *unwanted) if is_pattern(name) else ()
            fitting = [case for case in cases if matches(name, case)]
            found = [case for case in fitting if cases[case] not in shut_out]
            if key == "combinations" and name != "*":
                self._passed_over |= {case for case in fitting if cases[case] in unwanted}
        if table.design or not (found or cases.has_steps):
            variants = f"{name}{'-' if table.design else ' '}0..999999"
            found += [case for case in cases if case not in found and matches(variants, case)]
        if modes := [case for case in found or fitting if case in cases.modes_by_name and name != "*"]:
            message = f"{listed(modes)}: mode shapes, which are not loads, so they are not checked"
            self._doubts.append(self._layer.problem(message, key))
            return [case for case in found if case not in modes]
        if not found and fitting:
            kinds = "load cases or mode shapes" if key == "combinations" else "combinations or mode shapes"
            message = f"{name} fits only {listed(fitting)}, and a pattern here takes no {kinds}"
            self._refuse(f"{message}: name in full each one that is to be checked", key)
        elif not found:
            self._refuse(f"{name} is none of the table's {key}. {self._contents}", key)
        elif any(cases[case] == "modal" for case in found):
            self._refuse(f"{name} holds mode shapes, which are not loads", key)
        return found

    def _sum(self, part: float | dict[str, float] | None) -> float | dict[str, float] | None:
        if not isinstance(part, dict):
            return part
        return {case: factor for name, factor in part.items() for case in self._find(name, "cases")}

    def of(self, member: Member, combinations: Sequence[Combination], orthogonal: bool) -> Iterator[Chosen]:
        """Raises ValueError if the member's rows cannot give them."""
        sums: dict[int, Result] = {}

        def total(factors: dict[str, float], like: Result) -> Result:
            if id(factors) not in sums:
                terms = [(factor, self._single(member, case)) for case, factor in factors.items()]
                sums[id(factors)] = combined(" + ".join(factors), terms or [(0.0, like)])
            require_same_stations(like, sums[id(factors)])
            return sums[id(factors)]

        for name, entry in self.combinations.items():
            for result in self._results(member, name):
                if isinstance(entry.sustained, dict):
                    sustained = [row.P for row in total(entry.sustained, result).stations]
                else:
                    sustained = entry.sustained
                sway = (
                    total(entry.sway, result).stations if entry.sway else None if entry.sway is None else ()
                )
                yield Chosen(result, Parts(sustained, sway), name, {}, entry.only)
                if second := self._second_sway.get(name):
                    again = replace(result, name=f"{result.name} (sway reversed)")
                    yield Chosen(
                        again, Parts(sustained, total(second, result).stations), name, {}, entry.only
                    )
        if self.cases:
            options = {case: self._options(member, case) for case in self.cases}
            if orthogonal and "E" in options:
                options["E"] = list(self._in_two_directions(member))
            for combination in combinations:
                yield from self._combine(combination, options)

    def _results(self, member: Member, case: str) -> list[Result]:
        try:
            return list(self.table.results(member, case))
        except ValueError as error:
            raise ValueError(f"{case}: {error}") from None

    def _single(self, member: Member, case: str) -> Result:
        results = self._results(member, case)
        if not results:
            raise ValueError(f"no rows for {case}, its sustained or sway part")
        if len(results) != 1 or results[0].spread:
            raise ValueError(f"{case} is a sustained or sway part: expected one step and no envelope")
        return results[0]

    def _options(self, member: Member, case: Case) -> list[Result]:
        """The ways in which a case may act: each step on its own, and each direction of wind or earthquake."""
        named = [self._results(member, name) for name in self.cases[case]]
        if absent := [name for name, results in zip(self.cases[case], named, strict=True) if not results]:
            raise ValueError(f"no rows for {listed(absent)}")
        if case in REVERSIBLE:
            return [result for results in named for result in results]
        if len(named) > 1 and any(len(results) > 1 for results in named):
            raise ValueError(f"a case of several steps cannot be added to the others of {case}")
        return [
            combined(" + ".join(result.name for result in results), [(1.0, result) for result in results])
            for results in product(*named)
        ]

    def _in_two_directions(self, member: Member) -> Iterator[Result]:
        """Each earthquake case with 30 % of each other, in either sense. An envelope holds both senses already."""
        if not (pairs := at_right_angles(self.cases["E"])):
            raise ValueError("`seismic.orthogonal` needs a case in each direction under `cases.E`")
        for names in pairs:
            for first, second in product(*(self._results(member, name) for name in names)):
                is_centred = second.spread and not any(any(row[1:7]) for row in second.stations)
                for factor in (ORTHOGONAL_SHARE, -ORTHOGONAL_SHARE)[: 1 if is_centred else 2]:
                    name = f"{first.name} {'+' if factor > 0 else '-'} {ORTHOGONAL_SHARE} {second.name}"
                    yield combined(name, [(1.0, first), (factor, second)])

    def _combine(self, combination: Combination, options: dict[Case, list[Result]]) -> Iterator[Chosen]:
        factors = cast(dict[Case, float], dict(combination.factors))  # `cases` is keyed by type
        habits = self._habits
        for results in product(*(options[case] for case in factors)):
            terms = dict(zip(factors, results, strict=True))
            which = ", ".join(result.name for case, result in terms.items() if len(options[case]) > 1)
            name = f"{combination.name} ({which})" if which else combination.name
            whole = combined(name, [(factors[case], result) for case, result in terms.items()])
            sustained = [
                sum(
                    factors[case] * habits[case][0] * result.stations[index].P
                    for case, result in terms.items()
                )
                for index in range(len(whole.stations))
            ]
            swaying = [(factors[case], result) for case, result in terms.items() if habits[case][1]]
            sway = combined(name, swaying).stations if swaying else ()
            shear = max((habits[case][0] for case in factors if habits[case][1]), default=0.0)
            only = "shear" if combination.shear_only else None
            yield Chosen(whole, Parts(sustained, sway, shear), combination.name, factors, only)

    def _habit(self, case: Case) -> tuple[float, bool]:
        """The case's sustained share, and whether it sways."""
        source = self.keys.cases[case]
        load = ServiceLoad(sustained=source.sustained, sway=source.sway)
        return load.sustained_share(case), load.sways(case)
