"""From a product to its `Body`."""

from collections.abc import Hashable, Sequence
from hashlib import blake2b
from math import dist, hypot

import numpy as np
from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.limits import FARTHEST
from ifccheck.base.messages import _
from ifccheck.geometry.affine import (
    IDENTITY,
    Affine,
    Points,
    apply_all,
    compose,
    cross,
    dot,
    inverse,
    is_rigid,
    moved,
    scaled,
)
from ifccheck.geometry.measure import Measurement, NothingLeftError, measure, measure_plain
from ifccheck.geometry.polyhedron import NotClosedError, Polyhedron, joined, triangulated
from ifccheck.geometry.section import world_axes
from ifccheck.geometry.solid import Piece, meeting, span
from ifccheck.ifc.decomposition import children, reached
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes import faults
from ifccheck.ifc.shapes.coordinates import Coordinates
from ifccheck.ifc.shapes.drawn import disagreement, read_drawn
from ifccheck.ifc.shapes.items import Items
from ifccheck.ifc.shapes.kernel import product_mesh
from ifccheck.ifc.shapes.placements import Placements
from ifccheck.ifc.shapes.profiles import Profiles, profile_name
from ifccheck.ifc.shapes.representations import (
    hosts_by_relative,
    items_of,
    openings_by_host,
    parts_of,
    representations,
)
from ifccheck.model.body import Axis, Body, Mesh, Profile, Vector
from ifccheck.model.reason import Reason

_FITTING = 1 / 3  # of a member's longest part: a shorter one is a plate or a cleat on it
_MOST_CUTS = 200  # past which the kernel is too slow to be worth a better picture
_NO_TRIANGLES = np.zeros((0, 3), dtype=np.int32)


class _Measured(Struct, frozen=True, eq=False):
    """A measurement; for what is not a prism, also a mesh and whether that lacks its cuts."""

    measurement: Measurement
    mesh: Mesh | None = None
    uncut: bool = False


