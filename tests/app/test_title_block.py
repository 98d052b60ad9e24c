"""The PDF, and the form for its cover."""

import tomllib

from tests.app.driving import download, served, visited, wait_for_questions
from tests.reports.pdf.reading import pages
from tests.support.browser import chromium


def test_the_title_block_is_kept_in_the_config_and_is_no_answer(app, config):
    app.do("entitle", values={"name": 'Galpão "A"', "client": "Aurora"})
    app.do("entitle", values={"name": 'Galpão "A"', "client": " "})
    stored = tomllib.loads(config.read_text(encoding="utf-8"))
    assert (stored["project"]["name"], stored["project"]["client"]) == ('Galpão "A"', "")
    assert "answer" not in stored
    assert app.state["filled"]["project"]["values"]["name"] == 'Galpão "A"'
    assert app.state["entries"] == []
    assert app.ask("entitle", values={"name": "x" * 300}).status_code != 200


def test_a_date_without_quotes_outlasts_the_form(app, config):
    config.write_text("[project]\ndate = 2026-03-31\n", encoding="utf-8")
    app.do("entitle", values={"client": "Aurora", "date": "2026-03-31"})
    assert app.state["filled"]["project"]["values"]["date"] == "2026-03-31"


def test_what_is_typed_in_the_form_is_on_the_cover(home, model, tmp_path):
    with chromium() as browser, served(home, model) as server, visited(browser, server) as page:
        wait_for_questions(page)
        page.click("#download")
        page.click("#title-block")
        page.fill("#project-registration", "CREA-PR 123456")
        page.click("#project-apply")
        page.wait_for_selector("#toast", state="attached")
        assert "CREA-PR 123456" in pages(download(page, "pdf", tmp_path).read_bytes())[0]
