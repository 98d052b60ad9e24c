"""The loads on plates, coverings, stairs, equipment and other products that stand on the frame."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, table
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.loading.cases import LoadCollector
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.floors import FloorLoader, odd_loads
from ifccheck.analysis.frame.polygons import intersection, least_box, union
from ifccheck.analysis.frame.topology.findings import Finding, place
from ifccheck.analysis.frame.topology.joints import Part, joints_of
from ifccheck.analysis.frame.topology.neighbours import Neighbours
from ifccheck.analysis.frame.topology.solids import Solid, solids_of
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.loads.surfaces import surface_loads
from ifccheck.model.element import Surrounding
from ifccheck.model.inputs import Load
from ifccheck.model.labels import stated_case_label

_LAYER_OF = ("IfcSlab", "IfcRoof")


class _UnplacedError(Exception):
    """A load has no sure place on the frame; the message says why."""


class _Product:
    """A body by its `solids`, one for each slope of its top. Sizes are in mm."""

    def __init__(self, surrounding: Surrounding, solids: Sequence[Solid]) -> None:
        mesh = surrounding.element.body.mesh
        assert mesh is not None
        self.label, self.solids, self.points = surrounding.element.label, solids, mesh.vertices
        self.plan = union([solid.plan for solid in solids])
        self.bottom, self.top = solids[0].bottom, solids[0].top
        x, y = self.plan.centroid.coords[0]
        self.centre = (x, y, (self.bottom + self.top) / 2)
        box = shapely.get_coordinates(least_box(self.plan))
        self.width, self.length = sorted(math.dist(*box[at : at + 2]) for at in (0, 1))
        corners = mesh.vertices[mesh.triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        # A sheet on edge has its area in its sides; anything else, in plan.
        self.on_edge = self.width < tol.ON_EDGE * (self.top - self.bottom)
        self.face = self.plan.area
        if self.on_edge:
            run = (
                (box[1] - box[0]) if math.dist(*box[:2]) < math.dist(*box[1:3]) else box[2] - box[1]
            )
            self.face = float(np.abs(normals[:, :2] @ run).sum() / np.hypot(*run) / 4)
        self.run = self.length
        if tilt := max(math.hypot(*solid.tilt[:2]) for solid in solids) * (not self.on_edge):
            self.run *= math.hypot(1, tilt)


class ProductLoader:
    """Takes each product's loads to the member that it sits on, or else to the deck under it."""

    def __init__(
        self, collector: LoadCollector, floors: FloorLoader, neighbours: Neighbours, config: Config
    ) -> None:
        self._collector, self._structure = collector, collector.structure
        self._floors, self._neighbours, self._config = floors, neighbours, config

    def load(self, decks: Sequence[Deck]) -> None:
        for one in self._structure.solids.others:
            stated = surface_loads(one.element, self._config)
            if not (stated.loads or stated.reasons):
                continue
            faults = [reason.message for reason in (*stated.reasons, *one.element.reasons)]
            solids = solids_of(replace(one, kind="slab"))
            if not solids:
                self._shapeless(one)
                continue
            product = _Product(one, solids)
            if faults:
                self._flag(product, "bad_value", faults[0])
            self._collector.assumptions += stated.assumptions
            if stated.warnings:
                self._warn(product, odd_loads(product.label, stated))
            layer = (one.element.parent_class or "").startswith(_LAYER_OF)
            for load in stated.loads:
                self._place(product, load, decks, layer)

    def _place(self, product: _Product, load: Load, decks: Sequence[Deck], layer: bool) -> None:
        case = self._collector.case(load.case, load.action)
        gathered = load.axial + sum(force for force, _at in load.points)
        forces = load.area * product.face, load.line * product.run, gathered
        if not all(abs(force) < tol.LARGEST_FORCE for force in forces):
            why = _("A load is too large to be real. Check its value and unit.")
            self._flag(product, "bad_value", why)
            return
        if not any(forces):
            return
        try:
            _require_place(product, load)
            if seat := self._seat(product):
                self._on_seat(product, case, load, sum(forces), *seat)
                return
            if load.axial:
                raise _UnplacedError(_("Axial acts only on a column's own plates."))
            under = [
                self._deck(solid, decks, self._is_grounded(product)) for solid in product.solids
            ]
        except _UnplacedError as error:
            self._collector.lose(case, (0, 0, -sum(forces)))
            self._flag(product, "lost_load", str(error))
            return
        for solid, deck in zip(product.solids, under, strict=True):
            pressure = sum(forces) / product.plan.area
            self._floors.on_deck(deck, solid, load, pressure, with_slab=layer)

    def _seat(self, product: _Product) -> tuple[Part, float] | None:
        """The one member that a small product is centred on, and how far along its prism."""
        if product.length > tol.COMPACT:
            return None
        touched = self._touched(product)
        x, y, z = product.centre
        seats = []
        for part in touched:
            prism = part.prism
            ends = np.array([prism.start, prism.at(prism.length)])
            if prism.upright:
                t = (z - prism.start[2]) / prism.along[2]
                aside, room = math.dist(prism.at(t)[:2], (x, y)), tol.ECCENTRIC
            else:
                line, centre = shapely.LineString(ends[:, :2]), shapely.Point(x, y)
                t = line.project(centre, normalized=True) * prism.length
                aside, room = line.distance(centre), max(prism.properties.half[0], tol.OVER_AXIS)
            if aside <= room:
                over = not prism.upright or ends[:, 2].min() < product.bottom - tol.FLUSH
                seats.append(((not over, not prism.upright, round(aside)), part, t))
        if not seats:
            return None
        _rank, part, t = min(seats, key=lambda seat: seat[0])
        # One that lies across other beams besides spreads its load over them.
        met = set(part.met)
        apart = [other for other in touched if other is not part and other not in met]
        return None if any(not other.prism.upright for other in apart) else (part, t)

    def _touched(self, product: _Product) -> list[Part]:
        """The beams and columns that a product lies on, hangs from or is fixed to."""
        reach = self._config.analysis.gap_mm + tol.EPS
        found = []
        for part in self._candidates(product, reach + tol.HOST):
            prism = part.prism
            t = np.linspace(0, prism.length, int(prism.length / tol.OVER_AXIS) + 2)
            axis = np.add(prism.start, np.outer(t, prism.along))
            low, high = np.subtract(prism.extent(0, UP), prism.start[2])
            level = (axis[:, 2] + low <= product.top + reach) & (
                axis[:, 2] + high >= product.bottom - reach
            )
            half = max(prism.properties.half) if prism.upright else prism.properties.half[0]
            if shapely.dwithin(product.plan, shapely.points(axis[level, :2]), half + reach).any():
                found.append(part)
        return found

    def _candidates(self, product: _Product, distance: float) -> list[Part]:
        parts, (lines, heights) = self._structure.parts, self._lines
        near = np.sort(lines.query(product.plan, "dwithin", distance))
        low, high = heights[near].T
        near = near[(low <= product.top + distance) & (high >= product.bottom - distance)]
        return [parts[i] for i in near.tolist() if parts[i].role not in ("rod", "brace")]

    @cached_property
    def _lines(self) -> tuple[shapely.STRtree, Array]:
        """The parts in plan, and the least and greatest height of each."""
        prisms = [part.prism for part in self._structure.parts]
        ends = table(p.at(t) for p in prisms for t in (0, p.length)).reshape(-1, 2, 3)
        lines = shapely.convex_hull(shapely.multipoints(ends[:, :, :2]))
        return shapely.STRtree(np.asarray(lines)), np.sort(ends[:, :, 2], axis=1)

    def _on_seat(
        self, product: _Product, case: int, load: Load, force: float, part: Part, t: float
    ) -> None:
        if load.axial and not part.prism.upright:
            raise _UnplacedError(_("Axial acts only on a column's own plates."))
        first, last = part.stations[0].t, part.stations[-1].t
        at = (t - first) / (last - first) * part.length
        # A plate at a column's end, or beyond its last joint, loads that end.
        if part.prism.upright and min(t, part.prism.length - t) <= tol.AT_JOINT:
            at = part.length * (t > part.prism.length / 2)
        self._collector.on_part(case, part, at, at, (0, 0, -force))
        self._collector.remarks[part].append(
            _(
                "Load case {case}: it carries {force:.4g} kN from {product}.",
                case=stated_case_label(load.case),
                force=force / 1000,
                product=product.label,
            )
        )

    def _deck(self, solid: Solid, decks: Sequence[Deck], grounded: bool) -> Deck:
        """The one deck that a solid lies on or within; or else that it hangs from."""
        found = [deck for deck in decks if _lies_on(solid, deck, tol.FLUSH)]
        if not found and not grounded:
            found = [deck for deck in decks if _lies_on(solid, deck, tol.UNDER_SLAB)]
        # A roof's sheeting comes down to its ties at the eaves, and a ceiling does not rise.
        ties = [deck for deck in found if deck.under and solid.top <= deck.high + tol.RIBS]
        found = ties or [deck for deck in found if not deck.under] or found
        if len(found) > 1:
            raise _UnplacedError(
                _("It reaches more than one floor, and how they share its load is not known.")
            )
        if not found or self._floors.spread(found[0], solid).area < tol.WHOLE_BAY * solid.plan.area:
            raise _UnplacedError(_("It lies on no floor, and is centred on no beam or column."))
        return found[0]

    def _is_grounded(self, product: _Product) -> bool:
        return product.bottom <= self._ground + tol.GROUT

    @cached_property
    def _ground(self) -> float:
        """The height of the lowest support."""
        supports = (joint.position[2] for joint in self._structure.joints if joint.support)
        return min(supports, default=0.0)

    def _flag(self, product: _Product, code: str, why: str) -> None:
        """Hold back what the product touches, and the nearest steel unless it is on the ground."""
        grounded = self._is_grounded(product)
        at_foot = grounded and product.top < self._ground + tol.STUB
        parts = [part for part in self._touched(product) if not (at_foot and part.prism.upright)]
        joints = joints_of(parts)
        if not grounded:
            places = [product.centre, *product.points[:: len(product.points) // 200 + 1].tolist()]
            near, beside = self._neighbours.near(places, tol.SLAB_SPAN)
            parts, joints = list(dict.fromkeys((*parts, *near))), [*joints, *beside]
        message = _(
            "The load on {product}, at {place}, is not applied. {why} Put it on the members that "
            "carry it.",
            product=product.label,
            place=place(product.centre),
            why=why,
        )
        finding = Finding(code, message, product.centre, (), parts, joints, source=product.label)
        self._collector.flag(finding)

    def _warn(self, product: _Product, message: str) -> None:
        """Warn what the product touches, or else the nearest steel."""
        parts = self._touched(product) or self._neighbours.near([product.centre], tol.SLAB_SPAN)[0]
        self._collector.flag_parts("odd_load", message, product.centre, list(parts), warn=True)

    def _shapeless(self, one: Surrounding) -> None:
        element, every = one.element, self._structure.parts
        message = _(
            "{product} has loads, but its shape cannot be read. Export it again, or put its loads "
            "on the members that carry it.",
            product=element.label,
        )
        parts = [p for p in every if p.prism.member.element.storey == element.storey] or every
        self._collector.flag_parts("lost_load", message, None, parts, source=element.label)


def _require_place(product: _Product, load: Load) -> None:
    """A set gives neither a load's direction nor its place, so the body has to tell them."""
    if load.action == "wind" and (product.on_edge or load.line or load.points or load.axial):
        raise _UnplacedError(_("Which way the wind pushes it is not known."))
    if (load.points or load.axial) and product.length > tol.COMPACT:
        raise _UnplacedError(_("It is too large to tell where a Point load acts."))
    if any(at for _force, at in load.points):
        raise _UnplacedError(_("It has no start from which to measure PointAt."))
    if load.line and product.width > tol.NARROW:
        raise _UnplacedError(_("It is too wide to tell where a Line load acts."))


def _lies_on(solid: Solid, deck: Deck, drop: float) -> bool:
    """Whether a solid is at a deck in plan, and on its nearest beams or `drop` mm under them."""
    if solid.bottom > deck.high + tol.UNDER_SLAB or solid.top < deck.low - tol.HEADROOM - drop:
        return False
    prisms = [part.prism for part in deck.bearers]
    ends = table(prism.at(t) for prism in prisms for t in (0, prism.length)).reshape(-1, 2, 3)
    lines = np.asarray(shapely.linestrings(ends[:, :, :2]))
    gaps = shapely.distance(lines, solid.plan)
    floor: BaseGeometry = union([deck.framed, *(slab.plan for slab in deck.slabs)])
    within = intersection(solid.plan, floor).area > tol.INFILL * solid.plan.area
    if gaps.min() > tol.BESIDE_SLAB and not within:
        return False
    if deck.high - deck.low <= tol.SAME_DECK and solid.top >= deck.low - drop:
        return True
    for index in np.flatnonzero(gaps <= gaps.min() + tol.BESIDE_SLAB).tolist():
        on_line, on_solid = shapely.get_coordinates(shapely.shortest_line(lines[index], solid.plan))
        prism = prisms[index]
        t = lines[index].project(shapely.Point(on_line), normalized=True) * prism.length
        underside, top = solid.heights(*on_solid.tolist())
        steel_bottom, steel_top = prism.extent(t, UP)
        if underside - steel_top <= tol.UNDER_SLAB and top >= steel_bottom - drop:
            return True
    return False
