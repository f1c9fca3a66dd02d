"""What a sheet holds beside its steps. Outside a sheet these do nothing, except that `compare` answers."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from calcreport.calc.arguments import Arguments
from calcreport.calc.blocks import Clause, Comparison, Figure, Form, Given, Heading, Line, Note, Text, Worked
from calcreport.calc.context import CURRENT
from calcreport.calc.dimensions import common
from calcreport.calc.evaluation import anywhere, holds
from calcreport.calc.faults import Fault, StepError
from calcreport.calc.links import entry_id
from calcreport.calc.origins import SENTENCE, Origin, RowKey
from calcreport.calc.pen import Pen
from calcreport.calc.text import DASH, item, prose, spans_of
from calcreport.calc.traces import Operand
from calcreport.calc.tree import Symbol
from calcreport.calc.units import RATIO, Value
from calcreport.calc.working import compared, linked, one_lane

Tone = Literal["plain", "warning", "failure", "engineer"]
Citation = Clause | str | None


def heading(title: str, level: int = 1) -> None:
    if (sheet := CURRENT.get().sheet) is not None:
        sheet.blocks.append(Heading(title, level))


def note(template: str, /, *, tone: Tone = "plain", clause: Citation = None, **values: Any) -> None:
    """A sentence. The template is trusted; anybody else's words go in `values`."""
    if (sheet := CURRENT.get().sheet) is not None:
        text, pen, id = prose(template, **values), Pen(sheet), sheet.next_id("N")
        for each in values.values():  # a sentence may be what first gives a value
            number = item(each.number) if isinstance(each, Value) and each.symbol else None
            if isinstance(number, int | float) and not pen.source(each.symbol, each.number, number):
                sheet.origins.define(pen.name(each.symbol), Origin(id, number, pen.scopes))
        sheet.origins.define(SENTENCE, Origin(id, math.nan, pen.scopes))
        sheet.blocks.append(Note(text, tone, sheet.cited(clause), id))


def figure(caption: str, subject: object) -> None:
    if (sheet := CURRENT.get().sheet) is not None:
        sheet.blocks.append(Figure(caption, subject))


def given(title: str, rows: Iterable[tuple[str, Any]]) -> None:
    """Inputs: each a label with a Value, or with text."""
    if (sheet := CURRENT.get().sheet) is None:
        return
    pen = Pen(sheet)
    listed: list[Line | tuple[str, Text]] = []
    for label, value in rows:
        if isinstance(value, Value) and value.symbol and spans_of(value) != DASH:
            listed.append(pen.line(value.symbol, _line(pen, label, value)))
        else:
            listed.append((label, spans_of(value)))
            sheet.origins.define(RowKey(label), Origin(entry_id(title, label), math.nan, pen.scopes))
    sheet.blocks.append(Given(title, tuple(listed)))


def stated(title: str, *values: Value, clause: Citation = None) -> None:
    """Values that are laid down, not worked out. If a formula then uses them, they print as its "where" line."""
    if (sheet := CURRENT.get().sheet) is None:
        return
    pen, lines = Pen(sheet), []
    for value in values:
        line, name = _line(pen, title, value), value.symbol or ""
        source = pen.source(name, value.number, line.value, restated=True)
        if shown := pen.formula(name):
            answer = linked(line.answer, source)
            form = None if pen.is_named(name) else Form(shown, None, answer)
            lines.append(pen.line(name, replace(line, answer=answer, form=form), is_stated=True))
    if lines or not values:
        pen.work(title, clause, lines)


def stated_if_new(title: str, *values: Value, clause: Citation = None) -> None:
    """States those of the values that have no origin on the sheet."""
    if (sheet := CURRENT.get().sheet) is None:
        return
    pen = Pen(sheet)
    if new := [each for each in values if not pen.source(each.symbol, each.number, float(each))]:
        stated(title, *new, clause=clause)


def root(title: str, *values: Value, clause: Citation = None, at: Sequence[Value] = ()) -> None:
    """Values that were solved for, `at` these others. Follow them with a step that proves them."""
    if (sheet := CURRENT.get().sheet) is None:
        return
    pen, data = Pen(sheet), []
    for each in at:
        line = _line(pen, title, each)
        source = pen.source(each.symbol, each.number, line.value)
        data.append(Form(pen.formula(each.symbol or ""), None, linked(line.answer, source)))
    lines = [pen.line(each.symbol or "", replace(_line(pen, title, each), kind="root")) for each in values]
    pen.work(title, clause, [*lines[:-1], *(replace(last, where=tuple(data)) for last in lines[-1:])])


def _line(pen: Pen, title: str, value: Value) -> Line:
    try:
        number = float(one_lane(value.number))
        if not value.symbol or math.isnan(number):
            raise Fault("a stated value needs a symbol and a number")
    except Fault as fault:
        raise StepError(title, str(fault)) from None
    answer = value.kind.printed(number, pen.units)
    return Line("", Symbol(""), None, None, answer, number, title, "input")


def compare(
    title: str | None,
    left: Any,
    relation: str,
    right: Any,
    *,
    clause: Citation = None,
    outcomes: tuple[str, str] = ("OK", "FAILS"),
    failing: Literal["fail", "warning"] | None = "fail",
) -> Any:
    """Whether the relation holds between two Values or quantities. Without a title it joins the last step."""
    context = CURRENT.get()
    try:
        left, right = _value(left), _value(right)
        if left.kind is not right.kind:
            common([left.kind, right.kind])
        a, b = _lanes(left.number), _lanes(right.number)
        if _is_nan(a, context.active) or _is_nan(b, context.active):
            raise Fault(
                f"{left.symbol or 'a value'} is compared with {right.symbol or 'another'}: one is NaN"
            )
        verdict = holds(a, relation, b)
        if (sheet := context.sheet) is not None:
            pen, status = Pen(sheet), failing and ("pass" if verdict else failing)
            row = _comparison(pen, left, relation, right, outcomes[0 if verdict else 1], status)
            if title is None and sheet.blocks and isinstance(last := sheet.blocks[-1], Worked):
                sheet.blocks[-1] = replace(
                    last, rows=(*last.rows, row), clause=last.clause or sheet.cited(clause)
                )
            else:
                pen.work(title or "", clause, [row])
    except Fault as fault:
        raise StepError(title or "Comparison", str(fault)) from None
    return verdict if type(verdict) is np.ndarray else bool(verdict)


def _comparison(pen: Pen, left: Value, relation: str, right: Value, outcome: str, status: Any) -> Comparison:
    kind = left.kind if left.kind.si else right.kind
    a, b = (
        Operand("", number, kind, pen.source(side.symbol, side.number, number))
        for side in (left, right)
        for number in [float(one_lane(side.number))]
    )
    row = compared(a.value, relation, b.value, kind, pen.units)
    first, second = (pen.formula(side.symbol) if side.symbol else None for side in (left, right))
    row = Comparison(
        first, linked(row.left, a.source), row.relation, second, linked(row.right, b.source), outcome, status
    )
    pen.trace(row, (Symbol("a"), Symbol("b")), {"a": a, "b": b})
    return row


def _lanes(number: Any) -> Any:
    return number if isinstance(number, float) else np.asarray(number, dtype=float)


def _is_nan(lanes: Any, active: Any) -> bool:
    return math.isnan(lanes if isinstance(lanes, float) else np.vdot(lanes, lanes)) and anywhere(
        np.isnan(lanes), active
    )


def _value(side: Any) -> Value:
    if isinstance(side, Value):
        return side
    plain = Arguments({"a side": side})
    return Value(plain.numbers["a side"], plain.kinds.get("a side", RATIO))
