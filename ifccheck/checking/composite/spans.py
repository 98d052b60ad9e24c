"""The checks of a composite beam that depend on its studs."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

import nbr8800
from ifccheck.checking.composite.description import Description
from ifccheck.checking.composite.sagging import Sagging
from ifccheck.checking.composite.service import Service
from ifccheck.checking.composite.studs import Layout
from ifccheck.checking.deflection import deflection_check
from ifccheck.model.loading import Deflection
from nbr8800 import Check, CompositeBeam, Demand
from nbr8800.composite.interaction import point_load_check
from nbr8800.limit_states.combined import Acting, interaction_check

# No mix of a floor's loads has a smaller factor, since its steel alone takes 1.25.
_LEAST_FACTOR = 1.3


class Built(Struct, frozen=True, eq=False):
    """What the spans of one beam share. The slab is on the section's `up` side."""

    design: nbr8800.Member
    description: Description
    stated: Mapping[str, Any]
    up: int


class CompositeSpan:
    """One sagging length. Under loads, it has its `service` and the `bare` steel's deflections.

    Where loads do not give its greatest moment, that `before` curing is known as a characteristic
    and a design value.
    """

    def __init__(
        self,
        built: Built,
        sagging: Sagging,
        service: Service | None = None,
        bare: Sequence[Deflection] = (),
        before: tuple[float, float] | None = None,
    ) -> None:
        self.sagging, self._built = sagging, built
        self.service, self._bare, self._before = service, bare, before

    def beam(self, layout: Layout) -> CompositeBeam:
        design, described, sagging = self._built.design, self._built.description, self.sagging
        return CompositeBeam(
            design.section,
            design.steel,
            sagging.Le,
            replace(described.slab, width=described.width(sagging.Le)),
            layout.studs(described.stud, sagging.Lm),
            design.edition,
            described.shored,
            self._built.up < 0,
        )

    def strength(self, layout: Layout, demands: Sequence[Demand]) -> Iterator[Check]:
        """Under `demands` whose MxSd, of either sign, is sagging."""
        beam, most = self.beam(layout), self.sagging.most
        moments = [min(abs(one.MxSd), most) for one in demands]
        MSd = max(moments, default=0.0)
        name = demands[moments.index(MSd)].combination if demands else ""
        verdict = beam.check(MSd, name)
        yield from verdict.checks
        MRd = verdict["composite_bending"].basis[0]
        for demand, M in zip(demands, moments, strict=True):
            if demand.NcSd or demand.NtSd or demand.MySd:
                yield self._interaction(demand, ("MxSd", M, MRd))
        if MSd > self._steel_alone:
            yield from self._point_loads(beam, layout, MSd, name)
        if not beam.shored and self.service:
            yield self.service.stress(beam)
        if not beam.shored and self._before:
            MGa = self._before[0] if beam.case.compact else self._before[1]
            whole = MSd / _LEAST_FACTOR if beam.case.compact else MSd
            yield beam.check_stress(MGa, max(whole - MGa, 0.0), 0.0, name)

    def deflections(self, layout: Layout) -> Iterator[Check]:
        if not (self.service and self._bare):
            return
        stated, design = self._built.stated, self._built.design
        least = min(self._bare, key=lambda one: one.limit)
        more = stated.get("Camber", 0.0), stated.get("Shrinkage", False)
        staged = self.service.deflection(self.beam(layout), least, *more)
        if self.sagging.continuous:
            # Both exceed the true deflection: the simple composite span, and the continuous steel.
            steel = deflection_check(self._bare, design)
            staged = min(staged, steel, key=lambda check: check.utilization)
        yield staged
        if lift := self.service.lift(least):
            yield deflection_check([lift], design)

    def _interaction(self, demand: Demand, sagging: Acting) -> Check:
        """The standard has no expression for a composite beam, so that of the steel is borrowed."""
        known = self._built.design.resistances()

        def acting(*forces: str) -> list[Acting]:
            found = [(f, abs(getattr(demand, f)), known[f.replace("Sd", "Rd")]) for f in forces]
            force, size, resistance = max(found, key=lambda one: one[1] / one[2].value)
            return [(force, size, resistance)] if size else []

        moments = [sagging, *acting("MySd")]
        check = interaction_check(demand.combination, acting("NcSd", "NtSd"), moments)
        return replace(check, provisional=True)

    def _point_loads(
        self, beam: CompositeBeam, layout: Layout, MSd: float, name: str
    ) -> Iterator[Check]:
        Ma = self._steel_alone
        loads = [(at, share * MSd) for at, share in self.sagging.loads if share * MSd > Ma]
        if not loads:
            return
        needed = beam.studs_for(MSd)
        for distance, MP in loads:
            yield point_load_check(beam.case, needed, layout.within(distance), (MSd, MP, Ma), name)

    @cached_property
    def _steel_alone(self) -> float:
        unit = Demand(MxSd=self._built.up, Lb=0.0, signed=True)
        checks = self._built.design.check(unit).checks
        return next((one.resistance for one in checks if one.id == "bending_x"), 0.0)
