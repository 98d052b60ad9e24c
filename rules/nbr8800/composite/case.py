"""What every composite clause starts from: the steel, the slab on it, and their symbols."""

from functools import lru_cache
from math import sqrt

from msgspec import Struct

from nbr8800.base.sheet import Givens, Sheet
from nbr8800.base.steel import E, Steel
from nbr8800.base.trace import Edition, NotCovered, Step, note
from nbr8800.composite.parts import Slab
from nbr8800.sections.case import Case, Options, case_of
from nbr8800.sections.section import Section

γc, γcs = 1.40, 1.25


class CompositeCase(Struct, frozen=True, eq=False):
    """`bf` and `tf` are of the flange under the slab; `d1` is the depth of the steel's centroid.

    `flanges` is the area of the other flange over that one's. `fc` is the stress block's.
    """

    steel: Case
    slab: Slab
    bf: float
    tf: float
    d1: float
    flanges: float
    Ec: float
    fyd: float
    fc: float
    known: Givens

    @property
    def compact(self) -> bool:
        return has_compact_web(self.steel.section, self.steel.fy)

    def sheet(self) -> Sheet:
        """A blank sheet whose formulas may name the steel's and the slab's values."""
        return Sheet(self.known)

    def clause(self, number: str) -> str:
        """A clause of the annex, which has another letter in each edition."""
        return self.steel.clause("O.", "L.") + number

    def strengths(self, s: Sheet) -> None:
        """Record fyd and fc."""
        s("fyd", self.fyd, "MPa", "{fy}/{γa1}")
        s("fc", self.fc, "MPa", "0.85·{ηc}·{fck}/{γc}")


def has_compact_web(section: Section, fy: float) -> bool:
    """Whether the web lets a composite section become plastic."""
    return section.h / section.tw <= 3.76 * sqrt(E / fy)


@lru_cache(maxsize=1024)
def composite_case(
    section: Section, steel: Steel, slab: Slab, edition: Edition, inverted: bool
) -> CompositeCase:
    """The shared case. An `inverted` section has the slab on its -y side."""
    case = case_of(section, steel, edition, Options(), False)
    _require_covered(case, slab)
    plates = (section.b, section.tf), (section.b_bottom, section.tf_bottom)
    (bf, tf), (b2, tf2) = plates[::-1] if inverted else plates
    d1 = section.yg if inverted else section.d - section.yg
    Ec = slab.modulus(edition)
    ηc = min((40 / slab.fck) ** (1 / 3), 1.0) if edition == 2024 else 1.0
    lengths = {"b": slab.width, "tc": slab.tc, "hF": slab.rib_height, "bf": bf, "tf": tf, "d1": d1}
    known = Givens(
        *case.known.steps.values(),
        *(Step(symbol, value, "mm") for symbol, value in lengths.items()),
        Step("fck", slab.fck, "MPa"),
        Step("Ec", Ec, "MPa"),
        Step("ηc", ηc),
        Step("γc", γc),
        Step("γcs", γcs),
    )
    fyd, fc = case.fy / case.γa1, 0.85 * ηc * slab.fck / γc
    return CompositeCase(case, slab, bf, tf, d1, b2 * tf2 / (bf * tf), Ec, fyd, fc, known)


def _require_covered(case: Case, slab: Slab) -> None:
    section = case.section
    if section.shape != "I":
        raise NotCovered(note("a composite beam whose steel section is not an I"))
    if section.h / section.tw > 5.70 * case.s:
        raise NotCovered(note("a composite beam with a slender web, h/tw above 5.70·√(E/fy)"))
    if not 20 <= slab.fck <= 50:
        raise NotCovered(note("concrete with fck = {fck:g} MPa, outside 20 to 50", fck=slab.fck))
    if slab.rib_height and (slab.rib_height > 75 or slab.tc < 50 or (slab.rib_width or 50) < 50):
        raise NotCovered(
            note(
                "a steel deck with ribs over 75 mm high or under 50 mm wide, or with less than "
                "50 mm of concrete above them"
            )
        )
