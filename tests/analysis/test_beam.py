"""The solver's forces and deflections, against closed forms and Pynite."""

import numpy as np
import pytest
from Pynite import FEModel3D
from pytest import approx

from ifccheck.analysis.beam import unit_beams
from tests.support.loaded import check_of, greatest, solved_as_given

E, L, q, P = 200e3, 6000.0, 7.0, 20e3


@pytest.mark.parametrize(
    ("support", "load", "V", "M", "EI_w"),
    [
        ("simple", {"Line": 7}, q * L / 2, q * L**2 / 8, 5 * q * L**4 / 384),
        ("cantilever", {"Line": 7}, q * L, q * L**2 / 2, q * L**4 / 8),
        ("fixed", {"Line": 7}, q * L / 2, q * L**2 / 12, q * L**4 / 384),
        ("propped", {"Line": 7}, 5 * q * L / 8, q * L**2 / 8, q * L**4 / 184.63),
        ("simple", {"Point": 20}, P / 2, P * L / 4, P * L**3 / 48),
        ("cantilever", {"Point": 20, "PointAt": 6}, P, P * L, P * L**3 / 3),
        ("fixed", {"Point": 20}, P / 2, P * L / 8, P * L**3 / 192),
        ("propped", {"Point": 20}, 11 * P / 16, 3 * P * L / 16, P * L**3 / (48 * 5**0.5)),
        ("simple", {"Point": [20, 20], "PointAt": [2, 4]}, P, P * L / 3, 23 * P * L**3 / 648),
    ],
)
def test_closed_forms_of_the_beam_tables(tmp_path, support, load, V, M, EI_w):
    result, workings = solved_as_given(tmp_path, load, {"Support": support})
    assert (greatest(workings, "VySd"), greatest(workings, "MxSd")) == approx((V, M), rel=1e-9)
    deflection = check_of(result, "deflection")
    assert deflection.demand == approx(EI_w / (E * workings.design.section.Ix), rel=1e-4)
    assert deflection.resistance == approx((2 * L if support == "cantilever" else L) / 350)


def test_a_peak_between_stations_is_exact(tmp_path):
    """With the point load passed, M is greatest where the shear is zero: R²/2q from the far end."""
    _, workings = solved_as_given(tmp_path, {"Line": 7, "Point": 20, "PointAt": 0.77})
    far_reaction = q * L / 2 + P * 770 / L
    assert greatest(workings, "MxSd") == approx(far_reaction**2 / (2 * q), rel=1e-12)


def pynite_beam(start, end, props, line, points):
    """A beam of unit length and stiffness."""
    model = FEModel3D()
    places = np.linspace(0, 1, props + 2)
    for node, (x, kind) in enumerate(zip(places, [start, *["pinned"] * props, end], strict=True)):
        model.add_node(f"N{node}", x, 0, 0)
        model.def_support(f"N{node}", True, kind != "free", True, True, True, kind == "fixed")
    model.add_material("steel", 1, 1, 0.3, 0)
    model.add_section("section", 1, 1, 1, 1)
    model.add_member("beam", "N0", f"N{props + 1}", "steel", "section")
    model.add_member_dist_load("beam", "Fy", -line, -line)
    for place, force in points.items():
        model.add_member_pt_load("beam", "Fy", -force, place)
    model.analyze_linear(check_stability=False, sparse=False)
    return model.members["beam"]


@pytest.mark.parametrize("props", [0, 2])
@pytest.mark.parametrize(
    "ends",
    [
        ("pinned", "pinned"),
        ("fixed", "fixed"),
        ("fixed", "pinned"),
        ("pinned", "fixed"),
        ("fixed", "free"),
        ("free", "fixed"),
    ],
)
def test_agrees_with_pynite(ends, props):
    line, points = 3.0, {0.17: 2.0, 0.5: -1.5, 0.83: 4.0}
    beam = unit_beams(*ends, tuple(points), props)[1]
    loads = np.array([line, *points.values()])
    oracle = pynite_beam(*ends, props, line, points)
    # Pynite's sagging moment and downward deflection are negative.
    assert loads @ beam.M == approx([-oracle.moment("Mz", z) for z in beam.z], abs=1e-9)
    jumps = np.r_[False, beam.z[1:] == beam.z[:-1]]
    sides = np.clip(beam.z + np.where(jumps, 1e-7, -1e-7), 1e-7, 1 - 1e-7)
    assert loads @ beam.V == approx([oracle.shear("Fy", z) for z in sides], abs=1e-5)
    sampled = (loads @ beam.w)[::12]
    assert sampled == approx([-oracle.deflection("dy", z) for z in np.linspace(0, 1, 21)], abs=1e-9)
