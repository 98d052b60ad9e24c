"""Ultimate combinations for the bars that have only load cases, and what is said of them."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from msgspec import Struct

from ifccheck.base import limits
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.spelling import some
from ifccheck.loads.factors import factors_differ, spelled, ultimate_rows
from ifccheck.loads.tables.cases.sums import Array, Cases, Unaligned
from ifccheck.loads.tables.listing import Listing
from ifccheck.model.reason import Reason
from nbr8800.actions import ACTIONS
from nbr8800.combinations import Case


class Plan(Struct, frozen=True, eq=False):
    """Named rows of `factors`, with a column for each of the `cases`."""

    cases: tuple[Case, ...]
    names: tuple[str, ...]
    factors: Array
    reasons: tuple[Reason, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


def plan_for(actions: Mapping[str, str], config: Config, stations: int) -> Plan:
    """The combinations of cases with these actions, for so many stations in all.

    Nothing says which cases push the same way, so each is favourable or not by itself.
    """
    cases = tuple(Case(name, action, name) for name, action in actions.items())
    # The steel's own weight is in the program's cases.
    weight = Case("", "steel", next((it.sense for it in cases if ACTIONS[it.action].permanent), ""))
    # It is not yet known which members are cold-formed, and their factors are the greater.
    edition = 2008 if factors_differ(cases, config) else config.edition
    ultimate = ultimate_rows((weight, *cases), config, edition)
    rows: dict[tuple[float, ...], str] = {}
    for name, (_own_weight, *factors), _exceptional in ultimate.rows:
        if any(factors):
            rows.setdefault(tuple(factors), f"{name}: {spelled(factors, cases)}")
    reasons = ultimate.reasons
    if len(rows) * stations > limits.TABLE_ROWS:
        message = _(
            "the load cases give {count} combinations, too many for this table: export the "
            "program's own, or give some as [[loads.combination]] in the config",
            count=len(rows),
        )
        reasons += (Reason("analysis", message),)
    return Plan(
        cases,
        tuple(rows.values()),
        np.array(list(rows)).reshape(len(rows), len(cases)),
        reasons,
        (*ultimate.assumptions, *_assumptions(cases, edition != config.edition)),
        tuple(_warnings(cases)),
    )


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
        cases = Cases([listing.load_cases[name] for name in names], slopes)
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
    variable = [it for it in cases if not ACTIONS[it.action].permanent and it.action != "wind"]
    actions = [case.action for case in variable]
    if alike := [case.name for case in variable if actions.count(case.action) > 1]:
        yield _(
            "{names} are taken as separate actions, so only one at a time has its full value: if "
            "they are parts of one, give [[loads.combination]] in the config",
            names=some(alike),
        )
