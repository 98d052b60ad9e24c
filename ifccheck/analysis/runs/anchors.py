"""Whether a member that meets another leads anywhere, and so can brace it."""

from functools import cache

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.lines import in_one_plane
from ifccheck.analysis.runs.paths import Paths, Seat
from ifccheck.analysis.runs.posts import Posts


class Anchors:
    def __init__(self, contacts: Contacts, posts: Posts, paths: Paths) -> None:
        self._contacts, self._posts, self._paths = contacts, posts, paths
        self.leads_on = cache(self._leads_on)

    def _leads_on(self, brace: Chain, own: Chain) -> bool:
        """Whether a chain reaches a column, a wall or a stated support, other than by `own`."""
        line = brace.line
        if not line.steel and 2 * min(line.outline.half) < tol.THINNEST_WALL:
            return False
        reached = [brace]
        for chain in reached:
            for one in self._contacts.of(chain):
                if one.chain is own or one.chain in reached:
                    continue
                if one.other.line.upright and self._is_steady(one, own):
                    return True
                reached.append(one.chain)
            if len(reached) > tol.STRUCTURE:
                return True
        beams = [chain for chain in reached if not chain.line.upright]
        if any(seat.on is None for chain in beams for seat in self._seats(chain)):
            return True
        # Where the model leaves out what is around a member, it may leave out what holds this.
        upright = own.line.upright
        return any(
            chain.length > tol.CANOPY and not chain.states("Support", "cantilever")
            for chain in ([brace] if upright else beams)
        ) and (self._posts.is_alone(own) if upright else not self._paths.stands(own))

    def _seats(self, chain: Chain) -> list[Seat]:
        """Those that are not on an upright, which has been judged already."""
        posts = [one.place for one in self._contacts.of(chain) if one.other.line.upright]
        return [seat for seat in self._paths.seats(chain) if seat.place not in posts]

    def _is_steady(self, contact: Contact, own: Chain) -> bool:
        """Whether a column stands, and would not just bow with a like one that it is tied to."""
        chain, posts = contact.chain, self._posts
        if not (posts.grounded(chain) or posts.on_higher_ground(chain)):
            return False
        line, tie = own.line, contact.piece.line
        if (
            not (line.upright and contact.inside)
            or contact.other.line.size > tol.DEEPER * line.size
        ):
            return True
        # Beams at other floors, or in other directions, make it part of a frame.
        return tie.slope > tol.LEANS or any(
            abs(one.place - contact.other_place) > tol.STUB
            or one.other.line.slope > tol.LEANS
            or not in_one_plane(tie, one.other.line)
            for one in self._contacts.of(chain)
        )
