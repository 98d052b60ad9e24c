"""Results do not depend on how many threads BLAS has."""

import numpy as np
import pytest
from threadpoolctl import ThreadpoolController

from tests.analysis.runs.models import Model, loads

BLAS = ThreadpoolController().select(user_api="blas")


@pytest.mark.parametrize("posts", [(0, 9100), (0, 4300, 9100)], ids=["one span", "two spans"])
def test_beams_are_solved_on_one_thread(tmp_path, monkeypatch, posts):
    threads, solve = [], np.linalg.solve

    def watched(*matrices):
        threads.append(min((one["num_threads"] for one in BLAS.info()), default=1))
        return solve(*matrices)

    monkeypatch.setattr(np.linalg, "solve", watched)
    # No other test has this unit beam, so it is not remembered.
    sets = loads(dead={"Point": 10, "PointAt": 1.237})
    with BLAS.limit(limits=2):
        Model().row((0, 9100), sets).posts(*posts).checked(tmp_path)
        assert all(one["num_threads"] == 2 for one in BLAS.info())
    assert set(threads) == {1}
