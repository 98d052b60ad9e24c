"""The cleats that carry too much to be skipped."""

from collections.abc import Iterator, Mapping, Sequence

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.topology.prisms import Prism
from ifccheck.analysis.frame.topology.structure import Link
from ifccheck.base.messages import _
from ifccheck.model.loading import Loading
from ifccheck.model.reason import Reason


def loaded_cleats(
    links: Sequence[Link], loadings: Mapping[int, Loading]
) -> Iterator[tuple[int, Loading]]:
    """By entity id, the refusal of each link that is more than lightly stressed."""

    def greatest(prism: Prism) -> float:
        demands = loadings.get(prism.member.element.entity_id, Loading()).demands
        forces = (force for d in demands for force in (d.NcSd, d.NtSd, d.VySd, d.VxSd))
        return max(map(abs, forces), default=0.0)

    for cleat, ends, arm in links:
        # What passes from one member to the other is in both, though it may be shared two ways.
        force, size = min(map(greatest, ends)), cleat.properties
        W = (
            size.Ix / size.half[1]
            if abs(cleat.y[2]) > tol.VERTICAL_AXIS
            else size.Iy / size.half[0]
        )
        if force / size.A + force * arm / W > tol.LIGHT_CLEAT:
            one, other = sorted(prism.label for prism in ends)
            message = _(
                "It is all that joins {one} and {other}, with about {force:.0f} kN or more, and "
                "is too short for the frame to check. Give its forces in NBR8800_Forces, or give "
                "it a Skip.",
                one=one,
                other=other,
                force=force / 1000,
            )
            yield (
                cleat.member.element.entity_id,
                Loading(reasons=(Reason("analysis", message),), bears=True),
            )
