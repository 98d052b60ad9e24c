"""Trusses and a shed detailed as a fabricator would: cut back, offset and without gussets."""

import math
from itertools import pairwise

import pytest

from samples import profiles
from tests.support.frames import FIXED, HELD, JOIST, PLAIN, ROD, TUBE, Frame

TEE, ANGLE = profiles.tee(None, 125, 150, 8, 10), profiles.angle(None, 64, 64, 6.4)
ROOF = "[[analysis.floor]]\ndead = 0.4\n"


def top(x):
    return 7000 + 0.15 * (6000 - abs(x - 6000))


def shed(roof_bracing=True, **placing):
    """Three trusses of 12 m, 6 m apart, with purlins on their nodes and rods in the first bay."""
    frame = Frame(**placing)
    for y in (0, 6000, 12_000):
        for x in (0, 12_000):
            frame.column(f"C{x}-{y}", x, y, 7100, roll=90, profile=profiles.W310X38, design=FIXED)
            frame.brace(f"T{x}-{y}", (x, y, 7000), (6000, y, top(6000)), TEE, cutback=(165, 5))
        frame.brace(f"B{y}", (0, y, 6000), (12_000, y, 6000), TEE, cutback=(165, 165), roll=180)
        for a, b in pairwise(range(0, 12_001, 1500)):
            if a:
                frame.brace(
                    f"V{a}-{y}", (a, y + 40, 6000), (a, y + 40, top(a)), ANGLE, cutback=(40, 40)
                )
            high, low = (a, b) if a < 6000 else (b, a)
            ends = (high, y + 40, top(high)), (low, y + 40, 6000)
            frame.brace(f"D{a}-{y}", *ends, ANGLE, cutback=(260, 120))
    for y0, y1 in ((0, 6000), (6000, 12_000)):
        for x in (300, 1500, 3000, 4500, 5800, 6200, 7500, 9000, 10_500, 11_700):
            frame.brace(
                f"P{x}-{y0}", (x, y0, top(x) + 105), (x, y1, top(x) + 105), profiles.W150X13
            )
        for x in (0, 12_000):
            frame.brace(f"S{x}-{y0}", (x, y0, 6900), (x, y1, 6900), cutback=(60, 60))
    for y0, y1 in ((0, 6000), (6000, 0)):
        for x in (0, 12_000):
            frame.brace(f"X{x}-{y0}", (x, y0, 100), (x, y1, 6900), ROD, cutback=(300, 300))
        for a, b in pairwise(range(0, 12_001, 3000)) if roof_bracing else ():
            frame.brace(
                f"R{a}-{y0}", (a, y0, top(a) - 20), (b, y1, top(b) - 20), ROD, cutback=(300, 300)
            )
    return frame


def test_a_detailed_shed_gets_a_verdict_whichever_way_it_faces(tmp_path):
    ours, turned = (shed(rotation=angle).analysed(tmp_path, ROOF) for angle in (0, 23))
    assert not ours.unchecked
    assert ours.balance("floor_dead").reactions[2] == pytest.approx(0.4 * 144, rel=0.001)
    roles = {name[0]: ours.span(name).role for name in ours.results}
    assert roles == dict(
        zip(
            "CTBVDPSXR",
            ["column", "chord", "chord", "web", "web", "beam", "brace", "rod", "rod"],
            strict=True,
        )
    )
    for name, result in ours.results.items():
        assert turned[name].utilization == pytest.approx(result.utilization, abs=1e-3)


def test_purlins_brace_a_chord_only_where_they_reach_the_roof_bracing(tmp_path):
    ours = shed().analysed(tmp_path, ROOF)
    chord, lower = ours.span("T0-12000"), ours.span("B12000")
    assert (chord.Lx, chord.Ly) == pytest.approx((1517, 3033), abs=120)
    assert lower.Ly == 12_000
    assert shed(roof_bracing=False).analysed(tmp_path, ROOF).span("T0-12000").Ly >= 12_000


def test_holding_the_roof_leaves_a_tie_its_force(tmp_path):
    frame = Frame()
    for x in (0, 8000):
        frame.column(f"C{x}", x, 0, 3000)
        frame.beam(f"R{x}", (x, 0, 3000), (4000, 0, 5000), JOIST, load={"Line": 2})
    frame.beam("tie", (0, 0, 3000), (8000, 0, 3000), TUBE)
    ours = frame.analysed(tmp_path, HELD + PLAIN)
    weight = 2 * math.hypot(4, 2)
    assert ours.force("tie", "NtSd") == pytest.approx(weight * 2 / 2, rel=0.002)
    assert ours.force("R0", "MxSd") == pytest.approx(weight * 4 / 8, rel=0.01)
    assert ours.span("R0").Ly == 8000


