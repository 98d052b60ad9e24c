"""Operations on areas in plan that do not depend on where the model lies.

Set operations snap to a fine grid. In plain floating point, edges that all but coincide, as a
slab's and a beam's do, now and then give a whole piece too many or too few.
"""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Shapes


def union(areas: Sequence[BaseGeometry] | Shapes) -> BaseGeometry:
    return _areas(shapely.union_all(areas, grid_size=tol.GRID))


def intersection(one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return _areas(shapely.intersection(_areas(one), _areas(other), grid_size=tol.GRID))


def difference(one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return _areas(shapely.difference(_areas(one), _areas(other), grid_size=tol.GRID))


def least_box(area: BaseGeometry) -> BaseGeometry:
    """The least rectangle round an area, moved near the origin: far from it, digits are lost."""
    corner = shapely.get_coordinates(area)[0]
    return shapely.transform(area, lambda points: points - corner).oriented_envelope


def _areas(shape: BaseGeometry) -> BaseGeometry:
    """Without the lines and points that an operation leaves, and no longer tied to the grid."""
    parts = shapely.get_parts(shapely.get_parts(shape))
    return shapely.MultiPolygon(shapely.set_precision(parts[shapely.area(parts) > 0], 0).tolist())
