"""A span's diagrams by load case, and the share of each case that acts before curing."""

import re
from collections.abc import Collection, Mapping
from functools import cached_property

import numpy as np

from ifccheck.analysis.diagrams import Array, moments_at
from ifccheck.base.messages import _
from ifccheck.checking.composite.description import Description
from ifccheck.fields.spelling import loose
from ifccheck.model.labels import case_label, portuguese_case
from ifccheck.model.loading import Deflection, SpanByCase
from nbr8800.actions import ACTIONS
from nbr8800.base.steel import E

_STEPS = 96  # stretches to a span: its half, thirds and eighths fall on stations
_SLAB_ACTIONS = ("cast_in_place", "precast", "factory_made", "factory_made_with_additions")
_MODELLED = "other_weight"  # the frame's case for the slabs and walls that are drawn
_NEARLY = 0.8  # share of a slab's weight: a load this great is taken to be that slab
_SAME_SPAN = 0.1  # share of a span by which two measures of it may differ
_SLIGHT = 0.05  # share of a span's greatest moment or shear: less is rounding, or a fitting


class Diagrams:
    """`M` is by case and station, and is positive in sagging; the section's top is `up`."""

    def __init__(self, span: SpanByCase, up: int) -> None:
        self.span, self.up, self.length = span, up, float(span.z[-1])
        self.z = np.union1d(np.linspace(0, self.length, _STEPS + 1).round(3), span.z.round(3))
        self.M = moments_at(span.z, span.Mx, span.Vy, self.z) * up
        actions = [ACTIONS[case.action] for case in span.cases]
        self.permanent = np.array([action.permanent for action in actions])
        self.erection = np.array([action.situation == "construction" for action in actions])
        self.ψ2 = np.array([action.psi[2] if action.psi else 0.0 for action in actions])

    @cached_property
    def free(self) -> Array:
        """The moments of the same loads on a simple span."""
        share = self.z / self.length
        free: Array = self.M - self.M[:, :1] * (1 - share) - self.M[:, -1:] * share
        return self.M if self.span.cantilever else free

    @property
    def root(self) -> int:
        """The station at which a cantilever is held: 0 or -1."""
        return 0 if abs(self.M[:, 0]).sum() > abs(self.M[:, -1]).sum() else -1

    @cached_property
    def together(self) -> Array:
        """Each set of cases that some ultimate combination has, as a row of ones and zeros."""
        return np.unique(self.span.ultimate.matrix != 0, axis=0).astype(float)

    @cached_property
    def point_loads(self) -> Array:
        """The places, between the ends, at which the shear jumps."""
        span = self.span
        V = span.ultimate.matrix @ span.Vy
        jumps = abs(np.diff(V)).max(axis=0) > _SLIGHT * abs(V).max()
        places = span.z[:-1][jumps & (np.diff(span.z) < 1e-3)]
        inner: Array = places[abs(places - self.length / 2) < (0.5 - _SLIGHT) * self.length]
        return inner

    def sag(self, M: Array, Ix: float) -> Array:
        """The deflection (mm) from the chord, downwards, under moments by case and station."""
        h = np.diff(self.z)
        turn = np.cumsum((M[:, :-1] + M[:, 1:]) * h / 2, axis=1)
        before = np.pad(turn[:, :-1], ((0, 0), (1, 0)))
        rise = np.cumsum(before * h + (2 * M[:, :-1] + M[:, 1:]) * h**2 / 6, axis=1)
        rise = np.pad(rise, ((0, 0), (1, 0)))
        sag: Array = (rise[:, -1:] * self.z / self.length - rise) / (E * Ix)
        return sag

    def as_line(self, shares: Array) -> float:
        """The uniform load (N/mm) that bends the span as much as these shares of the cases do."""
        greatest = abs((self.together * shares) @ self.free).max()
        return float(greatest * (2 if self.span.cantilever else 8) / self.length**2)

    def is_span_of(self, deflection: Deflection) -> bool:
        """Whether a deflection may be this span's. Spans of one length are not told apart."""
        alike = abs(deflection.span - self.length) < _SAME_SPAN * self.length
        return alike and deflection.cantilever == self.span.cantilever

    def of_action(self, *actions: str) -> Array:
        return np.array([case.action in actions for case in self.span.cases], dtype=float)


