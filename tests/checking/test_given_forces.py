"""Forces that the user gives add to those of other sources, and erase none."""

import pytest

import ifccheck
from samples import profiles
from samples.builder import Builder
from tests.attribution.related import Related, load
from tests.support.beams import MXRD
from tests.support.frames import FIXED, HELD, PLAIN, Frame

FORCES, DESIGN = "NBR8800_Forces", "NBR8800_Design"


def checked(folder, *members, config="", table=None):
    """The results of parallel 6 m beams V0, V1... of W 360 x 79, each with the sets given."""
    model = Builder()
    for at, sets in enumerate(members):
        model.member(f"V{at}", profiles.W360X79, (0, 2000 * at, 0), (6000, 2000 * at, 0), sets=sets)
    (folder / "ifccheck.toml").write_text(config, encoding="utf-8")
    if table:
        (folder / "f.csv").write_text(table, encoding="utf-8")
    return ifccheck.check(model.save(folder / "m.ifc"), forces=table and folder / "f.csv").members


def demand(member, check_id):
    return next(check.demand for check in member.checks if check.id == check_id)


def said(member):
    return " ".join((*member.assumptions, *member.warnings))


@pytest.mark.parametrize("moment", [300, -300])
@pytest.mark.parametrize(
    ("design", "control"),
    [
        ({"Lb": 0, "LbBottom": 6}, {"Lb": 6}),
        ({"Lb": 6, "LbBottom": 0}, {"Lb": 6}),
        ({"LbBottom": 2}, {}),
        ({"Lb": 0, "LbBottom": 6, "Cb": 1.2}, {"Lb": 6, "Cb": 1.2}),
        ({"Lb": 6, "LbBottom": 5, "Cb": 2}, {"Lb": 5}),
    ],
)
def test_a_given_moment_meets_the_worse_flange(design, control, moment, tmp_path):
    sets = ({FORCES: {"MxSd": moment}, DESIGN: values} for values in (design, control))
    member, expected = checked(tmp_path, *sets)
    assert member.utilization == pytest.approx(expected.utilization)
    assert member.utilization > 1.01 * 300 / MXRD


@pytest.mark.parametrize(
    ("in_set", "table"),
    [
        ({"NcSd": 500, "MxSd": 200}, "Name;Combination;VySd\nV0;ELU2;20"),
        ({"NcSd": 500, "MxSd": 200}, "Name;RSd\nV0;5"),
        ({"NcSd": 500, "MxSd": 200}, "Name;Combination;MxSd\nV0;ELU2;20"),
        ({"NcSd": 500}, "Name;Combination;MxSd\nV0;ELU1;200"),
        ({"NcSd": 500}, "Name;Combination;MxSd;NcSd\nV0;A;200;\nV0;B;;10"),
        ({"NcSd": 500, "MxSd": 900}, "Name;MxSd\nV0;200"),
    ],
)
def test_a_row_leaves_the_forces_that_it_does_not_give(in_set, table, tmp_path):
    member, control = checked(
        tmp_path, {FORCES: in_set}, {FORCES: {"NcSd": 500, "MxSd": 200}}, table=table
    )
    assert (member.governing, member.utilization) == ("interaction", control.utilization)


@pytest.mark.parametrize(
    "given",
    [
        {"table": "Name;Combination;NcSd\nV0;ELU 01;500"},
        {"config": '[[group]]\nname = "V0"\nforces = { NcSd = 500 }'},
    ],
)
def test_one_combination_from_two_sources_acts_together(given, tmp_path):
    sets = {f"{FORCES}_ELU1": {"MxSd": 200}}, {FORCES: {"NcSd": 500, "MxSd": 200}}
    member, control = checked(tmp_path, *sets, **given)
    assert member.utilization == control.utilization


