"""The dates of BCF topics over a chain of runs, each the baseline of the next."""

import json
import zipfile
from datetime import UTC, datetime

import pytest
from lxml import etree

import ifccheck
from tests.support.beams import beams, read_json, run
from tests.support.reference import REFERENCE


class Chain:
    """Run n is on day n of January 2026. The clock is not fixed by the environment."""

    def __init__(self, folder, monkeypatch, version="2.1"):
        self.folder, self.version, self.day = folder, version, 0
        (folder / "ifccheck.toml").write_text(f'[bcf]\nversion = "{version}"')
        monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
        monkeypatch.setattr(
            "ifccheck.base.clock.now", lambda: datetime(2026, 1, self.day, tzinfo=UTC)
        )

    @property
    def json(self):
        return self.folder / str(self.day) / "m.json"

    def next(self, *ratios, formats="json,bcf", flags=(), **model):
        """Each topic's status and days of creation and change, by the first word of its title."""
        earlier = ["--baseline", self.json] * bool(self.day)
        self.day += 1
        path = beams(self.folder / "m.ifc", *ratios, **model)
        code = run("check", path, "-o", self.json.parent, "--formats", formats, *earlier, *flags)
        assert code != 2
        return dict(self._topics()) if "bcf" in formats else None

    def _topics(self):
        schema = REFERENCE / "bcf-schemas" / self.version / "markup.xsd"
        with zipfile.ZipFile(self.json.with_suffix(".bcf")) as archive:
            markups = [archive.read(name) for name in archive.namelist() if "markup" in name]
        for markup in map(etree.fromstring, markups):
            if schema.exists():
                etree.XMLSchema(file=schema).assertValid(markup)
            topic = markup.find("Topic")
            dates = [topic.findtext(name) for name in ("CreationDate", "ModifiedDate")]
            assert markup.findtext(".//Comment/Date") == (dates[1] or dates[0])
            name = topic.findtext("Title").split()[0]
            days = (date and int(date.removeprefix("2026-01-")[:2]) for date in dates)
            yield (
                name if topic.get("TopicType") == "Error" else "?",
                (topic.get("TopicStatus"), *days),
            )


@pytest.fixture(params=["2.1", "3.0"])
def chain(request, tmp_path, monkeypatch):
    return Chain(tmp_path, monkeypatch, request.param)


def test_a_topic_keeps_its_creation_and_is_modified_only_when_it_changes(chain):
    assert chain.next(1.2, 1.2, 0.5) == {"V1": ("Open", 1, None), "V2": ("Open", 1, None)}
    assert chain.next(1.2, 1.4, 1.2) == {
        "V1": ("Open", 1, None),
        "V2": ("Open", 1, 2),
        "V3": ("Open", 2, None),
    }
    assert chain.next(1.1, 1.4, 1.2) == {
        "V1": ("Open", 1, 3),
        "V2": ("Open", 1, 2),
        "V3": ("Open", 2, None),
    }


def test_closing_and_reopening_are_changes_however_long_between(chain):
    chain.next(1.2, None)
    assert chain.next(0.5, 0.5) == {"V1": ("Closed", 1, 2), "?": ("Closed", 1, 2)}
    assert chain.next(0.5, 0.5) == {}
    assert chain.next(1.2, None) == {"V1": ("Open", 1, 4), "?": ("Open", 1, 4)}
    assert chain.next(1.2, None) == {"V1": ("Open", 1, 4), "?": ("Open", 1, 4)}


def test_a_reasons_topic_changes_with_its_members_and_a_removed_members_closes(chain):
    chain.next(None, 0.5, 1.2)
    assert chain.next(None, None) == {"?": ("Open", 1, 2), "V3": ("Closed", 1, 2)}


def test_new_global_ids_change_the_viewpoint(chain):
    chain.next(1.2)
    assert chain.next(1.2, project="Exported again") == {"V1": ("Open", 1, 2)}


def test_a_run_without_a_bcf_does_not_break_the_chain(chain):
    chain.next(1.2)
    chain.next(1.4, formats="json")
    assert chain.next(1.4) == {"V1": ("Open", 1, 2)}


def test_a_baseline_without_dates_starts_the_chain(chain):
    chain.next(1.2, 1.2)
    released = {key: value for key, value in read_json(chain.json).items() if key != "topic_dates"}
    chain.json.write_text(json.dumps(released))
    assert chain.next(1.2, 0.5) == {"V1": ("Open", 2, None), "V2": ("Closed", 2, 2)}
    assert chain.next(1.2, 0.5) == {"V1": ("Open", 2, None)}


def test_the_json_has_no_date_until_a_topic_is_issued(tmp_path, monkeypatch):
    chain = Chain(tmp_path, monkeypatch)
    chain.next(1.2, formats="json")
    assert "2026" not in json.dumps(read_json(chain.json)["topic_dates"])
    assert ifccheck.check(tmp_path / "m.ifc").topic_dates == {}
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "0")
    assert len(ifccheck.check(tmp_path / "m.ifc").topic_dates) == 1


def test_a_clock_that_goes_back_modifies_nothing_before_its_creation(chain):
    chain.next(1.2)
    chain.json.write_text(chain.json.read_text().replace("2026-01-01", "2026-01-20"))
    assert chain.next(1.4) == {"V1": ("Open", 20, 20)}


def test_a_baseline_with_a_spoilt_date_is_refused(chain):
    chain.next(1.2)
    chain.json.write_text(chain.json.read_text().replace("00:00:00Z", "00:00:00"))
    with pytest.raises(ifccheck.InputError, match="not a results file"):
        ifccheck.check(chain.folder / "m.ifc", baseline=chain.json)
