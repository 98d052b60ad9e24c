"""Whether a member that touches a beam holds it up: as a column, a girder or a truss's web."""

import math
from itertools import pairwise

from ifccheck.analysis.bearing import Bears
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.girders import Girders
from ifccheck.analysis.runs.lines import in_one_plane
from ifccheck.analysis.runs.paths import Paths
from ifccheck.analysis.runs.posts import Posts, foot, is_based, is_under, passes_by
from ifccheck.geometry.affine import dot


class Carriers:
    """`own` is the beam, `place` is along it, and `span` is what it would span without the other.

    What bears it also gives, by so many mm/N.
    """

    def __init__(self, contacts: Contacts, posts: Posts, paths: Paths) -> None:
        self._contacts, self._posts, self._paths = contacts, posts, paths
        self._girders = Girders(contacts, paths)

    def column(
        self, contact: Contact, own: Chain, place: float, span: float
    ) -> tuple[Bears, float]:
        """Whether an upright member bears the beam that it touches."""
        line, chain, posts = contact.other.line, contact.chain, self._posts
        at_joint = place in own.joints
        if not is_under(contact):
            return self._hanger(contact, own, at_joint, span), 0.0
        if chain.states("Base", "free") or (line.thin and not is_based(chain)):
            return "no", 0.0
        at_end = at_joint or place in (0.0, own.length)
        if passes_by(contact, at_end) or posts.buckles(contact, span):
            return "perhaps", 0.0
        grounded, carried, sinks = posts.grounded(chain), False, []
        for under in posts.beams_under(chain):
            if grounded and (is_based(chain) or posts.footed(chain)):
                break
            # A post on a member in the beam's own plane may only make the two bend together.
            if chain.length < tol.STOREY and in_one_plane(contact.piece.line, under.other.line):
                continue
            presume = not grounded and self._presumed(under, own, at_joint, span)
            if self._paths.trussed(under.chain) and (
                presume or self._paths.stands(under.chain, own)
            ):
                sinks.append(0.0)
                continue
            gives = self._girders.flexibility(under, own, presume)
            if _stiffer(contact, span, gives) > (1.0 if at_end else tol.STIFFER):
                sinks.append(0.0 if at_joint else self._girders.sinking(under, own, presume, span))
            carried |= gives < math.inf
        if sinks:
            # Nothing shows which of several beams it stands on.
            return "yes", max(sinks)
        grounded &= not carried
        # A foot in the air may be a hanger's, or stand on higher ground.
        return ("yes" if grounded or (at_end and posts.on_higher_ground(chain)) else "perhaps"), 0.0

    def girder(
        self, contact: Contact, own: Chain, place: float, span: float
    ) -> tuple[Bears, float]:
        """Whether a member that crosses a beam bears it."""
        beam, other, level = contact.piece.line, contact.other.line, contact.level
        if other.slope > tol.STEEP or other.thin:
            return "no", 0.0
        paths, at_joint = self._paths, place in own.joints
        if paths.trussed(contact.chain) and not paths.trussed(own):
            bears = _by_truss(contact, at_joint)
            if bears == "yes" and not paths.stands(contact.chain, own):
                return ("yes" if self._presumed(contact, own, at_joint, span) else "perhaps"), 0.0
            return bears, 0.0
        deeper = other.depth > tol.DEEPER * beam.depth
        if (other.light and not deeper) or (level >= 0 and paths.trussed(own)):
            return "no", 0.0
        panel = not other.steel and other.size > tol.PANEL * 2 * min(other.outline.half)
        if panel and not level and place in (0.0, own.length):
            # Cladding that is exported as a beam may as well hang from the tip of an overhang.
            return "perhaps", 0.0
        stands = paths.stands(contact.chain, own)
        presume = not stands and self._presumed(contact, own, at_joint, span)
        bears, gives = self._by_beam(contact, own, place, span, presume)
        if bears == "no" and not (stands or presume):
            # It would bear the beam if it rested on something that the model does not show.
            return (
                "no" if self._by_beam(contact, own, place, span, True)[0] == "no" else "perhaps"
            ), 0.0
        return bears, gives

    def _by_beam(
        self, contact: Contact, own: Chain, place: float, span: float, presume: bool
    ) -> tuple[Bears, float]:
        beam, other, level = contact.piece.line, contact.other.line, contact.level
        gives = self._girders.flexibility(contact, own, presume)
        stiffer = _stiffer(contact, span, gives)
        deeper = other.depth > tol.DEEPER * beam.depth
        if place in own.joints:
            spans = presume and contact.passes and contact.chain.length > tol.OVERHANG
            if (gives < math.inf or spans) and self._takes_ends(contact, own, gives, stiffer):
                return "yes", 0.0
        if level > 0:
            # The beam may hang from it.
            return ("perhaps" if contact.passes and deeper and stiffer > tol.STIFFER else "no"), 0.0
        # Of two members at one level, the shallower is carried, and so is one that ends there.
        through = contact.passes and other.depth > tol.AS_DEEP * beam.depth
        carries = level < 0 or through or deeper or contact.chain.length < tol.STUB
        # However little it holds up an end, the layout in which it sinks allows for that.
        framed = place in (0.0, own.length) and not presume and gives < math.inf
        if (framed and (level or contact.inside)) or (
            carries and stiffer > (1.0 if deeper and level < 0 else tol.STIFFER)
        ):
            return "yes", self._girders.sinking(contact, own, presume, span)
        doubt = stiffer > (1 / tol.STIFFER if carries else tol.STIFFER) or (level < 0 and deeper)
        return ("perhaps" if doubt else "no"), 0.0

    def _takes_ends(self, contact: Contact, own: Chain, gives: float, stiffer: float) -> bool:
        """Whether the pieces that end at a member rest on it or frame into it, as on a girder."""
        beam, other, level = contact.piece.line, contact.other.line, contact.level
        stout = other.depth > tol.AS_DEEP * beam.depth or stiffer > 1
        if level:
            return level < 0 and stout
        deeper = other.depth > tol.DEEPER * beam.depth
        if other.member.element.ifc_class.startswith("IfcMember") and not deeper:
            return False
        if contact.passes:
            return stout
        # Where both end, the one that is cut back further is carried; if neither, the softer.
        further = contact.piece.short_of(contact.place) - contact.other.short_of(
            contact.other_place
        )
        if abs(further) > tol.TOUCH or not contact.inside:
            return further > -tol.TOUCH and stout and (contact.inside or deeper)
        back = Contact(contact.other, contact.other_place, own, contact.piece, contact.place)
        # A beam between two columns is seldom carried by one that has none.
        primary = self._on_columns(own) and not self._on_columns(contact.chain)
        margin = tol.STIFFER if primary else 1 / tol.AS_DEEP
        return self._girders.flexibility(back, contact.chain, True) > margin * gives

    def _on_columns(self, chain: Chain) -> bool:
        return sum(seat.on is None for seat in self._paths.seats(chain)) > 1

    def _hanger(self, contact: Contact, own: Chain, at_joint: bool, span: float) -> Bears:
        """What stands on a beam is a load, unless it hangs from something that is held."""
        line, beyond = contact.other.line, self._beyond(contact)
        if (line.called_column and not line.thin) or not beyond:
            return "no"
        if not (line.thin and at_joint):
            return "perhaps"
        top = contact.chain.length - foot(contact.chain)[0]
        held = self._paths.stands(contact.chain, own) or any(
            one.chain.length > tol.OVERHANG and self._presumed(one, own, at_joint, span)
            for one in self._contacts.near(contact.chain, top)
        )
        return "yes" if held else "perhaps"

    def _presumed(self, contact: Contact, own: Chain, at_joint: bool, span: float) -> bool:
        """Whether a member that does not stand in the model rests on what was not exported.

        It may as well hang from the beam, if that stands by itself and could span without it.
        """
        other = contact.other.line
        if not other.steel and 2 * min(other.outline.half) > tol.THINNEST_PIER:
            return True
        if not self._paths.stands(own, contact.chain):
            return True
        places = [seat.place for seat in self._paths.supports(own, contact.chain)]
        longest = max(b - a for a, b in pairwise(sorted([0.0, *places, own.length])))
        return at_joint and max(span, longest) > tol.SLENDEREST_BEAM * own.line.depth

    def is_web(self, contact: Contact) -> bool:
        """Whether a member in a beam's vertical plane triangulates the point where they meet."""
        line, beyond = contact.other.line, self._beyond(contact)
        if not line.upright:
            # A loaded beam that slopes up to another, as a stair's does, leans on it.
            loaded = any(load.line or load.area for load in line.member.inputs.loads)
            # Stays that only meet one another hang from the beam.
            own = self._contacts.chains.of(contact.piece.line.index)[0]
            least = min(tol.OVERHANG, own.length / 3)
            held = any(one.other.line.upright or one.chain.length > least for one in beyond)
            return held and not (loaded and line.shape in ("I", "U", "hat", "cold-formed"))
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

    def anchored(self, girts: Chain) -> bool:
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


def _by_truss(contact: Contact, at_joint: bool) -> Bears:
    """A truss bears what lies on it, or frames into its side; not the girder that it rests on."""
    if (level := contact.level) < 0:
        return "yes"
    stout = contact.other.line.depth > contact.piece.line.depth / 2
    if not (contact.inside and (stout or (contact.passes and not level))):
        return "no"
    return "yes" if at_joint or not level else "perhaps"


def _stiffer(contact: Contact, span: float, gives: float) -> float:
    """How many times as stiff as the beam's own span a support is."""
    rigidity = contact.piece.line.rigidity
    return span**3 / (48 * rigidity * max(gives, 1e-15)) if rigidity else 0.0
