"""What must hold of every section in the catalog, in every steel and at every length."""

import math
from functools import cache
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import nbr8800 as n
from ifccheck.catalog import Catalog
from ifccheck.catalog.tables import built_in
from ifccheck.config import Config
from nbr8800 import Demand, Member
from tests.support import sections as s
from tests.support.formulas import assert_traced

SLACK = 1 + 1e-9


@cache
def catalog():
    source = Catalog(Config())
    return [source.match(entry, "name", "").section for entry in built_in().entries]


sections = st.integers(0, 10**6).map(lambda index: catalog()[index * 7919 % len(catalog())])
steels = st.floats(235, 450).map(lambda fy: n.Steel(fy, 1.3 * fy))
editions = st.sampled_from([2008, 2024])
lengths = st.floats(100, 30_000)
options = st.builds(
    n.Options,
    qa_stress=st.sampled_from(["chi_fy", "fy"]),
    flt_method=st.sampled_from(["first", "alternative", "larger"]),
)


def values(section, steel, length, edition, **more):
    found = Member(section, steel, length, edition, **more).resistances()
    return {name: resistance.value for name, resistance in found.items()}


def plastic(section, fy):
    return {
        **dict.fromkeys(("NtRd", "NcRd"), section.A * fy),
        **dict.fromkeys(("VyRd", "VxRd"), 0.6 * section.A * fy),
        "MxRd": min(section.Zx, 1.5 * section.Wx) * fy,
        "MyRd": min(section.Zy, 1.5 * section.Wy) * fy,
        # No wall is farther from the centre than the half-diagonal.
        "TRd": 0.6 * fy * section.A * math.hypot(section.d, section.b) / 2,
    }


def assert_bounded_and_falling(section, steel, edition, spans, **more):
    most = plastic(section, steel.fy / 1.1)
    series = [values(section, steel, length, edition, **more) for length in sorted(spans)]
    assert {"NtRd", "NcRd"} <= series[0].keys(), section
    for shorter, longer in pairwise(series):
        assert shorter.keys() == longer.keys()
        for name, value in longer.items():
            assert 0 < value <= shorter[name] * SLACK <= most[name] * SLACK**2, (section, name)


@pytest.mark.parametrize("edition", [2008, 2024])
def test_every_section_is_bounded_and_weakens_with_length(edition):
    assert len(catalog()) > 1300
    for section in catalog():
        assert_bounded_and_falling(
            section, s.GR50, edition, (30 * section.rmin, 130 * section.rmin)
        )


@given(
    sections, steels, editions, st.lists(lengths, min_size=4, max_size=8), st.floats(1, 3), options
)
def test_any_steel_lengths_and_options(section, steel, edition, spans, Cb, chosen):
    assert_bounded_and_falling(section, steel, edition, spans, Cb=Cb, options=chosen)


@given(sections, steels, editions, lengths)
def test_any_calculation_is_traced(section, steel, edition, length):
    for resistance in Member(section, steel, length, edition).resistances().values():
        assert_traced(resistance)


@given(
    sections, editions, lengths, st.lists(st.floats(0, 1), min_size=6, max_size=6), st.floats(1, 3)
)
def test_more_force_never_lowers_the_utilization(section, edition, length, shares, factor):
    member = Member(section, s.GR50, length, edition)
    found = member.resistances()
    names = [name for name in ("NcRd", "NtRd", "MxRd", "MyRd", "VyRd", "VxRd") if name in found]
    forces = {
        name.replace("Rd", "Sd"): share * found[name].value
        for name, share in zip(names, shares, strict=False)
    }
    light = member.check(Demand(**forces)).utilization or 0
    heavy = member.check(Demand(**{k: v * factor for k, v in forces.items()})).utilization or 0
    assert max(shares[: len(names)]) <= light * SLACK + 1e-300
    assert light <= heavy * SLACK


def greatest_jump(value, low, high, cells=24):
    """The greatest relative jump of a function: each cell is halved towards its larger change."""
    grid = [low * (high / low) ** (k / cells) for k in range(cells + 1)]
    points = [(x, math.log(value(x))) for x in grid]
    jumps = []
    for left, right in pairwise(points):
        for _ in range(6):
            if abs(left[1] - right[1]) < 0.004:
                break
            x = math.sqrt(left[0] * right[0])
            middle = x, math.log(value(x))
            steeper_left = abs(middle[1] - left[1]) > abs(right[1] - middle[1])
            left, right = (left, middle) if steeper_left else (middle, right)
        jumps.append(abs(left[1] - right[1]))
    return max(jumps)


def test_a_jump_would_be_seen():
    assert greatest_jump(lambda x: (1 if x < 77 else 0.97) / x, 10, 300) > 0.03


@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize("name", ["NcRd", "MxRd"])
def test_resistances_are_continuous_in_the_length(name, edition):
    for section in (*s.EVERY_SHAPE, *catalog()[::250]):
        if name in values(section, s.GR50, 1000, edition):

            def value(λ, section=section):
                return values(section, s.GR50, λ * section.rmin, edition, Cb=1.3)[name]

            assert greatest_jump(value, 10, 400) < 0.01, section


# The standard's own steps, which its rounded constants or its change of model make.
@pytest.mark.parametrize("edition", [2008, 2024])
@pytest.mark.parametrize(
    ("make", "low", "high", "name", "allowed"),
    [
        (lambda t: n.i_section(d=400, b=300, tw=12, tf=t, r=10), 4, 20, "MxRd", 0.01),
        (lambda t: n.i_section(d=400, b=300, tw=12, tf=t, welded=True), 4, 20, "MyRd", 0.01),
        (lambda t: n.i_section(d=400, b=300, tw=t, tf=t, welded=True), 4, 20, "NcRd", 0.01),
        (lambda t: n.i_section(d=900, b=300, tw=t, tf=19, welded=True), 4, 20, "MxRd", 0.01),
        (lambda t: n.i_section(d=900, b=300, tw=t, tf=19, welded=True), 4, 20, "VyRd", 0.01),
        (lambda t: n.rectangular_tube(d=300, b=200, t=t), 2.5, 12, "MxRd", 0.01),
        (lambda t: n.rectangular_tube(d=300, b=200, t=t), 2.5, 12, "NcRd", 0.01),
        (lambda t: n.rectangular_tube(d=300, b=200, t=t), 2.5, 12, "TRd", 0.01),
        (lambda t: n.circular_tube(d=500, t=t), 2, 20, "NcRd", 0.01),
        # At D/t = 0.07·E/fy the standard goes from Z·fy to 1.3·W·fy.
        (lambda t: n.circular_tube(d=500, t=t), 2, 20, "MxRd", 0.015),
        # The two 2008 expressions of Qs for a leg are 1.3 % apart where they meet.
        (lambda t: n.angle(d=150, t=t), 4, 16, "NcRd", 0.02),
    ],
)
def test_resistances_are_continuous_in_the_thickness(make, low, high, name, allowed, edition):
    def value(t):
        return values(make(t), s.GR50, 2000, edition, Lb=0)[name]

    assert greatest_jump(value, low, high) < allowed
