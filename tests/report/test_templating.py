"""The compiled templates that are kept between runs only ever save time."""

import sys

import pytest

from calcreport.report import templating
from calcreport.report.options import Options
from calcreport.report.package import package_html
from tests.columns import sample


@pytest.fixture
def built_with(monkeypatch):
    """Builds as a new process would, with the compiled templates in that folder."""

    def build(folder):
        monkeypatch.setattr(templating, "cache_from_source", lambda _: folder / "templating.pyc")
        monkeypatch.setattr(sys, "dont_write_bytecode", False)
        templating._environment.cache_clear()
        return package_html(sample("model.yaml"), Options(detail="summary"))

    yield build
    templating._environment.cache_clear()


def test_the_package_is_the_same_if_they_are_kept_damaged_or_cannot_be_written(built_with, tmp_path):
    first = built_with(tmp_path)
    kept = list(tmp_path.glob("template-*"))
    assert kept and built_with(tmp_path) == first
    for path in kept:
        path.write_bytes(path.read_bytes()[:20])
    assert built_with(tmp_path) == first
    assert built_with(tmp_path / "missing") == first
