"""Buckling about a line of braces, against a published example and an eigenvalue calculation."""

import math

import numpy as np
import pytest
from scipy.linalg import eigh, null_space

import nbr8800 as nbr
from tests.support.formulas import assert_traced, step

E, G = 200_000, 77_000
STEEL = nbr.Steel(345, 450)
W310 = nbr.i_section(d=310, b=165, tw=5.8, tf=9.7, r=10)
SECTIONS = {
    "I": W310,
    "H": nbr.i_section(d=203, b=203, tw=7.2, tf=11),
    "unequal I": nbr.i_section(d=400, b=200, tw=6.3, tf=12.5, b_bottom=130, tf_bottom=8),
    "U": nbr.channel(d=254, b=66, tw=6.1, tf=11.1),
    "T": nbr.tee(d=155, b=165, tw=5.8, tf=9.7),
    "RHS": nbr.rectangular_tube(d=200, b=100, t=4.75),
}


def eigenvalue(section, L, holds, terms=15):
    """The least buckling load of a thin-walled column between forks, by the Ritz method.

    The shear centre moves by u and v, and the section turns by φ, each a series of sines. A hold
    (z, axis, offset) stops one point of the section at z from moving along that axis.
    """
    k = np.arange(1, terms + 1) * math.pi / L
    x0, y0 = section.x0, section.y0
    r2 = (section.Ix + section.Iy) / section.A + x0**2 + y0**2
    twist = E * section.Cw * k**4 + G * section.J * k**2
    stiffness = np.diag(np.concatenate((E * section.Iy * k**4, E * section.Ix * k**4, twist)))
    geometric = np.kron([[1, 0, y0], [0, 1, -x0], [y0, -x0, r2]], np.diag(k**2))
    rows = [
        np.kron([1, 0, y0 - offset] if axis == "x" else [0, 1, offset - x0], np.sin(k * z))
        for z, axis, offset in holds
    ]
    scale = np.diag(stiffness) ** -0.5
    free = scale[:, None] * null_space(np.array(rows) * scale)
    return 1 / eigh(free.T @ geometric @ free, eigvals_only=True)[-1]


def compression(section, L, **values):
    return nbr.Member(section, STEEL, L, **values).resistances()["NcRd"]


def test_aisc_design_example_i13():
    """AISC Design Examples v15, I.13: a W21x50 of 45 ft, held along its top flange.

    It prints Fez = 6.20 ksi, which has a factor of 0.9 that AISC 360-22 Eq. E4-10 does not.
    """
    inch, ksi = 25.4, 6.894757
    section = nbr.i_section(d=20.8 * inch, b=6.53 * inch, tw=0.38 * inch, tf=0.535 * inch)
    section = section.with_properties(
        A=14.7 * inch**2, Ix=984 * inch**4, Iy=24.9 * inch**4, J=1.14 * inch**4, Cw=2570 * inch**6
    )
    found = compression(section, 540 * inch, Ly=0, ya=section.d / 2)
    assert 0.9 * step(found, "Ne") / section.A / ksi == pytest.approx(6.20, rel=0.005)
    assert "stability theory" in str(found.mode)


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("axes", ["x", "y", "xy"])
def test_a_close_row_of_braces_matches_the_eigenvalue(name, side, axes):
    section, L = SECTIONS[name], 6000
    values, holds = {}, []
    for axis in axes:
        across, size = ("y", section.d) if axis == "x" else ("x", section.b)
        offset = side * (size / 2 + 75)
        values |= {f"L{across}": 0, f"{across}a": offset}
        holds += [(L * i / 16, axis, offset) for i in range(1, 16)]
    found, exact = compression(section, L, **values), eigenvalue(section, L, holds)
    assert_traced(found)
    # The standard's own modes stay, and may be lower.
    centred = step(compression(section, L, **{n: 0 for n in values if n[0] == "L"}), "Ne")
    assert step(found, "Ne") == pytest.approx(min(exact, centred), rel=0.002)


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("places", [(1 / 2,), (1 / 3, 2 / 3), (0.3,), (0.2, 0.5, 0.8)])
@pytest.mark.parametrize("L", [4000, 8000])
@pytest.mark.parametrize("side", [1, -1])
def test_a_few_braces_are_not_overrated(name, places, L, side):
    section = SECTIONS[name]
    ya, Ly = side * (section.d / 2 + 75), L * max(np.diff([0, *places, 1]))
    exact = eigenvalue(section, L, [(L * place, "x", ya) for place in places])
    found = compression(section, L, Ly=Ly, ya=ya)
    assert_traced(found)
    assert step(found, "Ne") < 1.03 * exact


def test_the_result_says_where_the_formula_is_from():
    def said(**values):
        verdict = nbr.Member(W310, STEEL, 8000, Ly=4000, **values).check(nbr.Demand(NcSd=1e5))
        return " ".join(map(str, verdict.assumptions))

    assert "not a clause of NBR 8800" in said(ya=231)
    assert "hold the centroid" in said()


@pytest.mark.parametrize("lengths", [{}, {"Ly": 4000, "Lz": 4000}, {"Ly": 4000, "Lz": 0}])
def test_an_offset_changes_nothing_where_every_brace_stops_twist(lengths):
    assert compression(W310, 8000, ya=231, **lengths) == compression(W310, 8000, **lengths)


def test_an_angle_takes_the_length_between_full_restraints():
    angle = nbr.angle(d=76.2, t=6.35)
    braced = compression(angle, 2400, Lx=1200, Ly=1200, ya=90)
    assert braced.value == compression(angle, 2400).value


def test_an_offset_must_be_a_number():
    with pytest.raises(nbr.BadValue, match="ya"):
        nbr.Member(W310, STEEL, 8000, ya=math.nan)
