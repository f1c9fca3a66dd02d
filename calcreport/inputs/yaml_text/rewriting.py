"""Writes new values into a project file, and keeps its comments, its order and its anchors."""

import io
import os
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from pathlib import Path as Folder
from typing import Any

import yaml
from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import ScalarNode
from ruamel.yaml.resolver import VersionedResolver

from calcreport.errors import InputError, Problem
from calcreport.inputs.layers import Path
from calcreport.inputs.own_content.narratives import with_files_renamed
from calcreport.inputs.sources import file_key
from calcreport.inputs.validation.spelling import same_key
from calcreport.inputs.yaml_text.document import parse
from calcreport.inputs.yaml_text.dumping import dump
from calcreport.inputs.yaml_text.long_lists import LongLists
from calcreport.inputs.yaml_text.syntax import mend

Edits = Mapping[Path, Mapping[str, Mapping[str, Any]]]  # by a mapping's path, a key in it and a key in that
_NEIGHBOURS = ("section", "bars", "ties", "spiral")  # new keys follow these
_Scanner = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class _AsText(VersionedResolver):
    """As the reader has it: `007` and `1.10` are text, and stay as they were typed."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        if kind is ScalarNode and value not in ("", "~", "null", "<<"):
            return self.DEFAULT_SCALAR_TAG
        return super().resolve(kind, value, implicit)


class ProjectText:
    def __init__(self, text: str, name: str) -> None:
        if text.lstrip().startswith("{"):  # JSON has no comments, and would come out as one line
            text = dump(parse(text, name).data).decode()
        self._lists = LongLists()
        self.text = self._lists.lift(mend(text))
        self.lines, self.yaml = self.text.split("\n"), _round_trip(self.text)
        try:
            with warnings.catch_warnings(action="ignore"):  # of an anchor that is defined again
                self.root = self.yaml.load(self.text)
        except YAMLError as error:
            mark = getattr(error, "problem_mark", None)
            message = f"this cannot be rewritten: {getattr(error, 'problem', None) or 'expected plain YAML'}"
            raise InputError(Problem(message, file=name, line=mark and mark.line + 1)) from None

    def edit(self, edits: Edits) -> None:
        """What is shared through an anchor is copied before it is changed."""
        homes = [(self._home(path), parts) for path, parts in edits.items()]
        changed = {id(home): {_key(home, part) for part in parts} for home, parts in homes}
        for mapping in _mappings(self.root, set()):
            if mapping.merge:
                _stop_inheriting(mapping, changed)
        for home, parts in homes:
            for part, values in parts.items():
                self._set(home, _key(home, part), values)

    def move(self, source: Folder, target: Folder) -> None:
        """The files that it names are named from another folder."""

        def moved(name: str) -> str:
            file = (source / file_key(name)).resolve()
            try:
                return Folder(os.path.relpath(file, target.resolve())).as_posix()
            except ValueError:  # on another drive
                return file.as_posix()

        project: Any = self.root.get(_key(self.root, "project")) or {}
        named = [(project, key) for key in ("logo", "clauses")]
        narratives = [
            (owner, key, with_files_renamed(text, moved))
            for owner in _mappings(self.root, set())
            for key, text in owner.non_merged_items()
            if same_key(str(key), "narrative")
            and isinstance(text, str)
            and owner is not project.get(_key(project, "title_block"))
        ]
        for mapping, key, text in narratives:
            mapping[key] = type(mapping[key])(text)  # in the same style of YAML
        for holder, name in ((self.root, "forces"), (self.root, "schedule"), (project, "attachments")):
            tables = holder.get(key := _key(holder, name))
            places: list[tuple[Any, Any]] = (
                [(tables, i) for i in range(len(tables))] if isinstance(tables, list) else [(holder, key)]
            )
            for owner, place in places if tables else ():
                if isinstance(owner[place], str):
                    owner[place] = moved(owner[place])
                else:
                    named.append((owner[place], "file"))
        names = [(owner, _key(owner, key)) for owner, key in named if owner and _key(owner, key) in owner]
        for owner, key, name in [(owner, key, moved(owner[key])) for owner, key in names]:
            owner[key] = name

    def __str__(self) -> str:
        """A comment that stood within a replaced value goes to the end."""
        stream = io.StringIO()
        self.yaml.dump(self.root, stream)
        text = stream.getvalue()
        return self._lists.restore(text) + "".join(
            f"{lost}\n" for lost in (_comments(self.text) - _comments(text)).elements()
        )

    def _home(self, path: Path) -> CommentedMap:
        holder = self.root.setdefault(_key(self.root, str(path[0])), CommentedMap())
        if isinstance(holder, dict):
            home = holder.setdefault(path[1], CommentedMap())
            if sum(each is home for each in holder.values()) > 1:
                holder[path[1]] = _copied(home)
        return holder[path[1]]

    def _set(self, home: CommentedMap, part: str, values: Mapping[str, Any]) -> None:
        given, is_own = home.get(part), part in dict(home.non_merged_items())
        mapping = (
            given
            if is_own and isinstance(given, CommentedMap) and not given.yaml_anchor()
            else _copied(given)
        )
        for key, value in values.items():
            if (key := _key(mapping, key)) in mapping:
                mapping[key] = _node(value)
            else:
                mapping.insert(
                    len(mapping) if mapping.fa.flow_style() else self._gap(mapping), key, _node(value)
                )
        if is_own:
            home[part] = mapping
        else:
            home.insert(self._gap(home), part, mapping)

    def _gap(self, mapping: CommentedMap) -> int:
        """Where a new key parts no comment from the line below it."""
        keys = [key for key, _ in mapping.non_merged_items()]
        lines = mapping.lc.data or {}
        free = [
            index
            for index, key in enumerate(keys)
            if index and key in lines and self.lines[lines[key][0] - 1].strip()[:1] not in ("", "#")
        ]
        after = max((index for index, key in enumerate(keys) if key in _NEIGHBOURS), default=0)
        return next((index for index in free if index > after), free[-1] if free else len(keys))


def _round_trip(text: str) -> YAML:
    """With the file's own indentation."""
    editor = YAML()
    editor.Resolver, editor.preserve_quotes, editor.width = _AsText, True, 4096
    bare = re.sub(r"(?m)^ *#.*\n|^ *\n| +#.*", "", text)
    keys = re.search(r"(?m)^\w+:\n( +)\w", bare)
    dash = re.search(r"(?m)^\w+:\n( *)(- +)", bare)
    offset, lead = (len(dash[1]), len(dash[2])) if dash else (2, 2)
    editor.indent(mapping=len(keys[1]) if keys else 2, sequence=offset + lead, offset=offset)
    return editor


