"""Whether a member's web openings let it pass: by the standard's exemption, or lightly loaded."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import inf

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

import nbr8800
from ifccheck.base.messages import _, worded
from ifccheck.model.body import Openings
from ifccheck.model.loading import Diagram, Loading
from ifccheck.model.member import Member
from ifccheck.model.reason import Reason
from ifccheck.model.standards import Design
from nbr8800 import Check, Demand
from nbr8800.openings import Opening, exemption_clause, unmet_by_beam, unmet_by_openings

_MOST_WITH_OPENING = 0.8
_SMALL = 0.2  # of the depth: openings that take more together count as a large one
# The share of a force, or of the section's yield, that is rounding or what a frame adds in passing.
_SLIGHT = 0.03


class Judged(Struct, frozen=True):
    """What is said of a member's openings. `exempt` ones need no check."""

    exempt: bool = False
    reasons: tuple[Reason, ...] = ()
    assumptions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def judge_openings(
    member: Member,
    design: Design,
    loading: Loading,
    demands: Sequence[Demand],
    checks: Sequence[Check],
) -> Judged:
    """A member with any but bolt holes in its web, under the `checks` that it has had."""
    body = member.element.body
    unmet: list[str] = []
    if body.openings and body.solid_length and isinstance(design, nbr8800.Member):
        shear = max((one.utilization for one in checks if one.id == "shear_y"), default=0.0)
        notes = (
            *unmet_by_openings(body.openings.each, design.section.d, body.solid_length),
            *unmet_by_beam(design.section, design.steel.fy, shear),
        )
        unmet = [*map(worded, notes), *_unmet_by_loads(member, design, loading, demands)]
        if not unmet:
            return Judged(exempt=True, assumptions=tuple(_exemption(member, body.openings, design)))
    why = (_outside(unmet),) if unmet else ()
    if body.openings and body.openings.several:
        message = _("The web has several openings. Check it by other means and give it a Skip.")
    elif not (message := _too_highly_loaded(member, design, checks)):
        return Judged(warnings=why)
    return Judged(reasons=(Reason("castellated", " ".join((message, *why))),))


def exempted(member: Member, loading: Loading) -> tuple[Member, Loading]:
    """Less the warning that an opening is not checked, and with any stated Support as used."""
    body = member.element.body
    said = body.openings.warning if body.openings else ""
    warnings = tuple(one for one in body.warnings if one != said)
    element = replace(member.element, body=replace(body, warnings=warnings))
    return replace(member, element=element), replace(loading, applied=loading.applied | {"Support"})


def with_unmet_conditions(member: Member, reasons: tuple[Reason, ...]) -> tuple[Reason, ...]:
    """The `reasons` of a body that its openings make no prism, with why they are not exempt."""
    body = member.element.body
    size = body.profile.dimensions if body.profile else None
    if not (body.form == "castellated" and body.openings and size and body.solid_length):
        return reasons
    unmet = list(map(worded, unmet_by_openings(body.openings.each, size.d, body.solid_length)))
    why = _outside(unmet or [_("the member has other cuts, or plates round an opening")])
    return tuple(
        replace(one, message=f"{one.message} {why}") if one.code == "castellated" else one
        for one in reasons
    )


def _outside(unmet: Sequence[str]) -> str:
    return _(
        "The standard's exemption for round web openings does not apply: {why}.",
        why="; ".join(unmet),
    )


def _exemption(member: Member, openings: Openings, design: nbr8800.Member) -> Iterator[str]:
    yield _(
        "Its round web openings ({count}, up to {depth:.0f} mm across) meet the conditions of "
        "{clause}, and need no check. That exemption rests on one source, for 2024.",
        count=len(openings.each),
        depth=max(one.depth for one in openings.each),
        clause=exemption_clause(design.edition),
    )
    if member.inputs.demands:
        yield _("Its load is taken as uniform, because MxSd is VySd·L/4.")


