"""The quantities of concrete and steel, as they are printed."""

from collections.abc import Sequence
from typing import Any

from calcreport.building.quantities import Total, by_storey, quantities_of, total
from calcreport.calc import note, table
from calcreport.calc.units import COUNT, UnitSystem, ft, kg, lb, m
from calcreport.column.results.column import ColumnResult
from calcreport.model.storeys import Level

_VOLUME = {"SI": ("m³", m**3), "US": ("yd³", (3 * ft) ** 3)}
_MASS = {"SI": ("kg", 1.0), "US": ("lb", lb / kg)}


def write_column_quantities(result: ColumnResult) -> None:
    own, units = total([quantities_of(result)]), result.column.units
    if not own.incomplete:
        (volume, _), (mass, _) = _VOLUME[units], _MASS[units]
        concrete, steel, density = _cells(own, units)
        words = f"{concrete} {volume} of concrete and {steel} {mass} of reinforcement, or {density} {mass}/{volume}"
        note("From floor to floor the column takes {words}.", words=words)


def quantity_rows(columns: Sequence[ColumnResult], storeys: Sequence[Level]) -> list[Sequence[Any]]:
    """The headers, each storey and the total, in the units of the first column. Empty if no height is known."""
    each, units = [quantities_of(column) for column in columns], columns[0].column.units
    whole, parts = total(each), by_storey(each, storeys)
    if not whole.concrete:
        return []
    (volume, _), (mass, _) = _VOLUME[units], _MASS[units]
    listed = [
        *((name or "No storey", part) for name, part in parts.items() if len(parts) > 1),
        ("Total, incomplete" if whole.incomplete else "Total", whole),
    ]
    headers = "Storey", "Columns", f"Concrete ({volume})", f"Steel ({mass})", f"Steel ({mass}/{volume})"
    return [headers, *((name, part.columns, *_cells(part, units)) for name, part in listed)]


def write_quantities(columns: Sequence[ColumnResult], storeys: Sequence[Level]) -> None:
    incomplete = total([quantities_of(column) for column in columns]).incomplete
    if incomplete == len(columns) or not (rows := quantity_rows(columns, storeys)):
        return
    is_short = any(each.detailing.height and each.detailing.has_clear_height_only for each in columns)
    table(
        "Quantities of concrete, and of the reinforcement in the bar lists"
        + ", over the clear height where the storey's is not given" * is_short,
        [(header, COUNT if index else None) for index, header in enumerate(rows[0])],
        rows[1:],
        styles={len(rows) - 2: "total"},
        digits=7,
    )
    if incomplete:
        words = "These totals are incomplete: for {count} of the columns, the height or a full bar list is lacking."
        note(words, count=incomplete, tone="warning")


def _cells(part: Total, units: UnitSystem) -> tuple[float, int, int | None]:
    concrete, steel = part.concrete / _VOLUME[units][1], part.steel / _MASS[units][1]
    return round(concrete, 2), round(steel), None if part.incomplete else round(steel / concrete)
