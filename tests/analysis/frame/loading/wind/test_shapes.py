"""What the standard's wind measures, and the shapes that its tables do not cover."""

import math
from itertools import pairwise, product

import pytest

from tests.analysis.frame.loading.wind.buildings import UNIT_WIND, WIND, block, duopitch, shed
from tests.support.frames import FIXED, JOIST, PLAIN, RIGID, TUBE, Frame
from tests.support.sheds import CONCRETE

LOADS = "[[analysis.floor]]\ndead = 0.1\n" + UNIT_WIND + "internal = 0\neccentricity = 0\n"
ARCH = [(x, 4000 + 1500 * math.sin(x * math.pi / 9000)) for x in range(0, 9001, 1500)]
TWO_SPANS = [(0, 4000), (2500, 4600), (5000, 4000), (7500, 4600), (10_000, 4000)]


def short(roof, **options):
    return shed(roof, 2, 6000, **options)


def with_parapet(as_wall):
    frame = short(duopitch())
    if as_wall:
        corners = [(-300, 0), (-150, 0), (-150, 12_000), (-300, 12_000)]
        frame.slab("wall", corners, 5500, 5500, ifc_class="IfcWall")
    else:
        frame.column("post", 0, 6000, 5500, 4000)
    return frame


def on_masonry(wall_height):
    """Trusses at Z = 5 m, on walls of that height or on nothing."""
    frame, held = Frame(), {"SupportedAt": "both"}
    for y in (0, 6000, 12_000):
        frame.beam(f"L{y}", (0, y, 5000), (10_000, y, 5000), JOIST, held)
        frame.brace(f"V{y}", (5000, y, 5000), (5000, y, 6500), TUBE)
        for x in (0, 10_000):
            frame.beam(f"R{x}-{y}", (x, y, 5000), (5000, y, 6500), JOIST)
    for near, far in pairwise((0, 6000, 12_000)):
        for x in range(0, 10_001, 2500):
            z = 6500 - 0.3 * abs(x - 5000)
            frame.beam(f"P{x}-{near}", (x, near, z), (x, far, z), JOIST)
    for x in (0, 10_000) if wall_height else ():
        corners = [(x - 100, -100), (x + 100, -100), (x + 100, 12_100), (x - 100, 12_100)]
        frame.slab("wall", corners, 4874, wall_height, ifc_class="IfcWall")
    return frame


UNCOVERED = {
    "L plan": (lambda: block(1, (2, 2), [(1, 1, 0)]), "not a rectangle"),
    "U plan": (lambda: block(1, (3, 2), [(1, 1, 0)]), "whole rectangle"),
    "setback": (lambda: block(2, (2, 1), [(1, 0, 1)]), "not one flat surface"),
    "arch": (lambda: short(ARCH), "not one flat surface"),
    "two spans": (lambda: short(TWO_SPANS, columns=TWO_SPANS[::2]), "not one flat surface"),
    "valley": (lambda: short([(0, 5000), (5000, 4000), (10_000, 5000)]), "not one flat surface"),
    "unsymmetric": (lambda: short([(0, 4000), (4000, 5000), (10_000, 4000)]), "two equal slopes"),
    "canopy": (lambda: short([(0, 4000), (4000, 4000)], columns=[(0, 4000)]), "enclose no room"),
    "wide eaves": (
        lambda: short([(0, 4000), (9000, 4000)], columns=[(3000, 4000), (9000, 4000)]),
        "stands out far",
    ),
    "short ridge": (lambda: shed(bays=1), "along the longer side"),
    "steep": (lambda: short([(0, 4000), (5000, 7500)]), "past 30°"),
    "slender": (lambda: block(10, (1, 1), slabs=False), "h/b = 6.67"),
    "parapet posts": (lambda: with_parapet(False), "parapet"),
    "parapet wall": (lambda: with_parapet(True), "parapet"),
    "no height": (lambda: on_masonry(0), "how high"),
}


