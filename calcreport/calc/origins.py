"""Where each value on a sheet came from, so that a printed number can lead there.

A step's result carries its origin, as does a value marked by `sourced` or `derived`. Any other value is that of its
symbol, as last defined in the scopes now open. Values are compared only to withhold a link, never to find one.
"""

from collections.abc import Callable, Hashable
from math import isclose
from typing import Any, NamedTuple

SAME_VALUE = 1e-9  # relative: one combination worked alone may differ this much from all of them together

Scopes = frozenset[Hashable]  # such as a load combination, an axis, or the row of a table


class Apart(NamedTuple):
    """A scope that sees nothing from outside itself."""

    key: Hashable


class RowKey(NamedTuple):
    """Stands in place of a symbol for a whole row of a table, or of a list of inputs."""

    key: Hashable


SENTENCE = RowKey(object())  # stands for the last one


class Origin(NamedTuple):
    id: str  # of a line, a sentence or a table's row
    value: float
    scopes: Scopes  # it holds only where all of these are open
    is_stated: bool = False  # laid down, so that stating the symbol again does not lead here
    repeats: str | None = None  # the origin of the value that it states
    is_alias: bool = False  # it holds for its own value, and hides no other

    def gave(self, number: float) -> bool:
        return isclose(self.value, number, rel_tol=SAME_VALUE)


class Origins:
    def __init__(self) -> None:
        self._defined: dict[str | RowKey, list[Origin]] = {}
        self._carried: dict[int, tuple[Any, str | None]] = {}  # by identity, so each value is kept alive

    def define(self, symbol: str | RowKey, origin: Origin) -> None:
        self._defined.setdefault(symbol, []).append(origin)

    def latest(
        self, symbol: str | RowKey, scopes: Scopes, counts: Callable[[Origin], bool] | None = None
    ) -> Origin | None:
        walls = {each for each in scopes if isinstance(each, Apart)}
        known = (each for each in reversed(self._defined.get(symbol, ())) if walls <= each.scopes <= scopes)
        return next(filter(counts, known), None)

    def carry(self, value: Any, source: str | None) -> None:
        """`value` must be newly made, so that no other use of the same number shares it."""
        self._carried[id(value)] = value, source

    def of(self, given: Any, number: float, symbol: str | None, scopes: Scopes, restated: bool) -> str | None:
        """`given` is the object that was passed as `symbol`. A value that is being `restated` skips other statements."""

        def counts(each: Origin) -> bool:
            return each.gave(number) if each.is_alias else not (restated and each.is_stated)

        last = self.latest(symbol, scopes, counts) if symbol else None
        last = last if last and last.gave(number) else None
        carrier, source = self._carried.get(id(given), (self, None))
        if carrier is not given or (last and last.is_stated and last.repeats == source):
            return last.id if last else None
        return source
