"""The ledger of sets, loads and results in the file that reach no member."""

import pytest

from ifccheck import check
from samples.step import Raw
from tests.attribution.related import Related, entries, forces, load, ref
from tests.support.frames import FLOOR
from tests.support.ifc_text import edit

KX = {"NBR8800_Design": {"Kx": 2.1}}
LIGHT = load("dead", Line=1)


def floor(sets, under=LIGHT, ifc_class="IfcSlab"):
    """A 6 m by 4 m floor on the beams V and W, and a beam that is far from it."""
    model = Related()
    for name, y in (("V", 0), ("W", 4000), ("far", 20_000)):
        model.girder(name, y, under)
    model.box("L", (0, 0, 177), (6000, 4000, 300), ifc_class, "C30", sets=sets)
    return model


def statuses(outcome):
    return [outcome[name].status for name in ("V", "W", "far")]


@pytest.mark.parametrize("ifc_class", ["IfcSlab", "IfcPlate", "IfcRoof", "IfcCovering", "IfcStair"])
@pytest.mark.parametrize(
    "sets", [load(Area=10), load("dead", Area=10), {"NBR8800_Loads_Q": {"Area": 10}}]
)
def test_without_a_frame_a_floors_load_holds_back_the_steel_under_it(tmp_path, ifc_class, sets):
    outcome = floor(sets, ifc_class=ifc_class).checked(tmp_path)
    assert statuses(outcome) == ["unchecked", "unchecked", "pass"]
    (entry,) = entries(outcome, " on L (#")
    assert set(entry.members) == {outcome["V"].entity_id, outcome["W"].entity_id}
    assert outcome.codes("V") == {"unused_input"} and "--analyse" in entry.message


@pytest.mark.parametrize(
    ("under", "status"),
    [
        (forces(0.5), "pass"),
        (load(Line=4), "pass"),
        (load(Area=2) | {"NBR8800_Design": {"Lb": 0, "TributaryWidth": 2}}, "pass"),
        (load(Line=3), "unchecked"),
        (load("dead", Line=4), "unchecked"),
    ],
)
def test_unless_their_own_forces_or_loads_stand_for_it(tmp_path, under, status):
    # Statics: 2 kN/m² over 4 m puts 4 kN/m on each beam.
    outcome = floor(load(Area=2), under).checked(tmp_path)
    assert outcome["V"].status == status
    assert outcome.said("V", "NBR8800_Load_live on L") == (status == "pass")


def test_with_no_member_on_a_support_a_floors_load_is_listed_all_the_same(tmp_path):
    assert entries(floor(load(Area=2), forces(0.5)).checked(tmp_path, analyse=True), "L (#")


def test_a_load_on_a_roof_of_slabs_is_not_its_rafters(tmp_path):
    model = Related()
    slab = model.box("L", (0, -500, 177), (6000, 500, 300), "IfcSlab", "C30")
    model.whole("R", [model.girder(sets=LIGHT), slab], "IfcRoof", sets=load(Area=10))
    outcome = model.checked(tmp_path)
    assert outcome.codes("V") == {"unused_input"} and entries(outcome, "on R (#")


def test_a_slab_on_the_ground_holds_back_no_column(tmp_path):
    model = Related()
    model.column("P", 0, 0, 3000, -400, load={"Axial": 10})
    model.box("L", (-900, -900, -150), (900, 900, 0), "IfcSlab", "C30", sets=load(Area=10))
    outcome = model.checked(tmp_path)
    assert outcome["P"].status == "pass" and entries(outcome, "on L")


@pytest.mark.parametrize("ifc_class", ["IfcWall", "IfcBeam"])
def test_a_load_on_a_wall_or_on_a_skipped_plate_concerns_the_beam_under_it(tmp_path, ifc_class):
    model = Related()
    model.girder(sets=LIGHT)
    high = (6000, 70, 3000) if ifc_class == "IfcWall" else (300, 200, 190)
    model.box("X", (0, -70, 177), high, ifc_class, sets=load(Point=300))
    assert model.checked(tmp_path).codes("V") == {"unused_input"}


@pytest.mark.parametrize("analyse", [False, True])
@pytest.mark.parametrize("holder", ["IfcBuilding", "IfcBuildingStorey"])
@pytest.mark.parametrize("sets", [KX, load(Area=10), forces(2)])
def test_a_set_on_a_storey_holds_back_its_members(tmp_path, holder, sets, analyse):
    model = Related().bay(design={"Base": "fixed"}, load={"Axial": 1})
    model.give(model.spatial(holder), sets)
    outcome = model.checked(tmp_path, FLOOR if analyse else "", analyse=analyse)
    assert "unused_input" in outcome.codes("C00") and outcome["C00"].status == "unchecked"


