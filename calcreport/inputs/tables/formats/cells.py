"""Numbers in cells. Whether `1,250` is one and a quarter is never guessed."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress

from calcreport.inputs.table_keys import DecimalMark
from calcreport.inputs.tables.formats.grid import UNCALCULATED, Cell

_LARGEST = 1e15
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|(?=[{decimal}]\d))"
        rf"(?:[{decimal}]\d*)?(?:[eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, decimal, group in (("point", ".", ","), ("comma", ",", "."))
}


class NumberReader:
    def __init__(self, cells: Iterable[Cell], stated: DecimalMark | None, decimal_points: bool) -> None:
        """`cells` are the table's numbers, the first of which to show a decimal mark settles it."""
        self.stated = stated
        self.mark = stated or next(filter(None, map(_mark_shown, cells)), None)
        self.points_are_decimal = self.mark == "point" or (self.mark is None and decimal_points)

    def plain(self, cells: Sequence[Cell]) -> list[float] | None:
        """All at once, if each is a plain number, as in nearly every export."""
        kinds = set(map(type, cells))
        if kinds <= {float} or (kinds == {str} and self.points_are_decimal and "_" not in "".join(cells)):
            with suppress(ValueError):
                numbers = list(map(float, cells))
                if sum(map(abs, numbers)) < _LARGEST:
                    return numbers
        return None

    def __call__(self, cell: Cell) -> float:
        """Raises ValueError, saying what was expected."""
        if type(cell) is float or (self.points_are_decimal and type(cell) is str and "_" not in cell):
            try:
                if abs(number := float(cell)) < _LARGEST:
                    return number
            except ValueError:
                pass
        return self._written_otherwise(_tidy(cell))

    def _written_otherwise(self, text: str) -> float:
        require_calculated(text)
        mark = self.mark or "point"
        if not self.stated and _GROUPED.fullmatch(text) and not ("." in text and self.points_are_decimal):
            raise ValueError(
                f"{text} may have a decimal mark or a thousands mark: "
                "write `decimal: comma` or `decimal: point` beside `file` in the project file"
            )
        number = math.nan
        if _FORMS[mark].fullmatch(text):
            digits = re.sub("[ '’,]" if mark == "point" else "[ '’.]", "", text)
            number = float(digits.replace(",", "."))
        elif any(form.fullmatch(text) for form in _FORMS.values()):
            raise ValueError(f"expected a decimal {mark}, as in the rest of the table, not {text[:40]!r}")
        if not abs(number) < _LARGEST:
            raise ValueError(f"expected a number, not {repr(text[:40]) if text else 'an empty cell'}")
        return number


def require_calculated(cell: Cell) -> None:
    if cell == UNCALCULATED:
        raise ValueError(
            "a formula with no saved value: open the workbook in Excel, "
            "recalculate it (Ctrl+Alt+F9) and save it, or type the value"
        )


def _tidy(cell: Cell) -> str:
    text = " ".join(str(cell).replace("−", "-").replace("–", "-").split())
    return f"-{text[1:-1]}" if text.startswith("(") and text.endswith(")") else text


def _mark_shown(cell: Cell) -> DecimalMark | None:
    if type(cell) is not str or ("." not in cell and "," not in cell):
        return None
    point, comma = (form.fullmatch(_tidy(cell)) for form in _FORMS.values())
    return None if bool(point) == bool(comma) else "point" if point else "comma"
