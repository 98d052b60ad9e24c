"""Whether the model shows a building to be closed, as the standard's tables need it to be."""

from collections.abc import Sequence
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.loading.decks import is_girt
from ifccheck.analysis.frame.loading.layers import ends_of
from ifccheck.analysis.frame.loading.wind.shape import Shape
from ifccheck.analysis.frame.polygons import union
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.solids import Solid


def is_walled(shape: Shape, parts: Sequence[Part], solids: Sequence[Solid]) -> bool:
    """Whether walls or girts run along most of each side. A fascia round the roof is no wall."""
    middle = shape.ground + shape.building.h / 2 + tol.SAME_EAVES
    girts = [part for part in parts if is_girt(part) and part.middle[2] <= middle]
    plans: list[BaseGeometry] = [shapely.LineString(ends) for ends in ends_of(girts)[:, :, :2]]
    plans += [one.plan for one in solids if one.kind == "wall" and one.bottom <= middle <= one.top]
    near = [plan for plan in plans if plan.dwithin(shape.plan.outline, tol.IN_WALL)]
    closed = union([plan.buffer(tol.IN_WALL) for plan in near])
    sides = map(shapely.LineString, pairwise(shape.plan.outline.coords))
    return all(side.intersection(closed).length >= tol.WALLED * side.length for side in sides)