def test_a_load_on_a_space_concerns_the_steel_under_it(tmp_path):
    model = floor({})
    model.box("room", (0, 0, 300), (6000, 4000, 3000), "IfcSpace", None, sets=load(Area=10))
    assert statuses(model.checked(tmp_path)) == ["unchecked", "unchecked", "pass"]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_a_set_on_a_material_holds_back_what_is_made_of_it(tmp_path, schema):
    model = Related(schema)
    model.girder(sets=forces(0.5))
    model.girder("W", 4000, forces(0.5), material="ASTM A36")
    listed, material = [model._property("Kx", 2.1)], model._once("IfcMaterial", "ASTM A36")
    if schema == "IFC4":
        model.add("IfcMaterialProperties", "NBR8800_Design", None, listed, material)
    else:
        model.add("IfcExtendedMaterialProperties", material, listed, None, "NBR8800_Design")
    outcome = model.checked(tmp_path)
    assert (outcome["V"].status, outcome.codes("W")) == ("pass", {"unused_input"})


@pytest.mark.parametrize(
    ("sets", "status"), [(KX, "unchecked"), ({"NBR8800_Design": {"Lb": 0}}, "pass")]
)
def test_a_design_set_on_a_slab(tmp_path, sets, status):
    outcome = floor(sets).checked(tmp_path)
    assert statuses(outcome) == [status, status, "pass"] and entries(outcome, "on L")


def test_what_concerns_no_member_is_listed_all_the_same(tmp_path):
    model = Related()
    model.girder(sets=forces(0.5))
    model.bare("idle", "IfcBeamType", sets=forces(2))
    model._property_sets(load(Line=10))
    model.girder("concrete", 4000, forces(2), material="C30", ifc_class="IfcFooting")
    model.box("pad", (0, 9000, 0), (6000, 9300, 600), "IfcBeam", "C30", sets=load(Line=3))
    outcome = model.checked(tmp_path)
    assert outcome["V"].status == "pass"
    assert all(entries(outcome, words) for words in ("on idle", "NBR8800_Load_live (#", "on pad"))


def test_many_holders_make_one_entry(tmp_path):
    model = Related()
    model.girder(sets=LIGHT)
    for x in range(0, 6000, 200):
        model.box("tread", (x, -100, 177), (x + 200, 100, 183), sets=load(Area=50))
    assert len(model.checked(tmp_path).checked.results.unused_inputs) == 1


def test_a_plates_damaged_load_is_not_taken_for_none(tmp_path):
    path = floor(load(Area=10), ifc_class="IfcPlate").save(tmp_path / "m.ifc")
    edit(path, r"#\d+= ?IFCPROPERTYSINGLEVALUE\('Area'.*", "")
    assert [one.status for one in check(path).members][:2] == ["unchecked"] * 2


def bar(model, name, beam=None):
    item = model._root("IfcStructuralCurveMember", name, *[None] * 4, Raw(".PIN_JOINED_MEMBER."))
    if beam:
        model._root("IfcRelAssignsToProduct", None, None, [item], None, ref(beam))
    return item


def acting(model, item, ifc_class):
    values = model.add("IfcStructuralLoadSingleForce", None, None, None, 9e5)
    activity = model._root(ifc_class, *[None] * 5, values, Raw(".LOCAL_COORDS."))
    model._root("IfcRelConnectsStructuralActivity", None, None, item, activity)


@pytest.mark.parametrize(("sets", "status"), [(LIGHT, "unchecked"), (forces(0.5), "pass")])
def test_the_files_own_loads_are_not_dropped(tmp_path, sets, status):
    model = Related()
    model.girder("W", 4000, LIGHT)
    acting(model, bar(model, "1", model.girder(sets=sets)), "IfcStructuralPointAction")
    outcome = model.checked(tmp_path)
    assert (outcome["V"].status, outcome["W"].status) == (status, "pass")
    assert entries(outcome, "IfcStructuralPointAction")


def test_results_on_a_bar_that_is_tied_to_nothing_concern_its_namesake(tmp_path):
    model = Related()
    model.girder(sets=LIGHT)
    acting(model, bar(model, "V"), "IfcStructuralCurveReaction")
    assert model.checked(tmp_path).codes("V") == {"unused_input"}


def test_a_set_on_a_bar_concerns_the_member_that_it_stands_for(tmp_path):
    model = Related()
    model.girder("W", 4000, LIGHT)
    model.give(int(bar(model, "1", model.girder(sets=LIGHT))[1:]), forces(2))
    outcome = model.checked(tmp_path)
    assert (outcome.codes("V"), outcome["W"].status) == ({"unused_input"}, "pass")
