"""Fillet welds (6.2), in N, mm and MPa."""

from msgspec import Struct

from nbr8800.base.sheet import Sheet
from nbr8800.base.steel import resistance_factors
from nbr8800.base.trace import BadValue, Edition, Resistance, note
from nbr8800.base.validation import require_not_negative, require_one_of, require_positive

ELECTRODES = {"E60": 415.0, "E70": 485.0, "E80": 550.0}


class Welds(Struct, frozen=True, kw_only=True):
    """The fillets at one end: `count` of `length` along the member, and `across` mm across it."""

    leg: float
    length: float = 0.0
    count: int = 2
    across: float = 0.0
    electrode: str = "E60"

    def __post_init__(self) -> None:
        require_one_of(self.electrode, ELECTRODES)
        require_positive(leg=self.leg, count=self.count)
        require_not_negative(length=self.length, across=self.across)
        if not self.length and not self.across:
            raise BadValue(note("a weld needs a length, along the member or across it"))

    def effective_length(self, edition: Edition) -> float:
        """All the fillets together, those loaded at their end shortened if very long."""
        legs = self.length / self.leg
        β = min(max(1.2 - 0.002 * legs, 0.6), 1.0)
        each = 180 * self.leg if edition == 2024 and legs > 300 else β * self.length
        return self.count * each + self.across


def fillet_weld(leg: float, length: float, fw: float, *, exceptional: bool = False) -> Resistance:
    """FwRd of the weld metal (6.2.5), with no increase for the direction of the force."""
    require_positive(leg=leg, length=length, fw=fw)
    s = Sheet()
    Aw = s("Aw", 0.707 * s("dw", leg, "mm") * s("ℓw", length, "mm"), "mm²", "0.707·{dw}·{ℓw}")
    FwRd = 0.60 * Aw * s("fw", fw, "MPa") / s("γw2", resistance_factors(exceptional)[1])
    s("FwRd", FwRd, "N", "0.6·{Aw}·{fw}/{γw2}")
    return s.resistance("6.2.5", note("fillet weld"), (), provisional=exceptional)


def least_leg(thinner: float, edition: Edition) -> float:
    """The least leg, by the thinner of the parts joined (2008 Table 10, 2024 Table 11)."""
    steps = ((_thin(edition), 3.0), (12.5, 5.0), (19.0, 6.0))
    return next((leg for up_to, leg in steps if thinner <= up_to), 8.0)


def greatest_leg(edge: float, edition: Edition) -> float:
    """The greatest leg along the edge of a plate `edge` mm thick."""
    return edge if edge < _thin(edition) else edge - 1.5


def _thin(edition: Edition) -> float:
    return 6.35 if edition == 2008 else 6.3
