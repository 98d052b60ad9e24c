"""Deflection limits by a member's use (2008 Table C.1; 2024 Table B.1)."""

from collections.abc import Mapping
from typing import Literal

from msgspec import Struct

from nbr8800.base.trace import Edition, NotCovered, note

# Each use with its other spellings, the usual Portuguese one first.
USES: Mapping[str, tuple[str, ...]] = {
    "floor": ("piso", "viga de piso"),
    "roof": ("cobertura", "viga de cobertura"),
    "purlin": ("terça",),
    "girt": ("travessa", "travessa de fechamento", "longarina"),
    "masonry": ("alvenaria",),
    "transfer": ("transição", "viga de transição"),
    "column": ("pilar", "coluna"),
    "crane": ("viga de rolamento", "ponte rolante"),
    "heavy_crane": ("ponte rolante pesada",),
    "mill_crane": ("ponte rolante siderúrgica",),
    "none": ("nenhum", "sem limite"),
}


class Limit(Struct, frozen=True):
    """A deflection of at most L/`ratio`, and of at most `cap` mm where there is one.

    `part` is the deflection that is limited: the whole, or its part along the web or the flanges.
    `under` is what causes it: the service combinations, those of them that push down, each
    variable action alone, or each one alone that lifts. With `between_rods`, L is the distance
    between sag rods.
    """

    ratio: float
    cap: float | None = None
    part: Literal["whole", "web", "flanges"] = "whole"
    under: Literal["service", "downward", "variable", "uplift"] = "service"
    between_rods: bool = False
    provisional: bool = False


_BOTH = {
    "floor": (Limit(350),),
    "roof": (Limit(250),),
    "masonry": (Limit(350, cap=15.0),),
    "transfer": (Limit(500),),
    "column": (Limit(300),),
    "none": (),
}
_LIMITS: Mapping[int, Mapping[str, tuple[Limit, ...]]] = {
    2008: {
        **_BOTH,
        "purlin": (Limit(180, under="downward"), Limit(120, under="uplift")),
        # A girt's web is normal to the wall.
        "girt": (
            Limit(180, part="flanges", between_rods=True),
            Limit(120, part="web", under="variable"),
        ),
        "crane": (Limit(600, part="web"), Limit(400, part="flanges")),
        "heavy_crane": (Limit(800, part="web"), Limit(400, part="flanges")),
        "mill_crane": (Limit(1000, part="web"), Limit(600, part="flanges")),
    },
    2024: {
        **_BOTH,
        # No source gives 2024's limit under uplift, so L/250 holds both ways, beside 2008's.
        "purlin": (Limit(250), Limit(120, under="uplift", provisional=True)),
        "girt": (Limit(250, provisional=True),),
    },
}


def deflection_limits(use: str, edition: Edition) -> tuple[Limit, ...]:
    """Every limit that a member of this use, a key of `USES`, must meet."""
    if use not in _LIMITS[edition]:
        raise NotCovered(
            note(
                "the deflection limit for the use {use} in the {edition} edition is not known",
                use=use,
                edition=str(edition),
            )
        )
    return _LIMITS[edition][use]


def reference_length(use: str, length: float, cantilever: bool) -> float:
    """The L of a limit (mm): the span, twice a cantilever's length, or a column's height."""
    return 2 * length if cantilever and use != "column" else length


def deflection_clause(edition: Edition) -> str:
    """The table that holds the limits."""
    return "Tab. C.1" if edition == 2008 else "Tab. B.1"
