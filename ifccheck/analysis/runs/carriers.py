"""Whether a member that touches a beam holds it up: as a column, a girder or a truss's web."""

import math
from functools import cache

from ifccheck.analysis.bearing import Bears
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.concrete import Concrete
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.lines import Line, in_one_plane
from ifccheck.geometry.affine import dot


class Carriers:
    def __init__(self, contacts: Contacts, concrete: Concrete) -> None:
        self._contacts, self._concrete = contacts, concrete
        self._trussed = cache(self._has_webs)
        self.anchored = cache(self._meets_bracing)
        self._footed = cache(self._has_footing)
        self._columns = cache(self._column_places)
        self._seats = cache(self._seat_places)

    def column(self, contact: Contact, at_joint: bool) -> Bears:
        """Whether an upright member bears the beam that it touches."""
        line = contact.other.line
        if _is_under(contact):
            return self._stands(contact, at_joint)
        # What stands on a beam is a load, unless it is a hanger.
        if (line.called_column and not line.thin) or not self._beyond(contact):
            return "no"
        return "yes" if line.thin and at_joint else "perhaps"

    def girder(
        self, contact: Contact, own: Chain, span: float, at_joint: bool
    ) -> tuple[Bears, float]:
        """Whether a member that crosses a beam bears it, and how much it gives (mm/N).

        `span` is what the beam would span without it.
        """
        beam, other, level = contact.piece.line, contact.other.line, contact.level
        if other.slope > tol.STEEP or other.thin:
            return "no", 0.0
        if self._trussed(contact.chain) and not self._trussed(own):
            return _by_truss(contact, at_joint), 0.0
        deeper = other.depth > tol.DEEPER * beam.depth
        if (other.light and not deeper) or (level >= 0 and self._trussed(own)):
            return "no", 0.0
        gives = self._flexibility(contact)
        stiffer = span**3 / (48 * beam.rigidity * max(gives, 1e-15)) if beam.rigidity else 0.0
        if at_joint and _takes_ends(contact, stiffer, gives < math.inf):
            return "yes", 0.0
        if level > 0:
            # The beam may hang from it.
            return ("perhaps" if contact.passes and deeper and stiffer > tol.STIFFER else "no"), 0.0
        # Of two members at one level, the shallower is carried, and so is one that ends there.
        through = contact.passes and other.depth > tol.AS_DEEP * beam.depth
        carries = level < 0 or through or deeper or contact.chain.length < tol.STUB
        if carries and stiffer > (1.0 if deeper and level < 0 else tol.STIFFER):
            return "yes", gives
        doubt = stiffer > (1 / tol.STIFFER if carries else tol.STIFFER) or (level < 0 and deeper)
        return ("perhaps" if doubt else "no"), 0.0

    def is_web(self, contact: Contact) -> bool:
        """Whether a member in a beam's vertical plane triangulates the point where they meet."""
        line, beyond = contact.other.line, self._beyond(contact)
        if not line.upright:
            # A loaded beam that slopes up to another, as a stair's does, leans on it.
            loaded = any(load.line or load.area for load in line.member.inputs.loads)
            return bool(beyond) and not (loaded and line.shape in ("I", "U"))
        if line.called_column and line.length > tol.STOREY:
            return False
        # A post is held by the diagonals at its other end.
        chord = contact.piece.line
        slopes = [
            one.other.line.along
            for one in beyond
            if in_one_plane(chord, one.other.line) and not one.other.line.upright
        ]
        return any(abs(dot(a, b)) < tol.IN_LINE for a in slopes for b in slopes)

    def leads_on(self, contact: Contact) -> bool:
        """Whether a member is held somewhere else, and so can brace what it touches."""
        chain = contact.chain
        if chain.pieces[0].supported(False) or chain.pieces[-1].supported(True):
            return True
        # As for any member, an end that meets nothing may rest on what was not exported.
        spans = chain.length > tol.OVERHANG and not chain.states("Support", "cantilever")
        return spans or bool(self._beyond(contact))

    def _meets_bracing(self, girts: Chain) -> bool:
        """Whether a row of girts runs to a support, or to a column that a diagonal holds there."""
        if any(piece.supported(last) for piece in girts.pieces for last in (False, True)):
            return True
        return any(
            in_one_plane(post.piece.line, line) and not (line.upright or line.thin)
            for post in self._contacts.of(girts)
            if post.other.line.upright
            for one in self._contacts.near(post.chain, post.other_place)
            if (line := one.other.line).slope > tol.LEANS
        )

    def _beyond(self, contact: Contact) -> list[Contact]:
        """What the other member touches, away from this contact and from the piece's chain."""
        own = self._contacts.chains.of(contact.piece.line.index)[0]
        away = min(tol.AT_END, contact.chain.length / 3)
        return [
            one
            for one in self._contacts.of(contact.chain)
            if one.chain is not own and abs(one.place - contact.other_place) > away
        ]

    def _stands(self, contact: Contact, at_joint: bool = False) -> Bears:
        """Whether an upright under a beam is a column, not a hanger or a post on another beam."""
        chain = contact.chain
        place, height = _foot(chain)
        lowest = chain.pieces[-1 if place else 0]
        line = lowest.line
        if not line.steel or lowest.supported(bool(place)) or "Base" in line.member.inputs.design:
            return "no" if chain.states("Base", "free") else "yes"
        if line.thin:
            return "no"
        near = self._contacts.near(chain, place)
        under = [one.other.line for one in near if one.inside and not one.other.line.upright]
        tall = chain.length > tol.STOREY
        grounded = height < self._contacts.ground + (tol.PIT if tall else tol.SAME_BASE)
        if not line.called_column:
            return "yes" if tall and not under and (grounded or self._footed(chain)) else "perhaps"
        if under:
            # A post on a member in the beam's own plane may only make the two bend together.
            linked = any(in_one_plane(contact.piece.line, one) for one in under)
            return "yes" if tall or (at_joint and not linked) else "perhaps"
        # A foot in the air may be a hanger's, or stand on higher ground.
        stands = grounded or (tall and at_joint and not _pulled(line)) or self._footed(chain)
        return "yes" if stands else "perhaps"

    def _has_footing(self, chain: Chain) -> bool:
        place = _foot(chain)[0]
        foot = chain.pieces[-1 if place else 0].point(place)
        return self._contacts.stacked(foot) or self._concrete.touches(foot)

    def _has_webs(self, chain: Chain) -> bool:
        webs = {
            one.chain
            for one in self._contacts.of(chain)
            if in_one_plane(one.piece.line, one.other.line)
            and not (one.other.line.upright or one.other.line.thin)
            and abs(dot(one.piece.line.along, one.other.line.along)) < tol.IN_LINE
            and tol.AT_END < one.place < chain.length - tol.AT_END
        }
        # Knee braces end on a column, and so do a braced bay's diagonals.
        braces = {web for web in webs if self._columns(web)}
        return len(webs - braces) >= tol.WEBS and chain.pieces[0].line.slope < tol.STEEP

    def _column_places(self, chain: Chain) -> list[float]:
        """Where a member is on a column, or the user says that it rests."""
        places = [
            one.place
            for one in self._contacts.of(chain)
            if one.other.line.upright and _is_under(one) and self._stands(one) == "yes"
        ]
        places += [piece.start for piece in chain.pieces if piece.supported(False)]
        return places + [piece.end for piece in chain.pieces if piece.supported(True)]

    def _seat_places(self, chain: Chain) -> list[float]:
        """A girder's ends and joints that rest on something other than a column."""
        columns, ends = self._columns(chain), (0.0, chain.length)
        # Of a girder that has columns, an end that meets nothing is an overhang.
        return [
            place
            for place in (*ends, *chain.joints)
            if all(abs(place - one) > tol.AT_END for one in columns)
            and ((place in ends and not columns) or self._rests(chain, place))
        ]

    def _rests(self, chain: Chain, place: float) -> bool:
        """Whether a girder's end or joint meets something that could carry it."""
        piece = next(piece for piece in chain.pieces if place <= piece.end)
        for one in self._contacts.near(chain, place):
            other = one.other.line
            deep = other.depth > tol.AS_DEEP * piece.line.depth
            if other.upright or one.level < 0 or (deep and not one.level and one.passes):
                return True
        bearings = self._concrete.under(piece)
        return any(one.start - tol.AT_END < place < one.end + tol.AT_END for one in bearings)

    def _flexibility(self, contact: Contact) -> float:
        """How far a girder sinks at a contact (mm/N); infinite if only the beam holds it there."""
        chain, at = contact.chain, contact.other_place
        if not (EI := contact.other.line.rigidity):
            return math.inf
        columns = self._columns(chain)
        if chain.states("Support", "cantilever") or (columns and chain.length < tol.STUB):
            arm = min((abs(at - one) for one in columns), default=max(at, chain.length - at))
            return arm**3 / (3 * EI)
        here = contact.piece.line.reach(contact.other.line.along) + tol.AT_END
        supports = columns + [place for place in self._seats(chain) if abs(place - at) > here]
        before, after = [at - s for s in supports if s <= at], [s - at for s in supports if s > at]
        if before and after:
            a, b = min(before), min(after)
            return (a * b) ** 2 / (3 * EI * (a + b))
        arm, *others = sorted(before or after) or [math.inf]
        back = next((one for one in others if one > arm + tol.ONE_SUPPORT), math.inf)
        return arm**2 * back / (3 * EI) if arm > here else 0.0


