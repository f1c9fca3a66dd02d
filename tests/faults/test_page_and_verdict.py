"""A page cannot disagree with the verdict, and a pass says what qualifies it."""

import json
import re

import pytest

import calcreport
from calcreport.calc import Step, recording, step
from calcreport.calc.units import Area, Force, Stress
from calcreport.cli import terminal
from calcreport.column.replay import Disagreement
from calcreport.formulas import strength
from calcreport.report.schedule.marks import schedule_of
from tests.cli.test_commands import run
from tests.columns import PLAIN, SAMPLES, column, load, project, sample
from tests.report import pages

LENGTHS = {"x": {"lu": "3 m"}, "y": "same"}


@step("Force in the concrete")
def wrong_block_force(f_cd: Stress, A_c: Area) -> Force:
    C_c = 1.1 * f_cd * A_c
    return C_c


def test_an_error_in_a_step_that_is_only_printed_stops_the_build(monkeypatch, tmp_path):
    monkeypatch.setattr(strength, "block_force", wrong_block_force)
    with pytest.raises(Disagreement, match="axial resistance would print as"):
        calcreport.check(SAMPLES / "model.yaml").to_pdf(tmp_path / "model.pdf", jobs=1)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", [name for name, each in vars(strength).items() if isinstance(each, Step)])
def test_so_does_one_in_any_step_of_the_resistance(monkeypatch, name):
    columns = [
        sample("model.yaml").columns[0],
        column(
            "ACI 318M-19",
            bars={"size": "#25", "count": 8, "cover": "40 mm"},
            factored=[load(400, Mx=90, My=60)],
        ),
    ]
    right, wrong = Step.__call__, getattr(strength, name)

    def call(self, *args, **keys):
        value = right(self, *args, **keys)
        if recording() and self.title == wrong.title:
            return tuple(1.001 * each for each in value) if isinstance(value, tuple) else 1.001 * value
        return value

    monkeypatch.setattr(Step, "__call__", call)
    monkeypatch.setattr(Step, "using", lambda self, *_, **__: self)
    with pytest.raises(Disagreement):
        for each in columns:
            each.working()


def test_a_limit_that_prints_otherwise_than_it_decided_stops_the_build(monkeypatch):
    result, right = column(factored=[load(1000)]), Step.__call__
    monkeypatch.setattr(
        Step,
        "__call__",
        lambda self, *a, **k: (
            right(self, *a, **k) * 2 if "tie spacing" in self.title else right(self, *a, **k)
        ),
    )
    with pytest.raises(Disagreement, match=r"(?i)tie spacing"):
        result.working()


def test_a_clean_pass_has_no_qualification():
    result = calcreport.check(project(slenderness=LENGTHS, factored=[load(1000)], seismic="none"))
    assert (result.to_dict()["qualifications"], result["A"].to_dict()["qualifications"]) == ([], [])
    assert terminal.summary(result).endswith("All checks pass.")


def test_what_qualifies_a_pass_is_in_the_terminal_the_json_and_on_the_cover(tmp_path):
    light = PLAIN | {
        "id": "B",
        "bars": {"size": "20M", "count": 4, "cover": "40 mm"},
        "factored": [load(500)],
    }
    data = project(slenderness=LENGTHS, factored=[load(1000)], others=[light])
    (path := tmp_path / "p.yaml").write_text(json.dumps(data))
    result = calcreport.check(path)
    listed = result.to_dict()["qualifications"]
    assert result.status == "pass" and all(each.startswith("Column B: ") for each in listed)
    assert any("length" in each for each in listed) and any("Warning: Minimum" in each for each in listed)
    assert json.loads(run("check", path, "--json").stdout)["qualifications"] == listed
    said = terminal.summary(result)
    assert all(each in said for each in listed) and said.endswith("qualifications above.")
    text = pages.text_of(result.to_pdf(tmp_path / "p.pdf", detail="summary").read_bytes())
    cover = text[: text.index("Contents")]
    assert all(pages.squeezed(each) in cover for each in (*listed, "All checks pass, with qualifications"))


def test_a_warning_about_the_input_qualifies_the_pass():
    result = calcreport.check(
        project(slenderness=LENGTHS, factored=[load(1000)], detailing={"height": "3600 m"})
    )
    assert any("detailing.height" in each for each in result.qualifications)
    assert result["A"].qualifications == ["Its input has a warning."]


def test_a_mark_of_the_schedule_holds_only_columns_that_are_built_alike():
    def on_first_floor(id, **keys):
        return PLAIN | {"id": id, "storey": "L1", "factored": [load(500)], **keys}

    columns = [
        on_first_floor("A"),
        on_first_floor("B"),
        on_first_floor("C", concrete={"fc": "40 MPa"}),
        on_first_floor("D", steel={"fy": "500 MPa"}),
        on_first_floor("E", bars={"size": "25M", "count": 8, "cover": "50 mm"}),
    ]
    schedule = schedule_of(calcreport.check({"code": "CSA A23.3-19", "columns": columns}).columns, ())
    assert [mark.labels for mark in schedule.marks] == [("A", "B"), ("C",), ("D",), ("E",)]


def test_advice_and_choices_stay_in_the_users_family_of_bars():
    keys = {"code": "ACI 318M-19", "ties": {"size": "10 mm"}, "factored": [load(2500, Mx=130)]}
    advice = column(**keys, bars={"size": "20 mm", "count": 8, "cover": "40 mm"}).advice
    designed = calcreport.design(project(**keys, bars={"size": "auto", "count": "auto", "cover": "40 mm"}))
    assert re.search(r"bars \d+-\d+ mm", advice) and "#" not in advice
    assert re.fullmatch(r"\d+ mm", designed.chosen["A"]["bars"]["size"])
