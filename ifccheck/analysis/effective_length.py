"""The effective length factors: given, from end conditions, from the charts, or a cantilever's."""

from collections.abc import Mapping

from ifccheck.base.messages import _
from ifccheck.fields.design_values import DesignValues
from ifccheck.fields.field import Value
from ifccheck.fields.portuguese import field_label
from nbr8800 import k_from_chart, k_from_ends

_FREE_END = k_from_ends("fixed-free", theoretical=True)


def flexural_factor(values: DesignValues, axis: str, length: float) -> float:
    """Kx or Ky. Where several values tell it, the greatest stands."""
    stated, symbol = values.stated, f"K{axis}"
    ends, GA, GB, sway = f"Ends{axis.upper()}", f"GA{axis}", f"GB{axis}", f"Sway{axis.upper()}"
    described = []
    if ends in stated:
        described.append((k_from_ends(stated[ends]), ends))
    if chart := values.first_of((GA, GB, sway)):
        values.need(chart, GA, GB)
        sways = values.or_assumed(sway, True, _("yes"))
        described.append((k_from_chart(stated[GA], stated[GB], sway=sways), f"{GA}, {GB}"))
    if stated.get("Support") == "cantilever" and _lacks_free_end(values, axis, length):
        described.append((k_from_ends("fixed-free"), "Support"))
    return _greatest(values, symbol, described)


def torsional_factor(values: DesignValues, length: float) -> float:
    """Kz, which is 2 where one end is free to twist."""
    stated = values.stated
    cantilever = stated.get("Support") == "cantilever"
    free = cantilever or stated.get("EndsX") == stated.get("EndsY") == "fixed-free"
    if free and _lacks_free_end(values, "z", length):
        return _greatest(values, "Kz", [(_FREE_END, "Support" if cantilever else "EndsX, EndsY")])
    return _greatest(values, "Kz", [])


def amplified_length(design: Mapping[str, Value], axis: str, length: float) -> float:
    """The length for B1. A K above 1 stands for sway, which nothing else here accounts for."""
    values = DesignValues(design)
    K = flexural_factor(values, axis, length)
    return max(K, 1.0) * float(values.stated.get(f"L{axis}", length))


def _lacks_free_end(values: DesignValues, axis: str, length: float) -> bool:
    """Whether the values neither double a cantilever's length nor describe a bracing of it."""
    stated = values.stated
    L = stated.get(f"L{axis}", length)
    # The member's length is measured, so a typed length matches it only roughly.
    braced = 0.9 * length > L and (f"K{axis}" in stated or f"Ends{axis.upper()}" in stated)
    return bool(L) and not braced and stated.get(f"K{axis}", 1.0) * L < _FREE_END * length * 0.99


def _greatest(values: DesignValues, symbol: str, described: list[tuple[float, str]]) -> float:
    K, source = max(described, default=(0.0, ""))
    if values.stated.get(symbol, 0.0) >= K:
        return float(values.stated.get(symbol, 1.0))
    values.assumptions.append(
        _(
            "{symbol} = {K:.2f}, from {source}.",
            symbol=symbol,
            K=K,
            source=", ".join(map(field_label, source.split(", "))),
        )
    )
    return K
