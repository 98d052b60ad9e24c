"""Differences in each output, against a baseline, and in the exit code."""

import html
import io
import json
import zipfile

import ifcopenshell
import numpy as np
import pytest
from ifcopenshell.util.element import get_pset
from lxml import etree
from msgspec.structs import replace
from openpyxl import load_workbook
from PIL import Image

from ifccheck.config import BcfConfig
from ifccheck.model import palette
from ifccheck.reports import bcf
from ifccheck.reports import json as json_report
from ifccheck.reports.bcf.topics import topics
from ifccheck.reports.digest import digest, linking_lines
from ifccheck.reports.explain import explain_text
from tests.review.differences.linked import (
    AGREEING,
    DIFFERING,
    STRAY,
    bar,
    floor,
    kinds,
    linked,
    linking_as,
)
from tests.support import beams
from tests.support.browser import chromium, opened, settle
from tests.support.reference import REFERENCE, needs_reference
from tests.support.runs import AWKWARD, finished, page_of

ORANGE_PIXELS = """() => {
  const { data } = overlay.getContext("2d").getImageData(0, 0, overlay.width, overlay.height);
  return data.filter((red, at) => at % 4 === 0 && red > 240 && data[at + 2] < 40).length;
}"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return linked(tmp_path_factory.mktemp("differing"), DIFFERING, {"B9": STRAY})


def stored(run, folder):
    (folder / "before.json").write_bytes(b"".join(json_report.render(run)))
    return folder / "before.json"


def files_of(run):
    with zipfile.ZipFile(io.BytesIO(b"".join(bcf.render(run)))) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def topics_of(run):
    return [one.topic for one in run.results.linking.differences]


def shows(png, colour):
    """Shading changes how bright a colour is, but not its direction."""
    pixels = np.array(Image.open(io.BytesIO(png)).convert("RGB"), dtype=float).reshape(-1, 3)
    wanted = np.array([*bytes.fromhex(colour)], dtype=float)
    return (pixels @ wanted > 0.995 * np.linalg.norm(pixels, axis=1) * np.linalg.norm(wanted)).any()


def test_each_difference_is_a_topic_with_its_members_or_lines(run):
    files, differences = files_of(run), run.results.linking.differences
    assert kinds(run) == ["section", "grade", "no_bar", "no_member"]
    assert len(set(topics_of(run))) == 4 and len(files) == 1 + 3 * 4
    ids = {member.entity_id: member.global_id for member in run.results.members}
    for one in differences:
        markup = etree.fromstring(files[f"{one.topic}/markup.bcf"])
        view = etree.fromstring(files[f"{one.topic}/viewpoint.bcfv"])
        assert one.message in markup.findtext("Topic/Description")
        assert view.xpath("//Selection/Component/@IfcGuid") == [ids[key] for key in one.members]
        drawn = [float(text) for text in view.xpath("Lines/Line/*/*/text()")]
        assert drawn == ([0, 9, 3, 6, 9, 3] if one.lines else [])
        picture = files[f"{one.topic}/snapshot.png"]
        assert shows(picture, palette.PROGRAM_BAR) == bool(one.lines)
        assert shows(picture, palette.DIFFERING) == bool(one.members)


@needs_reference
@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_open_and_closed_topics_are_valid(run, version, tmp_path):
    bars = AGREEING | {"V1": bar(AWKWARD + "\x07", AWKWARD + "\x07 W410X53")}
    later = linked(tmp_path, bars, {AWKWARD: STRAY}, baseline=stored(run, tmp_path))
    later = replace(later, config=replace(later.config, bcf=BcfConfig(version=version)))
    schemas = {"extensions.xml": "extensions", "markup.bcf": "markup", "viewpoint.bcfv": "visinfo"}
    assert kinds(later) == ["section", "no_member"] and len(later.results.baseline.closed) == 3
    for name, content in files_of(later).items():
        if schema := schemas.get(name.split("/")[-1]):
            path = REFERENCE / "bcf-schemas" / version / f"{schema}.xsd"
            etree.XMLSchema(file=path).assertValid(etree.fromstring(content))


def test_a_topic_is_kept_while_its_difference_lasts_and_then_closes(run, tmp_path):
    section, grade, no_bar, no_member = topics_of(run)
    bars = DIFFERING | {"V2": bar("2", "W410X53"), "V3": bar("3")}
    assert topics_of(linked(tmp_path, bars, {"B9": STRAY})) == [section, no_bar, no_member]
    later = linked(tmp_path, bars, {"renumbered": STRAY}, baseline=stored(run, tmp_path))
    assert topics_of(later) == [section, no_bar, no_member]
    changes = [one.change for one in later.results.linking.differences]
    assert changes == ["new", "unchanged", "unchanged"]
    (closed,) = (topic for topic in topics(later.results) if topic.status == "Closed")
    assert (closed.guid, closed.members[0][0].name) == (grade, "V3")
    uncompared = finished(floor(), tmp_path, baseline=stored(run, tmp_path))
    assert uncompared.results.baseline.closed == ()


def test_models_that_do_not_fit_are_not_said_to_agree(run, tmp_path):
    with linking_as({}, fits=()):
        later = finished(floor(), tmp_path, baseline=stored(run, tmp_path))
    (said,) = digest(later.results, "m").linking
    assert "not compared" in said and later.results.baseline.closed == ()


def test_a_topic_is_modified_only_when_its_difference_is(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000000000")
    before = stored(linked(tmp_path, DIFFERING), tmp_path)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1100000000")
    later = linked(tmp_path, DIFFERING | {"V2": bar("2", "W410X53")}, baseline=before)
    dates = [later.results.topic_dates[topic] for topic in topics_of(later)]
    assert {one.created.year for one in dates} == {2001}
    assert [one.modified and one.modified.year for one in dates] == [2004, None, None]


def test_many_share_a_topic_and_a_new_one_among_them_has_its_own(tmp_path):
    partial = linked(tmp_path, AGREEING, builder=floor(110))
    (shared,) = topics(partial.results)
    assert (shared.title, len(shared.members)) == ("106 members: member with no bar (Roof)", 106)
    before = stored(partial, tmp_path)
    later = linked(tmp_path, DIFFERING | AGREEING, builder=floor(111), baseline=before)
    assert [(one.guid == shared.guid, len(one.members)) for one in topics(later.results)] == [
        (True, 106),
        (False, 1),
    ]
    few = linked(tmp_path, AGREEING, builder=floor(6), baseline=before)
    assert topics_of(few) == [shared.guid] * 2 and few.results.baseline.closed == ()


def test_every_output_of_the_command_has_them(tmp_path, capsys):
    path, out = floor().save(tmp_path / "m.ifc"), tmp_path / "out"
    with linking_as(DIFFERING, {"B9": STRAY}):
        assert beams.run("check", path, "-o", out, "--formats", "ifc,json,md,xlsx") == 0
    console = capsys.readouterr().out
    assert "turned 90° about Z, moved (12.000; -0.500; 0.000) m" in console
    assert "4 (different section: 1; different material: 1; member with no bar: 1; " in console
    results = json.loads((out / "m.json").read_text(encoding="utf-8"))
    messages = [one["message"] for one in results["linking"]["differences"]]
    assert [member["bars"] for member in results["members"]] == [["1"], ["2"], ["3"], [], []]
    summary = html.unescape((out / "m.md").read_text(encoding="utf-8"))
    assert all(message in summary for message in messages)
    rows = list(load_workbook(out / "m.xlsx")["Differences"].values)[1:]
    assert [row[-1] for row in rows] == messages
    assert rows[0][2:6] == ("Roof", "2", "W 310 x 38.7", "W360X51")
    checked = ifcopenshell.open(out / "m.checked.ifc")
    first, second = (get_pset(beam, "NBR8800_Check") for beam in checked.by_type("IfcBeam")[:2])
    assert "Differences" not in first
    assert (second["Bars"], second["Differences"]) == ("2", messages[0])


def test_the_record_names_the_bars(run):
    assert "W360X51, A992Fy50" in explain_text(run, 1)
    assert "Bars of the analysis model" not in explain_text(run, 3)


def test_only_new_differences_fail_a_run_and_only_if_asked(tmp_path):
    path = floor().save(tmp_path / "m.ifc")
    command = "check", path, "--fail-on", "differences", "--formats", "json,junit", "-o"
    with linking_as(DIFFERING):
        assert beams.run(*command, tmp_path / "a") == 3
        assert beams.run(*command, tmp_path / "b", "--baseline", tmp_path / "a" / "m.json") == 0
    errors = [etree.parse(tmp_path / out / "m.junit.xml").getroot().get("errors") for out in "ab"]
    assert errors == ["1", "0"]


def test_a_click_in_the_page_lights_a_differences_members_or_bars(run):
    with chromium() as browser, opened(browser, page_of(run)) as page:
        settle(page)
        assert page.evaluate(ORANGE_PIXELS) > 100 and page.is_visible("#bar-legend")
        page.click("#tab-differences")
        page.click("#sheet button:has-text('W360X51')")
        settle(page)
        assert page.locator("#rows td.column-name").all_text_contents() == ["V2"]
        assert page.text_content("#lit b") == "1" and page.evaluate(ORANGE_PIXELS) == 0
        page.click("#sheet button:has-text('B9')")
        settle(page)
        assert page.is_hidden("#lit") and page.evaluate(ORANGE_PIXELS) > 100


def test_agreement_is_not_claimed_with_no_member_linked(tmp_path):
    results = linked(tmp_path, AGREEING).results
    assert "No difference was found" in " ".join(linking_lines(results))
    members = tuple(replace(member, bars=()) for member in results.members)
    assert "No difference" not in " ".join(linking_lines(replace(results, members=members)))
