"""The same building, moved, turned, reordered or in other units, gets the same results."""

import random

import pytest

from tests.support.frames import FIXED, FLOOR, GIRDER, HELD, JOIST, RIGID, TUBE, Frame


class Shuffled(Frame):
    """Writes its members in a seeded order."""

    def __init__(self, seed, **placing):
        super().__init__(**placing)
        self.random, self.waiting = random.Random(seed), []

    def member(self, *arguments, **options):
        self.waiting.append((arguments, options))

    def analysed(self, folder, config=""):
        for arguments, options in self.random.sample(self.waiting, len(self.waiting)):
            super().member(*arguments, **options)
        return super().analysed(folder, config)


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


@pytest.mark.parametrize(("roll", "angle", "push"), [(0, 270, (0, -5)), (90, 180, (-5, 0))])
def test_a_column_says_which_way_its_wind_load_acts(tmp_path, roll, angle, push):
    frame = Frame()
    frame.column("C", 0, 0, 3000, roll=roll, load={"Action": "wind", "Point": 5})
    ours = frame.analysed(tmp_path, "")
    assert ours.balance("wind").applied[:2] == pytest.approx(push, abs=1e-6)
    assert any(f"towards {angle}°" in warning for warning in ours["C"].warnings)
