"""Curves as chains of points, with arcs divided finely enough to measure their radius."""

from collections.abc import Callable
from itertools import pairwise
from math import atan2, ceil, cos, dist, hypot, pi, sin

from ifccheck.base import limits
from ifccheck.base.limits import FARTHEST
from ifccheck.geometry.affine import Affine, apply, cross, dot, inverse, minus, moved, scaled, unit
from ifccheck.ifc.entity import Entity
from ifccheck.ifc.shapes.coordinates import Coordinates
from ifccheck.ifc.shapes.faults import MALFORMED, endless, malformed, not_finite, unsupported
from ifccheck.model.body import Vector

Path = list[Vector]

_ARC_STEP = pi / 16
_MOST_POINTS = 20_000


def curve_points(curve: Entity, space: Coordinates, depth: int = 0) -> Path:
    """At least two points along a bounded curve; a closed one ends where it starts."""
    kind = curve.is_a()
    if depth > limits.NESTING:
        raise endless(curve)
    try:
        if kind in ("IfcCompositeCurve", "Ifc2DCompositeCurve"):
            points = _composite(curve, space, depth)
        elif kind in _READERS:
            points = _READERS[kind](curve, space)
        else:
            raise unsupported(curve)
    except MALFORMED:
        raise malformed(curve) from None
    if len(points) < 2:
        raise malformed(curve)
    return points


def path_length(points: Path) -> float:
    return sum(map(dist, points, points[1:]))


def path_bow(points: Path) -> float:
    """How far a path strays from the line through its ends."""
    chord = minus(points[-1], points[0])
    span = hypot(*chord)
    if span < 1e-6:
        return max(dist(point, points[0]) for point in points)
    return max(hypot(*cross(minus(point, points[0]), chord)) for point in points) / span


def _polyline(curve: Entity, space: Coordinates) -> Path:
    return [space.point(point) for point in curve.get_argument(0)]


def _composite(curve: Entity, space: Coordinates, depth: int) -> Path:
    points: Path = []
    for segment in curve.get_argument(0):
        if segment.is_a() == "IfcCurveSegment":
            raise unsupported(segment)
        part = curve_points(segment.get_argument(2), space, depth + 1)
        if segment.get_argument(1) is False:
            part.reverse()
        # Some exporters get the sense wrong; the ends tell.
        if points and dist(points[-1], part[-1]) + 0.1 < dist(points[-1], part[0]):
            part.reverse()
        points += part[1:] if points and dist(points[-1], part[0]) < 0.01 else part
        if len(points) > _MOST_POINTS:
            raise endless(curve)
    return points


def _indexed(curve: Entity, space: Coordinates) -> Path:
    factor = space.length_factor
    listed = [
        (row[0] * factor, row[1] * factor, row[2] * factor if len(row) > 2 else 0.0)
        for row in curve.get_argument(0).get_argument(0)
    ]
    if not all(hypot(*point) < FARTHEST for point in listed):
        raise not_finite(curve.get_argument(0))
    segments = curve.get_argument(1)
    if not segments:
        return listed
    points: Path = []
    for segment in segments:
        indices = segment.get_argument(0)
        if min(indices) < 1:
            raise malformed(curve)
        part = [listed[index - 1] for index in indices]
        if segment.is_a() == "IfcArcIndex":
            part = _arc_through(*part)
        points += part[1:] if points and points[-1] == part[0] else part
    return points


def _arc_through(start: Vector, middle: Vector, end: Vector) -> Path:
    u, v = minus(middle, start), minus(end, start)
    normal = cross(u, v)
    if hypot(*normal) <= 1e-9 * dot(v, v):
        return [start, middle, end]
    spoke = moved(scaled(cross(v, normal), dot(u, u)), cross(normal, u), dot(v, v))
    centre = moved(start, spoke, 0.5 / dot(normal, normal))
    x = minus(start, centre)
    y = cross(unit(normal), x)
    last = minus(end, centre)
    sweep = atan2(dot(last, y), dot(last, x)) % (2 * pi)
    return [start, *_arc((x, y, normal, centre), 0.0, sweep)[1:-1], end]


def _arc(conic: Affine, start: float, sweep: float) -> Path:
    """Points of the unit circle's image."""
    steps = 2 * max(2, ceil(abs(sweep) / _ARC_STEP / 2 - 1e-3))
    angles = (start + sweep * step / steps for step in range(steps + 1))
    return [apply(conic, (cos(angle), sin(angle), 0.0)) for angle in angles]


def _conic(curve: Entity, space: Coordinates) -> tuple[Affine, float, float]:
    """The frame and the two semi-axes of a circle or an ellipse."""
    a = space.size(curve, 1)
    frame = space.frame(curve.get_argument(0))
    return frame, a, space.size(curve, 2) if curve.is_a() == "IfcEllipse" else a


