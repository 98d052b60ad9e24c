"""Pieces with design forces: which joints are held, and the lengths that follow.

Expected values are those of a control model in one piece, or the distances in the model.
"""

import math
import subprocess
import sys
from itertools import pairwise

import pytest

from ifccheck.ifc.others import Others
from ifccheck.ifc.shapes import BodyReader
from samples import profiles
from samples.profiles import W150X13, W200X46, W250X17, W310X28, W410X53, W530X85
from tests.analysis.runs.models import BENT, PRESSED, Model, Z, lengths

WHOLE, HALF = (6000,) * 4, (3000,) * 4
ANGLE = profiles.angle(None, 64, 64, 6.4)


def halves(sets=BENT, **options):
    return Model().row((0, 3000, 6000), sets, **options)


@pytest.mark.parametrize("analyse", [False, True])
def test_a_beam_in_pieces_is_checked_as_the_whole(tmp_path, analyse):
    run = Model().row((0, 2000, 4000, 6000), BENT).row((0, 6000), BENT, y=9000, name="W")
    outcome = run.checked(tmp_path, analyse=analyse)
    for name in ("V0", "V1", "V2"):
        assert outcome[name].utilization == pytest.approx(outcome["W0"].utilization)
        assert outcome[name].length == 2000
        assert outcome[name].mass == pytest.approx(outcome["W0"].mass / 3)
        assert outcome.said(name, "one of 3 pieces of a member 6.00 m long")


@pytest.mark.parametrize("analyse", [False, True])
def test_a_piece_that_is_nearly_the_whole_still_takes_the_whole(tmp_path, analyse):
    model = Model().row((0, 5700, 5730, 6000), BENT).posts(0, 6000)
    assert lengths(model.checked(tmp_path, analyse=analyse), "V0")[3] >= 6000


def test_a_column_in_pieces_is_checked_as_the_whole(tmp_path):
    whole = Model().stack((0, 8000), PRESSED).checked(tmp_path)["P0"]
    outcome = Model().stack((0, 4000, 8000), PRESSED).checked(tmp_path)
    assert outcome["P0"].utilization == outcome["P1"].utilization == whole.utilization


@pytest.mark.parametrize(
    "second",
    [
        {"cutback": (20, 0)},
        {"cutback": (80, 0)},
        {"cutback": (-150, 0)},
        {"ifc_class": "IfcMember"},
        {"roll": 90},
        {"profile": W530X85, "start": (3000, 0, Z - 113), "end": (6000, 0, Z - 113)},
        {"start": (6000, 0, Z), "end": (3000, 0, Z)},
        {"end": (5996, 0, Z + 157)},
        {"end": (5996, 157, Z)},
        {"sets": {"NBR8800_Design": {"Skip": "existing"}}},
        {"material": None},
    ],
    ids=str,
)
def test_a_splice_is_found_however_it_is_drawn(tmp_path, second):
    model = Model().row((0, 3000), BENT)
    model.member(
        "next", **{"profile": W310X28, "start": (3000, 0, Z), "end": (6000, 0, Z), **second}
    )
    assert lengths(model.checked(tmp_path), "V0") == WHOLE


def test_a_turned_model_far_from_the_origin_is_the_same(tmp_path):
    model, turn = Model(origin=(3.3e8, 7.4e9, 7e5)), math.radians(37)
    points = [(t * math.cos(turn), t * math.sin(turn), Z) for t in (0, 3000, 6000)]
    for index, ends in enumerate(pairwise(points)):
        model.member(f"V{index}", W310X28, *ends, sets=BENT)
    assert lengths(model.checked(tmp_path), "V1") == WHOLE


def test_members_that_are_apart_side_by_side_or_at_a_corner_keep_their_lengths(tmp_path):
    model = Model().row((0, 3000), BENT).row((3300, 6300), BENT, name="apart")
    model.row((-3000, 0), BENT, y=300, name="beside").across(0, W310X28, start=-3000, end=0)
    assert lengths(model.checked(tmp_path), "V0") == HALF


