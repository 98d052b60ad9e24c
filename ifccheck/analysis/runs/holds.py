"""The points at which a chain is held, and in which directions."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import combinations, pairwise
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.bearing import Bears
from ifccheck.analysis.flange_bracing import holds_web
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.anchors import Anchors
from ifccheck.analysis.runs.carriers import Carriers
from ifccheck.analysis.runs.chains import Chain, Piece
from ifccheck.analysis.runs.concrete import Bearing, Concrete
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.lines import UP, Line, in_one_plane
from ifccheck.analysis.runs.paths import Paths
from ifccheck.analysis.runs.posts import Posts, is_under
from ifccheck.geometry.affine import across, cross, dot, minus, scaled, unit
from ifccheck.model.body import Vector

_RANK = {"no": 0, "perhaps": 1, "yes": 2}
_Placed = Sequence[tuple[float, Contact]]


class Brace(Struct, frozen=True):
    """A restraint along `direction`. One that is `framed` into the web also stops twist.

    `level` is as in `Contact`. A tie only pulls. It acts at `offset` from the member's axis. A
    `girt` holds one flange of a column.
    """

    direction: Vector
    framed: bool = False
    level: int = 0
    tie: bool = False
    offset: Vector = (0.0, 0.0, 0.0)
    girt: bool = False


class Held(NamedTuple):
    """What is held at a point: movement along the section's y and x, twist, and the top flange."""

    y: bool
    x: bool
    twist: bool
    top: bool


class Hold(Struct, frozen=True, dict=True):
    """What meets a chain at `place`. If it `bears` it, it holds it in every way.

    It is then called `label`, and sinks by `gives` mm/N. A beam `lifts` off what cannot pull it
    down. At a ridge that holds by `thrust`, the rafters push on each other.
    """

    place: float
    bears: Bears = "no"
    label: str = ""
    gives: float = 0.0
    braces: tuple[Brace, ...] = ()
    lifts: bool = False
    thrust: bool = False

    def on(self, line: Line) -> Held:
        """What it surely holds of a member's section."""
        # Every piece of a run asks this of every hold, and most pieces lie alike.
        key = line.along, line.x, line.y, line.outline.half
        if key not in self._held:
            self._held[key] = self._on(line)
        return self._held[key]

    @cached_property
    def _held(self) -> dict[object, Held]:
        return {}

    def _on(self, line: Line) -> Held:
        if self.bears == "yes" or any(abs(dot(n, line.along)) > tol.APART for n in self._normals):
            return Held(True, True, True, True)
        braces = self._acting
        y = any(abs(dot(one.direction, line.y)) > tol.ALONG for one in braces)
        sideways = [one for one in braces if abs(dot(one.direction, line.x)) > tol.ALONG]
        x = bool(sideways)
        sides = [dot(one.offset, line.y) / line.reach(line.y) for one in sideways if not one.tie]
        stayed = bool(sides) and min(sides) < -tol.AT_FLANGE and max(sides) > tol.AT_FLANGE
        centred = any(not one.girt for one in sideways)
        twist = (centred and y) or (x and any(one.framed for one in braces)) or stayed
        return Held(y, x, twist, twist or any(one.level > 0 for one in sideways))

    def offset(self, along: Vector, across: Vector) -> float | None:
        """How far `across` from the axis it holds a member `along` a direction, if off it."""
        braces = (one for one in self._acting if abs(dot(one.direction, along)) > tol.ALONG)
        nearest = min((dot(one.offset, across) for one in braces), key=abs, default=0.0)
        return round(nearest, 1) if abs(nearest) > tol.OFF_CENTRE else None

    def holds_all(self, line: Line) -> bool:
        return all(self.on(line))

    @cached_property
    def _acting(self) -> list[Brace]:
        return [one for one in self.braces if not one.tie or _opposed(one, self.braces)]

    @cached_property
    def _normals(self) -> list[Vector]:
        """To each two braces. One that lies along a member shows it held in every direction."""
        braces = [one for one in self._acting if not one.girt]
        return [cross(a.direction, b.direction) for a, b in combinations(braces, 2)]


