"""How a document is made, as distinct from what it says."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field
from os import PathLike
from typing import TYPE_CHECKING, NamedTuple, Protocol, get_args

from calcreport.calc import Sheet
from calcreport.calc.blocks import Block
from calcreport.column.stage import Detail
from calcreport.errors import InputError
from calcreport.report.chapters import Changed, Chapter

if TYPE_CHECKING:
    from pikepdf import Pdf


class Recorder(NamedTuple):
    """Called where the chapters are printed, so it must pickle."""

    chapter: Callable[[Chapter, Sheet | None], bytes]
    page_reader: Callable[[], Callable[[bytes], list[bytes]]]  # of a part's PDF, to a record of each page


class Archivist(Protocol):
    """Makes a PDF into an archive."""

    @property
    def recorder(self) -> Recorder: ...

    def embed(
        self, book: "Pdf", records: Mapping[str, bytes], starts: Mapping[str, int], pages: Sequence[bytes]
    ) -> str:
        """Given each chapter's record and first page, by anchor, and each page's. Returns the fingerprint."""


@dataclass(frozen=True)
class Options:
    detail: Detail = "governing"
    templates: str | PathLike[str] | None = None  # a folder whose files replace the built-in templates
    jobs: int | None = None  # worker processes; by default one for each core, if there is enough work
    executor: Executor | None = None  # used instead of our own workers, and left running
    progress: Callable[[int, int], None] | None = None  # called with the columns done and their total
    archivist: Archivist | None = None
    revision_sheet: Sequence[Block] = ()  # printed after the summary
    # By a chapter's anchor, which blocks get a change bar. Each is sent to a worker, so it must pickle.
    changed: Mapping[str, Changed] = field(default_factory=dict)
    # By a column's id, the engineer's own blocks, which end its chapter.
    appended: Mapping[str, Sequence[Block]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.detail not in get_args(Detail):
            raise InputError(f"detail must be summary, brief, governing or full, not {self.detail!r}")
        if self.jobs is not None and self.jobs < 1:
            raise InputError(f"jobs must be at least 1, not {self.jobs}")
