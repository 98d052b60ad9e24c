"""A wall that a name gives in words, respelled as the last figure of a designation."""

import re

_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_AFTER_A_SIZE = r"(?<=[0-9\"M])[ ,;(_-]+"
_SHEET = r"(?:CH|CHAPA|BITOLA|CAL|CALIBRE|GAUGE)\.? ?(?:N[O°]?\.? ?)?#? ?"
_OUTSIDE = r"(?:Ø ?EXT|D ?EXT|DIAM\.? EXT|ØE|DE|OD)\.? ?[=:]? ?"
_INSIDE = r"(?:Ø ?INT|D ?INT|DIAM\.? INT|ØI|DI|ID)\.? ?[=:]? ?"
_RESPELLINGS = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (rf"(?<![A-Z0-9.])({_NUMBER}(?: ?MM|\")?) ?O\.?D\.?(?= ?[X*,] ?[0-9])", r"CHS\1"),
        (rf"(?<![A-Z])O\.?D\.? ?(?={_NUMBER}(?: ?MM|\")? ?[X*] ?[0-9])", "CHS"),
        # A whole number from 7 on, with no unit, is a sheet's gauge.
        (rf"{_AFTER_A_SIZE}{_SHEET}([7-9]|[12][0-9])(?![0-9./]| ?MM| ?[X*])", r" #\1"),
        (rf"{_AFTER_A_SIZE}{_SHEET}(?={_NUMBER}(?![0-9.]| ?[X*]))", "X"),
        (
            rf"{_AFTER_A_SIZE}(?:(?:E|S|T|WT) ?[=:]|(?:ESP(?:ESSURA|ESOR)?|PAREDE?|WALL"
            r"|WAND(?:DIKTE)?|THK)\.? ?[=:]?) ?(?=[0-9])",
            "X",
        ),
        (r"(?<=[0-9\"M]) \(?(?=[0-9]{1,2}(?:\.[0-9]+)? ?MM(?! ?[X*]))", "X"),
    )
)
_TWO_DIAMETERS = re.compile(
    rf"(?<![A-Z]){_OUTSIDE}({_NUMBER})(?: ?MM)?[ ,;X/-]*{_INSIDE}({_NUMBER})(?: ?MM)?"
)


def with_wall(spelled: str) -> str:
    """A `plain` name with `100X100 E=2` as `100X100X2`, and `60X60 CHAPA 14` as `60X60 #14`."""
    spelled = _TWO_DIAMETERS.sub(_round_tube, spelled)
    for pattern, replacement in _RESPELLINGS:
        spelled = pattern.sub(replacement, spelled)
    return spelled


def _round_tube(match: re.Match[str]) -> str:
    outside, inside = float(match[1]), float(match[2])
    return f"CHS{match[1]}X{(outside - inside) / 2:g}" if 0 < inside < outside else match[0]
