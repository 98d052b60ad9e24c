"""Sets, materials and openings on relatives. Ratios are of the course example's 450.70 kN·m."""

import pytest
from pytest import approx

from samples import profiles
from tests.attribution.related import A36, A572, BRACED, Related, entries, forces, load
from tests.support.frames import HELD, PLAIN
from tests.support.ifc_text import SCHEMAS, edit, read

ID = "2aaaaaaaaaaaaaaaaaaaaa"
ANGLE = profiles.angle(None, 76.2, 76.2, 6.35)
PART = "IfcBuildingElementPart"


def in_parts(model, sets=None, own=None, **of_part):
    """A beam with no body, whose part has one; and that part."""
    part = model.member("p", profiles.W360X79, (0, 0, 0), (6000, 0, 0), ifc_class=PART, **of_part)
    sets = {**BRACED, **(sets or {})}
    return model.whole("V", [part], "IfcBeam", sets=sets, material=own), part


def cleat(model, name="cleat"):
    return model.member(name, ANGLE, (0, 100, -100), (0, 100, 100))


def end_plate(model, **options):
    return model.box("plate", (-12, -110, -190), (0, 110, 190), **options)


PLACES = {
    "assembly": lambda m, beam, **given: m.whole("A", [beam], **given),
    "nest": lambda m, beam, **given: m.whole("A", [beam], nested=True, **given),
    "outer assembly": lambda m, beam, **given: m.whole("B", [m.whole("A", [beam])], **given),
    "group": lambda m, beam, **given: m.group("G", [beam], **given),
    "system": lambda m, beam, **given: m.group("G", [beam], "IfcSystem", **given),
    "assembly's group": lambda m, beam, **given: m.group("G", [m.whole("A", [beam])], **given),
    "roof of rafters": lambda m, beam, **given: m.whole("R", [beam], "IfcRoof", **given),
    "part": lambda m, beam, **given: m.hold(beam, [m.bare("p", PART, **given)]),
    "part's part": lambda m, beam, **given: m.hold(
        beam, [m.whole("p", [m.bare("q", PART, **given)], PART)]
    ),
    "type": lambda m, beam, **given: m.typed(beam, **given),
}


@pytest.mark.parametrize("schema", SCHEMAS)
@pytest.mark.parametrize("place", PLACES)
def test_a_relatives_forces_are_the_members(tmp_path, place, schema):
    model = Related(schema)
    PLACES[place](model, model.girder(), sets=forces(2))
    outcome = model.checked(tmp_path)
    assert outcome["V"].utilization == approx(2, rel=0.005)
    assert set(outcome.results) == {"V"} and not outcome.checked.results.unused_inputs


def test_the_sets_of_an_assemblys_type_are_its_members(tmp_path):
    model = Related()
    model.typed(model.whole("A", [model.girder()]), sets=forces(2))
    assert model.checked(tmp_path)["V"].utilization == approx(2, rel=0.005)


def test_an_assemblys_load_counts_once_and_not_on_its_plates_and_cleats(tmp_path):
    model = Related()
    beam = model.girder(sets={"NBR8800_Design": {"Lb": 0, "SupportedAt": "both"}})
    parts = [beam, cleat(model), end_plate(model, ifc_class="IfcBeam")]
    model.whole("A", parts, sets=load(Point=10) | {"NBR8800_Design": {"Profile": "W360x79"}})
    outcome = model.checked(tmp_path, HELD + PLAIN, analyse=True)
    assert outcome.balance("live").applied[2] == approx(-10)
    assert not any(outcome.balance("live").lost)
    assert outcome["plate"].status == "skipped"
    assert not outcome["cleat"].section.name.startswith("W")


def test_each_member_of_a_beam_system_has_its_load(tmp_path):
    model = Related()
    model.whole("A", [model.girder("V1"), model.girder("V2", 2000, end=900)], sets=forces(2))
    outcome = model.checked(tmp_path)
    assert [outcome[name].status for name in ("V1", "V2")] == ["fail", "fail"]


def test_a_profile_named_on_the_assembly_of_one_member_is_held_against_its_body(tmp_path):
    model = Related()
    model.whole("A", [model.girder(sets=forces(0.9))], sets={"Tekla": {"Profile": "W250x17.9"}})
    assert model.checked(tmp_path)["V"].status != "pass"


