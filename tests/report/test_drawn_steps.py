"""A dense step that is drawn whole says what its template does, and its numbers lead to the same lines."""

import io
import re
from collections import Counter

import pdfplumber

from calcreport.report.options import Options
from calcreport.report.package import package_pdf
from tests.columns import sample
from tests.report.pages import squeezed


def letters_and_links(content):
    """How often each letter is printed within the frames, and the number of links."""
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        bodies = [page.crop((0, 85, page.width, page.height - 48)) for page in pdf.pages[2:]]
        text = "".join(each["text"] for body in bodies for each in body.chars)
        letters = Counter(re.sub(r"\d", "0", squeezed(text)))  # a check may be cited on another page
        return letters, sum(len(page.annots) for page in pdf.pages)


def test_with_and_without_a_firms_templates(tmp_path):
    """A firm's styles must reach every step, so with its templates none is drawn whole."""
    (tmp_path / "styles").mkdir()
    (tmp_path / "styles" / "firm.css").write_text("")
    drawn, laid_out = (
        package_pdf(sample("model.yaml"), Options(templates=each, jobs=1)) for each in (None, tmp_path)
    )
    assert drawn != laid_out
    assert letters_and_links(drawn) == letters_and_links(laid_out)
