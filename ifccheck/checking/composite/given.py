"""Whether a beam hogs under moments that were given, and so have no sense."""

from collections.abc import Iterator, Mapping, Sequence

from msgspec import Struct

from ifccheck.base.messages import _
from ifccheck.fields.field import Value
from ifccheck.model.inputs import Inputs
from ifccheck.model.member import Member
from ifccheck.model.programs import Moments
from nbr8800 import Demand

_PINNED = 0.05  # share of the greatest moment: an end with less is pinned
_CANTILEVER_K = 2.0
_CONTINUOUS_ENDS = {"simple": 0, "propped": 1, "fixed": 2, "cantilever": 2}


class Hogging(Struct, frozen=True):
    """So many of a beam's `ends` are continuous, and no hogging moment exceeds `most` (N·mm).

    A `cantilever` does nothing but hog.
    """

    ends: int
    most: float
    said: str
    cantilever: bool = False


def hogging_of(member: Member, given: Sequence[Demand], computed: Sequence[Demand]) -> Hogging:
    """`computed` are the analysis's hogging moments, if it has any."""
    stated, inputs = member.inputs.design, member.inputs
    greatest = max(abs(one.MxSd) for one in given)
    ends = _stated_ends(stated)
    most = stated.get("HoggingMoment")
    if stated.get("Support") == "cantilever":
        said = _("The beam is a cantilever, so each given MxSd is hogging, on the bare steel.")
        most = max(most, greatest) if isinstance(most, float) else greatest
        return Hogging(ends, most, said, cantilever=True)
    if isinstance(most, float):
        said = _("Each MxSd is taken as sagging, and HoggingMoment as the greatest hogging.")
        return Hogging(ends or (2 if most else 0), most, said)
    rests = bool(member.floor and member.floor.rests)
    if diagrams := [one for its in inputs.moments.values() for one in its]:
        most = max(_against_the_span(one, rests) for one in diagrams)
        if most > _PINNED * greatest:
            said = _("The hogging moments are those that the program's diagrams show.")
            return Hogging(ends or 2, most, said)
    analysed = any(abs(one.MxSd) > _PINNED * greatest for one in computed)
    if ends or rests or analysed or any(_at_an_end(inputs.demands, greatest)):
        said = _(
            "The beam is not simply supported, and a given MxSd has no sense: it is checked as "
            "hogging too, on the bare steel. Give HoggingMoment to tell the two apart."
        )
        return Hogging(ends or (0 if rests else 2), greatest, said)
    if not (diagrams or "Support" in stated) and _has_cantilever(member):
        said = _(
            "The beam seems to be a cantilever, or to hold one, so each given MxSd is checked as "
            "hogging too, on the bare steel. Give HoggingMoment, or Support simple if it only sags."
        )
        return Hogging(1, greatest, said)
    if inputs.negative_moment > _PINNED * greatest and not (diagrams or "Support" in stated):
        said = _(
            "A negative MxSd is checked as hogging too, on the bare steel. Give Support simple if "
            "the beam only sags."
        )
        # A program's table may hold load cases, whose moments have yet to be factored.
        return Hogging(0, greatest if inputs.program else inputs.negative_moment, said)
    if (most := _reversed(inputs, diagrams)) > _PINNED * greatest:
        said = _(
            "MxSd is given with both signs. The lesser is checked as hogging too, on the bare "
            "steel."
        )
        # Without diagrams, a program's table may hold load cases.
        return Hogging(0, greatest if inputs.program and not diagrams else most, said)
    said = _(
        "The beam is taken as simply supported, so each given MxSd is sagging. Give "
        "HoggingMoment if it also hogs."
    )
    return Hogging(0, 0.0, said)


def _stated_ends(stated: Mapping[str, Value]) -> int:
    joints = [stated.get(end, stated.get("Joints")) for end in ("StartJoint", "EndJoint")]
    held = str(stated.get("EndsX", "")).count("fixed")
    return max(_CONTINUOUS_ENDS[str(stated.get("Support", "simple"))], joints.count("rigid"), held)


def _has_cantilever(member: Member) -> bool:
    """By the model; or by a buckling length that only a cantilever has."""
    stated = member.inputs.design
    drawn = bool(member.floor and member.floor.cantilever) and "SupportedAt" not in stated
    return drawn or (isinstance(Kx := stated.get("Kx"), float) and Kx >= _CANTILEVER_K)


def _reversed(inputs: Inputs, diagrams: Sequence[Moments]) -> float:
    """Where the moments have both signs, as under uplift, the greatest of the weaker sign."""
    if not diagrams:
        return min(inputs.positive_moment, inputs.negative_moment)
    return min(max(max(one.M) for one in diagrams), -min(min(one.M) for one in diagrams))


def _against_the_span(moments: Moments, rests: bool) -> float:
    """The greatest moment of the sense that the ends have; of either, over inner supports."""
    M = moments.M
    end, greatest = max(M[0], M[-1], key=abs), max(map(abs, M))
    reverses = min(max(M), -min(M)) > _PINNED * greatest
    if rests or (reverses and abs(end) <= _PINNED * greatest) or M[0] * M[-1] < -_PINNED * end**2:
        return greatest
    return max(one if end > 0 else -one for one in M) if abs(end) > _PINNED * greatest else 0.0


def _at_an_end(given: Sequence[Demand], greatest: float) -> Iterator[bool]:
    """For each combination that has several sections, whether the most sheared one is bent."""
    for name in {one.combination for one in given}:
        sections = [one for one in given if one.combination == name]
        end = max(sections, key=lambda one: (round(abs(one.VySd)), -abs(one.MxSd)))
        yield len(sections) > 1 and abs(end.MxSd) > _PINNED * greatest and bool(end.VySd)
