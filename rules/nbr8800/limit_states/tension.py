"""Axial tension (5.2), in N."""

from functools import lru_cache

from nbr8800.base.trace import Resistance, note
from nbr8800.connections.connection import Connection
from nbr8800.connections.net_section import net_area, shear_lag
from nbr8800.sections.case import Case


@lru_cache(maxsize=4096)
def tension(
    case: Case, An: float | None, Ct: float | None, connection: Connection | None, threaded: bool
) -> Resistance:
    """NtRd (5.2.2, 5.2.7). A given `An` or `Ct` stands; else the connection's; else no loss."""
    A = case.section.A
    s = case.sheet()
    s("NtRd,e", A * case.fy / case.γa1, "N", "{A}·{fy}/{γa1}")
    provisional = False
    if An is not None:
        s("An", An, "mm²")
    elif connection:
        provisional |= net_area(s, case, connection)
    else:
        s("An", A, "mm²", "{A}")
    if Ct is None and connection:
        provisional |= shear_lag(s, case, connection)
    else:
        s("Ct", Ct or 1.0)
    s("NtRd,r", s["Ct"] * s["An"] * case.fu / case.γa2, "N", "{Ct}·{An}·{fu}/{γa2}")
    states = {
        "NtRd,e": note("yield of the gross section"),
        "NtRd,r": note("rupture of the net section"),
    }
    if threaded:
        s("NtRd,t", 0.75 * A * case.fu / case.γa2, "N", "0.75·{A}·{fu}/{γa2}")
        states["NtRd,t"] = note("rupture of the threaded part")
    mode = states[s.least("NtRd", list(states))]
    return s.resistance("5.2.7" if threaded else "5.2.2", mode, (), provisional)
