"""Roles, proxies, lengths, and the names that are reported for the whole model."""

import re
import tomllib

import pytest
from msgspec.structs import replace

import ifccheck
from ifccheck.model.body import Body, Dimensions
from ifccheck.model.element import Property
from samples.builder import Builder
from samples.profiles import rectangle
from tests.support.elements import W310X21, W310X38, codes, element, identifier, identify


@pytest.mark.parametrize(
    "member",
    [
        element("PL9.5X234.9", Dimensions("bar", 234.9, 9.5), length=300.0),
        element("CH8x241", None, length=431.0),
        element("PL6*60", Dimensions("bar", 60, 54.2), length=6.0),
        element("PL12*300", Dimensions("other", 420, 300), length=12.0),
        element(None, Dimensions("other", 420, 300), length=12.0),
        element("PL15*300", Dimensions("bar", 300, 15), length=5000.0),
        element("PL1*1", Dimensions("bar", 1, 1)),
        element(None, Dimensions("RHS", 150, 50, 3, 3), None, predefined_type="MULLION"),
        element(None, Dimensions("bar", 150, 50), None, parent_class="IfcCurtainWall"),
        element(None, None, None, ifc_class="IfcMember", name="Rectangular Mullion:50 x 150:1"),
        element("C12x20.7", parent_class="IfcStair"),
    ],
)
def test_what_is_no_frame_member_is_skipped_unless_given_a_profile(member):
    assert identifier().identify(member).skip.code == "not_frame"
    assert identifier().identify(member, "W310x38.7").skip is None


@pytest.mark.parametrize(
    "member",
    [
        element("PL10*80", Dimensions("bar", 80, 10), length=3000.0),
        element('BC 2"x1/4"', Dimensions("bar", 50.8, 6.35), length=400.0),
        element(None, Dimensions("rod", 12.7, 12.7), length=4000.0),
        element("L4x3x5/16", length=140.0),
        element("W310X38.7", W310X38, ifc_class="IfcMember", name="Montante 3"),
        element("W310X38.7", W310X38, sets={"Pset_BeamCommon": {"LoadBearing": False}}),
        element("PL10*80", W310X38),
    ],
)
def test_ties_cleats_and_truss_verticals_are_members(member):
    identity = identifier().identify(member)
    assert (identity.skip, identity.reasons) == (None, ())


def test_plates_that_form_a_girder_are_unchecked_and_others_skipped(tmp_path):
    builder = Builder()
    web, flange = rectangle("PL10*800", 800, 10), rectangle("PL20*300", 20, 300)
    for profile, start, end, y, z in [
        (web, 0, 12000, 0, 0),
        (flange, 0, 12000, 0, -410),
        (flange, 0, 4000, 0, 410),
        (flange, 4000, 12000, 0, 410),
        (flange, 0, 12000, 0, 700),  # clear of the web
        (flange, 0, 12000, 300, 700),  # a deck: edge to edge with the last
    ]:
        builder.member(None, profile, (start, y, z), (end, y, z))
    members = ifccheck.check(builder.save(tmp_path / "m.ifc")).members
    assert [member.status for member in members] == ["unchecked"] * 4 + ["skipped"] * 2
    assert "one profile" in members[0].reasons[0].message


def test_revits_element_ids_do_not_make_new_names():
    own = identifier()
    first, second = (
        own.identify(element(None, W310X38, type_name=f"Viga:Tipo A:{number}"))
        for number in (7, 200_001)
    )
    assert first is second
    (warning,) = own.warnings()
    assert "'Viga:Tipo A' is in no table (members: 2)" in warning


@pytest.mark.parametrize(
    ("proxy", "expected"),
    [
        (element(None, W310X38, None), True),
        (element(None, Dimensions("CHS", 60, 60, 4, 4), None, length=2000.0), True),
        (element("W310X38.7", None, None, length=None), True),
        (element(None, Dimensions("rod", 20, 20), None, length=80.0), False),
        (element(None, Dimensions("CHS", 60, 60, 4, 4), "PVC"), False),
        (element(None, Dimensions("bar", 600, 200), None), False),
        (element(None, None, "A36"), False),
        (element(None, Dimensions("rod", 108, 108), None, name="Brace#5"), True),
        (element(None, Dimensions("rod", 108, 108), None, name="Lamp post"), False),
    ],
)
def test_proxies_that_look_like_members(proxy, expected):
    own = identifier()
    assert own.looks_like_member(proxy) is expected
    assert own.warnings() == ()


