"""The frame's elements, each a part's stretch from one station to the next, as arrays."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame.topology.joints import Joint, Part, Station
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.analysis.frame.vectors import HAIR, Array, Indices, Mask, Plan, groups, indices, table
from ifccheck.geometry.affine import minus, moved

# A member that bears farther than this (mm) from a column's axis bends it.
_ECCENTRIC = 30.0 + HAIR


class Bars(Struct, frozen=True, eq=False):
    """The elements of part p are those from `first[p]` up to `first[p + 1]`.

    `joints` and `turns` give, for both ends, the joint and the set of three rotations; a `bar` is
    pinned at both ends and has no rotations. `z` is the distance from the part's first station.
    `arms` is, for both ends, how far in plan it bears from the axis of a column, whose set of
    rotations is in `pivots`.
    `across` holds the section's y and x axes, and `EI` the stiffness against moving along each.
    """

    part: Indices
    first: Indices
    joints: Indices
    turns: Indices
    turn_count: int
    arms: Array
    pivots: Indices
    z: Array
    length: Array
    along: Array
    across: Array
    EA: Array
    GJ: Array
    EI: Array
    bar: Mask
    slack: Mask
    piece: Indices
    positions: Array

    def __len__(self) -> int:
        return len(self.part)

    def of(self, part: Part) -> range:
        return range(self.first[part.index], self.first[part.index + 1])

    def ends(self, rows: Indices) -> Array:
        """The positions of the joints at both ends of some elements."""
        return self.positions[self.joints[rows]]


def brackets(joint: Joint) -> Iterator[tuple[Station, Station, Plan]]:
    """What bears on a column beside its axis, each with the column and the arm in plan."""
    columns = [s for s in joint.columns if s.end != s.part.prism.foot]
    if len(columns) != 1 or joint.support:
        return
    (column,) = columns
    for station in column.others:
        prism = station.part.prism
        if station.part.role in ("beam", "chord", "column"):
            arm = minus(station.point, column.point)
            arm = moved(arm, column.part.prism.along, -arm[2] / column.part.prism.along[2])
            x, y = arm[:2]
            if prism.plan and station.part.role != "column":
                # Along its own line, its span already reaches the column's axis.
                px, py = prism.plan
                x, y = -py * (y * px - x * py), px * (y * px - x * py)
            if math.hypot(x, y) > _ECCENTRIC:
                yield station, column, (x, y)


def make_elements(structure: Structure) -> Bars:
    parts = structure.parts
    stations = [station for part in parts for station in part.stations]
    number = {station: index for index, station in enumerate(stations)}
    ties = structure.fixity.ties
    turn = np.array(groups(len(stations), ((number[a], number[b]) for a, b in ties)), dtype=np.intp)
    bent = {station.part for tie in ties for station in tie}
    bent |= {station.part for station in stations if station.support and station.support.fixed}
    eccentric = {found[0]: found[1:] for joint in structure.joints for found in brackets(joint)}
    bent |= {column.part for column, _arm in eccentric.values()}
    counts = indices(len(part.stations) - 1 for part in parts)
    owner = np.repeat(np.arange(len(parts)), counts)
    bar = ((counts == 1) & ~np.array([part in bent for part in parts], dtype=bool))[owner]
    ends = (np.arange(len(owner)) + owner)[:, None] + [0, 1]
    used, turns = np.unique(turn[ends[~bar]], return_inverse=True)
    all_turns = np.full(ends.shape, -1)
    all_turns[~bar] = turns.reshape(-1, 2)
    arms, pivots = np.zeros((len(stations), 2)), np.zeros(len(stations), dtype=np.intp)
    for station, (column, arm) in eccentric.items():
        arms[number[station]], pivots[number[station]] = arm, turn[number[column]]
    prisms = [part.prism for part in parts]
    stiffness = table(
        (
            (m.E * cut.A, m.G * cut.J, m.E * cut.Ix, m.E * cut.Iy)
            for m, cut in ((prism.material, prism.properties) for prism in prisms)
        ),
        4,
    )[owner]
    spans = table(
        (
            (a.t - part.stations[0].t, b.t - a.t)
            for part in parts
            for a, b in pairwise(part.stations)
        ),
        2,
    )
    return Bars(
        part=owner,
        first=np.concatenate(([0], np.cumsum(counts))),
        joints=indices(station.joint.index for station in stations)[ends],
        turns=all_turns,
        turn_count=len(used),
        arms=arms[ends],
        pivots=np.searchsorted(used, pivots[ends]),
        z=spans[:, 0],
        length=spans[:, 1],
        along=table(prism.along for prism in prisms)[owner],
        across=table(((*prism.y, *prism.x) for prism in prisms), 6).reshape(-1, 2, 3)[owner],
        EA=stiffness[:, 0],
        GJ=stiffness[:, 1],
        EI=stiffness[:, 2:],
        bar=bar,
        slack=np.array([prism.tension_only for prism in prisms], dtype=bool)[owner],
        piece=indices(part.piece for part in parts)[owner],
        positions=table(joint.position for joint in structure.joints),
    )
