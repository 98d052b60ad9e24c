"""Where the frame is supported: on concrete or masonry, at column bases, or as the user says."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import median_low
from typing import Literal, NamedTuple

from msgspec import Struct

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import connected, grouped, groups, table
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.topology.contacts import INSIDE, Contact, Touch
from ifccheck.analysis.frame.topology.ground import settle
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.solids import Solids
from ifccheck.geometry.affine import dot


class SupportPoint(Struct, eq=False):
    """A support `t` mm along a prism. `on` names what it rests on, where the model has that.

    A `weak` one cannot fix a cantilever's root.
    """

    prism: int
    t: float
    end: int
    source: Literal["stated", "solid", "level"]
    on: str = ""
    fixed: bool = False
    weak: bool = False


class Supports(Struct, frozen=True):
    """The supports, with the contacts that are left between prisms of the frame.

    `ground` are the prisms that are not steel and do not rest on it; the `bearing` ones can bear.
    `hanging` are the columns whose foot meets nothing. `refused` names, for a prism, something
    that it meets and that is no support.
    """

    supports: list[SupportPoint]
    contacts: list[Contact]
    ground: set[int]
    hanging: set[int]
    bearing: set[int] = set()
    refused: dict[int, str] = {}


class _Seat(NamedTuple):
    """Where the frame meets something that is not steel, which reaches down to `bottom`."""

    support: SupportPoint
    bears: bool
    bottom: float


def find_supports(
    prisms: Sequence[Prism], contacts: Sequence[Contact], solids: Solids, gap: float
) -> Supports:
    """Every support. What the user states comes first, then solids, then the level of the feet."""
    ground = _ground(prisms, contacts)
    inner = [c for c in contacts if c.a.prism not in ground and c.b.prism not in ground]
    on_steel = {
        (own.prism, own.end)
        for contact in inner
        for own, other in contact.sides
        if own.end != INSIDE and _rests_on(prisms, contact, own, other)
    }
    touched = {(touch.prism, touch.end) for c in inner for touch in (c.a, c.b)}
    joined = {prism for prism, _end in touched}
    frame = [index for index in range(len(prisms)) if index not in ground]
    supports = [support for i in frame for support in _stated(i, prisms[i], i in joined)]
    taken = on_steel | {(support.prism, support.end) for support in supports}
    taken |= {(i, prisms[i].foot) for i in frame if prisms[i].design.get("Base") == "free"}
    fixes = settle(prisms, ground, solids, gap)
    met = (*_on_members(prisms, contacts, ground, fixes), *_on_solids(prisms, frame, solids, gap))
    refused = {seat.support.prism: seat.support.on for seat in met if not seat.bears}
    for support in sorted((seat.support for seat in met if seat.bears), key=lambda one: one.weak):
        if support.end == INSIDE:
            # A beam that spans from steel to steel does not lean on the partitions beneath it.
            if not {(support.prism, 0), (support.prism, 1)} <= on_steel:
                supports.append(support)
        elif (support.prism, support.end) not in taken:
            taken.add((support.prism, support.end))
            supports.append(support)
    feet = [i for i in frame if prisms[i].upright and (i, prisms[i].foot) not in taken]
    feet = sorted(set(feet) - _posts(prisms, inner))
    level = _base_level(prisms, feet, supports, inner)
    # A foot on top of a partition is not on the ground, though it be the lowest.
    perched = {
        seat.support.prism
        for seat in met
        if seat.bottom < _foot_height(prisms[seat.support.prism]) - tol.PIT
    }
    bases = [
        i
        for i in feet
        if (_foot_height(prisms[i]) <= level and i not in perched) or "Base" in prisms[i].design
    ]
    supports += [_end_support(i, prisms[i], prisms[i].foot, "level") for i in bases]
    for support in supports:
        support.fixed = _stated_fixed(prisms[support.prism], support.end)
        support.weak &= not support.fixed
    for run, stated in list(_stated_runs(prisms, inner, supports)):
        supports = [*(support for support in supports if support.prism not in run), *stated]
        bases += run
    if lone := _lone_and_weak(len(prisms), inner, supports):
        supports = [support for support in supports if support not in lone]
        refused |= {support.prism: support.on for support in lone}
    hanging = {i for i in set(feet) - set(bases) if (i, prisms[i].foot) not in touched}
    return Supports(supports, inner, ground, hanging, set(fixes), refused)


def stated_joint(prism: Prism, end: int) -> str | None:
    """What the user says of one end: "pinned", "rigid" or nothing."""
    design = prism.design
    if stated := design.get("EndJoint" if end else "StartJoint") or design.get("Joints"):
        return str(stated)
    support = design.get("Support")
    if support in ("cantilever", "propped"):
        return "rigid" if end == _fixed_end(prism) else None
    return {"fixed": "rigid", "simple": "pinned"}.get(str(support))


def _fixed_end(prism: Prism) -> int | None:
    """The fixed end that `Support` implies; a level cantilever's is found from the frame."""
    if stated := prism.design.get("FixedEnd"):
        return int(stated == "end")
    if prism.upright:
        return prism.foot
    return 0 if prism.design.get("Support") == "propped" else None


