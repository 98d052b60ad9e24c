"""The one error that users are meant to see."""

from ifccheck.base.messages import _


class InputError(Exception):
    """The run cannot be made. The message names the file, the place and the cure."""


def input_error(template: str, /, **values: object) -> InputError:
    """The error with a message in the language in force, written as for `_`."""
    return InputError(_(template, **values))
