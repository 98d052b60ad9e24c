"""Wind load sets on columns and girts. Expected values are from statics."""

import pytest

from samples import profiles
from tests.support.frames import FIXED, JOIST, PLAIN, TUBE, Frame

SQUARE = profiles.rectangular_tube(None, 200, 200, 8, 16)
ROUND = profiles.circular_tube(None, 219, 8)


def at_top(force):
    return {"Action": "wind", "Point": force, "PointAt": 3}


@pytest.mark.parametrize(
    ("options", "facing", "push"),
    [
        ({}, 90, (0, -5)),
        ({}, 270, (0, 5)),
        ({"roll": 90}, "180°", (5, 0)),
        ({"roll": 90}, -20, (-5, 0)),
        ({"profile": SQUARE}, 0, (-5, 0)),
        ({"profile": SQUARE}, 270, (0, 5)),
        ({"profile": ROUND}, 36.8699, (-4, -3)),
    ],
)
def test_wind_presses_on_the_side_that_facing_gives(tmp_path, options, facing, push):
    frame = Frame()
    frame.column("C", 0, 0, 3000, design={"Facing": facing}, load=at_top(5), **options)
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.balance("wind").applied[:2] == pytest.approx(push, abs=1e-3)
    assert set(ours.workings["C"].loading.combinations) >= {"C"}
    assert ours.said("C", "acts towards")
    assert not ours["C"].warnings


def braced(windward, leeward=None, facings=(None, None), rotation=0, **options):
    """Two pinned columns 4 m apart along Y, and one 5 m diagonal, which takes 5/4 of the shear."""
    frame = Frame(rotation=rotation)
    for name, y, force, facing in zip("AB", (0, 4000), (windward, leeward), facings, strict=True):
        design = None if facing is None else {"Facing": facing}
        frame.column(name, 0, y, 3000, design=design, load=force and at_top(force), **options)
    frame.beam("beam", (0, 0, 3000), (0, 4000, 3000))
    frame.brace("D", (0, 0, 0), (0, 4000, 3000), TUBE)
    return frame


@pytest.mark.parametrize("rotation", [0, 100, 180, 300])
@pytest.mark.parametrize(("forces", "shear"), [((20,), 20), ((28, -16), 44), ((28, 16), 44)])
def test_without_facing_every_sense_is_taken(tmp_path, rotation, forces, shear):
    ours = braced(*forces, rotation=rotation).analysed(tmp_path, PLAIN)
    for symbol in ("NcSd", "NtSd"):
        assert ours.force("D", symbol) == pytest.approx(1.25 * shear, rel=0.005)
    assert ours.said("A", "Give its Facing")
    check = ours.check("D", "compression")
    assert "positive towards" in ours.workings["D"].loading.combinations[check.combination]


def test_pressure_and_suction_on_opposite_walls_add_up(tmp_path):
    ours = braced(28, -16, facings=(270, 90)).analysed(tmp_path, PLAIN)
    assert ours.force("D", "NtSd") == pytest.approx(1.25 * 44, rel=0.005)
    assert ours.force("D", "NcSd") == 0


def test_a_facing_across_the_web_fixes_nothing(tmp_path):
    ours = braced(20, facings=(0, None)).analysed(tmp_path, PLAIN)
    assert ours.force("D", "NcSd") == pytest.approx(25, rel=0.005)
    assert ours.force("D", "NtSd") == pytest.approx(25, rel=0.005)
    assert ours.said("A", "Facing is not used")


@pytest.mark.parametrize("profile", [SQUARE, ROUND])
def test_a_tube_takes_wind_along_both_of_its_axes(tmp_path, profile):
    frame = Frame(rotation=20)
    frame.column("C", 0, 0, 3000, profile=profile, load=at_top(10))
    for name, end in (("X", (3000, 0, 3000)), ("Y", (0, 3000, 3000))):
        frame.beam(name, (0, 0, 3000), end, TUBE, {"SupportedAt": "end"})
    frame.column("other", 3000, 3000, 3000, design=FIXED, load={"Axial": 1})
    ours = frame.analysed(tmp_path, PLAIN)
    for name in "XY":
        assert ours.force(name, "NcSd") == pytest.approx(10, rel=0.005)
        assert ours.force(name, "NtSd") == pytest.approx(10, rel=0.005)


@pytest.mark.parametrize("rotation", [0, 180])
@pytest.mark.parametrize(("y", "Lb"), [(-250, 0), (0, 6000)])
def test_sheeting_braces_a_girt_only_where_its_outside_is_known(tmp_path, rotation, y, Lb):
    frame = Frame(rotation=rotation)
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 3000, design=FIXED)
    wind = {"Action": "wind", "Line": 2}
    frame.beam("girt", (0, y, 1500), (6000, y, 1500), JOIST, {"Lb": 0}, wind, roll=90)
    demands = frame.analysed(tmp_path, PLAIN).workings["girt"].loading.demands
    assert max(demand.Lb for demand in demands if demand.MxSd) == pytest.approx(Lb)


def test_too_many_senses_ask_for_facing(tmp_path):
    frame = Frame()
    for n in range(9):
        x, y = 4000 * (n // 3) + 1000 * n, 4000 * (n % 3) + 1000 * n
        frame.column(f"C{n}", x, y, 3000, roll=60 * (n // 3), design=FIXED, load=at_top(1))
    ours = frame.analysed(tmp_path, PLAIN)
    assert len(ours.unchecked) == 9
    assert "Facing" in ours["C0"].reasons[0].message
