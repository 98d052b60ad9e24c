"""A span's unbraced lengths, each with the moment that compresses its flange and its Cb."""

from collections.abc import Iterator, Mapping

import numpy as np
from msgspec import Struct

from ifccheck.analysis.diagrams import NO_MOMENT, Array, Forces, moments_at, peaks
from ifccheck.analysis.flange_bracing import Bracing, stated_bracing
from ifccheck.analysis.sections import shape_of
from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from nbr8800 import Edition, Section, cb_one_flange_held, rm
from nbr8800.limit_states.stability import CB_CAP_2008, moment_gradient

_QUARTERS = np.linspace(0, 1, 5)
WITHOUT_CB = ("T", "L", "2L", "hat")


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


class Unbraced(Struct, frozen=True, eq=False):
    """One unbraced length of one flange: by combination, the Mx that compresses it, and Cb.

    That Mx is the greatest from `first` to `last` (mm).
    """

    M: Array
    Cb: Array
    Lb: float
    sense: int
    top: bool
    placed: bool
    other_held: bool
    first: float
    last: float


def unbraced_stretches(span: Span, forces: Forces, edition: Edition) -> Iterator[Unbraced]:
    """Those of the top flange; and of the bottom one, if anything compresses it."""
    z, Mx, Vy = forces.z, forces.Mx, forces.Vy
    top, bottom = stated_bracing(span.design, float(z[-1]), span.top, span.bottom)
    places, between = peaks(z, Mx, Vy)
    extremes = np.concatenate((Mx, between), axis=1)
    stated, Rm = span.design.get("Cb"), rm(span.section)
    # A stated Cb describes the length Lb; the bottom flange's own length may deserve less.
    continuous = not (top.stretches[0][2] or span.design.get("Lb"))
    # A cold-formed section is neither: NBR 14762 has no Cb for one flange held, and no Rm.
    two_flanges = span.section.shape in ("I", "U") and span.section.symmetric_x
    for bracing, other, is_top in ((top, bottom, True), (bottom, top, False)):
        sense = (span.up or 1) * (1 if is_top else -1)
        if not is_top and (extremes * sense).max() < NO_MOMENT:
            continue
        other_held = two_flanges and not any(Lb for _start, _end, Lb in other.stretches)
        for start, end, Lb in bracing.stretches:
            moments, first, last = extremes, start, end
            if span.part:
                if start >= span.part[1] or end <= span.part[0]:
                    continue
                # An unbraced length buckles as a whole, so each piece in it takes its moment.
                first, last = max(start, span.part[0] - Lb), min(end, span.part[1] + Lb)
            if span.part or len(bracing.stretches) > 1:
                within = (places >= first) & (places <= last)
                ends = moments_at(z, Mx, Vy, np.array([first, last]))
                inside = Mx[:, (z >= first) & (z <= last)]
                moments = np.concatenate((inside, between * within, ends), axis=1)
            M = (moments * sense).max(axis=1)
            M[M < NO_MOMENT] = 0.0
            if isinstance(stated, float) and (is_top or continuous or bottom == top):
                Cb = np.full(len(M), stated)
            else:
                Rms = _reversal_factors(Rm, moments, sense)
                if not (bracing.placed and Lb and _has_gradient_factor(span)):
                    Cb = Rms
                elif other_held:
                    Cb = _free_flange_factors(M, forces, start, end, sense)
                else:
                    quarters = moments_at(z, Mx, Vy, start + (end - start) * _QUARTERS[1:4])
                    Cb = _gradient_factors(M, quarters, Rms, edition)
                if isinstance(stated, float):
                    Cb = np.minimum(Cb, stated)
            yield Unbraced(M, Cb, Lb, sense, is_top, bracing.placed, other_held, first, last)


def _has_gradient_factor(span: Span) -> bool:
    return not span.cantilever and shape_of(span.section) not in WITHOUT_CB


def _reversal_factors(Rm: float, moments: Array, sense: int) -> Array:
    if Rm == 1:
        return np.ones(len(moments))
    return np.where((moments * sense).min(axis=1) < -NO_MOMENT, Rm, 1.0)


def _gradient_factors(M: Array, quarters: Array, Rm: Array, edition: Edition) -> Array:
    """Cb for the moment `M` of one sense.

    Where the other sense has the greater moment, the quarter points are cut down to `M`, so that
    this flange gains nothing from a peak that compresses the other.
    """
    bent = M > 0
    Cb = moment_gradient(np.where(bent, M, 1.0), *np.minimum(abs(quarters).T, M)) * Rm
    return np.where(bent, np.minimum(Cb, CB_CAP_2008) if edition == 2008 else Cb, 1.0)


def _free_flange_factors(M: Array, forces: Forces, start: float, end: float, sense: int) -> Array:
    """Cb for a flange whose opposite one is braced throughout (5.4.2.4)."""
    five = moments_at(forces.z, forces.Mx, forces.Vy, start + (end - start) * _QUARTERS) * -sense
    five[abs(five) < NO_MOMENT] = 0.0
    factors = []
    for peak, (Ma, MA, Mc, MC, Mb) in zip(M.tolist(), five.tolist(), strict=True):
        # A uniform load gives a parabola, whose second differences are all alike.
        bends = (Ma - 2 * MA + Mc, MA - 2 * Mc + MC, Mc - 2 * MC + Mb)
        uniform = max(bends) - min(bends) <= 0.01 * peak
        # The expression for end moments holds only where one of them is the greatest.
        misplaced = 0 < -min(Ma, Mb) < 0.999 * peak
        factors.append(1.0 if misplaced else cb_one_flange_held(Ma, Mb, Mc, uniform_load=uniform))
    return np.array(factors)


def inferred_cb(used: list[tuple[Unbraced, int]]) -> dict[str, float]:
    """The Cb that goes with the member's own Lb, where its moment is greatest."""
    longest = max((stretch.Lb for stretch, _row in used if stretch.top), default=None)
    same = [(s.M[row], float(s.Cb[row])) for s, row in used if s.top and s.Lb == longest]
    return {"Cb": max(same)[1]} if same else {}


def span_assumptions(
    span: Span, used: list[tuple[Unbraced, int]], B1: float, bearing: bool
) -> Iterator[str]:
    """What is taken for granted in the stretches that are `used`, each under a combination."""
    for stretch in dict.fromkeys(stretch for stretch, _row in used):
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
