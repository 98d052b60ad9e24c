"""Measuring a body: its axis, its length as cut, its cross-section and its form."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import copysign, hypot

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.geometry.affine import (
    AXES,
    ORIGIN,
    Affine,
    across,
    any_across,
    compose,
    cross,
    dot,
    inverse,
    is_square,
    minus,
    moved,
    scaled,
    unit,
)
from ifccheck.geometry.classify import classify
from ifccheck.geometry.direction import likely_frames
from ifccheck.geometry.form import FormClassification, classify_form
from ifccheck.geometry.polyhedron import NotClosedError, Polyhedron, joined, sliced
from ifccheck.geometry.rings import area, bounds, welded
from ifccheck.geometry.section import CrossSection, Placed
from ifccheck.geometry.solid import Carved, Extrusion, Piece, Plane, carved
from ifccheck.geometry.stations import stations
from ifccheck.geometry.web_openings import web_openings
from ifccheck.model.body import Form, Openings, Vector
from nbr8800.openings import unmet_by_openings

_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_MOST_EDGES = 2_000  # of a mesh that is tried as an extrusion


class NothingLeftError(ValueError):
    """The body has no volume, or its cuts take all of it."""


class Measurement(Struct, frozen=True, eq=False):
    """`frame` has the section's axes as x and y, and runs along z from one end to the other.

    `share` is how much of the length has the section, and `breadth` the longest side of any slice.
    `arc` is the length along a curved member, and `cause` what makes a straight one irregular.
    """

    section: CrossSection
    frame: Affine
    form: Form = "prism"
    share: float = 1.0
    breadth: float = 0.0
    warnings: tuple[str, ...] = ()
    web_opening: float | None = None
    arc: float | None = None
    cause: str = ""
    openings: Openings | None = None


def measure_plain(pieces: Sequence[Piece]) -> Measurement | None:
    """Measure one extrusion along the member with at most a mitre at each end, by arithmetic."""
    piece = pieces[0]
    if len(pieces) > 1 or piece.cuts or piece.bent:
        return None
    extrusion = piece.shape if isinstance(piece.shape, Extrusion) else _as_extrusion(piece.shape)
    if extrusion is None or not (is_square(extrusion.frame) and _runs_along(extrusion)):
        return None
    if piece.planes:
        return _mitred(extrusion, piece.planes)
    return Measurement(extrusion.section, extrusion.frame)


def _as_extrusion(solid: Polyhedron) -> Extrusion | None:
    """The extrusion that a slender mesh is, if it lies along a coordinate axis with square ends.

    Most exported Breps are such.
    """
    if len(solid.face) > _MOST_EDGES:
        return None
    points = np.concatenate((solid.starts, solid.ends))
    columns = points.T.copy()  # numpy reduces along a row several times faster
    low, high = columns.min(axis=1), columns.max(axis=1)
    sides = (high - low).tolist()
    length = max(sides)
    along = sides.index(length)
    order = [(along + 1) % 3, (along + 2) % 3, along]
    if length <= 3 * max(sides[order[0]], sides[order[1]]):
        return None
    # With its length taken out, the mesh is the same for every member of that section.
    standard = (points - low)[:, order].round(4)
    far = standard[:, 2] > length / 2
    if np.abs(standard[:, 2] - far * length).max() > 0.01:
        return None
    standard[:, 2] = far
    placed = _prism_section(standard.tobytes(), solid.face.astype(np.intp).tobytes())
    if placed is None:
        return None
    x, y, z = (AXES[index] for index in order)
    return Extrusion(placed[0], compose((x, y, scaled(z, length), tuple(low.tolist())), placed[1]))


@lru_cache(maxsize=512)
def _prism_section(points: bytes, faces: bytes) -> Placed | None:
    starts, ends = np.frombuffer(points).reshape(2, -1, 3)
    solid = Polyhedron(starts, ends, np.frombuffer(faces, dtype=np.intp))
    try:
        slices = [sliced(solid, z) for z in (0.1, 0.5, 0.9)]
        sizes = [(area(region), *bounds(region)) for region in map(welded, slices)]
        return classify(slices[1]) if np.ptp(sizes, axis=0).max() < 0.05 else None
    except ValueError:
        return None


def _runs_along(extrusion: Extrusion) -> bool:
    """Whether the profile is surely the member's cross-section, and not its elevation."""
    section = extrusion.section
    if section.thin_walled or hypot(*extrusion.frame[2]) >= section.extent:
        return True
    if section.dimensions.shape == "rod":
        return True
    stated = {round(float(number)) for number in _NUMBER.findall((section.profile.name or "")[:80])}
    return {round(section.dimensions.d), round(section.dimensions.b)} <= stated


