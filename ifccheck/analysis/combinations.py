"""From load cases and the config to tables of factors."""

from collections.abc import Iterable, Sequence

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from ifccheck.base.messages import N_, _, worded
from ifccheck.config import Config
from ifccheck.config.loads import UserCombination
from ifccheck.loads.factors import (
    Row,
    Ultimate,
    factors_differ,
    is_label_of,
    own_combinations,
    spelled,
    ultimate_rows,
    unmentioned,
    user_rows,
)
from ifccheck.model.labels import case_label
from ifccheck.model.loading import Table
from ifccheck.model.reason import Reason
from nbr8800 import NotCovered
from nbr8800.actions import find_action
from nbr8800.combinations import (
    Case,
    Combination,
    service_combinations,
    variable_actions_alone,
)

_SERVICES = {
    "rare": N_("Deflection is taken under the rare service combinations."),
    "frequent": N_("Deflection is taken under the frequent service combinations."),
    "quasi_permanent": N_("Deflection is taken under the quasi-permanent service combinations."),
}


class Factors(Struct, frozen=True, eq=False):
    """Combinations as the rows of `matrix`, which has a column for each case."""

    names: tuple[str, ...]
    spelled: tuple[str, ...]
    exceptional: tuple[bool, ...]
    matrix: NDArray[np.float64]

    @property
    def table(self) -> Table:
        return Table(self.names, self.spelled, self.matrix)


class Combinations(Struct, frozen=True, eq=False):
    """Every combination of some cases; `alone` has each variable action by itself.

    Any of `reasons` keeps the members that carry these cases from passing.
    """

    ultimate: Factors
    service: Factors
    alone: Factors
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    service_assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def self_weight_case(sense: str = "") -> Case:
    """The case that comes first in what `combine` is given."""
    return Case(_("self-weight"), "steel", sense)


def combine(cases: Sequence[Case], config: Config, cold: bool = False) -> Combinations:
    """The user's combinations of `cases`, or else the standard's. The first case is self-weight.

    A `cold`-formed member takes the factors of NBR 14762, which are those of NBR 8800:2008.
    """
    edition = 2008 if cold else config.edition
    ultimate = ultimate_rows(cases, config, edition)
    own_service = [each for each in own_combinations(cases, config) if each.kind == "service"]
    service = [row for each in own_service for row in user_rows(each, cases)]
    reasons = [*ultimate.reasons, *unmentioned(cases, own_service, "service")]
    try:
        service = service or _numbered("SLS", service_combinations(cases, config.loads.service))
    except NotCovered as error:
        reasons.append(Reason("out_of_scope", worded(error.note)))

    warnings = []
    if not ultimate.own and any(each.kind != "service" for each in config.loads.combination):
        warnings.append(
            _(
                "No combination in the config names the cases {cases}, "
                "so the standard's combinations were used.",
                cases=", ".join(case_label(case.name) for case in cases[1:] or cases),
            )
        )
    assumptions = [*ultimate.assumptions, _of_self_weight(ultimate, config)]
    if cold and ultimate.situations and factors_differ(cases, config):
        assumptions.append(
            _("Equipment takes the factor of NBR 14762, which is that of dead load.")
        )
    return Combinations(
        _factors(ultimate.rows, cases, config),
        _factors(service, cases, config),
        _factors(_numbered("VAR", variable_actions_alone(cases)), cases, config),
        tuple(dict.fromkeys(reasons)),
        tuple(assumptions),
        (
            _("Deflection is taken under the service combinations in the config.")
            if own_service
            else _(_SERVICES[config.loads.service]),
        ),
        tuple(warnings),
    )


def unused_factor_warnings(cases: Iterable[Case], config: Config) -> tuple[str, ...]:
    """A warning for each factor in the config that names none of a model's `cases`."""
    known = tuple(cases)
    return tuple(
        message
        for each in config.loads.combination
        for message in unknown_factors(each, known).values()
    )


def unknown_factors(combination: UserCombination, cases: Iterable[Case]) -> dict[str, str]:
    """The keys that name neither one of `cases` nor a kind of action, each with its message."""
    known = tuple(cases)
    names = {case.name.casefold() for case in known}
    return {
        key: _(
            "Combination {name} has a factor for {key}, which is neither a load case "
            "of this model nor a kind of action.",
            name=combination.name,
            key=key,
        )
        for key in combination.factors
        if key.casefold() not in names and find_action(key) is None
        if not any(is_label_of(key, case) for case in known)
    }


def _numbered(prefix: str, rows: Sequence[Combination]) -> list[Row]:
    return [(f"{prefix}{n}", row, False) for n, row in enumerate(rows, 1)]


def _factors(rows: Sequence[Row], cases: Sequence[Case], config: Config) -> Factors:
    matrix = np.array([row[1] for row in rows], dtype=np.float64).reshape(len(rows), len(cases))
    if not config.loads.self_weight:
        matrix[:, 0] = 0.0
    return Factors(
        tuple(row[0] for row in rows),
        tuple(spelled(factors, cases) for factors in matrix.tolist()),
        tuple(row[2] for row in rows),
        matrix,
    )


def _of_self_weight(ultimate: Ultimate, config: Config) -> str:
    factored = ultimate.situations or any(each.self_weight for each in ultimate.own)
    if config.loads.self_weight and factored:
        return _("The member's self-weight is added to its loads.")
    return _("Self-weight is left out, as the config asks.")
