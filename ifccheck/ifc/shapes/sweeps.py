"""Solids made by sweeping a profile: along a line, about an axis or along a curve."""

from itertools import pairwise
from math import ceil, cos, dist, hypot, pi, sin

from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.affine import (
    Affine,
    X,
    Y,
    Z,
    across,
    any_across,
    apply_all,
    compose,
    cross,
    dot,
    minus,
    moved,
    scaled,
    turn,
    unit,
)
from ifccheck.geometry.form import CAMBER
from ifccheck.geometry.polyhedron import in_xy_plane, lofted, swept
from ifccheck.geometry.rings import Region, bounds
from ifccheck.geometry.section import CrossSection, Placed
from ifccheck.geometry.solid import Extrusion, Piece
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.coordinates import Coordinates
from ifccheck.ifc.shapes.curves import Path, between, curve_points, path_bow, path_length
from ifccheck.ifc.shapes.faults import no_size
from ifccheck.ifc.shapes.parametric import pipe
from ifccheck.ifc.shapes.profiles import Profiles
from ifccheck.model.body import Ring, Vector


def extruded(item: Entity, space: Coordinates, profiles: Profiles) -> Piece:
    get = item.get_argument
    section, (x, y, _, origin) = profiles.placed(get(0))
    run = _run(item, space)
    return Piece(Extrusion(section, compose(space.frame(get(1)), (x, y, run, origin))))


def _run(extrusion: Entity, space: Coordinates) -> Vector:
    direction = space.direction(extrusion.get_argument(2))
    if abs(direction[2]) < 1e-6:
        raise no_size(extrusion)
    return scaled(direction, space.size(extrusion, 3))


def tapered(item: Entity, space: Coordinates, profiles: Profiles) -> Piece:
    get = item.get_argument
    start, end = profiles.region(get(0)), profiles.region(get(4))
    if start == end:
        return extruded(item, space, profiles)
    if [len(ring) for ring in start] != [len(ring) for ring in end]:
        end = _stretched(start, end)
    else:
        end = tuple(_aligned(a, b) for a, b in zip(_stretched(start, end), end, strict=True))
    position = space.frame(get(1))
    far = compose(position, (X, Y, Z, _run(item, space)))
    layers = [apply_all(position, in_xy_plane(start)), apply_all(far, in_xy_plane(end))]
    return Piece(lofted([len(ring) for ring in start], layers))


def _stretched(region: Region, target: Region) -> Region:
    """`region` fitted to the bounding box of `target`."""
    (x0, y0, x1, y1), (u0, v0, u1, v1) = bounds(region), bounds(target)
    kx, ky = (u1 - u0) / (x1 - x0), (v1 - v0) / (y1 - y0)
    return tuple(
        tuple((u0 + (x - x0) * kx, v0 + (y - y0) * ky) for x, y in ring) for ring in region
    )


def _aligned(model: Ring, ring: Ring) -> Ring:
    """`ring`, started at the vertex that matches the first of `model`."""
    first = min(range(len(ring)), key=lambda index: dist(ring[index], model[0]))
    return ring[first:] + ring[:first]


def revolved(item: Entity, space: Coordinates, profiles: Profiles) -> Piece:
    get = item.get_argument
    section, frame = profiles.placed(get(0))
    centre, about = space.point(get(2).get_argument(0)), get(2).get_argument(1)
    axis = Z if about is None else space.direction(about)
    angle = get(3) * space.angle_factor
    if abs(angle) > 2.001 * pi:
        angle = get(3) * pi / 180  # the file declares radians and writes degrees
    if not 1e-9 < abs(angle) <= 2.001 * pi:
        raise no_size(item)
    steps = max(8, ceil(abs(angle) / (pi / 24)))
    position = space.frame(get(1))
    frames = [
        compose(position, compose(_rotation(centre, axis, angle * step / steps), frame))
        for step in range(steps + 1)
    ]
    radius = hypot(*cross(minus(frame[3], centre), axis))
    return _through(section, frames, abs(angle) * radius)


