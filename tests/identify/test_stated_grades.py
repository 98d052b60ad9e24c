"""The default grade never overrules one that is stated, wherever that is."""

import pytest

import ifccheck
from ifccheck.model.body import Dimensions
from ifccheck.model.element import Material, Property
from samples import profiles
from samples.builder import Builder
from tests.support.elements import W310X38, codes, element, identifier

DEFAULT = "A572 Gr 50"


def with_default(material="Steel", default=DEFAULT, size=W310X38, **options):
    return identifier(default).identify(element(size=size, material=material, **options))


def in_property(name, value):
    return {"sets": {"Other": {name: value}}}


@pytest.mark.parametrize("material", [None, "Steel", "<Unnamed>", "033 - constructief staal"])
@pytest.mark.parametrize(
    "place",
    [
        *(
            in_property(name, "A36")
            for name in (
                *("staalkwaliteit", "Stahlgüte", "Tipo de aço", "Calidad del acero", "STEEL_GRADE"),
                *("Material Name", "Werkstoff", "Specification", "Steel type", "Comments"),
            )
        ),
        in_property("Remark", "Steel to ASTM A36, painted"),
        in_property("Yield strength", "250 MPa"),
        in_property("fy", 250.0),
        in_property("Grau do aço", 250.0),
        in_property("Material Mark", "A36"),
        *({"tag": tag} for tag in ("A36", "ASTM A36")),
        in_property("Tensão de escoamento", "25 kN/cm²"),
        in_property("YieldStress", Property("fy", 2.5e8, "IfcPressureMeasure", "stress", 1e-6)),
        *({key: "W310x38.7 A36"} for key in ("profile", "name", "type_name", "object_type")),
        {"name": "Wall beam:W310X38.7 (ASTM A-36):208949"},
        {"name": "Viga A36"},
        {"name": "A36"},
        {"description": "Viga em aço MR250"},
        {"description": "fy = 250 MPa"},
    ],
)
def test_a_grade_is_found_wherever_it_is_stated(material, place):
    identity = with_default(material, **place)
    assert (identity.grade.steel.fy, identity.reasons) == (250, ())


@pytest.mark.parametrize(
    "material",
    [
        Material("Steel", "A36"),
        Material("M1", "ASTM A36"),
        Material("Steel", remarks=(("Description", "Structural steel, ASTM A36"),)),
        Material("Aço 01", remarks=(("StructuralGrade", "A36"),)),
        Material("Steel", remarks=(("YieldStress", "250.0"),)),
        ("<Unnamed>", "A36"),
        ("A36", "Steel", "noname", "Material 1"),
    ],
)
def test_a_grade_beside_a_materials_name(material):
    identity = with_default(material)
    assert (identity.grade.steel.fy, identity.reasons, identity.warnings) == (250, (), ())


def test_a_grades_number_that_is_no_stress_is_not_replaced_by_the_default():
    assert codes(with_default(**in_property("Grau do aço", 36.0))) == ["no_grade"]


def test_a_grade_in_a_materials_description_is_read_from_the_file(tmp_path):
    model = Builder()
    model.member("V", profiles.W310X38, (0, 0, 0), (3000, 0, 0), material="Steel")
    path = model.save(tmp_path / "model.ifc")
    path.write_text(path.read_text().replace("IFCMATERIAL('Steel',$", "IFCMATERIAL('Steel','A36'"))
    assert ifccheck.check(path, grade=DEFAULT).members[0].grade.name == "ASTM A36"


def test_a_grade_in_a_name_is_held_against_the_materials():
    identity = with_default("A572-50", None, profile="W310x38.7 A36")
    assert identity.grade.steel.fy == 250 and "two grades" in identity.warnings[0]


@pytest.mark.parametrize("name", ["IPE300 S355", "Beam S355J2", "Staal S355"])
def test_a_stronger_grade_in_a_name_goes_before_the_default_too(name):
    assert with_default(default="A36", size=None, name=name, profile="IPE300").grade.steel.fy == 355


def test_a_piece_mark_gives_no_grade_and_lowers_no_stated_one():
    assert with_default(default="A36", name="S355").grade.steel.fy == 250
    assert codes(with_default(default=None, name="S355")) == ["no_grade"]
    stated = with_default("A572-50", name="A36")
    assert (stated.grade.steel.fy, stated.warnings) == (345, ())


@pytest.mark.parametrize(
    "place",
    [
        {"profile": "HE A 500", "size": None},
        {"profile": "S 460 x 104", "size": None},
        {"description": "Mark:A36 Pos:A36"},
        {"name": "Q235"},
        {"name": "Viga A106"},
        {"description": "Galvanized to ASTM A123, bolts ASTM A325"},
        in_property("Steel tensile strength", "450 MPa"),
        in_property("Material code", "355"),
        in_property("Bolt grade", "A325"),
        in_property("Plate material", "A36"),
        in_property("Assembly mark", "A36"),
        in_property("Steel type", "Primary"),
        in_property("Comments", "Concrete slab of 30 MPa"),
        {"sets": {"Reactions": {"Fx": 10.0, "Fy": 200.0}}},
    ],
)
def test_what_is_no_grade_of_the_member_leaves_the_default(place):
    identity = with_default(**place)
    assert (identity.grade.source, identity.reasons, identity.warnings) == ("default", (), ())


@pytest.mark.parametrize(
    "place",
    [
        {"profile": "W310x38.7 Q235B"},
        {"name": "Viga ASTM A283"},
        in_property("Steel quality", "P06"),
        in_property("Material Name", "SS400"),
        {"material": Material("Steel", "ASTM A283")},
        {"material": ("A572-50", "ASTM A283")},
        {"material": "P06", **in_property("Comments", "Was ASTM A572-50")},
    ],
)
def test_an_unknown_grade_never_takes_another(place):
    assert codes(with_default(**place)) == ["no_grade"]


def test_an_unknown_name_beside_a_grade_is_reported():
    identity = with_default(("A36", "Red paint"))
    assert identity.grade.steel.fy == 250 and "Red paint" in identity.warnings[0]


@pytest.mark.parametrize(
    "place",
    [
        {"material": Material("Steel", fy=0.25)},
        {"material": Material("", fy=250_000)},
        {"material": Material("Steel", remarks=(("YieldStress", "250000.0"),))},
        in_property("fy", 2.5e8),
    ],
)
def test_a_yield_stress_in_a_wrong_unit_is_not_replaced_by_the_default(place):
    identity = with_default(**place)
    assert codes(identity) == ["no_grade"]
    assert "250 MPa" in identity.reasons[0].message and "unit" in identity.warnings[0]


def test_a_yield_stress_in_a_wrong_unit_may_lower_a_named_grade():
    assert with_default(Material("A572-50", fy=0.25)).grade.steel.fy == 250


def test_a_grade_in_a_name_does_not_make_steel_of_concrete():
    assert with_default("Concreto", size=None, name="Viga com insertos ASTM A36").skip


def test_a_class_of_concrete_is_skipped_unless_the_shape_is_a_steel_one():
    for name in ("HA-25, Yc=1.5", "M20", "B25"):
        assert with_default(name, size=Dimensions("bar", 300, 300)).skip.code == "not_steel"
    assert codes(with_default("M20", size=Dimensions("rod", 20, 20))) == ["no_grade"]
