"""The one error that users are meant to see."""


class InputError(Exception):
    """The run cannot be made. The message names the file, the place and the cure."""
