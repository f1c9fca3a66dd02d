"""The resistance to one combination, bar by bar, with the sums that prove it."""

from math import cos, isclose, isnan, sin

import numpy as np

from calcreport.calc import compare, figure, note, root, sourced, stated, symbols
from calcreport.calc.units import ANGLE, AREA, FORCE, LENGTH, MOMENT, RATIO, STRESS
from calcreport.column.figures import StrainDiagram
from calcreport.column.replay import agree
from calcreport.column.results.column import ColumnResult
from calcreport.column.results.strength import Points
from calcreport.column.stage import Detail
from calcreport.column.stages.strength.checking import axial_ratio, resist
from calcreport.column.stages.strength.cross_checks import write_cross_checks
from calcreport.column.tables import TableColumn, has_values, table_of
from calcreport.formulas import strength as steps
from calcreport.mechanics.breakdown import Breakdown, itemise
from calcreport.mechanics.regions import Array


def write_axial_ratio(result: ColumnResult, lane: int) -> bool:
    """Whether the load is within the axial limits."""
    with symbols(**({"P_r_max": "P_r_t"} if result.loads.P[lane] < 0 else {})):
        U_P = axial_ratio(result.capacity.limits, result.loads.P[lane : lane + 1])
        within = compare(None, RATIO(U_P, "U_P"), "<=", RATIO(1.0))
    agree("The ratio of axial load to resistance", U_P, result.strength.axial_ratio[lane])
    return bool(within.all())


def write_resistance(result: ColumnResult, lane: int, detail: Detail) -> None:
    """Prints the resistance in one combination, and its demand/capacity ratio."""
    strength, P = result.strength, result.loads.P[lane]
    if not write_axial_ratio(result, lane):
        note("The axial load alone is too great, so there is no moment resistance.", tone="failure")
        return
    if strength.unstable[lane]:
        note(
            "The column is unstable in this combination, so there is no design moment to check.",
            tone="failure",
        )
        return
    if detail != "brief":
        _places_table(result, lane)
    Mx, My, M_r = strength.Mx[lane], strength.My[lane], strength.resistance.Mr[lane]
    place = _place(result, strength.place[lane], lane)
    title = f"Design moment: {place[0].lower()}{place[1:]}"
    if Mx and My:
        stated(title, MOMENT(traced(Mx, "x", place), "M_x"), MOMENT(traced(My, "y", place), "M_y"))
        agree("The resultant moment", steps.resultant(Mx, My), strength.M[lane])
    else:
        stated(title, MOMENT(traced(strength.M[lane], "y" if My else "x", place), "M_f"))
    if isnan(M_r):
        note(
            "At this axial load the section is in equilibrium only with a moment of its own, because it is "
            "unsymmetrical. The load lies outside its contour: {ratio} times as far from the contour's centre.",
            ratio=RATIO(strength.resistance.ratio[lane]),
            tone="failure",
        )
        return
    found = strength.resistance
    direction = float(np.arctan2(My, Mx))
    printed = write_state(result, found.angle[lane], found.c[lane], direction, P, by_bar=detail != "brief")
    hold_state(result, printed, P, M_r)
    U_M = steps.moment_ratio(strength.M[lane], M_r)
    agree("The ratio of moment to resistance", U_M, found.ratio[lane])
    compare(None, RATIO(U_M, "U_M"), "<=", RATIO(1.0))
    is_asked = "contour_exponent" in result.column.options.model_fields_set and detail == "governing"
    if Mx and My and P > 0 and (detail == "full" or is_asked):
        write_cross_checks(result, lane)


def traced(M: float, axis: str, place: str) -> float:
    """The design moment about this axis, with the line or the row that gave it."""
    end = {"Top": "top", "Bottom": "bot"}.get(place)
    candidates = [f"M_{end}", f"M_{axis}_{end}"] if end else ["M_c", "M_2"]
    if f"M{axis} reversed" in place:
        candidates = ["M_c_rev"]
    elif "minimum" in place and f"about {axis}" not in place:
        candidates.insert(0, "M_a")
    return sourced(M, *candidates, within=axis)


def _place(result: ColumnResult, row: int, lane: int) -> str:
    """The rows between the ends take the minimum about x, unless they name that about y."""
    place, x = result.points.places[row], result.bending["x"]
    if x.Mc[lane] > x.M_actual[lane] and "minimum" not in place:
        return place.replace("the ends", "the ends, minimum about x")
    return place


def _places_table(result: ColumnResult, lane: int) -> None:
    points = result.points
    rows = np.flatnonzero(~np.isnan(points.Mx[:, lane]))
    own = Points(
        tuple(_place(result, row, lane) for row in rows.tolist()),
        points.Mx[rows, lane],
        points.My[rows, lane],
    )
    if len(set(zip(own.Mx, own.My, strict=True))) == 1:
        return
    found = resist(result.capacity, result.loads.P[lane : lane + 1], own)
    moments: list[TableColumn] = [("$M_x$", MOMENT, own.Mx), ("$M_y$", MOMENT, own.My)]
    moments = [column for column in moments if has_values(column[2])]
    moments.append(("$M_f$", MOMENT, np.hypot(own.Mx, own.My)))
    table_of(
        f"Moments checked in {result.loads.names[lane]}",
        [("Place", None, own.places), *moments, ("$M_r$", MOMENT, found.Mr), ("$U_M$", RATIO, found.ratio)],
        styles={rows.tolist().index(result.strength.place[lane]): "governing"},
    )


