"""The column schedule, and what the package prints once for a line."""

import ezdxf
import openpyxl
import pytest

import calcreport
from calcreport.calc.blocks import Worked
from calcreport.report.bar_schedule import write_schedule
from calcreport.report.dxf import write_sections
from calcreport.report.figures.kit.canvas import compose
from calcreport.report.options import Options
from calcreport.report.package import result_chapters
from calcreport.report.schedule import layout
from calcreport.report.schedule.marks import schedule_of
from tests.columns import PLAIN, SAMPLES

STOREYS = [{"name": name, "height": "3 m"} for name in ("L4", "L3", "L2")]
FOOTING = {"fc": "30 MPa", "b": "2 m", "h": "2 m", "thickness": "900 mm"}


def building(*lines, storeys=STOREYS):
    """Each line is a label, and what its column in the lowest storey has of its own."""
    columns = [
        PLAIN
        | {"id": f"{label}-{level['name']}", "label": label, "storey": level["name"]}
        | {"factored": [{"name": "U1", "P": "900 kN"}]}
        | (own if level is storeys[-1] else {})
        for label, own in lines
        for level in storeys
    ]
    return calcreport.check({"code": "CSA A23.3-19", "storeys": storeys, "columns": columns})


def schedule(result):
    return schedule_of(result.columns, result.project.storeys)


@pytest.fixture(scope="module")
def three_lines():
    overloaded = {"factored": [{"name": "U1", "P": "4000 kN"}]}
    return building(("=A1", {}), ("A2", overloaded), ("B1", {"foundation": FOOTING}))


@pytest.mark.parametrize(
    "own",
    [
        {"concrete": {"fc": "35 MPa"}},
        {"concrete": {"fc": "30 MPa", "density": "2200 kg/m^3"}},
        {"steel": {"fy": "400 MPa", "fyt": "500 MPa"}},
        {"ties": {"size": "10M", "spacing": "200 mm"}},
        {"detailing": {"epoxy": True}},
        {"detailing": {"splice": {"type": "mechanical"}}},
        {"detailing": {"splice": {"length": "1500 mm"}}},
        {"foundation": FOOTING},
    ],
)
def test_only_lines_that_are_built_alike_share_a_mark(own):
    marks = schedule(building(("A", {}), ("B", own), ("C", {}), storeys=STOREYS[1:])).marks
    assert [mark.labels for mark in marks] == [("A", "C"), ("B",)]


def test_a_failing_column_is_named_in_its_cell_and_dowels_are_at_the_foot(three_lines):
    shared, founded = schedule(three_lines).marks
    assert [cell.failing for cell in shared.cells.values()] == [(), (), ("A2",)]
    dowels = three_lines["B1-L2"].bar_list.footing
    assert (shared.foot, founded.foot[0]) == ((), f"{dowels.number}-{dowels.bar.name}, hooked")


def test_a_cell_gives_the_ties_by_zone():
    ties = {"size": "10M", "spacing": "300 mm", "end": {"spacing": "100 mm", "length": "600 mm"}}
    own = {"ties": ties, "detailing": {"splice": {"length": "1500 mm"}}}
    lines = schedule(building(("A", own))).marks[0].cells["L2"].lines
    assert lines[:3] == ("400 × 400 mm", "Section A, f′c 30 MPa", "8-25M")
    assert lines[3].startswith("10M ties at 300 mm") and lines[4] == "Ends: at 100 mm, over 600 mm"
    assert any(line.startswith("Lap 1500 mm") for line in lines)


def test_a_cell_gives_no_spacing_that_the_end_zones_leave_no_room_for():
    ties = {"size": "10M", "spacing": "300 mm", "end": {"spacing": "100 mm", "length": "1500 mm"}}
    lines = schedule(building(("A", {"ties": ties}))).marks[0].cells["L2"].lines
    assert lines[3].startswith("10M ties at 100 mm") and not any("300" in line for line in lines[3:5])


