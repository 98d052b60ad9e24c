"""Sections, and their properties from the rectangles that make them (mm)."""

import math
from typing import NamedTuple

import numpy as np

from samples import profiles


class Section(NamedTuple):
    """`centroid` is measured from the middle of the box `b` by `d`, where IFC has its origin."""

    profile: profiles.Profile
    b: float
    d: float
    A: float
    Ix: float
    Iy: float
    J: float
    centroid: tuple[float, float] = (0.0, 0.0)


def _of_plates(profile, b, d, plates):
    """Each plate is its centre's x and y, its width and its height."""
    A = sum(w * h for _x, _y, w, h in plates)
    cx, cy = (sum(plate[n] * plate[2] * plate[3] for plate in plates) / A for n in (0, 1))
    Ix = sum(w * h * (h**2 / 12 + (y - cy) ** 2) for _x, y, w, h in plates)
    Iy = sum(w * h * (w**2 / 12 + (x - cx) ** 2) for x, _y, w, h in plates)
    J = sum(max(w, h) * min(w, h) ** 3 / 3 for _x, _y, w, h in plates)
    return Section(profile, b, d, A, Ix, Iy, J, (cx, cy))


def i_shape(d, b, tw, tf):
    plates = [(0, (d - tf) / 2, b, tf), (0, (tf - d) / 2, b, tf), (0, 0, tw, d - 2 * tf)]
    return _of_plates(profiles.i_shape(None, d, b, tw, tf), b, d, plates)


def channel(d, b, tw, tf):
    plates = [(0, (d - tf) / 2, b, tf), (0, (tf - d) / 2, b, tf), ((tw - b) / 2, 0, tw, d - 2 * tf)]
    return _of_plates(profiles.channel(None, d, b, tw, tf), b, d, plates)


def tee(d, b, t):
    plates = [(0, (d - t) / 2, b, t), (0, -t / 2, t, d - t)]
    return _of_plates(profiles.tee(None, d, b, t, t), b, d, plates)


def angle(b, t):
    plates = [((t - b) / 2, 0, t, b), (t / 2, (t - b) / 2, b - t, t)]
    return _of_plates(profiles.angle(None, b, b, t), b, b, plates)


def box(d, b, t):
    """Its corners are rounded, to twice its wall outside."""

    def solid(d, b, r):
        corner, arm = (1 - math.pi / 4) * r**2, 0.2234 * r
        Ix, Iy = (w * h**3 / 12 - 4 * corner * (h / 2 - arm) ** 2 for w, h in ((b, d), (d, b)))
        return np.array([b * d - 4 * corner, Ix, Iy])

    A, Ix, Iy = (solid(d, b, 2 * t) - solid(d - 2 * t, b - 2 * t, t)).tolist()
    J = 2 * t * (b - t) ** 2 * (d - t) ** 2 / (b + d - 2 * t)
    return Section(profiles.rectangular_tube(None, d, b, t, 2 * t), b, d, A, Ix, Iy, J)


def pipe(d, t):
    inner = d - 2 * t
    A, inertia = math.pi * (d**2 - inner**2) / 4, math.pi * (d**4 - inner**4) / 64
    profile = profiles.circular_tube(None, d, t) if inner else profiles.rod(None, d)
    return Section(profile, d, d, A, inertia, inertia, 2 * inertia)


def rod(d):
    return pipe(d, d / 2)
