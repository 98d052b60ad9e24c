"""The solver alone, on models written out node by node, against closed forms and Pynite."""

import math

import numpy as np
import pytest

from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.solver.internal_forces import Stations
from ifccheck.analysis.frame.solver.second_order import second_order
from ifccheck.model.analysis_model import (
    AnalysisModel,
    Bar,
    BarEnd,
    BarLoad,
    BarSection,
    LoadCase,
    Node,
    RotationSupport,
    Support,
)
from tests.support.solving import assert_agrees_with_pynite, our_forces

E, IX, L = 200_000.0, 8e7, 4000.0
SECTION = BarSection(E, 77_000.0, A=5000.0, Ix=IX, Iy=IX, J=1e6)
X, Y, Z = AXES = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
N, VY, MX = 0, 1, 3


def in_plane(points, links, loads, *, pinned=(), fixed=()):
    """A frame in XZ. Each link is two ends and, perhaps, the bar's options."""
    nodes = tuple(Node((x, 0.0, z)) for x, z in points)
    bars = []
    for element, (start, end, *options) in enumerate(links):
        ends = tuple(BarEnd(one) if isinstance(one, int) else one for one in (start, end))
        run = np.subtract(*(nodes[one.node].position for one in ends[::-1]))
        along = run / math.hypot(*run)
        axes = tuple(along), Y, tuple(np.cross(along, Y))
        bars.append(Bar(element, SECTION, ends, math.hypot(*run), *axes, **dict(*options)))
    supports = [Support((node,), axis) for node in (*pinned, *fixed) for axis in (X, Z)]
    supports += [Support((node,), Y) for node in range(len(nodes))]
    return AnalysisModel(
        nodes,
        tuple(bars),
        tuple(supports),
        tuple(RotationSupport(node, axis) for node in fixed for axis in AXES),
        load_cases=(LoadCase("G", "dead", tuple(loads)),),
    )


@pytest.mark.parametrize(("release", "hogging"), [(0, 1 / 8), (1, 0)])
def test_a_release_turns_a_continuous_beam_into_two_simple_spans(release, hogging):
    loads = [BarLoad(bar, 0, L, (0, 0, -10 * L)) for bar in (0, 1)]
    points, links = [(0, 0), (L, 0), (2 * L, 0)], [(0, 1), (BarEnd(1, release), 2)]
    stations, forces = our_forces(in_plane(points, links, loads, pinned=(0, 1, 2)))
    over_support = forces[MX, stations.first[1], 0]
    assert over_support == pytest.approx(-hogging * 10 * L**2, abs=1)
    assert forces[VY, 0, 0] == pytest.approx((0.5 - hogging) * 10 * L)


@pytest.mark.parametrize("link", [(BarEnd(0, 1), 1), (0, 1, {"truss": True})])
def test_a_hinge_on_a_fixed_support_leaves_a_simple_span(link):
    loads = [BarLoad(0, 0, L, (0, 0, -10 * L))]
    model = in_plane([(0, 0), (L, 0)], [link], loads, pinned=(1,), fixed=(0,))
    assert our_forces(model)[1][MX].max() == pytest.approx(10 * L**2 / 8)
    assert_agrees_with_pynite(model)


def test_an_eccentric_bearing_bends_the_column_under_it():
    points = [(0, 0), (0, L), (L, L)]
    links = [(0, 1), (BarEnd(1, eccentricity=(100.0, 0.0)), 2, {"truss": True})]
    model = in_plane(points, links, [BarLoad(1, 0, L, (0, 0, -60e3))], pinned=(0, 2))
    stations, forces = our_forces(model)
    assert abs(forces[MX, stations.first[1] - 1, 0]) == pytest.approx(30e3 * 100)
    assert_agrees_with_pynite(model)


def test_a_slack_rod_leaves_the_whole_push_to_the_other():
    points = [(0, 0), (L, 0), (0, L), (L, L)]
    pinned, rod = {"truss": True}, {"truss": True, "tension_only": True}
    links = [(0, 2, pinned), (1, 3, pinned), (2, 3, pinned), (0, 3, rod), (1, 2, rod)]
    model = in_plane(points, links, [BarLoad(0, L, L, (10e3, 0, 0))], pinned=(0, 1))
    stations, forces = our_forces(model, slack=True)
    taut, slack = forces[N, stations.first[3:5], 0]
    assert (taut, slack) == pytest.approx((10e3 * math.sqrt(2), 0), rel=0.005)
    assert_agrees_with_pynite(model)


def cantilever(P):
    model = in_plane([(0, 0), (0, L)], [(0, 1)], [BarLoad(0, L, L, (10e3, 0, -P))], fixed=(0,))
    solver = Solver(model)
    return solver, second_order(solver, np.ones((1, 1)))


def test_a_beam_column_has_timoshenkos_moment():
    P = 0.3 * math.pi**2 * E * IX / (2 * L) ** 2
    solver, solved = cantilever(P)
    forces = Stations(solver, np.arange(1)).forces(solved.states, solved.euler)
    # Theory of Elastic Stability: M = H·tan(kL)/k, with the notional 0.3 % of P in H.
    k = math.sqrt(P / (E * IX))
    assert abs(forces[MX, 0, 0]) == pytest.approx((10e3 + 0.003 * P) * math.tan(k * L) / k, 1e-3)
    assert not solved.unstable.any()


def test_past_its_euler_load_it_is_unstable():
    assert cantilever(1.05 * math.pi**2 * E * IX / (2 * L) ** 2)[1].unstable.all()