@pytest.mark.parametrize("name", UNCOVERED)
def test_a_shape_that_the_tables_do_not_cover_passes_no_member(tmp_path, name):
    build, why = UNCOVERED[name]
    ours = build().analysed(tmp_path, LOADS)
    [finding] = (one for one in ours.frame.findings if one.cause.startswith("wind"))
    assert why in finding.message
    assert not ours.frame.wind.buildings
    assert "pass" not in {result.status for result in ours.results.values()}


def measured(frame, folder, config=""):
    ours = frame.analysed(folder, LOADS + config)
    assert not [one.message for one in ours.frame.findings if one.cause.startswith("wind")]
    return ours, [(it.roof, it.a, it.b, it.h, it.slope) for it in ours.frame.wind.buildings]


def test_a_roof_on_masonry_is_as_high_as_its_walls_or_as_the_user_says(tmp_path):
    expected = [("duopitch", 12_000, 10_000, 5000, 16.7)]
    assert measured(on_masonry(4874), tmp_path)[1] == expected
    assert measured(on_masonry(0), tmp_path, "ground = 0\n")[1] == expected


def test_girts_and_posts_between_concrete_columns_take_their_wall(tmp_path):
    frame = on_masonry(0)
    for x, y in product((0, 10_000), (0, 6000, 12_000)):
        frame.column(f"pier{x}-{y}", x, y, 4874, **CONCRETE)
    frame.column("post", 5000, 0, 4874, design=FIXED)
    for z in (1500, 3500):
        frame.beam(f"girt{z}", (-325, 0, z), (-325, 6000, z), JOIST, roll=90)
    ours, found = measured(frame, tmp_path, PLAIN)
    assert found == [("duopitch", 12_000, 10_000, 5000, 16.7)]
    # 2.5 m of wall, at -0.9 over the first 2 m and -0.8 up to 3.33 m; then -0.5.
    reaction = 2.5 * (0.5 * 3 + 0.3 * 3.33 * (1 - 3.33 / 12) + 0.1 * 2 * 5 / 6)
    assert ours.force("girt1500", "VySd") == pytest.approx(max(reaction, 2.5 * 0.7 * 3), rel=0.03)
    # The gable's post takes 5 m of its width, and the truss what is above the seats.
    drag = 0.7 * 5 * 4.9 + 1.1 * 7.5
    assert ours.balance("wind_90_cpi+0").applied[1] == pytest.approx(drag, rel=0.03)


def test_walls_in_the_model_change_nothing(tmp_path):
    frame = short(duopitch(), above=276)
    for x in (-350, 10_200):
        corners = [(x, 0), (x + 150, 0), (x + 150, 12_000), (x, 12_000)]
        frame.slab("wall", corners, 4200, 4200, ifc_class="IfcWall")
    assert measured(frame, tmp_path)[1] == [("duopitch", 12_000, 10_000, 4000, 10)]


def test_a_roof_that_only_drains_is_flat_whichever_way_it_falls(tmp_path):
    ours, found = measured(shed(duopitch(slope=2), bays=1), tmp_path)
    assert [one[:3] for one in found] == [("flat", 10_000, 5000)]
    assert ours.said("R0-0", "takes it as flat")


def test_a_joint_does_not_part_a_building_and_a_yard_does(tmp_path):
    jointed = short(duopitch(), frame=short(duopitch()), y0=12_600)
    ours, found = measured(jointed, tmp_path)
    assert [one[1] for one in found] == [24_600]
    assert ours.balance("wind_0_cpi+0").applied[2] == pytest.approx(1.6 * 5 * 24, rel=0.03)
    apart = short(duopitch(), frame=short(duopitch()), y0=30_000)
    assert [one[1] for one in measured(apart, tmp_path)[1]] == [12_000, 12_000]


def test_a_platform_is_sheltered_indoors_and_a_mast_outside_is_not(tmp_path):
    frame = short(duopitch())
    for x in (3000, 6000):
        frame.column(f"leg{x}", x, 3000, 2000, design=FIXED)
    frame.beam("platform", (3000, 3000, 2000), (6000, 3000, 2000), load={"Line": 1})
    frame.column("mast", 20_000, 0, 6000, design=FIXED, load={"Axial": 1})
    ours = frame.analysed(tmp_path, LOADS)
    assert ours.unchecked & {"mast", "leg3000", "platform"} == {"mast"}
    assert ours.said("leg3000", "inside a building")


