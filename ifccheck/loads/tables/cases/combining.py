"""Ultimate combinations for the bars that have only load cases, and what is said of them."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.config.inputs import MOST_B2
from ifccheck.fields.spelling import some
from ifccheck.loads.factors import factors_differ, spelled, ultimate_rows
from ifccheck.loads.tables.cases.doubts import Factors, is_internal, is_lateral, together
from ifccheck.loads.tables.cases.sums import Array, Cases, Unaligned
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.programs import SWAYED, Doubt
from ifccheck.model.reason import Reason
from nbr8800.actions import ACTIONS
from nbr8800.combinations import Case


class Plan(Struct, frozen=True, eq=False):
    """Named rows of `factors`, with a column for each of the `cases`, and then one for what sway
    adds to each of those that are `lateral`. The rows that are `doubts` only bound the others."""

    cases: tuple[Case, ...]
    names: tuple[str, ...]
    factors: Array
    reasons: tuple[Reason, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]
    lateral: tuple[int, ...]
    doubts: Mapping[str, Doubt]


def plan_for(
    actions: Mapping[str, str], hints: Mapping[str, Sequence[str]], config: Config, stations: int
) -> Plan:
    """The combinations of cases with these actions and `hints`, for so many stations in all.

    Nothing says which cases push the same way, so each is favourable or not by itself.
    """
    cases = tuple(Case(name, action, name) for name, action in actions.items())
    # The steel's own weight is in the program's cases.
    weight = Case("", "steel", next((it.sense for it in cases if ACTIONS[it.action].permanent), ""))
    # It is not yet known which members are cold-formed, and their factors are the greater.
    edition = 2008 if factors_differ(cases, config) else config.edition
    ultimate = ultimate_rows((weight, *cases), config, edition)
    rows: dict[Factors, str] = {}
    for name, (_own_weight, *factors), _exceptional in ultimate.rows:
        if any(factors):
            rows.setdefault(tuple(factors), f"{name}: {spelled(factors, cases)}")
    doubts: dict[str, Doubt] = {}
    internal = [at for at, it in enumerate(cases) if is_internal(it.action, hints[it.name])]
    for row in [] if ultimate.own else [*rows]:
        for joined in (it for it in together(row, cases, internal) if it not in rows):
            rows[joined] = spelled(joined, cases)
            doubts[rows[joined]] = "together"
    lateral = tuple(at for at, it in enumerate(cases) if is_lateral(it.action, hints[it.name]))
    swayed = dict(_with_sway(rows, lateral, config.forces.B2))
    doubts.update((name, "sway") for name in swayed.keys() - rows.values())
    reasons = ultimate.reasons
    if len(swayed) * stations > limits.TABLE_ROWS:
        message = _(
            "the load cases give {count} combinations, too many for this table: export the "
            "program's own, or give some as [[loads.combination]] in the config",
            count=len(rows),
        )
        reasons += (Reason("analysis", message),)
    return Plan(
        cases,
        tuple(swayed),
        np.array(list(swayed.values())).reshape(len(swayed), len(cases) + len(lateral)),
        reasons,
        (*ultimate.assumptions, *_assumptions(cases, edition != config.edition)),
        tuple(_warnings(cases)),
        lateral,
        doubts,
    )


def _with_sway(
    rows: Mapping[Factors, str], lateral: Sequence[int], B2: float | None
) -> Iterator[tuple[str, Factors]]:
    """Each row under `B2`. If that is not known, as it is and again at the limit of medium sway."""
    for row, name in rows.items():
        yield name, (*row, *(row[at] * ((B2 or 1.0) - 1) for at in lateral))
    for row, name in rows.items():
        if B2 is None and any(row[at] for at in lateral):
            yield name + SWAYED, (*row, *(row[at] * (MOST_B2 - 1) for at in lateral))


def combine(listing: Listing, plan: Plan) -> bool:
    """Add the combinations to a listing's results; or else a reason, and say so."""
    names = [case.name for case in plan.cases]
    if plan.reasons:
        listing.reasons += plan.reasons
        return False
    if missing := [name for name in names if name not in listing.load_cases]:
        problem = _(
            "{key} has no rows for {names}, so its load cases cannot be combined: export them all",
            key=listing.key,
            names=some(missing),
        )
        listing.refuse(listing.place, problem)
        return False
    slopes = listing.program.slopes if listing.program else None
    try:
        cases = Cases([listing.load_cases[name] for name in names], slopes, plan.lateral)
    except Unaligned:
        problem = _(
            "the load cases of {key} are listed at different stations, so they cannot be added "
            "up: export them all at the same ones",
            key=listing.key,
        )
        listing.refuse(listing.place, problem)
        return False
    listing.results.update(zip(plan.names, cases.combined(plan.factors), strict=True))
    listing.assumptions.update(dict.fromkeys((*plan.assumptions, *_of_sums(cases))))
    for warning in plan.warnings:
        listing.warn(warning)
    return True


def _of_sums(cases: Cases) -> Iterator[str]:
    if cases.has_range:
        yield _(
            "a load case with steps, or from a spectrum, acts with the extremes of all its forces "
            "at once; a spectrum's have either sign"
        )
    if cases.interpolated:
        yield _("a load case is taken as uniform between its stations, to add it to the others")


def _assumptions(cases: Sequence[Case], of_cold_formed: bool) -> Iterator[str]:
    yield _("the table's load cases are taken as unfactored, and to include the self-weight")
    if any(case.action == "wind" for case in cases):
        yield _("the wind cases exclude each other, and each acts only in the sense analysed")
    if of_cold_formed:
        yield _("Equipment takes the factor of NBR 14762, which is that of dead load.")


def _warnings(cases: Sequence[Case]) -> Iterator[str]:
    if not any(ACTIONS[case.action].permanent for case in cases):
        yield _("no load case of the table is permanent, so the combinations have no self-weight")
