"""How a member's demands become a verdict, and above all that nothing passes that should not."""

import math
import pickle

import pytest
from msgspec.structs import replace
from pytest import approx

import nbr8800 as n
from nbr8800 import Demand, Member
from tests.support import sections as s
from tests.support.formulas import step
from tests.support.sections import A36, GR50


def loaded(member, **shares):
    """The verdict under forces given as shares of their resistances."""
    found = member.resistances()
    return member.check(Demand(**{f"{k}Sd": v * found[f"{k}Rd"].value for k, v in shares.items()}))


def said(notes, words):
    return any(words in str(note) for note in notes)


BEAM = Member(s.W410X53, GR50, 4000)


def test_each_check_is_kept_once_for_its_worst_combination():
    verdict = BEAM.check([Demand("A", MxSd=-90e6, VySd=10e3), Demand("B", MxSd=50e6, VySd=-80e3)])
    assert [(c.id, c.combination, c.demand) for c in verdict.checks] == [
        ("bending_x", "A", 90e6),
        ("shear_y", "B", 80e3),
    ]


def test_forces_of_different_combinations_do_not_interact():
    assert "interaction" not in [
        c.id for c in BEAM.check([Demand(NcSd=1e5), Demand(MxSd=1e7)]).checks
    ]


@pytest.mark.parametrize(
    ("shares", "ratio"),
    [
        ({"Nc": 0.3, "Mx": 0.5, "My": 0.4}, 1.1),
        ({"Nc": 0.1, "Mx": 0.5}, 0.55),
        ({"Nc": 0.1, "Nt": 0.6, "Mx": 0.54}, 1.08),
        ({"Nc": 0.6, "Nt": 0.1, "Mx": 0.54}, 1.08),
        ({"Mx": 0.6, "My": 0.6}, 1.2),
    ],
)
def test_interaction(shares, ratio):
    assert loaded(BEAM, **shares)["interaction"].utilization == approx(ratio)


def test_shear_in_both_directions():
    assert loaded(BEAM, Vy=0.9, Vx=0.9).status == "fail"
    assert loaded(BEAM, Vy=0.999, Vx=0.005).status == "fail"
    assert [check.id for check in loaded(BEAM, Vy=0.5, Vx=0.005).checks] == ["shear_y", "shear_x"]
    assert loaded(Member(s.CHS, GR50, 3000), Vy=0.6, Vx=0.8)["shear_xy"].utilization == approx(1)


def test_torsion_joins_the_other_forces_above_a_fifth():
    tube = Member(s.RHS, GR50, 3000)
    assert loaded(tube, Nc=0.3, Mx=0.4, Vy=0.2, T=0.4).utilization == approx(0.7 + 0.36)
    assert loaded(tube, Nc=0.3, Mx=0.4, Vy=0.2, T=0.19).utilization == approx(0.3 + 0.4 * 8 / 9)


@pytest.mark.parametrize("section", [s.MONO, s.TEE, s.PAIR])
def test_an_unsigned_moment_meets_the_weaker_sense(section):
    member = Member(section, GR50, 4000)
    sagging, hogging, either = (
        member.check(demand)["bending_x"].resistance
        for demand in (
            Demand(MxSd=1e6, signed=True),
            Demand(MxSd=-1e6, signed=True),
            Demand(MxSd=1e6),
        )
    )
    assert either == hogging < sagging


def test_a_tee_whose_stem_is_compressed_anywhere_is_weak_everywhere():
    member = Member(s.TEE, GR50, 4000)
    verdict = member.check(
        [Demand("A", MxSd=5e6, signed=True), Demand("A", MxSd=-1e6, signed=True)]
    )
    assert verdict.utilization == approx(5e6 / member.resistances()["MxRd"].value)


def test_a_demands_own_bracing_wins_and_zero_is_continuous():
    assert BEAM.check(Demand(MxSd=1, Lb=0))["bending_x"].resistance == approx(
        s.W410X53.Zx * 345 / 1.1
    )
    assert (
        step(
            Member(s.W410X53, GR50, 4000, Lb=0).check(Demand(MxSd=1, Lb=2500, Cb=1.3))["bending_x"],
            "Cb",
        )
        == 1.3
    )


def test_cb_is_capped_in_2008_only():
    old, new = (
        Member(s.W410X53, GR50, 20_000, year, Cb=4).check(Demand(MxSd=1)) for year in (2008, 2024)
    )
    assert (step(old["bending_x"], "Cb"), step(new["bending_x"], "Cb")) == (3, 4)
    assert said(old.warnings, "limited to 3")


def test_k_lengthens_in_2024_too():
    doubled = Member(s.W250X73, A36, 3000, Kx=2, Ky=2, Kz=2).resistances()["NcRd"].value
    assert doubled == approx(Member(s.W250X73, A36, 6000).resistances()["NcRd"].value)


@pytest.mark.parametrize(
    ("edition", "forces", "status"),
    [
        (2008, {"NcSd": 1}, "fail"),
        (2024, {"NcSd": 1}, "pass"),
        (2008, {"NtSd": 1}, "pass"),
        (2008, {"NtSd": 9, "NcSd": 1}, "fail"),
    ],
)
def test_slenderness_fails_only_where_required_and_never_enters_the_utilization(
    edition, forces, status
):
    verdict = Member(s.ROD, A36, 2000, edition).check(Demand(**forces))
    assert (verdict.status, verdict["slenderness"].demand) == (status, approx(400))
    assert verdict.utilization < 0.01


def test_a_required_limit_is_not_hidden_by_a_worse_recommendation():
    strut = Member(s.ROD, A36, 2100, 2008, Kx=0.5, Ky=0.5)
    assert strut.check(Demand(NcSd=1, NtSd=1)).status == "fail"


