"""The sway class of each structure, and what follows from it."""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct

from ifccheck.analysis.amplification import MEDIUM_SWAY, SMALL_SWAY
from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array, Mask, indices
from ifccheck.analysis.frame.inference import Inference
from ifccheck.analysis.frame.restraints.levels import ColumnStorey
from ifccheck.analysis.frame.solver.probes import slack_motions
from ifccheck.analysis.frame.solver.second_order import SecondOrder
from ifccheck.analysis.frame.topology.findings import Finding, place
from ifccheck.analysis.frame.topology.joints import Part, joints_of
from ifccheck.base.messages import _
from ifccheck.model.frame import SwayClass


class Sway(Struct, frozen=True):
    """The greatest Δ2/Δ1 of each piece, and the storey where it is."""

    worst: dict[int, tuple[float, ColumnStorey]]

    @property
    def ratio(self) -> float:
        return max((ratio for ratio, _storey in self.worst.values()), default=1.0)

    @property
    def kind(self) -> SwayClass:
        if self.ratio <= SMALL_SWAY:
            return "small"
        return "medium" if self.ratio <= MEDIUM_SWAY else "large"

    def above(self, limit: float) -> list[int]:
        return [piece for piece, (ratio, _storey) in self.worst.items() if ratio > limit]


def classify(ratios: Array, storeys: Sequence[ColumnStorey]) -> Sway:
    ranked = sorted(zip(ratios.tolist(), storeys, strict=True), key=lambda pair: pair[0])
    return Sway({storey.chain.piece: (ratio, storey) for ratio, storey in ranked})


def sway_class(
    sway: Sway, solved: SecondOrder, inference: Inference
) -> tuple[SwayClass | None, float | None]:
    """The class and Δ2/Δ1 of the whole model. A frame whose columns cannot stand has no ratio."""
    unstable = inference.solver.bars.any_by_member(solved.unstable)
    if sway.worst.keys() - {p.piece for p in inference.structure.parts if not unstable[p.index]}:
        return "large", None
    stands = not any(
        inference.model.nodes[storey.top.index].loose
        or any(unstable[p.index] for p in storey.parts)
        for storey in inference.levels.storeys
    )
    ratio = round(sway.ratio, 3) if stands else None
    if sway.kind == "large":
        return "large", ratio
    if inference.all_held:
        return "held", ratio
    return sway.kind if stands else None, ratio


def sway_findings(
    sway: Sway, solved: SecondOrder, swayed: Mask, inference: Inference
) -> Iterator[Finding]:
    """Large sway, buckling, and rods that go slack with nothing to take their place.

    The forces of the first two are too low if anything, so the members can still fail.
    """
    structure, bars = inference.structure, inference.solver.bars
    parts, buckling = structure.parts, [structure.joints[node] for node in solved.buckling]
    unstable = bars.any_by_member(solved.unstable)
    crushed = [parts[index] for index in np.unique(bars.member[solved.crushed]).tolist()]
    for piece in sorted({part.piece for part in parts if unstable[part.index]}):
        buckled = [part for part in parts if part.piece == piece and unstable[part.index]]
        joints = [joint for joint in buckling if joint.stations[0].part.piece == piece]
        centre = joints[0].position if joints else buckled[0].middle
        sways = any(joint.columns for joint in joints)
        message = _(
            "The frame has no equilibrium in the second-order analysis: members around "
            "{place} buckle or sway without limit. Stiffen or brace it.",
            place=place(centre),
        )
        met = (other for part in buckled for other in part.met)
        holding = (part for part in met if part.role != "beam" or swayed[part.index])
        members = [part.prism.member for part in dict.fromkeys((*buckled, *holding))]
        yield Finding(
            "out_of_scope",
            message,
            centre,
            members,
            giving_way=buckled,
            sways=sways,
            cause="unstable",
        )
    for piece in sway.above(MEDIUM_SWAY):
        ratio, storey = sway.worst[piece]
        message = _(
            "The frame's sway is large at {place}: Δ2/Δ1 is {ratio:.2f}, above {limit:.2f}, "
            "where this method of analysis does not apply. Stiffen or brace it.",
            place=place(storey.top.position),
            ratio=ratio,
            limit=MEDIUM_SWAY,
        )
        swaying = [
            part
            for part in parts
            if part.piece == piece
            and not unstable[part.index]
            and (part.role == "column" or swayed[part.index])
        ]
        if members := [part.prism.member for part in swaying]:
            yield Finding(
                "out_of_scope",
                message,
                storey.top.position,
                members,
                giving_way=swaying,
                sways=True,
                cause="large_sway",
            )
    for piece in sorted({part.piece for part in crushed}):
        rods = [part for part in crushed if part.piece == piece]
        rod = min(rods, key=lambda part: part.prism.label)
        message = _(
            "The rod {member}, at {place}, goes slack and nothing takes its place. "
            "Add a rod in the other direction, or a member that takes compression.",
            member=rod.prism.label,
            place=place(rod.middle),
        )
        moved = _held_alone(rods, solved.crushed, inference)
        if sways := not moved:
            # The columns have moved too far for any force that the sway changes to be trusted.
            moved = [p for p in parts if p.piece == piece and (p.role != "beam" or swayed[p.index])]
            moved += [other for part in rods for other in part.met]
        members, joints = [part.prism.member for part in rods], joints_of(rods if sways else moved)
        yield Finding(
            "mechanism",
            message,
            rod.middle,
            members,
            moved,
            joints,
            giving_way=moved,
            sways=sways,
            cause="slack",
        )


def _held_alone(rods: Sequence[Part], crushed: Mask, inference: Inference) -> list[Part]:
    """The parts that move as some rods go slack; none if columns do, or if that cannot be told."""
    solver = inference.solver
    rows = indices(row for part in rods for row in solver.bars.of(part.index) if crushed[row])
    moving = slack_motions(solver, rows) > tol.GIVES_WAY
    joints = [inference.structure.joints[node] for node in np.flatnonzero(moving).tolist()]
    if any(joint.columns for joint in joints) or not moving[solver.bars.nodes[rows]].any(1).all():
        return []
    return list(dict.fromkeys(station.part for joint in joints for station in joint.stations))
