"""Cb, B1, B2 and K against the classical values."""

import math

import pytest
from pytest import approx

import nbr8800 as n
from tests.support import sections as s


def test_cb_of_the_textbook_diagrams():
    assert n.cb(1, 0.75, 1, 0.75) == approx(1.14, abs=0.005)
    assert n.cb(-1, 0.5, 0, -0.5) == approx(2.27, abs=0.005)
    assert n.cb(0, 0, 0, 0) == 1
    assert (n.cb(1, 0, 0, 0), n.cb(1, 0, 0, 0, edition=2008)) == (5, 3)


def test_rm_in_reverse_curvature():
    # From the check tables of Calc-W's manual.
    assert (n.rm(s.MONO), n.rm(s.W410X53)) == (approx(0.5416, abs=1e-4), 1)


@pytest.mark.parametrize(
    ("moments", "uniform", "Cb"),
    [
        ((-2, -2, 1), False, 3.0),
        ((0, -2, 1), False, 3 + 4 / 3),
        ((-1, -1, -1), False, 1.0),
        ((1, -2, 0.5), False, 3 + 1 / 3),
        ((2, -2, -1), False, 3 + 2 / 3 - 4 / 3),
        ((0, 0, -1), True, 2.0),
        ((0, 0, -1), False, 1.0),
    ],
)
def test_cb_with_one_flange_held(moments, uniform, Cb):
    assert n.cb_one_flange_held(*moments, uniform_load=uniform) == approx(Cb)


def test_amplifiers_at_their_limits():
    assert (n.b1(-5, 10), n.b1(1, 10, 0.4), n.b1(5, 10), n.b1(10, 10)) == (1, 1, 2, math.inf)
    assert n.b1(5, n.euler_load(1e6, 0)) == 1
    assert n.b2(drift=100, height=3000, sum_NSd=1e6, sum_HSd=1e4) == math.inf


@pytest.mark.parametrize(
    ("GA", "GB", "sway", "ends"),
    [
        (0, 0, False, "fixed-fixed"),
        (0, math.inf, False, "fixed-pinned"),
        (math.inf, math.inf, False, "pinned-pinned"),
        (0, 0, True, "fixed-sliding"),
        (0, math.inf, True, "fixed-free"),
    ],
)
def test_the_charts_end_in_eulers_cases(GA, GB, sway, ends):
    assert n.k_from_chart(GA, GB, sway=sway) == approx(
        n.k_from_ends(ends, theoretical=True), abs=0.001
    )


def test_the_sway_chart_against_dumonteils_formula():
    assert n.k_from_chart(1, 3, sway=True) == approx(math.sqrt((4.8 + 16 + 7.5) / 11.5), rel=0.02)


def test_unknown_ends_are_refused_with_the_known_ones():
    with pytest.raises(n.BadValue, match="fixed-free"):
        n.k_from_ends("free")
    with pytest.raises(n.BadValue):
        n.k_from_chart(-1, 1, sway=False)
