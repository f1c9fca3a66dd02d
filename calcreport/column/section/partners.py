"""Which bars of a column find a partner among those of the column below."""

from calcreport.model import Column


def on_faces(column: Column) -> tuple[int, int] | None:
    """nx and ny. None unless it is a tied rectangle whose bars are spread along its faces."""
    bars = column.bars
    if column.section.shape != "rectangle" or column.spiral or bars.at is not None:
        return None
    each = (bars.count or 0) // 4 + 1
    return bars.nx or each, bars.ny or each


def unpartnered_on_faces(lower: Column | None, upper: Column | None) -> int:
    """The upper column's bars that outnumber the lower's on their own face. A bar on another face is no partner."""
    if not (lower and upper and (under := on_faces(lower)) and (over := on_faces(upper))):
        return 0
    return 2 * upper.bars.bundle * sum(max(n - m, 0) for n, m in zip(over, under, strict=True))
