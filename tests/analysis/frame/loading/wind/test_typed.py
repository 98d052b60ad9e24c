"""Wind on walls and roofs. Course example: V0 35, S1 1, S2 0.82, S3 0.83 give q = 347.8 N/m²."""

import math

import pytest

from ifccheck.base.errors import InputError
from nbr8800.wind import characteristic_speed, dynamic_pressure
from tests.support.frames import FIXED, JOIST, PLAIN, RIGID, Frame

Q = 0.3478


def wind(case="", S2="0.82", direction=0):
    return (
        f"[analysis.wind]\nV0 = 35\nS1 = 1\nS2 = {S2}\nS3 = 0.83\n[[analysis.wind.case]]\n"
        f"direction = {direction}\nwindward = 0.7\nleeward = -0.5\n{case}\n{PLAIN}"
    )


def approx(value):
    return pytest.approx(value, rel=0.003, abs=0.002)


def shed(girts=False):
    """Three portals of 10 m, 5 m apart along Y, with eaves at 4 m and the ridge at 6 m."""
    frame = Frame()
    for y in (0, 5000, 10_000):
        for x in (0, 10_000):
            frame.column(f"C{x}-{y}", x, y, 4000, roll=90, design=FIXED)
            frame.beam(f"R{x}-{y}", (x, y, 4000), (5000, y, 6000), design=RIGID)
    for y in (0, 5000):
        for x in (0, 2500, 5000, 7500, 10_000):
            z = 6000 - 0.4 * abs(x - 5000)
            frame.beam(f"P{x}-{y}", (x, y, z), (x, y + 5000, z), JOIST)
        for z in (1000, 3000) if girts else ():
            frame.beam(f"girt{z}-{y}", (-252, y, z), (-252, y + 5000, z), JOIST, roll=90)
    return frame


def test_dynamic_pressure():
    Vk = characteristic_speed(35, 1, 0.82, 0.83)
    assert (Vk, dynamic_pressure(Vk) * 1e6) == pytest.approx((23.82, 347.8), abs=0.05)


def test_walls_in_each_direction(tmp_path):
    ours = Frame().bay(design=FIXED).analysed(tmp_path, wind(direction=[0, 270]))
    height = 2.7985
    assert ours.balance("wind_0").applied == approx((1.2 * Q * 5 * height, 0, 0))
    assert ours.balance("wind_270").reactions == approx((0, 1.2 * Q * 6 * height, 0))


def test_transverse_wind_on_a_pitched_roof(tmp_path):
    ours = shed().analysed(tmp_path, wind("roof = [-1.0, -0.4]\ninternal = 0.2"))
    walls, slopes = 1.2 * Q * 40, Q * (-1.2 + 0.6) * 10 * 2
    assert ours.balance("wind_0").applied == approx((walls + slopes, 0, Q * 50 * (1.2 + 0.6)))


def test_wind_along_a_shed_loads_its_gables(tmp_path):
    ours = shed().analysed(tmp_path, wind(direction=90))
    assert ours.balance("wind_90").applied == approx((0, 1.2 * Q * (40 + 10), 0))


def test_girts_take_the_wall(tmp_path):
    ours = shed(girts=True).analysed(tmp_path, wind())
    assert ours.force("girt1000-0", "MxSd") == approx(0.7 * Q * 2 * 25 / 8)
    assert ours.balance("wind_0").applied[0] == approx(1.2 * Q * 40)


def test_s2_by_height(tmp_path):
    ours = shed().analysed(tmp_path, wind(S2='[["2 m", 0.82], [10, 1.0]]'))
    assert ours.balance("wind_0").applied[0] == approx(1.2 * Q * 20 * (1 + 1 / 0.82**2))
    with pytest.raises(InputError, match=r"reaches 6\.0 m"):
        shed().analysed(tmp_path, wind(S2="[[3, 0.82]]"))


def test_wind_turns_with_the_model(tmp_path):
    straight = Frame().bay(design=FIXED).analysed(tmp_path, wind())
    turned = Frame(rotation=30).bay(design=FIXED).analysed(tmp_path, wind(direction=30))
    assert math.hypot(*turned.balance("wind_30").applied) == approx(
        straight.balance("wind_0").applied[0]
    )
    assert turned["C00"].utilization == approx(straight["C00"].utilization)


def test_wind_along_a_plane_frame_finds_no_wall(tmp_path):
    frame = Frame()
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 4000, design=FIXED)
    frame.beam("B", (0, 0, 4000), (6000, 0, 4000), load={"Line": 3})
    assert "lost_load" in frame.analysed(tmp_path, wind()).codes("C0")


@pytest.mark.parametrize("rotation", [0, 30, 90, 150, 295])
@pytest.mark.parametrize("bulge", [0, 300])
def test_a_wall_is_loaded_once_however_its_columns_line_up(tmp_path, rotation, bulge):
    frame = Frame(rotation=rotation)
    ring = [(0, 0), (6000, 0), (6000, 5000), (6000, 10_000), (0, 10_000), (-bulge, 5000)]
    for number, (here, there) in enumerate(zip(ring, ring[1:] + ring[:1], strict=True)):
        frame.column(f"C{number}", *here, 3000, design=FIXED)
        frame.beam(f"B{number}", (*here, 3000), (*there, 3000))
    push = frame.analysed(tmp_path, wind(direction=rotation)).balance(f"wind_{rotation}").applied
    assert math.hypot(*push) == approx(1.2 * Q * 10 * 3)


def test_a_joist_across_the_middle_of_a_flat_roof_takes_both_pressures(tmp_path):
    ours = Frame().bay(design=FIXED).analysed(tmp_path, wind("roof = [-1.0, 0]", direction=90))
    # 2 m of roof on half of a 5 m span: R = 3/8·q·L, and M = 9/128·q·L².
    assert ours.force("J1", "VySd") == approx(3 / 8 * 2 * Q * 5)
    assert ours.force("J1", "MxSd") == approx(9 / 128 * 2 * Q * 25)