def _rotation(centre: Vector, axis: Vector, angle: float) -> Affine:
    def turned(v: Vector) -> Vector:
        flat = moved(scaled(v, cos(angle)), cross(axis, v), sin(angle))
        return moved(flat, axis, dot(axis, v) * (1 - cos(angle)))

    return turned(X), turned(Y), turned(Z), minus(centre, turned(centre))


def swept_disk(item: Entity, space: Coordinates, _profiles: Profiles) -> Piece:
    radius = space.size(item, 1)
    bore = space.size(item, 2) if item.get_argument(2) else 0.0
    section, frame = pipe(round(radius, 4), round(radius - bore, 4))
    return _along((section.named(None, parametric=True), frame), _directrix(item, space), None)


def swept_area(item: Entity, space: Coordinates, profiles: Profiles) -> Piece:
    """A profile swept along a curve, its x axis following a fixed direction or a surface normal."""
    guide = item.get_argument(5)
    if guide.is_a() == "IfcDirection":
        reference = space.direction(guide)
    elif guide.is_a() == "IfcPlane":
        reference = space.frame(guide.get_argument(0))[2]
    else:
        reference = None
    path = _directrix(item, space)
    if guide.is_a() == "IfcSurfaceOfLinearExtrusion":
        ruling = turn(space.frame(guide.get_argument(1)), space.direction(guide.get_argument(2)))
        reference = cross(unit(minus(path[1], path[0])), ruling)
    piece = _along(profiles.placed(item.get_argument(0)), path, reference)
    return piece.mapped(space.frame(item.get_argument(1)))


def _directrix(item: Entity, space: Coordinates) -> Path:
    curve, start, stop = item.Directrix, item.StartParam, item.EndParam
    if curve.is_a() == "IfcLine":
        origin = space.point(curve.Pnt)
        step = scaled(space.direction(curve.Dir.Orientation), space.size(curve.Dir, 1))
        path = between([origin, moved(origin, step, 1.0)], float(start), float(stop))
    else:
        path = curve_points(curve, space)
        # Many exporters write 0 and 1 for the whole curve; where in doubt the longer reading holds.
        trimmed = isinstance(start, float) and isinstance(stop, float) and (start, stop) != (0, 1)
        if trimmed and curve.is_a() == "IfcPolyline" and 0 <= start < stop <= len(path) - 1:
            path = between(path, start, stop)
    path = [path[0], *(q for p, q in pairwise(path) if dist(p, q) > 1e-3)]
    if len(path) < 2 or not path_length(path) < FARTHEST:
        raise no_size(item)
    return path


def _along(placed: Placed, path: Path, reference: Vector | None) -> Piece:
    section, own = placed
    runs = [unit(minus(q, p)) for p, q in pairwise(path)]
    x = (reference and across(reference, runs[0])) or any_across(runs[0])
    frames = []
    for point, before, after in zip(path, [runs[0], *runs], [*runs, runs[-1]], strict=True):
        z = unit(moved(before, after, 1.0)) if dot(before, after) > -0.999 else after
        x = across(x, z) or any_across(z)
        frames.append(compose((x, cross(z, x), z, point), own))
    return _through(section, frames, path_length([frame[3] for frame in frames]))


def _through(section: CrossSection, frames: list[Affine], length: float) -> Piece:
    """A section at successive frames: an extrusion if they are in line, or nearly."""
    path = [frame[3] for frame in frames]
    bow, chord = path_bow(path), minus(path[-1], path[0])
    if bow < 0.1 and length > 1.0 and hypot(*chord) > 0.999 * length:
        x, y, _, origin = frames[0]
        return Piece(Extrusion(section, (x, y, chord, origin)))
    curved = bow > CAMBER * length and length > section.extent
    return Piece(swept(section.profile.rings, frames), bent=(section, length) if curved else None)
