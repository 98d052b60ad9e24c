"""Where a span's flanges are held sideways."""

from collections.abc import Iterable, Mapping, Sequence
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


def holds_web(depth: float, offset: float, width: float, *, girt: bool) -> bool:
    """Whether a member across a column's web holds both flanges, or only the nearer one.

    It is `width` wide along the column's `depth`, and `offset` from its axis (mm). A beam is
    joined by a tall plate, which need only lie in the inner two thirds. A `girt` lies flat, and
    must be in the middle or reach the far flange's quarter.
    """
    if girt:
        return abs(offset) <= max(depth / 8, width / 2 - depth / 4)
    return abs(offset) <= depth / 3


def twist_axis(xa: Iterable[float | None], ya: Iterable[float | None]) -> dict[str, float]:
    """A member's `xa` and `ya`, from the offsets (mm) of the braces that let it twist."""
    offsets = {"xa": list(filter(None, xa)), "ya": list(filter(None, ya))}
    return {
        name: max(found, key=lambda offset: (round(abs(offset)), -offset))
        for name, found in offsets.items()
        if found
    }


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

    `Lb` can lengthen the bottom flange's unbraced length, and never shortens it. The slab holds
    the top flange of a composite beam, whose `Lb` serves until the concrete has cured.
    """
    Lb, LbBottom = design.get("Lb"), design.get("LbBottom")
    if isinstance(Lb, float):
        top = braced_every(Lb, length)
        if Lb >= length * (1 - _EVEN):
            bottom = top
    if isinstance(LbBottom, float):
        bottom = braced_every(LbBottom, length)
    if design.get("Composite"):
        top = braced_every(0.0, length)
    return top, bottom
