import json
import random
import zlib

import pdfplumber
import pikepdf
import pypdfium2
import pytest
from pikepdf import Dictionary, Name

import calcreport
from calcreport import InputError, limits, verify
from calcreport.archive import verification
from calcreport.version import __version__
from tests.archive.tampering import (
    annotate,
    as_json,
    attachment,
    draw,
    edited,
    fingerprint,
    forge,
    put,
    reprint,
)
from tests.cli.test_commands import run
from tests.columns import PLAIN, SAMPLES, load, project
from tests.report import pages

PC = "8548.2"  # kN: the model column's critical load, as published


@pytest.fixture
def copy(tmp_path):
    return tmp_path / "copy.pdf"


def where(path, word):
    """The first page that prints it, and its box there."""
    with pdfplumber.open(path) as pdf:
        for index, page in enumerate(pdf.pages):
            for found in page.search(word, regex=False):
                return index, (
                    found["x0"],
                    page.height - found["bottom"],
                    found["x1"],
                    page.height - found["top"],
                )
    raise AssertionError(word)


@pytest.fixture(scope="module")
def critical_load(model):
    return where(model, PC)


def assert_altered(path, *words):
    found = verify(path)
    assert (found.status, bool(found)) == ("altered", False)
    assert any(all(word in text for word in words) for text in found.alterations), found.alterations


def test_a_package_is_intact_and_every_sheet_prints_its_fingerprint(model, building):
    for path, columns in ((model, 1), (building, 9)):
        found, texts = verify(path), pages.page_texts(path.read_bytes())
        assert (found.status, found.notices, found.columns, found.pages) == (
            "intact",
            [],
            columns,
            len(texts),
        )
        with pikepdf.open(path) as pdf:
            assert found.fingerprint == fingerprint(pdf)
        assert all(found.fingerprint in text for text in texts)


def test_awkward_projects_are_not_taken_for_altered(tmp_path):
    """Numbered storeys with many columns, a vast ratio, an unstable column, odd text and a lettered logo."""
    logo = tmp_path / "logo.svg"
    logo.write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><g opacity="0.5">'
        '<text y="20" letter-spacing="2">Firm 21</text><circle cx="9" cy="9" r="5"/></g></svg>'
    )
    alike = [
        PLAIN | {"id": str(n), "storey": str(1 + (n > 2)), "group": "G", "factored": [load(900, "1.50")]}
        for n in range(45)
    ]
    slender = {"slenderness": {"x": {"lu": "11 m"}}, "factored": [load(2500, "OK", Mx=10)]}
    others = [*alike, PLAIN | {"id": "FAILS (e\u0301) −5"} | slender]
    given = project(factored=[load(1000, Mx=5e6)], notes="  1\t2 % ffi\n(x) \\ Ωж", others=others)
    result = calcreport.check(given | {"project": {"logo": logo, "paper": "A4", "date": "May"}})
    assert (result["A"].ratio > 1e4, result.columns[-1].ratio) == (True, None)
    found = verify(result.to_pdf(tmp_path / "a.pdf", detail="summary"))
    assert (found.alterations, found.differences, found.notices) == ([], [], [])


def test_a_column_without_loads_has_no_ratio_to_print(tmp_path):
    loaded = PLAIN | {"id": "B", "factored": [load(900)]}
    result = calcreport.check(project(analysis=["balanced"], others=[loaded]))
    path = result.to_pdf(tmp_path / "a.pdf", detail="summary")
    assert "Strength not checked" in "".join(pages.page_texts(path.read_bytes()))
    assert verify(path).status == "intact"


def test_it_embeds_the_input_the_results_and_the_versions(model):
    with pikepdf.open(model) as pdf:
        assert attachment(pdf, "model.yaml") == (SAMPLES / "model.yaml").read_bytes()
        manifest, results = (
            json.loads(attachment(pdf, f"{name}.json")) for name in ("calcreport", "results")
        )
    assert (manifest["format"], manifest["version"]) == (1, __version__)
    assert results["columns"][0]["combinations"][1]["x"]["Pc"] == pytest.approx(8548.21e3, rel=1e-5)


@pages.needs_verapdf
def test_one_column_and_a_merged_building_pass_verapdf(model, building, tmp_path):
    verdicts, report = pages.verapdf(tmp_path, model.read_bytes(), building.read_bytes())
    assert verdicts == ["true", "true"], report


