"""Members of several solids, and tapered, curved and swept ones."""

import math

import numpy as np
import pytest

from tests.support.shapes import (
    PLATES,
    SHARP,
    assert_w310,
    loft,
    sizes,
    volume,
)


def test_solids_end_to_end_are_one_member(shapes):
    halves = [shapes.extrusion(shapes.w310(), 3000, at=(0, 0, z)) for z in (0, 3000)]
    assert_w310(shapes.body(*halves), 6000)


def test_a_solid_written_twice_counts_once(shapes, beam):
    assert_w310(shapes.body(beam, shapes.extrusion(shapes.w310(), 6000)), 6000)


@pytest.mark.parametrize("light", [1000, 3000, 5000])
def test_two_sections_end_to_end_are_no_prism(shapes, light):
    heavy = shapes.extrusion(
        shapes.profile("IShape", 167, 317, 7.6, 13.2), 6000 - light, (0, 0, light)
    )
    assert shapes.body(shapes.extrusion(shapes.w310(), light), heavy).form == "irregular"


def test_plates_and_stiffeners_are_no_part_of_the_section(shapes, beam):
    ends = [shapes.box((-100, -220, z), (100, 220, z + 20)) for z in (-20, 6000)]
    stiffener = shapes.box((-80, -145.3, 2000), (80, 145.3, 2010))
    body = shapes.body(ends[0], beam, stiffener, ends[1])
    assert_w310(body, 6040)
    assert body.profile.name == "PLATES"


@pytest.mark.parametrize("web", [145.3, 145.0, 155], ids=["touching", "weld gap", "overlapping"])
def test_three_plates_make_an_i(shapes, web):
    flanges = [shapes.box((-82.5, y, 0), (82.5, y + 9.7, 6000)) for y in (-155, 145.3)]
    assert_w310(shapes.body(*flanges, shapes.box((-2.9, -web, 0), (2.9, web, 6000))), 6000)


def test_two_angles_with_spacers_are_a_double_angle(shapes):
    angle = shapes.extrusion(shapes.profile("LShape", 76, 76, 6.4, at=(42, 0)), 3000)
    twin = shapes.mapped(angle, x=(-1, 0, 0), y=(0, 1, 0), z=(0, 0, 1))
    spacers = [shapes.box((-4, -38, z), (4, 38, z + 60)) for z in (1000, 2000)]
    body = shapes.body(angle, twin, *spacers)
    dimensions = body.profile.dimensions
    assert (body.form, dimensions.shape, dimensions.gap) == ("prism", "2L", 8)
    assert sizes(body) == (76, 76, 6.4, 6.4)


def test_a_haunch_makes_a_member_tapered(shapes, beam):
    elevation = shapes.outline((-155, 0), (-155, 900), (-400, 0))
    haunch = shapes.extrusion(elevation, 6, (-3, 0, 0), (1, 0, 0), (0, 1, 0))
    assert shapes.body(beam, haunch).form == "tapered"


@pytest.mark.parametrize(
    ("d", "tf", "form"),
    [(500, 9.7, "tapered"), (325, 9.7, "tapered"), (310, 16, "tapered"), (310, 9.7, "prism")],
)
def test_a_tapered_extrusion_is_tapered_unless_its_ends_are_alike(shapes, d, tf, form):
    end = shapes.profile("IShape", 165, d, 5.8, tf, 10)
    solid = shapes.add(
        "IfcExtrudedAreaSolidTapered",
        shapes.w310(),
        shapes.axes(),
        shapes.direction((0, 0, 1)),
        6000.0,
        end,
    )
    body = shapes.body(solid)
    assert (body.form, body.solid_length) == (form, pytest.approx(6000, abs=10))


def bowed(rise, segments=12):
    places = np.linspace(0, 1, segments + 1)
    rises = 4 * rise * places * (1 - places)
    layers = (
        [[(x, y + up, 6000 * at) for x, y in SHARP[0]]]
        for at, up in zip(places, rises, strict=True)
    )
    return loft(*layers)


def test_camber_leaves_a_prism_and_a_curve_does_not(shapes):
    assert_w310(shapes.body(shapes.brep(*bowed(20))), 6000, warnings=1)
    for rise, segments in ((60, 12), (900, 12), (300, 2)):
        assert shapes.body(shapes.brep(*bowed(rise, segments))).form == "curved"


def test_a_revolved_member_is_curved_and_has_its_arc_length(shapes):
    about = shapes.add("IfcAxis1Placement", shapes.point(4000, 0, 0), shapes.direction((0, 1, 0)))
    body = shapes.body(shapes.add("IfcRevolvedAreaSolid", shapes.w310(), shapes.axes(), about, 1.5))
    assert (body.form, body.solid_length, sizes(body)) == ("curved", pytest.approx(6000), PLATES)
    assert body.axis.end == pytest.approx(
        (4000 * (1 - math.cos(1.5)), 0, 4000 * math.sin(1.5)), abs=200
    )
    assert abs(volume(body.mesh)) == pytest.approx(6000 * 4970, rel=0.01)


def test_a_swept_disk_is_a_pipe_if_it_is_straight(shapes):
    straight = shapes.polyline((0, 0, 0), (1000, 2000, 2000), (2000, 4000, 4000))
    body = shapes.body(shapes.add("IfcSweptDiskSolid", straight, 30.0, 26.0))
    assert (body.form, body.profile.dimensions.shape, sizes(body)) == (
        "prism",
        "CHS",
        (60, 60, 4, 4),
    )
    assert body.axis.end == pytest.approx((2000, 4000, 4000))
    hooked = shapes.polyline((0, 0, 0), (0, 0, 600), (100, 0, 600))
    body = shapes.body(shapes.add("IfcSweptDiskSolid", hooked, 10.0))
    assert (body.form, body.solid_length, sizes(body)[0]) == ("curved", pytest.approx(700), 20)


def test_a_profile_swept_along_a_line_follows_its_fixed_reference(shapes):
    line, side = shapes.polyline((0, 0, 0), (6000, 0, 0)), shapes.direction((0, 1, 0))
    body = shapes.body(
        shapes.add("IfcFixedReferenceSweptAreaSolid", shapes.w310(), None, line, None, None, side)
    )
    assert_w310(body, 6000)
    assert body.axis.y == pytest.approx((0, 0, 1))


def test_a_block_and_a_cylinder_are_a_bar_and_a_rod(shapes):
    block = shapes.add("IfcCsgSolid", shapes.add("IfcBlock", shapes.axes(), 2000.0, 12.0, 75.0))
    assert shapes.body(block).axis.end == pytest.approx((2000, 6, 37.5))
    rod = shapes.body(shapes.add("IfcRightCircularCylinder", shapes.axes(), 1500.0, 8.0))
    assert (rod.solid_length, sizes(rod)[0]) == (1500, pytest.approx(16, abs=0.01))
