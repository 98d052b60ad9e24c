"""The proportions of a flat body, which tell a deck, a slab or a wall whatever its class."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np
from msgspec import Struct

from ifccheck.catalog.materials import read_material
from ifccheck.fields.spelling import fold
from ifccheck.model.body import Mesh, Vector
from ifccheck.model.element import Material

_FLAT = 3.0  # width over thickness: a stockier body is a bar or a block
_LYING = 0.5  # of a face's normal, upwards: a steeper one is a wall's
_CAVITY = 100.0  # mm: layers that are farther apart are different walls
_SAME_SIZE = 20.0  # mm
_STONY = re.compile(r"mason|alvenaria|brick|block|bloco|tijolo|mauer")
_CALLED = re.compile(r"wall|parede|slab|laje|floor|piso")


class Panel(Struct, frozen=True):
    """A flat body's sizes (mm), its `middle`, and whether it is `lying` or stands on edge."""

    width: float
    length: float
    thickness: float
    middle: Vector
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
    thickness = float(np.ptp(mesh.vertices @ normal))
    if width < _FLAT * thickness:
        return None
    x, y, z = ((mesh.vertices.min(axis=0) + mesh.vertices.max(axis=0)) / 2).tolist()
    return Panel(width, length, thickness, (x, y, z), bool(abs(normal[2]) > _LYING))


def is_massive(materials: Sequence[Material], names: Iterable[str | None]) -> bool:
    """Whether it is of concrete or masonry or, with no material, is called a wall or a slab."""
    if materials:
        return any(map(_is_stony, materials))
    return any(_CALLED.search(fold(name)) for name in names if name)


@lru_cache(maxsize=256)
def _is_stony(material: Material) -> bool:
    texts = (material.name, material.category or "")
    return any(read_material(it).kind == "concrete" or _STONY.search(fold(it)) for it in texts)


def layered(panels: Mapping[int, Panel]) -> Iterator[list[int]]:
    """The keys of each set of panels of one size that lie face to face."""
    alike: dict[tuple[int, int, bool], list[list[int]]] = defaultdict(list)
    for key, panel in sorted(panels.items(), key=lambda item: item[1].middle):
        size = round(panel.width / _SAME_SIZE), round(panel.length / _SAME_SIZE), panel.lying
        stack = next((one for one in alike[size] if _touch(panels[one[-1]], panel)), None)
        if stack is None:
            alike[size].append(stack := [])
        stack.append(key)
    return (sorted(stack) for stacks in alike.values() for stack in stacks)


def _touch(one: Panel, other: Panel) -> bool:
    return math.dist(one.middle, other.middle) <= (one.thickness + other.thickness) / 2 + _CAVITY


def joined(meshes: Sequence[Mesh]) -> Mesh:
    """Several bodies as one."""
    firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)], dtype=np.int32)
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([m.triangles + first for m, first in zip(meshes, firsts, strict=False)]),
    )
