"""Models made with ifcopenshell's authoring API, as Bonsai makes them, through the whole check."""

import ifcopenshell
import ifcopenshell.api
import pytest
from ifcopenshell.util.shape_builder import ShapeBuilder

import ifccheck
from ifccheck.ifc.opening import open_model
from tests.support.patched import checked_bytes


class Author:
    """A project with the API's default units and one beam, without a body yet."""

    def __init__(self, path):
        self.path, self.file = path, ifcopenshell.file(schema="IFC4")
        self.shapes = ShapeBuilder(self.file)
        self.run("root.create_entity", ifc_class="IfcProject")
        self.run("unit.assign_unit")
        self.context = self.subcontext("Model", "MODEL_VIEW")
        self.beam = self.product("IfcBeam")
        steel = self.run("material.add_material", name="ASTM A572 Gr 50")
        self.run("material.assign_material", products=[self.beam], material=steel)
        self.forces(self.beam)

    def run(self, command, **arguments):
        return ifcopenshell.api.run(command, self.file, **arguments)

    def subcontext(self, kind, view):
        parent = self.run("context.add_context", context_type=kind)
        names = {"context_identifier": "Body", "target_view": view}
        return self.run("context.add_context", context_type=kind, parent=parent, **names)

    def forces(self, product):
        forces = self.run("pset.add_pset", product=product, name="NBR8800_Forces")
        self.run("pset.edit_pset", pset=forces, properties={"MxSd": 20.0, "VySd": 30.0})

    def product(self, ifc_class, *items):
        product = self.run("root.create_entity", ifc_class=ifc_class)
        if items:
            self.show(product, items)
        return product

    def show(self, product, items, context=None):
        body = self.shapes.get_representation(context or self.context, list(items))
        self.run("geometry.assign_representation", product=product, representation=body)
        return body

    def w310(self, length=5000.0):
        sizes = (165.0, 310.0, 5.8, 9.7, 10.0)
        return self.shapes.extrude(
            self.file.createIfcIShapeProfileDef("AREA", None, None, *sizes), length
        )

    def plate(self, width, bottom, top, length=5000.0):
        outline = self.shapes.rectangle((width, top - bottom), position=(-width / 2, bottom))
        return self.shapes.extrude(outline, length)

    def check(self):
        self.file.write(str(self.path))
        return ifccheck.check(self.path)


@pytest.fixture
def author(tmp_path):
    return Author(tmp_path / "authored.ifc")


@pytest.mark.parametrize("identifier", ["Body", "Body ", "Model", "SweptSolid"])
def test_a_solid_is_the_body_whatever_it_is_called(author, identifier):
    author.show(author.beam, [author.w310()]).RepresentationIdentifier = identifier
    (beam,) = author.check().members
    assert (beam.status, beam.section.name, beam.length) == ("pass", "W 310 x 38.7", 5000)


@pytest.mark.parametrize("solid", [False, True])
def test_a_body_for_drawings_does_not_hide_the_real_one(author, solid):
    symbol = author.w310(1000.0) if solid else author.shapes.rectangle((100.0, 1000.0))
    view = ("Model", "ELEVATION_VIEW") if solid else ("Plan", "PLAN_VIEW")
    author.show(author.beam, [symbol], author.subcontext(*view))
    author.show(author.beam, [author.w310()])
    assert author.check().members[0].length == 5000


def test_a_girder_made_of_plates_is_measured_and_coloured(author):
    plates = [(250.0, -275.0, -259.0), (8.0, -259.0, 259.0), (250.0, 259.0, 275.0)]
    parts = [author.product("IfcPlate", author.plate(*sizes)) for sizes in plates]
    author.run("aggregate.assign_object", products=parts, relating_object=author.beam)
    results = author.check()
    (beam,) = results.members
    assert (beam.status, beam.section.d, beam.section.b, beam.length) == ("pass", 550, 250, 5000)
    assert checked_bytes(open_model(author.path), results).count(b"IFCSTYLEDITEM") == 3


def test_a_member_made_of_members_leaves_the_check_to_them(author):
    part = author.product("IfcMember", author.w310())
    author.run("aggregate.assign_object", products=[part], relating_object=author.beam)
    assert [member.length for member in author.check().members] == [None, 5000]


@pytest.mark.parametrize(
    ("bottom", "length", "codes"),
    [(125.0, 500.0, []), (125.0, 700.0, ["tapered"]), (-140.0, 500.0, ["tapered"])],
)
def test_a_cope_too_long_or_with_no_web_left_is_named(author, bottom, length, codes):
    cope = author.plate(200.0, bottom, 200.0, length)
    author.show(
        author.beam, [author.file.createIfcBooleanResult("DIFFERENCE", author.w310(), cope)]
    )
    (beam,) = author.check().members
    assert [reason.code for reason in beam.reasons] == codes
    assert all(f"Over {length:.0f} mm" in reason.message for reason in beam.reasons)


def test_a_types_forces_are_no_stray_set(author):
    author.show(author.beam, [author.w310()])
    author.forces(author.product("IfcBeamType"))
    (warning,) = author.check().warnings
    assert "no element is of that type" in warning
