"""The same building, moved, turned, reordered or in other units, gets the same results."""

import random

import pytest

from tests.support.buildings import Building, Shuffled, drawn_and_moved
from tests.support.frames import FIXED, FLOOR, GIRDER, HELD, JOIST, RIGID, TUBE
from tests.support.sheds import Shed


def braced_with_a_cantilever(frame):
    frame.bay(design=FIXED)
    frame.brace("D", (0, 0, 0), (6000, 0, 2798.5))
    frame.beam("K", (6000, 0, 2798.5), (7500, 0, 2798.5), GIRDER, load={"Line": 4})
    return FLOOR


def skew_slab_edges(frame):
    frame.bay()
    frame.slab("S", [(0, 0), (8000, -300), (6000, 5000), (0, 5000)], 3120, 120)
    return HELD + FLOOR


def overhang_at_its_limit(frame):
    frame.bay()
    frame.slab("S", [(0, 0), (8500, 0), (8500, 5000), (0, 5000)], 3120, 120)
    return HELD + FLOOR


def tubular_columns(frame):
    for i in (0, 1):
        for j in (0, 1):
            frame.column(f"C{i}{j}", 3000 * i, 2000 * j, 2500, profile=TUBE, design=FIXED)
        frame.beam(f"G{i}", (0, 2000 * i, 2400), (3000, 2000 * i, 2400), JOIST, RIGID)
        frame.beam(f"J{i}", (3000 * i, 0, 2400), (3000 * i, 2000, 2400), JOIST, RIGID)
    return FLOOR


@pytest.mark.parametrize(
    "build", [braced_with_a_cantilever, skew_slab_edges, overhang_at_its_limit, tubular_columns]
)
def test_results_do_not_depend_on_place_rotation_order_or_units(tmp_path, build):
    def results(seed, **placing):
        frame = Shuffled(seed, **placing)
        return frame.analysed(tmp_path, build(frame)).results

    drawn = results(0)
    assert all(result.utilization for result in drawn.values())
    for seed, unit in enumerate(["mm", "m", "mm"], 1):
        chance = random.Random(seed)
        origin = tuple(chance.uniform(-5e5, 5e5) for _ in range(3))
        moved = results(seed, origin=origin, rotation=chance.uniform(0, 360), length_unit=unit)
        for name, result in drawn.items():
            assert moved[name].status == result.status, name
            assert moved[name].utilization == pytest.approx(result.utilization, rel=1e-3), name


# Among them: columns in line along a wall, skew bays, slabs flush with beams, tubes, and girts.
BUILDINGS = [(Building, seed) for seed in (191, 311, 331, 753, 1235, 1333, 1441, 1757, 2475)]
# Wind across the middle of a flat roof, a truss on supports one above the other, and level webs.
SHEDS = [(Shed, seed) for seed in (55, 348, 384)]


@pytest.mark.parametrize(("kind", "seed"), BUILDINGS + SHEDS)
def test_generated_buildings(tmp_path, kind, seed):
    pairs = drawn_and_moved(kind, seed, tmp_path)
    assert any(one.utilization for one, _other in pairs)
    for one, other in pairs:
        assert other.status == one.status, one.name
        assert (other.utilization or 0) == pytest.approx(
            one.utilization or 0, rel=1e-3, abs=1e-3
        ), one.name
