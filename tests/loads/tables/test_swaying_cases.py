"""What sums of linear load cases may lack. NBR 8800 has MSd = B1·Mnt + B2·Mlt, NSd = Nnt + B2·Nlt
and notional loads of 0.3 %; dead load takes 1.5, live load 1.5 and wind 1.4."""

import math

import pytest

import ifccheck
from ifccheck.base.errors import InputError
from samples.builder import Builder
from samples.profiles import W410X53
from tests.loads.tables.outcomes import from_text
from tests.loads.tables.test_load_cases import SAP, axial, case, greatest

WIND = '[forces.actions]\nG = "dead"\nW = "wind"\n'
# Zx·fy/γa1, with the tabulated Zx of 1052 cm³ and fy = 345 MPa: 330 kN·m.
BRACED = {"Lb": 0, "Ly": 0.5, "Lz": 0.5, "Grade": "A572 Gr 50"}


def run(tmp_path, rows, toml, end=(0, 0, 6000)):
    builder = Builder()
    builder.member("V1", W410X53, (0, 0, 0), end, sets={"NBR8800_Design": BRACED})
    (tmp_path / "t.csv").write_text(SAP + rows, "utf-8")
    (tmp_path / "ifccheck.toml").write_text(toml, "utf-8")
    return ifccheck.check(builder.save(tmp_path / "m.ifc"), forces=tmp_path / "t.csv")


def column(name, P=0, M=0):
    """A 6 m column with a moment M at its foot, and none at its top."""
    return case(name, (0, P, M / 6, M), (6, P, M / 6, 0))


def span(name, M):
    """A simple span of 6 m with a moment M under a load at its middle."""
    return case(name, (0, 0, -M / 3, 0), (3, 0, -M / 3, M), (3, 0, M / 3, M), (6, 0, M / 3, 0))


def test_a_column_that_medium_sway_would_fail_waits_for_B2(tmp_path):
    rows = column("G") + column("W", M=200)  # 280 kN·m
    results = run(tmp_path, rows, WIND)
    (question,) = results.questions
    assert (results.members[0].status, question.id) == ("unchecked", "B2")
    assert [blank.name for blank in question.answers[0].blanks] == ["B2"]
    little = run(tmp_path, rows, WIND + question.answers[1].config).members[0]
    assert (little.status, little.utilization) == ("pass", pytest.approx(308 / 330, rel=0.01))
    assert any(each.startswith("Assumed by an answer") for each in little.assumptions)
    assert run(tmp_path, rows, WIND + "[forces]\nB2 = 1.3").members[0].status == "fail"


def test_one_that_resists_medium_sway_passes_with_the_sums_as_they_are(tmp_path):
    (member,) = run(tmp_path, column("G") + column("W", M=150), WIND).members
    assert (member.status, member.utilization) == ("pass", pytest.approx(210 / 330, rel=0.01))


def test_sway_does_not_bend_a_simple_span(tmp_path):
    (beam,) = run(tmp_path, span("G", 0) + span("W", 230), WIND, (6000, 0, 0)).members
    assert (beam.status, beam.utilization) == ("pass", pytest.approx(322 / 330, rel=0.01))


def test_B2_amplifies_the_axial_force_and_end_moments_of_lateral_cases(tmp_path):
    robot = "Bar/Point/Case;FX (kN);FZ (kN);MY (kNm)\n" + "".join(
        f"V1/ {at}/ 1;10;0;0\nV1/ {at}/ 2;20;5;{M}\n"
        for at, M in (("7", 40), ("2/3", 50), ("8", 0))
    )
    for action in ('2 = "wind"', '2 = "crane"'):
        read = from_text(
            tmp_path, robot, f'forces.B2 = 1.2\nforces.actions = {{1 = "dead", {action}}}'
        )
        factor = 1.4 if "wind" in action else 1.5
        assert greatest(read, "NcSd") == pytest.approx(15 + factor * 1.2 * 20)
        assert greatest(read, "MxSd") == pytest.approx(factor * (50 + 0.2 * 20))
        assert greatest(read, "VySd") == pytest.approx(factor * 5)


def test_a_case_that_is_called_lateral_sways_whatever_its_action(tmp_path):
    read = from_text(
        tmp_path, SAP + axial("Empuxo", -10), 'forces = {B2 = 1.2, actions.Empuxo = "dead"}'
    )
    assert greatest(read, "NcSd") == pytest.approx(18)


def test_a_bent_column_has_the_notional_load_of_its_compression(tmp_path):
    def moment(toml):
        (member,) = run(tmp_path, column("G", -600, 10), toml + 'forces.actions.G = "dead"').members
        return next(it.demand for it in member.checks if it.id == "bending_x")

    assert moment("forces.B2 = 1.1\n") - moment("forces.B2 = 1\n") == pytest.approx(
        1.1 * 0.003 * 900 * 6
    )


def test_notional_loads_hold_back_a_bent_column_and_not_a_pinned_one(tmp_path):
    def status(P, M, toml=""):
        return run(tmp_path, column("G", P, M), toml + 'forces.actions.G = "dead"').members[0]

    P = -1000 * 0.97 / status(-1000, 0).utilization
    assert [status(P, M).status for M in (0, 1)] == ["pass", "unchecked"]
    assert status(P, 1, "forces.B2 = 1\n").status == "pass"


@pytest.mark.parametrize(
    ("names", "action", "M"),
    [(("Q1", "Q2"), "residential", 120), (("V0", "Cpi +0,2"), "wind", 130)],
)
def test_cases_that_may_be_parts_of_one_action_must_be_resisted_together(
    tmp_path, names, action, M
):
    rows = "".join(span(f'"{name}"', M) for name in names)
    toml = "".join(f'forces.actions."{name}" = "{action}"\n' for name in names)
    (beam,) = run(tmp_path, rows, toml, (6000, 0, 0)).members
    assert beam.status == "unchecked" and "parts of one" in beam.reasons[0].message
    factors = f'{{"{names[0]}" = 1.5, "{names[1]}" = 0}}'
    own = f'[[loads.combination]]\nname = "C"\nself_weight = 1\nfactors = {factors}'
    assert run(tmp_path, rows, toml + own, (6000, 0, 0)).members[0].status == "pass"


@pytest.mark.parametrize("B2", [0.9, 1.6, math.nan])
def test_B2_is_that_of_medium_sway_at_most(tmp_path, B2):
    with pytest.raises(InputError, match="B2"):
        run(tmp_path, column("G"), f"forces.B2 = {B2}")


def test_B2_does_nothing_to_a_programs_own_combinations(tmp_path):
    results = run(tmp_path, axial("ELU", -10, kind="Combination"), "forces.B2 = 1.2")
    assert any("forces.B2" in entry.message for entry in results.unused_inputs)


def test_a_slender_cantilever_does_not_pass_on_medium_sway(tmp_path):
    # EI = 200 GPa · 18 734 cm⁴ and N = 1125 kN, on 8 m: the exact moment at the foot,
    # H·tan(kL)/k, is 3.9 times the first order's 98 kN·m, and more than the section's 330.
    rows = case("G", (0, -750, 0, 0), (8, -750, 0, 0))
    rows += case("W", (0, 0, 8.75, 70), (8, 0, 8.75, 0))
    assert run(tmp_path, rows, WIND, (0, 0, 8000)).members[0].status == "unchecked"
    held = run(tmp_path, rows, WIND + "[forces]\nB2 = 1", (0, 0, 8000))
    assert held.members[0].status == "pass"
