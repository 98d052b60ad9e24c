"""A floor beam's check of vibration, or why it has none."""

from collections.abc import Iterator

from msgspec.structs import replace

from ifccheck.base.messages import _, number, worded
from ifccheck.checking.composite.beam import Composite
from ifccheck.checking.composite.description import Description, describe
from ifccheck.checking.composite.stages import Diagrams
from ifccheck.checking.vibration.sagging import live_cases, sags, simple_spans
from ifccheck.fields.design_values import DesignValues
from ifccheck.model.labels import needs_a_ceiling
from ifccheck.model.loading import Loading, merged
from ifccheck.model.member import Member, Vibration
from ifccheck.model.reason import Reason
from ifccheck.model.standards import Design
from nbr8800 import Check, Edition, Section, Step
from nbr8800.base.trace import RuleError
from nbr8800.vibration import (
    ACTIVITIES,
    BARE_DAMPING,
    HIGHEST,
    Activity,
    Joist,
    deflection_check,
    dynamic_inertia,
    frequency_check,
    walking_check,
)

_FLOORS = ("floor", "masonry", "transfer")
_SLAB = frozenset(("SlabThickness", "Deck", "RibHeight", "EffectiveWidth", "TributaryWidth"))
_SAME_WIDTH = 1.01


def vibration_of(
    member: Member, loading: Loading, design: Design, composite: Composite | None, edition: Edition
) -> Loading | None:
    """The check, with its remarks and the design values that it applied."""
    stated, vibration = member.inputs.design, member.vibration
    if vibration is None:
        if stated.get("Vibration") == "none":
            return Loading(assumptions=(_('Vibration is not checked, because it is "none".'),))
        floor = stated.get("Use") in _FLOORS or any(d.use in _FLOORS for d in loading.deflections)
        if not (floor or member.is_composite):
            return None
        return Loading(assumptions=(_idle() if loading.uses else _not_asked(),))
    spans = simple_spans(member, loading, design.section)
    if not spans:
        return _left_out(member, _("that needs the loads of a level beam between supports"))
    activity = ACTIVITIES[vibration.activity]
    if edition == 2008 or activity.rhythmic:
        found = _by_deflection(member, loading, design.section, composite, vibration, edition)
    else:
        found = _by_acceleration(member, spans, design.section, vibration)
    said = [] if vibration.known or not found.checks else [_walking_assumed()]
    if len(spans) < len(loading.spans):
        said.append(_("The vibration of its overhang is not checked."))
    return merged(found, Loading(assumptions=tuple(said)))


def _not_asked() -> str:
    return _("Vibration is not checked. Give its floor a use, or give it Vibration, to check it.")


def _idle() -> str:
    return _("Vibration is not checked: people do not stay on a floor of this use.")


def _walking_assumed() -> str:
    return _("Vibration is not given, so the floor is taken as one that people walk and work on.")


def _left_out(member: Member, why: str) -> Loading:
    """A member that asks for the check cannot pass without it."""
    message = _("The check of vibration is missing or incomplete: {why}.", why=why)
    if "Vibration" in member.inputs.design:
        return Loading(reasons=(Reason("out_of_scope", message),))
    if member.inputs.demands and not member.inputs.loads:
        return Loading(assumptions=(message,))
    return Loading(warnings=(message,))


def _worst(checks: list[Check]) -> Check:
    return max(checks, key=lambda check: (check.fails, check.utilization))


def _by_deflection(
    member: Member,
    loading: Loading,
    section: Section,
    composite: Composite | None,
    vibration: Vibration,
    edition: Edition,
) -> Loading:
    own = max(float(one.deflection.max()) for one in sags(member, loading, section, composite))
    parts = Step("δb", max(own, 0.0), "mm"), Step("δg", max(vibration.girders or 0.0, 0.0), "mm")
    check = deflection_check(parts, ACTIVITIES[vibration.activity], "G + ψ1·Q")
    said, rest = [], Loading()
    if vibration.girders is None:
        rest = _left_out(member, _("its girders' deflection must be added, and needs their loads"))
    elif vibration.girders:
        said.append(
            _(
                "For vibration, its girders add {girders:.1f} mm to its own {own:.1f} mm.",
                girders=vibration.girders,
                own=own,
            )
        )
    else:
        said.append(_("For vibration, it rests on no floor beam, and its supports do not sink."))
    if edition == 2024:
        check = replace(check, clause=f"{check.clause} (2008)", provisional=True)
        said.append(_("The 2024 method is for walking, so rhythmic activity takes 2008's limit."))
    return merged(Loading(checks=(check,), assumptions=tuple(said)), rest)


