import numpy as np
import pytest

from ifccheck.geometry.sweep import body_mesh, triangulate
from ifccheck.model.body import Axis, Body, Profile
from tests.support.shapes import volume

TUBE = (((-50, -30), (50, -30), (50, 30), (-50, 30)), ((-40, -20), (-40, 20), (40, 20), (40, -20)))


def test_triangles_fill_the_rings_and_leave_the_holes():
    points = np.array([point for ring in TUBE for point in ring], float)
    corners = points[triangulate(TUBE)]
    areas = np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(100 * 60 - 80 * 40)


@pytest.mark.parametrize("x", [(0, 1, 0), (0, -1, 0)], ids=["right-handed", "mirrored"])
def test_a_swept_profile_is_closed_and_faces_outwards(x):
    axis = Axis((0, 0, 0), (2000, 0, 0), x, (0, 0, 1))
    mesh = body_mesh(Body(axis=axis, profile=Profile(None, None, TUBE), form="prism"))
    assert volume(mesh) == pytest.approx(2000 * (100 * 60 - 80 * 40))
    assert mesh.vertices.max(axis=0).tolist() == [2000, 50, 30]


def test_a_body_without_geometry_has_no_mesh():
    assert body_mesh(Body()) is None
