"""Breps, surface models and face sets."""

import numpy as np
import pytest

from samples.step import Raw
from tests.support.shapes import (
    SHARP,
    Shapes,
    assert_w310,
    layer,
    loft,
    prism,
    prism_triangles,
    random_rotation,
    sizes,
    volume,
)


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
