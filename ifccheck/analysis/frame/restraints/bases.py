"""The column bases that a model shows to resist turning."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ifccheck.analysis.frame import tolerances as tol
from ifccheck.analysis.frame.arrays import Array
from ifccheck.analysis.frame.directions import degrees_from_x
from ifccheck.analysis.frame.restraints.hardware import Hardware, local, solid_end
from ifccheck.analysis.frame.topology.joints import Part, Station
from ifccheck.analysis.frame.topology.supports import stated_joint
from ifccheck.base.messages import _
from ifccheck.model.details import Clamps, Details
from ifccheck.model.loading import Loading
from ifccheck.model.member import Member


class Base(NamedTuple):
    """What holds a column's foot against turning, and the words for it.

    `levers` are the distances (mm) between its outer anchors, for moments about x and about y.
    """

    foot: Station
    clamps: Clamps
    why: str
    levers: tuple[float, float] = (math.inf, math.inf)


def modelled_bases(parts: Sequence[Part], details: Details) -> Iterator[Base]:
    """The feet that the file's own analysis model holds."""
    for foot in _open_feet(parts):
        point = solid_end(foot)
        near = [one for one in details.supports if math.dist(one[0], point) <= tol.SAME_BASE]
        if near:
            clamps = min(near, key=lambda one: math.dist(one[0], point))[1]
            level = [axis for axis, _k in clamps if abs(axis[2]) < tol.LEVEL]
            why = _(
                "Its base resists turning as the file's own analysis model says: about the level "
                "axes at {angles}° from X.",
                angles=", ".join(str(degrees_from_x(axis)) for axis in level),
            )
            if level:
                yield Base(foot, clamps, why)


def anchored_bases(
    parts: Sequence[Part], details: Details, rods: Sequence[Member]
) -> Iterator[Base]:
    """The feet with anchors on both sides of the section. Anchors within it make a pin."""
    lines = (axis for rod in rods if (axis := rod.element.body.axis))
    # A hooked rod's axis leans, so only its top tells where it is.
    tops = [np.array([max(axis.start, axis.end, key=lambda p: p[2])]) for axis in lines]
    anchors, plates = Hardware([*tops, *details.fasteners]), Hardware(details.plates)
    for foot in _open_feet(parts):
        prism = foot.prism
        near = [local(foot, one) for one in anchors.near(solid_end(foot), tol.ANCHOR_RADIUS)]
        near = [points for points in near if points[:, 2].min() < tol.CONNECTION / 2]
        # Bolts that are all above the foot are those of a brace or a girt.
        near = [points for points in near if len(points) == 1 or points[:, 2].min() < 0]
        along_x, along_y = _set_apart(np.concatenate(near), foot) if near else (False, False)
        if not (along_x or along_y):
            continue
        stiff = [plate.stiff for plate in plates.across(foot)]
        share = math.inf if any(stiff) else tol.THIN_BASE
        size, k = prism.properties, share * prism.material.E / foot.chain.places[-1]
        held = {"x": (prism.x, k * size.Ix), "y": (prism.y, k * size.Iy)}
        names = [name for name, apart in (("x", along_y), ("y", along_x)) if apart]
        why = _(
            "Its base is taken as fixed about {axes}, since its anchors stand on both sides of "
            "it. Check the anchors, plate and footing for that moment.",
            axes=", ".join(names),
        )
        if not stiff:
            why += " " + _("No plate is found under it, so it is only slightly fixed.")
        elif share < math.inf:
            why += " " + _("Its plate is thinner than its flange, so it is only slightly fixed.")
        x, y = np.ptp(np.concatenate(near), axis=0)[:2].tolist()
        levers = (y if along_y else math.inf, x if along_x else math.inf)
        yield Base(foot, tuple(held[name] for name in names), why, levers)


def anchor_pull(base: Base, loading: Loading) -> float:
    """The greatest pull (N) on one side's anchors: the foot's moments over their `levers`."""
    at = -1 if base.foot.end else 0
    x, y = base.levers
    return max((abs(one.Mx[at]) / x + abs(one.My[at]) / y for one in loading.diagrams), default=0.0)


def _set_apart(points: Array, foot: Station) -> tuple[bool, bool]:
    """Whether anchors have a lever along x, and along y. Beyond two faces, less will do across."""
    lever = np.minimum(points.max(axis=0), -points.min(axis=0))[:2] / foot.prism.properties.half
    x, y = ((lever > tol.ANCHORS_ACROSS) & (lever.max() > 1)).tolist()
    return x, y


def _open_feet(parts: Sequence[Part]) -> Iterator[Station]:
    """The pinned feet of columns, of which the user says nothing."""
    for part in (part for part in parts if part.role == "column" and part.prism.known):
        foot, design = part.ends[part.prism.foot], part.prism.design
        stated = "Base" in design or stated_joint(foot.prism, foot.end) == "pinned"
        if foot.support and not foot.support.fixed and not stated:
            yield foot
