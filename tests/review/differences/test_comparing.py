"""Sections and grades of bars against members'. Sizes are those of the makers' tables."""

import pytest
from msgspec.structs import replace

from ifccheck.catalog import Catalog
from ifccheck.config import Config
from ifccheck.model.body import Dimensions
from ifccheck.model.identity import Identity
from ifccheck.model.programs import ProgramBar
from ifccheck.review.differences.grades import is_same_grade
from ifccheck.review.differences.sections import analysed_section, is_same_section
from samples import profiles
from samples.builder import Builder
from tests.review.differences.linked import AGREEING, DIFFERING, bar, kinds, linked
from tests.support.runs import forces, index_of

CATALOG = Catalog(Config())
W310 = Dimensions("I", 310, 165, 5.8, 9.7)
W12 = Dimensions("I", 309.88, 164.846, 5.842, 9.652)


@pytest.mark.parametrize(
    ("modelled", "name", "size", "same"),
    [
        *(("W310X38.7", name, None, True) for name in ("W12X26", "W 310x38,7", "W310X39")),
        *(
            ("W310X38.7", name, None, False)
            for name in ("W310X44.5", "W12X30", "W310X42", "IPE300")
        ),
        *(("W310X38.7", name, None, None) for name in ("VIGA1", "C40x40", "D20", "ISMB300", None)),
        ("W310X38.7", "VIGA1", W12, True),
        ("W310X38.7", None, W310, True),
        ("W310X38.7", "VIGA1", Dimensions("I", 313, 166, 6.6, 11.2), False),
        ("W310X38.7", "W310X38.7", replace(W310, tf=12.5), False),
        ("W310X38.7", "W410X53", W310, True),
        ("W310X38.7", "W12X26", Dimensions("other", 300, 300), True),
        ("W310X38.7", "W12X26", Dimensions("I", 0, 0), True),
        ("W310X38.7", "V20X50", Dimensions("bar", 500, 200), False),
        ("HEA 200", "HE200A", None, True),
        ("HEA 200", "HE200B", None, False),
        ("IPE 200", "IPE200", None, True),
        ("IPE 200", "IPEA200", None, False),
        ("410UB53.7", "410 UB 53.7", None, True),
        ("410UB53.7", "410UB59.7", None, False),
        ("TQ 100x100x5", "TCAR 100x5", None, True),
        ("TQ 100x100x5", "TCAR 100x4", None, False),
        ("TQ 100x100x5", "SHS100x100x4.75", None, False),
        ("TC 88.9x4", "TRON 88x4", None, True),
        ("TC 88.9x4", "TUBO-D88.9X4", None, True),
        ("TC 88.9x5", "Pipe3STD", None, False),
        ("Pipe3STD", "T1", Dimensions("CHS", 88.9, 88.9, 5.1, 5.1), True),
        ("HSS6X6X1/4", "HSS6X6X1/4", Dimensions("RHS", 152.4, 152.4, 5.92, 5.92), True),
        ("HSS6X6X1/4", "HSS6X6X5/16", None, False),
        ("L 50x5", "CAE 50x5", None, True),
        ("L 50x5", "2L50X5", None, False),
        ("Ø 20", "RD20", None, True),
        ("Ø 25", "RD20", None, False),
        ("Ue 150x60x20x2", "C150X60X20X2", Dimensions("U", 150, 60, 2, 2), True),
        ("Ue 150x60x20x2", "C150X60X20X2", Dimensions("U", 150, 60, 3, 3), False),
        ("Ue 150x60x20x2", "Ue 150x60x20x2.25", None, False),
    ],
)
def test_a_section_is_the_same_however_it_is_spelt(modelled, name, size, same):
    analysed = analysed_section(name, size, CATALOG)
    assert is_same_section(analysed, CATALOG.section(modelled), (), CATALOG) is same


@pytest.mark.parametrize(
    ("modelled", "material", "fy", "same"),
    [
        ("A572 Gr 50", "A992Fy50", 344.7, True),
        ("A572 Gr 50", "ASTM A36", None, False),
        ("A572 Gr 50", "A992Fy50", 250, False),
        ("A572 Gr 50", "A588", None, False),
        ("A572 Gr 50", "S355", None, False),
        ("A572 Gr 50", "MAT1", 345, True),
        ("A572 Gr 50", "STEEL", 248, False),
        ("A572 Gr 50", "MAT1", None, None),
        ("A572 Gr 50", "MAT1", 0.345, None),
        ("A36", "STEEL A36", 248.2, True),
        ("A36", "MR250", None, True),
        ("S235", "S235 JR", None, True),
        ("S235", "S 275", None, False),
        ("A500 Gr B", "A500GrB46", 317.2, True),
        ("fy 345 MPa", "A992Fy50", None, True),
    ],
)
def test_a_grade_is_the_same_if_its_strengths_are(modelled, material, fy, same):
    section = CATALOG.section("W310X38.7")
    identity = Identity(section, CATALOG.grade(modelled, section))
    assert is_same_grade(ProgramBar("1", material=material, fy=fy), identity, (), CATALOG) is same


