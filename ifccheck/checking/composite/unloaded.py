"""The stage before curing of a beam that has design forces, and no loads to go by."""

from msgspec import Struct
from msgspec.structs import replace

from ifccheck.base.messages import _
from ifccheck.checking.composite import construction
from ifccheck.checking.composite.construction import Wet
from ifccheck.checking.composite.spans import Built
from ifccheck.model.member import Floor
from ifccheck.model.reason import Reason
from nbr8800.base.steel import resistance_factors
from nbr8800.composite.case import has_compact_web

# The least factor of a construction combination, which turns its moment into a greatest weight.
_LEAST_FACTOR = 1.15


class Stage(Struct, frozen=True, eq=False):
    """The bare steel's check, and the `moments` that stay in it: characteristic, and by design.

    It rests on the design values `applied`; or else there are `reasons` for not knowing it.
    """

    wet: Wet
    moments: tuple[float, float] | None = None
    applied: tuple[str, ...] = ()
    reasons: tuple[Reason, ...] = ()


def stated_stage(built: Built) -> Stage | None:
    """Under the beam's ConstructionMoment, if it has one."""
    if (MSd := built.stated.get("ConstructionMoment")) is None:
        return None
    return Stage(_under(built, MSd), (MSd / _LEAST_FACTOR, MSd), ("ConstructionMoment",))


def stage_under_forces(built: Built, floor: Floor, span: float, MSd: float) -> Stage:
    """As stated; else under the slab, if its width is known; else under all of `MSd`."""
    design, described = built.design, built.description
    if stage := stated_stage(built):
        return stage
    girder = bool(floor.carries) and floor.ribs == "along"
    if described.spacing and ("TributaryWidth" in built.stated or not girder):
        moments = construction.uniform_moments(design, described, span)
        said = _(
            "Before curing, the beam is taken to carry its weight and {width:.2f} m of slab, of "
            "{weight:.2f} kN/m², on a simple span. Give ConstructionMoment if it carries more.",
            width=described.spacing / 1000,
            weight=described.weight * 1000,
        )
        wet = _under(built, moments[1], said, uniform=True)
        return Stage(wet, moments, ("TributaryWidth",))
    said = _("The moment before curing is not known, so the bare steel takes all of MxSd.")
    wet, fy = _under(built, MSd, said), design.steel.fy
    if wet.reasons:
        return Stage(wet)
    # A semi-compact web asks that the stages together do not yield the flange.
    yields = MSd > design.section.Wx * fy / resistance_factors(False)[0]
    if wet.check and not wet.check.fails and (has_compact_web(design.section, fy) or not yields):
        return Stage(wet)
    message = _(
        "The beam is not shored, and design forces do not tell what the bare steel carries before "
        "the concrete cures. Give ConstructionMoment, TributaryWidth or Shored in NBR8800_Design."
    )
    return Stage(Wet(None), reasons=(Reason("out_of_scope", message),))


def _under(built: Built, MSd: float, *said: str, uniform: bool = False) -> Wet:
    given = built.design, built.stated, built.description
    wet = construction.under_moment(*given, MSd, built.up, uniform=uniform)
    return replace(wet, assumed=(*said, *wet.assumed))
