import numpy as np
import pytest

from ifccheck.geometry.rings import area
from ifccheck.reports.html.scene import scene
from samples import profiles
from samples.builder import Builder
from tests.support.runs import finished


@pytest.mark.parametrize(
    ("profile", "exact"),
    [
        (profiles.rectangle(None, 1000, 3), 1000 * 3),
        (profiles.angle(None, 300, 300, 2), 300**2 - 298**2),
        (profiles.circular_tube(None, 500, 4), np.pi * (250**2 - 246**2)),
    ],
)
def test_a_thin_wall_keeps_its_area_in_the_view(tmp_path, profile, exact):
    builder = Builder()
    builder.member("M", profile, (0, 0, 0), (6000, 0, 0))
    [shown] = scene(finished(builder, tmp_path))["profiles"]
    assert area([tuple(ring) for ring in shown["rings"]]) * 1e6 == pytest.approx(exact, rel=0.02)


def test_one_stray_member_does_not_cost_the_others_their_precision(tmp_path):
    builder = Builder()
    north = 7_395_000_000
    for y in (0, north, north + 7, north + 14):
        builder.member("M", profiles.W310X38, (0, y, 0), (6000, y, 0))
    starts = scene(finished(builder, tmp_path))["frames"][1:, 0, 1]
    assert np.diff(starts) == pytest.approx([0.007, 0.007], abs=1e-6)