@pytest.mark.parametrize(("storeys", "warned"), [(STOREYS, False), (None, True)])
def test_a_cell_says_when_its_lap_takes_no_account_of_larger_bars_below(storeys, warned):
    common = PLAIN | {"label": "A", "factored": [{"name": "U1", "P": "900 kN"}]}
    lower = {"id": "A2", "storey": "L2", "bars": PLAIN["bars"] | {"size": "30M"}}
    project = {"code": "CSA A23.3-19", "columns": [common | {"id": "A3", "storey": "L3"}, common | lower]}
    result = calcreport.check(project | ({"storeys": storeys[1:]} if storeys else {}))
    lines = schedule(result).marks[0].cells["L3"].lines
    assert ("Larger bars below: lap not checked for them" in lines) == warned


def test_marks_are_not_named_as_the_projects_columns_are():
    assert schedule(building(("CM1", {}))).marks[0].name == "MK1"


def test_a_tall_schedule_goes_on_in_more_figures_and_no_words_collide():
    storeys = [{"name": f"Level{n}", "height": f"{3000 + 50 * n} mm"} for n in range(12)]
    result = building(("A" * 70, {}), storeys=storeys)
    grids = [grid for _, grid in layout.on_pages(schedule(result))]
    assert len(grids) > 1 and all(grid.height <= layout.TALLEST for grid in grids)
    assert [row.entries[0].lines[0] for grid in grids for row in grid.rows[1:]] == [
        each["name"] for each in storeys
    ]
    boxes = [each.box for each in compose(grids[0], "SI").lettering]
    assert not any(one.meets(other) for index, one in enumerate(boxes) for other in boxes[:index])


def test_the_workbook_gains_the_schedule_after_its_tables(three_lines, tmp_path):
    write_schedule(three_lines, tmp_path / "s.xlsx")
    book = openpyxl.load_workbook(tmp_path / "s.xlsx")
    assert book.sheetnames == ["Schedule", "Bars", "Column schedule", "Sections", "Quantities"]
    grid = book["Column schedule"]
    assert [cell.value for cell in grid[1]] == ["Mark\nColumns", "CM1\n=A1, A2", "CM2\nB1"]
    assert any("FAILS: A2" in (cell.value or "") for cell in grid["B"])
    assert len(grid._images) == 1
    assert [cell.value for cell in book["Quantities"][5]][:3] == [
        "Total",
        9,
        pytest.approx(9 * 0.4 * 0.4 * 3),
    ]


def test_the_drawing_gains_the_schedule_clear_of_its_sections(three_lines, tmp_path):
    drawing = ezdxf.readfile(write_sections(three_lines, tmp_path / "s.dxf"))
    space = drawing.modelspace()
    words = {each.dxf.text for each in space.query('TEXT[layer ? "SCHEDULE.*"]')}
    assert {"CM1", "=A1, A2", "FAILS: A2", "Dowels", "Section A", "Total"} <= words
    assert len(space.query("CIRCLE")) == 9 * 8 and len(drawing.blocks["SECTION-A"].query("CIRCLE")) == 8
    assert max(x for box in space.query('*[layer == "SCHEDULE-GRID"]') for x, *_ in box) < -300
    assert not drawing.audit().has_errors


def test_a_lines_takedown_is_worked_once_with_the_sums_of_each_column():
    result = calcreport.check(SAMPLES / "line.yaml", only=["B2-L6", "B2-L5"])
    titles = {
        chapter.anchor: [block.title for block in chapter.sheet().blocks if isinstance(block, Worked)]
        for chapter in result_chapters(result, Options("governing"))
        if chapter.anchor.startswith(("takedown", "column"))
    }
    assert [each.count("Dead load of this floor") for each in titles.values()] == [3, 0, 0]
    assert [each.count("Dead load of all the floors") for each in titles.values()] == [2, 0, 0]


def test_a_shared_takedown_sums_only_part_of_a_repeated_floor():
    def carrying(count):
        return PLAIN | {
            "id": f"C{count}",
            "takedown": {"floors": [{"area": "20 m^2", "D": "5 kPa", "count": count}]},
        }

    result = calcreport.check({"code": "CSA A23.3-19", "columns": [carrying(2), carrying(5)]})
    chapter = next(each for each in result_chapters(result, Options("brief")) if "takedown" in each.anchor)
    steps = (
        block
        for block in chapter.sheet().blocks
        if isinstance(block, Worked) and "all the floors" in block.title
    )
    assert [step.rows[-1].value for step in steps] == pytest.approx([200e3, 500e3])
