"""The sagging length of a composite beam."""

from collections.abc import Mapping

from msgspec import Struct
from msgspec.structs import replace

from nbr8800.base.sheet import against
from nbr8800.base.steel import Steel
from nbr8800.base.trace import Check, Edition, Resistance, Step
from nbr8800.base.validation import require_not_negative, require_one_of, require_positive
from nbr8800.base.verdict import Verdict
from nbr8800.composite.case import CompositeCase, composite_case
from nbr8800.composite.connectors import layout_check, stud
from nbr8800.composite.deflection import Stages, staged_deflection
from nbr8800.composite.elastic import LONG, effective_inertia, elastic_moment, stress_check
from nbr8800.composite.interaction import degree_check, full_force
from nbr8800.composite.parts import Slab, Studs
from nbr8800.composite.plastic import plastic_moment
from nbr8800.composite.slab_shear import SlabShear, slab_shear
from nbr8800.sections.section import Section


class CompositeBeam(Struct, frozen=True):
    """A steel I under a slab, over the `length` (mm) between its points of no moment.

    An `inverted` section has the slab on its -y side. Shear, hogging and the stage before the
    concrete has cured are the bare steel's: check those with `Member`. Every combination takes
    the resistance factors of a normal one.
    """

    section: Section
    steel: Steel
    length: float
    slab: Slab
    studs: Studs
    edition: Edition = 2024
    shored: bool = False
    inverted: bool = False

    def __post_init__(self) -> None:
        require_one_of(self.edition, (2008, 2024))
        require_positive(length=self.length)
        # What the rules do not cover is refused here, and not at the first check.
        stud(self.case, self.studs)

    @property
    def case(self) -> CompositeCase:
        return composite_case(self.section, self.steel, self.slab, self.edition, self.inverted)

    @property
    def degree(self) -> float:
        """The degree of interaction, which is 1 if that is full."""
        case = self.case
        return min(self.studs.count * stud(case, self.studs).value / full_force(case), 1.0)

    def resistances(self) -> Mapping[str, Resistance]:
        """QRd of one stud, and MRd in sagging: plastic, or elastic if the web is semi-compact."""
        case = self.case
        QRd = stud(case, self.studs)
        moment = plastic_moment if case.compact else elastic_moment
        return {"QRd": QRd, "MRd": moment(case, self.studs.count, QRd)}

    def check(self, MSd: float, combination: str = "") -> Verdict:
        """Bending under the sagging moment `MSd` (N·mm), and the studs' number and layout."""
        require_not_negative(MSd=MSd)
        case, studs, found = self.case, self.studs, self.resistances()
        bending = against("composite_bending", combination, "MSd", MSd, found["MRd"])
        used = bending.utilization
        connection = degree_check(
            case, studs.count, found["QRd"], self.length, self.shored, used, combination
        )
        spacing = studs.spacing or self.length / 2 * studs.per_row / studs.count
        return Verdict((bending, connection, layout_check(case, studs, spacing)))

    def studs_for(self, MSd: float) -> float:
        """The connectors, not rounded, with which MRd is `MSd`; at most those that it has."""
        low, high = 0.0, self.studs.count
        for _halving in range(10):
            studs = replace(self.studs, count=(low + high) / 2)
            if replace(self, studs=studs).resistances()["MRd"].value >= MSd:
                high = studs.count
            else:
                low = studs.count
        return high

    def check_stress(self, MGa: float, MG: float, MQ: float, combination: str = "") -> Check:
        """The bottom flange of an unshored beam, under moments from before curing and after it.

        `MG` is permanent and `MQ` variable. They are of the rare service combination if the web is
        compact, and design values if it is semi-compact.
        """
        return stress_check(self.case, self.degree, (MGa, MG, MQ), combination)

    def inertia(self, long_term: bool = False) -> float:
        """Ief, in mm⁴."""
        s = self.case.sheet()
        s("ηi", self.degree)
        return effective_inertia(s, self.case, LONG if long_term else "")

    def deflection(
        self, on_steel: Stages, camber: float = 0.0, shrinkage: bool = False
    ) -> tuple[Step, ...]:
        """Steps that end in the deflection (mm), with creep and less the camber."""
        require_not_negative(camber=camber)
        shrinks = self.length if shrinkage else 0.0
        return staged_deflection(self.case, self.degree, on_steel, self.shored, camber, shrinks)

    def slab_shear(
        self, b1: float | None = None, Lm: float | None = None, inner: float = 0.0
    ) -> SlabShear:
        """On a plane `inner` from the axis, on the side whose width is `b1` (half, if not given).

        `Lm` runs from the greatest moment to no moment, and is half the length if not given.
        """
        force = self.degree * full_force(self.case)
        return slab_shear(self.case, force, Lm or self.length / 2, b1 or self.slab.width / 2, inner)