def _by_truss(contact: Contact, at_joint: bool) -> Bears:
    """A truss bears what lies on it, or frames into its side; not the girder that it rests on."""
    if (level := contact.level) < 0:
        return "yes"
    stout = contact.other.line.depth > contact.piece.line.depth / 2
    if not (contact.inside and (stout or (contact.passes and not level))):
        return "no"
    return "yes" if at_joint or not level else "perhaps"


def _takes_ends(contact: Contact, stiffer: float, held: bool) -> bool:
    """Whether the pieces that end at a member rest on it or frame into it, as on a girder.

    `held` says that it would stand there without them.
    """
    beam, other, level = contact.piece.line, contact.other.line, contact.level
    stout = other.depth > tol.AS_DEEP * beam.depth or stiffer > 1
    if level:
        return level < 0 and stout and (contact.passes or held)
    # Where both end, the one that is cut back further is carried; if neither, the shallower.
    further = contact.piece.short_of(contact.place) - contact.other.short_of(contact.other_place)
    if other.depth > tol.DEEPER * beam.depth:
        return contact.passes or (held and further > -tol.TOUCH)
    brace = other.member.element.ifc_class.startswith("IfcMember")
    through = contact.passes or (contact.inside and further > tol.TOUCH)
    return through and stout and not brace


def _pulled(line: Line) -> bool:
    """Whether the user gives it tension and no compression."""
    inputs = line.member.inputs
    axial = [load.axial for load in inputs.loads]
    axial += [force for one in inputs.demands for force in (one.NcSd, -one.NtSd)]
    return min(axial, default=0.0) < 0 >= max(axial)


def _is_under(contact: Contact) -> bool:
    underside = contact.piece.point(contact.place)[2] - contact.piece.line.depth / 2
    return _foot(contact.chain)[1] < underside - tol.AT_JOINT


def _foot(chain: Chain) -> tuple[float, float]:
    """The place and the height of an upright chain's lower end."""
    first, last = chain.pieces[0].point(0.0)[2], chain.pieces[-1].point(chain.length)[2]
    return (0.0, first) if first < last else (chain.length, last)
