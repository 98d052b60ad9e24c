"""The forces and deflections of one member under its own characteristic loads."""

from collections.abc import Iterator, Mapping
from functools import cache, partial

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.beam import End, UnitBeam, unit_beams
from ifccheck.analysis.combinations import (
    Combinations,
    combine,
)
from ifccheck.analysis.deflection import span_deflections
from ifccheck.analysis.demands import Span, checks_local_forces, span_loading
from ifccheck.analysis.diagrams import Array, Forces
from ifccheck.analysis.effective_length import flexural_factor
from ifccheck.analysis.flange_bracing import braced_at
from ifccheck.analysis.member_loads import Attitude, Resolved, attitude_of, load_faults, resolve
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.design_values import DesignValues
from ifccheck.fields.field import Value
from ifccheck.model.loading import Loading, merged
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from nbr8800 import Section
from nbr8800.base.steel import E

_ENDS: Mapping[str, tuple[End, End]] = {
    "simple": ("pinned", "pinned"),
    "cantilever": ("fixed", "free"),
    "fixed": ("fixed", "fixed"),
    "propped": ("fixed", "pinned"),
}
_LARGEST_LOAD = 1e15  # N; far past any structure, and far from overflow
_SLACK_SLENDERNESS = 200
_NO_LOADING = Loading()


class MemberSolver:
    """Solves the members of one run, each by itself, and remembers what they share."""

    def __init__(self, config: Config) -> None:
        self._config = config
        self._combine = cache(partial(combine, config=config))
        self._solved: dict[object, Loading] = {}

    def analyse(self, member: Member) -> Loading:
        """The demands that a member's loads put on it; none while its section is not known."""
        match, length = member.identity.section, member.length
        if not (member.inputs.loads and match and match.section and length):
            return _NO_LOADING
        if faults := tuple(load_faults(member, length)):
            return Loading(reasons=faults)
        attitude = attitude_of(member, match.section)
        inputs = member.inputs
        loads = tuple(replace(load, source="") for load in inputs.loads)
        key = match.section, length, attitude, loads, tuple(inputs.design.items())
        if key not in self._solved:
            self._solved[key] = self._solve(member, match.section, length, attitude)
        loading = self._solved[key]
        if not inputs.demands:
            return loading
        # The diagram's Cb says nothing of the design forces that the user gave besides.
        return replace(loading, inferred={n: v for n, v in loading.inferred.items() if n != "Cb"})

    def _solve(
        self, member: Member, section: Section, length: float, attitude: Attitude
    ) -> Loading:
        design = member.inputs.design
        loads = resolve(member, section, length, attitude)
        if not loads.total < _LARGEST_LOAD:
            message = _("A load is too large to be real. Check its value and unit.")
            return Loading(reasons=(Reason("bad_value", message),))
        combinations = self._combine(loads.cases)
        if combinations.reasons:
            return Loading(reasons=combinations.reasons)

        assumptions = [*combinations.assumptions, *_assumptions(member, loads, attitude)]
        if _is_slack_tie(section, length, loads):
            loads = replace(loads, x=np.zeros_like(loads.x), y=np.zeros_like(loads.y))
            assumptions.append(_("The tie is taken to hang: its weight does not bend it."))
        parts = [
            self._supported(ends, design, section, length, attitude, loads, combinations)
            for ends in _end_conditions(design, loads)
        ]
        if len(parts) > 1:
            assumptions.append(
                _("FixedEnd is not given, so the worse of the two ends is taken as fixed.")
            )
            parts.sort(
                key=lambda part: max((abs(d.MxSd) + d.MySd for d in part.demands), default=0)
            )
            parts[0] = replace(parts[0], diagrams=())
        warnings = (*combinations.warnings, *_warnings(member, attitude))
        inferred = {}
        if loads.points and checks_local_forces(design):
            inferred["ForceDistance"] = length * min(loads.points[0], 1 - loads.points[-1])
        common = Loading(inferred=inferred, assumptions=tuple(assumptions), warnings=warnings)
        return merged(common, *parts)

    def _supported(
        self,
        ends: tuple[End, End],
        design: Mapping[str, Value],
        section: Section,
        length: float,
        attitude: Attitude,
        loads: Resolved,
        combinations: Combinations,
    ) -> Loading:
        cantilever = "free" in ends
        major, minor = unit_beams(*ends, loads.points, int(_number(design, "SagRods", 0)))
        tension = _tension(major, loads, _held_at_start(ends, loads, attitude))
        forces = _forces(major, minor, loads, tension, length, combinations.ultimate.matrix)
        unbraced = braced_at((), length)
        try:
            compressed = forces.N.min() < 0
            Lx, Ly = (_buckling_length(design, axis, length) if compressed else 0 for axis in "xy")
        except ValueError as error:
            return Loading(reasons=(Reason("bad_value", str(error)),))
        axial = not loads.bent and (bool(loads.axial.any()) or attitude.upright)
        span = Span(
            section,
            design,
            unbraced,
            unbraced,
            Lx,
            Ly,
            cantilever,
            attitude.up,
            end_moments=None if "fixed" in ends else (0.0, 0.0),
            secondary=axial and not cantilever,
        )
        strength = span_loading(span, forces, combinations.ultimate, self._config.edition)
        if "Use" not in design and axial:
            remark = _("Deflection is not checked: the member is loaded only along its axis.")
            return merged(strength, Loading(assumptions=(remark,)))
        along_y, along_x = _deflections(major, minor, loads, section, length)
        service = span_deflections(
            design,
            along_y,
            along_x,
            length,
            combinations,
            self._config,
            cantilever=cantilever,
            upright=attitude.upright,
            up=attitude.up,
        )
        return merged(strength, service)


