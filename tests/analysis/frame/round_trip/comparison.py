"""A dressed structure's first-order forces, as inferred, beside Pynite's on its ideal.

Each element's greatest tension, compression, shears, and moments of each sign are compared in each
combination. None is skipped: one under `SMALL` of the element's resistance is measured against that
share instead of itself. It may then be low by 0.3 % of the resistance, and high by 1 %.
"""

import math
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from ifccheck.analysis.frame import analysis
from ifccheck.analysis.frame.solver.internal_forces import Stations
from ifccheck.config.options import make_options
from ifccheck.pipeline import check_model
from tests.analysis.frame.round_trip.dressing import Dressed, splice_points
from tests.analysis.frame.round_trip.ideal import E
from tests.analysis.frame.round_trip.structures import structure
from tests.support.frames import PLAIN

LOWEST, HIGHEST = -0.03, 0.10
SMALL = 0.1
FY = 250.0
FORCES = ("tension", "compression", "Vy", "Vx", "+Mx", "-Mx", "+My", "-My")


class Deviation(NamedTuple):
    """Ours less Pynite's, as a share of Pynite's. It is `small` if measured against the floor."""

    share: float
    small: bool
    element: str
    kind: str
    force: str
    ours: float
    pynite: float


class Trip(NamedTuple):
    """`missing` has the elements that got no forces, each with the reason."""

    deviations: list[Deviation]
    missing: list[str]

    @property
    def faults(self):
        wrong = [one for one in self.deviations if not LOWEST <= one.share <= HIGHEST]
        return [*self.missing, *sorted(wrong, key=lambda one: -abs(one.share))]


def ideal_of(seed):
    return splice_points(structure(seed), seed)


def round_trip(seed, folder, ideal=None, solved=None):
    ideal = ideal or ideal_of(seed)
    dressed = Dressed(ideal, seed)
    checked, inference = _analysed(dressed.builder.save(folder / "dressed.ifc"))
    ours, solved = _forces(inference, ideal.combinations), solved or ideal.solve()
    members = {member.element.name: member for member in checked.members}
    angle = math.radians(dressed.turn)
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    trip = Trip([], [])
    for name, number, bars in dressed.pieces:
        line, loading = ideal.lines[number], checked.workings_of(members[name]).loading
        if not loading.demands or name not in ours:
            trip.missing.append(f"{name} ({line.kind}): {[why.message for why in loading.reasons]}")
        if name not in ours:
            continue
        prism, (N, Vy, Vx, Mx, My) = ours[name]
        # A section may have been read with other axes than it was drawn with.
        axes = np.array([turn @ line.y, turn @ line.x]) @ np.array([prism.y, prism.x]).T
        V, M = (np.einsum("ab,bcs->acs", axes, pair) for pair in ([Vy, Vx], [Mx, My]))
        theirs = np.concatenate(solved[number][bars], axis=2).transpose(1, 0, 2)
        peaks = _peaks(N, *V, *M), _peaks(*theirs)
        for force, floor, *both in zip(FORCES, SMALL * _resistances(line), *peaks, strict=True):
            trip.deviations.extend(
                Deviation((a - b) / max(b, floor), b < floor, name, line.kind, force, a, b)
                for a, b in zip(*(values.tolist() for values in both), strict=True)
            )
    return trip


def _analysed(path):
    """A whole run, and the last inference that it made."""
    made, infer = [], analysis.infer
    # The loads as the ideal has them, with no factors: it was not designed for more.
    (path.parent / "ifccheck.toml").write_text(PLAIN, encoding="utf-8")

    def kept(*arguments, **options):
        made.append(infer(*arguments, **options))
        return made[-1]

    with patch.object(analysis, "infer", kept):
        checked = check_model(make_options(path, analyse=True))[1]
    return checked, made[-1]


def _forces(inference, combinations):
    """By name: the prism, and its N, Vy, Vx, Mx and My by combination and station."""
    solver, parts = inference.solver, inference.structure.parts
    cases = inference.model.load_cases
    factors = np.array([[one.get(case.name, 0.0) for case in cases] for one in combinations])
    stations = Stations(solver, np.arange(len(parts)))
    forces = stations.forces(solver.first_order(factors), np.full((len(solver.bars), 2), np.inf))
    each = np.split(forces[:5].transpose(0, 2, 1), stations.first[1:-1], axis=2)
    return {p.prism.member.element.name: (p.prism, own) for p, own in zip(parts, each, strict=True)}


def _peaks(N, Vy, Vx, Mx, My):
    return np.array([N, -N, abs(Vy), abs(Vx), Mx, -Mx, My, -My]).max(axis=2).clip(min=0)


def _resistances(line):
    """At first yield, or at buckling between nodes if that comes sooner, in the order of FORCES."""
    s = line.section
    longest = np.linalg.norm(np.diff(line.nodes, axis=0), axis=1).max()
    euler = math.pi**2 * E * min(s.Ix, s.Iy) / longest**2
    shear = 0.6 * FY * s.A / 3
    Mx, My = FY * s.Ix / (s.d / 2 + abs(s.centroid[1])), FY * s.Iy / (s.b / 2 + abs(s.centroid[0]))
    return np.array([FY * s.A, min(FY * s.A, euler), shear, shear, Mx, Mx, My, My])
