"""Leads each printed number to the place on the page where its origin is printed."""

from calcreport.calc.blocks import Given, Line, Note, Table
from calcreport.calc.links import R, entry_id, relinked


class Places:
    """Sees a chapter's lines and tables as they are printed. A number whose origin is left out leads nowhere."""

    def __init__(self) -> None:
        self._anchors: dict[str, str] = {}

    def see_line(self, line: Line) -> None:
        self._anchors[line.id] = line.id

    def see_entry(self, given: Given, label: str, name: str) -> None:
        self._anchors[entry_id(given.title, label)] = name

    def see_note(self, note: Note, name: str) -> None:
        if note.id:
            self._anchors[note.id] = name

    def see_table(self, table: Table, name: str) -> None:
        """Its rows have the anchors name-0, name-1 and so on."""
        self._anchors |= {row.id: f"{name}-{index}" for index, row in enumerate(table.rows) if row.id}

    def linked(self, row: R) -> R:
        return relinked(row, self._anchors.get)
