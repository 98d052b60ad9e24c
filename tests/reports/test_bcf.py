"""The issue list, read back by bcf-client and held to the official schemas."""

import io
import math
import re
import uuid
import zipfile
from datetime import UTC, datetime
from types import SimpleNamespace

import msgspec
import numpy as np
import pytest
from bcf.bcfxml import load
from lxml import etree
from msgspec.structs import replace
from PIL import Image

from ifccheck.base.errors import InputError
from ifccheck.config import BcfConfig
from ifccheck.reports import bcf
from ifccheck.reports.bcf import archive
from samples import profiles
from samples.builder import Builder
from tests.support.reference import REFERENCE, needs_reference
from tests.support.runs import AWKWARD, finished, forces

VERSIONS = ("2.1", "3.0")
FAR = (500_000_000, 7_000_000_000, 800_000)
NAME = AWKWARD + "\r\tend"


def archive_of(run):
    return b"".join(bcf.render(run))


def model(moment=400, *, loaded=False):
    """A passing beam, two failing members and two beams with no loads."""
    builder = Builder("IFC4", origin=FAR, length_unit="m")
    for n, (name, sets) in enumerate(
        [
            ("V1", forces(MxSd=10)),
            (NAME, forces(MxSd=moment)),
            ("V3", forces(MxSd=10) if loaded else {}),
            ("V4", forces(MxSd=10) if loaded else {}),
        ]
    ):
        builder.member(
            name, profiles.W310X38, (0, 2000 * n, 3000), (6000, 2000 * n, 3000), sets=sets
        )
    builder.member(
        "P1\x07",
        profiles.W150X13,
        (0, 0, 0),
        (0, 0, 3000),
        ifc_class="IfcColumn",
        sets=forces(NcSd=900),
        global_id="not<a>GlobalId",
    )
    return builder


def as_version(run, version):
    return replace(run, config=replace(run.config, bcf=BcfConfig(version=version)))


def entries(packed):
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def topics(run, folder):
    """bcf-client's topics, by GUID."""
    (folder / "issues.bcf").write_bytes(archive_of(run))
    with load(folder / "issues.bcf") as issues:
        return {
            guid: SimpleNamespace(topic=handler.topic, viewpoints=handler.viewpoints)
            for guid, handler in issues.topics.items()
        }


def vector(point):
    return np.array([point.x, point.y, point.z])


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    run = finished(model(), tmp_path_factory.mktemp("bcf"))
    return replace(run, date=datetime(2026, 3, 4, 5, 6, 8, tzinfo=UTC))


