"""From a span's force diagrams to the demands that the rules check."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
from msgspec import Struct

from ifccheck.analysis.amplification import amplifiers, buckling_check
from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.diagrams import Array, Forces, moments_at, peaks
from ifccheck.analysis.flange_bracing import Bracing, stated_bracing
from ifccheck.base.messages import _
from ifccheck.fields.details import STIFFENER_FIELDS
from ifccheck.fields.field import Value
from ifccheck.model.loading import Diagram, Loading
from nbr8800 import Demand, Edition, Section, cb, cb_one_flange_held, euler_load, rm

# Below these (N and N·mm), a force is rounding noise and must not call for a check.
_NO_FORCE = 0.01
_NO_MOMENT = 1.0
_NO_STRESS = 1e-4  # MPa
_NOISE = np.array([_NO_MOMENT if row in (2, 5) else _NO_FORCE for row in range(8)])[:, None]
_QUARTERS = np.linspace(0, 1, 5)
_BEARING = frozenset(field.name for field in STIFFENER_FIELDS if field.name.startswith("Bearing"))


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


class _Stretch(Struct, frozen=True, eq=False):
    """One unbraced length of one flange: by combination, the Mx that compresses it, and Cb."""

    M: Array
    Cb: Array
    Lb: float
    sense: int
    top: bool
    placed: bool
    other_held: bool


def span_loading(
    span: Span, forces: Forces, factors: Factors, edition: Edition, *, drawn: bool = True
) -> Loading:
    """The demands of every unbraced length and combination, less those that cannot govern.

    Each pairs the greatest Mx of its unbraced length with the span's greatest other forces.
    The span's diagrams come with them, if it is `drawn` by itself.
    """
    length = float(forces.z[-1])
    bearing = checks_local_forces(span.design)
    others = _other_forces(forces.between(*span.part) if span.part else forces, bearing)
    stretches = list(_stretches(span, forces, edition))
    M = np.array([stretch.M for stretch in stretches])
    stem = _stem_compressed(span, stretches)

    compression, My = others[0], others[2]
    B1 = 1.0
    checks = []
    for moments, diagram, shear, inertia, L in (
        (M, forces.Mx, forces.Vy, span.section.Ix, span.Lx),
        (My[None], forces.My, forces.Vx, span.section.Iy, span.Ly),
    ):
        if not (L and (NSd := compression * moments.any(axis=0)).any()):
            continue
        Ne = euler_load(span.section.Imin if span.section.Ixy else inertia, L)
        between_ends = not span.cantilever and math.isclose(L, length, rel_tol=0.01)
        B = amplifiers(NSd, Ne, diagram, shear, between_ends)
        moments *= B
        B1 = max(B1, B.max())
        if NSd.max() >= Ne:
            checks.append(buckling_check(NSd.max(), Ne, factors.names[NSd.argmax()], edition))

    kept = _governing(others, M, stretches, factors.exceptional, stem)
    rows = others.T.tolist()
    demands = tuple(
        _demand(rows[c], float(M[s, c]), stretches[s], c, factors, span, stem) for c, s in kept
    )
    shown = dict.fromkeys(c for c, _s in kept)
    used = [(stretches[s], c) for c, s in kept if M[s, c]]
    return Loading(
        demands=demands,
        diagrams=tuple(_diagram(forces, c, factors.names[c]) for c in shown if drawn),
        inferred=_inferred(used),
        checks=tuple(sorted(checks, key=lambda check: -check.utilization)[:1]),
        combinations={factors.names[c]: factors.spelled[c] for c in shown},
        assumptions=tuple(dict.fromkeys(_assumptions(span, used, float(B1), bearing))),
    )


def checks_local_forces(design: Mapping[str, Value]) -> bool:
    """Whether reactions and point loads are to be checked where they bear."""
    return not _BEARING.isdisjoint(design)


def _other_forces(forces: Forces, bearing: bool) -> Array:
    """NcSd, NtSd, MySd, VySd, VxSd, TSd, FSd and RSd as rows, a column to a combination."""
    table = np.zeros((8, len(forces.N)))
    table[0], table[1] = -forces.N.min(axis=1), forces.N.max(axis=1)
    table[3] = abs(forces.Vy).max(axis=1)
    if forces.My.any():
        between = peaks(forces.z, forces.My, forces.Vx)[1]
        table[2] = abs(np.concatenate((forces.My, between), axis=1)).max(axis=1)
        table[4] = abs(forces.Vx).max(axis=1)
    if forces.T is not None:
        table[5] = abs(forces.T).max(axis=1)
    if bearing and forces.F is not None and forces.R is not None:
        table[6], table[7] = abs(forces.F), abs(forces.R)
    table[table < _NOISE] = 0.0
    return table


def _stretches(span: Span, forces: Forces, edition: Edition) -> Iterator[_Stretch]:
    z, Mx, Vy = forces.z, forces.Mx, forces.Vy
    top, bottom = stated_bracing(span.design, float(z[-1]), span.top, span.bottom)
    places, between = peaks(z, Mx, Vy)
    extremes = np.concatenate((Mx, between), axis=1)
    stated, Rm = span.design.get("Cb"), rm(span.section)
    # A stated Cb describes the length Lb; the bottom flange's own length may deserve less.
    continuous = not top.stretches[0][2]
    two_flanges = span.section.shape in ("I", "U") and span.section.symmetric_x
    for bracing, other, is_top in ((top, bottom, True), (bottom, top, False)):
        sense = (span.up or 1) * (1 if is_top else -1)
        if not is_top and (extremes * sense).max() < _NO_MOMENT:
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
            M[M < _NO_MOMENT] = 0.0
            if isinstance(stated, float) and (is_top or continuous or bottom == top):
                Cb = np.full(len(M), stated)
            else:
                Rms = _reversal_factors(Rm, moments, sense)
                if not (bracing.placed and Lb and _has_gradient_factor(span)):
                    Cb = np.array(Rms)
                elif other_held:
                    Cb = _free_flange_factors(M, forces, start, end, sense)
                else:
                    quarters = moments_at(z, Mx, Vy, start + (end - start) * _QUARTERS[1:4])
                    Cb = _gradient_factors(M, quarters, Rms, edition)
                if isinstance(stated, float):
                    Cb = np.minimum(Cb, stated)
            yield _Stretch(M, Cb, Lb, sense, is_top, bracing.placed, other_held)


def _stem_compressed(span: Span, stretches: list[_Stretch]) -> list[int]:
    """The combinations that compress a tee's stem anywhere, which weakens it in both senses.

    The rules would see that for themselves, but only from demands that may be dropped here.
    """
    if span.section.shape not in ("T", "2L"):
        return []
    least = span.least_Mx
    for stretch in stretches:
        least = np.minimum(least, stretch.M * stretch.sense)
    rows: list[int] = np.flatnonzero(least < -_NO_STRESS * span.section.Wx).tolist()
    return rows


def _has_gradient_factor(span: Span) -> bool:
    return not span.cantilever and span.section.shape not in ("T", "L", "2L")


def _reversal_factors(Rm: float, moments: Array, sense: int) -> list[float]:
    if Rm == 1:
        return [1.0] * len(moments)
    return [Rm if least < -_NO_MOMENT else 1.0 for least in (moments * sense).min(axis=1).tolist()]


def _gradient_factors(M: Array, quarters: Array, Rm: list[float], edition: Edition) -> Array:
    """Cb for the moment `M` of one sense.

    Where the other sense has the greater moment, the quarter points are cut down to `M`, so that
    this flange gains nothing from a peak that compresses the other.
    """
    rows = zip(M.tolist(), *np.minimum(abs(quarters).T, M).tolist(), Rm, strict=True)
    return np.array(
        [cb(peak, A, B, C, Rm=R, edition=edition) if peak else 1.0 for peak, A, B, C, R in rows]
    )


def _free_flange_factors(M: Array, forces: Forces, start: float, end: float, sense: int) -> Array:
    """Cb for a flange whose opposite one is braced throughout (5.4.2.4)."""
    five = moments_at(forces.z, forces.Mx, forces.Vy, start + (end - start) * _QUARTERS) * -sense
    five[abs(five) < _NO_MOMENT] = 0.0
    factors = []
    for peak, (Ma, MA, Mc, MC, Mb) in zip(M.tolist(), five.tolist(), strict=True):
        # A uniform load gives a parabola, whose second differences are all alike.
        bends = (Ma - 2 * MA + Mc, MA - 2 * Mc + MC, Mc - 2 * MC + Mb)
        uniform = max(bends) - min(bends) <= 0.01 * peak
        # The expression for end moments holds only where one of them is the greatest.
        misplaced = 0 < -min(Ma, Mb) < 0.999 * peak
        factors.append(1.0 if misplaced else cb_one_flange_held(Ma, Mb, Mc, uniform_load=uniform))
    return np.array(factors)


def _governing(
    others: Array,
    M: Array,
    stretches: list[_Stretch],
    exceptional: tuple[bool, ...],
    stem: list[int],
) -> list[tuple[int, int]]:
    """The (combination, stretch) pairs that no other pair equals or exceeds in every respect."""
    count = len(stretches)
    severity = np.zeros((len(exceptional), count, 14))
    severity[:, :, :8] = others.T[:, None]
    severity[:, :, 8] = np.logical_not(exceptional)[:, None]
    for index, stretch in enumerate(stretches):
        severity[:, index, 9 + stretch.top] = M[index]
        severity[:, index, 11] = M[index] / stretch.Cb
        severity[:, index, 12] = stretch.Lb * (M[index] > 0)
    if stem:
        severity[stem, :, 13] = M.T[stem]
    table = severity.reshape(-1, 14)
    # In this order a row comes before any that it exceeds.
    left = np.argsort(-(table / np.maximum(table.max(axis=0), 1)).sum(axis=1), kind="stable")
    columns = table[left][:, table.max(axis=0) > table.min(axis=0)].T.copy()
    limits, waiting, kept = (columns * (1 + 1e-9)).T[:, :, None], np.ones(len(left), bool), []
    while waiting[first := waiting.argmax()]:
        kept.append(divmod(int(left[first]), count))
        waiting &= np.logical_or.reduce(columns > limits[first])
    return sorted(kept)


def _demand(
    others: list[float],
    M: float,
    stretch: _Stretch,
    row: int,
    factors: Factors,
    span: Span,
    stem: list[int],
) -> Demand:
    NcSd, NtSd, MySd, VySd, VxSd, TSd, FSd, RSd = others
    return Demand(
        factors.names[row],
        NcSd=NcSd,
        NtSd=NtSd,
        MxSd=M * stretch.sense if M else 0.0,
        MySd=MySd,
        VySd=VySd,
        VxSd=VxSd,
        TSd=TSd,
        FSd=FSd,
        RSd=RSd,
        Lb=stretch.Lb,
        Cb=float(stretch.Cb[row]),
        signed=span.up != 0 and row not in stem,
        exceptional=factors.exceptional[row],
        end_moments=span.end_moments,
        secondary=span.secondary,
    )


def _diagram(forces: Forces, row: int, name: str) -> Diagram:
    parts = (forces.N, forces.Vy, forces.Vx, forces.Mx, forces.My)
    return Diagram(name, forces.z, *(part[row].copy() for part in parts))


def _inferred(used: list[tuple[_Stretch, int]]) -> dict[str, float]:
    """The Cb that goes with the member's own Lb, where its moment is greatest."""
    longest = max((stretch.Lb for stretch, _row in used if stretch.top), default=None)
    same = [(s.M[row], float(s.Cb[row])) for s, row in used if s.top and s.Lb == longest]
    return {"Cb": max(same)[1]} if same else {}


def _assumptions(
    span: Span, used: list[tuple[_Stretch, int]], B1: float, bearing: bool
) -> Iterator[str]:
    for stretch, _row in used:
        if not stretch.top and "LbBottom" not in span.design and stretch.Lb:
            yield _(
                "The bottom flange is compressed, and is taken as unbraced over {length:.2f} m: "
                "Lb braces the top flange only. Give LbBottom if the bottom one is braced.",
                length=stretch.Lb / 1000,
            )
        if stretch.Lb and "Cb" not in span.design and span.section.shape not in ("T", "L", "2L"):
            yield _gradient_assumption(span, stretch)
    if B1 >= 1.005:
        yield _("Moments are amplified by B1, which reaches {B1:.2f}.", B1=B1)
    if used and not bearing:
        yield _(
            "Local forces at supports and under point loads were not checked. "
            "Give BearingLength to check them."
        )


def _gradient_assumption(span: Span, stretch: _Stretch) -> str:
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
