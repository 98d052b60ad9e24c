"""Factors that come from the analysis: Cb, the amplifiers B1 and B2, and the length factor K."""

from collections.abc import Callable
from math import inf, isnan, pi, tan
from typing import TYPE_CHECKING, TypeVar

from nbr8800.base.steel import E
from nbr8800.base.trace import BadValue, Edition, note
from nbr8800.base.validation import require_one_of, require_positive
from nbr8800.sections.section import Section

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

Moments = TypeVar("Moments", float, "NDArray[float64]")

CB_CAP_2008 = 3.0

# Theoretical and recommended K. A sliding end is held against rotation but free to sway.
END_CONDITIONS = {
    "fixed-fixed": (0.5, 0.65),
    "fixed-pinned": (0.7, 0.80),
    "pinned-pinned": (1.0, 1.0),
    "fixed-sliding": (1.0, 1.2),
    "fixed-free": (2.0, 2.1),
    "pinned-sliding": (2.0, 2.0),
}


def cb(
    Mmax: float, MA: float, MB: float, MC: float, *, Rm: float = 1.0, edition: Edition = 2024
) -> float:
    """Cb (5.4.2.3) from the greatest moment of an unbraced length and those at its quarter points.

    Signs are ignored. `Rm` is 1 unless the curvature reverses: see `rm`.
    """
    MA, MB, MC = abs(MA), abs(MB), abs(MC)
    peak = max(abs(Mmax), MA, MB, MC)
    if peak == 0:
        return 1.0
    Cb = moment_gradient(peak, MA, MB, MC) * Rm
    return min(Cb, CB_CAP_2008) if edition == 2008 else Cb


def moment_gradient(Mmax: Moments, MA: Moments, MB: Moments, MC: Moments) -> Moments:
    """The expression in `cb`, for the sizes of the moments, or for arrays of them."""
    return 12.5 * Mmax / (2.5 * Mmax + 3 * MA + 4 * MB + 3 * MC)


def rm(section: Section) -> float:
    """Rm (5.4.2.3) in reverse curvature: below 1 for an I with unequal flanges, else 1."""
    if section.shape != "I" or section.symmetric_x:
        return 1.0
    Iyf = min(section.tf * section.b**3, section.tf_bottom * section.b_bottom**3) / 12
    return 0.5 + 2 * (Iyf / section.Iy) ** 2


def cb_one_flange_held(Ma: float, Mb: float, Mc: float, *, uniform_load: bool = False) -> float:
    """Cb (5.4.2.4) of an I or U with one flange braced throughout and the other free.

    `Ma` and `Mb` act at the ends and `Mc` at mid-length, negative where they compress the free
    flange. Where sources differ (one end moment positive), the least of their readings is taken.
    """
    M0, M1 = sorted((Ma, Mb))
    if M0 >= 0:
        return 2.0 if uniform_load and Mc < 0 else 1.0
    ends = 3 - 2 / 3 * M1 / M0
    readings = [ends - 8 / 3 * Mc / (M0 + min(M1, 0.0))]
    if M1 > 0:
        readings += [ends, ends - 8 / 3 * Mc / (M0 + M1)] if M0 + M1 < 0 else [ends]
    return max(min(readings), 1.0)


def euler_load(inertia: float, length: float) -> float:
    """Ne = π²·E·I/L², in N; infinite where `length` is 0 (braced throughout)."""
    return pi**2 * E * inertia / length**2 if length else inf


def cm(M1_over_M2: float) -> float:
    """Cm for B1 without transverse load, from the lesser end moment over the greater.

    The ratio is positive in reverse curvature. With transverse load, Cm is 1.
    """
    return max(0.60 - 0.40 * M1_over_M2, 0.40)


def b1(NSd: float, Ne: float, Cm: float = 1.0) -> float:
    """B1 (2008 Annex D, 2024 Annex C), with compression positive; infinite once NSd reaches Ne."""
    if NSd <= 0:
        return 1.0
    return max(Cm / (1 - NSd / Ne), 1.0) if NSd < Ne else inf


def b2(*, drift: float, height: float, sum_NSd: float, sum_HSd: float, Rs: float = 0.85) -> float:
    """B2 of a storey from its first-order `drift` under `sum_HSd`; infinite if unstable.

    `Rs` is 0.85 where moment frames give the stability, and 1 where bracing does.
    """
    require_positive(height=height, sum_HSd=abs(sum_HSd), Rs=Rs)
    index = abs(drift / height / sum_HSd) * max(sum_NSd, 0.0) / Rs
    return 1 / (1 - index) if index < 1 else inf


def k_from_ends(ends: str, *, theoretical: bool = False) -> float:
    """K of a lone column (2008 Table E.1) by a name such as "fixed-pinned"."""
    require_one_of(ends, END_CONDITIONS)
    return END_CONDITIONS[ends][0 if theoretical else 1]


def k_from_chart(GA: float, GB: float, *, sway: bool) -> float:
    """K from the alignment charts. G is Σ(I/L) of a joint's columns over that of its beams."""
    if isnan(GA + GB) or min(GA, GB) < 0:
        raise BadValue(note("GA and GB must be zero or more"))
    # The equations are singular at perfect fixity and at a perfect pin.
    GA, GB = (min(max(G, 1e-9), 1e9) for G in (GA, GB))
    if sway:
        return pi / _root(lambda u: (GA * GB * u * u - 36) / (6 * (GA + GB)) - u / tan(u), 0, pi)

    def braced(u: float) -> float:
        return GA * GB * u * u / 4 + (GA + GB) / 2 * (1 - u / tan(u)) + 2 * tan(u / 2) / u - 1

    return pi / _root(braced, pi, 2 * pi)


def _root(rising: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (low, middle) if rising(middle) > 0 else (middle, high)
    return (low + high) / 2
