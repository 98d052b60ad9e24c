"""The forces and deflections of beams of one span, many at a time."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial
from itertools import repeat
from typing import Literal

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ifccheck.analysis.beam import End, UnitBeam, unit_beams
from ifccheck.analysis.cold_formed.demands import Flanges, Part, cold_formed_loading, flanges_of
from ifccheck.analysis.cold_formed.zones import Bay, zones_of
from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.deflection import DeflectedSpan, Service, deflections_of, service_of
from ifccheck.analysis.demands import LoadedSpan, span_loadings
from ifccheck.analysis.diagrams import Array, Forces
from ifccheck.analysis.effective_length import amplified_length
from ifccheck.analysis.flange_bracing import Bracing
from ifccheck.analysis.member_loads import Attitude, Resolved, components
from ifccheck.analysis.sections import is_cold_formed, known_senses, product_of_inertia
from ifccheck.analysis.stacks import in_groups
from ifccheck.analysis.unbraced import Span
from ifccheck.base.messages import _
from ifccheck.config import Config
from ifccheck.fields.field import Value
from ifccheck.model.loading import Loading, SpanByCase
from ifccheck.model.reason import Reason
from nbr8800 import Edition, Section
from nbr8800.base.steel import E

# The forces of a rolled beam or of a cold-formed one; or why it is refused.
_Strength = LoadedSpan | Part | Loading


class Beam(Struct, frozen=True, eq=False):
    """A member, held and loaded in one way. It is `axial` if loaded only along its axis.

    `major` and `minor` are its unit beam without and with any sag rods. Where it has rods, the
    `coupling` is Ixy/Ix.
    """

    ends: tuple[End, End]
    design: Mapping[str, Value]
    section: Section
    length: float
    attitude: Attitude
    loads: Resolved
    combinations: Combinations
    major: UnitBeam
    minor: UnitBeam
    Ixy: float
    coupling: float
    cantilever: bool
    axial: bool
    service: Service


def beam_of(
    ends: tuple[End, End],
    design: Mapping[str, Value],
    section: Section,
    length: float,
    attitude: Attitude,
    loads: Resolved,
    combinations: Combinations,
) -> Beam:
    rods, cantilever = design.get("SagRods"), "free" in ends
    major, minor = unit_beams(*ends, loads.points, int(rods) if isinstance(rods, float) else 0)
    Ixy = product_of_inertia(section, design)
    coupling = Ixy / section.Ix if minor is not major else 0.0
    axial = not loads.bent and (attitude.upright or any(loads.axial))
    service = service_of(design, cantilever, attitude.upright, is_cold_formed(section))
    given = ends, design, section, length, attitude, loads, combinations
    return Beam(*given, major, minor, Ixy, coupling, cantilever, axial, service)


def beam_loadings(beams: Sequence[Beam], config: Config) -> list[tuple[Loading, Loading]]:
    """Each beam's demands, and its deflections."""
    solved = in_groups(beams, _kind, _rows, partial(_solved, config=config))
    rolled = [strength for strength, _service in solved if isinstance(strength, LoadedSpan)]
    cold = [strength for strength, _service in solved if isinstance(strength, Part)]
    demands, flanges = iter(span_loadings(rolled, config.edition)), iter(flanges_of(cold))
    found = []
    for beam, (strength, service) in zip(beams, solved, strict=True):
        if isinstance(strength, Part):
            loading = _cold_formed(beam, strength, next(flanges), config.edition)
        else:
            loading = next(demands) if isinstance(strength, LoadedSpan) else strength
        if (beam.design.get("Composite") or "Vibration" in beam.design) and not loading.reasons:
            loading = replace(loading, spans=(_by_case(beam),))
        found.append((loading, service))
    return found


def _kind(beam: Beam) -> Hashable:
    return beam.combinations, beam.major.M.shape, not beam.coupling, beam.service, beam.axial


def _rows(beam: Beam) -> int:
    return len(beam.combinations.ultimate.names)