def _mitred(extrusion: Extrusion, planes: Sequence[Plane]) -> Measurement | None:
    section = extrusion.section
    x, y, z, origin = extrusion.frame
    depth = hypot(*z)
    z = unit(z)
    # For each end, where along z the planes that bear on it meet the outline: least and greatest.
    starts, ends = [(0.0, 0.0)], [(depth, depth)]
    for normal, offset in planes:
        nx, ny, nz = dot(normal, x), dot(normal, y), dot(normal, z)
        if abs(nz) < 0.2:
            return None
        room = offset - dot(normal, origin)
        heights = [(room - nx * u - ny * v) / nz for ring in section.profile.rings for u, v in ring]
        (ends if nz > 0 else starts).append((min(heights), max(heights)))
    start, whole_from = max(low for low, _ in starts), max(high for _, high in starts)
    end, whole_to = min(high for _, high in ends), min(low for low, _ in ends)
    # Two planes that share an end may leave its tip between the outline's corners.
    if sum(high > start for _, high in starts[1:]) > 1 or sum(low < end for low, _ in ends[1:]) > 1:
        return None
    longest = max(whole_from - start, end - whole_to)
    if longest > section.extent * 1.001 or whole_to - whole_from < max(0.6 * (end - start), 1.0):
        return None
    if end - start < section.extent and not section.thin_walled:
        return None
    return Measurement(section, (x, y, scaled(z, end - start), moved(origin, z, start)))


def measure(pieces: Sequence[Piece], drawn: Vector | None) -> Measurement:
    """Measure any body by slicing it.

    `drawn`, the direction the member was drawn in, settles the axis of a stubby block.
    """
    try:
        found = _best(pieces, drawn)
    except NotClosedError:
        # Some exporters spread the faces of one solid over several items.
        shells = [piece.shape for piece in pieces if isinstance(piece.shape, Polyhedron)]
        if len(pieces) == 1 or len(shells) < len(pieces):
            raise
        found = _best([replace(pieces[0], shape=joined(shells))], drawn)
    return _as_stated(found, pieces)


def _best(pieces: Sequence[Piece], drawn: Vector | None) -> Measurement:
    tried: list[Measurement] = []
    for frame in _frames(pieces):
        try:
            found = _along(pieces, frame)
        except NotClosedError:
            # A sleeve with open ends closes only across its axis.
            if not tried:
                raise
            continue
        if found is None:
            continue
        section, length = found.section, hypot(*found.frame[2])
        # A plate with something at its ends may be the web of a thin slice of a shape.
        slender = 3 * section.extent if section.thin_walled else 10 * found.breadth
        if length > slender and not tried:
            return found
        if section.thin_walled and found.share > 0.99 and found.form == "prism":
            return found
        tried.append(found)
    if not tried:
        raise NothingLeftError

    def merit(found: Measurement) -> tuple[bool, bool, bool, float]:
        shape = found.section.dimensions.shape
        shaped = found.section.thin_walled or shape == "rod"
        shaped &= found.form == "prism" or shape != "cold-formed"
        # A slice across a mitred stub may look like a shape, but only in passing.
        shaped &= found.share > 0.3 or found is tried[0]
        rolled = bool(found.section.dimensions.r)
        z = found.frame[2]
        return shaped, rolled, drawn is not None and abs(dot(unit(z), drawn)) > 0.9, hypot(*z)

    return max(tried, key=merit)


