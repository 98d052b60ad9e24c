"""The bare steel of an unshored beam, while it carries the wet concrete and those who place it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

import nbr8800
from ifccheck.analysis.combinations import Factors
from ifccheck.analysis.demands import span_loading
from ifccheck.analysis.diagrams import Array, Forces
from ifccheck.analysis.flange_bracing import Bracing, braced_at
from ifccheck.analysis.unbraced import Span
from ifccheck.base.messages import _, number, worded
from ifccheck.checking.composite.description import Description
from ifccheck.checking.composite.stages import Diagrams
from ifccheck.fields.field import Value
from ifccheck.model.reason import Reason
from nbr8800 import Check, Demand, Note
from nbr8800.actions import ACTIONS
from nbr8800.base.steel import UNIT_WEIGHT

# The construction live load (2024 N.4.1.3): per area in MPa, or along the beam in N/mm if worse.
_AREA_LOAD, _LINE_LOAD = 1e-3, 2.2
_AT_END = 150.0  # mm: a brace so near a support is at it
_BRACING = ("Lb", "LbBottom", "Cb")
_CHECKED = ("bending_x", "shear_y")


class Wet(Struct, frozen=True, eq=False):
    """The stage's `check`, with its combination `spelled` out and what was `assumed` for it.

    The `reasons` are what the rules do not cover of it.
    """

    check: Check | None
    spelled: Mapping[str, str] = {}
    assumed: tuple[str, ...] = ()
    reasons: tuple[Reason, ...] = ()


def under_loads(
    design: nbr8800.Member,
    stated: Mapping[str, Value],
    beam: Description,
    spans: Sequence[tuple[Diagrams, Array]],
) -> Wet:
    """The worst of the `spans`, each with the shares of its cases that act by then."""
    demands: list[Demand] = []
    spelled: dict[str, str] = {}
    bracing = _bracing(stated, beam)
    for diagrams, shares in spans:
        own = diagrams.span
        factors, M, V = _combined(diagrams, shares, beam, design.edition, spelled)
        none = np.zeros_like(M)
        top, bottom = (_braced(places, diagrams.length) for places in (own.top, own.bottom))
        span = Span(design.section, bracing, top, bottom, cantilever=own.cantilever, up=diagrams.up)
        forces = Forces(own.z, none, V, none, M, none)
        demands += span_loading(span, forces, factors, design.edition, drawn=False).demands
    assumed = [_how_braced(stated, beam, demands)]
    given = all((one.together * one.erection).any() for one, _shares in spans)
    if not given:
        assumed.append(_live_load())
    return replace(_checked(design, demands, not given), spelled=spelled, assumed=tuple(assumed))


def uniform_moments(design: nbr8800.Member, beam: Description, span: float) -> tuple[float, float]:
    """On a simple span with its `spacing` of floor: the weights' moment, and the design one."""
    width, edition = beam.spacing or 0.0, design.edition
    lines = {
        "cast_in_place": beam.concrete * width,
        "steel": design.section.A * UNIT_WEIGHT + (beam.weight - beam.concrete) * width,
    }
    weight = sum(lines.values())
    lines["construction"] = max(_AREA_LOAD * width, _LINE_LOAD)
    factored = sum(ACTIONS[kind].gamma("construction", edition) * q for kind, q in lines.items())
    return weight * span**2 / 8, factored * span**2 / 8


def under_moment(
    design: nbr8800.Member,
    stated: Mapping[str, Value],
    beam: Description,
    MSd: float,
    up: int,
    *,
    uniform: bool = False,
) -> Wet:
    """Under a sagging moment alone, which may be known to come from a `uniform` load."""
    bracing = _bracing(stated, beam)
    Lb = bracing.get("Lb", max(design.length, design.Lb or 0.0))
    whole = uniform and Lb >= design.length
    Cb = bracing.get("Cb", nbr8800.cb(1.0, 0.75, 1.0, 0.75) if whole else 1.0)
    demand = Demand(_("construction"), MxSd=MSd * up, Lb=Lb, Cb=Cb, signed=True)
    assumed = (_how_braced(stated, beam, [demand]), *([_live_load()] if uniform else ()))
    return replace(_checked(design, [demand], provisional=uniform), assumed=assumed)


def _bracing(stated: Mapping[str, Value], beam: Description) -> dict[str, float]:
    own = {name: value for name in _BRACING if isinstance(value := stated.get(name), float)}
    return ({"Lb": 0.0} if beam.braces else {}) | own


def _braced(places: Sequence[float], length: float) -> Bracing:
    """A flange that is not held over a support is unbraced on into the next span."""
    first = max((at for at in places if at < _AT_END), default=0.0)
    last = min((at for at in places if at > length - _AT_END), default=length)
    if first > -_AT_END and last < length + _AT_END:
        return braced_at(places, length)
    held = sorted({first, last, *(at for at in places if first < at < last)})
    return Bracing(tuple((max(a, 0.0), min(b, length), b - a) for a, b in pairwise(held)), False)


