"""The net area (5.2.4) and its shear-lag factor Ct (5.2.5) at a described connection."""

from math import pi

from nbr8800.base.sheet import Sheet
from nbr8800.base.trace import BadValue, Check, note
from nbr8800.connections.bolts import PUNCHING_DAMAGE, width_lost
from nbr8800.connections.connection import Connection, Held, held
from nbr8800.sections.case import Case
from nbr8800.sections.section import Section

_LEAST_CT_2008 = 0.60


def net_area(s: Sheet, case: Case, connection: Connection) -> bool:
    """Record An (mm²), and say whether it is provisional."""
    section, bolts = case.section, connection.holes
    plate = held(section, connection.part)
    if bolts:
        dh = s("dh", bolts.deducted(case.edition), "mm")
        shift = bolts.shift
        holes = [(line % 2 * shift, line * (bolts.gauge or 0.0)) for line in range(bolts.lines)]
        lost, count = width_lost(holes, dh), s("nc", bolts.lines)
        if lost < count * dh * (1 - 1e-9):
            s("s", shift, "mm")
            s("g", bolts.gauge or 0.0, "mm")
            s("Δb", lost, "mm")
        else:
            s("Δb", lost, "mm", "{nc}·{dh}")
        thickness = section.tf + section.tf_bottom if plate.count == 2 else plate.t
        An = s("An", section.A - lost * s("Σt", thickness, "mm"), "mm²", "{A} − {Δb}·{Σt}")
    elif connection.part == "gusset":
        slot = s("bs", (connection.gusset or 0.0) + PUNCHING_DAMAGE, "mm")
        An = section.A - 2 * slot * max(section.tw, section.tf)
        s("An", An, "mm²", "{A} − 2·{bs}·max({tw}; {tf})")
    else:
        An = s("An", section.A, "mm²", "{A}")
    if An <= 0:
        raise BadValue(note("the holes or slots leave no net area"))
    return "s" in s


def shear_lag(s: Sheet, case: Case, connection: Connection) -> bool:
    """Record Ct, and say whether it is provisional."""
    section, plate = case.section, held(case.section, connection.part)
    welds = connection.welds
    flat = section.shape == "bar"
    if _holds_everything(case, connection):
        s("Ct", 1.0)
        return False
    ℓc = _length(connection)
    if connection.part == "gusset":
        _slotted_tube(s, case, s("ℓc", ℓc, "mm"), connection.gusset or 0.0)
        return True
    if flat and welds:
        _side_welded_plate(s, case, s("ℓc", welds.length, "mm"))
        return False
    _open_section(s, case, plate, ℓc, _across_only(connection))
    return case.edition == 2008 and _across_only(connection)


def least_ct(angle: Section, leg: str) -> float | None:
    """A Ct that any allowed joint by the "long" or "short" leg reaches; None for both legs."""
    if leg == "both":
        return None
    return min(
        held(angle, "long leg" if leg == "long" else "short leg").Ac / angle.A, _LEAST_CT_2008
    )


def length_check(case: Case, connection: Connection, combination: str) -> Check | None:
    """The least length for which a rule gives Ct at all, where the edition sets one."""
    section, plate = case.section, held(case.section, connection.part)
    welds, flat = connection.welds, section.shape == "bar"
    any_length = case.edition == 2024 and connection.part != "gusset"
    if any_length or _holds_everything(case, connection) or _across_only(connection):
        return None
    s = Sheet()
    ℓc = welds.length if flat and welds else _length(connection)
    if not ℓc:
        s("nmin", 2)
        s("n", 1)
        return s.limit("connection_length", "5.2.5", "nmin", "n", "requirement", combination)
    s("ℓc", ℓc, "mm")
    if flat or connection.part == "gusset":
        s("ℓc,min", s("d", section.d, "mm"), "mm", "{d}")
    else:
        s("ℓc,min", s("ec", plate.ec, "mm") / (1 - _LEAST_CT_2008), "mm", "{ec}/(1 − 0.6)")
    return s.limit("connection_length", "5.2.5", "ℓc,min", "ℓc", "requirement", combination)


def _holds_everything(case: Case, connection: Connection) -> bool:
    """Whether every plate takes the force directly, as a flat bar does unless side-welded."""
    side_welds_only = connection.welds is not None and not connection.welds.across
    return connection.part in ("all", "end plate") or (
        case.section.shape == "bar" and not side_welds_only
    )


def _length(connection: Connection) -> float:
    """ℓc; with both bolts and side welds, the shorter."""
    bolts, welds = connection.bolts, connection.welds
    return min(
        [*([bolts.length] if bolts else []), *([welds.length] if welds and welds.length else [])],
        default=0.0,
    )


def _across_only(connection: Connection) -> bool:
    return not connection.bolts and not _length(connection)


def _open_section(s: Sheet, case: Case, plate: Held, ℓc: float, across_only: bool) -> None:
    share = s("Ac", plate.Ac, "mm²") / case.section.A
    lag = 1 - s("ec", plate.ec, "mm") / s("ℓc", ℓc, "mm") if ℓc else 0.0
    if across_only or (case.edition == 2024 and not ℓc):
        s("Ct", share, "", "{Ac}/{A}")
    elif case.edition == 2024:
        s("Ct", max(lag, share), "", "max(1 − {ec}/{ℓc}; {Ac}/{A})")
    elif lag >= _LEAST_CT_2008:
        s("Ct", min(lag, 0.90), "", "min(1 − {ec}/{ℓc}; 0.9)")
    else:
        # 2008 does not allow such a joint, and `length_check` fails it.
        s("Ct", min(share, _LEAST_CT_2008), "", "min({Ac}/{A}; 0.6)")


def _side_welded_plate(s: Sheet, case: Case, ℓc: float) -> None:
    width, t = case.section.d, case.section.b
    if case.edition == 2008:
        s("Ct", 1.0 if ℓc >= 2 * width else 0.87 if ℓc >= 1.5 * width else 0.75)
        return
    if ℓc <= t / 2:
        raise BadValue(note("the welds are too short to give the bar any Ct"))
    Ct = 3 * ℓc**2 / (3 * ℓc**2 + width**2) * (1 - t / (2 * ℓc))
    s("Ct", Ct, "", "3·{ℓc}²/(3·{ℓc}² + {d}²)·(1 − {b}/(2·{ℓc}))")


def _slotted_tube(s: Sheet, case: Case, ℓc: float, gusset: float) -> None:
    """A rectangular tube is taken with its longer side across the gusset, the worse way."""
    d, b, circular = case.section.d, case.section.b, case.section.shape == "CHS"
    ec, ec_is = (
        (d / pi, "{d}/π")
        if circular
        else ((d * d + 2 * d * b) / (4 * (d + b)), "({d}² + 2·{d}·{b})/(4·({d} + {b}))")
    )
    if case.edition == 2024:
        ec = s("ec", max(ec - s("tg", gusset, "mm") / 2, 0.0), "mm", f"max({ec_is} − {{tg}}/2; 0)")
        s("Ct", (1 + (ec / ℓc) ** 3.2) ** -10, "", "1/(1 + ({ec}/{ℓc})^3.2)^10")
    elif circular and ℓc >= 1.3 * d:
        s("Ct", 1.0)
    else:
        lag = 1 - s("ec", ec, "mm", ec_is) / ℓc
        s("Ct", min(max(lag, _LEAST_CT_2008), 0.90), "", "min(max(1 − {ec}/{ℓc}; 0.6); 0.9)")
