"""From spans' force diagrams to the demands that the rules check."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.analysis.amplification import amplifiers, buckling_check
from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.diagrams import NO_FORCE, NO_MOMENT, Array, Forces, Indices, peaks
from ifccheck.analysis.exceeding import unexceeded
from ifccheck.analysis.flange_moments import FlangeMoments, flange_moments
from ifccheck.analysis.stacks import Stack, in_groups, stacked
from ifccheck.analysis.unbraced import Span, inferred_cb, span_assumptions
from ifccheck.fields.details import STIFFENER_FIELDS
from ifccheck.fields.field import Value
from ifccheck.model.loading import Diagram, Loading
from nbr8800 import Check, Demand, Edition, euler_load

_NO_STRESS = 1e-4  # MPa
_NOISE = np.array([NO_MOMENT if row in (2, 5) else NO_FORCE for row in range(8)])[:, None]
_BEARING = frozenset(field.name for field in STIFFENER_FIELDS if field.name.startswith("Bearing"))

Mask = NDArray[np.bool_]


class LoadedSpan(Struct, frozen=True, eq=False):
    """A span with its `forces`, which have a row for each combination of `factors`."""

    span: Span
    forces: Forces
    factors: Factors

    @property
    def own_forces(self) -> Forces:
        """Those of the member, where it is only a part of the span."""
        return self.forces.between(*self.span.part) if self.span.part else self.forces


class _Amplified(Struct, frozen=True):
    """A span's greatest B1, and its failure where there is none."""

    B1: float = 1.0
    checks: tuple[Check, ...] = ()


_NOT_AMPLIFIED = _Amplified()


def span_loadings(
    spans: Sequence[LoadedSpan], edition: Edition, *, drawn: bool = True
) -> list[Loading]:
    """Each span's demands, by unbraced length and combination, less those that cannot govern.

    A demand pairs the greatest Mx of its unbraced length with the span's greatest other forces.
    A span's diagrams come with them, if it is `drawn` by itself. Many take little longer than one.
    """
    return in_groups(spans, _kind, _rows, partial(_loadings, edition=edition, drawn=drawn))


def span_loading(
    span: Span, forces: Forces, factors: Factors, edition: Edition, *, drawn: bool = True
) -> Loading:
    """As `span_loadings`, for one."""
    return next(_loadings([LoadedSpan(span, forces, factors)], edition, drawn))


def checks_local_forces(design: Mapping[str, Value]) -> bool:
    """Whether reactions and point loads are to be checked where they bear."""
    return not _BEARING.isdisjoint(design)


def _kind(one: LoadedSpan) -> Hashable:
    return len(one.forces.z), len(one.own_forces.z), one.forces.T is None


def _rows(one: LoadedSpan) -> int:
    return len(one.forces.N)


def _loadings(loaded: list[LoadedSpan], edition: Edition, drawn: bool) -> Iterator[Loading]:
    """Of spans that are of one kind."""
    spans, stack = [one.span for one in loaded], stacked([one.forces for one in loaded])
    bearing = [checks_local_forces(span.design) for span in spans]
    others = _other_forces(loaded, stack, bearing)
    flanges = flange_moments(spans, stack, edition)
    stem = _stem_compressed(spans, stack, flanges)
    M = flanges.M.copy()
    amplified = _amplify(loaded, stack, flanges, M, others, edition)
    kept = _governing(loaded, stack, flanges, M, others, stem)

    rows = flanges.row[kept]
    owners = stack.span[rows]
    numbers = rows - stack.bounds[owners], flanges.stretch[kept], stem[rows], M[kept]
    columns = *numbers, flanges.M[kept], flanges.Cb[kept], others.T[rows]
    cells = list(zip(*[column.tolist() for column in columns], strict=True))
    bounds = pairwise(owners.searchsorted(np.arange(len(spans) + 1)).tolist())
    lines = _drawn(stack, rows) if drawn else None
    for index, (one, (start, end)) in enumerate(zip(loaded, bounds, strict=True)):
        span, factors = one.span, one.factors
        demands, diagrams, used, spelled, last = [], [], [], {}, -1
        for c, s, on_stem, MSd, first_order, Cb, forces in cells[start:end]:
            name, stretch = factors.names[c], flanges.stretches[s]
            NcSd, NtSd, MySd, VySd, VxSd, TSd, FSd, RSd = forces
            MxSd, signed = MSd * stretch.sense if MSd else 0.0, span.up != 0 and not on_stem
            demands.append(
                Demand(
                    name,
                    NcSd,
                    NtSd,
                    MxSd,
                    MySd,
                    VySd,
                    VxSd,
                    TSd,
                    FSd,
                    RSd,
                    stretch.Lb,
                    Cb,
                    signed,
                    factors.exceptional[c],
                    span.end_moments,
                    span.secondary,
                )
            )
            if MSd:
                used.append((stretch, first_order, Cb))
            if c != last:
                spelled[name], last = factors.spelled[c], c
                if lines:
                    diagrams.append(Diagram(name, one.forces.z, *next(lines)))
        grown = amplified.get(index, _NOT_AMPLIFIED)
        said = span_assumptions(span, [cell[0] for cell in used], grown.B1, bearing[index])
        yield Loading(
            demands=tuple(demands),
            diagrams=tuple(diagrams),
            inferred=inferred_cb(used),
            checks=grown.checks,
            combinations=spelled,
            assumptions=tuple(dict.fromkeys(said)),
        )


