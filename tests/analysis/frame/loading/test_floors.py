"""Floors that are cut, overhang or have no dead load, against statics."""

from itertools import product

import pytest

from samples import profiles
from tests.support.frames import FLOOR, HELD, PLAIN, Frame

PLAN = [(0, 0), (6000, 0), (6000, 5000), (0, 5000)]


@pytest.mark.parametrize(("dead", "load"), [("", 25 * 0.12), ("dead = 1\n", 1), ("dead = 3\n", 3)])
def test_a_slab_is_weighed_when_its_floor_has_no_dead_load(tmp_path, dead, load):
    frame = Frame().bay()
    frame.slab("S", PLAN, 3120, 120)
    ours = frame.analysed(tmp_path, f"{HELD}[[analysis.floor]]\nlive = 2\n{dead}{PLAIN}")
    assert ours.force("J1", "MxSd") == pytest.approx((load + 2) * 2 * 25 / 8, rel=0.002)
    assert ours.said("J1", "leave out its own weight") == (load == 1)


@pytest.mark.parametrize("on_top", [False, True])
@pytest.mark.parametrize(("across", "along"), [(1, 5), (7, 1), (9, 9)])
def test_a_slab_drawn_in_pieces_loads_the_whole_floor(tmp_path, across, along, on_top):
    frame = Frame(rotation=37).bay(on_top=on_top)
    for i, j in product(range(across), range(along)):
        piece = [((x + 6000 * i) / across, (y + 5000 * j) / along) for x, y in PLAN]
        frame.slab(f"S{i}{j}", piece, 3120 + 251 * on_top, 120)
    ours = frame.analysed(tmp_path, HELD + FLOOR + PLAIN)
    assert ours.balance("floor_dead").applied[2] == pytest.approx(-5 * 30, rel=0.002)
    assert ours.force("J1", "MxSd") == pytest.approx(5 * 2 * 25 / 8, rel=0.002)


@pytest.mark.parametrize("raised", [0, 150])
@pytest.mark.parametrize(
    ("x", "y"),
    [((0, 6000), (1400, 1600)), ((1900, 2100), (200, 1700)), ((0, 6000), (60, 260))],
    ids=["across the joists", "short of midspan", "on a girder's flange"],
)
def test_a_wall_is_weighed_wherever_it_stands_on_a_beam(tmp_path, x, y, raised):
    frame = Frame().bay()
    corners = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
    frame.slab("W", corners, 6000 + raised, 3000, ifc_class="IfcWall")
    ours = frame.analysed(tmp_path, HELD + FLOOR + PLAIN)
    weight = 25 * 3 * (x[1] - x[0]) * (y[1] - y[0]) / 1e6
    assert ours.balance("other_weight").applied[2] == pytest.approx(-weight, rel=0.002)


@pytest.mark.parametrize("rotation", [0, 37])
def test_an_overhang_across_the_span_levers_on_its_girder(tmp_path, rotation):
    frame = Frame(rotation=rotation).bay()
    frame.slab("S", [(0, -1500), (6000, -1500), *PLAN[2:]], 3120, 120)
    ours = frame.analysed(tmp_path, HELD + FLOOR + PLAIN)
    overhang = 5 * 1.5 * 5.75 / 5
    assert ours.force("G0", "MxSd") == pytest.approx(50 + overhang * 36 / 8, rel=0.002)
    assert ours.force("C01", "NcSd") == pytest.approx(5 * 39 * 1.75 / 5 / 2, rel=0.002)


@pytest.mark.parametrize("notch", [200, 1000])
def test_a_notch_in_a_two_way_slab_does_not_make_it_one_way(tmp_path, notch):
    frame = Frame().bay(joists=(0, 6000))
    x, y = 6000 - notch, 5000 - notch
    frame.slab("S", [*PLAN[:2], (6000, y), (x, y), (x, 5000), PLAN[3]], 3120, 120)
    ours = frame.analysed(tmp_path, HELD + FLOOR + 'spread = "two-way"\n' + PLAIN)
    assert ours.force("J0", "MxSd") == pytest.approx(5 * 5**3 / 24, rel=0.03)


def test_a_square_one_way_floor_needs_a_direction(tmp_path):
    def floor(config):
        frame, corners = Frame(), [(0, 0), (5000, 0), (5000, 5000), (0, 5000)]
        for side, start in enumerate(corners):
            frame.column(f"C{side}", *start, 3000)
            frame.beam(f"B{side}", (*start, 3000), (*corners[side - 3], 3000))
        return frame.analysed(tmp_path, HELD + FLOOR + config + PLAIN)

    assert floor('spread = "one-way"\n').unchecked == {"B0", "B1", "B2", "B3"}
    assert floor("direction = 90\n").force("B0", "MxSd") == pytest.approx(12.5 * 25 / 8)


def test_a_round_tube_is_a_joist_unless_it_runs_diagonally(tmp_path):
    frame, tube = Frame().bay(joists=(0, 4000, 6000)), profiles.circular_tube(None, 168, 7)
    frame.beam("joist", (2000, 0, 2800), (2000, 5000, 2800), tube)
    frame.beam("askew", (4000, 0, 2800), (6000, 5000, 2800), tube)
    ours = frame.analysed(tmp_path, HELD + FLOOR + PLAIN)
    assert ours.force("joist", "MxSd") == pytest.approx(31.25, rel=0.002)
    assert ours.span("askew").role == "brace"
