"""Whatever goes wrong, as a message without a traceback."""

import os
import traceback

from ifccheck.base.errors import InputError
from ifccheck.base.files import system_cause
from ifccheck.base.messages import _


def is_interruption(error: BaseException | None) -> bool:
    """Whether it is Ctrl-C. Click wraps that, and so does Python within ifcopenshell's calls."""
    while error and not isinstance(error, KeyboardInterrupt):
        error = error.__cause__
    return error is not None


def failure_message(error: BaseException, subject: object) -> str:
    """What to tell the user about `error`, met while working on `subject`."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return _("{file}: out of memory. Free some, or split the model.", file=subject)
    if isinstance(error, OSError) and error.errno:
        return f"{error.filename or subject}: {system_cause(error)}."
    if os.environ.get("IFCCHECK_DEBUG"):
        traceback.print_exception(error)
    return _(
        "{file}: unexpected error ({cause}). Please report it; IFCCHECK_DEBUG=1 shows the details.",
        file=subject,
        cause=repr(error),
    )
