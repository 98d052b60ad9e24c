"""What the reports call the kinds of difference, and how they tell of the fit."""

from collections import Counter
from collections.abc import Sequence

from ifccheck.base.messages import N_, _, number
from ifccheck.model.programs import Difference, Fit, Linking

_TITLES = {
    "section": N_("different section"),
    "grade": N_("different material"),
    "length": N_("different length"),
    "orientation": N_("different orientation"),
    "no_bar": N_("member with no bar"),
    "no_member": N_("bar with no member"),
}
KINDS = tuple(_TITLES)  # as they are listed: the gravest, and seldom the most, first


def difference_title(kind: str) -> str:
    """A few words for a kind of difference, in the language in force."""
    return _(_TITLES[kind])


def tally(differences: Sequence[Difference]) -> str:
    """The counts by kind, as "different section: 2; member with no bar: 1"."""
    counts = Counter[str](one.kind for one in differences)
    return "; ".join(f"{difference_title(kind)}: {counts[kind]}" for kind in KINDS if counts[kind])


def fit_sentence(linking: Linking, linked: int) -> str:
    """How the program's model was laid on the IFC model, and how many members it `linked`."""
    said = _(
        "Analysis model {file}: members linked to its bars: {count}.",
        file=source_name(linking),
        count=linked,
    )
    if len(linking.fits) == 1:
        return f"{said} {_('Fit: {fit}.', fit=fit_text(linking.fits[0]))}"
    if linking.fits:
        several = _(
            "Fits that are equally good: {count}. The first: {fit}.",
            count=len(linking.fits),
            fit=fit_text(linking.fits[0]),
        )
        return f"{said} {several}"
    return f"{said} {_('The two models were not compared by position.')}"


def source_name(linking: Linking) -> str:
    """The file, with its program if that is known."""
    return f"{linking.source} ({linking.program})" if linking.program else linking.source


def fit_text(fit: Fit) -> str:
    text = _(
        "turned {angle}° about Z, moved ({shift}) m",
        angle=number(round(fit.rotation, 2) % 360 + 0.0),
        shift="; ".join(number(round(part / 1e3, 3) + 0.0, ".3f") for part in fit.shift),
    )
    if fit.scale == 1:
        return text
    return _("lengths × {scale}, {fit}", scale=number(fit.scale), fit=text)
