"""The forces that a member is checked for: the given ones, joined to the computed ones."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

import nbr14762
from ifccheck.analysis.sections import is_sheeted
from ifccheck.base.messages import _
from ifccheck.checking.gradients import Gradients, governing_cb
from ifccheck.checking.incidental import without_incidentals
from ifccheck.checking.program_forces import SecondOrder, column_lengths
from ifccheck.fields.field import Value
from ifccheck.model.inputs import AXIAL, BENDING, acting_forces, stated_forces, with_forces
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member
from ifccheck.model.standards import Design
from nbr8800 import Demand, b1, euler_load


class Forces(Struct, frozen=True, eq=False):
    """A member fails by its `demands`. It passes only if it also resists the `overruled` ones,
    which a part of the forces has replaced, and the `bounds` of `Inputs`."""

    demands: tuple[Demand, ...]
    overruled: tuple[Demand, ...] = ()
    bounds: tuple[Demand, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    Cb: float | None = None  # that of the greatest moment, if every demand has its own

    def shown(self, design: Design | None) -> Design | None:
        """The member whose resistances are listed."""
        return replace(design, Cb=self.Cb) if design and self.Cb else design


def forces_on(member: Member, loading: Loading, design: Design | None, in_frame: bool) -> Forces:
    """A member's own loads are checked beside the forces given. The frame's give way to them."""
    inputs, computed = member.inputs, loading.demands
    if design is None or not inputs.demands:
        return Forces(inputs.demands + computed)
    given, overruled, bounds = inputs.demands, inputs.overruled, inputs.bounds
    said: tuple[str, ...] = ()
    if is_sheeted(design.section, inputs.design):
        given, overruled, bounds = (
            _on_the_free_flange(demands, inputs.design, computed)
            for demands in (given, overruled, bounds)
        )
    elif computed or "LbBottom" in inputs.design:
        longest = (
            max([design.length, *(demand.Lb or 0.0 for demand in computed)]) if computed else None
        )
        given, overruled, bounds = (
            _braced(demands, design, inputs.design, longest)
            for demands in (given, overruled, bounds)
        )
        if "LbBottom" in inputs.design and any(demand.MxSd for demand in given):
            said = (_("A given MxSd may compress either flange: Lb and LbBottom both apply."),)
    forces = _of_a_program(Forces(given, overruled, bounds, said), member, design, bool(computed))
    if not computed:
        return forces

    given, bounds, said = forces.demands, forces.bounds, forces.assumptions
    stated, acting = stated_forces(inputs), acting_forces(computed)
    left_out = {
        combination: [
            name for name in acting if name not in inputs.stated_forces.get(combination, stated)
        ]
        for combination in {demand.combination for demand in (*given, *bounds)}
    }
    missing = [name for name in acting if any(name in names for names in left_out.values())]
    if all(demand.secondary for demand in computed) and stated.isdisjoint(BENDING):
        given = tuple(replace(demand, secondary=True) for demand in given)
    demands = given + _completed(given, computed, left_out, design)
    bounds += _completed(bounds, computed, left_out, design)
    if missing:
        said += (_completed_remark(missing),)
    if not in_frame:
        return Forces(demands + computed, overruled, bounds, said, forces.warnings)
    replaced = [name for name in acting if name in stated]
    if missing and replaced:
        overruled += computed
    if replaced:
        said += (
            _("Given, and so not taken from the frame: {forces}.", forces=", ".join(replaced)),
        )
    warnings = (*_lower(given, computed, replaced), *_less_braced(given, computed))
    return Forces(demands, overruled, bounds, said, forces.warnings + warnings)


def _of_a_program(forces: Forces, member: Member, design: Design, has_computed: bool) -> Forces:
    """With the Cb of its diagrams; and then with B1 and sway, if they are sums of load cases."""
    given, bounds, said = forces.demands, forces.bounds, forces.assumptions
    inputs, warnings, Cb = member.inputs, forces.warnings, None
    if any(bar.joints[0] for bar in inputs.bars):
        given, bounds, left_out = without_incidentals(design, given, bounds)
        said += left_out
    if inputs.moments and not (has_computed or is_sheeted(design.section, inputs.design)):
        gradients = Gradients(inputs.moments, design, inputs.design)
        given, bounds = gradients.on(given), gradients.on(bounds)
        said, warnings = said + gradients.assumptions, gradients.warnings
        Cb = governing_cb(given)
    if inputs.program and inputs.program.combined:
        growth = SecondOrder(
            inputs.program,
            (*given, *bounds),
            lambda axis, NSd: _growth(design, axis, 0.0, NSd),
            column_lengths(member, design),
        )
        given, bounds = growth.on(given), growth.on(bounds) + growth.swaying(given, bounds)
        said, warnings = said + growth.assumptions, warnings + growth.warnings
    return Forces(given, forces.overruled, bounds, said, warnings, Cb)


def _on_the_free_flange(
    demands: Sequence[Demand], stated: Mapping[str, Value], computed: Sequence[Demand]
) -> tuple[Demand, ...]:
    """Given forces under sheeting. Their moments have no place, so they may be at a support."""
    zones = {demand.zone for demand in computed if demand.MxSd}
    ends = stated.get("EndsX", "pinned-pinned") != "pinned-pinned"
    zone: Literal["simple", "support"] | None = "simple" if zones or "Support" in stated else None
    if ends or stated.get("Support", "simple") != "simple" or not zones <= {"simple"}:
        zone = "support"
    span = max((demand.span for demand in computed if demand.span), default=None)
    Lb, Cb = stated.get("LbBottom"), stated.get("Cb", 1.0 if computed else None)
    if Lb is None:
        Lb = max([span or 0.0, *(demand.Lb or 0.0 for demand in computed)]) or None
    return tuple(replace(one, zone=zone, span=span, Lb=Lb, Cb=Cb) for one in demands)


def _braced(
    demands: Sequence[Demand], design: Design, stated: Mapping[str, Value], longest: float | None
) -> tuple[Demand, ...]:
    """Given forces, for each flange that may govern: their moments have no sense and no place.

    So what an analysis found of braces and of the moment diagram does not serve them: they
    take the `longest` unbraced length, which is None if there was no analysis.
    """
    Lb, Cb, LbBottom = design.Lb, design.Cb, stated.get("LbBottom")
    if Lb is None or (longest and "Lb" not in stated):
        Lb = max(longest or design.length, Lb or 0.0)
    if Cb is None or (longest and "Cb" not in stated):
        Cb = 1.0
    if design.Lb is None and isinstance(design, nbr14762.Member):
        # NBR 14762 then takes the lengths of column buckling, with their factors.
        Ly, Lz = (design.length if L is None else L for L in (design.Ly, design.Lz))
        Lb = max(Lb, design.Ky * Ly, design.Kz * Lz)
    flanges = [(Lb, Cb)]
    if isinstance(LbBottom, float) and LbBottom:
        # A stated Cb goes with Lb, unless that flange is braced throughout.
        bottom = LbBottom, Cb if Lb in (0.0, LbBottom) else min(Cb, 1.0)
        if bottom[1] == Cb:
            flanges = [max(flanges[0], bottom)]
        else:
            flanges.append(bottom)
    return tuple(
        replace(demand, Lb=length, Cb=factor)
        for demand in demands
        for length, factor in (flanges if demand.MxSd else flanges[:1])
    )


def _completed(
    given: Sequence[Demand],
    computed: Sequence[Demand],
    left_out: Mapping[str, Sequence[str]],
    design: Design,
) -> tuple[Demand, ...]:
    """Each given demand with each computed one, which has what its combination has `left_out`."""
    found = (
        _together(one, other, missing, design)
        for one in given
        if (missing := left_out[one.combination])
        for other in computed
    )
    return tuple(dict.fromkeys(found))


def _together(given: Demand, computed: Demand, missing: Sequence[str], design: Design) -> Demand:
    both = replace(
        with_forces(given, computed, missing),
        combination=computed.combination,
        exceptional=computed.exceptional,
    )
    if not (given.MxSd or given.MySd):
        both = replace(both, end_moments=computed.end_moments, secondary=computed.secondary)
    if "MxSd" in missing:
        Mx = both.MxSd * _growth(design, "x", computed.NcSd, both.NcSd)
        both = replace(both, MxSd=Mx, Lb=computed.Lb, Cb=computed.Cb, signed=computed.signed)
        both = replace(both, zone=computed.zone, span=computed.span)
    if "MySd" in missing:
        My = both.MySd * _growth(design, "y", computed.NcSd, both.NcSd)
        both = replace(both, MySd=My, signed_y=computed.signed_y)
    return both


def _growth(design: Design, axis: str, included: float, NSd: float) -> float:
    """B1 for NSd, with Cm = 1, over that for the compression which a moment has `included`.

    At Ne the member fails in compression, whatever its moments.
    """
    section = design.section
    L, K, inertia = (
        (design.Lx, design.Kx, section.Ix) if axis == "x" else (design.Ly, design.Ky, section.Iy)
    )
    length = max(K, 1.0) * (design.length if L is None else L)
    if NSd <= included or not length:
        return 1.0
    Ne = euler_load(section.Imin if section.Ixy else inertia, length)
    return b1(NSd, Ne, 1.0) / b1(included, Ne, 1.0) if NSd < Ne else 1.0


def _completed_remark(missing: Sequence[str]) -> str:
    return _(
        "Not given, and so taken from the analysis to act with the given forces: {forces}.",
        forces=", ".join(missing),
    )


def _less_braced(given: Sequence[Demand], computed: Sequence[Demand]) -> Iterator[str]:
    """A stated Lb serves a given moment, whose sense is not known; the frame knows its own."""
    used, found = (
        max((one.Lb for one in each if one.MxSd and one.Lb is not None), default=None)
        for each in (given, computed)
    )
    if used is not None and found is not None and found > 1.01 * used:
        yield _(
            "The MxSd given is checked with Lb = {used:.2f} m, though the frame compresses a "
            "flange that is unbraced over {found:.2f} m. Give LbBottom if that moment may "
            "compress it.",
            used=used / 1000,
            found=found / 1000,
        )


def _lower(
    given: Sequence[Demand], computed: Sequence[Demand], names: Sequence[str]
) -> Iterator[str]:
    for name in names:
        own, found = (max(abs(getattr(one, name)) for one in each) for each in (given, computed))
        if name in (*AXIAL, *BENDING, "VySd") and own < 0.9 * found:
            unit, factor = ("kN·m", 1e-6) if name in BENDING else ("kN", 1e-3)
            yield _(
                "The {force} given is {given:.4g} {unit}; the frame has {found:.4g} {unit}.",
                force=name,
                given=own * factor,
                found=found * factor,
                unit=unit,
            )
