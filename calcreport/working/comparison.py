"""Other sources' figures beside ours."""

from typing import Any

from calcreport.calc import prose, table
from calcreport.calc.digits import DIGITS
from calcreport.calc.units import FORCE, LENGTH, MOMENT, PERCENT, RATIO, STIFFNESS, STRESS, Kind
from calcreport.column.check import to_dict
from calcreport.column.results.column import ColumnResult
from calcreport.model.column import Reference
from calcreport.model.framing import AXES

QUANTITIES: dict[str, tuple[str, Kind]] = {
    "Ec": ("E_c", STRESS),
    "psi_top": ("psi_top", RATIO),
    "psi_bottom": ("psi_bot", RATIO),
    "k": ("k", RATIO),
    "k_sway": ("k_s", RATIO),
    "klu_r": ("k*l_u/r", RATIO),
    "limit": ("Limit on $lambda_u$", RATIO),
    "P": ("P_f", FORCE),
    "P0": ("P_r_0", FORCE),
    "P_max": ("P_r_max", FORCE),
    "beta_d": ("beta_d", RATIO),
    "EI": ("EI", STIFFNESS),
    "Pc": ("P_c", FORCE),
    "Cm": ("C_m", RATIO),
    "delta": ("delta", RATIO),
    "Q": ("Q", RATIO),
    "delta_s": ("delta_s", RATIO),
    "M2": ("M_2", MOMENT),
    "M2_min": ("M_2_min", MOMENT),
    "Mc": ("M_c", MOMENT),
    "M": ("M_f", MOMENT),
    "Mr": ("M_r", MOMENT),
    "c": ("c", LENGTH),
    "ratio": ("Demand/capacity ratio", RATIO),
}


def write_comparison(result: ColumnResult) -> None:
    rows = []
    for source, reference in result.column.compare.items():
        where, ours = _ours(result, reference)
        theirs = {key: value for key in QUANTITIES if (value := getattr(reference, key)) is not None}
        for index, (key, value) in enumerate(theirs.items()):
            (symbol, kind), own = QUANTITIES[key], ours[key]
            difference = round(own / value - 1, 4) if value and own is not None else None
            label = "" if index else f"{source} ({where})"
            rows.append(
                (
                    label,
                    prose(symbol if " " in symbol else f"${symbol}$"),
                    kind(value),
                    None if own is None else kind(own),
                    difference,
                )
            )
    if rows:
        headers = [
            ("Source", None),
            ("Quantity", None),
            ("Its value", None),
            ("This calculation", None),
            ("Difference", PERCENT),
        ]
        table("Comparison with other sources", headers, rows, digits=DIGITS)


def _ours(result: ColumnResult, reference: Reference) -> tuple[str, dict[str, Any]]:
    data, name = to_dict(result), reference.combination or result.governing
    lane = data["combinations"][result.loads.names.index(name)]
    axis = reference.axis or max(
        AXES, key=lambda axis: (lane[axis]["Mc"] is None, lane[axis]["Mc"] or 0, axis in result.restraints)
    )
    return f"{name}, about {axis}", data | data["section"] | data["axes"][axis] | lane | lane[axis]
