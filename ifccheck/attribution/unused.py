"""The ledger of what the IFC file states, and that no member and no load of the frame takes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.attribution.activities import called, entity_ids, has_forces, unused_activities
from ifccheck.attribution.combinations import left_out_results
from ifccheck.attribution.near_misses import missed_products
from ifccheck.attribution.roll import Roll
from ifccheck.attribution.surroundings import lies_on_products, loaded, unclaimed
from ifccheck.base.messages import N_, _
from ifccheck.config import Config
from ifccheck.fields.field import LOAD_DIMENSIONS
from ifccheck.fields.spelling import some
from ifccheck.ifc.opening import Source
from ifccheck.ifc.structural import physical_elements
from ifccheck.loads.product_groups import group_of
from ifccheck.loads.sets import looks_like_input
from ifccheck.loads.surfaces import surface_loads
from ifccheck.model.element import Element, PropertySet
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.member import Member

if TYPE_CHECKING:
    from ifccheck.attribution.beneath import Steel

_NO_FRAME = N_(
    "{source} was not used: only --analyse takes loads to the steel under a slab, a plate or a "
    "wall. Use it, or give the members those loads or their design forces."
)
_STOOD_FOR = N_(
    "{source} was not used, since there is no --analyse: the forces and loads of the members "
    "under it must include it."
)
_MISPLACED = N_(
    "{source} was not used: that is not where a member's inputs are read. Put the set on the "
    "members, on their assembly or on their type, or remove it."
)
_MISSED = N_(
    "{source} was not used, though its load seems meant for that element. Give the element an "
    "NBR8800_Load set, or a [[group]] with its name; or put the load on the members that carry it."
)
_NO_PARAMETER = N_(
    "{source} was not used. Name it as in NBR8800_live_Line, NBR8800_MxSd or NBR8800_Lb; in a set "
    "that the config maps, give it a [[map]] too."
)
_IDLE_TYPE = N_("{source} was not used: no element is of that type.")
_SKIPPED = N_(
    "{source} was not used: it is on what is skipped as not a steel frame member. To check "
    "one, give its Profile and Grade in NBR8800_Design."
)
_OF_A_PART = N_(
    "{source} was not used: that is only a part of the member. If the value is the member's, give "
    "it there."
)
_NARROW_DECK = N_(
    "{source} was applied to its floor plates only, which cover less than its members' "
    "TributaryWidth. Put the load on the plates or on the members."
)
# On a plate or a slab these say what it is, and nothing of the members beside it.
_OF_ITSELF = frozenset({"Skip", "Profile", "Grade"})


class _Unused(Struct, frozen=True):
    """One set of one holder, with the message to be given of it."""

    message: str
    holder: Element
    name: str
    members: Sequence[Member] = ()
    unsafe: bool = False


def unused_in_file(
    source: Source,
    roll: Roll,
    members: Sequence[Member],
    config: Config,
    idle: Sequence[UnusedInput],
) -> list[UnusedInput]:
    """An entry for each name of a set, and each class of its holders, that no result rests on.

    With a frame, the loads on products are left to it: it reports those that it cannot place.
    `idle` is the ledger of the table and the config, whose loads may have been for products.
    """
    finder = _Finder(source, roll, members, config, idle)
    kinds: dict[tuple[str, str, str, bool], list[_Unused]] = defaultdict(list)
    for one in finder.unused():
        kinds[one.message, one.name, one.holder.ifc_class, one.unsafe].append(one)
    strays = (UnusedInput(*stray, unsafe=False) for stray in roll.model.strays)
    results = left_out_results(source, members, config, roll.table is not None)
    activities = unused_activities(source, members, config)
    return [*map(_entry, kinds.values()), *strays, *activities, *results]


def _entry(found: Sequence[_Unused]) -> UnusedInput:
    first, holders = found[0], some((one.holder.label for one in found), 3)
    source = _("{set} on {holders}", set=first.name, holders=holders)
    members = {member.element.entity_id for one in found for member in one.members}
    return UnusedInput(
        source, _(first.message, source=source), tuple(sorted(members)), first.unsafe
    )


class _Finder:
    def __init__(
        self,
        source: Source,
        roll: Roll,
        members: Sequence[Member],
        config: Config,
        idle: Sequence[UnusedInput],
    ) -> None:
        self._source, self._roll, self._members, self._config = source, roll, members, config
        self._others, self._statements, self._idle = roll.others, roll.statements, idle

    def unused(self) -> Iterator[_Unused]:
        roll, is_input = self._roll, self._statements.may_be_input
        holders = unclaimed(roll, self._members)
        skipped = list(self._skipped())
        if not self._config.analyse:
            yield from self._without_frame(holders, skipped)
        for holder in holders:
            for found in holder.sets.values():
                if not lies_on_products(roll, holder, found):
                    yield from self._misplaced(holder, found, self._concerned(holder))
        for holder in self._others.described_makeups(is_input):
            for found in self._statements.inputs(holder.sets).values():
                yield from self._misplaced(holder, found, self._made_of(holder))
        for holder in self._others.idle_types(is_input):
            for found in self._statements.inputs(holder.sets).values():
                yield _Unused(_IDLE_TYPE, holder, found.name)
        yield from self._given_to_products()
        yield from self._withheld()
        yield from self._unknown_parameters()
        for member in skipped:
            for found in self._sets_of(member):
                if not self._is_handed_on(member, found):
                    yield _Unused(_SKIPPED, member.element, found.name, (member,))

    @cached_property
    def _steel(self) -> "Steel":
        # Imported here: few models need shapely without a frame.
        from ifccheck.attribution.beneath import Steel

        return Steel(self._members, (storey.elevation for storey in self._roll.model.storeys))

    @cached_property
    def _within(self) -> dict[int, list[Member]]:
        """The members in each assembly, space, storey and building."""
        within = defaultdict(list)
        for member in self._steel.members:
            for key in self._others.above(member.element.entity_id):
                within[key].append(member)
        return within

    def _skipped(self) -> Iterator[Member]:
        """A Skip overrules all else on its element, and says so there."""
        for member in self._members:
            skip = member.identity.skip
            if skip and skip.code != "user_skip" and not member.aside:
                yield member

    def _sets_of(self, member: Member) -> list[PropertySet]:
        """Its own and its parts'; and its assemblies' forces and loads, which a plate never has."""
        element, statements = member.element, self._statements
        found = list(statements.inputs(statements.adopted(element.sets)).values())
        for relative in element.relatives:
            for one in statements.inputs(relative.sets).values():
                if relative.kind in ("part", "fitting") or statements.kinds(one) != {"design"}:
                    found.append(one)
        return found

    def _is_handed_on(self, member: Member, found: PropertySet) -> bool:
        """Whether a skipped element's set serves the frame, or has an entry as a plate's load."""
        kinds, skip = self._statements.kinds(found), member.identity.skip
        plate = skip is not None and skip.code == "not_frame"
        if self._config.analyse:
            return "forces" not in kinds and (not plate or bool(member.inputs.loads))
        return plate and kinds == {"load"}

    def _without_frame(
        self, holders: Sequence[Element], skipped: Sequence[Member]
    ) -> Iterator[_Unused]:
        products = [one.element for one in loaded(self._roll, holders)]
        products += [
            self._as_product(member, sets)
            for member in skipped
            if (sets := [it for it in self._sets_of(member) if self._is_handed_on(member, it)])
        ]
        posts = [self._as_product(one, sets) for one in skipped if (sets := self._on_post(one))]
        if not (products or posts):
            return
        from ifccheck.attribution.stand_ins import StandIns

        bearings = {
            one: self._steel.bearing(one, surface_loads(one, self._config).loads)
            for one in (*products, *posts)
        }
        bearings = {one: it for one, it in bearings.items() if it.direct or one not in posts}
        stand_ins = StandIns(list(bearings.values()))
        labels = {holder.entity_id: holder for holder in holders}
        for product, bearing in bearings.items():
            idle = [m for m in bearing.members if not (m.inputs.loads or m.inputs.demands)]
            covered = [
                m
                for m in bearing.members
                if (has_forces(m) and stand_ins.by_forces(bearing, m))
                or (m.inputs.loads and stand_ins.by_loads(bearing, m))
            ]
            exposed = set(bearing.members).difference(idle, covered)
            stated = [(product, product.sets)]
            stated += [(labels.get(r.entity_id, product), r.sets) for r in product.relatives]
            for holder, name in ((h, _name(*it)) for h, sets in stated for it in sets.items()):
                if exposed or idle or not covered:
                    yield _Unused(_NO_FRAME, holder, name, (*exposed, *idle), bool(exposed))
                if covered:
                    yield _Unused(_STOOD_FOR, holder, name, covered)

    def _on_post(self, member: Member) -> list[PropertySet]:
        """The load sets of a column that is not steel, and so may stand on what is."""
        if not member.element.ifc_class.startswith("IfcColumn"):
            return []
        sets = (one for one in self._sets_of(member) if self._statements.kinds(one) == {"load"})
        return [one for one in sets if not self._is_handed_on(member, one)]

    def _withheld(self) -> Iterator[_Unused]:
        """What a relative states, and its member has not been given."""
        holders = {holder.entity_id: holder for holder in self._roll.model.holders}
        for member in self._members if holders else ():
            for relative in member.element.relatives:
                if (holder := holders.get(relative.entity_id)) is None:
                    continue
                for name, unsafe in relative.withheld.items():
                    yield _Unused(_OF_A_PART, holder, name, (member,), unsafe)
                if self._config.analyse and 0 < relative.deck < _gathered(member):
                    yield _Unused(_NARROW_DECK, holder, "Area", (member,), not has_forces(member))

    def _unknown_parameters(self) -> Iterator[_Unused]:
        """One that is named or typed as a force or a load is a danger. A resistance is none."""
        if not self._statements.has_parameters:
            return
        own: dict[int, list[Member]] = defaultdict(list)
        for member in self._members:
            for key in entity_ids(member):
                own[key].append(member)
        holders = (*self._roll.model.holders, *(member.element for member in self._members))
        for holder in {one.entity_id: one for one in holders}.values():
            for name, one in self._statements.unknown_parameters(holder.sets):
                words = one.name.split("_")[1:]
                loaded = one.dimension in LOAD_DIMENSIONS and "Rd" not in words[-1]
                unsafe = loaded or any(map(looks_like_input, words))
                members = own.get(holder.entity_id) or self._concerned(holder)
                yield _Unused(_NO_PARAMETER, holder, f"{name}.{one.name}", members, unsafe)

    def _given_to_products(self) -> Iterator[_Unused]:
        """The loads that a table, a group or a map had for what is no bar, and did not give it."""
        holders = {holder.entity_id: holder for holder in self._roll.model.holders}
        missed = missed_products(self._roll, self._config, self._idle)
        for member in self._members if self._roll.named else ():
            element = member.element
            if element.entity_id in self._roll.named and member.aside:
                own = surface_loads(holders.get(element.entity_id, element), self._config).loads
                known = {replace(load, source="") for load in own}
                loads = (one for one in member.inputs.loads if replace(one, source="") not in known)
                missed += [(load.source, element) for load in loads]
        for source, product in missed:
            under = self._steel.bearing(self._others.with_mesh(product)).members
            exposed = [one for one in under if not has_forces(one)]
            yield _Unused(_MISSED, product, source, exposed, bool(exposed))

    def _as_product(self, member: Member, sets: Iterable[PropertySet]) -> Element:
        element = self._others.surrounding(member.element.entity_id, "other").element
        return replace(element, sets={found.name.casefold(): found for found in sets})

    def _misplaced(
        self, holder: Element, found: PropertySet, members: Sequence[Member]
    ) -> Iterator[_Unused]:
        """Design forces stand for any load. An element's forces are its own, and no neighbour's."""
        kinds, values = self._statements.kinds(found), self._statements.design({"": found})
        element = self._others.is_a(holder.entity_id, "IfcElement")
        element &= not self._others.is_a(holder.entity_id, "IfcFeatureElement")
        if element and kinds == {"design"} and values.keys() == {"Skip"}:
            return  # it is not checked, which is all that was asked
        lenient = {"Skip"} | (_OF_ITSELF if element else set())
        # Lb = 0 says that a flange is held all along, which can only help.
        binding = [k for k, v in values.items() if k not in lenient and (k, v) != ("Lb", 0)]
        if kinds == {"load"}:
            exposed = [member for member in members if not has_forces(member)]
        elif (kinds == {"forces"} and element) or (kinds == {"design"} and values and not binding):
            exposed = []
        else:
            exposed = list(members)
        if exposed:
            yield _Unused(_MISPLACED, holder, found.name, exposed, True)
        if len(exposed) < len(members) or not members:
            apart = set(exposed)
            yield _Unused(_MISPLACED, holder, found.name, [m for m in members if m not in apart])

    def _concerned(self, holder: Element) -> Sequence[Member]:
        """The members that a set may have been meant for: those in its holder, or by it."""
        key, others, steel = holder.entity_id, self._others, self._steel
        if others.is_a(key, "IfcProject", "IfcSite", "IfcBuilding"):
            return self._within.get(key) or steel.members
        if others.is_a(key, "IfcStructuralItem", "IfcGroup"):
            return self._standing_for(holder)
        found = list(self._within.get(key, ()))
        if others.is_a(key, "IfcBuildingStorey"):
            levels = (one for one in self._roll.model.storeys if one.name == holder.name)
            return found + [m for one in levels for m in steel.at_level(one.elevation)]
        if not others.is_a(key, "IfcElement", "IfcSpatialStructureElement"):
            return steel.members
        beside = [m for whole in others.wholes(key)[:1] for m in self._within.get(whole, ())]
        return found + (beside or list(steel.bearing(others.with_mesh(holder)).members))

    def _standing_for(self, holder: Element) -> list[Member]:
        """The members that a structural item, or those in a group, stand for."""
        owners = self._owners
        items = (holder.entity_id, *self._others.assigned(holder.entity_id))
        linked = {key for item in items for key in (item, *owners.get(item, ()))}
        found = [member for member in self._steel.members if member.element.entity_id in linked]
        found += [member for key in linked for member in self._within.get(key, ())]
        return found or called(self._steel.members, [holder.name])

    @cached_property
    def _owners(self) -> dict[int, list[int]]:
        return physical_elements(self._source)

    def _made_of(self, makeup: Element) -> list[Member]:
        """The members of a material, or of a profile. One with no name could be any member's."""

        def names(element: Element) -> Iterable[str | None]:
            made_of = (*element.materials, *element.type_materials)
            profiles = (element.body.profile, *element.stated_profiles)
            return (one.name for one in (*made_of, *profiles) if one)

        return [
            m for m in self._steel.members if not makeup.name or makeup.name in names(m.element)
        ]


def _gathered(member: Member) -> float:
    """The floor area (mm²) that a member says it carries, less a tenth for gaps and ends."""
    width = member.inputs.design.get("TributaryWidth")
    return 0.9 * width * (member.length or 0.0) if isinstance(width, float) else 0.0


def _name(key: str, found: PropertySet) -> str:
    return group_of(key) or found.name
