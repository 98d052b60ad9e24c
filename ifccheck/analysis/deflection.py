"""A span's deflections under the service combinations, against the limits for its use."""

from collections.abc import Iterator, Mapping
from functools import cache

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.diagrams import Array
from ifccheck.base.messages import _, number
from ifccheck.config import Config
from ifccheck.fields.field import Value
from ifccheck.fields.lookup import value_label, worded_with_choices
from ifccheck.model.loading import Deflection, Loading
from ifccheck.model.reason import Reason
from nbr8800 import Edition, NotCovered
from nbr8800.deflection import Limit, deflection_clause, deflection_limits, reference_length
from nbr14762 import deflection as cold_formed

_CRANES = ("crane", "heavy_crane", "mill_crane")
_ALONE = ("variable", "uplift")
_STILL = 1e-3  # mm; less is rounding, and neither up nor down
_cold_formed_limits = cache(cold_formed.deflection_limits)


def span_deflections(
    design: Mapping[str, Value],
    along_y: Array,
    along_x: Array,
    length: float,
    combinations: Combinations,
    config: Config,
    *,
    cantilever: bool = False,
    upright: bool = False,
    up: int = 1,
    moments: Array | None = None,
    signed: tuple[bool, bool] = (False, False),
) -> Loading:
    """The greatest deflection under each limit.

    `along_y` and `along_x` (mm) have a row for each case and a column for each station, and are
    measured from the supports. `along_y` is positive towards -y; `up` is as in `Span`.
    `moments` are Mx and My, laid out likewise, of a cold-formed member, whose limits are those of
    NBR 14762. Each is `signed` if its sense in the section is known.
    """
    use = str(design.get("Use") or ("column" if upright and cantilever else "floor"))
    if use == "none":
        return Loading(assumptions=(_('Deflection is not checked, because Use is "none".'),))
    own = config.loads.deflection.get(use)
    try:
        limits = _limits(use, 2008 if own else config.edition, moments is not None)
    except NotCovered as error:
        message = _(
            "{why}. Give it in [loads.deflection] in the config.",
            why=worded_with_choices(error.note),
        )
        return Loading(reasons=(Reason("out_of_scope", message[0].upper() + message[1:]),))
    if own:  # The config gives the ratio; any cap is that of the 2008 table.
        limits = (Limit(own, cap=limits[0].cap),)

    L = reference_length(use, length, cantilever)
    clause = deflection_clause(config.edition) if moments is None else cold_formed.CLAUSE
    deflections, spelled = [], {}
    for limit in limits:
        factors = combinations.alone if limit.under in _ALONE else combinations.service
        y, x = factors.matrix @ along_y, factors.matrix @ along_x
        if found := _greatest(limit, y * (up or 1), x):
            row, dy, dx = found
            rods = design.get("SagRods")
            bays = rods + 1 if limit.between_rods and isinstance(rods, float) else 1
            allowed, rule = _allowed(limit, L / bays, "H" if use == "column" else "L")
            name = factors.names[row]
            one = Deflection(name, dy, dx, allowed, rule, clause, limit.provisional, use=use)
            one = replace(one, span=length, cantilever=cantilever)
            if moments is not None:
                one = _with_moments(one, factors.matrix[row] @ moments, signed)
            deflections.append(one)
            spelled[name] = factors.spelled[row]
    return Loading(
        deflections=tuple(deflections),
        combinations=spelled,
        assumptions=(*combinations.service_assumptions, *_assumptions(design, use, limits, own)),
    )


def limits_actions_alone(design: Mapping[str, Value], config: Config, cold: bool) -> bool:
    """Whether a limit for the member's stated use is on each variable action by itself."""
    try:
        limits = _limits(str(design.get("Use") or "floor"), config.edition, cold)
    except NotCovered:
        return False
    return any(limit.under in _ALONE for limit in limits)


def _limits(use: str, edition: Edition, cold: bool) -> tuple[Limit, ...]:
    return _cold_formed_limits(use) if cold else deflection_limits(use, edition)


def _greatest(limit: Limit, down: Array, across: Array) -> tuple[int, float, float] | None:
    """The combination that deflects most under `limit`, and that deflection's two parts."""
    y = np.zeros_like(down) if limit.part == "flanges" else down
    x = np.zeros_like(across) if limit.part == "web" else across
    size = y * y + x * x
    if limit.under in ("uplift", "downward"):
        size *= (down < -_STILL) == (limit.under == "uplift")
    if not size.any():
        return None
    row, station = divmod(int(size.argmax()), size.shape[1])
    return row, abs(float(y[row, station])), abs(float(x[row, station]))


def _with_moments(deflection: Deflection, moments: Array, signed: tuple[bool, bool]) -> Deflection:
    x, y = ((min(along), max(along)) for along in moments.tolist())
    return replace(
        deflection,
        Mx=max(map(abs, x)),
        My=max(map(abs, y)),
        Mx_range=x if signed[0] else None,
        My_range=y if signed[1] else None,
    )


def _allowed(limit: Limit, L: float, symbol: str) -> tuple[float, str]:
    if limit.cap and limit.cap < L / limit.ratio:
        return limit.cap, f"{number(limit.cap)} mm"
    return L / limit.ratio, f"{symbol}/{number(limit.ratio)}"


def _assumptions(
    design: Mapping[str, Value], use: str, limits: tuple[Limit, ...], own: float | None
) -> Iterator[str]:
    if "Use" not in design:
        yield _(
            'Use is taken as "{use}", with a deflection limit of 1/{ratio:g}.',
            use=value_label("Use", use),
            ratio=limits[0].ratio,
        )
    if own:
        yield _("The deflection limit comes from [loads.deflection] in the config.")
    if use in _CRANES:
        yield _("The crane's wheels stay where PointAt puts them, and fatigue is not checked.")
