"""Lines, lengths, ends and storeys, each against the frame that was drawn."""

from dataclasses import replace

import pytest

from calcreport import check
from calcreport.working.qualifications import qualifications
from tests.inputs.analysis_model.frame import Frame, Member
from tests.inputs.analysis_model.workbooks import etabs, etabs_17, sap, table

FLOORS, ANGLES = "Floor Object Connectivity", "Frame Assignments - Local Axes"


def warnings(project):
    return [each.message for each in project.warnings]


def lengths(project, id):
    slenderness = project.by_id[id].slenderness
    return slenderness.x.lu, slenderness.y.lu


def spans(joint):
    return sorted((beam.h, beam.length, beam.count) for beam in joint.beams)


def result(project, id):
    return next(each for each in check(project).to_dict()["columns"] if each["id"] == id)


def without(tables, *titles):
    return {title: rows for title, rows in tables.items() if title not in titles}


@pytest.mark.parametrize("program", [etabs, etabs_17])
def test_one_column_by_hand(loaded, program):
    """C2-L2 is 500 along X by 400, on 600 by 400, between beams of 6 and 7 m along X and one of 5 m along Y."""
    project = loaded(program(Frame()))
    column = project.by_id["C2-L2"]
    assert (column.label, column.storey, column.plan.x, column.plan.y) == ("C2", "L2", 6000, 0)
    assert (column.section.b, column.section.h, column.position) == (500, 400, "edge")
    assert lengths(project, "C2-L2") == (3200 - 600, 3200 - 500)
    found = result(project, "C2-L2")["axes"]
    stiffer = 35**0.5 / 30**0.5  # Ec = 4500 √f'c
    for axis, own, lower, beams in (
        ("y", 400 * 500**3 / 3200, 400 * 600**3 / 4000, 300 * 500**3 * (1 / 6000 + 1 / 7000)),
        ("x", 500 * 400**3 / 3200, 600 * 400**3 / 4000, 300 * 600**3 / 5000),
    ):
        expected = [0.7 * (own + other) / (0.35 * beams) for other in (own, stiffer * lower)]
        assert [found[axis]["psi_top"], found[axis]["psi_bottom"]] == pytest.approx(expected)
    assert project.by_id["C2-L1"].slenderness.x.bottom == "fixed"


def test_a_whole_export_gets_no_warning(loaded):
    assert warnings(loaded(etabs(Frame()))) == []


@pytest.mark.parametrize("program", [etabs, etabs_17])
def test_q_is_from_the_storey_forces_and_drifts(loaded, program):
    """L2 carries two floors of 41 m of beam, and 12 joints' wind of 10 kN."""
    tables = program(Frame())
    drift = {
        tuple(row[-2:-1]): row[-1] for row in tables["Story Drifts"] if row[:2] == ["L2", f"Wind {row[-2]}"]
    }
    project = loaded(tables)
    P = 2 * 41 * (1.25 * 20 + 1.5 * 10)
    for axis, direction in (("y", "X"), ("x", "Y")):
        storey = project.by_id["C1-L2"].slenderness.about(axis).storey
        assert storey.P["ULS2"] == pytest.approx(1000 * P)
        assert {f"Wind {direction}": pytest.approx(120e3)} == storey.V
        assert storey.drift[f"Wind {direction}"] == pytest.approx(3200 * drift[direction,])
    Q = P * drift["X",] / 120
    assert f"L2 along X is shown to be braced (Q is at most {Q:.3f})" in " ".join(project.remarks)


def test_a_storey_that_sways_is_magnified(loaded):
    tables = etabs(Frame())
    for row in tables["Story Drifts"][2:]:
        row[-1] *= 4 if row[0] == "L1" else 1
    project = loaded(tables)
    assert "L1 along X sways" in " ".join(project.remarks)
    assert max(each["y"]["delta_s"] or 0 for each in result(project, "C1-L1")["combinations"]) > 1.05


@pytest.mark.parametrize("lacking", ["Story Drifts", "Story Forces"])
def test_missing_drifts_qualify_the_verdict(loaded, lacking):
    project = loaded(without(etabs(Frame()), lacking))
    (warning,) = warnings(project)
    assert (
        "Roof are only assumed to be braced along X and Y. Export “Story Forces” and “Story Drifts”"
        in warning
    )
    on_the_cover = qualifications({}, project.warnings)
    assert on_the_cover[0].endswith("Roof are only assumed to be braced along X and Y.")
    assert any("assumed to be braced" in each for each in check(project).to_dict()["qualifications"])


def test_drifts_in_one_direction_show_only_that_one(loaded):
    tables = etabs(Frame())
    tables["Story Drifts"] = [row for row in tables["Story Drifts"] if row[-2] != "Y"]
    assert ["assumed to be braced along Y." in each for each in warnings(loaded(tables))] == [True]


