"""Excel workbooks."""

import io
import re
import zipfile
from collections.abc import Collection, Iterator
from functools import partial, reduce
from xml.etree import ElementTree

from calcreport.errors import InputError, Problem
from calcreport.inputs.tables.formats.formulas import awaits_calculation, uncalculated
from calcreport.inputs.tables.formats.grid import UNCALCULATED, Cell, Grid, letters, titled_grids
from calcreport.limits import TABLE_CELLS, WORKBOOK_BYTES

_NUMBER = re.compile(r"\s*[-+−(]?[.,]?\d")
_FILLED = re.compile(rb"""\sr=["']([A-Za-z]+)(\d+)["'][^<>/]{0,200}>""")
_ERROR = re.compile(rb"""<(?:\w+:)?c\s(?=[^<>]{0,200}\bt=["']e["'])[^<>]{0,200}?\br=["']([A-Z]+)(\d+)""")
_MERGED = re.compile(rb"""mergeCell ref=["']([A-Z]{1,3})(\d{1,7}):\1(\d{1,7})["']""")


def workbook_grids(content: bytes, file: str, only: Collection[str] = ()) -> list[Grid]:
    """Of every sheet, or of `only` those with these names."""
    try:
        return list(_grids(content, file, set(map(letters, only))))
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # zip, XML and the Rust reader each fail in their own way, even by panic
        message = f"cannot be read as an .xlsx workbook ({error}); save it again as .xlsx or CSV"
        raise InputError(Problem(message, file=file)) from None


def _grids(content: bytes, file: str, only: set[str]) -> Iterator[Grid]:
    from python_calamine import CalamineWorkbook

    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(part.file_size for part in archive.infolist()) > WORKBOOK_BYTES:
        raise InputError(Problem(f"expected at most {WORKBOOK_BYTES >> 20} MB once unpacked", file=file))
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    pending, cells = awaits_calculation(archive.read("xl/workbook.xml")), 0
    for sheet, part in _worksheets(archive):
        if only and letters(sheet) not in only:
            continue
        xml = archive.read(part)
        cells += _extent(xml)
        if cells > TABLE_CELLS:
            message = f"expected at most {TABLE_CELLS:,} cells, counted from A1 to each sheet's last value"
            raise InputError(Problem(message, file=f"{file} [{sheet}]"))
        rows = book.get_sheet_by_name(sheet, load_merged_cells=False).to_python(skip_empty_area=False)
        _mark_unreadable(rows, xml, pending)
        _fill_merged(rows, _MERGED.findall(xml))
        del xml
        yield from titled_grids(enumerate(map(tuple, rows), start=1), file, sheet)


def _worksheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """Each worksheet's name, and its part of the archive."""
    links = {
        link.get("Id"): link for link in ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    }
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = links[next(value for key, value in sheet.items() if key.endswith("}id"))]
        if link.attrib["Type"].endswith("/worksheet"):
            yield sheet.attrib["name"], "xl/" + link.attrib["Target"].lstrip("/").removeprefix("xl/")


def _extent(xml: bytes) -> int:
    """The cells that calamine would allot: the whole rectangle, however few are filled."""
    columns, height = set(), 0
    for match in _FILLED.finditer(xml):
        columns.add(match[1])
        if (row := int(match[2])) > height:
            height = row
    return height * max(map(_number, columns), default=0)


def _mark_unreadable(rows: list[list[Cell]], xml: bytes, pending: bool) -> None:
    """Calamine gives errors and uncalculated formulas as blanks or zeros, which would pass for zero loads."""
    errors = _ERROR.findall(xml) if b'"e"' in xml or b"'e'" in xml else []
    formulas = list(uncalculated(xml, pending, partial(_cell_at, rows)))
    for places, text in ((formulas, UNCALCULATED), (errors, "#error")):
        for column, row in ((_number(column), int(row)) for column, row in places):
            if row <= len(rows):
                rows[row - 1] += [""] * (column - len(rows[row - 1]))
                rows[row - 1][column - 1] = text


def _cell_at(rows: list[list[Cell]], column: bytes, row: int) -> Cell:
    return rows[row - 1][_number(column) - 1]


def _fill_merged(rows: list[list[Cell]], merged: list[tuple[bytes, bytes, bytes]]) -> None:
    """A number merged down several rows holds for each. Left blank, it would pass for a zero load."""
    reached: dict[int, int] = {}
    for column, first, last in sorted((_number(at) - 1, int(a), int(b)) for at, a, b in merged):
        if reached.get(column, 0) < first <= len(rows) and column < len(rows[first - 1]):
            reached[column], value = last, rows[first - 1][column]
            for row in rows[first:last] if _NUMBER.match(str(value)) else ():
                row[column : column + 1] = [value]


def _number(column: bytes) -> int:
    """A is 1, AA is 27."""
    return reduce(lambda number, letter: number * 26 + letter - 64, column.upper(), 0)
