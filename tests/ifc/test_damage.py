"""A fault reaches the members that depend on it, and no others."""

import re

import pytest

from ifccheck.base.errors import InputError
from samples.step import Raw
from tests.support.ifc_text import append, beams, edit, read


@pytest.fixture
def path(tmp_path):
    builder, ids = beams(colour=(0, 1, 0))
    builder.add("IfcPresentationLayerAssignment", "Steel", None, [Raw(f"#{ids[0] - 2}")])
    return builder.save(tmp_path / "model.ifc")


def damaged(path):
    return [element.name for element in read(path).elements if element.reasons]


def moment(path):
    return read(path).elements[0].sets["nbr8800_forces"].properties["mxsd"]


def id_of(path, pattern):
    return re.search(rf"(#\d+)={pattern}", path.read_text())[1]


@pytest.mark.parametrize(
    "line", ["IFCPROPERTYSINGLEVALUE", "IFCPROPERTYSET", "IFCEXTRUDEDAREASOLID", "IFCSHAPEREPR"]
)
def test_a_lost_part_touches_only_its_member(path, line):
    missing = id_of(path, line)
    edit(path, rf"{missing}=.*\n", "")
    first, second = read(path).elements
    assert f"refers to {missing}," in first.reasons[0].message
    assert not second.reasons


@pytest.mark.parametrize(
    "line",
    [r"IFCISHAPEPROFILEDEF", r"IFCMATERIAL\(", r"IFCLOCALPLACEMENT\(\$", "IFCBUILDINGSTOREY"],
)
def test_a_lost_shared_part_touches_all_that_share_it(path, line):
    assert damaged(edit(path, rf"#\d+={line}.*\n", "")) == ["V1", "V2"]


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        ("IFCRELDEFINESBYPROPERTIES", "IFCRELDEFINESBYPROPERTY"),
        (r"IFCPROPERTYSET\(", "IFCPROPERTYSETT("),
        (r"(IFCRELDEFINESBYPROPERTIES.*),#\d+\);", r"\1,$);"),
        (r"(IFCRELDEFINESBYPROPERTIES.*),#\d+\);", r"\1,#1);"),
        (r"(IFCRELDEFINESBYPROPERTIES.*),\$,\$,", r"\1,$,"),
        (r"(IFCPROPERTYSET.*)\(#\d+\)\);", r"\1(#1));"),
        (r"(IFCPROPERTYSET.*)'NBR8800_Forces'", r"\1NBR8800_Forces"),
        (r"'MxSd'", "MxSd"),
        (r"'MxSd'", "#1"),
        (r"'NBR8800_Forces'", ".T."),
        (r"(IFCPROPERTYSET.*)\(#\d+\)\);", r"\1('x'));"),
        (r"(IFCEXTRUDEDAREASOLID.*)3000\.", r"\g<1>NaN"),
        (r"(IFCEXTRUDEDAREASOLID.*)3000\.", r"\g<1>1.#INF"),
        (r"(IFCEXTRUDEDAREASOLID.*)3000\.", r"\g<1>3,000"),
    ],
)
def test_a_broken_entity_touches_only_its_member(path, pattern, replacement):
    assert damaged(edit(path, pattern, replacement)) == ["V1"]


@pytest.mark.parametrize(
    "value",
    ["NaN", "-nan(ind)", "inf", "-inf", "1.#QNAN", "-1.#IND", "1.E999", "8,5", "$", ""],
)
def test_a_number_that_is_not_one_is_a_problem(path, value):
    assert moment(edit(path, r"IFCREAL\(85\.\)", f"IFCREAL({value})")).problem
    assert damaged(path) == []


def test_an_unknown_measure_and_a_lost_unit_are_problems(path):
    original = path.read_bytes()
    assert moment(edit(path, "IFCREAL", "IFCMOMENTMEASURE")).problem
    path.write_bytes(original)
    assert moment(edit(path, r"IFCREAL\(85\.\),\$", "IFCTORQUEMEASURE(85.),#900")).problem