def _stated_fixed(prism: Prism, end: int) -> bool:
    if end == INSIDE:
        return False
    if not prism.upright:
        return stated_joint(prism, end) == "rigid"
    if end == prism.foot and "Base" in prism.design:
        return prism.design["Base"] == "fixed"
    return "Support" in prism.design and stated_joint(prism, end) == "rigid"


def _end_support(
    index: int, prism: Prism, end: int, source: Literal["stated", "level"]
) -> SupportPoint:
    return SupportPoint(index, end * prism.length, end, source)


def _stated(index: int, prism: Prism, joined: bool) -> Iterator[SupportPoint]:
    design = prism.design
    ends = {"start": {0}, "end": {1}, "both": {0, 1}}.get(str(design.get("SupportedAt")), set())
    if not joined and not ends and "Support" in design:
        ends = {_fixed_end(prism) or 0} if design["Support"] == "cantilever" else {0, 1}
    return (_end_support(index, prism, end, "stated") for end in sorted(ends))


def _stated_runs(
    prisms: Sequence[Prism], contacts: Sequence[Contact], supports: Sequence[SupportPoint]
) -> Iterator[tuple[list[int], list[SupportPoint]]]:
    """Pieces end to end that meet nothing else, and the supports that `Support` gives the whole."""
    touched = {(touch.prism, touch.end) for c in contacts for touch in (c.a, c.b)}
    held = {support.prism for support in supports if support.source != "level"}
    held |= {touch.prism for c in contacts if not c.splice for touch in (c.a, c.b)}
    links = [(c.a.prism, c.b.prism) for c in contacts if c.splice]
    for run in connected(range(len(prisms)), links):
        stating = [prisms[index] for index in run if "Support" in prisms[index].design]
        if len({prism.design["Support"] for prism in stating}) != 1 or not held.isdisjoint(run):
            continue
        prism = max(stating, key=lambda one: "FixedEnd" in one.design)
        ends = [(index, end) for index in run for end in (0, 1) if (index, end) not in touched]
        ends.sort(key=lambda at: dot(prisms[at[0]].at(at[1] * prisms[at[0]].length), prism.along))
        if len(run) > 1 and len(ends) == 2:
            found = list(_stated(0, prism, joined=False))
            for support in found:
                support.fixed = _stated_fixed(prism, support.end)
                support.prism, support.end = ends[support.end]
                support.t = support.end * prisms[support.prism].length
            yield run, found


def _rests_on(prisms: Sequence[Prism], contact: Contact, own: Touch, other: Touch) -> bool:
    """Whether `other` is such as could carry the end `own`."""
    guest, host = prisms[own.prism], prisms[other.prism]
    if host.tension_only:
        return False
    if guest.upright:
        return own.end == guest.foot and (other.end == INSIDE or contact.splice)
    if host.upright:
        return other.end != host.foot
    return other.end == INSIDE and host.at(other.t)[2] <= guest.extent(own.t, UP)[1]


def _lies_on(prisms: Sequence[Prism], own: Touch, other: Touch) -> bool:
    """Whether a prism passes over the top of another."""
    guest, host = prisms[own.prism], prisms[other.prism]
    if guest.upright or guest.tension_only or host.tension_only:
        return False
    if host.upright:
        return other.end == 1 - host.foot
    return guest.at(own.t)[2] > host.extent(other.t, UP)[1]


def _ground(prisms: Sequence[Prism], contacts: Sequence[Contact]) -> set[int]:
    """The prisms of other materials, less those that rest on steel, directly or not."""
    ground = {index for index, prism in enumerate(prisms) if not prism.steel}
    if not ground:
        return ground
    guests = defaultdict(list)
    for contact in contacts:
        for own, other in contact.sides:
            rests = own.end != INSIDE and _rests_on(prisms, contact, own, other)
            if own.prism in ground and (rests or _lies_on(prisms, own, other)):
                guests[other.prism].append(own.prism)
    # One with loads that touches nothing has missed the steel, and is reported as floating.
    touching = {touch.prism for contact in contacts for touch in (contact.a, contact.b)}
    ground -= {index for index in ground - touching if prisms[index].member.inputs.loads}
    waiting = [host for host in guests if host not in ground]
    while waiting:
        for guest in guests[waiting.pop()]:
            if guest in ground:
                ground.remove(guest)
                waiting.append(guest)
    return ground


