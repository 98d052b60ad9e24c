"""Area loads, from the config and from slabs, brought to the beams beneath."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

import numpy as np
import shapely
from msgspec.structs import replace
from shapely.geometry.base import BaseGeometry

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.loading.cases import OTHER_WEIGHT, LoadCollector
from ifccheck.analysis.frame.loading.ceilings import Ceilings
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.layers import in_plan, is_strut
from ifccheck.analysis.frame.loading.live.uses import Uses
from ifccheck.analysis.frame.loading.places import Place, at_level, at_storeys, with_ties
from ifccheck.analysis.frame.loading.roofs import is_joisted
from ifccheck.analysis.frame.loading.slabs import Ribs, find_ribs, lies_over, stacked_weight
from ifccheck.analysis.frame.loading.stated import load_strips, place_strays, with_width
from ifccheck.analysis.frame.loading.tributary_areas import Spanning, Spread, spread_deck
from ifccheck.analysis.frame.polygons import difference, union
from ifccheck.analysis.frame.topology.findings import Finding, place
from ifccheck.analysis.frame.topology.joints import Part, joints_of
from ifccheck.analysis.frame.topology.neighbours import Neighbours
from ifccheck.analysis.frame.topology.solids import Solid
from ifccheck.base.errors import input_error
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.analysis import FloorLoad, Quantity
from ifccheck.fields.field import Dimension
from ifccheck.fields.quantities import parse_quantity
from ifccheck.loads.surfaces import surface_loads
from ifccheck.model.element import Storey
from ifccheck.model.frame import Cause
from ifccheck.model.inputs import Inputs, Load
from ifccheck.model.labels import case_label
from nbr8800.actions import ACTIONS
from nbr8800.live_loads import FLOOR_USES


def configured(value: Quantity, dimension: Dimension, config: Config) -> float:
    return parse_quantity(value, dimension, config.units.bare(dimension))


def odd_loads(label: str, stated: Inputs) -> str:
    """The warnings of a product's load sets, after its name."""
    return f"{label}: {' '.join(stated.warnings)}"


