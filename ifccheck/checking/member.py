"""Checking one member, and deciding its status."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import attrgetter

from msgspec import Struct
from msgspec.structs import replace

import nbr14762
from ifccheck.base.errors import InputError
from ifccheck.base.failures import is_interruption
from ifccheck.base.messages import Language, _, language, worded
from ifccheck.checking.composite.beam import Composite
from ifccheck.checking.deflection import deflection_check
from ifccheck.checking.design import design_member, usage
from ifccheck.checking.forces import Forces, forces_on
from ifccheck.checking.openings import (
    exempted,
    judge_openings,
    with_unmet_conditions,
)
from ifccheck.checking.program_forces import lacking_forces, unresisted
from ifccheck.checking.suspicions import absurd_forces, shear_alone
from ifccheck.checking.vibration.check import vibration_of
from ifccheck.checking.vibration.sagging import Sag, sags
from ifccheck.config import Config
from ifccheck.model.checked import Workings
from ifccheck.model.inputs import acting_forces
from ifccheck.model.labels import percent
from ifccheck.model.ledger import UNUSED, UnusedInput
from ifccheck.model.loading import NO_LOADING, Loading, merged
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from ifccheck.model.results import Status
from ifccheck.model.standards import ROLLED, Design, cited, dated
from nbr8800 import BadValue, Check, NotCovered, Note

Analyse = Callable[[Member], Loading]

_NOT_A_PRISM = frozenset({"curved", "tapered", "castellated"})
# What lies outside the rules, or was left out, cannot undo a failure.
_INCOMPLETE = frozenset({"out_of_scope", UNUSED})
_UTILIZED = ("strength", "deflection")
_SEVERITY = {"pass": 0, "unchecked": 1, "fail": 2}
_code, _utilization = attrgetter("code"), attrgetter("utilization")


class Designed(Struct, frozen=True, eq=False):
    """A loaded member as the rules see it, with its defaults; or the `refusal` to build it."""

    member: Member
    loading: Loading
    design: Design | None = None
    assumptions: tuple[str, ...] = ()
    refusal: tuple[Reason, ...] = ()


def workings_of(analyse: Analyse, config: Config, member: Member) -> Workings:
    """A member's check, from first to last."""
    return finished(analyse, config, begun(analyse, config, member))


def begun(analyse: Analyse, config: Config, member: Member) -> Designed | Workings:
    """The first half of a check: loading and resistances. A skipped member needs no more."""
    try:
        if member.identity.skip:
            return _skipped(member, member.identity.skip, analyse)
        designed = _designed(member, analyse(member), config)
        if designed.design:
            designed.design.resistances()
    except Exception as error:
        return _after_fault(member, error)
    return designed


def finished(analyse: Analyse, config: Config, half: Designed | Workings) -> Workings:
    """The second half. When a member's name and geometry disagree, the worse reading stands."""
    if isinstance(half, Workings):
        return half
    member = half.member
    try:
        first = _checked(half, config)
        if member.identity.rival is None:
            return first
        identity = replace(member.identity, section=member.identity.rival, rival=None)
        rival = replace(member, identity=identity)
        second = check_loaded(rival, analyse(rival), config)
    except Exception as error:
        return _after_fault(member, error)
    return max(first, second, key=lambda one: (_SEVERITY[one.status], one.utilization or 0))


def _skipped(member: Member, why: Reason, analyse: Analyse) -> Workings:
    section = member.identity.section if member.fitting else None
    if member.fitting == "cleat" and (loading := analyse(member)).bears:
        return Workings(member, loading, "unchecked", section, reasons=loading.reasons)
    return Workings(member, NO_LOADING, "skipped", section, reasons=(why,))


def _after_fault(member: Member, error: Exception) -> Workings:
    section = member.identity.section
    return Workings(member, NO_LOADING, "unchecked", section, reasons=(internal_error(error),))


def internal_error(error: Exception) -> Reason:
    """One member's unforeseen fault does not stop the others; a fault of the whole run does."""
    if isinstance(error, InputError | MemoryError) or is_interruption(error):
        raise error
    message = _(
        "This member could not be checked ({cause}). Please report it, with the model.",
        cause=repr(error),
    )
    return Reason("internal_error", message)


def check_loaded(member: Member, loading: Loading, config: Config) -> Workings:
    """Check a member, with its own section, under the user's forces and those of `loading`."""
    return _checked(_designed(member, loading, config), config)


