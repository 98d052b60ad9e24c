"""The shed of CBCA, Galpões para usos gerais (4th ed.), as a generated IFC, through the product.

The book's figures are as other projects quote them. Its frame under wind is not quoted: those
forces are from frame2d.py of FreeCad_Automatic, at the book's q of 639.54 N/m².
"""

import math

import numpy as np
import pytest
from pytest import approx

from samples import profiles
from tests.support.frames import RIGID, ROD, Frame
from tests.support.solving import our_forces

SPAN, EAVES, BAY, BAYS = 15_000, 6000, 6000, 9
PITCH = math.radians(10)
# The book's 2.7 and 1.5 kN/m run along the rafter, and the first includes the steel's weight.
GRAVITY = f"""edition = 2008
[[analysis.floor]]
dead = {2.7 / 6 / math.cos(PITCH)}
live = {1.5 / 6 / math.cos(PITCH)}
[[loads.combination]]
name = "ULS"
self_weight = 0
factors = {{ dead = 1.25, live = 1.5 }}
"""
WIND = """edition = 2008
[analysis.wind]
V0 = 40
category = "III"
group = 3
edition = 1988
[[loads.combination]]
name = "W"
self_weight = 0
factors = { wind = 1 }
"""


def roof(x, y):
    return x, y, EAVES + min(x, SPAN - x) * math.tan(PITCH)


def shed():
    """The purlins are close, since the book spreads their loads along the rafter."""
    frame, lines = Frame(), range(0, SPAN + 1, 750)
    for n in range(BAYS + 1):
        for x in (0, SPAN):
            frame.column(f"C{x}-{n}", x, n * BAY, EAVES, profile=profiles.W310X38, roll=90)
            ends = roof(x, n * BAY), roof(SPAN / 2, n * BAY)
            frame.beam(f"R{x}-{n}", *ends, profiles.W310X38, RIGID)
        for x in lines if n < BAYS else ():
            frame.beam(f"P{x}-{n}", roof(x, n * BAY), roof(x, n * BAY + BAY), profiles.W150X13)
    for one, other in ((0, 1), (1, 0), (BAYS, BAYS - 1), (BAYS - 1, BAYS)):
        for x in (0, SPAN):
            frame.brace(f"X{x}-{one}", (x, one * BAY, 0), roof(x, other * BAY), ROD)
            frame.brace(f"Y{x}-{one}", roof(x, one * BAY), roof(SPAN / 2, other * BAY), ROD)
    return frame


def at_knee(ours, column, case):
    """The sizes of the axial force, shear and moment at a column's top, to first order."""
    model = ours.checked.solved
    stations, forces = our_forces(model)
    own = [model.bars[bar].element == ours[column].entity_id for bar in stations.bar]
    top = np.abs(forces[:, own, [one.name for one in model.load_cases].index(case)][:, -1])
    return top[[0, 1, 3]] / (1e3, 1e3, 1e6)


@pytest.fixture(scope="module")
def blown(tmp_path_factory):
    return shed().analysed(tmp_path_factory.mktemp("wind"), WIND)


def test_the_reactions_and_the_knee_moment(tmp_path):
    ours = shed().analysed(tmp_path, GRAVITY)
    assert ours.force("C0-4", "NcSd") == approx(42.97, rel=0.005)
    first = 1.25 * at_knee(ours, "C0-4", "floor_dead") + 1.5 * at_knee(ours, "C0-4", "floor_live")
    # The book's first-order figures include a notional load of 0.25 kN at one eave.
    assert first == approx([42.87, 13.67 - 0.125, 82.01 - 0.75], rel=0.005)
    assert ours.force("C0-4", "MxSd") == approx(82.56, rel=0.005)


def test_the_wind_pressure(blown):
    [building] = blown.frame.wind.buildings
    assert (building.a, building.b, building.h, building.x) == (54_000, 15_000, 6000, 12_000)
    across = next(case for case in building.cases if case.name == "wind_0_cpi+0.2")
    assert (across.size_class, across.q) == ("C", approx(0.63954, rel=0.013))
    suctions = [-6 * zone.pressure for zone in across.zones if zone.surface == "roof"]
    assert suctions == approx([5.38, 2.3], rel=0.013)


@pytest.mark.parametrize(
    ("column", "case", "N", "M"),
    [
        ("C0-4", "wind_0_cpi+0.2", 38.258, 82.687),
        ("C15000-4", "wind_0_cpi+0.2", 19.301, 24.161),
        ("C0-4", "wind_0_cpi-0.3", 23.868, 57.244),
    ],
)
def test_a_frame_under_the_wind(blown, column, case, N, M):
    axial, _shear, moment = at_knee(blown, column, case)
    assert (axial, moment) == approx((N, M), rel=0.013)
