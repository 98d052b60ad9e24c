"""Transverse stiffeners against shear buckling (5.4.3.1.3)."""

from functools import lru_cache
from math import sqrt

from msgspec import Struct
from msgspec.structs import replace

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import BadValue, Check, note
from nbr8800.base.validation import require_positive
from nbr8800.sections.case import Case


class Stiffeners(Struct, frozen=True):
    """Plates across the web, `spacing` mm apart, on one side or in a `pair`.

    Without `width` and `thickness` they are taken as adequate. `fy` is the member's if absent.
    """

    spacing: float
    width: float | None = None
    thickness: float | None = None
    pair: bool = False
    fy: float | None = None

    def __post_init__(self) -> None:
        require_positive(
            spacing=self.spacing, width=self.width, thickness=self.thickness, fy=self.fy
        )
        if (self.width is None) != (self.thickness is None):
            raise BadValue(note("a stiffener needs both its width and its thickness"))


def least_inertia(s: Sheet, case: Case, spacing: float) -> float:
    """The least inertia (mm⁴) about the mid-plane of the web."""
    a = s("a", spacing, "mm")
    j = s("j", max(2.5 / (a / case.section.h) ** 2 - 2, 0.5), "", "max(2.5/({a}/{h})² − 2; 0.5)")
    return s("Ist,min", a * case.section.tw**3 * j, "mm⁴", "{a}·{tw}³·{j}")


def outstand_ratio(s: Sheet, width: float, thickness: float, fy: float) -> None:
    """A stiffener's b/t as λs, and its limit as λs,lim."""
    s("λs", s("bs", width, "mm") / s("ts", thickness, "mm"), "", "{bs}/{ts}")
    s("λs,lim", 0.56 * sqrt(E / s("fys", fy, "MPa")), "", "0.56·√({E}/{fys})")


@lru_cache(maxsize=1024)
def stiffener_checks(case: Case, stiffeners: Stiffeners) -> tuple[Check, ...]:
    """Their width and inertia. These only warn: the web is then checked as if it had none."""
    bs, ts, tw = stiffeners.width, stiffeners.thickness, case.section.tw
    if bs is None or ts is None:
        return ()
    slender, stiff = case.sheet(), case.sheet()
    outstand_ratio(slender, bs, ts, stiffeners.fy or case.fy)
    least_inertia(stiff, case, stiffeners.spacing)
    stiff("bs", bs, "mm")
    stiff("ts", ts, "mm")
    if stiffeners.pair:
        stiff("Ist", ts * (2 * bs + tw) ** 3 / 12, "mm⁴", "{ts}·(2·{bs} + {tw})³/12")
    else:
        stiff("Ist", ts * (bs + tw / 2) ** 3 / 3, "mm⁴", "{ts}·({bs} + {tw}/2)³/3")
    checks = (
        slender.limit("stiffener_width", "5.4.3.1.3", "λs", "λs,lim", "recommendation"),
        stiff.limit("stiffener_inertia", "5.4.3.1.3", "Ist,min", "Ist", "recommendation"),
    )
    return tuple(replace(check, provisional=case.edition == 2008) for check in checks)


def effective_spacing(case: Case, stiffeners: Stiffeners | None) -> float | None:
    """The spacing that the web may count on: none if the stiffeners are too small."""
    if stiffeners is None or any(c.utilization > 1 for c in stiffener_checks(case, stiffeners)):
        return None
    return stiffeners.spacing
