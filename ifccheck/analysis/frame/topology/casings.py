"""Concrete or board round a steel member, which weighs on it and carries nothing."""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import table
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.geometry.affine import moved


class Casing(Struct, frozen=True, eq=False):
    """`cores` are the steel inside a prism, each with the stretch of it (mm) that it takes."""

    prism: Prism
    cores: list[tuple[Prism, float, float]]


def without_casings(prisms: list[Prism]) -> tuple[list[Prism], list[Casing]]:
    """The prisms of the frame, and the casings.

    Left in the frame, a casing would share its core's load, or be a support to what meets it.
    """
    others = [prism for prism in prisms if not prism.steel]
    steel = [p for p in prisms if p.steel and not p.light and not p.member.fitting]
    if not others or not steel:
        return prisms, []
    ends = table(p.at(end * p.length) for p in steel for end in (0, 1)).reshape(-1, 2, 3)
    along = table(prism.along for prism in steel)
    casings: dict[Prism, Casing] = {}
    for source, prism in ((one, read) for one in others for read in _readings(one)):
        rows = np.flatnonzero(np.abs(along @ prism.along) > tol.ALONG)
        local = (ends[rows] - prism.start) @ table((prism.x, prism.y, prism.along)).T
        across = np.abs(local[:, :, :2] - prism.properties.centre)
        inside = (across < prism.properties.half).all(axis=(1, 2))
        stretches = np.sort(local[inside, :, 2].clip(0, prism.length)).tolist()
        cores = [
            (steel[row], low, high)
            for row, (low, high) in zip(rows[inside].tolist(), stretches, strict=True)
            if high - low > tol.SAME_POINT and _fills(steel[row], prism)
        ]
        if sum(high - low for _core, low, high in cores) > tol.CASED * prism.length:
            casings.setdefault(source, Casing(prism, _shared_out(cores, prism.length)))
    return [prism for prism in prisms if prism not in casings], list(casings.values())


def _readings(prism: Prism) -> Iterator[Prism]:
    """The prism; and a stubby one along its other axes, any of which may be read as its own."""
    yield prism
    size = prism.properties
    if prism.length > 4 * max(size.half):
        return
    middle = moved(
        moved(prism.at(prism.length / 2), prism.x, size.centre[0]), prism.y, size.centre[1]
    )
    for (along, x), (long, wide) in (
        ((prism.x, prism.y), size.half),
        ((prism.y, prism.x), size.half[::-1]),
    ):
        A = size.A * prism.length / (2 * long)
        box = replace(size, A=A, centre=(0.0, 0.0), half=(wide, prism.length / 2))
        start = moved(middle, along, -long)
        yield replace(
            prism, start=start, along=along, x=x, y=prism.along, length=2 * long, properties=box
        )


def _fills(core: Prism, casing: Prism) -> bool:
    """Whether the steel is the member, and not an insert in one of concrete."""
    return max(core.properties.half) > tol.CORE * max(casing.properties.half)


def _shared_out(
    cores: Sequence[tuple[Prism, float, float]], length: float
) -> list[tuple[Prism, float, float]]:
    """Each core's stretch, widened so that they cover the casing once."""
    ordered = sorted(cores, key=lambda core: core[1])
    cuts = [0.0, *(low for _core, low, _high in ordered[1:]), length]
    return [(core[0], cuts[n], cuts[n + 1]) for n, core in enumerate(ordered)]