class Holds:
    """Finds the holds of chains."""

    def __init__(self, contacts: Contacts, concrete: Concrete) -> None:
        self._contacts, self._concrete = contacts, concrete
        posts = Posts(contacts, concrete)
        self._paths = Paths(contacts, concrete, posts)
        self._carriers = Carriers(contacts, posts, self._paths)
        self._leads_on = Anchors(contacts, posts, self._paths).leads_on

    def of(self, chain: Chain, *, spans: bool) -> list[Hold]:
        """Not yet `gathered`. Unless its `spans` are wanted, held joints end the search."""
        found = [*_stated(chain), *self._ridges(chain, spans), *self._by_members(chain)]
        if (line := chain.line).upright or not spans:
            held = {hold.place for hold in gathered(found, chain) if hold.holds_all(line)}
            if held.issuperset(chain.joints):
                return found
        return [*found, *self._by_concrete(chain)]

    def is_one_span(self, chain: Chain) -> bool:
        """Whether a chain is one piece that nothing bears between its ends, surely or perhaps.

        What is at its ends has no say in that, and neither has what only braces it.
        """
        if len(chain.pieces) > 1:
            return False
        ends = (0.0, chain.length)
        placed = _with_places(self._contacts.of(chain), chain)
        inner = [(place, contact) for place, contact in placed if place not in ends]
        if inner and any(hold.bears != "no" for hold in self._bearing(chain, inner)):
            return False
        return all(hold.place in ends for hold in self._by_concrete(chain))

    def _ridges(self, chain: Chain, loaded: bool) -> Iterator[Hold]:
        """Rafters that fall away from a sharp ridge prop each other, if their feet cannot spread.

        Design forces come from an analysis in which they did not.
        """
        for one, other in pairwise(chain.pieces):
            sharp = dot(one.along, other.along) < tol.IN_LINE
            if not (sharp and one.along[2] > tol.FALL and other.along[2] < -tol.FALL):
                continue
            if loaded and all("Support" in p.line.member.inputs.design for p in (one, other)):
                yield Hold(one.end, "yes", "Support")
            elif not loaded or self._paths.trussed(chain):
                yield Hold(one.end, braces=(Brace(UP),))
            elif self._is_tied(chain, one.end):
                yield Hold(one.end, braces=(Brace(UP),), thrust=True)

    def _is_tied(self, chain: Chain, ridge: float) -> bool:
        """Whether one member joins the feet of the two slopes, or the heads of their columns.

        One that is higher up leaves the rafters below it the moment of the whole span.
        """
        if chain.pieces[0].supported(False) and chain.pieces[-1].supported(True):
            return True
        sides: tuple[set[Chain], set[Chain]] = (set(), set())
        contacts = self._contacts.of(chain)
        feet = [0.0, chain.length, *(one.place for one in contacts if one.other.line.upright)]
        for one in contacts:
            if abs(one.place - ridge) > tol.STUB > min(abs(one.place - foot) for foot in feet):
                heads = self._contacts.near(one.chain, one.other_place)
                for tie in heads if one.other.line.upright else [one]:
                    line = tie.other.line
                    if not line.upright and in_one_plane(one.piece.line, line):
                        sides[one.place > ridge].add(tie.chain)
        return bool((sides[0] & sides[1]) - {chain})

    def _by_members(self, chain: Chain) -> Iterator[Hold]:
        touching = _with_places(self._contacts.of(chain), chain)
        for place, contact in touching:
            if brace := self._brace(contact, chain):
                yield Hold(place, braces=(brace,))
        cleated = _with_places(self._contacts.cleated(chain), chain)
        yield from self._bearing(chain, (*touching, *cleated))

    def _bearing(self, chain: Chain, placed: _Placed) -> Iterator[Hold]:
        """The holds of the members that may bear a beam."""
        joints, posts, girders = chain.joints, [], []
        for place, contact in placed:
            own, other = contact.piece.line, contact.other.line
            if own.upright:
                continue
            if contact.inside and not (other.thin or other.upright):
                # Two diagonals that meet on a chord.
                yield from (Hold(at, "yes", other.label) for at in _kinks(chain, contact))
            if other.upright:
                posts.append((place, contact))
            elif not _is_diagonal(contact):
                girders.append((place, contact))
            elif place in joints and contact.passes and other.depth > tol.DEEPER * own.depth:
                # Braces that frame into a beam from above and from below.
                yield Hold(place, "yes" if other.slope < tol.LEANS else "no", other.label)
        yield from self._carried(chain, posts, girders)

    def _carried(self, chain: Chain, posts: _Placed, girders: _Placed) -> Iterator[Hold]:
        """The holds of the uprights and the crossing members that may bear a beam."""
        carriers, columns = self._carriers, set()
        under = {0.0, chain.length, *(place for place, one in girders if _may_carry(one))}
        marks = under | {place for place, contact in posts if is_under(contact)}
        for place, contact in posts:
            bears, gives = carriers.column(contact, chain, place, _span_without(place, marks))
            columns |= {place} if bears == "yes" else set()
            if bears == "yes" or not carriers.is_web(contact):
                yield Hold(place, bears, contact.other.line.label, gives)
        for place, contact in girders:
            if place not in columns:
                span = _span_without(place, under | columns)
                bears, gives = carriers.girder(contact, chain, place, span)
                yield Hold(place, bears, contact.other.line.label, gives)

    def _brace(self, contact: Contact, chain: Chain) -> Brace | None:
        """How another member holds the piece by its own length, if it does."""
        own, other = contact.piece.line, contact.other.line
        if abs(dot(own.along, other.along)) > tol.IN_LINE:
            return None
        away = 1 if contact.other_place < contact.chain.length / 2 else -1
        direction = across(scaled(contact.other.along, away), own.along) or own.x
        tension_only = other.thin or other.member.inputs.design.get("TensionOnly") is True
        tie = tension_only and not contact.passes
        if own.upright:
            brace = _on_column(contact, direction, tie)
            if brace and brace.girt and not self._carriers.anchored(contact.chain):
                return None
            return brace if self._leads_on(contact.chain, chain) else None
        if other.upright or in_one_plane(own, other):
            up = across(UP, own.along) or own.y
            is_web = self._carriers.is_web(contact)
            return (
                Brace(scaled(up, math.copysign(1, dot(up, direction))), tie=tie) if is_web else None
            )
        if not self._leads_on(contact.chain, chain):
            return None
        # A sloping beam or a flange stay pushes sideways only; a diagonal is part of a truss.
        strut = other.light or other.shape == "RHS"
        if not (strut and abs(dot(own.along, other.along)) > tol.LEANS):
            side = unit(cross(UP, own.along))
            direction = scaled(side, math.copysign(1, dot(side, direction)))
        level, offset, up = contact.level, _offset(contact), across(UP, own.along) or own.y
        if not (level or other.light) and abs(rise := dot(offset, up)) > other.reach(up):
            # It stops short of the middle of the web, as a purlin set between rafters does.
            level = 1 if rise > 0 else -1
        return Brace(direction, not (level or other.light), level, tie, offset)

    def _by_concrete(self, chain: Chain) -> Iterator[Hold]:
        for piece in chain.pieces:
            upright = piece.line.upright
            for bearing in self._concrete.around(piece) if upright else self._concrete.under(piece):
                yield from _on_bearing(bearing, piece, chain)


