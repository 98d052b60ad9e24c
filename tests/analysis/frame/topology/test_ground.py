"""Only what can bear, and stands on something, is a support."""

import pytest

from ifccheck.ifc.others import Others
from ifccheck.ifc.shapes import BodyReader
from samples.profiles import outline, rectangle
from tests.support.frames import FLOOR, GIRDER, HELD, PLAIN, Frame

CONCRETE, BRICK, TIMBER = "Concreto C30", "Brick, common", "Madeira"


def box(frame, name, x, y, z, material=CONCRETE, ifc_class="IfcWall", bearing=None):
    """A solid between two values of each coordinate."""
    plan = outline(None, (x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1]))
    sets = {} if bearing is None else {f"Pset_{ifc_class[3:]}Common": {"LoadBearing": bearing}}
    ends = (0, 0, z[0]), (0, 0, z[1])
    return frame.member(name, plan, *ends, ifc_class=ifc_class, material=material, sets=sets)


def between_walls(name="wall", thickness=200, **wall):
    frame = Frame()
    frame.beam("B", (0, 0, 3000), (5000, 0, 3000), load={"Line": 8})
    for x in (-thickness, 5000):
        box(frame, name, (x, x + thickness), (-2000, 2000), (0, 3500), **wall)
    return frame


def stub():
    frame = Frame()
    frame.beam("B", (0, 0, 3000), (1200, 0, 3000), load={"Line": 40})
    return frame


@pytest.mark.parametrize(
    "wall",
    [
        {},
        {"material": None},
        {"material": BRICK},
        {"material": "Hormigón HA-25"},
        {"material": "Concrete, smooth finish"},
        {"material": "Cast-in-place concrete, board formed"},
        {"material": "Insulated concrete form"},
        {"material": "Bloco de concreto com revestimento"},
        {"material": "Brick with plaster"},
        {"material": "Kalkzandsteen", "bearing": True},
        {"material": BRICK, "name": "Partition", "bearing": True},
    ],
)
def test_real_walls_bear(tmp_path, wall):
    ours = between_walls(**wall).analysed(tmp_path, PLAIN)
    assert ours.force("B", "MxSd") == pytest.approx(8 * 5**2 / 8)


@pytest.mark.parametrize(
    "wall",
    [
        {"bearing": False},
        {"thickness": 50},
        {"material": "Gypsum Wall Board", "bearing": True},
        {"material": "Bloco de gesso"},
        {"material": "Glass block"},
        {"material": "Rigid insulation"},
        {"material": BRICK, "name": "Alvenaria de vedação"},
        {"material": None, "name": "Interior partition"},
        {"material": None, "name": "Glazing"},
    ],
)
def test_partitions_and_finishes_do_not(tmp_path, wall):
    ours = between_walls(**wall).analysed(tmp_path, PLAIN)
    assert ours.codes("B") == {"floating"}
    assert "cannot hold it" in ours.finding("floating").message


@pytest.mark.parametrize("ifc_class", ["IfcWall", "IfcColumn"])
@pytest.mark.parametrize("on_steel", [True, False])
def test_a_flag_that_is_false_on_everything_says_nothing(tmp_path, ifc_class, on_steel):
    frame = Frame()
    sets = {
        "Pset_BeamCommon": {"LoadBearing": on_steel},
        "NBR8800_Load_G": {"Action": "dead", "Line": 8},
    }
    frame.member("B", GIRDER, (0, 0, 3000), (5000, 0, 3000), sets=sets)
    for x in (-300, 5000):
        box(frame, "host", (x, x + 300), (-150, 150), (0, 3500), ifc_class=ifc_class, bearing=False)
    assert ("floating" in frame.analysed(tmp_path, PLAIN).codes("B")) is on_steel


def test_a_loose_board_is_no_support(tmp_path):
    frame = stub()
    frame.member(
        "board", rectangle(None, 880, 22), (-11, -2000, 3000), (-11, 2000, 3000), material=TIMBER
    )
    ours = frame.analysed(tmp_path, PLAIN)
    assert ours.codes("B") == {"floating"}
    assert "board" in ours.finding("floating").message


@pytest.mark.parametrize(
    ("material", "side", "fixed"),
    [(CONCRETE, 300, True), (CONCRETE, 100, False), (TIMBER, 300, False), (BRICK, 300, False)],
)
@pytest.mark.parametrize("ifc_class", ["IfcWall", "IfcColumn"])
def test_only_thick_concrete_fixes_a_cantilever(tmp_path, material, side, fixed, ifc_class):
    frame, half = stub(), 2000 if ifc_class == "IfcWall" else side / 2
    box(frame, "host", (-side, 0), (-half, half), (0, 4000), material, ifc_class)
    ours = frame.analysed(tmp_path, PLAIN)
    if fixed:
        assert ours.force("B", "MxSd") >= 0.999 * 40 * 1.2**2 / 2
    else:
        assert ours.codes("B") == {"floating"}


@pytest.mark.parametrize(
    ("material", "height", "stands"),
    [(CONCRETE, 3000, True), (BRICK, 3000, False), ("Gypsum", 3000, False), ("Screed", 50, True)],
)
def test_a_lone_post_needs_the_ground_or_concrete(tmp_path, material, height, stands):
    frame = Frame()
    frame.column("C", 0, 0, height + 3000, bottom=height, load={"Axial": 10})
    box(frame, "host", (-100, 100), (-2000, 2000), (0, height), material)
    assert frame.analysed(tmp_path, PLAIN).codes("C") == (set() if stands else {"floating"})


