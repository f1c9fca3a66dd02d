"""The HTML file, as a checker uses it in a browser."""

import json
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from calcreport import check
from calcreport.calc import Sheet, note
from calcreport.report.document import sheet_html
from tests.columns import PLAIN, SAMPLES

MODEL = SAMPLES / "model.yaml"
DEFAULTS = {key: value for key, value in PLAIN.items() if key != "id"}


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return check(MODEL).to_html(tmp_path_factory.mktemp("model") / "model.html")


@pytest.fixture(scope="module")
def weaker(tmp_path_factory):
    """The model column with 35 MPa concrete."""
    folder = tmp_path_factory.mktemp("weaker")
    (folder / "model.yaml").write_text(MODEL.read_text().replace("fc: 40 MPa", "fc: 35 MPa"))
    return check(folder / "model.yaml").to_html(folder / "model.html")


@pytest.fixture(scope="module")
def several(tmp_path_factory):
    """Against an axial resistance of 3047 kN; C3 buckles. C2's loads lie on one point."""
    loads = {"C10": [1000], "C2": [2000, 2000], "C1": [3300], "C3": [2500]}
    columns = [
        {"id": id, "factored": [{"name": f"U{n}", "P": f"{P} kN"} for n, P in enumerate(forces, 1)]}
        for id, forces in loads.items()
    ]
    columns[-1]["slenderness"] = {"x": {"lu": "11 m", "k": 1}}
    result = check({"code": "CSA A23.3-19", "defaults": DEFAULTS, "columns": columns})
    return result.to_html(tmp_path_factory.mktemp("several") / "several.html", detail="summary", jobs=1)


def step(page, title):
    return page.locator(".step").filter(
        has=page.locator(".title", has_text=re.compile(f"^{title}( \\(U2\\))?$"))
    )


def mark(page, title, button):
    step(page, title).get_by_role("button", name=button).click()


def query(page, title, comment):
    mark(page, title, "Query")
    page.keyboard.type(comment)


def saved(page, folder):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save marks").click()
    download.value.save_as(path := folder / download.value.suggested_filename)
    return path


def load(page, path):
    page.evaluate("document.getElementById('review-message').textContent = ''")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load marks").click()
    chooser.value.set_files(path)
    expect(page.get_by_role("alert")).to_contain_text(path.name)


def point_at(page, element):
    element.scroll_into_view_if_needed()
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    element.hover(force=True)
    return page.get_by_role("tooltip")


class TestExplaining:
    @pytest.mark.parametrize(
        ("title", "number", "source"),
        [
            ("Critical load", "3.9574×10¹³ N·mm²", r"^EI.*3\.9574×10¹³"),
            ("Critical load", "8100 mm", r"^lu = 8100\smm$"),
            ("Factored axial load", "1320 kN", r"^L\s*1320\s*79"),
            ("Range of the moment magnifier method about x", "46.831", r"^klur.*46\.831$"),
        ],
        ids=["a line", "an input", "a table's row", "from a comparison"],
    )
    def test_a_number_leads_to_its_source_and_back(self, visit, model, title, number, source):
        page = visit(model)
        clicked = step(page, title).locator("[data-source]", has_text=number)
        clicked.click()
        expect(page.locator(":target")).to_have_text(re.compile(source))
        expect(page.locator(":target")).to_be_in_viewport(ratio=1)
        page.go_back()
        expect(clicked).to_be_in_viewport()

    def test_a_number_takes_a_click_anywhere_within_24_pixels(self, visit, model):
        page = visit(model)
        number = step(page, "Critical load").locator("[data-source]", has_text="8100 mm")
        point_at(page, number)
        box = number.bounding_box()
        assert box["height"] < 22
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2 + 11.5)
        expect(page.locator(":target")).to_have_text(re.compile(r"^lu = 8100\smm$"))

    @pytest.mark.parametrize(
        ("selector", "meaning"),
        [
            ("svg [data-symbol=beta_d]", "Sustained share of the axial load"),
            ("th [data-symbol=C_m]", "Equivalent moment factor"),
            ("svg [data-symbol=phi_m]:text('0.75')", "Stiffness reduction factor"),
        ],
        ids=["in a formula", "in a table", "as a number"],
    )
    def test_a_symbol_shows_its_meaning(self, visit, model, selector, meaning):
        page = visit(model)
        expect(point_at(page, page.locator(selector).first)).to_contain_text(meaning)
        page.mouse.move(5, 400)
        expect(page.get_by_role("tooltip")).to_be_hidden()

    def test_a_point_names_its_combination(self, visit, model):
        page = visit(model)
        expect(point_at(page, page.locator("[data-hint^=U1]"))).to_have_text("U1: 2486.4 kN, 182 kN·m")

    def test_points_in_one_place_are_all_named(self, visit, several):
        page = visit(several)
        tip = point_at(page, page.locator("#column-C2 [data-hint^=U1]"))
        expect(tip).to_contain_text("U1: 2000 kN")
        expect(tip).to_contain_text("U2: 2000 kN")


