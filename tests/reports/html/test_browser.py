"""The page in headless Chromium. `opened` also fails on any console error or network request."""

import io
import re
from collections import Counter

import msgspec
import numpy as np
import pytest
from PIL import Image

from ifccheck.config.options import make_options
from ifccheck.model import palette
from ifccheck.pipeline import check_model
from ifccheck.reports import html
from ifccheck.reports.explain import explain_text
from ifccheck.reports.html.bundle import PageRecorder
from samples import profiles
from samples.builder import Builder
from tests.support.browser import chromium, opened, settle
from tests.support.reference import CORPUS, needs_reference
from tests.support.runs import AWKWARD, finished, forces, index_of, ladder, page_of

# A site in UTM coordinates, where a 32-bit float is exact to half a metre.
FAR_AWAY = (333_000_000, 7_395_000_000, 760_000)
# Headless Chromium has no print dialogue; it still announces the printing.
PRINTING = "window.print = () => dispatchEvent(new Event('beforeprint'))"

INKED_PIXELS = """() => {
  const { width, height } = overlay;
  const { data } = overlay.getContext("2d").getImageData(0, 0, width, height);
  return data.filter((value, at) => at % 4 === 3 && value).length;
}"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return finished(ladder(FAR_AWAY), tmp_path_factory.mktemp("ladder"))


@pytest.fixture
def page(browser, run):
    with opened(browser, page_of(run), script=PRINTING) as page:
        yield page


def listed(page):
    return page.locator("#rows td.column-name").all_text_contents()


def title(page):
    return page.text_content("#sheet h2")


def selected(page):
    return page.locator("#rows [aria-selected=true] .column-name").all_text_contents()


def places_of(page, band):
    """Where on the page the view, outside its legend, shows the band's hue."""
    settle(page)
    box = page.locator("#canvas").bounding_box()
    legend = page.locator("#keys").bounding_box()
    pixels = np.array(Image.open(io.BytesIO(page.screenshot(clip=box))).convert("RGB"), dtype=float)
    pixels[int(legend["y"] - box["y"]) :, : int(legend["x"] + legend["width"])] = 255
    # Light and haze change how grey a colour is, but not its hue.
    hues = pixels - pixels.mean(axis=2, keepdims=True)
    hue = band.rgb - np.mean(band.rgb)
    strength = np.linalg.norm(hues, axis=2)
    ys, xs = np.nonzero((strength > 50) & (hues @ hue > 0.99 * strength * np.linalg.norm(hue)))
    return xs + box["x"], ys + box["y"]


def click_on(page, band):
    xs, ys = places_of(page, band)
    page.mouse.click(np.median(xs), np.median(ys))


def test_it_opens_on_the_worst_members(page):
    assert listed(page)[:2] == ["V2", "V3"]
    assert listed(page)[-1] == "Concrete"
    chips = page.locator("#statuses button").all_text_contents()
    assert chips == ["fail 1", "unchecked 1", "pass 3", "skipped 1"]
    assert title(page) == "Members that fail: 1"
    assert "responsible engineer" in page.inner_text("footer")


def test_a_member_far_from_the_origin_keeps_its_proportions(page):
    page.click("#front")
    xs, ys = places_of(page, palette.FAIL)
    assert np.ptp(ys) / np.ptp(xs) == pytest.approx(310 / 6000, rel=0.15)


def test_clicking_a_member_selects_its_row_and_opens_its_record(page, run):
    click_on(page, palette.FAIL)
    assert title(page) == "V2"
    assert selected(page) == ["V2"]
    assert page.url.endswith(run.results.members[index_of(run, "V2")].global_id)
    assert page.locator("#sheet svg.section").count() == 1
    box = page.locator("#canvas").bounding_box()
    page.mouse.click(box["x"] + box["width"] - 20, box["y"] + 100)
    assert selected(page) == []


def test_the_camera_orbits_pans_zooms_and_fits(page):
    def extent():
        xs, ys = places_of(page, palette.FAIL)
        return np.array([xs.min(), xs.max(), ys.min(), ys.max()])

    def drag(button):
        page.mouse.move(300, 200)
        page.mouse.down(button=button)
        page.mouse.move(380, 200)
        page.mouse.up(button=button)

    page.click("#front")
    fitted = extent()
    drag("right")
    assert extent() - fitted == pytest.approx([80, 80, 0, 0], abs=2)
    page.mouse.wheel(0, 200)
    page.wait_for_timeout(100)
    assert np.ptp(extent()[:2]) < 0.8 * np.ptp(fitted[:2])
    page.click("#fit")
    assert extent() == pytest.approx(fitted, abs=2)
    drag("left")
    assert np.ptp(extent()[:2]) < 0.9 * np.ptp(fitted[:2])
    assert selected(page) == []


