"""An analysis model's first-order forces, from our solver and from Pynite."""

import numpy as np

from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.solver.internal_forces import Stations
from tests.support.pynite_adapter import PyniteModel

WITHIN = 0.005
# Forces under this share of the case's greatest are measured against that share, not themselves.
SMALL = 0.001


def our_forces(model, *, slack=False):
    """The stations; and N, Vy, Vx, Mx, My and T by station and load case."""
    solver = Solver(model)
    stations = Stations(solver, np.arange(len(solver.bars.first) - 1))
    states = (solver.first_order if slack else solver.linear)(np.eye(len(model.load_cases)))
    return stations, stations.forces(states, np.full((len(model.bars), 2), np.inf))


def difference(model, for_pynite, *, slack=False):
    """The greatest, at any station, as a share of that force's peak in that bar and load case."""
    stations, ours = our_forces(model, slack=slack)
    pynite = PyniteModel(for_pynite)
    (pynite.analyze if slack else pynite.analyze_linear)(check_stability=False)
    places = list(zip(stations.bar.tolist(), stations.s.tolist(), strict=True))
    # Under a point load the shear has two values.
    loads = (load for case in model.load_cases for load in case.loads)
    points = grouped((load.bar, load.start) for load in loads if load.end - load.start < 0.01)
    single = [all(abs(s - at) > 0.01 for at in points[bar]) for bar, s in places]
    bars, cases = stations.bar[single], range(len(model.load_cases))
    rows = [[pynite.forces(*places[n], case) for n in np.flatnonzero(single)] for case in cases]
    theirs = np.array(rows).transpose(2, 1, 0)
    peaks = np.zeros((6, len(model.bars), len(cases)))
    np.maximum.at(peaks, (slice(None), bars), np.abs(theirs))
    # A moment is set beside the forces as if it had an arm of one metre.
    arms = np.array([1, 1, 1, 1e3, 1e3, 1e3])[:, None, None]
    least = SMALL * arms * np.maximum((peaks / arms).max(axis=(0, 1)), 1.0)
    assert theirs.any()
    return (np.abs(ours[:, single] - theirs) / np.maximum(peaks, least)[:, bars]).max()


def assert_agrees_with_pynite(model, **options):
    assert difference(model, model, **options) < WITHIN
