"""Mistakes on the command line, in the language in force."""

import re

import click

from ifccheck.base.messages import N_, _

# The command-line library words its own errors in English; these are the ones users meet.
_USAGE = (
    (r"No such command (?P<name>'.*?')", N_("There is no command {name}.")),
    (r"Missing argument (?P<name>'.*')", N_("The argument {name} is missing.")),
    (r"Option (?P<name>'.*') requires an argument", N_("The option {name} needs a value.")),
    (r"Option (?P<name>'.*') does not take", N_("The option {name} takes no value.")),
    (
        r"Got unexpected extra argument.*\((?P<name>.*)\)",
        N_("There is an argument too many: {name}."),
    ),
)


def usage_message(error: click.UsageError) -> str:
    """A mistake on the command line."""
    return f"{_mistake(error)} {_('See ifccheck --help.')}"


def _mistake(error: click.UsageError) -> str:
    if isinstance(error, click.NoSuchOption):
        name, guess = error.option_name, ", ".join(sorted(error.possibilities or ()))
        if guess:
            return _("There is no option {name}. Did you mean {guess}?", name=name, guess=guess)
        return _("There is no option {name}.", name=name)
    english = error.format_message()
    for pattern, template in _USAGE:
        if found := re.match(pattern, english):
            return _(template, **found.groupdict())
    return english
