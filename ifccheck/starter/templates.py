"""The input sets that the starter files offer, and how their properties are described."""

from ifccheck.base.messages import _, language
from ifccheck.fields.field import Field
from ifccheck.fields.sets import SET_NAMES, Kind

# A case that is named after a kind of action needs no Action property.
CASES = ("dead", "live", "wind")

# Each set's name and kind, and its case if it has one.
SETS: tuple[tuple[str, Kind, str], ...] = (
    (SET_NAMES["forces"], "forces", ""),
    *((f"{SET_NAMES['load']}_{case}", "load", case) for case in CASES),
    (SET_NAMES["design"], "design", ""),
)


def choice_words(field: Field) -> list[str]:
    """One word for each of a field's choices, in the language in force."""
    portuguese = language() == "pt"
    return [others[0] if portuguese and others else word for word, others in field.choices]


def described(field: Field) -> str:
    """A field's meaning, with its choices."""
    words = [_("yes"), _("no")] if field.kind == "flag" else choice_words(field)
    return f"{_(field.help)} ({', '.join(words)})" if words else _(field.help)