class BodyReader:
    """Reads the geometry of one file; the factors take its numbers to mm and radians.

    A faulty body gives a reason, and a faulty mesh None.
    """

    def __init__(self, file: Entity, length_factor: float, angle_factor: float) -> None:
        self._space = Coordinates(length_factor, angle_factor)
        self._placements = Placements(self._space)
        self._profiles = Profiles(self._space, file.schema)
        self._items = Items(self._space, self._profiles)
        self._openings = openings_by_host(file)
        self._hosts = hosts_by_relative(file, self._openings)
        self._measured: dict[Hashable, _Measured] = {}

    def body(self, product: Entity) -> Body:
        """Where a product lies and what it measures."""
        try:
            try:
                return self._body(product)
            except faults.MALFORMED:
                raise faults.malformed(product) from None
        except faults.GeometryError as error:
            message = _(
                "The geometry cannot be read: {fault}. Mend the element and export it again.",
                fault=str(error),
            )
            return Body(reasons=(Reason("bad_geometry", message),))

    def profile(self, profile: Entity) -> Profile:
        """An IfcProfileDef; only its name if it gives no usable outline."""
        try:
            return self._profiles.placed(profile)[0].profile
        except faults.GeometryError:
            return Profile(profile_name(profile) if profile.is_a("IfcProfileDef") else None, None)

    def placement(self, placement: Entity | None) -> Points:
        """An IfcObjectPlacement as a 4 × 4 matrix to the world. Raises ValueError if faulty."""
        matrix = np.eye(4)
        try:
            matrix[:3] = np.array(self._placements.world(placement)).T
        except faults.GeometryError as error:
            raise ValueError(str(error)) from None
        return matrix

    def mesh(self, product: Entity) -> Mesh | None:
        """Any product's body in world coordinates, less its openings."""
        try:
            world = self._placements.world(product.get_argument(5))
            bodies, _axis = representations(product)
            pieces = self._voided(product, world, self._items.pieces(items_of(bodies)))
            mesh = self._cut_mesh(product, bodies) if _worth_cutting(pieces) else None
            return _placed(mesh or _uncut_mesh(pieces), world)
        except (faults.GeometryError, *faults.MALFORMED):
            return None

    def corners(self, product: Entity) -> Mesh | None:
        """The vertices of a product's body before any cut, with no triangles: quick to have."""
        try:
            world = self._placements.world(product.get_argument(5))
            pieces = self._items.pieces(items_of(representations(product)[0]))
            solids = [solid for piece in pieces if (solid := piece.polyhedron()) is not None]
            points = Mesh(joined(solids).starts, _NO_TRIANGLES) if solids else None
            return _placed(points, world)
        except (faults.GeometryError, *faults.MALFORMED):
            return None

    def size(self, product: Entity) -> float:
        """About the greatest length (mm) of a product's own body; 0 if it cannot be read."""
        try:
            return span(self._items.pieces(items_of(representations(product)[0])))
        except (faults.GeometryError, *faults.MALFORMED):
            return 0.0

    def fittings(self, member: Entity, parts: Sequence[Entity]) -> set[int]:
        """The ids of those of a member's parts that are too short to be the member itself."""
        sizes = {part.id(): self.size(part) for part in parts}
        longest = max((self.size(member), *sizes.values()))
        return {key for key, size in sizes.items() if 0 < size < _FITTING * longest}

    def _body(self, product: Entity) -> Body:
        bodies, line = representations(product)
        parts = [] if bodies else parts_of(product)
        if not bodies and not parts and line is None:
            return Body()
        placement = self._placements.world(product.get_argument(5))
        drawn = None if line is None else read_drawn(line, placement, self._space, self._items)
        along = drawn.direction if drawn else None
        if parts:
            pieces = self._voided(product, placement, self._gathered(parts, placement))
            world = placement
            measured = _measure(pieces, _hint(along, world), product) if pieces else None
        else:
            world, measured = self._measure_items(product, items_of(bodies), placement, along)
        if measured is None and drawn is None:
            if line is not None:
                raise faults.no_size(line)
            return Body()
        ends, drawn_length = (drawn.ends, drawn.length) if drawn else (None, None)
        curved = drawn is not None and along is None
        if measured is None:
            return Body(drawn=ends, drawn_length=drawn_length, form="curved" if curved else "none")
        found = measured.measurement
        axis, length = _axis(found, world, placement[3], along)
        if not hypot(*axis.end) < FARTHEST:
            raise faults.not_finite(bodies[0] if bodies else product)
        form, warnings, mesh = found.form, found.warnings, None
        if form != "prism":
            cut = self._cut_mesh(product, bodies) if measured.uncut else None
            mesh = _placed(cut, placement) if cut else _placed(measured.mesh, world)
        elif curved:
            form = "curved"
        elif ends and (warning := disagreement(axis, *ends, found.section.extent)):
            warnings = (*warnings, warning)
        return Body(
            axis,
            found.arc or length,
            ends,
            drawn_length,
            found.section.profile,
            form,
            mesh,
            (Reason("tapered", found.cause),) if found.cause else (),
            warnings,
            found.web_opening,
            found.openings,
        )

    def _measure_items(
        self, product: Entity, items: Sequence[Entity], world: Affine, along: Vector | None
    ) -> tuple[Affine, _Measured | None]:
        """The body measured inside any mappings that keep its size, and where that is."""
        depth = 0
        while len(items) == 1 and items[0].is_a() == "IfcMappedItem":
            if (depth := depth + 1) > limits.NESTING:
                raise faults.endless(items[0])
            frame, inner = self._items.mapping(items[0])
            if not is_rigid(frame):
                break
            world, items = compose(world, frame), inner
        hint = _hint(along, world)
        if (entity_id := product.id()) in self._openings or entity_id in self._hosts:
            pieces = self._voided(product, world, self._items.pieces(items))
            if entity_id in self._openings or any(piece.cuts for piece in pieces):
                return world, _measure(pieces, hint, items[0]) if pieces else None
        key = (hint, *[item.id() for item in items])
        measured = self._measured.get(key)
        if measured is None and (pieces := self._items.pieces(items)):
            if plain := measure_plain(pieces):
                measured = _Measured(plain)
            else:
                content = (hint, _content(pieces) or key)
                measured = self._measured.get(content) or _measure(pieces, hint, items[0])
                self._measured[content] = measured
            # An extrusion that is not mapped is seldom shared, and quick to read again.
            if depth or not plain or isinstance(pieces[0].shape, Polyhedron):
                self._measured[key] = measured
        return world, measured

    def _voided(self, product: Entity, world: Affine, pieces: list[Piece]) -> list[Piece]:
        """The pieces, which `world` places, less the product's openings and its relatives'."""
        cuts = self._cuts(product, world)
        if hosts := self._hosts.get(product.id()):
            # What trims a fitting is often the very shape of the member that it is fitted to.
            inside = {part.id() for part in reached(product, children)}
            apart = self.fittings(product, [host for host in hosts if host.id() in inside])
            others = (self._cuts(host, world) for host in hosts if host.id() not in apart)
            cuts += meeting([cut for found in others for cut in found], pieces)
        return [piece.without(cuts) for piece in pieces]

    def _cuts(self, host: Entity, world: Affine) -> list[Piece]:
        openings = self._openings.get(host.id(), ())
        return [cut for opening in openings for cut in self._pieces(opening, world)]

    def _gathered(self, parts: Sequence[Entity], world: Affine) -> list[Piece]:
        """The solids of several products, less their openings."""
        pieces = []
        for part in parts:
            pieces += self._voided(part, world, self._pieces(part, world))
        return pieces

    def _pieces(self, product: Entity, world: Affine) -> list[Piece]:
        """A product's solids, in the coordinates that `world` places."""
        items = items_of(representations(product)[0])
        if not items:
            return []
        frame = compose(inverse(world), self._placements.world(product.get_argument(5)))
        return [piece.mapped(frame) for piece in self._items.pieces(items)]

    def _cut_mesh(self, product: Entity, bodies: list[Entity]) -> Mesh | None:
        """The kernel's mesh in the product's own placement; None if it cannot be had."""
        if len(bodies) != 1:
            return None
        try:
            return product_mesh(product, bodies[0], self._space.length_factor)
        except (faults.GeometryError, *faults.MALFORMED):
            return None


