"""Net sections, bolts and welds, against the standard's expressions worked in closed form."""

from math import pi

import pytest
from pytest import approx

import nbr8800 as n
from nbr8800 import Demand, Member
from tests.support import sections as s
from tests.support.formulas import step
from tests.support.sections import A36

SHANK = pi * 16**2 / 4


def bolted(section, part, edition=2024, joint=(), **changes):
    values = {"diameter": 16, "grade": "A325", "per_line": 3, "pitch": 60, "end": 40, "edge": 30}
    connection = n.Connection(part=part, bolts=n.Bolts(**(values | changes)), **dict(joint))
    return Member(section, A36, 2000, edition, connection=connection)


def welded(section, part, edition=2024, **changes):
    welds = n.Welds(**({"leg": 4, "length": 150, "electrode": "E70"} | changes))
    return Member(
        section, A36, 2000, edition, connection=n.Connection(part=part, welds=welds, gusset=10)
    )


def of_tension(member, symbol):
    return step(member.resistances()["NtRd"], symbol)


def test_the_worst_path_through_staggered_holes():
    # A plate 16 wide with holes of 1.125: the zigzag path has two diagonals of 3²/(4·5) each.
    holes = [(0, 3), (0, 13), (3, 8)]
    assert 16 - n.width_lost(holes, 1.125) == approx(13.525)
    assert n.width_lost([(0, 3), (0, 13), (30, 8)], 1.125) == 2.25


@pytest.mark.parametrize(
    ("edition", "changes", "lost"),
    [
        (2008, {}, 19.5),
        (2024, {}, 20),
        (2024, {"drilled": True}, 18),
        (2024, {"diameter": 24}, 29),
        (2024, {"lines": 2, "gauge": 45}, 40),
        (2024, {"lines": 2, "gauge": 45, "stagger": 30}, 40 - 5),
        (2024, {"lines": 2, "gauge": 45, "stagger": 45}, 40 - 1.25),
    ],
)
def test_net_area(edition, changes, lost):
    assert of_tension(bolted(s.BAR, "web", edition, **changes), "An") == approx(1000 - 10 * lost)


def test_holes_count_in_every_connected_plate():
    assert of_tension(bolted(s.PAIR, "web"), "An") == approx(s.PAIR.A - 2 * 20 * 6.35)
    assert of_tension(bolted(s.VS550, "flanges", lines=2, gauge=100), "An") == approx(
        s.VS550.A - 4 * 20 * 16
    )


HALF = n.tee(d=275, b=250, tw=6.35, tf=16)
LAG = 1 - s.L76.xg / 120


@pytest.mark.parametrize(
    ("member", "Ct"),
    [
        (bolted(s.L76, "long leg"), LAG),
        (bolted(s.PAIR, "web"), LAG),
        (bolted(s.L100X75, "short leg"), 1 - s.L100X75.yg / 120),
        (bolted(s.U8, "web"), 1 - s.U8.xg / 120),
        (welded(s.VS550, "flanges", length=300), 1 - (275 - HALF.yg) / 300),
        (bolted(s.L76, "long leg", per_line=9), 1 - s.L76.xg / 480),
        (bolted(s.L76, "long leg", 2008, per_line=9), 0.90),
        (bolted(s.L76, "long leg", per_line=1), 76.2 * 6.35 / s.L76.A),
        (welded(s.VS550, "flanges", length=0, across=500), 8000 / s.VS550.A),
        (welded(s.VS550, "all"), 1),
        (bolted(s.BAR, "web"), 1),
        (welded(s.BAR, "web", across=100), 1),
        (welded(s.BAR, "web", length=100), 0.75 * 0.95),
        *(
            (welded(s.BAR, "web", 2008, length=length), Ct)
            for length, Ct in ((149, 0.75), (150, 0.87), (200, 1))
        ),
        (welded(s.CHS, "gusset", 2008, length=220), 1),
        (welded(s.CHS, "gusset", 2008, length=200), 1 - 168.3 / pi / 200),
        (welded(s.CHS, "gusset", length=200), (1 + ((168.3 / pi - 5) / 200) ** 3.2) ** -10),
        (welded(s.RHS, "gusset", length=200), (1 + ((200 / 3 - 5) / 200) ** 3.2) ** -10),
    ],
)
def test_shear_lag(member, Ct):
    assert of_tension(member, "Ct") == approx(Ct)


@pytest.mark.parametrize(
    "member",
    [
        bolted(s.L76, "long leg", 2008, pitch=45, per_line=2),
        bolted(s.L76, "long leg", 2008, per_line=1),
        welded(s.BAR, "web", 2008, length=90),
        welded(s.CHS, "gusset", length=150),
    ],
)
def test_a_joint_too_short_for_any_ct_fails(member):
    verdict = member.check(Demand(NtSd=1e3))
    assert verdict["connection_length"].utilization > 1
    assert verdict.status == "fail"


def test_a_bolted_angle():
    verdict = bolted(s.L76, "long leg").check(Demand(NtSd=100e3))
    assert verdict["bolt_shear"].resistance == approx(3 * 0.45 * SHANK * 830 / 1.35)
    assert verdict["bolt_bearing"].resistance == approx(3 * 1.2 * 31 * 6.35 * 400 / 1.35)
    assert verdict["block_shear"].resistance == approx((0.6 * 250 * 160 + 400 * 20) * 6.35 / 1.35)
    assert verdict.status == "pass"


