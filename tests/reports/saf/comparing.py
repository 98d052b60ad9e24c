"""An analysis model beside what comes of its SAF."""

import math
from collections import Counter, defaultdict
from itertools import zip_longest

import numpy as np
from msgspec import to_builtins

from ifccheck.geometry.affine import AXES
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
from tests.reports.saf.in_pynite import Imported
from tests.support.solving import our_forces


def _signless(vector):
    lead = next(value for value in vector if abs(value) > 0.1)
    return [value * np.sign(lead) for value in vector]


def _in_order(rows):
    return sorted(rows, key=lambda row: [round(value + 1e-5, 3) for value in _leaves(row)])


def _leaves(value):
    if isinstance(value, dict):
        return _leaves(list(value.values()))
    if isinstance(value, list | tuple):
        return [leaf for each in value for leaf in _leaves(each)]
    return [value]


def _canonical(model):
    """Releases are numbered as they are met, supports are sorted, and like loads are summed."""
    plain, numbers, used = to_builtins(model), {}, Counter()

    def release(node, own):
        if own and (node, own) not in numbers:
            used[node] += 1
            numbers[node, own] = used[node]
        return -1 if own is None else numbers.get((node, own), 0)

    def supports(own):
        return _in_order(
            [it.nodes, _signless(it.direction), it.stiffness, it.stopgap] for it in own
        )

    for end in (end for bar in plain["bars"] for end in bar["ends"]):
        end["release"] = release(end["node"], end["release"])
    for case, own in zip(plain["load_cases"], model.load_cases, strict=True):
        sums = defaultdict(lambda: np.zeros(3))
        for load in own.loads:
            sums[load.bar, round(load.start + 1e-4, 2), round(load.end + 1e-4, 2)] += load.force
        case["loads"] = [[*key, *force] for key, force in sorted(sums.items())]
    return plain | {
        "supports": supports(model.supports),
        "stabilisers": supports(model.stabilisers),
        "diaphragms": [[it.centre, supports(it.ties)] for it in model.diaphragms if it.ties],
        "rotation_supports": _in_order(
            [
                it.node,
                release(it.node, it.release),
                release(it.node, it.against),
                _signless(it.axis),
                it.stiffness,
            ]
            for it in model.rotation_supports
        ),
        "combinations": [it for it in plain["combinations"] if any(it["factors"])],
    }


def _close(one, other):
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-4)
    return one == other


def assert_same(found, expected):
    found, expected = _canonical(found), _canonical(expected)
    for field in expected:
        pairs = zip_longest(_leaves(found[field]), _leaves(expected[field]), fillvalue="missing")
        assert [pair for pair in pairs if not _close(*pair)] == [], field


def peaks(model, content, *, slack=False):
    """Our greatest forces and Pynite's, in kN and kN·m, by case, bar and force."""
    imported = Imported(content)
    (imported.analyze if slack else imported.analyze_linear)(check_stability=False)
    stations, ours = our_forces(model, slack=slack)
    names = [row["Name"] for row in imported.sheets["StructuralCurveMember"]]
    # Under a point load the shear has two values.
    points = {
        (it.bar, round(it.start))
        for case in model.load_cases
        for it in case.loads
        if it.start == it.end
    }
    found = np.zeros((2, len(model.load_cases), len(model.bars), 6))
    for at, (bar, s) in enumerate(zip(stations.bar.tolist(), stations.s.tolist(), strict=True)):
        for number, case in enumerate(() if (bar, round(s)) in points else imported.load_combos):
            own = ours[:, at, number] / (1e3, 1e3, 1e3, 1e6, 1e6, 1e6)
            theirs = imported.forces(names[bar], s / model.bars[bar].length, case)
            found[:, number, bar] = np.maximum(found[:, number, bar], np.abs([own, theirs]))
    return found


def difference(model, content, **options):
    """The greatest for a bar and a case, as a share of that bar's greatest force in that case.

    A moment is set beside the forces as if it had an arm of one metre. Forces under a tenth of the
    case's greatest are measured against that tenth.
    """
    ours, theirs = peaks(model, content, **options)
    assert theirs.any()
    least = np.maximum(0.1 * ours.max(axis=(1, 2), keepdims=True), 1e-3)
    return np.abs(ours - theirs) / np.maximum(ours.max(axis=2, keepdims=True), least)


def crossing():
    """Two beams of 6 m that run on through one pinned joint, where one keeps the other's twist."""
    places = [(-3000, 0), (0, 0), (3000, 0), (0, -3000), (0, 3000)]
    X, Y, Z = AXES
    tube = BarSection(2e5, 77e3, 5000.0, 4e7, 2e7, 4e7)
    bars = (
        Bar(1, tube, (BarEnd(0), BarEnd(1)), 3000.0, X, Y, Z),
        Bar(1, tube, (BarEnd(1), BarEnd(2)), 3000.0, X, Y, Z, 3000.0),
        Bar(2, tube, (BarEnd(3), BarEnd(1, 1)), 3000.0, Y, (-1.0, 0.0, 0.0), Z),
        Bar(2, tube, (BarEnd(1, 1), BarEnd(4)), 3000.0, Y, (-1.0, 0.0, 0.0), Z, 3000.0),
    )
    loads = BarLoad(0, 0.0, 3000.0, (0.0, 0.0, -3e4)), BarLoad(2, 900.0, 900.0, (1e3, 0.0, -1e4))
    return AnalysisModel(
        tuple(Node((float(x), float(y), 0.0)) for x, y in places),
        bars,
        tuple(Support((n,), axis) for n in (0, 2, 3, 4) for axis in AXES if (n, axis) != (4, Y)),
        (RotationSupport(0, X), RotationSupport(3, Y), RotationSupport(1, Y, 1, 1e10, against=0)),
        load_cases=(LoadCase("G", "dead", loads),),
    )