def mezzanine():
    """L1 has beams along X only, and no slab."""
    frame = Frame()
    frame.remove("B5-L1", "B6-L1", "B7-L1")
    frame.slabs.remove("L1")
    return frame


def test_a_floor_that_holds_the_column_one_way(loaded):
    project = loaded(etabs(mezzanine()))
    assert lengths(project, "C1-L1") == (7200 - 600, 4000 - 500)
    assert lengths(project, "C1-L2") == (7200 - 600, 3200 - 500)
    about = project.by_id["C1-L2"].slenderness
    assert (about.x.transverse_load, about.x.bottom, about.y.transverse_load) == (True, "fixed", False)
    (adjoining,) = project.by_id["C1-Roof"].slenderness.x.bottom.columns
    assert (adjoining.length, adjoining.b, adjoining.h) == (7200, 500, 400)


def test_without_the_floors_table_the_longer_length_is_taken_and_reported(loaded):
    project = loaded(without(etabs(mezzanine()), FLOORS))
    assert lengths(project, "C1-L1")[0] == 6600
    assert any(f"if a slab does hold it, export “{FLOORS}”" in each for each in warnings(project))


def test_a_slab_holds_a_column_but_does_not_restrain_it(loaded):
    frame = Frame()
    frame.remove("B5-L1")
    project = loaded(etabs(frame))
    assert (lengths(project, "C1-L1")[0], project.by_id["C1-L1"].slenderness.x.top) == (4000 - 180, "hinged")


def test_a_column_in_an_opening(loaded):
    tables = etabs(mezzanine())
    corners = [(901, -1, -1, 4), (902, 1, -1, 4), (903, 1, 1, 4), (904, -1, 1, 4)]
    tables["Point Object Connectivity"] += map(list, corners)
    tables[FLOORS].append([9, "L1", "F2", 901, 902, 903, 904])
    assert lengths(loaded(tables), "C1-L1")[0] == 4000
    head = "Unique Name;UniquePt1;UniquePt2;UniquePt3;UniquePt4"
    tables["Null Area Object Connectivity"] = table(head, [(10, 901, 902, 903, 904)])
    assert lengths(loaded(tables), "C1-L1")[0] == 6600


def test_a_flat_slab_without_its_floors_table(loaded):
    project = loaded(without(etabs(Frame()), FLOORS, "Beam Object Connectivity"))
    assert (lengths(project, "C2-L2"), project.by_id["C2-L2"].slenderness.x.top) == ((3200, 3200), None)
    assert any("a slab is assumed to hold the columns" in each for each in warnings(project))


def test_a_cantilever(loaded):
    frame = Frame()
    frame.remove("B5-Roof")
    frame.slabs.remove("Roof")
    about = loaded(etabs(frame)).by_id["C1-Roof"].slenderness
    assert (about.x.top, about.x.lu, spans(about.y.top)) == ("free", 3200, [(500, 6000, 1)])


def test_beams_that_restrain_nothing(loaded):
    frame = Frame()
    frame.members.append(Member("B9", "L2", (-2.0, 0.0, 7.2), (0.0, 0.0, 7.2), "B300x600"))  # an overhang
    frame["B2-L2"].released = ("M3J",)
    frame["B6-L2"].section = "W310"
    columns = loaded(etabs(frame)).by_id
    assert (
        spans(columns["C1-L2"].slenderness.y.top)
        == spans(columns["C2-L2"].slenderness.y.top)
        == [(500, 6000, 1)]
    )
    assert (columns["C2-L2"].slenderness.x.top, columns["C2-L2"].slenderness.x.lu) == ("hinged", 3200)


def test_a_span_runs_from_column_to_column_however_it_is_drawn(loaded):
    frame = Frame()
    first = frame["B1-L2"]
    frame.members.append(replace(first, label="B9", I=(2.0, 0.0, 7.2)))
    first.J = (2.0, 0.0, 7.2)
    frame["B3-L2"].J = frame["B4-L2"].J  # one member over C5
    frame.remove("B4-L2")
    columns = loaded(etabs(frame)).by_id
    for id in ("C2-L2", "C5-L2"):
        assert spans(columns[id].slenderness.y.top) == [(500, 6000, 1), (500, 7000, 1)]


def test_a_released_column_is_hinged(loaded):
    frame = Frame()
    frame["C1-L1"].released = ("M3I",)
    about = loaded(etabs(frame)).by_id["C1-L1"].slenderness
    assert (about.x.bottom, about.y.bottom) == ("fixed", "hinged")


