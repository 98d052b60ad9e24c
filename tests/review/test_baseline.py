import pytest
from bcf.bcfxml import load

import ifccheck
from ifccheck.reports.bcf.topics import topics
from samples.builder import Builder
from samples.profiles import W360X79, W410X53
from tests.support.beams import beams, loaded_to, read_json, run

IDS = [f"0{digit}".ljust(22, "A") for digit in range(10)]


def baseline(tmp_path, *ratios, **options):
    run(
        "check",
        beams(tmp_path / "m.ifc", *ratios, **options),
        "-o",
        tmp_path / "old",
        "--formats",
        "json",
    )
    return tmp_path / "old" / "m.json"


@pytest.mark.parametrize(
    ("before", "now", "change", "code"),
    [
        (0.5, 0.9, "unchanged", 0),
        (1.2, 1.2, "unchanged", 0),
        (1.2, 1.1, "unchanged", 0),
        (None, None, "unchanged", 0),
        (1.2, 0.9, "fixed", 0),
        (None, 0.9, "fixed", 0),
        (1.2, 1.3, "worsened", 1),
        (0.9, 1.1, "worsened", 1),
        (None, 1.1, "worsened", 1),
        (0.9, None, "worsened", 3),
        (1.2, None, "worsened", 3),
    ],
)
def test_only_new_or_worsened_findings_count(tmp_path, before, now, change, code):
    earlier = baseline(tmp_path, before)
    model = beams(tmp_path / "m.ifc", now)
    assert run("check", model, "--baseline", earlier, "-o", tmp_path, "--formats", "json") == code
    assert read_json(tmp_path / "m.json")["members"][0]["change"] == change


def test_a_global_id_outweighs_position(tmp_path):
    earlier = baseline(tmp_path, 1.2, 0.5, ids=IDS)
    model = beams(tmp_path / "m.ifc", 0.5, 1.2, 1.2, ids=[IDS[1], IDS[0], IDS[2]])
    results = ifccheck.check(model, baseline=earlier)
    assert [member.change for member in results.members] == ["unchanged", "unchanged", "new"]


@pytest.mark.parametrize("ids", [None, [IDS[0]] * 3], ids=["regenerated", "repeated"])
def test_position_matches_members_and_topics_keep_their_guids(tmp_path, ids):
    earlier = baseline(tmp_path, 1.2, 1.2, None, ids=ids)
    old = read_json(earlier)
    model = beams(tmp_path / "m.ifc", 1.2, 0.5, 0.5, project="Exported again", ids=ids)
    results = ifccheck.check(model, baseline=earlier)
    assert [member.change for member in results.members] == ["unchanged", "fixed", "fixed"]
    assert results.members[0].topic == old["members"][0]["topic"] != old["members"][1]["topic"]
    assert {closed.topic for closed in results.baseline.closed} == {
        old["members"][1]["topic"],
        old["topics"]["no_loads"],
    }


def test_a_redrawn_member_with_a_new_section_is_the_same_member(tmp_path):
    earlier = baseline(tmp_path, 1.2, 0.5)
    model = Builder(name="Exported again")
    model.member("V7", W410X53, (6000, 0, -25), (0, 0, -25), sets=loaded_to(0.5))
    model.member("V8", W360X79, (3000, -3000, 0), (3000, 3000, 0), sets=loaded_to(0.5))
    results = ifccheck.check(model.save(tmp_path / "m.ifc"), baseline=earlier)
    assert [member.change for member in results.members] == ["fixed", "new"]
    assert results.baseline.removed == 1


def test_several_models_take_a_folder_of_baselines(tmp_path):
    models = [beams(tmp_path / folder / "m.ifc", 1.2) for folder in "ab"]
    assert run("check", *models, "-o", tmp_path / "old", "--formats", "json") == 1
    again = ["-o", tmp_path / "new", "--formats", "json", "--baseline", tmp_path / "old"]
    assert run("check", *models, *again) == 0
    assert run("check", *models, beams(tmp_path / "added.ifc", 1.2), *again) == 1


def test_a_baseline_of_a_later_format_is_refused(tmp_path):
    (tmp_path / "later.json").write_text('{"format": 99}')
    with pytest.raises(ifccheck.InputError, match="later release"):
        ifccheck.check(beams(tmp_path / "m.ifc", 0.5), baseline=tmp_path / "later.json")


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_topics_through_revisions_with_regenerated_ids(tmp_path, version):
    (tmp_path / "ifccheck.toml").write_text(f'[bcf]\nversion = "{version}"')

    def revision(number, *ratios):
        """The status of each member's topic, by GUID; and the JSON's GUIDs."""
        model, out = beams(tmp_path / "m.ifc", *ratios, project=str(number)), tmp_path / str(number)
        earlier = ["--baseline", tmp_path / str(number - 1)] * (number > 1)
        run("check", model, "-o", out, "--formats", "json,bcf", *earlier)
        with load(out / "m.bcf") as issues:
            found = [one.topic for one in issues.topics.values()]
        statuses = {one.guid: one.topic_status for one in found if one.topic_type == "Error"}
        return statuses, [member["topic"] for member in read_json(out / "m.json")["members"]]

    statuses, (stays, returns, hides, removed) = revision(1, 1.2, 1.2, 1.2, 1.2)
    assert statuses == dict.fromkeys((stays, returns, hides, removed), "Open")
    assert revision(2, 1.2, 0.5, None)[0] == {stays: "Open", returns: "Closed", removed: "Closed"}
    assert revision(3, 1.2, 1.2, 0.5)[0] == {stays: "Open", returns: "Open", hides: "Closed"}


def test_a_failing_member_that_is_skipped_closes_its_topic_without_passing(tmp_path):
    earlier = baseline(tmp_path, 1.2)
    model = Builder()
    model.member("V1", W360X79, (0, 0, 0), (6000, 0, 0), sets={"NBR8800_Design": {"Skip": "old"}})
    (topic,) = topics(ifccheck.check(model.save(tmp_path / "m.ifc"), baseline=earlier))
    assert (topic.status, topic.title) == ("Closed", "V1 is now skipped, not checked")


def test_a_new_member_of_a_repeated_id_does_not_take_anothers_topic(tmp_path):
    earlier = baseline(tmp_path, 1.2, ids=IDS)
    model = Builder()
    for y in (9000, 0):
        model.member("V", W360X79, (0, y, 0), (6000, y, 0), sets=loaded_to(1.2), global_id=IDS[0])
    new, old = ifccheck.check(model.save(tmp_path / "m.ifc"), baseline=earlier).members
    assert new.topic != old.topic == read_json(earlier)["members"][0]["topic"]
