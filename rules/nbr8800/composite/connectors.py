"""The resistance of one connector, in N, and the limits on where studs stand."""

from functools import lru_cache
from math import pi, sqrt

from msgspec.structs import replace

from nbr8800.base.sheet import Sheet
from nbr8800.base.trace import Check, Edition, NotCovered, Resistance, Step, note
from nbr8800.base.validation import require_positive
from nbr8800.composite.case import CompositeCase, γcs
from nbr8800.composite.parts import Slab, Studs

_THICKEST_IN_DECK = 19.05  # mm; the 19 mm stud is 3/4"
_COVER = 10.0


def stud(case: CompositeCase, studs: Studs) -> Resistance:
    """QRd of a headed stud (2008 O.4; 2024 L.4)."""
    return _stud(case, replace(studs, count=1, spacing=None))


@lru_cache(maxsize=1024)
def _stud(case: CompositeCase, studs: Studs) -> Resistance:
    slab, edition, s = case.slab, case.steel.edition, case.sheet()
    if slab.rib_height and studs.diameter > _THICKEST_IN_DECK:
        raise NotCovered(note("studs over 19 mm in diameter on a steel deck"))
    Acs = s("Acs", pi * s("dcs", studs.diameter, "mm") ** 2 / 4, "mm²", "π·{dcs}²/4")
    crushing = 0.5 * Acs * sqrt(slab.fck * case.Ec) / γcs
    s("QRd,c", crushing, "N", "0.5·{Acs}·√({fck}·{Ec})/{γcs}")
    Rg, Rp = _reductions(slab, studs, edition)
    shearing = s("Rg", Rg) * s("Rp", Rp) * Acs * s("fucs", studs.fu, "MPa") / γcs
    s("QRd,s", shearing, "N", "{Rg}·{Rp}·{Acs}·{fucs}/{γcs}")
    modes = {"QRd,c": note("crushing of the concrete at a stud"), "QRd,s": note("shear of a stud")}
    mode = modes[s.least("QRd", list(modes))]
    return s.resistance(case.clause("4"), mode, (), edition == 2008 and bool(slab.rib_height))


def _reductions(slab: Slab, studs: Studs, edition: Edition) -> tuple[float, float]:
    """Rg and Rp. A rib of unknown width takes the lesser of each."""
    if not slab.rib_height:
        return 1.0, 1.0 if edition == 2008 else 0.75
    bF = slab.rib_width or 0.0
    if slab.ribs == "along":
        return 1.0 if bF >= 1.5 * slab.rib_height else 0.85, 0.75
    emh = (bF - studs.diameter) / 2 if studs.emh is None else studs.emh
    return (1.0, 0.85, 0.70)[min(studs.per_row, 3) - 1], 0.75 if emh >= 50 else 0.60


def channel_connector(
    *, tf: float, tw: float, length: float, slab: Slab, edition: Edition = 2024
) -> Resistance:
    """QRd of a rolled channel, at least 75 mm high, in a solid slab. `tf` is the mean thickness."""
    require_positive(tf=tf, tw=tw, length=length)
    if slab.rib_height:
        raise NotCovered(note("channel connectors on a steel deck"))
    s = Sheet()
    area = (s("tfcs", tf, "mm") + 0.5 * s("twcs", tw, "mm")) * s("Lcs", length, "mm")
    stress = sqrt(s("fck", slab.fck, "MPa") * s("Ec", slab.modulus(edition), "MPa"))
    formula = "0.3·({tfcs} + 0.5·{twcs})·{Lcs}·√({fck}·{Ec})/{γcs}"
    s("QRd", 0.3 * area * stress / s("γcs", γcs), "N", formula)
    return s.resistance("O.4" if edition == 2008 else "L.4", note("channel connector"), (), True)


def pitch_limits(slab: Slab, diameter: float) -> tuple[float, float]:
    """The least and the greatest distance between rows of studs, in mm."""
    most = 8 * slab.thickness
    return (4 if slab.rib_height else 6) * diameter, min(most, 915.0) if slab.ribs_across else most


def layout_check(case: CompositeCase, studs: Studs, spacing: float) -> Check:
    """The worst of the limits on the studs' pitch, height and diameter (2024 L.2.6 and L.4).

    A single line of studs is taken to stand over the web, where the flange may be of any thickness.
    """
    slab, dcs = case.slab, studs.diameter

    def size(symbol: str, value: float) -> Step:
        return Step(symbol, value, "mm")

    closest, widest = pitch_limits(slab, dcs)
    shortest = max(4 * dcs, slab.rib_height + 40 if slab.rib_height else 0.0)
    pairs = [
        (size("s,min", closest), size("s", spacing)),
        (size("s", spacing), size("s,max", widest)),
        (size("hcs", studs.height or shortest), size("hcs,max", max(slab.thickness - _COVER, 1))),
    ]
    if studs.height:
        pairs.append((size("hcs,min", shortest), size("hcs", studs.height)))
    if studs.per_row > 1:
        pairs.append((size("dcs", dcs), size("dcs,max", 2.5 * case.tf)))
        pairs.append((size("bf,min", (4 * studs.per_row - 3) * dcs), size("bf", case.bf)))
    return Sheet().worst_limit("stud_layout", case.clause("4"), pairs)
