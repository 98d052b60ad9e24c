"""The exemption of round web openings. Each case is just inside or outside one condition.

The W 410 x 53 is 403 mm deep, so its middle third is 134 mm, and it has VRd = 569 kN.
"""

import pytest

from samples import profiles
from tests.attribution.related import Related, ref
from tests.support.shapes import Shapes

BEAM = profiles.W410X53
PAIR = [(130, 2700, 0), (130, 3300, 0)]
EXEMPT = "need no check"


def checked(folder, holes, load=None, design=None, *, beam=BEAM, span=6000, sets=None, **options):
    """`holes` are a diameter or a profile, a place along the beam, and a height over its axis."""
    model = Related()
    sets = sets or {"NBR8800_Load_G": {"Action": "dead", **(load or {"Line": 15})}}
    sets["NBR8800_Design"] = {"Lb": 0, "Use": "none", **(design or {})}
    key = model.member("V", beam, (0, 0, 0), (span, 0, 0), sets=sets, **options)
    for size, x, z in holes:
        outline = profiles.rod(None, size) if isinstance(size, int) else size
        hole = model.member(
            None, outline, (x, -200, z), (x, 200, z), ifc_class="IfcOpeningElement", material=None
        )
        model._root("IfcRelVoidsElement", None, None, ref(key), ref(hole))
    return model.checked(folder)["V"]


def said(result):
    reasons = (reason.message for reason in result.reasons)
    return " ".join((*result.assumptions, *result.warnings, *reasons))


@pytest.mark.parametrize(
    ("holes", "options"),
    [
        ([(134, 3000, 0)], {}),
        ([(100, 1550, 17)], {"mapped": True}),
        ([(130, 2675, 0), (100, 3000, -10), (130, 3325, 0)], {"slant": (10, 0)}),
    ],
)
def test_exempt_openings_let_a_fully_loaded_beam_pass(tmp_path, holes, options):
    result = checked(tmp_path, holes, {"Line": 45}, **options)
    assert (result.status, result.utilization > 0.9) == ("pass", True)
    assert EXEMPT in said(result)
    assert "has an opening" not in said(result)


SQUARE = profiles.outline(None, (-50, -50), (50, -50), (50, 50), (-50, 50))
WIDE = profiles.outline(
    None,
    *[(-150, -200), (150, -200), (150, -190), (4, -190), (4, 190), (150, 190)],
    *[(150, 200), (-150, 200), (-150, 190), (-4, 190), (-4, -190), (-150, -190)],
)


@pytest.mark.parametrize(
    ("holes", "given", "words"),
    [
        ([(138, 2700, 0), (130, 3300, 0)], {}, "middle third"),
        ([(100, 2700, 20), (130, 3300, 0)], {}, "middle third"),
        ([(130, 1560, 0), (130, 3300, 0)], {}, "middle half"),
        ([(130, 3000, 0), (100, 3320, 0)], {}, "2.5 diameters"),
        ([*PAIR, (50, 3500, 0)], {}, "2.5 diameters"),
        ([(SQUARE, 2700, 0), (130, 3300, 0)], {}, "not round"),
        (PAIR, {"load": {"Line": 5, "Point": 20}}, "uniform load"),
        (PAIR, {"load": {"Line": 5, "Axial": 100}}, "axial force"),
        (PAIR, {"design": {"Support": "propped"}}, "not simply supported"),
        (PAIR, {"beam": WIDE}, "bf/(2·tf)"),
        ([(130, 800, 0), (130, 1200, 0)], {"span": 2000, "load": {"Line": 195}}, "above half"),
        (PAIR, {"sets": {"NBR8800_Forces": {"MxSd": 90, "VySd": 60}}}, "design forces"),
    ],
)
def test_several_openings_outside_it_are_unchecked_and_say_why(tmp_path, holes, given, words):
    result = checked(tmp_path, holes, **given)
    assert (result.status, result.reasons[0].code) == ("unchecked", "castellated")
    assert words in result.reasons[0].message
    assert EXEMPT not in said(result)


@pytest.mark.parametrize(("V", "status"), [(60, "pass"), (30, "unchecked")])
def test_design_forces_must_be_those_of_a_uniform_load(tmp_path, V, status):
    sets = {"NBR8800_Forces": {"MxSd": 90, "VySd": V}}
    result = checked(tmp_path, PAIR, design={"Support": "simple"}, sets=sets)
    assert (result.status, any("Support" in one for one in result.warnings)) == (
        status,
        status != "pass",
    )


@pytest.mark.parametrize(("line", "status"), [(10, "pass"), (45, "unchecked")])
def test_one_opening_outside_it_passes_only_if_lightly_loaded(tmp_path, line, status):
    result = checked(tmp_path, [(160, 3000, 0)], {"Line": line})
    assert result.status == status
    assert "middle third" in said(result)


STACK = [(78, 300, z) for z in (-130, -44, 44, 130)]
ROW = [(75, x, 0) for x in range(300, 900, 100)]


@pytest.mark.parametrize(
    ("holes", "line", "status"),
    [
        (STACK, 100, "unchecked"),
        (STACK, 10, "pass"),
        (ROW, 150, "unchecked"),
        (ROW, 80, "pass"),
        (ROW[:1], 340, "unchecked"),
        (ROW[:1], 280, "pass"),
    ],
)
def test_small_openings_must_leave_web_enough_for_the_shear(tmp_path, holes, line, status):
    """Over 2 m, VSd is 1.5·line. The stack leaves 23 % of the depth, the row 25 % of the length,
    and one hole 81 % of the depth."""
    result = checked(tmp_path, holes, {"Line": line}, span=2000)
    assert (result.status, "Small openings" in said(result)) == (status, status != "pass")


def test_cuts_and_meshes_give_the_same_openings(tmp_path):
    shapes = Shapes(tmp_path)
    beam = shapes.extrusion(shapes.w310(), 6000)
    holes = [shapes.drill(90, 5, 2500), shapes.drill(100, 0, 3500), shapes.drill(22, 60, 50)]
    cut = shapes.body(shapes.cut(beam, *holes))
    mesh = shapes.body(shapes.cut(beam, *holes, shapes.drill(200, 0, 4500))).mesh
    meshed = shapes.body(shapes.triangles(mesh.vertices, mesh.triangles))
    assert (cut.form, meshed.form) == ("prism", "castellated")
    for found in (cut.openings.each, meshed.openings.each[:2]):
        assert all(one.round for one in found)
        sizes = [value for one in found for value in (one.depth, one.at, one.offset)]
        assert sizes == pytest.approx([90, 2500, 5, 100, 3500, 0], abs=0.3)