def test_a_ring_of_pieces_has_an_end(tmp_path):
    model, turns = Model(), [math.tau * step / 40 for step in range(41)]
    for index, ends in enumerate(
        pairwise((9e3 * math.cos(a), 9e3 * math.sin(a), Z) for a in turns)
    ):
        model.member(f"V{index}", W310X28, *ends, sets=BENT)
    assert lengths(model.checked(tmp_path), "V7")[0] == pytest.approx(math.tau * 9000, rel=0.01)


def test_stated_lengths_win_and_k_multiplies_the_run(tmp_path):
    design = {"NBR8800_Design": {"Lx": 2, "Ky": 0.7}}
    whole = Model().stack((0, 8000), PRESSED | design).checked(tmp_path)["P0"]
    outcome = Model().stack((0, 4000, 8000), PRESSED | design).checked(tmp_path)
    assert lengths(outcome, "P0")[:2] == (2000, 8000)
    assert outcome["P0"].utilization == pytest.approx(whole.utilization)


@pytest.mark.parametrize(
    "design",
    [
        {"Support": "cantilever"},
        {"Support": "cantilever", "Ky": 1.0},
        {"Support": "cantilever", "Ly": 6},
        {"EndsX": "fixed-free", "EndsY": "fixed-free"},
    ],
    ids=str,
)
def test_a_cantilever_in_pieces_buckles_as_one(tmp_path, design):
    sets = PRESSED | {"NBR8800_Design": design}
    whole = Model().stack((0, 6000), sets).checked(tmp_path)["P0"]
    outcome = Model().stack((0, 2000, 4000, 6000), sets).checked(tmp_path)
    assert outcome["P1"].utilization == pytest.approx(whole.utilization)


HELD = {
    "column": lambda m: m.posts(3000),
    "wall": lambda m: m.block((2900, 3100), (-2000, 2000), Z - 155, 2845, "IfcWall"),
    "footing": lambda m: m.block((2500, 3500), (-500, 500), Z - 200, 500, "IfcFooting"),
    "girder under": lambda m: m.across(3000, W410X53, rise=-356),
    "girder framed into": lambda m: m.across(3000, W410X53, rise=-47),
    "concrete column": lambda m: m.column(
        "C", 3000, 0, Z - 155, profile=profiles.rectangle(None, 300, 300), material="Concreto C30"
    ),
}
NOT_HELD = {
    "end plate": lambda m: m.member(
        "plate", profiles.rectangle(None, 350, 150), (2990, 0, Z), (3010, 0, Z)
    ),
    "cover plate": lambda m: m.member(
        "plate", profiles.rectangle(None, 10, 100), (2700, 0, Z + 160), (3300, 0, Z + 160)
    ),
    "stub": lambda m: m.across(3000, W250X17, start=0, end=800),
    "column on top": lambda m: m.column("C", 3000, 0, Z + 3155, Z + 155),
    "hanger below": lambda m: m.brace("H", (3000, 0, Z - 1500), (3000, 0, Z - 155)),
    "hanging column": lambda m: m.posts(0, 6000).column("H", 3000, 0, Z - 155, Z - 1500),
    "wall on top": lambda m: m.block((2900, 3100), (-2000, 2000), Z + 3155, 3000, "IfcWall"),
    "partition": lambda m: m.block(
        (2900, 3100),
        (-2000, 2000),
        Z - 155,
        2845,
        "IfcWall",
        sets={"Pset_WallCommon": {"LoadBearing": False}},
    ),
    "slab": lambda m: m.block((0, 6000), (-2000, 2000), Z + 275, 120, "IfcSlab"),
}


@pytest.mark.parametrize("what", [*HELD, *NOT_HELD])
def test_what_holds_a_beams_joint(tmp_path, what):
    model = halves()
    (HELD | NOT_HELD)[what](model)
    outcome = model.checked(tmp_path)
    assert lengths(outcome, "V0") == (HALF if what in HELD else WHOLE)
    assert outcome.said("V0", "pieces") == (what in NOT_HELD)


