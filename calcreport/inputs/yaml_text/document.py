"""Parses YAML or JSON into mappings, lists and text. Nothing is retyped: `007` and `NO` stay as they are."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import yaml

from calcreport import limits
from calcreport.errors import InputError, Problem
from calcreport.inputs.layers import Layer, Path, Place, field_name, holds
from calcreport.inputs.validation.refusal import refusal
from calcreport.inputs.validation.spelling import same_key
from calcreport.inputs.yaml_text import flat_rows
from calcreport.inputs.yaml_text.events import Builder
from calcreport.inputs.yaml_text.syntax import HASH, explain, mend, shield_bar_sizes

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


@dataclass
class Document:
    name: str
    data: Any = None
    problems: list[Problem] = field(default_factory=list)
    lines: dict[int, list[int]] = field(default_factory=dict)  # of each member, by its container's id

    @property
    def root(self) -> Layer:
        return Layer(self.data, self.locate)

    def typed_path(self, path: Path) -> tuple[Path, int]:
        """The path with its keys as the file spells them, and the line of the last one that exists."""
        node, line, typed = self.data, 0, list(path)
        for depth, key in enumerate(path):
            if isinstance(node, dict) and key not in node:
                key = next((other for other in node if same_key(other, str(key))), key)
            if not holds(node, key):
                break
            position = key if isinstance(key, int) else list(node).index(key)
            node, line, typed[depth] = node[key], self.lines[id(node)][position], key
        return tuple(typed), line + 1

    def locate(self, path: Path) -> Place:
        typed, line = self.typed_path(path)
        return Place(self.name, line, field_name(typed))


def parse(text: str, name: str) -> Document:
    """Raises InputError if the structure cannot be made out; lesser faults are left in `problems`."""
    if max(text.count("\n"), sum(map(text.count, (",", ": ", "- ")))) > limits.VALUES:  # without parsing
        raise InputError(
            Problem(f"the file holds more than the limit of {limits.VALUES:,} values or lines", file=name)
        )
    text = shield_bar_sizes(mend(text))
    wary = HASH in text or "\\" in text
    lifted, runs = flat_rows.lift(text)
    built = Builder(name, wary, runs)
    with suppress(yaml.YAMLError):
        if runs and built.read(_Parser(lifted)):
            return Document(name, built.data, built.problems, built.lines)
    built = Builder(name, wary)
    try:
        built.read(_Parser(text))
    except yaml.YAMLError as error:
        raise refusal([*built.problems, explain(error, text, name)]) from None
    return Document(name, built.data, built.problems, built.lines)