def _how_braced(stated: Mapping[str, Value], beam: Description, demands: Sequence[Demand]) -> str:
    if "Lb" in stated:
        return _("Lb is taken as the top flange's unbraced length before the concrete cures.")
    if beam.braces:
        return _("The deck is fixed to the top flange, and braces it before the concrete cures.")
    return _(
        "Before the concrete cures, the beam is unbraced over {length:.2f} m. Give Lb if its top "
        "flange is braced then, or Shored.",
        length=max((one.Lb or 0.0 for one in demands), default=0.0) / 1000,
    )


def _live_load() -> str:
    return _("The construction live load is 1 kN/m², or 2.2 kN/m along the beam if that is worse.")


def _combined(
    diagrams: Diagrams,
    shares: Array,
    beam: Description,
    edition: nbr8800.Edition,
    spelled: dict[str, str],
) -> tuple[Factors, Array, Array]:
    """The construction combinations, with their Mx and Vy. New ones are added to `spelled`."""
    span = diagrams.span
    γ = np.array([ACTIONS[case.action].gamma("construction", edition) for case in span.cases])
    γq = ACTIONS["construction"].gamma("construction", edition)
    sets = np.unique(diagrams.together * (shares + diagrams.erection), axis=0)
    texts, M, V = [], [], []
    for row in sets:
        terms = zip(γ.tolist(), row.tolist(), (case.name for case in span.cases), strict=True)
        text = " + ".join(dict.fromkeys(_term(*term) for term in terms if term[1]))
        lives = [] if sets[:, diagrams.erection].any() else _lives(diagrams, row, beam)
        live = f" + {number(γq)}·{_('construction')}" if lives else ""
        for live_M, live_V in lives or [(np.zeros(1), np.zeros(1))]:
            texts.append(text + live)
            M.append(row * γ @ span.Mx + γq * live_M)
            V.append(row * γ @ span.Vy + γq * live_V)
    named = {text: name for name, text in spelled.items()}
    for text in texts:
        named.setdefault(text, f"CON{len(named) + 1}")
    spelled.update({name: text for text, name in named.items()})
    names = tuple(named[text] for text in texts)
    factors = Factors(names, tuple(texts), (False,) * len(texts), np.eye(len(texts)))
    return factors, np.array(M), np.array(V)


def _term(γ: float, share: float, case: str) -> str:
    return "·".join((number(γ), *[number(round(share, 3))] * (share < 1), case))


def _lives(diagrams: Diagrams, shares: Array, beam: Description) -> list[tuple[Array, Array]]:
    """The Mx and Vy of each way in which the construction live load may lie."""
    span, plain = diagrams.span, not len(diagrams.point_loads)
    line = max(_LINE_LOAD, _AREA_LOAD * (beam.spacing or 0.0) if plain else 0.0)
    found = [(M * line * diagrams.up, V * line * diagrams.up) for M, V in _uniform(diagrams)]
    concrete = shares * (1 - diagrams.of_action("steel"))
    simple = np.allclose(diagrams.M, diagrams.free, atol=0.01 * abs(diagrams.M).max())
    if not (plain and beam.spacing and simple):
        # It lies where the concrete does, and reaches the beam by the same way.
        scale = _AREA_LOAD / beam.concrete
        found.append((concrete @ span.Mx * scale, concrete @ span.Vy * scale))
    return found


def _uniform(diagrams: Diagrams) -> Iterator[tuple[Array, Array]]:
    """The sagging moment and its shear under a unit line load on this span alone."""
    z, L = diagrams.span.z, diagrams.length
    if not diagrams.span.cantilever:
        yield z * (L - z) / 2, L / 2 - z
    elif diagrams.root == 0:
        yield -((L - z) ** 2) / 2, L - z
    else:
        yield -(z**2) / 2, -z


def _checked(design: nbr8800.Member, demands: Sequence[Demand], provisional: bool) -> Wet:
    verdict = design.check(demands)
    reasons = tuple(map(_uncovered, verdict.uncovered))
    checks = (one for one in verdict.checks if one.id in _CHECKED)
    worst = max(checks, key=lambda check: check.utilization, default=None)
    if worst is None:
        return Wet(None, reasons=reasons)
    clause = "O.2.3.2" if design.edition == 2008 else "L.2.3.2"
    unsure = provisional or worst.provisional
    check = replace(worst, id="construction", clause=clause, provisional=unsure)
    return Wet(check, reasons=reasons)


def _uncovered(what: Note) -> Reason:
    message = _(
        "Before the concrete cures the steel is bare, and the rules do not cover {what}. Check "
        "that stage by other means, or give Shored if the beam is propped.",
        what=worded(what),
    )
    return Reason("out_of_scope", message)
