"""Real exports, end to end."""

import csv

import ifcopenshell
import pytest

import ifccheck
from tests.support.beams import read_json, run
from tests.support.reference import CORPUS, needs_reference

pytestmark = needs_reference


def truth(name):
    with (CORPUS.parent / "truth" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return {int(row["entity_id"]): row for row in csv.DictReader(file)}


@pytest.mark.parametrize("model", sorted(CORPUS.glob("*.ifc")), ids=lambda path: path.stem)
def test_an_export_without_forces_runs_and_nothing_passes(model, tmp_path):
    assert run("check", model, "-o", tmp_path) == 3
    results, file = read_json(tmp_path / f"{model.stem}.json"), ifcopenshell.open(model)
    members = results["members"]
    expected = [
        one.id() for kind in ("IfcBeam", "IfcColumn", "IfcMember") for one in file.by_type(kind)
    ]
    expected += [proxy["entity_id"] for proxy in results.get("proxies", ())]
    assert [member["entity_id"] for member in members] == sorted(expected)
    assert {member["status"] for member in members} <= {"unchecked", "skipped"}
    assert all(member["reasons"] for member in members)
    assert "internal_error" not in {one["code"] for member in members for one in member["reasons"]}


@pytest.mark.parametrize("name", ["revit2024-ifc4-dtv", "tekla12-steelplates"])
def test_with_forces_every_steel_i_member_gets_a_verdict(name, tmp_path):
    rows = {key: row for key, row in truth(name).items() if row["shape_family"] == "I"}
    file = ifcopenshell.open(CORPUS / f"{name}.ifc")
    for entity_id in rows:
        values = [
            file.createIfcPropertySingleValue(key, None, file.createIfcReal(value))
            for key, value in (("MxSd", 20.0), ("VySd", 15.0))
        ]
        owner = file.by_id(entity_id).OwnerHistory
        forces = file.createIfcPropertySet(
            ifcopenshell.guid.new(), owner, "NBR8800_Forces", None, values
        )
        file.createIfcRelDefinesByProperties(
            ifcopenshell.guid.new(), owner, None, None, [file.by_id(entity_id)], forces
        )
    file.write(tmp_path / "m.ifc")
    members = {one.entity_id: one for one in ifccheck.check(tmp_path / "m.ifc").members}
    assert rows
    for entity_id, row in rows.items():
        member = members[entity_id]
        assert member.status in ("pass", "fail"), member.reasons
        assert member.section.d == pytest.approx(float(row["depth_mm"]), rel=0.02)
        assert member.section.b == pytest.approx(float(row["width_mm"]), rel=0.02)
        if lengths := [float(row[key]) for key in ("length_mm", "axis_mm") if row[key]]:
            assert member.length == pytest.approx(max(lengths), abs=5)
