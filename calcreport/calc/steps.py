"""A step: a plain function whose formulas are computed and printed from one tree."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from functools import cache, partial, update_wrapper
from types import FunctionType
from typing import Any, overload

import numpy as np

from calcreport.calc import handcalc, quantities
from calcreport.calc.arguments import Arguments
from calcreport.calc.blocks import Clause
from calcreport.calc.context import CURRENT, Context, symbols
from calcreport.calc.dimensions import Inferred, Kinds, infer
from calcreport.calc.evaluation import ACTIVE, Values
from calcreport.calc.faults import Fault, StepError
from calcreport.calc.pen import Pen
from calcreport.calc.program import Body, Program, run
from calcreport.calc.reader import read_program
from calcreport.calc.source import MISSING, Source
from calcreport.calc.units import RATIO, require
from calcreport.calc.working import Working

ANSWERS_KEPT = 512  # of each step
_PLAIN = frozenset((float, np.float64, int, bool))


@overload
def step(title: Callable[..., Any]) -> Step: ...
@overload
def step(
    title: str | None = None, clause: Clause | str | None = None
) -> Callable[[Callable[..., Any]], Step]: ...
def step(title: Any = None, clause: Clause | str | None = None) -> Any:
    """Makes a function a Step. `clause` is a Clause, or a topic that the Sheet's `cite` resolves."""
    if callable(title):
        return Step(title)
    return lambda function: Step(function, title, clause)


class Step:
    """Call it with floats in N and mm, with arrays of them (lanes), or with quantities that carry units."""

    def __init__(
        self, function: Callable[..., Any], title: str | None = None, clause: Clause | str | None = None
    ) -> None:
        self._is_handcalc = handcalc.is_decorated(function)
        inner = inspect.unwrap(function) if self._is_handcalc else function
        self.title = title or _title(inner)
        self.clause = clause
        if not isinstance(inner, FunctionType) or hasattr(inner, "__wrapped__"):
            raise StepError(self.title, "only a plain function, or one under @handcalc, can be a step")
        self._function, self._read = inner, cache(partial(_Reading, inner))
        self._renames: dict[str, str] = {}
        update_wrapper(self, inner, updated=())
        # A user's step is refused where it is defined. Ours are hundreds, of which a run needs a few dozen.
        if not str(inner.__module__).startswith("calcreport."):
            self.read()

    def read(self) -> Program:
        """Its formulas. Raises StepError if they cannot be printed."""
        try:
            return self._read().program
        except Fault as fault:
            raise StepError(self.title, str(fault)) from None

    def __repr__(self) -> str:
        return f"<Step {self.title!r}>"

    def __reduce__(self) -> str:
        return self._function.__qualname__  # pickled by name, as the function would be

    def using(self, title: str | None = None, clause: Clause | str | None = None, **renames: str) -> Step:
        """The same step under another title, clause or symbol names."""
        other = object.__new__(Step)
        other.__dict__ = self.__dict__.copy()
        other.title, other.clause = title or self.title, clause or self.clause
        other._renames = self._renames | renames if self._renames else renames
        return other

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        context = CURRENT.get()
        try:
            reading = self._read()
            is_plain = context.sheet is None and not kwargs and _PLAIN.issuperset(map(type, args))
            if is_plain and (answer := reading.answers.get(args)) is not None:
                return answer
            program, given = reading.program, reading.bound(args, kwargs)
            arguments = Arguments(given)
            kinds, inferred = reading.kinds(arguments)
            values = _computed(program.body, arguments, context.active)
            if self._is_handcalc:
                handcalc.confirm(self._function, program, given, arguments.numbers, values)
            results = reading.results(values, inferred.final, arguments, context)
            if context.sheet is not None:
                with symbols(**self._renames), np.errstate(all="ignore"):
                    pen = Pen(context.sheet)
                    working = Working(pen, self.title, program, given, arguments.numbers, kinds, inferred)
                    pen.work(self.title, self.clause, working.rows(program.body))
                for name, result in results.items():
                    results[name] = carrier = result if isinstance(result, tuple) else result * 1.0
                    context.sheet.origins.carry(carrier, working.source(working.values.get(name)))
        except Fault as fault:
            where = f" (combination {context.combination})" if context.combination else ""
            raise StepError(self.title, f"{fault}{where}") from None
        if program.returns == "value":
            answer = results[program.returned[0]]
        elif program.returns == "tuple":
            answer = tuple([results[name] for name in program.returned])
        else:
            return results if program.returns == "locals" else None
        if is_plain and context.active is True:  # elsewhere a fault may have passed unremarked
            reading.remember(args, answer)
        return answer


