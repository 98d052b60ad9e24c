"""A beam that lies on a column's bracket is carried by the bracket, however near the column is."""

from collections.abc import Sequence

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import grouped
from ifccheck.analysis.frame.directions import UP
from ifccheck.analysis.frame.topology.contacts import INSIDE, Contact, Touch
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.geometry.affine import dot, minus


def on_corbels(prisms: Sequence[Prism], contacts: list[Contact], gap: float) -> list[Contact]:
    """The contacts, with each such beam joined to its bracket and not to the column."""
    met = [
        (contact, column.prism, own)
        for contact in contacts
        for column, own in contact.sides
        if prisms[column.prism].upright and prisms[own.prism].slope < tol.LEVEL
    ]
    corbels = grouped(
        (column, own.prism)
        for contact, column, own in met
        if own.end != INSIDE and not contact.clear and prisms[own.prism].length < tol.STUB
    )
    if not corbels:
        return contacts
    stacked = {(c.upper.prism, c.lower.prism) for c in contacts if c.stacked}
    gone, seats = set(), []
    for contact, column, own in met:
        for corbel in corbels.get(column, ()):
            if contact.clear and (own.prism, corbel) in stacked:
                gone.add(contact)
            elif own.short > gap and (seat := _seat(prisms, own, corbel)):
                gone.add(contact)
                seats.append(seat)
    seated = {frozenset((seat.a.prism, seat.b.prism)) for seat in seats}
    kept = (c for c in contacts if c not in gone and {c.a.prism, c.b.prism} not in seated)
    return [*kept, *seats]


def _seat(prisms: Sequence[Prism], end: Touch, corbel: int) -> Contact | None:
    """The bearing of an end that lies along the top of a bracket, at the middle of their lap."""
    beam, below = prisms[end.prism], prisms[corbel]
    first, last = sorted(dot(minus(beam.at(t), below.start), below.along) for t in (0, beam.length))
    low, high = max(first, 0.0), min(last, below.length)
    if abs(dot(beam.along, below.along)) < tol.ALONG or high - low < tol.LAP:
        return None
    at = (low + high) / 2
    t = dot(minus(below.at(at), beam.start), beam.along)
    apart, clearance = minus(beam.at(t), below.at(at)), beam.extent(t, UP)[0]
    clearance -= below.extent(at, UP)[1]
    if abs(clearance) > tol.FLUSH or abs(dot(apart, below.x)) > max(below.properties.half):
        return None
    touches = Touch(corbel, at, 0.0, INSIDE, 0.0), Touch(end.prism, t, 0.0, INSIDE, 0.0)
    return Contact(*touches, clearance, apart[2], 1.0, clear=True, stacked=True)
