"""The strength checks over many demands: ratios for all, and a `Check` for the worst only."""

from collections.abc import Sequence
from math import inf, isnan

from nbr8800.base.demand import Demand
from nbr8800.base.sheet import against
from nbr8800.base.trace import BadValue, Check, Resistance, note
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
# The checks of forces together follow: N + M, both shears, and all with torsion.
_N_M, _SHEARS, _TWISTED = range(len(FORCES), len(FORCES) + 3)
# A second shear this small is listed only if it tips the first over.
_SECOND_SHEAR = 0.01

Row = tuple[float, float, float, float, float, float, float]
# A demand, its MxRd, and its ratios.
Rated = tuple[Demand, Resistance | None, Row]


def check_strength(strengths: Strengths, demands: Sequence[Demand], findings: Findings) -> None:
    """Add the check of each force that is covered, and of the forces together."""
    round_section = strengths.case.section.shape in ("CHS", "rod")
    worst = _worst(strengths, demands, round_section)
    found = dict(strengths.found)
    for column in sorted(worst):
        demand, MxRd, row = worst[column]
        if MxRd:
            found["MxRd"] = MxRd
        if column < _N_M:
            acting = _acting(column, demand, found)
            findings.add(against(FORCES[column][0], demand.combination, *acting))
        else:
            findings.add(_together(column, demand, row, found, round_section))


def _acting(column: int, demand: Demand, found: dict[str, Resistance]) -> Acting:
    _id, force, name = FORCES[column]
    return force, abs(getattr(demand, force)), found[name]


def _together(
    column: int, demand: Demand, row: Row, found: dict[str, Resistance], round_section: bool
) -> Check:
    """The check of forces that act together."""

    def acting(*columns: int) -> list[Acting]:
        return [_acting(each, demand, found) for each in columns if row[each]]

    axial, moments = acting(_NT if row[_NT] > row[_NC] else _NC), acting(_MX, _MY)
    if column == _N_M:
        return combined.interaction_check(demand.combination, axial, moments)
    shears = acting(_VY, _VX)
    if column == _SHEARS:
        return combined.shear_check(demand.combination, shears[0], shears[1], round_section)
    return combined.torsion_check(demand.combination, axial, moments, shears, acting(_T))


def _worst(
    strengths: Strengths, demands: Sequence[Demand], round_section: bool
) -> dict[int, Rated]:
    """For each check that some demand calls for, the first demand with the greatest ratio.

    This runs for every row of a table, so each greatest ratio is kept in a variable of its own.
    """
    Nt, Nc, _Mx, My, Vy, Vx, T = _divisors(strengths.found)
    top_nt = top_nc = top_mx = top_my = top_vy = top_vx = top_t = 0.0
    top_n_m = top_shears = top_twisted = 0.0
    worst: dict[int, Rated] = {}
    for demand, MxRd in zip(demands, _moment_resistances(strengths, demands), strict=True):
        nt, nc, t = demand.NtSd / Nt, abs(demand.NcSd) / Nc, abs(demand.TSd) / T
        mx = abs(demand.MxSd) / MxRd.value if MxRd else 0.0
        my, vy, vx = abs(demand.MySd) / My, abs(demand.VySd) / Vy, abs(demand.VxSd) / Vx
        rated = demand, MxRd, (nt, nc, mx, my, vy, vx, t)
        if nt > top_nt:
            top_nt, worst[_NT] = nt, rated
        if nc > top_nc:
            top_nc, worst[_NC] = nc, rated
        if mx > top_mx:
            top_mx, worst[_MX] = mx, rated
        if my > top_my:
            top_my, worst[_MY] = my, rated
        if vy > top_vy:
            top_vy, worst[_VY] = vy, rated
        if vx > top_vx:
            top_vx, worst[_VX] = vx, rated
        if t > top_t:
            top_t, worst[_T] = t, rated

        n, m = nt if nt > nc else nc, mx + my
        if ((n and m) or (mx and my)) and (η := combined.interaction(n, m)) > top_n_m:
            top_n_m, worst[_N_M] = η, rated
        if vx and vy and (η := _both_shears(vy, vx, round_section)) > top_shears:
            top_shears, worst[_SHEARS] = η, rated
        twisted = t > combined.TORSION_IGNORED_UP_TO and (n or m or vy or vx)
        if twisted and (η := combined.torsion_interaction(n, m, vy + vx, t)) > top_twisted:
            top_twisted, worst[_TWISTED] = η, rated
    return worst


def _both_shears(vy: float, vx: float, round_section: bool) -> float:
    η = combined.shear_both_ways(vy, vx, round_section)
    return η if η > 1 or (vy >= _SECOND_SHEAR and vx >= _SECOND_SHEAR) else 0.0


def _divisors(found: dict[str, Resistance]) -> list[float]:
    """The resistances of `FORCES`. One that is not covered leaves its force no ratio."""
    values = [found[name].value if name in found else inf for _id, _force, name in FORCES]
    # A ratio that is no number would never be the greatest, and its force would go unchecked.
    if isnan(sum(values)):
        name = next(name for name in found if isnan(found[name].value))
        raise BadValue(note("{name} must be a finite number", name=name))
    return values


def _moment_resistances(
    strengths: Strengths, demands: Sequence[Demand]
) -> Sequence[Resistance | None]:
    """MxRd for each demand's own bracing and sense; None if bending about x is not covered."""
    own = strengths.found.get("MxRd")
    if own is None:
        return [None] * len(demands)
    section = strengths.case.section
    sensitive = not section.symmetric_x
    # A stem compressed anywhere along a tee lowers its resistance to both senses.
    reversed_in = (
        {demand.combination for demand in demands if demand.MxSd < -1e-6 * own.value}
        if section.shape in ("T", "2L")
        else ()
    )
    known: dict[tuple[float | None, float | None, bool | None], Resistance] = {}
    moments = []
    for demand in demands:
        signed = sensitive and demand.signed and demand.combination not in reversed_in
        if (demand.Lb is None and demand.Cb is None and not signed) or not demand.MxSd:
            moments.append(own)
            continue
        key = (demand.Lb, demand.Cb, demand.MxSd > 0 if signed else None)
        if (resistance := known.get(key)) is None:
            require_not_negative(Lb=demand.Lb)
            require_positive(Cb=demand.Cb)
            resistance = known[key] = strengths.moment(*key)
        moments.append(resistance)
    return moments
