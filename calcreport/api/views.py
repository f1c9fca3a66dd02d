"""A checked column as plain data for a screen, in the units and words that its package prints."""

from math import degrees, isfinite
from typing import Any

import numpy as np

from calcreport.api.checking import Progress
from calcreport.calc import unrecorded
from calcreport.calc.units import FORCE, LENGTH, MOMENT, PERCENT, Kind, UnitSystem
from calcreport.checked.column import CheckedColumn
from calcreport.checked.running import check_and_reduce
from calcreport.codes.bars import BAR_SETS
from calcreport.codes.contracts.findings import Check
from calcreport.column.stages.strength import diagrams
from calcreport.mechanics.diagrams import surface
from calcreport.model import Project
from calcreport.report.document import sheet_html
from calcreport.working.outcome import ratio_text

View = dict[str, Any]

BAR_SIZES = {name: [bar.name for bar in bars] for name, bars in BAR_SETS.items()}
SURFACE_LEVELS, SURFACE_POINTS = 19, 40
_DIGITS = 4


def summaries(project: Project, progress: Progress | None = None, jobs: int | None = None) -> list[View]:
    """Each column's line in a schedule."""
    return check_and_reduce(summary, project.columns, project.by_id, jobs, None, progress)


def summary(result: CheckedColumn) -> View:
    is_loaded, plan = result.column.is_loaded, result.column.plan
    return {
        **{key: getattr(result, key) for key in ("id", "label", "storey", "group", "code", "status")},
        **{key: getattr(result, key) for key in ("section", "bars", "ties", "failures")},
        "loaded": is_loaded,
        "ratio": result.ratio if is_loaded else None,
        "ratio_text": ratio_text(result.ratio) if is_loaded else "no loads",
        "governing": result.governing if is_loaded else None,
        "steel": PERCENT(result.member.rho).text(digits=3),
        "qualifications": result.qualifications,
        "plan": plan and [plan.x, plan.y],
    }


def column_view(result: CheckedColumn) -> View:
    units, data = result.column.units, result.to_dict()
    with unrecorded():
        return summary(result) | {
            "units": {kind.name: kind.label(units) for kind in (LENGTH, FORCE, MOMENT)},
            "checks": [_check(check, units, result.code) for check in result.checks],
            "not_checked": result.not_checked,
            "combinations": [_combination(each, units) for each in data["combinations"]]
            if result.column.is_loaded
            else [],
            "drawing": _drawing(result),
            "diagram": _diagram(result),
            "contour": _contour(result),
        }


def surface_view(result: CheckedColumn) -> View:
    """Each array is by level, then by point round it."""
    units, limits = result.column.units, result.capacity.limits
    levels = np.linspace(-limits.P_tension, limits.P_max, SURFACE_LEVELS)
    P, Mx, My = surface(result.capacity.section, levels, SURFACE_POINTS)
    return {"P": _shown(P, FORCE, units), "Mx": _shown(Mx, MOMENT, units), "My": _shown(My, MOMENT, units)}


def working_page(result: CheckedColumn, every_combination: bool = False) -> str:
    return sheet_html(result.working("full" if every_combination else "governing"), f"Column {result.id}")


def _shown(values: Any, kind: Kind, units: UnitSystem) -> Any:
    """A number, or nested lists of them; None where one is not finite."""
    scaled = np.asarray(values, dtype=float) / kind.scale(units)
    return np.where(np.isfinite(scaled), scaled.round(_DIGITS), np.array(None)).tolist()


def _check(check: Check, units: UnitSystem, code: str) -> View:
    def text(value: float | None, digits: int) -> str:
        return check.kind(value).text(units, digits) if value is not None and isfinite(value) else "unbounded"

    apart = (n for n in range(_DIGITS, 12) if text(check.provided, n) != text(check.limit, n))
    digits = _DIGITS if check.status == "pass" else next(apart, _DIGITS)
    return check.to_dict() | {
        "provided": text(check.provided, digits),
        "limit": text(check.limit, digits),
        "clause": check.citation and check.citation.removeprefix(f"{code} "),
    }


def _combination(row: View, units: UnitSystem) -> View:
    return {
        **{key: row[key] for key in ("name", "status", "ratio")},
        **{key: _shown(row[key], MOMENT, units) for key in ("Mx", "My", "M", "Mr")},
        **{f"delta_{axis}": row[axis]["delta"] for axis in "xy"},
        "P": _shown(row["P"], FORCE, units),
        "ratio_text": ratio_text(row["ratio"]),
    }


def _drawing(result: CheckedColumn) -> View:
    """About the centroid, which is at `origin` in the section's own coordinates."""
    cage, units = result.member.cage, result.column.units

    def rings(*each: Any) -> list[Any]:
        return [_shown(ring, LENGTH, units) for ring in each]

    return {
        "shape": cage.shape.kind,
        "concrete": rings(cage.shape.outline, *cage.shape.holes),
        "steel": rings(cage.steel.outline, *cage.steel.holes) if cage.steel else [],
        "ties": rings(*result.detailing.tie_paths),
        "tie": _shown(cage.transverse.diameter, LENGTH, units),
        "bars": _shown(np.column_stack([cage.xy, cage.diameters]), LENGTH, units),
        "origin": _shown(cage.shape.origin, LENGTH, units),
    }


def _diagram(result: CheckedColumn) -> View:
    diagram, units = diagrams.interaction_diagram(result), result.column.units

    def curve(P: Any, M: Any) -> list[Any]:
        return list(zip(_shown(M, MOMENT, units), _shown(P, FORCE, units), strict=True))

    return {
        "axis": diagram.axis,
        "angle": degrees(diagrams.governing_direction(result)),
        "both_senses": diagram.both_senses,
        "factored": curve(*diagram.factored),
        "nominal": curve(*diagram.nominal),
        "P_max": _shown(diagram.P_max, FORCE, units),
        "loads": [
            {
                "name": load.name,
                "P": _shown(load.P, FORCE, units),
                "M": _shown(load.M, MOMENT, units),
                "first_order": _shown(load.first_order, MOMENT, units),
                "governs": bool(load.governs),
                "fails": bool(load.fails),
            }
            for load in diagram.loads
        ],
    }


def _contour(result: CheckedColumn) -> View | None:
    if not (contour := diagrams.load_contour(result)):
        return None
    units = result.column.units
    return {
        "P": _shown(contour.P, FORCE, units),
        "points": _shown(np.column_stack([contour.Mx, contour.My]), MOMENT, units),
        "loads": _shown(contour.loads, MOMENT, units),
    }
