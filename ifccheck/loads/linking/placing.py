"""The placements that may bring one model onto another, found from a sample of its lines.

The ends of some lines of the `probe` each call for the shifts that would put them on a like end of
the `target`. Shifts that many call for are refined, and kept if they lay many lines on lines.
"""

import math
from collections.abc import Sequence
from itertools import product

import numpy as np
from msgspec import Struct
from scipy.spatial import cKDTree

from ifccheck.loads.linking import tolerances as tol
from ifccheck.loads.linking.headings import turns
from ifccheck.loads.linking.segments import Array, Indices, Placement, Segments, dots

_VOTERS, _TRIED = 40, 120  # ends, and lines
_SHARES = np.array([0.15, 0.5, 0.85])
_STEPS = 3
_MOST_SEEDS = 2 * tol.MOST_FITS
_NOISE = 10.0  # mm


class Candidates(Struct, frozen=True):
    """The `placements` of the probe that are worth a full trial. They are `all_there_are`, unless
    a model repeats itself too often for each to be tried."""

    placements: Sequence[Placement]
    all_there_are: bool = True


def candidates(
    probe: Segments, target: Segments, pairs: Sequence[tuple[int, int]] = ()
) -> Candidates:
    """Each of `pairs` is a line of either model, which are said to be the same."""
    angles = turns(probe, target)
    seeds, complete = _seeds(probe, target, angles)
    hinted = [Placement(0.0, np.zeros(3))]
    for (own, theirs), angle in product(pairs, angles):
        turned = Placement(angle, np.zeros(3)).turned(probe.middle[own])
        hinted.append(Placement(angle, target.middle[theirs] - turned))
    sample = _Sample(probe, target)
    refined = [sample.refined(seed) for seed in (*hinted, *seeds)]
    scores = np.array([score for _placement, score in refined])
    # Where the models differ, a sample may favour one of two equal fits by chance.
    least = max(scores.max() - 1.5 - math.sqrt(sample.count - scores.max()), scores.max() / 2, 0.5)
    kept: list[Placement] = []
    corners = np.array(list(product(*zip(probe.ends.min(0), probe.ends.max(0), strict=True))))
    seen = np.zeros((0, *corners.shape))
    enough = scores >= least
    enough[: len(hinted)] |= scores[: len(hinted)] > scores.max() / 2
    for at in np.argsort(-scores, kind="stable"):
        moved = refined[at][0].moved(corners)
        if enough[at] and (abs(seen - moved).max(axis=(1, 2)) > tol.SAME_FIT).all():
            kept.append(refined[at][0])
            seen = np.concatenate((seen, moved[None]))
    return Candidates(kept, complete)


def _seeds(
    probe: Segments, target: Segments, angles: Sequence[float]
) -> tuple[list[Placement], bool]:
    """The placements that most ends call for, and whether none with as many was left out."""
    points, outward = _line_ends(probe)
    chosen = _spread(points, _VOTERS)
    points, outward = points[chosen], outward[chosen]
    ends, theirs = target.ends, np.concatenate((-target.along, target.along))
    found: list[tuple[int, float, Array]] = []
    for angle in angles:
        turn = Placement(angle, np.zeros(3))
        voters, met = np.nonzero(turn.turned(outward) @ theirs.T > tol.PARALLEL)
        shifts = ends[met] - turn.turned(points)[voters]
        least = max((votes for votes, _angle, _shift in found), default=0)
        found += ((votes, angle, shift) for votes, shift in _peaks(shifts, voters, least))
    found.sort(key=lambda one: -one[0])
    found = [one for one in found if one[0] >= _enough(found[0][0])]
    complete = len(found) <= _MOST_SEEDS or found[_MOST_SEEDS][0] < found[0][0] - 1
    return [Placement(angle, shift) for _votes, angle, shift in found[:_MOST_SEEDS]], complete


def _enough(most: int) -> float:
    """The votes of a placement that may be as good as the one with the `most`."""
    return most - 1 - 1.5 * math.sqrt(min(_VOTERS - most, most))


def _peaks(shifts: Array, voters: Indices, most: int) -> list[tuple[int, Array]]:
    """The clusters of shifts with their voters' count, if that is near the `most` so far."""
    if not len(shifts):
        return []
    cells = (shifts - shifts.min(axis=0)) / tol.CELL
    sizes = cells.max(axis=0).astype(np.int64) + 2
    if math.prod(sizes.tolist()) * _VOTERS > 2**62:  # a stray line, very far away
        sizes = np.minimum(sizes, 2**18)
    strides = np.array([sizes[1] * sizes[2], sizes[2], 1])
    clusters: list[tuple[int, Array]] = []
    # A cluster that one grid cuts in two lies whole in another.
    for offset in product((0.0, 0.5), repeat=3):
        keys = (cells + offset).astype(np.int64) @ strides
        ranked = np.sort(keys * _VOTERS + voters)
        once = ranked[np.diff(ranked, prepend=ranked[0] - 1) > 0] // _VOTERS
        firsts = np.flatnonzero(np.diff(once, prepend=once[0] - 1))
        votes = np.diff(firsts, append=len(once))
        most = max(most, int(votes.max()))
        best = np.argsort(-votes, kind="stable")[: _MOST_SEEDS + 1]
        best = np.sort(best[votes[best] >= _enough(most)])
        within = np.flatnonzero(np.isin(keys, once[firsts[best]]))
        rows = np.searchsorted(once[firsts[best]], keys[within])
        sums = np.array([np.bincount(rows, one, len(best)) for one in shifts[within].T]).T
        means = sums / np.bincount(rows, minlength=len(best))[:, None]
        clusters += zip(votes[best].tolist(), means, strict=True)
    clusters.sort(key=lambda one: -one[0])
    kept: list[tuple[int, Array]] = []
    centres = np.zeros((0, 3))
    for count, centre in clusters:
        if count >= _enough(most) and (abs(centres - centre).max(axis=1) > tol.CELL / 4).all():
            kept.append((count, centre))
            centres = np.concatenate((centres, centre[None]))
    return kept