def _whole_conic(curve: Entity, space: Coordinates) -> Path:
    (x, y, z, centre), a, b = _conic(curve, space)
    return _arc((scaled(x, a), scaled(y, b), z, centre), 0.0, 2 * pi)


def _trimmed(curve: Entity, space: Coordinates) -> Path:
    get = curve.get_argument
    basis = get(0)
    trims = [_trim(get(index), get(4) == "PARAMETER", space) for index in (1, 2)]
    if basis.is_a() == "IfcLine":
        origin, vector = space.point(basis.get_argument(0)), basis.get_argument(1)
        step = scaled(space.direction(vector.get_argument(0)), space.size(vector, 1))
        return [trim if isinstance(trim, tuple) else moved(origin, step, trim) for trim in trims]
    if basis.is_a() == "IfcPolyline":
        line = _polyline(basis, space)
        return between(line, *(_along(line, trim) for trim in trims))
    if basis.is_a() not in ("IfcCircle", "IfcEllipse"):
        raise unsupported(basis)
    frame, a, b = _conic(basis, space)
    # Files that declare radians but write degrees give themselves away.
    largest = max((abs(trim) for trim in trims if not isinstance(trim, tuple)), default=0.0)
    factor = pi / 180 if largest * space.angle_factor > 4.01 * pi else space.angle_factor
    angles = []
    for trim in trims:
        if isinstance(trim, tuple):
            u, v, _ = apply(inverse(frame), trim)
            angles.append(atan2(v / b, u / a))
        else:
            angles.append(trim * factor)
    sense = -1 if get(3) is False else 1
    sweep = (sense * (angles[1] - angles[0])) % (2 * pi)
    x, y, z, centre = frame
    conic = (scaled(x, a), scaled(y, b), z, centre)
    return _arc(conic, angles[0], sense * (sweep if sweep > 1e-9 else 2 * pi))


def _trim(choices: tuple[Entity, ...], by_parameter: bool, space: Coordinates) -> Vector | float:
    points = [choice for choice in choices if choice.is_a() == "IfcCartesianPoint"]
    parameters = [choice for choice in choices if choice.is_a() != "IfcCartesianPoint"]
    if points and not (by_parameter and parameters):
        return space.point(points[0])
    parameter = float(parameters[0].get_argument(0))
    if not abs(parameter) < FARTHEST:
        raise ValueError(parameter)
    return parameter


def _along(line: Path, trim: Vector | float) -> float:
    """A trim as a polyline's parameter, which grows by one along each segment."""
    if not isinstance(trim, tuple):
        return trim
    detours = [dist(p, trim) + dist(trim, q) - dist(p, q) for p, q in pairwise(line)]
    index = detours.index(min(detours))
    return index + dist(line[index], trim) / dist(line[index], line[index + 1])


def between(line: Path, start: float, stop: float) -> Path:
    """The part of a polyline between two parameters."""
    if start > stop:
        return between(line, stop, start)[::-1]

    def at(parameter: float) -> Vector:
        index = min(max(int(parameter), 0), len(line) - 2)
        return moved(line[index], minus(line[index + 1], line[index]), parameter - index)

    return [at(start), *(p for index, p in enumerate(line) if start < index < stop), at(stop)]


def _spline(curve: Entity, space: Coordinates) -> Path:
    from scipy.interpolate import BSpline

    get = curve.get_argument
    degree, controls = get(0), [space.point(point) for point in get(1)]
    if sum(get(5)) != len(controls) + degree + 1 or min(get(5)) < 1:
        raise malformed(curve)
    knots = [knot for knot, count in zip(get(6), get(5), strict=True) for _ in range(count)]
    weights = get(8) if "Rational" in curve.is_a() else [1.0] * len(controls)
    weighted = [(*scaled(p, w), w) for p, w in zip(controls, weights, strict=True)]
    breaks = sorted(set(knots[degree : len(controls) + 1]))
    at = [a + (b - a) * step / 8 for a, b in pairwise(breaks) for step in range(8)] + breaks[-1:]
    points = [(x / w, y / w, z / w) for x, y, z, w in BSpline(knots, weighted, degree)(at).tolist()]
    if not all(hypot(*point) < FARTHEST for point in points):
        raise not_finite(curve)
    return points


_READERS: dict[str, Callable[[Entity, Coordinates], Path]] = {
    "IfcPolyline": _polyline,
    "IfcIndexedPolyCurve": _indexed,
    "IfcTrimmedCurve": _trimmed,
    "IfcCircle": _whole_conic,
    "IfcEllipse": _whole_conic,
    "IfcBSplineCurveWithKnots": _spline,
    "IfcRationalBSplineCurveWithKnots": _spline,
}
