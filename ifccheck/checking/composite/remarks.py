"""What is said of a composite beam: its studs, its slab's bars, and what was taken for granted."""

import math
from collections.abc import Iterator, Sequence

from ifccheck.base.messages import _
from ifccheck.checking.composite.description import Description
from ifccheck.checking.composite.sagging import Sagging
from ifccheck.checking.composite.spans import Built
from ifccheck.checking.composite.studs import Layout
from ifccheck.model.member import Floor
from ifccheck.model.results import CompositeResult
from nbr8800 import Check, CompositeBeam, effective_width

_ROUNDED = 1.03  # a stated size may exceed the measured one by this ratio
_OF_EVERY_BEAM = (
    *("Composite", "SlabThickness", "Deck", "RibHeight", "fck", "EffectiveWidth", "Shored"),
    *("StudDiameter", "StudCount", "StudSpacing", "StudsPerRow", "StudHeight", "StudFu"),
)


def always_applied(built: Built) -> Iterator[str]:
    """The design values that count whatever the beam's forces."""
    yield from _OF_EVERY_BEAM
    slab = built.description.slab
    if built.design.edition == 2024:
        yield "Aggregate"
    if slab.rib_height:
        yield from ("RibWidth", "RibSpacing", "Ribs")
    if slab.ribs_across:
        yield "StudEmh"
    if built.description.sides == (built.stated.get("TributaryWidth"), 0.0):
        yield "TributaryWidth"


def summary(
    built: Built,
    beams: Sequence[tuple[Sagging, CompositeBeam]],
    layout: Layout,
    needed: Layout | None,
) -> tuple[CompositeResult, list[str], list[str]]:
    """The result, with the least of each value among the spans; its assumptions; its warnings."""
    described, stated = built.description, built.stated
    shears = [beam.slab_shear(described.wider_side(span.Le), span.Lm) for span, beam in beams]
    given = not stated.keys().isdisjoint(("StudCount", "StudSpacing"))
    result = CompositeResult(
        slab_thickness=described.slab.thickness,
        rib_height=described.slab.rib_height,
        effective_width=round(min(beam.slab.width for _span, beam in beams), 1),
        fck=described.slab.fck,
        shored=described.shored,
        stud_diameter=described.stud.diameter,
        studs=layout.count,
        studs_per_row=layout.per_row,
        studs_stated=given,
        studs_needed=needed.count if needed else None,
        degree=min(beam.degree for _span, beam in beams),
        reinforcement=round(max(shear.As for shear in shears) * 1000),
    )
    said = [
        _(
            "The slab is not checked. Across the beam it needs {area:.2f} cm²/m of CA-50 bars for "
            "the studs' shear, by a provisional formula.",
            area=result.reinforcement / 100,
        ),
        _("The studs are taken as evenly spaced over {length:.2f} m.", length=layout.length / 1000),
        _("Once it has cured, the slab braces the top flange."),
    ]
    if built.design.edition == 2024 and "Aggregate" not in stated:
        said.append(_("Aggregate is not given: granite or gneiss was taken."))
    warned = list(_of_studs(result, needed))
    if any(shear.vSd > shear.most for shear in shears):
        warned.append(
            _("The studs' shear exceeds what the slab's concrete can take, whatever its bars.")
        )
    if layout.per_row == 1 and described.stud.diameter > 2.5 * beams[0][1].case.tf:
        warned.append(_("The flange is thin for these studs: weld them right over the web."))
    if stated.get("EffectiveWidth", 0.0) > result.effective_width * 1.001:
        warned.append(
            _(
                "EffectiveWidth exceeds a quarter of the sagging length: {width:.2f} m was taken.",
                width=result.effective_width / 1000,
            )
        )
    return result, said, warned


def _of_studs(result: CompositeResult, needed: Layout | None) -> Iterator[str]:
    def studs(count: int, per_row: int) -> str:
        size = _("{count} studs of {size:g} mm", count=count, size=result.stud_diameter)
        return size if per_row == 1 else _("{studs}, {count} to a row", studs=size, count=per_row)

    if result.studs_stated and needed:
        yield _(
            "Its studs do not serve. It needs {studs}.", studs=studs(needed.count, needed.per_row)
        )
    elif needed:
        yield _(
            "No studs are stated. It needs {studs}, and its verdict holds only if it has them. "
            "Give StudCount or StudSpacing.",
            studs=studs(needed.count, needed.per_row),
        )
    elif not result.studs_stated:
        yield _(
            "No studs are stated, and no number of them is enough. It was checked with {studs}.",
            studs=studs(result.studs, result.studs_per_row),
        )


def against_the_model(floor: Floor, built: CompositeResult, Le: float) -> Iterator[str]:
    """A stated slab wins, but one value is often given to a whole floor, edge beams included."""
    if floor.partial:
        yield _("The model has no concrete slab on all of this beam. The stated one was taken.")
    shown = effective_width(Le, *floor.sides) if floor.sides and not floor.alone else math.inf
    if built.effective_width > shown * _ROUNDED:
        yield _(
            "The EffectiveWidth stated was taken, but the model shows only {width:.2f} m.",
            width=shown / 1000,
        )
    if floor.thickness and built.slab_thickness > floor.thickness * _ROUNDED and not floor.ribbed:
        yield _(
            "The SlabThickness stated was taken, but the model shows only {value:g} mm.",
            value=floor.thickness,
        )


def of_span(built: Built, span: Sagging, deflects: bool) -> Iterator[str]:
    """About a span under loads."""
    if span.continuous:
        yield _(
            "The moments of a continuous beam are found with the steel's own stiffness, and "
            "hogging is checked on the bare steel."
        )
    if deflects and not built.stated.get("Shrinkage"):
        yield _("Creep triples the modular ratio. Shrinkage is not added to it; see Shrinkage.")


def camber_hints(built: Built, checks: Sequence[Check]) -> Iterator[str]:
    """The camber that would mend a deflection, where the wet concrete alone sags it so far."""
    for check in checks if "Camber" not in built.stated else ():
        wet = next((step.value for step in check.steps if step.symbol == "δGa"), 0.0)
        if (
            check.fails
            and not built.description.shored
            and 0 < check.demand - check.resistance < wet
        ):
            yield _(
                "No Camber is given. One of {camber:g} mm would mend its deflection.",
                camber=math.ceil(check.demand - check.resistance),
            )


def slab_left_out(described: Description) -> str:
    return _(
        "The permanent loads seem to leave out the slab's weight, {weight:.2f} kN/m², which is "
        "not added to them.",
        weight=described.weight * 1000,
    )
