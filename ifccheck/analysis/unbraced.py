"""A span's unbraced lengths, the way in which each finds its Cb, and what is assumed of them."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal

from msgspec import Struct

from ifccheck.analysis.diagrams import NO_MOMENT, Array
from ifccheck.analysis.flange_bracing import Bracing, stated_bracing
from ifccheck.analysis.sections import shape_of
from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from nbr8800 import Section

WITHOUT_CB = ("T", "L", "2L", "hat")
CbRule = Literal["stated", "reversal", "free flange", "gradient"]


class Span(Struct, frozen=True, eq=False):
    """What turns a span's forces into demands. `Lb`, `LbBottom` and `Cb` in `design` win.

    `Lx` and `Ly` (mm) give Ne for B1; 0 leaves the moments as they are.
    `up` is 1 if the top flange is the section's +y side and -1 if it is the other; it is 0 if the
    forces' sense is not known in the section's axes, and a positive Mx then compresses the top.
    `end_moments` and `secondary` are as in `Demand`, and belong to the whole member. So does
    `least_Mx`, by combination, where the span is only a part of it. Where the member is only a part
    of the span, `part` is its start and end (mm), at which the stations repeat.
    """

    section: Section
    design: Mapping[str, Value]
    top: Bracing
    bottom: Bracing
    Lx: float = 0.0
    Ly: float = 0.0
    cantilever: bool = False
    up: int = 1
    end_moments: tuple[float, float] | None = None
    secondary: bool = False
    least_Mx: Array | float = 0.0
    part: tuple[float, float] | None = None


class Unbraced(Struct, frozen=True, eq=False, gc=False):
    """One unbraced length of one flange, from `start` to `end` (mm).

    The flange is compressed by an Mx of this `sense`. That Mx is the greatest from `first` to
    `last`, which may be the `whole` span. Cb follows the `rule`, and is at most the `stated` one.
    """

    start: float
    end: float
    Lb: float
    sense: int
    top: bool
    placed: bool
    other_held: bool
    first: float
    last: float
    whole: bool
    rule: CbRule
    stated: float


def unbraced_stretches(span: Span, length: float, least: float, most: float) -> list[Unbraced]:
    """Those of the top flange; and of the bottom one, if anything compresses it.

    Mx goes from `least` to `most`, over the span and its combinations.
    """
    top, bottom = stated_bracing(span.design, length, span.top, span.bottom)
    stated, up, part = span.design.get("Cb"), span.up or 1, span.part
    # A stated Cb describes the length Lb; the bottom flange's own length may deserve less.
    continuous = not (top.stretches[0][2] or span.design.get("Lb"))
    # A cold-formed section is neither: NBR 14762 has no Cb for one flange held, and no Rm.
    two_flanges = span.section.shape in ("I", "U") and span.section.symmetric_x
    found = []
    for bracing, other, is_top, sense in ((top, bottom, True, up), (bottom, top, False, -up)):
        if not is_top and (most if sense > 0 else -least) < NO_MOMENT:
            continue
        other_held = two_flanges and not any(Lb for _start, _end, Lb in other.stretches)
        whole, placed = not part and len(bracing.stretches) == 1, bracing.placed
        for start, end, Lb in bracing.stretches:
            first, last = start, end
            if part:
                if start >= part[1] or end <= part[0]:
                    continue
                # An unbraced length buckles as a whole, so each piece in it takes its moment.
                first, last = max(start, part[0] - Lb), min(end, part[1] + Lb)
            rule: CbRule
            if isinstance(stated, float) and (is_top or continuous or bottom == top):
                rule = "stated"
            elif not (placed and Lb and _has_gradient_factor(span)):
                rule = "reversal"
            else:
                rule = "free flange" if other_held else "gradient"
            cap = stated if isinstance(stated, float) else math.inf
            found.append(
                Unbraced(
                    start, end, Lb, sense, is_top, placed, other_held, first, last, whole, rule, cap
                )
            )
    return found


def _has_gradient_factor(span: Span) -> bool:
    return not span.cantilever and shape_of(span.section) not in WITHOUT_CB


def inferred_cb(used: Iterable[tuple[Unbraced, float, float]]) -> dict[str, float]:
    """The Cb that goes with the member's own Lb, where its moment is greatest.

    Each stretch that is `used` comes with its Mx and its Cb under one combination.
    """
    top = [(stretch.Lb, M, Cb) for stretch, M, Cb in used if stretch.top]
    return {"Cb": max(top)[2]} if top else {}


def span_assumptions(span: Span, used: list[Unbraced], B1: float, bearing: bool) -> Iterator[str]:
    """What is taken for granted in the stretches that are `used`."""
    for stretch in dict.fromkeys(used):
        if not stretch.top and "LbBottom" not in span.design and stretch.Lb:
            yield _(
                "The bottom flange is compressed, and is taken as unbraced over {length:.2f} m: "
                "Lb braces the top flange only. Give LbBottom if the bottom one is braced.",
                length=stretch.Lb / 1000,
            )
        if stretch.Lb and "Cb" not in span.design and shape_of(span.section) not in WITHOUT_CB:
            yield _gradient_assumption(span, stretch)
    if B1 >= 1.005:
        yield _("Moments are amplified by B1, which reaches {B1:.2f}.", B1=B1)
    if used and not bearing:
        yield _(
            "Local forces at supports and under point loads were not checked. "
            "Give BearingLength to check them."
        )


def _gradient_assumption(span: Span, stretch: Unbraced) -> str:
    if span.cantilever:
        return _("Cb = 1, as for a cantilever with a free tip.")
    if not stretch.placed:
        return _(
            "Cb takes no gain from the moment diagram: the unbraced length does not divide "
            "the span evenly, so the braces' places are not known."
        )
    if stretch.other_held:
        return _("Cb is that of a beam whose other flange is braced throughout (5.4.2.4).")
    if "Lb" in span.design or "LbBottom" in span.design:
        return _("Cb comes from the moment diagram, with braces taken as evenly spaced.")
    return _("Cb comes from the moment diagram of each unbraced length.")