def test_filters_narrow_the_list_and_the_view(page):
    page.click("[data-status=pass]")
    assert set(listed(page)) == {"V1", "V10", AWKWARD}
    assert len(places_of(page, palette.FAIL)[0]) == 0
    page.select_option("#storey", label="Roof (3)")
    assert set(listed(page)) == {"V10", AWKWARD}
    page.select_option("#profile", label="W 310 x 38.7 (4)")
    assert listed(page) == ["V10"]
    assert page.inner_text("#count") == "1 of 6"
    page.click("#clear")
    page.click("#legend button:has-text('fails')")
    assert listed(page) == ["V2"]
    assert len(places_of(page, palette.FAIL)[0]) > 500


def test_the_list_sorts_searches_and_follows_the_keyboard(page):
    page.fill("#search", "w310X38")
    page.click("th[data-column=name] button")
    assert listed(page) == ["V1", "V2", "V3", "V10"]
    page.click("th[data-column=name] button")
    assert listed(page) == ["V10", "V3", "V2", "V1"]
    page.focus("#list")
    page.keyboard.press("End")
    page.keyboard.press("ArrowUp")
    assert title(page) == "V2"
    page.keyboard.press("Escape")
    assert selected(page) == []
    page.fill("#search", "ACAO")
    assert listed(page) == [AWKWARD]
    page.fill("#search", "no such member")
    assert page.is_visible("#nothing")


def test_the_unchecked_tab_gives_the_cure_and_leads_to_the_member(page):
    page.click("#tab-unchecked")
    assert page.inner_text("#sheet h3") == "No loads or forces (1)"
    page.click("#sheet button:has-text('NBR8800_Forces')")
    assert title(page) == "V3"


def test_an_awkward_name_stays_the_same_text(page, run):
    page.click(f"#row-{index_of(run, AWKWARD)}")
    assert title(page) == AWKWARD
    assert selected(page) == [AWKWARD]
    assert page.locator("img").count() == 0


def test_page_and_terminal_show_the_same_figures(page, run):
    def figures(text):
        return Counter(re.findall(r"\d+(?:\.\d+)?", text))

    index = index_of(run, "V10")
    page.click(f"#row-{index}")
    assert page.locator("#sheet svg.diagram").count() == 2
    heading = "Checks (formulas"
    on_page = page.inner_text("#sheet").partition(heading)[2]
    in_terminal = explain_text(run, index).partition(heading)[2]
    assert figures(on_page).total() > 100
    assert figures(on_page) == figures(in_terminal)


def test_printing_one_record_all_listed_or_the_summary(page):
    def titles():
        return page.locator("#paper h2").all_text_contents()

    page.click("#print-summary")
    assert titles() == ["Members that fail: 1"]
    assert page.locator("#paper .members tbody tr").count() == 6
    page.select_option("#storey", index=1)
    page.click("#rows tr:has-text('V3')")
    page.click("#print-record")
    assert titles() == ["V3"]
    page.click("#print-listed")
    assert titles() == ["V2", "V3", "V1"]
    sheets = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert len(sheets) >= 3
    assert [int(size) for size in sheets[0]] == pytest.approx([595, 842], abs=1)


def test_a_link_opens_its_member_on_a_narrow_screen_without_webgl(browser, run):
    fragment = "#" + run.results.members[index_of(run, "V10")].global_id
    script = "HTMLCanvasElement.prototype.getContext = () => null"
    viewport = {"width": 380, "height": 700}
    with opened(browser, page_of(run), fragment, script, viewport=viewport) as page:
        assert title(page) == "V10"
        assert "WebGL" in page.inner_text("#no-view")
        assert page.evaluate("document.documentElement.scrollWidth") == 380


