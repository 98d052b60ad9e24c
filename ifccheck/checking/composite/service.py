"""A composite span in service: its deflection, and the stress in its bottom flange."""

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.diagrams import Array
from ifccheck.base.messages import _
from ifccheck.checking.composite.stages import Diagrams
from ifccheck.model.loading import Deflection
from nbr8800 import Check, CompositeBeam, Stages, Step

# About how much more a moment stresses the bare steel than the composite section.
_ON_BARE_STEEL = 1.4


class Service:
    """One span, of whose cases the shares `wet` act before curing, on steel of inertia `Ix`."""

    def __init__(self, diagrams: Diagrams, wet: Array, Ix: float, shored: bool) -> None:
        self.diagrams, self.wet, self._Ix = diagrams, wet, Ix
        factors = diagrams.span.service.matrix
        # The slab cracks over a support, so the composite span is taken as a simple one.
        later = diagrams.sag(diagrams.free, Ix)
        first = later if shored else diagrams.sag(diagrams.M, Ix)
        variable = factors * ~diagrams.permanent
        lasting = np.minimum(variable, diagrams.ψ2)
        self._parts = np.array(
            [
                (factors * wet) @ first,
                (factors * (diagrams.permanent - wet)) @ later,
                lasting @ later,
                (variable - lasting) @ later,
            ]
        )

    def deflection(
        self, beam: CompositeBeam, bare: Deflection, camber: float, shrinkage: bool
    ) -> Check:
        """Against the limit of the `bare` steel's deflection."""
        short, long = (self._Ix / beam.inertia(lasting) for lasting in (False, True))
        total = np.tensordot([long if beam.shored else 1.0, long, long, short], self._parts, 1)
        row, station = np.unravel_index(total.argmax(), total.shape)
        on_steel = Stages(*self._parts[:, row, station].tolist())
        whole = replace(beam, length=self.diagrams.length) if shrinkage else beam
        steps = whole.deflection(on_steel, camber, shrinkage)
        δ = max(steps[-1].value, 0.0)
        steps += (
            Step("δlim", bare.limit, "mm", bare.rule),
            Step("δ/δlim", δ / bare.limit, "", "{δ}/{δlim}"),
        )
        name, unsure = self.diagrams.span.service.names[row], bare.provisional or shrinkage
        clause = f"{beam.case.clause('1.2')}, {bare.clause}"
        ratio = steps[-1].value
        return Check(
            "deflection", clause, name, δ, bare.limit, "mm", ratio, "deflection", unsure, steps
        )

    def lift(self, bare: Deflection) -> Deflection | None:
        """How far the span rises, if a combination lifts it. The slab is then no help."""
        total = self._parts.sum(axis=0)
        if total.min() > -0.01 * bare.limit:
            return None
        name = self.diagrams.span.service.names[int(total.min(axis=1).argmin())]
        return replace(bare, combination=name, along_y=float(-total.min()), along_x=0.0)

    @property
    def before_curing(self) -> tuple[float, float]:
        """The greatest moment that stays in the bare steel: characteristic, and by design."""
        diagrams = self.diagrams
        each = (diagrams.together, diagrams.span.ultimate.matrix)
        characteristic, design = (float(((f * self.wet) @ diagrams.M).max()) for f in each)
        return characteristic, design

    def stress(self, beam: CompositeBeam) -> Check:
        """Every variable action is taken whole, which no rare combination exceeds."""
        diagrams, wet = self.diagrams, self.wet
        table = diagrams.span.ultimate
        factors = (diagrams.together if beam.case.compact else table.matrix) * ~diagrams.erection
        shares = (wet, diagrams.permanent - wet, ~diagrams.permanent)
        parts = np.array([(factors * share) @ diagrams.M for share in shares])
        total = np.tensordot([_ON_BARE_STEEL, 1.0, 1.0], parts, 1)
        row, station = np.unravel_index(total.argmax(), total.shape)
        MGa, MG, MQ = parts[:, row, station].tolist()
        name = _("characteristic loads") if beam.case.compact else table.names[row]
        return beam.check_stress(MGa, MG, MQ, name)
