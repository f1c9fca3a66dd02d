"""What qualifies a project's pass, in a list short enough to be read."""

import re
from collections.abc import Mapping, Sequence

from calcreport.column.results.column import DOUBTED
from calcreport.errors import Problem

NAMED_COLUMNS = 4
QUOTED_WARNINGS = 3  # of the input; more are only counted
_SENTENCE_END = re.compile(r"\. (?=(?:Export|Give|Type|Check|Did|If|Use)\b)")


def qualifications(by_column: Mapping[str, Sequence[str]], warnings: Sequence[Problem]) -> list[str]:
    """Each sentence once, with its columns unless it holds for all; then the warnings about the input."""
    sharers: dict[str, list[str]] = {}
    for id, sentences in by_column.items():
        for sentence in sentences:
            sharers.setdefault(sentence, []).append(id)
    sharers.pop(DOUBTED, None)  # the warnings themselves follow
    warnings = [each for each in warnings if not each.message.startswith(tuple(sharers))]
    listed = [
        each if len(ids) == len(by_column) else f"{named_columns(ids)}: {each}"
        for each, ids in sharers.items()
    ]
    if len(warnings) > QUOTED_WARNINGS:
        return [
            *listed,
            f"The input has {len(warnings)} warnings, which are listed under “How the input was read”.",
        ]
    return [*listed, *map(_finding, warnings)]


def _finding(warning: Problem) -> str:
    """Without its advice to whoever wrote the input, which the appendix has."""
    words = _SENTENCE_END.split(warning.message)[0]
    words = f"In the input, at {warning.field}: {words}" if warning.field else words
    return words if words.endswith((".", "?")) else f"{words}."


def named_columns(ids: Sequence[str]) -> str:
    more = f" and {len(ids) - NAMED_COLUMNS} more" if len(ids) > NAMED_COLUMNS else ""
    return f"Column{'s' * (len(ids) > 1)} {', '.join(ids[:NAMED_COLUMNS])}{more}"
