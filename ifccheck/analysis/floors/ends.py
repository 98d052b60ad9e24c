"""What a beam's ends meet: whether it is framed into others, and whether it is a cantilever."""

from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.floors import tolerances as tol
from ifccheck.model.element import Surrounding
from ifccheck.model.member import Member

_Mask = NDArray[np.bool_]


class Ends:
    """The axes of a model's members, of any material, and the boxes of its walls and footings."""

    def __init__(self, members: Sequence[Member], outlines: Sequence[Surrounding]) -> None:
        drawn = [(m, a) for m in members if (a := m.element.body.axis) and not m.fitting]
        self._row = {one.element.entity_id: row for row, (one, _axis) in enumerate(drawn)}
        self._ends = np.array([(axis.start, axis.end) for _one, axis in drawn]).reshape(-1, 2, 3)
        way = self._ends[:, 1] - self._ends[:, 0]
        self._lengths = np.linalg.norm(way, axis=1).clip(1.0)
        self._along = way / self._lengths[:, None]
        self._level = np.hypot(*self._along[:, :2].T) > tol.LEVEL
        self._radii = np.array([_depth(one) / 2 for one, _axis in drawn])
        meshes = (one.element.body.mesh for one in outlines if one.kind != "slab")
        corners = [mesh.vertices for mesh in meshes if mesh and len(mesh.vertices)]
        self._low = np.array([one.min(axis=0) for one in corners]).reshape(-1, 3)
        self._high = np.array([one.max(axis=0) for one in corners]).reshape(-1, 3)
        self._meeting = cache(self._met)

    def is_framed(self, member: Member) -> bool:
        """Whether another beam meets one of its ends, from the side."""
        row = self._row[member.element.entity_id]
        near = self._near(self._ends[row, 0], row) | self._near(self._ends[row, 1], row)
        return bool((near & self._level & ~self._parallel(row)).any())

    def has_cantilever(self, member: Member) -> bool:
        """Whether it is a cantilever, or a shorter one runs on from one of its ends."""
        row = self._row[member.element.entity_id]
        start, end = self._ends[row]
        ahead = (self._near(start, row) | self._near(end, row)) & self._parallel(row)
        ahead &= self._lengths < tol.OVERHANG * self._lengths[row]
        return any(map(self._is_cantilever, (row, *np.flatnonzero(ahead).tolist())))

    def _is_cantilever(self, row: int) -> bool:
        """Whether one end is fixed to something, and the other rests on nothing."""
        free = [self._is_free(row, end) for end in self._ends[row]]
        if free[0] == free[1]:
            return False
        root = self._ends[row, int(free[0])]
        return bool((self._near(root, row) & ~self._parallel(row)).any() or self._is_on_wall(root))

    def _is_free(self, row: int, tip: Array) -> bool:
        """Edge beams are no support, if they only join the tips of beams like this one."""
        parallel, near = self._parallel(row), self._near(tip, row)
        beyond = (self._ends.mean(axis=1) - tip) @ (tip - self._ends[row].mean(axis=0)) > 0
        if self._is_on_wall(tip) or (near & parallel & beyond).any():
            return False
        edges = np.flatnonzero(near & ~parallel).tolist()
        for edge in edges:
            if not self._level[edge] or any(map(self._is_on_wall, self._ends[edge])):
                return False
            ending, passing = self._meeting(edge)
            if (passing & parallel).any() or ((ending | passing) & ~self._level).any():
                return False
            others = np.flatnonzero((ending | passing) & ~parallel).tolist()
            edges += [other for other in others if other not in edges]
        return True

    def _met(self, row: int) -> tuple[_Mask, _Mask]:
        """The members that end at one; and those that pass by its ends."""
        start, along = self._ends[row, 0], self._along[row]
        t = ((self._ends - start) @ along).clip(0.0, self._lengths[row])
        gaps = np.linalg.norm(self._ends - start - t[:, :, None] * along, axis=2)
        ending = gaps.min(axis=1) < self._reach(row)
        passing = self._near(start, row) | self._near(self._ends[row, 1], row)
        return ending, passing & ~ending

    def _near(self, point: Array, row: int) -> _Mask:
        """The other members that may touch the one in a `row`, at a point of its axis."""
        arms = point - self._ends[:, 0]
        t = (arms * self._along).sum(axis=1).clip(0.0, self._lengths)
        near: _Mask = np.linalg.norm(arms - t[:, None] * self._along, axis=1) < self._reach(row)
        near[row] = False
        return near

    def _reach(self, row: int) -> Array:
        reach: Array = self._radii + self._radii[row] + tol.CUT_BACK
        return reach

    def _parallel(self, row: int) -> _Mask:
        parallel: _Mask = abs(self._along @ self._along[row]) > tol.PARALLEL
        return parallel

    def _is_on_wall(self, point: Array) -> bool:
        """A wall that starts above the beam's axis is a load on it."""
        inside = (self._low - tol.END < point) & (point < self._high + tol.END)
        return bool((inside.all(axis=1) & (self._low[:, 2] < point[2])).any())


def _depth(member: Member) -> float:
    match, profile = member.identity.section, member.element.body.profile
    size = match.dimensions if match else profile.dimensions if profile else None
    return max(size.d, size.b) if size else tol.END
