"""The page as a file."""

import re

from msgspec.structs import replace

from ifccheck.reports import html
from tests.support.runs import finished, ladder


def test_the_same_model_gives_the_same_bytes(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    first, second = (html.render(finished(ladder(), tmp_path)) for _ in range(2))
    assert first == second
    assert b"2023-11-14 22:13 UTC" in first


def test_it_forbids_the_network_and_names_no_address(tmp_path):
    page = html.render(finished(ladder(), tmp_path)).decode()
    assert re.search(r'Content-Security-Policy" content="default-src &#x27;none&#x27;', page)
    assert "unsafe" not in page
    assert not re.search(r"https?://", page)


def test_names_cannot_open_or_close_an_element(tmp_path):
    run = finished(ladder(), tmp_path)
    model = replace(run.model, path=tmp_path / "<img>\udce9.ifc")
    page = html.render(replace(run, model=model)).decode()
    assert "<img" not in page
    assert "<!--" not in page
    assert page.count("</script>") == page.count("<script") == 2
