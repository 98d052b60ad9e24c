"""Result sets, as ifcopenshell's own helpers read them back."""

import re

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

from ifccheck.config.options import make_options
from ifccheck.ifc.opening import open_model
from ifccheck.ifc.reading import read_model
from ifccheck.pipeline import check_model
from samples import profiles
from tests.support.ifc_text import SCHEMAS, append, beams, edit, results_of, schema_errors
from tests.support.patched import checked_bytes
from tests.support.reference import CORPUS, needs_reference
from tests.support.runs import AWKWARD

SET = "NBR8800_Check"


def check(path, results=None):
    """Check a file into `checked.ifc` beside it."""
    if results is None:
        source, run = check_model(make_options(path))
        results = run.results
    else:
        source = open_model(path)
    checked = path.with_name("checked.ifc")
    checked.write_bytes(checked_bytes(source, results))
    return checked, results


def result_sets(file):
    return [found for found in file.by_type("IfcPropertySet") if found.Name == SET]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_each_member_that_is_not_skipped_has_its_own_set(tmp_path, schema):
    builder, (passing, twin) = beams(schema)
    line = (profiles.W310X38, (0, 0, 900), (3000, 0, 900))
    failing = builder.member("V3", *line, sets={f"NBR8800_Forces_{AWKWARD}": {"VySd": 900}})
    unchecked = builder.member("V4", *line, global_id="same" * 5 + "id")
    builder.member("V5", *line, global_id="same" * 5 + "id")
    skipped = builder.member("V6", *line, sets={"NBR8800_Design": {"Skip": "existing"}})
    path = builder.save(tmp_path / "model.ifc")
    checked, results = check(path)
    file = ifcopenshell.open(checked)

    found, member = get_pset(file.by_id(passing), SET), results.members[0]
    assert found.pop("id") != get_pset(file.by_id(twin), SET)["id"]
    assert (
        found["Utilization"] == found["Utilization_bending_x"] == pytest.approx(member.utilization)
    )
    assert (found["Status"], found["Governing"], found["Edition"]) == ("pass", "bending_x", 2024)
    assert (found["Profile"], found["Grade"]) == (member.section.name, member.grade.name)
    assert found["Clause"] == member.governing_check.clause
    found = get_pset(file.by_id(failing), SET)
    assert (found["Status"], found["Combination"]) == ("fail", AWKWARD)
    found = get_pset(file.by_id(unchecked), SET)
    assert found["Reason"] == results.members[3].reasons[0].message
    assert "Utilization" not in found and "MxRd" in found
    assert get_pset(file.by_id(skipped), SET) is None

    added = [root.GlobalId for root in file.by_type("IfcRoot") if not root.is_a("IfcProduct")]
    assert len(set(added)) == len(added)
    assert all(re.fullmatch(r"[0-3][\w$]{21}", guid) for guid in added)
    assert schema_errors(checked) <= schema_errors(path)
    assert set(path.read_bytes().splitlines()) <= set(checked.read_bytes().splitlines())


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize(("unit", "per_kN"), [("N", 1000), ("kN", 1), (None, 1)])
def test_resistances_are_in_the_files_units_or_carry_their_own(tmp_path, schema, unit, per_kN):
    builder, (beam, _) = beams(schema, units={"force_unit": unit})
    checked, results = check(builder.save(tmp_path / "model.ifc"))
    file, resistances = ifcopenshell.open(checked), results.members[0].resistances
    written = {
        one.Name: one for one in file.by_id(get_pset(file.by_id(beam), SET)["id"]).HasProperties
    }
    force, moment = written["VyRd"], written["MxRd"]
    assert force.NominalValue.is_a("IfcForceMeasure") and moment.NominalValue.is_a(
        "IfcTorqueMeasure"
    )
    assert force.NominalValue.wrappedValue == pytest.approx(resistances["VyRd"] * per_kN)
    # A file that declares a force unit declares moments in N·m.
    assert moment.NominalValue.wrappedValue == pytest.approx(
        resistances["MxRd"] * (1000 if unit else 1)
    )
    if unit:
        assert force.Unit is None and moment.Unit is None
    else:
        parts = [(one.Unit.Prefix, one.Unit.Name, one.Exponent) for one in moment.Unit.Elements]
        assert parts == [("KILO", "NEWTON", 1), (None, "METRE", 1)]
        assert (force.Unit.Prefix, force.Unit.Name) == ("KILO", "NEWTON")
    assert not schema_errors(checked)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_checking_a_checked_file_gives_the_same_results_and_bytes(tmp_path, schema):
    builder, _ = beams(schema, units={"force_unit": None}, mapped=True, colour=(0, 1, 0))
    checked, results = check(builder.save(tmp_path / "model.ifc"))
    first = checked.read_bytes()
    assert check(checked)[1].members == results.members
    assert checked.read_bytes() == first


