"""The openings in the web of an I or a U, from a slice along the middle of that web."""

from collections.abc import Sequence
from math import pi

from ifccheck.geometry.affine import Affine, Z, apply, cross, inverse
from ifccheck.geometry.form import BOLT_HOLE, SLOT
from ifccheck.geometry.rings import Region, bounds, centroid, ring_area, spans, welded
from ifccheck.geometry.section import CrossSection
from ifccheck.geometry.solid import Carved
from ifccheck.model.body import Ring
from nbr8800.openings import Opening

# Of the circle round it. A polygon of 12 sides has 0.955, and an octagon 0.90.
_ROUND = 0.945
_SAME_DEPTH = 2.0  # mm


def web_openings(pieces: Sequence[Carved], section: CrossSection, frame: Affine) -> list[Opening]:
    """Those larger than a bolt's hole. The `pieces` lie along z, and `frame` places the section."""
    size, (_x, y, _z, _origin) = section.dimensions, frame
    left, bottom, _right, top = bounds(section.profile.rings)
    across = left + (size.tw or 0.0) / 2 if size.shape == "U" else 0.0
    to_web = inverse((Z, y, cross(Z, y), apply(frame, (across, (bottom + top) / 2, 0.0))))
    try:
        web = welded([part for piece in pieces for part in piece.mapped(to_web).at(0.0)])
    except ValueError:
        return []
    holes = (_opening(ring, web, size.d) for ring in web if ring_area(ring) < 0)
    return sorted((one for one in holes if one), key=lambda one: (one.at, one.offset))


def _opening(ring: Ring, web: Region, d: float) -> Opening | None:
    import shapely

    start, low, end, high = bounds((ring,))
    if high - low <= BOLT_HOLE and end - start <= SLOT:
        return None
    diameter = 2 * float(shapely.minimum_bounding_radius(shapely.multipoints(ring)))
    is_round = -ring_area(ring) >= _ROUND * pi * diameter**2 / 4
    at, height = centroid((ring[::-1],))
    # A cambered beam's mid-depth moves along it.
    solid = spans(web, 0, at)
    if abs(solid[-1][1] - solid[0][0] - d) <= _SAME_DEPTH:
        height -= (solid[0][0] + solid[-1][1]) / 2
    depth = diameter if is_round else high - low
    return Opening(is_round, round(depth, 1), round(at, 1), round(abs(height), 1))