def _checked(designed: Designed, config: Config) -> Workings:
    member, loading, design = designed.member, designed.loading, designed.design
    assumptions = designed.assumptions
    forces = forces_on(member, loading, design, config.analyse)
    demands = forces.demands
    reasons = _obstacles(member, loading, bool(demands)) + designed.refusal
    checks = loading.checks and _of_the_frame(loading.checks, design, config.edition)
    warnings: tuple[str, ...] = ()
    unused: tuple[UnusedInput, ...] = ()
    # Any other reason makes the numbers void.
    sound = design if _INCOMPLETE.issuperset(map(_code, reasons)) else None
    composite, refusal = _composite(member, loading, sound, forces)
    reasons, built_as = reasons + refusal, None
    if design and sound and (composite or not refusal):
        _allow_for_vibration(member, loading, design, composite, config)
        verdict = (composite or design).check(demands)
        checks = verdict.checks + _deflection(composite, loading, design) + checks
        if composite:
            built_as, loading = composite.result(), composite.told(loading, checks)
        if shaken := vibration_of(member, loading, design, composite, config.edition):
            checks += _of_the_frame(shaken.checks, design, config.edition)
            reasons += shaken.reasons
            loading = merged(loading, replace(shaken, checks=(), reasons=()))
        uncovered, assumed, warned = _remarks(
            verdict.uncovered, verdict.assumptions, verdict.warnings, language()
        )
        reasons += uncovered
        if forces.bounds or forces.overruled:
            reasons += _unknown_forces(member, forces, composite or design, checks)
        assumptions += forces.assumptions + assumed
        warnings = forces.warnings + warned
        if member.element.body.web_opening or member.element.body.openings:
            web = judge_openings(member, design, loading, demands, checks)
            reasons, warnings = reasons + web.reasons, warnings + web.warnings
            assumptions += web.assumptions
            member, loading = exempted(member, loading) if web.exempt else (member, loading)
        if member.inputs.demands:
            warnings += shear_alone(member, demands)
        if member.inputs.program and not exceeded(checks):
            lacking, doubts = lacking_forces(member, design, demands, loading.demands)
            reasons, warnings = reasons + lacking, warnings + doubts
        if demands and not member.inputs.design.keys() <= usage.ALWAYS:
            situation = usage.Situation(member, design, loading, demands, config.analyse)
            unused = tuple(usage.unused_values(situation))
            reasons += tuple(Reason(UNUSED, entry.message) for entry in unused if entry.unsafe)
            warnings += tuple(entry.message for entry in unused if not entry.unsafe)
            if unused and member.answers:
                member = replace(member, answers=usage.answers_relied_on(member, unused))
    elif not reasons:
        reasons = (Reason("no_section", _("Give the section in NBR8800_Design.Profile.")),)
    if not all(map(math.isfinite, map(_utilization, checks))):
        checks = tuple(check for check in checks if math.isfinite(check.utilization))
        reasons += (Reason("bad_value", _("A check gave no number. Review the member's values.")),)
    status, utilization, governing = _outcome(checks, incomplete=bool(reasons))
    warnings += _suspicions(member, design, checks, status, utilization)
    return Workings(
        member=member,
        loading=loading,
        status=status,
        section=member.identity.section,
        design=forces.shown(design),
        checks=checks,
        utilization=utilization,
        governing=governing,
        reasons=reasons,
        assumptions=assumptions,
        warnings=warnings,
        demands=demands,
        unused=unused,
        composite=built_as,
    )


def sags_of(member: Member, analyse: Analyse, config: Config) -> list[Sag]:
    """How a girder's spans deflect, for the vibration of what it carries; none if not known."""
    loading = analyse(member)
    design = _designed(member, loading, config).design if loading.spans else None
    if design is None:
        return []
    forces = forces_on(member, loading, design, config.analyse)
    return list(
        sags(member, loading, design.section, _composite(member, loading, design, forces)[0])
    )


def exceeded(checks: Sequence[Check]) -> list[Check]:
    """The checks that fail a member."""
    return [check for check in checks if check.fails]


def _composite(
    member: Member, loading: Loading, design: Design | None, forces: Forces
) -> tuple[Composite | None, tuple[Reason, ...]]:
    """The member as a composite beam, if it is one and can be checked; and what is against it."""
    if not (design and member.is_composite):
        return None, ()
    try:
        beam = Composite(member, loading, design, forces)
    except NotCovered as error:
        message = _(
            "The rules do not cover {what}. Set Composite to no, to check it as bare steel.",
            what=worded(error.note),
        )
        return None, (Reason("out_of_scope", message),)
    except BadValue as error:
        message = _("NBR8800_Design cannot be used: {why}.", why=worded(error.note))
        return None, (Reason("bad_value", message),)
    except ValueError as error:
        return None, (Reason("bad_value", str(error)),)
    return beam, tuple(beam.reasons)


def _allow_for_vibration(
    member: Member, loading: Loading, design: Design, composite: Composite | None, config: Config
) -> None:
    """More studs make a stiffer floor, so those that a beam needs allow for its vibration."""

    def is_steady() -> bool:
        found = vibration_of(member, loading, design, composite, config.edition)
        return not (found and exceeded(found.checks))

    if composite and member.vibration and not is_steady():
        composite.stiffen(is_steady)


def _deflection(composite: Composite | None, loading: Loading, design: Design) -> tuple[Check, ...]:
    if composite:
        return composite.deflection()
    return (deflection_check(loading.deflections, design),) if loading.deflections else ()