def _other_forces(loaded: list[LoadedSpan], stack: Stack, bearing: list[bool]) -> Array:
    """NcSd, NtSd, MySd, VySd, VxSd, TSd, FSd and RSd as rows, a column to a row of the stack."""
    forces = [one.own_forces for one in loaded]
    if any(one.span.part for one in loaded):
        stack = stacked(forces)
    table = np.zeros((8, len(stack.N)))
    table[0], table[1] = -stack.N.min(axis=1), stack.N.max(axis=1)
    table[3] = abs(stack.Vy).max(axis=1)
    if np.count_nonzero(stack.My):
        between = peaks(stack.z[stack.span], stack.My, stack.Vx)[1]
        sizes = abs(stack.My)
        bent = (stack.greatest(sizes) != 0)[stack.span]
        table[2] = np.maximum(sizes.max(axis=1), abs(between).max(axis=1, initial=0.0)) * bent
        table[4] = abs(stack.Vx).max(axis=1) * bent
    if torques := [one.T for one in forces if one.T is not None]:
        table[5] = abs(np.concatenate(torques)).max(axis=1)
    for index, one in enumerate(forces):
        if bearing[index] and one.F is not None and one.R is not None:
            table[6:, stack.rows(index)] = abs(one.F), abs(one.R)
    table[table < _NOISE] = 0.0
    return table


def _stem_compressed(spans: list[Span], stack: Stack, flanges: FlangeMoments) -> Mask:
    """The rows that compress a tee's stem anywhere, which weakens it in both senses.

    The rules would see that for themselves, but only from demands that may be dropped here.
    """
    compressed = np.zeros(len(stack.N), dtype=bool)
    for index, span in enumerate(spans):
        if span.section.shape in ("T", "2L"):
            rows, (own, cells) = stack.rows(index), flanges.of(index)
            M = flanges.M[cells].reshape(len(own), -1)
            least = np.minimum(span.least_Mx, (M * [[one.sense] for one in own]).min(axis=0))
            compressed[rows] = least < -_NO_STRESS * span.section.Wx
    return compressed


def _amplify(
    loaded: list[LoadedSpan],
    stack: Stack,
    flanges: FlangeMoments,
    M: Array,
    others: Array,
    edition: Edition,
) -> dict[int, _Amplified]:
    """Multiplies the cells' `M` and the `others`' MySd by B1. What it finds is by span."""
    if not any(one.span.Lx or one.span.Ly for one in loaded):
        return {}
    row = flanges.row
    pressed_and_bent = row[(others[0, row] * (M + others[2, row])).nonzero()]
    found = {}
    for index in dict.fromkeys(stack.span[pressed_and_bent].tolist()):
        rows, cells = stack.rows(index), flanges.of(index)[1]
        compression, My = others[0, rows], others[2:3, rows]
        Mx = M[cells].reshape(-1, len(compression))
        found[index] = _amplify_span(loaded[index], compression, Mx, My, edition)
    return found


def _amplify_span(
    one: LoadedSpan, compression: Array, Mx: Array, My: Array, edition: Edition
) -> _Amplified:
    span, forces = one.span, one.forces
    B1, checks = 1.0, []
    for moments, diagram, shear, inertia, L in (
        (Mx, forces.Mx, forces.Vy, span.section.Ix, span.Lx),
        (My, forces.My, forces.Vx, span.section.Iy, span.Ly),
    ):
        if not (L and np.count_nonzero(NSd := compression * moments.any(axis=0))):
            continue
        Ne = euler_load(span.section.Imin if span.section.Ixy else inertia, L)
        between_ends = not span.cantilever and math.isclose(L, forces.z[-1], rel_tol=0.01)
        B = amplifiers(NSd, Ne, diagram, shear, between_ends)
        moments *= B
        B1 = max(B1, float(B.max()))
        if NSd.max() >= Ne:
            checks.append(buckling_check(NSd.max(), Ne, one.factors.names[NSd.argmax()], edition))
    return _Amplified(B1, tuple(sorted(checks, key=lambda check: -check.utilization)[:1]))


def _governing(
    loaded: list[LoadedSpan],
    stack: Stack,
    flanges: FlangeMoments,
    M: Array,
    others: Array,
    stem: Mask,
) -> Indices:
    """The cells that no other of their span equals or exceeds in every respect, row by row."""
    exceptional = np.array([kind for one in loaded for kind in one.factors.exceptional])
    cells = flanges.row.argsort(kind="stable")
    row, stretch, M = flanges.row[cells], flanges.stretch[cells], M[cells]
    top, Lb = np.array([(one.top, one.Lb) for one in flanges.stretches])[stretch].T
    severity = np.empty((len(cells), 14))
    severity[:, :8] = others.T[row]
    bending = M * (1 - top), M * top, M / flanges.Cb[cells], Lb * (M > 0), M * stem[row]
    severity.T[8:] = ~exceptional[row], *bending
    kept = unexceeded(severity, flanges.bounds)
    kept.sort()
    return cells[kept]


def _drawn(stack: Stack, rows: Indices) -> Iterator[tuple[Array, ...]]:
    """N, Vy, Vx, Mx and My of each of the `rows`, once."""
    once = list(dict.fromkeys(rows.tolist()))
    parts = stack.N, stack.Vy, stack.Vx, stack.Mx, stack.My
    return zip(*[part.take(once, axis=0) for part in parts], strict=True)
