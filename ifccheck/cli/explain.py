"""`ifccheck explain`: finding the member that the user means."""

from collections.abc import Callable, Sequence

from ifccheck.base.errors import InputError
from ifccheck.base.escaping import for_terminal, readable
from ifccheck.base.messages import _, speaking
from ifccheck.config.options import CheckOptions
from ifccheck.fields.spelling import meant, plain
from ifccheck.model.element import Element
from ifccheck.pipeline import check_model
from ifccheck.reports.explain import explain_text

_LISTED = 8


def explanation(options: CheckOptions, wanted: str) -> str:
    """The calculation of the member called `wanted`; of the worst, when several are."""
    with speaking(options.config.lang):
        checked = check_model(options)[1]
        members = checked.results.members
        wanted = readable(wanted)
        found = _matching(checked.model.elements, wanted)
        if not found:
            names = {name for member in members for name in (member.name, member.mark) if name}
            message = _(
                "{file} has no member {name!r}. Give a GlobalId, a mark, a name or #entity-id.",
                file=options.model,
                name=wanted,
            )
            guess = meant(wanted, sorted(names))
            raise InputError(
                f"{message} {_('Did you mean {name!r}?', name=guess)}" if guess else message
            )
        order = ("fail", "unchecked", "pass", "skipped")
        found.sort(
            key=lambda at: (order.index(members[at].status), -(members[at].utilization or 0))
        )
        text = explain_text(checked, found[0])
        if len(found) == 1:
            return text
        others = [f"#{members[at].entity_id}" for at in found[1 : _LISTED + 1]]
        heading = _(
            "{count} members are called {name!r}; this is the worst. "
            "For another, give its id: {others}",
            count=len(found),
            name=wanted,
            others=", ".join(others + ["…"] * (len(found) > _LISTED + 1)),
        )
        return f"{for_terminal(heading)}\n\n{text}"


def _matching(elements: Sequence[Element], wanted: str) -> list[int]:
    """The indices of the elements that the most exact reading of `wanted` finds."""
    loose = plain(wanted)
    readings: tuple[Callable[[Element], bool], ...] = (
        lambda element: wanted in (element.global_id, f"#{element.entity_id}"),
        lambda element: wanted in (element.mark, element.name),
        lambda element: (
            loose in map(plain, filter(None, (element.mark, element.name, element.tag)))
        ),
        lambda element: wanted == str(element.entity_id),
    )
    for reading in readings:
        if found := [index for index, element in enumerate(elements) if reading(element)]:
            return found
    return []
