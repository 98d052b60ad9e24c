"""Steel or not, and of which grade."""

import pytest

from ifccheck.base.errors import InputError
from ifccheck.model.body import Dimensions
from ifccheck.model.element import Material
from tests.support.elements import W310X38, codes, element, identifier, identify

BLOCK = Dimensions("bar", 600, 200)
ANGLE = Dimensions("L", 130, 65, 8, 8)


@pytest.mark.parametrize(
    ("material", "size"),
    [
        ("Stahlbeton", BLOCK),
        ("Concreto C30", Dimensions("I", 1200, 400, 150, 200)),
        ("STEEL/NEOPRENE", Dimensions("bar", 100, 10)),
        (Material("STEEL/NEOPRENE", "STEEL"), ANGLE),
        (Material("Alumínio", fy=240), Dimensions("RHS", 100, 50, 3, 3)),
        (Material("M1", "Concrete"), BLOCK),
        (("Concrete", "Steel"), BLOCK),
        ("C24", None),
        ("CONCRETE/BETON", Dimensions("CHS", 65, 65, 2.5, 2.5)),
    ],
)
def test_what_is_not_steel_is_skipped_whatever_grade_is_given(material, size):
    identity = identifier("A36").identify(element(None, size, material), None, "A36")
    assert identity.skip.code == "not_steel"


@pytest.mark.parametrize(
    ("material", "size"),
    [
        ("CONCRETE/FAKTOR", ANGLE),
        ("Wood", W310X38),
        ("Aço, cor cobre", Dimensions("rod", 12, 12)),
        ("Metal - iron", W310X38),
        ("P06", Dimensions("rod", 12, 12)),
        (Material("Stainless steel", fy=210), W310X38),
    ],
)
def test_a_doubtful_material_is_unchecked_and_the_default_grade_does_not_serve_it(material, size):
    member = element(None, size, material)
    identity = identifier("A36").identify(member)
    assert (identity.skip, identity.grade, codes(identity)) == (None, None, ["no_grade"])
    assert "[catalog.grade_aliases]" in identity.reasons[0].message
    assert identifier().identify(member, grade="A36").grade.source == "override"


@pytest.mark.parametrize("material", [None, "Unknown", "Aço", Material("Unnamed", "steel")])
def test_the_default_grade_serves_a_steel_shape_with_no_grade(material):
    member = element(None, W310X38, material)
    assert codes(identifier().identify(member)) == ["no_grade"]
    identity = identifier("A36").identify(member)
    assert (identity.grade.steel.fy, identity.grade.source) == (250, "default")
    assert "default" in identity.assumptions[0]


def test_the_default_grade_never_replaces_a_stated_one():
    assert identifier("A572-50").identify(element(None, W310X38, "S235JR")).grade.steel.fy == 235


@pytest.mark.parametrize(
    "size", [BLOCK, Dimensions("bar", 160, 60), Dimensions("rod", 48, 48), None]
)
def test_the_default_grade_does_not_make_steel_of_any_shape(size):
    identity = identifier("A36").identify(element(None, size, None, length=6000.0))
    assert identity.grade is None


def test_a_concrete_section_named_in_centimetres_is_not_a_steel_angle():
    assert identify("L 40x40x15", Dimensions("L", 400, 400, 150, 150), "Concreto").skip


def test_a_family_name_can_tell_that_a_block_is_concrete():
    assert identify(None, BLOCK, None, name="Concrete-Rectangular Beam:200 x 600:1").skip
    assert not identify(None, BLOCK, None, name="Column C30").skip


def test_an_unknown_default_grade_stops_the_run():
    with pytest.raises(InputError, match=r"--grade.*'A63' is not a known steel grade"):
        identifier("A63")


@pytest.mark.parametrize(
    "place",
    [
        {"sets": {"Steel & Graphics Common": {"Grade": "A572 GR.50"}}},
        {"sets": {"Additional Properties": {"MATERIALGRADE": "A572-50"}}},
        {"sets": {"Materials and Finishes": {"Structural Material": "ASTM A572 Gr 50"}}},
        {"description": "Mark:M1 Pos:M1 Material:A572 GR.50"},
    ],
)
@pytest.mark.parametrize("material", [None, "Steel_Undefined", "A572", "Steel 345 MPa"])
def test_a_grade_in_a_property(place, material):
    identity = identify(None, W310X38, material, **place)
    assert (identity.grade.steel.name, identity.grade.source) == ("ASTM A572 Gr 50", "property")
    assert identity.warnings == ()


def test_the_lower_of_two_stated_grades_governs():
    identity = identify(None, W310X38, "A572-50", sets={"Tekla Common": {"Grade": "A36"}})
    assert identity.grade.steel.fy == 250
    assert "ASTM A572 Gr 50" in identity.warnings[0]


@pytest.mark.parametrize(
    ("material", "fy", "warned"),
    [
        (Material("A572-50", fy=250), 250, True),
        (Material("A36", fy=345), 250, True),
        (Material("A36", fy=248.2), 250, False),
        (Material("A36", fy=0.25), 250, True),
        (Material("M7", fy=300, fu=410), 300, False),
    ],
)
def test_a_stated_yield_stress(material, fy, warned):
    identity = identify(None, W310X38, material)
    assert (identity.grade.steel.fy, bool(identity.warnings)) == (fy, warned)


def test_a_stated_yield_stress_does_not_undo_a_step_of_thickness():
    identity = identify("HEB300", material=Material("S275", fy=275))
    assert (identity.grade.steel.fy, identity.warnings) == (265, ())


def test_the_thicker_of_two_readings_sets_the_strength():
    assert identify("HEB300", W310X38, "S275").grade.steel.fy == 265


def test_only_the_steel_of_a_composite_member_is_checked():
    identity = identify(None, W310X38, ("Concrete", "A36"))
    assert identity.grade.steel.fy == 250 and "only its steel" in identity.warnings[0]


def test_a_stronger_grade_of_the_users_wins_with_a_warning():
    identity = identifier().identify(element(None, W310X38, "S235JR"), grade="A572-50")
    assert identity.grade.steel.fy == 345 and "S235" in identity.warnings[0]
    assert codes(identifier().identify(element(None, W310X38), grade="A63")) == ["no_grade"]


def test_the_user_can_dismiss_a_material():
    member = element(None, ANGLE, "CONCRETE/FAKTOR")
    assert identifier(not_steel=("faktor",)).identify(member).skip.code == "not_steel"
