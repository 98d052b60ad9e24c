import numpy as np
import pytest

from ifccheck.geometry.rings import triangulate

TUBE = (((-50, -30), (50, -30), (50, 30), (-50, 30)), ((-40, -20), (-40, 20), (40, 20), (40, -20)))


def test_triangles_fill_the_rings_and_leave_the_holes():
    points = np.array([point for ring in TUBE for point in ring], float)
    corners = points[triangulate(TUBE)]
    areas = np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2
    assert areas.min() > 0
    assert areas.sum() == pytest.approx(100 * 60 - 80 * 40)
