"""What a member takes from the frame besides its forces: joints, supports and lengths."""

import math
from collections.abc import Iterator

from ifccheck.analysis.amplification import SMALL_SWAY
from ifccheck.analysis.combinations import Combinations
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.bracing.unbraced_lengths import Lengths
from ifccheck.analysis.frame.directions import degrees_from_x
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.restraints.supports import sliding_lines
from ifccheck.analysis.frame.results import summary
from ifccheck.analysis.frame.results.affected_members import Affected
from ifccheck.analysis.frame.results.sway import Sway
from ifccheck.analysis.frame.topology.idealisation import brackets
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.analysis.frame.topology.supports import SupportPoint
from ifccheck.analysis.runs.lengths import off_centre, spelled
from ifccheck.analysis.sections import is_sheeted
from ifccheck.base.messages import N_, _
from ifccheck.fields.spelling import some
from ifccheck.geometry.affine import dot, scaled
from ifccheck.model.loading import OFFSETS, Loading

_ROLES = {
    "column": N_("In the frame it is a column, {length:.2f} m between work points."),
    "beam": N_("In the frame it is a beam, {length:.2f} m between work points."),
    "chord": N_("In the frame it is a truss chord, {length:.2f} m between work points."),
    "web": N_("In the frame it is a truss web, {length:.2f} m between work points."),
    "brace": N_("In the frame it is a brace, {length:.2f} m between work points."),
    "rod": N_("In the frame it works in tension only, {length:.2f} m between work points."),
}
_RODS = N_(
    "SagRods is the number in each span. They hold it across its web, and are not checked; its "
    "supports still take that load."
)
_MOST_NAMES = 3


class Remarks:
    """Words what the frame takes for granted about each member, and what it warns of."""

    def __init__(
        self, inference: Inference, sway: Sway, affected: Affected, combinations: Combinations
    ) -> None:
        structure, self._stability = inference.structure, inference.stability
        self._roots = structure.fixity.roots
        self._sliding = {j.support for _line, on in sliding_lines(inference.levels) for j in on}
        self._tied = {station for tie in structure.fixity.ties for station in tie}
        self._labels = [part.prism.label for part in structure.parts]
        self._loads, self._affected = inference.loads, affected
        self._reduced = set(sway.above(SMALL_SWAY))
        self._held, self._combined = inference.held, combinations.assumptions
        self._method = [summary.second_order(reduced) for reduced in (False, True)]
        self._sway = [summary.sway_setting(inference, held) for held in (False, True)]

    def loading(self, part: Part, lengths: Lengths, rodded: bool) -> Loading:
        """A loading that has no forces yet. A `rodded` part has the sag rods that are stated."""
        return Loading(
            inferred=lengths.values,
            reasons=tuple(self._affected.reasons.get(part.entity_id, ())),
            assumptions=(
                *self._assumptions(part, lengths),
                *([_(_RODS)] if rodded else ()),
                *self._loads.remarks.get(part, ()),
                self._method[part.piece in self._reduced],
                self._sway[part.piece in self._held],
                *self._combined,
            ),
            warnings=(*self._warnings(part), *self._loads.warnings.get(part, ())),
        )

    def _assumptions(self, part: Part, lengths: Lengths) -> Iterator[str]:
        yield _(_ROLES[part.role], length=part.length / 1000)
        start, end = part.ends
        yield _("Start: {joint}.", joint=self._joint(start))
        yield _("End: {joint}.", joint=self._joint(end))
        for station in part.stations[1:-1]:
            yield _(
                "At {place:.2f} m: {joint}.",
                place=(station.t - start.t) / 1000,
                joint=self._joint(station),
            )
        if part.role == "column" and (
            arms := [
                math.hypot(*arm)
                for station in part.stations
                for _guest, column, arm in brackets(station.joint)
                if column is station
            ]
        ):
            yield _(
                "Members bear up to {offset:.0f} mm off its axis. That moment is included.",
                offset=max(arms),
            )
        if part.role != "rod":
            yield from _lengths(part, lengths)
        if not part.prism.upright and any(load.axial for load in part.prism.member.inputs.loads):
            yield _("Its Axial load is checked in it alone, and is not handed on to the frame.")
        yield from _wind_direction(part)
        if part in self._stability.swinging:
            yield _(
                "It is free to swing sideways at some joints, where no load pushes it. "
                "Those joints do not count as braced."
            )
        if part.piece in self._stability.planar:
            yield _(
                "The frame lies in one plane. It is taken as one of a row, "
                "held out of that plane at its bases and at the tops of its columns."
            )

    def _warnings(self, part: Part) -> Iterator[str]:
        yield from self._affected.warnings.get(part.entity_id, ())
        borne = self._loads.borne[part.index]
        if part.role == "beam" and not borne and not any(s.others for s in part.stations[1:-1]):
            yield _("No load lies on this beam but its own weight.")
        if part.prism.facing and dot(part.prism.facing, part.prism.y) * part.side <= tol.FRAMES_IN:
            yield _("Its Facing is not used: it does not run along a level web.")

    def _joint(self, station: Station) -> str:
        support = station.joint.support
        if support and (station.support or not station.others):
            return self._support(support, station in self._roots)
        if not station.others:
            return _("free")
        names = sorted(self._labels[other.part.index] for other in station.others)
        others = some(names, _MOST_NAMES)
        if station in self._roots:
            return _("rigid with {others}, as a cantilever's root", others=others)
        if partner := station.splice:
            return _("continuous with {others}", others=self._labels[partner.part.index])
        if station in self._tied:
            return _("rigid, where it meets {others}", others=others)
        if station.end < 0:
            return _("continuous, with {others} joined to it", others=others)
        return _("pinned to {others}", others=others)

    def _support(self, support: SupportPoint, root: bool) -> str:
        if root:
            kind = _("fixed support, as a cantilever's root")
        elif support in self._sliding:
            kind = _("pinned support that takes no thrust")
        else:
            kind = _("fixed support") if support.fixed else _("pinned support")
        if support.on:
            return _("{support}, on {solid}", support=kind, solid=support.on)
        if support.source == "level" and not support.fixed:
            return _("{support}, with no foundation in the model", support=kind)
        return kind


def _wind_direction(part: Part) -> Iterator[str]:
    prism, side = part.prism, part.side
    if any(load.action == "wind" for load in prism.member.inputs.loads):
        if not side:
            yield _(
                "Nothing shows which side is its outside, so its wind loads are taken in every "
                "sense. Give its Facing to fix that sense."
            )
        elif prism.upright or abs(prism.y[2]) <= tol.LEVEL:
            angle = degrees_from_x(scaled(prism.y, -side))
            yield _("A positive wind load on it acts towards {angle}° from X.", angle=angle)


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
    offsets = {name: found[name] for name in OFFSETS if name in found}
    if not values:
        return Loading(inferred=offsets)
    said = _(
        "Its forces are as given, and these lengths are from the frame: {lengths}.",
        lengths=spelled(values),
    )
    return Loading(inferred=values | offsets, assumptions=(said,))


def _lengths(part: Part, lengths: Lengths) -> Iterator[str]:
    values = {**lengths.values, "LbBottom": max(gap.length for gap in lengths.bottom)}
    offsets = {name: values.pop(name) for name in OFFSETS if name in values}
    if (section := part.prism.section) and is_sheeted(section, part.prism.design):
        del values["Lb"]
    if inferred := {name: value for name, value in values.items() if name not in part.prism.design}:
        yield _("From what frames in and is itself held: {lengths}.", lengths=spelled(inferred))
    yield from off_centre(offsets)
