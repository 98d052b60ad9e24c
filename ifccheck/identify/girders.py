"""Welded members that are modelled as their separate plates."""

from collections.abc import Iterator, Sequence
from math import hypot

import numpy as np
from msgspec.structs import replace
from numpy.typing import NDArray

from ifccheck.base.messages import _
from ifccheck.model.identity import Identity
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason

_GAP = 5.0  # mm; plates this close are joined


class _Strip:
    """A long plate: its middle, its axes (through, across, along) and its half sizes along them."""

    def __init__(self, member: Member) -> None:
        axis, profile = member.element.body.axis, member.element.body.profile
        assert axis and profile and profile.dimensions
        run = np.subtract(axis.end, axis.start)
        length = float(np.linalg.norm(run))
        self.middle: NDArray[np.float64] = axis.start + run / 2
        self.axes = np.array([axis.x, axis.y, run / length])
        self.half = np.array([profile.dimensions.b, profile.dimensions.d, length]) / 2

    def joins(self, other: "_Strip") -> bool:
        """Whether the two run side by side, square to each other, and touch."""
        cosines = np.abs(self.axes @ other.axes.T)
        if cosines[2, 2] < 0.98 or cosines[0, 0] > 0.5:
            return False
        overlap = self.half + cosines @ other.half - abs(self.axes @ (other.middle - self.middle))
        return bool(min(overlap[:2]) > -_GAP and overlap[2] > min(self.half[2], other.half[2]))


def with_girders(members: Sequence[Member], strips: set[int]) -> list[Member]:
    """The members, with those `strips` (entity ids) that form a section unchecked, not skipped."""
    places = [
        at
        for at, member in enumerate(members)
        if member.element.entity_id in strips and _is_skipped_prism(member)
    ]
    found = list(members)
    if len(places) > 1:
        message = _(
            "This plate and others form a welded member, which is not checked plate by plate. "
            "Model it as one profile, or check it by other means and give the plates a Skip."
        )
        identity = Identity(reasons=(Reason("out_of_scope", message),))
        for joined in set(_joined([_Strip(members[at]) for at in places])):
            found[places[joined]] = replace(members[places[joined]], identity=identity)
    return found


def _is_skipped_prism(member: Member) -> bool:
    body, skip = member.element.body, member.identity.skip
    measured = body.axis and body.solid_length and body.profile and body.profile.dimensions
    return bool(measured and skip and skip.code == "not_frame")


def _joined(strips: Sequence[_Strip]) -> Iterator[int]:
    from scipy.spatial import KDTree

    tree = KDTree([strip.middle for strip in strips])
    widest = max(strip.half[1] for strip in strips)
    for at, strip in enumerate(strips):
        # The shorter of two joined plates has its middle within the length of the longer.
        for near in tree.query_ball_point(strip.middle, hypot(*strip.half) + 2 * widest):
            if strip.joins(strips[near]):
                yield from (at, near)
