"""A load given for the level of a roof's ties lands on all of it. Checked by areas and statics."""

from itertools import pairwise, product

import pytest

from samples import profiles
from tests.analysis.frame.loading.test_roofs import EAVES, along, trussed
from tests.support.frames import FIXED, HELD, JOIST, PLAIN, Frame

YS = (0, 3000, 6000, 9000)
ROOF = "[[analysis.floor]]\ndead = 0.5\n"
ATTIC = "[[analysis.floor]]\nlive = 2\n"
SQUARE_TUBE = profiles.rectangular_tube(None, 100, 100, 4, 8)


def approx(value):
    return pytest.approx(value, rel=0.02)


def total(ours, case):
    return -ours.balance(case).applied[2]


def house(rise=2000, joists=(), joist=JOIST, rotation=0):
    """Tied rafters over 6 m by 9 m, with their eaves at 3 m."""
    frame = Frame(rotation=rotation)
    for y in YS:
        frame.beam(f"F{y}", (0, y, 3000), (6000, y, 3000), JOIST)
        for x in (0, 6000):
            frame.column(f"C{x}_{y}", x, y, 3000, design=FIXED)
            frame.beam(f"R{x}_{y}", (x, y, 3000), (3000, y, 3000 + rise), JOIST)
    for a, b in pairwise(YS):
        for x in range(0, 6001, 1000):
            z = 3000 + rise * (1 - abs(x / 3000 - 1))
            frame.beam(f"T{x}_{a}", (x, a, z), (x, b, z), JOIST)
        for x in joists:
            frame.beam(f"J{x}_{a}", (x, a, 3000), (x, b, 3000), joist)
    return frame


@pytest.mark.parametrize(("level", "roof"), [(3, ""), (3.2, "elevation = 5.1\n")])
@pytest.mark.parametrize(
    ("rise", "joists", "rotation"),
    [(2000, (), 0), (2000, (2000, 4000), 37), (3000, (2000, 4000), 0)],
)
def test_a_load_at_the_eaves_lies_on_the_ties(tmp_path, level, roof, rise, joists, rotation):
    config = f"{HELD}{ROOF}{roof}{ATTIC}elevation = {level}\n{PLAIN}"
    ours = house(rise, joists, rotation=rotation).analysed(tmp_path, config)
    assert total(ours, "floor_live") == approx(2 * 54)
    assert not ours.said("T1000_0", "floor_live")
    if not joists:
        assert ours.force("F3000", "MxSd") == approx(2 * 3 * 36 / 8)


def test_two_tables_at_the_eaves_both_reach_the_roof_and_the_ties(tmp_path):
    config = f"{HELD}{ROOF}elevation = 3\n{ATTIC}elevation = 3.13\n{PLAIN}"
    ours = house().analysed(tmp_path, config)
    assert ours.said("T1000_0", "floor_dead")
    assert ours.said("F3000", "floor_live")


def test_a_roof_live_load_stays_on_the_roof(tmp_path):
    config = f'{HELD}{ROOF}{ATTIC}elevation = 3\noccupancy = "roof_live"\n'
    ours = house().analysed(tmp_path, config)
    assert ours.said("T1000_0", "floor_roof_live")
    assert ours.said("F3000", "ties of the roof")


@pytest.mark.parametrize("joist", [JOIST, SQUARE_TUBE])
def test_what_carries_joists_with_no_load_gets_no_verdict(tmp_path, joist):
    ours = house(joists=range(1000, 6000, 1000), joist=joist).analysed(tmp_path, HELD + ROOF)
    for name in ("J2000_0", "F3000", "C0_3000"):
        assert "no_loads" in ours.codes(name)


def test_an_attic_with_room_under_its_ridge_is_a_floor(tmp_path):
    ours = house(3000, range(1000, 6000, 1000)).analysed(tmp_path, HELD + ROOF)
    assert total(ours, "floor_dead") == approx(0.5 * 2 * 54)


@pytest.mark.parametrize("struts", [(), (4000, 8000), (6000,)])
def test_a_ceiling_reaches_the_eaves(tmp_path, struts):
    frame = trussed()
    for x in struts:
        along(frame, "S", x, EAVES)
    ours = frame.analysed(tmp_path, f"{HELD}{ROOF}{ATTIC}elevation = 6.1\n")
    assert total(ours, "floor_live") == approx(2 * 144)


@pytest.mark.parametrize(("step", "place"), [(1000, ""), (1000, "elevation = 3.05\n"), (4000, "")])
def test_a_floor_of_tubes_under_a_platform_keeps_its_load(tmp_path, step, place):
    frame = Frame()
    for x, y in product(range(0, 12_001, 4000), (0, 4000)):
        frame.column(f"C{x}_{y}", x, y, 4100 if x in (4000, 8000) else 3000, design=FIXED)
    for z, start, end in ((3000, 0, 12_000), (4100, 4000, 8000)):
        for x, y in product(range(start, end, 4000), (0, 4000)):
            frame.beam(f"G{x}_{y}_{z}", (x, y, z), (x + 4000, y, z), SQUARE_TUBE)
        for x in range(start, end + 1, step):
            frame.beam(f"J{x}_{z}", (x, 0, z), (x, 4000, z), SQUARE_TUBE)
    ours = frame.analysed(tmp_path, HELD + ROOF + place)
    assert total(ours, "floor_dead") == approx(0.5 * (48 if place else 64))
