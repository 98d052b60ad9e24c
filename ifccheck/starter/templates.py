"""How the starter files describe the input properties."""

from ifccheck.base.messages import _
from ifccheck.fields.field import Field
from ifccheck.fields.portuguese import choice_label


def choice_words(field: Field) -> list[str]:
    """One word for each of a field's choices, in the language in force."""
    return [choice_label(field, word) for word, _others in field.choices]


def described(field: Field) -> str:
    """A field's meaning, with its choices."""
    words = [_("yes"), _("no")] if field.kind == "flag" else choice_words(field)
    return f"{_(field.help)} ({', '.join(words)})" if words else _(field.help)