@pytest.mark.parametrize(
    ("member", "planes", "strength"),
    [
        (bolted(s.PAIR, "web"), 6, 0.45 * 830),
        (bolted(s.VS550, "flanges", lines=2, gauge=100), 12, 0.45 * 830),
        (bolted(s.BAR, "web", 2008, threads_excluded=True), 3, 0.50 * 825),
        (bolted(s.BAR, "web", threads_excluded=True, grade="A307"), 3, 0.45 * 415),
        (bolted(s.BAR, "web", 2008, per_line=23), 23, 0.40 * 825 / 1.25),
    ],
)
def test_bolts_in_shear(member, planes, strength):
    assert member.check(Demand(NcSd=1e3))["bolt_shear"].resistance == approx(
        planes * strength * SHANK / 1.35
    )


def test_the_least_force_is_45_kN_unless_exempt():
    demand = Demand(NtSd=3e3, VySd=4e3)
    assert bolted(s.BAR, "web").check(demand)["bolt_shear"].demand == approx(45e3)
    assert bolted(s.BAR, "web", joint={"exempt": True}).check(demand)[
        "bolt_shear"
    ].demand == approx(5e3)
    assert bolted(s.BAR, "web").check(Demand(MxSd=1))["bolt_shear"].demand == approx(45e3)


def test_end_plate_bolts_in_tension_and_shear():
    Ft, Fv = (4 * factor * SHANK * 830 / 1.35 for factor in (0.75, 0.45))
    member = bolted(s.W410X53, "end plate", per_line=2, lines=2, gauge=100)
    verdict = member.check(Demand(NtSd=0.8 * Ft, VySd=0.7 * Fv))
    assert (verdict.governing.id, verdict.utilization) == ("bolt_interaction", approx(1.13))


@pytest.mark.parametrize(
    ("pitch", "status"), [(43, "fail"), (44, "pass"), (240, "pass"), (241, "fail")]
)
def test_the_pitch_has_limits(pitch, status):
    assert bolted(s.BAR, "web", pitch=pitch).check(Demand(NtSd=1e3)).status == status


def test_a_welded_angle():
    verdict = welded(s.L76, "long leg").check(Demand(NtSd=100e3))
    assert verdict["weld"].resistance == approx(0.6 * 0.707 * 4 * 300 * 485 / 1.35)
    assert verdict["weld_base_metal"].resistance == approx(0.6 * 300 * 6.35 * 250 / 1.1)


@pytest.mark.parametrize(
    ("edition", "length", "effective"), [(2008, 800, 640), (2008, 2000, 1200), (2024, 2000, 720)]
)
def test_long_welds_count_for_less(edition, length, effective):
    assert step(
        welded(s.BAR, "web", edition, length=length).check(Demand(NtSd=1))["weld"], "ℓw"
    ) == approx(2 * effective)


@pytest.mark.parametrize(
    ("changes", "ratio"),
    [({"leg": 4}, 5 / 4), ({"leg": 9}, 9 / 8.5), ({"leg": 6, "length": 32}, 40 / 32)],
)
def test_weld_sizes_have_limits(changes, ratio):
    assert welded(s.BAR, "web", **changes).check(Demand(NtSd=1))["weld_size"].utilization == approx(
        ratio
    )


def test_a_connection_that_is_not_pinned_is_not_covered():
    member = bolted(s.W410X53, "web", joint={"carries_moment": True})
    assert member.check(Demand(MxSd=10e6, VySd=50e3)).status == "unchecked"


@pytest.mark.parametrize(
    ("part", "rigid", "forces", "status"),
    [
        # Between pins 2 m apart, 50 kN of shear explains at most 50 kN·m.
        ("web", None, {"MxSd": 50e6}, "pass"),
        ("web", None, {"MxSd": 100e6}, "unchecked"),
        ("web", None, {"MySd": 5e6}, "unchecked"),
        ("end plate", None, {"MxSd": 20e6}, "unchecked"),
        ("end plate", False, {"MxSd": 20e6}, "pass"),
        ("end plate", None, {"MxSd": 20e6, "end_moments": (0, 0)}, "pass"),
        ("web", False, {"MxSd": 20e6, "end_moments": (20e6, 0)}, "unchecked"),
    ],
)
def test_a_moment_that_may_reach_the_connection_is_not_covered(part, rigid, forces, status):
    member = bolted(s.W410X53, part, joint={"carries_moment": rigid})
    assert member.check(Demand(VySd=50e3, **forces)).status == status


def test_a_single_bolt_does_not_restrain_an_angle():
    assert (
        bolted(s.L76, "long leg", per_line=1, diameter=20, end=50).check(Demand(NcSd=1e3)).status
        == "unchecked"
    )


@pytest.mark.parametrize(
    "make",
    [
        lambda: bolted(s.L76, "web"),
        lambda: bolted(s.CHS, "gusset"),
        lambda: bolted(s.L76, "long leg", pitch=None),
        lambda: bolted(s.L76, "long leg", end=None),
        lambda: bolted(s.L76, "long leg", edge=9),
        lambda: bolted(s.L76, "long leg", lines=2, gauge=50),
        lambda: bolted(s.L76, "long leg", grade="A999"),
        lambda: welded(s.BAR, "web", length=0),
        lambda: n.Connection(part="web"),
    ],
)
def test_an_impossible_connection_is_refused(make):
    with pytest.raises(n.BadValue):
        make()
