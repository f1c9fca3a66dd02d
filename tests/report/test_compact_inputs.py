"""Inputs that run on in a paragraph."""

import re

from calcreport.report.options import Options
from calcreport.report.package import package_html
from tests.columns import sample


def test_a_number_stays_with_its_symbol_but_words_may_wrap():
    page = package_html(sample("model.yaml"), Options("brief", jobs=1))
    classes = dict(re.findall(r'(Unsupported length|Top): <span( class="value"|) id=', page))
    assert classes == {"Unsupported length": ' class="value"', "Top": ""}