class _Alike:
    """Beams of one kind. Every array has the beam as its first index."""

    def __init__(self, beams: list[Beam]) -> None:
        self.beams = beams
        self._x, self._y, self._z = components([beam.loads for beam in beams])
        self._length = _column([beam.length for beam in beams])

    def forces(self) -> tuple[list[Forces], list[bool]]:
        """Those of the ultimate combinations, and whether any of them compresses the beam."""
        factors, length = self.beams[0].combinations.ultimate.matrix, self._length
        y, x, N = factors @ self._y, factors @ self._x, factors @ self._tension()
        (Vy, Vx), (Mx, My) = self._effects("V", y, x), self._effects("M", y, x)
        z = np.array([beam.major.z for beam in self.beams]) * length[:, 0]
        F = abs(y[:, :, 1:]).max(axis=2, initial=0.0)
        R = np.maximum(abs(Vy[:, :, 0]), abs(Vy[:, :, -1]))
        forces = map(Forces, z, N, Vy, Vx, Mx * length, My * length, repeat(None), F, R)
        return list(forces), (N.min(axis=(1, 2)) < 0).tolist()

    def moments(self) -> Array:
        """Mx and My (second index) of each case."""
        return np.stack(self._effects("M", self._y, self._x), axis=1) * self._length[:, None]

    def deflections(self) -> tuple[Array, Array]:
        """Each case's deflection along y and x. The product of inertia couples the two."""
        stiffness = [(one.section.Ix, one.section.Iy, one.Ixy, one.length) for one in self.beams]
        flexibility = _column([L**3 / (E * (Ix * Iy - Ixy**2)) for Ix, Iy, Ixy, L in stiffness])
        Ix, Iy, Ixy, _L = np.array(stiffness).T[:, :, None, None]
        y, x = (w * flexibility for w in self._effects("w", self._y, self._x))
        return Iy * y - Ixy * x, Ix * x - Ixy * y

    def _tension(self) -> Array:
        axial = np.array([beam.loads.axial for beam in self.beams])
        held = np.array(list(map(_held_at_start, self.beams)))
        at_start = self._z.sum(axis=2) * held[:, None] - axial
        passed = np.array([beam.major.passed for beam in self.beams])
        tension: Array = at_start[:, :, None] - self._z @ passed
        return tension

    def _effects(self, name: Literal["V", "M", "w"], y: Array, x: Array) -> tuple[Array, Array]:
        """One effect along the web and across it, from the unit beams' without and with sag rods.

        A load along y moves the section as one of −y·Ixy/Ix along x would, and the rods resist
        that too.
        """
        plain = propped = np.array([getattr(beam.major, name) for beam in self.beams])
        if any(beam.minor is not beam.major for beam in self.beams):
            propped = np.array([getattr(beam.minor, name) for beam in self.beams])
        across = x @ propped
        if self.beams[0].coupling:
            across += _column([beam.coupling for beam in self.beams]) * (y @ (plain - propped))
        return y @ plain, across


def _column(values: list[float]) -> Array:
    return np.array(values)[:, None, None]


def _held_at_start(beam: Beam) -> bool:
    """Which end takes the loads along the axis: a fixed one, a tie's upper one, or the lower."""
    if beam.cantilever:
        return beam.ends[0] == "fixed"
    return (beam.attitude.z > 0) != beam.loads.pulled


def _solved(beams: list[Beam], config: Config) -> Iterator[tuple[_Strength, Loading]]:
    """The forces and the deflections of beams of one kind."""
    alike = _Alike(beams)
    for beam, forces, compressed, service in zip(
        beams, *alike.forces(), _service(alike, config), strict=True
    ):
        try:
            span = _span(beam, compressed)
        except ValueError as error:
            yield Loading(reasons=(Reason("bad_value", str(error)),)), Loading()
            continue
        if beam.service.cold:
            zones = zones_of(forces, [Bay(0.0, beam.length, beam.cantilever)])
            yield Part(span, forces, zones), service
        else:
            yield LoadedSpan(span, forces, beam.combinations.ultimate), service


def _span(beam: Beam, compressed: bool) -> Span:
    design, length = beam.design, beam.length
    unbraced = Bracing(((0.0, length, length),), placed=True)
    return Span(
        beam.section,
        design,
        unbraced,
        unbraced,
        amplified_length(design, "x", length) if compressed else 0,
        amplified_length(design, "y", length) if compressed else 0,
        beam.cantilever,
        beam.attitude.up,
        end_moments=None if "fixed" in beam.ends else (0.0, 0.0),
        secondary=beam.axial and not beam.cantilever,
    )


def _cold_formed(beam: Beam, part: Part, flanges: Flanges, edition: Edition) -> Loading:
    loads, attitude = beam.loads, beam.attitude
    return cold_formed_loading(
        [part],
        beam.combinations.ultimate,
        edition,
        oriented=attitude.oriented,
        purlin=loads.bent and not (attitude.upright or any(loads.axial)),
        flanges=[flanges],
    )


def _by_case(beam: Beam) -> SpanByCase:
    loads, major, length, combinations = beam.loads, beam.major, beam.length, beam.combinations
    y = components([loads])[1, 0]
    Mx, Vy = y @ major.M * length, y @ major.V
    tables = combinations.ultimate.table, combinations.service.table
    return SpanByCase(loads.cases, major.z * length, Mx, Vy, *tables, beam.cantilever)


def _service(alike: _Alike, config: Config) -> list[Loading]:
    beams, first = alike.beams, alike.beams[0]
    if first.axial and not first.service.stated:
        remark = _("Deflection is not checked: the member is loaded only along its axis.")
        return [Loading(assumptions=(remark,))] * len(beams)
    spans = [
        DeflectedSpan(one.design, one.length, one.cantilever, one.attitude.up) for one in beams
    ]
    if first.service.cold:
        signed = (
            known_senses(one.section, one.attitude.oriented, one.attitude.up) for one in beams
        )
        spans = [
            replace(span, moments=moments, signed=senses)
            for span, moments, senses in zip(spans, alike.moments(), signed, strict=True)
        ]
    return deflections_of(spans, alike.deflections, first.service, first.combinations, config)