def _unmet_by_loads(
    member: Member, design: nbr8800.Member, loading: Loading, demands: Sequence[Demand]
) -> Iterator[str]:
    section, slight, stated = design.section, _SLIGHT * design.steel.fy, member.inputs.design
    if stated.get("Composite"):
        yield _("the beam is composite")
    if any(
        max(one.NcSd, one.NtSd) > slight * section.A
        or abs(one.MySd) > slight * section.Wy
        or one.TSd
        for one in demands
    ):
        yield _("it has an axial force, torsion or bending about its minor axis")
    if member.inputs.demands or not loading.diagrams:
        simple = stated.get("Support") == "simple"
        if not (simple and all(_as_if_uniform(one, design.length) for one in demands)):
            yield _(
                "design forces show a simple span under a uniform load only with Support = simple "
                "and MxSd = VySd·L/4"
            )
    elif any(map(_has_end_moment, loading.diagrams)):
        yield _("it is not simply supported")
    elif any(load.points for load in member.inputs.loads) or not all(
        map(_is_uniform, loading.diagrams)
    ):
        yield _("it is not one span under a uniform load")


def _as_if_uniform(demand: Demand, length: float) -> bool:
    M, V = abs(demand.MxSd), abs(demand.VySd)
    return not demand.FSd and abs(M - V * length / 4) <= 2 * _SLIGHT * M


def _has_end_moment(diagram: Diagram) -> bool:
    M = np.abs(diagram.Mx)
    return bool(max(M[0], M[-1]) > _SLIGHT * M.max())


def _is_uniform(diagram: Diagram) -> bool:
    """Whether the shear runs straight from one end to the other. A load on a support is none."""
    z, V = diagram.z, diagram.Vy
    first, last = np.flatnonzero(z == z[0])[-1], np.flatnonzero(z == z[-1])[0]
    z, V = z[first : last + 1], V[first : last + 1]
    straight = np.interp(z, z[[0, -1]], V[[0, -1]])
    return bool(np.abs(V - straight).max() <= _SLIGHT * np.abs(V).max())


def _too_highly_loaded(member: Member, design: Design, checks: Sequence[Check]) -> str:
    """An opening outside the exemption is not designed, so only a lightly loaded member may pass.

    This is a screen of our own, not a rule of the standard: it can only withhold a pass.
    """
    body, d = member.element.body, design.section.d
    each = body.openings.each if body.openings else ()
    depth, posts = max(body.web_opening or 0.0, _deepest_cut(each)), _least_post(each)
    if body.web_opening or depth > _SMALL * d:
        most_shear, most = min((1 - depth / d) ** 2, posts), _MOST_WITH_OPENING
    else:
        most_shear, most = min(1 - depth / d, posts), inf
    if all(
        check.utilization <= (most_shear if check.id == "shear_y" else most)
        for check in checks
        if check.kind == "strength"
    ):
        return ""
    if not body.web_opening:
        return _(
            "Small openings take up to {depth:.0f} mm of the web's depth, and the member is too "
            "highly loaded to pass without a check of them. Check it by other means and give it a "
            "Skip.",
            depth=depth,
        )
    return _(
        "The web has an opening {depth:.0f} mm deep, and the member is too highly loaded "
        "to pass without a check of it. Check it by other means and give it a Skip.",
        depth=body.web_opening,
    )


def _side_by_side(one: Opening, other: Opening) -> bool:
    """Whether some of the web's length lies between them."""
    return abs(one.at - other.at) > (one.depth + other.depth) / 2


def _deepest_cut(openings: Sequence[Opening]) -> float:
    """The most that they take of the depth (mm), where they lie over one another."""
    over = ([it for it in openings if not _side_by_side(one, it)] for one in openings)
    return max((sum(it.depth for it in stack) for stack in over), default=0.0)


def _least_post(openings: Sequence[Opening]) -> float:
    """The share of the web's length that is left to carry shear between two in a row."""
    return min(
        (
            1 - (one.depth + other.depth) / 2 / (other.at - one.at)
            for one, other in pairwise(sorted(openings, key=lambda it: it.at))
            if _side_by_side(one, other)
        ),
        default=1.0,
    )