def test_a_member_nested_in_another_keeps_its_own(tmp_path):
    model = Related()
    model.hold(model.girder(sets=forces(0.5)), [model.girder("inner", 2000, forces(2))], True)
    outcome = model.checked(tmp_path)
    assert (outcome["V"].status, outcome["inner"].status) == ("pass", "fail")


def test_a_plates_skip_and_profile_are_not_its_members(tmp_path):
    model = Related()
    own = {"NBR8800_Design": {"Skip": "a plate", "Profile": "W610x101"}}
    model.hold(model.girder(sets=forces(2)), [end_plate(model, sets=own)])
    assert model.checked(tmp_path)["V"].utilization == approx(2, rel=0.005)


@pytest.mark.parametrize(
    ("config", "table"),
    [
        ("", f"GlobalId,MxSd\n{ID},901.4\n"),
        ("", "Name,MxSd\nA,901.4\n"),
        (f'[[group]]\nglobal_id = "{ID}"\nforces = {{ MxSd = 901.4 }}', None),
    ],
)
def test_a_table_or_a_group_names_a_member_by_its_assembly(tmp_path, config, table):
    model = Related()
    model.whole("A", [model.girder(), cleat(model)], global_id=ID)
    outcome = model.checked(tmp_path, config, table)
    assert outcome["V"].utilization == approx(2, rel=0.005)
    assert set(outcome.results) == {"V", "cleat"} and "no_loads" in outcome.codes("cleat")


def test_a_damaged_set_of_an_assembly_holds_its_member_back(tmp_path):
    model = Related()
    model.whole("A", [model.girder()], sets=forces(2))
    path = edit(model.save(tmp_path / "m.ifc"), r"('NBR8800_Forces',\$,\(#)\d+", r"\g<1>99999")
    assert [reason.code for reason in read(path).elements[0].reasons] == ["bad_value"]


def test_a_cycle_of_assemblies_ends(tmp_path):
    model = Related()
    inner = model.whole("A", [model.girder()], sets=forces(2))
    model.hold(inner, [model.whole("B", [inner])])
    model.void(inner, (2800, -200, -130), (3200, 200, 130))
    assert model.checked(tmp_path)["V"].status != "pass"


@pytest.mark.parametrize("own", [None, "<Unnamed>", "Steel"])
@pytest.mark.parametrize(
    "given",
    [{"material": A36}, *({"sets": {"X": {name: "A36"}}} for name in ("Grade", "Steel quality"))],
)
@pytest.mark.parametrize("place", PLACES)
def test_the_default_grade_never_overrules_a_relatives(tmp_path, place, given, own):
    model = Related()
    PLACES[place](model, model.girder(sets=forces(0.5), material=own), **given)
    assert model.checked(tmp_path, grade=A572)["V"].grade.fy == 250


@pytest.mark.parametrize("placeholder", ["<By Category>", "Steel", "Undefined"])
def test_nor_does_a_placeholder_in_a_property_hide_the_types(tmp_path, placeholder):
    model = Related()
    own, typed = ({"Pset_X": {"Grade": grade}} for grade in (placeholder, "A36"))
    model.girder(sets=forces(0.5) | own, type_sets=typed, material=None)
    assert model.checked(tmp_path, grade=A572)["V"].grade.fy == 250


@pytest.mark.parametrize("own", [None, A572])
def test_the_parts_that_are_a_members_body_give_its_grade(tmp_path, own):
    model = Related()
    in_parts(model, forces(0.5), own, material=A36)
    assert model.checked(tmp_path, grade=A572)["V"].grade.fy == 250


@pytest.mark.parametrize("other", ["STEEL", "CONCRETE", "Timber"])
def test_a_members_own_grade_is_not_spoilt(tmp_path, other):
    model = Related()
    beam = model.girder(sets=forces(0.9))
    bolt = model.box("bolt", (0, 0, 0), (20, 20, 60), "IfcMechanicalFastener", "ASTM A307")
    model.hold(beam, [end_plate(model), bolt])
    model.whole("A", [beam], material=other)
    beam = model.checked(tmp_path)["V"]
    assert (beam.utilization, beam.warnings) == (approx(0.9, rel=0.005), ())