def test_a_truss_in_the_air_does_not_stand_on_its_posts(tmp_path):
    frame = Frame()
    for a, b in pairwise(range(0, 6001, 2000)):
        for z in (0, 1500):
            frame.beam(f"chord{a}-{z}", (a, 0, z), (b, 0, z), JOIST, load={"Line": 1})
        frame.brace(f"D{a}", (a, 0, 0), (b, 0, 1500))
    for x in range(0, 6001, 2000):
        frame.brace(f"V{x}", (x, 0, 0), (x, 0, 1500))
    assert frame.analysed(tmp_path).frame.connected == 0


def test_chevron_braces_leave_their_beam_in_the_floor(tmp_path):
    frame = Frame().bay(design=FIXED)
    for x in (0, 6000):
        frame.brace(f"V{x}", (x, 0, 0), (3000, 0, 2798.5), cutback=(400, 400))
    ours = frame.analysed(tmp_path, "[[analysis.floor]]\ndead = 5\n" + PLAIN)
    assert (ours.span("G0").role, ours.span("V0").role) == ("beam", "brace")
    assert ours.force("V0", "NcSd") > 20
    assert ours.force("G1", "MxSd") == pytest.approx(50, rel=0.002)


def test_an_upper_chevron_does_not_turn_the_floor_under_it_into_a_tie(tmp_path):
    frame = Frame().bay(design=FIXED)
    frame.beam("roof", (0, 0, 6000), (6000, 0, 6000))
    for x in (0, 6000):
        frame.column(f"upper{x}", x, 0, 6000, bottom=3000)
        frame.brace(f"V{x}", (x, 0, 2798.5), (3000, 0, 6000), cutback=(400, 400))
    ours = frame.analysed(tmp_path, "[[analysis.floor]]\nelevation = 3\ndead = 5\n" + PLAIN)
    assert (ours.span("G0").role, ours.span("V0").role) == ("beam", "brace")


def pratt(frame, y, chord, **top):
    """12 m by 1.5 m on its axes, in six panels."""
    frame.brace(f"T{y}", (0, y, 4500), (12_000, y, 4500), chord, **top)
    for a, b in pairwise(range(0, 12_001, 2000)):
        if a:
            frame.brace(f"V{a}-{y}", (a, y, 3000), (a, y, 4500), ANGLE)
        high, low = (a, b) if a < 6000 else (b, a)
        frame.brace(f"D{a}-{y}", (high, y, 4500), (low, y, 3000), ANGLE)


@pytest.mark.parametrize("chord", [TUBE, profiles.angle(None, 102, 102, 9.5)])
def test_trusses_under_a_held_roof_stand_and_carry_simple_purlins(tmp_path, chord):
    frame = Frame()
    for y in (0, 5000, 10_000):
        pratt(frame, y, chord)
        frame.brace(f"B{y}", (0, y, 3000), (12_000, y, 3000), chord)
        for x in (0, 12_000):
            frame.column(f"C{x}-{y}", x, y, 4500)
        for x in range(0, 12_001, 2000) if y else ():
            frame.beam(f"P{x}-{y}", (x, y - 5000, 4500), (x, y, 4500), profiles.W150X13)
    ours = frame.analysed(tmp_path, HELD + ROOF + PLAIN)
    assert not ours.frame.findings
    assert ours.force("P2000-5000", "MxSd") == pytest.approx(0.8 * 25 / 8, rel=0.01)
    # The second diagonal takes the shear of 1.5 panel loads of 4 kN, at a slope of 3 in 5.
    assert ours.force("D2000-5000", "NtSd") == pytest.approx(6 / 0.6, rel=0.02)


def test_a_plane_truss_of_angles_with_loads_at_its_nodes_and_a_stated_length(tmp_path):
    frame, chord = Frame(), profiles.angle(None, 102, 102, 9.5)
    load = {"Point": [10] * 5, "PointAt": [2, 4, 6, 8, 10]}
    pratt(frame, 0, chord, design={"Ly": 2, "Lz": 2, "Lb": 2}, load=load)
    frame.brace("B", (0, 0, 3000), (12_000, 0, 3000), chord, design={"SupportedAt": "both"})
    for x in (0, 12_000):
        frame.brace(f"V{x}", (x, 0, 3000), (x, 0, 4500), ANGLE)
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.checked.results.summary["pass"] == 15
    assert ours.force("T0", "NcSd") == pytest.approx(90 / 1.5, rel=0.005)