def _key(mapping: Mapping[Any, Any], key: str) -> str:
    """As the file spells it."""
    return key if key in mapping else next((typed for typed in mapping if same_key(str(typed), key)), key)


def _node(value: Any) -> Any:
    """On one line."""
    if isinstance(value, dict):
        node: Any = CommentedMap((key, _node(each)) for key, each in value.items())
    elif isinstance(value, list):
        node = CommentedSeq(map(_node, value))
    else:
        return str(value)
    node.fa.set_flow_style()
    return node


def _copied(mapping: Any) -> CommentedMap:
    """Without its anchor or its comments. Anything but a mapping gives an empty one."""
    if not isinstance(mapping, CommentedMap):
        return _node({})
    copy = CommentedMap(mapping.items())
    if mapping.fa.flow_style():
        copy.fa.set_flow_style()
    return copy


def _mappings(node: Any, seen: set[int]) -> Iterator[CommentedMap]:
    if isinstance(node, dict | list) and id(node) not in seen:
        seen.add(id(node))
        if isinstance(node, CommentedMap):
            yield node
        for member in list(node.values() if isinstance(node, dict) else node):
            yield from _mappings(member, seen)


def _stop_inheriting(heir: CommentedMap, changed: Mapping[int, set[str]]) -> None:
    """Where `<<: *name` would hand on another column's design, it hands on that column as it was."""
    own = dict(heir.non_merged_items()).keys() | changed.get(id(heir), set())

    def handed_on(source: CommentedMap) -> set[str]:
        return changed.get(id(source), set()).union(*map(handed_on, source.merge))

    for index, source in enumerate(heir.merge):
        if handed_on(source) - own:
            heir.merge[index] = _copied(source)


def _comments(text: str) -> Counter[str]:
    gaps: Iterable[Any] = pairwise(yaml.scan(text, _Scanner))
    between = (text[before.end_mark.index : after.start_mark.index] for before, after in gaps)
    return Counter(comment.rstrip() for gap in between for comment in re.findall("#.*", gap))
