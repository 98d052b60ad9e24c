"""Pynite, given the standard sheets alone, gets our forces."""

from datetime import UTC, datetime
from itertools import pairwise

import pytest
from msgspec.structs import replace

from ifccheck.model.analysis_model import Node, RotationSupport
from ifccheck.reports import saf
from tests.reports.saf.comparing import crossing, difference
from tests.support.frames import FIXED, FLOOR, HELD, JOIST, RIGID, ROD, Frame

WITHIN = 0.01
DATE = datetime(2026, 1, 1, tzinfo=UTC)
WIND = {"Action": "wind", "Line": 3}


def worst(frame, folder, config=""):
    checked = frame.analysed(folder, config).checked
    return checked.solved, difference(checked.solved, saf.render(checked)).max()


def portal(rotation=0, load=None):
    frame = Frame(rotation=rotation)
    for x in (0, 12_000):
        frame.column(f"C{x}", x, 0, 5000, roll=90, design=FIXED, load=None if x else load)
        frame.beam(f"R{x}", (x, 0, 5000), (6000, 0, 6500), design=RIGID, load={"Line": 8})
    return frame


@pytest.mark.parametrize("rotation", [0, 33])
def test_a_portal_frame(tmp_path, rotation):
    model, found = worst(portal(rotation, WIND), tmp_path)
    assert (len(model.load_cases) > 2, found < WITHIN) == (True, True)


def test_a_held_portal_still_spreads(tmp_path):
    model, found = worst(portal(33), tmp_path, HELD)
    assert any(len(support.nodes) == 2 for support in model.supports)
    assert found < WITHIN


def test_a_truss_on_two_walls(tmp_path):
    frame, xs = Frame(rotation=20), range(0, 8001, 2000)
    frame.beam("bottom", (0, 0, 0), (8000, 0, 0), JOIST, {"SupportedAt": "both"})
    frame.beam("top", (0, 0, 1200), (8000, 0, 1200), JOIST, {"Ly": 2.0}, {"Line": 10})
    for x in xs:
        frame.brace(f"post{x}", (x, 0, 0), (x, 0, 1200))
    for a, b in pairwise(xs):
        frame.brace(f"diagonal{a}", (a, 0, 1200 * (a < 4000)), (b, 0, 1200 * (a >= 4000)))
    model, found = worst(frame, tmp_path)
    assert sum(bar.truss for bar in model.bars) >= 7
    assert found < WITHIN


@pytest.mark.parametrize("on_top", [False, True])
def test_a_floor(tmp_path, on_top):
    frame = Frame(rotation=33 * on_top).bay(on_top=on_top, design=FIXED, load=WIND)
    frame.slab("slab", [(0, 0), (6000, 0), (6000, 5000), (0, 5000)], 3120 + 251 * on_top, 120)
    model, found = worst(frame, tmp_path, FLOOR)
    assert model.diaphragms[0].ties
    assert found < 3 * WITHIN


def test_rods_go_slack(tmp_path):
    frame = Frame()
    for x in (0, 6000):
        frame.column(f"C{x}", x, 0, 4000, roll=90, design=FIXED, load=None if x else WIND)
        frame.brace(f"rod{x}", (x, 0, 0), (6000 - x, 0, 4000), ROD)
    frame.beam("beam", (0, 0, 4000), (6000, 0, 4000))
    checked = frame.analysed(tmp_path).checked
    assert any(bar.tension_only for bar in checked.solved.bars)
    # Under wind only: Pynite drops the weight of a rod that is slack.
    assert difference(checked.solved, saf.render(checked), slack=True)[1:].max() < WITHIN


def test_beams_that_cross_on_a_pin():
    content = saf.saf_workbook(crossing(), {}, "m", DATE)
    assert difference(crossing(), content).max() < WITHIN


def test_a_beam_that_runs_on_past_a_column_is_not_joined_to_it():
    """Pynite joins a node to any member that it lies on."""
    model = crossing()

    def upright(vector):
        return vector[2], vector[1], -vector[0]

    model = replace(
        model,
        nodes=tuple(Node(upright(node.position)) for node in model.nodes),
        bars=tuple(
            replace(bar, along=upright(bar.along), x=upright(bar.x), y=upright(bar.y))
            for bar in model.bars
        ),
        rotation_supports=(RotationSupport(0, (0.0, 0.0, 1.0)), model.rotation_supports[1]),
    )
    assert difference(model, saf.saf_workbook(model, {}, "m", DATE)).max() < 2 * WITHIN