def _suspicions(
    member: Member,
    design: Design | None,
    checks: Sequence[Check],
    status: Status,
    utilization: float | None,
) -> tuple[str, ...]:
    if status == "fail" and design and member.inputs.demands:
        return tuple(absurd_forces(member, design, checks))
    return (
        (_("Every force on this member is zero."),) if status == "pass" and not utilization else ()
    )


def _of_the_frame(
    checks: tuple[Check, ...], design: Design | None, edition: int
) -> tuple[Check, ...]:
    """Drift, vibration and stability are those of NBR 8800, whatever the member's standard."""
    if not isinstance(design, nbr14762.Member):
        return checks
    return tuple(replace(one, clause=cited(dated(ROLLED, edition), one.clause)) for one in checks)


def _outcome(checks: Sequence[Check], incomplete: bool) -> tuple[Status, float | None, str | None]:
    """The status, the utilization and the governing check."""
    failed = exceeded(checks)
    if incomplete and not failed:
        return "unchecked", None, None
    worst = None
    for check in checks:
        if check.kind in _UTILIZED and (worst is None or check.utilization > worst.utilization):
            worst = check
    utilization = worst.utilization if worst else 0.0
    if failed and utilization <= 1:
        worst = max(failed, key=_utilization)
    return "fail" if failed else "pass", utilization, worst.id if worst else None


@lru_cache(maxsize=512)
def _remarks(
    uncovered: tuple[Note, ...],
    assumptions: tuple[Note, ...],
    warnings: tuple[Note, ...],
    _key: Language,
) -> tuple[tuple[Reason, ...], tuple[str, ...], tuple[str, ...]]:
    """A verdict's notes in words. Most members have the same few."""
    reasons = tuple(map(_uncovered, uncovered))
    return reasons, tuple(map(worded, assumptions)), tuple(map(worded, warnings))


def _uncovered(what: Note) -> Reason:
    message = _(
        "The rules do not cover {what}. Check it by other means and give the member a Skip; "
        "a small force can be ignored with [rules] negligible.",
        what=worded(what),
    )
    return Reason("out_of_scope", message)


def _unknown_forces(
    member: Member, forces: Forces, design: Design | Composite, checks: Sequence[Check]
) -> tuple[Reason, ...]:
    """A member passes only if it resists the bounds of what is not known, and what an analysis
    found for it, unless every one of those forces was given anew."""
    if exceeded(checks):
        return ()
    if why := unresisted(
        member.inputs, forces.bounds, lambda its: exceeded(design.check(its).checks)
    ):
        return (why,)
    if failed := exceeded(design.check(forces.overruled).checks):
        message = _(
            "It resists the forces given, but not the analysis's ({ratio}), of which they replace "
            "only some. Remove them, or give all of {forces}, with 0 for any that it lacks.",
            ratio=percent(max(check.utilization for check in failed)),
            forces=", ".join(acting_forces(forces.overruled)),
        )
        return (Reason("analysis", message),)
    return ()


def _obstacles(member: Member, loading: Loading, loaded: bool) -> tuple[Reason, ...]:
    """Everything that the earlier stages found against a pass."""
    element, inputs = member.element, member.inputs
    reasons = element.reasons + element.body.reasons + member.identity.reasons
    if element.body.openings:
        reasons = with_unmet_conditions(member, reasons)
    reasons += inputs.reasons + loading.reasons
    if member.length is None and not element.body.reasons:
        message = _("The member has no geometry that gives its length. Export it with its body.")
        reasons += (Reason("no_length", message),)
    # Given loads yield no forces while something else is missing; that is then the reason.
    if not loaded and not (
        loading.reasons
        or any(reason.code != UNUSED for reason in inputs.reasons)
        or (reasons and (inputs.loads or loading.inferred))
    ):
        message = _(
            "No forces or loads. Add an NBR8800_Forces or NBR8800_Load_<case> property set, "
            "give a table with --forces, or use --analyse. 'ifccheck init' writes the templates."
        )
        reasons += (inputs.unloaded or Reason("no_loads", message),)
    return tuple(dict.fromkeys(reasons)) if reasons else ()


def _designed(member: Member, loading: Loading, config: Config) -> Designed:
    match, grade, length = member.identity.section, member.identity.grade, member.length
    if match is None or match.section is None or grade is None or length is None:
        return Designed(member, loading)
    reasons = member.identity.reasons + member.element.body.reasons
    if reasons and not _NOT_A_PRISM.isdisjoint(map(_code, reasons)):
        return Designed(member, loading)
    stated = member.inputs.design
    values = {**loading.inferred, **stated} if loading.inferred else stated
    try:
        design, assumptions = design_member(match.section, grade.steel, length, values, config)
    except NotCovered as error:
        return Designed(member, loading, refusal=(_uncovered(error.note),))
    except ValueError as error:
        return Designed(member, loading, refusal=(Reason("bad_value", str(error)),))
    return Designed(member, loading, design, assumptions)
