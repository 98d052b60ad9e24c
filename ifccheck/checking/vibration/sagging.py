"""A beam's deflection as the 2008 edition takes it for vibration: simply supported, no creep."""

from collections.abc import Iterator

import numpy as np
from msgspec import Struct

from ifccheck.analysis.diagrams import Array
from ifccheck.analysis.member_loads import attitude_of
from ifccheck.analysis.roof_members import is_live
from ifccheck.checking.composite.beam import Composite
from ifccheck.checking.composite.stages import Diagrams
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from nbr8800 import Section
from nbr8800.actions import ACTIONS


class Sag(Struct, frozen=True, eq=False):
    """One span's `deflection` (mm) at each `z`, under the frequent combination."""

    z: Array
    deflection: Array


def simple_spans(member: Member, loading: Loading, section: Section) -> list[Diagrams]:
    """Its spans between supports; none unless its web is upright."""
    up = attitude_of(member, section).up
    return [Diagrams(span, up) for span in loading.spans if up and not span.cantilever]


def live_cases(diagrams: Diagrams) -> Array:
    """1 for each case that the floor's use brings."""
    actions = (case.action for case in diagrams.span.cases)
    return np.array([is_live(one) and not ACTIONS[one].situation for one in actions], dtype=float)


def sags(
    member: Member, loading: Loading, section: Section, composite: Composite | None
) -> Iterator[Sag]:
    """Every live load takes ψ1, which no frequent combination exceeds."""
    for diagrams in simple_spans(member, loading, section):
        ψ1 = [(ACTIONS[case.action].psi or (0.0, 0.0))[1] for case in diagrams.span.cases]
        factors = diagrams.permanent + live_cases(diagrams) * ψ1
        if composite:
            factors = factors * composite.flexibility(diagrams.span)
        each = (diagrams.together * factors) @ diagrams.sag(diagrams.free, section.Ix)
        yield Sag(diagrams.z, each.max(axis=0))