@pytest.fixture(scope="module")
def cured(run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cured")
    (folder / "before.json").write_bytes(msgspec.json.encode(run.results))
    return finished(model(10, loaded=True), folder, baseline=folder / "before.json")


@needs_reference
@pytest.mark.parametrize("version", VERSIONS)
def test_every_file_is_valid(run, cured, version):
    schemas = {
        "bcf.version": "version",
        "extensions.xml": "extensions",
        "markup.bcf": "markup",
        "viewpoint.bcfv": "visinfo",
    }
    orphan = replace(cured.results.baseline.closed[0], topic="../x", members=())
    baseline = replace(cured.results.baseline, closed=(orphan,))
    nothing = replace(run, results=replace(run.results, members=()))
    for one in (
        run,
        cured,
        replace(cured, results=replace(cured.results, baseline=baseline)),
        nothing,
    ):
        for name, content in entries(archive_of(as_version(one, version))).items():
            assert ".." not in name
            if not name.endswith(".png"):
                path = REFERENCE / "bcf-schemas" / version / f"{schemas[name.split('/')[-1]]}.xsd"
                etree.XMLSchema(file=path).assertValid(etree.fromstring(content))


@pytest.mark.parametrize("version", VERSIONS)
def test_the_archive_has_the_names_that_importers_look_for(run, version):
    files = entries(archive_of(as_version(run, version)))
    guids = [member.topic for member in run.results.members if member.topic]
    guids += run.results.topics.values()
    names = ("markup.bcf", "viewpoint.bcfv", "snapshot.png")
    assert len(guids) == 3 and all(re.fullmatch("[0-9a-f-]{36}", guid) for guid in guids)
    assert set(files) - {"extensions.xml"} == {
        "bcf.version",
        *(f"{guid}/{name}" for guid in guids for name in names),
    }
    for guid in guids:
        markup, view = (etree.fromstring(files[f"{guid}/{name}"]) for name in names[:2])
        assert markup.find("Topic").get("Guid") == guid
        assert markup.findtext(".//CreationDate") == "2026-03-04T05:06:08Z"
        assert "@" in markup.findtext(".//CreationAuthor")
        assert markup.find(".//Comment/Viewpoint").get("Guid") == view.get("Guid")
        assert view.get("Guid") == str(uuid.uuid5(uuid.UUID(guid), "'viewpoint'"))
        assert view.find(".//Visibility").attrib == {"DefaultVisibility": "true"}
        assert view.find(".//Exceptions") is None
        assert max(Image.open(io.BytesIO(files[f"{guid}/snapshot.png"])).size) <= 1500


def test_extensions_list_every_word_used(cured):
    files = entries(archive_of(as_version(cured, "3.0")))
    listed = set(etree.fromstring(files["extensions.xml"]).xpath("*/*/text()"))
    for name, content in files.items():
        if name.endswith("markup.bcf"):
            used = "//@TopicType | //@TopicStatus | //Priority/text() | //Label/text()"
            assert set(etree.fromstring(content).xpath(used)) <= listed


@pytest.mark.parametrize("version", VERSIONS)
def test_a_failing_members_topic(run, tmp_path, version):
    member = run.results.members[1]
    handler = topics(as_version(run, version), tmp_path)[member.topic]
    assert handler.topic.title.startswith(f"{NAME} fails: ")
    assert f"{member.utilization * 100:.0f} %" in handler.topic.title
    assert handler.topic.topic_status == "Open"
    for text in (member.section.name, member.suggestion.name, member.governing_check.clause):
        assert text in handler.topic.description
    (viewpoint,) = handler.viewpoints.values()
    components = viewpoint.visualization_info.components
    assert [one.ifc_guid for one in components.selection.component] == [member.global_id]
    assert [one.color for one in components.coloring.color] == ["D7191C"]


@pytest.mark.parametrize("version", VERSIONS)
def test_the_camera_is_in_metres_and_frames_the_member(run, tmp_path, version):
    handlers = topics(as_version(run, version), tmp_path)
    ends = {1: [(0, 2, 3), (6, 2, 3)], 4: [(0, 0, 0), (0, 0, 3)]}
    for index, points in ends.items():
        (viewpoint,) = handlers[run.results.members[index].topic].viewpoints.values()
        camera = viewpoint.visualization_info.perspective_camera
        forward, up = vector(camera.camera_direction), vector(camera.camera_up_vector)
        assert (camera.field_of_view, forward @ up) == pytest.approx((60, 0), abs=1e-5)
        assert up[2] > 0.5
        for point in points:
            ray = np.add(point, np.divide(FAR, 1000)) - vector(camera.camera_view_point)
            assert 12 < math.degrees(math.acos(ray @ forward / np.linalg.norm(ray))) < 30


def test_unchecked_members_share_one_topic_for_each_reason(run, tmp_path):
    handler = topics(run, tmp_path)[run.results.topics["no_loads"]]
    assert handler.topic.title == "2 members are unchecked: no loads or forces"
    assert run.results.members[2].reasons[0].message in handler.topic.description
    (viewpoint,) = handler.viewpoints.values()
    assert viewpoint.get_selected_guids() == [one.global_id for one in run.results.members[2:4]]


def test_no_list_of_components_reaches_a_thousand(run):
    many = replace(run, results=replace(run.results, members=run.results.members[2:3] * 1200))
    (view,) = (text for name, text in entries(archive_of(many)).items() if name.endswith("bcfv"))
    assert [len(one) for one in etree.fromstring(view).xpath("//Selection | //Color")] == [999, 999]


def test_a_malformed_global_id_and_a_control_character_stay_text(run, tmp_path):
    handler = topics(run, tmp_path)[run.results.members[4].topic]
    assert handler.topic.title.startswith("P1\\x07 fails")
    (viewpoint,) = handler.viewpoints.values()
    (component,) = viewpoint.visualization_info.components.selection.component
    assert (component.ifc_guid, component.authoring_tool_id) == (None, "not<a>GlobalId")


def test_a_provisional_check_is_flagged(run, tmp_path):
    for provisional in (False, True):
        member = run.results.members[1]
        checks = tuple(replace(check, provisional=provisional) for check in member.checks)
        members = (replace(member, checks=checks, provisional=provisional),)
        (handler,) = topics(
            replace(run, results=replace(run.results, members=members)), tmp_path
        ).values()
        for text in (handler.topic.title, handler.topic.description, handler.topic.labels):
            assert ("provisional" in text) == provisional


@pytest.mark.parametrize("version", VERSIONS)
def test_cured_findings_come_back_closed_under_their_guids(run, cured, tmp_path, version):
    found = {
        guid: one.topic.topic_status
        for guid, one in topics(as_version(cured, version), tmp_path).items()
    }
    assert found == {
        run.results.members[1].topic: "Closed",
        run.results.topics["no_loads"]: "Closed",
        run.results.members[4].topic: "Open",
    }


def test_the_bytes_depend_only_on_the_run(run):
    packed = archive_of(run)
    assert packed == archive_of(run)
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(2026, 3, 4, 5, 6, 8)}
    assert entries(archive_of(replace(run, date=datetime.fromtimestamp(0, UTC))))


def test_an_archive_may_hold_more_than_65535_files(run):
    files = ((f"{number}.png", b"%d" % number) for number in range(65_540))
    with zipfile.ZipFile(io.BytesIO(packed := b"".join(archive.zipped(files, run.date)))) as read:
        assert len(read.infolist()) == 65_540 and read.read("65539.png") == b"65539"
    # zipfile does not read the count in the Zip64 record (APPNOTE 4.3.14); other readers do.
    assert packed.rpartition(b"PK\6\6")[2][28:36] == (65_540).to_bytes(8, "little")


def test_a_far_entry_is_found_through_its_zip64_field(run, monkeypatch):
    files = entries(archive_of(run))
    monkeypatch.setattr(archive, "_MOST_BYTES", 100)
    assert entries(b"".join(archive.zipped(files.items(), run.date))) == files


@pytest.mark.parametrize(("written", "release"), [('"3.0"', "3.0"), ("3.0", "3.0"), ("2.1", "2.1")])
def test_the_version_comes_from_the_config(tmp_path, written, release):
    (tmp_path / "ifccheck.toml").write_text(f"[bcf]\nversion = {written}\n")
    version = entries(archive_of(finished(Builder(), tmp_path)))["bcf.version"]
    assert etree.fromstring(version).get("VersionId") == release


def test_another_version_is_refused(tmp_path):
    (tmp_path / "ifccheck.toml").write_text('[bcf]\nversion = "2.0"\n')
    with pytest.raises(InputError, match=r'"2\.1" or "3\.0"'):
        finished(Builder(), tmp_path)
