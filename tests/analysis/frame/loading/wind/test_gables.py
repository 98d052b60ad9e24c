"""The base shear of sheds, against the areas of their walls. q is 1 kN/m²."""

import math
from itertools import pairwise, product

import pytest

from tests.support.frames import FIXED, JOIST, PLAIN, RIGID, TUBE, Frame
from tests.support.sheds import CONCRETE

SPAN, YS, EAVES = 12_000, (0, 5000, 10_000), 6000
XS = tuple(range(0, SPAN + 1, 2000))
WIND = (
    "[analysis.wind]\nV0 = 40.3896\nS1 = 1\nS2 = {S2}\nS3 = 1\n[[analysis.wind.case]]\n"
    "direction = {directions}\nwindward = 0.7\nleeward = -0.3\n"
)
# Each roof's rise over the eaves (mm), and the mean of that.
ROOFS = {
    "flat": (lambda x: 0, 0),
    "single slope": (lambda x: x / 8, 750),
    "gabled": (lambda x: 1500 - abs(x - 6000) / 4, 750),
    "low gabled": (lambda x: 660 - abs(x - 6000) * 0.11, 330),
}


def shed(rise, depth=0, posts=False, rotation=0, **column):
    """Portals; or trusses `depth` mm deep at the eaves, which stand on the columns' tops."""
    frame = Frame(rotation=rotation)

    def top(x, y):
        return x, y, EAVES + depth + rise(x)

    for y in YS:
        for x in (0, SPAN, *((4000, 8000) if posts and y != YS[1] else ())):
            frame.column(
                f"C{x}_{y}", x, y, EAVES if depth else top(x, y)[2], design=FIXED, **column
            )
        straight = rise(6000) == (rise(0) + rise(SPAN)) / 2
        for a, b in pairwise((0, SPAN) if straight else (0, 6000, SPAN)):
            frame.beam(f"R{a}_{y}", top(a, y), top(b, y), JOIST, None if depth else RIGID)
        if depth:
            frame.beam(f"L{y}", (0, y, EAVES), (SPAN, y, EAVES), JOIST)
            for x in XS:
                frame.brace(f"diagonal V{x}_{y}", (x, y, EAVES), top(x, y))
            for a, b in pairwise(XS):
                frame.brace(f"D{a}_{y}", top(a, y), (b, y, EAVES))
    for x, (a, b) in product(XS, pairwise(YS)):
        frame.beam(f"T{x}_{a}", top(x, a), top(x, b), JOIST)
    for x in (0, SPAN) if depth else ():
        frame.brace(f"X{x}", (x, 0, EAVES), top(x, YS[1]), TUBE)
    return frame


def shears(frame, folder, rotation=0, S2=1):
    """The whole push (kN) of winds towards +X, -X and +Y of the shed."""
    angles = [rotation, rotation + 180, rotation + 90]
    ours = frame.analysed(folder, WIND.format(directions=angles, S2=S2) + PLAIN)
    balances = (ours.balance(f"wind_{angle}") for angle in angles)
    return [math.dist(one.applied, [-force for force in one.lost]) for one in balances]


def expected(west, east, gable):
    walls = [(0.7 * west + 0.3 * east) * 10, (0.7 * east + 0.3 * west) * 10, gable * 12]
    return pytest.approx([area / 1000 for area in walls], rel=0.004)


@pytest.mark.parametrize("roof", ROOFS)
@pytest.mark.parametrize(
    ("depth", "posts", "rotation"),
    [(0, False, 0), (0, True, 37), (1200, False, 37), (1200, True, 0)],
)
def test_the_walls_reach_the_roof(tmp_path, roof, depth, posts, rotation):
    (rise, mean), height = ROOFS[roof], EAVES + depth
    found = shears(shed(rise, depth, posts, rotation), tmp_path, rotation)
    assert found == expected(height + rise(0), height + rise(SPAN), height + mean)


