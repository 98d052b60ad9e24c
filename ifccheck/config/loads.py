"""The `[loads]` table: how characteristic actions are combined."""

import math
from typing import Annotated, Literal

from msgspec import Meta

from ifccheck.base.messages import _
from ifccheck.config.table import Table
from nbr8800.actions import Situation
from nbr8800.combinations import Service
from nbr8800.deflection import USES

_LARGEST_FACTOR = 10


class UserCombination(Table, frozen=True):
    """A `[[loads.combination]]`. `factors` are by case name or by kind of action.

    `self_weight` has no default, so that it cannot be left out by oversight.
    """

    name: Annotated[str, Meta(min_length=1)]
    self_weight: float
    factors: dict[str, float]
    kind: Literal["ultimate", "exceptional", "service"] = "ultimate"

    def __post_init__(self) -> None:
        for key, factor in (("self_weight", self.self_weight), *self.factors.items()):
            if not abs(factor) <= _LARGEST_FACTOR:
                raise ValueError(
                    _(
                        "the factor of {key} must lie between -{most} and {most}",
                        key=key,
                        most=_LARGEST_FACTOR,
                    )
                )
        if len({key.casefold() for key in self.factors}) < len(self.factors):
            raise ValueError(_("a case has two factors; case names ignore letter case"))
        if not any(self.factors.values()):
            raise ValueError(_("factors needs at least one case with a factor other than 0"))


class LoadsConfig(Table, frozen=True):
    """Combinations and service limits.

    `situations` are those whose combinations are generated; left out, it is the normal one, unless
    the user's own ultimate combinations replace it. `deflection` gives n of L/n by use.
    """

    self_weight: bool = True
    situations: Annotated[tuple[Situation, ...], Meta(min_length=1)] | None = None
    service: Service = "rare"
    combination: tuple[UserCombination, ...] = ()
    deflection: dict[str, float] = {}  # noqa: RUF012

    def __post_init__(self) -> None:
        names = [combination.name.casefold() for combination in self.combination]
        if len(set(names)) < len(names):
            raise ValueError(_("two combinations have the same name"))
        for use, ratio in self.deflection.items():
            if use not in USES:
                raise ValueError(
                    _("{use} is not a use; the uses are {uses}", use=use, uses=", ".join(USES))
                )
            if not 1 < ratio < math.inf:
                raise ValueError(
                    _("give the deflection limit of {use} as the n of L/n, such as 350", use=use)
                )
