"""The command, and the pages that it writes."""

import re
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from calcreport.cli import app
from calcreport.errors import InputError
from calcreport.verification import examples, provisions
from tests.report.pages import squeezed, strays, text_of


def run(path):
    return CliRunner().invoke(app, ["manual", "-o", str(path)], catch_exceptions=False)


@pytest.fixture(scope="module")
def manual(tmp_path_factory):
    path = tmp_path_factory.mktemp("manual") / "manual.pdf"
    done = run(path)
    assert (done.exit_code, "within tolerance" in done.stdout) == (0, True)
    return path.read_bytes()


def test_it_shows_source_ours_the_difference_and_its_reason(manual):
    text = squeezed(text_of(manual))
    assert squeezed("kN 1196 1182.86 −1.10 1182.9 OK (a)") in text
    assert squeezed("(a) The notes count the concrete that the bars displace.") in text
    assert squeezed("U1: slender yes yes") in text
    assert "FAILS" not in text


def test_it_lists_every_provision_with_its_clauses_and_test(manual):
    text = squeezed(text_of(manual))
    assert squeezed("Critical load 10.12.3† 6.6.4.4.2‡ 6.6.4.4.2 test_critical_load") in text
    names = {name for tests in provisions.tests().values() for name in re.split("::|, ", tests)}
    assert [name for name in names if name not in text] == []


def test_nothing_leaves_the_page(manual):
    assert not strays(manual)


def test_a_wrong_coefficient_is_reported_and_the_manual_still_written(tmp_path, monkeypatch):
    first = examples.sources()[0]
    monkeypatch.setattr(examples, "sources", lambda: [replace(first, examples=first.examples[:1])])
    monkeypatch.setattr(provisions, "codes", list)
    monkeypatch.setattr("calcreport.codes.csa_a23_3.slenderness.STIFFNESS_FACTOR", 0.76)
    done = run(tmp_path / "manual.pdf")
    assert (done.exit_code, "C1 U2/x/Mc" in done.stdout) == (1, True)
    text = squeezed(text_of((tmp_path / "manual.pdf").read_bytes()))
    assert squeezed("OUT OF TOLERANCE: 3 of") in text and "FAILS" in text


def test_only_a_pdf_is_written(tmp_path):
    with pytest.raises(InputError, match=r"ending in \.pdf"):
        run(tmp_path / "manual.docx")