def _hint(along: Vector | None, world: Affine) -> Vector | None:
    """The drawn direction in the body's own coordinates, rounded so that members can share it."""
    if along is None:
        return None
    x, y, z = dot(world[0], along), dot(world[1], along), dot(world[2], along)
    # Rounding to whole numbers is several times quicker than to decimals.
    return round(100 * x) / 100, round(100 * y) / 100, round(100 * z) / 100


def _content(pieces: Sequence[Piece]) -> bytes | None:
    """A digest of plain meshes, which exporters often repeat instead of sharing."""
    digest = blake2b(digest_size=16)
    for piece in pieces:
        if not isinstance(piece.shape, Polyhedron) or piece.planes or piece.cuts or piece.bent:
            return None
        digest.update(piece.shape.starts.tobytes())
        digest.update(piece.shape.face.tobytes())
    return digest.digest()


def _measure(pieces: Sequence[Piece], hint: Vector | None, item: Entity) -> _Measured:
    try:
        found = measure(pieces, hint)
        if found.form == "prism":
            return _Measured(found)
        uncut = found.section.thin_walled and _worth_cutting(pieces)
        return _Measured(found, _uncut_mesh(pieces), uncut)
    except NotClosedError:
        raise faults.GeometryError(
            _("{entity} is not a closed solid", entity=faults.label(item))
        ) from None
    except NothingLeftError:
        raise faults.GeometryError(_("{entity} has no volume", entity=faults.label(item))) from None
    except faults.MALFORMED:
        raise faults.not_a_solid(item) from None


def _worth_cutting(pieces: Sequence[Piece]) -> bool:
    return 0 < sum(len(piece.cuts) for piece in pieces) <= _MOST_CUTS


def _uncut_mesh(pieces: Sequence[Piece]) -> Mesh | None:
    solids = [solid for piece in pieces if (solid := piece.polyhedron()) is not None]
    return triangulated(joined(solids)) if solids else None


def _placed(mesh: Mesh | None, world: Affine) -> Mesh | None:
    if mesh is None or world is IDENTITY:
        return mesh
    mirrored = dot(cross(world[0], world[1]), world[2]) < 0
    triangles = mesh.triangles[:, ::-1] if mirrored else mesh.triangles
    return Mesh(apply_all(world, mesh.vertices), triangles)


def _axis(
    found: Measurement, world: Affine, origin: Vector, along: Vector | None
) -> tuple[Axis, float]:
    """The axis in the world, and its length.

    It runs the way the member was drawn; else from the end at the product's `origin`, if one is.
    """
    x, y, run, start = compose(world, found.frame)
    length = hypot(*run)
    z, end = scaled(run, 1 / length), moved(start, run, 1.0)
    if along is not None:
        backwards = dot(z, along) < 0
    else:
        beyond = dist(end, origin)
        backwards = (
            beyond < found.section.extent + 0.25 * length and beyond < dist(start, origin) - 1
        )
    if backwards:
        start, end, z = end, start, scaled(z, -1.0)
    return Axis(start, end, *world_axes(found.section, x, y, z)), length
