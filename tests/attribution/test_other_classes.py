"""Members that are exported as something else. Ratios are of the course example's 450.70 kN·m."""

import ifcopenshell
import ifcopenshell.util.element
import pytest
from pytest import approx

from samples import profiles
from tests.attribution.related import A572, BRACED, Related, entries, forces, load
from tests.support.beams import read_json, run
from tests.support.frames import FLOOR, HELD, PLAIN

ID = "2aaaaaaaaaaaaaaaaaaaaa"
PLAIN_CLASSES = ("IfcBuildingElementProxy", "IfcDiscreteAccessory", "IfcPlate")
OTHER_CLASSES = ("IfcRailing", "IfcSlab", "IfcFooting", "IfcFurniture", "IfcPipeSegment", "IfcPile")


@pytest.mark.parametrize("analyse", [False, True])
@pytest.mark.parametrize("ifc_class", [*PLAIN_CLASSES, *OTHER_CLASSES, "IfcElementAssembly"])
def test_forces_are_checked_on_any_class(tmp_path, ifc_class, analyse):
    model = Related()
    model.girder(sets=forces(2), ifc_class=ifc_class)
    assert model.checked(tmp_path, analyse=analyse)["V"].utilization == approx(2, rel=0.005)


@pytest.mark.parametrize(
    ("sets", "config", "table"),
    [
        ({"Robot": {"M": 901.4}}, '[[map]]\nset = "Robot"\nproperty = "M"\nto = "MxSd"', None),
        ({}, f'[[group]]\nglobal_id = "{ID}"\nforces = {{ MxSd = 901.4 }}', None),
        ({}, "", f"GlobalId,MxSd\n{ID},901.4\n"),
    ],
)
def test_so_are_those_of_a_map_a_group_or_a_table(tmp_path, sets, config, table):
    model = Related()
    model.girder(sets=sets, ifc_class="IfcRailing", global_id=ID)
    assert model.checked(tmp_path, config, table)["V"].utilization == approx(2, rel=0.005)


def test_a_misspelt_set_of_forces_is_not_missed(tmp_path):
    model = Related()
    model.girder(sets={"NBR8800_Forcs": {"MxSd": 900}}, ifc_class="IfcRailing")
    assert model.checked(tmp_path)["V"].status == "unchecked"


@pytest.mark.parametrize("ifc_class", PLAIN_CLASSES)
def test_a_plain_steel_member_is_listed_with_no_forces(tmp_path, ifc_class):
    model = Related()
    model.member("V", profiles.W360X79, (0, 0, 0), (6000, 0, 0), ifc_class=ifc_class)
    outcome = model.checked(tmp_path)
    assert outcome.codes("V") == {"no_loads"}
    assert len(outcome.checked.results.proxies) == (ifc_class == "IfcBuildingElementProxy")


def test_a_proxy_carries_its_share_of_the_floor(tmp_path):
    model = Related().bay(joists=(0, 6000))
    ends = ((3000, y, 3000 - 125.5) for y in (0, 5000))
    model.beam("P", *ends, profiles.W250X17, cutback=(15, 15), ifc_class=PLAIN_CLASSES[0])
    # Statics: 5 kN/m² on 3 m, over 5 m.
    moment = model.analysed(tmp_path, HELD + FLOOR + PLAIN).force("P", "MxSd")
    assert moment == approx(5 * 3 * 5**2 / 8, rel=0.005)


def test_cleats_bolts_plates_railings_and_furniture_stay_out(tmp_path):
    model = Related()
    model.girder(sets=forces(0.5))
    tube, angle = profiles.circular_tube(None, 48.3, 3), profiles.angle(None, 76.2, 76.2, 6.35)
    accessory = {"ifc_class": "IfcDiscreteAccessory"}
    model.member("cleat", angle, (0, 0, 0), (0, 0, 200), **accessory)
    model.member("anchor", profiles.rod(None, 20), (0, 0, 0), (0, 0, 1200), **accessory)
    model.box("flat", (0, 0, 0), (3000, 100, 8))
    for ifc_class in ("IfcRailing", "IfcFurniture", "IfcPipeSegment"):
        model.member("tube", tube, (0, 0, 900), (4000, 0, 900), ifc_class=ifc_class)
    rail = model.member("rail", tube, (0, 0, 0), (4000, 0, 0), ifc_class=PLAIN_CLASSES[0])
    model.whole("railing", [rail], "IfcRailing")
    assert set(model.checked(tmp_path).results) == {"V"}


