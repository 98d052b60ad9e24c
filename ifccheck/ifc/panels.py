"""The proportions of a flat body, which tell a deck, a slab or a wall whatever its class."""

from collections.abc import Sequence

import numpy as np
from msgspec import Struct

from ifccheck.model.body import Mesh

_FLAT = 3.0  # width over thickness: a stockier body is a bar or a block
_LYING = 0.5  # of a face's normal, upwards: a steeper one is a wall's


class Panel(Struct, frozen=True):
    """A flat body's size in its own plane (mm), and whether it is `lying` or stands on edge."""

    width: float
    length: float
    lying: bool


def panel_of(mesh: Mesh | None) -> Panel | None:
    """A body measured square to its largest face; None unless it is flat."""
    if mesh is None or not len(mesh.triangles) or not np.isfinite(mesh.vertices).all():
        return None
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    if not areas[largest := int(areas.argmax())]:
        return None
    normal, face = normals[largest] / areas[largest], corners[largest]
    edges = face - np.roll(face, 1, axis=0)
    boxes = (
        np.ptp(mesh.vertices @ np.array([edge, np.cross(normal, edge)]).T, axis=0).tolist()
        for edge in edges / np.linalg.norm(edges, axis=1, keepdims=True)
    )
    width, length = sorted(min(boxes, key=lambda box: box[0] * box[1]))
    if width < _FLAT * np.ptp(mesh.vertices @ normal):
        return None
    return Panel(width, length, bool(abs(normal[2]) > _LYING))


def joined(meshes: Sequence[Mesh]) -> Mesh:
    """Several bodies as one."""
    firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)], dtype=np.int32)
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([m.triangles + first for m, first in zip(meshes, firsts, strict=False)]),
    )