def _lone_and_weak(
    count: int, contacts: Sequence[Contact], supports: Sequence[SupportPoint]
) -> set[SupportPoint]:
    """The supports that are all that holds a structure, and cannot keep it from turning."""
    if not any(support.weak for support in supports):
        return set()
    piece = groups(count, ((contact.a.prism, contact.b.prism) for contact in contacts))
    held = grouped((piece[support.prism], support) for support in supports)
    return {found[0] for found in held.values() if len(found) == 1 and found[0].weak}


def _on_members(
    prisms: Sequence[Prism], contacts: Sequence[Contact], ground: set[int], fixes: dict[int, bool]
) -> Iterator[_Seat]:
    """Where the frame rests on a member of the ground, and whether that member can bear it."""
    for contact in contacts:
        for own, other in contact.sides:
            if own.prism in ground or other.prism not in ground:
                continue
            prism, on = prisms[own.prism], prisms[other.prism].label
            if prism.upright:
                rests, t = own.end == prism.foot, own.end * prism.length
            else:
                rests, t = own.end != INSIDE or _lies_on(prisms, own, other), own.t
            if rests:
                weak = not fixes.get(other.prism)
                support = SupportPoint(own.prism, t, own.end, "solid", on, weak=weak)
                yield _Seat(support, other.prism in fixes, _foot_height(prisms[other.prism]))


def _on_solids(
    prisms: Sequence[Prism], frame: Sequence[int], solids: Solids, gap: float
) -> Iterator[_Seat]:
    """The same for slabs, walls and footings."""
    if not solids.all:
        return
    ends = [
        (i, end) for i in frame for end in (0, 1) if not prisms[i].upright or end == prisms[i].foot
    ]
    lowest = min(solid.bottom for solid in solids.all)
    places = table(prisms[i].at(end * prisms[i].length) for i, end in ends)
    for place, solid in solids.around(places, gap + tol.MODELLING_GAP):
        (index, end), (x, y, z) = ends[place], places[place].tolist()
        prism = prisms[index]
        underside = z if prism.upright else prism.extent(end * prism.length, UP)[0]
        bottom, top = solid.heights(x, y)
        if bottom < z - tol.FLUSH and underside <= top + tol.GROUT and not solid.carried:
            # A column on a ground slab is no worse off than one with nothing modelled under it.
            based = prism.upright and solid.kind == "slab" and bottom <= lowest + tol.PIT
            t, weak = end * prism.length, not (solid.fixes or based)
            support = SupportPoint(index, t, end, "solid", solid.label, weak=weak)
            yield _Seat(support, solid.bears, bottom)
    beams = [i for i in frame if not prisms[i].upright and not prisms[i].tension_only]
    for beam, t, solid in solids.crossed([prisms[i] for i in beams]):
        if abs(prisms[beams[beam]].extent(t, UP)[0] - solid.top) <= gap:
            support = SupportPoint(
                beams[beam], t, INSIDE, "solid", solid.label, weak=not solid.fixes
            )
            yield _Seat(support, True, solid.bottom)


def _posts(prisms: Sequence[Prism], contacts: Sequence[Contact]) -> set[int]:
    """The uprights with a level member at their foot that are more likely a truss's than a base."""
    return {
        own.prism
        for contact in contacts
        for own, other in contact.sides
        if (prism := prisms[own.prism]).upright
        and own.end == prism.foot
        and prisms[other.prism].slope < tol.SLOPED
        and "Base" not in prism.design
        and (
            prism.length < tol.TALLEST_POST
            or prism.member.element.ifc_class.startswith("IfcMember")
        )
    }


def _foot_height(prism: Prism) -> float:
    return prism.at(prism.foot * prism.length)[2]


def _base_level(
    prisms: Sequence[Prism],
    feet: Sequence[int],
    supports: Sequence[SupportPoint],
    contacts: Sequence[Contact],
) -> float:
    """The height up to which a column's foot is a base, with nothing modelled under it."""
    standing = [i for i in (*feet, *(s.prism for s in supports)) if prisms[i].upright]
    # A column in pieces is as tall as all of them.
    column = groups(len(prisms), ((c.a.prism, c.b.prism) for c in contacts if c.splice))
    pieces = grouped(zip(column, (prism.length for prism in prisms), strict=True))
    tall = [i for i in standing if sum(pieces[column[i]]) >= tol.STOREY - tol.EPS] or standing
    heights = [_foot_height(prisms[i]) for i in tall]
    if not heights:
        return 0.0
    usual = median_low(heights)
    return (usual if usual - min(heights) <= tol.PIT else min(heights)) + tol.SAME_BASE
