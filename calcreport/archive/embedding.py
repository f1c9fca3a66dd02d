"""Attaches files to a package's PDF, and transcribes its pages."""

import datetime
import io
import re
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import count
from pathlib import PurePosixPath

import pikepdf
from pikepdf import Array, Name, Pdf

from calcreport import limits
from calcreport.archive.format import (
    FORMAT,
    MANIFEST,
    SOURCES,
    Attachment,
    BuildOptions,
    Manifest,
    Role,
    compact,
    digest,
    fingerprint,
)
from calcreport.archive.package import beyond_limits
from calcreport.archive.pdf.opening import faults_of
from calcreport.archive.pdf.skimming import Skimmer
from calcreport.archive.transcripts import transcribe
from calcreport.errors import InputError
from calcreport.version import __version__

CHUNK_BYTES = 4 * limits.MB  # a series goes on in a new file past this, so that each is quickly read
_OURS = re.compile(r"(calcreport|own-steps|revision|results|working|pages)(-\d+)?\.json", re.IGNORECASE)
_TYPES = {  # the system's own table differs from machine to machine
    **{".yaml": "application/yaml", ".yml": "application/yaml", ".json": "application/json"},
    **{".csv": "text/csv", ".txt": "text/plain", ".html": "text/html", ".css": "text/css"},
    **{".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".svg": "image/svg+xml"},
    **{".md": "text/markdown", ".pdf": "application/pdf"},
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_DESCRIPTIONS = {
    "input": "Input file",
    "template": "The firm's template",
    "own_steps": "The engineer's own steps, as they were recorded",
    "revision": "What changed since the earlier package",
    "results": "Results, in N, mm and MPa",
    "working": "The steps and numbers that are printed",
    "pages": "A transcript of each page",
}


def transcribe_part(pdf: bytes) -> list[bytes]:
    reader = Skimmer()
    with faults_of("the new package"), Pdf.open(io.BytesIO(pdf)) as part:
        pages = (transcribe(reader.marks(page)) for page in part.pages)
        return [zlib.compress(b"\n".join(_pieces(each)), 1) for each in pages]


def _pieces(transcript: Mapping[str, object]) -> list[bytes]:
    """A transcript's text and its shapes as JSON without the brackets, so that several are joined unread."""
    return [compact(transcript[key])[1:-1] for key in ("text", "shapes")]


def transcripts(book: Pdf, bodies: Sequence[bytes]) -> Iterator[bytes]:
    """Binding has put the frame before each page's body, and its page numbers and attached page after."""
    reader = Skimmer()
    with faults_of("the new package"):
        frame = _pieces(transcribe(reader.marks(book.pages[0], slice(0, 1))))
        for page, packed in zip(book.pages, bodies, strict=True):
            closing = transcribe(reader.marks(page, slice(2, None)))
            layers = zip(frame, zlib.decompress(packed).split(b"\n"), _pieces(closing), strict=True)
            text, shapes = (b",".join(filter(None, pieces)) for pieces in layers)
            blank = compact(closing | {"text": [], "shapes": []})
            yield blank.replace(b'"text":[],"shapes":[]', b'"text":[%s],"shapes":[%s]' % (text, shapes))


class Folder:
    def __init__(self, book: Pdf, date: str | None) -> None:
        self._attachments: list[Attachment] = []
        self._book, self._date = book, ""
        with suppress(ValueError):  # the project's date is printed as typed, and may be in any form
            self._date = f"D:{datetime.date.fromisoformat(date or ''):%Y%m%d}000000Z"
        book.Root.AF = Array()

    def add_source(self, role: Role, path: str, content: bytes) -> None:
        """Under its own name where that is free, since a PDF viewer saves it by that name."""
        base = re.sub(r'[\x00-\x1f<>:"\\|?*\ud800-\udfff]', "_", PurePosixPath(path).name)
        taken = {each.name.casefold() for each in self._attachments}
        names = (base if number == 1 else f"{number}-{base}" for number in count(1))
        self.add(
            role,
            next(name for name in names if name.casefold() not in taken and not _OURS.fullmatch(name)),
            content,
            path,
        )

    def add_series(self, role: Role, key: str, items: Iterable[bytes]) -> None:
        """Each file is whole JSON, with one item to a line."""
        for number, lines in enumerate(_chunks(items), 1):
            name = f"{role}.json" if number == 1 else f"{role}-{number}.json"
            self.add(role, name, b'{"%s":[\n%s\n]}\n' % (key.encode(), b",\n".join(lines)))

    def add(self, role: Role, name: str, content: bytes, path: str | None = None) -> None:
        self._attachments.append(
            Attachment(name=name, role=role, path=path, size=len(content), sha256=digest(content))
        )
        self._attach(name, content, _DESCRIPTIONS[role], Name.Source if role in SOURCES else Name.Data)

    def close(self, options: BuildOptions) -> str:
        """Adds the manifest, and returns the package's fingerprint."""
        if excess := beyond_limits(self._attachments):
            raise InputError(f"the package cannot be archived: {excess}. Build it in parts, with --only")
        manifest = Manifest(
            format=FORMAT,
            program="calcreport",
            version=__version__,
            options=options,
            attachments=self._attachments,
        )
        content = manifest.model_dump_json(indent=1, exclude_defaults=True).encode()
        self._attach(MANIFEST, content, "What this package embeds", Name.Data)
        return fingerprint(content)

    def _attach(self, name: str, content: bytes, description: str, relationship: Name) -> None:
        file = pikepdf.AttachedFileSpec(
            self._book,
            b"",
            description=description,
            filename=name,
            mime_type=_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream"),
            creation_date=self._date,
            mod_date=self._date,
            relationship=relationship,
        )
        stream = file.get_file().obj
        stream.write(zlib.compress(content), filter=Name.FlateDecode)  # held packed until the book is saved
        stream.Params.Size = len(content)
        del stream.Params["/CheckSum"]
        self._book.attachments[name] = file
        self._book.Root.AF.append(file.obj)


def _chunks(items: Iterable[bytes]) -> Iterator[list[bytes]]:
    lines: list[bytes] = []
    size = 0
    for line in items:
        if lines and size + len(line) > CHUNK_BYTES:
            yield lines
            lines, size = [], 0
        lines.append(line)
        size += len(line)
    yield lines
