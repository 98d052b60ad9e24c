"""What a slab does for the beams that it lies on, and what a composite beam still needs."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ifccheck.base.messages import _
from ifccheck.fields.lookup import value_label
from ifccheck.fields.portuguese import field_label
from ifccheck.model.member import Floor, Member
from ifccheck.model.questions import Blank
from ifccheck.model.reason import Reason
from ifccheck.model.results import MemberResult
from ifccheck.review.questions.drafts import (
    Odds,
    Option,
    Run,
    Topic,
    Wait,
    for_all,
    keys_of,
    skipping,
)

# What bracing the top flange, or acting with the slab, may mend.
_MENDED = ("bending_x", "interaction", "deflection", "vibration")
# The properties that a composite beam's reason may ask for, by their names in its language.
_LACKED = ("SlabThickness", "EffectiveWidth", "ConstructionMoment")


def slab_topics(run: Run) -> Iterator[Topic]:
    """Asked once a beam fails under a slab, unless its Lb or Composite is stated."""
    survey, pairs = run.survey, zip(run.members, run.results.members, strict=True)
    open_ = [(one, result) for one, result in pairs if _is_open(one, result)]
    failing = (one for one, result in open_ if _may_be_mended(result))
    if survey is None or not any(map(survey.is_under_slab, failing)):
        return
    beams = [one for one, _result in open_ if survey.is_under_slab(one)]
    keys = keys_of(beams)
    floors = {one.element.entity_id: survey.floor(one) for one in beams if _can_be_composite(one)}
    braced = for_all(keys, Lb=0, Composite=False)
    options = [
        Option(
            _("It braces their top flanges, and they are not composite"),
            Odds.USUAL,
            braced,
            evidence=_("The slab must be fixed to the flanges, or cast round them."),
        ),
        *_composite(braced, floors),
        Option(_("Neither: it only rests on them"), Odds.UNLIKELY, for_all(keys, Composite=False)),
    ]
    text = _("A slab lies on these beams. Does it brace them, and are they composite?")
    yield Topic("slab", text, (), options, tuple(keys))


def _is_open(member: Member, result: MemberResult) -> bool:
    bent = any(check.id == "bending_x" for check in result.checks)
    return bent and member.inputs.design.keys().isdisjoint(("Lb", "Composite"))


def _may_be_mended(result: MemberResult) -> bool:
    return any(check.fails and check.id in _MENDED for check in result.checks)


def _can_be_composite(member: Member) -> bool:
    match = member.identity.section
    return bool(match and match.dimensions.shape == "I")


def _composite(braced: dict[int, dict[str, Any]], floors: dict[int, Floor]) -> Iterator[Option]:
    """Only the I sections act with the slab. It braces the others."""
    if not floors:
        return
    every = list(floors.values())
    unknown = (_thickness(),) if any(floor.thickness is None for floor in every) else ()

    def option(label: str, blanks: Sequence[Blank] = (), **values: Any) -> Option:
        design = {
            key: {"Composite": True, **values}
            | ({} if floor.thickness else {"SlabThickness": "{thickness}"})
            for key, floor in floors.items()
        }
        needs = (*blanks, *unknown)
        said = _("Each beam is told how many studs it needs, and passes only with them.")
        return Option(
            label, Odds.TYPED if needs else Odds.POSSIBLE, braced | design, {}, needs, said
        )

    if all(floor.deck for floor in every):
        yield option(_("They are composite and not shored, under the model's steel deck"))
    else:
        label = _("They are composite and not shored, under a steel deck {deck}", deck="MF-75")
        yield option(label, Deck="MF-75")
    if not any(floor.ribbed for floor in every):
        yield option(
            _("They are composite and shored, under a solid slab"), Deck="none", Shored=True
        )
    blanks = (
        _deck(),
        Blank("fck", _("Strength of the concrete, fck"), "quantity", "MPa", "30"),
        Blank(
            "shored",
            _("Shored until it cures"),
            "text",
            example=_("no"),
            choices=(_("no"), _("yes")),
        ),
    )
    label = _("They are composite, in another way")
    yield option(label, blanks, Deck="{deck}", fck="{fck}", Shored="{shored}")


def _thickness() -> Blank:
    return Blank("thickness", _("Overall thickness of the slab"), "quantity", "mm", "140")


def _deck() -> Blank:
    return Blank(
        "deck",
        _("Steel deck"),
        "text",
        example="MF-75",
        choices=("MF-75", "MF-50", value_label("Deck", "none")),
    )


def lacks_value(reason: Reason) -> str:
    """The design value for want of which a composite beam is unchecked, if there is one."""
    said = reason.message.replace('"', "") if reason.code in ("bad_value", "out_of_scope") else ""
    if re.search(rf"{field_label('Deck')} \w+ {field_label('RibHeight')} ", said):
        return "Deck"
    named = (name for name in _LACKED if field_label(name) in said)
    return min(named, key=lambda name: said.index(field_label(name)), default="")


def composite_topics(_run: Run, waits: Sequence[Wait]) -> Iterator[Topic]:
    """A question for each value that some composite beams lack, and do not state."""
    lacking = defaultdict(list)
    for wait in waits:
        if (name := lacks_value(wait.reason)) not in wait.member.inputs.design:
            lacking[name].append(wait)
    width = Blank("width", _("Width of slab that acts with the beam"), "quantity", "m", "2")
    asked = {
        "SlabThickness": (_("How thick is the slab on these composite beams?"), _thickness()),
        "EffectiveWidth": (_("How wide is the slab that acts with these beams?"), width),
        "Deck": (_("Which steel deck is under the slab on these beams?"), _deck()),
    }
    for name, own in lacking.items():
        keys = [wait.key for wait in own]
        if name in asked:
            text, blank = asked[name]
            typed = _typed(blank.label, keys, name, blank)
            yield Topic(f"composite-{blank.name}", text, own, [typed, skipping(keys)])
        else:
            text = _("What carries the wet concrete on these composite beams?")
            yield Topic("composite-shores", text, own, [*_before_curing(keys), skipping(keys)])


def _before_curing(keys: Sequence[int]) -> Iterator[Option]:
    """Shores are never offered first, since they only lighten the beam's load."""
    width = Blank("width", _("Width of floor that each carries"), "quantity", "m", "2.8")
    yield _typed(_("The bare steel, over a width of floor"), keys, "TributaryWidth", width)
    label = _("Design moment on the bare steel before the concrete cures")
    moment = Blank("moment", label, "quantity", "kN·m", "140")
    yield _typed(_("The bare steel, with a moment that I know"), keys, "ConstructionMoment", moment)
    yield Option(_("Shores"), Odds.UNLIKELY, for_all(keys, Shored=True))


def _typed(label: str, keys: Sequence[int], name: str, blank: Blank) -> Option:
    design = for_all(keys, **{name: f"{{{blank.name}}}"})
    return Option(label, Odds.TYPED, design, blanks=(blank,))
