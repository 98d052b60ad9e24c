"""Where a span's flanges are held sideways."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from msgspec import Struct

from ifccheck.fields.field import Value

# Braces count as evenly spaced when their spacing fills the span to within this share of it.
_EVEN = 0.01
_MOST_STRETCHES = 40


class Bracing(Struct, frozen=True):
    """The unbraced lengths of one flange, each as its start, its end and its Lb (mm).

    `placed` is False when only the braces' spacing is known: the one stretch is then the whole
    span, and the moment diagram says nothing of Cb.
    """

    stretches: tuple[tuple[float, float, float], ...]
    placed: bool


def braced_every(Lb: float, length: float) -> Bracing:
    """The bracing that a stated unbraced length describes; 0 is continuous."""
    count = round(length / Lb) if Lb > length / _MOST_STRETCHES else 0
    if abs(count * Lb - length) > _EVEN * length:
        return Bracing(((0.0, length, Lb),), placed=False)
    step = length / count
    return Bracing(tuple((i * step, (i + 1) * step, Lb) for i in range(count)), placed=True)


def braced_at(places: Sequence[float], length: float) -> Bracing:
    """The bracing of a flange that is held at its ends and at `places`."""
    held = sorted({0.0, length, *(place for place in places if 0 < place < length)})
    return Bracing(tuple((start, end, end - start) for start, end in pairwise(held)), placed=True)


def stated_bracing(
    design: Mapping[str, Value], length: float, top: Bracing, bottom: Bracing
) -> tuple[Bracing, Bracing]:
    """The top and bottom flanges' bracing: `Lb` and `LbBottom` where given, else those passed.

    `Lb` can lengthen the bottom flange's unbraced length, and never shortens it.
    """
    Lb, LbBottom = design.get("Lb"), design.get("LbBottom")
    if isinstance(Lb, float):
        top = braced_every(Lb, length)
        if Lb >= length * (1 - _EVEN):
            bottom = top
    if isinstance(LbBottom, float):
        bottom = braced_every(LbBottom, length)
    return top, bottom
