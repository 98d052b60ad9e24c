"""The ledger of the loads and results in a file's own analysis model."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import plain
from ifccheck.ifc.opening import Source
from ifccheck.ifc.structural import Activity, actions, member_results
from ifccheck.model.element import Element
from ifccheck.model.inputs import BENDING, Inputs, stated_forces, states_main_force
from ifccheck.model.ledger import UnusedInput
from ifccheck.model.member import Member


def unused_activities(
    source: Source, members: Sequence[Member], config: Config
) -> Iterator[UnusedInput]:
    """Its loads are never applied; its results serve only the members that they are tied to.

    Whoever gives the frame its floors' loads has said how the building is loaded instead.
    """
    if loads := actions(source):
        message = _(
            "The loads of the file's own analysis model are not applied: {count}, the first "
            "{first}. Give the members their design forces, or export the model without them and "
            "give the loads in NBR8800_Load sets.",
            count=len(loads),
            first=loads[0].label,
        )
        if overruled := bool(config.analyse and config.analysis.floor):
            message = _(
                "The loads of the file's own analysis model are not applied: {count}, the first "
                "{first}. Those of the config are taken in their place, so they must include them.",
                count=len(loads),
                first=loads[0].label,
            )
        entries = _entries(loads, message, members, config)
        yield from (replace(entry, unsafe=entry.unsafe and not overruled) for entry in entries)
    if results := member_results(source):
        present = {key for member in members for key in entity_ids(member)}
        lost = [one for one in results if not one.read or present.isdisjoint(one.elements)]
        if lost:
            message = _(
                "Results of the file's own analysis model reach no member: {count}, the first "
                "{first}. Export them in IFC4 along bars that are tied to the members, or give "
                "them in a table.",
                count=len(lost),
                first=lost[0].label,
            )
            yield from _entries(lost, message, members, config)


def by_member(stated: Mapping[int, Inputs], elements: Sequence[Element]) -> Mapping[int, Inputs]:
    """The results for each element: its own, or else those for its assembly or its part."""
    found = dict(stated)
    for element in elements if stated else ():
        for relative in element.relatives:
            if relative.global_id and relative.entity_id in stated:
                found.setdefault(element.entity_id, stated[relative.entity_id])
    return found


def has_forces(member: Member) -> bool:
    """Whether a member's design forces stand for any load on it: a beam's must include a moment."""
    inputs = member.inputs
    bent = bool(inputs.loads) and not member.element.ifc_class.startswith("IfcColumn")
    return states_main_force(inputs) and not (bent and stated_forces(inputs).isdisjoint(BENDING))


def called(members: Iterable[Member], names: Iterable[str | None]) -> list[Member]:
    """The members that have one of these as their name or their mark."""
    wanted = {plain(name) for name in names if name}
    return [
        member
        for member in members
        if any(plain(text) in wanted for text in (member.element.name, member.element.mark) if text)
    ]


def _entries(
    activities: Sequence[Activity], message: str, members: Sequence[Member], config: Config
) -> Iterator[UnusedInput]:
    """Design forces stand for them; a member that is checked from other loads may lack them."""
    checked = [member for member in members if member.identity.skip is None]
    linked = {key for one in activities for key in one.elements}
    concerned = [member for member in checked if not linked.isdisjoint(entity_ids(member))]
    concerned += called(checked, (one.name for one in activities if not one.elements))
    loaded = [m for m in concerned if config.analyse or m.inputs.loads or m.inputs.demands]
    exposed = {member.element.entity_id for member in loaded if not has_forces(member)}
    entry = UnusedInput(activities[0].label, message, tuple(sorted(exposed)), bool(exposed))
    yield entry
    if covered := {member.element.entity_id for member in concerned} - exposed:
        yield replace(entry, members=tuple(sorted(covered)), unsafe=False)


def entity_ids(member: Member) -> list[int]:
    """What the file may tie a result to: the member, its assemblies and its parts."""
    element = member.element
    return [element.entity_id, *(one.entity_id for one in element.relatives if one.global_id)]
