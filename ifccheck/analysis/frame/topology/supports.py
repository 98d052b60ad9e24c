"""Where the frame is supported: on concrete or masonry, at column bases, or as the user says."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import median_low
from typing import Literal

from msgspec import Struct

from ifccheck.analysis.frame.topology.contacts import INSIDE, Contact, Touch
from ifccheck.analysis.frame.topology.prisms import Stick
from ifccheck.analysis.frame.topology.solids import Solids
from ifccheck.analysis.frame.vectors import HAIR, UP, table

# Heights (mm): of grout and base plate; within which feet are level; of a pit below the rest.
_GROUT, _LEVEL, _PIT = 150.0 + HAIR, 300.0 + HAIR, 1500.0 + HAIR
_STOREY = 2000.0 - HAIR


class Seat(Struct, eq=False):
    """A support `t` mm along a stick. `on` names what it rests on, where the model has that."""

    stick: int
    t: float
    end: int
    source: Literal["stated", "solid", "level"]
    on: str = ""
    fixed: bool = False


class Footing(Struct, frozen=True):
    """The supports, with the contacts that are left between sticks of the frame.

    `ground` are the sticks that are not steel and do not rest on it. `hanging` are the columns
    whose foot meets nothing.
    """

    seats: list[Seat]
    contacts: list[Contact]
    ground: set[int]
    hanging: set[int]


def find_supports(
    sticks: Sequence[Stick], contacts: Sequence[Contact], solids: Solids, gap: float
) -> Footing:
    """Every support. What the user states comes first, then solids, then the level of the feet."""
    ground = _ground(sticks, contacts)
    inner = [c for c in contacts if c.a.stick not in ground and c.b.stick not in ground]
    on_steel = {
        (own.stick, own.end)
        for contact in inner
        for own, other in contact.sides
        if own.end != INSIDE and _rests_on(sticks, contact, own, other)
    }
    touched = {(touch.stick, touch.end) for c in inner for touch in (c.a, c.b)}
    joined = {stick for stick, _end in touched}
    frame = [index for index in range(len(sticks)) if index not in ground]
    seats = [seat for i in frame for seat in _stated(i, sticks[i], i in joined)]
    taken = on_steel | {(seat.stick, seat.end) for seat in seats}
    taken |= {(i, sticks[i].foot) for i in frame if sticks[i].design.get("Base") == "free"}
    for seat in (*_on_members(sticks, contacts, ground), *_on_solids(sticks, frame, solids, gap)):
        if seat.end == INSIDE:
            # A beam that spans from steel to steel does not lean on the partitions beneath it.
            if not {(seat.stick, 0), (seat.stick, 1)} <= on_steel:
                seats.append(seat)
        elif (seat.stick, seat.end) not in taken:
            taken.add((seat.stick, seat.end))
            seats.append(seat)
    feet = [i for i in frame if sticks[i].upright and (i, sticks[i].foot) not in taken]
    feet = sorted(set(feet) - _posts(sticks, inner))
    level = _base_level(sticks, feet, seats)
    bases = [i for i in feet if _foot_height(sticks[i]) <= level or "Base" in sticks[i].design]
    seats += [_end_seat(i, sticks[i], sticks[i].foot, "level") for i in bases]
    for seat in seats:
        seat.fixed = _stated_fixed(sticks[seat.stick], seat.end)
    hanging = {i for i in set(feet) - set(bases) if (i, sticks[i].foot) not in touched}
    return Footing(seats, inner, ground, hanging)


def stated_joint(stick: Stick, end: int) -> str | None:
    """What the user says of one end: "pinned", "rigid" or nothing."""
    design = stick.design
    if stated := design.get("EndJoint" if end else "StartJoint") or design.get("Joints"):
        return str(stated)
    support = design.get("Support")
    if support in ("cantilever", "propped"):
        return "rigid" if end == _fixed_end(stick) else None
    return {"fixed": "rigid", "simple": "pinned"}.get(str(support))


def _fixed_end(stick: Stick) -> int | None:
    """The fixed end that `Support` implies; a level cantilever's is found from the frame."""
    if stated := stick.design.get("FixedEnd"):
        return int(stated == "end")
    if stick.upright:
        return stick.foot
    return 0 if stick.design.get("Support") == "propped" else None


def _stated_fixed(stick: Stick, end: int) -> bool:
    if end == INSIDE:
        return False
    if not stick.upright:
        return stated_joint(stick, end) == "rigid"
    if end == stick.foot and "Base" in stick.design:
        return stick.design["Base"] == "fixed"
    return "Support" in stick.design and stated_joint(stick, end) == "rigid"


def _end_seat(
    index: int, stick: Stick, end: int, source: Literal["stated", "solid", "level"], on: str = ""
) -> Seat:
    return Seat(index, end * stick.length, end, source, on)


def _stated(index: int, stick: Stick, joined: bool) -> Iterator[Seat]:
    design = stick.design
    ends = {"start": {0}, "end": {1}, "both": {0, 1}}.get(str(design.get("SupportedAt")), set())
    if not joined and not ends and "Support" in design:
        ends = {_fixed_end(stick) or 0} if design["Support"] == "cantilever" else {0, 1}
    return (_end_seat(index, stick, end, "stated") for end in sorted(ends))


