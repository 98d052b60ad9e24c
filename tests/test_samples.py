from pathlib import Path

import ifcopenshell
import ifcopenshell.validate
import pytest

import ifccheck
from samples.generate import generate

SAMPLES = Path(__file__).parents[1] / "samples"
WITH_FORCES = ["floor.ifc", "shed.ifc"]
MODELS = [*WITH_FORCES, "composite.ifc", "bare-shed.ifc", "mezzanine.ifc", "mezzanine-b.ifc"]


def test_the_committed_samples_are_what_the_script_writes(tmp_path):
    written = {path.name: path.read_bytes() for path in generate(tmp_path)}
    assert written == {name: (SAMPLES / name).read_bytes() for name in (*MODELS, "mezzanine.s2k")}


@pytest.mark.parametrize("name", MODELS)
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


def test_the_mezzanine_takes_the_forces_of_statics_from_its_export():
    results = ifccheck.check(SAMPLES / "mezzanine.ifc", forces=SAMPLES / "mezzanine.s2k")
    demands = {
        (member.mark, check.id): check.demand
        for member in results.members
        for check in member.checks
    }
    q = 1.4 * 3.5 + 1.5 * 4
    assert demands["VS2", "bending_x"] == pytest.approx(q * 2 * 5**2 / 8, rel=1e-3)
    assert demands["V3", "bending_x"] == pytest.approx(q * 2 * 4.5 * 6 / 3, rel=1e-3)
    assert demands["P5", "compression"] == pytest.approx(q * 6 * 4.5, rel=1e-3)
    others = {one.mark: one.status for one in results.members if one.status != "pass"}
    assert others == {"V3": "fail", "VS15": "unchecked"}