def test_supported_at_holds_a_joint(tmp_path):
    model = halves([BENT, BENT | {"NBR8800_Design": {"SupportedAt": "start"}}])
    outcome = model.checked(tmp_path, "")
    assert lengths(outcome, "V0") == HALF
    assert not outcome.checked.results.unused_inputs


@pytest.mark.parametrize("profile", [W250X17, W310X28])
@pytest.mark.parametrize("sides", [(1,), (1, -1)])
def test_a_secondary_beam_braces_a_splice_and_does_not_hold_it_up(tmp_path, profile, sides):
    model = halves()
    for side in sides:
        model.across(3000, profile, start=15 * side, end=4000 * side)
    assert lengths(model.checked(tmp_path), "V0") == (6000, 3000, 3000, 3000)


def test_sloping_secondaries_do_not_hold_a_splice_up(tmp_path):
    model = halves()
    for side in (1, -1):
        model.member(f"R{side}", W150X13, (3000, 0, Z), (3000, 4000 * side, Z - 1800))
    assert lengths(model.checked(tmp_path), "V0")[0] == 6000


def test_a_purlin_on_a_splice_leaves_the_bottom_flange_free(tmp_path):
    model = halves().across(3000, W150X13, rise=229)
    assert lengths(model.checked(tmp_path), "V0") == (6000, 3000, 6000, 6000)


def test_of_two_spliced_beams_that_cross_the_deeper_holds_the_other(tmp_path):
    model = halves()
    for side in (1, -1):
        model.member(f"G{side}", W530X85, (3000, 0, Z), (3000, 3000 * side, Z), sets=BENT)
    outcome = model.checked(tmp_path)
    assert lengths(outcome, "V0") == HALF
    assert lengths(outcome, "G1") == (6000, 3000, 3000, 3000)


@pytest.mark.parametrize(
    ("ways", "expected"),
    [("X", (6000, 3000, 3000, 3000)), ("Y", (3000, 6000, 6000, 6000)), ("XY", HALF)],
)
def test_a_columns_splice_is_held_the_way_that_beams_meet_it(tmp_path, ways, expected):
    model = Model().stack((0, 3000, 6000), PRESSED)
    for way in ways:
        end = (5000, 0, 2700) if way == "X" else (0, 5000, 2700)
        model.member(way, W310X28, (0, 0, 2700), end, cutback=(140, 0))
    assert lengths(model.checked(tmp_path), "P0") == expected


def test_a_slab_holds_a_columns_splice(tmp_path):
    model = (
        Model().stack((0, 3000, 6000), PRESSED).block((0, 5000), (0, 5000), 3000, 120, "IfcSlab")
    )
    assert lengths(model.checked(tmp_path), "P1") == HALF


def test_a_girt_outside_the_flange_does_not_hold_a_columns_splice(tmp_path):
    model = Model().stack((0, 3000, 6000), PRESSED)
    model.member("girt", W150X13, (-3000, 177, 3000), (3000, 177, 3000))
    assert lengths(model.checked(tmp_path), "P1") == WHOLE


def test_a_splice_above_a_floor_takes_the_storey_and_not_the_building(tmp_path):
    model = Model().stack((0, 9000, 12_000), PRESSED)
    for z in (4000, 8000):
        model.member(f"X{z}", W310X28, (0, 0, z), (5000, 0, z))
        model.member(f"Y{z}", W310X28, (0, 0, z), (0, 5000, z))
    outcome = model.checked(tmp_path)
    assert (lengths(outcome, "P0"), lengths(outcome, "P1")) == ((9000,) * 4, (4000,) * 4)


def test_a_chord_is_held_in_the_plane_of_its_truss_and_by_a_purlin_out_of_it(tmp_path):
    model, low = Model().row(range(0, 8001, 2000), PRESSED, W200X46), Z - 1500
    model.member("tie", W200X46, (0, 0, low), (8000, 0, low))
    for x in range(0, 8001, 2000):
        model.brace(f"M{x}", (x, 0, low), (x, 0, Z), ANGLE, cutback=(120, 120))
    for top, foot in ((0, 2000), (4000, 2000), (4000, 6000), (8000, 6000)):
        model.brace(f"D{top}{foot}", (top, 0, Z), (foot, 0, low), ANGLE, cutback=(300, 300))
    assert lengths(model.checked(tmp_path), "V1")[:2] == (2000, 8000)
    model.across(4000, W150X13, rise=176)
    assert lengths(model.checked(tmp_path), "V1")[:2] == (2000, 4000)


