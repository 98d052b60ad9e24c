"""Colours as two independent readers see them: ifcopenshell's mesher and web-ifc."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import pytest

from ifccheck.ifc.opening import open_model
from ifccheck.model.palette import FAIL, HIGH, LOW, UNCHECKED
from samples import profiles
from samples.builder import Builder
from samples.step import Raw
from tests.support.ifc_text import results_of, schema_errors
from tests.support.patched import checked_bytes

WEBIFC = Path(__file__).parents[2] / "webifc"
GREEN = "00FF00"
OUTCOMES = (1.2, 0.3, 0.3, 0.9, "unchecked", "skipped")
EXPECTED = (FAIL.colour, LOW.colour, LOW.colour, HIGH.colour, UNCHECKED.colour)


class Shapes:
    """A model in which each way of building a body is used by one member for each outcome."""

    def __init__(self, schema):
        self.builder = builder = Builder(schema)
        self.add, self.modern = builder.add, schema != "IFC2X3"
        builder.member("plain", profiles.W150X13, (0, 0, 0), (1000, 0, 0))
        self.origin = self.add("IfcAxis2Placement3D", self.point(0, 0, 0))
        rgb = self.add("IfcColourRgb", None, 0.0, 1.0, 0.0)
        rendering = self.add("IfcSurfaceStyleRendering", rgb, 0.0, *[None] * 6, Raw(".NOTDEFINED."))
        self.green = self.add("IfcSurfaceStyle", "Green", Raw(".BOTH."), [rendering])
        self.assignment = self.add("IfcPresentationStyleAssignment", [self.green])
        self.layered, self.products = [], {}
        shared_item, shared_map = self.styled(self.solid()), self.map(self.styled(self.solid()))
        bare_map, nested = (
            self.map(self.solid()),
            self.map(self.mapped(self.map(self.styled(self.solid())))),
        )
        operand, brep = self.styled(self.solid()), self.styled(self.brep())
        cases = {
            "own styled item": lambda: [self.styled(self.solid())],
            "assigned style": lambda: [self.styled(self.solid(), self.assignment)],
            "two items": lambda: [self.styled(self.solid()), self.styled(self.brep())],
            "shared item": lambda: [shared_item],
            "shared brep": lambda: [brep],
            "shared map": lambda: [self.mapped(shared_map)],
            "style on the mapped item": lambda: [self.styled(self.mapped(bare_map))],
            "nested maps": lambda: [self.mapped(nested)],
            "styled boolean": lambda: [self.styled(self.clipped(self.solid()))],
            "styled shared operand": lambda: [self.clipped(self.clipped(operand))],
            "styled shell": lambda: [
                self.add("IfcShellBasedSurfaceModel", [self.styled(self.shell())])
            ],
        }
        if self.modern:
            face_map = self.map(self.face_set())
            cases["face set"] = lambda: [self.face_set()]
            cases["mapped face set"] = lambda: [self.mapped(face_map)]
        for name, items in cases.items():
            self.products[name] = [self.product(self.shape(items())) for _ in OUTCOMES]
        # The schema forbids the second, and IFC2X3 the first, yet exporters write both.
        shape = self.shape([self.styled(self.solid())])
        self.products["shared shape"] = [self.product(shape) for _ in OUTCOMES]
        self.layered.append(body := self.body([self.styled(self.solid())]))
        shapes = [self.add("IfcProductDefinitionShape", None, None, [body]) for _ in OUTCOMES]
        self.products["shared representation"] = list(map(self.product, shapes))
        self.add("IfcPresentationLayerAssignment", "Steel", None, self.layered)

    def point(self, *coordinates):
        return self.add("IfcCartesianPoint", [float(value) for value in coordinates])

    def styled(self, item, style=None):
        self.add("IfcStyledItem", item, [style or (self.green if self.modern else self.assignment)])
        return item

    def solid(self):
        centre = self.add("IfcAxis2Placement2D", self.point(0, 0))
        profile = self.add("IfcRectangleProfileDef", Raw(".AREA."), None, centre, 100.0, 200.0)
        up = self.add("IfcDirection", [0.0, 0.0, 1.0])
        return self.add("IfcExtrudedAreaSolid", profile, self.origin, up, 1000.0)

    def clipped(self, operand):
        plane = self.add("IfcPlane", self.add("IfcAxis2Placement3D", self.point(0, 0, 800)))
        cut = self.add("IfcHalfSpaceSolid", plane, False)
        return self.add("IfcBooleanClippingResult", Raw(".DIFFERENCE."), operand, cut)

    CORNERS = ((0.0, 0.0, 0.0), (99.0, 0.0, 0.0), (0.0, 99.0, 0.0), (0.0, 0.0, 99.0))
    FACES = ((1, 3, 2), (1, 2, 4), (2, 3, 4), (1, 4, 3))

    def shell(self):
        points = [self.point(*corner) for corner in self.CORNERS]
        loops = [self.add("IfcPolyLoop", [points[n - 1] for n in face]) for face in self.FACES]
        faces = [self.add("IfcFace", [self.add("IfcFaceOuterBound", loop, True)]) for loop in loops]
        return self.add("IfcClosedShell", faces)

    def brep(self):
        return self.add("IfcFacetedBrep", self.shell())

    def face_set(self):
        points = self.add("IfcCartesianPointList3D", self.CORNERS)
        faces = self.styled(self.add("IfcTriangulatedFaceSet", points, None, True, self.FACES))
        colours = self.add("IfcColourRgbList", [(0.0, 1.0, 0.0)])
        self.add("IfcIndexedColourMap", faces, None, colours, [1] * 4)
        return faces

    def body(self, items):
        return self.add("IfcShapeRepresentation", self.builder.context, "Body", "SolidModel", items)

    def map(self, item):
        self.layered.append(body := self.body([item]))
        shared = self.add("IfcRepresentationMap", self.origin, body)
        if self.modern:
            self.add("IfcShapeAspect", [self.body([item])], "Steel", None, True, shared)
        return shared

    def mapped(self, shared):
        identity = self.add("IfcCartesianTransformationOperator3D", None, None, self.point(0, 0, 0))
        return self.add("IfcMappedItem", shared, identity)

    def shape(self, items):
        line = self.add("IfcPolyline", [self.point(0, 0, 0), self.point(0, 0, 1000)])
        axis = self.add("IfcShapeRepresentation", self.builder.context, "Axis", "Curve3D", [line])
        self.layered += [axis, body := self.body(items)]
        shape = self.add("IfcProductDefinitionShape", None, None, [axis, body])
        self.add("IfcShapeAspect", [self.body(items)], "Part", None, True, shape)
        return shape

    def product(self, shape):
        placement = self.add("IfcLocalPlacement", None, self.origin)
        guid = f"{len(self.builder.file.lines):022}"
        return int(self.add("IfcBeam", guid, Raw("#5"), None, None, None, placement, shape)[1:])

    def results(self, outcomes):
        return results_of(
            {
                product: outcome
                for products in self.products.values()
                for product, outcome in zip(products, outcomes, strict=True)
            }
        )


def by_ifcopenshell(*paths):
    settings = ifcopenshell.geom.settings()
    seen = []
    for path in paths:
        file, colours = ifcopenshell.open(path), {}
        for beam in file.by_type("IfcBeam"):
            shape = ifcopenshell.geom.create_shape(settings, beam)
            styles = shape.geometry.materials
            parts = [styles[index].diffuse.components for index in set(shape.geometry.material_ids)]
            colours[beam.id()] = {bytes(round(255 * x) for x in rgb).hex().upper() for rgb in parts}
        seen.append(colours)
    return seen


def by_web_ifc(*paths):
    if not (shutil.which("node") and (WEBIFC / "node_modules" / "web-ifc").is_dir()):
        cure = "needs Node.js and `npm install --prefix tests/webifc --no-package-lock`"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(cure)
    command = ["node", WEBIFC / "colours.js", *paths]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return [{int(key): set(found) for key, found in one.items()} for one in json.loads(printed)]


@pytest.fixture(scope="module", params=["IFC2X3", "IFC4"])
def checked(request, tmp_path_factory):
    """The shapes, and their file as made, as checked, and checked again with other outcomes."""
    shapes, folder = Shapes(request.param), tmp_path_factory.mktemp("colours")
    paths = [shapes.builder.save(folder / "0.ifc"), folder / "1.ifc", folder / "2.ifc"]
    paths[1].write_bytes(checked_bytes(open_model(paths[0]), shapes.results(OUTCOMES)))
    changed = (0.3, 0.3, "skipped", 1.2, 1.2, "skipped")
    paths[2].write_bytes(checked_bytes(open_model(paths[1]), shapes.results(changed)))
    return shapes, paths


@pytest.mark.parametrize("reader", [by_ifcopenshell, by_web_ifc])
def test_members_show_their_band_and_skipped_ones_their_own_colour(checked, reader):
    shapes, paths = checked
    before, after, again = reader(*paths)
    assert before[shapes.products["shared map"][-1]] == {GREEN}
    for name, products in shapes.products.items():
        untouched = before[products[-1]]
        expected = [*({colour} for colour in EXPECTED), untouched]
        assert [after[product] for product in products] == expected, name
        first, second, since_skipped, *rest = (again[product] for product in products)
        assert [first, second] == [{LOW.colour}] * 2, name
        assert rest == [{FAIL.colour}, {FAIL.colour}, untouched], name
        assert since_skipped.isdisjoint(EXPECTED), name


def test_no_schema_error_is_added(checked):
    before, after, again = map(schema_errors, checked[1])
    assert after <= before and again <= before


def test_checking_again_changes_no_byte(checked):
    shapes, paths = checked
    assert checked_bytes(open_model(paths[1]), shapes.results(OUTCOMES)) == paths[1].read_bytes()


def test_changing_outcomes_back_and_forth_does_not_grow_the_file(checked, tmp_path):
    shapes, paths = checked
    path, sizes = Path(shutil.copy(paths[1], tmp_path)), []
    for outcomes in ((1.2, 1.2, 1.2, 0.3, 0.3, "skipped"), OUTCOMES) * 3:
        path.write_bytes(checked_bytes(open_model(path), shapes.results(outcomes)))
        sizes.append(path.read_bytes().count(b"\n"))
    assert sizes[2:4] == sizes[4:]


def test_layers_and_shape_aspects_survive(checked):
    shapes, paths = checked
    file = ifcopenshell.open(paths[2])

    def assert_whole(owner, representations):
        for representation in representations:
            assert [layer.Name for layer in representation.LayerAssignments] == ["Steel"]
        items = representations[-1].Items
        if owner.is_a("IfcProductDefinitionShape") or shapes.modern:
            (aspect,) = owner.HasShapeAspects
            assert aspect.ShapeRepresentations[0].Items == items
        for item in items:
            if item.is_a("IfcMappedItem"):
                assert_whole(item.MappingSource, [item.MappingSource.MappedRepresentation])

    for name, products in shapes.products.items():
        for product in map(file.by_id, products if name != "shared representation" else ()):
            assert_whole(product.Representation, product.Representation.Representations)


@pytest.mark.parametrize("checked", ["IFC4"], indirect=True)
def test_a_colour_map_stays_only_on_what_is_not_recoloured(checked):
    shapes, paths = checked
    file = ifcopenshell.open(paths[1])
    members = map(file.by_id, shapes.products["face set"])
    items = [member.Representation.Representations[1].Items[0] for member in members]
    assert [len(item.HasColours) for item in items] == [0, 0, 0, 0, 0, 1]
