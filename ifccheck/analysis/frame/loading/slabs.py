"""What a slab's body and names tell of how it spans and what it weighs."""

import math
import re
from collections.abc import Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array
from ifccheck.analysis.frame.directions import commonest
from ifccheck.analysis.frame.polygons import intersection
from ifccheck.analysis.frame.topology.solids import Solid
from ifccheck.fields.spelling import fold

# "Nervurada" is not here: such a slab is as often ribbed both ways.
_RIBBED = re.compile(
    r"(steel|metal|composite)deck|ribbed|hollowcore|alveolar|trelicad|vigota|unidirecional|oneway"
)
_BOTH_WAYS = re.compile(r"waffle|cubeta|bidirecional|twoway")
_SHEET = re.compile(r"sheet|telha|grating|gradedepiso|timber|wood|madeira")


class Ribs(Struct, frozen=True, eq=False):
    """A `plan` that spans one way: at `angle` (radians) from X, if its body shows that."""

    plan: BaseGeometry
    angle: float | None


def find_ribs(slabs: Sequence[Solid]) -> list[Ribs]:
    """The slabs that plainly span one way, those of known direction first."""
    solid = shapely.STRtree([slab.plan for slab in slabs if slab.unit_weight])
    found = []
    for slab in slabs:
        angle = _rib_angle(slab)
        sheet = _SHEET.search(_names(slab)) or slab.element.ifc_class == "IfcRoof"
        # Boards or sheeting on concrete are only its finish.
        bare = sheet and not len(solid.query(slab.plan.representative_point(), "intersects"))
        if angle is not None or bare or is_called_ribbed(slab):
            found.append(Ribs(slab.plan, angle))
    return sorted(found, key=lambda ribs: ribs.angle is None)


def is_called_ribbed(slab: Solid) -> bool:
    names = _names(slab)
    return bool(_RIBBED.search(names)) and not _BOTH_WAYS.search(names)


def _names(slab: Solid) -> str:
    element = slab.element
    names = (element.name, element.type_name, *(material.name for material in element.materials))
    return " ".join(fold(name) for name in names if name)


def _faces(slab: Solid) -> tuple[Array, Array]:
    """The centre of each triangle of a level slab, and its normal times its area."""
    mesh = slab.element.body.mesh
    if mesh is None or math.hypot(*slab.tilt[:2]) > tol.FALL:
        return np.zeros((0, 3)), np.zeros((0, 3))
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    return corners.mean(axis=1), normals


def _rib_angle(slab: Solid) -> float | None:
    """The direction of the ribs or cores, whose sides lie within the plan and all face one way."""
    centres, normals = _faces(slab)
    sides = np.hypot(*normals[:, :2].T)
    inner = sides > tol.FRAMES_IN * np.linalg.norm(normals, axis=1)
    inner[inner] = ~shapely.dwithin(slab.plan.boundary, shapely.points(centres[inner, :2]), tol.LAP)
    if sides[inner].sum() < tol.RIBBED * slab.plan.area:
        return None
    angles, sides = np.arctan2(normals[inner, 1], normals[inner, 0]), sides[inner]
    across = float(angles[commonest(angles, sides, math.pi)])
    alike = np.abs(np.sin(angles - across)) < tol.PARALLEL
    along = (across + math.pi / 2 + tol.SKEW) % math.pi - tol.SKEW
    return along if sides[alike].sum() > tol.ONE_WAY_RIBS * sides.sum() else None


def _own_weight(slab: Solid) -> float:
    """In MPa, less the ribs and voids that its body shows or its name tells of."""
    centres, normals = _faces(slab)
    mean = abs(float((centres[:, 2] - slab.bottom) @ normals[:, 2])) / slab.plan.area
    if tol.THINNEST_MEAN * slab.thickness < mean < slab.thickness - tol.TOUCH:
        return slab.unit_weight * mean
    return slab.unit_weight * slab.thickness * (tol.LIGHT_SLAB if is_called_ribbed(slab) else 1.0)


def lies_over(plan: BaseGeometry, slab: Solid) -> bool:
    """Whether `plan` takes in most of a slab's."""
    return plan is slab.plan or (
        plan.intersects(slab.plan)
        and intersection(plan, slab.plan).area > tol.INFILL * slab.plan.area
    )


def stacked_weight(slab: Solid, slabs: Sequence[Solid]) -> float:
    """The weight (MPa) of a slab with the layers among `slabs` that lie on it or under it.

    One that is drawn twice in the same place weighs once.
    """
    x, y = slab.plan.centroid.coords[0]
    layers = sorted(
        (other for other in slabs if other.unit_weight and lies_over(other.plan, slab)),
        key=lambda other: (other.heights(x, y)[0], -other.thickness),
    )
    weight, reached = 0.0, -math.inf
    for layer in layers:
        bottom, top = layer.heights(x, y)
        if top > max(bottom, reached):
            weight += _own_weight(layer) * (top - max(bottom, reached)) / layer.thickness
        reached = max(reached, top)
    return weight
