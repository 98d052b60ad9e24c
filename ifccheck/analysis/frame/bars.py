"""A model's bars as arrays, for work on all of them at once."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
from msgspec import Struct

from ifccheck.analysis.diagrams import turned_by
from ifccheck.analysis.frame.arrays import Array, Indices, Mask, indices, table
from ifccheck.model.analysis_model import Bar, Node, RotationSupport


class BarsInPlan(Struct, frozen=True, eq=False):
    """Where `Bars` lie, and nothing else of them. `ends` has x and y, by bar and end."""

    ends: Array
    member: Indices
    first: Indices
    offset: Array
    length: Array


class Bars:
    """A row for each bar. The bars of the m-th `member` are from `first[m]` up to `first[m + 1]`.

    `nodes`, `rotations` and `arms` have an entry for both ends. A node and each release at it have
    a set of three rotations, numbered in `rotation_of`; a `truss` bar has none.
    `across` holds the section's y and x axes, and `EI` the stiffness against moving along each.
    Those of a section with a product of inertia are its principal axes, `turn` from y towards x.
    """

    def __init__(
        self, nodes: Sequence[Node], bars: Sequence[Bar], held: Sequence[RotationSupport] = ()
    ) -> None:
        self.positions = table(node.position for node in nodes)
        elements = indices(bar.element for bar in bars)
        starts = np.diff(elements, prepend=elements[:1] - 1) != 0
        self.member = np.cumsum(starts) - 1
        self.first = np.append(np.flatnonzero(starts), len(bars))
        self.nodes = indices(end.node for bar in bars for end in bar.ends).reshape(-1, 2)
        known: dict[tuple[int, int], int] = {}
        self.rotations = indices(
            -1 if bar.truss else known.setdefault((end.node, end.release), len(known))
            for bar in bars
            for end in bar.ends
        ).reshape(-1, 2)
        self.arms = table((e.eccentricity for bar in bars for e in bar.ends), 2).reshape(-1, 2, 2)
        # A support or an eccentricity may turn a node that no bar turns with.
        turned = [(s.node, r) for s in held for r in (s.release, s.against) if r is not None]
        turned += [(node, 0) for node in self.nodes[self.arms.any(axis=2)].tolist()]
        for rotation in turned:
            known.setdefault(rotation, len(known))
        self.rotation_of = known
        self.offset, self.length = table(((bar.offset, bar.length) for bar in bars), 2).T
        self.along = table(bar.along for bar in bars)
        self.across = table(((*bar.y, *bar.x) for bar in bars), 6).reshape(-1, 2, 3)
        sections = (bar.section for bar in bars)
        stiffness = table(((s.E * s.A, s.G * s.J, s.E * s.Ix, s.E * s.Iy) for s in sections), 4)
        self.EA, self.GJ, self.EI = stiffness[:, 0], stiffness[:, 1], stiffness[:, 2:]
        self.turn = np.zeros(len(bars))
        for row, s in ((row, bar.section) for row, bar in enumerate(bars) if bar.section.Ixy):
            self.turn[row] = θ = math.atan2(2 * s.Ixy, s.Ix - s.Iy) / 2
            self.across[row] = turned_by(self.across[row], θ)
            radius = math.hypot((s.Ix - s.Iy) / 2, s.Ixy)
            self.EI[row] = s.E * ((s.Ix + s.Iy) / 2 + np.array([radius, -radius]))
        self.truss = np.array([bar.truss for bar in bars], dtype=bool)
        self.props = np.array([bar.props for bar in bars], dtype=bool)
        self.tension_only = np.flatnonzero([bar.tension_only for bar in bars])

    def __len__(self) -> int:
        return len(self.member)

    def of(self, member: int) -> range:
        return range(self.first[member], self.first[member + 1])

    def any_by_member(self, marked: Mask) -> Mask:
        """Whether each member has a bar that is `marked`."""
        return np.logical_or.reduceat(marked, self.first[:-1])

    def ends(self, rows: Indices) -> Array:
        """The positions of the nodes at both ends of some bars."""
        return self.positions[self.nodes[rows]]

    @cached_property
    def in_plan(self) -> BarsInPlan:
        ends = self.positions[self.nodes, :2]
        return BarsInPlan(ends, self.member, self.first, self.offset, self.length)
