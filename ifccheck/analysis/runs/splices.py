"""The ends of members that face each other. Line n has the ends 2n, at its start, and 2n + 1."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.boxes import Indices, dots, overlapping
from ifccheck.analysis.runs.lines import Line, Lines, in_one_plane
from ifccheck.geometry.affine import dot, minus, moved, scaled

Mask = NDArray[np.bool_]


class Splice(NamedTuple):
    """Two ends, and how ill they fit. A lap is a negative `gap`.

    It is not `sure` if they fit when measured along one of the members, but not along the other.
    """

    misfit: float
    one: int
    other: int
    gap: float
    sure: bool

    @property
    def ends(self) -> tuple[int, int]:
        return self.one, self.other


def splices(lines: Lines, only_sure: bool = False) -> tuple[list[Splice], list[Splice]]:
    """The ends that could be spliced, the best first; and like ones that only point at each other.

    Close ends are taken whatever meets them. Others must have nothing else to be fixed to.
    """
    points = lines.ends.reshape(-1, 3)
    outwards = (lines.along[:, None] * [[-1.0], [1.0]]).reshape(-1, 3)

    def measured(a: Indices, b: Indices) -> tuple[Array, Array]:
        gap = dots(points[b] - points[a], outwards[a] - outwards[b]) / 2
        return gap, -dots(outwards[a], outwards[b])

    def fitted(a: Indices, b: Indices, bare: bool) -> list[Splice]:
        return [one for one in _fitted(lines, a, b, bare) if one.sure or not only_sure]

    def face(a: Indices, b: Indices) -> Mask:
        gap, cosine = measured(a, b)
        ridge = (cosine > tol.RIDGE) & (outwards[a, 2] * outwards[b, 2] > tol.FALL)
        facing: Mask = ((cosine > tol.CRANKED) | ridge) & (a // 2 != b // 2)
        return facing & (abs(gap) < np.where(cosine > tol.IN_LINE, tol.WIDE_LAP, tol.LAP))

    a, b = overlapping(points - tol.WIDE_LAP / 2, points + tol.WIDE_LAP / 2, face)
    gap, cosine = measured(a, b)
    close = (cosine > tol.CRANKED) & (gap < tol.SPLICE_GAP) & (gap > -tol.LAP)
    near = (abs(points[a] - points[b]) < tol.LAP).all(axis=1)
    found = fitted(a[close & near], b[close & near], bare=False)

    taken = np.zeros(len(points), dtype=bool)
    taken[[end for splice in found for end in splice.ends]] = True
    free = ~(taken[a] | taken[b])
    a, b, gap, cosine = a[free], b[free], gap[free], cosine[free]
    joins = (gap < tol.WIDE_GAP) | _bridged(lines.fittings, points[a], points[b])
    alike = (cosine > tol.IN_LINE) & _alike(lines, a // 2, b // 2)
    # No wall or floor that was left out of the model lies between two halves of a diagonal.
    slope = abs(outwards[a, 2])
    joins |= alike & (slope > tol.LEANS) & (slope < tol.COLUMN_UPRIGHT) & (gap < tol.LAP)
    wanted = joins | alike
    a, b, joins = a[wanted], b[wanted], joins[wanted]
    bare = _bare(lines, a, b)
    found += fitted(a[bare & joins], b[bare & joins], bare=True)
    return found, fitted(a[bare & ~joins], b[bare & ~joins], bare=True)


def _fitted(lines: Lines, ones: Indices, others: Indices, bare: bool) -> list[Splice]:
    found = []
    for a, b in zip(ones.tolist(), others.tolist(), strict=True):
        one, other = lines[a // 2], lines[b // 2]
        if _continues(one, other, bare):
            both = _fit(one, a % 2, other, b % 2), _fit(other, b % 2, one, a % 2)
            if fits := [fit for fit in both if fit]:
                # At a kink each has its own measure of the gap. The longer member is the weaker.
                misfit, gap = map(max, zip(*fits, strict=True))
                found.append(Splice(misfit, a, b, gap, all(both)))
    return sorted(found)


def _continues(one: Line, other: Line, bare: bool) -> bool:
    """Whether two members are of kinds that make one. Their ends may be `bare` of anything else."""
    # Concrete bears the steel, and an anchor rod or a plate does not continue a section.
    if not (one.steel and other.steel):
        return False
    if one.thin != other.thin and not (bare and (one if one.thin else other).length > tol.STUB):
        return False
    cosine = abs(dot(one.along, other.along))
    if cosine > tol.IN_LINE:
        return True
    if not bare:
        return one.upright == other.upright
    return one.called_column == other.called_column and (
        cosine > tol.CRANKED or (in_one_plane(one, other) and not (one.upright or other.upright))
    )


def _fit(one: Line, end: int, other: Line, other_end: int) -> tuple[float, float] | None:
    """How ill two ends that face each other fit, and their gap; None if they are no splice."""
    cosine = abs(dot(one.along, other.along))
    apart = minus(other.at(other_end * other.length), one.at(end * one.length))
    outwards = scaled(one.along, 2 * end - 1)
    gap = dot(apart, outwards)
    # Solids that are cut to a mitre reach past the point where their axes meet.
    if -gap > min(one.length, other.length) / 2:
        return None
    offset = moved(apart, outwards, -gap)
    slack = tol.MISALIGNED + abs(gap) * math.sqrt(max(1 - cosine**2, 0.0))
    # Lapped pieces lie side by side.
    within = sum if gap < -tol.SPLICE_GAP else max
    for axis in (one.x, one.y):
        if abs(dot(offset, axis)) > within((one.reach(axis), other.reach(axis))) + slack:
            return None
    # A straight piece goes before a brace that comes to the same point.
    return math.hypot(*apart) + (cosine < tol.IN_LINE) * 2 * tol.LAP + (1 - cosine) * 1e4, gap


def _alike(lines: Lines, ones: Indices, others: Indices) -> Mask:
    """Whether each two have one section."""
    matches = (
        (lines.members[a].identity.section, lines.members[b].identity.section)
        for a, b in zip(ones.tolist(), others.tolist(), strict=True)
    )
    return np.array([bool(a and b and a.name == b.name) for a, b in matches], dtype=bool)


def _bridged(fittings: Array, ones: Array, others: Array) -> Mask:
    """Whether a sleeve or a plate reaches across each gap."""
    bridged = np.zeros(len(ones), dtype=bool)
    if len(fittings) and len(ones):
        middles = np.concatenate(((ones + others) / 2, fittings.mean(axis=1)))
        count, reach = len(ones), tol.WIDE_GAP / 2
        gap, part = overlapping(
            middles - reach, middles + reach, lambda a, b: (a < count) & (b >= count)
        )
        start, end = fittings[part - count, 0], fittings[part - count, 1]
        misses = np.maximum(*(_off(point[gap], start, end)[0] for point in (ones, others)))
        bridged[gap[misses < tol.WIDE_GAP]] = True
    return bridged


def _bare(lines: Lines, ones: Indices, others: Indices) -> Mask:
    """Whether no member across them passes by each two ends, or ends at either."""
    bare, count = np.ones(len(ones), dtype=bool), len(ones)
    if not count:
        return bare
    points = lines.ends.reshape(-1, 3)
    pairs = np.stack((points[ones], points[others]), axis=1)
    low = np.concatenate((pairs.min(axis=1) - tol.BETWEEN, lines.ends.min(axis=1)))
    high = np.concatenate((pairs.max(axis=1) + tol.BETWEEN, lines.ends.max(axis=1)))
    pair, line = overlapping(low, high, lambda a, b: (a < count) & (b >= count))
    line -= count
    own = lines.along[ones[pair] // 2], lines.along[others[pair] // 2]
    crosses = np.maximum(*(abs(dots(one, lines.along[line])) for one in own)) < tol.IN_LINE
    # Purlins do not part the rafters at a ridge.
    normal = np.cross(*own)
    size = np.linalg.norm(normal, axis=1)
    crosses &= (size < tol.LEANS) | (abs(dots(normal, lines.along[line])) < tol.IN_LINE * size)
    # Diagonals are cut well back from their node, and so may a chord in pieces be.
    ending = np.where(abs(dots(*own)) > tol.IN_LINE, tol.AT_JOINT, tol.BETWEEN)
    for point in (pairs[pair, 0], pairs[pair, 1], pairs[pair].mean(axis=1)):
        distance, passes = _off(point, lines.ends[line, 0], lines.ends[line, 1])
        bare[pair[crosses & (distance < np.where(passes, tol.BETWEEN, ending))]] = False
    return bare


def _off(points: Array, starts: Array, ends: Array) -> tuple[Array, Mask]:
    """How far each point is from its segment, and whether it lies beside it and not at an end."""
    along = ends - starts
    share = dots(points - starts, along) / np.maximum(dots(along, along), tol.TOUCH)
    nearest = starts + along * share.clip(0, 1)[:, None]
    return np.linalg.norm(points - nearest, axis=1), (share > 0) & (share < 1)