def _number(design: Mapping[str, Value], name: str, default: float) -> float:
    value = design.get(name)
    return value if isinstance(value, float) else default


def _is_slack_tie(section: Section, length: float, loads: Resolved) -> bool:
    slender = section.shape in ("rod", "bar") and length > _SLACK_SLENDERNESS * section.rmin
    return slender and not loads.bent and loads.pulled


def _end_conditions(design: Mapping[str, Value], loads: Resolved) -> list[tuple[End, End]]:
    """One way round or, if FixedEnd is not given and matters, both."""
    ends = _ENDS[str(design.get("Support", "simple"))]
    if design.get("FixedEnd") == "end":
        return [ends[::-1]]
    lopsided = set(loads.points) - {0.5} or ("free" in ends and loads.z.any())
    if "FixedEnd" not in design and ends[0] != ends[1] and lopsided:
        return [ends, ends[::-1]]
    return [ends]


def _held_at_start(ends: tuple[End, End], loads: Resolved, attitude: Attitude) -> bool:
    """Which end takes the loads along the axis: a fixed one, a tie's upper one, or the lower."""
    if "free" in ends:
        return ends[0] == "fixed"
    return (attitude.z > 0) != loads.pulled


def _tension(beam: UnitBeam, loads: Resolved, held_at_start: bool) -> Array:
    at_start = loads.z.sum(axis=1) * held_at_start - loads.axial
    tension: Array = at_start[:, None] - loads.z @ beam.passed
    return tension


def _forces(
    major: UnitBeam, minor: UnitBeam, loads: Resolved, tension: Array, length: float, factors: Array
) -> Forces:
    y, x = factors @ loads.y, factors @ loads.x
    Vy = y @ major.V
    return Forces(
        major.z * length,
        N=factors @ tension,
        Vy=Vy,
        Vx=x @ minor.V,
        Mx=y @ major.M * length,
        My=x @ minor.M * length,
        F=abs(y[:, 1:]).max(axis=1, initial=0.0),
        R=np.maximum(abs(Vy[:, 0]), abs(Vy[:, -1])),
    )


def _deflections(
    major: UnitBeam, minor: UnitBeam, loads: Resolved, section: Section, length: float
) -> tuple[Array, Array]:
    """Each case's deflection along y and x. An angle's product of inertia couples the two."""
    Ix, Iy, Ixy = section.Ix, section.Iy, section.Ixy
    flexibility = length**3 / (E * (Ix * Iy - Ixy**2))
    y, x = loads.y @ major.w * flexibility, loads.x @ minor.w * flexibility
    return Iy * y - Ixy * x, Ix * x - Ixy * y


def _buckling_length(design: Mapping[str, Value], axis: str, length: float) -> float:
    """The length for B1. A K above 1 stands for sway, which nothing else here accounts for."""
    K = flexural_factor(DesignValues(design), axis, length)
    return max(K, 1.0) * _number(design, f"L{axis}", length)


def _assumptions(member: Member, loads: Resolved, attitude: Attitude) -> Iterator[str]:
    design = member.inputs.design
    if "Support" not in design:
        yield _("Support is not given, so the member is simply supported.")
    elif design["Support"] != "simple" and loads.x.any():
        yield _("The supports are taken to fix the member about both axes of its section.")
    if any(place is None for load in member.inputs.loads for _force, place in load.points):
        yield _("A point load without PointAt acts at mid-span.")
    if not attitude.known and not attitude.upright:
        yield _(
            "The geometry does not show how the section is turned; its web is taken as upright."
        )
    if attitude.x:
        yield _("The section is turned, so gravity is resolved into both of its axes.")
    if attitude.z and design.get("Support") != "cantilever":
        yield (
            _("The upper end takes all of the load along the member.")
            if loads.pulled
            else _("The lower end takes all of the load along the member.")
        )
    if loads.bent:
        yield _("Loads pass through the shear centre, and do not twist the member.")


def _warnings(member: Member, attitude: Attitude) -> Iterator[str]:
    for load in member.inputs.loads:
        if attitude.upright and load.action != "wind" and (load.line or load.area):
            yield _(
                "Load case {case} is a gravity load, so it runs down this upright member as "
                "compression. Only wind acts across an upright member.",
                case=load.case,
            )
