"""What a stage is: one subject of a column's check, which it both decides and prints."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar, Generic, TypeVar

from calcreport.calc import heading
from calcreport.codes.contracts.findings import Findings
from calcreport.column.results.column import ColumnResult
from calcreport.errors import Faults
from calcreport.model import Column
from calcreport.model.project import Detail as Detail

R = TypeVar("R")


class Stage(ABC, Generic[R]):
    """R is what it gives the later stages, as plain data; they find it under its key in `done.outcomes`."""

    key: str  # also its input key, where it has one
    title: ClassVar[str] = ""  # the heading of its working
    decides: ClassVar[bool] = True  # it can fail a column, so the design search runs it too
    covers: ClassVar[tuple[str, ...]] = ()  # of scope.SUBJECTS: what leaves "Not checked" once it has run
    glossary: ClassVar[Mapping[str, str]] = {}  # the meanings of the symbols that its steps do not give
    shares_symbols: ClassVar[bool] = False  # numbers in later stages may lead to its symbols
    continues: ClassVar[str | None] = None  # the key of an earlier stage whose symbols it knows, and adds to

    def applies(self, column: Column) -> bool:
        """By default, wherever the column gives its key, or always if there is no such key."""
        return bool(vars(column).get(self.key, True))

    def problems(self, column: Column) -> Faults:
        """Faults of the input that only this stage can see, with their paths. The rest of the column is valid."""
        return iter(())

    @abstractmethod
    def run(self, done: ColumnResult, findings: Findings) -> R:
        """Checks every load combination at once, and prints nothing."""

    def run_together(self, columns: Sequence[ColumnResult], findings: Sequence[Findings]) -> list[R]:
        """`run` for each of several columns. A stage overrides it if it can do them faster at once."""
        return list(map(self.run, columns, findings))

    def screen(self, done: ColumnResult, findings: Findings) -> None:
        """Those of its rules that need only `done.member`, by which the design search rejects a candidate early."""
        return None

    def revised(self, done: ColumnResult) -> Column | None:
        """Once it has run: the column to check instead, where its choice moves what earlier stages have used."""
        return None

    def write(self, done: ColumnResult, findings: Findings, detail: Detail) -> None:
        """Records its working on the open sheet, by calling the same steps again, one combination at a time.

        `done` is the whole result. `findings` stops the build where a check differs from the one that decided, and
        `replay.agree` does so for any other value. By default it runs again, which suits rules that no load affects.
        """
        heading(self.title)
        self.run(done, findings)

    def basis(self, done: ColumnResult) -> Iterable[str]:
        """Its methods and assumptions, in sentences. The design basis prints each once, for the whole package."""
        return ()

    def to_dict(self, done: ColumnResult) -> dict[str, Any]:
        """Its keys in the column's JSON. This is asked even where it does not apply."""
        return {}


def worked_lanes(done: ColumnResult, detail: Detail) -> list[int]:
    """The load combinations whose working is printed."""
    if not done.column.is_loaded:
        return []
    return list(range(len(done.loads.names))) if detail == "full" else [done.strength.worked]


def with_governing(done: ColumnResult, detail: Detail) -> list[int]:
    """Those, and the one that governs: its loads and slenderness are printed even where its bending is not."""
    lanes = worked_lanes(done, detail)
    return list(dict.fromkeys([*lanes, done.strength.governing])) if lanes else []
