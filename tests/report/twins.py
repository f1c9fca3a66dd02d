"""Projects in which as many inputs as possible are equal: sizes, loads, the members at each joint, and the storeys."""

SIDE, LENGTH, MOMENT = "500 mm", "4000 mm", "100 kN*m"
CSA, ACI = "CSA A23.3-19", "ACI 318M-19"


def _member(**more):
    return {"b": SIDE, "h": SIDE, "length": LENGTH, **more}


def _joint(beams=2):
    return {"columns": [_member()], "beams": [_member(count=beams)]}


def _frame(**more):
    return {"lu": LENGTH, "lc": "4500 mm", "top": _joint(), "bottom": _joint(1), **more}


def _case(P="700 kN", axes="xy", bottom=MOMENT):
    return {"P": P, **{f"M{a}_{end}": M for a in axes for end, M in (("top", MOMENT), ("bottom", bottom))}}


def _column(code, **keys):
    bar, tie = ("25M", "10M") if code == CSA else ("#25", "#13")
    return {
        "id": "C1",
        "concrete": {"fc": "40 MPa"},
        "steel": {"fy": "400 MPa", "fyt": "400 MPa"},
        "section": {"shape": "rectangle", "h": SIDE, "b": SIDE},
        "bars": {"size": bar, "count": 12, "cover": "40 mm"},
        "ties": {"size": tie, "spacing": "100 mm"},
        **keys,
    }


def _project(code, *columns, **keys):
    return {"code": code, "columns": list(columns), **keys}


def braced(code):
    long = {"lu": "7000 mm", "lc": "7500 mm"}
    column = _column(
        code,
        slenderness={"x": _frame(**long), "y": _frame(**long, transverse_load=True)},
        loads={"D": _case() | {"T": "1 kN*m"}, "L": _case() | {"T": "1 kN*m"}},
        combinations={"U1": "1.4D + 1.4L", "U2": "1.4D + 1.4L", "U3": "1.4D"},
        fire={"rating": "2 h"},
    )
    return _project(code, column)


def sway(code):
    def frame(count):
        storey = {
            "P": {"D": "7000 kN", "L": "7000 kN"},
            "V": {"W": "700 kN"},
            "drift": {"W": "10 mm"},
            "columns": [{"like": "C1", "count": count}, {"like": "C2", "count": count}],
        }
        return _frame(sway=True, storey=storey)

    def column(id):
        loads = {"D": _case(), "L": _case(), "W": _case("0 kN", bottom=f"-{MOMENT}")}
        combinations = {"U1": "1.25D + 1.25L", "U2": "1.25D + 1.25L + 1.25W"}
        slenderness = {"x": frame(5), "y": frame(6)}
        return _column(code, id=id, slenderness=slenderness, loads=loads, combinations=combinations)

    return _project(code, column("C1"), column("C2") | {"concrete": {"fc": "35 MPa"}})


def seismic(code):
    def beam(top):
        size = "25M" if code == CSA else "#25"
        return {
            "b": SIDE,
            "d": SIDE,
            "top": {"size": size, "count": top},
            "bottom": {"size": size, "count": 2},
        }

    def sums():
        return {"Mn": "300 kN*m", "Mpr": "400 kN*m"}

    beams = {
        "x": {"top": {"left": beam(2), "right": beam(3)}, "bottom": sums()},
        "y": {"top": sums(), "bottom": sums()},
    }
    system = {"system": "ductile"} if code == CSA else {"system": "special", "SDS": 1.0}
    loads = {f"E{along}": _case("70 kN", axis, f"-{MOMENT}") for along, axis in ("xy", "yx")}
    column = _column(
        code,
        slenderness={"x": _frame(), "y": _frame(transverse_load=True)},
        loads={"D": {"P": "700 kN"}, "L": {"P": "700 kN"}, **loads},
        seismic={**system, "base": False, "beams": beams},
    )
    column["bars"] = {"size": column["bars"]["size"], "nx": 4, "ny": 5, "cover": "40 mm"}
    del column["ties"]
    return _project(code, column)


def _floors():
    def floor(name):
        loads = {"slab": SIDE, "D": "2 kPa", "L": "2 kPa", "use": "office"}
        beams = [{"D": "70 kN", "L": "70 kN", "area": "16 m^2", "count": 2} for _ in range(2)]
        return {"name": name, "x": LENGTH, "y": LENGTH, "beams": beams, **loads}

    return {"reduce_live_load": True, "K_LL": 4, "floors": [floor("L3"), floor("L2")]}


def line(code):
    """Of two storeys, with weaker floors, a foundation and a takedown that they share."""

    def column(storey, **keys):
        frames = {axis: {"top": {"beams": [_member()]}} for axis in "xy"}
        loads = {"D": _case(bottom=f"-{MOMENT}")}
        keys |= {"label": "A", "storey": storey, "position": "edge"}
        return _column(code, id=storey, slenderness=frames, loads=loads, **keys)

    upper, lower = (
        column("L3"),
        column("L2", foundation={"fc": "25 MPa", "b": LENGTH, "h": LENGTH, "thickness": SIDE}),
    )
    upper["section"] |= {"b": "450 mm", "h": "450 mm"}
    lower["slenderness"] = {axis: frame | {"bottom": "fixed"} for axis, frame in lower["slenderness"].items()}
    storeys = [
        {"name": name, "height": LENGTH, "floor": {"fc": "25 MPa", "slab": SIDE}} for name in ("L3", "L2")
    ]
    return _project(code, upper, lower, storeys=storeys, defaults={"takedown": _floors()})


def takedown(code):
    floors = _floors()
    for floor in floors["floors"]:
        floor |= {"height": LENGTH, "count": 2}
    moments = [{"axis": axis, "M": {"D": MOMENT, "L": MOMENT}} for axis in "xy"]
    slenderness = {"x": _frame(), "y": _frame(transverse_load=True)}
    return _project(code, _column(code, slenderness=slenderness, takedown=floors, unbalanced=moments))


def studies(code):
    column = _column(
        code,
        slenderness={"x": _frame(lu="7000 mm", lc="7500 mm"), "y": _frame(lu="7000 mm", lc="7600 mm")},
        loads={"D": _case(axes="x"), "L": _case(axes="x")},
        combinations={"U1": "1.4D + 1.4L"},
        analysis=[{"c": SIDE}, {"e": SIDE}, {"e": SIDE, "axis": "y"}, {"balanced": True}],
        design_chart={},
        second_order={"nonlinear": False},
        elastic=[
            {"P": "700 kN", "ex": SIDE, "ey": SIDE},
            {"P": "700 kN", "Mx": "350 kN*m", "My": "350 kN*m"},
        ],
        euler={"ends": "pinned-pinned"},
    )
    return _project(code, column)


PROJECTS = {
    "braced": braced(ACI),
    "sway": sway(CSA),
    "special frame": seismic(ACI),
    "ductile frame": seismic(CSA),
    "line": line(ACI),
    "takedown": takedown(CSA),
    "studies": studies(CSA),
}