@pytest.mark.parametrize(("plate", "default"), [(A36, A572), (A572, A36)])
def test_a_plates_grade_only_lowers_the_default(tmp_path, plate, default):
    model = Related()
    model.hold(model.girder(sets=forces(0.5), material=None), [end_plate(model, material=plate)])
    assert model.checked(tmp_path, grade=default)["V"].grade.fy == 250


def test_a_weaker_type_is_overruled_aloud(tmp_path):
    model = Related()
    model.typed(model.girder(sets=forces(0.9)), material=A36)
    outcome = model.checked(tmp_path)
    assert outcome["V"].status == "pass" and outcome.said("V", "overrules its type's")


def test_an_unknown_grade_on_a_relative_is_not_replaced_by_the_default(tmp_path):
    model = Related()
    model.whole("A", [model.girder(sets=forces(0.5), material="Steel")], material="XQ 190")
    assert "no_grade" in model.checked(tmp_path, grade=A572).codes("V")


@pytest.mark.parametrize("place", ["assembly", "outer assembly", "roof of rafters"])
def test_an_opening_in_a_whole_voids_only_what_it_cuts(tmp_path, place):
    model = Related()
    inner = model.whole(
        "both", [model.girder(sets=forces(0.5)), model.girder("W", 900, forces(0.5))]
    )
    model.void(PLACES[place](model, inner), (2800, -200, -130), (3200, 200, 130))
    outcome = model.checked(tmp_path)
    assert (outcome.codes("V"), outcome["W"].status) == ({"castellated"}, "pass")


@pytest.mark.parametrize("host", ["member", "part", "assembly"])
def test_an_opening_voids_a_member_in_parts(tmp_path, host):
    model = Related()
    beam, part = in_parts(model, forces(0.5))
    hosts = {"member": beam, "part": part, "assembly": model.whole("A", [beam])}
    model.void(hosts[host], (2800, -200, -130), (3200, 200, 130))
    assert model.checked(tmp_path).codes("V") == {"castellated"}


def test_what_trims_a_stiffener_does_not_cut_its_beam(tmp_path):
    model = Related()
    stiffener = model.box("stiffener", (3000, -100, -160), (3010, 100, 160))
    model.hold(model.girder(sets=forces(0.5)), [stiffener])
    model.void(stiffener, (2700, -6, -170), (3300, 6, 170))
    outcome = model.checked(tmp_path)
    assert outcome["V"].status == "pass" and not entries(outcome, "")


@pytest.mark.parametrize(("own", "fy"), [(None, 250), ("Steel", 250), (A572, 345)])
@pytest.mark.parametrize("place", ["IfcBuilding", "IfcBuildingStorey"])
def test_nor_does_the_default_overrule_a_buildings_grade(tmp_path, place, own, fy):
    model = Related()
    model.girder(sets=forces(0.5), material=own)
    model.give(model.spatial(place), {}, A36)
    assert model.checked(tmp_path, grade=A572)["V"].grade.fy == fy


@pytest.mark.parametrize("place", PLACES)
def test_a_parameter_of_any_combination_is_read_on_any_relative(tmp_path, place):
    model = Related()
    sets = {"Estrutural": {"NBR8800_ELU2_MxSd": "901.4 kN.m"}}
    PLACES[place](model, model.girder(sets=forces(0.1)), sets=sets)
    outcome = model.checked(tmp_path)
    assert outcome["V"].utilization == approx(2, rel=0.005)
    assert not outcome.checked.results.unused_inputs


@pytest.mark.parametrize(
    ("name", "config"),
    [
        ("NBR8800_live_Lien", ""),
        ("NBR8800_live_Line", '[[map]]\nset = "Estrutural"\nproperty = "M"\nto = "MxSd"\n'),
    ],
)
def test_a_parameter_that_is_not_read_holds_its_member_back(tmp_path, name, config):
    model = Related()
    model.girder(sets=forces(0.1) | {"Estrutural": {name: 60, "M": 1}})
    assert model.checked(tmp_path, config).codes("V") == {"unused_input"}
