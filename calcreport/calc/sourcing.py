"""Gives a value its origin, where a step could not find that by its symbol. Outside a sheet these do nothing."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from calcreport.calc.context import CURRENT
from calcreport.calc.origins import SENTENCE, Origin, RowKey
from calcreport.calc.pen import Pen
from calcreport.calc.record import Record
from calcreport.calc.units import Value


def sourced(value: Any, *symbols: str, row: Hashable = None, within: Hashable = None) -> Any:
    """The same value, which but for its sign was picked from these symbols, or else follows from the row.

    They are looked for as if the scope `within` were open too.
    """
    if (sheet := CURRENT.get().sheet) is None:
        return value
    pen, number = Pen(sheet), np.asarray(value).item()
    pen.scopes |= {within} - {None}
    picked = (pen.source(symbol, None, signed) for symbol in symbols for signed in (number, -number))
    return _carrier(sheet, value, next(filter(None, picked), None) or _first(pen, RowKey(row)))


def derived(value: Any, *symbols: str, row: Hashable = None) -> Any:
    """The same value, which follows from the first of these symbols that the sheet has given, or from a row.

    With neither, it follows from nothing, even if a symbol of its name has the same value.
    """
    if (sheet := CURRENT.get().sheet) is None:
        return value
    pen = Pen(sheet)
    return _carrier(sheet, value, _first(pen, *map(pen.name, symbols), RowKey(row)))


def as_said(value: Any) -> Any:
    """The same value, which the last sentence gives in words."""
    if (sheet := CURRENT.get().sheet) is None:
        return value
    return _carrier(sheet, value, _first(Pen(sheet), SENTENCE))


def named(*values: Value) -> None:
    """From here on, each symbol with this value has the origin that the value carries. Nothing is printed."""
    if (sheet := CURRENT.get().sheet) is None:
        return
    pen = Pen(sheet)
    for each in values:
        if each.symbol and (source := pen.source(None, each.number, float(each))):
            sheet.origins.define(
                pen.name(each.symbol), Origin(source, float(each), pen.scopes, is_alias=True)
            )


def _first(pen: Pen, *keys: str | RowKey) -> str | None:
    origins = (pen.sheet.origins.latest(key, pen.scopes) for key in keys)
    return next((each.id for each in origins if each), None)


def _carrier(sheet: Record, value: Any, source: str | None) -> Any:
    sheet.origins.carry(carrier := value * 1.0, source)
    return carrier
