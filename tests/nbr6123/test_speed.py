"""Speeds, pressures and internal coefficients, on both sides of each limit of their tables."""

import math

import pytest
from pytest import approx

from nbr6123 import Site, dominant_opening, internal_coefficients, s1_on_crest, s2, s3, size_class
from nbr8800 import BadValue, NotCovered
from tests.support.formulas import _compiled


def test_s2_is_constant_near_the_ground_and_above_the_gradient_height():
    assert s2(0, "II", "A") == s2(5000, "II", "A") == approx(0.5**0.085)
    assert s2(3000, "V", "A") == s2(10_000, "V", "A") == approx(0.74)
    assert s2(400_000, "I", "C") == approx(1.12 * 0.95 * 25**0.07)


def test_classes_change_past_20_and_50_m():
    assert [size_class(size) for size in (20_000, 20_001, 50_000, 50_001, 2e5)] == [*"ABBCC"]


def test_the_groups_were_renumbered():
    assert (s3(3), s3(2, 1988), s3(4), s3(3, 1988)) == (1.0, 1.0, 0.95, 0.95)


@pytest.mark.parametrize(
    ("theta", "k"),
    [
        (2, 0),
        (4.5, math.tan(math.radians(3)) / 2),
        (31, (math.tan(math.radians(14)) + 0.31) / 2),
        (70, 0.31),
    ],
)
def test_s1_on_a_crest(theta, k):
    assert s1_on_crest(theta, 10_000, 20_000) == approx(1 + 2 * k)
    assert s1_on_crest(theta, 60_000, 20_000) == 1


def test_each_step_of_a_pressure_follows_from_those_before():
    pressure, known = Site(35, "IV", 0.95, S1=1.1).pressure(12_000, "B"), {}
    for step in pressure.steps:
        known[step.symbol] = _compiled(step.formula)(known) if step.formula else step.value
        assert known[step.symbol] == approx(step.value)
    assert known["q"] == approx(pressure.q * 1e6)


def test_internal_coefficients():
    assert internal_coefficients() == (0.2, -0.3)
    assert [dominant_opening("windward", r) for r in (1, 2.5, 9)] == approx([0.1, 0.55, 0.8])
    assert dominant_opening("high suction", 1.25) == approx(-0.75)
    with pytest.raises(NotCovered):
        dominant_opening("windward", 0.9)


@pytest.mark.parametrize(
    "call",
    [
        lambda: Site(0, "II", 1),
        lambda: Site(35, "VI", 1),
        lambda: s2(math.nan, "II", "A"),
        lambda: s3(6),
        lambda: s3(2, 2013),
    ],
)
def test_impossible_values_are_refused(call):
    with pytest.raises(BadValue):
        call()
