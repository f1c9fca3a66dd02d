"""What a package embeds: its inputs, results, working and transcripts.

`embedding` is slow to import, so that waits until the pages are being laid out.
"""

import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from calcreport.archive import results, working
from calcreport.archive.format import BuildOptions, compact
from calcreport.checked.project import ProjectResult
from calcreport.column.stage import Detail
from calcreport.report.options import Recorder

if TYPE_CHECKING:
    from pikepdf import Pdf


@dataclass(frozen=True)
class Archivist:
    result: ProjectResult
    detail: Detail
    templates: Mapping[str, bytes]
    own_steps: bytes | None
    revision: bytes | None = None

    @property
    def recorder(self) -> Recorder:
        return Recorder(working.record, _transcriber)

    def embed(
        self, book: "Pdf", records: Mapping[str, bytes], starts: Mapping[str, int], pages: Sequence[bytes]
    ) -> str:
        from calcreport.archive import embedding

        project, ids = self.result.project, [column.id for column in self.result.columns]
        folder = embedding.Folder(book, project.info.date)
        for path, content in project.files.items():
            folder.add_source("input", path, content)
        for path, content in self.templates.items():
            folder.add_source("template", path, content)
        if self.own_steps:
            folder.add("own_steps", "own-steps.json", self.own_steps)
        if self.revision:
            folder.add("revision", "revision.json", self.revision)
        folder.add_series(
            "results", "columns", (compact(results.archived(each)) for each in self.result.columns)
        )
        folder.add_series("working", "chapters", _chapters(records, starts))
        folder.add_series("pages", "pages", embedding.transcripts(book, pages))
        return folder.close(
            BuildOptions(detail=self.detail, only=ids if len(ids) < len(project.columns) else None)
        )


def _transcriber() -> Callable[[bytes], list[bytes]]:
    from calcreport.archive import embedding

    return embedding.transcribe_part


def _chapters(records: Mapping[str, bytes], starts: Mapping[str, int]) -> Iterator[bytes]:
    page = 1
    for anchor, record in records.items():
        page = starts[anchor] + 1 if anchor in starts else page  # a firm's template may drop an anchor
        yield b"%s,%s" % (compact({"anchor": anchor, "page": page})[:-1], zlib.decompress(record)[1:])
