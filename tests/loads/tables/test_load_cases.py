"""A program's load cases, combined. Factors are those of NBR 8800, Tables 1 and 2: 1.5 or 1.0 for
dead load, 1.5 and ψ0 = 0.8 for live load, 1.4 and ψ0 = 0.6 for wind."""

import math

import pytest

import ifccheck
from ifccheck.base.errors import InputError
from samples.builder import Builder
from samples.profiles import W410X53
from tests.loads.tables.outcomes import from_sheets, from_text

SAP = (
    "Frame,OutputCase,CaseType,StepType,Station,P,V2,M3,V3,M2,T\n"
    "Text,Text,Text,Text,m,KN,KN,KN-m,KN,KN-m,KN-m\n"
)
ACTIONS = '[forces.actions]\nG = "dead"\nQ = "live"\n'


def case(name, *stations, kind="LinStatic", step="", bar="V1"):
    """Each station is its distance, P, V2 and M3."""
    return "".join(f"{bar},{name},{kind},{step},{x},{P},{V},{M},0,0,0\n" for x, P, V, M in stations)


def axial(name, P, **how):
    return case(name, (0, P, 0, 0), **how)


def greatest(read, force, mark="V1"):
    return max(forces.get(force, 0) for _name, forces in read.forces[mark])


def test_cases_are_not_combined_until_their_actions_are_known(tmp_path):
    text = SAP + axial("Dead", -10) + axial("Live", -20)
    read = from_text(tmp_path, text)
    assert not read.forces and "[forces.actions]" in read.held["V1"]
    partly = from_text(tmp_path, text, 'forces.actions = {Dead = "dead"}')
    assert not partly.forces and "the load cases Live have no action" in partly.held["V1"]
    named = from_text(tmp_path, text, 'forces.combinations = ["Dead"]')
    assert named.forces == {"V1": [("Dead", {"NcSd": 10})]} and not named.held


def test_signed_forces_add_station_by_station(tmp_path):
    text = case("G", (0, -10, 0, 40), (6, -10, 0, -20)) + case("Q", (0, 4, 0, -10), (6, 4, 0, -30))
    read = from_text(tmp_path, SAP + text + axial("Modal", 99, kind="LinModal"), ACTIONS)
    both = [forces for name, forces in read.forces["V1"] if name == "ULS1: 1.5·G + 1.5·Q"]
    assert both == [{"NcSd": 9, "MxSd": 45}, {"NcSd": 9, "MxSd": 75}]
    assert greatest(read, "NcSd") == 15 and not read.held
    said = " ".join(read.inputs["V1"].assumptions)
    assert "G = dead; Q = live" in said and "include second-order" not in said


def test_dead_load_may_be_favourable_and_winds_exclude_each_other(tmp_path):
    text = axial("G", -10) + axial("Q", -5) + axial("W1", 30) + axial("W2", 20) + axial("W3", -40)
    winds = "".join(f'W{n} = "vento"\n' for n in (1, 2, 3))
    read = from_text(tmp_path, SAP + text, ACTIONS + winds)
    assert greatest(read, "NtSd") == pytest.approx(1.4 * 30 - 10)
    assert greatest(read, "NcSd") == pytest.approx(1.5 * 10 + 1.4 * 40 + 1.5 * 0.8 * 5)


def test_each_permanent_case_is_favourable_by_itself(tmp_path):
    read = from_text(
        tmp_path, SAP + axial("G", -10) + axial("Q", 8), ACTIONS.replace("live", "dead")
    )
    assert greatest(read, "NcSd") == 15 - 8 and greatest(read, "NtSd") == 12 - 10


@pytest.mark.parametrize(
    ("rows", "compression", "tension"),
    [
        (axial("Q", 20, kind="LinRespSpec", step="Max"), 45, 20),
        (axial("Q", 20, kind="LinRespSpec"), 45, 20),
        (axial("Q", 30, step="Max") + axial("Q", -4, step="Min"), 21, 35),
        (axial("Q", 30, step="Step 1") + axial("Q", -4, step="Step 2"), 21, 35),
    ],
)
def test_a_spectrum_has_either_sign_and_steps_do_not_add(tmp_path, rows, compression, tension):
    read = from_text(tmp_path, SAP + axial("G", -10) + rows, ACTIONS)
    assert (greatest(read, "NcSd"), greatest(read, "NtSd")) == (compression, tension)


def test_a_case_with_fewer_stations_is_filled_in_by_statics(tmp_path):
    # 10 kN/m on 6 m gives q·x·(L − x)/2 = 40 kN·m at 2 m, where 90 kN gives P·a·b/L = 120 kN·m.
    uniform = case("G", (0, 0, -30, 0), (6, 0, 30, 0))
    point = case("Q", (0, 0, -60, 0), (2, 0, -60, 120), (2, 0, 30, 120), (6, 0, 30, 0))
    read = from_text(tmp_path, SAP + uniform + point, ACTIONS)
    assert greatest(read, "MxSd") == pytest.approx(1.5 * 160)


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        (axial("Q", -5, bar="V2"), "V1 has no rows for Q"),
        (axial("Q", -5, kind="NonStatic"), "Q are nonlinear cases"),
        (case("Q", (6, -5, 0, 0)), "listed at different stations"),
        (axial("Q", -5) + axial("X", -1), "X have no action"),
        ("", "nothing in t.csv fits Q"),
    ],
)
def test_no_case_is_lost_in_silence(tmp_path, rows, said):
    assert said in from_text(tmp_path, SAP + axial("G", -10) + rows, ACTIONS).held["V1"]


