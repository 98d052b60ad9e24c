"""Which slabs, walls and footings lie near enough to the steel to load it or to bear it.

Boxes round their corners tell, so that the others need not be meshed.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ifccheck.model.element import Surrounding
from ifccheck.model.member import Member

Boxes = NDArray[np.float64]
"""n × 2 × 3: the least and the greatest corner of each."""
Mask = NDArray[np.bool_]

# Each is more than any limit by which the frame takes a solid as on, under or beside something.
_BESIDE = 1000.0  # mm, besides the gap
_ACROSS_A_BAY = 12_000.0  # mm: a piece of slab may lie anywhere between a floor's beams
_SUNK = 300.0  # mm: by this much a solid may reach below the beam that carries it


def starts_a_frame(member: Member) -> bool:
    """Whether a member is steel, or has loads to hand on."""
    skip = member.identity.skip
    other = skip is not None and skip.code in ("not_steel", "not_frame") and not member.fitting
    return not member.aside and (not other or bool(member.inputs.loads))


def near_the_frame(
    outlines: Sequence[Surrounding], members: Sequence[Member], gap: float
) -> list[bool]:
    """For each outline, whether the frame may carry it, or it may bear what the frame carries."""
    placed = [(one, box) for one in members if not one.aside and (box := _box(one)) is not None]
    steel, others = (
        np.array([box for one, box in placed if starts_a_frame(one) is wanted]).reshape(-1, 2, 3)
        for wanted in (True, False)
    )
    shapes = [one.element.body.mesh for one in outlines]
    known = [index for index, mesh in enumerate(shapes) if mesh]
    solids = np.array([_around(mesh.vertices) for mesh in shapes if mesh]).reshape(-1, 2, 3)
    boxes, reach = np.concatenate((solids, others)), np.full(3, _BESIDE + gap)
    slabs = np.array([outlines[i].kind == "slab" for i in known] + [False] * len(others), bool)

    # What may stand on the steel, then what may stand on that, and so on.
    carried = np.zeros(len(boxes), dtype=bool)
    fresh = _meeting(boxes, steel, reach, standing=~slabs)
    while fresh.any():
        carried |= fresh
        rest, fresh, last = ~carried, np.zeros_like(fresh), boxes[fresh]
        fresh[rest] = _meeting(boxes[rest], last, reach, standing=~slabs[rest])
    across = np.array([_ACROSS_A_BAY, _ACROSS_A_BAY, reach[2]])
    carried[slabs] |= _meeting(boxes[slabs], steel, across)
    near = _meeting(boxes, np.concatenate((steel, boxes[carried])), reach)
    # One whose shape cannot be read has no place, and is kept for what is said of it.
    found = dict(zip(known, near.tolist(), strict=False))
    return [found.get(index, True) for index in range(len(outlines))]


def _meeting(
    boxes: Boxes, hosts: Boxes, reach: NDArray[np.float64], standing: Mask | None = None
) -> Mask:
    """Which boxes are within `reach` of a host. A `standing` one must not go down past it."""
    low, high = hosts[:, 0] - reach, hosts[:, 1] + reach
    found = np.zeros(len(boxes), dtype=bool)
    for row, (least, most) in enumerate(boxes):
        meets = ((low <= most) & (least <= high)).all(axis=1)
        if standing is not None and standing[row]:
            meets &= least[2] >= hosts[:, 0, 2] - _SUNK
        found[row] = meets.any()
    return found


def _box(member: Member) -> NDArray[np.float64] | None:
    body = member.element.body
    ends = (body.axis.start, body.axis.end) if body.axis else body.drawn
    if ends is None:
        return None
    rings = body.profile.rings[:1] if body.profile else ()
    half = max((abs(side) for ring in rings for point in ring for side in point), default=0.0)
    return _around(np.concatenate((np.array(ends) - half, np.array(ends) + half)))


def _around(points: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.array([points.min(axis=0), points.max(axis=0)])
