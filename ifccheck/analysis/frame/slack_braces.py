"""Braces that are too slender for their compression, and the frame without it."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

from msgspec.structs import replace

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.results.outcome import Outcome, marked, worse_of
from ifccheck.analysis.frame.solver.first_order import Solver
from ifccheck.analysis.frame.topology.findings import Finding
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _, number
from ifccheck.fields.portuguese import field_label
from ifccheck.geometry.affine import dot
from ifccheck.model.loading import OFFSETS, Loading, merged
from nbr8800 import euler_load

# Each try is an analysis, and shows some that the frame cannot do without.
_MOST_TRIES = 3


def with_slack_braces(outcome: Outcome, analyse: Callable[[Inference], Outcome]) -> Outcome:
    """A brace that bows carries nothing, so the rest are checked with its force as well.

    One that the frame cannot do without is left to its own check.
    """
    buckles = dict(_slender(outcome))
    # One that is only pulled may be pushed once another is slack.
    pushed = {part.piece for part in buckles if _compression(outcome.loadings[part.entity_id])}
    buckles = {part: buckles[part] for part in buckles if part.piece in pushed}
    for _try in range(_MOST_TRIES):
        if not buckles:
            break
        other = analyse(_slackened(outcome.inference, set(buckles)))
        # Even one that the frame needs is too slender to keep a column from buckling towards it.
        outcome = _unbraced(outcome, other)
        if not (needed := _needed(buckles, outcome, other)):
            return _combined(outcome, other, buckles)
        buckles = {part: buckles[part] for part in buckles if part not in needed}
    return outcome


def _slender(outcome: Outcome) -> Iterator[tuple[Part, bool]]:
    """The braces that buckle, each with True; and the angles that are too slender for struts."""
    braces = [part for part in outcome.inference.structure.parts if part.role == "brace"]
    for part in braces:
        prism, loading = part.prism, outcome.loadings.get(part.entity_id)
        if not (loading and loading.demands and prism.section):
            continue
        if "TensionOnly" in prism.design or prism.member.inputs.demands:
            continue
        section, values = prism.section, {**loading.inferred, **prism.design}
        Lx, Ly = (L if isinstance(L := values.get(n), float) else part.length for n in ("Lx", "Ly"))
        if min(Lx, Ly) <= 0:
            continue
        Ne = min(euler_load(section.Ix, Lx), euler_load(section.Imin, Ly))
        buckles = _compression(loading) > Ne
        slenderness = max(Lx, Ly) / math.sqrt(section.Imin / section.A)
        tie = prism.shape == "L" and slenderness > tol.SLENDER_ROD
        if buckles or tie:
            yield part, buckles and not (tie and _is_crossed(part, braces))


def _compression(loading: Loading) -> float:
    return max(demand.NcSd for demand in loading.demands)


def _is_crossed(brace: Part, braces: Sequence[Part]) -> bool:
    """Whether another brace makes an X with it, which shows that each is meant to go slack."""
    middle, reach = brace.middle, tol.X_BRACE * brace.length
    return any(
        abs(dot(brace.prism.along, other.prism.along)) < tol.IN_LINE
        and math.dist(middle, other.middle) < reach
        for other in braces
    )


def _slackened(inference: Inference, parts: set[Part]) -> Inference:
    keys, model = {part.entity_id for part in parts}, inference.model
    bars = (replace(bar, tension_only=True) if bar.element in keys else bar for bar in model.bars)
    return replace(inference, solver=Solver(replace(model, bars=tuple(bars))))


def _needed(braces: dict[Part, bool], outcome: Outcome, other: Outcome) -> set[Part]:
    """The braces without which something gives way that stood."""
    needed: set[Part] = set()
    for finding in _fresh(outcome, other):
        near = {part for part in braces if part.piece == finding.giving_way[0].piece}
        named = set(finding.members) if finding.code == "mechanism" else set()
        needed |= {part for part in near if part.prism.member in named} or near
    return needed


def _fresh(outcome: Outcome, other: Outcome) -> list[Finding]:
    """The findings of the `other` in which something gives way that stood."""
    weak = {part for finding in outcome.findings for part in finding.giving_way}
    return [finding for finding in other.findings if not weak.issuperset(finding.giving_way)]


def _unbraced(outcome: Outcome, other: Outcome) -> Outcome:
    loadings = {
        key: _lengthened(own, other.loadings.get(key, own).inferred) if own.inferred else own
        for key, own in outcome.loadings.items()
    }
    return replace(outcome, loadings=loadings)


def _lengthened(loading: Loading, slack: Mapping[str, float]) -> Loading:
    """The loading with each buckling length that is longer when the braces are `slack`."""
    own, longer = loading.inferred, {}
    for L, K in ((f"L{axis}", f"K{axis}") for axis in "xyz"):
        before, after = (values.get(L, 0.0) * values.get(K, 1.0) for values in (own, slack))
        if after > before + tol.TOUCH:
            longer[L] = slack[L]
            longer |= {K: slack.get(K, 1.0)} if K in own or K in slack else {}
    if not longer:
        return loading
    lengths = (
        f"{field_label(name)} = {number(L / 1000, '.2f')} m"
        for name, L in longer.items()
        if name[0] == "L"
    )
    said = _("A slack brace does not hold it, so {lengths}.", lengths="; ".join(lengths))
    # The line of braces about which it twists may be gone with them.
    kept = {name: value for name, value in own.items() if name not in OFFSETS or name in slack}
    return merged(replace(loading, inferred=kept), Loading(inferred=longer, assumptions=(said,)))


def _combined(outcome: Outcome, other: Outcome, buckles: dict[Part, bool]) -> Outcome:
    pieces, words = {part.piece for part in buckles}, _("with the slender braces slack")
    parts = [part for part in outcome.inference.structure.parts if part.piece in pieces]
    outcome = worse_of(outcome, other, parts, "S", words)
    loadings = dict(outcome.loadings)
    for part, buckled in buckles.items():
        key = part.entity_id
        if buckled:
            said = _(
                "It buckles, and the rest of the frame is checked without it as well. "
                "If it is meant to work in tension only, state TensionOnly = true."
            )
        else:
            said = _(
                "It is too slender for a strut, so it is checked in tension only, and the rest of "
                "the frame without it. To check it in compression, state TensionOnly = false."
            )
            slack = marked(other.loadings[key], "S", words)
            # Its own weight still presses on its lower end.
            pulls = tuple(replace(demand, NcSd=0.0) for demand in slack.demands)
            loadings[key] = replace(loadings[key], demands=pulls, diagrams=slack.diagrams)
        loadings[key] = merged(loadings[key], Loading(warnings=(said,)))
    return replace(outcome, loadings=loadings)
