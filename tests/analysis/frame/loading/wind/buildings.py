"""Generated sheds and blocks for the standard's wind, and that wind's config."""

import math
from itertools import pairwise, product

from samples import profiles
from tests.support.frames import FIXED, JOIST, RIGID, Frame

PURLIN = profiles.W150X13
# S2 is typed, so that q = 0.613·V0² = 1 kN/m² for every class and height.
UNIT_WIND = f'[analysis.wind]\nV0 = {math.sqrt(1000 / 0.613)}\ncategory = "II"\nS2 = 1\nS3 = 1\n'
WIND = '[analysis.wind]\nV0 = 40\ncategory = "II"\ngroup = 3\n'


def duopitch(span=10_000, eaves=4000, slope=10):
    rise = span / 2 * math.tan(math.radians(slope))
    return [(0, eaves), (span / 2, eaves + rise), (span, eaves)]


def shed(roof=None, bays=4, bay=5000, *, frame=None, y0=0, columns=None, girts=(), **purlins):
    """Portals along Y under a `roof` through some points (x, z). Each side has four purlin bays.

    The members are named by their x and their frame. `above` lifts the purlins onto the rafters.
    """
    frame, roof, above = frame or Frame(), roof or duopitch(), purlins.get("above", 0)
    sides = list(pairwise(roof))
    feet = columns or (roof[0], roof[-1])
    places = {
        round(a + (b - a) * n / 4): low + (high - low) * n / 4
        for ((a, low), (b, high)), n in product(sides, range(5))
    }
    for n in range(bays + 1):
        y = y0 + n * bay
        for x, z in feet:
            frame.column(f"C{x:g}-{n}", x, y, z, roll=90, design=FIXED)
        for (a, low), (b, high) in sides:
            frame.beam(f"R{a:g}-{n}", (a, y, low), (b, y, high), design=RIGID)
        for x, z in places.items() if n < bays else ():
            frame.beam(f"P{x}-{n}", (x, y, z + above), (x, y + bay, z + above), PURLIN)
        for z in girts if n < bays else ():
            frame.beam(f"girt{z}-{n}", (-252, y, z), (-252, y + bay, z), JOIST, roll=90)
    return frame


def block(floors=3, bays=(2, 1), missing=(), frame=None, slabs=True):
    """Rigid frames of 6 m by 6 m by 4 m, less the `missing` cells (i, j, floor)."""
    frame = frame or Frame()
    cells = {*product(range(bays[0]), range(bays[1]), range(floors))} - {*missing}
    posts, beams = set(), set()
    for i, j, k in sorted(cells):
        ring = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
        posts |= {(*corner, k) for corner in ring}
        beams |= {(*sorted(pair), k) for pair in pairwise([*ring, ring[0]])}
        if slabs:
            frame.slab("slab", [(6000 * x, 6000 * y) for x, y in ring], 4000 * k + 4302, 100)
    for i, j in sorted({post[:2] for post in posts}):
        top = max(k for *at, k in posts if at == [i, j]) + 1
        frame.column(f"C{i}{j}", 6000 * i, 6000 * j, 4000 * top, design=FIXED)
    for one, other, k in sorted(beams):
        ends = ((6000 * x, 6000 * y, 4000 * k + 4000) for x, y in (one, other))
        frame.beam(f"B{one}{other}{k}", *ends, design=RIGID)
    return frame
