"""Which members of a force table a type takes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import filterfalse

from calcreport.inputs.table_keys import Members, each
from calcreport.inputs.tables.column_types import Type
from calcreport.inputs.tables.forces.findings import Findings
from calcreport.inputs.tables.forces.results import Member
from calcreport.inputs.tables.formats.grid import text_of
from calcreport.inputs.tables.patterns import is_pattern, matches


def assigned(
    members: Sequence[Member], types: Sequence[Type], ignore: Sequence[Members], found: Findings
) -> Iterator[tuple[int, Type]]:
    """The position and the type of each member that is to be checked."""
    rest = [kind for kind in types if _takes_rest(each(kind.keys.members))]
    index = MemberIndex(members)
    ignored, claims = index.picked(ignore), defaultdict(list)
    for kind in types:
        for position in index.picked(each(kind.keys.members)):
            claims[position].append(kind)
    for position, member in enumerate(members):
        kinds = claims[position] or rest
        if position in ignored or (not kinds and _takes_rest(ignore)):
            found.ignored.append(member)
        elif len(kinds) == 1:
            yield position, kinds[0]
        elif kinds:
            found.faults[
                f"expected one type, but {' and '.join(kind.name for kind in kinds)} claim it"
            ].append(member)
        else:
            found.faults["no type: add it to a type's `members`, or to `ignore` beside `file`"].append(member)


def _takes_rest(selection: Sequence[Members]) -> bool:
    return any(map(_is_rest, selection))


def _is_rest(chosen: Members) -> bool:
    return chosen.label == ("rest",) and not (chosen.storey or chosen.name or chosen.section)


class MemberIndex:
    """Finds members by their positions in a table."""

    def __init__(self, members: Sequence[Member]) -> None:
        self._having: dict[str, dict[str, set[int]]] = {key: {} for key in Members.model_fields}
        for position, member in enumerate(members):
            for key, names in self._having.items():
                names.setdefault(getattr(member, key).casefold(), set()).add(position)

    def picked(self, selection: Sequence[Members]) -> set[int]:
        found: set[int] = set()
        for chosen in filterfalse(_is_rest, selection):
            by_key = [
                set[int]().union(*(self._matching(key, pattern) for pattern in patterns))
                for key, patterns in chosen
                if patterns
            ]
            found |= set.intersection(*by_key)
        return found

    def idle(self, selection: Sequence[Members]) -> Iterator[str]:
        """The patterns that find nothing. Each is probably mistyped, which may leave its member to `rest`."""
        for chosen in filterfalse(_is_rest, selection):
            for key, patterns in chosen:
                yield from (
                    f"no member has the {key} {name}" for name in patterns if not self._matching(key, name)
                )

    def _matching(self, key: str, pattern: str) -> set[int]:
        names = self._having[key]
        if not is_pattern(pattern) or (key == "section" and pattern.casefold() in names):  # such as C40*60
            return names.get(text_of(pattern).casefold(), set())
        return set[int]().union(*(found for name, found in names.items() if matches(pattern, name)))
