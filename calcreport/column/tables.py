"""Tables given column by column."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from calcreport.calc import table
from calcreport.calc.units import (
    Kind,
)

TableColumn = tuple[str, Kind | None, Any]  # its header, its kind and its cells


def table_of(caption: str, columns: Iterable[TableColumn], **options: Any) -> None:
    """Prints a table that is given column by column."""
    columns = list(columns)
    rows = list(zip(*(cells for *_, cells in columns), strict=True))
    table(caption, [(header, kind) for header, kind, _ in columns], rows, **options)


def has_values(cells: Any) -> bool:
    """Whether any cell is a number other than zero."""
    return cells is not None and bool(np.nan_to_num(np.array(cells, dtype=float)).any())
