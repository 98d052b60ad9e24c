"""Faulty geometry gives a reason that names the entity; never an exception or a hang."""

import re
from itertools import combinations

import ifcopenshell
import numpy as np
import pytest

from ifccheck.ifc.shapes import BodyReader
from samples.step import Raw
from tests.support.shapes import AREA, Shapes, prism, prism_triangles, sharp_i

MISSING = Raw("#999999")
I_SHAPE = sharp_i(310, 165, 5.8, 9.7)


def beam(s):
    return s.extrusion(s.w310(), 6000)


def swept(s, profile):
    return s.product(s.extrusion(profile, 6000))


def cyclic_placement(s):
    axes = s.axes()
    first = s.add("IfcLocalPlacement", s.following(2), axes)
    second = s.add("IfcLocalPlacement", first, axes)
    return s.product(beam(s), placement=second)


def cyclic_mapping(s, *others):
    axes, target = (
        s.axes(),
        s.add("IfcCartesianTransformationOperator3D", None, None, s.point(0, 0, 0)),
    )
    source = s.add("IfcRepresentationMap", axes, s.representation([*others, s.following(3)]))
    return s.product(s.add("IfcMappedItem", source, target))


def doubling_mappings(s):
    item = beam(s)
    for _ in range(50):
        item = s.mapped(item, item)
    return s.product(item)


def doubling_booleans(s):
    item = beam(s)
    for _ in range(50):
        item = s.cut(item, item)
    return s.product(item)


def cyclic_boolean(s):
    cutter = s.beyond((0, 0, 0), (0, 0, 1))
    return s.product(s.cut(s.following(), cutter))


def cyclic_curve(s):
    segment = s.add("IfcCompositeCurveSegment", Raw(".CONTINUOUS."), True, s.following(2))
    curve = s.add("IfcCompositeCurve", [segment], False)
    return swept(s, s.add("IfcArbitraryClosedProfileDef", AREA, None, curve))


def open_brep(s):
    vertices, faces = prism(I_SHAPE, 3000)
    return s.product(s.brep(vertices, faces[:-1]))


def index_out_of_range(s):
    vertices, triangles = prism_triangles(I_SHAPE, 3000)
    return s.product(s.triangles(vertices[:-1], triangles))


def tangle(s):
    generator = np.random.default_rng(0)
    solids = generator.integers(0, 60, (400, 4))
    triangles = [triangle for corners in solids for triangle in combinations(corners, 3)]
    return s.product(s.triangles(generator.normal(0, 500, (60, 3)), triangles))


def advanced_brep(s, bound):
    face = s.add("IfcAdvancedFace", [bound], s.add("IfcPlane", s.axes()), True)
    return s.product(s.add("IfcAdvancedBrep", s.add("IfcClosedShell", [face])))


def cyclic_edge(s):
    edge = s.add("IfcOrientedEdge", Raw("*"), Raw("*"), s.following(), True)
    return advanced_brep(s, s.add("IfcFaceOuterBound", s.add("IfcEdgeLoop", [edge]), True))


