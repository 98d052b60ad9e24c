"""Which members stand: those with a path to the ground, and what that path goes through."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, count

from msgspec import Struct

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.concrete import Concrete
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.lines import in_one_plane
from ifccheck.analysis.runs.posts import Posts, foot, is_under, passes_by
from ifccheck.geometry.affine import dot
from ifccheck.model.body import Vector


class Seat(Struct, frozen=True, eq=False):
    """Where a chain may rest: `on` another, or with None on a column, a wall or a stated support.

    `contact` is given where that holds only if the other is not itself an overhang there.
    """

    place: float
    point: Vector
    on: Chain | None = None
    contact: Contact | None = None


class Paths:
    def __init__(self, contacts: Contacts, concrete: Concrete, posts: Posts) -> None:
        self._contacts, self._concrete, self._posts = contacts, concrete, posts
        self.stands = cache(self._stands)
        self.trussed = cache(self._has_webs)
        self.seats = cache(self._own_seats)
        self.plane = cache(self._plane)
        self._shared = cache(self._shared_seats)
        self._columns = cache(self._column_seats)
        # The chains between each one and the ground; None for one that does not stand.
        self._through: dict[Chain, frozenset[Chain] | None] = {}
        # How many steps up from the ground each one that stands is.
        self._steps: dict[Chain | None, int] = {None: 0}

    def _stands(self, chain: Chain, without: Chain | None = None) -> bool:
        """Whether a chain would stay up if another were taken away."""
        return _suffice(chain, [s for s in self._shared(chain) if self._bears(s, without)])

    def supports(self, chain: Chain, without: Chain) -> list[Seat]:
        """The seats along a chain that would bear it if another were taken away."""
        seats = [seat for seat in self._sound(chain) if self._bears(seat, without)]
        if len(plane := self.plane(chain)) > 1 and self.stands(chain, without):
            # It leans on a member in its own plane, as a rafter does at a ridge.
            for end in (0.0, chain.length):
                if any(one.chain in plane for one in self._contacts.near(chain, end)):
                    seats.append(_seat(chain, end, chain))
        return seats

    def _bears(self, seat: Seat, without: Chain | None) -> bool:
        if seat.on is None:
            return True
        if seat.on not in self._through:
            self._settle(seat.on)
        through = self._through[seat.on]
        return through is not None and without not in through

    def _settle(self, first: Chain) -> None:
        """Works up from the ground through all that a chain rests on, so nothing holds itself.

        What was settled before joins in at its own step, so it matters not who asked first.
        """
        pending, seen = [first], {first}
        for chain in pending:
            seats = self._shared(chain)
            if not _suffice(chain, [seat for seat in seats if seat.on is None]):
                new = {s.on: None for s in seats if s.on and s.on not in seen}
                pending += [one for one in new if one not in self._through]
                seen.update(new)
        highest = max(self._steps.get(one, 0) for one in seen)
        for step in count(1):
            found = {one: path for one in pending if (path := self._path_down(one, step))}
            self._through |= found
            self._steps |= dict.fromkeys(found, step)
            pending = [one for one in pending if one not in found]
            if not pending or (not found and step > highest):
                break
        self._through |= dict.fromkeys(pending)

    def _path_down(self, chain: Chain, step: int) -> frozenset[Chain] | None:
        """The chains that it rests on, if those below `step` are enough for it.

        Nothing shows which of them it could do without, so it is counted on to hold up none.
        """
        seats = [seat for seat in self._shared(chain) if self._steps.get(seat.on, step) < step]
        if not _suffice(chain, seats):
            return None
        return frozenset({chain}).union(*(self._through[s.on] or () for s in seats if s.on))

    def _shared_seats(self, chain: Chain) -> list[Seat]:
        """Its own seats, and those of the truss or the frame that it is a part of."""
        plane = self.plane(chain)
        return [seat for one in plane for seat in self._sound(one) if seat.on not in plane]

    def _plane(self, chain: Chain) -> list[Chain]:
        """A chain and, unless it is on columns, the rest of its frame in its vertical plane."""
        line, found = chain.line, [chain]
        if line.upright or _suffice(chain, self._columns(chain)):
            return found
        for one in found:
            for contact in self._contacts.of(one):
                other = contact.other.line
                column = other.upright and (
                    contact.chain.length > tol.STOREY or self._posts.grounded(contact.chain)
                )
                if not column and in_one_plane(line, other) and contact.chain not in found:
                    found.append(contact.chain)
            if len(found) > tol.LARGEST_TRUSS:
                break
        return found

    def _sound(self, chain: Chain) -> Iterator[Seat]:
        """Its seats, but for the overhangs of like beams, which would sink along with it."""
        for seat in self.seats(chain):
            if one := seat.contact:
                places = [s.place for s in self.seats(one.chain) if s.on is not chain]
                first, last = min(places, default=math.inf), max(places, default=0.0)
                if not first - tol.AT_END < one.other_place < last + tol.AT_END:
                    continue
            yield seat

    def _own_seats(self, chain: Chain) -> list[Seat]:
        if chain.line.upright:
            return list(self._post_seats(chain))
        seats = list(self._columns(chain))
        ends = (0.0, chain.length)
        if not all(any(abs(s.place - end) < tol.AT_END for s in seats) for end in ends):
            seats += self._wall_seats(chain)
        return seats + [seat for c in self._contacts.of(chain) if (seat := self._on(c, chain))]

    def _post_seats(self, chain: Chain) -> Iterator[Seat]:
        base = foot(chain)[0]
        if self._posts.grounded(chain):
            yield _seat(chain, base)
        elif chain.line.thin:
            top = self._contacts.near(chain, chain.length - base)
            yield from (_seat(chain, one.place, one.chain) for one in top)
        else:
            yield from (_seat(chain, base, one.chain) for one in self._posts.beams_under(chain))

    def _column_seats(self, chain: Chain) -> list[Seat]:
        """Where a beam is on a column, or the user says that it rests."""
        posts = self._posts
        places = [
            one.place
            for one in self._contacts.of(chain)
            if one.other.line.upright
            and is_under(one)
            and not passes_by(one, _at_end(one, chain))
            and (posts.grounded(one.chain) or posts.on_higher_ground(one.chain))
        ]
        places += [piece.start for piece in chain.pieces if piece.supported(False)]
        places += [piece.end for piece in chain.pieces if piece.supported(True)]
        return [_seat(chain, place) for place in places]

    def _wall_seats(self, chain: Chain) -> Iterator[Seat]:
        for piece in chain.pieces:
            for wall in self._concrete.under(piece):
                near = (e for e in (piece.start, piece.end) if wall.holds_end(e))
                yield from (_seat(chain, end) for end in near)
                if wall.sure and wall.tight and wall.end - wall.start < tol.WIDEST_BEARING:
                    yield _seat(chain, (wall.start + wall.end) / 2)

    def _on(self, contact: Contact, chain: Chain) -> Seat | None:
        """The seat that a member other than a column may give a beam."""
        beam, other = contact.piece.line, contact.other.line
        seat = _seat(chain, contact.place, contact.chain)
        if other.upright:
            carried = other.thin != is_under(contact) and not self._posts.grounded(contact.chain)
            return seat if carried else None
        if other.thin or other.slope > tol.STEEP or in_one_plane(beam, other) or contact.level > 0:
            return None
        at_end, deep = _at_end(contact, chain), other.depth > tol.AS_DEEP * beam.depth
        if self.trussed(contact.chain):
            return seat if contact.level or at_end else None
        if contact.level:
            return seat if deep or (at_end and not other.light) else None
        if other.depth > tol.DEEPER * beam.depth and (contact.passes or at_end):
            return seat
        at_joint = any(abs(contact.place - joint) < tol.AT_END for joint in chain.joints)
        if (at_end and (deep or not other.light)) or (at_joint and deep and contact.passes):
            return Seat(seat.place, seat.point, seat.on, contact)
        return None

    def _has_webs(self, chain: Chain) -> bool:
        webs = {
            one.other: one.chain
            for one in self._contacts.of(chain)
            if in_one_plane(one.piece.line, one.other.line)
            and not (one.other.line.upright or one.other.line.thin)
            and abs(dot(one.piece.line.along, one.other.line.along)) < tol.IN_LINE
            and tol.AT_END < one.place < chain.length - tol.AT_END
        }
        # Knee braces end on a column, and so do a braced bay's diagonals.
        free = sum(not self._columns(web) for web in webs.values())
        return free >= tol.WEBS and chain.line.slope < tol.STEEP


def _suffice(chain: Chain, seats: Sequence[Seat]) -> bool:
    """Whether seats are enough for a chain: two apart, or one for a post or a bracket."""
    if chain.states("Support", "cantilever") or (seats and chain.line.upright):
        return True
    if chain.length < tol.STUB and any(seat.on is None for seat in seats):
        return True
    return any(math.dist(a.point, b.point) > tol.ONE_SUPPORT for a, b in combinations(seats, 2))


def _seat(chain: Chain, place: float, on: Chain | None = None) -> Seat:
    piece = next((piece for piece in chain.pieces if place <= piece.end), chain.pieces[-1])
    return Seat(place, piece.point(place), on)


def _at_end(contact: Contact, chain: Chain) -> bool:
    return min(contact.place, chain.length - contact.place) < contact.half_width + tol.AT_END
