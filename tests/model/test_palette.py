"""Colour blindness as simulated by Machado, Oliveira and Fernandes (2009), at full severity."""

from itertools import combinations

import numpy as np
import pytest

from ifccheck.model.palette import BANDS, FAIL

VISIONS = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def seen(rgb, vision):
    """The CIELAB colour that `vision` makes of an sRGB one."""
    coded = np.array(rgb) / 255
    linear = np.where(coded <= 0.04045, coded / 12.92, ((coded + 0.055) / 1.055) ** 2.4)
    xyz = TO_XYZ @ np.clip(VISIONS[vision] @ linear, 0, 1) / TO_XYZ.sum(axis=1)
    x, y, z = np.where(xyz > 0.008856, np.cbrt(xyz), 7.787 * xyz + 16 / 116)
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def difference(one, other, vision):
    return np.linalg.norm(seen(one, vision) - seen(other, vision))


@pytest.mark.parametrize("vision", VISIONS)
def test_every_two_bands_differ_plainly_and_failing_most(vision):
    # A difference of about 2 is just noticeable.
    for one, other in combinations(BANDS, 2):
        least = 40 if FAIL in (one, other) else 20
        assert difference(one.rgb, other.rgb, vision) > least, (one.key, other.key)


def test_the_simulation_confuses_red_with_green():
    red, green = (214, 39, 40), (44, 160, 44)
    assert difference(red, green, "deuteranopia") < 20 < difference(red, green, "normal")