def test_a_case_that_is_left_out_is_shown(tmp_path):
    text = SAP + axial("G", -10) + axial("Q", -5) + axial("X", -99, kind="NonStatic")
    read = from_text(tmp_path, text, ACTIONS + 'X = "none"')
    assert greatest(read, "NcSd") == 22.5 and not read.held
    assert "X = none" in " ".join(read.inputs["V1"].assumptions)


def test_a_case_of_the_model_that_was_not_exported_is_missed(tmp_path):
    cases = [[name, "Linear Static"] for name in ("G", "Q", "Wind")]
    sheets = {
        "Element Forces - Frames": [
            row.split(",") for row in (SAP + axial("G", -10) + axial("Q", -5)).splitlines()
        ],
        "Cases": [["TABLE:  Load Case Definitions - Summary"], ["Name", "Type"], *cases],
    }
    assert "Wind have no action" in from_sheets(tmp_path, sheets, ACTIONS).held["V1"]
    assert "no forces for" in from_sheets(tmp_path, sheets, ACTIONS + 'Wind = "wind"').held["V1"]
    assert not from_sheets(tmp_path, sheets, ACTIONS + 'Wind = "none"').held


def test_the_programs_own_ultimate_combinations_win(tmp_path):
    text = SAP + axial("G", -10) + axial("Q", -5) + axial("ELU", -20, kind="Combination")
    read = from_text(tmp_path, text, ACTIONS)
    assert read.forces == {"V1": [("ELU", {"NcSd": 20})]}
    assert "has ultimate combinations of its own" in " ".join(it.message for it in read.unused)


def test_the_users_own_combinations_apply(tmp_path):
    own = '[[loads.combination]]\nname = "C"\nself_weight = 1\nfactors = {G = 1.2, live = 1.6}'
    read = from_text(tmp_path, SAP + axial("G", -10) + axial("Q", -5), ACTIONS + own)
    assert read.forces == {"V1": [("C: 1.2·G + 1.6·Q", {"NcSd": 20})]}


def test_robots_and_staads_cases_go_by_number_or_title(tmp_path):
    robot = "Bar/Node/Case;Case name;FX (kN)\nV1/ 1/ 1;G;10\nV1/ 1/ 2;Use;5\n"
    staad = "Beam,L/C,Node,Fx kN\nV1,1 G,1,10\n,,2,-10\n,2,1,5\n,,2,-5\n"
    for text in (robot, staad):
        read = from_text(tmp_path, text, 'forces.actions = {1 = "dead", 2 = "live"}')
        assert (greatest(read, "NcSd"), greatest(read, "NtSd")) == (22.5, 0) and not read.held
        assert not from_text(tmp_path, text, 'forces.actions = {1 = "dead"}').forces
    assert from_text(tmp_path, robot, 'forces.actions = {G = "dead", use = "live"}').forces


def test_one_action_is_no_combination_whatever_its_name(tmp_path):
    wind = from_text(tmp_path, SAP + axial("Dead", -1) + axial("Wind ULS", -5))
    staad = from_text(tmp_path, "Beam,L/C,Node,Fx kN\nV1,1 DEAD,1,1\nV1,2 HOIST,1,5\n")
    for read in (wind, staad):
        assert not read.forces and "[forces.actions]" in read.held["V1"]


def run(tmp_path, text, toml=""):
    builder = Builder()
    builder.member("V1", W410X53, (0, 0, 0), (6000, 0, 0), sets={"NBR8800_Design": {"Lb": 0}})
    (tmp_path / "t.csv").write_text(text, "utf-8")
    (tmp_path / "ifccheck.toml").write_text(toml, "utf-8")
    return ifccheck.check(builder.save(tmp_path / "m.ifc"), forces=tmp_path / "t.csv")


def test_compression_amplifies_the_moments_of_a_sum_and_not_of_a_combination(tmp_path):
    def moment(text, toml=""):
        (beam,) = run(tmp_path, text, toml).members
        return next(it.demand for it in beam.checks if it.id == "bending_y"), beam

    rows = "V1,{},,3,{},0,0,0,{},0\n"
    given, _beam = moment(SAP + rows.format("ULS,Combination", -300, 3))
    summed, beam = moment(SAP + rows.format("G,LinStatic", -200, 2), 'forces.actions.G = "dead"')
    # B1 = 1/(1 − N/Ne), with the tabulated Iy of 1009 cm⁴.
    Ne = math.pi**2 * 200e3 * 1009e4 / 6000**2
    assert summed == pytest.approx(given / (1 - 300e3 / Ne), rel=0.01)
    assert any("B2 = 1.55" in each for each in beam.assumptions)
    assert any("slender enough for sway" in each for each in beam.warnings)


def test_the_actions_are_asked_for_and_the_answer_is_shown(tmp_path):
    text = SAP + axial("Super Dead", -10) + axial("Vento 90°", -5)
    before = run(tmp_path, text)
    (question,) = before.questions
    first = question.answers[0]
    assert (before.members[0].status, question.id) == ("unchecked", "actions")
    assert first.label == "Super Dead: dead; Vento 90°: wind"
    (beam,) = run(tmp_path, text, first.config).members
    assert beam.status == "pass"
    assert any(each.startswith("Assumed by an answer") for each in beam.assumptions)


def test_a_case_whose_name_tells_nothing_is_typed(tmp_path):
    (question,) = run(tmp_path, SAP + axial("Dead", -10) + axial("LC7", -5)).questions
    first = question.answers[0]
    assert [blank.label for blank in first.blanks] == ["LC7"] and 'Dead = "dead"' in first.config


def test_an_unknown_action_is_refused(tmp_path):
    with pytest.raises(InputError, match="the nearest is wind"):
        run(tmp_path, SAP + axial("W", 1), 'forces.actions.W = "wnd"')
