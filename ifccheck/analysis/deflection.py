"""A span's deflections under the service combinations, against the limits for its use."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache

import numpy as np
from msgspec import Struct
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


class Service(Struct, frozen=True, gc=False):
    """What sets a span's limits: its `use`, which may be `stated`, and being `cold`-formed."""

    use: str
    stated: bool
    cold: bool


class DeflectedSpan(Struct, frozen=True, eq=False):
    """`up` is as in `Span`.

    A cold-formed member has its `moments`, Mx and My, with a row for each case and a column for
    each station. Each is `signed` if its sense in the section is known.
    """

    design: Mapping[str, Value]
    length: float
    cantilever: bool
    up: int
    moments: Array | None = None
    signed: tuple[bool, bool] = (False, False)


def service_of(design: Mapping[str, Value], cantilever: bool, upright: bool, cold: bool) -> Service:
    use = str(design.get("Use") or ("column" if upright and cantilever else "floor"))
    return Service(use, "Use" in design, cold)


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
    """As `deflections_of`, for one span."""
    span = DeflectedSpan(design, length, cantilever, up, moments, signed)
    service, moved = (
        service_of(design, cantilever, upright, moments is not None),
        (along_y[None], along_x[None]),
    )
    return deflections_of([span], lambda: moved, service, combinations, config)[0]


def deflections_of(
    spans: Sequence[DeflectedSpan],
    moved: Callable[[], tuple[Array, Array]],
    service: Service,
    combinations: Combinations,
    config: Config,
) -> list[Loading]:
    """Each span's greatest deflection under each limit; those of NBR 14762, if it is cold-formed.

    The spans have `moved` along y and x (mm), by span, case and station, measured from their
    supports. Along y, that is positive towards -y.
    """
    use = service.use
    if use == "none":
        remark = _('Deflection is not checked, because Use is "none".')
        return [Loading(assumptions=(remark,))] * len(spans)
    own = config.loads.deflection.get(use)
    try:
        limits = _limits(use, 2008 if own else config.edition, service.cold)
    except NotCovered as error:
        message = _(
            "{why}. Give it in [loads.deflection] in the config.",
            why=worded_with_choices(error.note),
        )
        reason = Reason("out_of_scope", message[0].upper() + message[1:])
        return [Loading(reasons=(reason,))] * len(spans)
    if own:  # The config gives the ratio; any cap is that of the 2008 table.
        limits = (Limit(own, cap=limits[0].cap),)

    clause = cold_formed.CLAUSE if service.cold else deflection_clause(config.edition)
    along_y, along_x = moved()
    deflections: list[list[Deflection]] = [[] for _span in spans]
    spelled: list[dict[str, str]] = [{} for _span in spans]
    for limit in limits:
        factors = combinations.alone if limit.under in _ALONE else combinations.service
        y, x = factors.matrix @ along_y, factors.matrix @ along_x
        for index, row, dy, dx in _greatest(limit, spans, y, x):
            span, name = spans[index], factors.names[row]
            allowed, rule = _allowed(limit, span, use)
            one = Deflection(
                name,
                dy,
                dx,
                allowed,
                rule,
                clause,
                limit.provisional,
                span=span.length,
                cantilever=span.cantilever,
                use=use,
            )
            if span.moments is not None:
                one = _with_moments(one, factors.matrix[row] @ span.moments, span.signed)
            deflections[index].append(one)
            spelled[index][name] = factors.spelled[row]
    said = (*combinations.service_assumptions, *_assumptions(service, limits, own))
    return [
        Loading(deflections=tuple(found), combinations=names, assumptions=said)
        for found, names in zip(deflections, spelled, strict=True)
    ]


def limits_actions_alone(design: Mapping[str, Value], config: Config, cold: bool) -> bool:
    """Whether a limit for the member's stated use is on each variable action by itself."""
    try:
        limits = _limits(str(design.get("Use") or "floor"), config.edition, cold)
    except NotCovered:
        return False
    return any(limit.under in _ALONE for limit in limits)


def _limits(use: str, edition: Edition, cold: bool) -> tuple[Limit, ...]:
    return _cold_formed_limits(use) if cold else deflection_limits(use, edition)


def _greatest(
    limit: Limit, spans: Sequence[DeflectedSpan], along_y: Array, along_x: Array
) -> Iterator[tuple[int, int, float, float]]:
    """Each span that deflects under `limit`, the combination in which most, and the two parts."""
    y = np.zeros_like(along_y) if limit.part == "flanges" else along_y
    x = np.zeros_like(along_x) if limit.part == "web" else along_x
    size = y * y + x * x
    if limit.under in ("uplift", "downward"):
        down = along_y * np.array([span.up or 1 for span in spans])[:, None, None]
        size *= (down < -_STILL) == (limit.under == "uplift")
    if not size.size:
        return
    for index, most in enumerate(size.reshape(len(spans), -1).argmax(axis=1).tolist()):
        at = index, *divmod(most, size.shape[2])
        if size.item(at):
            yield index, at[1], abs(y.item(at)), abs(x.item(at))


def _with_moments(deflection: Deflection, moments: Array, signed: tuple[bool, bool]) -> Deflection:
    x, y = ((min(along), max(along)) for along in moments.tolist())
    return replace(
        deflection,
        Mx=max(map(abs, x)),
        My=max(map(abs, y)),
        Mx_range=x if signed[0] else None,
        My_range=y if signed[1] else None,
    )


def _allowed(limit: Limit, span: DeflectedSpan, use: str) -> tuple[float, str]:
    rods, symbol = span.design.get("SagRods"), "H" if use == "column" else "L"
    bays = rods + 1 if limit.between_rods and isinstance(rods, float) else 1
    L = reference_length(use, span.length, span.cantilever) / bays
    if limit.cap and limit.cap < L / limit.ratio:
        return limit.cap, f"{number(limit.cap)} mm"
    return L / limit.ratio, f"{symbol}/{number(limit.ratio)}"


def _assumptions(service: Service, limits: tuple[Limit, ...], own: float | None) -> Iterator[str]:
    use = service.use
    if not service.stated:
        yield _(
            'Use is taken as "{use}", with a deflection limit of 1/{ratio:g}.',
            use=value_label("Use", use),
            ratio=limits[0].ratio,
        )
    if own:
        yield _("The deflection limit comes from [loads.deflection] in the config.")
    if use in _CRANES:
        yield _("The crane's wheels stay where PointAt puts them, and fatigue is not checked.")
