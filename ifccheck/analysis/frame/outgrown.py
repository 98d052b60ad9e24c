"""An answer stands for what the model lacks, and gives way once a later export has it."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.loading.decks import Deck
from ifccheck.analysis.frame.restraints.doubled import doubled_supports, is_assumed
from ifccheck.analysis.frame.results.outcome import Outcome
from ifccheck.analysis.frame.topology.findings import place
from ifccheck.analysis.frame.topology.structure import Structure
from ifccheck.base.messages import _
from ifccheck.model.inputs import Overruled
from ifccheck.model.loading import Loading, merged
from ifccheck.model.member import Member

Members = Sequence[Member]
Connect = Callable[[Members], tuple[Members, Structure]]

_ENDS = {"start": {0}, "end": {1}, "both": {0, 1}}
_GIVING_WAY = ("sinks", "sways", "topples", "slack", "unstable", "large_sway")


def on_steel(members: Members, connect: Connect) -> tuple[Members, Structure]:
    """The frame, without the assumed supports at ends that bear on standing steel."""
    members, structure = connect(members)
    doubled = (one for one in doubled_supports(structure) if one.stands)
    found = grouped((one.end.part.entity_id, one) for one in doubled if is_assumed(one.end.part))
    if not found:
        return members, structure

    def borne(member: Member) -> Member:
        own = found[member.element.entity_id]
        left = _ENDS[str(member.inputs.design["SupportedAt"])] - {one.end.end for one in own}
        why = _(
            "The support assumed at {place} (SupportedAt) is no longer needed, and is left out: "
            "{member} bears on {host} there.",
            place=place(own[0].end.point),
            member=member.element.label,
            host=own[0].host.prism.label,
        )
        rest = next((name for name, ends in _ENDS.items() if ends == left), None)
        return _giving_up(member, "SupportedAt", why, rest)

    return connect([borne(one) if one.element.entity_id in found else one for one in members])


def braced(
    members: Members, structure: Structure, connect: Connect, stand: Callable[[Structure], Outcome]
) -> tuple[Members, Structure, Outcome]:
    """The analysis, without an answer's hold on the structures that their own bracing keeps up."""
    held = [part for part in structure.parts if "Sway" in part.prism.member.inputs.answered]
    braces = (part for part in structure.parts if part.role in ("brace", "rod"))
    pieces = {part.piece for part in braces if part.prism.slope > tol.SLOPED}
    pieces &= {part.piece for part in held}
    piece_of = {part.entity_id: part.piece for part in structure.parts}
    why = _("The hold on its floors (Sway) is no longer needed: the bracing keeps the frame up.")
    while pieces:
        keys = {part.entity_id for part in held if part.piece in pieces}
        freed, other = connect(
            [_giving_up(it, "Sway", why) if it.element.entity_id in keys else it for it in members]
        )
        outcome = stand(other)
        moving = (one for it in outcome.findings if it.cause in _GIVING_WAY for one in it.members)
        falling = {piece_of.get(one.element.entity_id) for one in moving}
        if pieces.isdisjoint(falling):
            return freed, other, outcome
        pieces -= falling
    return members, structure, stand(structure)


def told(
    loadings: Mapping[int, Loading], members: Members, structure: Structure, decks: Sequence[Deck]
) -> dict[int, Loading]:
    """The loadings, with what has given way, and with warnings of what may have to."""
    found = dict(loadings)
    for key, warnings in grouped((*_relieved(structure), *_in_bays(decks))).items():
        if key in found:
            found[key] = merged(found[key], Loading(warnings=tuple(warnings)))
    for member in members:
        if (key := member.element.entity_id) in found and (lost := member.inputs.lost):
            said = tuple(one.why for one in lost)
            found[key] = merged(found[key], Loading(assumptions=said, outgrown=lost))
    return found


def _giving_up(member: Member, name: str, why: str, rest: str | None = None) -> Member:
    """A member without a design value, or with just the `rest` of it."""
    design = {key: value for key, value in member.inputs.design.items() if key != name}
    lost = (*member.inputs.lost, Overruled("", "", name, why, partly=rest is not None))
    inputs = replace(member.inputs, design=design | ({name: rest} if rest else {}), lost=lost)
    return replace(member, inputs=inputs)


def _relieved(structure: Structure) -> Iterator[tuple[int, str]]:
    """The members that a stated support keeps load from."""
    for host, (end, *_others) in grouped(
        (one.host, one.end) for one in doubled_supports(structure)
    ).items():
        said = _(
            "{member} bears on this member at {place}, but its SupportedAt takes the load there. "
            "If nothing else holds that end, remove it: this member's forces are too low.",
            member=end.prism.label,
            place=place(end.point),
        )
        yield host.entity_id, said


def _in_bays(decks: Sequence[Deck]) -> Iterator[tuple[int, str]]:
    """The beams that have both an answer's strip and a bay. The strip may lie outside the bay."""
    for part in dict.fromkeys(part for deck in decks if deck.loaded for part in deck.bearers):
        if "FloorWidth" in part.prism.member.inputs.answered:
            said = _(
                "It takes its share of a bay, besides the FloorWidth that an answer gave it. "
                "If that stood for this bay, withdraw the answer."
            )
            yield part.entity_id, said