def write_state(
    result: ColumnResult,
    angle: float,
    c: float,
    direction: float,
    P: float | None = None,
    by_bar: bool = True,
) -> tuple[float, float]:
    """The section with its neutral axis here, and the P and M that it prints. `P` is the load that it was solved for."""
    section, cage = result.capacity.section, result.member.cage
    parts = itemise(section, angle, c)
    square = isclose(sin(2 * angle), 0, abs_tol=1e-9) and cos(angle - direction) > 1 - 1e-12
    if P is not None and square:
        root(
            "Depth of the neutral axis, solved so that the forces balance",
            LENGTH(c, "c"),
            clause="strain_compatibility",
            at=[FORCE(P, "P_f")],
        )
    elif P is not None:
        stated("Direction of the moment, from +Mx towards +My", ANGLE(direction, "theta_M"))
        title = "Neutral axis, solved to balance the forces in that direction"
        root(
            title,
            ANGLE(angle, "theta_n"),
            LENGTH(c, "c"),
            clause="strain_compatibility",
            at=[FORCE(P, "P_f")],
        )
    materials = section.materials
    diagram = StrainDiagram(cage, angle, direction, c, parts, materials.epsilon_cu, materials.block_stress)
    figure("Strains, stresses and forces at failure", diagram)
    if square and cos(angle) < 0.5:
        face = "−$y$" if cos(angle) < -0.5 else "+$x$" if sin(angle) > 0 else "−$x$"
        note(f"The {face} face is compressed. The lever arms $y$ and $y_c$ are measured towards it.")

    # Lever arms: one towards the compressed face if the axis is square to the moment, else y and x.
    arms = (
        {"": np.round([sin(angle), cos(angle)])}
        if square
        else {"_x": np.array([0, 1]), "_y": np.array([1, 0])}
    )
    C_c = _concrete(result, parts, c, angle, square)
    F_s, M_s = _bar_table(result, parts, arms) if by_bar else _steel_totals(result, parts, arms)
    return _sums(result, parts, C_c, F_s, M_s, arms, c)


def hold_state(result: ColumnResult, printed: tuple[float, float], P: float, M: float) -> None:
    """The solver and the printed sums find the section's forces apart, so each is held against the other."""
    section = result.capacity.section
    agree("The axial resistance", printed[0], P, section.force_scale)
    agree("The moment resistance", abs(printed[1]), abs(M), section.moment_scale)


def _concrete(result: ColumnResult, parts: Breakdown, c: float, angle: float, square: bool) -> float:
    section = result.capacity.section
    shape, a = section.shape, steps.block_depth(section.materials.beta_1, c)
    x_c, y_c = parts.block_centroid
    agree("The depth of the stress block", min(a, parts.height), parts.a)
    if square and shape.kind == "rectangle" and section.steel is None:
        about_x = abs(cos(angle)) > 0.5
        b, h = (shape.width, shape.depth) if about_x else (shape.depth, shape.width)
        with symbols(**({} if about_x else {"b": "h", "h": "b"})):
            agree("The area of the stress block", steps.block_area(b, a, h), parts.block_area)
            agree("The lever arm of the stress block", steps.block_lever(h, a), np.hypot(x_c, y_c), h)
    else:
        arms = [LENGTH(x_c, "x_c"), LENGTH(y_c, "y_c")]
        if square:
            arms = [LENGTH(x_c * round(sin(angle)) + y_c * round(cos(angle)), "y_c")]
        stated(
            "Area and centroid of the stress block",
            AREA(parts.block_area, "A_c"),
            *arms,
        )
    return steps.block_force(section.materials.block_stress, parts.block_area)