def _is_diagonal(contact: Contact) -> bool:
    own, other = contact.piece.line, contact.other.line
    return not (own.upright or other.upright) and in_one_plane(own, other)


def _with_places(contacts: Sequence[Contact], chain: Chain) -> _Placed:
    """Each contact, after the place at which it acts."""
    placed = []
    for one in contacts:
        width = one.half_width + _is_diagonal(one) * tol.ECCENTRIC
        placed.append((_snapped(one.place - width, one.place + width, one.piece, chain), one))
    return placed


def _offset(contact: Contact) -> Vector:
    """From a piece's axis to the other member's. A stay acts at the end of its solid."""
    other, point = contact.other.line, contact.other.point(contact.other_place)
    if other.light and not contact.passes:
        point = min((other.start, other.at(other.length)), key=partial(math.dist, point))
    return minus(point, contact.piece.point(contact.place))


def _on_column(contact: Contact, direction: Vector, tie: bool) -> Brace | None:
    """A column twists about a girt on its flange, and is not held by one that passes its side."""
    own, other = contact.piece.line, contact.other.line
    apart = minus(contact.other.point(contact.other_place), contact.piece.point(contact.place))
    normal = unit(cross(own.along, direction))
    offset, half = dot(apart, normal), own.reach(normal)
    if abs(dot(direction, own.x)) > tol.ALONG:
        flat = abs(dot(other.y, normal)) > tol.ALONG
        if not holds_web(2 * half, offset, 2 * other.reach(normal), girt=flat):
            return Brace(direction, tie=tie, offset=apart, girt=True)
    elif abs(offset) > half + tol.TOUCH and other.depth < tol.AS_DEEP * own.depth:
        return None
    return Brace(direction, not other.light and other.slope < tol.STEEP, tie=tie)


