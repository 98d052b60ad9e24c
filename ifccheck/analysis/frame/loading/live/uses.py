"""The live load that a deck's use calls for, and what is said where it has less."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, partial

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.loading.cases import LoadCollector
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.loading.live.sky import is_open, roof_slope
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.analysis.frame.topology.solids import Solid
from ifccheck.analysis.roof_members import is_live, is_roof_member, no_live_load, own_roof_warnings
from ifccheck.base.messages import _, worded
from ifccheck.config.analysis import FloorLoad, use_label
from nbr8800.actions import ACTIONS
from nbr8800.live_loads import BY_SLOPE, FLOOR_USES, LEAST_ROOF_SLOPE, light_roof_load


class Uses:
    """Is told of each area load on the `decks`, and then sets them against the standard's."""

    def __init__(self, collector: LoadCollector, decks: Sequence[Deck]) -> None:
        self._collector, self._decks = collector, decks
        self.is_open, self._slope = cache(partial(is_open, decks=decks)), cache(roof_slope)
        self._loads: dict[Deck, list[tuple[Solid | None, str, float]]] = defaultdict(list)
        self._floors: dict[Deck, list[FloorLoad]] = defaultdict(list)

    def add(self, deck: Deck, slab: Solid | None, action: str, pressure: float) -> None:
        self._loads[deck].append((slab, action, pressure))

    def name(self, floor: FloorLoad, decks: Sequence[Deck], strips: Sequence[Part]) -> None:
        """Note what a table covers: some `decks`, and the parts with `strips` of their own."""
        for deck in decks:
            self._floors[deck].append(floor)
        if floor.use_key or (floor.action == "roof_live" and floor.live):
            for part in (*strips, *(part for deck in decks for part in deck.parts)):
                self._collector.uses[part].add(floor.use_key or "roof")

    def least(self, use: str, deck: Deck | None) -> float:
        """The live load (MPa) of a use. A roof's follows from its dead load, which comes first."""
        use = self._as_built(use, deck)
        if use == "light roof":
            return light_roof_load(self._slope(deck) if deck else 0.0)
        return FLOOR_USES[use].live or 0.0

    def tell(self, weight_only: bool) -> None:
        """Put on each part how its live load came about, and what it lacks."""
        collector = self._collector
        for deck in dict.fromkeys((*self._decks, *self._floors)):
            if any(slab and action == "roof_live" for slab, action, _load in self._loads[deck]):
                for part in deck.parts:
                    collector.uses[part].add("roof")
            remarks, warnings = list(self._remarks(deck)), list(self._warnings(deck))
            collector.assumptions += remarks
            for part in deck.parts:
                collector.remarks[part] += remarks
                collector.warnings[part] += warnings
            if not weight_only:
                self._tell_roof(deck)
        lives = {part for deck in self._loads if self._live(deck) for part in deck.parts}
        for part in collector.structure.parts:
            member = part.prism.member
            if is_roof_member(member) and _has_own_live(part):
                collector.uses[part].add("roof")
                collector.warnings[part] += () if part in lives else own_roof_warnings(member)
            elif is_roof_member(member) and part in lives and not collector.uses[part]:
                collector.uses[part].add("roof")

    def _as_built(self, use: str, deck: Deck | None) -> str:
        if use != "roof":
            return use
        return "light roof" if deck and self._is_light(deck) else "roof slab"

    def _is_light(self, deck: Deck) -> bool:
        dead = self._total([one for one in self._loads[deck] if ACTIONS[one[1]].permanent])
        return dead <= tol.LIGHT_ROOF and not any(slab.massive for slab in deck.slabs)

    def _has_dead(self, deck: Deck) -> bool:
        own = (load.action for part in deck.parts for load in part.prism.member.inputs.loads)
        actions = (*own, *(action for _slab, action, _load in self._loads[deck]))
        return any(ACTIONS[action].permanent for action in actions)

    def _live(self, deck: Deck) -> float:
        return self._total([one for one in self._loads[deck] if is_live(one[1])])

    @staticmethod
    def _total(loads: Sequence[tuple[Solid | None, str, float]]) -> float:
        """The load on the whole deck, and the most that any one slab adds."""
        sums: dict[Solid | None, float] = defaultdict(float)
        for slab, _action, load in loads:
            sums[slab] += load
        return sums.pop(None, 0.0) + max(sums.values(), default=0.0)

    def _remarks(self, deck: Deck) -> Iterator[str]:
        for floor in self._floors[deck]:
            if not floor.use_key or floor.live is not None:
                continue
            key = self._as_built(floor.use_key, deck)
            use, name = FLOOR_USES[key], use_label(key)
            if key in BY_SLOPE:
                slope = 100 * self._slope(deck)
                name = _("{use}, at a slope of {slope:.1f} %", use=name, slope=slope)
            elif use.scope:
                name = f"{name} ({worded(use.scope)})"
            yield _(
                "The live load at Z = {level:.2f} m, {load:.3g} kN/m², is the least of NBR 6120 "
                "for its use: {use}.",
                level=round(deck.high) / 1000,
                load=1000 * self.least(key, deck),
                use=name,
            )
            if use.provisional or (key in BY_SLOPE and self._slope(deck) < tol.FULL_FALL):
                yield _("That figure rests on one source: confirm it.")
            if use.activity:
                yield _("Partitions are not in that live load.")

    def _warnings(self, deck: Deck) -> Iterator[str]:
        floors = self._floors[deck]
        for floor in floors:
            if not (key := floor.use_key or floor.occupancy_use):
                continue
            key = self._as_built(key, deck)
            if self._live(deck) < tol.AS_HEAVY * self.least(key, deck):
                yield self._too_low(deck, key)
            if key in BY_SLOPE and self._slope(deck) < LEAST_ROOF_SLOPE:
                yield _(
                    "The roof slopes by less than 1 %, which NBR 6120 does not provide for. "
                    "Ponding is not checked."
                )
            own, usual = ACTIONS[floor.action].psi, ACTIONS[FLOOR_USES[key].action].psi
            if own and usual and own < usual:
                yield _(
                    "The occupancy given has lower combination factors than the use: {use}.",
                    use=use_label(key),
                )
        if any(one.use for one in floors) and not self._has_dead(deck):
            yield _(
                "A use gives only the live load, and this floor or roof has no dead load. Give "
                "dead in [[analysis.floor]]; write dead = 0 if it has none."
            )
        if len(uses := [use_label(one.use_key) for one in floors if one.use_key]) > 1:
            yield _(
                "The floor is given several uses ({uses}), and their loads add up.",
                uses=", ".join(uses),
            )

    def _too_low(self, deck: Deck, use: str) -> str:
        return _(
            "The live load given, {load:.3g} kN/m², is less than the {least:.3g} kN/m² of "
            "NBR 6120 for the use: {use}.",
            load=1000 * self._live(deck),
            least=1000 * self.least(use, deck),
            use=use_label(use),
        )

    def _tell_roof(self, deck: Deck) -> None:
        """Of a deck with no use that may be a roof: the loads stay as they were given."""
        collector, live, light = self._collector, self._live(deck), self._is_light(deck)
        if any(floor.use_key for floor in self._floors[deck]) or any(
            map(_has_own_live, deck.parts)
        ):
            return
        stated = any(
            collector.uses[part] or is_roof_member(part.prism.member) for part in deck.parts
        )
        if live >= self.least("roof slab", None) or not (deck.loaded or deck.pitched or stated):
            return
        if not (stated or self.is_open(deck)):
            return
        use, remarks, warnings = self._as_built("roof", deck), [], []
        if not live and (stated or light):
            warnings = [no_live_load()]
        elif not live:
            remarks = [_("No live load is given at this level.")]
        elif (stated or light) and live < tol.AS_HEAVY * self.least(use, deck):
            warnings = [self._too_low(deck, use)]
        if live and light and not stated:
            remarks = [
                _(
                    'If this is a roof, give it use = "roof" in [[analysis.floor]]: each member '
                    "then takes the 1 kN point load of NBR 6120, which is not applied now."
                )
            ]
        for part in deck.parts:
            if not part.prism.member.inputs.demands:
                collector.remarks[part] += remarks
                collector.warnings[part] += warnings


def _has_own_live(part: Part) -> bool:
    return any(is_live(load.action) for load in part.prism.member.inputs.loads)
