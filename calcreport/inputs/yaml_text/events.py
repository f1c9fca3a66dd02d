"""Builds mappings, lists and text from the YAML parser's events, within the limits."""

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import yaml

from calcreport import limits
from calcreport.errors import InputError, Problem
from calcreport.inputs.layers import field_name
from calcreport.inputs.text import CONTROL
from calcreport.inputs.validation.refusal import stop_if_many
from calcreport.inputs.yaml_text import flat_rows
from calcreport.inputs.yaml_text.syntax import HASH, TOO_DEEP
from calcreport.model.numerals import quoted

_NOTHING = frozenset(("", "~", "null"))
_SAFE_TAG = re.compile(r"!|tag:yaml.org,2002:(str|int|float|bool|null|timestamp|map|seq)")


@dataclass(slots=True)
class _Open:
    """A container that is being read: its members so far, keys and values by turns, and their lines."""

    start: Any
    values_before: int
    members: list[Any]
    lines: list[int]
    height: int = 0


class Builder:
    """Builds from the parser's events without recursion, so that no depth can overflow a stack."""

    def __init__(self, name: str, wary: bool, runs: Sequence[list[str]] = ()) -> None:
        self.name = name
        self.data: Any = None
        self.problems: list[Problem] = []
        self.lines: dict[int, list[int]] = {}  # of each member, by its container's id
        self.wary = wary  # whether any value might hold a shielded # or an escape
        self.runs = list(reversed(runs))  # of lifted rows, whose marks are still to come
        self.stack = [_Open(None, 0, [], [])]
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # what each names, its size and its height
        self.aliases = 0
        self.values = 0

    def read(self, parser: Any) -> bool:
        """Returns whether each lifted row found its place."""
        scalar: Any = yaml.ScalarEvent
        next_event, top = parser.get_event, self.stack[-1]
        while (event := next_event()) is not None:
            self.values += 1
            if self.values > limits.VALUES:
                raise self._refusal(f"the file holds more than the limit of {limits.VALUES:,} values", event)
            if type(event) is scalar:
                value = event.value
                if self.runs and flat_rows.MARK in value:
                    if not self._add_rows(event):
                        return False
                    continue
                unusual = event.anchor or event.tag or self.wary or len(value) > limits.TEXT_LENGTH
                top.members.append(self._scalar(event) if unusual or value in _NOTHING else value)
                top.lines.append(event.start_mark.line)
            else:
                self._structure(event)
                top = self.stack[-1]
        documents = [each for each in zip(top.members, top.lines, strict=True) if each[0] is not None]
        if len(documents) > 1:
            message = "expected one YAML document, but another starts here: remove the `---`"
            raise InputError(Problem(message, file=self.name, line=documents[1][1] + 1))
        self.data = documents[0][0] if documents else None
        return not self.runs

    def _add_rows(self, event: Any) -> bool:
        if event.value != flat_rows.MARK or (rows := flat_rows.mappings(self.runs.pop())) is None:
            return False
        self._check_depth(1, event)
        self.values += 2 * (sum(map(len, rows)) + len(rows)) - 1
        parent, lines = self.stack[-1], range(event.start_mark.line, event.start_mark.line + len(rows))
        self.lines.update((id(row), [line] * len(row)) for row, line in zip(rows, lines, strict=True))
        parent.members += rows
        parent.lines += lines
        parent.height = max(parent.height, 1)
        return True

    def _scalar(self, event: Any) -> str | None:
        self._check_tag(event)
        value = event.value
        if len(value) > limits.TEXT_LENGTH:
            raise self._refusal(
                f"this value is longer than the limit of {limits.TEXT_LENGTH:,} characters", event
            )
        if CONTROL.search(value):
            self._fault(
                "a backslash here makes a control character: use single quotes", event.start_mark.line
            )
        if value.startswith(HASH):
            message = f'in YAML a # starts a comment, so put the size in quotes: "#{value[1:3].strip()}"'
            self._fault(message, event.start_mark.line)
        value = None if value in _NOTHING and not event.style else value.replace(HASH, "#")
        if event.anchor:
            self.anchors[event.anchor] = value, 1, 0
        return value

    def _structure(self, event: Any) -> None:
        if isinstance(event, yaml.CollectionStartEvent):
            self._check_tag(event)
            self._check_depth(1, event)
            self.stack.append(_Open(event, self.values, [], []))
        elif isinstance(event, yaml.CollectionEndEvent):
            closed = self.stack[-1]
            node = self._mapping(closed) if isinstance(event, yaml.MappingEndEvent) else self._list(closed)
            self.stack.pop()
            if closed.start.anchor:
                self.anchors[closed.start.anchor] = (
                    node,
                    self.values - closed.values_before,
                    closed.height + 1,
                )
            self._add(node, closed.height + 1, closed.start)
        elif isinstance(event, yaml.AliasEvent):
            self.aliases += 1
            if self.aliases > limits.ALIASES:
                raise self._refusal(
                    f"the file holds more than the limit of {limits.ALIASES:,} aliases", event
                )
            if event.anchor not in self.anchors:
                message = (
                    f"no complete `&{event.anchor}` comes before `*{event.anchor}`; if it is text, quote it"
                )
                raise self._refusal(message, event)
            node, size, height = self.anchors[event.anchor]
            self._check_depth(height, event)
            self.values += size
            self._add(node, height, event)

    def _add(self, node: Any, height: int, event: Any) -> None:
        parent = self.stack[-1]
        parent.members.append(node)
        parent.lines.append(event.start_mark.line)
        parent.height = max(parent.height, height)

    def _list(self, closed: _Open) -> list[Any]:
        self.lines[id(closed.members)] = closed.lines
        return closed.members

    def _mapping(self, closed: _Open) -> dict[str, Any]:
        keys, values, lines = closed.members[::2], closed.members[1::2], closed.lines[::2]
        if len(keys) > limits.KEYS:
            raise self._refusal(f"more than the limit of {limits.KEYS:,} keys start here", closed.start)
        try:
            mapping = dict(zip(map(sys.intern, keys), values, strict=True))
        except TypeError:
            message = "expected a name before each colon; if this is text with brackets, put it in quotes"
            raise self._refusal(message, closed.start) from None
        if len(mapping) < len(keys) or "<<" in mapping or None in values:
            mapping, lines = self._untidy_mapping(keys, values, lines, closed.start.flow_style)
        self.lines[id(mapping)] = lines
        return mapping

    def _untidy_mapping(
        self, keys: list[str], values: list[Any], lines: list[int], flow: bool
    ) -> tuple[dict[str, Any], list[int]]:
        mapping: dict[str, Any] = {}
        line_of: dict[str, int] = {}
        last = ""
        for key, value, line in zip(keys, values, lines, strict=True):
            if flow and value is None and _split_number(mapping.get(last), key):
                mapping[last] += (
                    f",{key}"  # `{P: 1,776 kN}`: the comma is then explained as in any other number
                )
            elif key in mapping:
                self._fault(f"{quoted(key)} is repeated; it was given on line {line_of[key] + 1}", line, key)
            else:
                mapping[key], line_of[key], last = value, line, key
        merged = mapping.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, dict):
                self._fault("expected `<<: *name`, where the name stands for a set of keys", line_of["<<"])
                continue
            for (key, value), line in zip(other.items(), self.lines[id(other)], strict=True):
                if key not in mapping:
                    mapping[key], line_of[key] = value, line
        return mapping, [line_of[key] for key in mapping]

    def _check_tag(self, event: Any) -> None:
        if event.tag and not _SAFE_TAG.fullmatch(event.tag):
            raise self._refusal("YAML tags are not read; if this text starts with !, put it in quotes", event)

    def _check_depth(self, height: int, event: Any) -> None:
        if len(self.stack) - 1 + height > limits.NESTING:
            raise self._refusal(TOO_DEEP, event)

    def _fault(self, message: str, line: int, key: str | None = None) -> None:
        """A fault in the value being read or, given a key, in the mapping being closed."""
        path: list[str | int] = []
        for each in self.stack[1 : None if key is None else -1]:
            in_mapping = isinstance(each.start, yaml.MappingStartEvent) and each.members
            path.append(str(each.members[-1]) if in_mapping else len(each.members))
        where = field_name((*path, key) if key else tuple(path))
        self.problems.append(Problem(message, where, self.name, line + 1))
        stop_if_many(self.problems)

    def _refusal(self, message: str, event: Any) -> InputError:
        return InputError(Problem(message, file=self.name, line=event.start_mark.line + 1))


def _split_number(before: object, after: str) -> bool:
    joinable = isinstance(before, str) and len(before) < limits.TEXT_LENGTH
    return joinable and str(before)[-1:].isdigit() and after[:1].isdigit()