def test_a_point_load_keeps_its_place_when_it_overrules_another(tmp_path):
    group = '[[group]]\nloads.G = { Action = "dead", Point = 10, PointAt = 0.2 }'
    (member,) = checked(tmp_path, {"NBR8800_Load_G": {"Point": 100}}, config=group + PLAIN)
    assert demand(member, "bending_x") == pytest.approx(100 * 6 / 4)


def test_the_loads_of_two_groups_of_elements_add_up(tmp_path):
    model = Related()
    girder = model.girder(sets=load(Point=20, PointAt=1.5))
    for name in "AB":
        model.group(name, [girder], sets=load(Line=10, Point=20))
    # M = 20·6²/8 + 40·6/4 + 20·1.5/2 at mid-span.
    assert model.checked(tmp_path, PLAIN).force("V", "MxSd") == pytest.approx(90 + 60 + 15)


@pytest.mark.parametrize("text", ["Não pular", "verificar", "n/a", "?"])
def test_a_skip_that_gives_no_reason_to_skip(text, tmp_path):
    (member,) = checked(tmp_path, {FORCES: {"MxSd": 900}, DESIGN: {"Skip": text}})
    assert member.status == "fail"


def test_a_row_does_not_erase_another_combination(tmp_path):
    sets = {f"{FORCES}_ELU1": {"MxSd": 900}}
    (member,) = checked(tmp_path, sets, table="Name;Combination;MxSd\nV0;ELU2;20")
    assert demand(member, "bending_x") == 900


def test_what_is_overruled_is_named(tmp_path):
    sets = {FORCES: {"MxSd": 900}, DESIGN: {"Lb": 2}}
    group = "[[group]]\ndesign = { Lb = 6 }"
    (member,) = checked(tmp_path, sets, config=group, table="Name;MxSd\nV0;20")
    assert "MxSd of NBR8800_Forces: overruled by f.csv, row 2" in said(member)
    assert "Lb = 6 m of ifccheck.toml, [[group]] 1 is overruled by NBR8800_Design.Lb" in said(
        member
    )


def test_a_given_compression_acts_with_the_moment_of_the_loads(tmp_path):
    sets = {FORCES: {"NcSd": 600}, "NBR8800_Load_G": {"Action": "dead", "Line": 40}}
    # M = 40·6²/8 = 180 kN·m. B1 = 1/(1 − N/Ne), with Ne = π²·200000·22713e4/6000² = 12454 kN.
    control = {FORCES: {"NcSd": 600, "MxSd": 180 / (1 - 600 / 12454)}, DESIGN: {"Lb": 0}}
    member, expected = checked(tmp_path, sets | {DESIGN: {"Lb": 0}}, control, config=PLAIN)
    assert demand(member, "interaction") == pytest.approx(demand(expected, "interaction"), 1e-3)


def portal(folder, forces, line=40, **design):
    """A 6 m beam on two columns: V = 3·line and M = 4.5·line."""
    frame = Frame()
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 3000, design=FIXED)
    sets = {
        FORCES: forces,
        DESIGN: {"Lb": 0, "Use": "none", **design},
        "NBR8800_Load_G": {"Action": "dead", "Line": line},
    }
    frame.member("V", profiles.W360X79, (0, 0, 2823), (6000, 0, 2823), sets=sets)
    return frame.analysed(folder, HELD + PLAIN)["V"]


@pytest.mark.parametrize("force", ["RSd", "FSd", "VySd", "NtSd", "MySd"])
def test_one_force_leaves_the_rest_to_the_frame(force, tmp_path):
    member = portal(tmp_path, {force: 1}, line=120)
    assert (member.status, demand(member, "bending_x")) == ("fail", pytest.approx(540, 1e-3))


def test_a_given_force_wins_over_the_frames(tmp_path):
    member = portal(tmp_path, {"MxSd": 100})
    assert (member.status, demand(member, "bending_x")) == ("pass", 100)
    assert demand(member, "shear_y") == pytest.approx(120, 1e-3)
    assert "The MxSd given is 100 kN·m; the frame has 180 kN·m." in member.warnings