def test_a_seal_a_signature_and_comments_leave_it_intact(model, copy, critical_load):
    index, box = critical_load
    with edited(model, copy, linearize=True, normalize_content=False) as pdf:
        cover = pdf.pages[0]
        seal = "0 0 1 RG 400 200 m 400 260 500 260 500 200 c 500 140 400 140 400 200 c S"
        draw(pdf, cover, f"{seal} BT /F1 9 Tf 420 200 Td (P.Eng. 12345) Tj ET")
        signature = Dictionary(Type=Name.Sig, Contents=b"\0" * 64)
        field = annotate(pdf, cover, "Widget", [70, 150, 250, 190], FT=Name.Sig, T="Engineer", V=signature)
        pdf.Root.AcroForm = Dictionary(Fields=[field], SigFlags=3)
        annotate(pdf, pdf.pages[index], "Highlight", list(box), Contents="Agreed")
        draw(pdf, pdf.pages[index], "0.8 g BT /F1 60 Tf 0.7 0.7 -0.7 0.7 150 250 Tm (ISSUED 2026) Tj ET")
        pdf.attachments["comments.txt"] = b"See page 6."
    found = verify(copy)
    assert found.status == "intact", found
    for expected in (
        "P.Eng. 12345",
        "a signature",
        f"(Highlight), over '{PC}'",
        "ISSUED 2026",
        "comments.txt",
    ):
        assert any(expected in text for text in found.notices), expected


def test_it_is_intact_once_other_programs_have_saved_it(model, copy):
    with edited(model, copy, qdf=True) as pdf:
        for page in pdf.pages:
            page.Contents = pdf.make_stream(
                pikepdf.unparse_content_stream(pikepdf.parse_content_stream(page))
            )
    pypdfium2.PdfDocument(copy.read_bytes()).save(copy)
    assert verify(copy).status == "intact"


@pytest.mark.parametrize(
    ("name", "old", "new"), [("model.yaml", b"40 MPa", b"35 MPa"), ("results.json", b"0.9955", b"0.8955")]
)
def test_a_changed_input_or_result(model, copy, name, old, new):
    with edited(model, copy) as pdf:
        put(pdf, name, attachment(pdf, name).replace(old, new))
    assert_altered(copy, name, "changed")

    with edited(model, copy) as pdf:
        forge(pdf, name, lambda content: content.replace(old, new))
    assert_altered(copy, "not those that this same version gives")
    assert "ratio" in [change.name for change in verify(copy).differences]


def test_a_removed_attachment(model, copy):
    with edited(model, copy) as pdf:
        del pdf.attachments["working.json"]
    assert_altered(copy, "working.json", "removed")


def test_a_manifest_that_the_pages_do_not_name(model, copy):
    with edited(model, copy) as pdf:
        put(pdf, "calcreport.json", attachment(pdf, "calcreport.json") + b" ")
    assert_altered(copy, "Page 1", "fingerprint")


@pytest.mark.parametrize(
    ("covered", "words"),
    [
        ([], ["it prints", "8584.2", PC]),
        (["pages.json"], ["do not print", PC]),
        (["pages.json", "working.json"], ["P_c", "does not give 8584.2"]),
        (["pages.json", "working.json"], ["recorded as 8584.2", f"the inputs give {PC}"]),
    ],
)
def test_a_changed_number_on_a_page_however_well_it_is_covered(model, copy, covered, words):
    with edited(model, copy) as pdf:
        assert sum(reprint(page, PC, "8584.2") for page in pdf.pages)
        for name in covered:
            forge(pdf, name, lambda content: content.replace(PC.encode(), b"8584.2"))
    assert_altered(copy, *words)


@pytest.mark.parametrize(
    ("instructions", "words"),
    [
        ("1 g {0} {1} 30 11 re f", "a patch covers"),
        ("BT /F1 10 Tf {2} {3} Td (1) Tj ET", "against the number"),
    ],
)
def test_a_number_painted_over(model, copy, critical_load, instructions, words):
    index, (left, bottom, *_) = critical_load
    with edited(model, copy) as pdf:
        draw(pdf, pdf.pages[index], instructions.format(left, bottom, left - 5, bottom + 2))
    assert_altered(copy, f"Page {index + 1}", words)


def test_missing_repeated_reordered_foreign_and_cropped_pages(model, building, copy):
    with edited(model, copy) as pdf:
        del pdf.pages[5]
    assert verify(copy).alterations == [f"Page 6 of {len(pages.page_texts(model.read_bytes()))} is missing."]

    with pikepdf.open(building) as other, edited(model, copy) as pdf:
        pdf.pages[1].CropBox = [0, 300, 612, 792]
        pdf.pages.append(pdf.pages[2])
        pdf.pages.append(other.pages[4])
        page = pdf.pages[7]
        del pdf.pages[7]
        pdf.pages.insert(4, page)
    text = " ".join(verify(copy).alterations)
    for expected in (
        "Page 2: it has been cropped",
        "repeats page 3",
        "not a page of this package",
        "out of order",
    ):
        assert expected in text


def test_another_version_that_computes_otherwise_lists_what_moved(model, monkeypatch):
    monkeypatch.setattr(verification, "__version__", "99.0")
    assert verify(model).status == "intact"

    def with_weaker_concrete(files):
        return calcreport.inputs.load_files(
            {name: each.replace(b"40 MPa", b"35 MPa") for name, each in files.items()}
        )

    monkeypatch.setattr(verification, "load_files", with_weaker_concrete)
    found = verify(model)
    assert (found.status, found.alterations, bool(found)) == ("differs", [], False)
    assert "C1: status: pass → fail" in str(found)
    assert f"combinations[U2].x.Pc: {PC} kN → " in str(found)