def _frames(pieces: Sequence[Piece]) -> Iterator[Affine]:
    extrusions = [piece.shape for piece in pieces if isinstance(piece.shape, Extrusion)]
    if len(extrusions) == len(pieces):
        main = max(extrusions, key=lambda extrusion: extrusion.volume)
        # Several plates may be the slices of a member as well as its flanges and web.
        sure = main.section.thin_walled or hypot(*main.frame[2]) > 3 * main.section.extent
        if sure or (len(pieces) == 1 and _runs_along(main) and not pieces[0].planes):
            z = unit(main.frame[2])
            x = across(main.frame[0], z) or any_across(z)
            yield x, cross(z, x), z, ORIGIN
            return
    if solids := [solid for piece in pieces if (solid := piece.polyhedron()) is not None]:
        yield from likely_frames(joined(solids))


def _along(pieces: Sequence[Piece], frame: Affine) -> Measurement | None:
    """The body measured along the z axis of a rigid frame; None if it is empty."""
    to_frame = inverse(frame)
    ready = [solid for piece in pieces if (solid := carved(piece.mapped(to_frame))) is not None]
    slices = stations(ready) if ready else []
    if not slices:
        return None
    classified = classify_form(slices)
    section, (x, y, _, (u, v, _)) = classify(classified.typical.parts)
    low, high = slices[0].low, slices[-1].high
    own: Affine = (x, y, (0.0, 0.0, high - low), (u, v, low))
    arc = None
    if classified.form == "curved":
        # Volume over area, by Pappus's theorem.
        arc = max(sum(each.area * each.length for each in slices) / section.area, high - low)
        own = _chord(joined([piece.solid for piece in ready]), own, section.extent)
    found = Measurement(
        section,
        compose(frame, own),
        classified.form,
        classified.share,
        breadth=max(max(each.sides) for each in slices),
        warnings=classified.warnings,
        web_opening=max(classified.web_openings, default=None),
        arc=arc,
        cause=classified.cause,
    )
    return _with_openings(found, classified, ready, own) if classified.holed else found


def _with_openings(
    found: Measurement, classified: FormClassification, pieces: Sequence[Carved], own: Affine
) -> Measurement:
    """Several large openings leave a prism only where the standard could exempt them."""
    size, large = found.section.dimensions, len(classified.web_openings)
    each = web_openings(pieces, found.section, own) if size.shape in ("I", "U") else []
    whole = bool(each) and len(each) >= large
    if whole:
        openings = Openings(tuple(each), large > 1, classified.opening_warning)
        found = replace(found, openings=openings)
    if large > 1 and (not whole or any(unmet_by_openings(each, size.d, own[2][2]))):
        return replace(found, form="castellated", warnings=(), web_opening=None)
    return found


def _chord(solid: Polyhedron, tangent: Affine, extent: float) -> Affine:
    """A frame along z, turned to run between the middles of a curved solid's ends."""
    heights = solid.starts[:, 2]
    end_zone = min(extent, 0.2 * tangent[2][2])
    tips = (
        solid.starts[heights < heights.min() + end_zone],
        solid.starts[heights > heights.max() - end_zone],
    )
    start, end = (tuple(tip.mean(axis=0).tolist()) for tip in tips)
    run = minus(end, start)
    y = across(tangent[1], unit(run)) or any_across(unit(run))
    x = cross(y, unit(run))
    return scaled(x, copysign(1.0, dot(x, tangent[0]))), y, run, start


def _as_stated(found: Measurement, pieces: Sequence[Piece]) -> Measurement:
    """The measurement with the profile, or else the name, that the file gives its section."""
    if len(pieces) == 1 and (bent := pieces[0].bent):
        return replace(found, section=bent[0], form="curved", arc=bent[1], warnings=(), cause="")
    z, origin = found.frame[2:]
    extrusions = [piece.shape for piece in pieces if isinstance(piece.shape, Extrusion)]
    for extrusion in extrusions:
        section, frame = extrusion.section, extrusion.frame
        if (
            abs(section.area - found.section.area) < 0.002 * section.area
            and abs(section.extent - found.section.extent) < 0.002 * section.extent
            and abs(dot(unit(frame[2]), unit(z))) > 0.99999
            and is_square(frame)
        ):
            return replace(found, section=section, frame=(frame[0], frame[1], z, origin))
    names = {extrusion.section.profile.name for extrusion in extrusions}
    if len(names) == 1 and (len(pieces) == 1 or extrusions[0].section.thin_walled):
        return replace(found, section=found.section.named(names.pop()))
    return found