@pytest.mark.parametrize("text", ["W310x37", 'Viga "A" \\ padrão'])
def test_an_unmatched_name_is_reported_once_with_a_line_that_settles_it(text):
    own, member = identifier(), element(text)
    for _ in range(3):
        assert codes(own.identify(member)) == ["no_section"]
    (warning,) = own.warnings()
    assert "members: 3" in warning
    aliases = tomllib.loads(re.search("such as (.*) under", warning)[1])
    settled = identifier(profile_aliases=aliases)
    assert settled.identify(member).section.name == "W 310 x 38.7"
    assert settled.warnings() == ()


def test_an_unmatched_name_offers_the_section_that_is_drawn():
    own = identifier()
    own.identify(element("Viga tipo", W310X21))
    assert '"Viga tipo" = "W 310 x 21.0"' in own.warnings()[0]


def test_a_stand_in_solid_is_not_offered_as_an_alias():
    own = identifier()
    own.identify(element("Banzo", Dimensions("bar", 220, 220)))
    assert own.unmatched_names() == ({"Banzo": "W 310 x 38.7"}, {})


def test_no_alias_is_offered_for_a_name_that_covers_several_sections():
    own = identifier()
    for size in (W310X21, W310X38):
        own.identify(element("Viga tipo", size))
    assert "profile_aliases" not in own.warnings()[0]


def test_an_unmatched_grade_is_reported_once_and_skipped_members_are_not():
    own = identifier()
    for material in ("P06", "P06", "Concreto"):
        own.identify(element("W310x38.7" if material == "P06" else "20x50", None, material))
    (warning,) = own.warnings()
    assert "'P06'" in warning and "members: 2" in warning


def test_profile_names_are_as_written_and_canonical():
    assert identifier().profile_names(element("W12X26")) == ("W12X26", "W 310 x 38.7")


@pytest.mark.parametrize(
    ("body", "stated", "expected"),
    [
        (Body(solid_length=7670.0, drawn_length=8000.0), {}, (8000, "axis")),
        (Body(solid_length=8100.0, drawn_length=8000.0), {}, (8100, "solid")),
        (
            Body(),
            {"Length": Property("Length", 6.0, "IfcLengthMeasure", "length", 1e3)},
            (6000, "property"),
        ),
        (Body(), {"LengthNet_mm": 5200.0}, (5200, "property")),
        (Body(solid_length=float("nan")), {"Length": 6.0}, (None, None)),
    ],
)
def test_length(body, stated, expected):
    assert identifier().length(replace(element(sets={"Q": stated}), body=body)) == expected


def test_a_member_with_nothing_says_what_to_add():
    identity = identify(material=None)
    assert codes(identity) == ["no_section", "no_grade"]
    assert all("NBR8800_Design" in reason.message for reason in identity.reasons)


@pytest.mark.parametrize("mark", ["BC-12-3", "CH-10-20", "CE-101-2-3", "TC-10/2", "L-101-2"])
def test_a_mark_with_dashes_names_no_section(mark):
    identity = identifier().identify(element(None, W310X38, name=mark))
    assert (identity.section.name, identity.rival, identity.reasons) == ("W 310 x 38.7", None, ())


def test_profile_and_grade_together_make_concrete_steel():
    concrete = element(None, Dimensions("bar", 300, 200), "Concreto C30")
    assert identifier().identify(concrete, None, "A36").skip.code == "not_steel"
    identity = identifier().identify(concrete, "W310x38.7", "A36")
    assert (identity.skip, identity.reasons, identity.grade.steel.fy) == (None, (), 250)
    assert "Concreto C30" in identity.warnings[-1]


def test_a_block_drawn_for_a_profile_does_not_set_the_grades_thickness():
    block = element("W310X38.7", Dimensions("bar", 310, 165), "A572 Gr 50")
    assert identifier().identify(block).grade.steel.fy == 345
