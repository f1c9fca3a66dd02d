"""Arrays as the JSON result gives them: a row for each load combination, and null for what is not finite."""

from itertools import repeat
from typing import Any

import numpy as np

from calcreport.mechanics.regions import Array


def json_rows(count: int, **fields: Any) -> list[dict[str, Any]]:
    """A mapping for each load combination, from an array for each key."""

    def cells(values: Array | list[Any] | None) -> list[Any]:
        if isinstance(values, np.ndarray):
            finite = np.isfinite(values)
            if (present := np.count_nonzero(finite)) == len(values):
                return values.tolist()
            values = np.where(finite, values, np.array(None)).tolist() if present else None
        return [None] * count if values is None else values

    rows = zip(*map(cells, fields.values()), strict=True)
    return list(map(dict, map(zip, repeat(tuple(fields)), rows)))
