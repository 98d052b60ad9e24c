"""Writing a product with any geometry, and reading its body back."""

import math

import ifcopenshell
import numpy as np
import pytest
import shapely

from ifccheck.ifc.shapes import BodyReader
from samples.builder import Builder
from samples.step import Raw

AREA = Raw(".AREA.")
# W 310 x 38.7 of the Gerdau table, in the order of IfcIShapeProfileDef: b, d, tw, tf, r.
W310 = (165.0, 310.0, 5.8, 9.7, 10.0)


def floats(values):
    return [float(value) for value in values]


class Shapes:
    """A model. Unless a test says otherwise, members run along z with their web along y."""

    def __init__(self, folder, schema="IFC4", length_unit="mm"):
        self.path = folder / "shapes.ifc"
        self.builder = Builder(schema, length_unit=length_unit)
        self.factor = {"mm": 1.0, "m": 1000.0}[length_unit]
        self.add = self.builder.add

    def point(self, *coordinates):
        return self.add("IfcCartesianPoint", floats(coordinates))

    def direction(self, ratios):
        return None if ratios is None else self.add("IfcDirection", floats(ratios))

    def axes(self, at=(0, 0, 0), z=None, x=None):
        return self.add(
            "IfcAxis2Placement3D", self.point(*at), self.direction(z), self.direction(x)
        )

    def plane_axes(self, at=(0, 0), x=None):
        return self.add("IfcAxis2Placement2D", self.point(*at), self.direction(x))

    def placement(self, at=(0, 0, 0), z=None, x=None, parent=None):
        return self.add("IfcLocalPlacement", parent, self.axes(at, z, x))

    def polyline(self, *points):
        return self.add("IfcPolyline", [self.point(*point) for point in points])

    def profile(self, kind, *sizes, at=(0, 0), x=None, name=None):
        sizes = [None if size is None else float(size) for size in sizes]
        return self.add(f"Ifc{kind}ProfileDef", AREA, name, self.plane_axes(at, x), *sizes)

    def w310(self, **options):
        return self.profile("IShape", *W310, **options)

    def outline(self, *points, name=None):
        return self.add(
            "IfcArbitraryClosedProfileDef", AREA, name, self.polyline(*points, points[0])
        )

    def extrusion(self, profile, depth, at=(0, 0, 0), z=None, x=None, along=(0, 0, 1)):
        position = self.axes(at, z, x)
        return self.add(
            "IfcExtrudedAreaSolid", profile, position, self.direction(along), float(depth)
        )

    def box(self, low, high):
        (x0, y0, z0), (x1, y1, z1) = low, high
        plan = self.profile("Rectangle", x1 - x0, y1 - y0, at=((x0 + x1) / 2, (y0 + y1) / 2))
        return self.extrusion(plan, z1 - z0, at=(0, 0, z0))

    def through_web(self, *corners):
        """A cutter right across the member, from its (y, z) corners."""
        return self.extrusion(self.outline(*corners), 1000, (-500, 0, 0), (1, 0, 0), (0, 1, 0))

    def drill(self, diameter, y, z):
        hole = self.profile("Circle", diameter / 2)
        return self.extrusion(hole, 1000, (-500, y, z), (1, 0, 0), (0, 1, 0))

    def beyond(self, at, normal):
        """The half-space on the side that `normal` points to."""
        return self.add("IfcHalfSpaceSolid", self.add("IfcPlane", self.axes(at, normal)), False)

    def cut(self, solid, *cutters, operator="DIFFERENCE"):
        for cutter in cutters:
            solid = self.add("IfcBooleanResult", Raw(f".{operator}."), solid, cutter)
        return solid

    def brep(self, vertices, faces):
        """Each face is a list of loops of indices, the outer one first."""
        return self.add("IfcFacetedBrep", self.shell(vertices, faces))

    def shell(self, vertices, faces, kind="IfcClosedShell"):
        points = [self.point(*vertex) for vertex in vertices]

        def bound(loop, outer):
            polygon = self.add("IfcPolyLoop", [points[index] for index in loop])
            return self.add("IfcFaceOuterBound" if outer else "IfcFaceBound", polygon, True)

        made = [[bound(loop, not number) for number, loop in enumerate(face)] for face in faces]
        return self.add(kind, [self.add("IfcFace", bounds) for bounds in made])

    def point_list(self, vertices):
        return self.add("IfcCartesianPointList3D", [floats(vertex) for vertex in vertices])

    def triangles(self, vertices, triangles):
        indices = [[int(index) + 1 for index in triangle] for triangle in triangles]
        return self.add("IfcTriangulatedFaceSet", self.point_list(vertices), None, None, indices)

    def representation(self, items, identifier="Body"):
        return self.add("IfcShapeRepresentation", self.builder.context, identifier, "Solid", items)

    def mapped(self, *items, at=(0, 0, 0), x=None, y=None, z=None, scale=None, stretch=None):
        source = self.add("IfcRepresentationMap", self.axes(), self.representation(items))
        x, y, z = map(self.direction, (x, y, z))
        kind = "IfcCartesianTransformationOperator3D" + ("nonUniform" if stretch else "")
        target = self.add(kind, x, y, self.point(*at), scale, z, *(stretch or ()))
        return self.add("IfcMappedItem", source, target)

    def product(self, *items, placement=None, drawn=None, kind="IfcBeam"):
        shapes = [self.representation(items)] if items else []
        if drawn:
            shapes.append(self.representation([drawn], "Axis"))
        shape = self.add("IfcProductDefinitionShape", None, None, shapes)
        guid = f"{len(self.builder.file.lines):022}"
        return self.add(kind, guid, None, None, None, None, placement or self.placement(), shape)

    def void(self, host, *items, placement=None):
        opening = self.product(*items, placement=placement, kind="IfcOpeningElement")
        self.add("IfcRelVoidsElement", f"1{opening[1:]:0>21}", None, None, None, host, opening)

    def following(self, count=1):
        """The reference that the `count`-th entity from now will get."""
        return Raw(f"#{len(self.builder.file.lines) + count}")

    def open(self):
        self.file = ifcopenshell.open(self.builder.save(self.path))
        return BodyReader(self.file, self.factor, 1.0)

    def entity(self, reference):
        return self.file.by_id(int(reference[1:]))

    def read(self, product):
        return self.open().body(self.entity(product))

    def body(self, *items, **options):
        return self.read(self.product(*items, **options))


