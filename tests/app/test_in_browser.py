"""The app in headless Chromium. `visited` also fails on any fault, or request to another host."""

import io
import json
import zipfile

import numpy as np
import pytest
from PIL import Image

from ifccheck.app.home import SAMPLE
from ifccheck.cli import main
from samples import profiles
from tests.app.client import beams
from tests.app.driving import (
    answer_first,
    answer_most,
    counts,
    download,
    drop,
    drop_together,
    saved,
    served,
    visited,
    wait_for_questions,
)
from tests.support.browser import chromium, settle
from tests.support.reference import CORPUS
from tests.support.runs import AWKWARD

TEKLA = CORPUS.parent / "more" / "tekla2016-model-rev01.ifc"


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def pixels(page):
    settle(page)
    picture = page.screenshot(clip=page.locator("#canvas").bounding_box())
    return np.asarray(Image.open(io.BytesIO(picture)).convert("RGB")).astype(int)


def violet(page):
    """Where members are lit, clear of the buttons and the legend."""
    red, green, blue = pixels(page)[30:, 230:].transpose(2, 0, 1)
    return (red > green + 40) & (blue > red + 30)


def row(page, name):
    return page.locator(f'#rows td.column-name[title="{name}"]')


@pytest.mark.parametrize(
    ("model", "locale"),
    [
        pytest.param(SAMPLE, "en-GB", id="generated"),
        pytest.param(
            TEKLA,
            "pt-BR",
            id="tekla",
            marks=pytest.mark.skipif(not TEKLA.exists(), reason="needs the real exports"),
        ),
    ],
)
def test_from_a_dropped_file_to_what_the_command_gives(
    browser, home, tmp_path, monkeypatch, model, locale
):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1767268800")
    with served(home) as server, visited(browser, server, locale=locale) as page:
        drop(page, model)
        wait_for_questions(page)
        steel = counts(page)["unchecked"]
        assert violet(page).sum() > 1000
        assert str(home / model.stem) in page.inner_text("#notice-kept")
        # With no live load there are no patterns of it, which would take most of the time.
        answer_most(page, dead="0,25", live="0")
        assert counts(page)["pass"] + counts(page)["fail"] >= 0.85 * steel
        ifc, bcf, results = (download(page, key, tmp_path) for key in ("ifc", "bcf", "json"))
        shown = counts(page)
    out = tmp_path / "out"
    main(
        ["check", str(home / model.stem / model.name), "--formats", "ifc,bcf,json", "-o", str(out)]
    )
    for path in (results, ifc, bcf):
        assert path.read_bytes() == (out / path.name).read_bytes(), path.name
    assert json.loads(results.read_bytes())["summary"] == shown
    assert b"NBR8800" in ifc.read_bytes()
    assert zipfile.is_zipfile(bcf)


def test_setting_members_then_a_table_and_a_new_export(browser, home, model, config, tmp_path):
    with served(home, model) as server, visited(browser, server) as page:
        wait_for_questions(page)
        page.click("#top")
        page.mouse.move(400, 250)
        page.mouse.wheel(0, 200)
        before = violet(page)
        assert before.any()

        y, x = np.argwhere(before).mean(axis=0) + np.array([30, 230])
        row(page, "V4").click()
        page.click("#chosen .awaited")
        page.wait_for_selector(".answer")
        row(page, "V1").click()
        for chosen in ("2 members", "V1"):
            page.click("#canvas", position={"x": x, "y": y}, modifiers=["Control"])
            assert page.inner_text("#chosen h2") == chosen
        row(page, "V2").click(modifiers=["Control"])
        page.fill("#bracing-Lb", AWKWARD[:12])
        page.click("#bracing-apply")
        assert "Lb" in page.inner_text("form .error")
        assert page.input_value("#bracing-Lb") == AWKWARD[:12]
        page.fill("#bracing-Lb", "0")
        saved(page, lambda: page.keyboard.press("Enter"))
        assert (counts(page)["pass"], page.inner_text("#chosen h2")) == (2, "2 members")
        page.click("#alike")
        assert page.inner_text("#bracing-apply") == "Apply to 4 members"
        page.keyboard.press("Escape")
        wait_for_questions(page)
        assert (violet(page) == before).all(), "the camera has moved"

        saved(page, lambda: page.click("#undo"))
        assert counts(page)["pass"] == 0
        saved(page, lambda: page.keyboard.press("Control+y"))

        files = {"forces.csv": b"Mark;MxSd (kN.m)\nV4;10\n", "shear.csv": b"Mark,VySd\nV4,1\n"}
        saved(page, lambda: drop_together(page, files))
        assert counts(page)["pass"] == 3

        row(page, "V2").click()
        drop(page, beams(count=5, first=profiles.W410X53).save(tmp_path / "rev02.ifc"))
        page.click("#notice-export >> text=Added: 1")
        assert page.locator("#rows td.column-name").all_text_contents() == ["V5"]
        assert (page.inner_text("h1"), page.inner_text("#chosen h2")) == ("rev02.ifc", "V2")

        page.select_option("#language", "pt")
        page.click("#step-entries >> text=Respostas")
        saved(page, page.locator(".entries .remove").first.click)
        assert counts(page)["unchecked"] == 1

        config.write_text(config.read_text(encoding="utf-8") + "\n[", encoding="utf-8")
        page.wait_for_selector("body.stale")
        page.click("#take-back")
        page.wait_for_selector("body:not(.stale)")
        page.click("#quit")
        page.wait_for_selector("#farewell")
        assert server.should_exit


def test_a_stopped_server_is_told_of_and_what_was_typed_stays(browser, home, tmp_path):
    model = beams(material=AWKWARD).save(tmp_path / "beams.ifc")
    with served(home) as server, visited(browser, server) as page:
        drop(page, model, "notes.pdf")
        assert ".ifczip" in page.inner_text("#toast")
        page.set_input_files("#model-file", model)
        answer_first(page)
        page.click("#step-loads")
        page.fill("#floor-dead", "3,5")
        server.leave()
        assert "has stopped" in page.inner_text(".strip.fail")
        page.click("#floor-apply")
        assert "answers are kept" in page.inner_text("form .error")
        assert page.input_value("#floor-dead") == "3,5"
