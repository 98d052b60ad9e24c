"""Placed and mapped extrusions, whose axis, length and section follow from how they were built."""

import math

import pytest

from tests.support.shapes import (
    PLATES,
    SHARP,
    Shapes,
    assert_w310,
    sizes,
    volume,
)
from tests.support.swept import body_mesh


def test_the_whole_placement_chain_is_applied(shapes, beam):
    site = shapes.placement((1e6, 2e6, 0), x=(0, 1, 0))
    storey = shapes.placement((0, 0, 3000), parent=site)
    placement = shapes.placement((500, 0, 0), (1, 0, 0), (0, 1, 0), storey)
    body = shapes.body(beam, placement=placement)
    assert body.axis.start == pytest.approx((1e6, 2e6 + 500, 3000))
    assert body.axis.end == pytest.approx((1e6, 2e6 + 6500, 3000))
    assert body.axis.y == pytest.approx((0, 0, 1))
    matrix = shapes.open().placement(shapes.entity(placement))
    assert matrix @ (0, 0, 6000, 1) == pytest.approx((1e6, 2e6 + 6500, 3000, 1))


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_a_grid_placement_is_at_the_offset_intersection(tmp_path, schema):
    shapes = Shapes(tmp_path, schema)
    lines = [shapes.polyline((0, 5000), (900, 5000)), shapes.polyline((8000, 0), (8000, 900))]
    u, v = (shapes.add("IfcGridAxis", None, line, True) for line in lines)
    shapes.add("IfcGrid", "0" * 22, *[None] * 4, shapes.placement((100, 0, 0)), None, [u], [v])
    # Each offset is to the left of its axis.
    crossing = shapes.add("IfcVirtualGridIntersection", [u, v], [20.0, 30.0, 400.0])
    placement = shapes.add("IfcGridPlacement", *[None] * ("4X3" in schema), crossing)
    body = shapes.body(shapes.extrusion(shapes.w310(), 3000), placement=placement)
    assert body.axis.start == pytest.approx((8070, 5020, 400))


def test_nested_mappings_compose(shapes, beam):
    inner = shapes.mapped(beam, at=(0, 0, 100))
    body = shapes.body(shapes.mapped(inner, at=(7, 8, 9), x=(0, 1, 0), z=(1, 0, 0)))
    assert_w310(body, 6000)
    assert body.axis.start + body.axis.end == pytest.approx((107, 8, 9, 6107, 8, 9))


def test_a_mirroring_mapping_turns_a_channel_over(shapes):
    channel = shapes.extrusion(shapes.profile("UShape", 200, 75, 8, 11), 3000)
    body = shapes.body(shapes.mapped(channel, x=(-1, 0, 0), y=(0, 1, 0), z=(0, 0, 1)))
    assert body.axis.x == (-1, 0, 0)
    assert volume(body_mesh(body)) == pytest.approx(3000 * (200 * 8 + 2 * 67 * 11))


def test_a_mapping_that_scales_changes_the_section_and_the_length(shapes, beam):
    doubled = shapes.body(shapes.mapped(beam, scale=2.0))
    assert sizes(doubled) == pytest.approx([2 * size for size in PLATES], abs=0.01)
    assert doubled.solid_length == pytest.approx(12000)
    assert_w310(shapes.body(shapes.mapped(beam, scale=1.0, stretch=(1.0, 1.5))), 9000)


def test_an_oblique_extrusion_has_the_section_that_is_square_to_it(shapes):
    slope = math.radians(30)
    plumb_cut = shapes.outline(*[(x, y / math.cos(slope)) for x, y in SHARP[0]])
    body = shapes.body(
        shapes.extrusion(plumb_cut, 5000, along=(0, math.sin(slope), math.cos(slope)))
    )
    assert_w310(body, 5000 + 310 * math.tan(slope))


@pytest.mark.parametrize(
    "corners", [[(0, 0), (1187, 0), (1187, 90), (0, 90)], [(0, 0), (1187, 0), (1097, 90), (40, 90)]]
)
def test_a_member_extruded_sideways_runs_along_its_profile(shapes, corners):
    body = shapes.body(shapes.extrusion(shapes.outline(*corners, name="B70x90"), 70))
    assert (body.form, body.profile.name, sizes(body)[:2]) == ("prism", "B70x90", (90, 70))
    assert body.axis.end == pytest.approx((1187, 45, 35))


def test_a_short_plate_named_for_its_profile_is_not_turned(shapes):
    body = shapes.body(shapes.extrusion(shapes.profile("Rectangle", 15, 300, name="PL15*300"), 120))
    assert (body.solid_length, sizes(body)[:2]) == (120, (300, 15))


def test_the_drawn_axis_settles_which_way_a_block_runs(shapes):
    block = shapes.box((-200, -150, 0), (200, 150, 250))
    assert shapes.body(block, drawn=shapes.polyline((0, 0, 0), (0, 0, 250))).solid_length == 250
    assert shapes.body(block).solid_length == 400


def test_the_start_is_where_the_member_is_placed_or_drawn_from(shapes):
    backwards = shapes.extrusion(shapes.w310(), 6000, at=(6000, 0, 0), z=(-1, 0, 0), x=(0, 1, 0))
    assert shapes.body(backwards).axis.start[0] == 0
    body = shapes.body(backwards, drawn=shapes.polyline((6100, 0, 155), (-100, 0, 155)))
    assert (body.axis.start[0], body.drawn_length, body.warnings) == (6000, 6200, ())


@pytest.mark.parametrize(
    ("line", "words"),
    [(((0, 0, 0), (0, 600, 6000)), "at 5.7°"), (((0, 2000, 0), (0, 2000, 6000)), "2000 mm from")],
)
def test_a_body_off_its_drawn_axis_is_warned_of(shapes, beam, line, words):
    (warning,) = shapes.body(beam, drawn=shapes.polyline(*line)).warnings
    assert words in warning


def test_an_axis_drawn_in_plan_is_no_fault_in_a_column(shapes, beam):
    body = shapes.body(beam, drawn=shapes.polyline((0, 0), (0, 0)))
    assert_w310(body, 6000)
    assert body.drawn is None


def test_a_body_spread_over_two_representations_is_whole(shapes):
    halves = [
        shapes.representation([shapes.extrusion(shapes.w310(), 3000, at=(0, 0, z))])
        for z in (0, 3000)
    ]
    shape = shapes.add("IfcProductDefinitionShape", None, None, halves)
    assert_w310(shapes.read(shapes.add("IfcBeam", "0" * 22, *[None] * 5, shape)), 6000)


def test_a_member_with_only_a_drawn_axis_has_its_length(shapes):
    body = shapes.body(drawn=shapes.polyline((0, 0, 0), (3000, 4000, 0)))
    assert (body.form, body.drawn_length, body.solid_length) == ("none", 5000, None)