def loft(*layers):
    """Vertices and faces of the solid through layers, each a list of rings of 3D points."""
    vertices = np.array([point for layer in layers for ring in layer for point in ring], float)
    count = len(vertices) // len(layers)
    stops = np.cumsum([len(ring) for ring in layers[0]]).tolist()
    rings = [list(range(start, stop)) for start, stop in zip([0, *stops], stops, strict=False)]
    last = len(vertices) - count
    faces = [[ring[::-1] for ring in rings], [[index + last for index in ring] for ring in rings]]
    for base in range(0, last, count):
        for ring in rings:
            for a, b in zip(ring, ring[1:] + ring[:1], strict=True):
                faces.append([[base + a, base + b, base + b + count, base + a + count]])
    return vertices, faces


def layer(rings, z):
    return [[(x, y, z) for x, y in ring] for ring in rings]


def prism(rings, length):
    return loft(layer(rings, 0), layer(rings, length))


def prism_triangles(rings, length):
    """Vertices and triangles of a prism, its ends divided by shapely."""
    vertices, faces = prism(rings, length)
    index = {(x, y): number for number, (x, y, z) in enumerate(vertices.tolist()) if z == 0}
    ends = shapely.constrained_delaunay_triangles(shapely.Polygon(rings[0], rings[1:]))
    cap = np.array([[index[point] for point in each.exterior.coords[:3]] for each in ends.geoms])
    quads = np.array([face[0] for face in faces[2:]])
    return vertices, np.vstack((cap, cap[:, ::-1] + len(index), quads[:, :3], quads[:, (0, 2, 3)]))


def sharp_i(d, b, tw, tf):
    half = [(b, -d), (b, 2 * tf - d), (tw, 2 * tf - d), (tw, d - 2 * tf), (b, d - 2 * tf), (b, d)]
    return [[(x / 2, y / 2) for x, y in half] + [(-x / 2, -y / 2) for x, y in half]]


def random_rotation(generator):
    matrix = np.linalg.qr(generator.normal(size=(3, 3)))[0]
    return matrix * np.linalg.det(matrix)


def volume(mesh):
    """By the divergence theorem: positive when the triangles face outwards."""
    return np.linalg.det((mesh.vertices - mesh.vertices[0])[mesh.triangles]).sum() / 6


def sizes(body):
    dimensions = body.profile.dimensions
    return dimensions.d, dimensions.b, dimensions.tw, dimensions.tf


PLATES = (310, 165, 5.8, 9.7)  # of a W 310 x 38.7
SHARP = sharp_i(*PLATES)


def assert_w310(body, length, warnings=0):
    assert (body.form, body.reasons, len(body.warnings)) == ("prism", (), warnings)
    assert body.profile.dimensions.shape == "I"
    assert sizes(body) == pytest.approx(PLATES, abs=0.06)
    assert body.solid_length == pytest.approx(length, abs=0.2)
    assert math.dist(body.axis.start, body.axis.end) == pytest.approx(length, abs=0.2)
