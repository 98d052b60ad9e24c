"""The bars that the slab needs across a composite beam (2024 L.1.3.4)."""

from msgspec import Struct

from nbr8800.composite.case import CompositeCase, γc

_FSD = 500 / 1.15  # MPa; CA-50 bars
_LEAST_AREA = 0.150  # mm²/mm


class SlabShear(Struct, frozen=True):
    """On a plane beside the studs: the shear `vSd` and the `most` that the concrete takes, in N/mm.

    `As` is the area of CA-50 bars that must cross the plane, in mm²/mm. The deck is not counted.
    """

    vSd: float
    most: float
    As: float


def slab_shear(case: CompositeCase, force: float, Lm: float, b1: float, inner: float) -> SlabShear:
    """For the `force` that the studs pass over `Lm`, on the side whose effective width is `b1`.

    The plane is `inner` from the beam's axis.
    """
    slab = case.slab
    vSd = max(force * b1 / slab.width - case.fc * inner * slab.tc, 0.0) / Lm
    concrete = 0.6 * slab.tc * 0.21 * slab.fck ** (2 / 3) / γc
    least = max(_LEAST_AREA, (0.001 if slab.ribs_across else 0.002) * slab.tc)
    return SlabShear(vSd, 0.2 * slab.tc * slab.fck / γc, max((vSd - concrete) / _FSD, least))
