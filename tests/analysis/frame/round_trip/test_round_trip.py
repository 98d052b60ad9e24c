"""A sample of the round trip. `python -m tests.benchmarks.round_trip` runs all 200 structures."""

import numpy as np
import pytest

from tests.analysis.frame.round_trip.comparison import ideal_of, round_trip
from tests.analysis.frame.round_trip.ideal import Ideal, X
from tests.analysis.frame.round_trip.sections import i_shape


@pytest.mark.parametrize("seed", range(18))
def test_a_dressed_structure_has_the_forces_of_its_ideal(tmp_path, seed):
    assert not round_trip(seed, tmp_path).faults[:5]


def test_the_comparison_sees_forces_that_are_a_twentieth_low(tmp_path):
    ideal = ideal_of(5)
    assert round_trip(5, tmp_path, ideal, [1.05 * forces for forces in ideal.solve()]).faults


def test_the_ideal_has_the_forces_of_statics():
    ideal = Ideal()
    ideal.bases = {(0, 0, 0): False, (6000, 0, 0): False}
    ideal.add("girder", i_shape(300, 150, 6, 9), (0, 0, 0), 6000 * X, dead=2.0)
    (((dead, _both),),) = ideal.connect().solve()
    assert np.abs(dead).max(axis=1) == pytest.approx([0, 6e3, 0, 9e6, 0], abs=1)
    assert dead[3].min() > -1
