"""What the frame adds to a member whose design forces the user gave."""

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.results.assumptions import spelled
from ifccheck.analysis.frame.topology.joints import Part
from ifccheck.base.messages import _
from ifccheck.model.loading import Loading


def longer_lengths(part: Part, lengths: Lengths) -> Loading:
    """The buckling lengths that the user left out, where the frame shows that the member's own
    length is too short for them: past a splice, or at a free end."""
    design, found = part.prism.design, lengths.values
    least = tol.LONGER * (part.prism.member.length or part.length)
    values: dict[str, float] = {}
    for L, K in (("Lx", "Kx"), ("Ly", "Ky"), ("Lz", "Kz")):
        if design.keys().isdisjoint((L, K)) and found[L] * found.get(K, 1.0) > least:
            values |= {name: found[name] for name in (L, K) if name in found}
    Lb = max(gap.length for gap in (*lengths.top, *lengths.bottom))
    if "Lb" not in design and Lb > least:
        values["Lb"] = Lb
    if not values:
        return Loading()
    said = _(
        "Its forces are as given, and these lengths are from the frame: {lengths}.",
        lengths=spelled(values),
    )
    return Loading(inferred=values, assumptions=(said,))
