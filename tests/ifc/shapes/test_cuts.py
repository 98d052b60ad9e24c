"""Clippings, copes, holes and openings: what is still a prism, and how long."""

import math

import pytest

from tests.support.shapes import (
    assert_w310,
    layer,
    loft,
    volume,
)


@pytest.mark.parametrize("lean", [0, 20, 45, 70])
def test_clipping_gives_the_length_to_the_long_point(shapes, beam, lean):
    normal = (0, math.sin(math.radians(lean)), math.cos(math.radians(lean)))
    clipped = shapes.cut(
        beam, shapes.beyond((0, 0, 5000), normal), shapes.beyond((0, 0, 300), (0, 0, -1))
    )
    body = shapes.body(clipped)
    assert_w310(body, 4700 + 155 * math.tan(math.radians(lean)))
    assert (body.profile.name, body.profile.parametric) == ("PLATES", True)


def test_two_clippings_leave_a_point_between_them(shapes, beam):
    gable = [shapes.beyond((0, 0, 5000), (0, side, 1)) for side in (1, -1)]
    assert_w310(shapes.body(shapes.cut(beam, *gable)), 5000)


def test_a_bounded_half_space_cuts_only_within_its_boundary(shapes, beam):
    plane = shapes.add("IfcPlane", shapes.axes((0, 0, 5800), (0, 0, -1)))

    def bounded(low):
        boundary = shapes.polyline((-99, low), (99, low), (99, 200), (-99, 200), (-99, low))
        return shapes.add("IfcPolygonalBoundedHalfSpace", plane, True, shapes.axes(), boundary)

    assert_w310(shapes.body(shapes.cut(beam, bounded(115))), 6000)
    assert_w310(shapes.body(shapes.cut(beam, bounded(-200))), 5800)


def test_an_opening_that_takes_off_the_end_shortens_the_member(shapes, beam):
    product = shapes.product(shapes.mapped(beam, at=(0, 0, 1000)))
    wedge = shapes.through_web((-200, -200), (200, 200), (200, 2000), (-200, 2000))
    shapes.void(product, wedge, placement=shapes.placement((0, 0, 6000)))
    assert_w310(shapes.read(product), 5155)


def test_an_intersection_keeps_what_both_solids_share(shapes, beam):
    shared = shapes.cut(
        beam, shapes.box((-99, -200, 1000), (99, 200, 3500)), operator="INTERSECTION"
    )
    assert_w310(shapes.body(shared), 2500)


def test_copes_and_bolt_holes_leave_a_prism(shapes, beam):
    copes = [shapes.box((-99, 115, z), (99, 155, z + 120)) for z in (0, 5880)]
    holes = [shapes.drill(22, y, z) for y in (-60, 10) for z in (45, 5955)]
    body = shapes.body(shapes.cut(beam, *copes, *holes, shapes.drill(18, 0, 3000)))
    assert_w310(body, 6000)
    assert body.axis.start == pytest.approx((0, 0, 0), abs=1e-3)


def test_the_section_of_a_stub_is_not_that_of_its_copes(shapes):
    copes = [shapes.box((-99, 115, z), (99, 200, z + 150)) for z in (0, 250)]
    assert_w310(shapes.body(shapes.cut(shapes.extrusion(shapes.w310(), 400), *copes)), 400)


@pytest.mark.parametrize(
    ("cutters", "words"),
    [
        (lambda s: [s.box((-99, 0, 5800), (99, 200, 6000))], "cut down to 50 %"),
        (lambda s: [s.drill(24, y, 3000) for y in (-80, 0, 80)], "take up to 8 %"),
        (lambda s: [s.drill(150, 0, 3000)], "opening 150 mm deep"),
        (lambda s: [s.box((-99, -200, 2900), (99, 200, 3100))], "gap of 200 mm"),
    ],
)
def test_cuts_that_weaken_a_prism_are_warned_of(shapes, beam, cutters, words):
    body = shapes.body(shapes.cut(beam, *cutters(shapes)))
    assert_w310(body, 6000, warnings=1)
    assert words in body.warnings[0]
    assert body.web_opening == (pytest.approx(150, abs=0.1) if "opening" in words else None)


def hexagon(z):
    return [(0, z), (100, z + 60), (100, z + 200), (0, z + 260), (-100, z + 200), (-100, z + 60)]


@pytest.mark.parametrize(
    ("cutters", "form"),
    [
        (lambda s: [s.through_web(*hexagon(z)) for z in range(100, 5700, 330)], "castellated"),
        (lambda s: [s.drill(200, 0, z) for z in range(300, 5900, 300)], "castellated"),
        (lambda s: [s.drill(120, 0, z) for z in (2000, 4000)], "castellated"),
        (lambda s: [s.box((-99, -100, 2700), (99, 100, 3300))], "castellated"),
        (lambda s: [s.box((-99, 100, 2950), (99, 200, 3050))], "castellated"),
        (lambda s: [s.box((-99, 140, 3000), (99, 200, 3004))], "castellated"),
        (lambda s: [s.box((50, -200, 500), (99, 200, 800))], "castellated"),
        (lambda s: [s.box((-99, 50, 4500), (99, 200, 6000))], "irregular"),
        (lambda s: [s.beyond((0, 155, 4000), (0, 1, 0.08))], "tapered"),
        (lambda s: [s.beyond((0, 155, 0), (0, 1, 0.02))], "tapered"),
    ],
)
def test_a_member_weakened_along_its_length_is_no_prism(shapes, beam, cutters, form):
    body = shapes.body(shapes.cut(beam, *cutters(shapes)))
    assert (body.form, body.solid_length) == (form, pytest.approx(6000, abs=0.2))
    assert 0 < volume(body.mesh) < 6000 * 4975  # the table gives 49.7 cm²


def test_stiffeners_do_not_hide_the_opening_between_them(shapes, beam):
    opened = shapes.cut(beam, shapes.box((-99, -90, 2800), (99, 90, 3200)))
    stiffeners = [shapes.box((-60, y, 2750), (60, y + 10, 3250)) for y in (-100, 90)]
    assert shapes.body(opened, *stiffeners).form == "castellated"


def test_a_spindle_is_no_rod(shapes):
    circle = [(math.cos(step * math.pi / 8), math.sin(step * math.pi / 8)) for step in range(16)]
    radii = {0: 2, 100: 50, 200: 2}
    layers = (layer([[(r * x, r * y) for x, y in circle]], z) for z, r in radii.items())
    assert shapes.body(shapes.brep(*loft(*layers))).form != "prism"
