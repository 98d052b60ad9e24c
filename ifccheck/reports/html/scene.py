"""The model for the 3D view, in metres from its own middle: see solids.js.

Far from the origin, 32-bit coordinates would be coarser than a flange is thick.
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import cast

import numpy as np
from numpy.typing import NDArray

from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.rings import area, triangulate
from ifccheck.model.body import Body, Mesh, Ring, Vector
from ifccheck.model.checked import CheckedModel
from ifccheck.model.frame import Frame, Span
from ifccheck.model.inputs import Inputs
from ifccheck.reports.html.bundle import floats, integers
from ifccheck.reports.html.wind import wind_views

_METRES = 1e-3
_DETAIL = 0.008  # of a section's size: fillets and arcs are drawn no finer
_NO_TRIANGLES = np.zeros((0, 3), dtype=np.int32)


def scene(checked: CheckedModel) -> dict[str, object]:
    """The members' shapes and the analysis's marks."""
    shapes, origin = solids([element.body for element in checked.model.elements])
    return shapes | analysis_marks(checked, origin)


def solids(bodies: Sequence[Body]) -> tuple[dict[str, object], NDArray[np.float64]]:
    """Prisms as a profile and a frame each, and other shapes as meshes; and their origin, in mm."""
    profiles: dict[tuple[Ring, ...], int] = {}
    numbers: dict[int, int] = {}  # by id, to hash a shared outline only once
    prisms: list[int] = []
    frames: list[float] = []
    meshes = {}
    for index, body in enumerate(bodies):
        axis, rings = body.axis, body.profile.rings if body.profile else ()
        if body.mesh is not None and len(body.mesh.vertices):
            meshes[index] = body.mesh
        elif axis and rings:
            if id(rings) not in numbers:
                numbers[id(rings)] = profiles.setdefault(rings, len(profiles))
            prisms += index, numbers[id(rings)]
            frames += *axis.start, *axis.end, *axis.x, *axis.y
        elif line := (axis.start, axis.end) if axis else body.drawn:
            meshes[index] = Mesh(np.array(line, dtype=np.float64), _NO_TRIANGLES)
    meshes = {index: mesh for index, mesh in meshes.items() if _in_range(mesh.vertices).all()}
    placed = np.array(frames, dtype=np.float64).reshape(-1, 4, 3)
    in_range = _in_range(placed).all(axis=(1, 2))
    placed = placed[in_range]
    anchors = np.vstack([placed[:, 0], *(mesh.vertices[:1] for mesh in meshes.values())])
    origin = np.sort(anchors, axis=0)[len(anchors) // 2] if len(anchors) else np.zeros(3)
    placed[:, :2] = (placed[:, :2] - origin) * _METRES
    return {
        "profiles": [_profile(rings) for rings in profiles],
        "prisms": integers(prisms).reshape(-1, 2)[in_range],
        "frames": floats(placed),
        **_meshes(meshes, origin),
    }, origin


def in_metres(points: Sequence[Vector], origin: NDArray[np.float64]) -> list[list[float]]:
    """Points of the model as the scene has them."""
    placed = (np.array(points).reshape(-1, 3) - origin) * _METRES
    return cast(list[list[float]], np.nan_to_num(placed).round(3).tolist())


def _in_range(coordinates: NDArray[np.float64]) -> NDArray[np.bool_]:
    return np.abs(coordinates) < FARTHEST


def _profile(rings: tuple[Ring, ...]) -> dict[str, object]:
    """The outline with fewer points, though never so few that a thin wall loses its shape."""
    import shapely

    lines = shapely.MultiLineString([(*ring, ring[0]) for ring in rings])
    left, bottom, right, top = lines.bounds
    wall = 2 * abs(area(rings)) / (lines.length or 1.0)
    plain = shapely.simplify(lines, min(_DETAIL * max(right - left, top - bottom), wall / 3))
    outline = tuple(tuple(line.coords)[:-1] for line in shapely.get_parts(plain))
    return {
        "rings": [[(round(x / 1e3, 5), round(y / 1e3, 5)) for x, y in ring] for ring in outline],
        "cap": np.ravel(triangulate(outline)).tolist(),
    }


def _meshes(meshes: Mapping[int, Mesh], origin: NDArray[np.float64]) -> dict[str, object]:
    vertices = np.vstack([np.zeros((0, 3)), *(mesh.vertices for mesh in meshes.values())])
    counts = [(index, len(mesh.vertices), len(mesh.triangles)) for index, mesh in meshes.items()]
    return {
        "meshes": integers(np.array(counts)),
        "vertices": floats((vertices - origin) * _METRES),
        "triangles": integers(np.vstack([_NO_TRIANGLES, *(m.triangles for m in meshes.values())])),
    }


def analysis_marks(checked: CheckedModel, origin: NDArray[np.float64]) -> dict[str, object]:
    """Joints, supports and findings as markers, and each member's line between its work points.

    `bars` are the lines of each difference from an analysis program's model that has any.
    """
    indices = {member.entity_id: index for index, member in enumerate(checked.results.members)}
    frame = checked.results.analysis or Frame(connected=0, total=0)
    local = partial(in_metres, origin=origin)
    marks: list[tuple[str, Vector, Sequence[int]]] = [
        (joint.kind, joint.position, joint.members) for joint in frame.joints
    ]
    marks += [("finding", one.position, one.members) for one in frame.findings if one.position]
    starts = local([span.start for span in frame.spans])
    ends = local([span.end for span in frame.spans])
    linking = checked.results.linking
    return {
        "bars": [
            {"alone": not one.members, "lines": [local(line) for line in one.lines]}
            for one in (linking.differences if linking else ())
            if one.lines
        ],
        "wind": wind_views(frame.wind, local),
        "markers": [
            {"kind": kind, "position": at, "members": [indices[m] for m in ids if m in indices]}
            for (kind, _, ids), at in zip(marks, local([mark[1] for mark in marks]), strict=True)
        ],
        "spans": {
            index: {"ends": (start, end), "lengths": _lengths(span, checked.members[index].inputs)}
            for span, start, end in zip(frame.spans, starts, ends, strict=True)
            if (index := indices.get(span.member)) is not None
        },
    }


def _lengths(span: Span, inputs: Inputs) -> dict[str, int]:
    """The unbraced lengths in mm: the user's where given, else the inferred ones."""
    # With the user's own forces, a member takes few inferred lengths; its record lists those.
    inferred = {} if inputs.demands else {"Lx": span.Lx, "Ly": span.Ly, "Lb": span.Lb}
    lengths = {name: inputs.design.get(name, inferred.get(name)) for name in ("Lx", "Ly", "Lb")}
    return {name: round(value) for name, value in lengths.items() if isinstance(value, float | int)}
