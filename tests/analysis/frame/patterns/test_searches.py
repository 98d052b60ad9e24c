"""Members that are searched together, against a trial of every pattern."""

from itertools import product

import numpy as np
import pytest

from ifccheck.analysis.frame.patterns.effects import MX, MY, VY, Layout, N, Unbraced, effects_of
from ifccheck.analysis.frame.patterns.strength import Search, worst_for_strength

GROUPS = 6
# The groups are of two cases, one of which acts the other way in the last combination.
FACTORS = np.repeat([[1.5, 1.0], [0.0, 1.5], [1.0, -1.2]], GROUPS // 2, axis=1)


def search(seed, stations, kinds):
    z = tuple(np.linspace(0, 6000, stations))
    unbraced = Unbraced(0, 6000, 1, None), Unbraced(0, 6000, -1, None)
    effects = effects_of(Layout(z, (0, 6000), unbraced, kinds, 0.5, bearing=False))
    random = np.random.default_rng(seed)
    influence = random.standard_normal((len(effects.kind), GROUPS))
    full = random.standard_normal((len(effects.kind), 1)) + influence @ FACTORS.T
    return Search(effects, full, influence, np.abs(full).max(), lifts=False)


def greatest_of_each_set(one, patterns):
    forces = [one.full[:, at] - one.influence @ (FACTORS[at] * empty) for at, empty in patterns]
    values = (one.effects.weights @ np.column_stack([*forces, one.full])).max(axis=1)
    return np.maximum.reduceat(values, one.effects.first[:-1]).clip(min=0.0)


@pytest.mark.parametrize("fewest", [False, True])
def test_each_member_gets_its_own_worst_patterns(fewest):
    shapes = product((5, 13), ((MX,), (N, MX), (N, VY, MX, MY)))
    searches = [search(seed, *shape) for seed, shape in enumerate(shapes)]
    every = list(product(range(len(FACTORS)), product((False, True), repeat=GROUPS)))
    found = worst_for_strength(searches, FACTORS, fewest=fewest)
    for one, patterns in zip(searches, found, strict=True):
        # A pattern that adds under 0.2 %, and 0.1 % of the greatest stress, may be passed over.
        expected = pytest.approx(greatest_of_each_set(one, every), abs=0.01 * one.peak)
        assert greatest_of_each_set(one, patterns) == expected
