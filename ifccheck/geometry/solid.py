"""A body as the union of pieces, each perhaps with other pieces cut from it."""

from collections.abc import Sequence
from math import hypot

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.geometry.affine import (
    AXES,
    Affine,
    Points,
    apply,
    compose,
    cross,
    dot,
    moved,
    scaled,
    unit,
)
from ifccheck.geometry.polyhedron import Polyhedron, clipped, sliced, swept
from ifccheck.geometry.rings import Region, subtracted
from ifccheck.geometry.section import CrossSection
from ifccheck.model.body import Vector

Plane = tuple[Vector, float]
"""A unit normal and an offset: material is kept where point · normal ≤ offset."""


class Extrusion(Struct, frozen=True, eq=False):
    """A section in the xy plane of `frame`, swept along the whole of the frame's z vector."""

    section: CrossSection
    frame: Affine

    @property
    def volume(self) -> float:
        return self.section.area * hypot(*self.frame[2])


class Piece(Struct, frozen=True, eq=False):
    """A `shape`, less what lies beyond `planes` and inside `cuts`.

    A section swept along a curve has that section in `bent`, with the curve's length.
    """

    shape: Extrusion | Polyhedron
    planes: tuple[Plane, ...] = ()
    cuts: tuple["Piece", ...] = ()
    bent: tuple[CrossSection, float] | None = None

    def mapped(self, affine: Affine) -> "Piece":
        shape = self.shape
        return Piece(
            Extrusion(shape.section, compose(affine, shape.frame))
            if isinstance(shape, Extrusion)
            else shape.mapped(affine),
            tuple(_mapped_plane(plane, affine) for plane in self.planes),
            tuple(cut.mapped(affine) for cut in self.cuts),
            self.bent,
        )

    def without(self, cuts: Sequence["Piece"]) -> "Piece":
        return replace(self, cuts=(*self.cuts, *cuts))

    def polyhedron(self, planes: Sequence[Plane] = ()) -> Polyhedron | None:
        """What the piece's planes, and any others, leave of its shape; its cuts are not made."""
        solid: Extrusion | Polyhedron | None = self.shape
        if isinstance(solid, Extrusion):
            x, y, z, origin = solid.frame
            solid = swept(
                solid.section.profile.rings, (solid.frame, (x, y, z, moved(origin, z, 1)))
            )
        for normal, offset in (*self.planes, *planes):
            if solid is not None:
                solid = clipped(solid, normal, offset)
        return solid


def span(pieces: Sequence[Piece]) -> float:
    """The diagonal of the box round some pieces, uncut."""
    if len(pieces) == 1 and isinstance(shape := pieces[0].shape, Extrusion):
        return hypot(*shape.frame[2], shape.section.extent)
    box = _box(pieces)
    return 0.0 if box is None else float(np.linalg.norm(box[1] - box[0]))


def meeting(cuts: Sequence[Piece], pieces: Sequence[Piece]) -> list[Piece]:
    """Those `cuts` whose box overlaps that of the `pieces`."""
    own = _box(pieces)

    def meets(cut: Piece) -> bool:
        box = _box([cut])
        return bool(own and box and (box[0] < own[1]).all() and (own[0] < box[1]).all())

    return list(filter(meets, cuts))


def _box(pieces: Sequence[Piece]) -> tuple[Points, Points] | None:
    corners = [solid.starts for piece in pieces if (solid := piece.polyhedron()) is not None]
    if not corners:
        return None
    points = np.concatenate(corners)
    return points.min(axis=0), points.max(axis=0)


def _mapped_plane(plane: Plane, affine: Affine) -> Plane:
    (a, b, c), offset = plane
    x, y, z, _ = affine
    # Normals go by the inverse transpose, which differs from the map once it stretches.
    normal = moved(moved(scaled(cross(y, z), a), cross(z, x), b), cross(x, y), c)
    normal = unit(scaled(normal, dot(cross(x, y), z)))
    return normal, dot(normal, apply(affine, scaled(plane[0], offset)))


class Carved(Struct, frozen=True, eq=False):
    """A piece ready for slicing."""

    solid: Polyhedron
    cuts: tuple["Carved", ...] = ()

    def at(self, z: float) -> list[Region]:
        """The solid parts in the plane at height `z`."""
        parts = sliced(self.solid, z)
        if not parts or not self.cuts:
            return parts
        return subtracted(parts, [part for cut in self.cuts for part in cut.at(z)])

    def mapped(self, affine: Affine) -> "Carved":
        return Carved(self.solid.mapped(affine), tuple(cut.mapped(affine) for cut in self.cuts))

    def solids(self) -> list[Polyhedron]:
        """Its own polyhedron and those of all its cuts."""
        return [self.solid, *(solid for cut in self.cuts for solid in cut.solids())]


def carved(piece: Piece, box: Sequence[Plane] = ()) -> Carved | None:
    """The piece within a box, if any of it is, with its cuts trimmed to its own box."""
    solid = piece.polyhedron(box)
    if solid is None:
        return None
    if not piece.cuts:
        return Carved(solid)
    lows, highs = solid.starts.min(axis=0).tolist(), solid.starts.max(axis=0).tolist()
    own = [(axis, high + 1) for axis, high in zip(AXES, highs, strict=True)]
    own += [(scaled(axis, -1), 1 - low) for axis, low in zip(AXES, lows, strict=True)]
    return Carved(solid, tuple(filter(None, (carved(cut, own) for cut in piece.cuts))))