def test_only_all_the_forces_can_undo_a_failure_in_the_frame(tmp_path):
    partial = portal(tmp_path, {"MxSd": 100}, line=120)
    assert partial.status == "unchecked"
    assert "give all of MxSd, VySd" in partial.reasons[0].message
    assert portal(tmp_path, {"MxSd": 100, "VySd": 60}, line=120).status == "pass"


@pytest.mark.parametrize(("forces", "status"), [({"RSd": 9}, "unchecked"), ({"MxSd": 9}, "pass")])
def test_a_reaction_does_not_excuse_a_member_that_the_frame_cannot_solve(forces, status, tmp_path):
    frame = Frame().bay(load={"Axial": 10})
    sets = {FORCES: forces, "NBR8800_Load_G": {"Action": "dead", "Line": 90}}
    frame.member("loose", profiles.W360X79, (0, 20_000, 3000), (6000, 20_000, 3000), sets=sets)
    assert frame.analysed(tmp_path, HELD)["loose"].status == status


def test_shear_with_no_moment_warns(tmp_path):
    lone, bent = checked(tmp_path, {FORCES: {"VySd": 100}}, {FORCES: {"VySd": 100, "MxSd": 9}})
    # M = V·L/4 under a uniform load.
    assert "that shear comes with 150.0 kN·m" in lone.warnings[0]
    assert not bent.warnings


@pytest.mark.parametrize(
    ("sets", "words"),
    [
        ({FORCES: {"MxSd": 9}, DESIGN: {"Lb": 300}}, "Is it 300 cm (3 m)"),
        ({FORCES: {"MxSd": 15000}}, "15000 kN·cm (150 kN·m)"),
        ({FORCES: {"NcSd": 90000}}, "90000 kgf (882.6 kN)"),
        ({FORCES: {"NcSd": -90}}, "taken as compression"),
        ({"NBR8800_Load_dead": {"Axial": -90}}, "If compression was meant"),
        ({"NBR8800_Load_dead": {"Line": 500}}, "500 kgf/m (4.903 kN/m)"),
        ({"NBR8800_Load_dead": {"Area": 350}, DESIGN: {"TributaryWidth": 2}}, "350 kgf/m²"),
        ({"NBR8800_Load_dead": {"Area": 3}, DESIGN: {"TributaryWidth": 250}}, "250 cm (2.5 m)"),
    ],
)
def test_an_unlikely_value_warns_and_names_its_likely_meaning(sets, words, tmp_path):
    (member,) = checked(tmp_path, sets)
    assert [warning for warning in member.warnings if words in warning]


def test_a_refused_value_names_its_likely_unit(tmp_path):
    (member,) = checked(tmp_path, {FORCES: {"MxSd": 9}, DESIGN: {"Lb": 6000}})
    assert "Is it 6000 mm (6 m)?" in member.reasons[0].message


def test_an_unlikely_floor_load_warns_on_the_members(tmp_path):
    ours = Frame().bay().analysed(tmp_path, HELD + "[[analysis.floor]]\ndead = 350")
    assert ours.said("J1", "350 kgf/m² (3.432 kN/m²)")


def test_a_given_moment_with_a_stated_lb_is_told_of_the_frames_other_flange(tmp_path):
    frame = Frame()
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 3000, design={"Base": "fixed"}, roll=90)
    sets = {
        "NBR8800_Design": {"Joints": "rigid", "Lb": "2 m"},
        "NBR8800_Load_dead": {"Line": "10 kN/m"},
        "NBR8800_Forces": {"MxSd": "60 kN.m"},
    }
    frame.member("V", profiles.W410X53, (0, 0, 3000), (6000, 0, 3000), sets=sets)
    assert frame.analysed(tmp_path).said("V", "checked with Lb = 2.00 m, though the frame")
