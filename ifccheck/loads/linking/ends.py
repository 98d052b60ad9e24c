"""What crosses a member at the ends of its bars, and whether its own ends agree with those."""

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.segments import Array, Indices, Segments, dots


class Ends(Struct, frozen=True):
    """For each member: whether it is `short` of bars, or they are too `long` for it.

    Its `span` (mm) is between the axes of what it meets. It is `held` if something crosses both
    ends, and does more than stand on them; and `propped` if a post is under its span.
    """

    short: list[bool]
    long: list[bool]
    span: list[float]
    held: list[bool]
    propped: list[bool]


def ends_of(
    members: Segments, rows: list[int], reach: Array, spliced: NDArray[np.bool_], lines: Array
) -> Ends:
    """`reach` has the places along each of these members at which its bars begin and end. Such an
    end is `spliced` if the bar goes on to the next member. `lines` has a bar's two ends for each.

    An end may be as far from its bar's as what crosses there explains. Those small allowances
    could hide a longer span, so the distance between the two crossings is compared too.
    """
    own = np.repeat(rows, 2)
    along, at = members.along[own], reach.ravel()
    outward = np.resize((-1.0, 1.0), len(own))
    tip = np.column_stack((np.zeros(len(rows)), members.length[rows])).ravel()
    points = members.start[own] + along * at[:, None]
    end, other = _crossings(members, own, points)
    cos = dots(along[end], members.along[other])
    sin2 = np.maximum(1 - cos**2, 1 / 3)
    width = sum(
        abs(dots(along[end], axis[other])) * size
        for axis, size in zip((members.x, members.y), members.half[other].T, strict=True)
    )
    joint, crossed, square, held, framed = (np.zeros(len(own)) for _each in range(5))
    np.maximum.at(joint, end, width / sin2)
    crossed[end], square[end[abs(cos) <= tol.SQUARE]] = 1, 1
    held[end[~_stands_on(members, other, points[end])]] = 1
    rise = abs(along[:, 2])
    slanting = ((rise > tol.SQUARE) & (rise < tol.PARALLEL)) | (crossed > square)
    beyond, allowed = (at - tip) * outward, joint + tol.LEVELS * rise
    short = -beyond > allowed + tol.OVERHANG
    long = beyond > allowed + tol.CUT_BACK + tol.GUSSET * slanting

    # Of those that it frames into, the one whose axis is nearest to the bar's end speaks for it.
    to_axis = _to_axis(members, other, points[end])
    shift = dots(to_axis, along[end])
    bars = np.full((len(members), 2, 3), np.nan)
    bars[rows] = lines
    apart = abs(dots(_to_line(bars[other], points[end]), along[end]))
    # One with no bar may be a support that was moved, unless the member runs past or carries it.
    passed = -beyond[end] - shift * outward[end] > width + tol.OVERHANG
    carried = (to_axis[:, 2] > members.half[own[end], 1]) & (rise[end] < tol.STEEP)
    at_joint = np.where(np.isnan(apart), ~(passed | carried), apart <= tol.TOUCH)
    speaks = at_joint & (abs(cos) <= tol.SQUARE) & ~spliced.ravel()[end]
    end, shift = end[speaks], shift[speaks]
    framed[end] = 1
    order = np.lexsort((-abs(shift), end))
    past = np.maximum(-beyond, 0.0)
    past[end[order]] = shift[order] * outward[end[order]]
    slack = np.where(framed > 0, np.minimum(joint, tol.LEVELS) * rise, allowed + tol.OVERHANG)
    analysed = reach[:, 1] - reach[:, 0]
    excess, slack = past.reshape(-1, 2).sum(axis=1), slack.reshape(-1, 2).sum(axis=1)
    slack += tol.GUSSET * slanting.reshape(-1, 2).any(axis=1)
    longer = excess - slack > np.maximum(tol.LONGER * analysed, tol.OVERHANG)
    shorter = -excess - slack > np.maximum(tol.SHORTER * analysed, tol.BESIDE)
    foot_of_column = (rise > tol.PARALLEL) & (along[:, 2] * outward < 0)
    return Ends(
        (short.reshape(-1, 2).any(axis=1) | longer).tolist(),
        (long.reshape(-1, 2).any(axis=1) | shorter).tolist(),
        np.where(longer | shorter, analysed + excess, members.length[rows]).tolist(),
        ((held > 0) | foot_of_column).reshape(-1, 2).all(axis=1).tolist(),
        np.isin(rows, _propped(members)).tolist(),
    )


def in_span(members: Segments, rows: Indices, points: Array) -> NDArray[np.bool_]:
    """Whether each point is beside a member that is no post, away from its ends."""
    at = dots(points - members.start[rows], members.along[rows])
    within: NDArray[np.bool_] = np.minimum(at, members.length[rows] - at) > tol.CUT_BACK
    within &= abs(members.along[rows, 2]) < tol.STEEP
    return within


def _propped(members: Segments) -> Indices:
    rise = members.along[:, 2:]
    tops = np.where(rise > 0, members.end, members.start)[abs(rise[:, 0]) > tol.STEEP]
    if not len(tops):
        return np.zeros(0, np.intp)
    top, rows = touching(members, tops, 0.0)
    return rows[in_span(members, rows, tops[top])]


def on_a_post(members: Segments, points: Array) -> NDArray[np.bool_]:
    """Whether an upright member comes up to each point."""
    point, other = touching(members, points, 0.0)
    upright = abs(members.along[other, 2]) > tol.PARALLEL
    return np.isin(
        np.arange(len(points)), point[upright & ~_stands_on(members, other, points[point])]
    )


def touching(members: Segments, points: Array, size: Array | float) -> tuple[Indices, Indices]:
    """Pairs of a point, on something of this half `size`, and a member that it reaches."""
    point, other = members.near(points, tol.CUT_BACK, tol.SAMPLE)
    distance = np.linalg.norm(_to_axis(members, other, points[point]), axis=1)
    own = np.broadcast_to(size, len(points))[point]
    meets = distance <= members.half[other].max(axis=1) + own + tol.CUT_BACK
    point, other = np.divmod(np.unique((point * len(members) + other)[meets]), len(members))
    return point, other


def _crossings(members: Segments, own: Indices, points: Array) -> tuple[Indices, Indices]:
    end, other = touching(members, points, members.half[own].max(axis=1))
    crosses = abs(dots(members.along[own[end]], members.along[other])) < tol.PARALLEL
    return end[crosses], other[crosses]


def _to_axis(members: Segments, rows: Indices, points: Array) -> Array:
    """From each point to the nearest one on a member's axis."""
    offset = points - members.start[rows]
    foot = np.clip(dots(offset, members.along[rows]), 0.0, members.length[rows])
    way: Array = members.along[rows] * foot[:, None] - offset
    return way


def _to_line(lines: Array, points: Array) -> Array:
    """From each point to the nearest one on the line through two others."""
    run, offset = lines[:, 1] - lines[:, 0], points - lines[:, 0]
    way: Array = run * (dots(offset, run) / dots(run, run))[:, None] - offset
    return way


def _stands_on(members: Segments, rows: Indices, points: Array) -> NDArray[np.bool_]:
    """Whether each is a post whose foot is at the point."""
    foot = np.minimum(members.start[rows, 2], members.end[rows, 2])
    steep = abs(members.along[rows, 2]) > tol.STEEP
    stands: NDArray[np.bool_] = steep & (foot > points[:, 2] - tol.TOUCH)
    return stands