def wet_shares(
    diagrams: Diagrams,
    beam: Description,
    areas: Mapping[str, float],
    pointed: Collection[str],
    named: str | None,
) -> tuple[Array, list[str]]:
    """The share of each case that acts before the concrete has cured, and how that was found.

    `areas` are the member's own loads per area, by case, and the cases that are `pointed`
    have point loads of its own. `named` is its BeforeCuring.
    """
    if named is not None:
        return np.maximum(diagrams.of_action("steel"), _named(diagrams, named)), []
    shares, said = _of_the_slab(diagrams, beam, areas)
    points = np.array([case.name in pointed for case in diagrams.span.cases])
    joists = points * diagrams.of_action("dead")
    if (points * diagrams.of_action(*_SLAB_ACTIONS)).any() or (joists <= shares).all():
        return shares, [said]
    more = _(
        "Dead point loads may be joists that bring the slab, so their cases act before curing too. "
        "BeforeCuring names the cases that do."
    )
    return np.maximum(shares, joists), [said, more]


def _of_the_slab(
    diagrams: Diagrams, beam: Description, areas: Mapping[str, float]
) -> tuple[Array, str]:
    cases, steel = diagrams.span.cases, diagrams.of_action("steel")
    pressures = {**diagrams.span.pressures, **areas}
    modelled = np.array([case.name == _MODELLED for case in cases])
    slab = np.maximum(diagrams.of_action(*_SLAB_ACTIONS), modelled)
    dead = diagrams.of_action("dead") * ~modelled
    spread = dead * [case.name in pressures for case in cases]
    on_floor = sum(
        pressures[n] for n in {c.name for c, on in zip(cases, spread, strict=True) if on}
    )
    width = beam.spacing or beam.width(diagrams.length)
    # What is drawn may be walls alone, on a floor whose dead load includes the slab.
    own = slab * ~modelled if on_floor and _MODELLED not in pressures else slab
    if diagrams.as_line(own) >= _NEARLY * beam.concrete * width:
        return steel + slab, _(
            "The steel and the concrete act before curing, and other dead loads after it."
        )
    share = 1.0
    if on_floor >= _NEARLY * beam.concrete:
        dead, share = spread, beam.weight / on_floor
    elif beam.spacing and not len(diagrams.point_loads) and (line := diagrams.as_line(dead)):
        share = beam.weight * beam.spacing / line
    if share >= 1:
        return steel + slab + dead, _(
            "All the dead load is taken to act before curing. To tell the slab from the rest, give "
            "its case the Action cast_in_place, or name it in BeforeCuring."
        )
    return steel + slab + dead * share, _(
        "Of the dead load, the slab's {weight:.2f} kN/m² is taken to act before curing.",
        weight=beam.weight * 1000,
    )


def _named(diagrams: Diagrams, text: str) -> Array:
    cases = diagrams.span.cases
    known = {loose(c.name): c.name for c, on in zip(cases, diagrams.permanent, strict=True) if on}
    names = {loose(name): name.strip() for name in re.split(r"[;,+]", text) if name.strip()}
    labels = {loose(portuguese_case(name)): key for key, name in known.items()}
    names = {key if key in known else labels.get(key, key): name for key, name in names.items()}
    if unknown := [name for key, name in names.items() if key not in known]:
        message = _(
            "BeforeCuring names {name}, which is no permanent load case of this beam: {cases}.",
            name=unknown[0],
            cases=", ".join(map(case_label, known.values())),
        )
        raise ValueError(message)
    shares: Array = diagrams.permanent * [float(loose(case.name) in names) for case in cases]
    return shares
