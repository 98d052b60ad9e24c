"""Slabs, walls and foundations as prisms, and which of them stand on the steel."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from msgspec import Struct
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.bearing import bears, substances, takes_moment
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, table
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.polygons import intersection, union
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.model.element import Element, Surrounding, SurroundingKind

# N/mm³: reinforced concrete, and solid brick, the heaviest usual masonry.
CONCRETE_WEIGHT, _MASONRY_WEIGHT = 25e-6, 18e-6

Tilt = tuple[float, float, float]


class Solid(Struct, eq=False):
    """A `plan` between two heights. A slab's top is at x·`tilt`[0] + y·`tilt`[1] + `tilt`[2].

    A `massive` one is of concrete or masonry. A `carried` one stands on the steel.
    `unit_weight` (N/mm³) is 0 where the material does not tell it. `whole` is the entity id of the
    outermost element that it is a part of. A `structural` one is such as can bear steel, and a
    `loose` one rests on nothing that stands by itself.
    """

    kind: SurroundingKind
    element: Element
    plan: BaseGeometry
    bottom: float
    top: float
    thickness: float
    tilt: Tilt
    massive: bool
    unit_weight: float
    whole: int = 0
    carried: bool = False
    structural: bool = False
    loose: bool = False

    @property
    def bears(self) -> bool:
        return self.structural and not (self.carried or self.loose)

    @property
    def fixes(self) -> bool:
        """Whether an end that it bears can be fixed to it."""
        thick = self.thickness >= tol.FIXING
        return self.kind == "foundation" or (thick and takes_moment(self.element))

    @property
    def label(self) -> str:
        return f"{self.element.name or self.element.ifc_class} (#{self.element.entity_id})"

    def heights(self, x: float, y: float) -> tuple[float, float]:
        """The underside and the top at a place in plan."""
        if self.kind != "slab":
            return self.bottom, self.top
        top = self.tilt[0] * x + self.tilt[1] * y + self.tilt[2]
        return top - self.thickness, top


class Solids:
    """The solids of a model, indexed in plan. `shapeless` are slabs whose body gave no plan.

    `others` only bring loads: plates, equipment and the like, and walls that gave no plan.
    `distant` has the corners of each solid that is far from the steel, of `distant_kinds`.
    """

    def __init__(self, surroundings: Sequence[Surrounding], prisms: Sequence[Prism]) -> None:
        far = [
            (one.kind, mesh.vertices)
            for one in surroundings
            if one.distant and (mesh := one.element.body.mesh) and np.isfinite(mesh.vertices).all()
        ]
        self.distant_kinds = [kind for kind, _corners in far]
        self.distant = [corners for _kind, corners in far]
        surroundings = [one for one in surroundings if not one.distant]
        made = [(one, solids_of(one)) for one in surroundings if one.kind != "other"]
        self.all = [solid for _one, solids in made for solid in solids]
        self.shapeless = [one.element for one, solids in made if not solids and one.kind == "slab"]
        self.others = [one for one in surroundings if one.kind == "other"]
        self.others += [one for one, solids in made if not solids and one.kind == "wall"]
        self._tree = shapely.STRtree([solid.plan for solid in self.all])
        self._mark_carried(
            [s for s in prisms if s.steel and s.slope < tol.STEEP and not s.tension_only]
        )

    def around(self, places: Array, distance: float) -> list[tuple[int, Solid]]:
        """Each of `places`, by position, with each solid within `distance` of it in plan."""
        if not self.all or not len(places):
            return []
        found = self._tree.query(shapely.points(places[:, :2]), "dwithin", distance)
        return [(place, self.all[solid]) for place, solid in sorted(found.T.tolist())]

    def over(
        self, beams: Sequence[Prism], distance: Array | float
    ) -> Iterator[tuple[int, float, Solid]]:
        """Each beam, by position, with each solid within `distance` of it in plan.

        Between them comes how far along the beam they are to be compared: near its middle.
        """
        if not self.all or not beams:
            return
        lengths = np.array([beam.length for beam in beams])
        trims = np.minimum(tol.BEAM_END, lengths / 4)
        pairs = zip(beams, trims.tolist(), strict=True)
        ends = table(((*b.at(t)[:2], *b.at(b.length - t)[:2]) for b, t in pairs), 4)
        lines = np.asarray(shapely.linestrings(ends.reshape(-1, 2, 2)))
        beam, solid = self._tree.query(lines, "dwithin", distance)
        gaps = shapely.shortest_line(self._tree.geometries[solid], shapely.centroid(lines)[beam])
        share = shapely.line_locate_point(lines[beam], shapely.get_point(gaps, 0), normalized=True)
        t = trims[beam] + share * (lengths - 2 * trims)[beam]
        found = zip(beam.tolist(), solid.tolist(), t.tolist(), strict=True)
        yield from ((index, at, self.all[which]) for index, which, at in sorted(found))

    def crossed(self, beams: Sequence[Prism]) -> Iterator[tuple[int, float, Solid]]:
        """Each beam, by position, that crosses a bearing wall or a footing, and how far along."""
        ends = table(((*b.start[:2], *b.at(b.length)[:2]) for b in beams), 4)
        lines = np.asarray(shapely.linestrings(ends.reshape(-1, 2, 2)))
        for index, found in sorted(self._tree.query(lines, "intersects").T.tolist()):
            solid, line = self.all[found], lines[index]
            if solid.kind == "slab" or not solid.bears:
                continue
            for part in shapely.get_parts(line.intersection(solid.plan)):
                share = 0 < part.length < tol.WIDEST_BEARING and line.project(
                    part.centroid, normalized=True
                )
                t = share * beams[index].length
                if tol.END_BEARING < t < beams[index].length - tol.END_BEARING:
                    yield index, t, solid

    def _mark_carried(self, beams: Sequence[Prism]) -> None:
        # A solid must lap onto the flange, and not just butt against it.
        flanges = np.array(
            [max(tol.OVER_AXIS, beam.properties.half[0] - tol.LAP) + tol.EPS for beam in beams]
        )
        for index, t, solid in self.over(beams, flanges):
            (x, y, z), steel_top = beams[index].at(t), beams[index].extent(t, UP)[1]
            underside, top = solid.heights(x, y)
            if solid.kind == "slab":
                solid.carried |= z <= top + tol.SLAB_TOP and steel_top >= underside - tol.UNDER_SLAB
            elif solid.kind == "wall":
                solid.carried |= -tol.SUNK_WALL <= underside - steel_top <= tol.UNDER_WALL
        walls = (solid for solid in self.all if solid.kind == "wall")
        for wall in sorted(walls, key=lambda solid: solid.bottom):
            near = (self.all[index] for index in self._tree.query(wall.plan, "intersects"))
            under = [s for s in near if s.bottom < wall.bottom <= s.top + tol.UNDER_WALL]
            stacked = any(
                s.kind != "slab"
                and s.bears
                and intersection(s.plan, wall.plan).area > wall.plan.area / 2
                for s in under
            )
            wall.carried = not stacked and (wall.carried or any(s.carried for s in under))


def solids_of(surrounding: Surrounding) -> list[Solid]:
    """An element as one solid; a roof as one for each of its slopes; none if it has no plan."""
    mesh, kind = surrounding.element.body.mesh, surrounding.kind
    if mesh is None or not len(mesh.triangles) or not np.isfinite(mesh.vertices).all():
        return []
    corners = mesh.vertices[mesh.triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    seen = np.abs(normals[:, 2]) > tol.NO_AREA
    plan = _plan(corners[seen])
    if plan.area <= 0:
        return []
    heights = mesh.vertices[:, 2]
    bottom, top = float(heights.min()), float(heights.max())
    if kind != "slab":
        faces = [(plan, (0.0, 0.0, top), 2 * plan.area / plan.length)]
    else:
        faces = _slopes(corners[seen], normals[seen]) or [
            (plan, *_top_plane(mesh.vertices, normals))
        ]
    return [_solid(surrounding, bottom, top, *face) for face in faces]


def _plan(corners: Array) -> BaseGeometry:
    plan = shapely.union_all(shapely.polygons(corners[:, :, :2]), grid_size=tol.COARSE_GRID)
    plan = shapely.set_precision(plan, 0).simplify(tol.OUTLINE)
    shapely.prepare(plan)
    return plan


def _slopes(corners: Array, normals: Array) -> list[tuple[BaseGeometry, Tilt, float]]:
    """The plan, top and thickness of each slope of a gabled or hipped roof; none for one plane."""
    tilts = np.round(normals[:, :2] / normals[:, 2:] / tol.SAME_DIRECTION) + 0.0
    slope = np.unique(tilts, axis=0, return_inverse=True)[1].ravel()
    areas = np.bincount(slope, np.abs(normals[:, 2]))
    if areas.max() >= tol.ONE_SLOPE * areas.sum():
        return []
    found = []
    for number in np.flatnonzero(areas > tol.SMALLEST_AREA).tolist():
        own = np.flatnonzero(slope == number)
        middles = shapely.points(corners[own, :, :2].mean(axis=1))
        for plan in shapely.get_parts(_plan(corners[own])):
            rows = own[shapely.dwithin(plan, middles, tol.TOUCH)]
            if len(rows):
                found.append((plan, *_top_plane(corners[rows].reshape(-1, 3), normals[rows])))
    # Each slope of a sheet has a top and an underside; a block with a pitched top is no sheet.
    sheets = [face for face in found if face[2] > tol.EPS]
    covered = union([plan for plan, _tilt, _thickness in sheets]).area
    apart = sum(plan.area for plan, _tilt, _thickness in sheets) * tol.WHOLE_BAY <= covered
    return sheets if apart and covered >= tol.WHOLE_BAY * _plan(corners).area else []


def _solid(
    surrounding: Surrounding,
    bottom: float,
    top: float,
    plan: BaseGeometry,
    tilt: Tilt,
    thickness: float,
) -> Solid:
    kind = surrounding.kind
    least = {"slab": tol.RIGID_SLAB, "wall": tol.BEARING_WALL, "foundation": 0.0}.get(kind, 0.0)
    made_of = substances(surrounding.element)
    named, unnamed = not made_of.isdisjoint(("concrete", "masonry")), made_of == {"unnamed"}
    stony, thick = named or unnamed, thickness >= least
    massive = kind == "foundation" or (stony and thick)
    # Most roofs are sheeting, so one is no diaphragm unless its material says so.
    massive &= surrounding.element.ifc_class != "IfcRoof" or named
    structural = (thick if kind == "wall" else massive) and bears(surrounding) != "no"
    masonry = kind == "wall" and ("masonry" in made_of or unnamed)
    weight = (_MASONRY_WEIGHT if masonry else CONCRETE_WEIGHT) * stony
    return Solid(
        kind,
        surrounding.element,
        plan,
        bottom,
        top,
        thickness,
        tilt,
        massive,
        weight,
        surrounding.whole,
        structural=structural,
    )


def _top_plane(vertices: Array, normals: Array) -> tuple[Tilt, float]:
    """A slab's top as a plane parallel to its largest face, and its vertical thickness."""
    nx, ny, nz = normals[np.argmax(np.abs(normals[:, 2]))].tolist()
    along_x, along_y = (-nx / nz, -ny / nz) if math.hypot(nx, ny) > 1e-6 * abs(nz) else (0.0, 0.0)
    levels = vertices[:, 2] - along_x * vertices[:, 0] - along_y * vertices[:, 1]
    return (along_x, along_y, float(levels.max())), float(np.ptp(levels))