def test_a_member_keeps_its_verdict_and_is_warned(tmp_path):
    agreeing, run = linked(tmp_path, AGREEING), linked(tmp_path, DIFFERING)
    assert kinds(agreeing) == [] and agreeing.results.warnings == ()
    assert kinds(run) == ["section", "grade", "no_bar"]
    section, grade, _no_bar = run.results.linking.differences
    assert (section.modelled, section.analysed, section.bars) == ("W 310 x 38.7", "W360X51", ("2",))
    assert (grade.modelled, grade.analysed) == ("ASTM A572 Gr 50", "A36")
    member, before = run.results.members[1], agreeing.results.members[1]
    assert member == replace(before, warnings=(section.message,))
    assert section.members == (member.entity_id,)
    assert "forces that came from another section" in section.message


def test_only_the_bars_that_differ_are_named(tmp_path):
    bars = AGREEING | {"V1": bar("a") + bar("b", "W12X30") + bar("c", "W12X35")}
    (found,) = linked(tmp_path, bars).results.linking.differences
    assert (found.bars, found.analysed) == (("b", "c"), "W12X30; W12X35")


def test_what_cannot_be_compared_is_said_once(tmp_path):
    bars = {name: bar(name, "VIGA1", "MAT1") for name in ("V1", "V2")}
    bars |= {"V3": bar("3", material="STEEL"), "V4": bar("4", None, None)}
    run = linked(tmp_path, bars)
    sections, materials, nameless = run.results.warnings
    assert kinds(run) == [] and not any(member.warnings for member in run.results.members)
    assert "'VIGA1'" in sections and "(members: 2)" in sections
    assert "'MAT1'" in materials and "STEEL" not in materials
    assert "no section" in nameless


def test_an_alias_says_what_a_label_is(tmp_path):
    (tmp_path / "own.toml").write_text('[catalog.profile_aliases]\nVIGA1 = "W 410 x 53"\n')
    run = linked(tmp_path, AGREEING | {"V1": bar("1", "VIGA1")}, config=tmp_path / "own.toml")
    assert kinds(run) == ["section"] and run.results.warnings == ()


def test_a_label_is_the_models_own_unless_a_profile_is_given(tmp_path):
    builder, profile = Builder(), profiles.i_shape("Viga 1", 400, 200, 8, 12.5)
    given = {"NBR8800_Design": {"Profile": "W410X53"}}
    for at, sets in enumerate(({}, given)):
        ends = (0, 2000 * at, 0), (6000, 2000 * at, 0)
        builder.member(f"V{at + 1}", profile, *ends, sets=forces(MxSd=10) | sets)
    run = linked(tmp_path, {"V1": bar("1", "VIGA1"), "V2": bar("2", "VIGA1")}, builder=builder)
    assert kinds(run) == []
    assert sum("'VIGA1'" in one and "(members: 1)" in one for one in run.results.warnings) == 1


def test_steel_in_one_model_and_concrete_in_the_other(tmp_path):
    bars = AGREEING | {"V1": bar("1", "V20X50", "4000Psi"), "C1": bar("9", steel=True)}
    run = linked(tmp_path, bars)
    on_steel, on_concrete = run.results.linking.differences
    assert kinds(run) == ["grade", "grade"]
    assert on_steel.message in run.results.members[0].warnings
    concrete = run.results.members[index_of(run, "C1")]
    assert concrete.status == "skipped" and on_concrete.message in concrete.reasons[0].message
    assert kinds(linked(tmp_path, AGREEING | {"C1": bar("9", "V20X40", "C30/37")})) == []


def test_concrete_in_both_models_is_no_cause_for_a_warning(tmp_path):
    builder, solid = Builder(), profiles.rectangle(None, 400, 200)
    ends, sets = ((0, 0, 0), (6000, 0, 0)), forces(MxSd=10)
    builder.member("C1", solid, *ends, material="Concreto C30", sets=sets)
    for steel, count in ((False, 0), (None, 1)):
        run = linked(tmp_path, {"C1": bar("9", "V20X40", "MAT1", steel=steel)}, builder=builder)
        assert sum("were skipped as not steel" in one for one in run.results.warnings) == count
