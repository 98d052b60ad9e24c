"""How a slab spans, and what it weighs. Expected values are from statics and tributary areas."""

from itertools import pairwise

import pytest
from pytest import approx

from samples import profiles
from tests.analysis.frame.loading.test_products import PART, halves, sheet
from tests.attribution.related import Related, load
from tests.support.frames import FLOOR, HELD, PLAIN, Frame

Q, LIGHT = 5, "leave out its own weight"


def panel(x=5000, y=6000, name="S", rotation=0):
    """One bay on four columns: B0 and B2 run along X, and B1 and B3 along Y."""
    frame, corners = Frame(rotation=rotation), [(0, 0), (x, 0), (x, y), (0, y)]
    for side, start in enumerate(corners):
        frame.column(f"C{side}", *start, 3000)
        frame.beam(f"B{side}", (*start, 3000), (*corners[side - 3], 3000))
    if name:
        frame.slab(name, corners, 3322, 120)
    return frame


def moments(frame, folder, more=""):
    ours = frame.analysed(folder, HELD + FLOOR + more + PLAIN)
    return ours, [ours.force(name, "MxSd") for name in ("B0", "B1")]


@pytest.mark.parametrize(("name", "rotation"), [("S", 0), ("Laje nervurada", 37), (None, 0)])
@pytest.mark.parametrize(("x", "y"), [(5, 6), (2, 6), (5, 11)])
def test_each_beam_takes_the_worse_of_one_way_and_two(tmp_path, x, y, name, rotation):
    ours, found = moments(panel(1000 * x, 1000 * y, name, rotation), tmp_path)
    assert found == approx([Q * x**3 / 24, Q * x / 2 * y**2 / 8], rel=0.01)
    assert ours.force("C0", "NcSd") == approx(Q * x * y / 4, rel=0.002)
    assert ours.balance("floor_dead").reactions[2] == approx(Q * x * y, rel=0.002)
    governing = [ours.check(name, "bending_x").combination for name in ("B0", "B1")]
    assert ["/2W" in name for name in governing] == [True, False]
    assert ours.said("B0", "/2W")


def test_a_square_bay_may_span_either_way(tmp_path):
    ours, found = moments(panel(5000, 5000, rotation=20), tmp_path)
    assert found == approx([Q * 5**3 / 16] * 2, rel=0.002)
    assert ours.force("C0", "NcSd") == approx(Q * 25 / 4, rel=0.002)


@pytest.mark.parametrize(
    ("name", "more", "expected"),
    [
        ("S", 'spread = "one-way"\n', [0, 2.5 * 36 / 8]),
        ("S", "direction = 90\n", [3 * 25 / 8, 0]),
        ("S", 'spread = "two-way"\n', [125 / 24, 2.5 * (3 * 36 - 25) / 24]),
        ("Steel Deck MF-75", "", [0, 2.5 * 36 / 8]),
        ("Laje treliçada", "", [0, 2.5 * 36 / 8]),
        ("Steel deck", 'spread = "two-way"\n', [125 / 24, 2.5 * (3 * 36 - 25) / 24]),
    ],
)
def test_what_is_stated_or_plain_has_one_reading(tmp_path, name, more, expected):
    ours, found = moments(panel(name=name), tmp_path, more)
    assert found == approx([Q * value for value in expected], rel=0.005, abs=0.01)
    assert not ours.said("B1", "/2W")


@pytest.mark.parametrize("rotation", [0, 37])
def test_a_slab_spans_along_the_ribs_of_its_body(tmp_path, rotation):
    frame, points = panel(name=None, rotation=rotation), [(2500, 60), (-2500, 60)]
    for x in range(-2500, 2500, 500):
        points += [(x, 0), (x + 150, 0), (x + 170, -75), (x + 330, -75), (x + 350, 0)]
    section = profiles.outline(None, *points, (2500, 0))
    ends = (2500, 0, 3277), (2500, 6000, 3277)
    frame.member("S", section, *ends, ifc_class="IfcSlab", material="Concreto C30")
    ours = frame.analysed(tmp_path, f"{HELD}[[analysis.floor]]\ndead = 2\n{PLAIN}")
    assert ours.force("B0", "MxSd") == approx(2 * 3 * 25 / 8, rel=0.005)
    # Its mean depth is 60 + 75 · 180 / 500 = 87 mm, which weighs 2.175 kN/m².
    assert ours.said("B0", "which is 2.1")