class FloorLoader:
    """Puts area loads on decks. Each way of spreading a deck is worked out once."""

    def __init__(self, collector: LoadCollector, neighbours: Neighbours, config: Config) -> None:
        self._collector, self._structure, self._bars = (
            collector,
            collector.structure,
            collector.bars,
        )
        self._neighbours, self._config = neighbours, config
        self._spreads: dict[tuple[Deck, Solid | None, Spanning], Spread] = {}
        self._ways: dict[Deck, Spanning] = {}
        self._dead: dict[Deck, list[tuple[Solid | None, float]]] = {}
        self._ribs: dict[Deck, list[Ribs]] = {}
        self._layers: dict[tuple[Deck, int, Load], list[BaseGeometry]] = {}
        self._ceilings = Ceilings((), (), self._bars)
        self._uses = Uses(collector, ())

    def load(self, decks: Sequence[Deck], storeys: Sequence[Storey]) -> None:
        """Apply every `[[analysis.floor]]` and every slab's own load sets."""
        floors = self._config.analysis.floor
        self._ceilings = Ceilings(decks, self._structure.parts, self._bars)
        self._uses = Uses(self._collector, decks)
        chosen = list(zip(floors, self._chosen(decks, storeys), strict=True))
        for floor, found in chosen:
            if floor.spread or floor.direction is not None:
                stated = floor.direction
                angle = None if stated is None else configured(stated, "angle", self._config)
                self._ways.update(dict.fromkeys(found, Spanning(floor.spread, angle)))
        tables = [(floor, found, self._strips(floor, storeys)) for floor, found in chosen]
        for table in tables:
            self._from_config(*table)
        deck_of = {slab: deck for deck in decks for slab in deck.slabs}
        for solid in self._structure.solids.all:
            if solid.kind == "slab":
                self._from_slab(solid, deck_of.get(solid))
        for table in tables:
            self._from_use(*table)
        for element in self._structure.solids.shapeless:
            if (stated_loads := surface_loads(element, self._config)).loads or stated_loads.reasons:
                message = _(
                    "The slab #{slab} has loads, but its shape cannot be read. "
                    "Export it again, or give its loads in [[analysis.floor]].",
                    slab=element.entity_id,
                )
                there = [deck for deck in decks if deck.storey == element.storey] or decks
                self._flag_decks("lost_load", message, there, source=element.label)

    def weigh_slabs(self, decks: Sequence[Deck]) -> None:
        """Add the slabs' own weight, once all other loads are on the decks."""
        for deck in decks:
            if deck.loaded:
                self._weigh_slabs(deck)
            elif deck.under and deck.under.loaded:
                self._tell_ties(deck, deck.under)
        self._uses.tell(self._config.analysis.self_weight_only)
        for deck in self._ceilings.bare:
            beams = [part for part in deck.bearers if part.lower_chord and not is_strut(part)]
            if deck.under and deck.under.loaded and not deck.loaded:
                for part in beams:
                    self._collector.remarks[part].append(_as_ties(deck))

    def on_deck(
        self, deck: Deck, solid: Solid, load: Load, pressure: float, *, with_slab: bool
    ) -> None:
        """Apply a load as a `pressure` on a solid's plan. A dead one may be `with_slab`'s weight.

        The layers of one whole that have the same load share it, where they overlap.
        """
        key = deck, solid.whole, replace(load, source="")
        if earlier := self._layers.get(key):
            rest = difference(solid.plan, union(earlier))
            self._layers[key].append(solid.plan)
            if rest.area <= tol.NO_AREA:
                return
            if rest.area < solid.plan.area - tol.NO_AREA:
                solid = replace(solid, plan=rest)
        elif load.area and not (load.line or load.points):
            self._layers[key] = [solid.plan]
        self._apply(deck, solid, load.case, load.action, pressure, with_slab)

    def spread(self, deck: Deck, slab: Solid | None = None) -> Spread:
        key = deck, slab, self._way_of(deck, slab)
        if key not in self._spreads:
            concrete = self._concrete(deck.low, deck.high) if deck.slabs else []
            plan = slab.plan if slab else None
            floor = [one.plan for one in deck.slabs] if slab and slab not in deck.slabs else []
            if deck not in self._ribs:
                self._ribs[deck] = find_ribs(deck.slabs)
            around = concrete, floor, self._ribs[deck]
            whole = deck if slab else self._ceilings.whole.get(deck, deck)
            self._spreads[key] = spread_deck(whole, plan, key[2], self._bars, *around)
        return self._spreads[key]

    def _way_of(self, deck: Deck, slab: Solid | None) -> Spanning:
        return self._ways.get(deck, Spanning("two-way" if deck.is_shell and not slab else None))

    def _chosen(self, decks: Sequence[Deck], storeys: Sequence[Storey]) -> Iterator[list[Deck]]:
        """The decks of each table. Ties take only one that is given besides their roof's."""
        floors, open_decks = self._config.analysis.floor, [deck for deck in decks if not deck.under]
        named = [self._named(floor, open_decks, storeys) for floor in floors]
        ties, bare = [deck for deck in decks if deck.under], self._ceilings.bare
        for floor, places in zip(floors, named, strict=True):
            others = [
                place
                for other, its in zip(floors, named, strict=True)
                if (other.storey, other.elevation) != (floor.storey, floor.elevation)
                for place in its
            ]
            for_roof = (floor.live is not None or floor.use) and floor.action == "roof_live"
            found = (
                self._floored(
                    place.decks
                    if for_roof and any(deck.under in place.decks for deck in (*ties, *bare))
                    else with_ties(place, others, ties, bare),
                    place,
                    decks,
                )
                for place in places
            )
            yield list(dict.fromkeys(deck for each in found for deck in each))

    def _named(
        self, floor: FloorLoad, decks: Sequence[Deck], storeys: Sequence[Storey]
    ) -> list[Place]:
        if floor.elevation is not None:
            return [at_level(configured(floor.elevation, "length", self._config), decks)]
        if floor.storey is None:
            # A roof's load would let the floors under it pass on far less than they carry.
            if floor.use_key and FLOOR_USES[floor.use_key].is_roof:
                decks = list(filter(self._uses.is_open, decks))
            return [Place(_("any level"), [], list(decks))]
        patterns = (floor.storey,) if isinstance(floor.storey, str) else floor.storey
        return [at_storeys(pattern, decks, storeys, self._config) for pattern in patterns]

    def _tell_ties(self, ties: Deck, roof: Deck) -> None:
        said = _as_ties(ties)
        collector, own = self._collector, set(roof.parts)
        parts = [part for part in ties.bearers if part not in own]
        joisted = is_joisted(ties)
        struts = not joisted and all(map(is_strut, parts))
        if not parts or struts or any(part.prism.bears_loads for part in parts):
            collector.assumptions.append(said)
            for part in parts:
                collector.remarks[part].append(said)
            return
        # Joists are there to carry something, so neither they nor what carries them get a verdict.
        members = [part.prism.member for part in parts] if joisted else []
        said = f"{said} {_('Write dead = 0 there if it carries none.')}"
        joints = joints_of(parts)
        at = parts[0].middle
        collector.flag(
            Finding(
                "no_loads", said, at, members, parts, joints, not joisted, cause="unloaded_floor"
            )
        )

    def _floored(self, found: Sequence[Deck], where: Place, decks: Sequence[Deck]) -> list[Deck]:
        """Those of `found` that have an area. With none, the load could belong to any deck."""
        floored = [deck for deck in found if self.spread(deck).area > tol.SMALLEST_AREA]
        if not floored:
            message = _(
                "The floor load at {level} finds no beams that enclose an area. Correct storey "
                "or elevation in [[analysis.floor]], or put the load on the members.",
                level=where.name,
            )
            taken = {part.piece for part in with_width(self._structure.parts, where)}
            self._flag_decks("lost_load", message, found or decks, cause="no_area", but=taken)
        return floored

    def _strips(self, floor: FloorLoad, storeys: Sequence[Storey]) -> list[Part]:
        places, parts = self._named(floor, (), storeys), self._structure.parts
        return list(dict.fromkeys(part for place in places for part in with_width(parts, place)))

    def _from_use(self, floor: FloorLoad, decks: Sequence[Deck], strips: Sequence[Part]) -> None:
        self._uses.name(floor, decks, strips)
        if (use := floor.use_key) and floor.live is None:
            case, loads = f"floor_{floor.action}", [self._uses.least(use, one) for one in decks]
            for deck, load in zip(decks, loads, strict=True):
                self._apply(deck, None, case, floor.action, load)
            most = max(loads, default=self._uses.least(use, None))
            load_strips(self._collector, strips, case, floor.action, most)

    def _from_config(self, floor: FloorLoad, decks: Sequence[Deck], strips: Sequence[Part]) -> None:
        for stated, action in ((floor.dead, "dead"), (floor.live, floor.action)):
            if stated is not None:
                pressure = configured(stated, "area_load", self._config)
                if pressure > tol.HEAVIEST_FLOOR:
                    raise input_error(
                        "{file}: analysis.floor: {load:g} kN/m² is too large to be real. "
                        "Check its value and unit.",
                        file=self._config.path,
                        load=pressure * 1000,
                    )
                for deck in decks:
                    self._apply(deck, None, f"floor_{action}", action, pressure)
                load_strips(self._collector, strips, f"floor_{action}", action, pressure)

    def _from_slab(self, slab: Solid, deck: Deck | None) -> None:
        stated = surface_loads(slab.element, self._config)
        faults = [reason.message for reason in (*stated.reasons, *slab.element.reasons)]
        if any(load.line or load.points or load.axial for load in stated.loads):
            faults.append(_("A slab takes Area loads only; put the others on its beams."))
        if not all(abs(load.area) * slab.plan.area < tol.LARGEST_FORCE for load in stated.loads):
            faults.append(_("A load is too large to be real. Check its value and unit."))
            stated = replace(stated, loads=())
        if deck is None:
            if stated.loads or stated.reasons:
                self._without_beams(slab, stated.loads)
            return
        if faults:
            message = _(
                "The loads on {member} are not known. {why}", member=slab.label, why=faults[0]
            )
            source = slab.label if stated.loads or stated.reasons else ""
            self._flag_decks("bad_value", message, [deck], source=source)
        self._collector.assumptions += stated.assumptions
        if stated.warnings:
            self.warn("odd_load", odd_loads(slab.label, stated), deck, [slab])
        for load in stated.loads:
            self.on_deck(deck, slab, load, load.area, with_slab=True)

    def _weigh_slabs(self, deck: Deck) -> None:
        """A slab with no dead load carries its concrete; a dead load is taken to include it."""
        given, light, unweighed = list(self._dead.get(deck, ())), defaultdict(list), []
        plans = shapely.STRtree([slab.plan for slab in deck.slabs])
        for slab in deck.slabs:
            dead = [load for on, load in given if on is None or lies_over(on.plan, slab)]
            stack = [deck.slabs[index] for index in np.sort(plans.query(slab.plan)).tolist()]
            weight = stacked_weight(slab, stack)
            if not dead and slab.unit_weight:
                self._apply(deck, slab, OTHER_WEIGHT, "dead", slab.unit_weight * slab.thickness)
            elif not dead:
                unweighed.append(slab)
            elif weight and sum(dead) < tol.AS_HEAVY * weight:
                light[round(sum(dead) * 1000, 2), round(weight * 1000, 2)].append(slab)
        cure = _("Include it in dead in [[analysis.floor]], or in a load set on the slab.")
        for (load, weight), slabs in light.items():
            said = _(
                "The dead load on the slab {slab}, {load:.2f} kN/m², seems to leave out its own "
                "weight, which is {weight:.2f} kN/m² in concrete.",
                slab=slabs[0].label,
                load=load,
                weight=weight,
            )
            self.warn("slab_weight", f"{said} {cure}", deck, slabs)
        if unweighed:
            said = _(
                "The dead load on the slab {slab} seems to leave out its own weight.",
                slab=unweighed[0].label,
            )
            self.warn("slab_weight", f"{said} {cure}", deck, unweighed)

    def warn(self, code: str, message: str, deck: Deck, solids: Sequence[Solid]) -> None:
        """Warn the beams under some solids on a deck, and what carries them."""
        plan = union([solid.plan for solid in solids])
        lines = in_plan(deck.bearers)
        gaps = shapely.distance(plan, lines)
        near = gaps <= gaps.min() + tol.BESIDE_SLAB
        bays = union(deck.bays[shapely.intersects(plan.buffer(-tol.BESIDE_SLAB), deck.bays)])
        near |= shapely.dwithin(bays, shapely.centroid(lines), tol.BESIDE_SLAB)
        parts = [part for part, under in zip(deck.bearers, near, strict=True) if under]
        finding = Finding(code, message, parts[0].middle, (), parts, joints_of(parts), True)
        self._collector.flag(finding)

    def _without_beams(self, slab: Solid, loads: Sequence[Load]) -> None:
        for load in loads:
            case = self._collector.case(load.case, load.action)
            self._collector.lose(case, (0, 0, -load.area * slab.plan.area))
        inside = slab.plan.representative_point()
        position = (inside.x, inside.y, slab.heights(inside.x, inside.y)[1])
        supports = [joint.position[2] for joint in self._structure.joints if joint.support]
        concrete = self._concrete(slab.bottom, slab.bottom)
        elsewhere = slab.bottom <= min(supports, default=0.0) + tol.STOREY_LEVEL or any(
            slab.plan.dwithin(shape, tol.ON_CONCRETE) for shape in concrete
        )
        corners = shapely.get_coordinates(slab.plan.convex_hull).tolist()
        places = [] if elsewhere else [position, *((x, y, position[2]) for x, y in corners)]
        message = _(
            "The load on the slab {slab}, at {place}, finds no steel beam under it.",
            slab=slab.label,
            place=place(position),
        )
        parts, joints = self._neighbours.near(places, tol.SLAB_SPAN)
        self._collector.flag(
            Finding("lost_load", message, position, (), parts, joints, source=slab.label)
        )

    def _apply(
        self,
        deck: Deck,
        slab: Solid | None,
        name: str,
        action: str,
        load: float,
        with_slab: bool = True,
    ) -> None:
        collector, spread = self._collector, self.spread(deck, slab)
        case = collector.case(name, action)
        deck.loaded = True
        self._uses.add(deck, slab, action, load)
        if ACTIONS[action].permanent and with_slab:
            self._dead.setdefault(deck, []).append((slab, load))
            for part in deck.parts if load > 0 else ():
                own = collector.pressures[part]
                own[name] = min(load, own.get(name, load))
        for reading, rows in spread.readings:
            collector.on_bars(case, rows, np.outer(rows[:, 3], [0, 0, -load]), reading)
        collector.on_supports(case, (0, 0, -load * spread.on_concrete))
        placed = place_strays(collector, deck, spread.lost, case, load)
        lost = 0.0 if placed else float(spread.lost[:, 2].sum())
        collector.lose(case, (0, 0, -load * lost))
        said = _(
            "Load case {case}: {load:.3g} kN/m² on {area:.1f} m² at Z = {level:.2f} m, {way}.",
            case=case_label(name),
            load=load * 1000,
            area=spread.area / 1e6,
            level=round(deck.high) / 1000,
            way=_way(self._way_of(deck, slab), spread, self._ribs[deck]),
        )
        collector.assumptions.append(said)
        for part in collector.parts_at(
            np.append(spread.rows[:, 0], spread.doubtful).astype(np.intp)
        ):
            collector.remarks[part].append(said)
        if len(spread.undecided) and load:
            self._undecided(deck, spread)
        if lost > min(tol.SMALLEST_AREA, spread.area / 2) and load:
            places = np.column_stack((spread.lost[:, :2], np.full(len(spread.lost), deck.low)))
            x, y, z = places.mean(axis=0).tolist()
            message = _(
                "{area:.1f} m² of floor around {place} finds no beam to carry its load. "
                "Add the missing beam, or trim the slab.",
                area=lost / 1e6,
                place=place((x, y, z)),
            )
            hosts = self._neighbours.near(places, np.inf)
            source = slab.label if slab and name != OTHER_WEIGHT else ""
            collector.flag(
                Finding(
                    "lost_load", message, (x, y, z), (), *hosts, source=source, cause="stray_load"
                )
            )

    def _undecided(self, deck: Deck, spread: Spread) -> None:
        message = _(
            "The bays at Z = {level:.2f} m are square, so which way the floor spans is not known. "
            "Give direction in [[analysis.floor]].",
            level=round(deck.high) / 1000,
        )
        parts = self._collector.parts_at(spread.undecided)
        members = [part.prism.member for part in parts]
        self._collector.flag(
            Finding("analysis", message, parts[0].middle, members, cause="square_bays")
        )

    def _flag_decks(
        self,
        code: str,
        message: str,
        decks: Sequence[Deck],
        source: str = "",
        cause: Cause = "",
        but: Collection[int] = (),
    ) -> None:
        """A finding on the decks' parts, `but` for those of some pieces."""
        parts = [part for deck in decks for part in deck.parts] or self._structure.parts
        if not (parts := [part for part in parts if part.piece not in but]):
            return
        position = parts[0].middle if len(decks) == 1 else None
        self._collector.flag_parts(code, message, position, parts, source=source, cause=cause)

    def _concrete(self, low: float, high: float) -> list[BaseGeometry]:
        """The plans of the walls and concrete members that a slab at these heights may bear on."""
        structure = self._structure
        shapes = [
            solid.plan
            for solid in structure.solids.all
            if solid.kind != "slab"
            and solid.bears
            and solid.bottom < low <= solid.top + tol.NEAR_LEVEL
        ]
        for prism in structure.ground:
            heights = [z for t in (0, prism.length) for z in prism.extent(t, UP)]
            if min(heights) < high and low <= max(heights) + tol.NEAR_LEVEL:
                line = shapely.MultiPoint([prism.start[:2], prism.at(prism.length)[:2]]).convex_hull
                shapes.append(line.buffer(prism.properties.half[0], quad_segs=1))
        return shapes


def _as_ties(ties: Deck) -> str:
    return _(
        "The framing at Z = {level:.2f} m is taken as the ties of the roof over it, and has "
        "none of the roof's load. If it carries a ceiling or a floor, give that its own "
        "[[analysis.floor]] with this elevation.",
        level=round(ties.high) / 1000,
    )


def _way(way: Spanning, spread: Spread, ribs: Sequence[Ribs]) -> str:
    if way.angle is not None:
        return _("spanning at {angle:g}° from X", angle=round(float(np.degrees(way.angle)), 2))
    if way.spread == "two-way":
        return _("spanning two ways")
    if spread.second is not None:
        return _(
            "spanning one way, and in the combinations marked /2W two ways (a square bay, the "
            "other way). The worse governs; give spread or direction to settle it"
        )
    if any(one.angle is not None for one in ribs):
        return _("spanning along its ribs")
    return _("spanning the short way of each bay")
