"""What the config and the sets state is used, or is in `unused_inputs`."""

import msgspec
import pytest

import ifccheck
from ifccheck.checking import settings
from ifccheck.config import Config
from ifccheck.config.table import Table
from samples import profiles
from samples.builder import Builder
from samples.step import Measure

DEAD = {"NBR8800_Load_G": {"Action": "dead", "Line": 1}}
LIVE = {"NBR8800_Load_Q": {"Action": "live", "Line": 1}}
MOMENT = {"NBR8800_Forces": {"MxSd": 1}}
HEAVY = 'loads.X = { Action = "live", Line = 90 }\n'


def run(folder, config="", **members):
    """The unsafe and the harmless entries, each with the names of the members that it concerns."""
    model = Builder()
    model.storey("Térreo", 0)
    for at, (name, sets) in enumerate(members.items()):
        model.member(name, profiles.W360X79, (0, 2000 * at, 0), (6000, 2000 * at, 0), sets=sets)
    (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
    results = ifccheck.check(model.save(folder / "m.ifc"))
    by_id = {member.entity_id: member for member in results.members}
    found = {True: {}, False: {}}
    for entry in results.unused_inputs:
        concerned = [by_id[entity] for entity in entry.members]
        found[entry.unsafe][entry.source] = [member.name for member in concerned]
        assert entry.message in results.warnings
        for member in concerned:
            assert (
                member.status == "unchecked" if entry.unsafe else entry.message in member.warnings
            )
    stopped = {name for names in found[True].values() for name in names}
    assert {one.name for one in results.members if one.status != "pass"} == stopped
    return found[True], found[False]


def test_a_tidy_model_has_no_entries(tmp_path):
    assert run(tmp_path, "[[group]]\ndesign = { Lb = 0 }", V1=MOMENT, V2=DEAD) == ({}, {})


def test_floor_loads_without_the_frame_stop_the_members_that_have_nothing_for_them(tmp_path):
    config, source = "[[analysis.floor]]\ndead = 3\nlive = 2", "analysis.floor in the config"
    found = run(tmp_path, config, V1=MOMENT, V2=DEAD, V3=DEAD | LIVE, V4={})
    assert found == ({source: ["V2", "V4"]}, {source: ["V1", "V3"]})


@pytest.mark.parametrize(
    ("selector", "meant"),
    [
        ('name = "V 1"', ["V1"]),
        ('name = "V-01"', ["V1"]),
        ('name = "V3"', []),
        ('name = "V-*"', ["V1", "V2"]),
        ('class = "IfcBaem"', ["V1", "V2"]),
        ('class = "IfcColumn"', []),
        ('class = "Viga"', ["V1", "V2"]),
        ('class = "IfcMember"\nname = "V1"', ["V1"]),
        ('name = "V1, V7"', ["V1"]),
        ('name = "V[1-5]"', ["V1", "V2"]),
        ('mark = "V2"', ["V2"]),
        ('profile = "W360"', ["V1", "V2"]),
        ('storey = "Terreo"\nname = "V2"', ["V2"]),
        ('storey = "Level 1"', ["V1", "V2"]),
    ],
)
def test_a_group_that_matches_nothing_stops_the_members_that_it_nearly_names(
    selector, meant, tmp_path
):
    found = run(tmp_path, f"[[group]]\n{selector}\n{HEAVY}", V1=DEAD, V2=DEAD)
    assert found == ({"[[group]] 1": meant}, {})


def test_a_group_stops_a_member_whose_name_differs_by_a_space(tmp_path):
    config = '[[group]]\nname = "V1"\ndesign = { Lb = 9 }'
    assert run(tmp_path, config, V1=DEAD, V11=DEAD, **{"V 1": DEAD}) == (
        {"[[group]] 1": ["V 1"]},
        {},
    )


def test_bracing_that_misses_its_member_is_no_danger(tmp_path):
    config = '[[group]]\nname = "V 1"\ndesign = { Lb = 0 }'
    assert run(tmp_path, config, V1=DEAD) == ({}, {"[[group]] 1": ["V1"]})


def test_our_forces_in_another_set_stop_a_member_that_has_none_of_its_own(tmp_path):
    other = {"Forces": {"MxSd": 900}}
    assert run(tmp_path, V1=DEAD | other, V2=MOMENT | other) == (
        {"Forces": ["V1"]},
        {"Forces": ["V2"]},
    )


@pytest.mark.parametrize("theirs", [{"Pset_Res": {"Mx": 9}}, {"Res": {"Mx (kN.m)": 9}}])
def test_a_map_stops_a_member_whose_names_hold_its_own(theirs, tmp_path):
    config = '[[map]]\nset = "Res"\nproperty = "Mx"\nto = "MxSd"'
    assert run(tmp_path, config, V1=DEAD | theirs, V2=DEAD) == ({"[[map]] 1": ["V1"]}, {})


def test_a_weaker_grade_that_is_nearly_named_stops_its_members(tmp_path):
    config = '[[catalog.grade]]\nname = "A572 Gr 50"\nfy = 250\nfu = 400'
    assert run(tmp_path, config, V1=MOMENT) == ({"catalog.grade in the config": ["V1"]}, {})


def test_each_name_in_a_groups_list_is_accounted_for(tmp_path):
    config = '[[group]]\nname = ["V1", "V 2"]\ndesign = { Lb = 9 }'
    assert run(tmp_path, config, V1=DEAD, V2=DEAD, V3=DEAD) == ({"[[group]] 1": ["V2"]}, {})


def test_a_map_that_finds_nothing_stops_the_members_that_have_what_it_nearly_names(tmp_path):
    config = '[[map]]\nset = "Esforcos"\nproperty = "Momento"\nto = "MxSd"'
    theirs = DEAD | {"Esforços": {"Momento": 900}}
    assert run(tmp_path, config, V1=theirs, V2=DEAD) == ({"[[map]] 1": ["V1"]}, {})


def test_a_mapped_set_accounts_for_the_numbers_that_are_not_ours(tmp_path):
    theirs = {"ELU": {"MxSd": 1, "Empuxo": Measure("IfcForceMeasure", 90.0), "Revisão": 2}}
    found = run(tmp_path, '[[map]]\nset = "ELU"\nto = "NBR8800_Forces"', V1=theirs)
    assert found == ({"ELU.Empuxo": ["V1"]}, {"ELU.Revisão": ["V1"]})


def test_a_factor_that_misspells_a_case_stops_the_members_that_carry_it(tmp_path):
    config = "".join(
        f'[[loads.combination]]\nname = "{name}"\nself_weight = 1\n'
        f"factors = {{ G = 1, {key} = 2 }}\n"
        for name, key in (("A", "Q"), ("B", "Qk"), ("C", "Neve"))
    )
    found = run(tmp_path, config, V1=DEAD | LIVE, V2=DEAD)
    assert found == ({"[[loads.combination]] B": ["V1"]}, {"[[loads.combination]] C": []})


@pytest.mark.parametrize(
    ("sets", "source", "unsafe"),
    [
        (MOMENT | {"NBR8800_Design": {"Lbb": 9}}, "NBR8800_Design.Lbb", True),
        (MOMENT | {"NBR8800_Design": {"Lb": "?"}}, "NBR8800_Design.Lb", True),
        (MOMENT | {"NBR8800_Force_2": {"MxSd": 9}}, "NBR8800_Force_2", True),
        (MOMENT | {"NBR8800_Design": {"Use": "floor"}}, "NBR8800_Design.Use", False),
        (MOMENT | {"NBR8800_Load_Q": {"Action": "live"}}, "NBR8800_Load_Q", False),
        (DEAD | {"NBR8800_Design": {"FixedEnd": "start"}}, "NBR8800_Design.FixedEnd", True),
        (DEAD | {"NBR8800_Design": {"Joints": "rigid"}}, "NBR8800_Design.Joints", True),
        (DEAD | {"NBR8800_Design": {"Joints": "pinned"}}, "NBR8800_Design.Joints", False),
        (
            DEAD | {"NBR8800_Design": {"Support": "fixed", "EndJoint": "pinned"}},
            "NBR8800_Design.EndJoint",
            True,
        ),
    ],
)
def test_a_property_that_was_not_used(sets, source, unsafe, tmp_path):
    entries = {source: ["V1"]}
    assert run(tmp_path, V1=sets, V2=MOMENT) == ((entries, {}) if unsafe else ({}, entries))


@pytest.mark.parametrize(
    ("config", "key"),
    [
        ('grade = "A36"', "grade"),
        ('[units]\nforce = "tf"\nmoment = "kN.m"', "units.force"),
        ('[analysis]\nsway = "held"', "analysis.sway"),
        ('[loads]\nservice = "frequent"', "loads.service"),
        ("[forces]\nswap_axes = true", "forces.swap_axes"),
        ('[rules]\nqa_stress = "fy"', "rules.qa_stress"),
    ],
)
def test_a_setting_that_had_no_use(config, key, tmp_path):
    assert run(tmp_path, config, V1=MOMENT) == ({}, {f"{key} in the config": []})


def test_an_alias_that_matches_nothing_stops_the_members_that_it_nearly_names(tmp_path):
    config = '[catalog.profile_aliases]\nW360X79 = "W 360 x 72"\nVIGA = "W 150 x 13"'
    assert run(tmp_path, config, V1=MOMENT) == ({}, {"catalog.profile_aliases in the config": []})
    found = run(tmp_path, config.replace("W360X79", "WW360X79"), V1=MOMENT)
    assert found[0] == {"catalog.profile_aliases in the config": ["V1"]}


def test_a_new_setting_that_nothing_claims_stops_every_member(tmp_path, monkeypatch):
    monkeypatch.delitem(settings._USES, "loads.service")
    found = run(tmp_path, '[loads]\nservice = "frequent"', V1=DEAD)
    assert found == ({"loads.service in the config": ["V1"]}, {})


def test_every_setting_is_claimed():
    def keys(table, prefix=""):
        for field in msgspec.structs.fields(table):
            key, value = prefix + field.encode_name, getattr(table, field.name)
            if key not in settings._ALWAYS:
                yield from keys(value, f"{key}.") if isinstance(value, Table) else [key]

    assert set(keys(Config())) == settings._USES.keys()