def test_a_column_divided_within_a_storey_is_one(loaded):
    whole, frame = loaded(etabs(Frame())).by_id["C1-L1"], Frame()
    lower = frame["C1-L1"]
    frame.members.append(replace(lower, label="C61", I=(0.0, 0.0, 2.5)))
    lower.J = (0.0, 0.0, 2.5)
    project = loaded(etabs(frame))
    joined = project.by_id["C1-L1"]
    assert (len(project.columns), lengths(project, "C1-L1")) == (18, (3400, 3500))
    for one, other in zip(joined.factored, whole.factored, strict=True):
        assert (one.My_top, one.My_bottom) == pytest.approx((other.My_top, other.My_bottom), rel=1e-4)


def test_a_line_is_found_by_its_coordinates(loaded):
    frame = Frame()
    frame["C1-Roof"].label = "C77"
    column = loaded(etabs(frame)).by_id["C77-Roof"]
    assert (column.label, column.below.id) == ("C1", "C1-L2")


def turned():
    frame = Frame()
    for storey in frame.heights:
        frame[f"C2-{storey}"].angle = 90
    return frame


def test_a_turned_column_is_described_in_the_axes_of_the_plan(loaded):
    tables = etabs(turned())
    project = loaded(tables)
    column = project.by_id["C2-L1"]
    assert (column.section.b, column.section.h, lengths(project, "C2-L1")) == (400, 600, (3400, 3500))
    M3 = next(
        row[-1] for row in tables["Element Forces - Columns"] if row[:2] + row[3:4] == ["L1", "C2", "ULS4"]
    )
    assert column.factored[-1].Mx_bottom == pytest.approx(1e6 * M3)
    assert warnings(project) == []


@pytest.mark.parametrize(
    ("lacking", "shown"),
    [
        ((), "end offsets of its beams and its shears"),
        (("Frame Assignments - End Length Offsets",), "but its shears"),
    ],
)
def test_an_assumed_rotation_is_held_against_the_offsets_and_the_forces(loaded, lacking, shown):
    (warning,) = warnings(loaded(without(etabs(turned()), ANGLES, *lacking)))
    assert warning.startswith("C2-L1, C2-L2, C2-Roof: its rotation is taken as 0°") and shown in warning


def test_a_rotation_that_is_typed(loaded):
    frame = Frame()
    for member in frame.members:
        member.angle = 90 * member.is_column
    tables = without(etabs(frame), ANGLES)
    assert len(warnings(loaded(tables))) == 1
    project = loaded(tables, "    section: {shape", "    angle: 90\n    section: {shape")
    assert (warnings(project), lengths(project, "C2-L2")) == ([], (3200 - 500, 3200 - 600))


def test_what_is_typed_wins_and_is_held_against_the_model(loaded):
    typed = "defaults:\n  slenderness: {x: {lu: 2.7 m, k: 1}, y: same}\n"
    project = loaded(etabs(Frame()), "defaults:\n", typed)
    assert (lengths(project, "C1-L1"), project.by_id["C1-L1"].slenderness.y.k) == ((2700, 2700), 1)
    named = {each.partition(": ")[0] for each in warnings(project) if "less than its clear length" in each}
    assert named == {"C1-L1, C2-L1, C3-L1, C4-L1, C5-L1, C6-L1"}


def test_a_column_without_forces_is_reported(loaded):
    tables = etabs(Frame())
    tables["Element Forces - Columns"] = [
        row for row in tables["Element Forces - Columns"] if row[:2] != ["Roof", "C3"]
    ]
    assert "C3-Roof: concrete columns of the model with no forces in the table, so not checked" in warnings(
        loaded(tables)
    )


def test_sap2000_has_its_storeys_found_and_its_beams_left_out(loaded):
    project = loaded(sap(Frame()))
    column = project.by_id["115"]
    assert [(level.name, level.height) for level in project.storeys] == [
        ("Level 3", 3200),
        ("Level 2", 3200),
        ("Level 1", 4000),
    ]
    assert (len(project.columns), column.label, column.storey) == (18, "C2", "Level 2")
    assert (lengths(project, "115"), lengths(project, "102")) == ((2600, 2700), (3700, 3750))
    assert (column.bars.nx, column.bars.ny, column.bars.size, column.ties.spacing) == (4, 3, "25M", 200)
    assert project.by_id["102"].slenderness.x.bottom == "hinged"


@pytest.mark.parametrize("angle", [0, 90])
def test_a_column_drawn_downward_has_the_same_loads(loaded, angle):
    upward, downward = Frame(), Frame()
    member = downward["C1-L2"]
    member.I, member.J, member.angle, upward["C1-L2"].angle = member.J, member.I, -angle, angle
    one, other = (loaded(sap(frame)).by_id["114"].factored for frame in (upward, downward))
    keys = ("P", "Mx_top", "Mx_bottom", "My_top", "My_bottom", "Vx", "Vy", "T")
    for load, same in zip(one, other, strict=True):
        assert [getattr(load, key) for key in keys] == pytest.approx(
            [getattr(same, key) for key in keys], abs=200
        )
