"""Which members rest on an answer: those that it is about, and those joined to them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path

from msgspec import Struct

from ifccheck.base.errors import InputError
from ifccheck.base.sameness import same
from ifccheck.checking.answers import wording
from ifccheck.config import Config
from ifccheck.config.answers import Answered, Tables
from ifccheck.config.draft import Draft, Place, settings, value_at
from ifccheck.config.inputs import Group
from ifccheck.config.overlay import holds, put_back
from ifccheck.config.reading import config_of, tables_of
from ifccheck.fields.composite import COMPOSITE_FIELDS
from ifccheck.fields.lookup import find_field
from ifccheck.identify import Identifier
from ifccheck.loads.groups import group_source
from ifccheck.loads.selectors import ProfileNames, selectors_of
from ifccheck.model.analysis_model import AnalysisModel
from ifccheck.model.frame import Frame
from ifccheck.model.identity import Identity
from ifccheck.model.inputs import Inputs
from ifccheck.model.member import Member

# These bear on a member's own resistance alone. Any other value may change its neighbours' forces.
_OWN = frozenset(("Grade", "Lb", "LbBottom", "Cb", "An", "Ct", "Afn", "Threaded"))
_OWN |= {"Vibration", "Damping", *(field.name for field in COMPOSITE_FIELDS)}
# These say where load goes that a neighbour would otherwise carry, though it be joined to nothing.
_BEARING = frozenset(("SupportedAt", "StrayLoad", "InFrame"))
_RECOGNISING = ("grade", "catalog")
_READING = ("units", "forces", "map")
_OF_CASES = (("forces", "actions"), ("forces", "B2"))
_ANALYSE = (("analyse",), ("analysis", "analyse"))


class Run(Struct, frozen=True, eq=False):
    """What the answers were applied to.

    `runs` gives the members that are pieces of one run with some others, and `global_ids` those of
    the file's other elements. `inputs_under` reads the members' inputs under another config.
    """

    config: Config
    members: Sequence[Member]
    frame: Frame | None
    solved: AnalysisModel | None
    profile_names: ProfileNames
    runs: Callable[[Collection[int]], set[int]]
    global_ids: Callable[[], Collection[str]]
    inputs_under: Callable[[Config], Sequence[Inputs]]


class Reach(Struct):
    """`direct` has, by entity id, what an answer states of each member, and `values` all of that.

    `missing` are the GlobalIds that it names in vain, and `overruled` its keys that do not hold.
    `lost` says why, for each member on which one of its values does not. `joined` are the members
    that feel it through others, whatever it states of themselves.
    """

    direct: dict[int, tuple[str, ...]] = {}
    joined: set[int] = set()
    values: tuple[str, ...] = ()
    missing: list[str] = []
    loads_missing: bool = False
    overruled: list[str] = []
    lost: dict[int, str] = {}
    sources: set[str] = set()  # those of its groups' values

    @property
    def indirect(self) -> list[int]:
        return sorted(self.joined - self.direct.keys())

    def add(self, members: Iterable[int], values: tuple[str, ...]) -> None:
        self.values = tuple(dict.fromkeys(self.values + values))
        for key in members:
            own = self.direct.get(key)
            self.direct[key] = tuple(dict.fromkeys(own + values)) if own else values


class Tracer:
    """Follows answers through one run."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._keys = [member.element.entity_id for member in run.members]
        self._checked = {one.element.entity_id for one in run.members if one.identity.skip is None}

    def reach(self, record: Answered) -> Reach:
        reach, felt = Reach(), set[int]()
        for number, group in enumerate(self._run.config.group, 1):
            if group.answer == record.id:
                felt |= self._of_group(group, group_source(self._run.config, number), reach)
        floors = self._run.config.analysis.floor
        for floor in floors:
            if floor.answer == record.id:
                reach.add(self._framed, wording.of_floor(floor, floors))
        felt |= self._of_settings(record, reach)
        if felt:
            alone = felt & reach.direct.keys() if len(felt) == 1 else set()
            reach.joined = self._joined_to(felt) - alone
        return reach

    def _of_group(self, group: Group, source: str, reach: Reach) -> set[int]:
        """Add a group's members to `reach`, and give those whose neighbours feel it."""
        selectors = selectors_of(group, self._run.profile_names)
        taken = [it for it in self._run.members if all(s.takes(it.element) for s in selectors)]
        named = next((one.patterns for one in selectors if one.key == "global_id"), ())
        others = [name for name in named if name not in self._own_ids]
        missing = [name for name in others if name not in self._other_ids]
        reach.missing += missing
        reach.loads_missing |= bool(missing and (group.loads or group.forces))
        names = {found[1].name for name in group.design if (found := find_field(name))}
        changes_frame = bool(group.loads or group.forces or names - _OWN)
        held = self._held(group, source, taken, reach)
        keys = set().union(*held.values())
        shown = keys if "Skip" in names else keys & self._checked
        if group.loads and (len(others) > len(missing) or not (taken or named)):
            reach.add(sorted(self._framed), wording.of_group(group))  # they lie on slabs or walls
        for values, members in held.items():
            reach.add(sorted(members & shown), values)
        reach.sources.add(source)
        if not taken:
            reach.add((), wording.of_group(group))
        if names & _BEARING and keys:
            return keys | self._framed
        return keys if changes_frame else set()

    def _held(
        self, group: Group, source: str, taken: Sequence[Member], reach: Reach
    ) -> dict[tuple[str, ...], set[int]]:
        """A group's members by those of its values that hold on them. `reach` gets the others."""
        alike: dict[frozenset[tuple[str, str]], set[int]] = defaultdict(set)
        for member in taken:
            key, lost = member.element.entity_id, member.inputs.lost
            lost = tuple(one for one in lost if one.source == source)
            alike[frozenset((one.within, one.name) for one in lost if not one.partly)].add(key)
            for one in lost:
                # To give way to a later answer is what an answer is meant to do.
                if self._answers.isdisjoint((one.winner, one.winner.partition(" (")[2][:-1])):
                    reach.lost.setdefault(key, one.why)
        held: dict[tuple[str, ...], set[int]] = defaultdict(set)
        for names, keys in alike.items():
            if values := wording.of_group(group, names):
                held[values] |= keys
        return held

    def _of_settings(self, record: Answered, reach: Reach) -> set[int]:
        """Likewise for the keys that are neither a group's nor a floor's."""
        felt: set[int] = set()
        for place, value in settings(record.wrote):
            if not holds(self._tables, place, value):
                reach.overruled.append(wording.key(place))
                continue
            members: Iterable[int] = self._checked
            if place[0] in _RECOGNISING:
                members, reshaped = self._recognised_by(record, place, value)
                felt |= reshaped
            elif place[:2] in _OF_CASES:  # not by reading the table again for each
                members = self._with_load_cases
                felt |= members
            elif place[0] in _READING:
                members = self._read_by(record, place, value)
                felt |= members
            elif place in _ANALYSE and value_at(record.replaced, place) is True:
                continue
            elif place[0] == "analysis" or place in _ANALYSE:
                members = self._framed
            reach.add(sorted(members), wording.of_setting(place, value))
        return felt

    def _recognised_by(
        self, record: Answered, place: Place, value: object
    ) -> tuple[set[int], set[int]]:
        """The members that are recognised otherwise without a setting; and the reshaped ones."""
        try:
            before = self._identities(self._without(record, place, value))
        except InputError:  # another setting builds on it
            return self._checked, set()
        changed, reshaped = set(), set()
        for key, old, new in zip(self._keys, before, self._identities_now, strict=True):
            if not same((old.section, old.rival, old.skip), (new.section, new.rival, new.skip)):
                reshaped.add(key)
            elif not same((old.grade, old.reasons), (new.grade, new.reasons)):
                changed.add(key)
        return changed | reshaped, reshaped

    def _read_by(self, record: Answered, place: Place, value: object) -> set[int]:
        """The members whose inputs are read otherwise without a setting. A slab's may be, too."""
        try:
            before = self._run.inputs_under(self._without(record, place, value))
        except InputError:
            return self._checked
        pairs = zip(self._keys, before, self._inputs_now, strict=True)
        changed = {key for key, old, new in pairs if not same(old, new)}
        return changed or (self._framed if place[0] != "forces" else set())

    def _without(self, record: Answered, place: Place, value: object) -> Config:
        draft = Draft(self._tables)
        put_back(draft, place, value, value_at(record.replaced, place))
        return config_of(draft.tables, Path(self._run.config.path))

    def _identities(self, config: Config) -> list[Identity]:
        identifier = Identifier(config)
        return [_identity(identifier, member) for member in self._run.members]

    def _joined_to(self, keys: set[int]) -> set[int]:
        """The members of the same frames, or without a frame analysis of the same runs."""
        if self._run.frame is None:
            return self._run.runs(keys) & self._checked
        found = set().union(*(piece for piece in self._pieces if not piece.isdisjoint(keys)))
        # What is skipped has no joints, and may yet have loaded or held any part of the frame.
        return self._framed if keys - found - self._checked else found & self._checked

    @cached_property
    def _pieces(self) -> list[set[int]]:
        """The members of each structure that is joined to no other."""
        model = self._run.solved
        if model is None:
            return []
        at_node: dict[int, list[int]] = defaultdict(list)
        for bar in model.bars:
            for end in bar.ends:
                at_node[end.node].append(bar.element)
        floors = (
            [key for tie in floor.ties for node in tie.nodes for key in at_node[node]]
            for floor in model.diaphragms
        )
        return list(_unions([*floors, *at_node.values()]))

    @cached_property
    def _answers(self) -> set[str]:
        """The sources of the values that answers gave."""
        groups = enumerate(self._run.config.group, 1)
        return {group_source(self._run.config, number) for number, one in groups if one.answer}

    @cached_property
    def _with_load_cases(self) -> set[int]:
        """The members that have, or wait for, combinations of a program's load cases."""
        return {
            key
            for key, member in zip(self._keys, self._run.members, strict=True)
            if (program := member.inputs.program)
            and (program.open or not program.combined.isdisjoint(member.inputs.demand_sources))
        }

    @cached_property
    def _framed(self) -> set[int]:
        return self._checked if self._run.frame else set()

    @cached_property
    def _tables(self) -> Tables:
        return tables_of(self._run.config)

    @cached_property
    def _identities_now(self) -> list[Identity]:
        return self._identities(self._run.config)

    @cached_property
    def _inputs_now(self) -> Sequence[Inputs]:
        return self._run.inputs_under(self._run.config)

    @cached_property
    def _own_ids(self) -> set[str]:
        return {name for member in self._run.members for name in member.element.global_ids}

    @cached_property
    def _other_ids(self) -> set[str]:
        return set(self._run.global_ids())


def _identity(identifier: Identifier, member: Member) -> Identity:
    if any(reason.code == "internal_error" for reason in member.identity.reasons):
        return member.identity
    design = member.inputs.design
    profile, grade = (str(design[it]) if it in design else None for it in ("Profile", "Grade"))
    return identifier.identify(member.element, profile, grade)


def _unions(groups: Iterable[Sequence[int]]) -> Iterator[set[int]]:
    """The groups, with those that share an item made one."""
    union_of: dict[int, set[int]] = {}
    for group in filter(None, groups):
        largest = max((union_of.setdefault(key, {key}) for key in group), key=len)
        for key in group:
            if (other := union_of[key]) is not largest:
                largest |= other
                union_of.update(dict.fromkeys(other, largest))
    yield from {id(union): union for union in union_of.values()}.values()