def _bar_table(
    result: ColumnResult, parts: Breakdown, arms: dict[str, Array]
) -> tuple[float, dict[str, float]]:
    """Prints the steel's forces, and returns their sum and their moments."""
    cage, materials = result.member.cage, result.capacity.section.materials
    factored = materials.steel_factor != 1
    if cage.steel:
        note(
            "The structural steel is integrated in zones, each with its mean stress at its centre of force. "
            + ("A zone's force is $phi_a*f_s*A_s$. " if factored else "")
            + "The block's area $A_c$ excludes the structural steel."
        )
    if cage.bars:
        note(
            "A bar at depth $d_i$ has the strain $epsilon_s$ = $epsilon_cu*(c - d_i)/c$ and the stress $f_s$ = "
            "$E_s*epsilon_s$, at most $f_y$ either way. Its force is "
            + ("$phi_s*f_s*A_s$" if factored else "$f_s*A_s$")
            + ", "
            "less $f_cd*A_s$ if its centre lies in the block (marked *), where it displaces concrete."
        )
    layers: dict[object, list[int]] = {}
    for index in np.argsort(parts.depth.round(6), kind="stable").tolist():
        layers.setdefault(round(parts.depth[index], 6) if len(arms) == 1 else index, []).append(index)
    first = [layer[0] for layer in layers.values()]
    steel = parts.steel_parts
    none = [None] * len(steel)
    xy = np.array([*cage.xy[first], *((part.x, part.y) for part in steel)])
    F = np.array([*(parts.force[layer].sum() for layer in layers.values()), *(part.force for part in steel)])
    names = [
        ", ".join(str(i + 1) for i in layer) + " *" * bool(parts.displaces[layer[0]])
        for layer in layers.values()
    ]
    columns: list[TableColumn] = [
        ("Part" if steel else "Bars", None, [*names, *(f"Steel, {part.name}" for part in steel), "Σ"]),
        (
            "$A_s$",
            AREA,
            [*(cage.areas[layer].sum() for layer in layers.values()), *(part.area for part in steel), ""],
        ),
        ("$d_i$", LENGTH, [*parts.depth[first], *none, ""]),
        ("$epsilon_s$", RATIO, [*parts.strain[first], *none, ""]),
        ("$f_s$", STRESS, [*parts.stress[first], *(part.stress for part in steel), ""]),
        ("$F_s$", FORCE, [*F, F.sum()]),
    ]
    for suffix, arm in arms.items():
        columns += [
            ("$x$" if suffix == "_y" else "$y$", LENGTH, [*xy @ arm, ""]),
            (f"$M_st{suffix}$", MOMENT, [*F * (xy @ arm), F @ xy @ arm]),
        ]
    if not layers:
        columns = [column for column in columns if column[0] not in ("$d_i$", "$epsilon_s$")]
    table_of("Forces in the steel; compression is positive", columns, styles={len(F): "total"})
    return float(F.sum()), {suffix: float(F @ xy @ arm) for suffix, arm in arms.items()}


def _steel_totals(
    result: ColumnResult, parts: Breakdown, arms: dict[str, Array]
) -> tuple[float, dict[str, float]]:
    """As the last row of the table would give them."""
    xy = np.array([*result.member.cage.xy, *((part.x, part.y) for part in parts.steel_parts)])
    F = np.array([*parts.force, *(part.force for part in parts.steel_parts)])
    F_s, M_s = float(F.sum()), {suffix: float(F @ xy @ arm) for suffix, arm in arms.items()}
    moments = (MOMENT(M, f"Sigma_M_st{suffix}") for suffix, M in M_s.items())
    title = "Steel, less displaced concrete"
    stated(title, FORCE(F_s, "Sigma_F_s"), *moments, clause="strain_compatibility")
    return F_s, M_s


def _sums(
    result: ColumnResult,
    parts: Breakdown,
    C_c: float,
    F_s: float,
    M_s: dict[str, float],
    arms: dict[str, Array],
    c: float,
) -> tuple[float, float]:
    section = result.capacity.section
    phi = section.materials.strength_factor
    nominal = phi.varies or phi.compression != 1  # the sums are then multiplied by φ
    P = steps.axial_equilibrium.using(**({"P_r": "P_n"} if nominal else {}))(
        C_c, _closing(F_s, C_c, section.force_scale)
    )
    moments = []
    for suffix, arm in arms.items():
        lever = float(np.dot(parts.block_centroid, arm))
        step = steps.moment_equilibrium.using(
            title=f"Moment about {suffix[1:] or 'the centroid'}",
            M_r=("M_n" if nominal else "M_r") + suffix,
            y_c="x_c" if suffix == "_y" else "y_c",
            Sigma_M_s=f"Sigma_M_st{suffix}",
        )
        moments.append(step(C_c, lever, _closing(M_s[suffix], C_c * lever, section.moment_scale)))
    M = moments[0]
    if len(moments) == 2:
        name = "M_n" if nominal else "M_r"
        M = steps.resultant.using(
            title="Resultant moment resistance", M_f=name, M_x=f"{name}_x", M_y=f"{name}_y"
        )(*moments)
    if nominal:
        epsilon_t = parts.epsilon_t
        if phi.varies and len(parts.depth):
            stated("Depth of the farthest bar", LENGTH(parts.depth.max(), "d_max"))
            epsilon_t = steps.farthest_strain(section.materials.epsilon_cu, float(parts.depth.max()), c)
        elif phi.varies:
            stated(
                "Tensile strain of the steel's farthest fibre, at its depth from inside the wall",
                RATIO(epsilon_t, "epsilon_t"),
            )
        agree("The strain of the farthest bar", epsilon_t, parts.epsilon_t, section.materials.epsilon_cu)
        return steps.design_values(
            result.member.edition.strength.strength_factor(section.materials, epsilon_t), P, M
        )
    return P, M


def _closing(part: float, other: float, scale: float) -> float:
    """`part`, without the solver's last residue where the two should cancel, as in pure bending."""
    return -other if abs(part + other) < 1e-8 * scale else part