def _by_acceleration(
    member: Member, spans: list[Diagrams], section: Section, vibration: Vibration
) -> Loading:
    stated, activity = member.inputs.design, ACTIVITIES[vibration.activity]
    if any(len(one.point_loads) for one in spans):
        too_slow = _below_least_frequency(member, spans, section, vibration)
        if vibration.floor.carries:
            return merged(too_slow, Loading(warnings=(_mode_b(),)))
        why = _("the 2024 method is for beams under a uniform load")
        return merged(too_slow, _left_out(member, why))
    try:
        slab = describe(DesignValues(stated), vibration.floor, point_loads=False)
    except RuleError as error:
        return _left_out(member, worded(error.note))
    except ValueError:
        why = _("the 2024 method needs a concrete slab; give SlabThickness and TributaryWidth")
        return _left_out(member, why)
    joists = [_joist(one, section, slab, vibration) for one in spans]
    if None in joists:
        return _left_out(member, _("the beams' spacing is not known; give TributaryWidth"))
    live = _moving(activity)

    def check_with(β: float) -> Check:
        return _worst([walking_check(one, activity, β, live) for one in joists if one])

    bare, given = BARE_DAMPING + activity.damping, stated.get("Damping")
    β = given if isinstance(given, float) else bare + BARE_DAMPING * activity.indoors
    check = check_with(β)
    said, warnings = list(_remarks(check, vibration)), [_mode_b()]
    if given is None and activity.indoors:
        said.append(_("Damping is not given: {β:g}, as with a ceiling and ducts under it.", β=β))
        if not check.fails and check_with(bare).fails:
            warnings.append(needs_a_ceiling(bare))
    applied = _SLAB | {"Damping"}
    return Loading(
        checks=(check,), assumptions=tuple(said), warnings=tuple(warnings), applied=applied
    )


def _moving(activity: Activity) -> str:
    return f"G + {number(activity.live)}·Q" if activity.live else "G"


def _below_least_frequency(
    member: Member, spans: list[Diagrams], section: Section, vibration: Vibration
) -> Loading:
    """Under point loads a beam's own frequency can fail its floor, though it cannot pass it."""
    try:
        described = describe(DesignValues(member.inputs.design), vibration.floor, point_loads=True)
    except (RuleError, ValueError):
        return Loading()
    activity, checks = ACTIVITIES[vibration.activity], []
    for one in spans:
        slab = replace(described.slab, width=described.width(one.length))
        sag = one.sag(one.free, dynamic_inertia(section, slab, inverted=one.up < 0))
        shares = one.together * (one.permanent + activity.live * live_cases(one))
        if (δ := float((shares @ sag).max())) > 0:
            checks.append(frequency_check(δ, _moving(activity)))
    failed = [check for check in checks if check.fails]
    return Loading(checks=(_worst(failed),), applied=_SLAB) if failed else Loading()


def _mode_b() -> str:
    return _(
        "The vibration of girders together with the beams on them (mode B of Annex I) is not "
        "checked."
    )


def _joist(
    diagrams: Diagrams, section: Section, described: Description, vibration: Vibration
) -> Joist | None:
    """None if the width that it carries is not known."""
    L, sides = diagrams.length, vibration.floor.sides
    width, carried = described.width(L), described.spacing
    if carried is None and width * _SAME_WIDTH < L / 4 and not described.sides:
        carried = width
    if not carried:
        return None
    spacing = max(carried, 2 * max(sides)) if sides else carried
    # A slab acts over no more than an eighth of the span on each side.
    inner = width > _SAME_WIDTH * L / 8 if vibration.inner is None else vibration.inner
    shares = diagrams.permanent + ACTIVITIES[vibration.activity].live * live_cases(diagrams)
    return Joist(
        section=section,
        slab=replace(described.slab, width=width),
        span=L,
        spacing=spacing,
        load=max(diagrams.as_line(shares), described.concrete * carried),
        carried=carried,
        edge=not inner,
        floor_width=vibration.width,
        inverted=diagrams.up < 0,
    )


def _remarks(check: Check, vibration: Vibration) -> Iterator[str]:
    steps = {step.symbol: step.value for step in check.steps}
    if "R" not in steps:
        return
    yield _(
        "For vibration it counts as composite, and has f0 = {f0:.2f} Hz. The acceleration is "
        "checked; the other criterion would give R = {R:.1f}, against {most:g}.",
        f0=steps["f0"],
        R=steps["R"],
        most=steps["Rmax"],
    )
    if steps["f0"] > HIGHEST:
        yield _("Above 9 Hz the standard's method does not hold, and its result only warns.")
    if steps["kb"] == 1:
        yield _("No beam is known on one of its sides, so it vibrates as an edge beam.")
    if vibration.width is None:
        yield _(
            "The model does not show the floor's width, which is taken as {width:.1f} m or more.",
            width=1.5 * steps["Bb"] / 1000,
        )
