"""The frame's elements, each a part's stretch from one station to the next, as arrays."""

from itertools import pairwise

import numpy as np
from msgspec import Struct

from ifccheck.analysis.frame.connectivity import Structure
from ifccheck.analysis.frame.skeleton import Part
from ifccheck.analysis.frame.vectors import Array, Indices, Mask, groups, indices, table


class Elements(Struct, frozen=True, eq=False):
    """The elements of part p are those from `first[p]` up to `first[p + 1]`.

    `joints` and `turns` give, for both ends, the joint and the set of three rotations; a `bar` is
    pinned at both ends and has no rotations. `z` is the distance from the part's first station.
    `across` holds the section's y and x axes, and `EI` the stiffness against moving along each.
    """

    part: Indices
    first: Indices
    joints: Indices
    turns: Indices
    turn_count: int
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


def make_elements(structure: Structure) -> Elements:
    parts = structure.parts
    stations = [station for part in parts for station in part.stations]
    number = {station: index for index, station in enumerate(stations)}
    ties = structure.fixity.ties
    turn = np.array(groups(len(stations), ((number[a], number[b]) for a, b in ties)), dtype=np.intp)
    bent = {station.part for tie in ties for station in tie}
    bent |= {station.part for station in stations if station.seat and station.seat.fixed}
    counts = indices(len(part.stations) - 1 for part in parts)
    owner = np.repeat(np.arange(len(parts)), counts)
    bar = ((counts == 1) & ~np.array([part in bent for part in parts], dtype=bool))[owner]
    ends = (np.arange(len(owner)) + owner)[:, None] + [0, 1]
    used, turns = np.unique(turn[ends[~bar]], return_inverse=True)
    all_turns = np.full(ends.shape, -1)
    all_turns[~bar] = turns.reshape(-1, 2)
    sticks = [part.stick for part in parts]
    stiffness = table(
        (
            (m.E * cut.A, m.G * cut.J, m.E * cut.Ix, m.E * cut.Iy)
            for m, cut in ((stick.material, stick.cut) for stick in sticks)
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
    return Elements(
        part=owner,
        first=np.concatenate(([0], np.cumsum(counts))),
        joints=indices(station.joint.index for station in stations)[ends],
        turns=all_turns,
        turn_count=len(used),
        z=spans[:, 0],
        length=spans[:, 1],
        along=table(stick.along for stick in sticks)[owner],
        across=table(((*stick.y, *stick.x) for stick in sticks), 6).reshape(-1, 2, 3)[owner],
        EA=stiffness[:, 0],
        GJ=stiffness[:, 1],
        EI=stiffness[:, 2:],
        bar=bar,
        slack=np.array([stick.slack for stick in sticks], dtype=bool)[owner],
        piece=indices(part.piece for part in parts)[owner],
        positions=table(joint.position for joint in structure.joints),
    )
