"""Turns a project given as Python values into the text that a file would hold."""

import datetime
from collections.abc import Mapping
from typing import Any

from calcreport import limits
from calcreport.errors import InputError, Problem
from calcreport.inputs.layers import Path, field_name
from calcreport.inputs.text import CONTROL
from calcreport.inputs.yaml_text.syntax import TOO_DEEP
from calcreport.model.quantities import as_text


def as_typed(project: Mapping[Any, Any]) -> Any:
    values = 0

    def convert(value: Any, path: Path) -> Any:
        nonlocal values
        values += 1
        if len(path) > limits.NESTING:
            raise _refusal(TOO_DEEP, path[:4])
        if values > limits.VALUES:
            raise _refusal(f"the project holds more than the limit of {limits.VALUES:,} values", ())
        if hasattr(value, "tolist") and not hasattr(value, "magnitude"):
            value = value.tolist()
        if isinstance(value, Mapping):
            keys = [_scalar(key, path) for key in value]
            if len(set(keys)) < len(keys):
                raise _refusal("two of these keys are the same once written as text", path)
            return {key: convert(each, (*path, key)) for key, each in zip(keys, value.values(), strict=True)}
        if isinstance(value, list | tuple):
            return [convert(each, (*path, index)) for index, each in enumerate(value)]
        return None if value is None else _scalar(value, path)

    return convert(project, ())


def _scalar(value: Any, path: Path) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.date):
        return str(value)
    known = any(hasattr(value, mark) for mark in ("__float__", "__fspath__", "magnitude"))
    if not (isinstance(value, str) or known):
        raise _refusal(f"expected text, a number or a quantity, not a {type(value).__name__}", path)
    try:
        text = str(as_text(value))
    except (TypeError, ValueError):
        raise _refusal("expected one number of an ordinary size", path) from None
    if len(text) > limits.TEXT_LENGTH:
        raise _refusal(f"this value is longer than the limit of {limits.TEXT_LENGTH:,} characters", path)
    if CONTROL.search(text):
        raise _refusal("expected plain text, without control characters", path)
    return text


def _refusal(message: str, path: Path) -> InputError:
    return InputError(Problem(message, field_name(path)))
