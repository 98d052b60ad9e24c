"""Linked members that meet what only one of the two models has. Their forces may be stale."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.ends import in_span, on_a_post, touching
from ifccheck.loads.linking.links import Link
from ifccheck.loads.linking.segments import Indices, Placement, Segments, dots


def lost_bars(
    members: Segments,
    bars: Segments,
    placement: Placement,
    links: Mapping[int, Link],
    spare: Collection[int],
) -> Iterator[tuple[int, int, bool]]:
    """The rows of a linked member and of a `spare` bar that meets it, and whether that held it up.

    Bars of a part that the IFC model leaves out are not lost: those joined to other spare bars, and
    those of a kind of which most are spare. A column is lost, whatever went with it, where few are.
    """
    rows = np.array(sorted(spare), np.intp)
    isolated = _isolated(bars, rows)
    upright = abs(bars.along[:, 2]) > tol.PARALLEL
    few = upright[rows].sum() <= tol.FEW_LOST * upright.sum()
    rows = np.union1d(isolated, rows[upright[rows] & few])
    if not len(rows):
        return
    both = np.concatenate((rows, rows))
    points = placement.moved(np.concatenate((bars.start[rows], bars.end[rows])))
    rises = np.concatenate((-bars.along[rows, 2], bars.along[rows, 2]))
    # Beams that meet over a lost column do not hold each other up.
    column = (rises > tol.PARALLEL) & ~on_a_post(members, points)
    end, member = touching(members, points, 0.0)
    counts = (column | np.isin(both, isolated))[end]
    end, member = end[counts], member[counts]
    within = in_span(members, member, points[end])
    level = abs(members.along[member, 2]) < tol.STEEP
    rested = column[end] | (within & (rises[end] > tol.STEEP))
    met = zip(member.tolist(), both[end].tolist(), within, level, rested, strict=True)
    for row, bar, inner, is_level, rests in met:
        if row in links:
            yield row, bar, bool(is_level and (rests or not (inner or links[row].held)))


def loaded_by(members: Segments, links: Mapping[int, Link]) -> Iterator[tuple[int, int]]:
    """The rows of a member whose length agrees, and of one that ends on it and has no such bar."""
    odd = [row for row in range(len(members)) if row not in links or not links[row].agrees]
    rows = np.array(odd, np.intp)[~members.flat[odd]]
    if not len(rows):
        return
    both = np.concatenate((rows, rows))
    points = np.concatenate((members.start[rows], members.end[rows]))
    end, member = touching(members, points, members.half[both].max(axis=1) - tol.CUT_BACK / 2)
    for row, other in zip(member.tolist(), both[end].tolist(), strict=True):
        if row in links and links[row].agrees:
            yield row, other


def _isolated(bars: Segments, spare: Indices) -> Indices:
    """The spare bars that make one straight line by themselves, and are rare in their kind."""
    if not len(spare):
        return spare
    kinds = np.digitize(abs(bars.along[:, 2]), (tol.SQUARE, tol.PARALLEL))
    share = np.bincount(kinds[spare], minlength=3) / np.maximum(np.bincount(kinds, minlength=3), 1)
    ends = np.concatenate((bars.start[spare], bars.end[spare])).round()
    joints = np.unique(ends, axis=0, return_inverse=True)[1].reshape(2, -1)
    size = int(joints.max()) + 1
    graph = coo_array((np.ones(len(spare)), tuple(joints)), shape=(size, size))
    groups = connected_components(graph, directed=False)[1][joints[0]]
    first = np.zeros(size, np.intp)
    first[groups] = spare
    bent = groups[abs(dots(bars.along[spare], bars.along[first[groups]])) < tol.PARALLEL]
    return spare[~np.isin(groups, bent) & (share[kinds[spare]] <= 0.5)]