def _line_ends(segments: Segments) -> tuple[Array, Array]:
    """The ends at which no other line runs straight on, with their outward directions.

    The other model need not be divided where this one is, but it ends where this one ends.
    """
    points, outward = segments.ends, np.concatenate((-segments.along, segments.along))
    one, other = cKDTree(points).query_pairs(tol.TOUCH, output_type="ndarray").T
    runs_on = dots(outward[one], outward[other]) < -0.9999
    free = np.ones(len(points), bool)
    free[one[runs_on]] = free[other[runs_on]] = False
    return (points[free], outward[free]) if free.any() else (points, outward)


def _spread(points: Array, count: int) -> Indices:
    """Some points: half of them far apart, since a model's edges tell one bay from the next, and
    half evenly through the list, since its edges may be just what the other model lacks."""
    if len(points) <= count:
        return np.arange(len(points))
    order = np.lexsort(np.round(points).T)
    chosen = order[(np.arange(count // 2) * 0.618034 % 1 * len(points)).astype(np.intp)].tolist()
    distance = cKDTree(points[chosen]).query(points[order])[0]
    while len(chosen) < count:
        chosen.append(order[distance.argmax()])
        distance = np.minimum(distance, np.linalg.norm(points[order] - points[chosen[-1]], axis=1))
    return np.unique(chosen)


class _Sample:
    """Three points on each of some lines of the probe."""

    def __init__(self, probe: Segments, target: Segments) -> None:
        lines = np.repeat(_spread(probe.middle, _TRIED), len(_SHARES))
        shares = np.resize(_SHARES, len(lines))[:, None]
        self.count = len(lines) // len(_SHARES)
        self._points = probe.start[lines] + (probe.end - probe.start)[lines] * shares
        self._along, self._size = probe.along[lines], probe.half[lines].max(axis=1)
        self._target = target

    def refined(self, placement: Placement) -> tuple[Placement, float]:
        """The placement that lays the sample best, and how many of its lines then lie on one."""
        points, along = placement.moved(self._points), placement.turned(self._along)
        own, lines = self._target.near(points, 0.0, tol.CELL)
        parallel = abs(dots(along[own], self._target.along[lines])) > tol.PARALLEL
        own, lines = own[parallel], lines[parallel]
        if not len(own):
            return placement, 0.0
        for _step in range(_STEPS):
            found, nearest, misses = self._nearest(points, own, lines)
            placement = _corrected(placement, points[found], self._target.along[nearest], misses)
            points = placement.moved(self._points)
        found, nearest, misses = self._nearest(points, own, lines)
        size = self._size[found] + self._target.half[nearest].max(axis=1)
        close = (np.hypot(*misses[:, :2].T) <= size + tol.ABOVE) & (
            abs(misses[:, 2]) <= size + tol.ABOVE
        )
        return placement, float(close.sum()) / len(_SHARES)

    def _nearest(
        self, points: Array, own: Indices, lines: Indices
    ) -> tuple[Indices, Indices, Array]:
        """The points that have a line, the nearest line of each, and the way to it."""
        target = self._target
        to_start = target.start[lines] - points[own]
        foot = np.clip(-dots(to_start, target.along[lines]), 0.0, target.length[lines])
        misses = to_start + target.along[lines] * foot[:, None]
        order = np.lexsort((dots(misses, misses), own))
        first = order[np.diff(own[order], prepend=-1) > 0]
        return own[first], lines[first], misses[first]


def _corrected(placement: Placement, points: Array, along: Array, misses: Array) -> Placement:
    """A step towards the least sum of the distances across the lines, which follows the many that
    agree and not the few that are offset. What no line resists stays as it is."""
    centre = points.mean(axis=0)
    arms = points - centre
    reach = max(float(abs(arms).max()), 1.0)
    moves = np.zeros((len(points), 3, 4))
    moves[:, :, :3] = np.eye(3)
    moves[:, 0, 3], moves[:, 1, 3] = -arms[:, 1] / reach, arms[:, 0] / reach
    across = np.eye(3) - along[:, :, None] * along[:, None, :]
    rows, wanted = (across @ moves).reshape(-1, 4), (across @ misses[:, :, None]).ravel()
    step = np.zeros(4)
    for _pass in range(4):
        weighted = rows / np.maximum(abs(wanted - rows @ step), _NOISE)[:, None]
        stiffness = weighted.T @ rows
        step = np.linalg.solve(
            stiffness + np.eye(4) * (1e-3 * stiffness.trace() / 4), weighted.T @ wanted
        )
    turn = Placement(step[3] / reach, np.zeros(3))
    shift = turn.turned(placement.shift - centre) + centre + step[:3]
    return Placement(placement.turn + turn.turn, shift)