def test_a_packer_does_not_hide_the_concrete_behind_it(tmp_path):
    frame = Frame()
    frame.beam("B", (0, 0, 3000), (5000, 0, 3000), load={"Line": 8})
    for x, side in ((0, -1), (5000, 1)):
        for name, material, faces in (("packer", TIMBER, (0, 22)), ("host", CONCRETE, (22, 322))):
            across = sorted(x + side * face for face in faces)
            box(frame, name, across, (-150, 150), (0, 3500), material, "IfcColumn")
    assert frame.analysed(tmp_path, PLAIN).said("B", "End: pinned support, on host")


@pytest.mark.parametrize("name", ["Alvenaria de tijolo 15cm", "Brick wall", "Timber wall", "W1"])
def test_a_wall_with_no_material_is_made_of_what_its_name_says(tmp_path, name):
    frame = stub()
    box(frame, name, (-200, 0), (-2000, 2000), (0, 4000), None)
    assert ("floating" in frame.analysed(tmp_path, PLAIN).codes("B")) is (name != "W1")


def test_a_balcony_is_not_fixed_to_a_brick_wall(tmp_path):
    frame = stub()
    frame.beam("A", (0, 3000, 3000), (1200, 3000, 3000), load={"Line": 40})
    frame.beam("edge", (1100, -200, 3403), (1100, 3200, 3403))
    box(frame, "wall", (-200, 0), (-2000, 5000), (0, 4000), BRICK)
    assert {"A", "B"} <= frame.analysed(tmp_path, PLAIN).unchecked


@pytest.mark.parametrize("material", [CONCRETE, TIMBER])
@pytest.mark.parametrize("posts", [True, False])
def test_a_beam_bears_only_if_it_stands_on_something(tmp_path, material, posts):
    frame = Frame()
    frame.column("C", 0, 0, 3200)
    frame.beam("B", (0, 0, 3000), (5100, 0, 3000), load={"Line": 8}, design={"Joints": "pinned"})
    ends = ((5000, y, 2598.5) for y in (-3000, 3000))
    frame.member("host", rectangle(None, 400, 200), *ends, material=material)
    for y in (-3000, 2800) * posts:
        box(frame, "post", (4900, 5100), (y, y + 200), (0, 2398.5), material, "IfcColumn")
    ours = frame.analysed(tmp_path, HELD + PLAIN)
    assert ours.said("B", "on host") is posts
    assert ("B" in ours.unchecked) is not posts


@pytest.mark.parametrize("ifc_class", ["IfcFooting", "IfcColumn"])
def test_a_plinth_on_a_steel_floor_is_no_foundation(tmp_path, ifc_class):
    frame = Frame().bay()
    frame.slab("S", [(0, 0), (6000, 0), (6000, 5000), (0, 5000)], 3120, 120)
    box(frame, "plinth", (2800, 3200), (2300, 2700), (3120, 4000), ifc_class=ifc_class)
    frame.column("post", 3000, 2500, 7000, bottom=4000, load={"Axial": 200})
    assert "floating" in frame.analysed(tmp_path, HELD + FLOOR).codes("post")


def test_distant_walls_are_not_meshed_and_still_hold_up_the_near_ones(tmp_path, monkeypatch):
    frame, top = Frame(), 15_000
    frame.column("yard", 40_000, 0, 3000, load={"Axial": 10})
    frame.beam("B", (0, 0, top - 500), (5000, 0, top - 500), load={"Line": 8})
    for x in (-200, 5000):
        for z in range(0, top, 3000):
            box(frame, f"wall {z}", (x, x + 200), (-2000, 2000), (z, z + 3000))
    meshed, mesh = set(), BodyReader.mesh
    monkeypatch.setattr(BodyReader, "mesh", lambda *args: meshed.add(args[1].Name) or mesh(*args))
    assert frame.analysed(tmp_path, PLAIN).force("B", "MxSd") == pytest.approx(8 * 5**2 / 8)
    assert meshed == {"wall 12000"}


def test_walls_stacked_high_on_a_beam_are_all_weighed(tmp_path):
    frame = Frame().bay()
    for z in (3000, 6000, 9000, 12_000):
        box(frame, "wall", (1000, 5000), (-75, 75), (z, z + 3000))
    ours = frame.analysed(tmp_path, HELD + FLOOR)
    assert -ours.balance("other_weight").applied[2] == pytest.approx(25 * 4 * 0.15 * 12, rel=0.01)


def test_with_no_steel_no_wall_is_read_and_its_load_is_listed(tmp_path, monkeypatch):
    frame = Frame()
    box(frame, "column", (0, 300), (0, 300), (0, 3000), ifc_class="IfcColumn")
    load = {"NBR8800_Load_Q": {"Action": "live", "Area": 2}}
    frame.slab("S", [(0, 0), (6000, 0), (6000, 5000), (0, 5000)], 3120, 120, sets=load)
    monkeypatch.setattr(Others, "surroundings", lambda *_: pytest.fail("read"))
    (entry,) = frame.analysed(tmp_path).checked.results.unused_inputs
    assert "S (#" in entry.source
