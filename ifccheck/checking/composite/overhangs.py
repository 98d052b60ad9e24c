"""An overhang is bare steel, but it turns with the composite span behind it."""

from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.diagrams import Array
from ifccheck.checking.composite.stages import Diagrams
from ifccheck.model.loading import Deflection
from nbr8800 import CompositeBeam
from nbr8800.base.steel import E

# A span, the share of each of its cases that acts before curing, and its composite section.
Backspan = tuple[Diagrams, Array, CompositeBeam]

_SAME_MOMENT = 0.02  # share of the greatest: a support that takes less of it is a pin


def redone(
    bare: Deflection, overhangs: Sequence[Diagrams], spans: Sequence[Backspan]
) -> list[Deflection]:
    """That of each overhang which a `bare` steel's deflection may be of; itself, if none is."""
    found = []
    for overhang in (one for one in overhangs if one.is_span_of(bare)):
        back = next((one for one in spans if _held_by(overhang, one[0]) is not None), None)
        found.append(_at_the_tip(overhang, *back, bare) if back else bare)
    return found or [bare]


def _held_by(overhang: Diagrams, span: Diagrams) -> bool | None:
    """Whether an overhang runs on from a span's start, or from its end; None if from neither."""
    if overhang.span.ultimate.matrix is not span.span.ultimate.matrix:
        return None
    at_start = overhang.root == -1
    root, end = overhang.M[:, overhang.root], span.M[:, 0 if at_start else -1]
    return at_start if abs(root - end).max() <= _SAME_MOMENT * abs(root).max() else None


def _at_the_tip(
    overhang: Diagrams, span: Diagrams, wet: Array, beam: CompositeBeam, bare: Deflection
) -> Deflection:
    """The `bare` steel's deflection, done again with the slab on the `span` that holds it.

    The slab lessens how far that span's loads lift the tip, and is no help where it hogs.
    """
    Ix, factors = beam.section.Ix, span.span.service.matrix
    arm = overhang.length - overhang.z if overhang.root == 0 else overhang.z
    own = -_integral(overhang.M * arm, overhang.z)
    share = 1 - span.z / span.length if _held_by(overhang, span) else span.z / span.length

    def lift(M: Array) -> Array:
        return _integral(M * share, span.z) * overhang.length

    def sinking(lifts: Array, long_term: bool) -> Array:
        first = wet * (not beam.shored)
        later = factors @ ((1 - first) * lifts)
        stiffened = np.where(later > 0, later * Ix / beam.inertia(long_term), later)
        total: Array = (factors @ (own - first * lifts) - stiffened) / (E * Ix)
        return total

    whole = lift(span.M)
    # Where the combinations have no patterns, the span is left empty under a loaded overhang.
    least = (
        whole if span.span.complete else np.where(span.permanent, whole, lift(span.M - span.free))
    )
    moved = np.maximum(sinking(least, long_term=False), -sinking(whole, long_term=True))
    name = span.span.service.names[int(moved.argmax())]
    return replace(bare, combination=name, along_y=max(float(moved.max()), 0.0), along_x=0.0)


def _integral(values: Array, z: Array) -> Array:
    total: Array = (values[:, :-1] + values[:, 1:]) @ np.diff(z) / 2
    return total