def test_a_truss_whose_ends_lean_in_is_clad_to_its_top(tmp_path):
    frame, top = Frame(), EAVES + 1500
    for y in YS:
        for x in (0, SPAN):
            frame.column(f"C{x}_{y}", x, y, EAVES, design=FIXED)
        frame.beam(f"L{y}", (0, y, EAVES), (SPAN, y, EAVES), JOIST)
        frame.beam(f"R{y}", (1000, y, top), (SPAN - 1000, y, top), JOIST)
        for x, side in product(range(1000, SPAN, 2000), (-1000, 1000)):
            frame.brace(f"D{x}_{side}_{y}", (x, y, top), (x + side, y, EAVES))
    for x in (1000, SPAN - 1000):
        frame.beam(f"T{x}", (x, 0, top + 251), (x, YS[-1], top + 251), JOIST)
    assert shears(frame, tmp_path) == expected(top, top, EAVES + 1500 * 11 / 12)


@pytest.mark.parametrize("kind", ["posts", "masonry", "masonry from the ground"])
def test_a_parapet_takes_wind(tmp_path, kind):
    frame, top = shed(ROOFS["flat"][0]), EAVES + 1200
    corners = [(0, 0), (SPAN, 0), (SPAN, YS[-1]), (0, YS[-1])]
    for (x0, y0), (x1, y1) in zip(corners, corners[1:] + corners[:1], strict=True):
        if kind == "posts":
            frame.column(f"P{x0}_{y0}", x0, y0, top, EAVES)
            continue
        (a, b), (c, d) = sorted((x0, x1)), sorted((y0, y1))
        plan = [(a - 70, c - 70), (b + 70, c - 70), (b + 70, d + 70), (a - 70, d + 70)]
        frame.slab("W", plan, top, 1074 if kind == "masonry" else top, ifc_class="IfcWall")
    assert shears(frame, tmp_path) == expected(top, top, top)


def test_the_depth_of_a_truss_has_the_pressure_of_its_height(tmp_path):
    found = shears(shed(ROOFS["flat"][0], 1200), tmp_path, S2="[[6.5, 1], [10, 2]]")
    assert found == expected(*[6500 + 4 * 700] * 3)


def test_a_wall_over_a_lean_to_begins_at_its_roof(tmp_path):
    frame = shed(ROOFS["flat"][0])
    for y in YS:
        frame.column(f"A{y}", -4000, y, 3000, design=FIXED)
        frame.beam(f"K{y}", (-4000, y, 3000), (0, y, 4000))
    assert shears(frame, tmp_path) == expected(3000 + 2000, EAVES, EAVES + 3500 / 3)


def test_each_frame_takes_its_own_width_of_the_truss_depth(tmp_path):
    frame = shed(ROOFS["flat"][0], 1200)
    ours = frame.analysed(tmp_path, WIND.format(directions=0, S2=1) + PLAIN)
    shear = sum(max(ours.force(f"C{x}_5000", v) for v in ("VxSd", "VySd")) for x in (0, SPAN))
    assert shear == pytest.approx(5 * 7.2, rel=0.03)


def test_a_roof_on_concrete_takes_the_wind_on_its_own_depth(tmp_path):
    found = shears(shed(ROOFS["gabled"][0], 1200, **CONCRETE), tmp_path)
    assert found == expected(1200, 1200, 1200 + 750)


def test_a_gable_is_clad_where_its_rafters_are_set_back(tmp_path):
    frame = Frame()
    for x in (0, SPAN):
        for y in (0, YS[-1]):
            frame.column(f"C{x}_{y}", x, y, EAVES, design=FIXED)
        frame.beam(f"E{x}", (x, 0, EAVES), (x, YS[-1], EAVES))
        for y in (1500, 5000, 8500):
            frame.beam(f"R{x}_{y}", (x, y, EAVES), (6000, y, EAVES + 1500), JOIST, RIGID)
    assert shears(frame, tmp_path) == expected(EAVES, EAVES, EAVES + 750)
