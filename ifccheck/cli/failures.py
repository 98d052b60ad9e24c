"""Whatever goes wrong, as a message without a traceback."""

import os
import re
import traceback

from ifccheck.base.errors import InputError
from ifccheck.base.files import system_cause
from ifccheck.base.messages import N_, _

# The command-line library words its own errors in English; these are the ones users meet.
_USAGE = (
    (
        r"No such option: (?P<name>\S+).*options?: (?P<guess>[^)]*)\)",
        N_("There is no option {name}. Did you mean {guess}?"),
    ),
    (r"No such option: (?P<name>\S+)", N_("There is no option {name}.")),
    (r"No such command (?P<name>'.*?')", N_("There is no command {name}.")),
    (r"Missing argument (?P<name>'.*')", N_("The argument {name} is missing.")),
    (r"Option (?P<name>'.*') requires an argument", N_("The option {name} needs a value.")),
    (r"Option (?P<name>'.*') does not take", N_("The option {name} takes no value.")),
    (
        r"Got unexpected extra argument.*\((?P<name>.*)\)",
        N_("There is an argument too many: {name}."),
    ),
)


def usage_message(english: str) -> str:
    """A mistake on the command line."""
    for pattern, template in _USAGE:
        if found := re.match(pattern, english):
            english = _(template, **found.groupdict())
            break
    return f"{english} {_('See ifccheck --help.')}"


def failure_message(error: Exception, subject: object) -> str:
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
