"""Forces that act together (5.5). Each ratio is a demand over its own resistance."""

from collections.abc import Sequence
from math import hypot

from nbr8800.base.sheet import Sheet, quotient
from nbr8800.base.trace import Check, Resistance

Acting = tuple[str, float, Resistance]

TORSION_IGNORED_UP_TO = 0.20


def interaction(n: float, m: float) -> float:
    """The N + M expression (5.5.1.2): n = NSd/NRd, and m sums MSd/MRd about both axes."""
    return n + 8 / 9 * m if n >= 0.2 else n / 2 + m


def torsion_interaction(n: float, m: float, v: float, t: float) -> float:
    """The expression for tubes (5.5.2.2), which applies once t = TSd/TRd is above 0.2."""
    return n + m + (v + t) ** 2


def shear_both_ways(vy: float, vx: float, round_section: bool) -> float:
    """Two shears at once: their resultant in a round section, and the sum of the ratios elsewhere.

    The standard asks for an elastic stress check (5.5.2.3) and gives no expression. A straight
    line between the two resistances lies inside any convex interaction.
    """
    return hypot(vy, vx) if round_section else vy + vx


def interaction_check(
    combination: str, axial: Sequence[Acting], moments: Sequence[Acting]
) -> Check:
    """The check of `interaction`."""
    s = Sheet()
    n, m = _ratio(s, "n", axial), _ratio(s, "m", moments)
    s("η", interaction(n, m), "", "{n} + 8/9·{m}" if n >= 0.2 else "{n}/2 + {m}")
    return s.combined("interaction", "5.5.1.2", combination, _basis(*axial, *moments))


def torsion_check(combination: str, *groups: Sequence[Acting]) -> Check:
    """The check of `torsion_interaction`, from the axial force, moments, shears and torsion."""
    s = Sheet()
    ratios = [_ratio(s, symbol, group) for symbol, group in zip("nmvt", groups, strict=True)]
    s("η", torsion_interaction(*ratios), "", "{n} + {m} + ({v} + {t})²")
    basis = _basis(*(acting for group in groups for acting in group))
    return s.combined("torsion_interaction", "5.5.2.2", combination, basis)


def shear_check(combination: str, along_y: Acting, along_x: Acting, round_section: bool) -> Check:
    """The check of `shear_both_ways`."""
    s = Sheet()
    ratio = shear_both_ways(_ratio(s, "vy", [along_y]), _ratio(s, "vx", [along_x]), round_section)
    s("η", ratio, "", "√({vy}² + {vx}²)" if round_section else "{vy} + {vx}")
    clause = along_y[2].clause if round_section else "5.5.2.3"
    return s.combined("shear_xy", clause, combination, _basis(along_y, along_x), not round_section)


def _ratio(s: Sheet, symbol: str, forces: Sequence[Acting]) -> float:
    total, terms = 0.0, []
    for name, demand, resistance in forces:
        last = resistance.steps[-1]
        total += s(name, demand, last.unit) / resistance.value
        terms.append(quotient(name, last.symbol))
    return s(symbol, total, "", " + ".join(terms))


def _basis(*forces: Acting) -> tuple[Resistance, ...]:
    return tuple([resistance for _, _, resistance in forces])