@pytest.mark.parametrize("analyse", [False, True])
@pytest.mark.parametrize(
    ("ifc_class", "material"), [("IfcPlate", A572), ("IfcBeam", A572), ("IfcSlab", "C30")]
)
def test_forces_on_what_is_no_bar_leave_it_unchecked(tmp_path, ifc_class, material, analyse):
    model = Related()
    model.girder(sets=forces(0.5))
    model.box("X", (0, -200, 177), (500, 200, 190), ifc_class, material, sets=forces(2))
    outcome = model.checked(tmp_path, analyse=analyse)
    assert (outcome["V"].status, outcome.codes("X")) == ("pass", {"out_of_scope"})
    assert entries(outcome, "NBR8800_Forces on X")


def test_nor_does_its_assemblys_profile_make_a_beam_of_it(tmp_path):
    model = Related()
    gusset = model.box("X", (0, -6, 177), (500, 6, 600), sets=forces(0.1))
    model.whole("A", [model.girder(), gusset], sets={"NBR8800_Design": {"Profile": "W360x79"}})
    assert model.checked(tmp_path).codes("X") == {"out_of_scope"}


def test_a_skip_settles_it(tmp_path):
    model = Related()
    sets = forces(2) | {"NBR8800_Design": {"Skip": "checked with its joint"}}
    model.box("X", (0, -200, 177), (500, 200, 190), sets=sets)
    assert model.checked(tmp_path).codes("X") == {"user_skip"}


def test_an_assembly_of_three_plates_is_a_girder(tmp_path):
    model = Related()
    sizes = [(100, 237.5, 250), (4, -237.5, 237.5), (100, -250, -237.5)]
    plates = [model.box("p", (0, -b, low), (6000, b, high)) for b, low, high in sizes]
    model.whole("V", plates, sets=BRACED | forces(3))
    outcome = model.checked(tmp_path, grade=A572)
    assert (set(outcome.results), outcome["V"].status) == ({"V"}, "fail")
    assert outcome["V"].grade.fy == 250


def test_it_is_written_back_and_fails_the_run(tmp_path):
    model = Related()
    key = model.girder(sets=forces(2), ifc_class="IfcDiscreteAccessory")
    model.box("X", (0, 900, 0), (500, 1300, 12), sets=forces(2))
    model.whole("empty", [], sets=forces(2))
    assert run("check", model.save(tmp_path / "m.ifc"), "-o", tmp_path) == 1
    assert read_json(tmp_path / "m.json")["summary"]["unchecked"] == 2
    file = ifcopenshell.open(tmp_path / "m.checked.ifc")
    product = file.by_id(key)
    assert ifcopenshell.util.element.get_psets(product)["NBR8800_Check"]["Status"] == "fail"
    assert product.Representation.Representations[0].Items[0].StyledByItem


@pytest.mark.parametrize("ifc_class", ["IfcPile", "IfcFooting", "IfcRailing", "IfcStairFlight"])
def test_a_steel_section_with_loads_is_checked_whatever_its_class(tmp_path, ifc_class):
    model = Related()
    model.girder("control", 4000, load(Line=100))
    model.girder(sets=load(Line=100), ifc_class=ifc_class)
    outcome = model.checked(tmp_path)
    assert outcome["V"].utilization == outcome["control"].utilization > 1


@pytest.mark.parametrize(("ifc_class", "listed"), [("IfcPile", True), ("IfcFlowSegment", False)])
def test_a_tube_with_loads_is_a_member_only_as_a_pile(tmp_path, ifc_class, listed):
    model = Related()
    model.girder(y=4000, sets=forces(0.5))
    tube = profiles.circular_tube(None, 168.3, 7.1), (0, 0, -6000), (0, 0, 0)
    model.member("E", *tube, ifc_class=ifc_class, sets=load(Axial=5000))
    assert ("E" in model.checked(tmp_path).results) == listed
