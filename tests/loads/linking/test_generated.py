"""Generated frames, changed after they were analysed. What is right is known from the making."""

import random
from itertools import accumulate

import pytest

from samples import profiles
from tests.loads.linking.twins import COLUMN, GIRDER, JOIST, building, moved, point


def _grid(rng, count, least, most):
    return [0, *accumulate(rng.sample(range(least, most, 700), count))]


def changed_frame(seed):
    """A frame, and the members or bars of each kind of difference."""
    rng = random.Random(seed)
    xs, ys = _grid(rng, rng.randint(2, 3), 4000, 9000), _grid(rng, rng.randint(1, 3), 4000, 8000)
    zs = [0, *accumulate(rng.choice((3000, 3600)) for _storey in range(rng.randint(1, 3)))]
    twins = building(rng, xs, ys, zs, joists=rng.choice((2, 3)))
    shared = [bar for piece in twins.pieces for bar in piece.bars]
    joists = [it for it in twins.pieces if it.profile is JOIST and shared.count(it.bars[0]) == 1]
    gone, shortened, displaced, heavier = rng.sample(joists, 4)
    column = rng.choice([piece for piece in twins.pieces if piece.profile is COLUMN])
    twins.pieces.remove(gone)
    shortened.end = point(shortened.start, shortened.end, 0.8)
    twins.pieces[twins.pieces.index(displaced)] = moved(displaced, (600, 0, 0))
    heavier.profile, heavier.drop = profiles.W310X38, 155
    column.angle += 90
    twins.piece("new", (xs[-1], 0, zs[1]), (xs[-1] + 1500, 0, zs[1]), GIRDER, cutback=(140, 0))
    rng.shuffle(twins.pieces)
    expected = {
        "no_bar": {"new", displaced.name},
        "no_member": {*gone.bars, *displaced.bars},
        "length": {shortened.name},
        "orientation": {column.name},
        "section": {heavier.name},
    }
    origin = tuple(rng.uniform(-1, 1) * size for size in (7e8, 7e9, 9e5))
    placed = {"origin": origin, "rotation": rng.uniform(0, 360)}
    return twins, expected, placed | {"length_unit": rng.choice(("mm", "m"))}


@pytest.mark.parametrize("seed", range(8))
def test_each_change_is_reported_and_no_member_gets_a_wrong_bar(tmp_path, seed):
    twins, expected, placed = changed_frame(seed)
    found = twins.checked(tmp_path, **placed)
    assert {kind: found.differing(kind) for kind in expected} == expected
    (fit,) = found.results.linking.fits
    assert fit.rotation == pytest.approx(placed["rotation"], abs=0.1)
    for piece in twins.pieces:
        own = [] if piece.name in expected["no_bar"] else piece.bars
        assert sorted(found[piece.name].bars) == sorted(own), piece.name
        if own:
            assert found.force(piece.name, "NtSd") == pytest.approx(max(map(int, own)) + 10)
    unchecked = {one.name for one in found.results.members if one.status == "unchecked"}
    assert unchecked == expected["no_bar"] | expected["length"]
