from pathlib import Path

import ifcopenshell
import ifcopenshell.validate
import pytest

import ifccheck
from samples.generate import generate

SAMPLES = Path(__file__).parents[1] / "samples"
WITH_FORCES = ["floor.ifc", "shed.ifc"]
MODELS = [*WITH_FORCES, "composite.ifc"]


def test_the_committed_samples_are_what_the_script_writes(tmp_path):
    written = {path.name: path.read_bytes() for path in generate(tmp_path)}
    assert written == {name: (SAMPLES / name).read_bytes() for name in (*MODELS, "bare-shed.ifc")}


@pytest.mark.parametrize("name", [*MODELS, "bare-shed.ifc"])
def test_a_sample_is_valid_ifc(name):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(SAMPLES / name), log)
    assert log.statements == []


@pytest.mark.parametrize("name", WITH_FORCES)
@pytest.mark.parametrize("edition", [2008, 2024])
def test_a_sample_has_passing_and_failing_members(name, edition):
    summary = ifccheck.check(SAMPLES / name, edition=edition).summary
    assert summary["pass"] > summary["fail"] > 0
    assert (summary["unchecked"] > 0) == (name == "floor.ifc")


def test_the_bare_shed_gets_every_verdict_from_a_short_config():
    config = SAMPLES / "bare-shed.toml"
    assert len(config.read_text(encoding="utf-8").splitlines()) <= 12
    results = ifccheck.check(SAMPLES / "bare-shed.ifc", config=config)
    assert {member.status for member in results.members} == {"pass"}
    light = [member for member in results.members if member.name in ("TERÇA", "LONGARINA")]
    assert {member.section.shape for member in light} == {"cold-formed"}
    assert all(any(name.endswith("/C") for name in member.combinations) for member in light)
