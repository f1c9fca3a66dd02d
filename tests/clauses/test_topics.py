"""Every topic that an edition's procedures can cite has a clause number in that edition."""

import ast
from functools import cache
from types import FunctionType

import pytest

import calcreport
from calcreport.calc import Sheet, Step, note
from calcreport.clauses.reach import globals_of, reached
from calcreport.clauses.source import body_of
from calcreport.codes import EDITIONS
from calcreport.codes.contracts.seismic import SeismicRules
from calcreport.codes.contracts.shear import ShearTensionRules
from calcreport.column.pipeline import STAGES, stages_of
from tests.columns import load

EVERY = pytest.mark.parametrize(
    ("code", "units"), [(code, units) for code in EDITIONS for units in ("SI", "US")]
)
KNOWN = {topic for edition in EDITIONS.values() for topic in edition("SI").provisions}


def texts(node):
    """The strings that an expression may stand for."""
    match node:
        case ast.Constant(str(text)):
            return {text}
        case ast.IfExp(_, one, other):
            return texts(one) | texts(other)
    return set()


@cache
def named_in(function):
    """Any string that some edition knows as a topic, and any that stands where a topic must."""
    nodes, found = [node for statement in body_of(function) for node in ast.walk(statement)], set()
    for node in nodes:
        found |= texts(node) & KNOWN
        match node:
            case ast.keyword("clause" | "topic", value) | ast.Assign([ast.Name("topic")], value):
                found |= texts(value)
            case ast.Assign([ast.Tuple(names)], ast.Tuple(values)) if len(names) == len(values):
                pairs = zip(map(ast.unparse, names), values, strict=True)
                found |= {text for name, value in pairs if name == "topic" for text in texts(value)}
            case ast.Call(ast.Attribute(_, "require"), [id, _, _, _, _, topic]):
                found |= texts(topic)
                if ast.unparse(topic) == "None":  # advice, whose id may be another edition's topic
                    nodes.remove(id)
    return found | {each.topic for each in globals_of(function) if isinstance(getattr(each, "topic", 0), str)}


@cache
def cited_by(kind):
    """In either system of units, since both sides of each choice are followed."""
    edition, found = kind("SI"), set()
    for each in reached(edition):
        if isinstance(each, Step):
            found |= {each.clause} - {None}
        elif isinstance(each, FunctionType):
            found |= named_in(each)
    for system in edition.rules(SeismicRules).systems.values() if edition.has(SeismicRules) else ():
        found |= {system.topic, system.length_topic}
    return found


def barred(edition):
    """Topics of shared code that the edition never runs. The printed columns below hold it to that."""
    topics = set()
    if not edition.has(SeismicRules):
        topics |= {"confined_length", "probable_moment"}
    if not edition.has(ShearTensionRules):
        topics |= {"shear_tension", "shear_tension_relief"}
    if ("composite",) in edition.refuses:
        topics |= {topic for topic in KNOWN if topic.startswith("composite")}
    if "second_order_cap" in edition.provisions:  # which replaced it
        topics |= {"gravity_stability"}
    return topics


@EVERY
def test_every_topic_in_the_source_resolves(code, units):
    edition = EDITIONS[code](units)
    topics = cited_by(type(edition)) - barred(edition)
    assert len(topics) > 70
    assert topics - edition.provisions.keys() == set()
    assert all(edition.cite(topic).number for topic in topics)


def test_printing_stops_at_a_topic_that_does_not_resolve():
    with pytest.raises(KeyError), Sheet("SI", EDITIONS["ACI 318-02"]("SI").cite):
        note("A rule of a later edition.", clause="second_order_cap")


BEAMS = {"beams": [{"b": "400 mm", "h": "600 mm", "length": "7 m", "count": 2}]}
BRACED = {"x": {"lu": "3 m"}, "y": "same"}
WIND = {"P": "50 kN", "Mx_top": "150 kN*m", "Mx_bottom": "-150 kN*m"}
LOADS = {"D": {"P": "1500 kN", "My_top": "40 kN*m"}, "L": {"P": "500 kN"}}