class _Reading:
    """A step's function once it has been read: its formulas, and how to take its arguments and give its results."""

    def __init__(self, function: FunctionType) -> None:
        self._function, self._source = function, Source(function)
        self.program = program = read_program(self._source, function.__code__.co_varnames)
        self._positional = function.__code__.co_varnames[: function.__code__.co_argcount]
        self._defaults = dict(
            zip(reversed(self._positional), reversed(function.__defaults__ or ()), strict=False)
        )
        self._defaults |= function.__kwdefaults__ or {}
        by_place = len(self._positional) == len(program.parameters) and not program.outer
        self._whole_call = len(self._positional) if by_place else None  # so many arguments need no binding
        self._inferred: dict[tuple[Any, ...], tuple[Kinds, Inferred]] = {}
        self._annotated = any((*program.parameters.values(), *program.results.values()))
        self.answers: dict[tuple[Any, ...], Any] = {}  # a building's columns share most sizes and materials

    def remember(self, args: tuple[Any, ...], answer: Any) -> None:
        """Only what follows from the arguments alone, and is a plain number that no caller can change."""
        if self._annotated and not self.program.outer and len(args) == len(self.program.parameters):
            if len(self.answers) >= ANSWERS_KEPT:
                self.answers.clear()
            self.answers[args] = answer

    def bound(self, args: tuple[Any, ...], kwargs: Values) -> Values:
        given = dict(zip(self._positional, args))  # noqa: B905 (a keyword would double its time)
        if len(args) == self._whole_call and not kwargs:
            return given
        if kwargs or self._defaults:
            given = self._defaults | given | kwargs
        repeated = kwargs and not kwargs.keys().isdisjoint(self._positional[: len(args)])
        if given.keys() != self.program.parameters.keys() or len(args) > len(self._positional) or repeated:
            try:
                inspect.signature(self._function).bind(*args, **kwargs)
            except TypeError as error:
                raise Fault(str(error)) from None
        for name in self.program.outer:
            given[name] = self._source.lookup(name)
            if given[name] is MISSING:
                raise Fault(f"{name} is not defined")
        return given

    def kinds(self, arguments: Arguments) -> tuple[Kinds, Inferred]:
        """The kinds of the arguments and of every line, worked out once for each set of units."""
        if arguments.listed and (misplaced := self.program.single.intersection(arguments.listed)):
            raise Fault(
                f"{min(misplaced)} is a list, so it can be used only inside total(); lanes are arrays"
            )
        key = tuple(arguments.kinds.items()) if arguments.kinds else ()
        if key not in self._inferred:
            kinds: Kinds = {}
            for name, declared in (self.program.parameters | dict.fromkeys(self.program.outer)).items():
                if declared and name in arguments.kinds:
                    require(name, arguments.kinds[name], declared)
                kinds[name] = declared or arguments.kinds.get(name, RATIO)
            self._inferred[key] = kinds, infer(self.program, kinds)
        return self._inferred[key]

    def results(self, values: Values, kinds: Kinds, arguments: Arguments, context: Context) -> Values:
        program, results = self.program, {}
        every = program.returns == "locals"
        for name in [each for each in values if each not in program.outer] if every else program.returned:
            value = float(values[name]) if isinstance(values[name], float) else values[name]
            if not ((self._annotated and arguments.quantity is None) or isinstance(value, tuple)):
                unit = (kinds[name] or RATIO).unit("SI" if context.sheet is None else context.sheet.units)
                value = quantities.to_pint(value, unit, arguments.quantity)
            results[name] = value
        return results


def _computed(body: Body, arguments: Arguments, active: Any) -> Values:
    """Finite arguments and no floating-point signal prove every node finite. Otherwise look at each."""
    try:
        if arguments.finite:
            return _run_quickly(body, arguments.numbers.copy())
    except (FloatingPointError, ValueError):
        pass
    try:
        with np.errstate(all="ignore"):
            run(body, values := arguments.numbers | {ACTIVE: active}, careful=True)
    except ValueError:
        raise Fault("its arguments have different numbers of lanes") from None
    del values[ACTIVE]
    return values


@np.errstate(all="raise", under="ignore")
def _run_quickly(body: Body, values: Values) -> Values:
    run(body, values, careful=False)
    return values


def _title(function: Any) -> str:
    """The first line of its docstring, or else its name."""
    name = getattr(function, "__name__", "step").replace("_", " ").strip()
    summary = (function.__doc__ or "").strip().partition("\n")[0].rstrip(".")
    return summary or name[:1].upper() + name[1:]
