"""Bodies whose axis, length and section follow from how they were built."""

import math

import numpy as np
import pytest

from samples.step import Raw
from tests.support.shapes import (
    Shapes,
    layer,
    loft,
    prism,
    prism_triangles,
    random_rotation,
    sharp_i,
    sizes,
    volume,
)
from tests.support.swept import body_mesh

W310 = (310, 165, 5.8, 9.7)
SHARP = sharp_i(*W310)


@pytest.fixture
def shapes(tmp_path):
    return Shapes(tmp_path)


@pytest.fixture
def beam(shapes):
    return shapes.extrusion(shapes.w310(name="W310"), 6000)


def assert_w310(body, length, warnings=0):
    assert (body.form, body.reasons, len(body.warnings)) == ("prism", (), warnings)
    assert body.profile.dimensions.shape == "I"
    assert sizes(body) == pytest.approx(W310, abs=0.06)
    assert body.solid_length == pytest.approx(length, abs=0.2)
    assert math.dist(body.axis.start, body.axis.end) == pytest.approx(length, abs=0.2)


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
    assert sizes(doubled) == pytest.approx([2 * size for size in W310], abs=0.01)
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


@pytest.mark.parametrize("lean", [0, 20, 45, 70])
def test_clipping_gives_the_length_to_the_long_point(shapes, beam, lean):
    normal = (0, math.sin(math.radians(lean)), math.cos(math.radians(lean)))
    clipped = shapes.cut(
        beam, shapes.beyond((0, 0, 5000), normal), shapes.beyond((0, 0, 300), (0, 0, -1))
    )
    body = shapes.body(clipped)
    assert_w310(body, 4700 + 155 * math.tan(math.radians(lean)))
    assert (body.profile.name, body.profile.parametric) == ("W310", True)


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
    assert body.profile.name == "W310"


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
    assert (body.form, body.solid_length, sizes(body)) == ("curved", pytest.approx(6000), W310)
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


def polygonal(shapes, vertices, faces):
    # The faces number the points backwards, and PnIndex puts that right.
    count = len(vertices)
    made = [shapes.add("IfcIndexedPolygonalFace", [count - i for i in face[0]]) for face in faces]
    return [
        shapes.add(
            "IfcPolygonalFaceSet",
            shapes.point_list(vertices),
            True,
            made,
            list(range(count, 0, -1)),
        )
    ]


def advanced(shapes, vertices, faces):
    points = [shapes.point(*vertex) for vertex in vertices]
    corners = [shapes.add("IfcVertexPoint", point) for point in points]
    edges, made = {}, []
    for (loop,) in faces:
        oriented = []
        for a, b in zip(loop, loop[1:] + loop[:1], strict=True):
            if (b, a) not in edges:
                line = shapes.add("IfcPolyline", [points[a], points[b]])
                edges[a, b] = shapes.add("IfcEdgeCurve", corners[a], corners[b], line, True)
            edge = edges.get((a, b)) or edges[b, a]
            oriented.append(
                shapes.add("IfcOrientedEdge", Raw("*"), Raw("*"), edge, (a, b) in edges)
            )
        ring = vertices[loop] - vertices[loop[0]]
        normal = np.cross(ring, np.roll(ring, -1, axis=0)).sum(axis=0)
        plane = shapes.add("IfcPlane", shapes.axes(vertices[loop[0]], normal, ring[1]))
        bound = shapes.add("IfcFaceOuterBound", shapes.add("IfcEdgeLoop", oriented), True)
        made.append(shapes.add("IfcAdvancedFace", [bound], plane, True))
    return [shapes.add("IfcAdvancedBrep", shapes.add("IfcClosedShell", made))]


def surface(shapes, vertices, faces):
    return shapes.add("IfcShellBasedSurfaceModel", [shapes.shell(vertices, faces, "IfcOpenShell")])


MESHES = {
    "Brep": lambda s, v, f: [s.brep(v, f)],
    "faces turned at random": lambda s, v, f: [
        s.brep(v, [[face[0][:: 1 - i % 2 * 2]] for i, face in enumerate(f)])
    ],
    "faces on both sides": lambda s, v, f: [surface(s, v, f + [[face[0][::-1]] for face in f])],
    "no end faces": lambda s, v, f: [surface(s, v, f[2:])],
    "an item for each face": lambda s, v, f: [surface(s, v, [face]) for face in f],
    "face-based": lambda s, v, f: [
        s.add("IfcFaceBasedSurfaceModel", [s.shell(v, f, "IfcConnectedFaceSet")])
    ],
    "triangulated": lambda s, v, f: [s.triangles(v, prism_triangles(SHARP, 1)[1])],
    "polygonal": polygonal,
    "advanced": advanced,
}


