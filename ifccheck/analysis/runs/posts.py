"""Whether an upright stands on the ground, and could bear a beam that it touches."""

import math
from functools import cache, cached_property

from ifccheck.analysis.member_loads import line_load
from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.concrete import Concrete
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.lines import UP, Line
from ifccheck.geometry.affine import cross, dot, minus, unit
from nbr8800.base.steel import E


class Posts:
    def __init__(self, contacts: Contacts, concrete: Concrete) -> None:
        self._contacts, self._concrete = contacts, concrete
        self.grounded = cache(self._is_grounded)
        self.footed = cache(self._has_footing)

    def beams_under(self, chain: Chain) -> list[Contact]:
        """The beams that an upright's foot is on."""
        place, height = foot(chain)
        found = []
        for one in self._contacts.near(chain, place):
            beam, axis = one.other.line, one.other.point(one.other_place)[2]
            # A beam that ends by a foot frames into it, unless the foot is on top.
            least = axis - beam.depth / 2 - tol.GAP if one.inside else axis + beam.depth / 4
            if height > least and not (beam.upright or beam.thin):
                found.append(one)
        return found

    def on_higher_ground(self, chain: Chain) -> bool:
        """Whether a column whose foot is in the air is more like the others than like a hanger."""
        line = chain.line
        if not line.called_column or chain.length < tol.STOREY or chain.states("Base", "free"):
            return False
        least = min((one.size for one in self._on_ground), default=0.0)
        return line.size > tol.AS_DEEP * least and not (_pulled(line) or self.beams_under(chain))

    def is_alone(self, chain: Chain) -> bool:
        """Whether the model shows no other column, and so says nothing of what surrounds it."""
        return all(self._contacts.chains.of(line.index)[0] is chain for line in self._on_ground)

    def buckles(self, contact: Contact, span: float) -> bool:
        """Whether a post is too slender for its half of the loads on `span` mm of a beam."""
        line, member = contact.other.line, contact.piece.line.member
        match = line.member.identity.section
        if not (line.steel and match and (section := match.section)):
            return False
        at, base = contact.other_place, foot(contact.chain)[0]
        floors = (one.place for one in self._contacts.of(contact.chain))
        below = [abs(at - one) for one in floors if (at - one) * (at - base) > 0]
        height = min((one for one in below if one > tol.STUB), default=abs(at - base))
        slenderness = max(height, tol.TOUCH) / section.rmin
        if slenderness > tol.SLENDEREST_POST and (line.light or not line.called_column):
            return True
        reaction = sum(
            max(line_load(load, member) * span + sum(force for force, _at in load.points), 0) / 2
            for load in member.inputs.loads
            if load.action != "wind"
        )
        return math.pi**2 * E * section.A / slenderness**2 < tol.POST_MARGIN * reaction

    def _is_grounded(self, chain: Chain) -> bool:
        if is_based(chain):
            return not chain.states("Base", "free")
        place, height = foot(chain)
        line = chain.pieces[-1 if place else 0].line
        tall, low = chain.length > tol.STOREY, height < self._ground + tol.SAME_BASE
        if not line.steel:
            # A mullion or a stud is no column, whatever it stands on.
            least = tol.THINNEST_WALL if line.called_column else tol.THINNEST_PIER
            stout = 2 * min(line.outline.half) > least
            return stout and (low or (tall and line.called_column) or self.footed(chain))
        if line.thin or not (tall or line.called_column):
            return False
        if self.beams_under(chain):
            return line.called_column and ((tall and low) or self.footed(chain))
        return low or self.footed(chain)

    def _has_footing(self, chain: Chain) -> bool:
        place = foot(chain)[0]
        point = chain.pieces[-1 if place else 0].point(place)
        return self._contacts.stacked(point) or self._concrete.touches(point)

    @cached_property
    def _uprights(self) -> list[Line]:
        lines = self._contacts.chains.lines
        made = (lines[index] for index in range(len(lines)))
        return [line for line in made if line.upright and line.steel and not line.thin]

    @cached_property
    def _ground(self) -> float:
        """The height of most of the lowest feet, since a few may be in a pit."""
        feet = sorted((_bottom(line), line.length > tol.STOREY) for line in self._uprights)
        lowest = feet[0][0] if feet else math.inf
        low = [height for height, tall in feet if tall and height < lowest + tol.PIT] or [lowest]
        return low[(len(low) - 1) // 2]

    @cached_property
    def _on_ground(self) -> list[Line]:
        low = (line for line in self._uprights if _bottom(line) < self._ground + tol.SAME_BASE)
        return [line for line in low if line.called_column]


def passes_by(contact: Contact, at_end: bool) -> bool:
    """Whether an upright is beside a beam, and may be a wind post that only leans on it."""
    beam, post = contact.piece.line, contact.other.line
    side = unit(cross(UP, beam.along))
    apart = minus(contact.other.point(contact.other_place), contact.piece.point(contact.place))
    clear = abs(dot(apart, side)) - post.reach(side) - beam.reach(side)
    if clear < -tol.MISALIGNED:
        return False
    on_its_side = abs(beam.x[2]) > abs(beam.y[2])
    fastened = at_end or on_its_side or clear < tol.MISALIGNED
    return post.size < (tol.AS_DEEP if fastened else tol.DEEPER) * beam.size


def is_based(chain: Chain) -> bool:
    """Whether the user says what an upright's foot is on."""
    place = foot(chain)[0]
    lowest = chain.pieces[-1 if place else 0]
    return lowest.supported(bool(place)) or "Base" in lowest.line.member.inputs.design


def is_under(contact: Contact) -> bool:
    """Whether an upright reaches down from the beam that it touches."""
    underside = contact.piece.point(contact.place)[2] - contact.piece.line.depth / 2
    return foot(contact.chain)[1] < underside - tol.AT_JOINT


def foot(chain: Chain) -> tuple[float, float]:
    """The place and the height of an upright chain's lower end."""
    first, last = chain.pieces[0].point(0.0)[2], chain.pieces[-1].point(chain.length)[2]
    return (0.0, first) if first < last else (chain.length, last)


def _bottom(line: Line) -> float:
    return min(line.start[2], line.at(line.length)[2])


def _pulled(line: Line) -> bool:
    """Whether the user gives it tension and no compression."""
    inputs = line.member.inputs
    axial = [load.axial for load in inputs.loads]
    axial += [force for one in inputs.demands for force in (one.NcSd, -one.NtSd)]
    return min(axial, default=0.0) < 0 >= max(axial)