def columns(edition):
    """A line of two, one that sways, one for the studies, and whatever else the edition covers."""
    floors = [{"x": "6 m", "y": "6 m", "slab": "200 mm", "L": "2.4 kPa", "use": "office"}]
    in_line = {"label": "A", "position": "edge", "detailing": {"splice": {"type": "lap"}}}
    yield in_line | {
        "storey": "L2",
        "takedown": {
            "floors": floors,
            "reduce_live_load": True,
            **({"K_LL": 4} if "ACI" in edition.name else {}),
        },
        "unbalanced": [{"axis": "x", "end": "top", "M": {"D": "50 kN*m"}}],
        "slenderness": {"x": {"lu": "3.4 m", "top": BEAMS}, "y": "same"},
    }
    yield in_line | {
        "storey": "L1",
        "section": {"shape": "rectangle", "b": "550 mm", "h": "550 mm"},
        "slenderness": {"x": {"lu": "3.4 m", "top": BEAMS, "bottom": "fixed"}, "y": "same"},
        "factored": [load(-200, Mx_top=100, Mx_bottom=-100, My_top=90, My_bottom=-90, T="2 kN*m")],
        "foundation": {"fc": "25 MPa", "b": "3 m", "h": "3 m", "thickness": "900 mm"},
        "fire": {"rating": "2 h"},
    }
    storey = {"P": {"D": "15000 kN", "L": "5000 kN"}, "V": {"W": "600 kN"}, "drift": {"W": "15 mm"}}
    yield {
        "section": {"shape": "circle", "diameter": "550 mm"},
        "spiral": {},
        "slenderness": {"x": {"lu": "5 m", "top": BEAMS, "bottom": "fixed", "sway": True, "storey": storey}},
        "loads": {"D": LOADS["D"], "W": WIND},
    }
    yield {
        "slenderness": {"x": {"lu": "6 m"}},
        "factored": [load(1500, Mx=100, sustained=500)],
        "analysis": ["balanced"],
        "design_chart": {},
        "second_order": {},
        "elastic": [{"P": "1000 kN", "Mx": "50 kN*m"}],
        "euler": {"ends": "fixed-pinned", "length": "6 m"},
    }
    if ("composite",) not in edition.refuses:
        pipe = {"shape": "pipe", "wall": "12 mm", "fy": "350 MPa"}
        yield {
            "section": {"shape": "circle", "diameter": "400 mm"},
            "composite": pipe,
            "bars": "none",
            "slenderness": {"x": {"lu": "6 m"}, "y": "same"},
            "factored": [load(1500, Mx=50)],
        }
    for system in edition.rules(SeismicRules).systems if edition.has(SeismicRules) else ():
        joints = {"x": {"top": {"Mn": "300 kN*m", "Mpr": "375 kN*m"}, "bottom": "same"}, "y": "same"}
        given = {"drift": {"Mx": "900 kN*m", "My": "200 kN*m"}} if system == "gravity" else {"beams": joints}
        yield {
            "slenderness": BRACED,
            "factored": [load(2500, Mx_top=100, Mx_bottom=-100) | {"seismic": True}],
            "seismic": {"system": system, **given},
        }


@pytest.mark.parametrize(
    ("code", "units"),
    [(code, "US" if "318-" in code else "SI") for code in EDITIONS] + [("CSA A23.3-19", "US")],
)
def test_the_full_working_of_every_stage_prints(code, units):
    edition = EDITIONS[code](units)
    plain = {
        "concrete": {"fc": "45 MPa"},
        "steel": {"fy": "400 MPa"},
        "section": {"shape": "rectangle", "b": "500 mm", "h": "500 mm"},
        "bars": {"size": "25 mm", "count": 12, "cover": "40 mm"},
    }
    floor = {"height": "4 m", "floor": {"fc": "25 MPa", "slab": "200 mm"}}
    project = {
        "code": code,
        "units": units,
        "storeys": [{"name": name, **floor} for name in ("L2", "L1")],
        "columns": [plain | each | {"id": f"C{n}"} for n, each in enumerate(columns(edition))],
    }
    results = calcreport.check(project).columns
    assert all(result.working("full").blocks for result in results)
    ran = {stage.key for result in results for stage in stages_of(result.column)}
    lacking = {
        "slender_diagram",  # it is slow to draw, and cites only through the slenderness rules
        *(() if edition.has(SeismicRules) else ("seismic", "hoops")),
        *(() if edition.has(ShearTensionRules) else ("shear_tension",)),
        *(("slender_filled",) if ("composite",) in edition.refuses else ()),
    }
    assert {stage.key for stage in STAGES} - ran <= lacking
