"""Files that a released version wrote or read still open whole. They are never regenerated."""

from pathlib import Path

import ifcopenshell
import pytest

import ifccheck
from tests.support.beams import read_json, run

FOLDERS = sorted(Path(__file__).parent.glob("format-*"))

pytestmark = pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)


def keys(value):
    """Every key path in a JSON value, but for intermediate values, whose symbols are not fixed."""
    if isinstance(value, list):
        return {path for item in value for path in keys(item)}
    if not isinstance(value, dict):
        return set()
    inner = {(key, *path) for key in value if key != "values" for path in keys(value[key])}
    return inner | {(key,) for key in value}


def test_the_config_and_the_baseline_give_no_change(folder):
    results = ifccheck.check(folder / "beams.checked.ifc", baseline=folder / "beams.json")
    assert results.edition == 2008
    assert [member.status for member in results.members] == ["pass", "fail", "pass", "unchecked"]
    assert {member.change for member in results.members} == {"unchanged"}


def test_no_json_key_is_gone_and_the_result_sets_are_replaced(folder, tmp_path):
    assert run("check", folder / "beams.checked.ifc", "-o", tmp_path, "--formats", "ifc,json") == 1
    assert keys(read_json(folder / "beams.json")) <= keys(
        read_json(tmp_path / "beams.checked.json")
    )
    again = ifcopenshell.open(tmp_path / "beams.checked.checked.ifc")
    assert sum(one.Name == "NBR8800_Check" for one in again.by_type("IfcPropertySet")) == 4
