import shutil

import nbformat
import pytest
from nbclient import NotebookClient

import calcreport
from calcreport import Calculation, InputError
from calcreport.calc import compare, figure, step
from calcreport.calc.blocks import Table
from calcreport.calc.units import FORCE
from tests.archive.tampering import edited, forge
from tests.calculator import assert_keyed_lines
from tests.cli.test_commands import run
from tests.columns import PLAIN, SAMPLES, load, project
from tests.report import pages


@step("Bearing")
def bearing(f_b, A_1):
    B_r = f_b * A_1  # Bearing resistance
    return B_r


def calculation(stress):
    with Calculation("Base plate") as own:
        B_r = bearing(stress, "160000 mm^2")
        compare("Bearing stress", FORCE("1000 kN", "P_f"), "<=", FORCE(B_r, "B_r"))
    return own


@pytest.fixture
def result():
    return calcreport.check(project(factored=[load(1000)]))


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    """B follows A in their group, and has the steps."""
    other = PLAIN | {"id": "B", "group": "G", "factored": [load(900)]}
    result = calcreport.check(project(factored=[load(1000)], group="G", others=[other]))
    result.append("B", calculation("17 MPa"))
    return result.to_pdf(tmp_path_factory.mktemp("own") / "own.pdf", detail="summary")


def test_they_are_printed_keyed_in_again_and_built_again_without_their_code(package, tmp_path):
    text = pages.text_of(package.read_bytes())
    for expected in ("own steps for column B", "17 MPa × 160000 mm² = 2720 kN", "Bearing resistance"):
        assert pages.squeezed(expected) in text
    found = calcreport.verify(package)
    assert (found.status, found.lines) == ("intact", 1)
    assert run(*calcreport.extract(package, tmp_path).arguments).returncode == 0
    assert (tmp_path / "project.pdf").read_bytes() == package.read_bytes()


def test_a_changed_line_of_them_is_found(package, tmp_path):
    with edited(package, tmp_path / "a.pdf") as pdf:
        forge(pdf, "working.json", lambda content: content.replace(b"17*MPa", b"12*MPa"))
    assert any("does not give 2720*kN" in text for text in calcreport.verify(tmp_path / "a.pdf").alterations)


def test_a_comparison_that_fails_fails_the_package(result, tmp_path):
    result.append("A", calculation("5 MPa"))
    assert (result.status, result["A"].failures) == ("fail", ["Base plate: Bearing stress"])
    check = result.to_dict()["columns"][0]["checks"][-1]
    assert (check["provided"], check["relation"], check["limit"]) == (1000e3, "<=", 800e3)
    path = result.to_pdf(tmp_path / "a.pdf", detail="summary")
    assert "Column A fails" in pages.page_texts(path.read_bytes())[0]
    found = calcreport.verify(path)
    assert (found.status, found.failing) == ("intact", ["A"])
    changes = calcreport.diff(result.project, path)
    assert changes.new_failures == [("A", ["Base plate: Bearing stress"])]
    assert [each.name for each in changes.inputs] == ["own steps: Base plate"]


def test_the_same_title_replaces_the_earlier_steps(result):
    result.append("A", calculation("5 MPa"))
    result.append("A", calculation("17 MPa"))
    column = result.to_dict(steps=True)["columns"][0]
    assert result.status == "pass"
    assert [each["lines"][0]["result"] for each in column["steps"] if each["title"] == "Bearing"] == [
        "2720*kN"
    ]
    assert_keyed_lines(column)


def test_their_lines_have_ids_of_their_own(result, tmp_path):
    result.append("A", calculation("17 MPa"))
    html = result.to_html(tmp_path / "a.html").read_text()
    assert html.count(' id="column-A-L1"') == html.count(' id="column-A-own1-L1"') == 1


def test_what_cannot_be_appended_is_refused(result):
    with Calculation() as drawn:
        figure("A picture", object())
    for column, own, message in [
        ("A1", calculation("17 MPa"), "no column 'A1'; did you mean 'A'"),
        ("A", Calculation(), "holds no steps"),
        ("A", bearing, "expected a calcreport.Calculation"),
        ("A", drawn, "figure"),
    ]:
        with pytest.raises(InputError, match=message):
            result.append(column, own)
    assert "Bearing" not in [each["title"] for each in result.to_dict(steps=True)["columns"][0]["steps"]]


def test_the_sample_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(SAMPLES.parent))
    shutil.copy(SAMPLES / "model.yaml", tmp_path)
    notebook = nbformat.read(SAMPLES / "own-steps.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    assert notebook.cells[-1].outputs[0].data["text/plain"].startswith("Intact")
    text = pages.text_of((tmp_path / "own-steps.pdf").read_bytes())
    assert "=8287.5kN" in text  # 0.85 × 0.65 × 30 MPa × 250000 mm² × 2


def test_one_that_holds_is_among_the_checks(result):
    result.append("A", calculation("17 MPa"))
    own = result.to_dict()["columns"][0]["checks"][-1]
    assert (own["id"], own["status"], own["relation"]) == ("own_step_1", "pass", "<=")
    assert (own["provided"], own["limit"]) == (1000e3, 17 * 160000)


@pytest.mark.parametrize("detail", ["summary", "brief", "governing"])
def test_one_that_fails_is_in_the_table_of_checks(result, detail):
    """5 MPa on 160 000 mm² resists 800 kN, against 1000 kN."""
    result.append(result.columns[0].id, calculation("5 MPa"))
    blocks = result.columns[0].working(detail).blocks
    table = next(each for each in blocks if isinstance(each, Table) and "Checks to" in str(each.caption))
    (row,) = (each for each in table.rows if each.style == "fail")
    assert "Base plate: Bearing stress" in str(row.cells[0])
    assert [float(cell[0].text) for cell in row.cells[1:4]] == [1000, 800, 1.25]


def test_they_take_what_they_name_off_the_list_of_what_is_not_checked(result, tmp_path):
    def listed(word):
        return word in " ".join(result["A"].not_checked)

    assert [listed(word) for word in ("bearing", "Splices", "anchorage")] == [True, True, True]
    result.append("A", calculation("17 MPa"), covers=["Bearing", "splices"])
    assert [listed(word) for word in ("bearing", "Splices", "anchorage")] == [False, False, True]
    assert calcreport.verify(result.to_pdf(tmp_path / "a.pdf", detail="summary")).status == "intact"
    result.append("A", calculation("17 MPa"))
    assert listed("bearing")


def test_they_cannot_cover_what_is_not_on_that_list(result):
    with pytest.raises(InputError, match=r"'baring' is not among .* bearing; anchorage"):
        result.append("A", calculation("17 MPa"), covers=["baring"])
    assert not any(check.id.startswith("own") for check in result["A"].checks)