@pytest.mark.parametrize("schema", SCHEMAS)
def test_results_are_replaced_after_another_program_renumbered_the_file(tmp_path, schema):
    builder, _ = beams(schema, units={"force_unit": None}, mapped=True, colour=(0, 1, 0))
    checked, _ = check(builder.save(tmp_path / "model.ifc"))
    original, renumbered = ifcopenshell.open(checked), ifcopenshell.file(schema_identifier=schema)
    for entity in sorted(original, key=lambda entity: -entity.id()):
        renumbered.add(entity)
    renumbered.write(checked)
    again = ifcopenshell.open(check(checked)[0])
    assert len(result_sets(again)) == 2
    assert len(list(again)) == len(list(original))
    assert not schema_errors(checked)


def test_a_member_since_skipped_loses_its_set_and_its_colour(tmp_path):
    builder, (kept, skipped) = beams()
    checked, _ = check(builder.save(tmp_path / "model.ifc"), results_of({kept: 0.3, skipped: 1.2}))
    file = ifcopenshell.open(check(checked, results_of({kept: 0.3, skipped: "skipped"}))[0])
    assert len(result_sets(file)) == len(file.by_type("IfcStyledItem")) == 1
    assert get_pset(file.by_id(skipped), SET) is None


def test_what_an_earlier_set_shares_with_the_users_data_stays(tmp_path):
    builder, (beam, other) = beams(type_sets={SET: {"Status": "pass"}, "Mine": {"A": 1}})
    path = builder.save(tmp_path / "model.ifc")
    append(
        path,
        f"""#900=IFCPROPERTYSINGLEVALUE('Status',$,IFCLABEL('pass'),$);
#901=IFCPROPERTYSET('{"1" * 22}',$,'nbr8800_check',$,(#900));
#902=IFCPROPERTYSET('{"2" * 22}',$,'Approval',$,(#900));
#903=IFCRELDEFINESBYPROPERTIES('{"3" * 22}',$,$,$,(#{beam}),
  IFCPROPERTYSETDEFINITIONSET((#901,#902)));""",
    )
    checked, _ = check(path, results_of({beam: 1.2, other: "skipped"}))
    source = open_model(checked)
    sets = read_model(source).elements[0].sets
    assert sets["approval"].properties["status"].value == "pass" and "mine" in sets
    names = [found.Name.upper() for found in source.file.by_type("IfcPropertySet")]
    assert names.count(SET.upper()) == 1
    assert not source.warnings


def test_an_old_file_with_no_owner_history_gets_one(tmp_path):
    builder, (beam, _) = beams("IFC2X3")
    path = edit(builder.save(tmp_path / "model.ifc"), r"#5=IFCOWNERHISTORY.*\n", "")
    checked, results = check(path, results_of({beam: 0.3}))
    first = checked.read_bytes()
    assert schema_errors(checked) <= schema_errors(path)
    assert check(checked, results)[0].read_bytes() == first


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r"(#\d+=IFCREPRESENTATIONMAP\(#\d+,)#\d+(\);(?s:.*?)(#\d+)=IFCSHAPEREPR)", r"\1\3\2"),
        (r"(IFCSTYLEDITEM\(#\d+),.*", r"\1);"),
        (r"(IFCMAPPEDITEM\()#\d+", r"\1$"),
    ],
    ids=["map within itself", "short styled item", "no map"],
)
def test_broken_geometry_does_not_stop_the_results(tmp_path, pattern, replacement):
    builder, ids = beams(mapped=True, colour=(0, 1, 0))
    path = edit(builder.save(tmp_path / "model.ifc"), pattern, replacement)
    file = ifcopenshell.open(check(path, results_of(dict.fromkeys(ids, "unchecked")))[0])
    assert len(result_sets(file)) == 2


def test_a_ratio_just_past_one_is_not_rounded_to_one(tmp_path):
    builder, (beam, _) = beams()
    checked, _ = check(builder.save(tmp_path / "model.ifc"), results_of({beam: 1.0000004}))
    file = ifcopenshell.open(checked)
    assert get_pset(file.by_id(beam), SET)["Utilization"] > 1


@needs_reference
@pytest.mark.parametrize(
    "name",
    ["revit2024-ifc4-dtv", "tecnometal-br-lancamento", "tekla12-steelplates", "strucad-angle"],
)
def test_a_real_export_gains_no_schema_error(tmp_path, name):
    path, checked = CORPUS / f"{name}.ifc", tmp_path / "checked.ifc"
    source = open_model(path)
    outcomes = (0.3, 1.2, "skipped")
    elements = read_model(source).elements
    results = results_of({one.entity_id: outcomes[n % 3] for n, one in enumerate(elements)})
    checked.write_bytes(checked_bytes(source, results))
    assert schema_errors(checked) <= schema_errors(path)
    assert checked_bytes(open_model(checked), results) == checked.read_bytes()
