import pytest

import calcreport
from calcreport.cli.terminal import summary
from calcreport.inputs import load
from tests.columns import load as factored_load
from tests.columns import project, sample
from tests.inputs.projects import PLAIN, SAMPLES, changed, loaded, refused


@pytest.mark.parametrize(
    ("old", "new", "line", "says"),
    [
        ("4 m\n", "8.1 mm\n", 10, "did you mean `8.1 m`?"),
        ("4 m\n", "8100 m\n      y: same\n      #", 10, "did you mean `8100 mm`?"),
        ("k: 0.9", "k: 2.0", 11, "did you mean `sway: true` with `k_sway`?"),
        ("k: 0.9", "k: 1.2\n      y: same", 11, "the factor of a braced column"),
        ("400 MPa", "60 MPa", 5, "did you mean `60 ksi`?"),
        ("900 kN", "900 N", 13, "did you mean `900 kN`?"),
        ("900 kN", "900 MN", 13, "did you mean `900 kN`?"),
        ("Mx: 30 kN*m", "Mx: 30 kN*m, My: 20 N*m", 13, "did you mean `20 kN*m`?"),
        ("900 kN", "-900 kN", 13, "positive P compresses"),
        (
            "loads:\n      D: {",
            "factored:\n      - {name: U, P: -1 kN}\n      #",
            13,
            "positive P compresses",
        ),
        ("    loads:", "    combinations: [9D]\n    loads:", 12, "unusual factor"),
        ("900 kN", "1.776 kN", 13, "did you mean `1776 kN`?"),
        (
            "    loads:",
            "    combinations: [1.4D]\n    loads:\n      L: {P: 2000 kN}",
            12,
            "none of these holds L",
        ),
        ("C1", "Pier #2", 3, "put the text in quotes"),
    ],
)
def test_a_likely_slip_is_named(old, new, line, says):
    (warning,) = loaded(changed(old, new)).warnings
    assert (warning.file, warning.line) == ("p.yaml", line)
    assert says in warning.message


def test_a_slip_is_listed_with_the_fault_that_it_causes():
    slip, fault = refused(changed("b: 400 mm", "b: 0.4 mm"))
    assert "did you mean `0.4 m`?" in slip.message
    assert fault.field == "columns[0].bars"


@pytest.mark.parametrize(
    "text",
    [
        changed("900 kN, Mx: 30 kN*m", "900000 N, Mx: 3e7 N*mm, My: 50 N*mm"),
        changed("30 kN*m", "-3.1e-16 kN*m"),
        PLAIN + changed("C1", "Hanger", "900 kN", "-90 kN").partition("columns:\n")[2],
    ],
    ids=["base units", "residue", "one hanger"],
)
def test_sound_input_draws_no_warning(text):
    assert loaded(text).warnings == ()


@pytest.mark.parametrize("name", ["aci", "biaxial", "course-notes", "minimum-moment", "model"])
def test_published_examples_draw_no_warning(name):
    assert load(SAMPLES / f"{name}.yaml").warnings == ()


STOREY = {"P": {"U": "9000 kN"}, "V": {"U": "400 kN"}, "drift": {"U": "2 mm"}}
PINS = {"top": "hinged", "bottom": "hinged"}


def framed(*factored, **framing):
    return {
        "slenderness": {"x": {"lu": "4 m", **framing}},
        "factored": list(factored) or [factored_load(900)],
    }


def swaying(*factored, **framing):
    return framed(*factored, **{"sway": True, "storey": {"delta_s": 1.2}} | framing)


def with_sway(name, total, part):
    return factored_load(900, name, Mx_top=total, sway={"Mx_top": f"{part} kN*m"})


@pytest.mark.parametrize(
    ("keys", "field", "says"),
    [
        (framed() | {"detailing": {"splice": {"length": "760 m"}}}, "splice.length", "`760 mm`?"),
        (framed() | {"options": {"EI": "40000 N*mm^2"}}, "options.EI", "`40000 kN*m^2`?"),
        (framed(storey=STOREY | {"drift": {"U": "0.002 mm"}}), "drift.U", "`0.002 m`?"),
        (framed(factored_load(900, Vy="80 N")), "Vy", "`80 kN`?"),
        (framed() | {"concrete": {"fc": "25 MPa", "Ec": "45 GPa"}}, "Ec", "2 times the 22500 MPa"),
        (framed(factored_load(900, sustained=-600)), "sustained", "no creep"),
        (framed(storey=STOREY | {"V": {"U": "400 MN"}}), "V.U", "twice the storey's load"),
        (framed(storey=STOREY | {"height": "40 m"}), "height", "taller than its column"),
        (swaying(storey={"P": STOREY["P"], "Pc": "9000 MN"}), "Pc", "1,000 times"),
        (swaying(with_sway("U", 148, 210), with_sway("V", -272, 210)), "[1].sway", "opposes its total"),
        (swaying(with_sway("U", 0, 210)), "[0].sway", "no Mx"),
        (framed(with_sway("U", 148, 100)), "[0].sway", "assumed to be braced"),
        (framed(storey=STOREY | {"delta_s": 1.2}), "delta_s", "taken as braced"),
        (swaying(storey={"delta_s": 1.2, "Pc": "9000 kN"}), "Pc", "stability cannot be checked"),
        (swaying(k_sway=2, **PINS), "k_sway", "hinged at both ends"),
        (framed(top="free", bottom="fixed", sway=False), "x.sway", "always sways"),
    ],
)
def test_inputs_are_held_against_their_ranges_and_each_other(keys, field, says):
    (warning,) = load(project(**keys)).warnings
    assert warning.field.endswith(field)
    assert says in warning.message


@pytest.mark.parametrize(
    "keys",
    [
        swaying(with_sway("U", 160, 30), with_sway("V", 100, -30)),
        framed(with_sway("U", 148, 100), sway=False),
    ],
    ids=["wind both ways", "declared braced"],
)
def test_sound_sway_parts_draw_no_warning(keys):
    assert load(project(**keys)).warnings == ()


def test_a_key_that_a_schedule_does_not_give_is_not_listed():
    columns = sample("schedule/schedule.yaml").to_dict()["columns"]
    assert [each["unused_keys"] for each in columns] == [[], [], []]


def test_a_key_that_is_merely_not_needed_is_listed_without_a_warning():
    result = calcreport.check(
        project(options={"r": "approximate"}, factored=[factored_load(900, sustained=500)])
    )
    assert result.project.warnings == ()
    assert result.to_dict()["columns"][0]["unused_keys"] == [
        {"key": "options.r", "value": "approximate", "reason": "no axis has a length"},
        {"key": "factored.sustained", "value": None, "reason": "no axis has a length"},
    ]
    assert "Not needed (A): options.r, factored.sustained, as no axis has a length." in summary(result)
