"""Bearing stiffeners (5.7.9): their strength as a column, their proportions, and their sizing."""

from math import ceil, pi, sqrt

from nbr8800.base.sheet import Givens, Sheet
from nbr8800.base.steel import E
from nbr8800.base.trace import Check, Resistance, Step, note
from nbr8800.limit_states.compression import column_curve
from nbr8800.limit_states.concentrated import BearingStiffeners
from nbr8800.sections.case import Case

_PLATES = (4.75, 6.35, 8.0, 9.5, 12.5, 16.0, 19.0, 22.4, 25.0, 31.5, 37.5, 50.0)
_WIDTH_STEP = 5.0


def column(case: Case, stiffeners: BearingStiffeners) -> Resistance:
    """NcRd (N) of the pair over the web's whole height, with no strip of web beside it.

    The standard lets the length be 0.75·h and a strip count; leaving both out is on the safe side.
    What sticks out beyond the flanges bears nothing.
    """
    section = case.section
    s = case.sheet()
    outstand = (min(section.b, section.b_bottom) - section.tw) / 2
    bs, ts = s("bs", min(stiffeners.width, outstand), "mm"), s("ts", stiffeners.thickness, "mm")
    fy = s("fys", min(stiffeners.fy, case.fy), "MPa")
    across = 2 * bs + section.tw
    A = s("Ast", across * ts, "mm²", "(2·{bs} + {tw})·{ts}")
    inertia = s("Ist", ts * across**3 / 12, "mm⁴", "{ts}·(2·{bs} + {tw})³/12")
    L = s("L", section.d - section.tf - section.tf_bottom, "mm", "{d} − {tf} − {tf2}")
    Ne = s("Ne", pi**2 * E * inertia / L**2, "N", "π²·{E}·{Ist}/{L}²")
    χ = column_curve(s, s("λ0", sqrt(A * fy / Ne), "", "√({Ast}·{fys}/{Ne})"))
    s("FRd", χ * A * fy / case.γa1, "N", "{χ}·{Ast}·{fys}/{γa1}")
    return s.resistance("5.7.9", note("bearing stiffeners as a column"))


def least_sizes(case: Case) -> tuple[Step, Step]:
    """The least width and thickness (mm), for the larger flange."""
    section = case.section
    width = max(section.b, section.b_bottom) / 3 - section.tw / 2
    return (
        Step("bs,min", width, "mm", "max({b}; {b2})/3 − {tw}/2"),
        Step("ts,min", max(section.tf, section.tf_bottom) / 2, "mm", "max({tf}; {tf2})/2"),
    )


def proportions(case: Case, stiffeners: BearingStiffeners) -> Check:
    """The worst of the limits on width, thickness and their ratio."""
    bs, ts = Step("bs", stiffeners.width, "mm"), Step("ts", stiffeners.thickness, "mm")
    least_width, least_thickness = least_sizes(case)
    pairs = [
        (least_width, bs),
        (least_thickness, ts),
        (
            Step("λs", bs.value / ts.value, "", "{bs}/{ts}"),
            Step("λs,lim", 0.56 * sqrt(E / stiffeners.fy), "", "0.56·√({E}/{fys})"),
        ),
    ]
    if case.edition == 2008:
        pairs.append((Step("ts,min", bs.value / 15, "mm", "{bs}/15"), ts))
    s = Sheet(Givens(*case.known.steps.values(), bs, ts, Step("fys", stiffeners.fy, "MPa")))
    return s.worst_limit("bearing_stiffener_size", "5.7.9", pairs)


def lightest(case: Case, force: float, fy: float) -> BearingStiffeners | None:
    """The lightest pair of usual plates that takes `force` (N) and fits within the flanges."""
    section = case.section
    first = max(ceil(least_sizes(case)[0].value / _WIDTH_STEP), 1)
    last = int((min(section.b, section.b_bottom) - section.tw) / 2 / _WIDTH_STEP)
    sizes = [(n * _WIDTH_STEP, t) for n in range(first, min(last, first + 40) + 1) for t in _PLATES]
    for width, thickness in sorted(sizes, key=lambda size: size[0] * size[1]):
        if (2 * width + section.tw) * thickness * fy / case.γa1 < force:
            continue
        pair = BearingStiffeners(width, thickness, fy)
        if proportions(case, pair).utilization <= 1 and column(case, pair).value >= force:
            return pair
    return None
