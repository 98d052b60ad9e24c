"""How a section's readings are put into words."""

from ifccheck.base.messages import _, number
from ifccheck.catalog.entry import Named
from ifccheck.catalog.spelling import name_parts
from ifccheck.model.body import Dimensions
from ifccheck.model.identity import SectionMatch
from ifccheck.model.labels import shape_label


def open_warning(name: str, first: SectionMatch, second: SectionMatch) -> str:
    """The warning that a name has two readings, and that both are checked."""
    both = _("Both are checked, and the worse result stands.")
    if first.dimensions.series:
        problem = _(
            "No geometry tells whether '{name}' is {first} or {second}.",
            name=name,
            first=first.name,
            second=second.name,
        )
        return f"{problem} {both}"
    problem = _(
        "No geometry tells which thickness in '{name}' is the flange's: it may be {first} or "
        "{second}.",
        name=name,
        first=described(first),
        second=described(second),
    )
    return f"{problem} {both}"


def disagreement_of(first: SectionMatch, second: SectionMatch) -> str:
    """The sentence that sets two readings of a section against each other."""
    return _(
        "The model disagrees with itself: {first} from {first_origin}, against {second} from "
        "{second_origin}.",
        first=described(first),
        first_origin=first.origin,
        second=described(second),
        second_origin=second.origin,
    )


def origin_of(named: Named, place: str) -> str:
    """Where a name was found, for the calculation record."""
    return _("the name '{text}' in {place}", text=named.text, place=place)


def short_name(text: str) -> str:
    """A name without the family that some exporters put before it."""
    return next((p for p in reversed(name_parts(text)) if any(map(str.isdigit, p))), text).strip()


def described(match: SectionMatch) -> str:
    """A section by its name and its sizes."""
    return f"{match.name} ({sizes_of(match.dimensions)})"


def sizes_of(size: Dimensions) -> str:
    """A shape with its plates, in mm."""
    sizes = {"d": size.d, "b": size.b, "tw": size.tw, "tf": size.tf}
    if size.series:
        sizes = {"bw": size.d, "bf": size.b, "D": size.lip, "t": size.tw}
    figures = "; ".join(f"{key} = {number(round(v, 2))}" for key, v in sizes.items() if v)
    return f"{size.series or shape_label(size.shape)}: {figures} mm"
