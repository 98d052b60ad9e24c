"""Real exports, against ifcopenshell's geometry kernel and against each other."""

import ifcopenshell.geom
import numpy as np
import pytest

from ifccheck.ifc.opening import open_model
from ifccheck.ifc.shapes import BodyReader
from tests.support.reference import CORPUS, needs_reference
from tests.support.shapes import sizes
from tests.support.swept import body_mesh

pytestmark = needs_reference


def bodies(name, most=None):
    source = open_model(CORPUS / f"{name}.ifc")
    reader = BodyReader(source.file, source.units.length, source.units.angle)
    classes = ("IfcBeam", "IfcColumn", "IfcMember")
    members = [member for each in classes for member in source.file.by_type(each)]
    step = max(1, len(members) // most) if most else 1
    return source, [(member, reader.body(member)) for member in members[::step]]


def box_in_own_axes(axis, vertices):
    run = np.subtract(axis.end, axis.start)
    local = (vertices - axis.start) @ np.array((axis.x, axis.y, run / np.linalg.norm(run))).T
    return np.concatenate((local.min(axis=0), local.max(axis=0)))


@pytest.mark.parametrize(
    "name",
    [
        "axisvm12-steel-frame",
        "bonsai083-clipped-beam",
        "bonsai2023-frame",
        "revit2018-cn-footbridge",
        "revit2023-ifc4-ipe240",
        "revit2024-ifc4-dtv",
        "revit2024-ifc4-rv",
        "sds2-aisc-sculpture",
        "spec-cardinal-points",
        "strucad-angle",
        "tecnometal-br-lancamento",
        "tekla12-steelplates",
        "tekla2017-rhs-column",
        "tekla2023-ifc4-ipe240",
    ],
)
def test_a_prism_fills_the_same_box_as_the_kernel_s_mesh(name):
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    _source, members = bodies(name, most=12)
    prisms = [(member, body) for member, body in members if body.form == "prism"]
    assert len(prisms) > 0.8 * len(members)
    for member, body in prisms:
        shape = ifcopenshell.geom.create_shape(settings, member)
        expected = box_in_own_axes(body.axis, np.reshape(shape.geometry.verts, (-1, 3)) * 1000)
        found = box_in_own_axes(body.axis, body_mesh(body).vertices)
        assert found == pytest.approx(expected, abs=1.0), member.id()


def test_one_frame_exported_as_outlines_and_as_profiles_gives_the_same_bodies():
    outlined, stated = (
        {member.GlobalId: body for member, body in bodies(f"revit2024-ifc4-{view}")[1]}
        for view in ("rv", "dtv")
    )
    assert len(outlined) == len(stated) == 47
    for key, body in stated.items():
        twin = outlined[key]
        assert sizes(twin) == pytest.approx(sizes(body), abs=0.005)
        assert twin.profile.dimensions.r == pytest.approx(body.profile.dimensions.r, abs=0.005)
        for name in ("start", "end", "x", "y"):
            assert getattr(twin.axis, name) == pytest.approx(getattr(body.axis, name), abs=0.005)


def test_every_brep_of_a_tecnometal_model_is_measured():
    _source, members = bodies("tecnometal-br-lancamento")
    shapes = {"W": "I", "H": "I", "U": "U", "L": "L", "Z": "cold-formed", "F": "rod"}
    assert len(members) == 507
    for member, body in members:
        expected = "cold-formed" if member.Name.startswith("UE") else shapes[member.Name[0]]
        assert body.profile.dimensions.shape == expected
        # The 7/8" rods are hooked anchor bolts.
        assert body.form == ("curved" if "7/8" in member.Name else "prism")