def _on_bearing(bearing: Bearing, piece: Piece, chain: Chain) -> Iterator[Hold]:
    sure: Bears = "yes" if bearing.sure and bearing.tight else "perhaps"
    edges = (0.0, chain.length, *chain.joints)
    if bearing.end - bearing.start < tol.WIDEST_BEARING:
        place = _snapped(bearing.start, bearing.end, piece, chain)
        if piece.start <= place <= piece.end:
            bears = "yes" if place in edges and bearing.holds_end(place) else sure
            yield Hold(place, bears, bearing.label, lifts=bearing.wall)
    else:
        # A wall along a beam is often built up to it, and carries nothing.
        within = (at for at in edges if bearing.start - tol.GAP < at < bearing.end + tol.GAP)
        yield from (Hold(place, sure, bearing.label, lifts=bearing.wall) for place in within)


def _stated(chain: Chain) -> Iterator[Hold]:
    for piece in chain.pieces:
        for place, last in ((piece.start, False), (piece.end, True)):
            if piece.supported(last):
                yield Hold(place, "yes", "SupportedAt")


def _kinks(chain: Chain, contact: Contact) -> Iterator[float]:
    """The joints by a contact at which two pieces meet sharply, in the other member's plane."""
    for index, joint in enumerate(chain.joints):
        if abs(joint - contact.place) < tol.AT_JOINT + tol.ECCENTRIC:
            one, following = (piece.along for piece in chain.pieces[index : index + 2])
            if dot(one, following) < tol.IN_LINE:
                normal = unit(cross(one, following))
                yield from [joint] * (abs(dot(normal, contact.other.along)) < tol.LEANS)


def _snapped(start: float, end: float, piece: Piece, chain: Chain) -> float:
    """The middle of a stretch, or the end or the joint that it is at."""
    middle = (start + end) / 2
    at_joint = tol.AT_FLOOR if piece.line.upright else tol.AT_JOINT
    outer = (0.0, chain.length)
    edge = min((*outer, *chain.joints), key=lambda edge: abs(edge - middle))
    margin = tol.AT_END if edge in outer else at_joint
    return edge if start - margin < edge < end + margin else min(max(middle, 0.0), chain.length)


def _may_carry(contact: Contact) -> bool:
    """Whether a crossing member is under a beam, or runs through it and is as deep."""
    beam, other, level = contact.piece.line, contact.other.line, contact.level
    deep = other.depth > tol.AS_DEEP * beam.depth
    return (deep or not other.light) if level < 0 else not level and deep and contact.passes


def _span_without(place: float, marks: set[float]) -> float:
    """The distance between the marks on either side of a place; at an end, twice the one side."""
    before = [place - mark for mark in marks if mark < place - tol.ONE_SUPPORT]
    after = [mark - place for mark in marks if mark > place + tol.ONE_SUPPORT]
    sides = [min(side) for side in (before, after) if side]
    return 2 * sum(sides) / len(sides) if sides else tol.ONE_SUPPORT


def gathered(found: Sequence[Hold], chain: Chain) -> list[Hold]:
    """One hold for all that meet at each end, joint or other point."""
    edges = {0.0, chain.length, *chain.joints}
    groups: dict[float, list[Hold]] = defaultdict(list)
    last = -math.inf
    for hold in sorted(found, key=lambda hold: hold.place):
        if hold.bears != "no" or hold.braces:
            if hold.place in edges or last in edges or hold.place > last + tol.AT_END:
                last = hold.place
            groups[last].append(hold)
    return [
        replace(
            max(group, key=lambda hold: (_RANK[hold.bears], -hold.gives, not hold.lifts)),
            thrust=any(hold.thrust for hold in group),
            braces=tuple(dict.fromkeys(brace for hold in group for brace in hold.braces)),
        )
        for group in groups.values()
    ]


def _opposed(tie: Brace, braces: Sequence[Brace]) -> bool:
    return any(dot(tie.direction, other.direction) < -tol.ALONG for other in braces)
