"""The sizes of a series that may serve as a composite beam. Quick bounds rule the others out."""

from collections.abc import Callable

import nbr8800
from ifccheck.checking.sizing.rolled import Candidate
from ifccheck.model.checked import Workings
from ifccheck.model.results import CompositeResult
from nbr8800 import Check, NotCovered, Slab, Stages, Studs

# A lighter section takes a little off the moments and the deflections, with its own weight.
_LIGHTER = 0.9
_PLENTY = Studs(diameter=19, count=1e4)
_STAGES = ("δa,Ga", "δa,G", "δa,ψ2Q", "δa,Q")


def carrying(
    workings: Workings, design: nbr8800.Member, built: CompositeResult
) -> Callable[[Candidate], bool]:
    """A test of whether another section possibly carries the beam, at full interaction."""
    checks = {check.id: check for check in workings.checks}
    MSd, wet = checks["composite_bending"].demand * _LIGHTER, checks.get("construction")
    bare = wet.demand * _LIGHTER if wet and wet.unit == "N·mm" else 0.0
    floor, stated = workings.member.floor, workings.member.inputs.design
    # The width that the result has is the least of its spans'.
    several = len(workings.loading.spans) > 1 or bool(floor and floor.rests)
    slab = Slab(
        thickness=built.slab_thickness,
        rib_height=built.rib_height,
        width=design.length / 4 if several else built.effective_width,
        fck=built.fck,
        aggregate=str(stated.get("Aggregate", "granite")),
    )
    deflection = None if "bending_x" in checks else checks.get("deflection")
    camber = stated.get("Camber")

    def carries(other: Candidate) -> bool:
        if other.bounds[2] < bare:
            return False
        try:
            beam = nbr8800.CompositeBeam(
                other.section, other.grade.steel, 1.0, slab, _PLENTY, design.edition, built.shored
            )
        except NotCovered:
            return False
        if not other.section.symmetric_x:
            return True
        if beam.resistances()["MRd"].value < MSd:
            return False
        if deflection is None:
            return True
        on_steel = _on_steel(deflection, _LIGHTER * design.section.Ix / other.section.Ix)
        least = beam.deflection(on_steel, camber if isinstance(camber, float) else 0.0)[-1]
        return least.value <= deflection.resistance

    return carries


def _on_steel(deflection: Check, scale: float) -> Stages:
    steps = {step.symbol: step.value for step in deflection.steps}
    return Stages(*(scale * steps.get(symbol, 0.0) for symbol in _STAGES))
