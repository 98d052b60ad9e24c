"""Which of the walls, slabs and members that are not steel stand on the ground, and can bear."""

from collections.abc import Collection, Sequence

import numpy as np
import shapely

from ifccheck.analysis.bearing import member_bears, takes_moment
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Mask, groups, table
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.solids import Solids
from ifccheck.geometry.affine import moved


def can_bear(prism: Prism) -> bool:
    """Whether a prism is steel, or a structural member of another material."""
    return prism.steel or member_bears(prism.member, 2 * min(prism.properties.half))


def settle(
    prisms: Sequence[Prism], ground: Collection[int], solids: Solids, gap: float
) -> dict[int, bool]:
    """The `ground` prisms that can bear, each with whether it can also fix an end.

    Marks the solids that rest on nothing, or only on what the steel carries, as `loose`. A model
    may leave out all that is under its steel, so what reaches that low stands by itself.
    """
    steel = [prism for prism in prisms if prism.steel]
    members = sorted(ground)
    standing = [solid for solid in solids.all if not solid.carried]
    if not (steel and (members or standing)):
        return {}
    # The members, the solids and the distant solids, as plans between two heights.
    clouds = [*(_corners(prisms[index]) for index in members), *solids.distant]
    hulls = [shapely.convex_hull(shapely.multipoints(points[:, :2])) for points in clouds]
    spans = [(points[:, 2].min(), points[:, 2].max()) for points in clouds]
    count = len(members)
    plans = np.array([*hulls[:count], *(s.plan for s in standing), *hulls[count:]], dtype=object)
    low, high = table((*spans[:count], *((s.bottom, s.top) for s in standing), *spans[count:]), 2).T

    lowest = min(prism.extent(t, UP)[0] for prism in steel for t in (0, prism.length))
    roots = low <= lowest + tol.PIT
    # Timber is not laid on the ground; a footing is, at any height.
    roots[:count] &= np.array([_stands_alone(prisms[index]) for index in members], dtype=bool)
    roots[count : count + len(standing)] |= np.array(
        [solid.kind == "foundation" for solid in standing], dtype=bool
    )
    roots &= ~_on_the_steel(plans, low, steel, solids)

    a, b = shapely.STRtree(plans).query(plans, "dwithin", gap + tol.MODELLING_GAP)
    meet = (low[a] <= high[b] + tol.UNDER_WALL) & (low[b] <= high[a] + tol.UNDER_WALL)
    group = np.array(groups(len(plans), np.column_stack((a, b))[meet].tolist()))
    grounded, alone = np.isin(group, group[roots]), np.bincount(group)[group] == 1
    for solid, stands in zip(standing, grounded[count:].tolist(), strict=False):
        solid.loose = not stands
    return {
        index: _fixes(prisms[index]) and (prisms[index].upright or not alone[row])
        for row, index in enumerate(members)
        if grounded[row] and can_bear(prisms[index])
    }


def _stands_alone(prism: Prism) -> bool:
    return prism.upright or takes_moment(prism.member.element)


def _fixes(prism: Prism) -> bool:
    measured = prism.member.element.body.profile is not None
    thick = not measured or 2 * min(prism.properties.half) >= tol.FIXING
    return thick and takes_moment(prism.member.element)


def _corners(prism: Prism) -> Array:
    if mesh := prism.member.element.body.mesh:
        return mesh.vertices
    (x, y), (across, up) = prism.properties.centre, prism.properties.half
    return table(
        moved(moved(prism.at(t), prism.x, x + i * across), prism.y, y + j * up)
        for t in (0, prism.length)
        for i in (-1, 1)
        for j in (-1, 1)
    )


def _on_the_steel(plans: Array, low: Array, steel: Sequence[Prism], solids: Solids) -> Mask:
    """Which stand on a steel beam, or on a slab that the steel carries, as a plinth does."""
    beams = [prism for prism in steel if prism.slope < tol.LEVEL and not prism.tension_only]
    slabs = [solid for solid in solids.all if solid.kind == "slab" and solid.carried]
    lines = table(((*beam.start[:2], *beam.at(beam.length)[:2]) for beam in beams), 4)
    floors = [*np.asarray(shapely.linestrings(lines.reshape(-1, 2, 2))), *(s.plan for s in slabs)]
    tops = np.array([*(beam.extent(0, UP)[1] for beam in beams), *(slab.top for slab in slabs)])
    found = np.zeros(len(plans), dtype=bool)
    if floors:
        guest, floor = shapely.STRtree(floors).query(plans, "intersects")
        found[guest[np.abs(low[guest] - tops[floor]) <= tol.SUNK_WALL]] = True
    return found