def test_another_version_is_no_cover_for_a_changed_verdict(model, copy, monkeypatch):
    monkeypatch.setattr(verification, "__version__", "99.0")
    with edited(model, copy) as pdf:
        forge(pdf, "results.json", as_json(lambda data: data["columns"][0].update(status="fail")))
    assert_altered(copy, "summary", "C1")


def test_templates_that_print_less_are_noticed_and_never_run(tmp_path, copy):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/summary.html").write_text("<section>No summary</section>")
    result = calcreport.check(project(factored=[load(5000)]))
    path = result.to_pdf(tmp_path / "a.pdf", detail="summary", templates=tmp_path)
    with edited(path, copy) as pdf:
        forge(pdf, "summary.html", lambda _: b"{{ 1 / 0 }}")
    found = verify(copy)
    assert (found.status, found.failing) == ("intact", ["A"])


def test_the_command_gives_its_verdict_as_text_and_as_its_status(model, copy):
    done = run("verify", model)
    assert (done.returncode, done.stdout[:6]) == (0, "Intact")
    assert "not a signature" in done.stdout
    with edited(model, copy) as pdf:
        del pdf.pages[-1]
    done = run("verify", copy, "--json")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (1, "altered")
    done = run("verify", SAMPLES / "model.yaml")
    assert (done.returncode, done.stdout) == (2, "")
    assert "not a PDF" in done.stderr


def _foreign(model, path):
    pdf = pikepdf.new()
    pdf.add_blank_page()
    pdf.save(path)


def _encrypted(model, path):
    with edited(model, path, encryption=pikepdf.Encryption(user="a", owner="b")):
        pass


def _manifest(content):
    def write(model, path):
        with edited(model, path) as pdf:
            put(pdf, "calcreport.json", content)

    return write


@pytest.mark.parametrize(
    ("write", "message"),
    [
        (lambda model, path: None, "cannot read this file"),
        (lambda model, path: path.mkdir(), "expected a PDF file"),
        (lambda model, path: path.write_bytes(b""), "not a PDF"),
        (lambda model, path: path.write_bytes(model.read_bytes()[:50_000]), "damaged"),
        (_foreign, "not a calcreport package"),
        (_encrypted, "encrypted"),
        (_manifest(b'{"format": 2}'), "format 2.*upgrade"),
        (_manifest(b'{"format": 1}'), "calcreport.json is damaged"),
        (_manifest(b"[" * 100_000), "calcreport.json is damaged"),
    ],
)
def test_damaged_and_foreign_files_are_refused_by_name(model, copy, write, message):
    write(model, copy)
    for command in (
        verify,
        lambda path: calcreport.extract(path, copy.parent / "out"),
        lambda path: calcreport.diff(path, model),
    ):
        with pytest.raises(InputError, match=f"copy.pdf: .*{message}"):
            command(copy)


@pytest.mark.parametrize(
    ("limit", "value"),
    [
        ("PACKAGE_BYTES", 1000),
        ("PAGES", 3),
        ("ATTACHMENTS", 2),
        ("ATTACHMENT_BYTES", 20_000),
        ("SOURCE_BYTES", 100),
        ("EMBEDDED_BYTES", 20_000),
        ("PAGE_BYTES", 10_000),
    ],
)
def test_each_limit_is_kept(model, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match="limit"):
        verify(model)


def test_an_attachment_larger_than_it_says_is_not_unpacked(model, copy, monkeypatch):
    monkeypatch.setattr(limits, "ATTACHMENT_BYTES", limits.MB)
    with edited(model, copy, stream_decode_level=pikepdf.StreamDecodeLevel.none) as pdf:
        stream = pdf.attachments["model.yaml"].get_file().obj
        stream.write(zlib.compress(bytes(20 * limits.MB)), filter=Name.FlateDecode)
    with pytest.raises(InputError, match=r"model\.yaml .*(limit|too large)"):
        verify(copy)


def test_no_package_is_written_that_could_not_be_read(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "SOURCE_BYTES", 100)
    with pytest.raises(InputError, match="cannot be archived"):
        calcreport.check(project(factored=[load(1000)])).to_pdf(tmp_path / "a.pdf", detail="summary")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("seed", range(12))
def test_random_damage_gives_a_verdict_or_an_input_error(model, copy, seed):
    content, dice = bytearray(model.read_bytes()), random.Random(seed)
    for _ in range(3):
        start = dice.randrange(len(content) - 40)
        content[start : start + 40] = dice.randbytes(40)
    copy.write_bytes(content)
    try:
        assert verify(copy).status in ("intact", "altered")  # a font's outlines are not read
    except InputError as error:
        assert "copy.pdf" in str(error)
