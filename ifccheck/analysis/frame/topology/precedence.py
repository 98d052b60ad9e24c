"""The order in which contacts settle work points: the frame first, then what is attached to it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import IntEnum

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.directions import coplanar
from ifccheck.analysis.frame.topology.contacts import INSIDE, Contact
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.supports import stated_joint
from ifccheck.geometry.affine import dot


class Tier(IntEnum):
    """A contact cannot move a work point of an earlier tier, nor merge two of them."""

    FRAME = 0  # within the plane of a truss, a braced bay or a moment frame
    FRAMING = 1  # a beam or a strut that frames into another member
    BEARING = 2  # a purlin, a joist or a girt that lies on another member
    ROD = 3


def panel_sizes(prisms: Sequence[Prism], contacts: Sequence[Contact]) -> dict[int, float]:
    """The members that work in a vertical plane, each with the shortest side (mm) at its corners.

    The smaller a panel, the more its forces change with a work point. A moment frame's beam has 0.
    """
    sizes: dict[int, float] = {}
    for pair in _corners(prisms, contacts):
        a, b = (prisms[index] for index in pair)
        if coplanar(a.plan, b.plan) and abs(dot(a.along, b.along)) < tol.TRUSSED:
            for index in pair:
                sizes[index] = min(sizes.get(index, math.inf), round(min(a.length, b.length)))
    for index, prism in enumerate(prisms):
        if _lies(prism) and "rigid" in (stated_joint(prism, 0), stated_joint(prism, 1)):
            sizes[index] = 0.0
    # A chord in pieces has some that only posts meet.
    splices = [(c.a.prism, c.b.prism) for c in contacts if c.splice]
    while found := {
        one: sizes[other]
        for pair in splices
        for one, other in (pair, pair[::-1])
        if other in sizes and sizes.get(one, math.inf) > sizes[other] and _lies(prisms[one])
    }:
        sizes |= found
    return sizes


def tiers(
    prisms: Sequence[Prism], contacts: Sequence[Contact], panels: dict[int, float]
) -> list[Tier]:
    # What lies across a beam or a chord is no part of the post under that, even if it has panels.
    riders = {
        c.upper.prism
        for c in contacts
        if c.stacked
        and c.sine >= tol.CROSSING
        and prisms[c.upper.prism].slope < tol.LEVEL
        and (c.lower.end == INSIDE or c.lower.prism in panels or not prisms[c.lower.prism].slender)
        and not prisms[c.lower.prism].tension_only
    }

    def tier(contact: Contact) -> Tier:
        a, b = prisms[contact.a.prism], prisms[contact.b.prism]
        if a.tension_only or b.tension_only:
            return Tier.ROD
        if contact.splice:
            return Tier.FRAME if a.upright or contact.a.prism in panels else Tier.FRAMING
        lying = [t.prism for t in (contact.a, contact.b) if not prisms[t.prism].upright]
        if len(lying) == 1 and lying[0] in riders:
            return Tier.BEARING
        if coplanar(a.plan, b.plan) and all(index in panels for index in lying):
            return Tier.FRAME
        return Tier.BEARING if contact.clear else Tier.FRAMING

    return list(map(tier, contacts))


def _corners(prisms: Sequence[Prism], contacts: Sequence[Contact]) -> Iterator[tuple[int, int]]:
    """The lying members that meet, one of them at its end: directly, or on a post or a column."""
    on_uprights = defaultdict(list)
    for contact in contacts:
        for own, other in contact.sides:
            if prisms[own.prism].upright and _lies(prisms[other.prism]):
                on_uprights[own.prism].append((own.t, other.prism))
        a, b = contact.a, contact.b
        if not a.end == b.end == INSIDE and _lies(prisms[a.prism]) and _lies(prisms[b.prism]):
            yield a.prism, b.prism
    for met in on_uprights.values():
        for at, sloping in (one for one in met if prisms[one[1]].slope > tol.LEVEL):
            yield from (
                (sloping, other) for t, other in met if abs(t - at) < tol.ON_COLUMN + tol.EPS
            )


def _lies(prism: Prism) -> bool:
    return bool(prism.plan) and not (prism.upright or prism.tension_only)
