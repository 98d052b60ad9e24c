"""Plates and bolts, found by place and measured from the end of a member."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, table
from ifccheck.analysis.frame.topology.joints import Station
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.geometry.affine import dot, minus
from ifccheck.model.body import Vector


class EndPlate(NamedTuple):
    """It is `stiff` if it is as thick as its member's flange. `outstand` is how far (mm) it
    reaches past the section along x and y, on the side that it reaches most."""

    stiff: bool
    outstand: tuple[float, float]


class Hardware:
    """Solids, each given by its corners."""

    def __init__(self, solids: Sequence[Array]) -> None:
        self._solids = solids
        self._tree = cKDTree(table(points.mean(axis=0) for points in solids))

    def near(self, point: Vector, reach: float) -> list[Array]:
        return [self._solids[row] for row in sorted(self._tree.query_ball_point(point, reach))]

    def across(self, end: Station) -> Iterator[EndPlate]:
        """The plates that close an end and cover its section, be it cut square or on a slope."""
        flange, half = flange_of(end.prism), np.array(end.prism.properties.half)
        for plate in self.near(solid_end(end), tol.CONNECTION + end.prism.depth) if flange else ():
            points = local(end, plate)
            spread = points - points.mean(axis=0)
            normal = np.linalg.eigh(spread.T @ spread)[1][:, 0]
            faces = points @ normal
            thickness, slant = float(np.ptp(faces)), float(np.abs(normal[:2]) @ half)
            closes = max(faces.min(), -faces.max()) <= slant + tol.WELD_GAP
            beyond = np.array([-points.min(axis=0)[:2], points.max(axis=0)[:2]]) - half
            flat = abs(normal[2]) > tol.COLUMN_UPRIGHT and thickness < tol.THICKEST_PLATE
            if flat and closes and beyond.min() > -tol.FLUSH:
                x, y = beyond.max(axis=0).tolist()
                yield EndPlate(thickness > flange - tol.EPS, (x, y))

    def laps_web(self, end: Station) -> bool:
        """Whether a tab or a cleat lies against the web at an end, between the flanges."""
        half = end.prism.properties.half
        web = half[0] if end.prism.shape != "I" else 0.0
        for plate in self.near(solid_end(end), tol.CONNECTION):
            points = local(end, plate)
            low, high = points.min(axis=0), points.max(axis=0)
            within = max(-low[1], high[1]) < half[1] and high[1] - low[1] > half[1] / 2
            against = low[0] < web + tol.FLUSH and high[0] > -web - tol.FLUSH
            if within and against and low[2] < tol.FLUSH and high[2] > tol.BOLT_ROW:
                return True
        return False


def flange_of(prism: Prism) -> float:
    """The thickness (mm) of a flange or of a tube's wall; 0 if it has none."""
    match = prism.member.identity.section
    return (match.dimensions.tf or match.dimensions.tw or 0.0) if match else 0.0


def solid_end(end: Station) -> Vector:
    """Where a member's solid ends, which may be short of its joint."""
    axis = end.prism.member.element.body.axis
    return end.point if axis is None else axis.end if end.end else axis.start


def local(end: Station, points: Array) -> Array:
    """Points from the middle of an end's section: along its x and y, and into the member."""
    prism = end.prism
    axes = np.array([prism.x, prism.y, end.inwards])
    found: Array = (points - solid_end(end)) @ axes.T - np.array([*prism.properties.centre, 0.0])
    return found


def inside(prism: Prism, point: Vector, margin: float) -> bool:
    """Whether a point is within `margin` mm of the box around a member's solid."""
    axis = prism.member.element.body.axis
    if axis is None:
        return False
    offset, run = minus(point, axis.start), minus(axis.end, axis.start)
    length, size = dot(run, run) ** 0.5, prism.properties
    return -margin <= dot(offset, run) / length <= length + margin and all(
        abs(dot(offset, across) - centre) <= half + margin
        for across, centre, half in zip((axis.x, axis.y), size.centre, size.half, strict=True)
    )