def _rests_on(sticks: Sequence[Stick], contact: Contact, own: Touch, other: Touch) -> bool:
    """Whether `other` is such as could carry the end `own`."""
    guest, host = sticks[own.stick], sticks[other.stick]
    if host.slack:
        return False
    if guest.upright:
        return own.end == guest.foot and (other.end == INSIDE or contact.splice)
    if host.upright:
        return other.end != host.foot
    return other.end == INSIDE and host.at(other.t)[2] <= guest.extent(own.t, UP)[1]


def _lies_on(sticks: Sequence[Stick], own: Touch, other: Touch) -> bool:
    """Whether a stick passes over the top of another."""
    guest, host = sticks[own.stick], sticks[other.stick]
    if guest.upright or guest.slack or host.slack:
        return False
    if host.upright:
        return other.end == 1 - host.foot
    return guest.at(own.t)[2] > host.extent(other.t, UP)[1]


def _ground(sticks: Sequence[Stick], contacts: Sequence[Contact]) -> set[int]:
    """The sticks of other materials, less those that rest on steel, directly or not."""
    ground = {index for index, stick in enumerate(sticks) if not stick.steel}
    if not ground:
        return ground
    guests = defaultdict(list)
    for contact in contacts:
        for own, other in contact.sides:
            rests = own.end != INSIDE and _rests_on(sticks, contact, own, other)
            if own.stick in ground and (rests or _lies_on(sticks, own, other)):
                guests[other.stick].append(own.stick)
    # One with loads that touches nothing has missed the steel, and is reported as floating.
    touching = {touch.stick for contact in contacts for touch in (contact.a, contact.b)}
    ground -= {index for index in ground - touching if sticks[index].member.inputs.loads}
    waiting = [host for host in guests if host not in ground]
    while waiting:
        for guest in guests[waiting.pop()]:
            if guest in ground:
                ground.remove(guest)
                waiting.append(guest)
    return ground


def _on_members(
    sticks: Sequence[Stick], contacts: Sequence[Contact], ground: set[int]
) -> Iterator[Seat]:
    for contact in contacts:
        for own, other in contact.sides:
            if own.stick in ground or other.stick not in ground:
                continue
            stick, on = sticks[own.stick], sticks[other.stick].label
            if stick.upright:
                if own.end == stick.foot:
                    yield _end_seat(own.stick, stick, own.end, "solid", on)
            elif own.end != INSIDE or _lies_on(sticks, own, other):
                yield Seat(own.stick, own.t, own.end, "solid", on)


def _on_solids(
    sticks: Sequence[Stick], frame: Sequence[int], solids: Solids, gap: float
) -> Iterator[Seat]:
    if not solids.all:
        return
    ends = [
        (i, end) for i in frame for end in (0, 1) if not sticks[i].upright or end == sticks[i].foot
    ]
    places = table(sticks[i].at(end * sticks[i].length) for i, end in ends)
    for place, solid in solids.around(places, gap + 20):
        (index, end), (x, y, z) = ends[place], places[place].tolist()
        stick = sticks[index]
        underside = z if stick.upright else stick.extent(end * stick.length, UP)[0]
        bottom, top = solid.heights(x, y)
        if solid.bears and bottom < z - 20 - HAIR and underside <= top + _GROUT:
            yield _end_seat(index, stick, end, "solid", solid.label)
    beams = [i for i in frame if not sticks[i].upright and not sticks[i].slack]
    for beam, t, solid in solids.crossed([sticks[i] for i in beams]):
        if abs(sticks[beams[beam]].extent(t, UP)[0] - solid.top) <= gap:
            yield Seat(beams[beam], t, INSIDE, "solid", solid.label)


def _posts(sticks: Sequence[Stick], contacts: Sequence[Contact]) -> set[int]:
    """The uprights with a level member at their foot that are more likely a truss's than a base."""
    return {
        own.stick
        for contact in contacts
        for own, other in contact.sides
        if (stick := sticks[own.stick]).upright
        and own.end == stick.foot
        and sticks[other.stick].slope < 0.17
        and "Base" not in stick.design
        and (stick.length < _STOREY + 400 or stick.member.element.ifc_class.startswith("IfcMember"))
    }


def _foot_height(stick: Stick) -> float:
    return stick.at(stick.foot * stick.length)[2]


def _base_level(sticks: Sequence[Stick], feet: Sequence[int], seats: Sequence[Seat]) -> float:
    """The height up to which a column's foot is a base, with nothing modelled under it."""
    standing = [sticks[i] for i in (*feet, *(seat.stick for seat in seats)) if sticks[i].upright]
    tall = [stick for stick in standing if stick.length >= _STOREY] or standing
    heights = [_foot_height(stick) for stick in tall]
    if not heights:
        return 0.0
    usual = median_low(heights)
    return (usual if usual - min(heights) <= _PIT else min(heights)) + _LEVEL