def test_portuguese_with_a_baseline(browser, tmp_path):
    baseline = tmp_path / "earlier.json"
    baseline.write_bytes(msgspec.json.encode(finished(ladder(moment=10), tmp_path).results))
    run = finished(ladder(), tmp_path, "pt", baseline=baseline)
    with opened(browser, page_of(run, "pt")) as page:
        assert page.get_attribute("html", "lang") == "pt-BR"
        assert "earlier.json" in page.inner_text("#sheet")
        page.select_option("#change", index=1)
        assert listed(page) == ["V2"]
        assert page.inner_text("#rows .column-length") == "6,00"
        page.click("#rows .column-name")
        assert page.inner_text("#tab-record") == "Memória de cálculo"
        assert "34,5\u00a0kN/cm²" in page.inner_text("#sheet")
        assert page.inner_text("#sheet .document > :nth-child(2)").endswith(": piorou")


def test_records_that_were_dealt_in_two_shares(browser, tmp_path, monkeypatch):
    monkeypatch.setattr("ifccheck.checking.batches._FEWEST", 1)
    run = finished(ladder(), tmp_path)
    assert len(run.records) == 2
    with opened(browser, page_of(run)) as page:
        for name in ("V1", "V2", "V3", "V10", "Concrete"):
            page.locator("#rows td.column-name").get_by_text(name, exact=True).click()
            assert title(page) == name


def test_a_long_list_holds_only_the_rows_in_sight(browser, tmp_path):
    builder = Builder()
    for number in range(600):
        y = 500 * number
        builder.member(f"V{number}", profiles.W310X38, (0, y, 0), (6000, y, 0), sets=forces(VySd=1))
    with opened(browser, page_of(finished(builder, tmp_path)), "#V599") as page:
        assert selected(page) == ["V599"]
        assert len(listed(page)) < 40


def test_two_fingers_zoom(page):
    page.click("#front")
    before = np.ptp(places_of(page, palette.FAIL)[0])
    touch = page.context.new_cdp_session(page)
    for kind, half in (("touchStart", 100), ("touchMove", 70), ("touchMove", 50)):
        fingers = [{"x": 500 + side * half, "y": 250, "id": side + 1} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert np.ptp(places_of(page, palette.FAIL)[0]) == pytest.approx(before / 2, rel=0.05)


def test_the_analysis_shows_its_supports_lengths_balance_and_findings(browser, tmp_path):
    def ink():
        settle(page)
        return page.evaluate(INKED_PIXELS)

    builder = Builder()
    for x in (0, 6000):
        builder.member("P", profiles.W250X73, (x, 0, 0), (x, 0, 3000), ifc_class="IfcColumn")
    loads = {"NBR8800_Load_G": {"Action": "dead", "Line": 5}}
    builder.member("V", profiles.W310X38, (0, 0, 3000), (6000, 0, 3000), sets=loads)
    builder.member("Adrift", profiles.W310X38, (0, 4000, 5000), (6000, 4000, 5000))
    (tmp_path / "ifccheck.toml").write_text('[analysis]\nsway = "held"')
    with opened(browser, page_of(finished(builder, tmp_path, analyse=True))) as page:
        assert "pinned support" in page.inner_text("#marker-legend")
        with_joints = ink()
        page.click("#joints")
        bare = ink()
        page.click("#lengths")
        assert ink() > bare + 1000
        assert with_joints > bare + 100
        page.click("#tab-analysis")
        # 5 kN/m over 6 m.
        assert re.search(r"G\s+applied.*−30.00\s+reactions.*\s30.00", page.inner_text("#sheet"))
        assert "3 of 4" in page.inner_text("#sheet")
        page.click("#sheet .links button")
        assert title(page) == "Adrift"


@needs_reference
def test_a_real_export_of_meshes_can_be_picked(browser, tmp_path):
    run = check_model(make_options(CORPUS / "sds2-aisc-sculpture.ifc"), recorder=PageRecorder)[1]
    assert any(element.body.mesh for element in run.model.elements)
    path = tmp_path / "real.html"
    path.write_bytes(html.render(run))
    with opened(browser, path, f"#{run.results.members[0].global_id}") as page:
        page.keyboard.press("Escape")
        box = page.locator("#canvas").bounding_box()
        page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        assert len(selected(page)) == 1


def test_a_model_with_no_members_says_so(browser, tmp_path):
    with opened(browser, page_of(finished(Builder(), tmp_path))) as page:
        assert title(page) == "No steel member was found"


def test_a_question_is_listed_and_lights_its_members(page, run):
    question = run.results.questions[0]
    page.click("#tab-questions")
    assert question.answers[0].label in page.inner_text("#sheet")
    assert not page.is_visible("#lit")
    page.click("#sheet .links .question")
    assert page.inner_text("#lit b") == str(len(question.members))
    page.click("#lit")
    assert not page.is_visible("#lit")