def test_a_post_at_a_kink_in_a_chord_does_not_hold_it_out_of_the_plane(tmp_path):
    model, top = Model().row((0, 4000), PRESSED, ANGLE), Z + 3000
    model.member("rising", ANGLE, (4000, 0, Z), (8000, 0, top), sets=PRESSED)
    model.member("top", ANGLE, (0, 0, top), (8000, 0, top))
    model.brace("post", (4000, 0, Z), (4000, 0, top), ANGLE)
    model.brace("diagonal", (0, 0, Z), (4000, 0, top), ANGLE)
    assert lengths(model.checked(tmp_path), "V0")[:2] == pytest.approx((4000, 9000), abs=20)


def test_diagonals_that_meet_on_a_chord_are_two_members(tmp_path):
    model = Model().row((-2000, 8000), {}, W200X46)
    for x in (0, 6000):
        model.member(f"D{x}", ANGLE, (x, 0, Z - 1000), (3000, 0, Z), sets=PRESSED)
    assert lengths(model.checked(tmp_path), "D0") == (3160,) * 4


def test_a_brace_that_is_cut_at_a_crossing_is_held_only_in_the_plane(tmp_path):
    model = Model()
    model.member("whole", ANGLE, (0, 0, 3000), (4000, 0, 0))
    model.member("A", ANGLE, (0, 0, 0), (2000, 0, 1500), sets=PRESSED, cutback=(0, 40))
    model.member("B", ANGLE, (2000, 0, 1500), (4000, 0, 3000), sets=PRESSED, cutback=(40, 0))
    assert lengths(model.checked(tmp_path), "A")[1] == 5000


@pytest.mark.parametrize(("rise", "expected"), [(-187, 3000), (187, 6000)])
def test_a_truss_holds_up_what_lies_on_it_and_not_what_it_lies_on(tmp_path, rise, expected):
    model, top = halves().across(3000, ANGLE, rise, -4000, 4000), Z + rise
    for y in (-4000, -2000, 2000, 4000):
        foot = (3000, math.copysign(3000, y), top - 600)
        model.brace(f"D{y}", (3000, y * 0.9, top), foot, ANGLE)
    assert lengths(model.checked(tmp_path), "V0")[0] == expected


def test_deeper_secondaries_that_are_cut_back_do_not_hold_a_splice_up(tmp_path):
    model = halves()
    for side in (1, -1):
        model.across(3000, W410X53, start=15 * side, end=4000 * side)
    assert lengths(model.checked(tmp_path), "V0") == (6000, 3000, 3000, 3000)


def test_slabs_and_walls_are_not_read_where_steel_holds_every_joint(tmp_path, monkeypatch):
    monkeypatch.setattr(Others, "surroundings", lambda *_: pytest.fail("read"))
    assert lengths(halves().posts(3000).checked(tmp_path), "V0") == HALF


def test_only_the_walls_at_a_joint_are_meshed(tmp_path, monkeypatch):
    model = halves()
    for name, x in (("near", 2900), ("far", 20_000)):
        plan = [(x, -2000), (x + 200, -2000), (x + 200, 2000), (x, 2000)]
        model.slab(name, plan, 6000, 6000, ifc_class="IfcWall")
    meshed, mesh = set(), BodyReader.mesh
    monkeypatch.setattr(BodyReader, "mesh", lambda *args: meshed.add(args[1].Name) or mesh(*args))
    model.checked(tmp_path)
    assert meshed == {"near"}


def test_scipy_is_not_imported(tmp_path):
    path = halves().save(tmp_path / "model.ifc")
    code = "import sys, ifccheck; ifccheck.check(sys.argv[1]); sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code, path], check=False).returncode == 0
