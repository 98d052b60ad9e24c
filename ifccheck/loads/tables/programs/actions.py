"""The action that a load case's name or type suggests. It is offered, and never applied."""

import re
from collections.abc import Iterable

from ifccheck.fields.spelling import fold
from nbr8800.actions import find_action

# In English, Portuguese, French and Spanish, folded; the first that fits a word wins. A weight may
# be of any material, so it takes the greatest factor.
_WORDS = {
    "wind": r"wind\w*|vento?\d*|viento\d*|wl?[xyz]?\d*[pn]?|v[xy]\d*|v\d+|cp[ie]\d*",
    "exceptional": r"seismic\w*|(earth)?quake|s[ie]{1,2}sm\w+|eq?[xy]\d*|eq",
    "temperature": r"temp(erat\w+)?\d*|t(h)?erm\w+",
    "crane": r"crane|rolante",
    "dead": r"(super)?dead\w*|s?i?dl\d*|d|g\d*|perm\w*|cp\d*|pp\d*|sw|(self)?weight|peso\w*|poids"
    r"|muerta",
    "live": r"live\w*|ll\d*|lr?|q\d*|sc\w?\d*|sobrecarga\w*|acidental|imposed|varia[bv]\w+|viva"
    r"|exploitation|explotacion|snow|neve|neige|nieve",
}
_FITS = {action: re.compile(words).fullmatch for action, words in _WORDS.items()}
_GAPS = re.compile(r"[\W_]+")


def likely_action(hints: Iterable[str]) -> tuple[str, str] | None:
    """A key of `ACTIONS`, and the first of the hints that suggests one."""
    for hint in hints:
        words = [fold(word) for word in _GAPS.split(hint[:200])]
        fitting = (action for action, fits in _FITS.items() if any(map(fits, words)))
        action = find_action(hint) or next(fitting, None)
        if action:
            return action, hint
    return None
