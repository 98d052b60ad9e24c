"""An element with everything that is known about it before any analysis."""

from collections.abc import Mapping
from typing import Literal

from msgspec import Struct

from ifccheck.model.element import Element
from ifccheck.model.identity import Identity
from ifccheck.model.inputs import Inputs

Fitting = Literal["anchor", "cleat"]


class Floor(Struct, frozen=True):
    """What the model shows around a composite beam, in mm.

    `slab` names the concrete that lies on all of it; one that is `partial` lies on some of it,
    or stops short of it.
    `thickness` is None where the slab's body does not give it. A `ribbed` slab may name its `deck`,
    and its `ribs` may be seen to run "across" the beam or "along" it.

    `sides` are, on each side, the lesser of half the way to the next beam and the way to the slab's
    edge, and `spacing` is the whole width that the beam carries. Other beams frame into it at
    `carries`, and it passes over supports at `rests`, both from its start. A beam that stands
    `alone` has no slab and meets no other beam. It may be a `cantilever`, or hold one.
    """

    slab: str | None = None
    partial: bool = False
    thickness: float | None = None
    fck: float | None = None
    ribbed: bool = False
    deck: str | None = None
    ribs: Literal["across", "along"] | None = None
    sides: tuple[float, float] | None = None
    spacing: float | None = None
    carries: tuple[float, ...] = ()
    rests: tuple[float, ...] = ()
    alone: bool = False
    cantilever: bool = False


class Vibration(Struct, frozen=True):
    """The floor of a beam whose vibration is checked. Its `activity` is `known`, or assumed.

    An `inner` beam has floor on both sides, and `width` (mm) is the floor's, across its beams; each
    is None where the model does not show it. So is `girders`, by which those let it down (mm).
    """

    activity: str
    known: bool
    floor: Floor
    inner: bool | None = None
    width: float | None = None
    girders: float | None = None


class Member(Struct, frozen=True, eq=False):
    """`length` (mm) is the longer of the drawn axis and the solid, else a stated quantity.

    An element that is `aside` has a result only for what it was given, and is no bar of the frame.
    A `fitting` is a part of a connection.
    """

    element: Element
    identity: Identity
    inputs: Inputs
    length: float | None
    length_source: Literal["axis", "solid", "property"] | None = None
    aside: bool = False
    fitting: Fitting | None = None
    load_bearing: bool | None = None  # what a member that is not steel says of itself
    answers: tuple[str, ...] = ()  # those that it rests on, as assumptions
    # For those of them that only give it design values, the names of these.
    answered_values: Mapping[str, frozenset[str]] = {}
    floor: Floor | None = None  # looked for only if it is composite
    vibration: Vibration | None = None

    @property
    def is_composite(self) -> bool:
        return self.inputs.design.get("Composite") is True