def test_a_pretensioned_tie_has_no_slenderness_limit():
    verdict = Member(s.ROD, A36, 9000, pretensioned=True).check(Demand(NtSd=1e3))
    assert [check.id for check in verdict.checks] == ["tension"]


@pytest.mark.parametrize(
    ("member", "forces", "why"),
    [
        (BEAM, {"TSd": 1e4}, "torsion"),
        (Member(s.L76, A36, 1000), {"MxSd": 1e4}, "bending of a single angle"),
        (Member(s.L76, A36, 1000), {"VySd": 1e2}, "shear in a single angle"),
        (Member(s.L76, A36, 4000), {"NcSd": 1e2}, "Leq/r"),
        (Member(s.L76, A36, 1000, Lx=0, Ly=0), {"NcSd": 1e2}, "no unbraced length"),
        (Member(n.angle(d=150, b=75, t=10), A36, 1000), {"NcSd": 1e2}, "ratio 2.00"),
        (Member(s.TEE, A36, 1000), {"MySd": 1e4}, "axis of symmetry"),
        (Member(s.PAIR, A36, 1000), {"VxSd": 1e2}, "along the flange"),
        (Member(s.U8, A36, 1000), {"RSd": 1e2}, "concentrated force"),
        (Member(n.circular_tube(d=900, t=2), GR50, 1000), {"NcSd": 1e2}, "D/t"),
        (Member(n.rectangular_tube(d=600, b=100, t=3), GR50, 1000), {"MxSd": 1e4}, "slender webs"),
        (Member(n.i_section(d=1600, b=400, tw=6, tf=16), GR50, 1000), {"MxSd": 1e4}, "h/tw"),
        (
            Member(n.i_section(d=600, b=400, tw=8, tf=25, b_bottom=100), A36, 1000),
            {"MxSd": 1e4},
            "unequal",
        ),
        (Member(s.W410X53, n.Steel(460, 560), 1000), {"MxSd": 1e6}, "above 450"),
        (Member(s.W410X53, n.Steel(400, 420), 1000), {"MxSd": 1e6}, "fu/fy"),
    ],
)
def test_what_no_rule_covers(member, forces, why):
    verdict = member.check(Demand(NtSd=1e3, **forces))
    assert verdict.status == "unchecked"
    assert said(verdict.uncovered, why)
    assert member.check(Demand(NtSd=1e9, **forces)).status == "fail"

    tolerant = replace(member, options=n.Options(negligible=0.05))
    small = tolerant.check(Demand(NtSd=1e3, **forces))
    assert small.status == "pass"
    assert said(small.assumptions, "negligible")
    assert tolerant.check(Demand(**{k: v * 1e4 for k, v in forces.items()})).status != "pass"


@pytest.mark.parametrize(
    "stiffeners", [n.Stiffeners(476, 100, 4, pair=True), n.Stiffeners(476, 25, 8)]
)
def test_stiffeners_that_are_too_small_do_not_raise_kv(stiffeners):
    verdict = Member(s.VS550, GR50, 5280, stiffeners=stiffeners).check(Demand(VySd=559e3))
    assert (verdict.status, step(verdict["shear_y"], "kv")) == ("fail", 5.34)
    assert said(verdict.warnings, "checked without them")


def test_defaults_are_listed_where_they_matter():
    bent = BEAM.check(Demand(MxSd=1e6)).assumptions
    assert said(bent, "Lb = L") and said(bent, "Cb = 1") and said(bent, "were not checked")
    assert not said(bent, "No holes")
    assert not said(Member(s.W410X53, GR50, 4000, Lb=0).check(Demand(MxSd=1e6)).assumptions, "Cb")
    assert said(BEAM.check(Demand(NcSd=1, NtSd=1)).assumptions, "Lx, Ly, Lz")


@pytest.mark.parametrize(
    "details",
    [
        {"An": 7000},
        {"Ct": 1.1},
        {"Ct": 0},
        {"Lb": -1},
        {"Kx": 0},
        {"Cb": math.nan},
        {"Lx": math.inf},
        {"edition": 2010},
        {"Afn": 2500},
    ],
)
def test_impossible_details_are_refused(details):
    with pytest.raises(n.BadValue):
        Member(s.W410X53, GR50, 4000, **details)


@pytest.mark.parametrize(
    "forces", [{"MxSd": math.nan}, {"NcSd": math.inf}, {"NtSd": -1}, {"MxSd": 1, "Cb": math.nan}]
)
def test_impossible_forces_are_refused(forces):
    with pytest.raises(n.BadValue):
        BEAM.check(Demand(**forces))


def test_an_angle_known_to_be_held_by_one_leg_has_shear_lag():
    verdict = Member(s.L76, A36, 1000, angle_ends=n.AngleEnds()).check(Demand(NtSd=1))
    assert verdict["tension"].resistance == approx(76.2 * 6.35 * 400 / 1.35)


def test_no_demand_is_no_pass():
    assert BEAM.check([]).status == "unchecked"


def test_members_share_what_does_not_depend_on_length():
    assert BEAM.resistances()["VyRd"] is Member(s.W410X53, GR50, 9000).resistances()["VyRd"]


def test_it_reads_well_in_a_notebook():
    assert repr(BEAM.resistances()["VyRd"]) == "<VyRd = 568.78 kN: shear yielding (5.4.3.1)>"
    assert "  Vpl = 0.6·Aw·fy = 625.66 kN" in str(BEAM.resistances()["VyRd"])
    assert repr(BEAM.check(Demand(VySd=188.72e3))).startswith("Verdict: pass, 0.332 by shear_y")
    assert pickle.loads(pickle.dumps(BEAM)) == BEAM
