"""How far a girder sinks where a beam meets it."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ifccheck.analysis.runs import tolerances as tol
from ifccheck.analysis.runs.chains import Chain
from ifccheck.analysis.runs.contacts import Contact, Contacts
from ifccheck.analysis.runs.lines import in_one_plane
from ifccheck.analysis.runs.paths import Paths

# The deflection at one place along a girder under a unit load at another, in mm/N.
_Influence = Callable[[float, float], float]


class Girders:
    """In each method, the girder is the other member of `contact`, and `own` is the beam."""

    def __init__(self, contacts: Contacts, paths: Paths) -> None:
        self._contacts, self._paths = contacts, paths

    def flexibility(self, contact: Contact, own: Chain, presume: bool) -> float:
        """Under the beam alone, in mm/N; infinite if only the beam holds it there.

        To `presume` is to take ends that meet nothing as resting on what was not exported.
        """
        influence = self._influence(contact, own, presume)
        return influence(contact.other_place, contact.other_place) if influence else math.inf

    def sinking(self, contact: Contact, own: Chain, presume: bool, span: float) -> float:
        """The same, when every beam that it carries is like this one, which spans `span` mm."""
        if not (influence := self._influence(contact, own, presume)):
            return math.inf
        girder, places = contact.other.line, [contact.other_place]
        # Of beams that meet it side by side, the one nearest to this place counts.
        for one in sorted(self._contacts.of(contact.chain), key=lambda c: abs(c.place - places[0])):
            other = one.other.line
            crosses = not (other.upright or other.thin or in_one_plane(girder, other))
            carried = one.level >= 0 and (other.member.inputs.loads or not other.light)
            if crosses and carried and all(abs(one.place - at) > tol.AT_JOINT for at in places):
                places.append(one.place)
        gives = np.array([[influence(a, b) for b in places] for a in places])
        # Each beam presses less as the girder sinks under it, so the outer ones press most.
        stiffness = 48 * contact.piece.line.rigidity / span**3
        shares = np.linalg.solve(np.eye(len(places)) + stiffness * gives, np.ones(len(places)))
        return float(max(gives[0].sum(), gives[0] @ shares / max(shares[0], tol.NO_PULL)))

    def _influence(self, contact: Contact, own: Chain, presume: bool) -> _Influence | None:
        """That of the span or the overhang which the beam meets; None if nothing else holds it."""
        chain, at = contact.chain, contact.other_place
        if not (EI := contact.other.line.rigidity):
            return None
        seats = self._paths.supports(chain, own)
        columns = [s.place for s in seats if s.on is None or s.on.line.upright]
        if chain.states("Support", "cantilever") or (columns and chain.length < tol.STUB):
            far = 0.0 if at > chain.length / 2 else chain.length
            return partial(_overhang, min(columns or [far], key=lambda s: abs(at - s)), 0.0, EI)
        others = [seat.place for seat in seats]
        if presume and not self._paths.stands(chain, own):
            others += [seat.place for seat in self._paths.seats(chain) if seat.on is not own]
            # Of a girder that has columns, an end that meets nothing is an overhang.
            others += [0.0, chain.length] * (not columns and chain.length > tol.OVERHANG)
        here = contact.piece.line.reach(contact.other.line.along) + tol.AT_END
        supports = columns + [place for place in others if abs(place - at) > here]
        before, after = [s for s in supports if s <= at], [s for s in supports if s > at]
        if before and after:
            return partial(_span, max(before), min(after), EI)
        root, *rest = sorted(supports, key=lambda one: abs(one - at)) or [math.inf]
        if abs(at - root) <= here:
            return lambda _a, _b: 0.0
        back = next((abs(s - root) for s in rest if abs(s - root) > tol.ONE_SUPPORT), None)
        return partial(_overhang, root, back, EI) if back else None


def _span(start: float, end: float, EI: float, one: float, other: float) -> float:
    """That of a simple span."""
    a, b, length = min(one, other) - start, end - max(one, other), end - start
    return a * b * (length**2 - a**2 - b**2) / (6 * EI * length) if a > 0 < b else 0.0


def _overhang(root: float, back: float, EI: float, one: float, other: float) -> float:
    """That of an overhang, with a span of `back` mm behind it."""
    a, b = sorted((abs(one - root), abs(other - root)))
    together = (one - root) * (other - root) > 0
    return (a * b * back / 3 + a**2 * (3 * b - a) / 6) / EI if together else 0.0
