"""From diagrams to demands. Expected values are statics, and the closed forms of Cb and B1."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import nbr8800
from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.demands import Span, span_loading
from ifccheck.analysis.diagrams import Forces
from ifccheck.analysis.flange_bracing import braced_at

L = 6000.0
SECTION = nbr8800.i_section(d=310, b=165, tw=5.8, tf=9.7, r=10, welded=False)
UNEQUAL = nbr8800.i_section(d=600, b=250, tw=8, tf=16, b_bottom=150, tf_bottom=12.5, welded=True)
TEE = nbr8800.tee(d=150, b=150, tw=10, tf=10)


def demands(rows, design=None, section=SECTION, braces=(), edition=2024):
    """Each row is a uniform load, two end moments and a compression; the ends are the stations."""
    q, start, end, N = (
        np.array(column, dtype=float)[:, None] for column in zip(*rows, strict=True)
    )
    z = np.array([0, L])
    Vy, nothing = (end - start) / L + q * (L / 2 - z), np.zeros((len(rows), 2))
    forces = Forces(z, nothing - N, Vy, nothing, np.hstack((start, end)), nothing)
    names = tuple(map(str, range(len(rows))))
    factors = Factors(names, names, (False,) * len(rows), nothing)
    bracing = braced_at(braces, L)
    span = Span(section, design or {}, bracing, bracing, L, L)
    return span_loading(span, forces, factors, edition).demands


@pytest.mark.parametrize(
    ("design", "Cb"),
    [
        ({}, 1.14),
        ({"Lb": 3000.0}, 1.30),
        ({"Lb": 2000.0}, 1.01),
        ({"Lb": 1500.0}, 1.06),
        ({"Lb": 2500.0}, 1.0),
        ({"Lb": 9000.0}, 1.0),
        ({"Lb": 3000.0, "Cb": 1.7}, 1.7),
    ],
)
def test_cb_under_a_uniform_load(design, Cb):
    (demand,) = demands([(8, 0, 0, 0)], design)
    assert (demand.MxSd, demand.Lb) == approx((L**2, design.get("Lb", L)))
    assert demand.Cb == approx(Cb, abs=0.005)


def test_each_unbraced_length_has_its_own_moment():
    long, short = demands([(0, 0, 60e6, 0)], braces=[5000])
    assert (long.MxSd, long.Lb, long.Cb) == approx((50e6, 5000, 5 / 3))
    assert (short.MxSd, short.Lb) == approx((60e6, 1000))


def test_fixed_ends_put_both_flanges_in_compression():
    sagging, hogging = demands([(12, -(L**2), -(L**2), 0)], {"Lb": 0.0})
    assert (sagging.MxSd, sagging.Lb) == approx((L**2 / 2, 0))
    # 5.4.2.4: 3 − 2/3·1 − 8/3·(0.5/−2)
    assert (hogging.MxSd, hogging.Lb, hogging.Cb) == approx((-(L**2), L, 3))


def test_the_cb_stated_for_a_short_lb_does_not_serve_the_bottom_flange():
    (demand,) = demands([(-8, 0, 0, 0)], {"Lb": 3000.0, "Cb": 1.7})
    assert (demand.Lb, demand.Cb) == approx((L, 12.5 / 11))
    (demand,) = demands([(-8, 0, 0, 0)], {"Lb": 0.0, "Cb": 2.0})
    assert (demand.Lb, demand.Cb) == (L, 2)


def test_unequal_flanges_in_reverse_curvature_take_rm():
    Rm = 0.5 + 2 * (12.5 * 150**3 / 12 / UNEQUAL.Iy) ** 2
    found = demands([(0, 50e6, -50e6, 0)], section=UNEQUAL)
    assert [(d.MxSd, d.signed) for d in found] == [(50e6, True), (-50e6, True)]
    assert [d.Cb for d in found] == approx([12.5 / 5.5 * Rm] * 2)


@pytest.mark.parametrize(("far", "Cm"), [(10e6, 1.0), (5e6, 0.8), (-5e6, 0.4)])
def test_cm_follows_the_end_moments(far, Cm):
    N = 0.5 * math.pi**2 * 200e3 * SECTION.Ix / L**2
    assert demands([(0, 10e6, far, N)])[0].MxSd == approx(10e6 * max(2 * Cm, 1))


def test_lesser_combinations_are_dropped():
    found = demands([(4, 0, 0, 0), (8, 0, 0, 0), (8, 0, 0, 0), (2, 0, 0, 9e3), (0, 0, 0, 0)])
    assert [demand.combination for demand in found] == ["1", "3"]


def test_a_tee_s_stem_limits_a_combination_whose_hogging_another_exceeds():
    slightly_reversed, uplift, sagging = (0, 10e6, -1e6, 0), (0, -2e6, 0, 0), (0, 11e6, 0, 0)
    found = demands([slightly_reversed, uplift, sagging], {"Lb": 0.0, "LbBottom": 0.0}, TEE)
    checks = nbr8800.Member(TEE, nbr8800.Steel(345, 450), L, 2008).check(found).checks
    bending = next(check for check in checks if check.id == "bending_x")
    assert (bending.combination, bending.resistance) == ("0", approx(345 * TEE.Wx / 1.1))


ROW = st.tuples(*(st.integers(-6, 6).map(size.__mul__) for size in (2.0, 10e6, 10e6, 30e3)))


@pytest.mark.parametrize("section", [SECTION, UNEQUAL, nbr8800.tee(d=400, b=300, tw=25, tf=25)])
@settings(max_examples=60)
@given(st.lists(ROW, min_size=1, max_size=5), st.sampled_from([2008, 2024]))
def test_dropping_demands_changes_no_ratio(section, rows, edition):
    design = {"Lb": 2000.0}
    member = nbr8800.Member(section, nbr8800.Steel(345, 450), L, edition)

    def worst(found):
        checks = member.check(found).checks
        return min(1, max((c.utilization for c in checks if c.kind == "strength"), default=0))

    apart = max(worst(demands([row], design, section, edition=edition)) for row in rows)
    assert worst(demands(rows, design, section, edition=edition)) == approx(apart, rel=1e-3)
