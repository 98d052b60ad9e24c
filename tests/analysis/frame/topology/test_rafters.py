"""Trusses whose rafters meet nothing between their ends. The loads are tributary widths."""

from itertools import pairwise

import pytest

from tests.support.frames import HELD, JOIST, PLAIN, Frame

KING = [(0, 0), (3000, 1500), (6000, 0)]
QUEEN = [(0, 0), (2000, 1000), (4000, 1000), (6000, 0)]
GAMBREL = [(0, 0), (1500, 1200), (3000, 1600), (4500, 1200), (6000, 0)]
ROOF = HELD + PLAIN + "[[analysis.floor]]\ndead = 1\n"


def trusses(outline, webs, across, rotation=0):
    """Two of them, 4 m apart. `webs` run from a place on the tie, and beams lie `across`."""
    frame = Frame(rotation=rotation)
    for y in (0, 4000):
        frame.beam(f"B{y}", (0, y, 0), (6000, y, 0), JOIST, design={"SupportedAt": "both"})
        for (x0, z0), (x1, z1) in pairwise(outline):
            frame.beam(f"T{x0}-{y}", (x0, y, z0), (x1, y, z1), JOIST)
        for number, (foot, x, z) in enumerate(webs):
            frame.brace(f"W{number}-{y}", (foot, y, 0), (x, y, z))
    for x, z in across:
        frame.beam(f"P{x}", (x, 0, z), (x, 4000, z), JOIST)
    return frame


@pytest.mark.parametrize(
    ("outline", "webs", "rotation"),
    [
        (KING, [(3000, 3000, 1500)], 0),
        (KING, [(2000, 3000, 1500), (4000, 3000, 1500)], 37),
        (KING, [(3000, 3000, 1500), (3000, 1500, 750)], 0),
        (QUEEN, [(2000, 2000, 1000), (4000, 4000, 1000), (2000, 4000, 1000)], 0),
        (GAMBREL, [(3000, x, z) for x, z in GAMBREL[1:-1]], 0),
    ],
)
def test_the_roof_lies_on_the_trusses_outline(tmp_path, outline, webs, rotation):
    ours = trusses(outline, webs, outline, rotation).analysed(tmp_path, ROOF)
    assert {ours.span(f"T{x}-0").role for x, _z in outline[:-1]} == {"chord"}
    assert {ours.span(f"W{number}-0").role for number in range(len(webs))} == {"web"}
    assert ours.balance("floor_dead").applied[2] == pytest.approx(-24, rel=1e-3)
    width = outline[1][0]
    assert ours.force(f"P{width}", "VySd") == pytest.approx(2 * width / 1000, rel=0.11)


@pytest.mark.parametrize(
    ("outline", "webs"),
    [(KING, [(3000, 3000, 1500)]), (QUEEN, [(3000, 2000, 1000), (3000, 4000, 1000)])],
)
def test_the_end_diagonals_of_a_bridge_stay_webs(tmp_path, outline, webs):
    floor = [(x, 0) for x in (0, 3000, 6000)]
    ours = trusses(outline, webs, floor).analysed(tmp_path, ROOF + "elevation = 0.1")
    assert ours.span("T0-0").role == "web"
    assert ours.force("P3000", "VySd") == pytest.approx(6, rel=0.01)
