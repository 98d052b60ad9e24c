"""The catalog as users meet it: errors, families, aliases and their own tables."""

import tomllib

import msgspec
import pytest

from ifccheck.base.errors import InputError
from ifccheck.catalog import Catalog
from ifccheck.config import Config


def catalog(toml=""):
    return Catalog(msgspec.convert(tomllib.loads(toml), Config))


@pytest.mark.parametrize(
    ("name", "nearest"),
    [("W310x37", "W 310 x 38.7"), ("IPE 250", "IPE 240"), ("WW310x38.7", "W 310 x 38.7")],
)
def test_an_unknown_section_names_the_nearest(name, nearest):
    with pytest.raises(InputError, match=f"Nearest: {nearest}"):
        catalog().section(name)


def test_an_ambiguous_section_names_both():
    with pytest.raises(InputError, match=r"\(bf 120\); VS 300 x 28 \(bf 140\)"):
        catalog().section("VS 300 x 28")


@pytest.mark.parametrize("name", ["A527-50", "Steel", "Concreto"])
def test_an_unknown_grade_names_the_nearest(name):
    with pytest.raises(InputError, match="Nearest: "):
        catalog().grade(name)


def test_a_grade_keeps_the_released_name_of_its_caveat():
    (grade,) = catalog().known_grade("ASTM A913 Gr 50").grades
    assert grade.doubt == grade.caveat == "one source"


def test_a_family_is_lightest_first():
    own = catalog()
    family = own.family(own.section("W410x60"))
    assert (len(family), family[0].name, family[-1].name) == (100, "W 150 x 13.0", "W 610 x 217.0")


@pytest.mark.parametrize(
    ("name", "series"),
    [
        ("PS 560x250x16x6.35", {"VS", "CVS", "CS"}),
        ("TR 150x100x2", {"TR", "TQ"}),
        ("L 150x90x10", {"L"}),
        ("Ø 20 mm", set()),
    ],
)
def test_a_section_in_no_table_has_the_brazilian_series_of_its_shape(name, series):
    own = catalog()
    family = own.family(own.section(name))
    assert {size.family for size in family} == series
    assert own.family(own.section(name)) is family


@pytest.mark.parametrize(
    ("grade", "first", "second", "fy"),
    [
        ("S275", "HEB300", "IPE300", 275),
        ("S275", "IPE300", "HEB300", 265),
        ("S275 fy=250", "HEB300", "IPE300", 250),
        ("Steel 345 MPa", "IPE300", "HEB300", 345),
        ("A572 Gr 60", "IPE300", "VS 1500 x 488", None),
    ],
)
def test_a_grade_follows_the_thickness_of_another_section(grade, first, second, fy):
    own = catalog()
    regraded = own.regraded(own.grade(grade, own.section(first)), own.section(second))
    assert (regraded and regraded.steel.fy) == fy


def test_aliases_ignore_case_accents_and_spaces():
    own = catalog(
        '[catalog.profile_aliases]\n"Viga Padrão" = "W310x38.7"\n'
        '[catalog.grade_aliases]\nP06 = "A36"'
    )
    assert own.section("VIGA  PADRAO").name == "W 310 x 38.7"
    assert own.section("Família:Viga Padrão").name == "W 310 x 38.7"
    assert own.grade("STEEL/p06").steel.fy == 250


def test_the_users_section():
    own = catalog(
        '[[catalog.section]]\nname = "VX 1"\nshape = "I"\nd = "50 cm"\nb = 200\ntw = "6,3"\n'
        'tf = 12.5\nwelded = true\nfamily = "VX"\n[catalog.profile_aliases]\nV1 = "vx1"'
    )
    match = own.section("V1")
    assert pytest.approx(2 * 200 * 12.5 + 475 * 6.3) == match.section.A
    assert match.section.welded and match.assumptions == ()
    assert own.matching(match.dimensions).name == "VX 1"
    assert [size.name for size in own.family(match)] == ["VX 1"]


def test_the_users_grade_has_steps_and_replaces_a_listed_one():
    own = catalog(
        '[[catalog.grade]]\nname = "S355"\nfy = "33 kN/cm²"\nfu = 450\n'
        '[[catalog.grade]]\nname = "S355"\nfy = 350\nfu = 480\nmax_thickness = 10'
    )
    assert own.grade("S355", own.section("W310x38.7")).steel.fy == 350
    assert own.grade("S355", own.section("W410x60")).steel.fy == 330
    assert own.grade("STEEL/S355JR", own.section("W410x60")).steel.fy == 330


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ('[catalog.profile_aliases]\nV1 = "W310x37"', r"profile_aliases\] 'V1'.*Nearest"),
        ('[catalog.grade_aliases]\nP06 = "A63"', r"grade_aliases\] 'P06'"),
        ('[[catalog.section]]\nname="X"\nshape="I"\nd=300', "needs d, b, tw, tf"),
        ('[[catalog.section]]\nname="X"\nshape="rod"\nd=30\ntf=3', "needs d"),
        ('[[catalog.section]]\nname="X"\nshape="CHS"\nd=30\nt=20', "do not fit"),
        ('[[catalog.section]]\nname="X"\nshape="CHS"\nd=0.3\nt=0.01', "millimetres"),
        ('[[catalog.section]]\nname="X"\nshape="rod"\nd=nan', "'X'"),
        ('[[catalog.section]]\nname="X"\nshape="rod"\nd=1e300', "'X'"),
        ('[[catalog.section]]\nname="X"\nshape="rod"\nd="3 kN"', "'X'"),
        ('[[catalog.section]]\nname="X"\nshape="rod"\nd=30\n' * 2, "name of its own"),
        ('[[catalog.grade]]\nname="X"\nfy=34.5\nfu=45', "MPa"),
        ('[[catalog.grade]]\nname="X"\nfy=345\nfu=300', "fu above fy"),
        ('[[catalog.grade]]\nname="X"\nfy=345\nfu=450\n' * 2, "of its own"),
    ],
)
def test_unusable_additions_name_the_file_and_the_row(toml, message):
    with pytest.raises(InputError, match=f"ifccheck.toml.*{message}"):
        catalog(toml)
