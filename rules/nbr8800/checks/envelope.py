"""The strength checks over many demands: ratios for all, and a `Check` for the worst only."""

from collections.abc import Sequence
from math import inf

from nbr8800.base.demand import Demand
from nbr8800.base.sheet import against
from nbr8800.base.trace import Check, Resistance
from nbr8800.base.validation import require_not_negative, require_positive
from nbr8800.base.verdict import Findings
from nbr8800.checks.strengths import Strengths
from nbr8800.limit_states import combined
from nbr8800.limit_states.combined import Acting

# Check id, demand and resistance, in the order of a row of ratios.
FORCES = (
    ("tension", "NtSd", "NtRd"),
    ("compression", "NcSd", "NcRd"),
    ("bending_x", "MxSd", "MxRd"),
    ("bending_y", "MySd", "MyRd"),
    ("shear_y", "VySd", "VyRd"),
    ("shear_x", "VxSd", "VxRd"),
    ("torsion", "TSd", "TRd"),
)
_NT, _NC, _MX, _MY, _VY, _VX, _T = range(len(FORCES))
# A second shear this small is listed only if it tips the first over.
_SECOND_SHEAR = 0.01

Row = tuple[float, float, float, float, float, float, float, float, float, float]


def check_strength(strengths: Strengths, demands: Sequence[Demand], findings: Findings) -> None:
    """Add the check of each force that is covered, and of the forces together."""
    moments = _moment_resistances(strengths, demands)
    round_section = strengths.case.section.shape in ("CHS", "rod")
    rows = _ratios(strengths, demands, moments, round_section)

    found = dict(strengths.found)
    for column, ratios in enumerate(zip(*rows, strict=True)):
        if not any(ratios):
            continue
        index = ratios.index(max(ratios))
        demand = demands[index]
        if moments:
            found["MxRd"] = moments[index]
        if column < len(FORCES):
            findings.add(
                against(FORCES[column][0], demand.combination, *_acting(column, demand, found))
            )
        else:
            findings.add(_together(column, demand, rows[index], found, round_section))


def _acting(column: int, demand: Demand, found: dict[str, Resistance]) -> Acting:
    _id, force, name = FORCES[column]
    return force, abs(getattr(demand, force)), found[name]


def _together(
    column: int, demand: Demand, row: Row, found: dict[str, Resistance], round_section: bool
) -> Check:
    """The check of one of the last three columns."""

    def acting(*columns: int) -> list[Acting]:
        return [_acting(each, demand, found) for each in columns if row[each]]

    axial, moments = acting(_NT if row[_NT] > row[_NC] else _NC), acting(_MX, _MY)
    if column == len(FORCES):
        return combined.interaction_check(demand.combination, axial, moments)
    shears = acting(_VY, _VX)
    if column == len(FORCES) + 1:
        return combined.shear_check(demand.combination, shears[0], shears[1], round_section)
    return combined.torsion_check(demand.combination, axial, moments, shears, acting(_T))


def _ratios(
    strengths: Strengths, demands: Sequence[Demand], moments: list[Resistance], round_section: bool
) -> list[Row]:
    """A row for each demand: the ratios of `FORCES`, then N + M, both shears, and with torsion."""
    found = strengths.found
    Nt, Nc, _, My, Vy, Vx, T = [found[n].value if n in found else inf for _, _, n in FORCES]
    rows = []
    for index, demand in enumerate(demands):
        nt, nc, t = demand.NtSd / Nt, abs(demand.NcSd) / Nc, abs(demand.TSd) / T
        mx = abs(demand.MxSd) / moments[index].value if moments else 0.0
        my, vy, vx = abs(demand.MySd) / My, abs(demand.VySd) / Vy, abs(demand.VxSd) / Vx
        n, m = nt if nt > nc else nc, mx + my
        together = combined.interaction(n, m) if (n and m) or (mx and my) else 0.0
        shears = combined.shear_both_ways(vy, vx, round_section) if vy and vx else 0.0
        if shears and shears <= 1 and min(vy, vx) < _SECOND_SHEAR:
            shears = 0.0
        twisted = t > combined.TORSION_IGNORED_UP_TO and (n or m or vy or vx)
        with_torsion = combined.torsion_interaction(n, m, vy + vx, t) if twisted else 0.0
        rows.append((nt, nc, mx, my, vy, vx, t, together, shears, with_torsion))
    return rows


def _moment_resistances(strengths: Strengths, demands: Sequence[Demand]) -> list[Resistance]:
    """MxRd for each demand's own bracing and sense; empty if bending about x is not covered."""
    own = strengths.found.get("MxRd")
    if own is None:
        return []
    section = strengths.case.section
    sensitive = not section.symmetric_x
    # A stem compressed anywhere along a tee lowers its resistance to both senses.
    reversed_in = (
        {demand.combination for demand in demands if demand.MxSd < -1e-6 * own.value}
        if section.shape in ("T", "2L")
        else ()
    )
    known: dict[tuple[float | None, float | None, bool | None], Resistance] = {
        (None, None, None): own
    }
    moments = []
    for demand in demands:
        signed = sensitive and demand.signed and demand.combination not in reversed_in
        key = (demand.Lb, demand.Cb, demand.MxSd > 0 if signed else None)
        resistance = known.get(key) if demand.MxSd else own
        if resistance is None:
            require_not_negative(Lb=demand.Lb)
            require_positive(Cb=demand.Cb)
            resistance = known[key] = strengths.moment(*key)
        moments.append(resistance)
    return moments
