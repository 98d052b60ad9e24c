"""Given forces that can be checked, and are unlikely to be all that was meant, or in their unit."""

from collections.abc import Iterator, Sequence

from ifccheck.base.messages import _
from ifccheck.fields.likely_units import unlikely
from ifccheck.fields.lookup import field_named
from ifccheck.model.member import Member
from ifccheck.model.standards import Design
from nbr8800 import Check, Demand

# No design misses by this many times; a unit does.
_ABSURD = 25.0
_FORCE_OF = {
    "tension": "NtSd",
    "compression": "NcSd",
    "bending_x": "MxSd",
    "composite_bending": "MxSd",
    "bending_y": "MySd",
    "shear_y": "VySd",
    "shear_x": "VxSd",
    "torsion": "TSd",
}


def shear_alone(member: Member, demands: Sequence[Demand]) -> tuple[str, ...]:
    """A beam that has shear bends: its moment was left out, or lost on the way."""
    shear = 0.0
    for one in demands:
        if one.MxSd or one.MySd:
            return ()
        shear = max(shear, one.VySd, one.VxSd, one.RSd, one.FSd / 2)
    if not shear or not member.length:
        return ()
    message = _(
        "It has a shear or a force across it and no moment, so its bending is not checked. Under "
        "a uniform load, that shear comes with {moment:.1f} kN·m. Give MxSd or MySd.",
        moment=shear * member.length / 4e6,
    )
    return (message,)


def absurd_forces(member: Member, design: Design, checks: Sequence[Check]) -> Iterator[str]:
    """The likely unit of each given force that is far past what the section could be meant for."""
    for check in checks:
        if check.utilization > _ABSURD and (name := _FORCE_OF.get(check.id)):
            # What buckling takes off a resistance says nothing of the force's unit.
            moduli = {"NcSd": design.section.A, "MxSd": design.section.Wx}
            most = max(check.resistance, moduli.get(name, 0.0) * design.steel.fy / 2)
            force = max(abs(getattr(demand, name)) for demand in member.inputs.demands)
            if force > _ABSURD * most:
                yield unlikely(field_named(name), force, 3 * most)
