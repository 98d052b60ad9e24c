"""Whether a member that touches a beam holds it up: as a column, a girder or a truss's web."""

import math
from functools import cache
from typing import Literal

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.concrete import Concrete
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.lines import in_one_plane
from ifccheck.geometry.affine import dot

Bears = Literal["no", "perhaps", "yes"]


class Carriers:
    def __init__(self, contacts: Contacts, concrete: Concrete) -> None:
        self._contacts, self._concrete = contacts, concrete
        self._stands = cache(self._stands_on_ground)
        self.trussed = cache(self._trussed)
        self._supports = cache(self._girder_supports)

    def column(self, contact: Contact, at_joint: bool) -> Bears:
        """Whether an upright member bears the beam that it touches."""
        if self._is_under(contact):
            return self._stands(contact.chain)
        # What stands on a beam is a load, unless it is a hanger.
        line = contact.other.line
        if (line.called_column and not line.thin) or not self.beyond(contact):
            return "no"
        return "yes" if line.thin and at_joint else "perhaps"

    def girder(
        self, contact: Contact, own: Chain, span: float, at_joint: bool
    ) -> tuple[Bears, float]:
        """Whether a member that crosses a beam bears it, and how much it gives (mm/N).

        `span` is what the beam would span without it.
        """
        beam, other, level = contact.piece.line, contact.other.line, contact.level
        if self.trussed(contact.chain) and not self.trussed(own):
            return ("yes" if level <= 0 or at_joint else "perhaps"), 0.0
        deeper = other.depth > tol.DEEPER * beam.depth
        brace = other.light or other.member.element.ifc_class.startswith("IfcMember")
        if other.slope > tol.STEEP or other.thin:
            return "no", 0.0
        gives = self._flexibility(contact)
        stiffer = span**3 / (48 * beam.rigidity * max(gives, 1e-15)) if beam.rigidity else 0.0
        if at_joint and level <= 0 and (deeper or level < 0 or not brace):
            # Pieces end where they are carried.
            through = contact.passes or (level < 0 and gives < math.inf)
            if through and (other.depth > tol.AS_DEEP * beam.depth or stiffer > 1):
                return "yes", 0.0
            if deeper and gives < math.inf:
                return "yes", 0.0
        if gives == math.inf:
            return ("perhaps" if level < 0 and deeper else "no"), 0.0
        if level <= 0 and stiffer > (1.0 if deeper and level < 0 else tol.STIFFER):
            # A shallower beam that runs through or up to this one is carried by it.
            shallow = not level and other.depth < tol.AS_DEEP * beam.depth
            if not shallow or contact.chain.length < tol.STUB:
                return "yes", gives
        return (
            "perhaps" if stiffer > (tol.STIFFER if level > 0 else 1 / tol.STIFFER) else "no"
        ), 0.0

    def is_web(self, contact: Contact) -> bool:
        """Whether a member in a beam's vertical plane triangulates the point where they meet."""
        line, beyond = contact.other.line, self.beyond(contact)
        if not line.upright:
            loads = line.member.inputs.loads
            return bool(beyond) and not any(load.line or load.area for load in loads)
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
        return spans or bool(self.beyond(contact))

    def beyond(self, contact: Contact) -> list[Contact]:
        """What the other member touches, away from this contact and from the piece's chain."""
        own = self._contacts.chains.of(contact.piece.line.index)[0]
        away = min(tol.AT_END, contact.chain.length / 3)
        return [
            one
            for one in self._contacts.of(contact.chain)
            if one.chain is not own and abs(one.place - contact.other_place) > away
        ]

    def _is_under(self, contact: Contact) -> bool:
        underside = contact.piece.point(contact.place)[2] - contact.piece.line.depth / 2
        return _foot(contact.chain)[1] < underside - tol.AT_JOINT

    def _stands_on_ground(self, chain: Chain) -> Bears:
        """Whether an upright is a column, and not a hanger or a post on another beam."""
        place, height = _foot(chain)
        lowest = chain.pieces[-1 if place else 0]
        line = lowest.line
        if not line.steel or lowest.supported(bool(place)) or "Base" in line.member.inputs.design:
            return "no" if chain.states("Base", "free") else "yes"
        if line.thin:
            return "no"
        at_foot = [c for c in self._contacts.near(chain, place) if not c.other.line.upright]
        grounded, tall = height < self._contacts.ground + tol.SAME_BASE, chain.length > tol.STOREY
        if line.called_column:
            return "yes" if tall or not any(_carries_foot(one) for one in at_foot) else "perhaps"
        if any(_carries_foot(one) for one in at_foot):
            return "perhaps"
        return "yes" if grounded and tall else "perhaps"

    def _trussed(self, chain: Chain) -> bool:
        webs = {
            one.chain
            for one in self._contacts.of(chain)
            if in_one_plane(one.piece.line, one.other.line)
            and not (one.other.line.upright or one.other.line.thin)
            and abs(dot(one.piece.line.along, one.other.line.along)) < tol.IN_LINE
            and tol.AT_END < one.place < chain.length - tol.AT_END
        }
        return len(webs) >= tol.WEBS and chain.pieces[0].line.slope < tol.STEEP

    def _girder_supports(self, chain: Chain) -> list[float]:
        """Its columns, and the joints at which it frames into something as deep."""
        places = []
        for one in self._contacts.of(chain):
            if one.other.line.upright:
                if self._is_under(one) and self._stands(one.chain) == "yes":
                    places.append(one.place)
            elif one.passes and one.level <= 0 and one.other.line.depth >= one.piece.line.depth:
                places += [at for at in chain.joints if abs(at - one.place) < tol.AT_END]
        for piece in chain.pieces:
            places += [
                at
                for at, last in ((piece.start, False), (piece.end, True))
                if piece.supported(last)
            ]
        return places

    def _rests(self, chain: Chain, end: float) -> bool:
        """Whether a girder's end meets something that could carry it."""
        piece = chain.pieces[-1 if end else 0]
        for one in self._contacts.near(chain, end):
            other = one.other.line
            deep = other.depth > tol.AS_DEEP * piece.line.depth
            if other.upright or one.level < 0 or (deep and not one.level):
                return True
        bearings = self._concrete.under(piece)
        return any(one.start - tol.AT_END < end < one.end + tol.AT_END for one in bearings)

    def _flexibility(self, contact: Contact) -> float:
        """How far a girder sinks at a contact (mm/N); infinite if only the beam holds it there."""
        chain, at = contact.chain, contact.other_place
        if not (EI := contact.other.line.rigidity):
            return math.inf
        supports = list(self._supports(chain))
        fixed = chain.states("Support", "cantilever") or (
            bool(supports) and chain.length < tol.STUB
        )
        here = contact.piece.line.reach(contact.other.line.along) + tol.AT_END
        if fixed:
            arm = min((abs(at - one) for one in supports), default=max(at, chain.length - at))
            return arm**3 / (3 * EI)
        for end in (0.0, chain.length):
            # Of a girder that has columns, an end that meets nothing is an overhang.
            if abs(end - at) > here and (not self._supports(chain) or self._rests(chain, end)):
                supports.append(end)
        before, after = [at - s for s in supports if s <= at], [s - at for s in supports if s > at]
        if before and after:
            a, b = min(before), min(after)
            return (a * b) ** 2 / (3 * EI * (a + b))
        arm, *others = sorted(before or after) or [math.inf]
        back = next((one for one in others if one > arm + tol.ONE_SUPPORT), math.inf)
        return arm**2 * back / (3 * EI) if arm > here else 0.0


def _foot(chain: Chain) -> tuple[float, float]:
    """The place and the height of an upright chain's lower end."""
    first, last = chain.pieces[0].point(0.0)[2], chain.pieces[-1].point(chain.length)[2]
    return (0.0, first) if first < last else (chain.length, last)


def _carries_foot(contact: Contact) -> bool:
    """Whether a member at an upright's foot goes on to both sides of it, as a beam or a chord."""
    return tol.AT_END < contact.other_place < contact.chain.length - tol.AT_END