FAULTS = {
    "cyclic placement": (cyclic_placement, "IfcLocalPlacement"),
    "cyclic mapping": (cyclic_mapping, "IfcMappedItem"),
    "cyclic mapping beside a solid": (lambda s: cyclic_mapping(s, beam(s)), "Ifc"),
    "doubling mappings": (doubling_mappings, "Ifc"),
    "doubling booleans": (doubling_booleans, "Ifc"),
    "cyclic boolean": (cyclic_boolean, "IfcBooleanResult"),
    "cyclic curve": (cyclic_curve, "IfcCompositeCurve"),
    "cyclic profile": (
        lambda s: swept(s, s.add("IfcCompositeProfileDef", AREA, None, [s.following()])),
        "IfcCompositeProfileDef",
    ),
    "cyclic edge": (cyclic_edge, "IfcOrientedEdge"),
    "missing loop": (
        lambda s: advanced_brep(s, s.add("IfcFaceOuterBound", MISSING, True)),
        "IfcFaceOuterBound",
    ),
    "point for a loop": (
        lambda s: advanced_brep(s, s.add("IfcFaceOuterBound", s.point(0, 0, 0), True)),
        "IfcFaceOuterBound",
    ),
    "missing profile": (lambda s: swept(s, MISSING), "IfcExtrudedAreaSolid"),
    "missing item": (lambda s: s.product(MISSING), "IfcShapeRepresentation"),
    "missing cutter": (lambda s: s.product(s.cut(beam(s), MISSING)), "IfcBooleanResult"),
    "missing axes": (
        lambda s: s.product(beam(s), placement=s.add("IfcLocalPlacement", None, MISSING)),
        "IfcLocalPlacement",
    ),
    "zero depth": (lambda s: s.product(s.extrusion(s.w310(), 0)), "IfcExtrudedAreaSolid"),
    "negative depth": (lambda s: s.product(s.extrusion(s.w310(), -5)), "IfcExtrudedAreaSolid"),
    "vast depth": (lambda s: s.product(s.extrusion(s.w310(), 1e308)), "IfcExtrudedAreaSolid"),
    "zero direction": (
        lambda s: s.product(s.extrusion(s.w310(), 9, along=(0, 0, 0))),
        "IfcDirection",
    ),
    "flat direction": (
        lambda s: s.product(s.extrusion(s.w310(), 9, along=(1, 0, 0))),
        "IfcExtrudedAreaSolid",
    ),
    "parallel axes": (
        lambda s: s.product(s.extrusion(s.w310(), 9, z=(0, 1, 0), x=(0, 2, 0))),
        "IfcAxis2Placement3D",
    ),
    "vast point": (
        lambda s: s.product(beam(s), placement=s.placement((1e300, 0, 0))),
        "IfcCartesianPoint",
    ),
    "zero scale": (
        lambda s: s.product(s.mapped(beam(s), scale=0.0)),
        "IfcCartesianTransformationOperator3D",
    ),
    "flanges that meet": (
        lambda s: swept(s, s.profile("IShape", 100, 20, 5, 10)),
        "IfcIShapeProfileDef",
    ),
    "no web": (lambda s: swept(s, s.profile("IShape", 100, 200, 0, 10)), "IfcIShapeProfileDef"),
    "flat outline": (
        lambda s: swept(s, s.outline((0, 0), (50, 0), (100, 0))),
        "IfcArbitraryClosedProfileDef",
    ),
    "all cut away": (
        lambda s: s.product(s.cut(beam(s), s.beyond((0, 0, -1), (0, 0, 1)))),
        "IfcBooleanResult",
    ),
    "zero axis": (
        lambda s: s.product(drawn=s.polyline((1, 1, 1), (1, 1, 1))),
        "IfcShapeRepresentation",
    ),
    "tangle": (tangle, "IfcTriangulatedFaceSet"),
    "open Brep": (open_brep, "IfcFacetedBrep"),
    "index out of range": (index_out_of_range, "IfcTriangulatedFaceSet"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_faulty_geometry_gives_a_reason_and_spares_the_next_member(tmp_path, fault):
    shapes = Shapes(tmp_path)
    build, culprit = FAULTS[fault]
    products = build(shapes), shapes.product(beam(shapes))
    reader = shapes.open()
    bad, good = (reader.body(shapes.entity(product)) for product in products)
    (reason,) = bad.reasons
    assert reason.code == "bad_geometry"
    assert re.search(rf"{culprit}\w* #\d+", reason.message)
    assert (bad.solid_length, good.solid_length) == (None, 6000)


def test_no_damage_to_one_attribute_raises(tmp_path):
    shapes = Shapes(tmp_path)
    first = len(shapes.builder.file.lines)
    triangle = [[(0, 0), (50, 0), (0, 40)]]
    about = shapes.add("IfcAxis1Placement", shapes.point(900, 0, 0), shapes.direction((0, 1, 0)))
    clipped = shapes.cut(beam(shapes), shapes.beyond((0, 0, 5000), (0, 1, 2)))
    for item in (
        shapes.mapped(clipped),
        shapes.brep(*prism(triangle, 900)),
        shapes.add("IfcRevolvedAreaSolid", shapes.outline(*triangle[0]), None, about, 0.5),
    ):
        shapes.product(item, drawn=shapes.polyline((0, 0, 0), (0, 0, 900)))
    text = shapes.builder.file.text()
    start = text.index(f"#{first + 1}=")
    refused = 0
    for number, value in enumerate(re.compile(r"(?<=[(,])(#\d+|-?\d+\.\d*)").finditer(text, start)):
        damage = ("$", "'text'", "#1", "0.", "1.E300", "(1.)", "-7.")[number % 7]
        shapes.path.write_text(text[: value.start()] + damage + text[value.end() :])
        try:
            file = ifcopenshell.open(shapes.path)
        except ifcopenshell.Error:
            continue
        reader = BodyReader(file, 1.0, 1.0)
        for product in file.by_type("IfcBeam"):
            body = reader.body(product)
            refused += bool(body.reasons)
            assert body.solid_length is None or 0 < body.solid_length < 1e12
            reader.mesh(product)
    assert refused > 50
