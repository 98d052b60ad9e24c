"""Faithful pairs that look different, and different pairs that look alike. All are generated."""

import pytest

from tests.loads.linking.test_positions import lopsided, portal
from tests.loads.linking.twins import COLUMN, GIRDER, JOIST, Twins, simple_span

PLAN = (0, 6000), (0, 5000, 12_000)


def frame(xs, ys, zs, one_piece=False):
    twins, cut = Twins(), {"cutback": (140, 140), "drop": 201.5}
    for i, x in enumerate(xs):
        for j, y in enumerate(ys):
            if one_piece:
                at = [z / zs[-1] for z in zs[1:-1]]
                twins.both(f"P{i}{j}", (x, y, 0), (x, y, zs[-1]), COLUMN, at)
            for k, z in enumerate(zs[1:]):
                if not one_piece:
                    twins.both(f"P{i}{j}{k}", (x, y, zs[k]), (x, y, z), COLUMN)
                if i:
                    twins.both(f"V{i}{j}{k}", (xs[i - 1], y, z), (x, y, z), **cut)
                if j:
                    twins.both(f"T{i}{j}{k}", (x, ys[j - 1], z), (x, y, z), **cut)
    return twins


def assert_same_spans(found):
    assert found.results.linking.fits
    assert not found.differing("length")


def assert_faithful(found):
    assert not found.results.linking.differences
    assert found.results.summary["unchecked"] == 0


@pytest.mark.parametrize("splice", [2600, 3400])
@pytest.mark.parametrize("analysed", [True, False])
def test_a_splice_near_a_joist_is_no_other_span(tmp_path, splice, analysed):
    twins = lopsided(at=(0.5,))
    twins.pieces.pop()
    twins.piece("V1", (0, 0, 3000), (splice, 0, 3000), cutback=(140, 0))
    twins.piece("V2", (splice, 0, 3000), (6000, 0, 3000), cutback=(0, 140))
    (twins.both if analysed else twins.piece)("J", (3000, 0, 3000), (3000, 2000, 3000), JOIST)
    assert_same_spans(twins.checked(tmp_path))


@pytest.mark.parametrize("analysed", [True, False])
def test_a_cantilever_does_not_end_at_a_beam_near_its_tip(tmp_path, analysed):
    twins = lopsided()
    twins.both("B", (0, 0, 3000), (0, 1800, 3000))
    (twins.both if analysed else twins.piece)("F", (0, 1500, 3000), (2000, 1500, 3000), JOIST)
    assert_same_spans(twins.checked(tmp_path))


@pytest.mark.parametrize("analysed", [True, False])
def test_a_rafter_does_not_end_at_a_purlin_beyond_the_ridge(tmp_path, analysed):
    twins = lopsided()
    twins.pieces.pop(), twins.bars.pop()
    twins.both("A", (0, 0, 3000), (3000, 0, 3300), GIRDER)
    twins.both("B", (3000, 0, 3300), (6000, 0, 3000), GIRDER)
    ends = (3300, 0, 3270), (3300, 2000, 3270)
    (twins.both if analysed else twins.piece)("U", *ends, JOIST, drop=-330)
    assert_same_spans(twins.checked(tmp_path))


def test_a_model_that_is_moved_by_one_bay_is_not_in_place(tmp_path):
    twins = frame(range(0, 36_001, 6000), (0, 5000), (0, 3500))
    assert_faithful(twins.checked(tmp_path, origin=(6000, 0, 0)))


def test_a_tall_storey_is_not_laid_on_the_lower_one_above_it(tmp_path):
    twins = frame(*PLAN, (0, 3500, 6500))
    twins.bars = [bar for bar in twins.bars if bar.end[2] == 3500]
    found = twins.checked(tmp_path, rotation=33)
    for piece in twins.pieces:
        assert list(found[piece.name].bars) == (piece.bars if piece.end[2] == 3500 else [])


def test_one_storey_fits_a_model_whose_columns_are_in_one_piece(tmp_path):
    twins = frame(*PLAN, (0, 4000, 7000), one_piece=True)
    twins.bars = [bar for bar in twins.bars if bar.end[2] == 4000]
    found = twins.checked(tmp_path, f'[forces]\nnames = {{ {twins["V100"].bars[0]} = "V100" }}')
    assert (found["T010"].status, list(found["T010"].bars)) == ("pass", twins["T010"].bars)
    assert (found["P00"].status, found["T011"].bars) == ("unchecked", ())


def test_a_single_member_that_is_in_place_takes_its_bar(tmp_path):
    twins = frame(*PLAN, (0, 3500))
    twins.pieces = [twins["T020"]]
    assert list(twins.checked(tmp_path)["T020"].bars) == twins["T020"].bars


@pytest.mark.parametrize("length", [5000, 7000])
def test_a_single_beam_of_another_length_is_a_difference(tmp_path, length):
    twins = Twins()
    twins.both("V", (0, 0, 0), (6000, 0, 0)).end = (length, 0, 0)
    found = twins.checked(tmp_path)
    assert (found["V"].status, found.differing("length")) == ("unchecked", {"V"})


def test_a_taller_portal_differs_in_its_columns(tmp_path):
    twins = portal()
    twins["L"].start, twins["R"].start = (0, 0, -1000), (6000, 0, -1000)
    assert twins.checked(tmp_path).differing("length") == {"L", "R"}


@pytest.mark.parametrize(("q", "status"), [(1, "unchecked"), (200, "fail")])
def test_beams_that_meet_over_a_lost_column_do_not_pass(tmp_path, q, status):
    twins = frame(*PLAN, (0, 3500))
    twins.bars[int(twins["V100"].bars[0]) - 1].forces = simple_span(q, 6)
    twins.pieces.remove(twins["P000"])
    found = twins.checked(tmp_path, rotation=33)
    assert [found[name].status for name in ("V100", "T010", "T020")] == [
        status,
        "unchecked",
        "pass",
    ]
    assert found.check("V100", "bending_x").demand == pytest.approx(q * 6**2 / 8)


def test_a_column_that_went_with_one_of_its_beams_is_lost_to_the_others(tmp_path):
    twins = frame(*PLAN, (0, 3500))
    twins.pieces = [piece for piece in twins.pieces if piece.name not in ("P010", "V110")]
    found = twins.checked(tmp_path, rotation=33)
    assert [found[name].status for name in ("T010", "T020", "V100")] == ["unchecked"] * 2 + ["pass"]
