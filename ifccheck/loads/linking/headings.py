"""The turns about Z that would bring one model's directions in plan onto another's."""

import math

import numpy as np
from scipy.spatial import cKDTree

from ifccheck.loads.linking.segments import Array, Segments

_IN_PLAN = 0.2  # of a line's length; one with less in plan stands upright
_DEGREE = math.radians(1)
_MOST_OWN, _MOST_TURNS = 3, 48


def turns(probe: Segments, target: Segments) -> list[float]:
    """The likeliest angles (radians) by which `probe` is to be turned."""
    for vectors in (_lines, _between_posts, _webs):
        own, theirs = _headings(vectors(probe)), _headings(vectors(target))
        if len(own) and len(theirs):
            break
    else:
        return [0.0]
    angles = (theirs[None, :, 0] - own[:_MOST_OWN, None, 0]).ravel()
    shared = np.array([_in_common(own, theirs, angle) for angle in angles])
    found: list[float] = []
    for at in np.argsort(-shared, kind="stable"):
        if shared[at] < shared.max() / 2 or len(found) == _MOST_TURNS:
            break
        if all(_apart(angles[at], other) > _DEGREE / 2 for other in found):
            found.append(float(angles[at]))
    return [angle + half for angle in found for half in (0.0, math.pi)]


def _lines(segments: Segments) -> Array:
    sloping = np.hypot(*segments.along[:, :2].T) > _IN_PLAN
    vectors: Array = (segments.end - segments.start)[sloping, :2]
    return vectors


def _between_posts(segments: Segments) -> Array:
    """For a model of columns alone: from each to its nearest others."""
    upright = np.hypot(*segments.along[:, :2].T) <= _IN_PLAN
    places = segments.middle[upright, :2]
    places = places[np.unique(np.round(places / 100), axis=0, return_index=True)[1]]
    if len(places) < 2:
        return np.zeros((0, 2))
    others = cKDTree(places).query(places, min(len(places), 9))[1][:, 1:]
    vectors: Array = (places[others] - places[:, None]).reshape(-1, 2)
    return vectors


def _webs(segments: Segments) -> Array:
    """For a single column, whose bar may be turned either way."""
    return np.concatenate((segments.x, segments.y))[:, :2]


def _headings(vectors: Array) -> Array:
    """Rows of a heading, from 0 to π, and its share of all the length; the greatest first."""
    angles = np.arctan2(vectors[:, 1], vectors[:, 0]) % math.pi
    lengths = np.hypot(*vectors.T)
    total, rows = lengths.sum(), []
    while lengths.any():
        degrees = (angles / _DEGREE).astype(np.intp) % 180
        fullest = np.flatnonzero(degrees == np.bincount(degrees, lengths).argmax())
        heading = np.sort(angles[fullest])[len(fullest) // 2]
        taken = _apart(angles, heading) <= _DEGREE
        rows.append((heading, lengths[taken].sum() / total))
        angles, lengths = angles[~taken], lengths[~taken]
    return np.array(sorted(rows, key=lambda row: -row[1])).reshape(-1, 2)


def _in_common(own: Array, theirs: Array, angle: float) -> float:
    """The share of its length that, once turned, has a heading which the other model has too.

    Either may be a part of the other, so the shares of a heading need not be alike.
    """
    met = _apart(own[:, None, 0] + angle, theirs[None, :, 0]) <= _DEGREE
    return float((own[:, 1] * np.sqrt(np.minimum(met @ theirs[:, 1] / own[:, 1], 1.0))).sum())


def _apart(one: Array, other: Array | float) -> Array:
    return np.abs((one - other + math.pi / 2) % math.pi - math.pi / 2)
