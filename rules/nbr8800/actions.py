"""Kinds of action, with their factors γ (Table 1) and ψ (Table 2)."""

import re
import unicodedata
from collections.abc import Mapping
from typing import Literal

from msgspec import Struct

from nbr8800.base.trace import Edition

Situation = Literal["normal", "special", "construction", "exceptional"]
Factors = tuple[float, float, float]

_COLUMN = {"normal": 0, "special": 1, "construction": 1, "exceptional": 2}


class Action(Struct, frozen=True):
    """One kind of action; `names` are its other spellings, the usual Portuguese one first.

    `gammas` are for normal, special or construction, and exceptional combinations. A variable
    action has `psi` (ψ0, ψ1, ψ2). One with a `situation` acts in that situation alone, and leads.
    """

    names: tuple[str, ...]
    gammas: Factors
    psi: Factors | None = None
    favourable: float = 1.0
    situation: Situation | None = None
    gammas_2008: Factors | None = None

    @property
    def permanent(self) -> bool:
        return self.psi is None

    def gamma(self, situation: Situation, edition: Edition) -> float:
        """γg or γq where the action is unfavourable (2008 4.7.6; 2024 4.8.6)."""
        gammas = self.gammas_2008 if edition == 2008 and self.gammas_2008 else self.gammas
        return gammas[_COLUMN[situation]]


_STEEL = (1.25, 1.15, 1.10)
_CAST = (1.35, 1.25, 1.15)
_GENERAL = (1.50, 1.40, 1.30)
_VARIABLE = (1.50, 1.30, 1.00)
_HIGHEST = (0.8, 0.7, 0.6)
_WHOLE = (1.0, 1.0, 1.0)

ACTIONS: Mapping[str, Action] = {
    "dead": Action(("permanente", "permanent", "carga permanente", "dead load", "CP"), _GENERAL),
    "live": Action(
        ("sobrecarga", "acidental", "variável", "carga acidental", "imposed", "live load", "SC"),
        _VARIABLE,
        _HIGHEST,
    ),
    "wind": Action(("vento",), (1.40, 1.20, 1.00), (0.6, 0.3, 0.0)),
    "steel": Action(("aço", "estrutura metálica"), _STEEL),
    "equipment": Action(("equipamento", "equipamentos"), _STEEL, gammas_2008=_GENERAL),
    "precast": Action(("pré-moldado", "pré-moldada"), (1.30, 1.20, 1.15)),
    "cast_in_place": Action(("moldado no local", "moldada no local", "moldado in loco"), _CAST),
    # Sources for 2024 give 1.30 or 1.35; the higher stands.
    "factory_made": Action(("industrializado", "industrializada"), _CAST),
    "factory_made_with_additions": Action(("industrializado com adições",), (1.40, 1.30, 1.20)),
    "indirect": Action(("indireta", "recalque", "settlement"), (1.20, 1.20, 0.0), favourable=0.0),
    "residential": Action(("residencial",), _VARIABLE, (0.5, 0.4, 0.3)),
    "commercial": Action(
        ("comercial", "escritório", "office", "público", "public"), _VARIABLE, (0.7, 0.6, 0.4)
    ),
    "storage": Action(
        ("depósito", "biblioteca", "library", "arquivo", "archive", "oficina", "garagem", "garage"),
        _VARIABLE,
        _HIGHEST,
    ),
    "roof_live": Action(("sobrecarga de cobertura",), _VARIABLE, _HIGHEST),
    "footbridge": Action(("passarela",), _VARIABLE, (0.6, 0.4, 0.3)),
    "crane": Action(("ponte rolante", "viga de rolamento"), _VARIABLE, (1.0, 0.8, 0.5)),
    "crane_support": Action(("apoio de viga de rolamento",), _VARIABLE, (0.7, 0.6, 0.4)),
    "temperature": Action(("temperatura",), (1.20, 1.00, 1.00), (0.6, 0.5, 0.3)),
    "truncated": Action(("truncada",), (1.20, 1.10, 1.00), _WHOLE),
    "special": Action(("especial",), _VARIABLE, _WHOLE, situation="special"),
    "construction": Action(("construção", "montagem"), _VARIABLE, _WHOLE, situation="construction"),
    "exceptional": Action(("excepcional",), _VARIABLE, _WHOLE, situation="exceptional"),
}


def _folded(name: str) -> str:
    return re.sub(r"[^a-z0-9]", "", unicodedata.normalize("NFKD", name).casefold())


_BY_NAME = {_folded(name): key for key, action in ACTIONS.items() for name in (key, *action.names)}


def find_action(name: str) -> str | None:
    """The key in `ACTIONS` of an English or Portuguese name, whatever its case and accents."""
    return _BY_NAME.get(_folded(name))
