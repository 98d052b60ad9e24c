"""The parts of a building's walls and roof that have one coefficient each."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

Stretch = tuple[float, float]


class Zone(Struct, frozen=True):
    """A rectangle in plan, from `u[0]` to `u[1]` along the side a and likewise `v` along b.

    A wall's has no width. `name` is the standard's, by the zone's place in the wind.
    """

    name: str
    surface: Literal["wall", "roof"]
    u: Stretch
    v: Stretch
    Ce: float


def mirrored(zones: Sequence[Zone], axis: Literal["u", "v"], size: float) -> list[Zone]:
    """The zones for a wind from the other end of a side that is `size` long."""
    return [
        replace(zone, **{axis: tuple(size - at for at in reversed(getattr(zone, axis)))})
        for zone in zones
    ]


def blended(one: Sequence[Zone], other: Sequence[Zone], share: float) -> Iterator[Zone]:
    """A roof that is a `share` of the way from one with some zones to one with others."""
    for first, second in product(one, other):
        u, v = _common(first.u, second.u), _common(first.v, second.v)
        if u[0] < u[1] and v[0] < v[1]:
            Ce = first.Ce * (1 - share) + second.Ce * share
            yield Zone(f"{first.name}/{second.name}", "roof", u, v, Ce)


def _common(one: Stretch, other: Stretch) -> Stretch:
    return max(one[0], other[0]), min(one[1], other[1])
