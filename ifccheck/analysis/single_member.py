"""The forces and deflections of one member under its own characteristic loads."""

from collections.abc import Mapping
from functools import cache, partial

import numpy as np
from msgspec.structs import replace

from ifccheck.analysis.beam import End, UnitBeam, unit_beams
from ifccheck.analysis.cold_formed.demands import Part, cold_formed_loading
from ifccheck.analysis.cold_formed.zones import Bay, zones_of
from ifccheck.analysis.combinations import (
    Combinations,
    combine,
)
from ifccheck.analysis.deflection import span_deflections
from ifccheck.analysis.demands import checks_local_forces, span_loading
from ifccheck.analysis.diagrams import Array, Forces
from ifccheck.analysis.effective_length import amplified_length
from ifccheck.analysis.flange_bracing import braced_at
from ifccheck.analysis.member_loads import (
    Attitude,
    Resolved,
    attitude_of,
    either_way,
    is_slack_tie,
    load_assumptions,
    load_faults,
    load_warnings,
    resolve,
    too_large,
)
from ifccheck.analysis.sections import (
    is_cold_formed,
    known_senses,
    leans_either_way,
    product_of_inertia,
)
from ifccheck.analysis.unbraced import Span
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.field import Value
from ifccheck.model.loading import Loading, SpanByCase, greatest_bending, merged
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
        if reasons := too_large(loads):
            return Loading(reasons=reasons)
        combinations = self._combine(loads.cases, cold=is_cold_formed(section))
        if combinations.reasons:
            return Loading(reasons=combinations.reasons)

        assumptions = list(combinations.assumptions)
        if "Support" not in design:
            assumptions.append(_("Support is not given, so the member is simply supported."))
        assumptions += load_assumptions(member, loads, attitude)
        if is_slack_tie(section, length, loads):
            loads = replace(loads, x=np.zeros_like(loads.x), y=np.zeros_like(loads.y))
            assumptions.append(_("The tie is taken to hang: its weight does not bend it."))
        conditions, ways = _end_conditions(design, loads), [loads]
        if len(conditions) > 1:
            assumptions.append(
                _("FixedEnd is not given, so the worse of the two ends is taken as fixed.")
            )
        if leans_either_way(section, design, attitude.sure) and loads.x.any() and loads.y.any():
            ways.append(replace(loads, x=-loads.x))
            assumptions.append(either_way())
        parts = [
            self._supported(ends, design, section, length, attitude, way, combinations)
            for ends in conditions
            for way in ways
        ]
        if len(parts) > 1:
            parts.sort(key=greatest_bending)
            parts[:-1] = (replace(part, diagrams=()) for part in parts[:-1])
        warnings = (*combinations.warnings, *load_warnings(member, attitude))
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
        Ixy = product_of_inertia(section, design)
        coupling = Ixy / section.Ix if minor is not major else 0.0
        beams = major, minor, coupling
        forces = _forces(*beams, loads, tension, length, combinations.ultimate.matrix)
        unbraced = braced_at((), length)
        try:
            compressed = forces.N.min() < 0
            Lx, Ly = (amplified_length(design, axis, length) if compressed else 0 for axis in "xy")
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
        moments, edition = None, self._config.edition
        if is_cold_formed(section):
            zones = zones_of(forces, [Bay(0.0, length, cantilever)])
            strength = cold_formed_loading(
                [Part(span, forces, zones)],
                combinations.ultimate,
                edition,
                oriented=attitude.oriented,
                purlin=loads.bent and not (attitude.upright or loads.axial.any()),
            )
            My = _across(loads.x, loads.y, minor.M, major.M, coupling)
            moments = np.array([loads.y @ major.M, My]) * length
        else:
            strength = span_loading(span, forces, combinations.ultimate, edition)
        if design.get("Composite") or "Vibration" in design:
            Mx, Vy = loads.y @ major.M * length, loads.y @ major.V
            tables = combinations.ultimate.table, combinations.service.table
            by_case = SpanByCase(loads.cases, forces.z, Mx, Vy, *tables, cantilever)
            strength = replace(strength, spans=(by_case,))
        if "Use" not in design and axial:
            remark = _("Deflection is not checked: the member is loaded only along its axis.")
            return merged(strength, Loading(assumptions=(remark,)))
        along_y, along_x = _deflections(*beams, loads, section, Ixy, length)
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
            moments=moments,
            signed=known_senses(section, attitude.oriented, attitude.up),
        )
        return merged(strength, service)


def _number(design: Mapping[str, Value], name: str, default: float) -> float:
    value = design.get(name)
    return value if isinstance(value, float) else default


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
    major: UnitBeam,
    minor: UnitBeam,
    coupling: float,
    loads: Resolved,
    tension: Array,
    length: float,
    factors: Array,
) -> Forces:
    y, x = factors @ loads.y, factors @ loads.x
    Vy = y @ major.V
    return Forces(
        major.z * length,
        N=factors @ tension,
        Vy=Vy,
        Vx=_across(x, y, minor.V, major.V, coupling),
        Mx=y @ major.M * length,
        My=_across(x, y, minor.M, major.M, coupling) * length,
        F=abs(y[:, 1:]).max(axis=1, initial=0.0),
        R=np.maximum(abs(Vy[:, 0]), abs(Vy[:, -1])),
    )


def _across(x: Array, y: Array, propped: Array, plain: Array, coupling: float) -> Array:
    """An effect across the web, from the unit beam's with and without the sag rods.

    A load along y moves the section as one of −y·Ixy/Ix along x would, and the rods resist that
    too. `coupling` is Ixy/Ix.
    """
    effect: Array = x @ propped
    return effect + coupling * (y @ (plain - propped)) if coupling else effect


def _deflections(
    major: UnitBeam,
    minor: UnitBeam,
    coupling: float,
    loads: Resolved,
    section: Section,
    Ixy: float,
    length: float,
) -> tuple[Array, Array]:
    """Each case's deflection along y and x. The product of inertia couples the two."""
    Ix, Iy = section.Ix, section.Iy
    flexibility = length**3 / (E * (Ix * Iy - Ixy**2))
    y = loads.y @ major.w * flexibility
    x = _across(loads.x, loads.y, minor.w, major.w, coupling) * flexibility
    return Iy * y - Ixy * x, Ix * x - Ixy * y