def test_a_damaged_project_unit_is_not_taken_for_an_undeclared_one(path):
    edit(path, "IFCREAL", "IFCTORQUEMEASURE")
    assert moment(path).factor == 1e3
    assert moment(edit(path, r"\.KILO\.,\.GRAM", ".KILLO.,.GRAM")).problem


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r"#\d+=IFCBEAM\(.*\n", ""),
        (r"IFCBEAM\(", "IFCBAEM("),
        (r"IFCBEAM\(", "IFCBEAMSPECIALCASE("),
        (r"(IFCRELDEFINESBYPROPERTIES.*)\(#\d+\)", r"\1(#900)"),
        (r"(IFCRELDEFINESBYPROPERTIES.*)\(#\d+\)", r"\1NaN"),
        (r"(IFCRELDEFINESBYPROPERTIES.*)\(#\d+\)", r"\1('V1')"),
    ],
)
def test_a_member_or_its_forces_lost_without_trace_refuses_the_run(path, pattern, replacement):
    with pytest.raises(InputError, match="may be lost"):
        read(edit(path, pattern, replacement))


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r"#\d+=IFCOWNERHISTORY.*\n", ""),
        (r"#\d+=IFCPERSON\(.*\n", ""),
        (r"#\d+=IFCCOLOURRGB.*\n", ""),
        (r"(IFCPRESENTATIONLAYERASSIGNMENT.*)\(#", r"\1(#900,#"),
        (r"(IFCRELCONTAINEDINSPATIALSTRUCTURE.*)\(#", r"\1(#900,#"),
        (r"(IFCBEAM\(.*),\$\);", r"\1,.RAFTER_OF_THE_FUTURE.);"),
    ],
)
def test_a_fault_that_no_member_depends_on_is_only_a_warning(path, pattern, replacement):
    assert damaged(edit(path, pattern, replacement)) == []
    assert len(read(path).warnings) == 1


def test_a_beam_laid_out_as_in_another_schema_is_read(path):
    assert damaged(edit(path, r"(IFCBEAM\(.*),\$\);", r"\1);")) == []


def test_an_unknown_entity_that_only_mentions_a_member_is_harmless(path):
    assert damaged(append(path, f"#900=IFCVENDORNOTE('x',{id_of(path, 'IFCBEAM')});")) == []


def test_a_damaged_type_reaches_its_occurrences(tmp_path):
    builder, _ = beams(sets={}, type_sets={"NBR8800_Design": {"Kx": 2}})
    path = edit(builder.save(tmp_path / "model.ifc"), r"#\d+=IFCPROPERTYSET.*\n", "")
    assert damaged(path) == ["V1", "V2"]


def test_an_unreadable_yield_stress_reaches_the_members_of_that_material(path):
    append(
        path,
        "#900=IFCPROPERTYSINGLEVALUE('YieldStress',$,IFCPRESSUREMEASURE(NaN),$);\n"
        f"#901=IFCMATERIALPROPERTIES('Pset_MaterialSteel',$,(#900),{id_of(path, 'IFCMATERIAL')});",
    )
    assert damaged(path) == ["V1", "V2"]


@pytest.mark.parametrize("replacement", ["", r"\1()\2"])
def test_forces_that_are_given_to_nothing_are_reported(path, replacement):
    stray = id_of(path, "IFCPROPERTYSET")
    edit(path, r"(#\d+=IFCRELDEFINESBYPROPERTIES.*)\(#\d+\)(.*\n)", replacement)
    (warning,) = read(path).warnings
    assert f"NBR8800_Forces, {stray})" in warning


@pytest.mark.parametrize("contents", ["()", "$"])
def test_a_force_set_that_has_lost_its_properties_is_reported(path, contents):
    (warning,) = read(edit(path, r"(IFCPROPERTYSET.*)\(#\d+\)", rf"\1{contents}")).warnings
    assert f"NBR8800_Forces, on {id_of(path, 'IFCBEAM')})" in warning


@pytest.mark.parametrize("stray", ["\x1a\\1\\2", "\\1\0\\2", r"\1\2/", r"\1\2,"])
@pytest.mark.parametrize("ifc_class", ["IFCBEAM", "IFCRELDEFINESBYPROPERTIES"])
def test_another_fault_does_not_hide_what_the_parser_drops_without_a_word(path, ifc_class, stray):
    append(path, "#900=IFCUNHEARDOF();")
    line = path.read_text().split(f"={ifc_class}")[0].count("\n") + 1
    with pytest.raises(InputError, match=f"line {line} is not valid"):
        read(edit(path, rf"(#\d+=)({ifc_class})", stray))


def test_a_stray_control_character_is_shown(path):
    with pytest.raises(InputError, match=r"\\x01#\d+=IFCBEAM"):
        read(edit(path, r"#\d+=IFCBEAM", "\x01\\g<0>"))


def test_a_traced_loss_and_a_harmless_control_character_refuse_nothing(path):
    append(path, "#900=IFCUNHEARDOF('\x01');")
    assert [element.reasons for element in read(path).elements] == [(), ()]
