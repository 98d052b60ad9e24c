"""The moment that compresses the flange of each unbraced length, and its Cb, for many spans."""

from collections.abc import Sequence
from itertools import chain

import numpy as np
from msgspec import Struct

from ifccheck.analysis.diagrams import NO_MOMENT, Array, Indices, peaks
from ifccheck.analysis.stacks import Stack, bounds_of
from ifccheck.analysis.unbraced import Span, Unbraced, unbraced_stretches
from nbr8800 import Edition, cb_one_flange_held, rm
from nbr8800.limit_states.stability import CB_CAP_2008, moment_gradient

_QUARTERS = np.linspace(0, 1, 5)


class FlangeMoments(Struct, frozen=True, eq=False):
    """The `stretches` of all the spans of a stack, and a cell for each under each combination.

    A cell has the Mx that compresses the flange, Cb, its `row` in the stack and the index of its
    `stretch`. A span's cells go from its place in `bounds` to the next, a stretch at a time.
    """

    stretches: list[Unbraced]
    M: Array
    Cb: Array
    row: Indices
    stretch: Indices
    bounds: Indices

    def of(self, span: int) -> tuple[list[Unbraced], slice]:
        """One span's stretches and cells."""
        start, end = self.bounds[span : span + 2].tolist()
        return self.stretches[self.stretch[start] : self.stretch[end - 1] + 1], slice(start, end)


def flange_moments(spans: Sequence[Span], stack: Stack, edition: Edition) -> FlangeMoments:
    z = stack.z[stack.span]
    places, between = peaks(z, stack.Mx, stack.Vy)
    extremes = np.concatenate((stack.Mx, between), axis=1)
    ranges = stack.z[:, -1], -stack.greatest(-extremes), stack.greatest(extremes)
    by_span = list(map(unbraced_stretches, spans, *(one.tolist() for one in ranges)))
    stretches = list(chain.from_iterable(by_span))
    counts = list(map(len, by_span))
    span, row, stretch, bounds = _cells(stack, counts)

    table = np.array(
        [(s.first, s.last, s.start, s.end, s.sense, s.stated, s.whole) for s in stretches]
    )
    first, last, _start, _end, sense, stated, whole = table[stretch].T[:, :, None]
    rules, cut = [one.rule for one in stretches], not table[:, -1].all()
    moments = extremes[row]
    if cut or "gradient" in rules or "free flange" in rules:
        start, end = table[:, 2:3], table[:, 3:4]
        marks = np.concatenate((table[:, :2], start + (end - start) * _QUARTERS), axis=1)
        marked = stack.moments_at(span, marks, row, stretch)
        ends, five = marked[:, :2], marked[:, 2:]
    if cut:
        at = np.concatenate((z, places), axis=1)[row]
        within = (at >= first) & (at <= last) | (whole > 0)
        moments = np.concatenate((moments * within, ends * (whole == 0)), axis=1)
    moments *= sense
    M = moments.max(axis=1)
    M[M < NO_MOMENT] = 0.0

    def ruled_by(rule: str) -> Indices:
        return np.array([one == rule for one in rules])[stretch].nonzero()[0]

    Cb = _reversal_factors([rm(one.section) for one in spans], stack.span[row], moments)
    if "gradient" in rules:
        own = ruled_by("gradient")
        Cb[own] = _gradient_factors(M[own], five[own, 1:4], Cb[own], edition)
    if "free flange" in rules:
        own = ruled_by("free flange")
        Cb[own] = _free_flange_factors(M[own], five[own] * -sense[own])
    if "stated" in rules:
        Cb[ruled_by("stated")] = np.inf
    return FlangeMoments(stretches, M, np.minimum(Cb, stated[:, 0]), row, stretch, bounds)


def _cells(stack: Stack, counts: list[int]) -> tuple[Indices, Indices, Indices, Indices]:
    """Each stretch's span; each cell's row and stretch; and the bounds of each span's cells."""
    rows = stack.bounds[1:] - stack.bounds[:-1]
    cells = (rows * counts).tolist()
    if not all(cells):
        raise ValueError("A span has no unbraced length, or no combination.")
    span = np.arange(len(counts)).repeat(counts)
    sizes = rows[span]
    stretch = np.arange(len(span)).repeat(sizes)
    row = np.arange(len(stretch)) + (stack.bounds[span + 1] - sizes.cumsum())[stretch]
    return span, row, stretch, bounds_of(cells)


def _reversal_factors(Rm: list[float], span: Indices, moments: Array) -> Array:
    """The `Rm` of each cell's `span`, where some of its `moments` compress the other flange."""
    if set(Rm) == {1}:
        return np.ones(len(moments))
    return np.where(moments.min(axis=1) < -NO_MOMENT, np.array(Rm)[span], 1.0)


def _gradient_factors(M: Array, quarters: Array, Rm: Array, edition: Edition) -> Array:
    """Cb for the moment `M` of one sense.

    Where the other sense has the greater moment, the quarter points are cut down to `M`, so that
    this flange gains nothing from a peak that compresses the other.
    """
    bent = M > 0
    Cb = moment_gradient(np.where(bent, M, 1.0), *np.minimum(abs(quarters).T, M)) * Rm
    return np.where(bent, np.minimum(Cb, CB_CAP_2008) if edition == 2008 else Cb, 1.0)


def _free_flange_factors(M: Array, five: Array) -> list[float]:
    """Cb for a flange whose opposite one is braced throughout (5.4.2.4).

    The `five` moments, at the ends and quarter points, are negative where they compress it.
    """
    five[abs(five) < NO_MOMENT] = 0.0
    factors = []
    for peak, (Ma, MA, Mc, MC, Mb) in zip(M.tolist(), five.tolist(), strict=True):
        # A uniform load gives a parabola, whose second differences are all alike.
        bends = (Ma - 2 * MA + Mc, MA - 2 * Mc + MC, Mc - 2 * MC + Mb)
        uniform = max(bends) - min(bends) <= 0.01 * peak
        # The expression for end moments holds only where one of them is the greatest.
        misplaced = 0 < -min(Ma, Mb) < 0.999 * peak
        factors.append(1.0 if misplaced else cb_one_flange_held(Ma, Mb, Mc, uniform_load=uniform))
    return factors