def test_joists_at_close_centres_have_one_reading(tmp_path):
    ours = Frame().bay().analysed(tmp_path, HELD + FLOOR + PLAIN)
    assert not ours.said("J1", "/2W")


def test_a_girder_takes_the_worse_of_its_bays(tmp_path):
    frame = Frame()
    for y in (0, 5000):
        for x in (0, 8000):
            frame.column(f"C{x}_{y}", x, y, 3000)
        frame.beam(f"G{y}", (0, y, 3000), (8000, y, 3000))
    for x in (0, 4000, 8000):
        frame.beam(f"J{x}", (x, 0, 3000), (x, 5000, 3000))
    ours = frame.analysed(tmp_path, HELD + FLOOR + PLAIN)
    # Two ways: half of the joist's 12 m², and a triangle of 4 m² on each half of the girder.
    assert ours.force("G0", "VySd") == approx(Q * (6 / 2 + 4), rel=0.005)
    assert ours.force("J4000", "MxSd") == approx(Q * 4 * 25 / 8, rel=0.005)


def test_wind_on_the_slab_has_both_readings(tmp_path):
    wind = (
        "[analysis.wind]\nV0 = 40.3896\nS1 = 1\nS2 = 1\nS3 = 1\n[[analysis.wind.case]]\n"
        "direction = 0\nwindward = 0\nleeward = 0\nroof = -1\n"
    )
    ours = panel().analysed(tmp_path, HELD + wind + PLAIN)
    assert ours.force("B0", "MxSd") == approx(125 / 24, rel=0.005)


@pytest.mark.parametrize("dead", [2.5, 2.95, 3.0])
def test_a_dead_load_below_the_slab_weight_warns(tmp_path, dead):
    ours = panel().analysed(tmp_path, f"{HELD}[[analysis.floor]]\ndead = {dead}\n{PLAIN}")
    for name in ("B0", "B1", "C0"):
        said = [text for text in ours[name].warnings if LIGHT in text]
        assert len(said) == (dead < 3)
        assert all(f"{dead:.2f}" in text and "3.00" in text for text in said)


@pytest.mark.parametrize("ifc_class", [PART, "IfcSlab"])
@pytest.mark.parametrize("heights", [(3000, 3060, 3120), (3000, 3200, 3400, 3440)])
def test_the_layers_of_a_slab_weigh_together(tmp_path, ifc_class, heights):
    model, weight = Related().bay(), 0.025 * (heights[-1] - heights[0])
    layers = [sheet(model, ifc_class, *pair) for pair in pairwise(heights)]
    model.whole("W", layers, "IfcSlab")
    ours = model.analysed(tmp_path, f"{HELD}[[analysis.floor]]\ndead = {weight - 0.5}\n{PLAIN}")
    assert ours.said("J1", f"which is {weight:.2f}")


def test_dead_loads_on_pieces_side_by_side_do_not_add_up(tmp_path):
    model = Related().bay()
    halves(model, sets={"NBR8800_Load_G": {"Action": "dead", "Area": 2}})
    assert model.analysed(tmp_path, HELD + PLAIN).said("J1", "2.00 kN/m², seems")


def test_a_piece_with_no_dead_load_is_weighed_beside_one_that_has(tmp_path):
    model = Related().bay()
    sheet(model, "IfcSlab", x=(0, 2000), sets={"NBR8800_Load_G": {"Action": "dead", "Area": 4}})
    sheet(model, "IfcSlab", x=(2000, 6000))
    ours = model.analysed(tmp_path, HELD + PLAIN)
    assert ours.force("J2", "MxSd") == approx(2.5 * 2 * 25 / 8, rel=0.005)


@pytest.mark.parametrize("holder", ["IfcSlab", "IfcPlate", "whole"])
def test_a_negative_load_on_a_slab_warns_its_beams(tmp_path, holder):
    model = Related().bay()
    if holder == "whole":
        model.whole("W", halves(model), "IfcSlab", sets=load(Area=-4))
    else:
        sheet(model, holder, sets=load(Area=-4))
    ours = model.analysed(tmp_path, HELD + FLOOR + PLAIN)
    assert all(ours.said(name, "a negative load acts upwards") for name in ("J1", "G0", "C00"))