@pytest.mark.parametrize("kind", MESHES)
def test_a_mitred_mesh_of_any_kind_lying_at_any_angle(shapes, kind):
    rotation = random_rotation(np.random.default_rng(3))
    vertices, faces = loft(layer(SHARP, 0), [[(x, y, 4000 + y) for x, y in SHARP[0]]])
    body = shapes.body(*MESHES[kind](shapes, vertices @ rotation.T, faces))
    assert_w310(body, 4155)
    assert body.axis.end == pytest.approx(4155 * rotation[:, 2], abs=0.1)
    assert abs(np.dot(body.axis.y, rotation[:, 1])) == pytest.approx(1)


@pytest.mark.parametrize("inset", [0, 8], ids=["overlapping", "touching"])
def test_a_brep_of_four_boxes_that_share_corners_is_a_tube(shapes, inset):
    walls = [
        (0, 0, 100, 8),
        (0, 142, 100, 150),
        (0, inset, 8, 150 - inset),
        (92, inset, 100, 150 - inset),
    ]
    vertices, faces = [], []
    for x0, y0, x1, y1 in walls:
        points, loops = prism([[(x0, y0), (x1, y0), (x1, y1), (x0, y1)]], 3000)
        faces += [[[index + len(vertices) for index in face[0]]] for face in loops]
        vertices += points.tolist()
    body = shapes.body(shapes.brep(vertices, faces))
    assert (body.profile.dimensions.shape, sizes(body)) == ("RHS", (150, 100, 8, 8))


def test_a_slab_s_mesh_is_placed_and_has_its_openings(shapes):
    ell = shapes.outline((0, 0), (6000, 0), (6000, 2000), (3000, 2000), (3000, 4000), (0, 4000))
    slabs = [
        shapes.product(
            shapes.extrusion(ell, 120), placement=shapes.placement((0, 0, 3000)), kind="IfcSlab"
        )
        for _ in range(2)
    ]
    shapes.void(slabs[1], shapes.box((500, 500, 2000), (1500, 1500, 4000)))
    reader = shapes.open()
    meshes = [reader.mesh(shapes.entity(slab)) for slab in slabs]
    assert [volume(mesh) for mesh in meshes] == pytest.approx([18e6 * 120, 17e6 * 120])
    for mesh in meshes:
        assert mesh.vertices.max(axis=0) == pytest.approx((6000, 4000, 3120))


@pytest.mark.parametrize(("unit", "factor"), [("mm", 1.0), ("m", 1000.0)])
def test_an_advanced_brep_with_cylindrical_faces_is_a_rod(tmp_path, unit, factor):
    shapes = Shapes(tmp_path, length_unit=unit)
    add, radius, length = shapes.add, 12.5 / factor, 2000 / factor
    corners = {
        (side, z): add("IfcVertexPoint", shapes.point(side * radius, 0, z))
        for side in (1, -1)
        for z in (0, length)
    }
    arcs, seams = {}, {}
    for (side, z), corner in corners.items():
        circle = add("IfcCircle", shapes.axes((0, 0, z)), radius)
        arcs[side, z] = add("IfcEdgeCurve", corner, corners[-side, z], circle, True)
    for side in (1, -1):
        line = shapes.polyline((side * radius, 0, 0), (side * radius, 0, length))
        seams[side] = add("IfcEdgeCurve", corners[side, 0], corners[side, length], line, True)

    def face(surface, *edges):
        loop = [add("IfcOrientedEdge", Raw("*"), Raw("*"), *edge) for edge in edges]
        return add(
            "IfcAdvancedFace",
            [add("IfcFaceOuterBound", add("IfcEdgeLoop", loop), True)],
            surface,
            True,
        )

    wall = add("IfcCylindricalSurface", shapes.axes(), radius)
    faces = [
        face(
            wall, (arcs[s, 0], True), (seams[-s], True), (arcs[s, length], False), (seams[s], False)
        )
        for s in (1, -1)
    ]
    for z, up in ((0, False), (length, True)):
        plane = add("IfcPlane", shapes.axes((0, 0, z), (0, 0, 1 if up else -1)))
        faces.append(face(plane, (arcs[1, z], up), (arcs[-1, z], up)))
    body = shapes.body(add("IfcAdvancedBrep", add("IfcClosedShell", faces)))
    assert (body.form, body.profile.dimensions.shape) == ("prism", "rod")
    assert (body.solid_length, sizes(body)[0]) == pytest.approx((2000, 25), abs=0.1)
