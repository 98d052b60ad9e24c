"""Round web openings that need no check (2008 Annex I; 2024 F.3). It rests on one source."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import sqrt

from msgspec import Struct

from nbr8800.base.steel import E
from nbr8800.base.trace import Edition, Note, note
from nbr8800.sections.section import Section

_MEASURED = 0.5  # mm by which a drawn opening may miss a limit that it was meant to touch


class Opening(Struct, frozen=True):
    """An unreinforced opening in a web, in mm. A round one's `depth` is its diameter.

    Its centre is `at` that distance from one end of the span, and `offset` from mid-depth.
    """

    round: bool
    depth: float
    at: float
    offset: float


def exemption_clause(edition: Edition) -> str:
    return "Anexo I" if edition == 2008 else "F.3"


def unmet_by_openings(openings: Sequence[Opening], d: float, L: float) -> Iterator[Note]:
    """The conditions on their shape and place that some fail, in a beam `d` deep that spans `L`."""
    if not all(one.round for one in openings):
        yield note("an opening is not round")
        return
    if any(abs(one.offset) + one.depth / 2 > d / 6 + _MEASURED for one in openings):
        yield note(
            "an opening reaches outside the middle third of the depth ({third:.0f} mm)", third=d / 3
        )
    if any(abs(one.at - L / 2) + one.depth / 2 > L / 4 + _MEASURED for one in openings):
        yield note("an opening reaches outside the middle half of the span")
    pairs = pairwise(sorted(openings, key=lambda one: one.at))
    if any(b.at - a.at < 2.5 * max(a.depth, b.depth) - _MEASURED for a, b in pairs):
        yield note("two openings have their centres less than 2.5 diameters apart")


def unmet_by_beam(section: Section, fy: float, shear: float) -> Iterator[Note]:
    """The conditions on the beam that it fails. `shear` is VSd/VRd at its supports.

    It must also be simply supported, under a uniform load.
    """
    if section.shape != "I":
        yield note("the section is not an I")
        return
    s = sqrt(E / fy)
    if section.h / section.tw > 3.76 * s:
        yield note("h/tw of the web is above 3.76·√(E/fy)")
    if max(section.b / section.tf, section.b_bottom / section.tf_bottom) / 2 > 0.38 * s:
        yield note("bf/(2·tf) of a flange is above 0.38·√(E/fy)")
    if shear > 0.5:
        yield note("VSd at a support is {share:.0f} % of VRd, and above half", share=100 * shear)