class TestSummary:
    def shown(self, page):
        return page.locator("#summary-table tbody tr:visible td:first-child").all_text_contents()

    def test_it_sorts_names_naturally_and_ratios_worst_first(self, visit, several):
        page = visit(several)
        for header, order in [
            ("Column", "C1 C2 C3 C10"),
            ("Ratio", "C3 C1 C2 C10"),
            ("Ratio", "C10 C2 C1 C3"),
        ]:
            page.get_by_role("button", name=header, exact=True).click()
            assert self.shown(page) == order.split()

    def test_it_filters_and_says_so(self, visit, several):
        page = visit(several)
        page.get_by_role("searchbox").fill("c1 25m")
        assert self.shown(page) == ["C1"]
        page.get_by_role("searchbox").fill("25m")
        page.get_by_label("Failures only").check()
        assert sorted(self.shown(page)) == ["C1", "C3"]
        expect(page.locator(".filter output")).to_have_text("2 of 4 columns shown")


class TestMarks:
    COMMENT = "Why <b>0.2</b>? & {{x}}"

    def checked(self, page):
        page.get_by_label("Checker").fill("CD")
        for title in ("Gross area", "Critical load"):
            mark(page, title, "Tick")
        query(page, "Flexural stiffness", self.COMMENT)
        return page

    def states(self, page):
        titles = ("Gross area", "Critical load", "Flexural stiffness")
        return [step(page, title).get_attribute("data-mark") for title in titles]

    def test_every_step_can_be_ticked_and_unticked(self, visit, model):
        page = visit(model)
        assert page.locator(".step").count() == page.locator(".step > .marks").count() > 40
        for ticked in (1, 0):
            mark(page, "Gross area", "Tick")
            expect(page.locator("#review-progress")).to_contain_text(f"{ticked} of")

    def test_they_are_saved_and_loaded_elsewhere(self, visit, model, tmp_path):
        path = saved(self.checked(visit(model)), tmp_path)
        assert path.name == "model.marks.json"
        assert {each["by"] for each in json.loads(path.read_text())["marks"]} == {"CD"}
        page = visit(model)
        assert self.states(page) == ["", "", ""]
        load(page, path)
        assert self.states(page) == ["ticked", "ticked", "queried"]
        page.get_by_role("button", name="Queries (1)").click()
        expect(page.locator("#review-queries p span")).to_have_text(self.COMMENT)
        page.get_by_role("link", name="Column C1: Flexural stiffness").click()
        expect(page.locator(":target .remark p span")).to_have_text(self.COMMENT)

    def test_a_changed_step_loses_its_tick_but_keeps_its_query(self, visit, model, weaker, tmp_path):
        page = visit(weaker)
        load(page, saved(self.checked(visit(model)), tmp_path))
        assert self.states(page) == ["ticked", "changed", "queried"]
        expect(step(page, "Critical load").get_by_role("button", name="Tick", pressed=False)).to_be_visible()
        expect(step(page, "Flexural stiffness")).to_contain_text("The step has changed since")
        expect(page.locator("#review-progress")).to_have_text(re.compile(r"^1 of \d+ ticked, 1 changed"))

    def test_the_browser_keeps_them_through_a_rebuild(self, visit, model, weaker, tmp_path):
        page = self.checked(visit(Path(shutil.copy(model, tmp_path))))
        shutil.copy(weaker, tmp_path)
        page.reload()
        assert self.states(page) == ["ticked", "changed", "queried"]
        mark(page, "Critical load", "Tick")
        page.reload()
        assert self.states(page) == ["ticked", "ticked", "queried"]

    def test_two_tabs_share_them(self, visit, model):
        first = visit(model)
        second = first.context.new_page()
        second.goto(model.as_uri())
        self.checked(second)
        expect(step(first, "Flexural stiffness").get_by_role("textbox")).to_have_value(self.COMMENT)
        assert self.states(first) == ["ticked", "ticked", "queried"]

    def test_they_follow_their_steps_and_no_query_is_lost(self, visit, tmp_path):
        def written(*sentences):
            with Sheet() as sheet:
                for sentence in sentences:
                    note(sentence)
            (tmp_path / "notes.html").write_text(sheet_html(sheet))
            return tmp_path / "notes.html"

        page = visit(written("One.", "Two.", "Three.", "Four."))
        page.get_by_role("button", name="Tick").first.click()
        page.get_by_role("button", name="Query").last.click()
        page.keyboard.type("Unclear")
        written("New.", "One.")
        page.reload()
        assert page.locator("[data-mark=ticked] .note").all_text_contents() == ["One."]
        expect(page.locator("#review-queries")).to_have_text(
            re.compile("Four.*no longer in the package.*Unclear")
        )

    def test_loading_keeps_an_open_query_and_takes_its_answer(self, visit, model, tmp_path):
        mine, theirs = visit(model), visit(model)
        query(mine, "Gross area", "Chamfers?")
        mark(theirs, "Gross area", "Tick")
        load(mine, saved(theirs, tmp_path))
        assert self.states(mine)[0] == "queried"
        load(theirs, saved(mine, tmp_path))
        mark(theirs, "Gross area", "Tick")
        load(mine, saved(theirs, tmp_path))
        assert self.states(mine)[0] == "ticked"
        expect(step(mine, "Gross area")).to_contain_text(re.compile(r"Closed query:.*Chamfers\?"))

    def test_a_wrong_file_is_refused_and_changes_nothing(self, visit, model, tmp_path):
        page = self.checked(visit(model))
        for index, text in enumerate(["", "null", "{}", '{"format": "calcreport marks 1", "marks": [{}]}']):
            (path := tmp_path / f"{index}.json").write_text(text)
            load(page, path)
            expect(page.get_by_role("alert")).to_contain_text("Nothing was loaded")
        assert self.states(page) == ["ticked", "ticked", "queried"]

    def test_the_keyboard_walks_through_what_is_unchecked(self, visit, model):
        page = visit(model)
        page.get_by_role("button", name="Tick").first.click()
        page.keyboard.press("n")
        page.keyboard.press("n")
        page.keyboard.press("Space")
        states = page.locator("[data-mark]").evaluate_all("all => all.map(each => each.dataset.mark)")
        assert states[:4] == ["ticked", "", "ticked", ""]


def test_without_scripts_it_still_reads(visit, model):
    page = visit(model, java_script_enabled=False)
    expect(step(page, "Critical load")).to_be_visible()
    expect(page.get_by_role("toolbar")).to_be_hidden()


def test_all_type_stays_inside_its_drawing(visit, model):
    count, outside = visit(model).evaluate(
        """async () => {
            await document.fonts.ready;
            const right = element => element.getBoundingClientRect().right;
            const texts = [...document.querySelectorAll("svg text")];
            const outside = texts.filter(text => right(text) > right(text.closest("svg")) + 2.5);
            return [texts.length, outside.map(text => text.textContent)];
        }"""
    )
    assert count > 500
    assert outside == []