def test_a_very_long_shed_is_warned_of(tmp_path):
    ours = measured(shed(duopitch(4000, 2500), 3, 6000), tmp_path)[0]
    assert any("a/b = 4.50" in warning for warning in ours["C0-0"].warnings)


def on_a_tower(margin):
    """A shed on the top slab of a building of 30 m, which is wider than it by that `margin`."""
    frame = short(duopitch())
    (x0, x1), (y0, y1) = ((-margin, size + margin) for size in (10_000, 12_000))
    for top in range(0, -30_000, -3000):
        frame.slab("slab", [(x0, y0), (x1, y0), (x1, y1), (x0, y1)], top, 200)
        for x in (x0, x1 - 200):
            corners = [(x, y0), (x + 200, y0), (x + 200, y1), (x, y1)]
            frame.slab("wall", corners, top - 200, 2800, ifc_class="IfcWall")
    return frame


def test_the_ground_is_under_the_storeys_that_the_steel_stands_on(tmp_path):
    assert measured(on_a_tower(200), tmp_path)[1][0][3] == 34_000


def test_a_penthouse_is_a_setback_unless_it_stands_on_a_basement(tmp_path):
    ours = on_a_tower(5000).analysed(tmp_path, LOADS)
    assert "set back on a wider building" in ours.finding("out_of_scope").message
    assert "pass" not in {result.status for result in ours.results.values()}
    assert measured(on_a_tower(5000), tmp_path, "ground = 0\n")[1][0][3] == 4000


def test_typed_coefficients_take_the_category_at_the_height_above_the_ground(tmp_path):
    typed = f"{WIND}[[analysis.wind.case]]\ndirection = 0\nwindward = 1\nleeward = 0\n"
    q = 0.613e-3 * (40 * 0.98 * 3.488**0.09) ** 2  # category II, class B, at the ridge
    ours = on_a_tower(5000).analysed(tmp_path, typed)
    assert ours.balance("wind_0").applied[0] == pytest.approx(q * 12 * 4, rel=0.01)
    assert "wind_height" in {
        f.cause for f in on_masonry(0).analysed(tmp_path, typed).frame.findings
    }


def test_storeys_far_under_the_steel_are_warned_of(tmp_path):
    frame = Frame()
    frame.storey("street", -30_000)
    assert measured(short(duopitch(), frame=frame), tmp_path)[0].said("C0-0", "a storey 30.0 m")


def test_a_row_of_portals_with_nothing_between_them_is_one_building(tmp_path):
    frame, ridge = Frame(), duopitch()[1][1]
    for y, x in product(range(0, 20_001, 5000), (0, 10_000)):
        frame.column(f"C{x}-{y}", x, y, 4000, roll=90, design=FIXED)
        frame.beam(f"R{x}-{y}", (x, y, 4000), (5000, y, ridge), design=RIGID)
    ours, found = measured(frame, tmp_path)
    assert found == [("duopitch", 20_000, 10_000, 4000, 10)]
    drag = 1.2 * 4 * 20 - 0.8 * (ridge / 1000 - 4) * 20
    assert ours.balance("wind_0_cpi+0").applied == pytest.approx((drag, 0, 1.6 * 100), abs=0.5)


def test_a_low_girt_leaves_the_top_of_the_wall_to_the_columns(tmp_path):
    ours = measured(short(duopitch(eaves=5000), girts=(1000,)), tmp_path, PLAIN)[0]
    # The wall up to halfway to the eaves, at +0.7; or at -0.9 and -0.8 near a gable.
    most = max(0.7 * 3, 0.9 * 2 * 5 / 6 + 0.8 * 1.33 * 3.33 / 6 + 0.5 * 2.67 * 1.33 / 6)
    assert ours.force("girt1000-0", "VySd") == pytest.approx(3 * most, rel=0.02)
    rise = 5 * math.tan(math.radians(10))
    drag = 1.1 * 5 * 12 - 0.8 * rise * 12
    assert ours.balance("wind_0_cpi+0").applied[0] == pytest.approx(drag, rel=0.01)
